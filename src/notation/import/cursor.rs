//! One token of lookahead over another tool's file, and the errors that name that tool.

use super::lexer::{Dialect, Lexer, Sort, Token};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::source::Span;
use crate::base::wording::{clipped, code};
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};

/// An error repeats at most this many characters of the token at fault.
const LONGEST_SHOWN: usize = 30;

pub struct Cursor<'f, 'a> {
    pub file: &'f File<'a>,
    pub next: Token<'a>,
    /// The place of the token that was taken last.
    pub last: Span,
    lexer: Lexer<'a>,
    dialect: Dialect,
    depth: usize,
}

impl<'f, 'a> Cursor<'f, 'a> {
    pub fn new(file: &'f File<'a>, dialect: Dialect) -> Cursor<'f, 'a> {
        let mut lexer = Lexer::new(&file.source.text, dialect);
        Cursor {
            file,
            next: lexer.next_token(),
            last: Span::new(0, 0),
            lexer,
            dialect,
            depth: 0,
        }
    }

    pub fn advance(&mut self) -> Token<'a> {
        self.last = self.next.span;
        std::mem::replace(&mut self.next, self.lexer.next_token())
    }

    pub fn at_any(&self, texts: &[&str]) -> bool {
        texts.contains(&self.next.text)
    }

    pub fn at_end(&self) -> bool {
        self.next.sort == Sort::End
    }

    /// Takes the next token if this is its text.
    pub fn take(&mut self, text: &str) -> bool {
        let is_next = self.next.text == text;
        if is_next {
            self.advance();
        }
        is_next
    }

    pub fn take_sort(&mut self, sort: Sort) -> Option<Token<'a>> {
        if self.next.sort != sort {
            return None;
        }
        Some(self.advance())
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.take(text) {
            Ok(())
        } else {
            Err(self.expected(&code(text)))
        }
    }

    pub fn expect_sort(&mut self, sort: Sort, what: &str) -> Result<Token<'a>> {
        self.take_sort(sort).ok_or_else(|| self.expected(what))
    }

    pub fn name(&mut self) -> Result<Lexeme<'a>> {
        let name = self.expect_sort(Sort::Name, "a name")?;
        Ok(Lexeme::new(Kind::Word, name.text, name.span))
    }

    /// Passes over everything up to `text`, and that too.
    pub fn skip_past(&mut self, text: &str) -> Result<()> {
        while self.next.text != text && !matches!(self.next.sort, Sort::End | Sort::Unclosed) {
            self.advance();
        }
        self.expect(text)
    }

    /// Reads what stands in the bracket that was just taken. Every reader recurses through here, which bounds it.
    pub fn inside<T>(&mut self, close: &str, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        if let Err(limit) = self.file.options.limits.nesting.check(self.depth) {
            let message = format!("this bracket is past {limit}");
            let error = self.file.error(Code::Limit, self.last, message);
            return Err(error.help("give the inner part a rule of its own"));
        }
        let inside = read(self)?;
        self.depth -= 1;
        self.expect(close)?;
        Ok(inside)
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let (tool, rule) = match self.dialect {
            Dialect::Cup => ("CUP", "name ::= symbols | symbols ;"),
            Dialect::Antlr => ("ANTLR 4", "name : symbols | 'text' ;"),
            Dialect::Lark => ("Lark", "name: symbols | \"text\""),
        };
        let (span, found) = match self.next.sort {
            Sort::Unclosed => {
                let message = format!("in this {tool} file, this is never closed");
                let error = self.file.error(Code::Unbalanced, self.next.span, message);
                return error.help("look for a missing bracket, quote or `*/` after it");
            }
            Sort::End => (self.last, "the end of the file".to_owned()),
            Sort::LineEnd => (self.last, "the end of the line".to_owned()),
            _ => (self.next.span, code(clipped(self.next.text, LONGEST_SHOWN))),
        };
        let message = format!("{tool} expects {what} here, not {found}");
        let error = self.file.error(Code::Malformed, span, message);
        error.help(format!("write each rule as {}", code(rule)))
    }
}
