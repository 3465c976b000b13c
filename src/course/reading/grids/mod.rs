//! A grid → the answers in it. Its titles say what it is, and failing those its heading or its cells.
//!
//! Each kind's `read` gives `false`, and adds nothing, if the grid is not of that kind.

mod cell;
mod clipped;
mod cyk;
mod forms;
mod items;
mod ll_table;
mod lr_table;
mod rounds;
mod sets;
mod table;
mod titles;
mod trace;
mod verdicts;

pub use rounds::report as report_rounds;

use super::layout::Grid;
use crate::course::question::Part;
use crate::course::sheet::Sheet;
use crate::parsing::lr::Kind;
use table::Table;
use titles::Title;

/// `heading` is the part that the grid stands under, if any. `false` means that its titles say nothing, and that
/// nothing was added to the sheet.
pub fn read(grid: &Grid, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    let Some(table) = Table::new(grid) else {
        return true;
    };
    let table = &table;
    if table.header.len() < 2 || is_equations(table) {
        return false;
    }
    // The LR(0) items above a table are those of SLR(1) too, so they do not say which table it is.
    let has_items = table.has(Title::Item);
    if sheet.method == Some(Kind::Lr0) && matches!(heading, None | Some(Part::Items)) && !has_items
    {
        sheet.method = None;
    }
    // A symbol may be called `input` or `first`, so what its cells give away is looked for before any title.
    let has_end_marker = table
        .header
        .iter()
        .any(|cell| ["$", "⊣"].contains(&cell.text.as_str()));
    let is_lr_table = has_end_marker && table.titles[0] == Title::State;
    (is_lr_table && lr_table::read(table, heading, sheet))
        || (cyk::starts_at_apex(table, heading) && cyk::read(table, heading, sheet))
        || ll_table::read_by_productions(table, sheet)
        || rounds::read(table, heading, sheet)
        || is_explanation(table)
        || trace::read(table, sheet)
        || items::read(table, heading, sheet)
        || cyk::read(table, heading, sheet)
        || lr_table::read(table, heading, sheet)
        || verdicts::read(table, sheet)
        || sets::read(table, heading, sheet)
        || forms::read(table, heading, sheet)
        || ll_table::read(table, heading, sheet)
        || flag_if_titled(table, sheet)
}

/// Lines such as `FIRST(E)  = { a }` may happen to align.
fn is_equations(table: &Table) -> bool {
    let first = table::text(&table.header, 0);
    let second = table::text(&table.header, 1);
    let is_bracketed = titles::applied(first).is_some();
    first.contains(['=', '{']) && first.starts_with(char::is_alphabetic)
        || is_bracketed && second.starts_with(['=', ':'])
}

/// Under a heading that calls it working, a grid answers nothing.
pub fn read_working(grid: &Grid, sheet: &mut Sheet) {
    if let Some(table) = Table::new(grid)
        && table.header.len() > 1
    {
        rounds::read(&table, None, sheet);
    }
}

/// The tables with which we explain a result.
fn is_explanation(table: &Table) -> bool {
    let is_tree = table.header.len() == 2 && table.header[1].text == "node";
    let known = table.titles.iter().filter(|&&title| table::is_known(title));
    table.has(Title::Aside) && (is_tree || known.count() >= 2)
}

/// A blank corner, or a row of nothing but titles, shows that it was meant as a table.
fn flag_if_titled(table: &Table, sheet: &mut Sheet) -> bool {
    let has_corner = table.titles[0] == Title::Blank
        && table.titles[1..].iter().all(|&title| title != Title::Blank)
        && table
            .rows
            .iter()
            .any(|row| row.len() > 1 && cell::is_symbol(&row[0].text));
    let is_titled = table.titles.iter().all(|&title| table::is_known(title));
    if table.rows.is_empty() || !(has_corner || is_titled) {
        return false;
    }
    let advice = "give its columns titles such as `FIRST` and `FOLLOW`, or put a line such as `LL(1) table` above it";
    table.flag(advice, sheet);
    true
}

#[cfg(test)]
mod tests;
