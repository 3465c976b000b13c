//! LALR(1) lookaheads, found on the LR(0) automaton without building the LR(1) one.
//!
//! SLR asks what can follow A anywhere. LALR asks what can follow the A that starts in state p: Follow(p, A), one set
//! for each transition on a nonterminal. Four relations between transitions give those sets.
//!
//! - (p, A) *directly reads* each terminal that GOTO(p, A) can shift.
//! - (p, A) *reads* (r, C) if r is GOTO(p, A) and C is nullable: what comes after that C can come after the A.
//! - (p, A) *includes* (p', B) if `B → β A γ`, β leads from p' to p, and γ is nullable: the A ends a B.
//! - `A → ω •` in state q *looks back* to (p, A) if ω leads from p to q. It reduces on Follow(p, A).
//!
//! For `S → L = R | R`, `L → * R | id` and `R → L`, state 2 holds `S → L • = R` and `R → L •`:
//!
//! ```text
//! R → L • in 2   looks back to (0, R)
//! (0, R)         includes (0, S), by S → R
//! (0, S)         directly reads $
//! ```
//!
//! So state 2 reduces on `$` alone, though `=` is in FOLLOW(R). Both middle relations are inclusions between sets, as
//! in FOLLOW, and the same solver does them.
//!
//! Source: DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets", 1982.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::augmented::{Augmented, Rule};
use super::automaton::{Automaton, StateId};
use crate::analysis::Analysis;
use crate::analysis::graph::{self, Edge};
use crate::base::limits::Limit;
use crate::grammar::{ById, Id, Nonterminal, Symbol, TerminalSet, ids};

ids!(GotoId);

/// A transition on a nonterminal.
struct Goto {
    from: StateId,
    on: Nonterminal,
    to: StateId,
}

/// For a nonterminal and the states in which its bodies end, the transitions from which they end there. Where any
/// keyword can be a name, a thousand transitions share one long list, and their sets need be added to it only once.
type Lookback = IndexMap<(Nonterminal, Vec<StateId>), Vec<GotoId>, FxBuildHasher>;

/// Follow(p, A) for every transition on a nonterminal.
pub struct Follows {
    gotos: ById<GotoId, Goto>,
    /// For each state, the transitions that leave it.
    leaving: ById<StateId, Vec<GotoId>>,
    sets: ById<GotoId, TerminalSet>,
}

/// Also returns, for each state, the lookaheads of each of its finished items.
pub fn lookaheads(
    analysis: &Analysis,
    augmented: &Augmented,
    automaton: &Automaton,
) -> Result<(Follows, ById<StateId, Vec<TerminalSet>>), Limit> {
    let grammar = &analysis.grammar;
    let mut follows = Follows::directly_read(analysis, automaton)?;
    let reads = follows.reads(analysis)?;
    graph::solve(&mut follows.sets, &reads);
    let (includes, lookback) = follows.walk_bodies(analysis, augmented, automaton)?;
    graph::solve(&mut follows.sets, &includes);

    let mut reduce_on: ById<StateId, Vec<TerminalSet>> = ById::default();
    for state in automaton.states.values() {
        reduce_on.push(vec![grammar.empty_set(); state.finished.len()]);
    }
    // Each walk from (p, A) ended in a state that looks back to it.
    for ((head, ends), gotos) in &lookback {
        let mut follow = grammar.empty_set();
        for &id in gotos {
            follow.add_all(&follows.sets[id]);
        }
        for (&first, &state) in augmented.first_items(*head).iter().zip(ends) {
            let rule = augmented.rule(first);
            let finished = &automaton.states[state].finished;
            let place = finished.partition_point(|&other| other < rule);
            reduce_on[state][place].add_all(&follow);
        }
    }
    Ok((follows, reduce_on))
}

impl Follows {
    fn directly_read(analysis: &Analysis, automaton: &Automaton) -> Result<Follows, Limit> {
        let grammar = &analysis.grammar;
        let mut memory = grammar.limits.memory_mb.byte_budget();
        let mut gotos = ById::default();
        let mut leaving = ById::default();
        let mut shifts: ById<StateId, TerminalSet> = ById::default();
        for (from, state) in automaton.states.iter() {
            let mut own = Vec::new();
            let mut terminals = grammar.empty_set();
            for &(symbol, to) in &state.transitions {
                match symbol {
                    Symbol::Terminal(terminal) => terminals.insert(terminal),
                    Symbol::Nonterminal(on) => own.push(gotos.push(Goto { from, on, to })),
                }
            }
            // The end marker is never shifted, but it is what comes after the start symbol.
            if state.finished.first() == Some(&Rule::START) {
                terminals.insert(grammar.end());
            }
            memory.spend((1 + own.len() + state.finished.len()) * terminals.bytes())?;
            leaving.push(own);
            shifts.push(terminals);
        }
        let sets = gotos.values().map(|goto| shifts[goto.to].clone()).collect();
        Ok(Follows {
            gotos,
            leaving,
            sets,
        })
    }

