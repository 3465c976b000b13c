//! Small pieces of English that every message uses.

use std::fmt::Display;

/// A symbol inside a sentence is cut short after this many characters.
const LONGEST_QUOTE: usize = 60;

/// A misspelling has about one wrong character in this many, at most.
const CHARACTERS_PER_SLIP: usize = 3;

/// Nobody types a word of more characters than this, so a longer one may differ only in letter case.
const LONGEST_TYPED_WORD: usize = 64;

/// The most bytes that one character takes.
const CHARACTER_BYTES: usize = 4;

/// `1234567` as `1,234,567`.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 conflict`, `2 conflicts`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), agree(number, "", "s"))
}

pub fn agree<'a>(number: usize, one: &'a str, many: &'a str) -> &'a str {
    if number == 1 { one } else { many }
}

/// A symbol inside a sentence, cut short if it is very long.
pub fn code(text: impl AsRef<str>) -> String {
    format!("`{}`", clipped(text.as_ref(), LONGEST_QUOTE))
}

pub fn clipped(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `a, b and c`. A long list ends with a count.
pub fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    const SHOWN: usize = 16;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items
        .by_ref()
        .take(SHOWN)
        .map(|item| item.to_string())
        .collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{} more", grouped(more))),
    }
    match shown.split_last() {
        None => String::new(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

/// The candidate that `word` is most plausibly a misspelling of.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lowered = word.to_lowercase();
    let length = lowered.chars().count();
    let allowed = if length > LONGEST_TYPED_WORD {
        0
    } else {
        (length + 1) / CHARACTERS_PER_SLIP
    };
    let mut close = Vec::new();
    for candidate in candidates {
        // Measuring a distance is quadratic, so lengths rule out what they can.
        if candidate.len() > CHARACTER_BYTES * LONGEST_TYPED_WORD
            || candidate.len().abs_diff(word.len()) > CHARACTER_BYTES * allowed
        {
            continue;
        }
        let distance = strsim::osa_distance(&lowered, &candidate.to_lowercase());
        if distance <= allowed {
            close.push((distance, candidate));
        }
    }
    // Letter case only breaks a tie.
    let (_, best) = close
        .into_iter()
        .min_by_key(|&(distance, candidate)| (distance, strsim::osa_distance(word, candidate)))?;
    Some(best)
}

/// As [`nearest`], for text in an input. There only a word can be misspelt: `3a` is no slip for `3`, nor `ax` for `a`.
/// Any symbol can be in the wrong case.
pub fn nearest_symbol<'a>(
    text: &str,
    symbols: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let lowered = text.to_lowercase();
    let could_be_meant = |symbol: &&str| {
        let is_word = symbol.matches(char::is_alphabetic).count() > 1;
        is_word || symbol.to_lowercase() == lowered
    };
    nearest(text, symbols.into_iter().filter(could_be_meant))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_close_name_is_offered() {
        assert_eq!(
            nearest("else_part", ["stat", "else-part"]),
            Some("else-part")
        );
        assert_eq!(nearest("zebra", ["stat", "else-part"]), None);
    }
}
