//! The start of a file, and the ways of looking at a line that the signs of several formats share.

use crate::notation::spelling::{name_length, quoted_length};

/// A format shows within this many bytes. Looking no further keeps a large plain file quick.
const SAMPLE_BYTES: usize = 32_768;

/// What a sign may look at, besides its line.
pub struct Sample<'a> {
    pub extension: &'a str,
    pub has_sections: bool,
    pub has_tokens: bool,
    /// Whether some line is a rule with a textbook's arrow. Then any code is likely to be an example beside it.
    pub has_arrows: bool,
    pub has_quotes: bool,
    pub has_double_quotes: bool,
    pub is_happy: bool,
    /// Whether some line ends as Ohm's alternatives do, with `-- name`.
    pub has_case_names: bool,
}

impl<'a> Sample<'a> {
    pub fn of(extension: &'a str, text: &str) -> Sample<'a> {
        Sample {
            extension,
            has_sections: text.starts_with("%%") || text.contains("\n%%"),
            has_tokens: text.contains("%token"),
            has_arrows: text.lines().any(is_textbook_rule),
            has_quotes: text.contains(['"', '\'']),
            has_double_quotes: text.contains('"'),
            is_happy: text.contains("%tokentype"),
            has_case_names: text.lines().any(ends_with_case_name),
        }
    }
}

/// As much of a file as is looked at.
pub fn opening(text: &str) -> &str {
    let mut end = text.len().min(SAMPLE_BYTES);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    &text[..end]
}

fn ends_with_case_name(line: &str) -> bool {
    match line.split_once(" -- ") {
        Some((_, name)) => after_name(name) == Some(""),
        None => false,
    }
}

/// What follows the name that opens `line`.
pub fn after_name(line: &str) -> Option<&str> {
    let length = name_length(line);
    if length == 0 {
        return None;
    }
    Some(line[length..].trim_start())
}

pub fn is_textbook_rule(line: &str) -> bool {
    let line = line.trim();
    let rest = match line.strip_prefix('<') {
        Some(rest) => rest.split_once('>').map(|(_, rest)| rest.trim_start()),
        None => after_name(line),
    };
    // In `node->next = 0;` the arrow is C's.
    let is_c = line.contains([';', '=']) && !line.contains(" ->") && line.contains("->");
    !is_c && rest.is_some_and(|rest| starts_with_any(rest, &["->", "-->", "→", "::="]))
}

pub fn starts_with_any(line: &str, openings: &[&str]) -> bool {
    openings.iter().any(|opening| line.starts_with(opening))
}

/// The words of `line`, with each quoted terminal cut down to one `"`.
pub fn unquoted_words(line: &str) -> Vec<String> {
    let mut bare = String::new();
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        let quoted = quoted_length(rest);
        if c == '"' && quoted.is_none() {
            break;
        }
        bare.push(if quoted.is_some() { '"' } else { c });
        rest = &rest[quoted.unwrap_or(c.len_utf8())..];
    }
    bare.split_whitespace().map(str::to_owned).collect()
}
