//! The shortest ways to have one terminal t as the lookahead at a nonterminal A.
//!
//! Either t begins what A derives, or it comes right after A. These are the rules of FIRST and of FOLLOW with a length
//! on each, and Dijkstra's algorithm solves both. For t = `b`:
//!
//! ```text
//! S → x A B | A y        nonterminal   shortest string     shortest context
//! A → b b | ε                          that begins with b  with b next
//! B → b | z              S             b b y               none
//!                        A             b b                 x A b
//!                        B             b                   none
//! ```
//!
//! The formulation is our own.

use super::contexts::{Cheapest, Contexts};
use crate::analysis::{Derivation, settle};
use crate::base::limits::{Budget, Limit};
use crate::grammar::{Nonterminal, Occurrence, Symbol, Terminal};

/// The work for one production, besides that of looking along its body from each of its symbols.
const WORK_PER_PRODUCTION: usize = 8;

/// Why the lookahead follows a nonterminal A: the three rules of FOLLOW.
#[derive(Clone, Copy)]
enum Follows {
    /// A is the start symbol, and the lookahead is the end marker.
    AtEnd,
    /// In `B → α A β`, the lookahead can begin β.
    FromRest(Occurrence),
    /// In `B → α A β`, β is nullable and the lookahead follows B.
    FromHead(Occurrence),
}

/// The foot of a path, as far up as is needed to put the lookahead after the nonterminal.
#[derive(Default)]
pub struct FollowPath {
    pub places: Vec<Occurrence>,
    /// The index of the place whose β has to begin with the lookahead. `None` if the input ends there.
    pub supplier: Option<usize>,
}

pub struct LookaheadContexts<'a> {
    pub contexts: &'a Contexts<'a>,
    lookahead: Terminal,
    /// Each nonterminal's shortest string that begins with the lookahead, and the symbol of a body that supplies it.
    starting: Cheapest<Occurrence>,
    /// Each nonterminal's shortest context in which the lookahead comes right after it.
    followed: Cheapest<Follows>,
}

