//! An Excel workbook: a worksheet for each table, and one for what is said between them.
//!
//! A workbook is a zip archive of XML files (ECMA-376, part 1). We need so little of it that we write those
//! ourselves, since a crate for the whole format would slow every first build.

mod package;
mod worksheet;

use std::io::{self, Write};

use super::cells::{message, text, tree_table};
use super::plain::code_file;
use crate::base::diagnostic::{Code, Diagnostic};
use crate::output::document::{Block, Column, Document, Phrase, Role, Table};
use package::Package;

pub use package::SUBJECT_TAG;

const NOTES: &str = "Notes";

pub fn write(document: &Document, out: &mut dyn Write) -> io::Result<Vec<Diagnostic>> {
    let mut package = Package::new(&subject(document))?;
    let mut title = &document.title;
    // The heading that the next note stands under, until it has been written.
    let mut heading = None;
    let mut notes = Table::listing(vec![Column::left("")], []);
    for block in &document.blocks {
        match block {
            Block::Heading(text) => (title, heading) = (text, Some(text)),
            Block::Table(table) => package.add(title, table)?,
            Block::Matrix(matrix) => package.add(title, &matrix.whole())?,
            Block::Triangle(triangle) => package.add(title, &triangle.table())?,
            Block::Trees(trees) => package.add(title, &tree_table(trees))?,
            _ => {}
        }
        for line in prose(block) {
            if let Some(text) = heading.take() {
                notes.rows.push(vec![Phrase::of(Role::Strong, text)]);
            }
            notes.rows.push(vec![line]);
        }
    }
    if notes.rows.len() > 0 || package.is_empty() {
        package.add(NOTES, &notes)?;
    }
    let mut remarks = Vec::new();
    if package.is_cut {
        let message = "a table is larger than a worksheet can hold, so it was cut short";
        remarks.push(Diagnostic::warning(Code::Limit, message).help("a `.csv` file has it whole"));
    }
    out.write_all(&package.finish()?)?;
    Ok(remarks)
}

/// The titles of the first table, which tell a gradebook from a student's sheet.
fn subject(document: &Document) -> String {
    const TITLES: usize = 10;
    let Some(Block::Table(table)) = document.blocks.first() else {
        return String::new();
    };
    let titles: Vec<String> = table.titles().iter().take(TITLES).map(text).collect();
    titles.join(" ")
}

/// What a block says in words, a row at a time.
fn prose(block: &Block) -> Vec<Phrase> {
    match block {
        Block::Paragraph(phrase) | Block::Verdict(_, phrase) => vec![phrase.clone()],
        Block::Message(diagnostic) => vec![Phrase::plain(message(diagnostic).join(": "))],
        Block::Code { comments, text } => {
            let file = code_file(comments, text);
            file.lines().map(Phrase::plain).collect()
        }
        Block::Steps(steps) => {
            let mut rows = Vec::new();
            for (index, step) in steps.iter().enumerate() {
                rows.push(Phrase::plain(format!("{}. ", index + 1)).and(step.clone()));
            }
            rows
        }
        _ => Vec::new(),
    }
}
