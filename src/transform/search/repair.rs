//! Removes the conflicts of a candidate one nonterminal at a time, each by a best-first search.
//!
//! A *move* is a substitution followed by factoring. One move may only push a conflict into a new nonterminal, so the
//! search keeps all the grammars that it has reached, and always goes on from the one with the best score:
//!
//! ```text
//! S → A | a b c      one move:  S  → a S'           two moves:  S   → a S'
//! A → a B                       S' → B | b c                    S'  → b S''
//! B → b d                       B  → b d                        S'' → d | c
//! ```
//!
//! The search is our own.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::candidate::{Candidate, Score};
use super::merge::merge_equal_nonterminals;
use super::moves::{self, Move};
use crate::base::limits::{Budget, Limit};
use crate::grammar::Nonterminal;
use crate::transform::rules::BodySet;

/// From each grammar, moves are tried for this many of its nonterminals. The others get their turn further on.
const NONTERMINALS_TRIED: usize = 2;
/// A grammar is given up once it is this many times the size that the search began with, plus the allowance, which
/// gives a small grammar room to grow. Nobody would want to read the result.
const MOST_GROWTH: usize = 4;
const GROWTH_ALLOWANCE: usize = 200;
/// A move is paid for beforehand, by the grammar that it starts from. That covers up to this many times the price.
const MARGIN_OF_A_PRICE: usize = 2;

/// If the budget runs out, `current` keeps the repairs that were made until then.
pub fn all_conflicts(current: &mut Candidate, budget: &mut Budget) -> Result<(), Limit> {
    let mut given_up = FxHashSet::default();
    let mut repaired_any = false;
    while let Some(&target) = current.conflicted.iter().find(|n| !given_up.contains(*n)) {
        if let Some(better) = Search::new(current, target).run(budget)? {
            *current = better;
            repaired_any = true;
        } else {
            given_up.insert(target);
        }
    }
    if repaired_any {
        merge_equal_nonterminals(current, budget)?;
    }
    Ok(())
}

struct Search<'a, 'g> {
    start: &'a Candidate<'g>,
    /// The nonterminal whose conflicts are to go.
    target: Nonterminal,
    /// The grammars to go on from, best first. Between equal scores, the one that was reached first wins.
    queue: BTreeMap<(Score, usize), Candidate<'g>>,
    /// Every grammar reached, as the bodies of each of its nonterminals.
    seen: FxHashSet<Vec<BodySet>>,
}

impl<'a, 'g> Search<'a, 'g> {
    fn new(start: &'a Candidate<'g>, target: Nonterminal) -> Self {
        Search {
            start,
            target,
            queue: BTreeMap::new(),
            seen: FxHashSet::default(),
        }
    }

    /// The first grammar that is nearer to LL(1) than the start.
    fn run(mut self, budget: &mut Budget) -> Result<Option<Candidate<'g>>, Limit> {
        let most_tries = self.start.rules.limits().fix_tries.most;
        self.try_moves(self.start, budget)?;
        while let Some((_, best)) = self.queue.pop_first() {
            if self.is_progress(&best) {
                return Ok(Some(best));
            }
            if self.seen.len() > most_tries {
                break;
            }
            self.try_moves(&best, budget)?;
        }
        Ok(None)
    }

    fn is_progress(&self, candidate: &Candidate) -> bool {
        candidate.score.left_recursive_groups == 0
            && candidate.conflicted.len() < self.start.conflicted.len()
            && candidate.ll1.conflicts.len() < self.start.ll1.conflicts.len()
    }

    /// Queues each grammar that is one move away from `from`.
    fn try_moves(&mut self, from: &Candidate<'g>, budget: &mut Budget) -> Result<(), Limit> {
        // This search deals with the target's conflicts, and with any that its own moves have caused.
        let mut heads: Vec<Nonterminal> = from.conflicted.iter().copied().collect();
        heads.retain(|head| *head == self.target || !self.start.conflicted.contains(head));
        heads.truncate(NONTERMINALS_TRIED);
        for head in heads {
            for next_move in moves::worth_trying(from, head, budget)? {
                if let Some(candidate) = make_move(from, &next_move, budget)? {
                    self.enqueue(candidate);
                }
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, candidate: Candidate<'g>) {
        if candidate.score.size > MOST_GROWTH * self.start.score.size + GROWTH_ALLOWANCE {
            return;
        }
        let rules = &candidate.rules;
        let heads = rules.heads();
        let all_bodies = heads.iter().map(|&head| rules.body_set(head)).collect();
        if self.seen.insert(all_bodies) {
            let rank = (candidate.score, self.seen.len());
            self.queue.insert(rank, candidate);
        }
    }
}

/// `None` if the move makes too large a grammar. The error is that of `budget`, which ends the whole search.
fn make_move<'g>(
    from: &Candidate<'g>,
    next_move: &Move,
    budget: &mut Budget,
) -> Result<Option<Candidate<'g>>, Limit> {
    let price = from.work();
    budget.spend(price)?;
    let mut rules = from.rules.clone();
    let applied = next_move.apply(&mut rules);
    let mut work = rules.work_spent() - from.rules.work_spent();
    let candidate = applied.and_then(|()| Candidate::new(rules)).ok();
    if let Some(candidate) = &candidate {
        work += candidate.work();
    }
    budget.spend(work.saturating_sub(MARGIN_OF_A_PRICE * price))?;
    Ok(candidate)
}
