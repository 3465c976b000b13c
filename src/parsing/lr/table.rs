//! The ACTION and GOTO tables, by any of the four methods.
//!
//! A transition on a terminal is a shift, and one on a nonterminal is a GOTO entry. A finished item `A → α •` is a
//! reduction, and the methods differ only in the lookaheads under which it is entered:
//!
//! ```text
//! state 2   E → T •                     id    +     *       $
//!           T → T • * F      LR(0)      r2    r2    s7/r2   r2      every one
//!                            SLR(1)           r2    s7      r2      FOLLOW(E)
//! ```
//!
//! LALR(1) and LR(1) use the item's own lookaheads. `S' → S •` accepts, under the end marker alone. A cell with two
//! actions is a conflict.
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, Algorithms 4.46, 4.56 and 4.59.

use std::rc::Rc;

use super::augmented::{Augmented, Rule};
use super::automaton::{Automaton, StateId};
use super::cell::{Action, Cell};
use super::lalr::{self, Follows};
use super::lr0;
use super::lr1::{self, KernelLookaheads};
use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::{ById, Symbol, Terminal, TerminalSet};
use crate::parsing::lr_kind::Kind;

/// Only the conflicts are stored as cells. The others are read off the automaton when they are asked for.
pub struct Table {
    pub kind: Kind,
    pub augmented: Rc<Augmented>,
    pub automaton: Rc<Automaton>,
    /// For each state, the lookaheads of each of its finished items.
    reduce_on: ById<StateId, Vec<TerminalSet>>,
    pub(super) item_lookaheads: ItemLookaheads,
    /// Each cell that has several actions before precedence, row by row.
    pub conflicts: Vec<Cell>,
}

/// What the lookaheads of the other items can be worked out from.
pub(super) enum ItemLookaheads {
    None,
    Lalr(Follows),
    Lr1(KernelLookaheads),
}

impl Table {
    pub fn new(analysis: &Analysis, kind: Kind) -> Result<Table, Limit> {
        Table::build(
            analysis,
            kind,
            Rc::new(Augmented::new(&analysis.grammar)),
            None,
        )
    }

    /// Another method's table for the same grammar. LR(0), SLR(1) and LALR(1) share one automaton.
    pub fn by(&self, analysis: &Analysis, kind: Kind) -> Result<Table, Limit> {
        let mut automaton = None;
        if self.kind != Kind::Lr1 {
            automaton = Some(Rc::clone(&self.automaton));
        }
        Table::build(analysis, kind, Rc::clone(&self.augmented), automaton)
    }

    fn build(
        analysis: &Analysis,
        kind: Kind,
        augmented: Rc<Augmented>,
        lr0_automaton: Option<Rc<Automaton>>,
    ) -> Result<Table, Limit> {
        let lr0_automaton = || match lr0_automaton {
            Some(automaton) => Ok(automaton),
            None => lr0::automaton(&analysis.grammar, &augmented).map(Rc::new),
        };
        let (automaton, reduce_on, item_lookaheads) = match kind {
            Kind::Lr0 | Kind::Slr => {
                let automaton = lr0_automaton()?;
                let reduce_on = simple_lookaheads(analysis, kind, &augmented, &automaton)?;
                (automaton, reduce_on, ItemLookaheads::None)
            }
            Kind::Lalr => {
                let automaton = lr0_automaton()?;
                let (follows, reduce_on) = lalr::lookaheads(analysis, &augmented, &automaton)?;
                (automaton, reduce_on, ItemLookaheads::Lalr(follows))
            }
            Kind::Lr1 => {
                let built = lr1::automaton(analysis, &augmented)?;
                let kernels = ItemLookaheads::Lr1(built.kernels);
                (Rc::new(built.automaton), built.reduce_on, kernels)
            }
        };
        let mut table = Table {
            kind,
            augmented,
            automaton,
            reduce_on,
            item_lookaheads,
            conflicts: Vec::new(),
        };
        table.wait_for_the_end(analysis);
        table.conflicts = table.find_conflicts(analysis)?;
        Ok(table)
    }

    /// Production 0, and any other that the user ended with the marker, finish under the marker alone.
    fn wait_for_the_end(&mut self, analysis: &Analysis) {
        for (id, state) in self.automaton.states.iter() {
            for (&rule, lookaheads) in state.finished.iter().zip(&mut self.reduce_on[id]) {
                if rule == Rule::START || self.augmented.ends_in_marker(rule) {
                    lookaheads.clear();
                    lookaheads.insert(analysis.grammar.end());
                }
            }
        }
    }

