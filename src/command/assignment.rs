//! An assignment, where it stands in a grammar's place. It alone decides the conventions.

use std::sync::Arc;

use super::inputs::{File, GrammarFile, Inputs};
use super::settings::Settings;
use super::subject::Subject;
use crate::base::decode::decode_file;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::source::{Source, Span};
use crate::base::wording::code;
use crate::course::assignment::{Ask, Assignment, AssignmentFile, Rules, Task, is_assignment};
use crate::course::solution;
use crate::course::topic::Topic;
use crate::parsing::Parser;
use crate::parsing::worked::{self, Membership};

pub struct Assigned {
    pub assignment: Assignment,
    source: Arc<Source>,
    /// For each task, the place that an error about it points at.
    places: Vec<Span>,
    rules: Rules,
    settings: Settings,
}

/// The questions that are set.
pub enum Set {
    Assigned(Box<Assigned>),
    /// With the input that some of them are about.
    Topic(Topic, String),
}

impl Set {
    /// A topic leaves out the questions that its input does not suit.
    pub fn assignment(self, subject: &Subject) -> Result<Assignment> {
        let (topic, input) = match self {
            Set::Assigned(assigned) => {
                assigned.check(subject)?;
                return Ok(assigned.assignment);
            }
            Set::Topic(topic, input) => (topic, input),
        };
        let parser = Parser::new(&subject.analysis)?;
        let tokens = parser.terminals(&input)?;
        let is_input = !input.trim().is_empty() && !tokens.contains(&parser.scanner.invalid());
        let mut assignment = Assignment::default();
        for task in topic.tasks(&input) {
            if !task.ask.needs_input() || (is_input && why_unanswerable(&task, &parser)?.is_none())
            {
                assignment.tasks.push(task);
            }
        }
        Ok(assignment)
    }
}

impl Assigned {
    /// `None` for a file that is no assignment.
    pub fn read(file: &File) -> Result<Option<Assigned>> {
        if !is_assignment(&file.name, &file.bytes) {
            return Ok(None);
        }
        let (text, _) = decode_file(&file.name, file.bytes.clone(), None)?;
        let source = Source::new(&file.name, text);
        let read = AssignmentFile::read(&source)?;
        let mut settings = match read.conventions {
            Some(table) => Settings::of_table(&source, table)?,
            None => Settings::default(),
        };
        settings.start = read.start;
        Ok(Some(Assigned {
            assignment: read.assignment,
            places: read.places,
            rules: read.rules,
            settings,
            source: Arc::clone(&source),
        }))
    }

    /// Where its grammar is, from its own folder, unless the rules are in the assignment itself.
    pub fn grammar_path(&self) -> Option<&str> {
        match &self.rules {
            Rules::Path(path, _) => Some(path),
            Rules::Text(_) => None,
        }
    }

    /// `fetch` is given the grammar's path from the assignment's folder, unless the rules are in the assignment itself.
    pub fn inputs(&self, fetch: impl FnOnce(&str) -> Result<GrammarFile>) -> Result<Inputs> {
        let grammar = match &self.rules {
            Rules::Path(path, span) => {
                fetch(path).map_err(|error| error.at(&self.source, *span))?
            }
            Rules::Text(text) => GrammarFile::Own(File {
                name: self.source.name.clone(),
                bytes: text.clone().into_bytes(),
            }),
        };
        Ok(Inputs {
            grammar,
            argument: self.source.name.clone(),
            flags: self.settings.clone(),
            settings_file: None,
        })
    }

    /// An input with text that is no token is a slip of the teacher's, and would have every student marked wrong.
    fn check(&self, subject: &Subject) -> Result<()> {
        let parser = Parser::new(&subject.analysis)?;
        let scanner = &parser.scanner;
        for (task, &place) in self.assignment.tasks.iter().zip(&self.places) {
            let input = task.input.as_deref().unwrap_or_default();
            if let Some(stray) = scanner
                .tokens(input)
                .find(|token| token.terminal == scanner.invalid())
            {
                let message = format!(
                    "{} is no token of the grammar",
                    code(&input[stray.span.range()])
                );
                let grammar = subject.grammar();
                let error = Diagnostic::error(Code::Assignment, message).at(&self.source, place);
                return Err(error.help(format!(
                    "its terminals are {}",
                    grammar.quote_all(grammar.terminals(), "and")
                )));
            }
            if let Some((message, help)) = why_unanswerable(task, &parser)? {
                let error = Diagnostic::error(Code::Assignment, message);
                return Err(error.at(&self.source, place).help(help));
            }
        }
        Ok(())
    }
}

/// A message, and what to do.
fn why_unanswerable(task: &Task, parser: &Parser) -> Result<Option<(&'static str, &'static str)>> {
    let input = Source::new("input", task.input.clone().unwrap_or_default());
    Ok(match task.ask {
        Ask::Derivation | Ask::Rightmost => match worked::membership(parser, &input)? {
            Membership::Sentence(_) => None,
            Membership::NotSentence(_) => Some((
                "the grammar does not derive this input",
                "`firstfollow sentences` lists some that it does",
            )),
        },
        Ask::Trace(None) if !task.on_rewrite && solution::trace(parser, &input)?.is_err() => {
            Some((
                "the LL(1) parser never finishes on this input",
                "add `with = \"slr\"`, or ask for a rewrite first and add `on = \"rewritten\"`",
            ))
        }
        _ => None,
    })
}
