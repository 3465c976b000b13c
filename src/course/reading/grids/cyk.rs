//! A CYK triangle. Books draw it several ways round, and one is taken only where the grid shows which is meant.
//!
//! ```text
//! 2 | S |            a   b               1   2
//! 1 | A | B |    1 | A | B |       1 | A | S |
//!     a   b      2 | S |           2 |   | B |
//!
//!  Rising          Falling            Diagonal
//! ```

use super::cell::{is_dash, number, words};
use super::table::{Row, Table, line, span, text};
use super::titles::{self, Title};
use crate::course::question::{Part, Question};
use crate::course::reading::layout::Cell;
use crate::course::sheet::{Sheet, Written};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// The last row is for length 1.
    Rising,
    /// The first row is for length 1.
    Falling,
    /// A row for each first token, and a column for each last.
    Diagonal,
}

struct Triangle {
    rows: Vec<Row>,
    /// 1 if the rows have labels, else 0.
    margin: usize,
    tokens: Option<Row>,
    /// The number of the first column. Ours is split into pages if it is wide.
    first: usize,
}

pub fn read(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    let has_lengths = table.titles[0] == Title::Length;
    let is_titled = table.titles[1..].iter().any(|title| {
        matches!(
            title,
            Title::First | Title::Follow | Title::Production | Title::Answer | Title::Form
        )
    });
    let is_announced = heading == Some(Part::Cyk) && !is_titled;
    if !(has_lengths || is_announced || starts_at_apex(table, heading)) {
        return false;
    }
    // Where only the cells are framed, the two lines under the frame may come as a grid of their own.
    if !has_lengths && table.rows.len() == 1 && is_caption(&table.rows[0]) {
        return true;
    }
    let mut triangle = Triangle::new(table);
    if triangle.tokens.is_none() {
        triangle.read_caption(&sheet.source.text[table.span.end()..]);
    }
    let Some(shape) = triangle.shape(has_lengths) else {
        let advice =
            "give it a first column `Length` that numbers its rows, and a column for each token";
        table.flag(advice, sheet);
        return true;
    };
    let said = sheet.input.clone();
    if said.is_none() {
        sheet.input = triangle.input(sheet);
    }
    if triangle.first > 1 && said.is_none() {
        // The pages before knew only the start of the input.
        sheet.give_input_to(Part::Cyk);
    }
    for (index, row) in triangle.rows.iter().enumerate() {
        for column in triangle.margin..row.len() {
            let at = span(row, column);
            match triangle.place(shape, index, column - triangle.margin) {
                Some((start, length)) => sheet.add(
                    Question::Cyk { start, length },
                    Written::Text(line(row, column)),
                    at,
                ),
                None if is_empty(text(row, column)) => {}
                None => sheet.not_understood(at, "this cell is outside the triangle"),
            }
        }
    }
    sheet.input = said;
    true
}

/// Whether the first row is a length and a single cell, as in `4 | S`. That cell is then no title, though it
/// may hold a nonterminal called `value`.
pub fn starts_at_apex(table: &Table, heading: Option<Part>) -> bool {
    heading == Some(Part::Cyk)
        && number(text(&table.header, 0)).is_some()
        && table.header.iter().skip(2).all(|cell| cell.text.is_empty())
}

fn is_empty(text: &str) -> bool {
    is_dash(text) || matches!(text, "" | "∅" | "Ø" | "{}" | "{ }")
}

impl Triangle {
    fn new(table: &Table) -> Triangle {
        let is_label = |text: &str| text.is_empty() || number(text).is_some();
        let has_labels = table
            .rows
            .iter()
            .any(|row| number(text(row, 0)).is_some() && !is_positions(row))
            || table.titles[0] == Title::Length
            || table.all_rows().all(|row| is_label(text(row, 0)));
        let margin = usize::from(has_labels);
        let mut triangle = Triangle {
            rows: Vec::new(),
            margin,
            tokens: None,
            first: 1,
        };
        let mut rows = Vec::new();
        for (index, row) in table.all_rows().enumerate() {
            let label = text(row, 0);
            let cells = &row[margin.min(row.len())..];
            let is_labelled = has_labels && number(label).is_some();
            let is_token =
                |text: &str| !text.starts_with(char::is_uppercase) && !text.starts_with("{ ");
            let are_tokens = cells
                .iter()
                .all(|cell| !cell.text.is_empty() && is_token(&cell.text));
            let is_last = index == table.rows.len();
            // Ours ends in the tokens and then their numbers, whatever the tokens look like.
            let is_over_positions = has_labels
                && index + 1 == table.rows.len()
                && table
                    .rows
                    .last()
                    .is_some_and(|last| text(last, 0).is_empty() && is_positions(&last[1..]));
            if is_labelled {
                rows.push(row.clone());
            } else if titles::title(label) == Title::Input || is_over_positions {
                triangle.tokens = Some(cells.to_vec());
            } else if is_positions(cells) && (index == 0 || is_last) {
                triangle.first = number(&cells[0].text).unwrap_or(1).max(1);
            } else if are_tokens && (index <= 1 && rows.is_empty() || is_last) {
                triangle.tokens = Some(cells.to_vec());
            } else {
                rows.push(row.clone());
            }
        }
        triangle.rows = super::table::unwrapped(&rows, |row| has_labels && text(row, 0).is_empty());
        triangle
    }

