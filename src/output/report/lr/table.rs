//! ACTION and GOTO, side by side.

use std::ops::Range;

use serde::{Serialize, Serializer};

use super::cell_reasons::make_selectable;
use crate::base::advice::Advice;
use crate::base::limits::Limit;
use crate::base::wording::count;
use crate::grammar::{Grammar, Id, Nonterminal, Symbol};
use crate::output::document::{Block, Group, Matrix, MatrixCell, Phrase, Role};
use crate::output::report::lr_words as words;
use crate::output::report::page::all_rows;
use crate::output::report::{Name, Page};
use crate::parsing::lr::{Rule, StateId, Table};

/// A table may have this many filled cells for each row of a listing that was asked for.
const CELLS_PER_ROW: usize = 10;

/// The filled cells of ACTION. They are made as they are written, since a real language has a million.
pub struct ActionView<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
}

#[derive(Serialize)]
struct CellView<'a> {
    state: usize,
    lookahead: Name<'a>,
    actions: Vec<String>,
}

impl<'a> ActionView<'a> {
    pub fn new(
        grammar: &'a Grammar,
        table: &'a Table,
        in_full: bool,
    ) -> Result<ActionView<'a>, Limit> {
        if in_full {
            grammar.limits.listed_entries.check(entry_count(table))?;
        }
        Ok(ActionView { grammar, table })
    }

    fn row(&self, state: StateId) -> Vec<CellView<'a>> {
        let mut cells = Vec::new();
        for entries in self.table.row(state).chunk_by(|a, b| a.0 == b.0) {
            let actions = entries
                .iter()
                .map(|&(_, action)| words::short_action(action, 0));
            cells.push(CellView {
                state: state.index(),
                lookahead: Name::of(self.grammar, entries[0].0),
                actions: actions.collect(),
            });
        }
        cells
    }
}

impl Serialize for ActionView<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let states = self.table.automaton.states.ids();
        serializer.collect_seq(states.flat_map(|state| self.row(state)))
    }
}

fn entry_count(table: &Table) -> usize {
    let mut entries = 0;
    for (id, state) in table.automaton.states.iter() {
        entries += state.transitions.len();
        for (_, lookaheads) in table.reductions(id) {
            entries += lookaheads.len();
        }
    }
    entries
}

/// `rows` is the most rows of a listing. A table that is larger than that allows is only described.
pub fn write(page: &mut Page, table: &Table, rows: usize) {
    page.heading(format!("{} table", table.kind.title()));
    let entries = entry_count(table);
    if entries > rows.saturating_mul(CELLS_PER_ROW) {
        let size = format!(
            "It has {} in {}, which is too many to show. ",
            count(entries, "action"),
            count(table.state_count(), "row")
        );
        let most = count(
            page.grammar.limits.trace_rows.most * CELLS_PER_ROW,
            "action",
        );
        let one_row = if page.has_engine() {
            "selecting a state's name".into()
        } else {
            format!("`{} action STATE`", page.command("why"))
        };
        page.say(Advice::of(size, all_rows()).then(&format!(
            " shows up to {most}, and {one_row} shows one row."
        )));
        return;
    }
    let mut matrix = matrix(page, table);
    make_selectable(page, table, &goto_columns(page.grammar, table), &mut matrix);
    page.push(Block::Matrix(matrix));
}

/// GOTO has no column for the head of production 0.
pub fn goto_columns(grammar: &Grammar, table: &Table) -> Vec<Nonterminal> {
    let own_start = table
        .augmented
        .written(Rule::START)
        .map(|production| grammar.head(production));
    let heads = grammar.nonterminals();
    heads.filter(|&head| Some(head) != own_start).collect()
}

/// The headings over a table's two parts. GOTO's columns go on from ACTION's, up to `end`.
pub fn action_and_goto(action: Range<usize>, end: usize) -> Vec<Group> {
    let goto = action.end..end;
    vec![
        Group {
            title: "ACTION",
            columns: action,
        },
        Group {
            title: "GOTO",
            columns: goto,
        },
    ]
}

fn matrix(page: &Page, table: &Table) -> Matrix {
    let grammar = page.grammar;
    let heads = goto_columns(grammar, table);
    let mut columns: Vec<Phrase> = grammar
        .lookaheads()
        .map(|t| page.symbol(t).into())
        .collect();
    let action_width = columns.len();
    columns.extend(heads.iter().map(|&head| Phrase::from(page.symbol(head))));

    let mut rows = Vec::new();
    let mut cells = Vec::new();
    for (id, state) in table.automaton.states.iter() {
        rows.push(Phrase::plain(words::state_number(page, id).to_string()));
        for entries in table.row(id).chunk_by(|a, b| a.0 == b.0) {
            let first_state = page.look.first_state;
            let actions: Vec<String> = entries
                .iter()
                .map(|&(_, action)| words::short_action(action, first_state))
                .collect();
            let is_conflict = actions.len() > 1;
            let text = Phrase::plain(actions.join("/"))
                .then(Role::Bad, if is_conflict { " (!)" } else { "" });
            cells.push(MatrixCell {
                alarming: is_conflict,
                ..MatrixCell::new(id.index(), entries[0].0.index(), text)
            });
        }
        let first_goto = cells.len();
        for &(symbol, target) in &state.transitions {
            if let Symbol::Nonterminal(head) = symbol {
                let column = action_width + heads.partition_point(|&other| other < head);
                let text = Phrase::plain(words::state_number(page, target).to_string());
                cells.push(MatrixCell::new(id.index(), column, text));
            }
        }
        cells[first_goto..].sort_by_key(|cell| cell.column);
    }
    Matrix {
        rows,
        columns,
        cells,
        groups: action_and_goto(0..action_width, action_width + heads.len()),
        titles: ["State", "On", "ACTION or GOTO"],
    }
}
