//! `why … action`: the reason for one cell of an LR table, or for each of a row.

use super::lr;
use super::outcome::Found;
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::wording::code;
use crate::explain::Contexts;
use crate::explain::lr::{CellExplainer, CellWhy};
use crate::grammar::Id;
use crate::output::report::lr::{Prose, cell_report, row_report};
use crate::parsing::lr::{Kind, StateId, Table};

struct Reasons {
    table: Table,
    state: StateId,
    cells: Vec<CellWhy>,
    is_row: bool,
}

pub fn run(
    kind: Option<Kind>,
    state: &str,
    column: Option<&str>,
    subject: &Subject,
    notes: &mut Notes,
) -> Result<Found> {
    let grammar = subject.grammar();
    let table = lr::table(kind, subject, notes)?;
    let state = state_named(state, &table, subject.settings.first_state())?;
    let contexts = Contexts::new(&subject.analysis);
    let mut explainer = CellExplainer::new(&contexts, &table);
    let cells = match column {
        None => explainer.row(state),
        Some(name) => {
            let symbol = grammar.find_symbol(name);
            let symbol = symbol.ok_or_else(|| grammar.lacks(name, "symbol", grammar.symbols()))?;
            vec![explainer.cell(state, symbol)]
        }
    };
    let is_filled = cells.iter().any(|why| !why.holds.is_empty());
    Ok(Found::new(
        is_filled,
        Reasons {
            table,
            state,
            cells,
            is_row: column.is_none(),
        },
    ))
}

/// `2` or `I2`, as the course counts.
fn state_named(name: &str, table: &Table, first: usize) -> Result<StateId> {
    let last = first + table.state_count() - 1;
    match name
        .strip_prefix(['I', 'i'])
        .unwrap_or(name)
        .parse::<usize>()
    {
        Ok(number) if (first..=last).contains(&number) => Ok(StateId::new(number - first)),
        _ => {
            let message = format!(
                "the {} table has no state {}",
                table.kind.title(),
                code(name)
            );
            let help = format!(
                "give a number from {first} to {last}, and then the column: `action {last} TOKEN`"
            );
            Err(Diagnostic::error(Code::Usage, message).help(help))
        }
    }
}

impl Findings for Reasons {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        let prose = Prose {
            grammar: subject.grammar(),
            table: &self.table,
            first_state: subject.settings.first_state(),
        };
        if self.is_row {
            presenter.show(&row_report(prose, self.state, &self.cells))
        } else {
            presenter.show(&cell_report(prose, &self.cells[0]))
        }
    }
}
