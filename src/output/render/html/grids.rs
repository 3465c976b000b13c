//! Matrices and triangles, which have headings on two sides.

use maud::{Markup, html};

use super::phrases::Writer;
use crate::output::document::{Matrix, MatrixCell, Phrase, Triangle};
use crate::output::render::plain::visible;
use crate::output::render::wrap;

/// About as many characters as a laptop's screen has room for.
const SCREEN_WIDTH: usize = 100;
/// What a cell's padding takes, in characters.
const PADDING: usize = 2;

/// How much its cells show at first. They always hold everything, and the style sheet hides the rest.
fn detail(matrix: &Matrix) -> Option<&'static str> {
    if matrix.cells.iter().all(|cell| cell.numbers.is_empty()) {
        None
    } else if width(matrix) <= SCREEN_WIDTH {
        Some("full")
    } else if width(&matrix.brief()) <= SCREEN_WIDTH {
        Some("brief")
    } else {
        Some("numbers")
    }
}

fn width(matrix: &Matrix) -> usize {
    let mut widths: Vec<usize> = matrix.columns.iter().map(wrap::width).collect();
    for cell in &matrix.cells {
        for line in &cell.lines {
            widths[cell.column] = widths[cell.column].max(wrap::width(line));
        }
    }
    widths.push(matrix.rows.iter().map(wrap::width).max().unwrap_or(0));
    widths.iter().map(|width| width + PADDING).sum()
}

pub fn matrix(writer: Writer, matrix: &Matrix) -> Markup {
    let mut cells = matrix.cells.iter().peekable();
    let groups = &matrix.groups;
    let is_divided_at = |column| {
        groups
            .iter()
            .skip(1)
            .any(|group| group.columns.start == column)
    };
    html! {
        div.scroll.grid { table.ruled.matrix.grouped[!groups.is_empty()] data-detail=[detail(matrix)] {
            thead {
                @if !groups.is_empty() { tr {
                    th.corner rowspan="2" { (matrix.corner()) }
                    @for group in groups {
                        th.divided[is_divided_at(group.columns.start)] colspan=(group.columns.len()) { (group.title) }
                    }
                } }
                tr {
                    @if groups.is_empty() { th.corner {} }
                    @for (column, title) in matrix.columns.iter().enumerate() {
                        th.divided[is_divided_at(column)] scope="col" { (writer.phrase(title)) }
                    }
                }
            }
            tbody { @for (row, label) in matrix.rows.iter().enumerate() { tr {
                th scope="row" { (writer.phrase(label)) }
                @for column in 0..matrix.columns.len() {
                    @match cells.next_if(|cell| (cell.row, cell.column) == (row, column)) {
                        Some(cell) => td.alarming[cell.alarming].divided[is_divided_at(column)]
                            data-why=[writer.why(cell.control)] { (lines(writer, cell)) },
                        None => @if is_divided_at(column) { td.divided {} } @else { td {} },
                    }
                }
            } } }
        } }
    }
}

fn lines(writer: Writer, cell: &MatrixCell) -> Markup {
    html! {
        @for (index, line) in cell.lines.iter().enumerate() {
            @if let Some(number) = cell.numbers.get(index) {
                @let (again, rest) = line.0.split_at(cell.repeated);
                div data-number=(number) title=(visible(&line.to_string())) {
                    span.again { (writer.phrase(&Phrase(again.to_vec()))) }
                    span { (writer.phrase(&Phrase(rest.to_vec()))) }
                }
            } @else {
                div { (writer.phrase(line)) }
            }
        }
    }
}

/// To the player it is a matrix.
pub fn staircase(writer: Writer, triangle: &Triangle) -> Markup {
    html! {
        div.scroll.grid { table.matrix.triangle {
            tbody { @for (row, cells) in triangle.rows.iter().enumerate() { tr {
                th scope="row" { (triangle.length(row)) }
                @for cell in cells { td { div { (writer.phrase(cell)) } } }
            } } }
            tfoot {
                tr { th {} @for token in &triangle.tokens { th scope="col" { (writer.phrase(token)) } } }
                tr { th {} @for start in 1..=triangle.tokens.len() { th.faint { (start) } } }
            }
        } }
    }
}
