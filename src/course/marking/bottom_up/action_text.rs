//! Reads what is written in a cell of ACTION or GOTO, and in a trace's column of actions.

use super::item_text::RuleReader;
use super::names::{Names, with_plain_digits};
use crate::grammar::Id;

// Each list is in English, Spanish, Portuguese and French, with a longer word before those that it starts with.
const ACCEPT: [&str; 11] = [
    "accepted", "accepter", "accept", "aceptar", "aceitar", "aceita", "acc", "ac", "a", "ok",
    "success",
];
const SHIFT: [&str; 9] = [
    "shift",
    "desplazar",
    "empilhar",
    "empilha",
    "décaler",
    "push",
    "sh",
    "s",
    "d",
];
const REDUCE: [&str; 7] = [
    "reduce", "reducir", "reduzir", "reduz", "réduire", "red", "r",
];
const GOTO: [&str; 4] = ["goto", "go to", "ir a", "g"];
const ERROR: [&str; 6] = ["error", "erreur", "erro", "err", "reject", "syntax error"];
const FILLERS: [&str; 12] = [
    "by",
    "using",
    "with",
    "rule",
    "production",
    "and",
    "then",
    "to",
    "state",
    "push",
    "por",
    "par",
];
const BLANKS: [&str; 8] = ["", "-", "–", "—", "∅", ".", "·", "_"];
/// So many places in a cell are tried as the end of one action. A conflict has two or three.
const ENDS_TRIED: usize = 24;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Said {
    /// With whatever else is said of it: the token, the new state, or both.
    Shift(Vec<String>),
    Goto(Option<String>),
    Reduce {
        by: By,
        goto: Option<String>,
    },
    Accept,
    Error,
    Unknown(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum By {
    Unsaid,
    Number(usize),
    /// The numbers of the production that is written out: several, if the grammar repeats it.
    Production(Vec<usize>),
}

/// The text without the marks that single out a conflict.
fn unmarked(text: &str) -> String {
    text.replace("(!)", "").trim().to_owned()
}

/// What follows the first of `words` that the text starts with.
fn after<'t>(text: &'t str, words: &[&str]) -> Option<&'t str> {
    for word in words {
        if let Some(start) = text.get(..word.len())
            && start.to_lowercase() == *word
        {
            return Some(text[word.len()..].trim_start_matches([' ', ':', '-', '_']));
        }
    }
    None
}

fn without_fillers(mut text: &str) -> &str {
    while let Some((word, rest)) = text.split_once(' ')
        && FILLERS.contains(&word.to_lowercase().as_str())
    {
        text = rest.trim_start();
    }
    text
}

fn is_accept(text: &str) -> bool {
    ACCEPT.contains(
        &text
            .trim_matches(['.', '!', '✓', ' '])
            .to_lowercase()
            .as_str(),
    )
}

/// The actions in one cell. A shift and a goto are both `Goto`, since the column tells them apart.
pub fn cell(reader: RuleReader, names: &Names, text: &str) -> Vec<Said> {
    let text = unmarked(text);
    if BLANKS.contains(&text.as_str()) || ERROR.contains(&text.to_lowercase().as_str()) {
        return Vec::new();
    }
    let mut rest = text.as_str();
    if let Some(inside) = rest.strip_prefix(['{', '[']) {
        rest = inside.strip_suffix(['}', ']']).unwrap_or(inside).trim();
    }
    let mut all = Vec::new();
    while !rest.is_empty() {
        // The longest start that is one action, since `/` may be in a production and `,` in a state's name.
        let gaps = rest.match_indices(['\n', '/', ',', ';', '|', ' ']);
        let mut ends: Vec<usize> = gaps.map(|(at, _)| at).take(ENDS_TRIED).collect();
        if ends.len() < ENDS_TRIED || all.is_empty() {
            ends.push(rest.len());
        }
        let read = |&end: &usize| Some((entry(reader, names, rest[..end].trim())?, end));
        let Some((said, end)) = ends.iter().rev().find_map(read) else {
            return vec![Said::Unknown(text.clone())];
        };
        all.push(said);
        rest = rest[end..].trim_start_matches(['\n', '/', ',', ';', '|', ' ']);
        rest = after(rest, &["or ", "and "]).unwrap_or(rest);
    }
    all
}

fn entry(reader: RuleReader, names: &Names, text: &str) -> Option<Said> {
    if is_accept(text) && (text == "a" || names.find(text).is_none()) {
        return Some(Said::Accept);
    }
    if let Some(by) = reduction(reader, text).filter(|by| *by != By::Unsaid) {
        return Some(Said::Reduce { by, goto: None });
    }
    let rest = without_fillers(after(text, &SHIFT).unwrap_or(text));
    let rest = without_fillers(after(rest, &GOTO).unwrap_or(rest));
    let state = names.resolve(rest).or_else(|| names.resolve(text))?;
    Some(Said::Goto(Some(state)))
}

