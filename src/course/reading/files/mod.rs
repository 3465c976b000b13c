//! A file of any format → its [`Layout`].
//!
//! First the format comes off: `page` for markup, `workbook` and `word` for office files, `separated` for CSV. Then
//! `typed` looks among the lines that are left for grids that were drawn with characters. Pasted letters are made plain
//! last, since until then a box's `│` differs from the terminal `|`.

mod aligned;
mod barred;
mod draft;
mod lines;
mod office;
mod page;
mod separated;
mod sparse;
#[cfg(test)]
mod tests;
mod typed;
mod unreadable;
mod word;
mod workbook;

use std::sync::Arc;

use super::layout::{Layout, Piece};
use super::toml_sheet;
use crate::base::archive::is_archive;
use crate::base::decode::decode_file;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits::Limits;
use crate::base::source::{Rewriter, Source, span_in};
use crate::notation::Options;
use crate::notation::markup::{self, Markup};
use office::Package;

const ESCAPE: char = '\u{1b}';

/// What needs a teacher's eye, and what was guessed, is added to `notes`.
pub fn layout(
    name: &str,
    bytes: Vec<u8>,
    options: &Options,
    notes: &mut Vec<Diagnostic>,
) -> Result<Layout> {
    let limits = &options.limits;
    let layout = if is_archive(&bytes) {
        let draft = office_file(name, &bytes, limits, notes)?;
        typed::find_grids(draft, false, limits, notes)?
    } else {
        unreadable::refuse(name, &bytes)?;
        let (text, encoding_note) = decode_file(name, bytes, options.encoding.as_deref())?;
        if limits.sheet_mb.check_bytes(text.len()).is_err() {
            return Err(unreadable::too_long(name, limits));
        }
        notes.extend(encoding_note);
        text_file(&Source::new(name, text), limits, notes)?
    };
    Ok(with_plain_letters(layout))
}

fn office_file(
    name: &str,
    bytes: &[u8],
    limits: &Limits,
    notes: &mut Vec<Diagnostic>,
) -> Result<Layout> {
    let package = Package::open(name, bytes, limits)?;
    if package.has(workbook::MAIN_PART) {
        workbook::read(&package, notes)
    } else if let Some(part) = word::MAIN_PARTS.iter().find(|part| package.has(part)) {
        word::read(&package, part, notes)
    } else {
        Err(unreadable::other_archive(name, package.has("content.xml")))
    }
}

fn text_file(
    written: &Arc<Source>,
    limits: &Limits,
    notes: &mut Vec<Diagnostic>,
) -> Result<Layout> {
    let name = written.name.to_lowercase();
    if name.ends_with(".toml") || toml_sheet::looks_like_one(&written.text) {
        return Ok(as_lines(markup::plain_text(written, None, limits)?));
    }
    let source = without_colours(written);
    if name.ends_with(".csv") || name.ends_with(".tsv") {
        if let Some(layout) = separated::read_file(&source, limits)? {
            return Ok(layout);
        }
    } else if let Some((page, kind)) = markup::sheet_page(&source, limits)? {
        let draft = page::read(&source, &page, kind, notes);
        let is_as_typed = kind == Markup::Markdown && Arc::ptr_eq(&source, written);
        return typed::find_grids(draft, is_as_typed, limits, notes);
    }
    typed::find_grids(as_lines(source), false, limits, notes)
}

fn as_lines(source: Arc<Source>) -> Layout {
    let mut pieces = Vec::new();
    for line in source.text.lines() {
        pieces.push(Piece::Line(span_in(&source.text, line)));
    }
    Layout { source, pieces }
}

/// Takes off the codes that colour a terminal, such as `ESC[1;32m`.
fn without_colours(source: &Arc<Source>) -> Arc<Source> {
    if !source.text.contains(ESCAPE) {
        return Arc::clone(source);
    }
    let mut out = Rewriter::new(source);
    for (index, mut part) in source.text.split(ESCAPE).enumerate() {
        if index > 0
            && let Some(code) = part.strip_prefix('[')
        {
            let after_numbers = code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
            part = after_numbers.strip_prefix(['m', 'K']).unwrap_or(part);
        }
        out.push(part, span_in(&source.text, part));
    }
    out.finish()
}

fn with_plain_letters(layout: Layout) -> Layout {
    let (source, shifts) = markup::shifted_letters(&layout.source);
    let mut pieces = layout.pieces;
    for piece in &mut pieces {
        match piece {
            Piece::Line(span) | Piece::Heading(span) => *span = shifts.moved(*span),
            Piece::Grid(grid) => {
                grid.span = shifts.moved(grid.span);
                for cell in grid.rows.iter_mut().flatten() {
                    cell.span = shifts.moved(cell.span);
                    if !cell.text.is_ascii() {
                        let plain = markup::plain_letters(&Source::new("", cell.text.as_str()));
                        cell.text = plain.text.trim().to_owned();
                    }
                }
            }
        }
    }
    Layout { source, pieces }
}
