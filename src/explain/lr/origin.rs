//! Whether a conflict is the method's doing or the grammar's. It is the method's if a stronger one lacks it.
//!
//! LR(0), SLR(1) and LALR(1) share their states, so the same cell is looked up in each. LR(1) may split the state, but
//! every part keeps every shift, so splitting can only separate two reductions.
//!
//! ```text
//! S → a | a b                                       LR(0) reduces under b too; SLR(1) does not
//! S → V = V | C,  V → id,  C → id                   $ is in FOLLOW(V), but not after the first V; LALR(1) knows
//! S → a A d | b B d | a B e | b A e,  A, B → c      LALR(1) merges the two states after c; LR(1) does not
//! S → S S | a                                       the grammar's: every method has it
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.7.4.

use std::cell::OnceCell;

use super::state_graph::prefix;
use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::{ById, Symbol};
use crate::parsing::lr::{Action, Cell, Kind, StateId, Table, cores};

/// With up to this many LR(0) states, the LR(1) automaton is built in a moment.
pub const STATES_QUICK_TO_SPLIT: usize = 400;

#[derive(Clone)]
pub enum Origin {
    /// SLR(1) or LALR(1) has fewer lookaheads here, and no conflict.
    Lookaheads(Kind),
    /// These LR(1) states have the same core, and each has one of the actions.
    Merging(Vec<Merged>),
    /// LR(1) has it too.
    Grammar,
    Unknown(Limit),
}

#[derive(Clone)]
pub struct Merged {
    pub state: StateId,
    pub prefix: Vec<Symbol>,
    pub action: Action,
}

impl Origin {
    /// The weakest method that lacks the conflict.
    pub fn gone_with(&self) -> Option<Kind> {
        match self {
            Origin::Lookaheads(kind) => Some(*kind),
            Origin::Merging(_) => Some(Kind::Lr1),
            Origin::Grammar | Origin::Unknown(_) => None,
        }
    }
}

/// The tables of the stronger methods, each built when it is first needed.
pub struct Origins<'a> {
    analysis: &'a Analysis,
    table: &'a Table,
    all_productive: bool,
    stronger: [OnceCell<Result<Table, Limit>>; Kind::ALL.len()],
    /// The LR(1) states with each core.
    parts: OnceCell<ById<StateId, Vec<StateId>>>,
}

impl<'a> Origins<'a> {
    pub fn new(analysis: &'a Analysis, table: &'a Table) -> Origins<'a> {
        Origins {
            analysis,
            table,
            all_productive: all_productive(analysis),
            stronger: Default::default(),
            parts: OnceCell::new(),
        }
    }

    /// `is_ambiguous` is asked before a large LR(1) automaton is built, since a yes makes that needless.
    pub fn of(&self, cell: &Cell, is_ambiguous: impl FnOnce() -> bool) -> Origin {
        self.find(cell, is_ambiguous)
            .unwrap_or_else(Origin::Unknown)
    }

    fn table(&self, kind: Kind) -> Result<&Table, Limit> {
        let built = self.stronger[kind as usize].get_or_init(|| self.table.by(self.analysis, kind));
        built.as_ref().map_err(|&limit| limit)
    }

    fn find(&self, cell: &Cell, is_ambiguous: impl FnOnce() -> bool) -> Result<Origin, Limit> {
        let mut actions = cell.actions.clone();
        for kind in [Kind::Slr, Kind::Lalr] {
            if kind > self.table.kind {
                actions = self.table(kind)?.actions(cell.state, cell.lookahead);
                if actions.len() < 2 {
                    return Ok(Origin::Lookaheads(kind));
                }
            }
        }
        if self.table.kind == Kind::Lr1 || (self.all_productive && outlives_splitting(&actions)) {
            return Ok(Origin::Grammar);
        }
        let is_built = self.stronger[Kind::Lr1 as usize].get().is_some();
        if !is_built && self.table.state_count() > STATES_QUICK_TO_SPLIT && is_ambiguous() {
            return Ok(Origin::Grammar);
        }
        let lr1 = self.table(Kind::Lr1)?;
        let parts = self.parts.get_or_init(|| split_states(self.table, lr1));
        let mut merged: Vec<Merged> = Vec::new();
        for &state in &parts[cell.state] {
            match lr1.actions(state, cell.lookahead)[..] {
                [] => {}
                [action] if merged.iter().any(|other| other.action == action) => {}
                [action] => merged.push(Merged {
                    state,
                    prefix: prefix(lr1, state),
                    action,
                }),
                _ => return Ok(Origin::Grammar),
            }
        }
        Ok(Origin::Merging(merged))
    }
}

/// For each state of `table`, the states of `lr1` that have its core.
fn split_states(table: &Table, lr1: &Table) -> ById<StateId, Vec<StateId>> {
    let lr0 = &table.automaton;
    let mut parts: ById<StateId, _> = lr0.states.ids().map(|_| Vec::new()).collect();
    for (part, &core) in cores(&lr1.automaton, lr0).iter() {
        parts[core].push(part);
    }
    parts
}

/// Whether a conflict of LALR(1) is sure to be in LR(1) too, given [`all_productive`].
pub fn outlives_splitting(actions: &[Action]) -> bool {
    !matches!(actions[0], Action::Reduce(_))
}

/// Otherwise LR(1) may drop an item for want of any lookahead, and a shift with it.
pub fn all_productive(analysis: &Analysis) -> bool {
    analysis.productive.values().all(|&productive| productive)
}
