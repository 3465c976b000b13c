//! Words what to do about a conflict.

use crate::base::advice::{Advice, Deed, Offer};
use crate::base::wording::{agree, code};
use crate::explain::Remedy;
use crate::grammar::Grammar;

/// The remedy, and `fix_command` if that can try it.
pub fn advice(grammar: &Grammar, remedy: &Remedy, fix_command: &str) -> Advice {
    let by_hand = by_hand(grammar, remedy);
    if !remedy.can_be_automated() {
        return by_hand.into();
    }
    let offer = Offer::new(
        format!("run\n  {fix_command}"),
        "repair the grammar",
        Deed::Repair,
    );
    Advice::of(format!("{by_hand}. To have it tried for you, "), offer)
}

fn by_hand(grammar: &Grammar, remedy: &Remedy) -> String {
    match remedy {
        Remedy::Prefer {
            production,
            lookahead,
        } => {
            let choice = match grammar.helper(grammar.head(*production)) {
                Some(_) => "the optional part".into(),
                None => production.number().to_string(),
            };
            format!(
                "parsers take {choice}, so that each {} goes with the nearest place that allows \
                 one. The trace does the same",
                grammar.quote(*lookahead)
            )
        }
        Remedy::AddBaseCase => "give it a production that does not begin with itself, then remove \
                                the left recursion"
            .into(),
        Remedy::RemoveLeftRecursion => format!(
            "remove the left recursion: `A → A α | β` becomes `A → β A'` and `A' → α A' | {}`",
            grammar.epsilon
        ),
        Remedy::DisambiguateAndRemoveLeftRecursion => {
            "make it unambiguous (for operators, one rule for each level of precedence), then \
             remove the left recursion"
                .into()
        }
        Remedy::Disambiguate => "no amount of lookahead can choose between two trees, so rewrite \
                                 the rules to allow only one"
            .into(),
        Remedy::Factor {
            prefix,
            stays_ambiguous,
        } => {
            let prefix = code(grammar.spell(prefix));
            let mut text = format!("factor out {prefix}, so that the choice comes after it");
            if *stays_ambiguous {
                text += ". The ambiguity will remain, so decide which tree is meant";
            }
            text
        }
        Remedy::SubstituteFronts(fronts) => format!(
            "replace {} here by {} alternatives, then factor out what they share",
            grammar.quote_all(fronts.iter().copied(), "and"),
            agree(fronts.len(), "its", "their")
        ),
        Remedy::SubstituteBefore {
            nonterminal,
            lookahead,
        } => format!(
            "where {} follows {}, write out its alternatives in its place, then factor",
            grammar.quote(*lookahead),
            code(grammar.as_written(&[(*nonterminal).into()]))
        ),
    }
}
