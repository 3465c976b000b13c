//! Tables in LaTeX. A small one is set at its natural width, and scaled down if need be. A large one may break across
//! pages. Its columns get shares of the line, since LaTeX would need a second run to line up columns of its own choosing.
//! If they are too many for that, it is split into groups of columns.

use std::io::{self, Write};

use super::text::lines;
use super::widths::{PAGE_WIDTH, Widths, roomy_width, total, widest_line};
use crate::output::document::{Align, Matrix, Phrase, Table};
use crate::output::render::fit::{self, RULED_GAP};
use crate::output::render::gap::write_apart;
use crate::output::render::wrap;

/// A table up to this wide can still be read once it is scaled down to the page.
const SCALED_WIDTH: usize = PAGE_WIDTH * 13 / 10;
/// A table of more lines than this may have to break across pages.
const UNBROKEN_LINES: usize = 24;
/// About how wide a character is, in ems.
const CHARACTER_WIDTH: f64 = 0.54;
/// The shares add up to a little less than the line, to leave room for the rules.
const SHARED_PART: f64 = 0.99;
/// Past so many groups of columns, a matrix wraps its cells; past so many more, it is easier to read as a list.
const MOST_UNWRAPPED_GROUPS: usize = 3;
const MOST_GROUPS: usize = 16;
/// What a verdict takes, with the space above it.
const VERDICT_LINES: usize = 6;

/// With `keeps_next`, its last row stays on a page with the verdict that follows.
pub fn write_matrix(matrix: &Matrix, keeps_next: bool, out: &mut dyn Write) -> io::Result<()> {
    write_each(groups_of_columns(matrix).into_iter(), keeps_next, out)
}

fn groups_of_columns(matrix: &Matrix) -> Vec<Table> {
    if matrix.is_vast() {
        return vec![matrix.list()];
    }
    // Scaling is better than splitting, but only a table that is sure to be small can be scaled.
    let room = if matrix.rows.len() < UNBROKEN_LINES / 2 {
        SCALED_WIDTH
    } else {
        PAGE_WIDTH
    };
    if let Some(whole) = fit::paged(matrix, room, 1, widest_line) {
        return whole;
    }
    let brief = matrix.brief();
    fit::paged(&brief, room, 1, widest_line)
        .or_else(|| fit::paged(&brief, PAGE_WIDTH, MOST_UNWRAPPED_GROUPS, widest_line))
        .or_else(|| fit::paged(&brief, PAGE_WIDTH, MOST_GROUPS, roomy_width))
        .unwrap_or_else(|| vec![matrix.list()])
}

pub fn write(table: &Table, keeps_next: bool, out: &mut dyn Write) -> io::Result<()> {
    if table.in_parts
        && let Some(text) = in_two_columns(table)
    {
        return write!(out, "{text}");
    }
    let widths = Widths::new(table);
    let layout = Layout::new(table, &widths);
    let runs = widths.runs();
    if layout.is_small || runs.len() < 2 {
        return layout.write(keeps_next, out);
    }
    write_each(
        runs.into_iter().map(|run| table.with_only(run)),
        keeps_next,
        out,
    )
}

fn write_each(
    tables: impl ExactSizeIterator<Item = Table>,
    keeps_next: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let count = tables.len();
    let write_one = |(index, table): (usize, Table), out: &mut dyn Write| {
        let layout = Layout::new(&table, &Widths::new(&table));
        layout.write(keeps_next && index + 1 == count, out)
    };
    write_apart(tables.enumerate(), write_one, out)
}

/// The lines at the start of a table that cannot be parted.
pub fn opening_lines(table: &Table) -> usize {
    let lines = if table.in_parts {
        table.parts()[0].len()
    } else {
        table.rows.iter().next().map_or(0, |row| height(&row))
    };
    lines.min(UNBROKEN_LINES)
}

