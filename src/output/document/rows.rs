//! The rows of a table, kept small however many there are.
//!
//! A long trace repeats a few dozen pieces millions of times. So, past its first rows, a table keeps each distinct
//! piece once, and a row is a list of their numbers:
//!
//! ```text
//! pieces   0: id   1: (space)   2: +   3: $
//! a cell   id + id $   is kept as   0 1 2 1 0 1 3
//! ```

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Phrase, Piece};

/// Rows are kept as they come until they take about this many bytes, since numbering their pieces costs time.
const MOST_WHOLE_BYTES: usize = 16 << 20;
/// What the allocator adds to a short text.
const OVERHEAD: usize = 32;
/// Ends a cell in a numbered row.
const END_OF_CELL: u32 = u32::MAX;

#[derive(Default)]
pub struct Rows {
    whole: Vec<Vec<Phrase>>,
    whole_bytes: usize,
    /// The rows after the whole ones.
    numbered: Vec<Box<[u32]>>,
    pieces: IndexSet<Piece, FxBuildHasher>,
}

impl Rows {
    pub fn len(&self) -> usize {
        self.whole.len() + self.numbered.len()
    }

    pub fn push(&mut self, row: Vec<Phrase>) {
        if self.whole_bytes < MOST_WHOLE_BYTES {
            for piece in row.iter().flat_map(|cell| &cell.0) {
                self.whole_bytes += size_of::<Piece>() + piece.text.len() + OVERHEAD;
            }
            self.whole.push(row);
            return;
        }
        let mut numbers = Vec::new();
        for cell in row {
            for piece in cell.0 {
                let (number, _) = self.pieces.insert_full(piece);
                numbers.push(number as u32);
            }
            numbers.push(END_OF_CELL);
        }
        self.numbered.push(numbers.into());
    }

    pub fn get(&self, index: usize) -> Cow<'_, [Phrase]> {
        if let Some(row) = self.whole.get(index) {
            return Cow::Borrowed(row);
        }
        let mut row = Vec::new();
        let mut cell = Phrase::default();
        for &number in &self.numbered[index - self.whole.len()] {
            if number == END_OF_CELL {
                row.push(std::mem::take(&mut cell));
            } else {
                cell.0.push(self.pieces[number as usize].clone());
            }
        }
        Cow::Owned(row)
    }

    pub fn iter(&self) -> impl Iterator<Item = Cow<'_, [Phrase]>> {
        (0..self.len()).map(|index| self.get(index))
    }
}

impl FromIterator<Vec<Phrase>> for Rows {
    fn from_iter<Source: IntoIterator<Item = Vec<Phrase>>>(source: Source) -> Rows {
        let mut rows = Rows::default();
        for row in source {
            rows.push(row);
        }
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::document::Role;

    #[test]
    fn rows_come_back_as_they_went_in_and_a_repeated_piece_is_kept_once() {
        let name = "N".repeat(10_000);
        let row = |index: usize| {
            let number = Phrase::of(Role::Faint, (index % 7).to_string());
            let mut symbol = Piece::new(Role::Nonterminal, &name);
            symbol.marked = index.is_multiple_of(2);
            vec![number.text(" ").and(symbol), Phrase::default()]
        };
        let rows: Rows = (0..3_000).map(row).collect();
        assert_eq!(rows.len(), 3_000);
        for (index, kept) in rows.iter().enumerate() {
            assert_eq!(*kept, row(index));
        }
        assert!(rows.numbered.len() > 1_000);
        assert_eq!(rows.pieces.len(), 7 + 1 + 2);
    }
}