    /// The tokens and their numbers, from the text that follows the frame.
    fn read_caption(&mut self, after: &str) {
        let cells = |line: &str| -> Row {
            let cell = |word: &str| Cell {
                text: word.to_owned(),
                ..Cell::default()
            };
            words(line).into_iter().map(cell).collect()
        };
        let mut lines = after.trim_start().lines().map(cells);
        if let (Some(tokens), Some(positions)) = (lines.next(), lines.next())
            && tokens.len() == positions.len()
            && is_positions(&positions)
        {
            self.first = number(&positions[0].text).unwrap_or(1).max(1);
            self.tokens = Some(tokens);
        }
    }

    fn shape(&self, has_lengths: bool) -> Option<Shape> {
        let size = self.rows.len();
        let labels: Vec<Option<usize>> = self.rows.iter().map(|row| number(text(row, 0))).collect();
        let counts_down = size > 0 && labels.iter().copied().eq((1..=size).rev().map(Some));
        let counts_up = size > 0 && labels.iter().copied().eq((1..=size).map(Some));
        // With only numbers along both edges, a row could as well be for a start as for a length.
        let has_columns_of_tokens = has_lengths || self.tokens.is_some();
        if counts_down && (has_columns_of_tokens || self.fits(Shape::Rising)) {
            return Some(Shape::Rising);
        }
        if has_lengths {
            return counts_up.then_some(Shape::Falling);
        }
        let mut shapes = vec![Shape::Diagonal];
        if has_columns_of_tokens {
            shapes.push(Shape::Falling);
            if self.margin == 0 {
                shapes.push(Shape::Rising);
            }
        }
        shapes.retain(|&shape| self.fits(shape));
        match shapes[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// Whether all that is written is inside the triangle, and every token has a nonterminal.
    fn fits(&self, shape: Shape) -> bool {
        let mut single_tokens = 0;
        for (index, row) in self.rows.iter().enumerate() {
            for column in self.margin..row.len() {
                match self.place(shape, index, column - self.margin) {
                    _ if is_empty(text(row, column)) => {}
                    Some((_, length)) => single_tokens += usize::from(length == 1),
                    None => return false,
                }
            }
        }
        single_tokens > 0 && single_tokens == self.rows.len()
    }

    /// A cell's start and length.
    fn place(&self, shape: Shape, row: usize, column: usize) -> Option<(usize, usize)> {
        let size = self.rows.len();
        let (start, length) = match shape {
            Shape::Rising => (column, size - row),
            Shape::Falling => (column, row + 1),
            Shape::Diagonal => (row, column.checked_sub(row)? + 1),
        };
        let before = if shape == Shape::Diagonal {
            0
        } else {
            self.first - 1
        };
        (start + length <= size).then_some((start.checked_add(before)?, length))
    }

    /// Its tokens, after those of the pages before.
    fn input(&self, sheet: &Sheet) -> Option<String> {
        let mut tokens = Vec::new();
        if self.first > 1 {
            tokens.push(sheet.answers(Part::Cyk).last()?.input.as_deref()?);
        }
        let own = self.tokens.as_ref()?.iter().map(|cell| cell.text.as_str());
        tokens.extend(own.filter(|token| !token.is_empty()));
        Some(tokens.join(" "))
    }
}

/// Whether it holds only the tokens' numbers.
fn is_caption(row: &Row) -> bool {
    row.len() > 1
        && (is_positions(row) && !row[1].text.is_empty()
            || row[0].text.is_empty() && is_positions(&row[1..]))
}

/// Whether the cells count up by one.
fn is_positions(cells: &[Cell]) -> bool {
    let Some(first) = cells.first().and_then(|cell| number(&cell.text)) else {
        return false;
    };
    let mut filled = cells
        .iter()
        .filter(|cell| !cell.text.is_empty())
        .enumerate();
    filled.all(|(index, cell)| number(&cell.text) == first.checked_add(index))
}
