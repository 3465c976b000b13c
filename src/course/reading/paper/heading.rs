//! Headings: `Question 2 (4 points)`, `FIRST sets:`, `SLR(1) table`, `Trace of id + id`.
//!
//! A heading is words that name a topic, and fillers. Any other word makes it something else.

use super::prose::{after, has_arrow, is_among, is_blank, is_sentence};
use crate::base::source::span_in;
use crate::course::question::Part;
use crate::parsing::lr::Kind;

const QUESTION_WORDS: [&str; 9] = [
    "question",
    "problem",
    "exercise",
    "task",
    "pregunta",
    "ejercicio",
    "exercice",
    "ex",
    "q",
];
const FILLERS: &str = "the my of for on and with in by to each every all set sets nonterminal nonterminals non \
    terminals symbols variables production productions parsing parser parse predictive canonical collection step \
    steps final given above following answer answers solution compute find give show write list build construct \
    fill state states marked first tree triangle stack moves string sentence using form normal an equivalent is";
/// What the input comes after, in `Trace of the parser on id + id`.
const BEFORE_INPUT: &str = "of for on input string sentence parsing";
const REWRITES: &str = "rewrite rewriting factored factoring factorised factorized transformed cnf gnf chomsky \
    greibach without removing removal remove eliminating elimination eliminate removed eliminated new revised";
const REWRITE_FILLERS: &str =
    "left recursion after unit epsilon ε rules direct indirect immediate factor no free";
/// The titles of the working that `firstfollow` prints beside its answers.
const WORKING: [&str; 4] = [
    "round by round",
    "by the second tree",
    "got into its cell",
    "precedence settled",
];
/// No heading has more words.
const MOST_WORDS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadingKind {
    Part(Part),
    /// The grammar that was set.
    Grammar,
    /// Conflicts and trees, which are not marked.
    Aside,
    /// Steps towards an answer, whose grids are no answers either.
    Working,
    /// Several parts at once, or a method alone.
    Other,
}

pub struct Heading<'a> {
    pub kind: HeadingKind,
    pub method: Option<Kind>,
    pub input: Option<&'a str>,
    /// What stands after its colon.
    pub value: &'a str,
    /// With nothing under it, it is an answer left blank, and no mere title.
    pub awaits_answer: bool,
    /// The forms under it have their handles in brackets.
    pub marks_handles: bool,
}

/// The number in `Q2. rest` or `Question 2 (4 points): rest`, and the rest.
pub fn question_number(line: &str) -> Option<(usize, &str)> {
    let (word, rest) = QUESTION_WORDS
        .iter()
        .find_map(|word| Some((*word, after(line, word)?)))?;
    let digits = rest.trim_start_matches([' ', '.', '#']);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = digits[..digits.len() - rest.len()].parse().ok()?;
    // `Q2` may as well be a nonterminal.
    let is_symbol = word == "q"
        && (rest.trim_start().starts_with(['=', '{', '|', '\''])
            || rest.starts_with(": {")
            || rest.starts_with(char::is_alphanumeric) && rest.len() > 2
            || (rest.starts_with(' ') && (has_arrow(rest) || rest.contains("$ "))));
    if is_symbol || rest.trim_start().starts_with("::=") {
        return None;
    }
    let rest = rest.trim_start_matches(char::is_alphanumeric);
    let mut rest = rest.trim_start_matches(['.', ':', ')', ' ', '\t', '-', '–', '—']);
    if rest.starts_with(['(', '['])
        && let Some((points, later)) = rest.split_once([')', ']'])
        && (points.len() == 2
            || ["point", "mark", "pt"]
                .iter()
                .any(|word| points.contains(word)))
    {
        rest = later.trim_start_matches(['.', ':', ' ', '\t', '-', '–', '—']);
    }
    Some((number, rest))
}

pub fn heading(line: &str) -> Option<Heading<'_>> {
    let (title, value) = title_and_value(line);
    let mut found = Heading {
        kind: HeadingKind::Other,
        method: None,
        input: None,
        value: if is_blank(value) { "" } else { value },
        awaits_answer: title.len() < line.len() || Part::called(title).is_some(),
        marks_handles: title.contains("handle"),
    };
    if WORKING.iter().any(|end| title.ends_with(end)) {
        found.kind = HeadingKind::Working;
        return Some(found);
    }
    // CYK's own form of the grammar.
    if title == "The grammar in Chomsky normal form" {
        found.kind = HeadingKind::Grammar;
        return Some(found);
    }

    let mut parts = Vec::new();
    let mut seen: Vec<String> = Vec::new();
    for piece in title.split_whitespace() {
        let word = piece.trim_matches([',', '.', '?']).to_lowercase();
        let takes_input = parts.iter().any(|part| {
            matches!(
                part,
                Part::Trace | Part::Derivation | Part::Rightmost | Part::Cyk
            )
        });
        let is_after_preposition = seen.last().is_some_and(|last| is_among(last, BEFORE_INPUT));
        let method = Kind::named(word.trim_start_matches('('));
        let is_known = method.is_some() || take_word(&word, &mut parts);
        let is_article = word == "a" && parts.is_empty() && !seen.is_empty();
        if !is_known && !is_article {
            let input = &title[span_in(title, piece).start()..];
            if !takes_input || !is_after_preposition || is_sentence(input) {
                return None;
            }
            found.input = Some(unquoted(input));
            break;
        }
        found.method = method.or(found.method);
        seen.push(word);
        if seen.len() > MOST_WORDS {
            return None;
        }
    }
    found.kind = kind(&parts, &seen, found.method)?;
    Some(found)
}

