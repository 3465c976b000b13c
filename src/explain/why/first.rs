//! Why a terminal is in a FIRST set, or is not.
//!
//! A breadth-first search goes down from the nonterminal, through the symbols that can come first in a body, until
//! it meets the terminal. The places on its way are the *chain*. For `S → A B`, `A → a | ε` and `B → b`, the chain
//! for `b` in FIRST(S) is:
//!
//! ```text
//! S → A [B]    A is nullable, so FIRST(S) includes FIRST(B)
//! B → [b]      b is in FIRST(B)
//! ```
//!
//! The rules are those of Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.4.2. The search is our own.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::explainer::{Explainer, reasons_at};
use super::forms::Forms;
use super::reason::{Claim, Reason, Why};
use crate::base::limits::Limit;
use crate::grammar::{Nonterminal, Occurrence, ProductionId, Symbol, Terminal};

/// Each symbol that could supply a terminal costs a search, so in a long nullable body only so many are compared.
const SUPPLIERS_COMPARED: usize = 8;

/// How a string of symbols comes to start with a terminal.
#[derive(Default)]
pub(super) struct Supplier {
    /// The nullable symbols before the one that supplies the terminal.
    pub skipped: usize,
    /// From that symbol down. Empty if it is the terminal itself.
    pub chain: Vec<Occurrence>,
}

/// A chain is told from the terminal upwards.
pub(super) fn chain_reasons(chain: &[Occurrence], terminal: Terminal) -> Vec<Reason> {
    chain
        .iter()
        .rev()
        .map(|&place| Reason::Starts { place, terminal })
        .collect()
}

impl Explainer<'_> {
    pub fn first(&self, head: Nonterminal, terminal: Terminal) -> Why {
        if !self.analysis.first.sets[head].contains(terminal) {
            return self.not_in_first(head, terminal);
        }
        let chain = self.first_chain(head, terminal);
        Why {
            claim: Claim::InFirst(head, terminal),
            reasons: chain_reasons(&chain, terminal),
            forms: self.derive_chain(head, &chain),
        }
    }

    /// The places, from `head` down, that bring `terminal` to the front. It must be in FIRST(`head`).
    fn first_chain(&self, head: Nonterminal, terminal: Terminal) -> Vec<Occurrence> {
        let grammar = self.grammar;
        let goal = Symbol::from(terminal);
        let mut met_at: FxHashMap<Symbol, Occurrence> = FxHashMap::default();
        let mut queue = VecDeque::from([head]);
        while let Some(outer) = queue.pop_front() {
            for &production in grammar.alternatives(outer) {
                let leading = self.analysis.first.leading(grammar.body(production));
                for (index, &symbol) in leading.iter().enumerate() {
                    if symbol == head.into() || met_at.contains_key(&symbol) {
                        continue;
                    }
                    met_at.insert(symbol, Occurrence { production, index });
                    if let Symbol::Nonterminal(inner) = symbol {
                        queue.push_back(inner);
                    }
                }
            }
            if met_at.contains_key(&goal) {
                break;
            }
        }

        let mut chain = Vec::new();
        let mut symbol = goal;
        while let Some(&place) = met_at.get(&symbol) {
            chain.push(place);
            symbol = grammar.head(place.production).into();
        }
        chain.reverse();
        chain
    }

    /// The one of `symbols` with the shortest chain. They must be able to start with `terminal`.
    pub(super) fn supplier(&self, symbols: &[Symbol], terminal: Terminal) -> Supplier {
        let first = &self.analysis.first;
        let mut suppliers = Vec::new();
        for (skipped, &symbol) in first.leading(symbols).iter().enumerate() {
            if !first.starts_with(&[symbol], terminal) {
                continue;
            }
            let chain = match symbol {
                Symbol::Terminal(_) => Vec::new(),
                Symbol::Nonterminal(inner) => self.first_chain(inner, terminal),
            };
            suppliers.push(Supplier { skipped, chain });
            if suppliers.len() == SUPPLIERS_COMPARED {
                break;
            }
        }
        let shortest = suppliers
            .into_iter()
            .min_by_key(|supplier| supplier.chain.len());
        shortest.expect("the symbols can start with the terminal")
    }

    pub(super) fn derive_chain(
        &self,
        head: Nonterminal,
        chain: &[Occurrence],
    ) -> Result<Vec<Vec<Symbol>>, Limit> {
        if !self.derives {
            return Ok(Vec::new());
        }
        let mut forms = Forms::new(
            self.grammar,
            &self.shortest,
            vec![head.into()],
            &self.room_for_forms,
        );
        forms.bring_forward(0, chain)?;
        Ok(forms.finish())
    }

    /// Goes through the head's own productions, and then the others that have the terminal.
    fn not_in_first(&self, head: Nonterminal, terminal: Terminal) -> Why {
        let grammar = self.grammar;
        let mut elsewhere = Vec::new();
        for (id, production) in grammar.productions.iter() {
            if production.head != head && production.body.contains(&terminal.into()) {
                elsewhere.push(id);
            }
        }
        let mut reasons = reasons_at(grammar.alternatives(head), |own| {
            self.cannot_start(own, terminal)
        });
        reasons.extend(reasons_at(&elsewhere, |other| {
            self.out_of_reach(other, terminal, head)
        }));
        Why::without_derivation(Claim::NotInFirst(head, terminal), reasons)
    }

    fn cannot_start(&self, production: ProductionId, terminal: Terminal) -> Reason {
        let first = &self.analysis.first;
        let body = self.grammar.body(production);
        let supplier = body
            .iter()
            .find(|&&symbol| first.starts_with(&[symbol], terminal));
        if let Some(&symbol) = supplier
            && let Some(blocker) = self.blocker(body)
        {
            return Reason::Behind {
                production,
                symbol,
                blocker,
            };
        }
        match body.first() {
            None => Reason::StartsWithNothing(production),
            Some(&Symbol::Terminal(other)) => Reason::StartsWithOther { production, other },
            Some(Symbol::Nonterminal(_)) => Reason::StartsOnlyWith {
                production,
                first: self.first_set(first.leading(body)),
            },
        }
    }

    /// Why the `terminal` in another head's production does not reach FIRST(`asked`).
    fn out_of_reach(
        &self,
        production: ProductionId,
        terminal: Terminal,
        asked: Nonterminal,
    ) -> Reason {
        let symbol = Symbol::from(terminal);
        match self.blocker(self.grammar.body(production)) {
            Some(blocker) if blocker != symbol => Reason::Behind {
                production,
                symbol,
                blocker,
            },
            _ => Reason::StartsOtherHead {
                production,
                terminal,
                asked,
            },
        }
    }
}
