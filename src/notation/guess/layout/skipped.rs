//! Lines that belong to no rule: titles, symbol lists, a declared start symbol, and rules that were mistyped.

use rustc_hash::FxHashSet;

use super::arrow::{arrow_at, has_plain_arrow};
use super::heading::{is_start_label, label};
use super::labels::without_number;
use super::lexer::lex;
use super::sets::{Frame, start_candidates};
use super::splitter::first_name;
use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::{Code, Diagnostic, Guess};
use crate::base::source::{Span, span_in};
use crate::base::wording::{code, listed};
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::Lexeme;

/// Says which `lines` are skipped, and takes the start symbol from them. The draft has at least one rule.
pub fn account_for<'a>(
    file: &mut File,
    whole: &'a str,
    draft: &mut Draft<'a>,
    lines: &[&'a str],
    frame: Option<&Frame<'a>>,
) {
    if lines.is_empty() && frame.is_none() {
        return;
    }
    let mut symbols: FxHashSet<&str> = draft.head_names().collect();
    symbols.extend(draft.lexemes().map(|lexeme| &*lexeme.text));
    let mut harmless = Vec::new();
    let mut mistyped = Vec::new();
    let mut labelled_start = None;
    let mut lone_heads = Vec::new();
    for &line in lines {
        let span = span_in(whole, line);
        let value = after_start_label(line);
        match lone_head(whole, draft, value.unwrap_or(line)) {
            Some(head) if value.is_some() => labelled_start = labelled_start.or(Some(head)),
            Some(head) => lone_heads.push(head),
            None if looks_mistyped(whole, line, &symbols) => {
                mistyped.push(span);
                continue;
            }
            None => {}
        }
        harmless.push(span);
    }
    warn_of_mistyped_rules(file, draft, &mistyped);
    note_skipped(file, &harmless);
    // A column of lone names is a list of nonterminals; only a single one declares the start.
    let lone_start = if lone_heads.len() == 1 {
        lone_heads.pop()
    } else {
        None
    };
    if draft.start.is_none()
        && let Some(start) = labelled_start
            .or(lone_start)
            .or_else(|| start_in_tuple(whole, draft, lines, frame))
    {
        note_start(file, draft, &start);
        draft.start = Some(start);
    }
}

/// The start symbol of a tuple, which may stand on a line of its own or around the set of rules.
fn start_in_tuple<'a>(
    whole: &'a str,
    draft: &Draft,
    lines: &[&'a str],
    frame: Option<&Frame<'a>>,
) -> Option<Lexeme<'a>> {
    let mut parts = Vec::new();
    if let Some(frame) = frame {
        parts.extend(frame.after.split([')', '⟩']).next());
        parts.extend(start_candidates(frame.before));
        parts.extend(frame.before.rsplit(',').nth(1));
    }
    parts.extend(lines.iter().flat_map(|line| start_candidates(line)));
    let heads: Vec<Lexeme> = parts
        .into_iter()
        .filter_map(|part| lone_head(whole, draft, part))
        .collect();
    // In `(V, T, S, P)`, the rules' name may be a head as well.
    if heads
        .iter()
        .any(|head| head.text == draft.rules[0].head.text)
    {
        return None;
    }
    heads.into_iter().next()
}

/// The `E` of `Start: E`, `axiom E` or `S = E`.
fn after_start_label(line: &str) -> Option<&str> {
    let (label, value) = match label(line) {
        Some(labelled) => labelled,
        None => {
            let (word, rest) = line.split_once(' ')?;
            (word.to_lowercase(), rest)
        }
    };
    if is_start_label(&label) || (label == "s" && line.contains(['=', ':'])) {
        Some(value)
    } else {
        None
    }
}

/// The head that `text` names, if it holds nothing else but punctuation around it.
fn lone_head<'a>(whole: &'a str, draft: &Draft, text: &'a str) -> Option<Lexeme<'a>> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || "{}[];.,\"".contains(c));
    match first_name(whole, text)? {
        (name, "") if draft.is_head(&name.text) => Some(name),
        _ => None,
    }
}

