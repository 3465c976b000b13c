//! What the student sees at each turn of practice.

use super::page::{number, shortened};
use super::{Page, reasons};
use crate::base::wording::{code, count};
use crate::course::practice::ll::{Practice, Reply};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::output::document::{Block, Column, Phrase, Role, Table};

/// Only the top of a deep stack matters to the next pick.
const STACK_SHOWN: usize = 40;

pub fn write_opening(page: &mut Page) {
    page.say("Pick each production by its number. You can also type hint, undo or quit.");
}

pub fn write_state(page: &mut Page, practice: &Practice) {
    let top_first = practice
        .stack
        .iter()
        .rev()
        .map(|&symbol| page.symbol(symbol));
    let mut stack = shortened(top_first, STACK_SHOWN);
    if page.look.top_on_right {
        stack.reverse();
    }
    let rows = [
        vec![Phrase::of(Role::Strong, "Stack"), Phrase::spaced(stack)],
        vec![
            Phrase::of(Role::Strong, "Input"),
            terminals(page, practice.rest()),
        ],
    ];
    page.push(Block::Table(Table::listing(
        vec![Column::left(""); 2],
        rows,
    )));
}

pub fn write_choices(page: &mut Page, head: Nonterminal) {
    let mut rows = Vec::new();
    for &production in page.grammar.alternatives(head) {
        rows.push(vec![number(production.number()), page.rule(production)]);
    }
    page.push(Block::Table(Table::listing(
        vec![Column::right(""), Column::left("")],
        rows,
    )));
}

pub fn write_reply(page: &mut Page, reply: &Reply) {
    let grammar = page.grammar;
    match *reply {
        Reply::Right { production, ref matched } => write_right_pick(page, production, matched),
        Reply::OtherHead { production, top } => page.say(format!(
            "No: {} does not replace {}, which is on top of the stack.",
            code(grammar.rule(production)),
            grammar.quote(top)
        )),
        Reply::NotSelected(ref why) => {
            page.say(format!("No: {}", reasons::paragraph(grammar, why)));
        }
        Reply::UnknownProduction(ref text) => page.say(format!(
            "{} is not a production. Type a number from the list, or hint, undo or quit.",
            code(text)
        )),
        Reply::InFirst { head, lookahead } => page.say(format!(
            "{} is in FIRST({}). Which body can start with it?",
            grammar.quote(lookahead),
            grammar.name(head)
        )),
        Reply::InFollow { head, lookahead } => page.say(format!(
            "{} is not in FIRST({name}), but it is in FOLLOW({name}). Which body lets {name} vanish?",
            grammar.quote(lookahead),
            name = grammar.name(head)
        )),
        Reply::Undone(production) => page.say(format!("{} is taken back.", code(grammar.rule(production)))),
        Reply::NothingToUndo => page.say("There is nothing to undo."),
    }
}

fn write_right_pick(page: &mut Page, production: ProductionId, matched: &[Terminal]) {
    let mut line = Phrase::of(Role::Good, "Yes")
        .text(": ")
        .and(page.rule(production));
    if !matched.is_empty() {
        line = line.text(", then match ").and(terminals(page, matched));
    }
    page.push(Block::Paragraph(line));
}

pub fn write_accepted(page: &mut Page, practice: &Practice) {
    let right = count(practice.picks.len(), "right pick");
    let wrong = count(practice.wrong_picks, "wrong one");
    page.verdict(
        true,
        "The input is accepted",
        format!(", after {right} and {wrong}."),
    );
}

pub fn write_rejected(page: &mut Page, top: Symbol, lookahead: Terminal) {
    let obstacle = obstacle(page.grammar, top, lookahead);
    page.verdict(false, "The input is rejected", format!(": {obstacle}."));
}

/// The parse is stuck, though the input is in the language.
pub fn write_dead_end(page: &mut Page, top: Symbol, lookahead: Terminal) {
    let obstacle = obstacle(page.grammar, top, lookahead);
    page.say(format!(
        "A dead end: {obstacle}. At a conflict another production was the one; type undo."
    ));
}

pub fn write_stopped(page: &mut Page) {
    page.say("Stopped before the end of the parse.");
}

fn obstacle(grammar: &Grammar, top: Symbol, lookahead: Terminal) -> String {
    match top {
        Symbol::Nonterminal(head) => format!("{} is blank", grammar.cell_name(head, lookahead)),
        Symbol::Terminal(terminal) => format!(
            "the stack has {} on top, and the input has {}",
            grammar.quote(terminal),
            grammar.quote(lookahead)
        ),
    }
}

fn terminals(page: &Page, terminals: &[Terminal]) -> Phrase {
    page.string(terminals.iter().map(|&terminal| page.symbol(terminal)))
}
