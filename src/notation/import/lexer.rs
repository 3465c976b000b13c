//! Cuts a CUP, ANTLR or Lark file into tokens. The three differ only in their comments, quotes and code.
//!
//! ```text
//! sum : sum '+' NUM {n++;} ;        Name Mark Name Literal Name Code Mark
//! ```

use crate::base::source::Span;
use crate::notation::spelling::{is_name_char, leading};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Cup,
    Antlr,
    Lark,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// A name or a number.
    Name,
    /// With its quotes, and in Lark perhaps an `i` after them.
    Literal,
    /// ANTLR's `[a-z]`, or Lark's `/[a-z]/` with its flags.
    Pattern,
    /// An action, or ANTLR's `[arguments]`.
    Code,
    Mark,
    /// Only Lark's rules end with their line.
    LineEnd,
    /// The opening of something that is never closed. No token follows it.
    Unclosed,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub sort: Sort,
    pub text: &'a str,
    pub span: Span,
}

const LONG_MARKS: [&str; 6] = ["::=", "::", "->", "=>", "+=", ".."];

pub struct Lexer<'a> {
    text: &'a str,
    dialect: Dialect,
    at: usize,
    /// After a rule's name, ANTLR's `[` opens arguments. Anywhere else it opens a set of characters.
    after_rule_name: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Lexer<'a> {
        Lexer {
            text,
            dialect,
            at: 0,
            after_rule_name: false,
        }
    }

    /// At the end of the text, `End` for ever.
    pub fn next_token(&mut self) -> Token<'a> {
        let line_end = self.skip_space_and_comments();
        let start = self.at;
        let rest = &self.text[start..];
        // A line that starts with a bar goes on with the rule above.
        if let Some(at) = line_end
            && self.dialect == Dialect::Lark
            && !rest.starts_with('|')
        {
            return self.token(Sort::LineEnd, at, 1);
        }
        let Some((sort, length)) = self.measure(rest) else {
            self.at = self.text.len();
            return self.token(Sort::Unclosed, start, 1);
        };
        self.at += length;
        self.after_rule_name = sort == Sort::Name && !rest.starts_with(char::is_uppercase);
        self.token(sort, start, length)
    }

    fn token(&self, sort: Sort, start: usize, length: usize) -> Token<'a> {
        Token {
            sort,
            text: &self.text[start..start + length],
            span: Span::new(start, start + length),
        }
    }

    /// Returns the place of the first line end that was passed.
    fn skip_space_and_comments(&mut self) -> Option<usize> {
        let is_lark = self.dialect == Dialect::Lark;
        let mut line_end = None;
        loop {
            let rest = &self.text[self.at..];
            let space = leading(rest, char::is_whitespace);
            if !space.is_empty() {
                line_end = line_end.or(space.find('\n').map(|offset| self.at + offset));
                self.at += space.len();
            } else if rest.starts_with("//") || (is_lark && rest.starts_with('#')) {
                self.at += leading(rest, |c| c != '\n').len();
            } else if is_lark && rest.starts_with("\\\n") {
                self.at += "\\\n".len();
            } else if !is_lark
                && rest.starts_with("/*")
                && let Some(length) = comment_length(rest)
            {
                self.at += length;
            } else {
                return line_end;
            }
        }
    }

    /// The sort and the length of the token that opens `rest`. `None` if it is never closed.
    fn measure(&self, rest: &str) -> Option<(Sort, usize)> {
        let Some(first) = rest.chars().next() else {
            return Some((Sort::End, 0));
        };
        let name = leading(rest, |c| is_name_char(c) || c == '$');
        Some(match (self.dialect, first) {
            _ if !name.is_empty() => (Sort::Name, name.len()),
            (Dialect::Cup | Dialect::Antlr, '/') if rest.starts_with("/*") => return None,
            (Dialect::Cup, '{') if rest.starts_with("{:") => {
                (Sort::Code, rest["{:".len()..].find(":}")? + "{::}".len())
            }
            (Dialect::Antlr, '{') => (Sort::Code, code_length(rest, b'{', b'}')?),
            (Dialect::Antlr, '[') if self.after_rule_name => {
                (Sort::Code, code_length(rest, b'[', b']')?)
            }
            (Dialect::Antlr, '[') => (Sort::Pattern, closed_by(rest.as_bytes(), b"]\n")?),
            (Dialect::Antlr, '\'') => (Sort::Literal, closed_by(rest.as_bytes(), b"'\n")?),
            (Dialect::Lark, '"') => {
                let length = closed_by(rest.as_bytes(), b"\"\n")?;
                let flag = usize::from(rest[length..].starts_with('i'));
                (Sort::Literal, length + flag)
            }
            (Dialect::Lark, '/') => {
                let length = closed_by(rest.as_bytes(), b"/")?;
                let flags = leading(&rest[length..], |c| "imslux".contains(c));
                (Sort::Pattern, length + flags.len())
            }
            _ => {
                let long = LONG_MARKS.iter().find(|mark| rest.starts_with(**mark));
                (Sort::Mark, long.map_or(first.len_utf8(), |mark| mark.len()))
            }
        })
    }
}

fn comment_length(text: &str) -> Option<usize> {
    Some(text["/*".len()..].find("*/")? + "/**/".len())
}

/// The length up to the first of `stops` that has no backslash before it. A line end among them closes nothing.
fn closed_by(bytes: &[u8], stops: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            b'\n' if stops.contains(&b'\n') => return None,
            byte if stops.contains(&byte) => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// Code ends at the bracket that matches its first, leaving out those in strings and comments.
fn code_length(text: &str, open: u8, close: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut depth = 0;
    let mut at = 0;
    loop {
        let byte = *bytes.get(at)?;
        at += match (byte, bytes.get(at + 1)) {
            (b'\\', _) => 2,
            (b'"' | b'\'', _) => closed_by(&bytes[at..], &[byte, b'\n']).unwrap_or(1),
            (b'/', Some(b'*')) => comment_length(&text[at..])?,
            (b'/', Some(b'/')) => text[at..].find('\n')?,
            _ => 1,
        };
        if byte == open {
            depth += 1;
        } else if byte == close {
            depth -= 1;
            if depth == 0 {
                return Some(at);
            }
        }
    }
}
