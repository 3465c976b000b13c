//! The item sets, each with its kernel set apart and the way on from each item.

use indexmap::IndexMap;
use serde::Serialize;

use super::automaton::is_in_conflict;
use crate::analysis::Analysis;
use crate::base::advice::{Advice, Deed, Offer};
use crate::base::limits::Limit;
use crate::base::wording::{agree, count, listed};
use crate::grammar::{ById, Id, Symbol};
use crate::output::document::{self, Block, Column, Phrase, Piece, Role};
use crate::output::report::lr_words as words;
use crate::output::report::page::{all_rows, shortened};
use crate::output::report::{Medium, Name, Page, selectable};
use crate::parsing::lr::{self, Item, ItemSets, Kind, Rule, StateId, Table};

/// A larger automaton is not one whose LR(1) states anybody merges by hand.
const MOST_STATES_TO_MERGE: usize = 100;

/// An item of a real language can have hundreds of lookaheads.
const LOOKAHEADS_SHOWN: usize = 30;

#[derive(Serialize)]
pub struct StateView<'a> {
    #[serde(skip)]
    pub id: StateId,
    pub items: Vec<ItemView<'a>>,
    transitions: IndexMap<&'a str, usize>,
    /// For LALR(1), the canonical LR(1) states with this core.
    #[serde(skip_serializing_if = "Option::is_none")]
    merged: Option<Vec<usize>>,
}

#[derive(Serialize)]
pub struct ItemView<'a> {
    production: usize,
    dot: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lookaheads: Option<Vec<Name<'a>>>,
    #[serde(skip)]
    pub item: Item,
    #[serde(skip)]
    pub is_kernel: bool,
}

/// The states in order, until they have more than `most_items` between them.
pub fn views<'a>(
    analysis: &'a Analysis,
    table: &Table,
    most_items: Option<usize>,
) -> Result<Vec<StateView<'a>>, Limit> {
    let grammar = &analysis.grammar;
    let augmented = &table.augmented;
    let mut merged = merged_states(analysis, table);
    let mut item_sets = ItemSets::new(analysis, table)?;
    let mut room = grammar.limits.listed_entries.budget();
    let mut item_count = 0;
    let mut views = Vec::new();
    for (id, state) in table.automaton.states.iter() {
        if most_items.is_some_and(|most| item_count >= most) {
            break;
        }
        let mut items = Vec::new();
        for each in item_sets.of(id)? {
            let most_names = if most_items.is_some() {
                LOOKAHEADS_SHOWN + 1
            } else {
                usize::MAX
            };
            let lookaheads = each
                .lookaheads
                .map(|set| Name::all(grammar, set.iter().take(most_names)));
            room.spend(1 + lookaheads.as_ref().map_or(0, Vec::len))?;
            items.push(ItemView {
                production: augmented.rule(each.item).index(),
                dot: augmented.dot(each.item),
                lookaheads,
                item: each.item,
                is_kernel: each.is_kernel,
            });
        }
        item_count += items.len();
        let transitions = state.transitions.iter();
        views.push(StateView {
            id,
            items,
            transitions: transitions
                .map(|&(symbol, to)| (grammar.name(symbol), to.index()))
                .collect(),
            merged: merged
                .as_mut()
                .map(|merged| std::mem::take(&mut merged[id])),
        });
    }
    Ok(views)
}

/// For each state of a small LALR(1) table, the LR(1) states that it stands for.
fn merged_states(analysis: &Analysis, table: &Table) -> Option<ById<StateId, Vec<usize>>> {
    if table.kind != Kind::Lalr || table.state_count() > MOST_STATES_TO_MERGE {
        return None;
    }
    let canonical = table.by(analysis, Kind::Lr1).ok()?;
    let mut merged: ById<StateId, Vec<usize>> =
        table.automaton.states.ids().map(|_| Vec::new()).collect();
    for (state, &core) in lr::cores(&canonical.automaton, &table.automaton).iter() {
        merged[core].push(state.index());
    }
    Some(merged)
}

