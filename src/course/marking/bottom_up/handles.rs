//! Checks the column of handles in a bottom-up trace whose other columns are right.
//!
//! A handle stands in the row that reduces it, or in the row after. One that does not is left for a person to judge.

use rustc_hash::FxHashMap;

use super::walk::Walk;
use crate::base::diagnostic::Diagnostic;
use crate::base::wording::code;
use crate::course::sheet::{Answer, WrittenRow};
use crate::course::vocabulary::EndMarker;

const NO_HANDLES: [&str; 5] = ["", "-", "–", "—", "none"];

pub fn check(walk: &Walk, answer: &Answer, rows: &[WrittenRow]) -> Option<Diagnostic> {
    let reduced: FxHashMap<usize, usize> = walk.reductions.iter().copied().collect();
    let first_misfit = |delay: usize| {
        for (index, row) in rows.iter().enumerate() {
            let text = row.handle.as_deref().unwrap_or_default().trim();
            let rule = index
                .checked_sub(delay)
                .and_then(|index| reduced.get(&index));
            let fits = match rule {
                Some(&number) => is_handle(walk, text, number),
                // The row that accepts may reduce `S' → S`.
                None => index + 1 == rows.len() && is_handle(walk, text, 0),
            };
            if !fits && !NO_HANDLES.contains(&text) {
                return Some((index, text));
            }
        }
        None
    };
    let (index, text) = first_misfit(0)?.max(first_misfit(1)?);
    let message = format!(
        "{} is not the handle in row {} of this trace; only the other columns are marked",
        code(text),
        index + 1
    );
    Some(
        answer
            .warning(message)
            .help("write the body of the production that the row reduces by"),
    )
}

/// Whether `text` is the rule with this number, or its body.
fn is_handle(walk: &Walk, text: &str, number: usize) -> bool {
    let reader = walk.reader;
    let Some(rule) = reader.truth.numbered(number) else {
        return false;
    };
    let symbols = reader.key.vocabulary.symbols(text, EndMarker::Impossible);
    symbols.is_ok_and(|symbols| symbols == reader.truth.table.augmented.body(rule))
        || reader.rule(text).is_some_and(|twins| twins.contains(&rule))
}
