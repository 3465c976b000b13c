//! Tells prose, which is passed over, from what looks like an answer.

use crate::course::sheet::Written;
use crate::notation::ARROWS;

/// Common in sentences, and rare as a grammar's symbols.
const PLAIN_WORDS: &str = "the is are was we this that these because since it has have there my can each every \
    which so you your";
/// What a question starts with, as it is set.
const PROMPT_VERBS: &str = "give find compute calculate show prove fill write list build construct draw decide say \
    explain determine rewrite remove eliminate design derive complete check consider use make convert";
/// What may lead up to an answer.
const LEAD_INS: [&str; 9] = [
    "answer:",
    "ans:",
    "solution:",
    "so,",
    "so ",
    "therefore",
    "hence",
    "thus",
    "∴",
];
/// `Name: …` and its kin, which are never answers.
const LABELS: &str = "name student date course class section group teacher instructor email author title due \
    terminals nonterminals non-terminals note page score";
/// A line that ends as a sentence does is one if it has this many longer words.
const WORDS_IN_A_SENTENCE: usize = 3;
/// A shorter word may well be a symbol, as `id` is.
const LETTERS_IN_A_LONG_WORD: usize = 3;
/// A line with fewer commas may be a name or a date.
const SEPARATORS_IN_A_LIST: usize = 3;
/// Two columns may be a name and a date.
const CELLS_IN_A_ROW: usize = 3;

/// Whether `word` is one of the words of `list`, in either case.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|each| each.eq_ignore_ascii_case(word)) && !word.is_empty()
}

/// The runs of letters and digits.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

pub fn is_one_word(text: &str) -> bool {
    let mut words = text.split_whitespace();
    words.next().is_some() && words.next().is_none()
}

/// What follows `start`, in either case.
pub fn after<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let (found, rest) = text.split_at_checked(start.len())?;
    found.eq_ignore_ascii_case(start).then_some(rest)
}

pub fn has_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// With the signs of other keyboards, and what is left of any markup, made plain.
pub fn plain(line: &str) -> String {
    let mut text = String::new();
    for sign in line.trim().chars() {
        text.push(match sign {
            '，' | '、' => ',',
            '｛' => '{',
            '｝' => '}',
            '（' => '(',
            '）' => ')',
            '：' => ':',
            '；' => ';',
            '＝' => '=',
            '\u{a0}' | '\u{3000}' => ' ',
            '⟹' => '⇒',
            other => other,
        });
    }
    if text.contains("\\{") || text.ends_with(" \\}") || text.ends_with("$\\}") {
        text = text
            .replace("\\{", "{")
            .replace("\\}", "}")
            .replace("\\$", "$");
    }
    for mark in ["**", "`"] {
        if let Some(rest) = text.strip_prefix(mark)
            && rest.starts_with(char::is_alphabetic)
            && rest.contains(mark)
        {
            text = rest.replacen(mark, "", 1);
        }
    }
    text
}

/// Without a bullet, or a list's `2.`, `b)` or `(iii)`.
pub fn without_marker(line: &str) -> &str {
    if let Some(rest) = line.strip_prefix(['-', '*', '•', '–', '◦', '▪'])
        && (rest.starts_with(char::is_whitespace) || rest.starts_with(char::is_uppercase))
    {
        return rest.trim_start();
    }
    let inside = line.strip_prefix('(').unwrap_or(line);
    let rest = inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let label = &inside[..inside.len() - rest.len()];
    let is_number = label.starts_with(|c: char| c.is_ascii_digit());
    let is_letter = label.len() == 1 || is_among(label, "ii iii iv vi vii viii");
    match rest.strip_prefix(['.', ')']) {
        Some(rest) if is_number => rest
            .trim_start_matches(|c: char| c.is_ascii_digit() || ".)".contains(c))
            .trim_start(),
        Some(rest) if is_letter && rest.starts_with(char::is_whitespace) => rest.trim_start(),
        None if is_number && rest.trim_start().starts_with(char::is_alphabetic) => {
            rest.trim_start()
        }
        _ => line,
    }
}

