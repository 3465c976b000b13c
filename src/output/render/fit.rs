//! Fits tables and matrices into a number of character columns.

use std::borrow::Cow;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::wrap::{width, words, wrap, wrap_hanging};
use crate::output::document::{Fit, Group, Matrix, Phrase, Role, Table};

/// What each column of a ruled table takes besides its text: a line and two spaces.
pub const RULED_GAP: usize = 3;
/// Past this many pages of columns, a list of the filled cells is easier to read.
const MOST_PAGES: usize = 2;
/// Each group of columns starts a page of its own, so a matrix with groups may have more.
const MOST_PAGES_IN_GROUPS: usize = 6;
/// Down to this width, a column that is clipped still shows the part that matters, such as the top of a stack.
const USEFUL_CLIPPED_WIDTH: usize = 18;
/// A table runs over the edge rather than squeeze a column to less than this.
const LEAST_WIDTH: usize = 4;

/// The lines of a cell that is `room` wide.
pub fn cell(phrase: &Phrase, fit: Fit, room: usize, ellipsis: &str) -> Vec<Phrase> {
    match fit {
        Fit::Wrap => wrap(phrase, room),
        _ if width(phrase) <= room => wrap(phrase, room),
        Fit::Hang => wrap_hanging(phrase, room, "  "),
        Fit::KeepStart => wrap(&start_of(phrase, room, ellipsis), room),
        Fit::KeepEnd => wrap(&end_of(phrase, room, ellipsis), room),
    }
}

/// `a b …`
fn start_of(phrase: &Phrase, room: usize, ellipsis: &str) -> Phrase {
    let words = words(phrase, room);
    let kept = fitting(words.iter(), ellipsis.width(), room);
    let mut start = Phrase::default();
    for word in words.into_iter().take(kept) {
        start = start.and(word);
    }
    start.then(Role::Faint, ellipsis)
}

/// `… y z`
fn end_of(phrase: &Phrase, room: usize, ellipsis: &str) -> Phrase {
    let words = words(phrase, room);
    let mut end = Phrase::of(Role::Faint, ellipsis).text(" ");
    let dropped = words.len() - fitting(words.iter().rev(), width(&end), room);
    for word in words.into_iter().skip(dropped) {
        end = end.and(word);
    }
    end
}

/// How many of the words fit in `room` after `used` columns. One is always kept.
fn fitting<'a>(words: impl Iterator<Item = &'a Phrase>, mut used: usize, room: usize) -> usize {
    let mut count = 0;
    for word in words {
        used += width(word);
        if used > room {
            break;
        }
        count += 1;
    }
    count.max(1)
}

/// Each column's width, so that together they fit in `room`. `measure` tells how wide a cell would like to be.
pub fn column_widths(table: &Table, room: usize, measure: impl Fn(&Phrase) -> usize) -> Vec<usize> {
    let mut widths = Vec::new();
    for column in &table.columns {
        widths.push(measure(&column.title).max(1));
    }
    for row in table.rows.iter() {
        for (width, cell) in widths.iter_mut().zip(row.iter()) {
            let wanted = measure(cell).min(room);
            *width = wanted.max(*width);
        }
    }
    while widths.iter().sum::<usize>() > room {
        let column = next_to_shrink(table, &widths);
        if widths[column] <= LEAST_WIDTH {
            break;
        }
        widths[column] -= 1;
    }
    widths
}

/// The widest column. One that is clipped loses little by shrinking, so it counts for double.
fn next_to_shrink(table: &Table, widths: &[usize]) -> usize {
    let weight = |&column: &usize| {
        if !table.columns[column].fit.wraps() && widths[column] > USEFUL_CLIPPED_WIDTH {
            2 * widths[column]
        } else {
            widths[column]
        }
    };
    (0..widths.len()).max_by_key(weight).unwrap_or(0)
}

