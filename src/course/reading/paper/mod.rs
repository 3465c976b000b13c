//! Reads a sheet of lines like those on paper.
//!
//! ```text
//! Question 2                 says which question follows
//! FIRST(E') = { +, ε }       an equation says what it answers
//! FOLLOW sets:               a heading says what the lines under it are
//! E: ) $
//! ```
//!
//! Prose is passed over. Whatever looks like an answer, and is not understood, is a warning.
//!
//! `equation`, `heading`, `verdict`, `prose` and the like know the shapes of one line. `reader` holds what the lines
//! before it said, and `statement`, `chain`, `states` and `section` decide what the line is.

mod chain;
mod derivation;
mod equation;
mod heading;
mod items;
mod nullable;
mod prose;
mod reader;
mod rules;
mod section;
mod sets;
mod statement;
mod states;
#[cfg(test)]
mod tests;
mod trace;
mod verdict;

pub use prose::words;
pub use trace::trace_row;

use super::grids;
use super::layout::{Grid, Layout, Piece};
use crate::base::source::span_in;
use crate::course::question::Part;
use crate::course::sheet::Sheet;
use reader::{Line, Reader, Section};

pub fn read(layout: &Layout, sheet: &mut Sheet) {
    let text = layout.source.text.as_str();
    let mut reader = Reader::new(sheet);
    for (index, piece) in layout.pieces.iter().enumerate() {
        match piece {
            Piece::Line(span) => {
                let below = match layout.pieces.get(index + 1) {
                    Some(Piece::Line(below)) => &text[below.range()],
                    _ => "",
                };
                reader.line_above(&Line::new(&text[span.range()], *span), below);
            }
            Piece::Heading(span) => reader.line(&Line {
                is_heading: true,
                ..Line::new(&text[span.range()], *span)
            }),
            Piece::Grid(grid) => read_grid(&mut reader, grid, text),
        }
    }
    reader.finish();
    grids::report_rounds(sheet);
}

fn read_grid(reader: &mut Reader, grid: &Grid, text: &str) {
    if reader.section == Section::Working {
        return grids::read_working(grid, reader.sheet);
    }
    let lines = lines_of(grid, text);
    if reader.section == Section::Aside && is_drawing(&text[grid.span.range()]) {
        return;
    }
    if !only_lines_up(&lines, reader.section) {
        reader.close();
        let heading = match reader.section {
            Section::Part(Part::Ll1 | Part::Class) => None,
            Section::Part(part) => Some(part),
            _ => None,
        };
        if grids::read(grid, heading, reader.sheet) {
            return reader.after_grid();
        }
    }
    for (index, line) in lines.iter().enumerate() {
        let below = lines.get(index + 1).map_or("", |below| &below.text);
        reader.line_above(line, below);
    }
}

/// Under one of our messages, the levels of a tree line up as a grid's rows do, and an excerpt has bars and carets.
fn is_drawing(text: &str) -> bool {
    let is_indented = |line: &str| line.starts_with(' ') || line.is_empty();
    let is_underline = |line: &str| line.trim_start().starts_with('|') && line.contains('^');
    let has_answers = prose::has_arrow(text) || text.contains(['$', '{']);
    text.lines().all(is_indented)
        || text.lines().any(is_underline)
        || (text.lines().any(is_indented) && !has_answers)
}

/// A grid's rows as lines. One that is drawn with a frame loses it.
fn lines_of(grid: &Grid, text: &str) -> Vec<Line> {
    let written = &text[grid.span.range()];
    let mut lines = Vec::new();
    if !written.trim_start().starts_with(['|', '+', '│', '┌', '╭']) {
        for line in written.lines() {
            lines.push(Line::new(line, span_in(text, line)));
        }
        return lines;
    }
    for row in &grid.rows {
        let filled = || row.iter().filter(|cell| !cell.text.is_empty());
        if let Some(span) = filled().map(|cell| cell.span).reduce(|a, b| a.to(b)) {
            let cells = Vec::from_iter(filled().map(|cell| cell.text.replace('\n', " ")));
            lines.push(Line::new(&cells.join("\t"), span));
        }
    }
    lines
}

/// Rules, the steps of a derivation and equations often stand in columns, but have no titles.
fn only_lines_up(lines: &[Line], section: Section) -> bool {
    let filled = || {
        lines
            .iter()
            .map(|line| line.text.as_str())
            .filter(|text| !text.is_empty())
    };
    let is_equation = |text| {
        let statement = prose::without_marker(text);
        equation::equation(statement).is_some_and(|found| found.rest.is_some())
    };
    let is_step = |text| derivation::starts_with_arrow(prose::without_marker(text));
    let is_rule = |text| rules::rule(text).is_some() && !text.contains('{');
    filled().next().is_some_and(is_equation)
        || filled().nth(1).is_some_and(is_step)
        || (section != Section::Part(Part::Predict) && filled().all(is_rule))
}
