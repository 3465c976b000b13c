//! Text to grammar, and back.
//!
//! ```text
//! bytes → text ─┬─ markup ─ guess ─┬→ draft ─ plain::reader → grammar ─ plain::printer → text
//!               └───── import ─────┘
//! ```
//!
//! A [`Draft`] is a list of rules in which every lexeme says what it is. `guess` makes one from whatever a person
//! typed, once `markup` has made plain lines of it, and `import` from another tool's file. `plain` turns it into productions without a single guess, so a
//! student should read that first.

mod class;
mod draft;
mod epsilon;
mod file;
mod guess;
mod import;
mod lexeme;
pub mod markup;
mod options;
mod plain;
mod spelling;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use epsilon::{is_clear_epsilon, is_weak_epsilon};
pub use guess::ARROWS;
pub use options::Options;
pub use plain::printer::{spell_nonterminal, spell_terminal};

use crate::base::decode::decode_file;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::source::{Source, Span};
use crate::grammar::Grammar;
use file::File;
use import::Format;
use plain::printer::{self, Caution};

pub struct Reading {
    pub grammar: Grammar,
    /// The guesses and the likely slips, in the file's order.
    pub notes: Vec<Diagnostic>,
}

/// Reads a file. Its notes are added to `notes` even if it is refused, for a wrong guess may be what led there.
pub fn read_bytes(
    name: &str,
    bytes: Vec<u8>,
    options: &Options,
    notes: &mut Vec<Diagnostic>,
) -> Result<Grammar> {
    let (text, encoding_note) = decode_file(name, bytes, options.encoding.as_deref())?;
    notes.extend(encoding_note);
    let first_new = notes.len();
    let grammar = read_text(name, text, options, notes);
    sort_by_place(&mut notes[first_new..]);
    grammar
}

pub fn read(name: &str, text: String, options: &Options) -> Result<Reading> {
    let mut notes = Vec::new();
    let grammar = read_text(name, text, options, &mut notes)?;
    sort_by_place(&mut notes);
    Ok(Reading { grammar, notes })
}

fn sort_by_place(notes: &mut [Diagnostic]) {
    notes.sort_by_key(|note| note.labels.first().map(|(span, _)| span.start()));
}

fn read_text(
    name: &str,
    text: String,
    options: &Options,
    notes: &mut Vec<Diagnostic>,
) -> Result<Grammar> {
    let limit = options.limits.grammar_mb;
    if text.len() > limit.bytes() {
        let error = Diagnostic::error(Code::Limit, format!("{name} is past {limit}"));
        return Err(error.help("copy only the grammar into a file of its own"));
    }
    let written = Source::new(name, text);
    // Another tool's file has no markup of ours, unless it is quoted on a page.
    let is_page = options.markup.is_some() || markup::is_page(&written);
    let mut format = import::recognise(name, &written.text);
    let source = match format {
        Some(Format::Jflap) => Arc::clone(&written),
        Some(_) if !is_page => markup::plain_letters(&written),
        _ => markup::grammar_text(&written, options.markup, &options.limits, notes)?,
    };
    if !Arc::ptr_eq(&source, &written) {
        format = import::recognise(name, &source.text);
    }
    let mut file = File::new(&source, options);
    let grammar = read_file(&mut file, format);
    notes.extend(file.notes);
    grammar
}

fn read_file(file: &mut File, format: Option<Format>) -> Result<Grammar> {
    let source = file.source;
    let lines;
    let draft = match format {
        Some(format) => {
            let mut draft = import::draft(file, format)?;
            if format == Format::Yacc {
                guess::mark_epsilon(file, &mut draft);
            }
            draft
        }
        None => {
            lines = guess::blank_out_comments(file, &source.text);
            guess::draft(file, &lines)?
        }
    };
    let grammar = plain::reader::read(file, &draft)?;
    guess::warn_of_slips(file, &draft, &grammar);
    Ok(grammar)
}

/// Whether a grammar's file is in the plain notation as it stands, so that a directive can be added to it.
pub fn is_plain(grammar: &Grammar) -> bool {
    let source = &grammar.source;
    let (written, _) = source.as_written(Span::default());
    Arc::ptr_eq(source, written) && import::recognise(&source.name, &source.text).is_none()
}

/// Writes a grammar in the plain notation, with the fewest quotes that let it read back without a note.
pub fn print(grammar: &Grammar) -> String {
    for caution in [Caution::Least, Caution::Punctuation] {
        let text = printer::print(grammar, caution);
        if read_back(grammar, &text).is_some_and(|back| back.notes.is_empty()) {
            return text;
        }
    }
    let quoted = printer::print(grammar, Caution::Everything);
    if read_back(grammar, &quoted).is_none() {
        let escaped = printer::print(grammar, Caution::Escapes);
        // A grammar that is over a limit does not read back either way, and is better left legible.
        if read_back(grammar, &escaped).is_some() {
            return escaped;
        }
    }
    quoted
}

/// What is read from `text`, if that is `grammar` again.
fn read_back(grammar: &Grammar, text: &str) -> Option<Reading> {
    let mut options = Options {
        limits: Arc::clone(&grammar.limits),
        ..Options::default()
    };
    if grammar.augmented {
        options.end_marker = Some(grammar.name(grammar.end()).to_owned());
    }
    let back = read("", text.to_owned(), &options).ok()?;
    printer::same_productions(&back.grammar, grammar).then_some(back)
}
