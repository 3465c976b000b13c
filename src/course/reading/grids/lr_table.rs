//! ACTION and GOTO: under one or two rows of titles, whole or in parts, or as a list of the filled cells.

use super::cell::{self, state};
use super::ll_table::{is_error_entry, members};
use super::table::{self, Row, Table, span, text};
use super::titles::{self, Title};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Sheet, Written, WrittenState};

pub fn read(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    if read_list(table, sheet) || read_matrix(table, heading, sheet) {
        return true;
    }
    // With a column for each state, only its shifts can tell it from an LL(1) table of numbers.
    has_actions(&table.rows)
        && table
            .transposed()
            .is_some_and(|turned| read_matrix(&turned, heading, sheet))
}

/// Whether some cell is like `s5`, `r2`, `shift 5` or `acc`.
fn has_actions(rows: &[Row]) -> bool {
    rows.iter().flat_map(|row| row.iter().skip(1)).any(|cell| {
        let entry = cell.text.to_lowercase();
        let word = entry.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_numbered = word.len() < entry.len();
        is_numbered && matches!(word.trim(), "s" | "r" | "d" | "shift" | "reduce")
            || matches!(word, "acc" | "accept")
    })
}

fn read_list(table: &Table, sheet: &mut Sheet) -> bool {
    let symbols = table
        .column(Title::Lookahead)
        .or(table.column(Title::Symbols));
    let columns = (
        table.column(Title::State),
        symbols,
        table.column(Title::Action),
    );
    let (Some(states), Some(symbols), Some(actions)) = columns else {
        return false;
    };
    for row in table.unwrapped(|row| text(row, states).is_empty()) {
        let name = state(text(&row, states)).unwrap_or(text(&row, states).to_owned());
        let mut entry = cell::mended(text(&row, actions));
        if entry.contains('/') && !cell::has_arrow(&entry) {
            // `s3/r1` is one word, which a narrow column breaks anywhere.
            entry.retain(|c| c != ' ');
        }
        for symbol in members(text(&row, symbols)) {
            let question = Question::Action(name.clone(), symbol.to_owned());
            sheet.add(question, Written::Text(entry.clone()), span(&row, actions));
        }
    }
    table.flag_other_columns(&[states, symbols, actions], sheet);
    true
}

fn read_matrix(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    let is_group = |title: &Title| matches!(title, Title::Action | Title::Goto);
    let has_groups = table.titles.iter().any(is_group)
        && table.titles[1..]
            .iter()
            .all(|title| is_group(title) || matches!(title, Title::Blank | Title::State))
        && table
            .rows
            .first()
            .is_some_and(|row| state(text(row, 0)).is_none());
    let (header, rows) = match table.rows.split_first() {
        Some(below) if has_groups => below,
        _ => (&table.header, &table.rows[..]),
    };
    let rows = table::unwrapped(rows, |row| text(row, 0).is_empty());
    let is_titled = has_groups || table.titles[0] == Title::State;
    let states = rows
        .iter()
        .filter(|row| state(text(row, 0)).is_some())
        .count();
    let is_meant = is_titled
        || 2 * states > rows.len() && (heading == Some(Part::LrTable) || has_actions(&rows));
    let has_symbols = header
        .iter()
        .skip(1)
        .all(|cell| cell.text.is_empty() || cell::is_symbol(&cell.text));
    let lacks_titles = !is_titled && has_actions(std::slice::from_ref(header));
    if !is_meant || !has_symbols || rows.is_empty() || lacks_titles {
        return false;
    }
    // Under the item sets, a table of nothing but states is the automaton's transitions.
    let is_automaton = heading == Some(Part::Items)
        && !has_groups
        && !has_actions(&rows)
        && sheet.answers(Part::LrTable).is_empty();

    let mut columns = Vec::new();
    for column in 0..table.header.len() {
        let own = text(header, column);
        let is_states = own.is_empty() && table.titles[column] == Title::State
            || own != "state" && titles::title(own) == Title::State;
        columns.push(if column == 0 || is_states {
            Holds::States
        } else if own.is_empty()
            || matches!(own, "ACTION" | "Action" | "GOTO" | "Goto") && !has_groups
        {
            Holds::Unknown
        } else {
            Holds::Entries(own)
        });
    }
    for row in &rows {
        read_row(row, &mut columns, is_automaton, sheet);
    }
    true
}

/// What a column holds.
enum Holds<'a> {
    /// ACTION and GOTO side by side may each have such a column.
    States,
    Entries(&'a str),
    Unknown,
    Flagged,
}

fn read_row(row: &Row, columns: &mut [Holds], is_automaton: bool, sheet: &mut Sheet) {
    let mut name = String::new();
    for (column, cell) in row.iter().enumerate() {
        let entry = if is_error_entry(&cell.text) {
            ""
        } else {
            &cell.text
        };
        match columns[column] {
            Holds::States => name = state(entry).unwrap_or(entry.to_owned()),
            Holds::Entries(symbol) if is_automaton && state(entry).is_some() => {
                let written = WrittenState {
                    items: Vec::new(),
                    transitions: vec![(symbol.to_owned(), state(entry).unwrap_or_default())],
                };
                sheet.add(
                    Question::Items(name.clone()),
                    Written::State(written),
                    cell.span,
                );
            }
            Holds::Entries(symbol) if !is_automaton && !name.is_empty() => {
                let question = Question::Action(name.clone(), symbol.to_owned());
                sheet.add(question, Written::Text(entry.to_owned()), span(row, column));
            }
            Holds::Flagged => {}
            _ if entry.is_empty() => {}
            Holds::Entries(_) => {
                sheet.not_understood(cell.span, "a cell needs a state at the start of its row")
            }
            Holds::Unknown => {
                sheet.not_understood(
                    cell.span,
                    "give ACTION a column for each terminal, and GOTO one for each nonterminal",
                );
                columns[column] = Holds::Flagged;
            }
        }
    }
}
