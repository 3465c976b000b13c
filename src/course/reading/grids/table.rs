//! A grid with its titles found.

use super::cell::number;
use super::titles::{Title, title};
use crate::base::source::Span;
use crate::course::reading::layout::{Cell, Grid};
use crate::course::sheet::Sheet;

/// A narrow column breaks its title over lines, but over no more than these.
const MOST_TITLE_LINES: usize = 6;

/// Filling out a ragged grid may make it at most so many times as large.
const MOST_PADDING: usize = 4;

pub type Row = Vec<Cell>;

pub struct Table {
    /// The first row, whether or not it holds titles.
    pub header: Row,
    pub titles: Vec<Title>,
    /// The rows under it. None is blank, and they may be short.
    pub rows: Vec<Row>,
    pub span: Span,
}

impl Table {
    pub fn new(grid: &Grid) -> Option<Table> {
        let filled = |row: &Row| row.iter().position(|cell| !cell.text.is_empty());
        // A spreadsheet's grid need not start in column A.
        let margin = grid.rows.iter().filter_map(filled).min()?;
        let mut rows = Vec::new();
        for row in grid.rows.iter().filter(|row| filled(row).is_some()) {
            rows.push(row[margin..].iter().map(without_alarm).collect());
        }
        // A hand-out's grid whose rows were the student's to name, and which was left alone.
        if rows.len() == 1 && margin == 1 && grid.rows[0].len() > 2 {
            return None;
        }
        Some(Table::of_rows(rows, grid.span))
    }

    fn of_rows(mut rows: Vec<Row>, span: Span) -> Table {
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let lines = title_lines(&rows);
        let mut header = vec![Cell::default(); width];
        for row in rows.drain(..lines) {
            join(&mut header, &row);
        }
        let titles: Vec<Title> = header.iter().map(|cell| title(&cell.text)).collect();
        if titles.iter().any(|&title| is_known(title)) {
            // A long table repeats its titles on every page.
            rows.retain(|row| {
                let mut pairs = row.iter().zip(&header);
                row.len() != width || pairs.any(|(cell, above)| cell.text != above.text)
            });
        }
        Table {
            header,
            titles,
            rows,
            span,
        }
    }

    /// Rows for columns. `None` if it is so ragged that the result would be mostly padding.
    pub fn transposed(&self) -> Option<Table> {
        let cells: usize = self.all_rows().map(Vec::len).sum();
        if self.header.len() * (self.rows.len() + 1) > MOST_PADDING * cells {
            return None;
        }
        let mut rows = vec![Vec::new(); self.header.len()];
        for row in self.all_rows() {
            for (column, turned) in rows.iter_mut().enumerate() {
                turned.push(row.get(column).cloned().unwrap_or_default());
            }
        }
        Some(Table::of_rows(rows, self.span))
    }

    /// The first row too.
    pub fn all_rows(&self) -> impl Iterator<Item = &Row> + Clone {
        std::iter::once(&self.header).chain(&self.rows)
    }

    pub fn column(&self, title: Title) -> Option<usize> {
        self.titles.iter().position(|&own| own == title)
    }

    pub fn has(&self, title: Title) -> bool {
        self.titles.contains(&title)
    }

    pub fn columns(&self, titles: &[Title]) -> Vec<usize> {
        let all = 0..self.titles.len();
        all.filter(|&column| titles.contains(&self.titles[column]))
            .collect()
    }

    /// What is written under a title, without the blanks.
    pub fn filled(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        let texts = self.rows.iter().map(move |row| text(row, column));
        texts.filter(|text| !text.is_empty())
    }

    /// The column that numbers the rows.
    pub fn numbering(&self) -> Option<usize> {
        let mut first = self.filled(0).peekable();
        let is_numbered = first.peek().is_some() && first.all(|text| number(text).is_some());
        let is_untitled = matches!(self.titles[0], Title::Blank | Title::Unknown);
        self.column(Title::Number)
            .or((is_numbered && is_untitled).then_some(0))
    }

    pub fn unwrapped(&self, goes_on: impl Fn(&Row) -> bool) -> Vec<Row> {
        unwrapped(&self.rows, goes_on)
    }

