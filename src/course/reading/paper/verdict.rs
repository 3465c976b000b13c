//! Whether the grammar is LL(1), SLR(1) and so on, as students and `firstfollow` say it.
//!
//! ```text
//! LL(1): no conflicts                        yes
//! Not LL(1): 2 conflicts                     no
//! It is SLR(1) but not LR(0), because …      yes, and no
//! LL(1): I think so                          unclear
//! ```

use super::prose::{after, is_among, is_blank, words};
use crate::base::source::span_in;
use crate::course::question::{Question, WrittenQuestion};
use crate::course::sheet::Written;
use crate::parsing::lr::Kind;

/// After a class, these make it the name of something else.
const NOUNS: &str = "table tables parser parsers parsing parse item items automaton trace state states \
    collection sets condition conditions method derivation";
const FILLERS: &str =
    "a an also therefore indeed clearly thus hence still even both then definitely so";
const HEDGES: &str = "if whether maybe perhaps probably might would unless when false untrue wrong incorrect doubt impossible";
/// After `not`, these turn what follows around, as in `It is not true that it is LL(1)`.
const OPINION_WORDS: &str = "think believe true case sure say mean";
/// No verdict names more classes than there are.
const MOST_CLASSES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Said {
    Yes,
    No,
    /// `LL(1):`, with the answer still to come.
    Nothing,
    Unclear,
}

impl Said {
    fn of(is_yes: bool) -> Said {
        if is_yes { Said::Yes } else { Said::No }
    }
}

/// Each class that the line gives a verdict on.
pub fn verdicts(line: &str) -> Vec<(WrittenQuestion, Said)> {
    let mut found: Vec<(WrittenQuestion, Said)> = Vec::new();
    let mentions = mentions(line);
    let mut from = 0;
    for (index, (start, end, question)) in mentions.iter().enumerate() {
        let until = mentions.get(index + 1).map_or(line.len(), |next| next.0);
        let (before, rest) = (&line[from..*start], &line[*end..until]);
        from = *end;
        let previous = found.last().map(|(_, said)| *said);
        if previous.is_some() && words(before).any(|word| is_among(word, "because since as")) {
            break;
        }
        let next_word = rest.split_whitespace().next().unwrap_or_default();
        if is_among(next_word.trim_matches([':', '.', ',']), NOUNS) {
            continue;
        }
        if let Some(said) = verdict(before, rest, previous) {
            found.push((question.clone(), said));
        }
    }
    found
}

/// From the words before a class and after it.
fn verdict(before: &str, rest: &str, previous: Option<Said>) -> Option<Said> {
    let lower = before
        .to_lowercase()
        .replace("n't", " not")
        .replace("n’t", " not");
    let lead = Vec::from_iter(words(&lower).filter(|word| !is_among(word, FILLERS)));
    let rest = rest.trim();
    let rest = after(rest, "grammar").map_or(rest, str::trim_start);
    let value = rest.trim_start_matches([':', '?', '=', '-', '–', '—', '→', '>', ' ', '\t']);
    let has_sign = value.len() < rest.len();

    let claim = match lead[..] {
        [.., "not" | "neither" | "nor" | "non"]
        | [.., "not" | "cannot", "be" | "in"]
        | [.., "no" | "não", "es" | "é"]
        | [.., "est", "pas"] => Some(Said::No),
        [.., "is" | "es" | "est" | "é"] | [.., "is", "in"] | [.., "it", "s"] => Some(Said::Yes),
        _ if has_sign => None,
        ["and"] | [] if previous == Some(Said::Yes) => previous,
        ["or"] | [] if previous == Some(Said::No) => previous,
        ["but"] if previous == Some(Said::No) => Some(Said::Yes),
        _ => None,
    };
    if let Some(claim) = claim
        && !rest.starts_with('?')
    {
        let mut first_clause = words(rest.split([',', '.', ';']).next().unwrap_or_default());
        let is_hedged = lead.iter().any(|word| is_among(word, HEDGES))
            || first_clause
                .next()
                .is_some_and(|word| is_among(word, "if when only iff unless"))
            || (lead.contains(&"not") && lead.iter().any(|word| is_among(word, OPINION_WORDS)));
        // `Yes, it is not LL(1)`, or `It is LL(1): no`.
        let opening = match lead[..] {
            ["yes", ..] => Some(Said::Yes),
            ["no", ..] if lower.starts_with("no,") || lower.starts_with("no.") => Some(Said::No),
            _ => None,
        };
        let closing = if has_sign && words(value).count() == 1 {
            yes_or_no(value)
        } else {
            Said::Unclear
        };
        let disagrees = opening.is_some_and(|said| said != claim)
            || (closing != Said::Unclear && closing != claim);
        return Some(if is_hedged || disagrees {
            Said::Unclear
        } else {
            claim
        });
    }

    let is_asked = lead.iter().all(|word| {
        is_among(
            word,
            "is it the this grammar g rewritten new your my verdict conclusion class",
        )
    });
    if is_blank(value) {
        return (has_sign && is_asked).then_some(Said::Nothing);
    }
    let said = yes_or_no(value);
    if has_sign && (is_asked || previous.is_some() || rest.starts_with('?')) {
        return Some(said);
    }
    // `LL(1) yes`
    (lead.is_empty() && said != Said::Unclear).then_some(said)
}

