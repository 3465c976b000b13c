//! A derivation as its sentential forms, one row for each step.

use crate::base::wording::count;
use crate::grammar::{ProductionId, Symbol};
use crate::output::document::{Block, Column, Phrase, Piece, Role, Table};
use crate::output::report::Page;
use crate::output::report::page::{LONGEST, shortened};
use crate::parsing::general::forms::Side;

/// A long form is shown around the nonterminal that is rewritten next.
const PASSED_SHOWN: usize = LONGEST / 4;
const SYMBOLS_SHOWN: usize = LONGEST / 2;

pub fn write(page: &mut Page, steps: &[ProductionId], side: Side, most: usize) {
    let grammar = page.grammar;
    // The terminals between the side and the next nonterminal; and the rest of the form, with that nonterminal last.
    let mut passed: Vec<Symbol> = Vec::new();
    let mut pending: Vec<Symbol> = vec![grammar.start.into()];
    let mut table = Table::listing(vec![Column::left(""); 3], []);
    table.rows.push(vec![
        Phrase::default(),
        page.symbol(grammar.start).into(),
        Phrase::default(),
    ]);
    for &production in steps.iter().take(most) {
        let body = grammar.body(production);
        pending.pop();
        match side {
            Side::Leftmost => pending.extend(body.iter().rev()),
            Side::Rightmost => pending.extend(body),
        }
        while let Some(terminal) = pending.pop_if(|next| next.terminal().is_some()) {
            passed.push(terminal);
        }
        let by = Phrase::of(Role::Faint, format!("by {}: ", production.number()));
        table.rows.push(vec![
            Phrase::plain("⇒"),
            form(page, &passed, &pending, side),
            by.and(page.rule(production)),
        ]);
    }
    page.heading(match side {
        Side::Leftmost => "Leftmost derivation",
        Side::Rightmost => "Rightmost derivation",
    });
    page.push(Block::Table(table));
    if steps.len() > most {
        let rest = count(steps.len() - most, "step");
        page.say_the_rest_is_left_out(&rest);
    }
}

fn form(page: &Page, passed: &[Symbol], pending: &[Symbol], side: Side) -> Phrase {
    let hidden = passed.len().saturating_sub(PASSED_SHOWN);
    let mut pieces = Vec::new();
    if hidden > 0 {
        pieces.push(Piece::new(Role::Faint, "…"));
    }
    let symbols = passed[hidden..].iter().chain(pending.iter().rev());
    pieces.extend(shortened(
        symbols.map(|&symbol| page.symbol(symbol)),
        SYMBOLS_SHOWN,
    ));
    if side == Side::Rightmost {
        pieces.reverse();
    }
    page.string(pieces)
}
