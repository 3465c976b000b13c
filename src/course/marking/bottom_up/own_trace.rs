//! The LR trace that a student wrote, and the input that it is of.

use super::action_text::{self, Said};
use super::item_text::RuleReader;
use super::names::Names;
use super::walk::{OwnRow, OwnTrace, Tokens};
use crate::base::diagnostic::Result;
use crate::course::marking::key::Key;
use crate::course::sheet::WrittenRow;
use crate::course::vocabulary::EndMarker;
use crate::grammar::{Symbol, Terminal};
use crate::parsing::Parser;

/// What stands in the first row, where each action is written beside its result.
const OPENINGS: [&str; 5] = ["start", "init", "initial", "initialize", "begin"];

/// `None` if neither `input` nor the first row gives tokens.
pub fn read<'s>(
    reader: RuleReader,
    known: &Names,
    input: Option<&str>,
    written: &'s [WrittenRow],
) -> Result<Option<OwnTrace<'s>>> {
    let key = reader.key;
    let parser = key.parser()?;
    let is_filled = |text: &str| !text.trim().is_empty();
    let has =
        |column: fn(&WrittenRow) -> Option<&str>| written.iter().filter_map(column).any(is_filled);
    let has_stack = has(|row| Some(&row.stack));
    let has_symbols = has(|row| row.symbols.as_deref());
    let has_input = has(|row| Some(&row.input));
    let has_matched = has(|row| row.matched.as_deref());

    let mut rows = Vec::new();
    for row in written {
        rows.push(OwnRow {
            stack: has_stack.then_some(row.stack.as_str()),
            symbols: has_symbols.then(|| row.symbols.as_deref().unwrap_or_default()),
            input: has_input.then(|| tokens(key, &parser, &row.input)),
            matched: has_matched
                .then(|| tokens(key, &parser, row.matched.as_deref().unwrap_or_default())),
            action: row
                .action
                .as_ref()
                .and_then(|text| action_text::step(reader, known, text)),
        });
    }
    let Some(tokens) = input
        .or(has_input.then_some(&written[0].input))
        .and_then(|text| scan(key, &parser, text))
    else {
        return Ok(None);
    };

    let mut actions_due = 0;
    if rows.iter().any(|row| row.action.is_some()) {
        let opens = match &rows[0].action {
            Some(Said::Unknown(text)) => OPENINGS.contains(&text.to_lowercase().as_str()),
            action => action.is_none(),
        };
        if opens && rows.len() > 1 {
            move_actions_up(&mut rows);
        }
        actions_due = rows.len() - usize::from(rows[rows.len() - 1].action.is_none() && opens);
    }
    Ok(Some(OwnTrace {
        rows,
        tokens,
        actions_due,
    }))
}

/// Puts each action in the row that it starts from. A last row that only says how the parse ends is used up by that.
fn move_actions_up(rows: &mut Vec<OwnRow>) {
    for index in 1..rows.len() {
        rows[index - 1].action = rows[index].action.take();
    }
    if matches!(
        rows[rows.len() - 2].action,
        Some(Said::Accept | Said::Error)
    ) {
        rows.pop();
    }
}

/// The tokens of an input, without the end marker. `None` if it has text that is no token.
pub fn scan(key: &Key, parser: &Parser, text: &str) -> Option<Vec<Terminal>> {
    tokens(key, parser, text).readings.pop()
}

fn tokens(key: &Key, parser: &Parser, text: &str) -> Tokens {
    let end = key.grammar.end();
    let is_token = key.grammar.find_terminal("…").is_some();
    let mut text = text.trim();
    let is_cut = text.ends_with('…') && !is_token;
    if is_cut {
        text = text.trim_end_matches('…').trim_end();
    }
    let mut readings: Vec<Vec<Terminal>> = Vec::new();
    if let Ok(symbols) = key.vocabulary.symbols(text, EndMarker::Possible)
        && let Some(names) = symbols.into_iter().map(Symbol::terminal).collect()
    {
        readings.push(names);
    }
    let unmarked = text.strip_suffix(key.grammar.name(end)).unwrap_or(text);
    if let Ok(scanned) = parser.terminals(unmarked)
        && !scanned.contains(&parser.scanner.invalid())
    {
        readings.push(scanned);
    }
    for reading in &mut readings {
        reading.pop_if(|last| *last == end);
    }
    Tokens { readings, is_cut }
}