/// A line with a plain arrow, or one that starts with a symbol and has another arrow or a bar.
fn looks_mistyped(whole: &str, line: &str, symbols: &FxHashSet<&str>) -> bool {
    if has_plain_arrow(line) {
        return true;
    }
    let Some((name, rest)) = first_name(whole, without_number(line)) else {
        return false;
    };
    let has_bar = lex(whole, rest).iter().any(Lexeme::is_bar);
    let has_arrow = arrow_at(rest.trim_start()).is_some();
    // `T = { a, b }` lists the terminals, even where T is a head.
    let is_set = rest.contains('{');
    symbols.contains(&*name.text) && (has_bar || (has_arrow && !is_set))
}

fn warn_of_mistyped_rules(file: &mut File, draft: &Draft, lines: &[Span]) {
    let Some(&line) = lines.first() else {
        return;
    };
    let arrow = file.source.slice(draft.rules[0].arrow).trim();
    let help = format!(
        "a rule is one name, then `{arrow}`, then its body; put a name with spaces in `<>`"
    );
    let message = if lines.len() == 1 {
        "this line looks like a mistyped rule, and is skipped".to_owned()
    } else {
        format!(
            "lines {} look like mistyped rules, and are skipped",
            line_numbers(file, lines)
        )
    };
    file.note(
        line,
        Diagnostic::warning(Code::Reading(Guess::MistypedRule), message).help(help),
    );
}

fn note_skipped(file: &mut File, lines: &[Span]) {
    let Some(&first) = lines.first() else {
        return;
    };
    let numbers = line_numbers(file, lines);
    let message = if numbers.parse::<usize>().is_ok() {
        format!("line {numbers} is not a rule, and is skipped")
    } else {
        format!("lines {numbers} are not rules, and are skipped")
    };
    let help =
        "start a line with `|` to add it to the rule above, or with `#` to make it a comment";
    file.guess(Guess::SkippedLine, first, message, help);
}

/// `1–3 and 7`.
fn line_numbers(file: &File, lines: &[Span]) -> String {
    let mut numbers: Vec<usize> = lines
        .iter()
        .map(|line| file.source.line(line.start()))
        .collect();
    // Markup can put several lines on one of the file's.
    numbers.dedup();
    let ranges = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}–{last}"),
        _ => run[0].to_string(),
    });
    listed(ranges, "and")
}

fn note_start(file: &mut File, draft: &Draft, start: &Lexeme) {
    let first_head = &draft.rules[0].head.text;
    if start.text != *first_head && file.options.start.is_none() {
        let message = format!(
            "this line is read as making {} the start symbol",
            code(&start.text)
        );
        let help = Advice::of("to start from the first rule, ", Offer::start(first_head));
        file.guess(Guess::StartSymbol, start.span, message, help);
    }
}

/// Why a file has no rule, given all of its `lines` that are neither comments nor directives.
pub fn no_rules(file: &File, whole: &str, lines: &[&str]) -> Diagnostic {
    let name = &file.source.name;
    let text = &file.source.text;
    let advice = "write one rule to a line, such as `S -> a S b | ε`";
    if let Some(line) = lines.iter().find(|line| has_plain_arrow(line)) {
        let message = "the left of this arrow is not a single name";
        let help = "a rule of a context-free grammar has one nonterminal there; put a name with spaces in `<>`";
        return file
            .error(Code::NotContextFree, span_in(whole, line), message)
            .help(help);
    }
    if let Some(line) = lines.iter().find(|line| !line.starts_with('|')) {
        return file
            .error(
                Code::NoRule,
                span_in(whole, line),
                format!("{name} has no rule"),
            )
            .help(advice);
    }
    if let Some(line) = text
        .lines()
        .map(str::trim)
        .find(|line| is_rule_in_comment(text, line))
    {
        let mark = line.chars().next().unwrap_or('#');
        let message = format!("{name} has no rule outside its comments");
        let help =
            format!("a line that starts with `{mark}` is a comment; take that off each rule");
        return file
            .error(Code::NoRule, span_in(text, line), message)
            .help(help);
    }
    let fault = if text.trim().is_empty() {
        "is empty"
    } else {
        "has no rule"
    };
    Diagnostic::error(Code::NoRule, format!("{name} {fault}")).help(advice)
}

fn is_rule_in_comment(whole: &str, line: &str) -> bool {
    let inside = line.trim_start_matches(['#', '/', '-', '%', ' ']);
    first_name(whole, inside).is_some_and(|(_, rest)| arrow_at(rest.trim_start()).is_some())
}