    fn find_conflicts(&self, analysis: &Analysis) -> Result<Vec<Cell>, Limit> {
        let grammar = &analysis.grammar;
        let precedences = grammar.precedences();
        let mut conflicts = Vec::new();
        let (mut taken, mut taken_twice) = (grammar.empty_set(), grammar.empty_set());
        for (id, state) in self.automaton.states.iter() {
            if state.finished.is_empty() {
                continue;
            }
            taken.clear();
            for &(symbol, _) in &state.transitions {
                if let Symbol::Terminal(shifted) = symbol {
                    taken.insert(shifted);
                }
            }
            taken_twice.clear();
            for lookaheads in &self.reduce_on[id] {
                if taken.meets(lookaheads) {
                    taken_twice.extend(lookaheads.iter().filter(|&t| taken.contains(t)));
                }
                taken.add_all(lookaheads);
            }
            for lookahead in taken_twice.iter() {
                let mut cell = Cell::new(id, lookahead, self.actions(id, lookahead));
                cell.settle(&self.augmented, &precedences);
                conflicts.push(cell);
            }
            grammar.limits.listed_entries.check(conflicts.len())?;
        }
        Ok(conflicts)
    }

    pub fn state_count(&self) -> usize {
        self.automaton.states.len()
    }

    /// Each finished item's rule, with the lookaheads under which it is entered.
    pub fn reductions(&self, state: StateId) -> impl Iterator<Item = (Rule, &TerminalSet)> {
        let rules = self.automaton.states[state].finished.iter().copied();
        rules.zip(&self.reduce_on[state])
    }

    /// ACTION[state, lookahead], before precedence.
    pub fn actions(&self, state: StateId, lookahead: Terminal) -> Vec<Action> {
        let mut actions = Vec::new();
        if let Some(target) = self.automaton.goto(state, lookahead.into()) {
            actions.push(Action::Shift(target));
        }
        for (rule, lookaheads) in self.reductions(state) {
            if lookaheads.contains(lookahead) {
                actions.push(Action::finishing(rule));
            }
        }
        actions
    }

    /// The conflicts of one state.
    pub fn conflicts_in(&self, state: StateId) -> &[Cell] {
        let start = self.conflicts.partition_point(|cell| cell.state < state);
        let end = self.conflicts.partition_point(|cell| cell.state <= state);
        &self.conflicts[start..end]
    }

    /// A state's row of ACTION, after precedence, in the order of the columns. A conflict has an entry for each action.
    pub fn row(&self, state: StateId) -> Vec<(Terminal, Action)> {
        let mut row = Vec::new();
        for &(symbol, target) in &self.automaton.states[state].transitions {
            if let Symbol::Terminal(terminal) = symbol {
                row.push((terminal, Action::Shift(target)));
            }
        }
        for (rule, lookaheads) in self.reductions(state) {
            for terminal in lookaheads.iter() {
                row.push((terminal, Action::finishing(rule)));
            }
        }
        let conflicts = self.conflicts_in(state);
        row.retain(|(terminal, action)| {
            match conflicts.binary_search_by_key(terminal, |cell| cell.lookahead) {
                Ok(place) => conflicts[place].kept.contains(action),
                Err(_) => true,
            }
        });
        row.sort_by_key(|&(terminal, _)| terminal);
        row
    }

    /// Whether a conflict is left after precedence.
    pub fn has_unsettled(&self) -> bool {
        self.conflicts.iter().any(Cell::is_unsettled)
    }
}

/// LR(0) reduces under every lookahead, and SLR(1) under FOLLOW of the head.
fn simple_lookaheads(
    analysis: &Analysis,
    kind: Kind,
    augmented: &Augmented,
    automaton: &Automaton,
) -> Result<ById<StateId, Vec<TerminalSet>>, Limit> {
    let grammar = &analysis.grammar;
    let mut memory = grammar.limits.memory_mb.byte_budget();
    let mut every = grammar.empty_set();
    every.extend(grammar.lookaheads());
    let mut reduce_on = ById::default();
    for state in automaton.states.values() {
        memory.spend(state.finished.len() * every.bytes())?;
        let mut sets = Vec::new();
        for &rule in &state.finished {
            if kind == Kind::Slr && rule != Rule::START {
                sets.push(analysis.follow[augmented.head(rule)].clone());
            } else {
                sets.push(every.clone());
            }
        }
        reduce_on.push(sets);
    }
    Ok(reduce_on)
}
