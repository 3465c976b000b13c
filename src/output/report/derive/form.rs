//! A form as it was typed, what came of it, and the message if it cannot be derived.

use std::sync::Arc;

use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::source::{Source, Span};
use crate::base::wording::{code, listed, nearest_symbol};
use crate::grammar::{Grammar, Symbol};
use crate::parsing::general::forms::{Derived, Mistake, Word};

pub struct Form {
    pub source: Arc<Source>,
    pub words: Vec<Word>,
    pub ending: Ending,
}

pub enum Ending {
    Derived(Derived),
    Mistake(Mistake),
    /// This text is no symbol.
    Unknown(Span),
}

impl Form {
    pub fn symbols(&self) -> Vec<Symbol> {
        self.words.iter().map(|word| word.symbol).collect()
    }

    pub fn is_sentence(&self) -> bool {
        self.words
            .iter()
            .all(|word| word.symbol.terminal().is_some())
    }

    pub fn error(&self, grammar: &Grammar) -> Option<Diagnostic> {
        match &self.ending {
            Ending::Derived(_) => None,
            Ending::Mistake(mistake) => Some(self.misplaced(grammar, mistake)),
            Ending::Unknown(span) => Some(self.unknown(grammar, *span)),
        }
    }

    fn misplaced(&self, grammar: &Grammar, mistake: &Mistake) -> Diagnostic {
        let word = |symbol: Symbol| {
            if symbol == grammar.end().into() {
                "the end of the form".to_owned()
            } else {
                grammar.quote(symbol)
            }
        };
        let (found, span) = match self.words.get(mistake.position) {
            Some(found) => (found.symbol, found.span),
            None => {
                let end = self.words.last().map_or(0, |last| last.span.end());
                (grammar.end().into(), Span::new(end, end))
            }
        };
        let message = if mistake.expected.is_empty() {
            format!(
                "{} derives no sentence at all",
                grammar.quote(grammar.start)
            )
        } else {
            let expected = listed(mistake.expected.iter().copied().map(word), "or");
            format!("expected {expected}, but found {}", word(found))
        };
        Diagnostic::error(Code::Syntax, message).at(&self.source, span)
    }

    fn unknown(&self, grammar: &Grammar, span: Span) -> Diagnostic {
        let text = self.source.slice(span);
        let symbols = grammar
            .symbols()
            .filter(|&symbol| symbol != grammar.end().into());
        let names = symbols.map(|symbol| grammar.name(symbol));
        let message = format!("{} is not a symbol of this grammar", code(text));
        let all = format!("its symbols are {}", listed(names.clone().map(code), "and"));
        Diagnostic::error(Code::Lexical, message)
            .at(&self.source, span)
            .suggest(nearest_symbol(text, names), all)
    }
}
