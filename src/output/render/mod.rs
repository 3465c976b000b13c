//! A document to one format each. Every renderer does its own escaping.

mod box_layout;
mod box_picture;
mod box_sizes;
mod box_svg;
mod box_tree;
mod cells;
mod csv;
mod dot;
mod drawing;
mod excerpt;
mod fit;
mod gap;
mod graph_layout;
mod graph_svg;
pub mod html;
mod latex;
mod markdown;
mod plain;
mod svg;
mod terminal;
mod text;
mod text_table;
mod tree_layout;
mod tree_svg;
mod tree_text;
mod triangle;
mod wrap;
mod xlsx;

use std::io::{self, BufWriter, Write};

pub use plain::visible;
pub use terminal::Terminal;
pub use xlsx::SUBJECT_TAG;

use crate::base::diagnostic::Diagnostic;
use crate::output::document::Document;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Text,
    Json,
    Markdown,
    Csv,
    // The web page offers only formats that are text.
    #[serde(skip)]
    Xlsx,
    Latex,
    Html,
    Dot,
    Svg,
    Gradescope,
}

impl Format {
    /// That of a file in this format.
    pub fn extension(self) -> &'static str {
        match self {
            Format::Text => "txt",
            Format::Json | Format::Gradescope => "json",
            Format::Markdown => "md",
            Format::Csv => "csv",
            Format::Xlsx => "xlsx",
            Format::Latex => "tex",
            Format::Html => "html",
            Format::Dot => "dot",
            Format::Svg => "svg",
        }
    }
}

/// Writes a document block by block, and a long table row by row, so that the output is never all in memory.
/// `whole_file` asks for something that stands alone, where a format also has fragments. Gives what the user
/// should know about the file.
pub fn write(
    document: &Document,
    format: Format,
    terminal: Terminal,
    whole_file: bool,
    out: &mut dyn Write,
) -> io::Result<Vec<Diagnostic>> {
    let out = &mut BufWriter::new(out);
    let mut remarks = Vec::new();
    match format {
        Format::Text | Format::Json | Format::Gradescope => text::write(document, terminal, out)?,
        Format::Markdown => markdown::write(document, out)?,
        Format::Csv => csv::write(document, out)?,
        Format::Xlsx => remarks = xlsx::write(document, out)?,
        Format::Latex => remarks = latex::write(document, whole_file, out)?,
        Format::Html => html::write(document, out)?,
        Format::Dot => dot::write(document, out)?,
        Format::Svg => svg::write(document, out)?,
    }
    out.flush()?;
    Ok(remarks)
}

/// As [`write`], for a document that is short enough to keep, in a format that is text.
pub fn render(document: &Document, format: Format, terminal: Terminal, whole_file: bool) -> String {
    let mut bytes = Vec::new();
    write(document, format, terminal, whole_file, &mut bytes).expect("a vector takes any bytes");
    String::from_utf8(bytes).expect("only text is written")
}

#[cfg(test)]
mod box_tests;
#[cfg(test)]
mod tests;
