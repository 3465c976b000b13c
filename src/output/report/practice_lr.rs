//! What the student sees at each turn of shift-reduce practice.

use super::page::{number, shortened};
use super::{LrStack, Page, lr_words};
use crate::base::wording::{code, count};
use crate::course::practice::lr::{Mistake, Practice, Reply};
use crate::course::practice::lr_move::Move;
use crate::grammar::{ProductionId, Terminal};
use crate::output::document::{Block, Column, Phrase, Piece, Role, Table};
use crate::parsing::lr::{Kind, Rule, StateId, StateItem};

/// Only the top of a deep stack matters to the next pick, and a longer list would push it off the screen.
const STACK_SHOWN: usize = 40;
const LINES_SHOWN: usize = 30;
const HOW: &str = "Type s to shift, a production or its number to reduce, or acc. You can also type hint, undo or quit.";

fn listing(page: &mut Page, first: Column, mut rows: Vec<Vec<Phrase>>) {
    if rows.len() > LINES_SHOWN {
        let more = format!("and {} more", rows.len() - LINES_SHOWN);
        rows.truncate(LINES_SHOWN);
        rows.push(vec![Phrase::default(), Phrase::of(Role::Faint, more)]);
    }
    page.push(Block::Table(Table::listing(
        vec![first, Column::hanging("")],
        rows,
    )));
}

pub fn write_opening(page: &mut Page, practice: &Practice) {
    page.say(HOW);
    let mut rows = Vec::new();
    if let Some(table) = practice.table() {
        for (index, rule) in table.augmented.rules().enumerate() {
            rows.push(vec![
                number(index),
                lr_words::rule(page, &table.augmented, rule),
            ]);
        }
    } else {
        for production in page.grammar.productions.ids() {
            rows.push(vec![number(production.number()), page.rule(production)]);
        }
    }
    listing(page, Column::right(""), rows);
}

/// The stack, the input, and the items of the state on top.
pub fn write_state(page: &mut Page, practice: &Practice, items: &[StateItem]) {
    let state = |id| Piece::new(Role::Plain, lr_words::state_number(page, id).to_string());
    let has_states = practice.table().is_some() && page.look.lr_stack != LrStack::Symbols;
    let mut pieces = vec![if has_states {
        state(StateId::START)
    } else {
        page.symbol(page.grammar.end())
    }];
    for (place, &symbol) in practice.stack().iter().enumerate() {
        pieces.push(page.symbol(symbol));
        if has_states {
            pieces.push(state(practice.states()[place]));
        }
    }
    let mut stack = shortened(pieces.into_iter().rev(), STACK_SHOWN);
    if page.look.lr_top_on_right {
        stack.reverse();
    }
    let input = page.string(
        practice
            .rest()
            .iter()
            .map(|&terminal| page.symbol(terminal)),
    );
    let mut rows = vec![
        vec![Phrase::of(Role::Strong, "Stack"), Phrase::spaced(stack)],
        vec![Phrase::of(Role::Strong, "Input"), input],
    ];
    if let Some(table) = practice.table() {
        let mut name = Phrase::of(Role::Strong, lr_words::state_name(page, practice.state()));
        for item in items {
            let mut shown = lr_words::item(page, &table.augmented, item.item);
            if let Some(lookaheads) = &item.lookaheads {
                let members = lookaheads.iter().map(|terminal| page.symbol(terminal));
                shown = shown.text(",  ").and(page.set(members));
            }
            rows.push(vec![std::mem::take(&mut name), shown]);
        }
    }
    listing(page, Column::left(""), rows);
}

pub fn write_reply(page: &mut Page, practice: &Practice, reply: &Reply) {
    match reply {
        Reply::Right { made, conflict } => {
            let mut line = Phrase::of(Role::Good, "Yes").text(": ");
            line = match *made {
                Move::Shift => line.text("shift"),
                Move::Reduce(production) => line.text("reduce ").and(page.rule(production)),
                Move::Accept => line.text("accept"),
            };
            if *conflict {
                line = line.text(". That cell has a conflict, so it allows another move too.");
            }
            page.push(Block::Paragraph(line));
        }
        Reply::Wrong(made, mistake) => {
            page.say(format!("No: {}.", reason(page, practice, *made, mistake)))
        }
        Reply::Unreadable(text) => page.say(format!("{} is not a move. {HOW}", code(text))),
        Reply::Undone => page.say("The last move is taken back."),
        Reply::NothingToUndo => page.say("There is nothing to undo."),
    }
}

