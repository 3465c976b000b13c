//! Marks a top-down trace: every column that was written, up to the first mistake.
//!
//! Where a cell holds several productions, the student may take any. A trace that goes by the student's own wrong
//! table from start to end is carried.

use super::key::{Key, Table, last_written};
use super::trace_rows::{Followed, Follower, OwnRow, Step};
use super::{student_table, trace_actions};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::course::fault::{Fault, TraceFault};
use crate::course::mark::Assessment;
use crate::course::question::Part;
use crate::course::sheet::{Sheet, Written, WrittenRow};
use crate::course::solution::NoTrace;
use crate::course::vocabulary::EndMarker;
use crate::grammar::{Symbol, Terminal};
use crate::parsing::worked::Move;

pub fn mark(
    key: &Key,
    sheet: &Sheet,
    own_table: &Table,
    problems: &mut Vec<Diagnostic>,
) -> Result<Assessment> {
    let Some(answer) = last_written(sheet, Part::Trace) else {
        return Ok(Assessment::blank());
    };
    let mut doubt = |message: String, help: &str| problems.push(answer.warning(message).help(help));
    let wrong = |fault| Ok(Assessment::wrong(Fault::Trace(fault)));
    let Written::Rows(written) = &answer.written else {
        doubt(
            "this is not understood as a trace, and is not marked".into(),
            "give each row a stack and an input",
        );
        return Ok(Assessment::blank());
    };
    if written
        .iter()
        .any(|row| row.handle.as_ref().is_some_and(|handle| !handle.is_empty()))
    {
        doubt(
            "a top-down parser has no handles, so that column is not marked".into(),
            "take the column out, or give it the title `Notes`",
        );
    }
    let mut rows = Vec::new();
    for row in written {
        rows.push(OwnRow {
            stack: key
                .vocabulary
                .listed_symbols(&row.stack, EndMarker::Possible),
            input: read_tokens(key, &row.input)?,
        });
    }
    let tokens = match &sheet.input {
        Some(input) => key.input_tokens(input)?,
        None => rows[0].input.clone(),
    };
    let Some(tokens) = tokens else {
        doubt(
            "the input of this trace is not understood".into(),
            "write it with the grammar's terminals",
        );
        return wrong(TraceFault::NoTrace(NoTrace::InvalidToken));
    };

    let follower = Follower {
        key,
        truth: key.table()?,
        own_table: None,
        tokens: &tokens,
        skips_matches: false,
    };
    let mut followed = follower.follow(&rows);
    let mut carried_from = None;
    if followed.fault.is_some() && student_table::is_attempted(key, own_table) {
        let by_own = Follower {
            own_table: Some(own_table),
            ..follower
        }
        .follow(&rows);
        if by_own.fault.is_none() {
            carried_from = Some(rows.len().min(followed.steps.len() + 1));
            followed = by_own;
        }
    }

    let actions = trace_actions::check(key, written, &followed.steps, &tokens);
    if let Some(fault) = followed.fault.take() {
        if let Some((message, help)) = doubt_about(&follower, written, &rows, &followed, &fault) {
            doubt(message, help);
        }
        if matches!(fault, TraceFault::TooShort { .. })
            && ends_in_left_recursion(key, &followed.steps)
        {
            doubt(
                "the table parser may never finish here, so this trace is not compared".into(),
                "remove the left recursion first",
            );
            return wrong(TraceFault::NoTrace(NoTrace::Endless));
        }
        // A wrong action is why the row after it is wrong.
        return wrong(actions.fault.unwrap_or(fault));
    }
    if let Some(fault) = actions.fault {
        return wrong(fault);
    }
    if let Some(row) = actions.doubt {
        doubt(
            format!("the action in row {row} of this trace is not understood, and is not marked"),
            "write a production, `match a`, `accept` or `error`",
        );
    }
    match check_matched(key, written, &followed.steps, &tokens)? {
        Matched::Right => {}
        Matched::Wrong(fault) => return wrong(fault),
        Matched::Unread(row) => doubt(
            format!(
                "what is matched in row {row} of this trace is not understood, and is not marked"
            ),
            "write the tokens that have been read",
        ),
    }
    if let Some(row) = carried_from {
        return Ok(Assessment::carried(Fault::Trace(
            TraceFault::FollowsFromTable { row },
        )));
    }
    let ends_in_error = followed
        .steps
        .last()
        .is_some_and(|step| step.next == Move::Error);
    if ends_in_error && followed.chose_freely && key.derives(key.grammar.goal(), &tokens)? {
        doubt(
            "this trace fails after a choice at a conflict, and is marked wrong".into(),
            "take the production that leads to the input",
        );
        return wrong(TraceFault::WrongChoice);
    }
    Ok(Assessment::right())
}

