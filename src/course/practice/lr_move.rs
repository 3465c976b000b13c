//! Reads a shift-reduce move however it is spelled: `s`, `shift 5`, `r2`, `2`, `reduce by E -> T`, `acc`.

use crate::course::vocabulary::Vocabulary;
use crate::grammar::ProductionId;
use crate::parsing::lr::{Augmented, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift,
    Reduce(ProductionId),
    Accept,
}

pub struct Pick {
    pub made: Move,
    /// The state that a shift names, in the student's numbers.
    pub state: Option<usize>,
}

/// With a table, productions have its numbers. A shift may name `lookahead`.
pub fn read(
    answer: &str,
    vocabulary: &Vocabulary,
    augmented: Option<&Augmented>,
    lookahead: &str,
) -> Option<Pick> {
    let plain = |made| Some(Pick { made, state: None });
    if ["a", "acc", "accept"].contains(&answer.to_lowercase().as_str()) {
        return plain(Move::Accept);
    }
    let shifted = after(answer, "shift").or(after(answer, "s"));
    if let Some(rest) = shifted {
        let number = after(rest, "to").unwrap_or(rest);
        let number = after(number, "state").unwrap_or(number);
        // `shift 1` names the token, if that is what comes next.
        if rest.is_empty() || rest == lookahead {
            return plain(Move::Shift);
        } else if let Ok(state) = number.parse() {
            return Some(Pick {
                made: Move::Shift,
                state: Some(state),
            });
        }
    }
    // A head may itself start with `r`, so the answer as it stands is tried first.
    let reduced = after(answer, "reduce").or(after(answer, "r"));
    let reduced_by = reduced.and_then(|rest| after(rest, "by"));
    for text in [Some(answer), reduced, reduced_by].into_iter().flatten() {
        let digits = text.trim_matches(['(', ')', '.', 'p', 'r', 'P', 'R', ' ']);
        let production = match (digits.parse::<usize>(), augmented) {
            (Ok(0), Some(_)) => return plain(Move::Accept),
            (Ok(number), Some(augmented)) => augmented.written(augmented.rules().nth(number)?),
            _ => vocabulary.production(text, None),
        };
        if let Some(production) = production {
            let is_start = augmented
                .is_some_and(|augmented| augmented.written(Rule::START) == Some(production));
            return plain(if is_start {
                Move::Accept
            } else {
                Move::Reduce(production)
            });
        }
    }
    None
}

/// What follows `word`, in either letter case.
fn after<'t>(text: &'t str, word: &str) -> Option<&'t str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}
