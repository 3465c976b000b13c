//! Grids with bars between their cells, with or without a frame.
//!
//! ```text
//!   | a     | $          ┌───┬───────┬───────┐
//! A | A → a | A → ε      │   │ a     │ $     │
//!                        ╞═══╪═══════╪═══════╡
//!                        │ A │ A → a │ A → ε │
//!                        └───┴───────┴───────┘
//! ```

use std::collections::BTreeSet;

use super::lines::{
    Found, cell, column_after, extend, is_box_drawing, is_comment, is_rule, is_statement,
};
use crate::base::limits::{Budget, Limit};
use crate::course::reading::layout::Cell;
use crate::notation::markup::has_arrow;

const BOX_BARS: [char; 3] = ['│', '║', '┃'];
/// Our own titles, which a narrow screen may break in the middle.
const TITLES: [&str; 10] = [
    "nullable",
    "first",
    "follow",
    "production",
    "predict",
    "stack",
    "symbols",
    "input",
    "action",
    "matched",
];
/// In our own boxes, a line that goes on from the one above starts so.
const HANGING_INDENT: &str = "   ";
/// In a typed grid of at least so many rows, one row without the first bar is a slip.
const ROWS_TO_FORGIVE_A_BAR: usize = 4;

/// What lies between two bars, and the column on the screen of the bar before it.
#[derive(Clone, Copy)]
struct Segment<'a> {
    text: &'a str,
    column: usize,
}

/// The grid that `lines` start with, and how many of them it takes. It has no rows if those lines are no grid after all.
pub fn read(text: &str, lines: &[&str], budget: &mut Budget) -> Result<Option<Found>, Limit> {
    let is_framed = is_rule(lines[0]);
    let Some(top) = lines.get(usize::from(is_framed)) else {
        return Ok(None);
    };
    let bars: &[char] = if top.contains(BOX_BARS) {
        &BOX_BARS
    } else {
        &['|']
    };
    let first_cell = top.split(bars).next().unwrap_or(top);
    // `E → T | F` is a rule, and in a row with tabs or wide gaps, `|` is a terminal.
    let has_other_gaps = first_cell.trim().contains('\t')
        || first_cell.trim().contains("   ")
        || first_cell.contains(',');
    if !top.contains(bars) || is_rule(top) || has_arrow(first_cell) || has_other_gaps {
        return Ok(None);
    }
    let lines = &lines[..length_of(lines, bars)];
    let joints = joints_of(lines);
    let mut rows: Vec<Option<Vec<Segment>>> = Vec::new();
    for line in lines {
        if is_rule(line) {
            rows.push(None);
        } else {
            rows.push(Some(segments_of(line, bars, &joints)));
        }
    }
    trim_edges(&mut rows);
    let widest = rows
        .iter()
        .flatten()
        .max_by_key(|row| row.len())
        .cloned()
        .unwrap_or_default();
    if rows.iter().flatten().count() < 2 || widest.len() < 2 {
        return Ok((lines.len() > 1).then_some((Vec::new(), lines.len())));
    }
    for row in rows.iter_mut().flatten() {
        budget.spend(widest.len())?;
        spread(row, &widest);
    }
    Ok(Some((join_wrapped(text, &rows, is_framed), lines.len())))
}

/// A frame's bottom ends the grid, even if another follows at once.
fn length_of(lines: &[&str], bars: &[char]) -> usize {
    for (index, line) in lines.iter().enumerate() {
        if is_rule(line) {
            if index > 1 && is_rule(lines[index - 1]) {
                return index;
            }
            if line.trim_start().starts_with(['└', '╚', '╰', '┗']) {
                return index + 1;
            }
        } else if !line.contains(bars) || is_statement(line) || is_comment(line) {
            return index;
        }
    }
    lines.len()
}

/// The columns at which the rules have a `+`. Only there is a `|` a bar, if the frame is neat.
fn joints_of(lines: &[&str]) -> BTreeSet<usize> {
    let mut joints = BTreeSet::new();
    for line in lines
        .iter()
        .filter(|line| is_rule(line) && !line.contains(is_box_drawing))
    {
        joints.extend(line.match_indices('+').map(|(at, _)| at));
    }
    let width = lines[0].trim_end().len();
    if !lines
        .iter()
        .all(|line| column_after(0, line.trim_end()) == width)
    {
        joints.clear();
    }
    // A frame may have only its corners.
    if joints.len() <= 2 {
        joints.clear();
    }
    joints
}

