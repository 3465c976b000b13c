//! An LR table's conflicts: those that precedence settled, and those that are left.

use serde::Serialize;

use super::advice::Adviser;
use super::conflict_message::MessageWriter;
use super::prose::{Prose, conflict_kind, early_accept, some_of};
use super::settled;
use crate::analysis::Analysis;
use crate::base::advice::Advice;
use crate::base::diagnostic::Result;
use crate::base::wording::{agree, count};
use crate::explain::Contexts;
use crate::explain::lr::{ConflictExplainer, Explained, Origin, accepts_early};
use crate::grammar::{Grammar, Id, ProductionId};
use crate::output::document::{self, Block, Column, Phrase};
use crate::output::report::conflict_view::WitnessView;
use crate::output::report::lr_words as words;
use crate::output::report::page::as_json;
use crate::output::report::witness_trees::{PAIRS_ON_PAPER, WitnessTrees};
use crate::output::report::{Name, Page};
use crate::parsing::lr::{Cell, Kind, Settled, Table};

/// After this many messages, the others get a line each, up to `LINES_SHOWN`.
const MESSAGES_SHOWN: usize = 10;
const LINES_SHOWN: usize = 30;

#[derive(Serialize)]
pub struct ConflictView<'a> {
    state: usize,
    lookahead: Name<'a>,
    actions: Vec<String>,
    kind: &'static str,
    settled: Option<Settled>,
    gone_with: Option<Kind>,
    examples: Vec<ExampleView<'a>>,
    ambiguous: Option<WitnessView<'a>>,
    /// Whether `gone_with` and `examples` are complete. They are not if nobody asked, or a budget ran out.
    explained: bool,
}

#[derive(Serialize)]
struct ExampleView<'a> {
    action: String,
    tokens: Vec<Name<'a>>,
    position: usize,
    derivation: Vec<ProductionId>,
}

impl<'a> ConflictView<'a> {
    fn bare(grammar: &'a Grammar, cell: &Cell) -> ConflictView<'a> {
        let actions = cell
            .actions
            .iter()
            .map(|&action| words::short_action(action, 0));
        ConflictView {
            state: cell.state.index(),
            lookahead: Name::of(grammar, cell.lookahead),
            actions: actions.collect(),
            kind: conflict_kind(&cell.actions),
            settled: cell.settled,
            gone_with: None,
            examples: Vec::new(),
            ambiguous: None,
            explained: false,
        }
    }

    fn add(&mut self, grammar: &'a Grammar, explained: Explained) {
        self.gone_with = explained.origin.gone_with();
        self.explained =
            explained.examples.is_ok() && !matches!(explained.origin, Origin::Unknown(_));
        if let Ok(Some(witness)) = &explained.ambiguous {
            self.ambiguous = Some(WitnessView::new(grammar, witness));
        }
        for example in explained.examples.unwrap_or_default() {
            self.examples.push(ExampleView {
                action: words::short_action(example.action, 0),
                tokens: Name::all(grammar, example.derivation.tokens),
                position: example.position,
                derivation: example.derivation.steps,
            });
        }
    }
}

/// The searches are made only if `explains`.
pub fn views<'a>(
    analysis: &'a Analysis,
    table: &'a Table,
    explains: bool,
) -> Vec<ConflictView<'a>> {
    let (grammar, cells) = (&analysis.grammar, &table.conflicts);
    let mut views: Vec<_> = cells
        .iter()
        .map(|cell| ConflictView::bare(grammar, cell))
        .collect();
    if !explains || cells.is_empty() {
        return views;
    }
    let contexts = Contexts::new(analysis);
    let mut explainer = ConflictExplainer::new(&contexts, table);
    // Those that a document shows come first, so that the budgets leave them the same evidence in every format.
    let groups = explainer.groups();
    let mut order: Vec<usize> = groups.iter().map(|group| group[0]).collect();
    order.extend(groups.iter().flat_map(|group| &group[1..]));
    order.extend((0..cells.len()).filter(|&index| cells[index].settled.is_some()));
    for index in order {
        views[index].add(grammar, explainer.explain(&cells[index]));
    }
    views
}

pub fn write(page: &mut Page, table: &Table) -> Result<()> {
    if let Some(state) = accepts_early(table) {
        page.say(early_accept(Prose::of(page, table), state));
    }
    settled::write(page, table);
    if !table.has_unsettled() {
        return Ok(());
    }
    page.heading("Conflicts");
    let contexts = Contexts::new(page.analysis);
    let mut explainer = ConflictExplainer::new(&contexts, table);
    let mut groups: Vec<Vec<&Cell>> = Vec::new();
    for group in explainer.groups() {
        groups.push(group.iter().map(|&index| &table.conflicts[index]).collect());
    }
    let writer = MessageWriter {
        prose: Prose::of(page, table),
        analysis: page.analysis,
        adviser: Adviser {
            grammar: page.grammar,
            lr_command: page.command("lr"),
            cure: explainer.cure(),
        },
    };
    let mut trees = WitnessTrees::new(page, PAIRS_ON_PAPER);
    let (shown, others) = groups.split_at(groups.len().min(MESSAGES_SHOWN));
    for cells in shown {
        let explained = explainer.explain(cells[0]);
        page.push(Block::Message(writer.message(cells, &explained)));
        if let Ok(Some(witness)) = &explained.ambiguous {
            trees.write(page, witness)?;
        }
    }
    if !others.is_empty() {
        summarise(page, table, others);
    }
    Ok(())
}

fn summarise(page: &mut Page, table: &Table, groups: &[Vec<&Cell>]) {
    let prose = Prose::of(page, table);
    let cells: usize = groups.iter().map(Vec::len).sum();
    let one_cell = if page.has_engine() {
        "Selecting a cell explains it".into()
    } else {
        format!(
            "`{} action STATE TOKEN --with {}` explains one cell",
            page.command("why"),
            table.kind.name()
        )
    };
    let words = format!(
        "{} {} not explained above. {one_cell}, and ",
        count(cells, "more conflict"),
        agree(cells, "is", "are")
    );
    page.say(Advice::of(words, as_json()).then(" has every conflict."));
    let mut rows = Vec::new();
    for cells in groups.iter().take(LINES_SHOWN) {
        let places = cells
            .iter()
            .map(|cell| prose.cell(cell.state, cell.lookahead));
        rows.push(vec![
            Phrase::plain(conflict_kind(&cells[0].actions)),
            Phrase::plain(some_of(places, "more cell")),
        ]);
    }
    if groups.len() > LINES_SHOWN {
        rows.push(vec![Phrase::plain("…"), Phrase::default()]);
    }
    let columns = vec![Column::left(""), Column::hanging("")];
    page.push(Block::Table(document::Table::listing(columns, rows)));
}
