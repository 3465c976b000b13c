//! Hints, which point a student at a rule and give no answer away.

use super::reasons::quote_at;
use crate::explain::why::{Claim, Reason, Why};
use crate::grammar::Grammar;

/// The rule that the last reason applies, told without its result.
pub fn hint(grammar: &Grammar, why: &Why) -> String {
    match (&why.claim, why.reasons.last()) {
        (Claim::Nullable(_), _) => {
            "A nonterminal is nullable if it has a body that is empty, or all nullable.".into()
        }
        (Claim::NotNullable(_), _) => {
            "A nonterminal is nullable only if it has a body in which every symbol is nullable."
                .into()
        }
        (Claim::NotInFirst(..), _) => {
            "FIRST stops at the first symbol of each body that is not nullable.".into()
        }
        (&Claim::NotInFollow(target, _), _) => {
            format!(
                "Check each member against the places where {} stands in a body.",
                grammar.quote(target)
            )
        }
        (Claim::NotInCell(..), _) => {
            "A production goes only under FIRST of its body, and under FOLLOW of its head \
                                      if the body is nullable."
                .into()
        }
        (_, Some(Reason::Starts { place, .. })) => {
            format!(
                "Look again at what the body of production {} can start with.",
                place.production.number()
            )
        }
        (_, Some(&Reason::ComesAfter { place, .. })) => format!(
            "Look again at what can come after {} in production {}.",
            quote_at(grammar, place),
            place.production.number()
        ),
        (_, Some(&Reason::Ends { place, .. })) => format!(
            "Where {} can end a body, it inherits the head's FOLLOW set: see production {}.",
            quote_at(grammar, place),
            place.production.number()
        ),
        (_, Some(Reason::EndMarkerFollowsStart)) => {
            "There is a rule for the start symbol's FOLLOW set.".into()
        }
        (_, Some(Reason::SelectedByFirst { .. })) => {
            "A production goes in the column of each terminal that its body can start with.".into()
        }
        (_, Some(Reason::SelectedByFollow { .. })) => {
            "A production whose body is nullable also goes in each column of its head's FOLLOW set."
                .into()
        }
        _ => String::new(),
    }
}
