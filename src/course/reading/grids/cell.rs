//! What one cell's text looks like.

use super::titles::{Title, title};
use crate::notation::ARROWS;

/// `3`, `3.` or `(3)`.
pub fn number(text: &str) -> Option<usize> {
    let digits = text
        .trim_start_matches('(')
        .trim_end_matches(['.', ')', ':']);
    digits.parse().ok()
}

/// `3`, `I3`, `I₃`, `q3` or `State 3`, as `3`.
pub fn state(text: &str) -> Option<String> {
    let text = text.trim_end_matches([':', '.']);
    let digits = text.trim_start_matches(|c: char| c.is_alphabetic() || " _{".contains(c));
    let word = text[..text.len() - digits.len()].trim_end_matches([' ', '_', '{']);
    if !matches!(word, "" | "I" | "i" | "S" | "s" | "q" | "Q") && title(word) != Title::State {
        return None;
    }
    let mut name = String::new();
    for digit in digits.trim_end_matches('}').chars() {
        match "₀₁₂₃₄₅₆₇₈₉".chars().position(|low| low == digit) {
            Some(value) => name += &value.to_string(),
            // LALR(1) states are often named for those that they merge, as in `3-6`.
            None if digit.is_ascii_digit() || (!name.is_empty() && "-,/".contains(digit)) => {
                name.push(digit)
            }
            None => return None,
        }
    }
    (!name.is_empty()).then_some(name)
}

/// What stands before and after the first arrow.
pub fn at_arrow(text: &str) -> Option<(&str, &str)> {
    let found = ARROWS
        .iter()
        .filter_map(|arrow| Some((text.find(arrow)?, arrow.len())));
    let (at, length) = found.min_by_key(|&(at, _)| at)?;
    let head = text[..at].trim_end_matches('-');
    Some((head.trim(), text[at + length..].trim()))
}

pub fn has_arrow(text: &str) -> bool {
    at_arrow(text).is_some()
}

/// Whether a line starts a production or an item. Its arrow may have wrapped to the line below.
pub fn starts_a_rule(line: &str, below: &str) -> bool {
    match at_arrow(line) {
        Some((head, _)) => !head.is_empty(),
        None => !line.is_empty() && at_arrow(below).is_some_and(|(head, _)| head.is_empty()),
    }
}

/// Whether it could be one symbol.
pub fn is_symbol(text: &str) -> bool {
    let is_wrapped =
        text.starts_with(['<', '⟨', '"', '\'']) && text.ends_with(['>', '⟩', '"', '\'']);
    !text.is_empty() && (is_wrapped || !text.contains(char::is_whitespace))
}

pub fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "--" | "---" | "–" | "—" | "−")
}

/// Its words, where one in quotes or in angle brackets may hold spaces.
pub fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let from = wrapped_length(rest).unwrap_or(0);
        let end = rest[from..]
            .find(char::is_whitespace)
            .map_or(rest.len(), |at| from + at);
        words.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    words
}

/// The length of the `"a b"` or `<a b>` that `text` starts with.
fn wrapped_length(text: &str) -> Option<usize> {
    if let Some(inside) = text.strip_prefix('"') {
        return Some(inside.find('"')? + 2);
    }
    let inside = text.strip_prefix('<')?;
    let length = inside.find(['<', '>'])?;
    let name = &inside[..length];
    let is_name = name.starts_with(char::is_alphabetic) && !name.ends_with(char::is_whitespace);
    (is_name && inside[length..].starts_with('>')).then_some(length + 2)
}

/// Our own words that a narrow column has broken, as in `accep` and `t`, made whole. The rest is put on one line.
pub fn mended(text: &str) -> String {
    const OWN_WORDS: [&str; 6] = ["accept", "match", "shift", "reduce", "error:", "blank"];
    let mut whole = String::new();
    for word in text.split_whitespace() {
        let start = whole.rsplit(' ').next().unwrap_or_default();
        let is_broken = OWN_WORDS
            .iter()
            .any(|own| own.strip_prefix(start) == Some(word));
        if !is_broken && !whole.is_empty() {
            whole.push(' ');
        }
        whole.push_str(word);
    }
    whole
}
