//! Errors and notes.

use std::fmt;

use crate::base::diagnostic::{self, Diagnostic};
use crate::base::limits::Limit;

/// Why a grammar could not be read, or an input could not be parsed, or some other call has no result.
///
/// ```
/// let error = firstfollow::Grammar::read("S -> a\n%strat S").unwrap_err();
/// assert_eq!(error.place(), Some((2, 1)));
/// assert!(error.to_string().contains("%start"));
/// ```
#[derive(Clone, Debug)]
pub struct Error(pub(super) Diagnostic);

/// A guess about how a text was read, or a warning.
///
/// ```
/// let grammar = firstfollow::Grammar::read("S -> a S | #")?;
/// let note = &grammar.messages()[0];
/// assert!(note.to_string().starts_with("line 1: `#` is read as ε"));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Note(pub(super) Diagnostic);

/// A place in the text that the user wrote.
///
/// ```
/// let grammar = firstfollow::Grammar::read("S -> a S | #")?;
/// let place = grammar.messages()[0].place().unwrap();
/// assert_eq!((place.line, place.column), (1, 12));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Place {
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
}

/// What an [`Error`] or a [`Note`] is about. The wording of a message may change in any release; its code does not.
///
/// ```
/// use firstfollow::{Code, Grammar};
///
/// let grammar = Grammar::read("S -> a b")?;
/// assert_eq!(grammar.tree("a a").unwrap_err().code(), Code::Syntax);
/// assert_eq!(grammar.tree("a ?").unwrap_err().code(), Code::Lexical);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Code {
    /// A guess about notation or encoding that a careful person might have made otherwise.
    Reading,
    /// The bytes are not text in the encoding at hand.
    Encoding,
    /// The text cannot be read as a context-free grammar.
    Notation,
    /// An option, or an assignment's convention, is at fault.
    Options,
    /// A name that looks like a nonterminal has no rule.
    Undefined,
    /// Two names differ only in letter case.
    LetterCase,
    /// No derivation from the start symbol uses a rule.
    Unreachable,
    /// A nonterminal derives no sentence.
    Unproductive,
    /// A production is written twice.
    Duplicate,
    /// `A ⇒⁺ A α`.
    LeftRecursion,
    /// `A ⇒⁺ A`.
    Cycle,
    /// The input holds text that is no token.
    Lexical,
    /// The input has a token that no sentence has there.
    Syntax,
    /// The parsing method does not suit the grammar. The input may still be a sentence.
    Method,
    /// An assignment is at fault.
    Assignment,
    /// A file cannot be read.
    File,
    /// Something in an answer sheet cannot be read.
    Sheet,
    /// The work reached a limit.
    Limit,
    /// None of the others. A later release may give such a message a code of its own.
    Other,
}

impl Code {
    fn of(message: &Diagnostic) -> Code {
        use diagnostic::Code as Inner;
        match message.code {
            Inner::Reading(_) => Code::Reading,
            Inner::Encoding => Code::Encoding,
            Inner::Directive
            | Inner::NotContextFree
            | Inner::Inexpressible
            | Inner::Unbalanced
            | Inner::TokenWithRule
            | Inner::Malformed
            | Inner::NotAGrammar
            | Inner::NoRule
            | Inner::Pattern
            | Inner::Action => Code::Notation,
            Inner::Settings | Inner::Usage => Code::Options,
            Inner::Undefined => Code::Undefined,
            Inner::LetterCase => Code::LetterCase,
            Inner::Unreachable => Code::Unreachable,
            Inner::Unproductive => Code::Unproductive,
            Inner::Duplicate => Code::Duplicate,
            Inner::LeftRecursion => Code::LeftRecursion,
            Inner::Cycle => Code::Cycle,
            Inner::Lexical => Code::Lexical,
            Inner::Syntax => Code::Syntax,
            Inner::Stopped | Inner::Precedence => Code::Method,
            Inner::Assignment => Code::Assignment,
            Inner::File => Code::File,
            Inner::Sheet => Code::Sheet,
            Inner::Limit => Code::Limit,
            _ => Code::Other,
        }
    }
}

impl Error {
    pub(super) fn at_limit(limit: Limit) -> Error {
        Error(limit.into())
    }

    /// What it is about.
    ///
    /// ```
    /// use firstfollow::{Code, Grammar};
    ///
    /// assert_eq!(Grammar::read("").unwrap_err().code(), Code::Notation);
    /// ```
    pub fn code(&self) -> Code {
        Code::of(&self.0)
    }

    /// The line and the column in characters, both from 1.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("S -> a b")?;
    /// assert_eq!(grammar.tree("a a").unwrap_err().place(), Some((1, 3)));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn place(&self) -> Option<(usize, usize)> {
        self.0.line().zip(self.0.column())
    }
}

impl Note {
    /// What it is about.
    ///
    /// ```
    /// use firstfollow::{Code, Grammar};
    ///
    /// let grammar = Grammar::read("E -> E + id | id")?;
    /// assert_eq!(grammar.messages()[0].code(), Code::LeftRecursion);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn code(&self) -> Code {
        Code::of(&self.0)
    }

    /// Where it points, unless it is about the whole text.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("S -> a\nUnused -> b")?;
    /// assert_eq!(grammar.messages()[0].place().unwrap().line, 2);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn place(&self) -> Option<Place> {
        Some(Place {
            line: self.0.line()?,
            column: self.0.column()?,
        })
    }
}

fn write_message(message: &Diagnostic, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if let Some(line) = message.line() {
        write!(f, "line {line}: ")?;
    }
    f.write_str(&message.full_text())
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_message(&self.0, f)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_message(&self.0, f)
    }
}

impl std::error::Error for Error {}
