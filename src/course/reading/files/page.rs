//! A page of Markdown, LaTeX or HTML → lines, headings and grids.

use std::sync::Arc;

use super::draft::Draft;
use super::unreadable::picture_warning;
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::source::{Source, Span};
use crate::course::reading::layout::{Cell, Layout};
use crate::notation::markup::{Block, Grid, Kind, Line, Markup, Page};

const PICTURE_MARKS: [&str; 4] = ["![", "<img", "\\includegraphics", "\\begin{tikzpicture}"];
/// How our own drawings start. What they show is in a table too.
const OWN_DRAWING: &str = "\\begin{tikzpicture}[x=1pt,y=-1pt";

/// What the columns of `align` or `array` are lined up at.
const RELATIONS: [&str; 7] = ["=", "→", "->", "⇒", "::=", ":=", "⊇"];
/// Two equations side by side take this many columns.
const WIDEST_ALIGNMENT: usize = 4;

type Row<'a> = Vec<Vec<Line<'a>>>;

pub fn read(
    source: &Arc<Source>,
    page: &Page,
    markup: Markup,
    notes: &mut Vec<Diagnostic>,
) -> Layout {
    if let Some(place) = first_picture(&source.text) {
        notes.push(picture_warning(&source.name).at(source, place));
    }
    let mut reader = Reader {
        source,
        markup,
        draft: Draft::default(),
        rows: Vec::new(),
        notes,
    };
    for (index, block) in page.blocks.iter().enumerate() {
        let next = page.blocks.get(index + 1);
        match block {
            Block::Lines(kind, lines) => {
                for line in lines {
                    reader.line(line, *kind == Kind::Heading);
                }
                // A web editor makes a paragraph of each line.
                if markup == Markup::Html && is_one_line(Some(block)) && is_one_line(next) {
                    continue;
                }
            }
            Block::Grid(grid) if is_alignment(grid) => {
                for row in &grid.rows {
                    reader.line(&Line::joined(&row.concat()), false);
                }
            }
            Block::Grid(grid) => {
                for row in &grid.rows {
                    reader.row(row);
                }
                if reader.goes_on_in(next) {
                    continue;
                }
                reader.end_grid();
            }
        }
        reader.draft.end_line(false);
    }
    reader.draft.finish_from(source)
}

struct Reader<'r> {
    source: &'r Arc<Source>,
    markup: Markup,
    draft: Draft,
    /// Those of the grid in hand.
    rows: Vec<Vec<Cell>>,
    notes: &'r mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn line(&mut self, line: &Line, is_heading: bool) {
        for (index, piece) in line.pieces.iter().enumerate() {
            let mut text: &str = &piece.text;
            // `\to` brings its own spaces, and two in a row would look like the gap between columns.
            if !piece.is_blank() && self.source.slice(piece.place) != text {
                if self.draft.ends_with_space() {
                    text = text.trim_start();
                }
                if line
                    .pieces
                    .get(index + 1)
                    .is_some_and(|next| next.text.starts_with(' '))
                {
                    text = text.trim_end();
                }
            }
            self.draft.push(text, piece.place);
        }
        self.draft.end_line(is_heading);
    }

    fn row(&mut self, row: &Row) {
        let cells: Vec<Cell> = row.iter().map(|lines| cell_of(lines)).collect();
        if self.markup == Markup::Markdown
            && let Some(first) = cells.iter().find(|cell| !cell.text.is_empty())
        {
            // Markdown takes whatever line follows a table for one more row.
            let written = self.source.slice(self.source.line_span(first.span.start()));
            let is_alone = cells[1..].iter().all(|cell| cell.text.is_empty());
            if is_alone && !written.contains(['|', '&', '<'])
                || is_alone && written.contains(") =") && !written.starts_with('|')
            {
                self.end_grid();
                return self.line(&Line::joined(&row[0]), false);
            }
            self.check_last_cell(row, written);
        }
        self.rows.push(cells);
    }

    /// The cells that a Markdown row has too many of are left in its last one.
    fn check_last_cell(&mut self, row: &Row, written: &str) {
        if !written.trim_start().starts_with('|') {
            return;
        }
        let Some(last) = row.last() else {
            return;
        };
        for piece in last.iter().flat_map(|line| &line.pieces) {
            let is_typed = self.source.slice(piece.place) == piece.text;
            let is_escaped = self.source.text[..piece.place.start()].ends_with('\\');
            if is_typed && !is_escaped && piece.text.trim_end_matches([' ', '|']).contains('|') {
                let warning = Diagnostic::warning(
                    Code::Sheet,
                    "this row has more cells than the table has titles",
                );
                let warning = warning.at(self.source, piece.place);
                return self
                    .notes
                    .push(warning.help("write `\\|` for a bar inside a cell"));
            }
        }
    }

    /// Our LaTeX sets each item set as a table of its own, and only the first has titles.
    fn goes_on_in(&self, next: Option<&Block>) -> bool {
        let (Some(titles), Some(Block::Grid(next))) = (self.rows.first(), next) else {
            return false;
        };
        let has_items = titles.iter().any(|title| title.text == "Item");
        has_items
            && !is_alignment(next)
            && next.rows.first().is_some_and(|row| {
                row.len() == titles.len() && cell_of(&row[0]).text.starts_with('I')
            })
    }

    fn end_grid(&mut self) {
        self.draft.grid(std::mem::take(&mut self.rows));
    }
}

