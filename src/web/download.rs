//! Files to save: what the command line would write.

use serde::{Deserialize, Serialize};

use super::marks::SHEET_NAME;
use super::request::{self, Extent};
use super::work::{View, Work, limits};
use crate::backend::codegen::Language;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::command::defaults::{ROWS, WIDTH};
use crate::command::{self, Request, medium_of, notes_for_a_page, sheet};
use crate::output::render::{self, Format, Terminal};
use crate::output::report::parse::Part;
use crate::output::report::sheet::write_typed;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Wanted {
    Report,
    AllRows,
    Answers,
    #[serde(untagged)]
    Parser(Language),
    #[serde(untagged)]
    View(Format),
}

#[derive(Serialize)]
pub struct Saved {
    name: String,
    text: String,
}

pub fn file(work: &Work, wanted: Wanted, fields: &[(String, String)]) -> Result<Saved> {
    let all_rows = limits().trace_rows.most;
    let (request, format, rows) = match wanted {
        Wanted::Answers => {
            let text = write_typed(&request::typed(fields)).text;
            let name = SHEET_NAME.into();
            return Ok(Saved { name, text });
        }
        Wanted::Report => (report(work), Format::Html, ROWS),
        Wanted::Parser(language) => (Request::Generate(language), Format::Text, ROWS),
        Wanted::AllRows => (
            of_view(work, Format::Text, all_rows)?,
            Format::Text,
            all_rows,
        ),
        Wanted::View(format) => (of_view(work, format, ROWS)?, format, ROWS),
    };
    let mut outcome = command::run(request, work.inputs()?, &limits());
    if let Some(error) = outcome.error() {
        return Err(error.clone());
    }
    let text = if format == Format::Json {
        let mut json = Vec::new();
        outcome.write_json(&mut json)?;
        String::from_utf8(json).expect("JSON is text")
    } else {
        let medium = medium_of(format);
        let mut document = outcome.document(command::View {
            medium,
            ascii: false,
            rows,
        })?;
        document
            .notes
            .extend(notes_for_a_page(&outcome.notes.for_a_reader()));
        if format == Format::Svg && !document.has_picture() {
            let error = Diagnostic::error(Code::Usage, "this view has no picture to save");
            return Err(
                error.help("trees are in Parse and Derive, and automata in LR tables and Tokens")
            );
        }
        render::render(&document, format, Terminal::plain(WIDTH), true)
    };
    let stem = work
        .name
        .rsplit_once('.')
        .map_or(work.name.as_str(), |(stem, _)| stem);
    let extension = match wanted {
        Wanted::Parser(Language::C) => "c",
        Wanted::Parser(Language::Python) => "py",
        _ => format.extension(),
    };
    let name = format!("{stem}.{extension}");
    Ok(Saved { name, text })
}

/// Away from the page, a form is a hand-out.
fn of_view(work: &Work, format: Format, rows: usize) -> Result<Request> {
    if work.view == View::Answers {
        return Ok(Request::Sheet(sheet::Request {
            questions: sheet::Questions::Set(work.set()?),
            solved: false,
            as_page: format != Format::Json,
        }));
    }
    let extent = if format == Format::Svg {
        Extent::Picture
    } else {
        Extent::Whole(rows)
    };
    request::of_view(work, &[], extent)
}

/// With a trace if there is an input.
fn report(work: &Work) -> Request {
    if work.input.trim().is_empty() || (work.view == View::Answers && work.assignment.is_some()) {
        return Request::Report(None);
    }
    let mut parse = request::parse_by(
        request::method(work.options.engine),
        work,
        Extent::Whole(ROWS),
    );
    parse.parts = vec![Part::Trace];
    Request::Report(Some(parse))
}