/// What `yes, because …`, `no conflicts` or `7 states, 1 conflict` comes to.
pub fn yes_or_no(text: &str) -> Said {
    let lower = text.to_lowercase();
    let mut clause = lower.split(['.', ';']).next().unwrap_or_default();
    if let Some((states, rest)) = clause.split_once(", ")
        && states.starts_with(|c: char| c.is_ascii_digit())
        && (states.ends_with("states") || states.ends_with("state"))
    {
        clause = rest;
    }
    let said = Vec::from_iter(words(clause));
    let has_turn = said
        .iter()
        .any(|word| is_among(word, "but except although maybe not"));
    let lacks = |thing: &str| clause.starts_with(&format!("no {thing}"));
    match said[..] {
        ["and", "precedence", "settles", ..] => Said::Unclear,
        ["yes", "no"] | ["yes", "or" | "and", "no", ..] | ["no", "yes", ..] => Said::Unclear,
        ["no", "conflicts" | "conflict", ref rest @ ..] if lacks("conflict") => {
            // `no conflict at M[A, a]` may have lost its comma.
            let names_a_cell = rest.first() == Some(&"at") || clause.contains('[');
            if has_turn || names_a_cell {
                Said::Unclear
            } else {
                Said::Yes
            }
        }
        [
            "no",
            "cell" | "cells" | "entry" | "entries" | "left" | "multiple" | "overlap" | "idea",
            ..,
        ] if lacks(said[1]) => Said::Unclear,
        ["not", "sure", ..] | ["n", "a"] => Said::Unclear,
        ["there", "are" | "is", "no", "conflicts" | "conflict"] | ["0", "conflicts"] => Said::Yes,
        [count, "conflicts" | "conflict", ..] if count.parse::<usize>().is_ok_and(|n| n > 0) => {
            Said::No
        }
        [] if ["✓", "✔"].contains(&clause) => Said::Yes,
        [] if ["✗", "✘"].contains(&clause) => Said::No,
        _ => Written::Text(clause.to_owned())
            .yes_or_no()
            .map_or(Said::Unclear, Said::of),
    }
}

/// Where each `LL(1)`, `SLR` or `LR (0)` starts and ends.
fn mentions(line: &str) -> Vec<(usize, usize, WrittenQuestion)> {
    let mut found = Vec::new();
    for word in words(line) {
        let name = word.trim_end_matches(['0', '1']);
        if !is_among(name, "ll lr slr lalr clr") {
            continue;
        }
        let start = span_in(line, word).start();
        let rest = &line[start + word.len()..];
        let lookahead = ["(0)", "(1)", " (0)", " (1)"]
            .iter()
            .find(|end| rest.starts_with(**end));
        if lookahead.is_none() && rest.starts_with(['(', '\'']) {
            continue;
        }
        let end = start + word.len() + lookahead.map_or(0, |end| end.len());
        let question = match Kind::named(&line[start..end]) {
            Some(kind) => Question::Class(kind),
            None if name.eq_ignore_ascii_case("ll") && !line[start..end].contains('0') => {
                Question::Ll1
            }
            None => continue,
        };
        if found
            .last()
            .is_none_or(|&(_, last_end, _)| last_end <= start)
        {
            found.push((start, end, question));
        }
        if found.len() == MOST_CLASSES {
            break;
        }
    }
    found
}