fn reason(page: &Page, practice: &Practice, made: Move, mistake: &Mistake) -> String {
    let grammar = page.grammar;
    let next = grammar.quote(practice.lookahead());
    let state = lr_words::state_name(page, practice.state());
    match (mistake, made) {
        (Mistake::EndMarker, Move::Shift) => {
            format!("{next} is the end marker, which is never shifted")
        }
        (Mistake::EndMarker, _) => {
            format!("a parser accepts only at the end of the input, and {next} is still to come")
        }
        (Mistake::NotOnStack, Move::Reduce(production)) => {
            format!(
                "the stack does not have {} on top",
                code(grammar.spell(practice.handle(production)))
            )
        }
        (Mistake::NotOnStack, _) => format!(
            "the stack must hold {} and nothing else",
            grammar.quote(grammar.start)
        ),
        (Mistake::NoItem, Move::Shift) => format!("no item of {state} has {next} after its dot"),
        (Mistake::NoItem, Move::Reduce(production)) => {
            format!(
                "{state} has no item of {} with the dot at its end",
                code(grammar.rule(production))
            )
        }
        (Mistake::NoItem | Mistake::Lookahead, Move::Accept | Move::Shift) => {
            format!("{state} has no finished item of production 0")
        }
        (Mistake::Lookahead, Move::Reduce(production)) => {
            format!(
                "{} is finished, but {next} is not {}",
                code(grammar.rule(production)),
                lookaheads(page, practice, production)
            )
        }
        (Mistake::Precedence, _) => {
            format!("the items allow it, but precedence settles the conflict on {next} against it")
        }
        (Mistake::OtherState(to), _) => {
            format!(
                "a shift is right, but {next} leads from {state} to {}",
                lr_words::state_name(page, *to)
            )
        }
        (Mistake::LeadsNowhere, Move::Reduce(production)) => format!(
            "{} is no handle here, since no moves lead to accept once it is reduced to {}",
            code(grammar.spell(practice.handle(production))),
            grammar.quote(grammar.head(production))
        ),
        (Mistake::LeadsNowhere, _) => {
            format!("a handle is on top of the stack, and shifting {next} would bury it")
        }
    }
}

/// "in FOLLOW(E), which is { +, $ }".
fn lookaheads(page: &Page, practice: &Practice, production: ProductionId) -> String {
    let grammar = page.grammar;
    let mut members: Vec<Terminal> = Vec::new();
    if let Some(table) = practice.table() {
        let is_it = |rule: Rule| table.augmented.written(rule) == Some(production);
        for (_, set) in table
            .reductions(practice.state())
            .filter(|&(rule, _)| is_it(rule))
        {
            members.extend(set.iter());
        }
    }
    let members = grammar.braces(members);
    match practice.kind() {
        Some(Kind::Slr) => format!(
            "in FOLLOW({}), which is {members}",
            grammar.name(grammar.head(production))
        ),
        _ => format!("among its lookaheads, {members}"),
    }
}

pub fn write_hint(page: &mut Page, practice: &Practice) {
    let next = page.grammar.quote(practice.lookahead());
    let condition = match practice.kind() {
        None => return page.say("Is a handle on top of the stack: a body whose reduction undoes a step of a rightmost derivation? If not, shift."),
        Some(Kind::Lr0) => String::new(),
        Some(Kind::Slr) => format!(", with {next} in FOLLOW of its head"),
        Some(Kind::Lalr | Kind::Lr1) => format!(", with {next} among its lookaheads"),
    };
    let moves = if practice.lookahead() == page.grammar.end() {
        "Accept if production 0 has its dot at the end".into()
    } else {
        format!("Shift if an item has {next} after its dot")
    };
    page.say(format!(
        "{moves}. Reduce if another item has its dot at the end{condition}."
    ));
}

pub fn write_accepted(page: &mut Page, practice: &Practice) {
    let right = count(practice.right_picks(), "right pick");
    let wrong = count(practice.wrong_picks, "wrong one");
    page.verdict(
        true,
        "The input is accepted",
        format!(", after {right} and {wrong}."),
    );
}

fn obstacle(page: &Page, practice: &Practice) -> String {
    if practice.table().is_none() {
        return "no choice of moves leads to accept".into();
    }
    let state = lr_words::state_number(page, practice.state());
    format!(
        "{} is blank",
        lr_words::cell_name(page.grammar, state, practice.lookahead())
    )
}

pub fn write_rejected(page: &mut Page, practice: &Practice, is_sentence: bool) {
    let mut rest = format!(": {}.", obstacle(page, practice));
    if is_sentence {
        rest +=
            " It is in the language, but precedence took an action that it needs out of the table.";
    }
    page.verdict(false, "The input is rejected", rest);
}

pub fn write_dead_end(page: &mut Page, practice: &Practice) {
    let obstacle = obstacle(page, practice);
    page.say(format!(
        "A dead end: {obstacle}. Type undo, back to a conflict, and try its other move."
    ));
}
