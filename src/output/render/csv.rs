//! CSV: a document's tables, one after another. No cell can be taken for a formula.

use std::io::{self, Write};

use super::cells::{is_data, message, text, tree_table};
use super::plain::visible;
use crate::output::document::{Block, Document, Table};

pub fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let mut rows = Records {
        writer: csv::WriterBuilder::new().flexible(true).from_writer(out),
        is_started: false,
    };
    // One table comes out bare, so that a spreadsheet or a script finds its header on the first line.
    let blocks = &document.blocks;
    let has_steps = blocks.iter().any(|block| matches!(block, Block::Steps(_)));
    let is_bare = !has_steps && blocks.iter().filter(|block| is_data(block)).count() == 1;
    for block in blocks {
        if is_data(block) || !is_bare {
            rows.write_block(block)?;
        }
    }
    rows.writer.flush()
}

struct Records<'a> {
    writer: csv::Writer<&'a mut dyn Write>,
    is_started: bool,
}

impl Records<'_> {
    fn write_block(&mut self, block: &Block) -> io::Result<()> {
        match block {
            Block::Heading(heading) => {
                if self.is_started {
                    self.write_row([String::new(), String::new()])?;
                }
                self.write_row([visible(heading).into_owned()])
            }
            Block::Paragraph(phrase) | Block::Verdict(_, phrase) => self.write_row([text(phrase)]),
            Block::Steps(steps) => {
                for (index, step) in steps.iter().enumerate() {
                    self.write_row([(index + 1).to_string(), text(step)])?;
                }
                Ok(())
            }
            Block::Triangle(triangle) => self.write_table(&triangle.table()),
            Block::Table(table) => self.write_table(table),
            Block::Matrix(matrix) => self.write_table(&matrix.whole()),
            Block::Message(diagnostic) => self.write_row(message(diagnostic)),
            Block::Trees(trees) => self.write_table(&tree_table(trees)),
            Block::Graph(_) | Block::Code { .. } => Ok(()),
        }
    }

    fn write_table(&mut self, table: &Table) -> io::Result<()> {
        if let Some(header) = table.header() {
            self.write_row(header.iter().map(text))?;
        }
        for row in table.rows.iter() {
            self.write_row(row.iter().map(text))?;
        }
        Ok(())
    }

    fn write_row(&mut self, cells: impl IntoIterator<Item = String>) -> io::Result<()> {
        self.is_started = true;
        let written = self.writer.write_record(cells.into_iter().map(defused));
        // The library's own conversion would hide the kind of error, and a closed pipe is no fault.
        written.map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    }
}

/// A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

fn defused(cell: String) -> String {
    if cell.trim_start().starts_with(FORMULA_STARTS) && !is_negative_number(&cell) {
        format!("'{cell}")
    } else {
        cell
    }
}

fn is_negative_number(cell: &str) -> bool {
    let Some(digits) = cell.strip_prefix('-') else {
        return false;
    };
    digits.starts_with(|c: char| c.is_ascii_digit()) && digits.parse::<f64>().is_ok()
}