/// Starts a new page here, unless this one has room for so many lines and a verdict.
pub fn room_with_verdict(lines: usize) -> String {
    let lines = lines.min(UNBROKEN_LINES) + VERDICT_LINES;
    // Within a table, `\baselineskip` is zero.
    format!("\\needspace{{{lines}\\normalbaselineskip}}")
}

/// Each part is a table that stays in one piece. `None` if they are too wide or too long for that.
fn in_two_columns(table: &Table) -> Option<String> {
    let widths = Widths::new(table).natural;
    if total(&widths) > PAGE_WIDTH * 3 / 4 {
        return None;
    }
    let mut columns = String::from("@{}");
    for width in &widths {
        columns += &format!("w{{l}}{{{:.1}em}}", *width as f64 * CHARACTER_WIDTH);
    }
    let layout = Layout {
        table,
        widths,
        is_small: true,
    };
    let mut parts = Vec::new();
    for part in table.parts() {
        if part.len() > UNBROKEN_LINES {
            return None;
        }
        let mut rows = if parts.is_empty() {
            layout.row(&table.titles())
        } else {
            String::new()
        };
        rows += "\\hline\n";
        for index in part {
            rows += &layout.row(&table.rows.get(index));
        }
        parts.push(format!(
            "\\noindent\\adjustbox{{max width=\\linewidth}}{{\\begin{{tabular}}[t]{{{columns}}}\n{rows}\\end{{tabular}}}}\\par"
        ));
    }
    let parts = parts.join("\n");
    Some(format!(
        "\\begin{{multicols}}{{2}}\\small\\raggedcolumns\\setlength{{\\extrarowheight}}{{1.5pt}}\n{parts}\n\\end{{multicols}}"
    ))
}

struct Layout<'a> {
    table: &'a Table,
    /// In characters.
    widths: Vec<usize>,
    is_small: bool,
}

impl<'a> Layout<'a> {
    fn new(table: &'a Table, widths: &Widths) -> Layout<'a> {
        let first_rows = table.rows.iter().take(UNBROKEN_LINES + 1);
        let lines: usize = first_rows.map(|row| height(&row)).sum();
        let is_small = total(&widths.natural) <= SCALED_WIDTH && lines <= UNBROKEN_LINES;
        Layout {
            table,
            is_small,
            widths: if is_small {
                widths.natural.clone()
            } else {
                widths.on_a_page()
            },
        }
    }

    fn write(&self, keeps_next: bool, out: &mut dyn Write) -> io::Result<()> {
        let table = self.table;
        let columns = self.columns();
        let rule = if table.ruled { "\\hline\n" } else { "" };
        let header = match table.header() {
            Some(titles) => self.groups() + &self.row(&titles) + rule,
            None => String::new(),
        };
        if table.is_form {
            // It stays with its question.
            writeln!(out, "\\nopagebreak")?;
        }
        let rules_rows = self.rules_rows();
        if self.is_small {
            write!(out, "\\noindent\\adjustbox{{max width=\\linewidth}}")?;
            // Handwriting needs taller rows.
            let stretch = if table.is_form { "1.7" } else { "1.15" };
            writeln!(out, "{{\\renewcommand{{\\arraystretch}}{{{stretch}}}%")?;
            write!(out, "\\begin{{tabular}}{{{columns}}}\n{rule}{header}")?;
            self.write_rows(rules_rows, false, out)?;
            write!(out, "{rule}\\end{{tabular}}}}")
        } else {
            writeln!(out, "{{\\small\\renewcommand{{\\arraystretch}}{{1.1}}%")?;
            writeln!(out, "\\begin{{longtable}}[l]{{{columns}}}")?;
            writeln!(out, "{rule}{header}\\endhead\n{rule}\\endfoot")?;
            self.write_rows(rules_rows, keeps_next, out)?;
            write!(out, "\\end{{longtable}}}}")
        }
    }

    /// Whether a line is drawn under every row. Without it, rows of several lines would run together.
    fn rules_rows(&self) -> bool {
        let mut rows = self.table.rows.iter();
        self.table.is_form || (self.table.ruled && rows.any(|row| self.wrapped_height(&row) > 1))
    }

    fn wrapped_height(&self, cells: &[Phrase]) -> usize {
        let mut tallest = 1;
        for (column, cell) in cells.iter().enumerate() {
            let mut lines = 0;
            for line in self.cell_lines(column, cell) {
                lines += widest_line(&line).div_ceil(self.widths[column]).max(1);
            }
            tallest = tallest.max(lines);
        }
        tallest
    }

    /// The column specification, such as `|l|r|`.
    fn columns(&self) -> String {
        let bar = if self.table.ruled { "|" } else { "" };
        let total = total(&self.widths).max(PAGE_WIDTH);
        let mut specification = bar.to_owned();
        for (index, (column, width)) in self.table.columns.iter().zip(&self.widths).enumerate() {
            let (letter, ragged) = match column.align {
                _ if !self.table.groups.is_empty() => ("c", "centering"),
                Align::Left => ("l", "raggedright"),
                Align::Right => ("r", "raggedleft"),
            };
            if !self.is_small {
                let share = (width + RULED_GAP) as f64 / total as f64 * SHARED_PART;
                specification += &format!(">{{\\{ragged}\\arraybackslash}}");
                specification +=
                    &format!("p{{\\dimexpr {share:.3}\\linewidth-2\\tabcolsep\\relax}}");
            } else {
                specification += letter;
            }
            specification += self.bar_after(index);
        }
        specification
    }

    fn bar_after(&self, column: usize) -> &'static str {
        if self.table.is_divided_at(column + 1) {
            "||"
        } else if self.table.ruled {
            "|"
        } else {
            ""
        }
    }

