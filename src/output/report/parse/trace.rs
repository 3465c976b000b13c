//! Lays out a trace: with a stack, as nested calls, or as Earley's item sets.

use super::steps::{STACK_SHOWN, StepView};
use super::view::ParseView;
use super::{bottom_up, item_sets, player, wording};
use crate::base::advice::Advice;
use crate::base::wording::{agree, count, grouped};
use crate::output::document::{Block, Column, Fit, Phrase, Role, Table};
use crate::output::report::page::{all_rows, number, shortened};
use crate::output::report::{Name, Page};
use crate::parsing::trace::Trace;

const TOKENS_SHOWN: usize = 40;
/// Deeper calls start again from the left, with their depth given.
const LEVELS_SHOWN: usize = 16;

pub fn write(view: &ParseView, page: &mut Page) {
    match &view.cyk {
        None => write_steps(view, page),
        // A player has its own copy of the triangle, and opens its page.
        Some(cyk) if view.is_played(page) => {
            write_steps(view, page);
            cyk.write(view, page);
        }
        Some(cyk) => {
            cyk.write(view, page);
            write_steps(view, page);
        }
    }
}

fn write_steps(view: &ParseView, page: &mut Page) {
    if view.steps.is_empty() {
        return;
    }
    let mut table = match &view.run.trace {
        Trace::Stack(steps) => rows(view, page, |row| {
            wording::stack_action(view, page, &steps.kept[row])
        }),
        Trace::Calls(steps) => rows(view, page, |row| {
            wording::call_action(view, page, &steps.kept[row])
        }),
        Trace::Climbing(steps) => rows(view, page, |row| {
            wording::climb_action(view, page, &steps.kept[row])
        }),
        Trace::BottomUp(steps) => rows(view, page, |row| {
            bottom_up::action(view, page, &steps.kept[row], &view.steps[row])
        }),
        Trace::Cyk(steps) => match &view.cyk {
            Some(cyk) if cyk.has_cells() => cyk.table(view, page, &steps.kept),
            // The input is empty, or a limit was reached before the triangle was full.
            _ => return,
        },
        Trace::Items(steps) => item_sets::table(view, page, &steps.kept),
    };
    table.player = player::player(view, page, &table);
    page.heading(view.terms.heading);
    if page.look.medium.is_interactive() && table.rows.len() > player::ROWS {
        let most = count(player::ROWS, "row");
        page.say(format!(
            "A trace of more than {most} is listed, but cannot be played."
        ));
    }
    page.push(Block::Table(table));
    say_what_is_left_out(view, page);
    if view.steps.iter().any(|step| step.conflict) {
        page.say(format!(
            "(!) marks a conflict. The parser {}.",
            view.terms.guess
        ));
    }
}

fn say_what_is_left_out(view: &ParseView, page: &mut Page) {
    let (all, shown) = (view.run.trace.count(), view.steps.len());
    let hidden = all.total - shown;
    if hidden == 0 {
        return;
    }
    let at_least = if all.is_floor { "At least " } else { "" };
    let limit = page.grammar.limits.trace_rows;
    let rest = format!(
        "{at_least}{} {} left out after row {}; ",
        count(hidden, "more row"),
        agree(hidden, "is", "are"),
        grouped(shown)
    );
    if shown < limit.most {
        page.say(Advice::of(rest, all_rows()).then(" shows them."));
    } else {
        page.say(format!("{rest}that is {limit}."));
    }
}

/// `action` words the step of one row.
fn rows(view: &ParseView, page: &Page, action: impl Fn(usize) -> Phrase) -> Table {
    let mut columns = vec![Column::right("")];
    if page.look.matched {
        columns.push(Column {
            fit: Fit::KeepEnd,
            ..Column::left("Matched")
        });
    }
    for (column, _) in stack(view, page, &view.steps[0]) {
        columns.push(column);
    }
    columns.push(Column {
        fit: Fit::KeepStart,
        ..Column::right("Input")
    });
    if bottom_up::handle(view, page, 0).is_some() {
        columns.push(Column::hanging("Handle"));
    }
    columns.push(Column::hanging("Action"));

    let mut table = Table::ruled(columns, []);
    for (index, step) in view.steps.iter().enumerate() {
        let mut row = vec![number(index + 1)];
        if page.look.matched {
            row.push(matched_input(view, step.position));
        }
        for (_, cell) in stack(view, page, step) {
            row.push(cell);
        }
        let rest = (step.position..=view.tokens.len()).map(|position| view.token(page, position));
        row.push(Phrase::spaced(shortened(rest, TOKENS_SHOWN)));
        row.extend(bottom_up::handle(view, page, index));
        row.push(indent(step).and(action(index)));
        table.rows.push(row);
    }
    table
}

/// The latest tokens are the ones to keep.
fn matched_input(view: &ParseView, position: usize) -> Phrase {
    let backwards = view.tokens[..position]
        .iter()
        .rev()
        .map(|token| token.piece());
    let mut pieces = shortened(backwards, TOKENS_SHOWN);
    pieces.reverse();
    Phrase::spaced(pieces)
}

/// The columns that show the stack, if there is one, each with its cell for one step.
fn stack(view: &ParseView, page: &Page, step: &StepView) -> Vec<(Column, Phrase)> {
    if let Trace::BottomUp(_) = view.run.trace {
        return bottom_up::stack(page, step);
    }
    let Some(top_first) = &step.stack else {
        return Vec::new();
    };
    let mut pieces = shortened(top_first.iter().map(Name::piece), STACK_SHOWN);
    if page.look.top_on_right {
        pieces.reverse();
    }
    vec![(Column::hanging("Stack"), Phrase::spaced(pieces))]
}

fn indent(step: &StepView) -> Phrase {
    let depth = step.depth.unwrap_or(0);
    let shown = depth % LEVELS_SHOWN;
    let mut guides = "│ ".repeat(shown);
    if depth > shown {
        guides = format!("+{} {guides}", depth - shown);
    }
    Phrase::of(Role::Indent, guides)
}
