//! What every explanation of one grammar shares.

use std::cell::RefCell;
use std::collections::VecDeque;

use super::reason::{FirstSet, FollowSet, Reason};
use crate::analysis::{Analysis, Shortest};
use crate::base::limits::Budget;
use crate::grammar::{ById, Grammar, Nonterminal, Occurrence, Symbol};

/// An answer goes through this many places one by one, and only counts the others, which nobody would read.
pub(super) const PLACES_SHOWN: usize = 40;

pub struct Explainer<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) grammar: &'a Grammar,
    pub(super) shortest: Shortest,
    /// Where each nonterminal stands on a shortest way down from the start symbol. `None` for the start symbol
    /// itself, and for an unreachable nonterminal.
    pub(super) reached_at: ById<Nonterminal, Option<Occurrence>>,
    /// Whether an answer has a derivation beside its reasons.
    pub(super) derives: bool,
    /// All the answers share it, since a whole set has thousands. Once it is spent, they have only their reasons.
    pub(super) room_for_forms: RefCell<Budget>,
}

impl<'a> Explainer<'a> {
    pub fn new(analysis: &'a Analysis) -> Explainer<'a> {
        let grammar = &analysis.grammar;
        Explainer {
            analysis,
            grammar,
            shortest: Shortest::new(grammar),
            reached_at: search_from_start(grammar),
            derives: true,
            room_for_forms: RefCell::new(grammar.limits.listed_entries.budget()),
        }
    }

    /// For a page with thousands of answers, which shows only their reasons.
    pub fn without_derivations(analysis: &'a Analysis) -> Explainer<'a> {
        Explainer {
            derives: false,
            ..Explainer::new(analysis)
        }
    }

    pub(super) fn is_reachable(&self, nonterminal: Nonterminal) -> bool {
        nonterminal == self.grammar.start || self.reached_at[nonterminal].is_some()
    }

    /// The first of `symbols` that cannot vanish.
    pub(super) fn blocker(&self, symbols: &[Symbol]) -> Option<Symbol> {
        let first = &self.analysis.first;
        symbols
            .iter()
            .copied()
            .find(|&symbol| !first.is_nullable(symbol))
    }

    pub(super) fn first_set(&self, symbols: &[Symbol]) -> FirstSet {
        FirstSet {
            symbols: symbols.to_vec(),
            terminals: self.analysis.first_of(symbols),
        }
    }

    pub(super) fn follow_set(&self, nonterminal: Nonterminal) -> FollowSet {
        FollowSet {
            nonterminal,
            terminals: self.analysis.follow[nonterminal].clone(),
        }
    }
}

/// Breadth first, so each nonterminal is first met on a shortest way.
fn search_from_start(grammar: &Grammar) -> ById<Nonterminal, Option<Occurrence>> {
    let mut reached_at = grammar.per_nonterminal(None);
    let mut queue = VecDeque::from([grammar.start]);
    while let Some(head) = queue.pop_front() {
        for &production in grammar.alternatives(head) {
            for (index, &symbol) in grammar.body(production).iter().enumerate() {
                if let Symbol::Nonterminal(used) = symbol
                    && used != grammar.start
                    && reached_at[used].is_none()
                {
                    reached_at[used] = Some(Occurrence { production, index });
                    queue.push_back(used);
                }
            }
        }
    }
    reached_at
}

/// The reason at each of the first few places, and a count of the rest.
pub(super) fn reasons_at<Place: Copy>(
    places: &[Place],
    reason_at: impl Fn(Place) -> Reason,
) -> Vec<Reason> {
    let mut reasons = Vec::new();
    for &place in places.iter().take(PLACES_SHOWN) {
        reasons.push(reason_at(place));
    }
    if places.len() > PLACES_SHOWN {
        reasons.push(Reason::MorePlaces(places.len() - PLACES_SHOWN));
    }
    reasons
}
