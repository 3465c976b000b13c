//! How wide a table's columns will be on paper, and which of them can share a page.
//!
//! Widths are in characters of typewriter type. Only TeX knows the true ones, so these err on the wide side.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::text::LONGEST_WORD;
use crate::output::document::{Phrase, Role, Table};
use crate::output::render::fit::{self, RULED_GAP};

/// About how many characters fit across a page.
pub const PAGE_WIDTH: usize = 100;
/// A table with more columns than this is a grid, in which the first column labels the rows.
const MOST_SQUEEZED_COLUMNS: usize = 7;
/// A grid is split before a column is squeezed to less than this.
const ROOMY_WIDTH: usize = 18;

pub fn total(widths: &[usize]) -> usize {
    widths.iter().map(|width| width + RULED_GAP).sum()
}

/// In tenths of a character.
fn width(c: char, role: Role) -> usize {
    let is_typewriter = matches!(role, Role::Terminal | Role::Code);
    let is_bold = matches!(role, Role::Strong | Role::Good | Role::Bad);
    let width = match c {
        '→' | '⇒' => 20,
        _ if is_typewriter => 10 * c.width().unwrap_or(1),
        'M' | 'W' | 'm' | 'w' => 18,
        '+' | '=' | '<' | '>' | '#' | '%' | '&' | '@' => 15,
        _ if c.is_uppercase() => 15,
        _ => 10 * c.width().unwrap_or(1),
    };
    if is_bold { width + 2 } else { width }
}

/// The widest stretch of a phrase that has none of the `breaks`, and at most `longest` characters.
fn widest_stretch(phrase: &Phrase, breaks: &[char], longest: usize) -> usize {
    let (mut widest, mut tenths, mut length) = (0, 0, 0);
    for piece in &phrase.0 {
        for c in piece.text.chars() {
            if breaks.contains(&c) && piece.role != Role::Indent {
                (tenths, length) = (0, 0);
            } else if length < longest {
                tenths += width(c, piece.role);
                length += 1;
                widest = widest.max(tenths);
            }
        }
    }
    widest.div_ceil(10)
}

pub fn widest_line(phrase: &Phrase) -> usize {
    widest_stretch(phrase, &['\n'], usize::MAX)
}

/// TeX breaks a line only between words, or within a word that is very long. That may have a brace or a comma on it.
fn widest_word(phrase: &Phrase) -> usize {
    widest_stretch(phrase, &['\n', ' '], LONGEST_WORD + 2)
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
