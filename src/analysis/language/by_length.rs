//! The strings that each nonterminal derives, one length after another.
//!
//! A tail is the part of a body from some symbol on. The strings of n tokens that the tail `X β` derives are, for each
//! k from 0 to n, those of k tokens from X followed by those of n − k tokens from β. For `S → a S b | ε`:
//!
//! ```text
//! length    b    S b      a S b      S
//! 0                                  ε
//! 1         b    b
//! 2                       a b        a b
//! 3              a b b
//! 4                       a a b b    a a b b
//! ```
//!
//! Each length needs only shorter ones, except where one nonterminal of a body derives the whole string and the rest
//! vanishes. Those *unit* inclusions are solved component by component, as in `graph`.
//!
//! The method is our own. It splits a string as the CYK algorithm does, but for all strings of a length at once.

use crate::analysis::graph::components;
use crate::analysis::recursion::unit_edges;
use crate::analysis::strings::{Store, Strings};
use crate::analysis::{Analysis, reachable};
use crate::base::limits::Limit;
use crate::grammar::{ById, Nonterminal, ProductionId, Symbol, Terminal};

/// Most ways to split a length meet an empty set and cost next to nothing, so this many are charged as one step.
const SPLITS_PER_STEP: usize = 16;

/// What each nonterminal, and each tail of each body, derives at every length computed so far.
pub struct Language<'a> {
    analysis: &'a Analysis,
    /// The set that holds just the one-token string of each terminal.
    singletons: ById<Terminal, Strings>,
    useful: Vec<ProductionId>,
    /// For each nonterminal, those whose strings it derives whole.
    includes: ById<Nonterminal, Vec<Nonterminal>>,
    /// Nonterminals that include one another. Each component comes after those that it includes.
    unit_components: Vec<Vec<Nonterminal>>,
    /// Where a production's tails begin in each row of `tails`.
    offsets: ById<ProductionId, usize>,
    /// These two have a row for each length.
    derived: Vec<ById<Nonterminal, Strings>>,
    tails: Vec<Vec<Strings>>,
}

impl<'a> Language<'a> {
    /// `rename` maps each terminal to the one that stands for it in `store`.
    pub fn new(
        analysis: &'a Analysis,
        store: &mut Store,
        mut rename: impl FnMut(Terminal) -> Terminal,
    ) -> Self {
        let grammar = &analysis.grammar;
        let mut singletons = ById::default();
        for terminal in grammar.terminals() {
            singletons.push(store.only(&[rename(terminal)]));
        }
        let mut offsets = ById::default();
        let mut tail_count = 0;
        for production in grammar.productions.values() {
            offsets.push(tail_count);
            tail_count += production.body.len() + 1;
        }
        let unit_edges = unit_edges(grammar, &analysis.first);
        let mut includes = grammar.per_nonterminal(Vec::new());
        for &(head, included) in &unit_edges {
            includes[head].push(included);
        }
        Language {
            analysis,
            singletons,
            useful: useful_productions(analysis),
            unit_components: components(grammar.nonterminals().len(), &unit_edges),
            includes,
            offsets,
            derived: Vec::new(),
            tails: Vec::new(),
        }
    }

    pub fn sentences(&mut self, store: &mut Store, length: usize) -> Result<Strings, Limit> {
        self.extend_to(store, length)?;
        Ok(self.derived[length][self.analysis.grammar.start])
    }

    /// The strings of one length that a body derives from its symbol `from` on. That length must be computed.
    pub fn tail(&self, production: ProductionId, from: usize, length: usize) -> Strings {
        self.tails[length][self.offsets[production] + from]
    }

    /// The strings of one length that a symbol derives. The end marker counts as ε, since no sentence holds it.
    fn strings_of(&self, symbol: Symbol, length: usize) -> Strings {
        let end = self.analysis.grammar.end();
        match symbol {
            Symbol::Nonterminal(nonterminal) => self.derived[length][nonterminal],
            Symbol::Terminal(terminal) if length == 0 && terminal == end => Strings::EPSILON,
            Symbol::Terminal(terminal) if length == 1 && terminal != end => {
                self.singletons[terminal]
            }
            Symbol::Terminal(_) => Strings::NONE,
        }
    }

