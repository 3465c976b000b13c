//! The grammar that a run is about: read, analysed, and with its course's conventions.

use std::sync::Arc;

use super::inputs::{GrammarFile, Input, Inputs};
use super::pasted_input;
use super::settings::{Settings, Side};
use crate::analysis::{Analysis, lint};
use crate::base::decode::decode_file;
use crate::base::diagnostic::{Code, Diagnostic, Level, Result};
use crate::base::limits::Limits;
use crate::base::quoting::shell;
use crate::base::source::Source;
use crate::base::wording::code;
use crate::grammar::Grammar;
use crate::notation::{self, Options};
use crate::output::report::{Look, Medium, Page};
use crate::scanner::Scanner;

/// The notes and warnings of one run.
#[derive(Default)]
pub struct Notes {
    /// JSON lists them all, and leaves the choice to the program that reads it.
    pub all: Vec<Diagnostic>,
    beside_the_point: Vec<Code>,
}

impl Notes {
    pub fn push(&mut self, note: Diagnostic) {
        self.all.push(note);
    }

    /// A reader is spared this kind of warning: it is no fault for this command, or the result says it better.
    pub fn spare(&mut self, kind: Code) {
        self.beside_the_point.push(kind);
    }

    pub fn for_a_reader(&self) -> Vec<Diagnostic> {
        let suits = |note: &&Diagnostic| !self.beside_the_point.contains(&note.code);
        self.all.iter().filter(suits).cloned().collect()
    }
}

pub struct Subject {
    pub analysis: Analysis,
    pub settings: Settings,
    /// How the user's other files are read.
    pub options: Options,
    /// What names this grammar, read this way, on a command line.
    pub arguments: String,
}

impl Subject {
    pub fn read(inputs: Inputs, limits: &Arc<Limits>, notes: &mut Notes) -> Result<Subject> {
        let from_file = match inputs.settings_file {
            Some(file) => Settings::read(&file.name, file.bytes)?,
            None => Settings::default(),
        };
        let by_flags = inputs.flags.reading(limits);
        let settings = inputs.flags.over(from_file)?;
        let options = settings.reading(limits);
        let mut grammar = match inputs.grammar {
            GrammarFile::Own(file) => {
                notation::read_bytes(&file.name, file.bytes, &options, &mut notes.all)?
            }
            GrammarFile::BuiltIn { example, namesake } => {
                notes.push(built_in_note(example.name, namesake));
                // A folder's reading settings are for its own files, not for ours.
                let options = Options {
                    end_marker: options.end_marker.clone(),
                    encoding: None,
                    ..by_flags.clone()
                };
                let name = format!("{}.bnf", example.name);
                notation::read_bytes(&name, example.text.into(), &options, &mut notes.all)?
            }
        };
        if settings.augment == Some(true) {
            grammar = grammar.augment();
        }
        if let Some(word) = &settings.epsilon {
            grammar.course_epsilon.clone_from(word);
            grammar.epsilon.clone_from(word);
        }
        let analysis = Analysis::new(grammar)?;
        notes.all.extend(lint::warnings(&analysis));
        Ok(Subject {
            analysis,
            settings,
            options,
            arguments: shell(&inputs.argument) + &reading_flags(&by_flags),
        })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.analysis.grammar
    }

    pub fn decode_as_written(&self, input: Input, notes: &mut Notes) -> Result<Arc<Source>> {
        Ok(match input {
            Input::Typed(text) => Source::new("input", text),
            Input::File(file) => {
                let encoding = self.options.encoding.as_deref();
                let (text, note) = decode_file(&file.name, file.bytes, encoding)?;
                notes.all.extend(note);
                Source::new(file.name, text)
            }
        })
    }

    /// An input that was pasted from a page is respelt.
    pub fn decode(&self, input: Input, notes: &mut Notes) -> Result<Arc<Source>> {
        let written = self.decode_as_written(input, notes)?;
        if !pasted_input::could_be_pasted(&written.text) {
            return Ok(written);
        }
        let scanner = Scanner::new(self.grammar())?;
        pasted_input::respelt(written, &scanner, &self.options)
    }

    pub fn decode_if_given(
        &self,
        input: Option<Input>,
        notes: &mut Notes,
    ) -> Result<Option<Arc<Source>>> {
        input.map(|input| self.decode(input, notes)).transpose()
    }

    pub fn look(&self, medium: Medium) -> Look {
        Look {
            medium,
            top_on_right: self.settings.stack_top == Some(Side::Right),
            epsilon_in_first: self.settings.epsilon_in_first != Some(false),
            matched: self.settings.matched == Some(true),
            first_state: self.settings.first_state(),
            lr_stack: self.settings.lr_stack.unwrap_or_default(),
            lr_top_on_right: self.settings.stack_top != Some(Side::Left),
        }
    }

    pub fn page(&self, medium: Medium) -> Page<'_> {
        Page::new(&self.analysis, self.look(medium), &self.arguments)
    }

    /// Changes only how results show the empty string. What users type is read by `course_epsilon`.
    pub fn show_epsilon_in_ascii(&mut self) {
        let shown = &mut self.analysis.grammar.epsilon;
        if shown == "λ" {
            *shown = "lambda".into();
        } else if !shown.is_ascii() {
            *shown = "eps".into();
        }
    }
}

fn built_in_note(name: &str, namesake: Option<String>) -> Diagnostic {
    let message = format!("{} is a built-in grammar", code(name));
    let note = Diagnostic::new(Level::Note, Code::BuiltIn, message);
    match namesake {
        Some(file) => note.help(format!(
            "for your own file, give its whole name: `{}`",
            shell(&file)
        )),
        None => note,
    }
}

/// The flags that a suggested command needs in order to read the grammar the same way.
fn reading_flags(options: &Options) -> String {
    let mut flags = String::new();
    if let Some(ebnf) = options.ebnf {
        flags += if ebnf { " --ebnf" } else { " --bnf" };
    }
    if let Some(compact) = options.compact {
        flags += if compact { " --compact" } else { " --spaced" };
    }
    if let Some(markup) = options.markup {
        flags += &format!(" --markup {}", markup.name());
    }
    for (flag, value) in [
        ("empty", &options.empty),
        ("encoding", &options.encoding),
        ("start", &options.start),
        ("end-marker", &options.end_marker),
    ] {
        if let Some(value) = value {
            flags += &format!(" --{flag} {}", shell(value));
        }
    }
    flags
}
