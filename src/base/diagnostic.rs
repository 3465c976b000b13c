//! Coded messages that point into a source.

use std::sync::Arc;

pub use super::code::{Code, Guess};
use crate::base::advice::{Advice, Offer};
use crate::base::limits::Limit;
use crate::base::source::{Source, Span};
use crate::base::wording::code;

pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Note,
    Warning,
    Conflict,
    Error,
}

impl Level {
    pub fn name(self) -> &'static str {
        match self {
            Level::Note => "note",
            Level::Warning => "warning",
            Level::Conflict => "conflict",
            Level::Error => "error",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub level: Level,
    pub code: Code,
    pub message: String,
    pub source: Option<Arc<Source>>,
    /// The first label is the message's place.
    pub labels: Vec<(Span, String)>,
    /// Facts and advice under the excerpt. A line that starts with a space is shown as it is, never rewrapped.
    pub footnotes: Vec<String>,
    /// What its help offers.
    pub offers: Vec<Offer>,
}

impl Diagnostic {
    pub fn new(level: Level, code: Code, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            level,
            code,
            message: message.into(),
            source: None,
            labels: Vec::new(),
            footnotes: Vec::new(),
            offers: Vec::new(),
        }
    }

    pub fn error(code: Code, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Level::Error, code, message)
    }

    pub fn warning(code: Code, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Level::Warning, code, message)
    }

    /// A guess that a careful person might have made otherwise.
    pub fn reading(guess: Guess, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Level::Note, Code::Reading(guess), message)
    }

    pub fn at(self, source: &Arc<Source>, span: Span) -> Diagnostic {
        self.label(source, span, "")
    }

    pub fn label(
        mut self,
        source: &Arc<Source>,
        span: Span,
        text: impl Into<String>,
    ) -> Diagnostic {
        let (source, span) = source.as_written(span);
        self.source = Some(Arc::clone(source));
        self.labels.push((span, text.into()));
        self
    }

    pub fn fact(mut self, text: impl Into<String>) -> Diagnostic {
        self.footnotes.push(text.into());
        self
    }

    pub fn help(mut self, advice: impl Into<Advice>) -> Diagnostic {
        let Advice { text, offers } = advice.into();
        self.offers.extend(offers);
        self.fact(format!("help: {text}"))
    }

    /// Offers the name that was probably meant, or else `otherwise`.
    pub fn suggest(self, name: Option<&str>, otherwise: impl Into<Advice>) -> Diagnostic {
        match name {
            Some(name) => self.help(format!("did you mean {}?", code(name))),
            None => self.help(otherwise),
        }
    }

    fn place(&self) -> Option<(&Source, usize)> {
        Some((self.source.as_deref()?, self.labels.first()?.0.start()))
    }

    pub fn line(&self) -> Option<usize> {
        self.place().map(|(source, offset)| source.line(offset))
    }

    pub fn column(&self) -> Option<usize> {
        self.place().map(|(source, offset)| source.column(offset))
    }

    /// The message and its footnotes as one line, for readers that get no excerpt.
    pub fn full_text(&self) -> String {
        let mut text = self.message.clone();
        for footnote in &self.footnotes {
            text.push_str("; ");
            text.push_str(footnote.strip_prefix("help: ").unwrap_or(footnote));
        }
        text
    }
}

impl From<Limit> for Diagnostic {
    fn from(limit: Limit) -> Diagnostic {
        Diagnostic::error(Code::Limit, format!("this run reached {limit}"))
            .help("try a smaller grammar or input, or ask for less")
    }
}