/// Without an `Answer:` or a `Therefore`.
pub fn without_lead_in(line: &str) -> &str {
    let rest = LEAD_INS.iter().find_map(|lead_in| after(line, lead_in));
    rest.map_or(line, |rest| rest.trim_start_matches([',', ' ', '\t']))
}

pub fn is_labelled(line: &str) -> bool {
    line.split_once(':').is_some_and(|(label, _)| {
        let first = label.split_whitespace().next().unwrap_or_default();
        is_among(first, LABELS) && !label.contains(['(', '='])
    })
}

pub fn is_sentence(line: &str) -> bool {
    let spaced = || line.split_whitespace();
    let long_words = spaced()
        .filter(|word| word.chars().filter(|c| c.is_alphabetic()).count() >= LETTERS_IN_A_LONG_WORD)
        .count();
    let has_plain_word = spaced().any(|word| is_among(word, PLAIN_WORDS));
    (has_plain_word && spaced().count() >= WORDS_IN_A_SENTENCE)
        || (line.ends_with(['.', '?', '!', ':']) && long_words >= WORDS_IN_A_SENTENCE)
}

/// Whether it is a question as it was set, such as `Show that the grammar is LL(1).`
pub fn is_prompt(line: &str) -> bool {
    let mut spaced = line.split_whitespace();
    let first = spaced.next().unwrap_or_default();
    let is_asked = line.ends_with('?') && is_sentence(line);
    is_asked || (is_among(first, PROMPT_VERBS) && spaced.next().is_some() && !has_arrow(line))
}

/// Whether it holds nothing but the lines and dots that a hand-out leaves to be written on.
pub fn is_blank(text: &str) -> bool {
    let text = text.trim();
    text.is_empty() || (text.len() > 2 && text.chars().all(|c| "_.… ".contains(c)))
}

/// Whether it is a line across the page, or a part of a drawing.
pub fn is_ruling(line: &str) -> bool {
    let is_drawn = |c: char| "-=+|:~*_ ".contains(c) || ('─'..='╿').contains(&c);
    let is_ruled = ["---", "===", "***", "─", "═"]
        .iter()
        .any(|run| line.contains(run));
    is_ruled && line.chars().all(is_drawn)
}

pub fn looks_like_answer(line: &str) -> bool {
    let has_sign = line.contains(['{', '}', '⇒', '∅', '∪']) || line.contains("=>");
    if has_sign || has_arrow(line) {
        return true;
    }
    // `table --synch` explains its cells in terms of FOLLOW.
    if is_labelled(line) || line.starts_with("A synch cell is") || line.contains("FOLLOW of its") {
        return false;
    }
    let lower = line.to_lowercase();
    let names = |list| words(line).any(|word| is_among(word, list));
    let is_capitals = |word| ["FIRST", "FOLLOW", "PREDICT", "SELECT"].contains(&word);
    let names_a_set = ["first(", "follow(", "first of", "follow of", "m["]
        .iter()
        .any(|start| lower.contains(start) && !lower.contains("first of all"));
    let says_yes_or_no = Written::Text(line.to_owned()).yes_or_no().is_some()
        && words(line).next().is_some_and(|word| word.len() > 1);
    if names_a_set || line.contains(['=', '$']) {
        return true;
    }
    if is_sentence(line) {
        let states = names("is are contains has includes");
        let names_a_part = words(line).any(is_capitals) || names("nullable");
        return (states && names_a_part) || lower.starts_with("yes") || lower.starts_with("no,");
    }
    let cells = line.split('\t').flat_map(|piece| piece.split("  "));
    let is_row = cells.filter(|cell| !cell.trim().is_empty()).count() >= CELLS_IN_A_ROW;
    let is_title = names("homework assignment exam quiz lab hw");
    let has_numbers_only = line.contains(' ') && line.chars().all(|c| "0123456789, ".contains(c));
    let has_symbols = line.contains(['|', '│', 'ε', 'λ'])
        || line.matches([',', ';']).count() >= SEPARATORS_IN_A_LIST;
    let has_keyword = words(line).any(is_capitals) || names("nullable acc");
    says_yes_or_no || has_numbers_only || (!is_title && (is_row || has_symbols || has_keyword))
}
