//! The EBNF of W3C specifications, where square brackets hold characters and never an optional part.
//!
//! ```text
//! [7] Power ::= [eE] [+-]? #x31  [ vc: Small ]        Power → ( e | E ) ( + | - )? 1
//! ```
//!
//! Source: *Extensible Markup Language (XML) 1.0*, section 6.

use rustc_hash::FxHashSet;

use crate::base::diagnostic::{Code, Result};
use crate::base::source::{Span, span_in};
use crate::base::wording::code;
use crate::notation::class;
use crate::notation::draft::Draft;
use crate::notation::epsilon::could_be_epsilon;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::{leading, name_length};

/// A file is the W3C's if it has something that only they write, and nothing that they would not.
pub fn recognises(text: &str) -> bool {
    if !text.contains(['[', '#']) || !text.contains("::=") {
        return false;
    }
    let Some(pieces) = pieces(text) else {
        return false;
    };
    let mut heads = FxHashSet::default();
    for pair in pieces.windows(2) {
        if pair[1] == "::=" {
            heads.insert(pair[0]);
        }
    }
    let has_quotes = pieces.iter().any(|piece| piece.starts_with(['"', '\'']));
    let has_postfixes = pieces.iter().any(|piece| ["?", "*", "+"].contains(piece));
    let mut has_sign = false;
    for piece in &pieces {
        let Some(inside) = inside_brackets(piece) else {
            if could_be_epsilon(piece) && *piece != "?" && !heads.contains(piece) {
                return false;
            }
            has_sign |= piece.starts_with("#x");
            continue;
        };
        if is_constraint(inside) {
            has_sign = true;
        } else {
            if is_optional_part(inside, &heads) {
                return false;
            }
            has_sign |=
                class::is_telling(inside) && (has_quotes || has_postfixes || inside.contains("#x"));
            // Whoever writes `x?` for an option does not write `[x]` too.
            has_sign |= has_quotes
                && has_postfixes
                && !is_plain_range(inside)
                && name_length(inside) < inside.len();
        }
    }
    has_sign && pieces.get(1) == Some(&"::=")
}

/// `[a-z_]` reads the same in any notation, so it tells nothing.
fn is_plain_range(inside: &str) -> bool {
    class::ranges(inside).iter().any(|(low, high)| low != high)
        && !inside.contains(['"', '\'', '|', ' '])
}

fn is_optional_part(inside: &str, heads: &FxHashSet<&str>) -> bool {
    let content = inside.trim();
    let is_spaced = inside.starts_with(' ') && inside.ends_with(' ') && !content.is_empty();
    let has_quoted = ['"', '\'']
        .iter()
        .any(|quote| inside.matches(*quote).count() > 1);
    let has_head = inside
        .split([' ', '|', ','])
        .any(|word| heads.contains(word));
    inside.is_empty()
        || is_spaced
        || has_quoted
        || has_head
        || inside.contains("..")
        || inside.contains('\\')
}

fn inside_brackets(piece: &str) -> Option<&str> {
    piece.strip_prefix('[')?.strip_suffix(']')
}

/// `[ wfc: … ]` and `[ vc: … ]` name a condition that the text of the specification gives.
fn is_constraint(inside: &str) -> bool {
    let kind = inside.split_once(':').map_or("", |(kind, _)| kind.trim());
    ["wfc", "vc", "nsc"]
        .iter()
        .any(|known| kind.eq_ignore_ascii_case(known))
}

/// Names, quoted terminals, classes, codes and marks. `None` if anything else stands in the text.
fn pieces(text: &str) -> Option<Vec<&str>> {
    let mut pieces = Vec::new();
    let mut rest = text;
    loop {
        let space = leading(rest, char::is_whitespace);
        let opens_line = rest.len() == text.len() || space.contains('\n');
        rest = &rest[space.len()..];
        let Some(first) = rest.chars().next() else {
            return Some(pieces);
        };
        let length = match first {
            '/' if rest.starts_with("/*") => rest["/*".len()..].find("*/")? + "/**/".len(),
            '"' | '\'' => closed_on_line(rest, first)?,
            '[' => closed_on_line(rest, ']')?,
            '#' => rest.len() - class::coded(rest)?.1.len(),
            ':' if rest.starts_with("::=") => "::=".len(),
            '(' | ')' | '|' | '?' | '*' | '+' | '-' => 1,
            _ if name_length(rest) > 0 => name_length(rest),
            _ => return None,
        };
        let (piece, after) = rest.split_at(length);
        rest = after;
        if first != '/' && !(opens_line && is_rule_number(piece, after)) {
            pieces.push(piece);
        }
    }
}

