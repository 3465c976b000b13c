//! Checks the productions and handles that stand beside a derivation's forms.
//!
//! Each may stand beside the form that it gives, or beside the one that it is applied to, but in the same way
//! throughout:
//!
//! ```text
//! S                        S       S → a S
//! a S     S → a S          a S     S → ε
//! a       S → ε            a
//! ```
//!
//! The forms alone earn the mark. A reason that does not fit them is left for a person to judge.

use rustc_hash::FxHashMap;

use super::forms::{self, Form};
use super::key::Key;
use crate::base::diagnostic::Diagnostic;
use crate::base::wording::code;
use crate::course::sheet::{Answer, Reason};
use crate::course::vocabulary::{EndMarker, Entry};
use crate::grammar::ProductionId;
use crate::notation::ARROWS;

/// A production is looked for after at most so many words, as in `by using rule 2`.
const LEADING_WORDS: usize = 5;
/// An unknown word with fewer letters is more likely a misspelt symbol than a remark.
const LETTERS_IN_A_WORD: usize = 4;

/// `steps` leads from each of `forms` to the next.
pub fn check(key: &Key, answer: &Answer, forms: &[Form], steps: &[Entry]) -> Option<Diagnostic> {
    let mut reasons = answer.reasons.clone();
    let mut places = FxHashMap::default();
    for (place, form) in forms.iter().enumerate() {
        places.insert(&form.symbols, place);
        if let Some(remark) = &form.remark {
            reasons.push(Reason {
                form: form.text.clone(),
                text: remark.clone(),
            });
        }
    }
    reasons.retain(|reason| is_claim(key, &reason.text));

    // `back` is 1 for the step that gives a form, and 0 for the one that is applied to it.
    let misfits = |back: usize| {
        let fits = |reason: &Reason| {
            let place = places.get(&forms::symbols(key, &reason.form));
            let step = place.and_then(|place| steps.get(place.checked_sub(back)?));
            matches!(step, Some(&Entry::Production(production)) if names(key, &reason.text, production))
        };
        Vec::from_iter(reasons.iter().filter(|reason| !fits(reason)))
    };
    let fewest = std::cmp::min_by_key(misfits(1), misfits(0), Vec::len);
    let reason = fewest.first()?;
    let message = format!(
        "{}, beside {}, does not fit that step; only the forms are marked",
        code(&reason.text),
        code(&reason.form)
    );
    Some(
        answer
            .warning(message)
            .help("write the production that the step uses, as in `A -> a B`"),
    )
}

/// Whether it may name a production or a handle, and is no mere remark.
fn is_claim(key: &Key, text: &str) -> bool {
    let last_word = text.rsplit(' ').next().unwrap_or_default();
    let is_number = last_word
        .trim_matches(['(', ')', '[', ']', '.'])
        .parse::<usize>()
        .is_ok();
    let has_arrow = ARROWS.iter().any(|arrow| text.contains(arrow));
    let mut words = text.split(|c: char| !c.is_alphabetic());
    let is_prose = words.any(|word| word.len() >= LETTERS_IN_A_WORD)
        && key.vocabulary.symbols(text, EndMarker::Possible).is_err();
    let is_blank = text.chars().all(|c| "-–—/ ".contains(c));
    has_arrow || is_number || !(is_prose || is_blank)
}

/// Whether `text` is the production, its number or its body, after any words and in any brackets.
fn names(key: &Key, text: &str, production: ProductionId) -> bool {
    let grammar = key.grammar;
    let head = grammar.head(production);
    let is_it = |text: &str, head_of_body| {
        let said = key.vocabulary.production(text, head_of_body);
        said.is_some_and(|said| {
            grammar.head(said) == head && grammar.body(said) == grammar.body(production)
        })
    };
    if is_it(text, Some(head)) {
        return true;
    }
    let unopened = text.strip_prefix(['(', '[']).unwrap_or(text);
    let unbracketed = unopened.strip_suffix([')', ']']).unwrap_or(unopened);
    for mut rest in [text, unbracketed] {
        for _ in 0..=LEADING_WORDS {
            if is_it(rest, None) {
                return true;
            }
            // The `2` of `A -> 2` is no production's number.
            match rest.split_once(' ') {
                Some((word, after)) if !ARROWS.iter().any(|arrow| word.contains(arrow)) => {
                    rest = after
                }
                _ => break,
            }
        }
    }
    false
}