    fn reads(&self, analysis: &Analysis) -> Result<Vec<Edge<GotoId>>, Limit> {
        let mut work = analysis.grammar.limits.lr_items.budget();
        let mut reads = Vec::new();
        for (id, goto) in self.gotos.iter() {
            work.spend(self.leaving[goto.to].len())?;
            for &next in &self.leaving[goto.to] {
                if analysis.first.nullable[self.gotos[next].on] {
                    reads.push((id, next));
                }
            }
        }
        Ok(reads)
    }

    /// For each (p', B), walks each body of B from p'. Returns the *includes* relation, and where each walk ended.
    fn walk_bodies(
        &self,
        analysis: &Analysis,
        augmented: &Augmented,
        automaton: &Automaton,
    ) -> Result<(Vec<Edge<GotoId>>, Lookback), Limit> {
        let mut work = analysis.grammar.limits.lr_items.budget();
        let mut includes = Vec::new();
        let mut lookback = Lookback::default();
        let mut walker = Walker::new(analysis, automaton);
        for (id, goto) in self.gotos.iter() {
            let mut ends = Vec::with_capacity(augmented.first_items(goto.on).len());
            for &first in augmented.first_items(goto.on) {
                let body = augmented.body(augmented.rule(first));
                work.spend(1 + body.len())?;
                let path = walker.walk(goto.from, body);
                ends.push(path[body.len()]);
                // From the body's end, for as long as all that follows is nullable.
                for (place, &symbol) in body.iter().enumerate().rev() {
                    if let Symbol::Nonterminal(last) = symbol {
                        includes.push((self.id_of(path[place], last), id));
                    }
                    if !analysis.first.is_nullable(symbol) {
                        break;
                    }
                }
            }
            lookback.entry((goto.on, ends)).or_default().push(id);
        }
        Ok((includes, lookback))
    }

    fn id_of(&self, from: StateId, on: Nonterminal) -> GotoId {
        let mut leaving = self.leaving[from].iter().copied();
        let id = leaving.find(|&id| self.gotos[id].on == on);
        id.expect("the walk took this transition")
    }

    /// Follow(p, A), which is also the lookaheads of the items `A → • ω` in state p.
    pub fn of(&self, from: StateId, on: Nonterminal) -> &TerminalSet {
        &self.sets[self.id_of(from, on)]
    }

    /// The lookaheads of every kernel item. A table needs only those of finished items; these are for showing.
    pub fn of_kernels(
        &self,
        analysis: &Analysis,
        augmented: &Augmented,
        automaton: &Automaton,
    ) -> Result<ById<StateId, Vec<TerminalSet>>, Limit> {
        let grammar = &analysis.grammar;
        let mut memory = grammar.limits.memory_mb.byte_budget();
        let mut sets: ById<StateId, Vec<TerminalSet>> = ById::default();
        for state in automaton.states.values() {
            memory.spend(state.kernel.len() * grammar.empty_set().bytes())?;
            let mut own = vec![grammar.empty_set(); state.kernel.len()];
            for (place, &item) in state.kernel.iter().enumerate() {
                if augmented.rule(item) == Rule::START {
                    own[place].insert(grammar.end());
                }
            }
            sets.push(own);
        }
        let mut walker = Walker::new(analysis, automaton);
        for (id, goto) in self.gotos.iter() {
            for &first in augmented.first_items(goto.on) {
                let mut item = first;
                for &state in &walker.walk(goto.from, augmented.after_dot(first))[1..] {
                    item = item.advanced();
                    let kernel = &automaton.states[state].kernel;
                    if let Some(place) = kernel.iter().position(|&other| other == item) {
                        sets[state][place].add_all(&self.sets[id]);
                    }
                }
            }
        }
        Ok(sets)
    }
}

/// Follows strings of symbols through the automaton.
struct Walker<'a> {
    automaton: &'a Automaton,
    /// Hundreds of walks start from one state, which may have hundreds of transitions. So those are laid out by symbol.
    start: Option<StateId>,
    first_steps: Vec<StateId>,
    terminal_count: usize,
    path: Vec<StateId>,
}

impl<'a> Walker<'a> {
    fn new(analysis: &Analysis, automaton: &'a Automaton) -> Walker<'a> {
        let grammar = &analysis.grammar;
        Walker {
            automaton,
            start: None,
            first_steps: grammar.symbols().map(|_| StateId::START).collect(),
            terminal_count: grammar.lookaheads().len(),
            path: Vec::new(),
        }
    }

    /// The states on the way, with `from` first. `symbols` is a body that can start there.
    #[inline(always)]
    fn walk(&mut self, from: StateId, symbols: &[Symbol]) -> &[StateId] {
        if self.start != Some(from) {
            self.start = Some(from);
            for &(symbol, to) in &self.automaton.states[from].transitions {
                self.first_steps[symbol.column(self.terminal_count)] = to;
            }
        }
        self.path.clear();
        self.path.push(from);
        if let Some((first, rest)) = symbols.split_first() {
            let mut state = self.first_steps[first.column(self.terminal_count)];
            self.path.push(state);
            for &symbol in rest {
                state = self
                    .automaton
                    .goto(state, symbol)
                    .expect("the body's item is there");
                self.path.push(state);
            }
        }
        &self.path
    }
}
