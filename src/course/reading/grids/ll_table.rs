//! An LL(1) table: as a matrix either way round, or as a list of its filled cells.

use super::cell::{self, at_arrow, has_arrow, is_symbol};
use super::table::{self, Row, Table, span, text};
use super::titles::{self, Title};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Sheet, Written};

/// A matrix in which some production starts with the name of its row or column.
pub fn read_by_productions(table: &Table, sheet: &mut Sheet) -> bool {
    let of_other_kinds = [Title::Production, Title::Stack, Title::Item];
    let has_end = table.header.iter().any(|cell| cell.text == "$");
    if !has_end && !table.columns(&of_other_kinds).is_empty() {
        return false;
    }
    let (header, rows) = under_groups(table);
    let is_at_home = |row: &Row, column: usize| match at_arrow(text(row, column)) {
        Some((head, _)) => !head.is_empty() && [text(row, 0), text(header, column)].contains(&head),
        None => false,
    };
    let has_one = rows
        .iter()
        .any(|row| (1..row.len()).any(|column| is_at_home(row, column)));
    if !has_one || !is_matrix(header, rows) {
        return false;
    }
    read_matrix(header, rows, sheet);
    true
}

/// A list, or a matrix of bodies or numbers.
pub fn read(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    if let (Some(lookaheads), Some(productions)) = (
        table.column(Title::Lookahead),
        table.column(Title::Production),
    ) {
        return read_list(table, lookaheads, productions, sheet);
    }
    let (header, rows) = under_groups(table);
    let mut labels = header
        .iter()
        .chain(rows.iter().filter_map(|row| row.first()));
    let has_end = labels.any(|cell| ["$", "#", "⊣", "EOF", "eof"].contains(&cell.text.as_str()));
    let corner = text(header, 0);
    let is_corner = matches!(corner, "" | "M")
        || corner.contains(['\\', '/', '['])
        || titles::title(corner) == Title::Nonterminal;
    let is_meant = match heading {
        Some(Part::Table) => is_corner || has_end,
        // Ticks under each terminal are a way to write sets.
        Some(Part::First | Part::Follow | Part::Predict) => false,
        _ => is_corner && has_end,
    };
    if !is_meant || !is_matrix(header, rows) {
        return false;
    }
    read_matrix(header, rows, sheet);
    true
}

/// The row of symbols and those below it. A title such as `Input symbol` may stand over them all.
fn under_groups(table: &Table) -> (&Row, &[Row]) {
    let mut titles = table.titles[1..]
        .iter()
        .filter(|&&title| title != Title::Blank);
    let is_group = matches!(titles.next(), None | Some(Title::Lookahead | Title::Input))
        && titles.next().is_none();
    match table.rows.split_first() {
        Some((symbols, rows)) if is_group && table.header.len() > 2 => (symbols, rows),
        _ => (&table.header, &table.rows),
    }
}

fn is_matrix(header: &Row, rows: &[Row]) -> bool {
    let is_label = |text: &str| text.is_empty() || is_symbol(text);
    header.iter().skip(1).all(|cell| is_label(&cell.text))
        && header.iter().skip(1).any(|cell| !cell.text.is_empty())
        && rows.first().is_some_and(|row| !text(row, 0).is_empty())
        && rows.iter().all(|row| is_label(text(row, 0)))
}

/// What says that a cell has no production.
pub fn is_error_entry(text: &str) -> bool {
    const WORDS: [&str; 11] = [
        "synch", "sync", "sinc", "error", "err", "erro", "erreur", "∅", "ø", "·", "blank",
    ];
    cell::is_dash(text) || WORDS.contains(&text.to_lowercase().as_str())
}

fn read_matrix(header: &Row, rows: &[Row], sheet: &mut Sheet) {
    for row in table::unwrapped(rows, |row| text(row, 0).is_empty()) {
        for column in 1..row.len() {
            let (label, title) = (text(&row, 0), text(header, column));
            let mut entry = text(&row, column);
            // Under the terminal `-`, a `-` may be the body of `A → -`. It is, unless other cells are dashed too.
            let may_be_body = entry == title || entry == label;
            if is_error_entry(entry) && (!may_be_body || is_filler(&row, entry)) {
                entry = "";
            }
            if !title.is_empty() {
                let question = Question::Cell(label.to_owned(), title.to_owned());
                sheet.add(
                    question,
                    Written::Text(entry.to_owned()),
                    span(&row, column),
                );
            } else if !entry.is_empty() {
                sheet.not_understood(
                    span(&row, column),
                    "write its terminal at the top of the column",
                );
            }
        }
    }
}

fn is_filler(row: &Row, entry: &str) -> bool {
    let mut alike = row[1..].iter().filter(|cell| cell.text == entry);
    alike.nth(1).is_some()
}

fn read_list(table: &Table, lookaheads: usize, productions: usize, sheet: &mut Sheet) -> bool {
    let heads = table.column(Title::Nonterminal).unwrap_or(0);
    if heads == lookaheads || heads == productions || table.numbering() == Some(heads) {
        return false;
    }
    for row in table.unwrapped(|row| text(row, heads).is_empty()) {
        let head = text(&row, heads).replace('\n', "");
        let mut entry = one_to_a_line(text(&row, productions));
        if is_error_entry(&entry) {
            entry.clear();
        }
        for lookahead in members(text(&row, lookaheads)) {
            let question = Question::Cell(head.clone(), lookahead.to_owned());
            sheet.add(
                question,
                Written::Text(entry.clone()),
                span(&row, productions),
            );
        }
    }
    table.flag_other_columns(&[heads, lookaheads, productions], sheet);
    true
}

/// The symbols of `a b` or `a, b`.
pub fn members(text: &str) -> Vec<&str> {
    let mut members = cell::words(text);
    for member in &mut members {
        if let Some(bare) = member.strip_suffix(',').filter(|bare| !bare.is_empty()) {
            *member = bare;
        }
    }
    members
}

/// Productions that wrap, each put on one line.
fn one_to_a_line(cell: &str) -> String {
    if !has_arrow(cell) {
        return cell.to_owned();
    }
    let lines: Vec<&str> = cell.lines().collect();
    let mut whole = String::new();
    for (index, line) in lines.iter().enumerate() {
        if index > 0 {
            let below = lines.get(index + 1).copied().unwrap_or_default();
            whole.push(if cell::starts_a_rule(line, below) {
                '\n'
            } else {
                ' '
            });
        }
        whole.push_str(line);
    }
    whole
}
