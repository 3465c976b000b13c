//! The rewritings that may remove a conflict. Each brings the two sides of the conflict into one rule, as bodies
//! that begin alike, and then factors.
//!
//! ```text
//! S → A | a c      `a` begins two bodies of S.       Substitute A at the front:   S → a b | a c
//! A → a b
//!
//! S → A a          `a` can begin A, and follow it.   Substitute A where it is:    S → a a | a
//! A → a | ε                                          Or let A absorb the `a`:     A' → a a | a
//! ```
//!
//! The choice of moves is our own.

use indexmap::IndexSet;

use super::absorb::absorb;
use super::candidate::Candidate;
use crate::analysis::Analysis;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{Nonterminal, Symbol, Terminal};
use crate::transform::factor::{self, Tails};
use crate::transform::rules::Rules;
use crate::transform::step::{Body, Purpose};
use crate::transform::{substitute, useless};

// A programming language's grammar can offer hundreds of moves for one nonterminal, most of them alike. These keep
// the search narrow enough to go a few moves deep.

/// The cells of one row that moves are drawn from.
const MOST_CELLS: usize = 8;
/// No more moves against FOLLOW are added once there are this many.
const ENOUGH_FOLLOW_MOVES: usize = 9;
/// The nonterminals at the front of a body that are substituted singly.
const MOST_SINGLE_FRONTS: usize = 6;

#[derive(PartialEq, Eq, Hash)]
pub enum Move {
    /// Substitute any of `fronts` where it begins a body of `head`.
    SubstituteFronts {
        head: Nonterminal,
        fronts: Vec<Symbol>,
    },
    /// Substitute the nonterminal at `index` in one body of `head`.
    SubstituteAt {
        head: Nonterminal,
        body: Body,
        index: usize,
    },
    /// See [`absorb`].
    Absorb {
        nonterminal: Nonterminal,
        rest: Body,
        end_in_conflict: Vec<Nonterminal>,
    },
}

impl Move {
    pub fn apply(&self, rules: &mut Rules) -> Result<(), Limit> {
        match self {
            Move::SubstituteFronts { head, fronts } => {
                let chosen = |body: &Body| body.first().is_some_and(|first| fronts.contains(first));
                substitute::first_symbol(rules, *head, chosen, Purpose::CommonPrefix)?;
            }
            Move::SubstituteAt { head, body, index } => {
                let chosen = |other: &Body| other == body;
                substitute::symbol_at(rules, *head, *index, chosen, Purpose::FollowClash)?;
            }
            Move::Absorb {
                nonterminal,
                rest,
                end_in_conflict,
            } => absorb(rules, *nonterminal, rest, end_in_conflict)?,
        }
        useless::remove_unreachable(rules);
        factor::all(rules, Tails::Reused)
    }
}

/// The moves that bear on the conflicts of `head`.
pub fn worth_trying(
    from: &Candidate,
    head: Nonterminal,
    budget: &mut Budget,
) -> Result<IndexSet<Move>, Limit> {
    let analysis = &from.analysis;
    let end_in_conflict = analysis.ended_by(head, budget)?;
    let cells = from.ll1.conflicts.iter().map(|conflict| &conflict.cell);
    let own_cells = cells.filter(|cell| cell.nonterminal == head);

    let mut moves = IndexSet::new();
    let mut fronts = IndexSet::new();
    for cell in own_cells.take(MOST_CELLS) {
        let mut involves_follow = false;
        for &production in &cell.productions {
            if let Some(&front @ Symbol::Nonterminal(_)) = analysis.grammar.body(production).first()
            {
                fronts.insert(front);
            }
            if !analysis.can_start(production, cell.lookahead) {
                involves_follow = true;
            }
        }
        if involves_follow {
            add_follow_moves(&mut moves, analysis, &end_in_conflict, cell.lookahead);
        }
    }

    for &front in fronts.iter().take(MOST_SINGLE_FRONTS) {
        let fronts = vec![front];
        moves.insert(Move::SubstituteFronts { head, fronts });
    }
    if fronts.len() > 1 {
        let fronts = Vec::from_iter(fronts);
        moves.insert(Move::SubstituteFronts { head, fronts });
    }
    Ok(moves)
}

/// Adds moves for each place that puts `lookahead` in the FOLLOW set: a production `X → α B β` in which B is one of
/// `end_in_conflict`, and β can begin with the lookahead.
fn add_follow_moves(
    moves: &mut IndexSet<Move>,
    analysis: &Analysis,
    end_in_conflict: &[Nonterminal],
    lookahead: Terminal,
) {
    let grammar = &analysis.grammar;
    for &b in end_in_conflict {
        for &place in grammar.occurrences(b) {
            if moves.len() >= ENOUGH_FOLLOW_MOVES {
                return;
            }
            let beta = grammar.after(place);
            if !analysis.first.starts_with(beta, lookahead) {
                continue;
            }
            moves.insert(Move::SubstituteAt {
                head: grammar.head(place.production),
                body: grammar.body(place.production).to_vec(),
                index: place.index,
            });
            // B may absorb just the next symbol, or all of β.
            for rest in [&beta[..1], beta] {
                moves.insert(Move::Absorb {
                    nonterminal: b,
                    rest: rest.to_vec(),
                    end_in_conflict: end_in_conflict.to_vec(),
                });
            }
        }
    }
}
