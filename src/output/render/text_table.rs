//! Tables in characters: ruled with lines, or listed with spaces between the columns.

use std::borrow::Cow;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::fit::{self, RULED_GAP};
use super::{Terminal, wrap};
use crate::output::document::{Align, Matrix, MatrixCell, Phrase, Role, Table};

/// A longer table is listed, a row at a time. To rule one, all its rows are wrapped first and kept.
const MOST_RULED_ROWS: usize = 5_000;
/// The space before each column of a listing.
const LISTED_GAP: &str = "  ";

/// A line across a table: its left end, what fills it, where it meets a column's line, and its right end. The
/// last is where it meets the line between two groups.
type Rule = [&'static str; 5];

struct Frame {
    top: Rule,
    under_groups: Rule,
    under_header: Rule,
    between_rows: Rule,
    bottom: Rule,
    vertical: &'static str,
    between_groups: &'static str,
}

const UNICODE_FRAME: Frame = Frame {
    top: ["┌", "─", "┬", "┐", "╥"],
    under_groups: ["├", "─", "┬", "┤", "╫"],
    under_header: ["╞", "═", "╪", "╡", "╬"],
    between_rows: ["├", "─", "┼", "┤", "╫"],
    bottom: ["└", "─", "┴", "┘", "╨"],
    vertical: "│",
    between_groups: "║",
};

const ASCII_FRAME: Frame = Frame {
    top: ["+", "-", "+", "+", "++"],
    under_groups: ["+", "-", "+", "+", "++"],
    under_header: ["+", "=", "=", "+", "=="],
    between_rows: ["+", "-", "+", "+", "++"],
    bottom: ["+", "-", "+", "+", "++"],
    vertical: "|",
    between_groups: "||",
};

/// One line of a cell, with its colours, and the columns that it takes on the screen.
#[derive(Default)]
struct Painted {
    text: String,
    width: usize,
}

/// The lines of each cell.
type PaintedRow = Vec<Vec<Painted>>;

pub fn write(table: &Table, terminal: Terminal, out: &mut dyn Write) -> io::Result<()> {
    let printer = Printer {
        table,
        terminal,
        is_spelled: false,
    };
    printer.write(out)
}

/// How a matrix is split into tables depends on its width as shown, so it is spelled first.
pub fn write_matrix(matrix: &Matrix, terminal: Terminal, out: &mut dyn Write) -> io::Result<()> {
    let spell_all = |phrases: &[Phrase]| phrases.iter().map(|each| terminal.spell(each)).collect();
    let spell_cell = |cell: &MatrixCell| cell.with_lines(spell_all(&cell.lines));
    let spelled = Matrix {
        rows: spell_all(&matrix.rows),
        columns: spell_all(&matrix.columns),
        groups: matrix.groups.clone(),
        cells: matrix.cells.iter().map(spell_cell).collect(),
        titles: matrix.titles,
    };
    for table in &fit::pages(&spelled, terminal.width) {
        let printer = Printer {
            table,
            terminal,
            is_spelled: true,
        };
        printer.write(out)?;
    }
    Ok(())
}

struct Printer<'a> {
    table: &'a Table,
    terminal: Terminal,
    /// Whether the table's phrases are already spelled for the terminal.
    is_spelled: bool,
}

