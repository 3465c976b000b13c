//! Pairs the rows of a student's table with the true ones, so that as few cells as possible are wrong.
//!
//! There are two kinds of evidence. A row has a *shape*: what it does in each column, whatever the targets. And each
//! cell of a paired row *votes*: if the student's row has `s7` where the true row shifts to state 4, their 7 is state 4.
//! The surest pairs are made first, so a wrong target is outvoted, and costs one cell. Then any two rows trade places
//! if that makes more cells right.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use rustc_hash::FxHashMap;

use super::names::Matching;
use crate::base::limits::{Budget, Limit, Limits};
use crate::course::marking::lr_key::{Entry, Row};
use crate::grammar::Symbol;

/// A row is compared with at most this many true ones that no vote is for. A table that is made by hand has fewer.
const ROWS_COMPARED: usize = 64;
/// Each round of trades mends what the one before brought to light. More than two are seldom needed.
const ROUNDS_OF_TRADES: usize = 4;

/// Whether two reductions are alike only if they have the same number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbers {
    Compared,
    Ignored,
}

/// How sure a pair is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sureness {
    Guess,
    Voted,
    Exact,
    ExactAndVoted,
    /// No other row of either table has its shape.
    Unique,
}

struct Fit {
    right: usize,
    wrong: usize,
    /// The cells that are right but for their targets, if not in those too.
    alike: usize,
    votes: usize,
}

impl Fit {
    /// A vote is a cell of another row, which is right with this pair and wrong without it.
    fn score(&self) -> isize {
        (self.right + 2 * self.votes) as isize - self.wrong as isize
    }
}

type Rank = (Sureness, isize);

struct Matcher<'a> {
    own: &'a [Row],
    truth: &'a [Row],
    numbers: Numbers,
    /// For each of the student's states, the cells that lead to it.
    incoming: Vec<Vec<(usize, Symbol)>>,
    /// For each of the student's states, the true one that something other than the table says it is.
    said: Vec<Option<usize>>,
    /// The rows that trade places with no other.
    is_fixed: Vec<bool>,
    matching: Matching,
    work: Budget,
}

/// What the student's item set with a row's name says that the row is.
#[derive(Clone, Copy)]
pub struct Claim {
    pub state: usize,
    /// The item set is right, so it leaves no doubt.
    pub is_certain: bool,
}

pub struct Pairing {
    pub matching: Matching,
    /// The cells that are not right, the blank ones too.
    pub wrong: usize,
    /// Those of them that the student filled in.
    pub wrong_filled: usize,
}

/// `claims` has an element for each row, or none at all.
pub fn pair(
    own: &[Row],
    truth: &[Row],
    claims: &[Option<Claim>],
    numbers: Numbers,
    limits: &Limits,
) -> Result<Pairing, Limit> {
    let mut matcher = Matcher {
        own,
        truth,
        numbers,
        incoming: vec![Vec::new(); own.len()],
        said: vec![None; own.len()],
        is_fixed: vec![false; own.len()],
        matching: Matching::new(own.len(), truth.len()),
        work: limits.lr_items.budget(),
    };
    for (place, row) in own.iter().enumerate() {
        for (&symbol, cell) in row {
            if let Some(target) = target(cell) {
                matcher.incoming[target].push((place, symbol));
            }
        }
    }
    if claims.is_empty() && !own.is_empty() {
        matcher.said[0] = Some(0);
    }
    for (place, claim) in claims.iter().enumerate() {
        let Some(claim) = claim else { continue };
        matcher.said[place] = Some(claim.state);
        if matcher.matching.are_free(place, claim.state) {
            matcher.matching.pair(place, claim.state);
            matcher.is_fixed[place] = claim.is_certain;
        }
    }
    matcher.solve()
}

fn target(cell: &BTreeSet<Entry>) -> Option<usize> {
    match cell.first()? {
        &Entry::Go(target) => Some(target),
        _ => None,
    }
}