/// Only markup breaks a cell's line.
fn cell_of(lines: &[Line]) -> Cell {
    let mut cell = Cell::default();
    let mut separator = "";
    for line in lines.iter().filter(|line| !line.is_blank()) {
        cell.span = if cell.text.is_empty() {
            line.place()
        } else {
            cell.span.to(line.place())
        };
        for word in line.text().split_whitespace() {
            cell.text.extend([separator, word]);
            separator = " ";
        }
        if line.is_broken {
            separator = "\n";
        }
    }
    // A cell that ran to its row's end may have taken in empty ones.
    if cell.text.ends_with("| |") {
        cell.text
            .truncate(cell.text.trim_end_matches([' ', '|']).len());
    }
    cell
}

fn is_one_line(block: Option<&Block>) -> bool {
    matches!(block, Some(Block::Lines(Kind::Paragraph, lines)) if lines.len() == 1)
}

/// Whether the columns only line up equations or rules, as in `FIRST(A) &= \{a\}`.
fn is_alignment(grid: &Grid) -> bool {
    let mut has_relation = false;
    for row in &grid.rows {
        if grid.has_header || row.len() > WIDEST_ALIGNMENT {
            return false;
        }
        let text = |column: usize| {
            row.get(column)
                .map_or(String::new(), |lines| cell_of(lines).text)
        };
        let (left, right) = (text(0), text(1));
        let is_related = RELATIONS
            .iter()
            .any(|sign| left.ends_with(sign) || right.starts_with(sign));
        // `&FIRST(A) = …` sets every line flush left.
        let is_whole =
            left.is_empty() && row.len() == 2 && RELATIONS.iter().any(|sign| right.contains(sign));
        has_relation |= is_related || is_whole;
        let goes_on = row.len() == 1 || (left.is_empty() && has_relation);
        if !is_related && !goes_on {
            return false;
        }
    }
    has_relation
}

fn first_picture(text: &str) -> Option<Span> {
    for mark in PICTURE_MARKS {
        for (at, _) in text.match_indices(mark) {
            let is_link = mark != "!["
                || text[at + mark.len()..]
                    .split(['\n', '['])
                    .next()
                    .is_some_and(|rest| rest.contains("]("));
            if is_link && !text[at..].starts_with(OWN_DRAWING) {
                return Some(Span::new(at, at + mark.len()));
            }
        }
    }
    None
}
