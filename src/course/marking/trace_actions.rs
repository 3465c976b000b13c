//! Marks the action column of a top-down trace.
//!
//! An action stands in the row that it starts from, or, as in Figure 4.21 of Aho, Lam, Sethi and Ullman, *Compilers*,
//! 2nd edition, in the row that it leads to:
//!
//! ```text
//! S $     a $   S → a           S $     a $
//! a $     a $   match a         a $     a $   output S → a
//! $       $     accept          $       $     match a
//! ```

use super::key::Key;
use super::trace_rows::Step;
use crate::course::fault::TraceFault;
use crate::course::sheet::WrittenRow;
use crate::course::vocabulary::{EndMarker, Word};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::worked::Move;

// Each of these is the start of a word, in English, Spanish, Portuguese or French.
const MATCHES: [&str; 14] = [
    "match",
    "pop",
    "consum",
    "read",
    "scan",
    "advance",
    "eat",
    "terminal",
    "empareja",
    "coincid",
    "concuerda",
    "casa",
    "lire",
    "avan",
];
const EXPANSIONS: [&str; 14] = [
    "output", "predict", "expand", "appl", "aplic", "use", "using", "rule", "prod", "replace",
    "derive", "regla", "regra", "règle",
];
const ACCEPTS: [&str; 9] = [
    "acc", "acep", "aceit", "success", "done", "ok", "finish", "éxito", "succès",
];
const ERRORS: [&str; 6] = ["err", "reject", "fail", "rechaz", "rejeit", "rejet"];
/// These say only that the parse begins or ends.
const NO_MOVES: [&str; 7] = ["start", "init", "inic", "begin", "end", "halt", "stop"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Said {
    Nothing,
    Expand(ProductionId),
    /// A production that the grammar does not have.
    Invented,
    Match(Option<Terminal>),
    Accept,
    Error,
    Unknown,
}

#[derive(Default)]
pub struct Checked {
    /// The first wrong action.
    pub fault: Option<TraceFault>,
    /// The first row, from 1, whose action is not understood or is left out.
    pub doubt: Option<usize>,
}

/// `steps` may be fewer than `rows`.
pub fn check(key: &Key, rows: &[WrittenRow], steps: &[Step], tokens: &[Terminal]) -> Checked {
    let text = |index: usize| rows[index].action.as_deref().unwrap_or_default().trim();
    if (0..rows.len()).all(|index| text(index).is_empty()) {
        return Checked::default();
    }
    let check_with = |delay: usize| {
        let mut checked = Checked::default();
        let mut agreed = 0;
        for (step, index) in steps.iter().zip(delay..rows.len()) {
            let said = read(key, text(index), step, tokens[step.position]);
            // The last row has room for only one of its move and the verdict.
            let is_verdict =
                index + 1 == rows.len() && is_last_verdict(key, said, steps, rows.len());
            if is_verdict || agrees(key, said, step.next) {
                agreed += 1;
            } else if said == Said::Unknown
                || (said == Said::Nothing && matches!(step.next, Move::Expand(_)))
            {
                checked.doubt.get_or_insert(index + 1);
            } else if said != Said::Nothing && checked.fault.is_none() {
                checked.fault = Some(TraceFault::WrongAction {
                    row: index + 1,
                    right: step.next,
                    top: step.top,
                    lookahead: tokens[step.position],
                });
            }
        }
        (agreed, checked)
    };
    let (agreed, checked) = check_with(0);
    let opening = steps
        .first()
        .map(|step| read(key, text(0), step, tokens[0]));
    if matches!(opening, Some(Said::Nothing | Said::Unknown)) {
        let (agreed_later, later) = check_with(1);
        if agreed_later >= agreed {
            return later;
        }
    }
    checked
}

fn is_last_verdict(key: &Key, said: Said, steps: &[Step], rows: usize) -> bool {
    let verdict = steps.get(rows - 1).map(|step| step.next);
    matches!(verdict, Some(next @ (Move::Accept | Move::Error)) if agrees(key, said, next))
}

fn agrees(key: &Key, said: Said, next: Move) -> bool {
    let grammar = key.grammar;
    match (said, next) {
        (Said::Expand(own), Move::Expand(right)) => {
            grammar.head(own) == grammar.head(right) && grammar.body(own) == grammar.body(right)
        }
        (Said::Match(own), Move::Match(right)) => own.is_none_or(|own| own == right),
        (Said::Match(own), Move::Accept) => own.is_none_or(|own| own == grammar.end()),
        (Said::Accept, Move::Accept) | (Said::Error, Move::Error) => true,
        _ => false,
    }
}

/// `step` gives a head to a body that is written alone.
fn read(key: &Key, text: &str, step: &Step, lookahead: Terminal) -> Said {
    let vocabulary = &key.vocabulary;
    if let Some(production) = vocabulary.production(text, None) {
        return Said::Expand(production);
    }
    let text = text.trim_end_matches("(!)").trim();
    if text.chars().all(|c| "-–—".contains(c)) {
        return Said::Nothing;
    }
    if let Some(said) = production(key, text, None) {
        return said;
    }
    let rest = text.trim_start_matches(char::is_alphabetic);
    let word = text[..text.len() - rest.len()].to_lowercase();
    let is_one_of = |stems: &[&str]| stems.iter().any(|stem| word.starts_with(stem));
    let rest = rest.trim_start_matches([':', ' ']);
    let head = step.top.nonterminal();
    if is_one_of(&ERRORS) {
        return Said::Error;
    }
    if is_one_of(&ACCEPTS) || text == "✓" {
        return Said::Accept;
    }
    if is_one_of(&NO_MOVES) {
        return Said::Nothing;
    }
    if is_one_of(&MATCHES) {
        return matched(key, rest, step);
    }
    if is_one_of(&EXPANSIONS) {
        let after_noun = ["rule", "production"]
            .iter()
            .find_map(|noun| rest.strip_prefix(noun));
        return production(key, after_noun.unwrap_or(rest).trim(), head).unwrap_or(Said::Unknown);
    }
    // `M[E, id] = E → T E'`
    if let Some((_, entry)) = text
        .strip_prefix("M[")
        .and_then(|cell| cell.split_once(']'))
    {
        let entry = entry.trim_start_matches([' ', '=', ':', ',']);
        return production(key, entry, head).unwrap_or(Said::Unknown);
    }
    if head.is_none()
        && vocabulary.word(text, EndMarker::Possible) == Word::Symbol(lookahead.into())
    {
        return Said::Match(Some(lookahead));
    }
    production(key, text, head).unwrap_or(Said::Unknown)
}

fn production(key: &Key, text: &str, head: Option<Nonterminal>) -> Option<Said> {
    if text.is_empty() {
        return None;
    }
    let unbracketed = text
        .strip_prefix('(')
        .and_then(|text| text.strip_suffix(')'));
    let unnumbered = text.strip_suffix(')').and_then(|text| {
        text.trim_end_matches(|c: char| c.is_ascii_digit())
            .strip_suffix('(')
    });
    for text in [Some(text), unbracketed, unnumbered].into_iter().flatten() {
        if let Some(production) = key.vocabulary.production(text, head) {
            return Some(Said::Expand(production));
        }
    }
    key.vocabulary
        .is_like_production(text)
        .then_some(Said::Invented)
}

/// What follows `match` or `pop`: nothing, `id`, `(id)`, `id (x)`, the lexeme, or `A, push a B`.
fn matched(key: &Key, rest: &str, step: &Step) -> Said {
    let word = |text: &str| key.vocabulary.word(text, EndMarker::Possible);
    if let Some((popped, pushed)) = rest.split_once("push") {
        let popped = popped
            .trim()
            .trim_end_matches("and")
            .trim_matches([' ', ',', ';', '(', ')']);
        let pushed = key.vocabulary.symbols(pushed, EndMarker::Impossible);
        // The body may be given in the order of pushing.
        if let (Ok(pushed), Move::Expand(production)) = (pushed, step.next) {
            let body = key.grammar.body(production);
            let is_body = pushed == body || pushed.iter().rev().eq(body);
            if is_body && (popped.is_empty() || word(popped) == Word::Symbol(step.top)) {
                return Said::Expand(production);
            }
        }
        return Said::Unknown;
    }
    if let Move::Expand(production) = step.next
        && key.grammar.body(production).is_empty()
        && word(rest) == Word::Symbol(step.top)
    {
        return Said::Expand(production);
    }
    let rest = [", accept", "; accept", " and advance", ", advance"]
        .iter()
        .find_map(|more| rest.strip_suffix(more))
        .unwrap_or(rest);
    if rest.is_empty() || rest == "and advance" {
        return Said::Match(None);
    }
    let unbracketed = rest
        .strip_prefix('(')
        .and_then(|text| text.strip_suffix(')'));
    let before_lexeme = rest.split_once(" (").map(|(name, _)| name);
    for text in [Some(rest), unbracketed, before_lexeme]
        .into_iter()
        .flatten()
    {
        if let Word::Symbol(Symbol::Terminal(terminal)) = word(text) {
            return Said::Match(Some(terminal));
        }
    }
    match key.input_tokens(rest).ok().flatten().as_deref() {
        Some(&[terminal, _end]) => Said::Match(Some(terminal)),
        _ => Said::Unknown,
    }
}