/// `r2`, `reduce by E -> T`, `reduce 2: E -> T`, or the production alone.
fn reduction(reader: RuleReader, text: &str) -> Option<By> {
    let production = |text: &str| {
        let inside = text.strip_prefix(['(', '[']);
        let inside = inside.and_then(|rest| rest.strip_suffix([')', ']']));
        let rules = reader.rule(inside.unwrap_or(text))?;
        Some(By::Production(
            rules.iter().map(|rule| rule.index()).collect(),
        ))
    };
    if let Some(by) = production(text) {
        return Some(by);
    }
    let rest = without_fillers(after(text, &REDUCE)?);
    if rest.is_empty() {
        return Some(By::Unsaid);
    }
    let digits = with_plain_digits(rest.trim_matches(['(', ')', '{', '}', '#', '.', 'r', 'R']));
    if let Ok(number) = digits.parse() {
        return Some(By::Number(number));
    }
    // Beside a number, it is the production that counts.
    let unnumbered = rest.trim_start_matches(['(', 'r']);
    let unnumbered =
        unnumbered.trim_start_matches(|c: char| c.is_ascii_digit() || ").:,= ".contains(c));
    production(rest)
        .or_else(|| production(without_fillers(unnumbered)))
        .or_else(|| production(rest.split_once(": ")?.1))
}

/// A row's action. `None` if it is blank.
pub fn step(reader: RuleReader, names: &Names, text: &str) -> Option<Said> {
    let text = unmarked(text);
    if BLANKS.contains(&text.as_str()) {
        return None;
    }
    Some(known_step(reader, names, &text).unwrap_or(Said::Unknown(text)))
}

fn known_step(reader: RuleReader, names: &Names, text: &str) -> Option<Said> {
    if is_accept(text) {
        return Some(Said::Accept);
    }
    if let Some(by) = reduction(reader, text) {
        return Some(Said::Reduce { by, goto: None });
    }
    if after(text, &ERROR).is_some() {
        return Some(Said::Error);
    }
    // `ACTION[0, id] = s5` says `s5`.
    let text = match (after(text, &["action[", "action("]), text.rsplit_once('=')) {
        (Some(_), Some((_, value))) => value.trim(),
        _ => text,
    };
    let (main, goto) = split_off_goto(names, text);
    if main.is_empty() {
        return Some(Said::Goto(goto));
    }
    if is_accept(main) {
        return Some(Said::Accept);
    }
    if let Some(by) = reduction(reader, main) {
        return Some(Said::Reduce { by, goto });
    }
    let mut operands = Vec::from_iter(goto);
    for word in after(main, &SHIFT)?.split_whitespace() {
        let bare = word.trim_end_matches([',', ';']);
        if !FILLERS.contains(&word) && word != "->" && word != "→" {
            operands.push(if bare.is_empty() { word } else { bare }.to_owned());
        }
    }
    Some(Said::Shift(operands))
}

/// `r2, goto 1`, `r2 g1` and `r2; GOTO[0, E] = 1` are all `r2` and state 1.
fn split_off_goto<'t>(names: &Names, text: &'t str) -> (&'t str, Option<String>) {
    let lower = text.to_ascii_lowercase();
    let last_word = lower.rfind([' ', ',', ';', '/']).map_or(0, |at| at + 1);
    let short = lower[last_word..].starts_with('g').then_some(last_word);
    let Some(at) = lower.rfind("goto").or(lower.rfind("go to")).or(short) else {
        return (text, None);
    };
    let tail = after(&text[at..], &GOTO).unwrap_or_default();
    let value = tail.rsplit(['=', '→', '>']).next().unwrap_or(tail);
    let state = names.resolve(without_fillers(value.trim()));
    // `goto` and `GOTO[0, E]` name no state, and are still understood.
    if state.is_none() && !value.is_empty() && !value.starts_with(['[', '(']) {
        return (text, None);
    }
    let main = text[..at].trim_end().trim_end_matches([',', ';', '/', '(']);
    let main = main.trim_end_matches(" and").trim_end_matches(" then");
    (main.trim_end_matches(',').trim(), state)
}

/// Whether each of the student's numbers always stands for one production, and at least two for another than ours.
pub fn is_other_numbering(mut pairs: Vec<(usize, usize)>) -> bool {
    pairs.sort_unstable();
    pairs.dedup();
    let mut rules: Vec<usize> = pairs.iter().map(|&(_, rule)| rule).collect();
    rules.sort_unstable();
    let is_one_to_one = pairs.windows(2).all(|two| two[0].0 != two[1].0)
        && rules.windows(2).all(|two| two[0] != two[1]);
    is_one_to_one && pairs.iter().filter(|(own, rule)| own != rule).count() >= 2
}

pub const OTHER_NUMBERING: &str =
    "the productions seem to be numbered in another way, so these marks may be too low";
pub const NUMBERING_HELP: &str =
    "number them as `firstfollow lr` does, or write each reduction's production out";