impl Matcher<'_> {
    fn solve(mut self) -> Result<Pairing, Limit> {
        let by_shape = self.same_shapes();
        self.pair_surest_first(by_shape)?;
        let mut left_over = Vec::new();
        let free = (0..self.truth.len()).filter(|&state| self.matching.holder[state].is_none());
        for state in free.take(ROWS_COMPARED) {
            let places =
                (0..self.own.len()).filter(|&place| self.matching.meaning[place].is_none());
            left_over.extend(places.map(|place| (place, state, false)));
        }
        self.pair_surest_first(left_over)?;
        for _ in 0..ROUNDS_OF_TRADES {
            if !self.trade()? {
                break;
            }
        }

        let (mut wrong, mut wrong_filled) = (0, 0);
        for place in 0..self.own.len() {
            let filled = self.own[place].len();
            if let Some(state) = self.matching.meaning[place] {
                let fit = self.fit(place, state)?;
                wrong += fit.wrong;
                wrong_filled += filled - fit.right;
            } else {
                wrong += filled;
                wrong_filled += filled;
            }
        }
        for (row, holder) in self.truth.iter().zip(&self.matching.holder) {
            if holder.is_none() {
                wrong += row.len();
            }
        }
        Ok(Pairing {
            matching: self.matching,
            wrong,
            wrong_filled,
        })
    }

    fn shape<'c>(&self, cell: &'c BTreeSet<Entry>) -> impl Iterator<Item = Entry> + use<'c> {
        let numbers = self.numbers;
        cell.iter().map(move |entry| match entry {
            Entry::Go(_) => Entry::Go(0),
            Entry::Reduce(_) if numbers == Numbers::Ignored => Entry::Reduce(0),
            other => other.clone(),
        })
    }

    /// The pairs to start from, each with whether it is the only one of its shape.
    fn same_shapes(&self) -> Vec<(usize, usize, bool)> {
        let mut by_shape: FxHashMap<Vec<(Symbol, Entry)>, [Vec<usize>; 2]> = FxHashMap::default();
        for (side, rows) in [self.own, self.truth].into_iter().enumerate() {
            for (index, row) in rows.iter().enumerate() {
                let mut shape = Vec::new();
                for (&symbol, cell) in row {
                    shape.extend(self.shape(cell).map(|entry| (symbol, entry)));
                }
                by_shape.entry(shape).or_default()[side].push(index);
            }
        }
        let mut pairs = Vec::new();
        for [places, states] in by_shape.values() {
            let is_unique = places.len() == 1 && states.len() == 1;
            for &place in places.iter().filter(|&&place| !self.own[place].is_empty()) {
                if states.len() <= ROWS_COMPARED {
                    pairs.extend(states.iter().map(|&state| (place, state, is_unique)));
                }
            }
        }
        for (place, said) in self.said.iter().enumerate() {
            if let Some(state) = *said {
                pairs.push((place, state, false));
            }
        }
        pairs
    }

    /// How a row would fare as a true state. A target that could still turn out right counts as right.
    fn fit(&mut self, place: usize, state: usize) -> Result<Fit, Limit> {
        let (own, truth) = (&self.own[place], &self.truth[state]);
        self.work
            .spend(1 + own.len() + self.incoming[place].len())?;
        let (mut right, mut alike, mut in_both) = (0, 0, 0);
        for (symbol, own_cell) in own {
            let Some(cell) = truth.get(symbol) else {
                continue;
            };
            in_both += 1;
            let may_agree = match (target(own_cell), target(cell)) {
                (Some(said), Some(target)) if said == place || target == state => {
                    said == place && target == state
                }
                (Some(said), Some(target)) => {
                    self.matching.meaning[said] == Some(target)
                        || self.matching.are_free(said, target)
                }
                _ => true,
            };
            if self.shape(own_cell).eq(self.shape(cell)) {
                alike += 1;
                right += usize::from(may_agree);
            }
        }
        let mut votes = usize::from(self.said[place] == Some(state));
        for &(source, symbol) in &self.incoming[place] {
            votes += usize::from(source != place && self.vote(source, symbol) == Some(state));
        }
        let wrong = own.len() + truth.len() - in_both - right;
        Ok(Fit {
            alike,
            right,
            wrong,
            votes,
        })
    }

    /// The true state that a cell of the student's ought to lead to.
    fn vote(&self, place: usize, symbol: Symbol) -> Option<usize> {
        target(self.truth[self.matching.meaning[place]?].get(&symbol)?)
    }

    /// `None` if nothing speaks for the pair.
    fn rank(&mut self, place: usize, state: usize, is_unique: bool) -> Result<Option<Rank>, Limit> {
        if !self.matching.are_free(place, state) {
            return Ok(None);
        }
        let fit = self.fit(place, state)?;
        let sureness = match (fit.wrong, fit.votes) {
            _ if is_unique => Sureness::Unique,
            (0, 0) if fit.right > 0 => Sureness::Exact,
            (_, 0) if fit.alike > 0 && 2 * fit.alike >= fit.right + fit.wrong => Sureness::Guess,
            (_, 0) => return Ok(None),
            (0, _) => Sureness::ExactAndVoted,
            _ if fit.right > 0 => Sureness::Voted,
            _ => Sureness::Guess,
        };
        Ok(Some((sureness, fit.score())))
    }

    fn pair_surest_first(&mut self, mut found: Vec<(usize, usize, bool)>) -> Result<(), Limit> {
        let mut queue = BinaryHeap::new();
        let mut votes: FxHashMap<(usize, usize), usize> = FxHashMap::default();
        loop {
            for (place, state, is_unique) in found.drain(..) {
                if let Some(rank) = self.rank(place, state, is_unique)? {
                    queue.push((rank, Reverse((place, state))));
                }
            }
            let Some((old_rank, Reverse((place, state)))) = queue.pop() else {
                return Ok(());
            };
            // The pairs made since it was ranked may speak against it.
            match self.rank(place, state, old_rank.0 == Sureness::Unique)? {
                None => continue,
                Some(rank) if rank < old_rank => {
                    queue.push((rank, Reverse((place, state))));
                    continue;
                }
                Some(_) => self.matching.pair(place, state),
            }
            for (&symbol, cell) in &self.own[place] {
                if let (Some(said), Some(target)) = (target(cell), self.vote(place, symbol)) {
                    let count = votes.entry((said, target)).or_default();
                    *count += 1;
                    // Ranking takes a look at every vote, so it is done again only when they have doubled.
                    if count.is_power_of_two() {
                        found.push((said, target, false));
                    }
                }
            }
        }
    }

    /// Tries each pair that a wrong cell votes for, and tells whether any was an improvement.
    fn trade(&mut self) -> Result<bool, Limit> {
        let mut wanted = BTreeSet::new();
        for (place, sources) in self.incoming.iter().enumerate() {
            for &(source, symbol) in sources {
                if let Some(state) = self.vote(source, symbol) {
                    wanted.insert((place, state));
                }
            }
        }
        let mut has_improved = false;
        for (place, state) in wanted {
            let (old, other) = (self.matching.meaning[place], self.matching.holder[state]);
            if old == Some(state)
                || self.is_fixed[place]
                || other.is_some_and(|other| self.is_fixed[other])
            {
                continue;
            }
            let before = self.score(Some(place))? + self.score(other)?;
            self.set(Some(place), Some(state));
            self.set(other, old);
            if self.score(Some(place))? + self.score(other)? > before {
                has_improved = true;
            } else {
                self.set(Some(place), old);
                self.set(other, Some(state));
            }
        }
        Ok(has_improved)
    }

    fn set(&mut self, place: Option<usize>, state: Option<usize>) {
        if let Some(place) = place {
            self.matching.meaning[place] = state;
        }
        if let Some(state) = state {
            self.matching.holder[state] = place;
        }
    }

    /// What a row gains by its pair. With none, each cell of it and of the true row is wrong.
    fn score(&mut self, place: Option<usize>) -> Result<isize, Limit> {
        let Some(place) = place else {
            return Ok(0);
        };
        let Some(state) = self.matching.meaning[place] else {
            return Ok(0);
        };
        let cells = self.own[place].len() + self.truth[state].len();
        Ok(self.fit(place, state)?.score() + cells as isize)
    }
}
