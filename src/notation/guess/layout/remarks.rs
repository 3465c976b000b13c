//! What stands in a rule's line without being part of the rule: a number, a semantic action, a comment.

use super::lines::Line;
use super::{asides, margin, trailing};
use crate::base::diagnostic::Guess;
use crate::base::source::Span;
use crate::notation::class;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::is_name_char;

/// A slide that numbers its rules has a number for at least every this many lines; the others are titles and wrapped
/// rules.
const LINES_PER_NUMBER: usize = 2;

/// An action symbol names a routine, as `#Start` does. A shorter name, as in `#if`, is more likely a terminal.
const SHORTEST_ACTION_NAME: usize = 3;

pub fn strip(file: &mut File, whole: &str, lines: &mut [Line]) {
    strip_numbers(file, lines);
    strip_code(file, lines);
    // An action symbol opens like a comment, so a file that cannot have the one has neither.
    if trailing::could_have_comments(lines) {
        strip_action_symbols(file, lines);
        trailing::strip_comments(file, lines);
    }
    asides::strip(file, whole, lines);
    margin::strip(file, whole, lines);
}

/// Drops the numbers of `E -> T R   (1)`, where several lines have one and they rise.
fn strip_numbers(file: &mut File, lines: &mut [Line]) {
    let numbers: Vec<usize> = lines.iter().filter_map(last_number).collect();
    let is_numbered = numbers.len() > 1
        && LINES_PER_NUMBER * numbers.len() >= lines.len()
        && numbers.is_sorted_by(|a, b| a < b);
    if !is_numbered {
        return;
    }
    let mut first = None;
    for line in lines {
        if last_number(line).is_some()
            && let Some(number) = line.body.pop()
        {
            first.get_or_insert(number.span);
            line.body = without_numbers_before_bars(std::mem::take(&mut line.body));
        }
    }
    if let Some(span) = first {
        let message = "these are read as rule numbers, and dropped";
        file.guess(
            Guess::RuleNumber,
            span,
            message,
            "if they are terminals, space them out",
        );
    }
}

/// `E + T (1) | T` numbers each alternative.
fn without_numbers_before_bars(body: Vec<Lexeme>) -> Vec<Lexeme> {
    let mut kept = Vec::new();
    for lexeme in body {
        if lexeme.is_bar()
            && matches!(&kept[..], [.., before, last] if !Lexeme::is_bar(before) && as_number(last).is_some())
        {
            kept.pop();
        }
        kept.push(lexeme);
    }
    kept
}

fn last_number(line: &Line) -> Option<usize> {
    as_number(line.body.last()?)
}

fn as_number(word: &Lexeme) -> Option<usize> {
    if word.kind != Kind::Word {
        return None;
    }
    let digits = word
        .text
        .strip_prefix(['(', '['])?
        .strip_suffix([')', ']'])?;
    digits.parse().ok()
}

/// Drops the braces of a translation scheme: `{ print('+') }`, `{ E.val = T.val }`, `{ $$ = $1; }`.
fn strip_code(file: &mut File, lines: &mut [Line]) {
    let mut dropped = Vec::new();
    for line in lines {
        if memchr::memchr(b'{', line.text.as_bytes()).is_some() {
            line.body = without_code(file, std::mem::take(&mut line.body), &mut dropped);
        }
    }
    if let Some(&first) = dropped.first() {
        let message = "braces such as these are read as a semantic action, and dropped";
        let help = "an action that `eval` can run is written `{: $1 + $3 :}`; if the braces are terminals, quote them";
        file.guess(Guess::SemanticAction, first, message, help);
    }
}

fn without_code<'a>(
    file: &File,
    body: Vec<Lexeme<'a>>,
    dropped: &mut Vec<Span>,
) -> Vec<Lexeme<'a>> {
    let mut kept: Vec<Lexeme> = Vec::new();
    let mut last_open = None;
    for lexeme in body {
        let is_word = lexeme.kind == Kind::Word;
        if is_word && lexeme.text.starts_with('{') {
            last_open = Some(kept.len());
        }
        let closes = is_word && lexeme.text.ends_with('}');
        let end = lexeme.span;
        kept.push(lexeme);
        if closes && let Some(open) = last_open.take() {
            let span = kept[open].span.to(end);
            if is_code(file.source.slice(span)) {
                kept.truncate(open);
                dropped.push(span);
            }
        }
    }
    kept
}

fn is_code(text: &str) -> bool {
    let assigns_attribute = text.contains('=') && text.split(' ').any(is_attribute);
    assigns_attribute
        || ["print(", "emit(", "$$"]
            .iter()
            .any(|sign| text.contains(sign))
}

/// `E.val`.
fn is_attribute(word: &str) -> bool {
    match word.split_once('.') {
        Some((symbol, attribute)) => {
            symbol.ends_with(is_name_char) && attribute.starts_with(char::is_alphabetic)
        }
        None => false,
    }
}

/// Drops the action symbols of Fischer and LeBlanc's notation: `<primary> -> intliteral #ProcessLiteral`. They are
/// told from comments by there being several, one of them before a nonterminal.
fn strip_action_symbols(file: &mut File, lines: &mut [Line]) {
    let lexemes = lines.iter().flat_map(|line| &line.body);
    let actions: Vec<_> = lexemes.filter(|lexeme| is_action_symbol(lexeme)).collect();
    let mut neighbours = lines.iter().flat_map(|line| line.body.windows(2));
    let is_inside_body =
        neighbours.any(|pair| is_action_symbol(&pair[0]) && pair[1].kind == Kind::Angle);
    if actions.len() > 1 && is_inside_body {
        file.guess_about(
            Guess::SemanticAction,
            &actions,
            |words| format!("these are read as action symbols, and dropped: {words}"),
            "if they are terminals, put them in quotes",
        );
        for line in lines {
            line.body.retain(|lexeme| !is_action_symbol(lexeme));
        }
    }
}

fn is_action_symbol(lexeme: &Lexeme) -> bool {
    let Some(name) = lexeme.text.strip_prefix('#') else {
        return false;
    };
    lexeme.kind == Kind::Word
        && !class::is_code(&lexeme.text)
        && name.len() >= SHORTEST_ACTION_NAME
        && name.starts_with(char::is_alphabetic)
        && name.chars().all(is_name_char)
}
