//! Cuts a yacc file into tokens. Comments, `%{ … %}` and `[names]` are left out, and an action is one token.

use super::code;
use super::dialect::Dialect;
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::source::{Span, span_in};
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::{is_name_char, leading};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// A name or a number.
    Name,
    /// `'+'` or `"<="`.
    Literal,
    /// `%token`.
    Directive,
    /// `%%`.
    Separator,
    /// `{ … }`, or the predicate `%?{ … }`.
    Action,
    /// `<int>`.
    Tag,
    /// Any other character.
    Mark,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub sort: Sort,
    /// As written, quotes and all.
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Token<'a> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self.sort, Sort::Name | Sort::Literal)
    }

    /// A literal keeps its quotes until `symbols` has named it.
    pub fn lexeme(&self, kind: Kind) -> Lexeme<'a> {
        Lexeme::new(kind, self.text, self.span)
    }
}

pub struct Lexed<'a> {
    pub tokens: Vec<Token<'a>>,
    /// The tokens stop where something is never closed.
    pub unclosed: Option<Unclosed>,
}

pub struct Unclosed {
    opening: Span,
    what: &'static str,
    help: &'static str,
}

impl Unclosed {
    pub fn error(&self, file: &File) -> Diagnostic {
        let message = format!("this {} is never closed", self.what);
        file.error(Code::Unbalanced, self.opening, message)
            .help(self.help)
    }
}

/// Stops after the second `%%`, for the rest is code; or sooner, `most` tokens after the first.
pub fn lex(text: &str, dialect: Dialect, mut most: usize) -> Lexed<'_> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    let mut separators = 0;
    while !rest.is_empty() && separators < 2 && most > 0 {
        let (sort, length) = next(rest, dialect);
        let Some(length) = length else {
            let (what, help) = describe_opening(rest);
            let opening = span_in(text, &rest[..1]);
            let unclosed = Some(Unclosed {
                opening,
                what,
                help,
            });
            return Lexed { tokens, unclosed };
        };
        if let Some(sort) = sort {
            let written = &rest[..length];
            tokens.push(Token {
                sort,
                text: written,
                span: span_in(text, written),
            });
            if separators > 0 {
                most -= 1;
            }
            if sort == Sort::Separator {
                separators += 1;
            }
        }
        rest = rest[length..].trim_start();
    }
    Lexed {
        tokens,
        unclosed: None,
    }
}

/// What starts `rest`, or `None` if it is left out; and its length, or `None` if it is never closed.
fn next(rest: &str, dialect: Dialect) -> (Option<Sort>, Option<usize>) {
    match rest.as_bytes() {
        [b'%', b'%', ..] => (Some(Sort::Separator), Some(2)),
        [b'%', b'{', ..] => (None, code::prologue(rest, dialect)),
        // What is left of a predicate is an action.
        [b'%', b'?', ..] => (None, Some(2)),
        [b'%', letter, ..] if letter.is_ascii_alphabetic() => (
            Some(Sort::Directive),
            Some(1 + name_length(&rest[1..], Dialect::C)),
        ),
        [b'/', b'/' | b'*', ..] => (None, code::c_comment(rest)),
        [b'(', b'*', ..] if dialect == Dialect::OCaml => (None, code::ocaml_comment(rest)),
        [b'{', ..] => (Some(Sort::Action), code::block(rest, dialect)),
        [b'<', ..] => (Some(Sort::Tag), code::tag(rest, dialect)),
        [b'[', b'@', ..] => (None, code::square_brackets(rest)),
        [b'[', ..] if reference_length(rest).is_some() => (None, reference_length(rest)),
        [b'\'' | b'"', ..] => (Some(Sort::Literal), code::literal(rest)),
        // In the translated alias `_("number")`, the brackets are marks, which a declaration passes over.
        [b'_', b'(', b'"', ..] => (None, Some(1)),
        [b'-', ..] => (Some(Sort::Mark), Some(1)),
        [b'.', after @ ..] if !after.first().is_some_and(u8::is_ascii_alphabetic) => {
            (Some(Sort::Mark), Some(1))
        }
        _ => match name_length(rest, dialect) {
            0 => (Some(Sort::Mark), rest.chars().next().map(char::len_utf8)),
            length => (Some(Sort::Name), Some(length)),
        },
    }
}

fn name_length(text: &str, dialect: Dialect) -> usize {
    let name = match dialect {
        Dialect::C => leading(text, |c| is_name_char(c) || c == '.' || c == '-'),
        Dialect::OCaml => leading(text, |c| is_name_char(c) || c == '\''),
    };
    name.len()
}

/// The `[left]` of `expr[left]`.
fn reference_length(text: &str) -> Option<usize> {
    let inside = text[1..].trim_start();
    let after = inside[name_length(inside, Dialect::C)..].trim_start();
    Some(text.len() - after.strip_prefix(']')?.len())
}

fn describe_opening(text: &str) -> (&'static str, &'static str) {
    match text.as_bytes()[0] {
        b'%' => (
            "code",
            "end it with `%}`, and look for a comment or a quote that is left open in it",
        ),
        b'/' => ("comment", "end it with `*/`"),
        b'(' => ("comment", "end it with `*)`"),
        b'{' => (
            "block of code",
            "look for a missing `}` after it; if it is a terminal, write `'{'`",
        ),
        b'<' => ("type", "end it with `>`; if it is a terminal, write `'<'`"),
        b'[' => ("attribute", "end it with `]`"),
        _ => (
            "quote",
            "close it on the same line; a quote itself is `'\\''`, a backslash is `'\\\\'`, and a name cannot have a prime",
        ),
    }
}