/// A column may have the terminals' names, or the lexemes. The end marker is added.
fn read_tokens(key: &Key, text: &str) -> Result<Option<Vec<Terminal>>> {
    let names = key.vocabulary.listed_symbols(text, EndMarker::Possible);
    match names.and_then(|names| key.as_input(&names)) {
        Some(tokens) => Ok(Some(tokens)),
        None => key.input_tokens(text),
    }
}

fn ends_in_left_recursion(key: &Key, steps: &[Step]) -> bool {
    let top = steps.last().map(|step| step.top);
    matches!(top, Some(Symbol::Nonterminal(head)) if key.analysis.left_recursion.includes(head))
}

/// Why a teacher might not call these rows wrong, with advice.
fn doubt_about(
    follower: &Follower,
    written: &[WrittenRow],
    rows: &[OwnRow],
    followed: &Followed,
    fault: &TraceFault,
) -> Option<(String, &'static str)> {
    match *fault {
        TraceFault::WrongRow { row, .. } => {
            let (own, text) = (&rows[row - 1], &written[row - 1]);
            if own.stack.is_none()
                || own.input.is_none()
                || text.stack.trim().is_empty()
                || text.input.trim().is_empty()
            {
                let message =
                    format!("row {row} of this trace is not understood, and is marked wrong");
                return Some((
                    message,
                    "write the whole stack and the rest of the input in every row",
                ));
            }
            let skipping = Follower {
                skips_matches: true,
                ..*follower
            };
            let message =
                "this trace is right but for the rows of its matches, and is marked wrong";
            skipping
                .follow(rows)
                .fault
                .is_none()
                .then(|| (message.into(), "give each match a row of its own"))
        }
        TraceFault::TooLong { .. } if followed.steps.last()?.next == Move::Error => Some((
            "this trace goes on after an error, and is marked wrong".into(),
            "recovery is not marked, so stop at the error",
        )),
        _ => None,
    }
}

enum Matched {
    Right,
    Wrong(TraceFault),
    Unread(usize),
}

/// The column may hold all that is matched or only the last token, with this row's match or without, but in the same
/// way throughout. A blank says nothing.
fn check_matched(
    key: &Key,
    written: &[WrittenRow],
    steps: &[Step],
    tokens: &[Terminal],
) -> Result<Matched> {
    let mut is_possible = [true; 4];
    for (index, (row, step)) in written.iter().zip(steps).enumerate() {
        let Some(text) = row
            .matched
            .as_deref()
            .filter(|text| !text.trim().is_empty())
        else {
            continue;
        };
        let Some(mut own) = read_tokens(key, text)? else {
            return Ok(Matched::Unread(index + 1));
        };
        own.pop();
        let before = &tokens[..step.position];
        let after = &tokens[..step.position + usize::from(matches!(step.next, Move::Match(_)))];
        let ways = [
            before,
            after,
            &before[before.len().saturating_sub(1)..],
            &after[after.len().saturating_sub(1)..],
        ];
        for (possible, way) in is_possible.iter_mut().zip(ways) {
            *possible &= own.is_empty() || own == way;
        }
        if !is_possible.contains(&true) {
            return Ok(Matched::Wrong(TraceFault::WrongMatched {
                row: index + 1,
                matched: before.to_vec(),
            }));
        }
    }
    Ok(Matched::Right)
}
