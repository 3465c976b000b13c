//! What a sheet is marked on where there is no assignment.
//!
//! Nothing else says what was set, so it is inferred from the sheet: each part that the sheet has is asked in full.
//! The one line `FIRST(E) = { (, id }` asks for FIRST of every nonterminal.

use super::key::Key;
use super::tasks::mark;
use crate::base::diagnostic::{Code, Diagnostic, Level, Result};
use crate::course::assignment::{Ask, Assignment, Must, Task};
use crate::course::mark::{Mark, MarkedSheet, MarkedTask};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Sheet, Written};
use crate::course::vocabulary::EndMarker;
use crate::notation::Options;
use crate::parsing::lr::Kind;

/// What the command line adds.
#[derive(Clone, Debug, Default)]
pub struct Expected {
    /// `None` asks for LL(1).
    pub must: Option<Vec<Must>>,
    pub method: Option<Kind>,
}

/// An LR table that nothing names is marked by the method that it fits best, and a note says which.
pub fn mark_unassigned(
    key: &Key,
    sheet: &Sheet,
    expected: &Expected,
    options: &Options,
) -> Result<MarkedSheet> {
    let mark_by = |method| mark(key, &infer(key, sheet, expected, method), sheet, options);
    let likeliest = expected.method.or(named_method(sheet)).unwrap_or(Kind::Slr);
    let mut best = mark_by(likeliest)?;
    let cells = sheet.answers(Part::LrTable);
    let is_named = expected.method.is_some() || cells.iter().any(|cell| cell.method.is_some());
    if is_named || cells.is_empty() {
        return Ok(best);
    }

    let mut method = likeliest;
    for other in [Kind::Slr, Kind::Lr0, Kind::Lalr, Kind::Lr1] {
        if lr_mistakes(&best) == 0 {
            break;
        }
        if other != likeliest
            && let Ok(marked) = mark_by(other)
            && lr_mistakes(&marked) < lr_mistakes(&best)
        {
            (method, best) = (other, marked);
        }
    }
    let message = format!(
        "this table names no method, and is marked as {}, which it fits best",
        method.title()
    );
    let note =
        Diagnostic::new(Level::Note, Code::Sheet, message).at(&cells[0].source, cells[0].span);
    best.problems
        .push(note.help("give it a heading, or name the method with `--with`"));
    Ok(best)
}

/// The answers that depend on the method, and are not right.
fn lr_mistakes(marked: &MarkedSheet) -> usize {
    let mut mistakes = 0;
    for MarkedTask { task, marks, .. } in &marked.tasks {
        if task.ask.method().is_some() && task.ask.part() != Part::Class {
            mistakes += marks
                .iter()
                .filter(|(_, one)| one.mark != Mark::Right)
                .count();
        }
    }
    mistakes
}

/// Item sets are headed LR(0) for SLR(1) too, so the table's own heading counts first.
fn named_method(sheet: &Sheet) -> Option<Kind> {
    let named = |part| sheet.answers(part).iter().find_map(|answer| answer.method);
    named(Part::LrTable)
        .or(named(Part::Trace))
        .or(named(Part::Items))
}

/// A stack that starts as `I1 $` looks like a state, but is top-down if that is the start symbol.
fn has_bottom_up_trace(key: &Key, sheet: &Sheet) -> bool {
    let Some(trace @ Written::Rows(rows)) = sheet.written(Part::Trace) else {
        return false;
    };
    let first_stack = key.vocabulary.symbols(&rows[0].stack, EndMarker::Possible);
    let (start, end) = (key.grammar.start.into(), key.grammar.end().into());
    let is_goal = first_stack.is_ok_and(|stack| stack == [start, end] || stack == [end, start]);
    trace.is_bottom_up_trace() && !is_goal
}

/// `method` is for the sheet's LR work, if it has any.
pub fn infer(key: &Key, sheet: &Sheet, expected: &Expected, method: Kind) -> Assignment {
    let is_bottom_up = expected.method.is_some() || has_bottom_up_trace(key, sheet);
    let mut asks = Vec::new();
    for part in sheet.parts() {
        match part {
            Part::Input => {}
            Part::Rewritten => asks.push(Ask::Rewrite(
                expected.must.clone().unwrap_or(vec![Must::Ll1]),
            )),
            Part::Nullable => asks.push(Ask::Nullable),
            Part::First => asks.push(Ask::First),
            Part::Follow => asks.push(Ask::Follow),
            Part::Predict => asks.push(Ask::Predict),
            Part::Table => asks.push(Ask::Table(None)),
            Part::Ll1 => asks.push(Ask::Ll1),
            Part::Items => asks.push(Ask::Items(method)),
            Part::LrTable => asks.push(Ask::Table(Some(method))),
            Part::Class => {
                for kind in Kind::ALL {
                    let mut answers = sheet.answers(part).iter();
                    if answers.any(|answer| answer.question == Question::Class(kind)) {
                        asks.push(Ask::Class(kind));
                    }
                }
            }
            Part::Derivation => asks.push(Ask::Derivation),
            Part::Rightmost => asks.push(Ask::Rightmost),
            Part::Trace if is_bottom_up => asks.push(Ask::Trace(Some(method))),
            Part::Trace => asks.push(Ask::Trace(None)),
            Part::Cyk => asks.push(Ask::Cyk),
        }
    }
    let has_rewrite = !sheet.answers(Part::Rewritten).is_empty();
    let mut assignment = Assignment::default();
    for ask in asks {
        assignment.tasks.push(Task {
            on_rewrite: has_rewrite && ask.part() != Part::Rewritten,
            ..Task::new(ask)
        });
    }
    assignment
}
