//! The signs of parsing expression grammars, whose choice is ordered.

use super::sample::{Sample, after_name, starts_with_any, unquoted_words};
use crate::notation::spelling::name_length;

pub fn parsing_expressions(sample: &Sample, line: &str) -> Option<&'static str> {
    let rest = after_name(line).unwrap_or_default();
    if is_pest(sample, line, rest) {
        Some("a pest grammar")
    } else if is_peggy(sample, line, rest) {
        Some("a PEG.js or Peggy grammar")
    } else if is_ohm(sample, rest) {
        Some("an Ohm grammar")
    } else if starts_with_any(rest, &["<-", "←"])
        && unquoted_words(rest).iter().any(|word| is_predicate(word))
    {
        Some("a parsing expression grammar")
    } else {
        None
    }
}

/// `sum = { term ~ "+" ~ sum }`. Here and below, `rest` is what follows the name that opens the line.
fn is_pest(sample: &Sample, line: &str, rest: &str) -> bool {
    let Some(body) = rest.strip_prefix('=').map(str::trim_start) else {
        return false;
    };
    if starts_with_any(body, &["_{", "@{"]) {
        return true;
    }
    // Other braces could be EBNF's.
    starts_with_any(body, &["{", "${", "!{"])
        && (sample.extension == "pest" || line.contains(" ~ "))
}

/// `sum = a:term "+" b:sum { return a + b; }`
fn is_peggy(sample: &Sample, line: &str, rest: &str) -> bool {
    let starts_body = rest.starts_with('=') || line.starts_with('=');
    if starts_body && ["pegjs", "peggy"].contains(&sample.extension) {
        return true;
    }
    let has_action = line.contains("{ return ") && line.split_whitespace().any(is_labelled);
    has_action && (starts_body || line.starts_with('/'))
}

/// `a:term`
fn is_labelled(word: &str) -> bool {
    match word.split_once(':') {
        Some((label, part)) => name_length(label) > 0 && name_length(part) > 0,
        None => false,
    }
}

/// `Arithmetic {` or `Arithmetic <: Base {`
fn is_ohm(sample: &Sample, rest: &str) -> bool {
    let opens_grammar = rest == "{" || (rest.starts_with("<: ") && rest.ends_with('{'));
    opens_grammar && (sample.extension == "ohm" || sample.has_case_names)
}

/// `!.` or `&name`.
fn is_predicate(word: &str) -> bool {
    word.trim_start_matches('(')
        .strip_prefix(['!', '&'])
        .is_some_and(|rest| rest.starts_with(['.', '"', '(', '[']) || name_length(rest) > 0)
}
