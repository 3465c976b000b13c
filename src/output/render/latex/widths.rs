//! How wide a table's columns will be on paper, and which of them can share a page.
//!
//! Widths are in characters of typewriter type. Only TeX knows the true ones, so these err on the wide side.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::text::LONGEST_WORD;
use crate::output::document::{Phrase, Role, Table};
use crate::output::render::fit::{self, RULED_GAP};
use crate::output::render::wrap;

/// About how many characters fit across a page.
pub const PAGE_WIDTH: usize = 100;
/// A table with more columns than this is a grid, in which the first column labels the rows.
const MOST_SQUEEZED_COLUMNS: usize = 7;
/// A grid is split before a column is squeezed to less than this.
const ROOMY_WIDTH: usize = 18;

pub fn total(widths: &[usize]) -> usize {
    widths.iter().map(|width| width + RULED_GAP).sum()
}

/// Of a phrase without line breaks.
fn width(phrase: &Phrase) -> usize {
    let mut tenths = 0;
    for piece in &phrase.0 {
        let is_typewriter = matches!(piece.role, Role::Terminal | Role::Code);
        let is_bold = matches!(piece.role, Role::Strong | Role::Good | Role::Bad);
        for c in piece.text.chars() {
            tenths += match c {
                '→' | '⇒' => 20,
                _ if is_typewriter => 10 * c.width().unwrap_or(1),
                'M' | 'W' | 'm' | 'w' => 18,
                _ if c.is_uppercase() || "+=<>#%&@".contains(c) => 15,
                _ => 10 * c.width().unwrap_or(1),
            };
            tenths += if is_bold { 2 } else { 0 };
        }
    }
    tenths.div_ceil(10)
}

pub fn widest_line(phrase: &Phrase) -> usize {
    wrap::lines(phrase).iter().map(width).max().unwrap_or(0)
}

/// TeX breaks a line only between words, or within a word that is very long.
fn widest_word(phrase: &Phrase) -> usize {
    let mut widest = 0;
    for line in wrap::lines(phrase) {
        for word in wrap::words(&line, 0) {
            for part in wrap::wrap(&word, LONGEST_WORD) {
                widest = widest.max(width(&wrap::trimmed(part)));
            }
        }
    }
    widest
}

/// How wide a cell of a grid needs to be, if it may wrap.
pub fn roomy_width(phrase: &Phrase) -> usize {
    widest_line(phrase)
        .min(ROOMY_WIDTH)
        .max(widest_word(phrase))
}

/// The least and the most that each column of a table needs.
pub struct Widths {
    least: Vec<usize>,
    pub natural: Vec<usize>,
}

impl Widths {
    pub fn new(table: &Table) -> Widths {
        let mut widths = Widths {
            least: fit::column_widths(table, usize::MAX, widest_word),
            natural: fit::column_widths(table, usize::MAX, widest_line),
        };
        fit::widen_for_groups(&mut widths.least, &table.groups);
        fit::widen_for_groups(&mut widths.natural, &table.groups);
        widths
    }

    /// The widest columns give way until all fit the page, but none so far that a word would run over its edge.
    pub fn on_a_page(&self) -> Vec<usize> {
        let mut widths = Vec::new();
        for &natural in &self.natural {
            widths.push(natural.min(PAGE_WIDTH));
        }
        while total(&widths) > PAGE_WIDTH {
            let can_shrink =
                (0..widths.len()).filter(|&column| widths[column] > self.least[column]);
            match can_shrink.max_by_key(|&column| widths[column]) {
                Some(widest) => widths[widest] -= 1,
                None => break,
            }
        }
        widths
    }

    /// The columns after the first, in runs that each fit on a page beside it.
    pub fn runs(&self) -> Vec<Range<usize>> {
        let count = self.natural.len();
        let mut wanted = self.least.clone();
        if count > MOST_SQUEEZED_COLUMNS {
            for (width, &natural) in wanted.iter_mut().zip(&self.natural) {
                *width = natural.min(ROOMY_WIDTH).max(*width);
            }
        }
        let room = PAGE_WIDTH.saturating_sub(total(&wanted[..1]));
        fit::split_evenly(&wanted, 1..count, room).unwrap_or_default()
    }
}
