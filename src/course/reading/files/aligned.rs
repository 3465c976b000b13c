//! Grids whose columns are only lined up. A blank cell leaves no trace, so each cell goes to the title that it stands
//! under.
//!
//! ```text
//!      a          b          $
//! A    A → a A               A → ε
//! ```

use std::sync::Arc;

use super::lines::{Found, cell, column_after, extend, is_comment, is_rule, is_statement};
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::limits::{Budget, Limit};
use crate::base::source::{Source, Span, span_in};
use crate::course::reading::layout::Cell;
use crate::notation::markup::has_arrow;

const END_MARKERS: [&str; 4] = ["$", "#", "⊣", "EOF"];

/// Measures where text stands on the screen.
pub struct Ruler<'a> {
    pub source: &'a Arc<Source>,
    /// In the user's file, before its markup came off.
    pub is_as_typed: bool,
}

/// Words with single spaces between them, and the columns on the screen that they start at and end before.
#[derive(Clone, Copy)]
struct Run {
    span: Span,
    start: usize,
    end: usize,
}

impl Ruler<'_> {
    fn text(&self, run: &Run) -> &str {
        self.source.slice(run.span)
    }

    fn words(&self, line: &str) -> Vec<Run> {
        let mut words = Vec::new();
        let (mut measured, mut column) = (None, 0);
        for word in line.split_whitespace() {
            let span = span_in(&self.source.text, word);
            let (shown, place) = if self.is_as_typed {
                self.source.as_written(span)
            } else {
                (self.source, span)
            };
            let from = measured.unwrap_or_else(|| shown.line_span(place.start()).start());
            let start = column_after(column, shown.slice(Span::new(from, place.start())));
            column = column_after(start, shown.slice(place));
            measured = Some(place.end());
            words.push(Run {
                span,
                start,
                end: column,
            });
        }
        words
    }

    /// `is_cut` may part two words that have only one space between them.
    fn runs(&self, line: &str, is_cut: impl Fn(&Run, &Run) -> bool) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        for word in self.words(line) {
            match runs.last_mut() {
                Some(last) if self.is_one_space(last, &word) && !is_cut(last, &word) => {
                    last.span = last.span.to(word.span);
                    last.end = word.end;
                }
                _ => runs.push(word),
            }
        }
        runs
    }

    fn is_one_space(&self, left: &Run, right: &Run) -> bool {
        let gap = self
            .source
            .slice(Span::new(left.span.end(), right.span.start()));
        gap != "\t" && gap.chars().nth(1).is_none()
    }
}

/// The line above an LR table's titles.
pub fn is_group_titles(line: &str) -> bool {
    let lower = line.to_lowercase();
    lower.contains("goto")
        && lower
            .split_whitespace()
            .all(|word| ["state", "action", "goto"].contains(&word))
}

/// The grid that `lines` start with, and how many of them it takes.
pub fn read(
    ruler: &Ruler,
    lines: &[&str],
    budget: &mut Budget,
    notes: &mut Vec<Diagnostic>,
) -> Result<Option<Found>, Limit> {
    let text = ruler.source.text.as_str();
    let has_groups = is_group_titles(lines[0]);
    let top = usize::from(has_groups);
    let Some(mut columns) = lines
        .get(top)
        .and_then(|line| Columns::with_titles(ruler, line))
    else {
        return Ok(None);
    };
    let Some(first_row) = lines[top + 1..].iter().take(2).find(|line| !is_rule(line)) else {
        return Ok(None);
    };
    if !columns.starts_with(first_row) {
        return Ok(None);
    }
    let mut titles: Vec<Cell> = columns
        .titles
        .iter()
        .map(|run| cell(text, &text[run.span.range()]))
        .collect();
    if has_groups && titles[0].text.is_empty() {
        titles[0].text = "State".into();
    }
    let items = titles.iter().position(|title| title.text == "Item");
    let mut rows = vec![titles];
    let mut length = top + 1;
    while let Some(line) = lines.get(length) {
        // A listing of item sets has a blank line between states.
        let parts_states = items.is_some()
            && line.trim().is_empty()
            && lines
                .get(length + 1)
                .is_some_and(|next| columns.is_flush(next));
        if !is_rule(line) && !parts_states {
            if !columns.is_row(line) {
                break;
            }
            budget.spend(columns.titles.len())?;
            let (row, hangs) = columns.cut(line, items);
            match rows.last_mut() {
                Some(above) if hangs => {
                    for (upper, lower) in above.iter_mut().zip(&row) {
                        extend(upper, " ", lower);
                    }
                }
                _ => rows.push(row),
            }
        }
        length += 1;
    }
    if let Some(span) = columns.doubt
        && columns.has_blanks
    {
        let warning =
            Diagnostic::warning(Code::Sheet, "it is not clear which column this stands in");
        let help = "line each cell up under its title, or put `|` between the cells";
        notes.push(warning.at(ruler.source, span).help(help));
    }
    Ok(Some((rows, length)))
}

