//! A token's regular expression as a syntax tree (`Hir`): the one that is declared, or the one that its name implies.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::grammar::{Grammar, Spelling, TokenRule};

/// Reads a declaration's pattern, and refuses what a scanner cannot do.
pub fn declared(grammar: &Grammar, rule: &TokenRule) -> Result<Hir> {
    let error = |message: &str, help: &str| {
        Diagnostic::error(Code::Pattern, message)
            .at(&grammar.source, rule.span)
            .help(help)
    };
    let parsed = match &rule.spelling {
        Spelling::Fixed(spelling) => Ok(Hir::literal(spelling.as_bytes())),
        Spelling::Pattern(pattern) => regex_syntax::parse(pattern),
    };
    let pattern = parsed.map_err(|fault| {
        error(
            &format!("this pattern cannot be read: {}", reason(&fault)),
            "to match one of `( ) [ ] { } * + ? . | ^ $ \\ /` itself, put a backslash before it",
        )
    })?;
    if !pattern.properties().look_set().is_empty() {
        return Err(error(
            "a token's pattern cannot hold `^`, `$` or `\\b`",
            "a token matches wherever it stands; for the character itself, write `\\^`",
        ));
    }
    if matches_empty(&pattern) {
        return Err(error(
            "this matches the empty text, and a token needs at least one character",
            "write `+` in place of `*`, and let the grammar say that the token is optional",
        ));
    }
    if has_lazy_repetition(&pattern) {
        return Err(error(
            "a scanner always takes the longest match, so `*?` and `+?` cannot stop early",
            "say what may stand inside: `\"[^\"]*\"`, or for a C comment \
             `\\/\\*([^*]|\\*+[^*\\/])*\\*+\\/`",
        ));
    }
    Ok(pattern)
}

/// What is wrong, without the copy of the pattern that the library's own message has.
fn reason(fault: &regex_syntax::Error) -> String {
    match fault {
        regex_syntax::Error::Parse(fault) => fault.kind().to_string(),
        regex_syntax::Error::Translate(fault) => fault.kind().to_string(),
        other => other.to_string(),
    }
}

/// The pattern parser bounds the nesting.
/// A token of no characters would be found for ever. `minimum_len` cannot tell, since it has no answer for a pattern
/// with a part that matches nothing, as in `[^\s\S]|a*`.
fn matches_empty(pattern: &Hir) -> bool {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(group) => matches_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(choices) => choices.iter().any(matches_empty),
    }
}

fn has_lazy_repetition(pattern: &Hir) -> bool {
    match pattern.kind() {
        HirKind::Repetition(repetition) if !repetition.greedy => true,
        other => other.subs().iter().any(has_lazy_repetition),
    }
}

/// `id` and `num` match any identifier and any number, besides their own names.
pub fn implied(grammar: &Grammar, name: &str) -> Option<Hir> {
    match name.to_ascii_lowercase().as_str() {
        "num" | "number" => regex_syntax::parse(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?").ok(),
        "id" | "ident" | "identifier" => identifier(grammar),
        _ => None,
    }
}

/// A letter, and then any number of letters and digits.
fn identifier(grammar: &Grammar) -> Option<Hir> {
    let any_letter = regex_syntax::parse(r"[\p{Alphabetic}_]").ok()?;
    let HirKind::Class(Class::Unicode(mut letters)) = any_letter.into_kind() else {
        return None;
    };
    letters.difference(&marks(grammar));
    let mut letters_and_digits = letters.clone();
    letters_and_digits.push(ClassUnicodeRange::new('0', '9'));

    let first = Hir::class(Class::Unicode(letters));
    let rest = Hir::repetition(Repetition {
        min: 0,
        max: None,
        greedy: true,
        sub: Box::new(Hir::class(Class::Unicode(letters_and_digits))),
    });
    Some(Hir::concat(vec![first, rest]))
}

/// The terminals of one character past ASCII. One such as λ is a mark rather than a letter, so `λx` is two tokens.
fn marks(grammar: &Grammar) -> ClassUnicode {
    let mut marks = Vec::new();
    for terminal in grammar.terminals() {
        if let Ok(mark) = grammar.name(terminal).parse::<char>()
            && !mark.is_ascii()
        {
            marks.push(ClassUnicodeRange::new(mark, mark));
        }
    }
    ClassUnicode::new(marks)
}
