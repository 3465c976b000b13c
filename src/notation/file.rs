//! The file being read, and what has been said about it so far.

use std::borrow::Borrow;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::lexeme::Lexeme;
use super::options::Options;
use crate::base::advice::Advice;
use crate::base::diagnostic::{Code, Diagnostic, Guess};
use crate::base::source::{Source, Span};
use crate::base::wording::{code, listed};

pub struct File<'a> {
    pub source: &'a Arc<Source>,
    pub options: &'a Options,
    pub notes: Vec<Diagnostic>,
}

impl<'a> File<'a> {
    pub fn new(source: &'a Arc<Source>, options: &'a Options) -> File<'a> {
        File {
            source,
            options,
            notes: Vec::new(),
        }
    }

    pub fn has_ebnf_extension(&self) -> bool {
        self.source.name.to_lowercase().ends_with(".ebnf")
    }

    pub fn error(&self, code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(code, message).at(self.source, span)
    }

    pub fn note(&mut self, span: Span, note: Diagnostic) {
        self.notes.push(note.at(self.source, span));
    }

    /// Records a guess, and how to overrule it.
    pub fn guess(
        &mut self,
        guess: Guess,
        span: Span,
        message: impl Into<String>,
        help: impl Into<Advice>,
    ) {
        self.note(span, Diagnostic::reading(guess, message).help(help));
    }

    /// One note for all the lexemes that share a doubt, or none if there are none. `message` is given their distinct
    /// texts as a list.
    pub fn guess_about<'l>(
        &mut self,
        guess: Guess,
        lexemes: &[impl Borrow<Lexeme<'l>>],
        message: impl FnOnce(String) -> String,
        help: impl Into<Advice>,
    ) {
        let Some(first) = lexemes.first() else {
            return;
        };
        let texts: IndexSet<&str, FxBuildHasher> = lexemes
            .iter()
            .map(|lexeme| &*lexeme.borrow().text)
            .collect();
        let list = listed(texts.iter().map(code), "and");
        self.guess(guess, first.borrow().span, message(list), help);
    }
}
