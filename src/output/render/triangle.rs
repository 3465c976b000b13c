//! A triangle as a staircase of characters. Lengths are on the left, and the tokens underneath.
//!
//! ```text
//!   ┌───┐
//! 2 │ S │
//!   ├───┼───┐
//! 1 │ A │ B │
//!   └───┴───┘
//!     a   b
//!     1   2
//! ```

use std::io::{self, Write};
use std::ops::Range;

use super::Terminal;
use super::fit::RULED_GAP;
use super::wrap::{width, wrap};
use crate::output::document::{Phrase, Role, Triangle};

/// Cells wrap in order to fit the width, but no cell into a column narrower than this, or than its longest name.
const NARROWEST_WRAPPED: usize = 5;

/// Each column's width. The widest ones give way until all fit in `room`, if they can.
pub fn column_widths(triangle: &Triangle, room: usize) -> Vec<usize> {
    let mut least = Vec::new();
    for (column, token) in triangle.tokens.iter().enumerate() {
        least.push(width(token).max((column + 1).to_string().len()));
    }
    let mut widths = least.clone();
    for row in &triangle.rows {
        for (column, cell) in row.iter().enumerate() {
            widths[column] = widths[column].max(width(cell));
            let names = cell.0.iter().map(|piece| width(&piece.clone().into()));
            let narrowest = names
                .max()
                .unwrap_or(0)
                .max(width(cell).min(NARROWEST_WRAPPED));
            least[column] = least[column].max(narrowest);
        }
    }
    for width in &mut widths {
        *width = (*width).min(room.saturating_sub(RULED_GAP).max(1));
    }
    while widths.iter().map(|width| width + RULED_GAP).sum::<usize>() > room {
        let can_shrink = (0..widths.len()).filter(|&column| widths[column] > least[column]);
        match can_shrink.max_by_key(|&column| widths[column]) {
            Some(widest) => widths[widest] -= 1,
            None => break,
        }
    }
    widths
}

/// The columns in runs that each fit in `room`. Every run is a staircase of its own.
fn pages(widths: &[usize], room: usize) -> Vec<Range<usize>> {
    let mut pages = Vec::new();
    let (mut first, mut used) = (0, 0);
    for (column, width) in widths.iter().enumerate() {
        if used + width + RULED_GAP > room && column > first {
            pages.push(first..column);
            (first, used) = (column, 0);
        }
        used += width + RULED_GAP;
    }
    pages.push(first..widths.len());
    pages
}

pub fn positions(columns: Range<usize>) -> Vec<Phrase> {
    let number = |column: usize| Phrase::of(Role::Faint, (column + 1).to_string());
    columns.map(number).collect()
}

pub fn write_text(triangle: &Triangle, terminal: Terminal, out: &mut dyn Write) -> io::Result<()> {
    let spell = |cells: &Vec<Phrase>| cells.iter().map(|cell| terminal.spell(cell)).collect();
    let triangle = Triangle {
        rows: triangle.rows.iter().map(spell).collect(),
        tokens: spell(&triangle.tokens),
    };
    let digits = triangle.rows.len().to_string().len();
    let room = terminal.width.saturating_sub(digits + 2);
    let all_widths = column_widths(&triangle, room);
    let margin = " ".repeat(digits);
    let bar = if terminal.ascii { "|" } else { "│" };
    for page in pages(&all_widths, room) {
        let widths = &all_widths[page.clone()];
        if page.start > 0 {
            writeln!(out, "\n{margin} From column {} on:", page.start + 1)?;
        }
        let mut above = 0;
        for (index, row) in triangle.rows.iter().enumerate().skip(page.start) {
            let cells = &row[page.start..page.end.min(row.len())];
            writeln!(
                out,
                "{margin} {}",
                rule(widths, above, cells.len(), terminal)
            )?;
            let mut label = format!("{:>digits$}", triangle.length(index));
            for line in lines(cells, widths, bar, terminal) {
                writeln!(out, "{label} {line}")?;
                label.clone_from(&margin);
            }
            above = cells.len();
        }
        writeln!(out, "{margin} {}", rule(widths, above, 0, terminal))?;
        for cells in [&triangle.tokens[page.clone()], &positions(page)] {
            for line in lines(cells, widths, " ", terminal) {
                writeln!(out, "{margin} {}", line.trim_end())?;
            }
        }
    }
    Ok(())
}

/// The lines of one row, with `bar` on both sides of each cell.
fn lines(cells: &[Phrase], widths: &[usize], bar: &str, terminal: Terminal) -> Vec<String> {
    let wrapped: Vec<Vec<Phrase>> = cells
        .iter()
        .zip(widths)
        .map(|(cell, &room)| wrap(cell, room))
        .collect();
    let height = wrapped.iter().map(Vec::len).max().unwrap_or(0);
    let blank = Phrase::default();
    let mut lines = Vec::new();
    for index in 0..height {
        let mut line = bar.to_owned();
        for (cell, room) in wrapped.iter().zip(widths) {
            let part = cell.get(index).unwrap_or(&blank);
            let padding = " ".repeat(room.saturating_sub(width(part)));
            line += &format!(" {}{padding} {bar}", terminal.paint(part));
        }
        lines.push(line);
    }
    lines
}

/// The line between a row of `above` cells and a row of `below` cells.
fn rule(widths: &[usize], above: usize, below: usize, terminal: Terminal) -> String {
    // The corners to the left of a cell, between two, and to the right.
    let corners = |edge: usize| match (above > 0 && edge <= above, below > 0) {
        _ if terminal.ascii => ['+', '+', '+'],
        (true, true) => ['├', '┼', '┤'],
        (true, false) => ['└', '┴', '┘'],
        (false, _) => ['┌', '┬', '┐'],
    };
    let fill = if terminal.ascii { "-" } else { "─" };
    let cells = above.max(below);
    let mut line = String::new();
    for (edge, width) in widths[..cells].iter().enumerate() {
        let [left, between, _] = corners(edge);
        line.push(if edge == 0 { left } else { between });
        line += &fill.repeat(width + 2);
    }
    let [_, _, right] = corners(cells);
    line.push(right);
    line
}