impl<'a> LookaheadContexts<'a> {
    pub fn new(
        contexts: &'a Contexts<'a>,
        lookahead: Terminal,
        budget: &mut Budget,
    ) -> Result<LookaheadContexts<'a>, Limit> {
        for production in contexts.analysis.grammar.productions.values() {
            let pairs = production.body.len().saturating_pow(2);
            budget.spend(pairs.saturating_add(WORK_PER_PRODUCTION))?;
        }
        let mut found = LookaheadContexts {
            contexts,
            lookahead,
            starting: Cheapest::default(),
            followed: Cheapest::default(),
        };
        found.starting = found.solve_starting();
        found.followed = found.solve_followed();
        Ok(found)
    }

    /// From the bodies that have the lookahead itself at the front, up to the nonterminals that can begin with those.
    fn solve_starting(&self) -> Cheapest<Occurrence> {
        let grammar = &self.contexts.analysis.grammar;
        let first = &self.contexts.analysis.first;
        let shortest = &self.contexts.shortest;
        let mut seeds = Vec::new();
        for production in grammar.productions.ids() {
            let body = grammar.body(production);
            let leading = first.leading(body);
            if leading.last() == Some(&self.lookahead.into())
                && let Some(length) = shortest.length(body)
            {
                let index = leading.len() - 1;
                let place = Occurrence { production, index };
                seeds.push((grammar.head(production), length, place));
            }
        }
        settle(grammar, seeds, |inner, cost, offers| {
            for &place in grammar.occurrences(inner) {
                if first.all_nullable(grammar.before(place))
                    && let Some(after) = shortest.length(grammar.after(place))
                {
                    let head = grammar.head(place.production);
                    offers.push((head, cost.saturating_add(after), place));
                }
            }
        })
    }

    /// From the places that have the lookahead after them, down to the nonterminals that can end those.
    fn solve_followed(&self) -> Cheapest<Follows> {
        let contexts = self.contexts;
        let (grammar, first) = (&contexts.analysis.grammar, &contexts.analysis.first);
        let mut seeds = Vec::new();
        for used in contexts.uses_under.values().flatten() {
            if let Some(length) = self.length_if_rest_supplies(used.place) {
                seeds.push((used.nonterminal, length, Follows::FromRest(used.place)));
            }
        }
        if self.lookahead == grammar.end() && !grammar.augmented {
            seeds.push((grammar.start, 0, Follows::AtEnd));
        }
        settle(grammar, seeds, |head, cost, offers| {
            for used in &contexts.uses_under[head] {
                if first.all_nullable(grammar.after(used.place)) {
                    let cost = cost.saturating_add(used.beside);
                    offers.push((used.nonterminal, cost, Follows::FromHead(used.place)));
                }
            }
        })
    }

    /// For a place `B → α A β`: the length of A's shortest context in which β begins with the lookahead.
    fn length_if_rest_supplies(&self, place: Occurrence) -> Option<u64> {
        let contexts = self.contexts;
        let grammar = &contexts.analysis.grammar;
        let around_b = contexts.length_around(grammar.head(place.production))?;
        let alpha = contexts.shortest.length(grammar.before(place))?;
        let (beta, _) = self.shortest_start(grammar.after(place))?;
        Some(around_b.saturating_add(alpha).saturating_add(beta))
    }

    /// The least length of a string of `symbols` that begins with the lookahead, and which symbol supplies that.
    pub fn shortest_start(&self, symbols: &[Symbol]) -> Option<(u64, usize)> {
        let length_from = |index: usize| {
            let own = match symbols[index] {
                Symbol::Terminal(terminal) if terminal == self.lookahead => 1,
                Symbol::Terminal(_) => return None,
                Symbol::Nonterminal(nonterminal) => self.starting[nonterminal]?.0,
            };
            let rest = self.contexts.shortest.length(&symbols[index + 1..])?;
            Some((own.saturating_add(rest), index))
        };
        let leading = self.contexts.analysis.first.leading(symbols);
        (0..leading.len()).filter_map(length_from).min()
    }

    /// Whether `symbols` derive a string of terminals that begins with the lookahead.
    pub fn can_start(&self, symbols: &[Symbol]) -> bool {
        self.shortest_start(symbols).is_some()
    }

    /// Whether the lookahead comes right after `nonterminal` in the derivation of some sentence.
    pub fn can_follow(&self, nonterminal: Nonterminal) -> bool {
        self.followed[nonterminal].is_some()
    }

    /// Continues `derivation` with the shortest string of `symbols` that begins with the lookahead. There must be one.
    pub fn derive_starting(
        &self,
        symbols: &[Symbol],
        derivation: &mut Derivation,
    ) -> Result<(), Limit> {
        let contexts = self.contexts;
        let grammar = &contexts.analysis.grammar;
        let mut symbols = symbols;
        let (_, mut supplier) = self
            .shortest_start(symbols)
            .expect("these symbols can begin with the lookahead");
        // Go down to the lookahead itself. What stands to the left vanishes, and what stands to the right waits.
        let mut waiting = Vec::new();
        while let Symbol::Nonterminal(inner) = symbols[supplier] {
            contexts.derive_shortest(&symbols[..supplier], derivation)?;
            waiting.push(&symbols[supplier + 1..]);
            let (_, place) = self.starting[inner].expect("a supplier begins with the lookahead");
            derivation.steps.push(place.production);
            grammar.limits.example_steps.check(derivation.steps.len())?;
            symbols = grammar.body(place.production);
            supplier = place.index;
        }
        contexts.derive_shortest(symbols, derivation)?;
        while let Some(rest) = waiting.pop() {
            contexts.derive_shortest(rest, derivation)?;
        }
        Ok(())
    }

    /// The path up from `nonterminal` by which the lookahead follows it.
    pub fn follow_path(
        &self,
        nonterminal: Nonterminal,
        budget: &mut Budget,
    ) -> Result<FollowPath, Limit> {
        let mut path = FollowPath::default();
        let mut current = nonterminal;
        while path.supplier.is_none() {
            let place = match self.followed[current] {
                Some((_, Follows::FromHead(place))) => place,
                Some((_, Follows::FromRest(place))) => {
                    path.supplier = Some(path.places.len());
                    place
                }
                Some((_, Follows::AtEnd)) | None => break,
            };
            budget.spend(1)?;
            path.places.push(place);
            current = self.contexts.analysis.grammar.head(place.production);
        }
        Ok(path)
    }
}
