//! What precedence compared in one cell.
//!
//! After `%left +` and `%left *`, a cell under `*` that holds a shift and the reduction by `E → E + E` has one contest:
//! level 1 for the rule against level 2 for the lookahead, which the shift wins.

use crate::grammar::{Precedence, Precedences};
use crate::parsing::lr::{Action, Cell, Rule, Settled, Table};

/// A shift set against one reduction.
#[derive(Clone, Copy)]
pub struct Contest {
    pub rule: Rule,
    pub of_rule: Precedence,
    pub of_lookahead: Precedence,
    pub winner: Settled,
}

/// Those that had a winner, in order, until the shift lost.
pub fn contests(table: &Table, precedences: &Precedences, cell: &Cell) -> Vec<Contest> {
    let mut contests = Vec::new();
    for &action in cell.actions.iter().skip(1) {
        let mut two = Cell::new(cell.state, cell.lookahead, vec![cell.actions[0], action]);
        two.settle(&table.augmented, precedences);
        if let (Action::Reduce(rule), Some(winner)) = (action, two.settled)
            && let Some(production) = table.augmented.written(rule)
            && let Some(of_rule) = precedences.of_production[production]
            && let Some(of_lookahead) = precedences.of_terminal[cell.lookahead]
        {
            contests.push(Contest {
                rule,
                of_rule,
                of_lookahead,
                winner,
            });
            if winner != Settled::Shift {
                break;
            }
        }
    }
    contests
}