fn segments_of<'a>(line: &'a str, bars: &[char], joints: &BTreeSet<usize>) -> Vec<Segment<'a>> {
    let mut segments = Vec::new();
    let (mut start, mut start_column) = (0, 0);
    let (mut measured, mut column) = (0, 0);
    for (at, bar) in line.match_indices(bars) {
        column = column_after(column, &line[measured..at]);
        measured = at;
        let is_quoted = ["\"", "'"]
            .iter()
            .any(|quote| line[..at].ends_with(quote) && line[at + bar.len()..].starts_with(quote));
        let is_symbol = if joints.is_empty() {
            is_quoted && bar == "|"
        } else {
            !joints.contains(&column)
        };
        if is_symbol {
            continue;
        }
        // In a frame, `||` is one strong bar.
        if joints.is_empty() || at > start || segments.is_empty() {
            segments.push(Segment {
                text: &line[start..at],
                column: start_column,
            });
        }
        (start, start_column) = (at + bar.len(), column + 1);
    }
    segments.push(Segment {
        text: &line[start..],
        column: start_column,
    });
    segments
}

/// Drops what lies outside the outer bars. A bar that starts only the titles stands after a blank corner.
fn trim_edges(rows: &mut [Option<Vec<Segment>>]) {
    let is_blank =
        |segment: Option<&Segment>| segment.is_some_and(|segment| segment.text.trim().is_empty());
    let count = rows.iter().flatten().count();
    let open_left = rows
        .iter()
        .flatten()
        .filter(|row| !is_blank(row.first()))
        .count();
    let Some(titles) = rows.iter().flatten().next() else {
        return;
    };
    let lacks_one_bar =
        open_left == 1 && count >= ROWS_TO_FORGIVE_A_BAR && is_blank(titles.first());
    let is_closed_left = open_left == 0 || lacks_one_bar;
    let is_closed_right = is_blank(titles.last());
    for row in rows.iter_mut().flatten() {
        if is_closed_right && is_blank(row.last()) {
            row.pop();
        }
        if is_closed_left && is_blank(row.first()) {
            row.remove(0);
        }
    }
}

/// A short row whose bars stand under those of the widest has cells that span several columns.
fn spread<'a>(row: &mut Vec<Segment<'a>>, widest: &[Segment<'a>]) {
    if row.len() >= widest.len() {
        return;
    }
    let Some(first) = row.first() else {
        return;
    };
    let mut spread = vec![
        Segment {
            text: &first.text[..0],
            column: 0
        };
        widest.len()
    ];
    for segment in row.iter() {
        match widest.binary_search_by_key(&segment.column, |full| full.column) {
            Ok(index) => spread[index] = *segment,
            Err(_) => return,
        }
    }
    *row = spread;
}

/// In a frame, a line with no first cell goes on from the row above. `None` stands for a rule.
fn join_wrapped(text: &str, lines: &[Option<Vec<Segment>>], is_framed: bool) -> Vec<Vec<Cell>> {
    let has_inner_rule = lines
        .windows(3)
        .any(|three| three[0].is_some() && three[1].is_none() && three[2].is_some());
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    let mut is_after_rule = true;
    for line in lines {
        let Some(segments) = line else {
            is_after_rule = true;
            continue;
        };
        let cells: Vec<Cell> = segments
            .iter()
            .map(|segment| cell(text, segment.text))
            .collect();
        let in_titles = rows.len() == 1 && has_inner_rule;
        let may_go_on =
            is_framed && !is_after_rule && cells.first().is_some_and(|first| first.text.is_empty());
        is_after_rule = false;
        match rows.last_mut() {
            Some(above)
                if may_go_on && above.len() == cells.len() && can_wrap(above, in_titles) =>
            {
                for ((upper, lower), segment) in above.iter_mut().zip(&cells).zip(segments) {
                    let separator = separator(&upper.text, segment.text, in_titles);
                    extend(upper, separator, lower);
                }
            }
            _ => rows.push(cells),
        }
    }
    rows
}

/// Under `ACTION` and `GOTO`, the next line is a row of symbols.
fn can_wrap(row: &[Cell], is_titles: bool) -> bool {
    if is_titles {
        !row.iter()
            .any(|title| title.text.eq_ignore_ascii_case("goto"))
    } else {
        !row[0].text.is_empty()
    }
}

fn separator(upper: &str, lower: &str, in_titles: bool) -> &'static str {
    if in_titles {
        let is_one_word = |title: &&str| {
            title.len() == upper.len() + lower.trim().len()
                && title.eq_ignore_ascii_case(&format!("{upper}{}", lower.trim()))
        };
        return if TITLES.iter().any(is_one_word) {
            ""
        } else {
            " "
        };
    }
    let hangs = lower
        .strip_prefix(HANGING_INDENT)
        .is_some_and(|rest| !rest.starts_with(' '));
    let is_second_rule = has_arrow(lower) && has_arrow(upper);
    if hangs && !is_second_rule { " " } else { "\n" }
}