fn closed_on_line(text: &str, closer: char) -> Option<usize> {
    let length = text[1..].find([closer, '\n'])? + 2;
    if !text[..length].ends_with(closer) {
        return None;
    }
    Some(length)
}

/// The `[4a]` of `[4a] Name ::=`.
fn is_rule_number(piece: &str, after: &str) -> bool {
    let is_number = inside_brackets(piece).is_some_and(|inside| {
        inside.starts_with(|c: char| c.is_ascii_digit()) && !inside.contains('-')
    });
    let after = after.trim_start();
    is_number && after[name_length(after)..].trim_start().starts_with("::=")
}

pub fn draft<'a>(file: &File<'a>) -> Result<Draft<'a>> {
    let text = file.source.text.as_str();
    let pieces = pieces(text).unwrap_or_default();
    let mut draft = Draft::default();
    let mut symbols_left = file.options.limits.grammar_symbols.budget();
    let mut rest = &pieces[..];
    while let [head, "::=", after @ ..] = rest
        && name_length(head) > 0
    {
        let next_arrow = after.iter().position(|piece| *piece == "::=");
        let length = next_arrow.map_or(after.len(), |at| at.saturating_sub(1));
        let mut body = Vec::new();
        for piece in &after[..length] {
            if !inside_brackets(piece).is_some_and(is_constraint) {
                let lexeme = lexeme(file, piece, span_in(text, piece))?;
                // A range becomes one symbol for each of its characters.
                let size = if lexeme.kind == Kind::Range {
                    lexeme.text.len()
                } else {
                    1
                };
                symbols_left.spend(size)?;
                body.push(lexeme);
            }
        }
        check_operators(file, &body)?;
        let head = Lexeme::new(Kind::Word, *head, span_in(text, head));
        draft.add_rule(head, span_in(text, rest[1]), body);
        rest = &after[length..];
    }
    if !rest.is_empty() || draft.rules.is_empty() {
        let span = span_in(text, rest.first().unwrap_or(&text));
        let error = file.error(
            Code::Malformed,
            span,
            "a rule of W3C EBNF cannot start with this",
        );
        return Err(error.help("write each rule as `Name ::= symbols`"));
    }
    draft.mark_heads();
    Ok(draft)
}

fn lexeme<'a>(file: &File, piece: &'a str, span: Span) -> Result<Lexeme<'a>> {
    if let Some(inside) = inside_brackets(piece) {
        if inside.starts_with('^') {
            return Err(class::negated(file, span));
        }
        return class::lexeme(file, &class::ranges(inside), span);
    }
    if let Some((c, _)) = class::coded(piece) {
        return Ok(Lexeme::new(Kind::Quoted, c.to_string(), span));
    }
    let kind = match piece {
        "(" => Kind::Open,
        ")" => Kind::Close,
        "|" => Kind::Bar,
        "?" | "*" | "+" => Kind::Postfix,
        "''" | "\"\"" => Kind::Empty,
        "-" => {
            let message = "a context-free grammar cannot say `-` (\"except\")";
            let error = file.error(Code::Inexpressible, span, message);
            return Err(error
                .help("list the alternatives that remain, or declare a `%token` with a pattern"));
        }
        _ if piece.starts_with(['"', '\'']) => {
            return Ok(Lexeme::new(Kind::Quoted, &piece[1..piece.len() - 1], span));
        }
        _ => Kind::Word,
    };
    Ok(Lexeme::new(kind, piece, span))
}

/// The reader trusts a draft's brackets to match, and each postfix to follow something.
fn check_operators(file: &File, body: &[Lexeme]) -> Result<()> {
    let stray = |mark: &Lexeme, fault: &str| {
        let error = file.error(
            Code::Unbalanced,
            mark.span,
            format!("this {} {fault}", code(&mark.text)),
        );
        Err(error.help("if it is a terminal, write it in quotes"))
    };
    let mut open = Vec::new();
    let mut before = Kind::Bar;
    for lexeme in body {
        match lexeme.kind {
            Kind::Open => open.push(lexeme),
            Kind::Close if open.pop().is_none() => return stray(lexeme, "closes nothing"),
            Kind::Postfix if matches!(before, Kind::Bar | Kind::Open) => {
                return stray(lexeme, "follows no symbol");
            }
            _ => {}
        }
        if let Err(limit) = file.options.limits.nesting.check(open.len()) {
            let error = file.error(
                Code::Limit,
                lexeme.span,
                format!("this bracket is past {limit}"),
            );
            return Err(error.help("give the inner part a rule of its own"));
        }
        before = lexeme.kind;
    }
    match open.pop() {
        Some(bracket) => stray(bracket, "is never closed"),
        None => Ok(()),
    }
}
