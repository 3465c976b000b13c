//! What a command gives back.

use std::io::Write;

use super::presenter::{Findings, Presenter, View, write_json};
use super::subject::{Notes, Subject};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::output::document::Document;
use crate::output::report::grade::GradesReport;
use crate::output::report::{Envelope, Failed};

/// The answer to the question that the command asks. It is the program's exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    Yes = 0,
    No = 1,
    CouldNotSay = 2,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Answer {
        if yes { Answer::Yes } else { Answer::No }
    }
}

/// A command's own part of an outcome.
pub struct Found {
    answer: Answer,
    findings: Result<Box<dyn Findings>>,
    pub input_errors: Vec<Diagnostic>,
    pub read_nothing: bool,
}

impl Found {
    pub fn new(answer: impl Into<Answer>, findings: impl Findings + 'static) -> Found {
        Found {
            answer: answer.into(),
            findings: Ok(Box::new(findings)),
            input_errors: Vec::new(),
            read_nothing: false,
        }
    }

    /// The marks, if that is what was found.
    pub fn grades(&self, subject: &Subject) -> Option<GradesReport> {
        self.findings.as_ref().ok()?.grades(subject)
    }

    /// The answer is no, and the reason is all that there is to show.
    pub fn refusal(reason: Diagnostic) -> Found {
        Found {
            answer: Answer::No,
            findings: Err(reason),
            input_errors: Vec::new(),
            read_nothing: true,
        }
    }
}

enum Report {
    Findings(Subject, Box<dyn Findings>),
    Refusal(Subject, Diagnostic),
    Failure(Diagnostic),
}

pub struct Outcome {
    pub answer: Answer,
    report: Report,
    pub notes: Notes,
    /// What is wrong with the input. The report has these too; they are for a face that does not show it.
    pub input_errors: Vec<Diagnostic>,
    /// The report has only reasons why there is no result, so it is not worth an earlier result's place.
    pub read_nothing: bool,
}

impl Outcome {
    pub(super) fn new(found: Found, subject: Subject, notes: Notes) -> Outcome {
        Outcome {
            answer: found.answer,
            report: match found.findings {
                Ok(findings) => Report::Findings(subject, findings),
                Err(reason) => Report::Refusal(subject, reason),
            },
            notes,
            input_errors: found.input_errors,
            read_nothing: found.read_nothing,
        }
    }

    pub fn failed(error: Diagnostic, notes: Notes) -> Outcome {
        Outcome {
            answer: Answer::CouldNotSay,
            report: Report::Failure(error),
            notes,
            input_errors: Vec::new(),
            read_nothing: true,
        }
    }

    /// Why there is no result, if there is none.
    pub fn error(&self) -> Option<&Diagnostic> {
        match &self.report {
            Report::Findings(..) => None,
            Report::Refusal(_, error) | Report::Failure(error) => Some(error),
        }
    }

    /// The marks, if that is what the result is.
    pub fn grades(&self) -> Option<(&Subject, GradesReport)> {
        match &self.report {
            Report::Findings(subject, findings) => Some((subject, findings.grades(subject)?)),
            Report::Refusal(..) | Report::Failure(_) => None,
        }
    }

    pub fn write_json(&mut self, out: &mut dyn Write) -> Result<()> {
        let notes = &self.notes.all;
        match &mut self.report {
            Report::Findings(subject, findings) => {
                // Programs get one spelling, whatever the course's is.
                let own = std::mem::replace(&mut subject.analysis.grammar.epsilon, "ε".into());
                findings.show_epsilon_as("ε");
                let written = findings.present(
                    subject,
                    &mut Presenter::Json {
                        subject,
                        notes,
                        out,
                    },
                );
                subject.analysis.grammar.epsilon = own;
                written
            }
            Report::Refusal(subject, reason) => {
                let error = Failed::bare(reason);
                write_json(&Envelope::new(Some(subject.grammar()), notes, &error), out)
            }
            Report::Failure(error) => write_json(&Failed::new(error), out),
        }
    }

    pub fn document(&mut self, view: View) -> Result<Document> {
        let (subject, findings) = match &mut self.report {
            Report::Findings(subject, findings) => (subject, findings),
            Report::Refusal(_, error) | Report::Failure(error) => return Err(error.clone()),
        };
        if view.ascii {
            subject.show_epsilon_in_ascii();
        }
        findings.show_epsilon_as(&subject.grammar().epsilon);
        let mut page = subject.page(view.medium);
        let mut presenter = Presenter::Document {
            page: &mut page,
            rows: view.rows,
        };
        findings.present(subject, &mut presenter)?;
        Ok(page.document)
    }
}
