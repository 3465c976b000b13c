//! A parser's steps, top-down or bottom-up.

use super::cell::{has_arrow, is_dash, mended, number, words};
use super::clipped;
use super::table::{Row, Table, line, text};
use super::titles::Title;
use crate::course::question::{Part, Question};
use crate::course::sheet::{Sheet, Written, WrittenRow};

/// A longer cell is a stack written without spaces, as `0id5` is.
const DIGITS_IN_A_STATE: usize = 2;

pub fn read(table: &Table, sheet: &mut Sheet) -> bool {
    let Some(input) = table.column(Title::Input) else {
        return false;
    };
    let mut stacks = table.columns(&[Title::State, Title::Stack, Title::Symbols]);
    if stacks.is_empty() {
        return false;
    }
    // A column of one state to a row, beside a stack, is only that stack's top.
    let is_deep = |column: usize| {
        table
            .filled(column)
            .any(|cell| cell.contains([' ', ',']) || cell.len() > DIGITS_IN_A_STATE)
    };
    if stacks.len() > 1 && stacks.iter().any(|&column| is_deep(column)) {
        stacks.retain(|&column| table.titles[column] != Title::State || is_deep(column));
    }
    stacks.truncate(2);
    let has_states = |column: usize| {
        table
            .filled(column)
            .next()
            .is_some_and(|cell| cell.contains(|c: char| c.is_ascii_digit()))
    };
    stacks.sort_by_key(|&column| (table.titles[column] == Title::Symbols, !has_states(column)));
    let matched = table.column(Title::Matched);
    let handle = table.column(Title::Handle);
    let mut actions = table.columns(&[Title::Action]);
    actions.extend(table.columns(&[Title::Production]));
    actions.extend(table.columns(&[Title::Goto]));
    let numbering = table.numbering();

    let rows = table.unwrapped(|row| match numbering {
        Some(column) if !text(row, column).is_empty() => false,
        Some(_) if text(row, input).is_empty() => true,
        _ => text(row, input).is_empty() && text(row, stacks[0]).is_empty(),
    });
    let mut steps = Vec::new();
    for row in &rows {
        let step = WrittenRow {
            stack: line(row, stacks[0]),
            input: line(row, input),
            symbols: stacks.get(1).map(|&column| line(row, column)),
            matched: matched.map(|column| line(row, column)),
            handle: handle.map(|column| line(row, column)),
            action: (!actions.is_empty()).then(|| action(table, row, &actions)),
        };
        // A hand-out's spare rows have only their numbers.
        let has_action = step
            .action
            .as_ref()
            .is_some_and(|action| !action.is_empty());
        if has_action || !step.stack.is_empty() || !step.input.is_empty() {
            steps.push(step);
        }
    }
    clipped::restore(&mut steps);
    let first_number = numbering.and_then(|column| number(text(rows.first()?, column)));
    add(steps, first_number, table, sheet);

    let mut read = [stacks, actions].concat();
    read.extend(
        [Some(input), matched, handle, numbering]
            .into_iter()
            .flatten(),
    );
    table.flag_other_columns(&read, sheet);
    true
}

/// All that a row says of its step, as in `reduce E -> T, goto 1`.
fn action(table: &Table, row: &Row, columns: &[usize]) -> String {
    let mut whole = String::new();
    for &column in columns {
        let part = mended(text(row, column));
        if part.is_empty() || is_dash(&part) || part == whole {
            continue;
        }
        let is_goto = table.titles[column] == Title::Goto;
        if !whole.is_empty() {
            let is_its_rule =
                !is_goto && !has_arrow(&whole) && (has_arrow(&part) || number(&part).is_some());
            whole.push_str(if is_its_rule { " " } else { ", " });
        }
        if is_goto && !part.to_lowercase().starts_with('g') {
            whole.push_str("goto ");
        }
        whole.push_str(&part);
    }
    whole
}

fn add(steps: Vec<WrittenRow>, first_number: Option<usize>, table: &Table, sheet: &mut Sheet) {
    // Its numbers show that it goes on from the page before.
    if let Some(answer) = sheet.last_answer(Part::Trace)
        && let Written::Rows(earlier) = &mut answer.written
        && !earlier.is_empty()
        && first_number.is_some_and(|number| number > 1 && number >= earlier.len())
    {
        earlier.extend(steps);
        return;
    }
    let said = sheet.input.clone();
    if said.is_none() {
        sheet.input = input_of(&steps);
    }
    sheet.add(Question::Trace, Written::Rows(steps), table.span);
    sheet.input = said;
}

/// The first row's input, without its end marker.
fn input_of(steps: &[WrittenRow]) -> Option<String> {
    let (first, last) = (steps.first()?, steps.last()?);
    let accepts = last
        .action
        .as_ref()
        .is_some_and(|action| action.to_lowercase().starts_with("acc"));
    let marker = match words(&last.input)[..] {
        [marker] if accepts => marker,
        _ => "$",
    };
    let input = first.input.strip_suffix(marker).unwrap_or(&first.input);
    Some(input.trim().to_owned())
}