/// The columns that a line of titles sets up.
struct Columns<'a> {
    ruler: &'a Ruler<'a>,
    titles: Vec<Run>,
    /// Whether it is the kind of table in which only its place says what a cell answers.
    has_blanks: bool,
    /// The first cell that stands under no one title.
    doubt: Option<Span>,
}

impl<'a> Columns<'a> {
    fn with_titles(ruler: &'a Ruler<'a>, line: &str) -> Option<Columns<'a>> {
        if (!line.contains("  ") && !line.contains('\t'))
            || has_arrow(line)
            || line.contains('⇒')
            || is_statement(line)
        {
            return None;
        }
        let mut titles = ruler.runs(line, |_, _| false);
        let first = *titles.first()?;
        let words: Vec<&str> = line.split_whitespace().collect();
        let markers = words
            .iter()
            .filter(|word| END_MARKERS.contains(word))
            .count();
        // The first row of a trace has end markers too, but two of them, or an action.
        let is_trace = line.matches(['$', '#']).count() > 1 || words.contains(&"shift");
        let has_terminals = markers == 1 && words.len() > 2 && !is_trace;
        if has_terminals {
            // No terminal has a space in it, but the corner's title may.
            let is_corner = first.start == 0 && !words[0].eq_ignore_ascii_case("state");
            titles = ruler.runs(line, |_, word| !is_corner || word.start >= first.end);
        }
        let is_answer = ruler.text(&first).contains([':', '{'])
            || (!has_terminals && line.contains(['=', '{']));
        let lower = line.to_lowercase();
        let has_blanks = has_terminals || lower.contains("first") || lower.contains("follow");
        (titles.len() > 1 && !is_answer).then_some(Columns {
            ruler,
            titles,
            has_blanks,
            doubt: None,
        })
    }

    /// Whether `line` can be the first row. If its name stands left of every title, the corner is blank.
    fn starts_with(&mut self, line: &str) -> bool {
        let runs = self.ruler.runs(line, |_, _| false);
        if runs.is_empty()
            || !self.is_row(line)
            || (runs.len() > self.titles.len() + 1 && !self.has_blanks)
        {
            return false;
        }
        let first = self.titles[0];
        let is_left = runs[0].end <= first.start;
        let is_full = runs.len() == self.titles.len() && !self.has_blanks;
        let is_named_corner = self.ruler.text(&first).eq_ignore_ascii_case("state");
        if (is_left && !is_full && !is_named_corner)
            || (runs.len() == self.titles.len() + 1 && !self.has_blanks)
        {
            let span = Span::new(first.span.start(), first.span.start());
            let end = runs[0].end.min(first.start);
            self.titles.insert(
                0,
                Run {
                    span,
                    start: runs[0].start.min(end),
                    end,
                },
            );
        }
        true
    }

    fn is_row(&self, line: &str) -> bool {
        if is_statement(line) || is_comment(line) {
            return false;
        }
        match self.ruler.runs(line, |last, word| self.is_cut(last, word))[..] {
            [] => false,
            // A name with nothing beside it, or one more line of a later cell.
            [only] => {
                let text = self.ruler.text(&only);
                let is_name =
                    !text.contains([' ', ':']) && text.len() <= super::sparse::LONGEST_ROW_NAME;
                is_name || only.start > self.titles[0].end
            }
            [first, ..] => !self.ruler.text(&first).ends_with(':') || self.has_blanks,
        }
    }

    fn starting_at(&self, column: usize) -> Option<usize> {
        self.titles
            .binary_search_by_key(&column, |title| title.start)
            .ok()
    }

    fn is_flush(&self, line: &str) -> bool {
        let runs = self.ruler.runs(line, |_, _| false);
        runs.len() > 1 && runs.iter().all(|run| self.starting_at(run.start).is_some())
    }

    /// A cell that fills its column has only one space before the next.
    fn is_cut(&self, last: &Run, word: &Run) -> bool {
        let is_sign = |text: &str| {
            ["->", "→", "::="].iter().any(|sign| text.ends_with(sign)) || text.ends_with(',')
        };
        if self.starting_at(last.start).is_none() || self.starting_at(word.start).is_none() {
            return false;
        }
        let (left, right) = (self.ruler.text(last), self.ruler.text(word));
        if is_sign(left) || is_sign(right) {
            return false;
        }
        // After a production, only another one starts a cell.
        let after = &self.ruler.source.text[word.span.end()..];
        let starts_rule = has_arrow(right) || after.starts_with(" ->") || after.starts_with(" →");
        self.has_blanks && (!has_arrow(left) || starts_rule)
    }

    /// The row's cells, and whether they only go on from the row above. `items` is the column of a listing's items.
    fn cut(&mut self, line: &str, items: Option<usize>) -> (Vec<Cell>, bool) {
        let text = self.ruler.source.text.as_str();
        let mut runs = self.ruler.runs(line, |_, _| false);
        if runs.len() < self.titles.len() {
            runs = self.ruler.runs(line, |last, word| self.is_cut(last, word));
        }
        let mut row = vec![cell(text, &line[..0]); self.titles.len()];
        let mut hangs = items.is_some();
        for (index, run) in runs.iter().enumerate() {
            let (mut column, mut is_clear) = self.column_of(run);
            if runs.len() == self.titles.len() && items.is_none() {
                (column, is_clear) = (index, true);
            }
            if !is_clear || !row[column].text.is_empty() {
                self.doubt.get_or_insert(run.span);
            }
            if column == 0 || (Some(column) == items && run.start <= self.titles[column].start) {
                hangs = false;
            }
            extend(&mut row[column], " ", &cell(text, &text[run.span.range()]));
        }
        (row, hangs)
    }

    /// The column that `run` stands in, and whether that is beyond doubt.
    fn column_of(&self, run: &Run) -> (usize, bool) {
        let first = self.titles.partition_point(|title| title.end <= run.start);
        let after = self.titles.partition_point(|title| title.start < run.end);
        if after == first + 1 {
            return (first, true);
        }
        if after > first {
            let last = after - 1;
            let is_right_aligned =
                self.titles[last].end == run.end && self.titles[first].start != run.start;
            return (if is_right_aligned { last } else { first }, false);
        }
        // It stands between two titles, or beyond them all.
        let Some(left) = first.checked_sub(1) else {
            return (0, true);
        };
        let to_left = run.start - self.titles[left].end;
        match self
            .titles
            .get(first)
            .map(|right| right.start.saturating_sub(run.end))
        {
            Some(to_right) if to_right < to_left && self.has_blanks => {
                (first, 2 * to_right < to_left)
            }
            Some(to_right) => (left, 2 * to_left < to_right),
            None => (left, to_left < 2),
        }
    }
}
