//! Why a terminal is in a FOLLOW set, or is not.
//!
//! A breadth-first search goes up from the nonterminal, through the bodies that it can end, until it meets a place
//! where the terminal can come next. For `S → A b`, `A → a B` and `B → c`, the chain for `b` in FOLLOW(B) is:
//!
//! ```text
//! S → [A] b    the source: b comes right after A
//! A → a [B]    a tail: FOLLOW(B) includes FOLLOW(A)
//! ```
//!
//! The rules are those of Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.4.2. The search is our own.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::explainer::{Explainer, reasons_at};
use super::first::{Supplier, chain_reasons};
use super::forms::Forms;
use super::reason::{Claim, Reason, Why};
use crate::base::limits::Limit;
use crate::grammar::{Nonterminal, Occurrence, Symbol, Terminal};

/// How a terminal comes to follow a nonterminal.
struct FollowChain {
    /// The place that the terminal can come right after; `None` for the end marker after the start symbol.
    source: Option<Occurrence>,
    /// How the symbols after the source start with the terminal.
    supplier: Supplier,
    /// From the source down to the nonterminal. Each place can end its body.
    tails: Vec<Occurrence>,
}

/// The rules that a search may pass through.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rules {
    Reachable,
    All,
}

impl Explainer<'_> {
    pub fn follow(&self, target: Nonterminal, terminal: Terminal) -> Why {
        if !self.analysis.follow[target].contains(terminal) {
            return self.not_in_follow(target, terminal);
        }
        let claim = Claim::InFollow(target, terminal);
        if let Some(chain) = self.follow_chain(target, terminal, Rules::Reachable) {
            return Why {
                claim,
                reasons: follow_reasons(&chain, terminal),
                forms: self.derive_follow(&chain),
            };
        }
        let chain = self
            .follow_chain(target, terminal, Rules::All)
            .expect("it is a member");
        let mut reasons = vec![Reason::FromUnreachableRule];
        reasons.extend(follow_reasons(&chain, terminal));
        Why::without_derivation(claim, reasons)
    }

    pub fn epsilon_in_follow(&self, target: Nonterminal) -> Why {
        Why::without_derivation(
            Claim::EpsilonNotInFollow(target),
            vec![Reason::LookaheadIsNeverEpsilon],
        )
    }

    fn follow_chain(
        &self,
        target: Nonterminal,
        terminal: Terminal,
        rules: Rules,
    ) -> Option<FollowChain> {
        let grammar = self.grammar;
        // For each head that the search has met, the place in its body that leads back towards `target`.
        let mut way_down: FxHashMap<Nonterminal, Occurrence> = FxHashMap::default();
        let mut queue = VecDeque::from([target]);
        while let Some(inner) = queue.pop_front() {
            let places = self.places_to_search(inner, rules);
            let source = self.source_among(&places, terminal);
            let ends_input =
                inner == grammar.start && terminal == grammar.end() && !grammar.augmented;
            if source.is_some() || ends_input {
                let supplier = match source {
                    Some(place) => self.supplier(grammar.after(place), terminal),
                    None => Supplier::default(),
                };
                let tails = self.tails_below(inner, &way_down);
                return Some(FollowChain {
                    source,
                    supplier,
                    tails,
                });
            }
            for place in places {
                let head = grammar.head(place.production);
                let is_new = head != target && !way_down.contains_key(&head);
                if is_new && self.analysis.first.all_nullable(grammar.after(place)) {
                    way_down.insert(head, place);
                    queue.push_back(head);
                }
            }
        }
        None
    }

    fn places_to_search(&self, nonterminal: Nonterminal, rules: Rules) -> Vec<Occurrence> {
        let grammar = self.grammar;
        let is_nullable = self.analysis.first.nullable[nonterminal];
        let mut places = Vec::new();
        for &place in grammar.occurrences(nonterminal) {
            let is_allowed =
                rules == Rules::All || self.is_reachable(grammar.head(place.production));
            // In a run of nullable copies, the last two see all that the others do, and looking from each is quadratic.
            let is_repeated =
                is_nullable && grammar.after(place).starts_with(&[nonterminal.into(); 2]);
            if is_allowed && !is_repeated {
                places.push(place);
            }
        }
        places
    }

    /// A place that `terminal` can come right after. One where it is written next is the plainest.
    fn source_among(&self, places: &[Occurrence], terminal: Terminal) -> Option<Occurrence> {
        let mut source = None;
        for &place in places {
            let after = self.grammar.after(place);
            if after.first() == Some(&terminal.into()) {
                return Some(place);
            }
            if source.is_none() && self.analysis.first.starts_with(after, terminal) {
                source = Some(place);
            }
        }
        source
    }

    fn tails_below(
        &self,
        top: Nonterminal,
        way_down: &FxHashMap<Nonterminal, Occurrence>,
    ) -> Vec<Occurrence> {
        let mut tails = Vec::new();
        let mut head = top;
        while let Some(&place) = way_down.get(&head) {
            tails.push(place);
            head = self.nonterminal_at(place);
        }
        tails
    }

    fn nonterminal_at(&self, place: Occurrence) -> Nonterminal {
        let symbol = self.grammar.body(place.production)[place.index];
        symbol
            .nonterminal()
            .expect("only a nonterminal has a FOLLOW set")
    }

    /// From the start symbol to a form in which the terminal stands right after the nonterminal.
    fn derive_follow(&self, chain: &FollowChain) -> Result<Vec<Vec<Symbol>>, Limit> {
        if !self.derives {
            return Ok(Vec::new());
        }
        let grammar = self.grammar;
        let mut way_up = Vec::new();
        let mut next = chain.source;
        while let Some(place) = next {
            way_up.push(place);
            next = self.reached_at[grammar.head(place.production)];
        }

        let mut forms = Forms::new(
            grammar,
            &self.shortest,
            grammar.goal(),
            &self.room_for_forms,
        );
        let mut at = 0;
        for place in way_up.iter().rev() {
            forms.expand(at, place.production)?;
            at += place.index;
        }
        for &place in &chain.tails {
            forms.expand(at, place.production)?;
            at += place.index;
            forms.vanish(at + 1, grammar.after(place).len())?;
        }
        forms.vanish(at + 1, chain.supplier.skipped)?;
        forms.bring_forward(at + 1, &chain.supplier.chain)?;
        Ok(forms.finish())
    }

    fn not_in_follow(&self, target: Nonterminal, terminal: Terminal) -> Why {
        let grammar = self.grammar;
        let mut reasons = reasons_at(grammar.occurrences(target), |place| {
            self.all_that_follows(place)
        });
        if reasons.is_empty() {
            reasons.push(Reason::InNoBody(target));
        }
        if target == grammar.start {
            if grammar.augmented {
                reasons.push(Reason::StartGetsNothing);
            } else {
                reasons.push(Reason::StartGetsOnlyEndMarker);
            }
        }
        Why::without_derivation(Claim::NotInFollow(target, terminal), reasons)
    }

    /// What one place adds to the FOLLOW set of the nonterminal that stands there.
    fn all_that_follows(&self, place: Occurrence) -> Reason {
        let head = self.grammar.head(place.production);
        let inherited = if head == self.nonterminal_at(place) {
            None
        } else {
            Some(self.follow_set(head))
        };
        let leading = self.analysis.first.leading(self.grammar.after(place));
        match (leading, self.blocker(leading)) {
            ([], _) => Reason::OnlyInherits { place, inherited },
            (&[Symbol::Terminal(next)], _) => Reason::OnlyNextTerminal { place, next },
            (_, None) => Reason::OnlyFirstAndInherited {
                place,
                first: self.first_set(leading),
                inherited,
            },
            (_, Some(blocker)) => Reason::OnlyFirst {
                place,
                first: self.first_set(leading),
                blocker,
            },
        }
    }
}

fn follow_reasons(chain: &FollowChain, terminal: Terminal) -> Vec<Reason> {
    let mut reasons = chain_reasons(&chain.supplier.chain, terminal);
    reasons.push(match chain.source {
        Some(place) => Reason::ComesAfter {
            place,
            skipped: chain.supplier.skipped,
            terminal,
        },
        None => Reason::EndMarkerFollowsStart,
    });
    for &place in &chain.tails {
        reasons.push(Reason::Ends { place, terminal });
    }
    reasons
}