/// A matrix as one ruled table if it fits; else, without what it repeats, as pages of columns; else as a list of its
/// filled cells.
pub fn pages(matrix: &Matrix, room: usize) -> Vec<Table> {
    if matrix.is_vast() {
        return vec![matrix.list()];
    }
    if let Some(whole) = paged(matrix, room, 1, width) {
        return whole;
    }
    // With over three quarters of the cells filled, a list would be longer than any number of pages.
    let is_dense = 4 * matrix.cells.len() > 3 * matrix.cell_count();
    let most_pages = if is_dense {
        usize::MAX
    } else if matrix.groups.is_empty() {
        MOST_PAGES
    } else {
        MOST_PAGES_IN_GROUPS
    };
    match paged(&matrix.brief(), room, most_pages, width) {
        Some(pages) => pages,
        None => vec![matrix.list()],
    }
}

/// `None` if it needs too many pages, or some column fits on none. `width` measures a line.
pub fn paged(
    matrix: &Matrix,
    room: usize,
    most_pages: usize,
    width: fn(&Phrase) -> usize,
) -> Option<Vec<Table>> {
    let label_width = matrix.rows.iter().map(width).max().unwrap_or(0);
    let label_width = label_width.max(matrix.corner().width());
    // The line between two groups can take two characters.
    let dividers = matrix.groups.len().saturating_sub(1);
    let room = room.saturating_sub(label_width + RULED_GAP + 1 + dividers);
    let mut widths = natural_widths(matrix, width);
    widen_for_groups(&mut widths, &matrix.groups);
    let mut pages = split(&widths, 0..widths.len(), room)?;
    if pages.len() > 1 && !matrix.groups.is_empty() {
        pages.clear();
        for group in &matrix.groups {
            pages.extend(split_evenly(&widths, group.columns.clone(), room)?);
        }
    }
    if pages.len() > most_pages {
        return None;
    }
    // Most rows of a part of an LR table, or of any table in many parts, are blank and would only make it longer.
    let drops_blanks = pages.len() > MOST_PAGES || (pages.len() > 1 && !matrix.groups.is_empty());
    let mut tables = Vec::new();
    for page in pages {
        let mut table = matrix.page(page);
        if drops_blanks {
            let is_filled = |row: &Cow<[Phrase]>| row[1..].iter().any(|cell| !cell.is_empty());
            let filled = table.rows.iter().filter(is_filled);
            table.rows = filled.map(Cow::into_owned).collect();
        }
        tables.push(table);
    }
    Some(tables)
}

/// Fills one page after another. `None` if some column fits on none.
fn split(widths: &[usize], columns: Range<usize>, room: usize) -> Option<Vec<Range<usize>>> {
    let mut pages = Vec::new();
    let mut start = columns.start;
    let mut used = 0;
    for column in columns.clone() {
        let needed = widths[column] + RULED_GAP;
        if needed > room {
            return None;
        }
        if used + needed > room {
            pages.push(start..column);
            start = column;
            used = 0;
        }
        used += needed;
    }
    pages.push(start..columns.end);
    Some(pages)
}

/// As few pages as [`split`] makes, but as narrow as can be, so that the last is not left with a column or two.
pub fn split_evenly(
    widths: &[usize],
    columns: Range<usize>,
    room: usize,
) -> Option<Vec<Range<usize>>> {
    let mut pages = split(widths, columns.clone(), room)?;
    for less in (0..room).rev() {
        match split(widths, columns.clone(), less) {
            Some(narrower) if narrower.len() == pages.len() => pages = narrower,
            _ => break,
        }
    }
    Some(pages)
}

/// The room for one text across these columns of a ruled table.
pub fn spanned(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + RULED_GAP * widths.len().saturating_sub(1)
}

/// Makes each group wide enough for its heading.
pub fn widen_for_groups(widths: &mut [usize], groups: &[Group]) {
    for group in groups {
        let own = &mut widths[group.columns.clone()];
        let lacking = group.title.width().saturating_sub(spanned(own));
        if let Some(last) = own.last_mut() {
            *last += lacking;
        }
    }
}

fn natural_widths(matrix: &Matrix, width: fn(&Phrase) -> usize) -> Vec<usize> {
    let mut widths: Vec<usize> = matrix.columns.iter().map(width).collect();
    for cell in &matrix.cells {
        for line in &cell.lines {
            widths[cell.column] = widths[cell.column].max(width(line));
        }
    }
    widths
}