/// Whether a heading may have this word. Any part that it names is added.
fn take_word(word: &str, parts: &mut Vec<Part>) -> bool {
    let word = word.trim_matches(['(', ')']);
    // `M` alone is more often a nonterminal than the table.
    if word == "m" {
        return parts.contains(&Part::Table);
    }
    let part = match word {
        "first+" => Some(Part::Predict),
        "ll(1" => Some(Part::Ll1),
        "left-most" => Some(Part::Derivation),
        "right-most" => Some(Part::Rightmost),
        "action" | "goto" | "action/goto" => Some(Part::LrTable),
        _ => Part::called(word),
    };
    parts.extend(part);
    let others = "grammar augmented original conflict conflicts trees two handle lr shift reduce top down bottom up";
    let is_known = |word| {
        [FILLERS, REWRITES, REWRITE_FILLERS, others]
            .iter()
            .any(|list| is_among(word, list))
    };
    part.is_some() || word == "&" || word.split(['-', '/']).all(is_known)
}

fn kind(parts: &[Part], seen: &[String], method: Option<Kind>) -> Option<HeadingKind> {
    let says = |list| {
        let mut words = seen.iter().flat_map(|word| word.split('-'));
        words.any(|word| is_among(word, list))
    };
    let has = |part| parts.contains(&part);
    if has(Part::Rewritten) || (says(REWRITES) && parts.iter().all(|&part| part == Part::Ll1)) {
        // `new` or `without` alone says too little.
        let is_clear = seen.len() > 1 || !says("new without remove removed");
        return is_clear.then_some(HeadingKind::Part(Part::Rewritten));
    }
    // Of `rightmost derivation` or `CYK table`, the first word decides.
    for part in [
        Part::Rightmost,
        Part::Derivation,
        Part::Cyk,
        Part::Trace,
        Part::Items,
    ] {
        if has(part) && !(part == Part::Derivation && says("tree trees") && !says("by")) {
            return Some(HeadingKind::Part(part));
        }
    }
    if has(Part::LrTable) || (has(Part::Table) && (method.is_some() || says("lr"))) {
        return Some(HeadingKind::Part(Part::LrTable));
    }
    let sets = [Part::Nullable, Part::First, Part::Follow, Part::Predict];
    match Vec::from_iter(sets.into_iter().filter(|&part| has(part)))[..] {
        [] => {}
        [part] => return Some(HeadingKind::Part(part)),
        _ => return Some(HeadingKind::Other),
    }
    if has(Part::Table) {
        Some(HeadingKind::Part(Part::Table))
    } else if has(Part::Input) {
        Some(HeadingKind::Part(Part::Input))
    } else if says("conflict conflicts tree trees") {
        Some(HeadingKind::Aside)
    } else if says("grammar") && says("equivalent final") {
        Some(HeadingKind::Part(Part::Rewritten))
    } else if says("grammar") && (says("my") || has(Part::Ll1)) {
        Some(HeadingKind::Other)
    } else if says("grammar") {
        Some(HeadingKind::Grammar)
    } else if says("states collection") {
        Some(HeadingKind::Part(Part::Items))
    } else if method.is_some() || has(Part::Ll1) || says("sets") {
        Some(HeadingKind::Other)
    } else {
        None
    }
}

fn title_and_value(line: &str) -> (&str, &str) {
    let mut signs = vec![":=", ":", "=>", "=", "{"];
    // After any other word, an arrow makes a rule.
    let first = line.split_whitespace().next().unwrap_or_default();
    if let Some(Part::Nullable | Part::Derivation) = Part::called(first) {
        signs.extend(["->", "→"]);
    }
    let found = signs
        .into_iter()
        .filter_map(|sign| Some((line.find(sign)?, sign)))
        .min_by_key(|&(at, _)| at);
    match found {
        None => (line, ""),
        // The input in `Trace of id = id` has the sign.
        Some((at, "=")) if line[..at].split_whitespace().count() > 2 => line
            .split_once(':')
            .map_or((line, ""), |(title, value)| (title, value.trim())),
        Some((at, "{")) => (line[..at].trim(), &line[at..]),
        Some((at, sign)) => (line[..at].trim(), line[at + sign.len()..].trim()),
    }
}

/// An input, without the quotes or the full stop that a sentence puts round it.
pub fn unquoted(input: &str) -> &str {
    let input = input.trim();
    for (open, close) in [('`', '`'), ('“', '”'), ('"', '"')] {
        if let Some(rest) = input.trim_end_matches('.').strip_prefix(open)
            && let Some(inside) = rest.strip_suffix(close)
            && !inside.contains(close)
        {
            return inside;
        }
    }
    input
}
