//! `scan`: an input's tokens, and what is wrong with them.

use serde::Serialize;

use super::dfa::DfaView;
use super::page::number;
use super::{Name, Page, Report};
use crate::base::diagnostic::Result;
use crate::base::source::Source;
use crate::base::wording::{clipped, count};
use crate::grammar::Grammar;
use crate::output::document::{Block, Column, Phrase, Piece, Role, Table};
use crate::parsing::{InputError, Scanned};
use crate::scanner::{Scanner, Token};

/// A token can be a whole string or comment. The list shows this many of its characters.
const TEXT_SHOWN: usize = 200;
/// Text that is no token stands among the names of terminals, so it is cut to about their length.
const STRAY_TEXT_SHOWN: usize = 24;

#[derive(Serialize)]
pub struct TokenView<'a> {
    /// `None` for text that is no token.
    pub terminal: Option<Name<'a>>,
    pub text: &'a str,
    line: usize,
    column: usize,
}

impl<'a> TokenView<'a> {
    pub fn all(
        grammar: &'a Grammar,
        scanner: &Scanner,
        input: &'a Source,
        most: usize,
    ) -> Vec<TokenView<'a>> {
        let mut locate = input.locator();
        let view = |token: Token| {
            let (line, column) = locate(token.span.start());
            let terminal =
                (token.terminal != scanner.invalid()).then(|| Name::of(grammar, token.terminal));
            TokenView {
                terminal,
                text: input.slice(token.span),
                line,
                column,
            }
        };
        scanner.tokens(&input.text).take(most).map(view).collect()
    }

    pub fn piece(&self) -> Piece {
        match self.terminal {
            Some(name) => name.piece(),
            None => Piece::new(Role::Bad, clipped(self.text, STRAY_TEXT_SHOWN)),
        }
    }
}

#[derive(Serialize)]
pub struct InputErrorView<'a> {
    kind: &'static str,
    position: usize,
    line: Option<usize>,
    column: Option<usize>,
    found: String,
    expected: Vec<Name<'a>>,
    message: String,
}

impl<'a> InputErrorView<'a> {
    pub fn new(grammar: &'a Grammar, error: &InputError) -> InputErrorView<'a> {
        InputErrorView {
            kind: if error.lexical { "lexical" } else { "syntax" },
            position: error.position,
            line: error.diagnostic.line(),
            column: error.diagnostic.column(),
            found: error.found.clone(),
            expected: Name::all(grammar, error.expected.iter()),
            message: error.diagnostic.full_text(),
        }
    }
}

#[derive(Serialize)]
pub struct ScanReport<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scan: Option<TokenList<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dfa: Option<DfaView<'a>>,
}

#[derive(Serialize)]
pub struct TokenList<'a> {
    tokens: Vec<TokenView<'a>>,
    errors: Vec<InputErrorView<'a>>,
    #[serde(skip)]
    scanned: &'a Scanned,
}

impl<'a> TokenList<'a> {
    /// Lists the first `most` tokens.
    pub fn new(
        grammar: &'a Grammar,
        scanner: &Scanner,
        input: &'a Source,
        scanned: &'a Scanned,
        most: usize,
    ) -> Result<TokenList<'a>> {
        grammar
            .limits
            .stored_tokens
            .check(scanned.tokens.min(most))?;
        let with_errors = most.saturating_add(scanned.errors.len());
        let mut tokens = TokenView::all(grammar, scanner, input, with_errors);
        tokens.retain(|token| token.terminal.is_some());
        tokens.truncate(most);
        let view = |error| InputErrorView::new(grammar, error);
        Ok(TokenList {
            tokens,
            errors: scanned.errors.iter().map(view).collect(),
            scanned,
        })
    }

    fn write(&self, page: &mut Page) {
        let row = |(index, token): (usize, &TokenView)| {
            let place = Phrase::of(Role::Faint, format!("{}:{}", token.line, token.column));
            vec![
                number(index + 1),
                token.piece().into(),
                Phrase::plain(clipped(token.text, TEXT_SHOWN).replace('\n', "\\n")),
                place,
            ]
        };
        let columns = vec![
            Column::right(""),
            Column::left("Terminal"),
            Column::left("Text"),
            Column::left("Line:column"),
        ];
        page.heading("Tokens");
        page.push(Block::Table(Table::ruled(
            columns,
            self.tokens.iter().enumerate().map(row),
        )));
        if self.scanned.tokens > self.tokens.len() {
            page.say_the_rest_is_left_out(&count(self.scanned.tokens - self.tokens.len(), "token"));
        }
        for error in &self.scanned.errors {
            page.push(Block::Message(error.diagnostic.clone()));
        }
        let errors = if self.errors.is_empty() {
            ".".into()
        } else {
            format!(", and {}.", count(self.errors.len(), "lexical error"))
        };
        page.verdict(
            self.errors.is_empty(),
            count(self.scanned.tokens, "token"),
            errors,
        );
    }
}

impl Report for ScanReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        if let Some(dfa) = &self.dfa {
            dfa.write(page);
        }
        let dfa_blocks = page.document.blocks.len();
        if let Some(scan) = &self.scan {
            scan.write(page);
            // On the web page the tokens belong under the input, as it is typed. The verdict stays last.
            if page.has_engine() {
                let verdict = page.document.blocks.len() - 1;
                page.document.blocks[..verdict].rotate_left(dfa_blocks);
            }
        }
        Ok(())
    }
}
