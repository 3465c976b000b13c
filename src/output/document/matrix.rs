//! A sparse grid with labelled rows and columns, and the printed tables that can show it.

use std::ops::Range;

use indexmap::IndexMap;

use super::{Align, Column, Group, Phrase, Table};

/// With more cells than this, a full grid would be mostly empty space on any page.
const MOST_GRID_CELLS: usize = 40_000;

pub struct MatrixCell {
    pub row: usize,
    pub column: usize,
    pub lines: Vec<Phrase>,
    /// How many pieces at the start of each line only repeat the row's label, and can go if room is short.
    pub repeated: usize,
    /// The number of what each line says, if it has one. That can stand for the line where room is shorter still.
    pub numbers: Vec<usize>,
    /// Whether something is wrong with it.
    pub alarming: bool,
    pub control: Option<usize>,
}

pub struct Matrix {
    pub rows: Vec<Phrase>,
    pub columns: Vec<Phrase>,
    /// If there are any, they cover the columns in order.
    pub groups: Vec<Group>,
    /// The filled cells, row by row.
    pub cells: Vec<MatrixCell>,
    /// What rows, columns and cells are, for when it is shown as a list.
    pub titles: [&'static str; 3],
}

impl MatrixCell {
    pub fn new(row: usize, column: usize, line: Phrase) -> MatrixCell {
        MatrixCell {
            row,
            column,
            lines: vec![line],
            repeated: 0,
            numbers: Vec::new(),
            alarming: false,
            control: None,
        }
    }

    /// The same cell with other lines.
    pub fn with_lines(&self, lines: Vec<Phrase>) -> MatrixCell {
        MatrixCell {
            lines,
            numbers: self.numbers.clone(),
            ..*self
        }
    }

    /// The same cell without what it repeats.
    fn brief(&self) -> MatrixCell {
        let mut lines = Vec::new();
        for line in &self.lines {
            lines.push(Phrase(line.0[self.repeated..].to_vec()));
        }
        MatrixCell {
            repeated: 0,
            ..self.with_lines(lines)
        }
    }

    pub fn phrase(&self) -> Phrase {
        Phrase::joined(self.lines.iter().cloned(), "\n")
    }
}

impl Matrix {
    /// Filled or not.
    pub fn cell_count(&self) -> usize {
        self.rows.len().saturating_mul(self.columns.len())
    }

    /// Whether it is too large to show as a grid.
    pub fn is_vast(&self) -> bool {
        self.cell_count() > MOST_GRID_CELLS
    }

    /// Gives each blank cell an entry with no lines, so that it can have a control.
    pub fn add_blanks(&mut self) {
        let mut filled = std::mem::take(&mut self.cells).into_iter().peekable();
        for row in 0..self.rows.len() {
            for column in 0..self.columns.len() {
                let cell = filled.next_if(|cell| (cell.row, cell.column) == (row, column));
                self.cells.push(cell.unwrap_or_else(|| MatrixCell {
                    lines: Vec::new(),
                    ..MatrixCell::new(row, column, Phrase::default())
                }));
            }
        }
    }

    /// The same matrix without what its cells repeat.
    pub fn brief(&self) -> Matrix {
        Matrix {
            rows: self.rows.clone(),
            columns: self.columns.clone(),
            groups: self.groups.clone(),
            cells: self.cells.iter().map(MatrixCell::brief).collect(),
            titles: self.titles,
        }
    }

    /// The title of the rows' labels. It is needed only where the columns have headings too.
    pub fn corner(&self) -> &'static str {
        if self.groups.is_empty() {
            ""
        } else {
            self.titles[0]
        }
    }

    /// Some of its columns, as a table.
    pub fn page(&self, shown: Range<usize>) -> Table {
        let mut columns = vec![Column::left(self.corner())];
        if !self.groups.is_empty() {
            columns[0].align = Align::Right;
        }
        for title in &self.columns[shown.clone()] {
            columns.push(Column {
                title: title.clone(),
                ..Column::left("")
            });
        }
        let mut rows = Vec::new();
        for label in &self.rows {
            let mut row = vec![Phrase::default(); columns.len()];
            row[0] = label.clone();
            rows.push(row);
        }
        for cell in &self.cells {
            if shown.contains(&cell.column) {
                rows[cell.row][1 + cell.column - shown.start] = cell.phrase();
            }
        }
        let mut table = Table::ruled(columns, rows);
        for group in &self.groups {
            let start = group.columns.start.max(shown.start);
            let end = group.columns.end.min(shown.end);
            if start < end {
                table.groups.push(Group {
                    title: group.title,
                    columns: 1 + start - shown.start..1 + end - shown.start,
                });
            }
        }
        table
    }

    /// What parts the columns' titles in a list. Titles of several pieces have spaces of their own, so each needs a line.
    pub fn title_separator(&self) -> &'static str {
        let titles_are_words = self.columns.iter().all(|title| title.0.len() == 1);
        if titles_are_words { " " } else { "\n" }
    }

    /// Its filled cells. Those of one row that hold the same thing share a line.
    pub fn list(&self) -> Table {
        let separator = self.title_separator();
        let mut rows = Vec::new();
        for cells in self.cells.chunk_by(|a, b| a.row == b.row) {
            let mut by_text: IndexMap<String, (Phrase, Vec<Phrase>)> = IndexMap::new();
            for cell in cells {
                let entry = cell.phrase();
                let text = entry.to_string();
                let (_, titles) = by_text.entry(text).or_insert((entry, Vec::new()));
                titles.push(self.columns[cell.column].clone());
            }
            let label = &self.rows[cells[0].row];
            for (entry, titles) in by_text.into_values() {
                rows.push(vec![
                    label.clone(),
                    Phrase::joined(titles, separator),
                    entry,
                ]);
            }
        }
        Table::ruled(self.titles.map(Column::hanging).into(), rows)
    }

    /// One table, for a format whose pages have no width.
    pub fn whole(&self) -> Table {
        if self.is_vast() {
            self.list()
        } else {
            self.page(0..self.columns.len())
        }
    }
}