    /// Flags every column with something in it, but for those that were read and those of working.
    pub fn flag_other_columns(&self, read: &[usize], sheet: &mut Sheet) {
        let mut is_settled: Vec<bool> = self.titles.iter().map(|&t| t == Title::Working).collect();
        for &column in read {
            is_settled[column] = true;
        }
        for row in &self.rows {
            for (column, cell) in row.iter().enumerate() {
                if is_settled[column] || cell.text.is_empty() {
                    continue;
                }
                is_settled[column] = true;
                let above = &self.header[column];
                let span = if above.text.is_empty() {
                    cell.span
                } else {
                    above.span
                };
                let warning =
                    sheet.warning(span, "this column is not understood, and is not marked");
                let advice = "give it a title that says what it answers, or the title `Notes`";
                sheet.problems.push(warning.help(advice));
            }
        }
    }

    /// Flags the whole grid, at its first row.
    pub fn flag(&self, advice: &str, sheet: &mut Sheet) {
        let warning = sheet.warning(
            row_span(&self.header),
            "this table is not understood, and is not marked",
        );
        sheet.problems.push(warning.help(advice));
    }
}

/// The rows, with each that only goes on from the one above joined to it.
pub fn unwrapped(rows: &[Row], goes_on: impl Fn(&Row) -> bool) -> Vec<Row> {
    let mut whole: Vec<Row> = Vec::new();
    for row in rows {
        match whole.last_mut() {
            Some(above) if goes_on(row) => join(above, row),
            _ => whole.push(row.clone()),
        }
    }
    whole
}

pub fn is_known(title: Title) -> bool {
    !matches!(title, Title::Blank | Title::Unknown)
}

/// How many rows the titles take: as many as still spell known titles, as `Actio` and `n` do.
fn title_lines(rows: &[Row]) -> usize {
    let mut lines = rows.len().min(1);
    let mut joined = rows.first().cloned().unwrap_or_default();
    let mut is_broken = vec![false; joined.len()];
    for (index, row) in rows.iter().enumerate().take(MOST_TITLE_LINES).skip(1) {
        for (column, cell) in row.iter().enumerate() {
            if cell.text.is_empty() {
                continue;
            }
            // `Nonterminal` over `S` spells a title too.
            let is_words = cell
                .text
                .chars()
                .all(|c| c.is_alphabetic() || " ,.…".contains(c))
                && cell.text != "S";
            if !is_words || text(&rows[index - 1], column).is_empty() {
                return lines;
            }
            is_broken[column] = true;
        }
        join(&mut joined, row);
        let mut cells = joined.iter().zip(&is_broken);
        if cells.all(|(cell, &is_broken)| !is_broken || is_known(title(&cell.text))) {
            lines = index + 1;
        }
    }
    lines
}

fn join(above: &mut Row, row: &Row) {
    if above.len() < row.len() {
        above.resize(row.len(), Cell::default());
    }
    for (whole, part) in above.iter_mut().zip(row) {
        if whole.text.is_empty() {
            *whole = part.clone();
        } else if !part.text.is_empty() {
            whole.text.push('\n');
            whole.text.push_str(&part.text);
        }
    }
}

/// Without the `(!)` that our own tables put at a conflict.
fn without_alarm(cell: &Cell) -> Cell {
    let mut lines = Vec::new();
    for line in cell.text.lines() {
        let line = line.trim();
        let line = line.strip_suffix(" (!)").unwrap_or(line);
        if !line.is_empty() && line != "(!)" {
            lines.push(line);
        }
    }
    Cell {
        text: lines.join("\n"),
        span: cell.span,
    }
}

pub fn text(row: &Row, column: usize) -> &str {
    row.get(column).map_or("", |cell| &cell.text)
}

/// A cell's text on one line.
pub fn line(row: &Row, column: usize) -> String {
    text(row, column).replace('\n', " ")
}

pub fn row_span(row: &[Cell]) -> Span {
    let filled = row.iter().filter(|cell| !cell.text.is_empty());
    let spans = filled.map(|cell| cell.span);
    spans
        .reduce(|a, b| Span::new(a.start().min(b.start()), a.end().max(b.end())))
        .unwrap_or_default()
}

/// A blank cell is shown by its row.
pub fn span(row: &Row, column: usize) -> Span {
    match row.get(column) {
        Some(cell) if !cell.text.is_empty() => cell.span,
        _ => row_span(&row[..row.len().min(1)]),
    }
}