pub fn write(page: &mut Page, table: &Table, states: &[StateView]) {
    let has_lookaheads = table.kind.has_lookaheads();
    let mut columns = vec![
        Column::left("State"),
        Column::left("Part"),
        Column::hanging("Item"),
    ];
    if has_lookaheads {
        columns.push(Column::left("Lookaheads"));
    }
    columns.push(Column::hanging("Next"));

    let mut rows = Vec::new();
    for state in states {
        if !rows.is_empty() && page.look.medium != Medium::Spreadsheet {
            rows.push(vec![Phrase::default(); columns.len()]);
        }
        add_rows(page, table, state, &mut rows);
    }
    let kind = table.kind.of_items();
    page.heading(format!("{} item sets", kind.title()));
    let listing = document::Table::listing(columns, rows);
    page.push(Block::Table(document::Table {
        in_parts: true,
        ..listing
    }));

    let left_out = table.state_count() - states.len();
    if left_out > 0 {
        let rest = format!(
            "{} {} left out; ",
            count(left_out, "more state"),
            agree(left_out, "is", "are")
        );
        page.say(
            Advice::of(rest, all_rows().typed_as("a larger `--max-steps`")).then(" shows more."),
        );
    }
    say_what_is_merged(page, states);
}

fn add_rows(page: &mut Page, table: &Table, state: &StateView, rows: &mut Vec<Vec<Phrase>>) {
    // A spreadsheet's rows get sorted and filtered, so each must say where it belongs.
    let repeats = page.look.medium == Medium::Spreadsheet;
    let mut symbols_seen = Vec::new();
    for (place, item) in state.items.iter().enumerate() {
        let mut row = vec![Phrase::default(), Phrase::default()];
        if place == 0 || repeats {
            let number = words::state_number(page, state.id);
            let why = selectable::action(page, table.kind, number, None);
            let name = Piece::new(Role::Strong, words::state_name(page, state.id));
            row[0] = name.with_control(why).into();
        }
        if place == 0 || repeats || item.is_kernel != state.items[place - 1].is_kernel {
            row[1] = Phrase::of(
                Role::Faint,
                if item.is_kernel { "kernel" } else { "closure" },
            );
        }
        row.push(words::item(page, &table.augmented, item.item));
        if let Some(lookaheads) = &item.lookaheads {
            row.push(page.set(shortened(
                lookaheads.iter().map(Name::piece),
                LOOKAHEADS_SHOWN,
            )));
        }
        row.push(next(page, table, state.id, item.item, &mut symbols_seen));
        rows.push(row);
    }
}

/// The transition that an item is the first to call for, or what a finished one does.
fn next(page: &Page, table: &Table, state: StateId, item: Item, seen: &mut Vec<Symbol>) -> Phrase {
    let rule = table.augmented.rule(item);
    let mark = if is_in_conflict(table, state, item) {
        " (!)"
    } else {
        ""
    };
    let Some(symbol) = table.augmented.next(item) else {
        let action = if rule == Rule::START {
            Phrase::plain("accept")
        } else {
            Phrase::plain(format!("reduce {}", rule.index()))
        };
        return action.then(Role::Bad, mark);
    };
    match table.automaton.goto(state, symbol) {
        Some(target) if !seen.contains(&symbol) => {
            seen.push(symbol);
            let target = words::state_name(page, target);
            Phrase::plain("on ")
                .and(page.symbol(symbol))
                .text(format!(" go to {target}"))
                .then(Role::Bad, mark)
        }
        _ => Phrase::default(),
    }
}

fn say_what_is_merged(page: &mut Page, states: &[StateView]) {
    if states.iter().all(|state| state.merged.is_none()) {
        return;
    }
    let mut rows = Vec::new();
    for state in states {
        if let Some(merged) = &state.merged
            && merged.len() > 1
        {
            let names = merged
                .iter()
                .map(|&number| words::state_name(page, StateId::new(number)));
            rows.push(vec![
                Phrase::of(Role::Strong, words::state_name(page, state.id)),
                Phrase::plain(format!("merges {}", listed(names, "and"))),
            ]);
        }
    }
    if rows.is_empty() {
        page.say("No two canonical LR(1) states have the same core, so none are merged.");
    } else {
        let method = Some(Kind::Lr1.name());
        let canonical = Offer::new(
            "`--with lr1`",
            "the LR(1) automaton",
            Deed::BuildLr { method },
        );
        page.say(
            Advice::of("These states merge canonical LR(1) states, as ", canonical)
                .then(" numbers them:"),
        );
        let columns = vec![Column::left(""), Column::hanging("")];
        page.push(Block::Table(document::Table::listing(columns, rows)));
    }
}