impl Printer<'_> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.table.ruled && self.table.rows.len() <= MOST_RULED_ROWS {
            self.write_ruled(out)
        } else {
            self.write_listed(out)
        }
    }

    fn write_listed(&self, out: &mut dyn Write) -> io::Result<()> {
        let widths = self.column_widths(LISTED_GAP.len() * self.table.columns.len());
        if let Some(header) = self.paint_header(&widths) {
            self.write_listed_row(&header, &widths, out)?;
        }
        for row in self.table.rows.iter() {
            self.write_listed_row(&self.paint_row(&row, &widths), &widths, out)?;
        }
        Ok(())
    }

    fn write_listed_row(
        &self,
        row: &PaintedRow,
        widths: &[usize],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        for index in 0..height(row) {
            let line = self.line(row, index, widths, LISTED_GAP, "");
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }

    fn write_ruled(&self, out: &mut dyn Write) -> io::Result<()> {
        let allowed = self.column_widths(RULED_GAP * self.table.columns.len() + 1);
        let header = self.paint_header(&allowed);
        let mut rows = Vec::new();
        // Rows of several sentences each would run together without a line between them.
        let mut has_sentences = false;
        for row in self.table.rows.iter() {
            let mut pieces = row.iter().flat_map(|cell| &cell.0);
            has_sentences |= pieces.any(|piece| piece.role == Role::Code);
            rows.push(self.paint_row(&row, &allowed));
        }
        let mut widths = used_widths(header.iter().chain(&rows), allowed.len());
        fit::widen_for_groups(&mut widths, &self.table.groups);

        let frame = self.frame();
        if self.table.groups.is_empty() {
            writeln!(out, "{}", self.rule(frame.top, &widths, 0))?;
        } else {
            self.write_groups(&widths, out)?;
        }
        if let Some(header) = &header {
            self.write_ruled_row(header, &widths, out)?;
            writeln!(out, "{}", self.rule(frame.under_header, &widths, 0))?;
        }
        for (index, row) in rows.iter().enumerate() {
            if index > 0 && has_sentences {
                writeln!(out, "{}", self.rule(frame.between_rows, &widths, 0))?;
            }
            self.write_ruled_row(row, &widths, out)?;
        }
        writeln!(out, "{}", self.rule(frame.bottom, &widths, 0))
    }

    /// The top of the frame, the groups' headings, and a line under those that leaves the corner open.
    fn write_groups(&self, widths: &[usize], out: &mut dyn Write) -> io::Result<()> {
        let frame = self.frame();
        let [left, fill, junction, right, strong_junction] = frame.top;
        let corner = format!("{}{}", frame.vertical, " ".repeat(widths[0] + 2));
        let mut tops = Vec::new();
        let mut titles = Vec::new();
        for group in &self.table.groups {
            let room = fit::spanned(&widths[group.columns.clone()]) + 2;
            tops.push(fill.repeat(room));
            let title = Phrase::of(Role::Strong, format!("{:^room$}", group.title));
            titles.push(self.terminal.paint(&title));
        }
        let over_corner = fill.repeat(widths[0] + 2);
        let tops = tops.join(strong_junction);
        writeln!(out, "{left}{over_corner}{junction}{tops}{right}")?;
        let titles = titles.join(frame.between_groups);
        writeln!(out, "{corner}{0}{titles}{0}", frame.vertical)?;
        writeln!(out, "{corner}{}", self.rule(frame.under_groups, widths, 1))
    }

    /// A line across the columns from `first` on.
    fn rule(&self, rule: Rule, widths: &[usize], first: usize) -> String {
        let [left, fill, junction, right, strong_junction] = rule;
        let mut line = left.to_owned();
        for (column, width) in widths.iter().enumerate().skip(first) {
            if self.table.is_divided_at(column) {
                line += strong_junction;
            } else if column > first {
                line += junction;
            }
            line += &fill.repeat(width + 2);
        }
        line + right
    }

    fn write_ruled_row(
        &self,
        row: &PaintedRow,
        widths: &[usize],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let vertical = self.frame().vertical;
        let before = format!("{vertical} ");
        for index in 0..height(row) {
            let line = self.line(row, index, widths, &before, " ");
            writeln!(out, "{line}{vertical}")?;
        }
        Ok(())
    }

    fn frame(&self) -> &'static Frame {
        if self.terminal.ascii {
            &ASCII_FRAME
        } else {
            &UNICODE_FRAME
        }
    }

    /// One line of a row. Each cell is padded to its column's width, and stands between `before` and `after`.
    fn line(
        &self,
        row: &PaintedRow,
        index: usize,
        widths: &[usize],
        before: &str,
        after: &str,
    ) -> String {
        let blank = Painted::default();
        let divider = format!("{} ", self.frame().between_groups);
        let mut line = String::new();
        for (column, &width) in widths.iter().enumerate() {
            let before = if self.table.is_divided_at(column) {
                &divider
            } else {
                before
            };
            let part = row.get(column).and_then(|cell| cell.get(index));
            let part = part.unwrap_or(&blank);
            let padding = " ".repeat(width.saturating_sub(part.width));
            match self.table.columns[column].align {
                Align::Left => line.extend([before, &part.text, &padding, after]),
                Align::Right => line.extend([before, &padding, &part.text, after]),
            }
        }
        line
    }

    fn spelled<'p>(&self, phrase: &'p Phrase) -> Cow<'p, Phrase> {
        if self.is_spelled {
            Cow::Borrowed(phrase)
        } else {
            Cow::Owned(self.terminal.spell(phrase))
        }
    }

    /// The most that each column may take, where `gaps` columns of the screen go to lines and spaces.
    fn column_widths(&self, gaps: usize) -> Vec<usize> {
        let room = self.terminal.width.saturating_sub(gaps);
        fit::column_widths(self.table, room, |cell| {
            wrap::widest_line(&self.spelled(cell))
        })
    }

    fn paint_header(&self, widths: &[usize]) -> Option<PaintedRow> {
        let mut titles = self.table.header()?;
        for title in &mut titles {
            for piece in &mut title.0 {
                if piece.role == Role::Plain {
                    piece.role = Role::Strong;
                }
            }
        }
        Some(self.paint_row(&titles, widths))
    }

    fn paint_row(&self, row: &[Phrase], widths: &[usize]) -> PaintedRow {
        let ellipsis = self.terminal.text("…");
        let mut cells = Vec::new();
        for ((cell, column), &width) in row.iter().zip(&self.table.columns).zip(widths) {
            let lines = fit::cell(&self.spelled(cell), column.fit, width, &ellipsis);
            cells.push(lines.iter().map(|line| self.paint(line)).collect());
        }
        cells
    }

    fn paint(&self, line: &Phrase) -> Painted {
        // A combining character can join the piece before it, so the line is measured whole.
        let bare: String = line.0.iter().map(|piece| piece.text.as_str()).collect();
        Painted {
            width: bare.width(),
            text: self.terminal.paint(line),
        }
    }
}

fn height(row: &PaintedRow) -> usize {
    row.iter().map(Vec::len).max().unwrap_or(0)
}

/// Each column's longest line. Wrapping at spaces can leave that shorter than was allowed.
fn used_widths<'a>(rows: impl Iterator<Item = &'a PaintedRow>, columns: usize) -> Vec<usize> {
    let mut widths = vec![1; columns];
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            for line in cell {
                widths[column] = widths[column].max(line.width);
            }
        }
    }
    widths
}
