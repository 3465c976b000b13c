//! Which classes a grammar is in, and whether it is ambiguous. Precedence plays no part.
//!
//! ```text
//! LR(0) ⊂ SLR(1) ⊂ LALR(1) ⊂ LR(1) ⊂ unambiguous          LL(1) ⊂ LR(1)
//! ```
//!
//! So one yes answers for all that are to its right, and the large LR(1) automaton is seldom built.

use std::rc::Rc;

use super::conflicts::ConflictExplainer;
use super::origin::{STATES_QUICK_TO_SPLIT, all_productive, outlives_splitting};
use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::explain::contexts::Contexts;
use crate::explain::evidence::Witness;
use crate::explain::ll;
use crate::parsing::ll::table::Ll1;
use crate::parsing::lr::{Action, Cell, Kind, Rule, StateId, Table};

pub enum Membership {
    /// Its table has no conflict.
    Yes(Rc<Table>),
    /// It is in this weaker class.
    Implied(Kind),
    ImpliedByLl1,
    /// Its table has conflicts.
    No(Rc<Table>),
    /// LALR(1) has a conflict that no splitting of states removes.
    SharesConflict,
    Ambiguous,
    Unknown(Limit),
}

impl Membership {
    pub fn holds(&self) -> Option<bool> {
        match self {
            Membership::Yes(_) | Membership::Implied(_) | Membership::ImpliedByLl1 => Some(true),
            Membership::No(_) | Membership::SharesConflict | Membership::Ambiguous => Some(false),
            Membership::Unknown(_) => None,
        }
    }
}

pub enum Ambiguity {
    Witness(Witness),
    /// The weakest LR class that it is in, or `None` for LL(1).
    Disproved(Option<Kind>),
    /// No sentence of up to this many tokens is ambiguous.
    Undecided(usize),
}

pub struct Classes {
    pub ll1: Result<Ll1, Limit>,
    /// In the order of [`Kind::ALL`].
    pub lr: Vec<Membership>,
    pub ambiguity: Ambiguity,
}

pub fn classify(analysis: &Analysis) -> Classes {
    let ll1 = Ll1::check(analysis);
    let is_ll1 = ll1.as_ref().is_ok_and(Ll1::holds);
    let mut lr: Vec<Membership> = Vec::new();
    let mut weakest = None;
    // The last table that had conflicts.
    let mut failed: Option<Rc<Table>> = None;
    let mut witness = None;
    for kind in Kind::ALL {
        if let Some(weaker) = weakest {
            lr.push(Membership::Implied(weaker));
            continue;
        }
        if kind == Kind::Lr1 && is_ll1 && all_productive(analysis) {
            lr.push(Membership::ImpliedByLl1);
            continue;
        }
        if kind == Kind::Lr1
            && let Some(table) = &failed
        {
            witness = find_witness(analysis, table);
            if witness.is_some() {
                lr.push(Membership::Ambiguous);
                continue;
            }
            if table.kind == Kind::Lalr && is_beyond_lr1(analysis, table) {
                lr.push(Membership::SharesConflict);
                continue;
            }
        }
        let built = match &failed {
            Some(table) => table.by(analysis, kind),
            None => Table::new(analysis, kind),
        };
        match built.map(Rc::new) {
            Ok(table) if table.conflicts.is_empty() => {
                weakest = Some(kind);
                lr.push(Membership::Yes(table));
            }
            Ok(table) => {
                failed = Some(Rc::clone(&table));
                lr.push(Membership::No(table));
            }
            Err(limit) => lr.push(Membership::Unknown(limit)),
        }
    }
    let ambiguity = match (witness, &ll1) {
        (Some(witness), _) => Ambiguity::Witness(witness),
        (None, _) if weakest.is_some() || is_ll1 => Ambiguity::Disproved(weakest),
        (None, Ok(ll1)) => search_short_sentences(analysis, ll1),
        (None, Err(_)) => Ambiguity::Undecided(0),
    };
    Classes { ll1, lr, ambiguity }
}

fn is_beyond_lr1(analysis: &Analysis, lalr: &Table) -> bool {
    let stays = |cell: &Cell| outlives_splitting(&cell.actions);
    all_productive(analysis) && lalr.conflicts.iter().any(stays)
}

fn find_witness(analysis: &Analysis, table: &Table) -> Option<Witness> {
    let contexts = Contexts::new(analysis);
    let mut explainer = ConflictExplainer::new(&contexts, table);
    for cell in &table.conflicts {
        if let Some(witness) = explainer.witness(cell) {
            return Some(witness);
        }
    }
    None
}

/// The search behind `check`, which is complete up to a length.
fn search_short_sentences(analysis: &Analysis, ll1: &Ll1) -> Ambiguity {
    let explanations = ll::explain(analysis, ll1, None);
    let witnesses = explanations
        .conflicts
        .into_iter()
        .filter_map(|explained| explained.ambiguous);
    match witnesses.min_by_key(|witness| witness.tokens.len()) {
        Some(witness) => Ambiguity::Witness(witness),
        None => Ambiguity::Undecided(explanations.searched_length),
    }
}

/// The weakest LR class that the grammar is in, if that is quick to find. Any one proves it unambiguous.
pub fn proving_class(analysis: &Analysis) -> Option<Kind> {
    let lalr = Table::new(analysis, Kind::Lalr).ok()?;
    let holds = |kind| match lalr.by(analysis, kind) {
        Ok(table) => table.conflicts.is_empty(),
        Err(_) => false,
    };
    if lalr.conflicts.is_empty() {
        for weaker in [Kind::Lr0, Kind::Slr] {
            if holds(weaker) {
                return Some(weaker);
            }
        }
        return Some(Kind::Lalr);
    }
    let is_worth_trying =
        lalr.state_count() <= STATES_QUICK_TO_SPLIT && !is_beyond_lr1(analysis, &lalr);
    if is_worth_trying && holds(Kind::Lr1) {
        return Some(Kind::Lr1);
    }
    None
}

/// For an LR(0) table with no conflict, the state that accepts if it also shifts. A course that takes `S' → S •` for a
/// reduction like any other finds a conflict there. With `S' → S $` nobody does.
pub fn accepts_early(table: &Table) -> Option<StateId> {
    if table.kind != Kind::Lr0
        || !table.conflicts.is_empty()
        || table.augmented.ends_in_marker(Rule::START)
    {
        return None;
    }
    let mut states = table.automaton.states.iter();
    let (id, _) = states.find(|(_, state)| state.finished.contains(&Rule::START))?;
    for (_, action) in table.row(id) {
        if let Action::Shift(_) = action {
            return Some(id);
        }
    }
    None
}
