//! An empty grid, or writing space, for one question. Its size must not give the answer away.

use crate::course::assignment::Ask;
use crate::course::solution::Solution;
use crate::output::document::{Block, Column, Phrase, Table};
use crate::output::report::page::number;
use crate::output::report::{Medium, Page, lr};
use crate::parsing::lr::Rule;

/// A grid has a multiple of this many rows, and always one to spare.
const ROW_STEP: usize = 5;
/// Nobody fills in more rows, or more columns, by hand.
const MOST_ROWS: usize = 100;
const MOST_COLUMNS: usize = 30;

/// In characters: a page, the room that a rule between cells takes, and the narrowest cell.
const PAGE_WIDTH: usize = 70;
const RULE_WIDTH: usize = 3;
const NARROWEST: usize = 3;

/// No format drops this kind of space.
const HARD_SPACE: &str = "\u{a0}";

pub fn write(page: &mut Page, solution: &Solution) {
    let is_own = solution.task.on_rewrite;
    let states = solution
        .table
        .as_ref()
        .map_or(0, |table| table.state_count());
    let steps = solution
        .run
        .as_ref()
        .map_or(0, |run| run.trace.count().total);
    let forms = solution.run.as_ref().map_or(0, |run| run.derivation.len());
    match solution.task.ask {
        Ask::Nullable => space(page, "Nullable:", 1),
        Ask::Ll1 => space(page, "LL(1):", 1),
        Ask::Class(kind) => space(page, &format!("{}:", kind.title()), 1),
        Ask::First => grid(page, "", heads(page, is_own), vec![Column::left("FIRST")]),
        Ask::Follow => grid(page, "", heads(page, is_own), vec![Column::left("FOLLOW")]),
        Ask::Predict => grid(
            page,
            "Production",
            rules(page, is_own),
            vec![Column::left("PREDICT")],
        ),
        Ask::Table(None) => grid(page, "", heads(page, is_own), lookaheads(page)),
        Ask::Table(Some(_)) => lr_table(page, solution, states),
        Ask::Items(_) => space(page, "I0:", 2 * rounded_up(states)),
        Ask::Derivation => space(page, "Leftmost derivation:", rounded_up(forms / 2)),
        Ask::Rightmost => space(page, "Rightmost derivation:", rounded_up(forms / 2)),
        Ask::Trace(_) => {
            let labels = (1..=rounded_up(steps)).map(number).collect();
            grid(
                page,
                "",
                labels,
                ["Stack", "Input", "Action"].map(Column::left).into(),
            );
        }
        Ask::Cyk => triangle(page, solution),
        Ask::Rewrite(_) | Ask::Design(_) => space(page, "Rewritten:", 2 * ROW_STEP),
    }
}

fn rounded_up(rows: usize) -> usize {
    usize::min((rows + 1).next_multiple_of(ROW_STEP), MOST_ROWS)
}

/// Text and Markdown are typed into, and grow as they must.
fn is_printed(page: &Page) -> bool {
    page.look.medium != Medium::Paper
}

fn space(page: &mut Page, label: &str, lines: usize) {
    let mut phrase = Phrase::plain(label);
    if is_printed(page) {
        phrase = phrase.text(format!("\n{HARD_SPACE}").repeat(lines));
    }
    page.push(Block::Paragraph(phrase));
}

/// The rows of a student's own grammar are theirs to name.
fn heads(page: &Page, is_own: bool) -> Vec<Phrase> {
    let heads = page.grammar.nonterminals();
    if is_own {
        return vec![Phrase::plain(HARD_SPACE.repeat(2 * NARROWEST)); rounded_up(2 * heads.len())];
    }
    heads.map(|head| page.symbol(head).into()).collect()
}

fn rules(page: &Page, is_own: bool) -> Vec<Phrase> {
    let productions = page.grammar.productions.ids();
    if is_own {
        return vec![
            Phrase::plain(HARD_SPACE.repeat(PAGE_WIDTH / 3));
            rounded_up(2 * productions.len())
        ];
    }
    productions
        .map(|production| page.rule(production))
        .collect()
}

fn titled(title: impl Into<Phrase>) -> Column {
    Column {
        title: title.into(),
        ..Column::left("")
    }
}

fn lookaheads(page: &Page) -> Vec<Column> {
    let terminals = page.grammar.lookaheads();
    terminals
        .map(|terminal| titled(page.symbol(terminal)))
        .collect()
}

fn grid(page: &mut Page, corner: &str, labels: Vec<Phrase>, columns: Vec<Column>) {
    match empty_table(corner, labels, columns) {
        Some(table) => page.push(Block::Table(table)),
        None => page.say("Answer on a sheet of your own."),
    }
}

/// The columns share what the labels leave of the page.
fn empty_table(corner: &str, labels: Vec<Phrase>, mut columns: Vec<Column>) -> Option<Table> {
    if labels.len() > MOST_ROWS || columns.len() > MOST_COLUMNS {
        return None;
    }
    let widest = labels
        .iter()
        .map(|label| label.to_string().chars().count())
        .max();
    let taken = widest.unwrap_or(0).max(corner.len()) + RULE_WIDTH;
    let share = PAGE_WIDTH.saturating_sub(taken) / columns.len().max(1);
    let cell = Phrase::plain(HARD_SPACE.repeat(share.saturating_sub(RULE_WIDTH).max(NARROWEST)));
    let mut rows = Vec::new();
    for label in labels {
        let mut row = vec![cell.clone(); columns.len()];
        row.insert(0, label);
        rows.push(row);
    }
    columns.insert(0, Column::left(corner));
    Some(Table {
        is_form: true,
        ..Table::ruled(columns, rows)
    })
}

fn lr_table(page: &mut Page, solution: &Solution, states: usize) {
    let mut columns = lookaheads(page);
    let first_goto = 1 + columns.len();
    match &solution.table {
        Some(table) if !solution.task.on_rewrite => {
            if table.augmented.written(Rule::START).is_some() {
                page.say("In reductions, count the productions from 0.");
            }
            for head in lr::table::goto_columns(page.grammar, table) {
                columns.push(titled(page.symbol(head)));
            }
        }
        _ => columns.extend(heads(page, true).into_iter().map(titled)),
    }
    let end = 1 + columns.len();
    let labels = (0..rounded_up(states)).map(|state| number(state + page.look.first_state));
    let Some(mut table) = empty_table("State", labels.collect(), columns) else {
        return page.say("Answer on a sheet of your own.");
    };
    table.groups = lr::table::action_and_goto(1..first_goto, end);
    page.push(Block::Table(table));
}

/// A row for each length, the longest first, and a column for each start.
fn triangle(page: &mut Page, solution: &Solution) {
    let triangle = solution.run.as_ref().and_then(|run| run.triangle.as_ref());
    let Some(size) = triangle.map(|triangle| triangle.size()) else {
        return space(page, "CYK triangle:", 2 * ROW_STEP);
    };
    page.say("The cell in column i and row n is for the n tokens from token i on.");
    let columns = (1..=size).map(|start| Column::left(&start.to_string()));
    grid(
        page,
        "Length",
        (1..=size).rev().map(number).collect(),
        columns.collect(),
    );
}
