//! The signs of ABNF, the notation of the RFCs.

use super::sample::{Sample, after_name, unquoted_words};
use crate::notation::spelling::name_length;

/// In a compact grammar `*FT` is three symbols, so a star repeats only a name of at least this many letters.
const SHORTEST_REPEATED_NAME: usize = 3;

/// A file that has only quotes, `/` and brackets means the same in EBNF, and is read as that.
pub fn is_abnf(sample: &Sample, line: &str) -> bool {
    let is_named = sample.extension == "abnf";
    let body = match after_name(line).and_then(|rest| rest.strip_prefix('=')) {
        Some(body) => body,
        None if is_named || line.starts_with('/') => line,
        None => return false,
    };
    let words = unquoted_words(body);
    // EBNF's bar and its last semicolon rule ABNF out.
    let is_ebnf =
        |word: &String| word.contains('|') || (word.ends_with(';') && body.ends_with(';'));
    if !is_named && words.iter().any(is_ebnf) {
        return false;
    }
    let adds_alternatives = line.contains(" =/ ") && body.starts_with('/');
    adds_alternatives || words.iter().any(|word| is_sign(sample, word))
}

fn is_sign(sample: &Sample, word: &str) -> bool {
    let word = word.trim_start_matches(['(', '[']);
    let uncounted = word.trim_start_matches(|c: char| c.is_ascii_digit());
    if is_code(uncounted) {
        return true;
    }
    let repeated = uncounted.strip_prefix('*').unwrap_or_default();
    let has_count = uncounted != word;
    if sample.extension == "abnf" {
        return !repeated.is_empty() || has_count || word.starts_with([';', '%', '<']);
    }
    // In `3*"a"` the count is ISO's, but nobody asks for `1*` of a thing there.
    if has_count {
        return word.starts_with("1*") && !repeated.is_empty();
    }
    sample.has_double_quotes
        && (repeated.starts_with('(') || name_length(repeated) >= SHORTEST_REPEATED_NAME)
}

/// `%x41`, `%d65` or `%b1000001`.
fn is_code(word: &str) -> bool {
    matches!(word.as_bytes(), [b'%', b'x' | b'd' | b'b', digit, ..] if digit.is_ascii_hexdigit())
}
