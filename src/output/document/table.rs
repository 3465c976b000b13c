//! A printed table: titled columns, and rows of phrases.

use std::ops::Range;

use super::{Phrase, Player, Rows};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

/// How a column gives way when the table is too wide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Wrap,
    /// Wraps with its later lines indented, so that each row's start stands out.
    Hang,
    /// Loses its end, or its start, to `…`.
    KeepStart,
    KeepEnd,
}

impl Fit {
    pub fn wraps(self) -> bool {
        matches!(self, Fit::Wrap | Fit::Hang)
    }
}

#[derive(Clone)]
pub struct Column {
    pub title: Phrase,
    pub align: Align,
    pub fit: Fit,
}

impl Column {
    pub fn left(title: &str) -> Column {
        Column {
            title: Phrase::plain(title),
            align: Align::Left,
            fit: Fit::Wrap,
        }
    }

    pub fn hanging(title: &str) -> Column {
        Column {
            fit: Fit::Hang,
            ..Column::left(title)
        }
    }

    pub fn right(title: &str) -> Column {
        Column {
            align: Align::Right,
            ..Column::left(title)
        }
    }
}

/// A heading over several columns. A format with a single row of titles leaves it out.
#[derive(Clone)]
pub struct Group {
    pub title: &'static str,
    pub columns: Range<usize>,
}

pub struct Table {
    pub columns: Vec<Column>,
    /// If there are any, they cover every column but the first, in order.
    pub groups: Vec<Group>,
    /// A cell breaks its line at each `\n` of a plain piece.
    pub rows: Rows,
    /// Whether it has lines, rather than being a listing.
    pub ruled: bool,
    /// Whether blank rows divide it into parts that may stand side by side.
    pub in_parts: bool,
    /// Whether it is to be filled in by hand.
    pub is_form: bool,
    pub player: Option<Player>,
}

impl Table {
    /// The rows of a long table are best added one at a time, so that they are never all whole in memory.
    pub fn ruled(columns: Vec<Column>, rows: impl IntoIterator<Item = Vec<Phrase>>) -> Table {
        Table {
            columns,
            rows: rows.into_iter().collect(),
            groups: Vec::new(),
            ruled: true,
            in_parts: false,
            is_form: false,
            player: None,
        }
    }

    pub fn listing(columns: Vec<Column>, rows: impl IntoIterator<Item = Vec<Phrase>>) -> Table {
        Table {
            ruled: false,
            ..Table::ruled(columns, rows)
        }
    }

    /// Whether a stronger rule stands before this column, to part two groups.
    pub fn is_divided_at(&self, column: usize) -> bool {
        let mut later = self.groups.iter().skip(1);
        later.any(|group| group.columns.start == column)
    }

    /// The stretches of rows between its blank ones.
    pub fn parts(&self) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        let mut start = 0;
        for (index, row) in self.rows.iter().enumerate() {
            if row.iter().all(Phrase::is_empty) {
                parts.push(start..index);
                start = index + 1;
            }
        }
        parts.push(start..self.rows.len());
        parts
    }

    /// Its first column, which labels the rows, and some of the others.
    pub fn with_only(&self, shown: Range<usize>) -> Table {
        let columns = [&self.columns[..1], &self.columns[shown.clone()]].concat();
        let cut = |row: &[Phrase]| [&row[..1], &row[shown.clone()]].concat();
        Table {
            ruled: self.ruled,
            is_form: self.is_form,
            ..Table::ruled(columns, self.rows.iter().map(|row| cut(&row)))
        }
    }

    pub fn titles(&self) -> Vec<Phrase> {
        let titles = self.columns.iter().map(|column| column.title.clone());
        titles.collect()
    }

    /// The row of titles, unless no column has one.
    pub fn header(&self) -> Option<Vec<Phrase>> {
        if self.columns.iter().all(|column| column.title.is_empty()) {
            return None;
        }
        Some(self.titles())
    }
}
