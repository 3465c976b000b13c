//! Marks an LR parser's trace, and finds its first wrong row. It is carried if all of it follows the student's table.

use super::action_text::{self, NUMBERING_HELP, OTHER_NUMBERING, Said};
use super::handles;
use super::item_text::RuleReader;
use super::marked_items::MarkedItems;
use super::names::Names;
use super::own_table::OwnTable;
use super::own_trace;
use super::row_text::{self, Layout, Naming, Piece, Shows, Stack};
use super::walk::{Outcome, OwnTrace, Walk, step_for};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::course::fault::{Fault, TraceFault};
use crate::course::fault_lr::{LrFault, RunFault};
use crate::course::mark::{Assessment, Marks};
use crate::course::marking::key::Key;
use crate::course::marking::lr_key::{Entry, Row};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Answer, Sheet, Written};
use crate::course::vocabulary::{EndMarker, Word};
use crate::parsing::lr::Kind;

/// Feedback shows this much of the top of a stack.
const PIECES_SHOWN: usize = 24;

pub fn mark(key: &Key, kind: Kind, sheet: &Sheet, problems: &mut Vec<Diagnostic>) -> Result<Marks> {
    let mut answers = sheet.answers(Part::Trace).iter();
    let assessment = match answers.rfind(|answer| !answer.written.is_blank()) {
        Some(answer) => assess(
            RuleReader {
                key,
                truth: key.lr(kind)?,
            },
            sheet,
            answer,
            problems,
        )?,
        None => Assessment::blank(),
    };
    Ok(vec![(Question::Trace, assessment)])
}

fn assess(
    reader: RuleReader,
    sheet: &Sheet,
    answer: &Answer,
    problems: &mut Vec<Diagnostic>,
) -> Result<Assessment> {
    let truth = reader.truth;
    let Written::Rows(rows) = &answer.written else {
        problems.push(
            answer
                .warning("this is not understood as a trace")
                .help("give each step a row"),
        );
        return Ok(Assessment::wrong(Fault::Lr(LrFault::NotUnderstood(
            answer.written.text(),
        ))));
    };
    let items = MarkedItems::read(reader, sheet, problems);
    let table = OwnTable::read(reader, &items, sheet, problems)?;
    let (known, matching) = if table.rows.iter().all(Row::is_empty) {
        (&items.own.names, &items.matching)
    } else {
        (&table.names, &table.matching)
    };
    let Some(trace) = own_trace::read(reader, known, sheet.input.as_deref(), rows)? else {
        problems.push(
            answer.warning("the input of this trace is not known, or has text that is no token"),
        );
        return Ok(Assessment::wrong(Fault::NoInput));
    };
    if trace
        .rows
        .iter()
        .all(|row| row.stack.is_none() && row.symbols.is_none())
    {
        problems
            .push(answer.warning("this trace has no stack, so only its other columns are marked"));
    }

    let start =
        |table, first, names| start(reader, &trace, table, first, Naming::new(known, names));
    let by_truth = start(&truth.rows, 0, matching.own_names(known));
    let (mut walk, outcome) = furthest(&by_truth);
    if outcome == Outcome::Right {
        if walk.has_chosen && walk.choose(None).is_none() {
            let message = "this trace settles a conflict in its own way, and ends in an error that another choice may avoid";
            problems.push(answer.warning(message));
        }
        problems.extend(handles::check(&walk, answer, rows));
        return Ok(Assessment::right());
    }
    if table.is_real_work(truth) {
        let names = table.names.all.iter().cloned().map(Some).collect();
        let (own, own_outcome) = furthest(&start(
            &table.rows,
            table.matching.holder[0].unwrap_or(0),
            names,
        ));
        let ends_there = own_outcome == Outcome::Stuck && own.row + 1 >= trace.rows.len();
        if (own_outcome == Outcome::Right || ends_there) && own.row > 1 {
            let row = trace.rows.len().min(walk.row + 1);
            return Ok(Assessment::carried(Fault::Trace(
                TraceFault::FollowsFromTable { row },
            )));
        }
    }

    if !known.all.is_empty() {
        let (alone, outcome) = furthest(&start(&truth.rows, 0, vec![None; truth.rows.len()]));
        if outcome == Outcome::Right {
            let message = "this trace is right by itself, but it numbers the states otherwise than the work before it";
            problems.push(answer.warning(message));
            // With the numbers that `lr` gives, it is a trace by the true table.
            let is_ours = |(state, name): (usize, &Option<String>)| {
                name.as_ref().is_none_or(|name| *name == state.to_string())
            };
            if alone.naming.of_state.iter().enumerate().all(is_ours) {
                problems.extend(handles::check(&alone, answer, rows));
                return Ok(Assessment::right());
            }
        }
    }
    let (by_any_number, other_outcome) = furthest(&Walk {
        numbers: Some(Vec::new()),
        ..by_truth
    });
    if other_outcome == Outcome::Right
        && by_any_number
            .numbers
            .is_some_and(action_text::is_other_numbering)
    {
        problems.push(answer.warning(OTHER_NUMBERING).help(NUMBERING_HELP));
    }
    if !is_understood(reader.key, known, &trace, walk.row) {
        let warning = answer.warning(format!(
            "row {} of this trace is not understood",
            walk.row + 1
        ));
        problems.push(warning.help(
            "write a stack such as `0 E 1`, and actions such as `shift 4` or `reduce E -> T`",
        ));
    }
    Ok(Assessment::wrong(fault(walk, outcome)))
}