    /// Computes every length up to `length`. After an error, the language must not be used again.
    pub fn extend_to(&mut self, store: &mut Store, length: usize) -> Result<(), Limit> {
        let limits = &self.analysis.grammar.limits;
        limits.sentence_length.check(length)?;
        while self.derived.len() <= length {
            self.add_length(store)?;
        }
        Ok(())
    }

    fn add_length(&mut self, store: &mut Store) -> Result<(), Limit> {
        let grammar = &self.analysis.grammar;
        let length = self.derived.len();
        store.budget.spend(grammar.size())?;
        self.add_rows();

        // First the strings that no single nonterminal of a body derives whole. The others arrive by inclusion, and
        // then the tails are brought up to date.
        self.compute_tails(store, length)?;
        self.compute_nonterminals(store, length)?;
        self.compute_tails(store, length)
    }

    /// The members of a component all derive the same: what their bodies do, and what they include.
    fn compute_nonterminals(&mut self, store: &mut Store, length: usize) -> Result<(), Limit> {
        let grammar = &self.analysis.grammar;
        for component in &self.unit_components {
            let mut parts = Vec::new();
            for &member in component {
                parts.push(self.derived[length][member]);
                for &production in grammar.alternatives(member) {
                    parts.push(self.tail(production, 0, length));
                }
                for &included in &self.includes[member] {
                    parts.push(self.derived[length][included]);
                }
            }
            let all = store.union_of_all(parts)?;
            for &member in component {
                self.derived[length][member] = all;
            }
        }
        Ok(())
    }

    /// Starts the next length with nothing known, but for ε at length 0.
    fn add_rows(&mut self) {
        let grammar = &self.analysis.grammar;
        let mut derived = grammar.per_nonterminal(Strings::NONE);
        let mut tails = vec![Strings::NONE; grammar.size()];
        if self.derived.is_empty() {
            for nonterminal in grammar.nonterminals() {
                if self.analysis.first.nullable[nonterminal] {
                    derived[nonterminal] = Strings::EPSILON;
                }
            }
            for &production in &self.useful {
                let empty_tail = self.offsets[production] + grammar.body(production).len();
                tails[empty_tail] = Strings::EPSILON;
            }
        }
        self.derived.push(derived);
        self.tails.push(tails);
    }

    fn compute_tails(&mut self, store: &mut Store, length: usize) -> Result<(), Limit> {
        let grammar = &self.analysis.grammar;
        let row_bytes = (self.tails[0].len() + self.derived[0].len()) * size_of::<Strings>();
        let own_bytes = row_bytes.saturating_mul(self.tails.len());
        for &production in &self.useful {
            let body = grammar.body(production);
            let splits = body.len().saturating_mul(length);
            store.budget.spend(splits / SPLITS_PER_STEP)?;
            for (index, &symbol) in body.iter().enumerate().rev() {
                let mut all = Strings::NONE;
                for taken in 0..=length {
                    let beginnings = self.strings_of(symbol, taken);
                    let endings = self.tail(production, index + 1, length - taken);
                    let joined = store.concat(beginnings, endings)?;
                    all = store.union(all, joined)?;
                }
                self.tails[length][self.offsets[production] + index] = all;
                let bytes = own_bytes.saturating_add(store.bytes());
                grammar.limits.memory_mb.check_bytes(bytes)?;
            }
        }
        Ok(())
    }

    /// Whether no sentence is longer than the lengths computed. A longer string splits in two, and so does its longer
    /// part, and so on, until some part has a length in the upper half of those computed.
    pub(super) fn is_exhausted(&self) -> bool {
        let upper_half = &self.tails[self.tails.len() / 2..];
        self.tails.len() > 2 && upper_half.iter().flatten().all(|&set| set == Strings::NONE)
    }
}

/// The productions that take part in the derivation of some sentence.
fn useful_productions(analysis: &Analysis) -> Vec<ProductionId> {
    let grammar = &analysis.grammar;
    let reached = reachable(grammar, grammar.start, |body| analysis.all_productive(body));
    let mut useful = Vec::new();
    for (id, production) in grammar.productions.iter() {
        if reached[production.head] && analysis.all_productive(&production.body) {
            useful.push(id);
        }
    }
    useful
}
