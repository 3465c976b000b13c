//! A trace as lines, with its columns parted by a bar, a tab or two spaces.
//!
//! ```text
//! 1 | E $ | id $ | E -> T E'          0 5 | id | + id $ | reduce 6
//! ```

use super::prose::{has_arrow, is_among, words};
use crate::course::sheet::WrittenRow;

/// The titles of a trace's two main columns, in English, Spanish, Portuguese and French.
const STACK_TITLES: &str = "stack pila pilha pile";
const INPUT_TITLES: &str = "input entrada entrée";
const ACTIONS: &str =
    "shift reduce match matched accept accepted acc pop error predict output apply expand";

pub fn cells(line: &str) -> Vec<&str> {
    let pieces: Vec<&str> = if line.contains(['|', '│']) {
        line.split(['|', '│']).collect()
    } else {
        line.split('\t')
            .flat_map(|piece| piece.split("  "))
            .collect()
    };
    pieces
        .into_iter()
        .map(str::trim)
        .filter(|cell| !cell.is_empty())
        .collect()
}

/// Whether it is a row even with no heading above it: a stack, and an input with its end marker.
pub fn is_row(line: &str) -> bool {
    let cells = cells(line);
    !line.contains(['{', '='])
        && cells.iter().skip(1).any(|cell| cell.ends_with('$'))
        && cells
            .iter()
            .take(2)
            .any(|cell| *cell == "0" || cell.contains('$'))
        && !has_arrow(cells[0])
        && (cells[0].contains(['$', '0']) || number(cells[0]).is_some())
}

pub fn is_titles(line: &str) -> bool {
    let cells = cells(line);
    cells.len() > 1 && cells.iter().any(|cell| is_among(cell, STACK_TITLES))
}

fn number(cell: &str) -> Option<usize> {
    cell.trim_matches(['.', '(', ')']).parse().ok()
}

fn is_action(cell: &str) -> bool {
    let is_short = cell
        .strip_prefix(['s', 'r'])
        .is_some_and(|rest| number(rest).is_some());
    let is_named = words(cell)
        .next()
        .is_some_and(|word| is_among(word, ACTIONS));
    !cell.ends_with('$') && (is_short || is_named || has_arrow(cell))
}

/// One row alone, where only its length tells a row's number from a state's.
pub fn trace_row(line: &str) -> Option<WrittenRow> {
    let cells = cells(line);
    let is_numbered =
        number(cells.first()?).is_some() && cells.get(2).is_some_and(|cell| !is_action(cell));
    row(&cells[usize::from(is_numbered)..])
}

/// `None` for each line that is no row.
pub fn rows(lines: &[&str]) -> Vec<Option<WrittenRow>> {
    let mut table = Vec::new();
    let mut is_input_first = false;
    for line in lines {
        let cells = cells(line);
        if is_titles(line) {
            let place = |titles| cells.iter().position(|cell| is_among(cell, titles));
            is_input_first = place(INPUT_TITLES).is_some_and(|at| Some(at) < place(STACK_TITLES));
        } else {
            table.push(cells);
        }
    }
    // A stack of states has several from its second row on.
    let is_numbered = table
        .iter()
        .all(|cells| cells.len() > 2 && number(cells[0]).is_some() && !is_action(cells[2]));
    let mut rows = Vec::new();
    for mut cells in table {
        let has_number = cells.len() > 2 && number(cells[0]).is_some_and(|number| number > 0);
        if is_numbered || (has_number && cells[1].contains('$') && cells[2].ends_with('$')) {
            cells.remove(0);
        }
        if is_input_first && cells.len() > 1 {
            cells.swap(0, 1);
        }
        rows.push(row(&cells));
    }
    rows
}

fn row(cells: &[&str]) -> Option<WrittenRow> {
    let third = *cells.get(2).unwrap_or(&"");
    let has_three = third.ends_with(['$', '#', '⊣'])
        && !has_arrow(third)
        && !is_among(words(third).next().unwrap_or_default(), ACTIONS);
    let (columns, action) = cells.split_at_checked(if has_three { 3 } else { 2 })?;
    let mut row = WrittenRow {
        stack: columns[columns.len() - 2].to_owned(),
        input: columns[columns.len() - 1].to_owned(),
        action: (!action.is_empty()).then(|| action.join(", ")),
        ..WrittenRow::default()
    };
    if has_three && columns[0].split(' ').all(|state| number(state).is_some()) {
        row.symbols = Some(std::mem::replace(&mut row.stack, columns[0].to_owned()));
    } else if has_three {
        row.matched = Some(columns[0].to_owned());
    }
    Some(row)
}
