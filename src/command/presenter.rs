//! Turns what a command found into JSON or a document, once a face has chosen which.

use std::io::Write;

use serde::Serialize;

use super::subject::Subject;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::output::render::Format;
use crate::output::report::grade::GradesReport;
use crate::output::report::{Envelope, Medium, Page, Report};

/// More notes than this would bury a page's result.
const NOTES_ON_A_PAGE: usize = 30;

/// A command's result. It is complete before any format is chosen.
pub trait Findings {
    /// Builds the result's report and hands it to [`Presenter::show`].
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()>;

    /// A result with a grammar of its own shows the empty string there as the subject does.
    fn show_epsilon_as(&mut self, _epsilon: &str) {}

    /// Marks also go where no other result does: to a page for each student, and to Gradescope.
    fn grades(&self, _subject: &Subject) -> Option<GradesReport> {
        None
    }
}

/// What a face can say about the document that it wants.
#[derive(Clone, Copy)]
pub struct View {
    pub medium: Medium,
    pub ascii: bool,
    /// The most rows of a listing.
    pub rows: usize,
}

pub fn medium_of(format: Format) -> Medium {
    match format {
        Format::Html => Medium::Interactive,
        Format::Csv | Format::Xlsx => Medium::Spreadsheet,
        Format::Latex | Format::Svg => Medium::Typeset,
        Format::Dot => Medium::Graphviz,
        Format::Text | Format::Json | Format::Markdown | Format::Gradescope => Medium::Paper,
    }
}

/// The notes that are worth a place on a page.
pub fn notes_for_a_page(notes: &[Diagnostic]) -> Vec<Diagnostic> {
    let doubts = notes.iter().filter(|note| note.code != Code::BuiltIn);
    doubts.take(NOTES_ON_A_PAGE).cloned().collect()
}

pub enum Presenter<'a, 'page> {
    Json {
        subject: &'a Subject,
        notes: &'a [Diagnostic],
        out: &'a mut dyn Write,
    },
    Document {
        page: &'a mut Page<'page>,
        rows: usize,
    },
}

impl Presenter<'_, '_> {
    pub fn show(&mut self, report: &impl Report) -> Result<()> {
        match self {
            Presenter::Json {
                subject,
                notes,
                out,
            } => write_json(&Envelope::new(Some(subject.grammar()), notes, report), *out),
            Presenter::Document { page, .. } => report.write(page),
        }
    }

    /// The most rows of a listing. JSON leaves none out.
    pub fn rows(&self) -> Option<usize> {
        match self {
            Presenter::Json { .. } => None,
            Presenter::Document { rows, .. } => Some(*rows),
        }
    }
}

/// One line.
pub fn write_json(value: &impl Serialize, out: &mut dyn Write) -> Result<()> {
    let mut write = || {
        serde_json::to_writer(&mut *out, value)?;
        out.write_all(b"\n")
    };
    write().map_err(cannot_write)
}

pub fn cannot_write(error: std::io::Error) -> Diagnostic {
    Diagnostic::error(Code::File, format!("cannot write the output: {error}"))
}