fn start<'a>(
    reader: RuleReader<'a>,
    trace: &'a OwnTrace,
    table: &'a [Row],
    first: usize,
    naming: Naming<'a>,
) -> Walk<'a> {
    Walk {
        reader,
        table,
        trace,
        layout: Layout {
            shows: Shows::States,
            top_on_left: false,
        },
        naming,
        numbers: None,
        stack: Stack {
            states: vec![first],
            symbols: Vec::new(),
        },
        position: 0,
        row: 0,
        last: None,
        reductions: Vec::new(),
        has_chosen: false,
    }
}

/// The walk in the layout that makes the most rows right.
fn furthest<'a>(start: &Walk<'a>) -> (Walk<'a>, Outcome) {
    let mut best = (start.clone(), Outcome::WrongRow);
    let progress = |(walk, outcome): &(Walk, Outcome)| (walk.row, *outcome != Outcome::WrongRow);
    // Where several get as far, the one that suits the row where they stop is the best to answer in.
    let mut best_progress = ((0, false), false);
    for top_on_left in [false, true] {
        for shows in [Shows::States, Shows::Both, Shows::Symbols] {
            let mut walk = Walk {
                layout: Layout { shows, top_on_left },
                ..start.clone()
            };
            let outcome = walk.run();
            if outcome == Outcome::Right {
                return (walk, outcome);
            }
            let suits = suits(&walk);
            let tried = (walk, outcome);
            if (progress(&tried), suits) > best_progress {
                best_progress = (progress(&tried), suits);
                best = tried;
            }
        }
    }
    best
}

/// Whether the row at which a walk stopped has states and symbols as its layout does.
fn suits(walk: &Walk) -> bool {
    let text = walk
        .trace
        .rows
        .get(walk.row)
        .and_then(|row| row.stack)
        .unwrap_or_default();
    let has_states = text.contains(|c: char| c.is_ascii_digit());
    let has_symbols = text.contains(|c: char| !c.is_ascii_digit() && !" ,$#I".contains(c));
    match walk.layout.shows {
        Shows::States => has_states && !has_symbols,
        Shows::Both => has_states && has_symbols,
        Shows::Symbols => !has_states,
    }
}

fn is_understood(key: &Key, known: &Names, trace: &OwnTrace, row: usize) -> bool {
    let Some(row) = trace.rows.get(row) else {
        return true;
    };
    let is_operand = |text: &String| {
        known.resolve(text).is_some()
            || matches!(
                key.vocabulary.word(text, EndMarker::Possible),
                Word::Symbol(_)
            )
    };
    let has_action = match &row.action {
        Some(Said::Unknown(_)) => false,
        Some(Said::Shift(operands)) => operands.iter().all(is_operand),
        _ => true,
    };
    let mut stacks = row.stack.iter().chain(&row.symbols);
    let mut inputs = row.input.iter().chain(&row.matched);
    has_action
        && stacks.all(|text| row_text::is_readable(key, known, text))
        && inputs.all(|tokens| !tokens.readings.is_empty() && !tokens.is_cut)
}

fn fault(mut walk: Walk, outcome: Outcome) -> Fault {
    let (reader, row) = (walk.reader, walk.row + 1);
    let (grammar, truth) = (reader.key.grammar, reader.truth);
    let lookahead = walk.lookahead();
    match outcome {
        Outcome::TooShort => Fault::Trace(TraceFault::TooShort {
            right_rows: walk.row,
        }),
        Outcome::TooLong => Fault::Trace(TraceFault::TooLong { last_row: walk.row }),
        Outcome::WrongAction => {
            let entry = walk.choose(walk.trace.rows[walk.row].action.as_ref());
            let pushed = match entry {
                Some(Entry::Go(target)) => Some(target),
                Some(Entry::Reduce(number)) => walk
                    .reduction(number, &walk.stack)
                    .map(|(_, _, target)| target),
                _ => None,
            };
            let pushed = pushed.and_then(|state| walk.naming.of_state[state].clone());
            let item = entry
                .as_ref()
                .and_then(|entry| truth.item_for(walk.top(), lookahead.into(), entry));
            Fault::Lr(LrFault::Run(RunFault::WrongAction {
                row,
                lookahead,
                step: step_for(reader, entry.as_ref(), lookahead, pushed),
                item: item.map(|item| truth.item_text(grammar, item)),
            }))
        }
        Outcome::WrongRow | Outcome::Stuck | Outcome::Right => {
            let pushed = walk.naming.of_state[walk.top()].clone();
            let mut input = walk.trace.tokens[walk.position..].to_vec();
            input.push(grammar.end());
            Fault::Lr(LrFault::Run(RunFault::WrongRow {
                row,
                after: walk
                    .last
                    .as_ref()
                    .map(|(entry, token)| step_for(reader, Some(entry), *token, pushed)),
                stack: stack_text(&walk),
                input,
            }))
        }
    }
}

fn stack_text(walk: &Walk) -> String {
    let mut layout = walk.layout;
    if layout.shows == Shows::States && walk.trace.rows[0].symbols.is_some() {
        layout.shows = Shows::Both;
    }
    let mut words = Vec::new();
    for piece in walk.stack.pieces(layout, PIECES_SHOWN) {
        words.push(match piece {
            Piece::State(state) => walk.naming.of_state[state].as_deref().unwrap_or("?"),
            Piece::Symbol(symbol) => walk.reader.key.grammar.name(symbol),
        });
    }
    if walk.stack.pieces(layout, PIECES_SHOWN + 1).len() > words.len() {
        words.insert(if layout.top_on_left { words.len() } else { 0 }, "…");
    }
    words.join(" ")
}
