//! Lines that name what they answer: `FIRST(A) = …`, `M[A, t] = …`, `ACTION[3, +] = …`.

use super::prose::{is_among, is_one_word};
use crate::course::question::{Part, Question, WrittenQuestion};

/// What may stand between a question and its answer. Of two that start alike, the longer is first.
const EQUALS_SIGNS: [&str; 6] = [":=", "=>", "=", ":", "->", "→"];

/// What stands in the brackets is at most this many characters. Looking further from every word is quadratic.
const LONGEST_SUBJECT: usize = 400;

/// `FIRST(A) = rest`, `M[A, t] = rest` or `nullable A: rest`.
#[derive(Clone, Copy)]
pub struct Equation<'a> {
    pub part: Part,
    /// What stands in the brackets.
    pub subject: &'a str,
    /// `None` if the line ends after the brackets.
    pub rest: Option<&'a str>,
}

/// The part that the first word names, and what follows that word.
fn keyword(text: &str) -> Option<(Part, &str)> {
    let rest = text.trim_start_matches(char::is_alphanumeric);
    let word = &text[..text.len() - rest.len()];
    if is_among(word, "action goto") {
        return Some((Part::LrTable, rest.trim_start()));
    }
    let part = Part::called(word)?;
    match rest.strip_prefix(['+', '⁺']).or(rest.strip_prefix("^+")) {
        Some(rest) if part == Part::First => Some((Part::Predict, rest.trim_start())),
        _ => Some((part, rest.trim_start())),
    }
}

/// Whether it starts with `FIRST(` or `FOLLOW(`.
pub fn starts_with_set(text: &str) -> bool {
    matches!(keyword(text), Some((Part::First | Part::Follow, rest)) if rest.starts_with(['(', '[']))
}

/// What follows the `=`, `:` or arrow at the start of `text`. A set in braces needs none.
pub fn after_equals(text: &str) -> Option<&str> {
    let text = text.trim();
    if text.starts_with('{') {
        return Some(text);
    }
    let rest = EQUALS_SIGNS
        .iter()
        .find_map(|sign| text.strip_prefix(sign))?;
    Some(rest.trim_start())
}

pub fn equation(text: &str) -> Option<Equation<'_>> {
    let (part, rest) = keyword(text)?;
    let is_of_a_name = matches!(part, Part::First | Part::Follow | Part::Nullable);
    if !is_of_a_name
        && !matches!(
            part,
            Part::Predict | Part::Table | Part::LrTable | Part::Cyk
        )
    {
        return None;
    }
    match rest.chars().next()? {
        '(' => bracketed(part, &rest[1..], ')', is_of_a_name),
        '[' => bracketed(part, &rest[1..], ']', is_of_a_name),
        _ if is_of_a_name => bare(part, rest),
        _ => None,
    }
}

/// `text` starts just inside the opening bracket. A column or a production may hold the closing one, as `M(E, ))` does.
fn bracketed(part: Part, text: &str, closer: char, is_of_a_name: bool) -> Option<Equation<'_>> {
    let mut first = None;
    for (at, sign) in text.char_indices().take(LONGEST_SUBJECT) {
        if sign != closer {
            continue;
        }
        let after = &text[at + 1..];
        let rest = after_equals(after);
        if rest.is_some() || after.trim().is_empty() {
            let subject = text[..at].trim();
            let found = Equation {
                part,
                subject,
                rest,
            };
            if part != Part::Predict || rest.is_some_and(|rest| !rest.contains('=')) {
                return Some(found);
            }
            // In `PREDICT(S -> f ( x ) = y) = {f}`, the first `) =` is the production's own.
            if subject.matches('(').count() == subject.matches(')').count() {
                return Some(found);
            }
            first = first.or(Some(found));
        }
        if is_of_a_name {
            break;
        }
    }
    first
}

/// `A = rest` or `of A = rest`, unless it is the `sets:` of a heading.
fn bare(part: Part, text: &str) -> Option<Equation<'_>> {
    let text = text.strip_prefix("of ").unwrap_or(text);
    let (name, _) = text.split_once([':', '='])?;
    let is_heading = is_among(
        name.trim(),
        "set sets nonterminals non-terminals symbols variables",
    );
    if !is_one_word(name) || is_heading {
        return None;
    }
    Some(Equation {
        part,
        subject: name.trim(),
        rest: after_equals(&text[name.len()..]),
    })
}

/// `E = { (, id }` under a heading, as its name and its answer.
pub fn named_answer(text: &str) -> Option<(&str, &str)> {
    let before_sign = text.split([':', '=', '{', '→']).next()?;
    let name = before_sign.split("->").next()?;
    if !is_one_word(name) && !name.starts_with('<') {
        return None;
    }
    Some((name.trim(), after_equals(&text[name.len()..])?))
}

/// `2: {a}` or `S -> a S  {a}` under a heading, as the production and its set.
pub fn production_and_set(text: &str) -> Option<(&str, &str)> {
    if let Some(at) = text.rfind('{')
        && text.ends_with('}')
    {
        let production = text[..at].trim_end();
        let production = production.strip_suffix([':', '=']).unwrap_or(production);
        return (!production.is_empty()).then(|| (production.trim(), &text[at..]));
    }
    let (production, set) = text.rsplit_once(": ")?;
    Some((production.trim(), set))
}

/// Cuts `FIRST(A) = {a}, FOLLOW(A) = {$}` before each equation.
pub fn statements(line: &str) -> Vec<&str> {
    let mut statements = Vec::new();
    let mut start = 0;
    let mut previous = ' ';
    for (at, sign) in line.char_indices() {
        let starts_word = sign.is_alphabetic() && !previous.is_alphanumeric();
        previous = sign;
        if !starts_word || at == start {
            continue;
        }
        let before = line[start..at].trim_end();
        let gap = &line[start + before.len()..at];
        let is_wide = gap.len() > 1 || gap == "\t";
        let is_parted = before.ends_with(['}', ',', ';'])
            || (is_wide && !before.ends_with(['=', '∪', 'U', '-', ':']));
        let next = &line[at..];
        if is_parted
            && keyword(next).is_some_and(|(_, rest)| rest.starts_with(['(', '[']))
            && equation(next).is_some_and(|found| found.rest.is_some())
        {
            statements.push(before.strip_suffix([',', ';']).unwrap_or(before));
            start = at;
        }
    }
    statements.push(&line[start..]);
    statements
}

/// What is asked of `subject`, which stood in an equation's brackets.
pub fn question(part: Part, subject: &str) -> Option<WrittenQuestion> {
    match part {
        Part::First => return Some(Question::First(subject.to_owned())),
        Part::Follow => return Some(Question::Follow(subject.to_owned())),
        Part::Predict => return Some(Question::Predict(subject.to_owned())),
        _ => {}
    }
    let (row, column) = match subject.split_once("][") {
        Some((row, column)) if !row.contains(',') => (row, column),
        _ => subject.split_once(',')?,
    };
    let (row, column) = (row.trim(), column.trim().to_owned());
    match part {
        Part::Table => Some(Question::Cell(row.to_owned(), column)),
        Part::LrTable => {
            let state = row.trim_start_matches(['I', 'S', 's', '_']);
            Some(Question::Action(state.to_owned(), column))
        }
        Part::Cyk => Some(Question::Cyk {
            start: row.parse().ok()?,
            length: column.parse().ok()?,
        }),
        _ => None,
    }
}
