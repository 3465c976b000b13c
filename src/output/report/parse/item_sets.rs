//! Earley's item sets as a table: each item with its origin and its reason.

use super::steps::STACK_SHOWN;
use super::view::ParseView;
use crate::grammar::{Symbol, primed};
use crate::output::document::{Column, Cue, Phrase, Piece, Role, Table};
use crate::output::report::Page;
use crate::output::report::page::number;
use crate::parsing::trace::{FoundItem, Reason, Step};

const ITEM_COLUMN: usize = 2;

pub fn table(view: &ParseView, page: &Page, steps: &[Step<FoundItem>]) -> Table {
    let grammar = page.grammar;
    let goal = grammar.goal();
    let is_taken = |name: &str| grammar.find_symbol(name).is_some();
    let goal_name = primed(grammar.bare_name(grammar.start), 0, is_taken);
    let columns = vec![
        Column::left("Set"),
        Column::right(""),
        Column::left("Item"),
        Column::right("Origin"),
        Column::left("Reason"),
    ];
    let mut table = Table::ruled(columns, []);
    for (index, step) in steps.iter().enumerate() {
        let item = step.action.item;
        let (head, body) = match item.production {
            Some(production) => (
                page.symbol(grammar.head(production)),
                grammar.body(production),
            ),
            None => (Piece::new(Role::Nonterminal, &goal_name), &goal[..]),
        };
        let (before, after) = body.split_at(item.dot as usize);
        let opens_a_set = index == 0 || steps[index - 1].position != step.position;
        table.rows.push(vec![
            if opens_a_set {
                set_name(view, page, step.position)
            } else {
                Phrase::default()
            },
            number(index + 1),
            Phrase::from(head)
                .text(" → ")
                .and(dotted(page, before, after)),
            Phrase::plain(item.origin.to_string()),
            reason(page, step.action, before),
        ]);
    }
    table
}

/// Each step lights the tokens that its item covers, and the rows that it comes from.
pub fn cues(steps: &[Step<FoundItem>], table: &Table) -> Vec<Cue> {
    let mut cues = Vec::new();
    for (step, row) in steps.iter().zip(table.rows.iter()) {
        let sources = match step.action.reason {
            Reason::Start => Vec::new(),
            Reason::Predict(from) | Reason::Scan(from) | Reason::Nullable(from) => vec![from],
            Reason::Complete { waiting, finished } => vec![waiting, finished],
        };
        let origin = step.action.item.origin as usize;
        cues.push(Cue {
            read: origin,
            tokens: origin..step.position,
            stack: vec![row[ITEM_COLUMN].clone()],
            rows: sources.into_iter().map(|row| row as usize).collect(),
            ..Cue::default()
        });
    }
    cues
}

fn set_name(view: &ParseView, page: &Page, set: usize) -> Phrase {
    let name = Phrase::of(Role::Strong, format!("S{set}"));
    if set == 0 {
        return name;
    }
    name.text(", after ").and(view.token(page, set - 1))
}

/// In a very long body, the symbols near the dot are the ones to keep.
fn dotted(page: &Page, before: &[Symbol], after: &[Symbol]) -> Phrase {
    let near = &before[before.len().saturating_sub(STACK_SHOWN)..];
    let before = near.iter().map(|&symbol| page.symbol(symbol));
    let after = after.iter().map(|&symbol| page.symbol(symbol));
    page.string(before.chain([Piece::new(Role::Strong, "•")]).chain(after))
}

fn reason(page: &Page, found: FoundItem, before_dot: &[Symbol]) -> Phrase {
    let passed = || page.symbol(before_dot[before_dot.len() - 1]);
    match found.reason {
        Reason::Start => Phrase::plain("start"),
        Reason::Predict(by) => Phrase::plain(format!("predict from {}", by + 1)),
        Reason::Scan(from) => {
            let scan = Phrase::plain("scan ").and(passed());
            match found.item.production {
                Some(_) => scan.text(format!(" from {}", from + 1)),
                None => scan
                    .text(format!(" from {}: ", from + 1))
                    .then(Role::Good, "accept"),
            }
        }
        Reason::Complete { waiting, finished } => {
            Phrase::plain(format!("complete {} by {}", waiting + 1, finished + 1))
        }
        Reason::Nullable(from) => Phrase::plain(format!("complete {}: ", from + 1))
            .and(passed())
            .text(" is nullable"),
    }
}