    /// The row of the groups' headings, if there are any.
    fn groups(&self) -> String {
        if self.table.groups.is_empty() {
            return String::new();
        }
        let mut row = String::new();
        for group in &self.table.groups {
            let (span, bar) = (group.columns.len(), self.bar_after(group.columns.end - 1));
            row += &format!(" & \\multicolumn{{{span}}}{{c{bar}}}{{{}}}", group.title);
        }
        format!("{row} \\\\\n\\cline{{2-{}}}\n", self.widths.len())
    }

    fn write_rows(
        &self,
        rules_rows: bool,
        keeps_next: bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        for (index, cells) in self.table.rows.iter().enumerate() {
            if rules_rows && index > 0 {
                writeln!(out, "\\hline")?;
            }
            if keeps_next && index + 1 == self.table.rows.len() {
                let room = room_with_verdict(self.wrapped_height(&cells));
                writeln!(out, "\\noalign{{{room}}}")?;
            }
            write!(out, "{}", self.row(&cells))?;
        }
        Ok(())
    }

    fn row(&self, cells: &[Phrase]) -> String {
        let mut texts = Vec::new();
        for (column, cell) in cells.iter().enumerate() {
            texts.push(self.cell(column, cell));
        }
        format!("{} \\\\\n", texts.join(" & "))
    }

    /// The lines that we break a cell into. In a share of the line, LaTeX may break those again.
    fn cell_lines(&self, column: usize, cell: &Phrase) -> Vec<Phrase> {
        let fit = self.table.columns[column].fit;
        if fit.wraps() {
            wrap::lines(cell)
        } else {
            fit::cell(cell, fit, self.widths[column], "…")
        }
    }

    fn cell(&self, column: usize, cell: &Phrase) -> String {
        let parts = self.cell_lines(column, cell);
        if !self.is_small || parts.len() == 1 {
            return lines(&parts, "\\newline ");
        }
        // An `l` or `r` column cannot break a line, so the lines go in a table of their own.
        let stacked = lines(&parts, "\\\\ ");
        format!("\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{stacked}\\end{{tabular}}")
    }
}

/// The lines of a row, before any wrapping.
fn height(cells: &[Phrase]) -> usize {
    let tallest = cells.iter().map(|cell| wrap::lines(cell).len()).max();
    tallest.unwrap_or(1)
}
