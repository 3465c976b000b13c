//! The LL(1) table, or the strong LL(k) table.

use indexmap::IndexMap;
use serde::Serialize;

use super::conflict_view::{CellView, ConflictView, ll1_verdict};
use super::page::LONGEST;
use super::{Page, Report, selectable};
use crate::analysis::Analysis;
use crate::base::diagnostic::Result;
use crate::base::wording::count;
use crate::explain::ll::causes;
use crate::explain::why::SetKind;
use crate::grammar::{Grammar, Id, Nonterminal, ProductionId, Symbol, Terminal};
use crate::output::document::{Block, Matrix, MatrixCell, Phrase, Role, Table};
use crate::parsing::ll::lookahead::{SetsK, has_useless_conflict};
use crate::parsing::ll::table::{self, Ll1};

/// The pieces at the front of `A → α` that only repeat the row's name: the head and the arrow.
const HEAD_AND_ARROW: usize = 2;
/// A grid repeats a production in each of its cells, so one with long bodies could fill the memory.
const MOST_GRID_SYMBOLS: usize = 200_000;

#[derive(Serialize)]
pub struct TableView<'a> {
    table: Vec<CellView<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    synch: Option<Vec<CellView<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    k: Option<usize>,
}

impl<'a> TableView<'a> {
    /// The strong LL(k) table if there is a `k`, else the LL(1) table.
    pub fn new(analysis: &'a Analysis, k: Option<usize>, synch: bool) -> Result<TableView<'a>> {
        let table = match k {
            None => ll1_cells(analysis)?,
            Some(k) => strong_cells(analysis, k)?,
        };
        let synch = if synch {
            Some(synch_cells(analysis)?)
        } else {
            None
        };
        Ok(TableView { table, synch, k })
    }

    pub fn write(&self, page: &mut Page) {
        let columns = self.columns(page);
        let mut cells: Vec<&CellView> = self.table.iter().collect();
        if let Some(synch) = &self.synch {
            cells.extend(synch);
            cells.sort_by_cached_key(|cell| (cell.nonterminal.symbol, lookahead_of(cell)));
        }
        match self.k {
            None => page.heading("LL(1) table"),
            Some(k) => page.heading(format!("Strong LL({k}) table")),
        }
        let heads = page.grammar.nonterminals();
        let mut matrix = Matrix {
            rows: heads.map(|head| page.symbol(head).into()).collect(),
            columns: columns.iter().map(|column| page.symbols(column)).collect(),
            cells: Vec::new(),
            groups: Vec::new(),
            titles: ["", "Lookahead", "Production"],
        };
        if matrix.is_vast() || self.symbol_count(page.grammar) > MOST_GRID_SYMBOLS {
            let list = self.list(page, &matrix, &cells, &columns);
            page.push(Block::Table(list));
            return;
        }
        for cell in cells {
            matrix.cells.push(self.matrix_cell(page, cell, &columns));
        }
        if self.k.is_none() {
            make_selectable(page, &mut matrix);
        }
        page.push(Block::Matrix(matrix));
    }

    /// How many symbols a grid would show.
    fn symbol_count(&self, grammar: &Grammar) -> usize {
        let productions = self.table.iter().flat_map(|cell| &cell.productions);
        productions
            .map(|&production| grammar.body(production).len().min(LONGEST))
            .sum()
    }

    /// The list that stands for a grid too large to show. Cells that share a line of it are worded only once.
    fn list(
        &self,
        page: &Page,
        blank: &Matrix,
        cells: &[&CellView],
        columns: &[Vec<Symbol>],
    ) -> Table {
        let mut list = blank.list();
        let separator = blank.title_separator();
        for row in cells.chunk_by(|a, b| a.nonterminal.symbol == b.nonterminal.symbol) {
            let mut alike: IndexMap<&[ProductionId], Vec<&CellView>> = IndexMap::new();
            for &cell in row {
                alike.entry(&cell.productions).or_default().push(cell);
            }
            for cells in alike.into_values() {
                let shown = self.matrix_cell(page, cells[0], columns);
                let lookaheads = cells.iter().map(|cell| page.symbols(&lookahead_of(cell)));
                list.rows.push(vec![
                    blank.rows[shown.row].clone(),
                    Phrase::joined(lookaheads, separator),
                    shown.phrase(),
                ]);
            }
        }
        list
    }

    /// In order. Most strings of k terminals select nothing, so only those that do get a column.
    fn columns(&self, page: &Page) -> Vec<Vec<Symbol>> {
        if self.k.is_none() {
            let lookaheads = page.grammar.lookaheads();
            return lookaheads.map(|terminal| vec![terminal.into()]).collect();
        }
        let mut columns: Vec<_> = self.table.iter().map(lookahead_of).collect();
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    fn matrix_cell(&self, page: &Page, cell: &CellView, columns: &[Vec<Symbol>]) -> MatrixCell {
        let row = cell.nonterminal.symbol;
        let head = row.nonterminal().expect("a row is a nonterminal");
        let lookahead = lookahead_of(cell);
        let mut lines = Vec::new();
        for &production in &cell.productions {
            if cell.is_conflict() {
                lines.push(page.rule(production).then(Role::Bad, " (!)"));
            } else {
                lines.push(page.rule(production));
            }
        }
        let mut repeated = HEAD_AND_ARROW;
        if cell.productions.is_empty() {
            lines.push(Phrase::of(Role::Faint, "synch"));
            repeated = 0;
        }
        MatrixCell {
            row: head.index(),
            column: columns.partition_point(|column| *column < lookahead),
            repeated,
            lines,
            alarming: cell.is_conflict(),
            numbers: cell
                .productions
                .iter()
                .map(|production| production.number())
                .collect(),
            control: None,
        }
    }
}

/// Only the cells of the LL(1) table can explain themselves.
fn make_selectable(page: &mut Page, matrix: &mut Matrix) {
    selectable::add_blanks(page, matrix);
    for cell in &mut matrix.cells {
        let (head, lookahead) = (Nonterminal::new(cell.row), Terminal::new(cell.column));
        cell.control = selectable::member(page, SetKind::Row, head, lookahead);
    }
}

fn lookahead_of(cell: &CellView) -> Vec<Symbol> {
    cell.lookahead.iter().map(|name| name.symbol).collect()
}

fn ll1_cells(analysis: &Analysis) -> Result<Vec<CellView<'_>>> {
    let grammar = &analysis.grammar;
    let cells = table::cells(analysis)?.into_iter();
    let views = cells.map(|c| CellView::new(grammar, c.nonterminal, [c.lookahead], c.productions));
    Ok(views.collect())
}

fn strong_cells(analysis: &Analysis, k: usize) -> Result<Vec<CellView<'_>>> {
    let grammar = &analysis.grammar;
    let mut sets = SetsK::new(grammar, k, grammar.limits.lookahead_work.budget())?;
    let mut views = Vec::new();
    for cell in sets.table()? {
        let (head, lookahead) = (cell.nonterminal, cell.lookahead.terminals());
        views.push(CellView::new(grammar, head, lookahead, cell.productions));
    }
    Ok(views)
}

/// The blank cells whose token is in FOLLOW of their row. A nullable nonterminal's row has none.
fn synch_cells(analysis: &Analysis) -> Result<Vec<CellView<'_>>> {
    let grammar = &analysis.grammar;
    let followers = analysis.follow.values().map(|set| set.len()).sum();
    grammar.limits.listed_entries.check(followers)?;
    let mut cells = Vec::new();
    for head in grammar.nonterminals() {
        if analysis.first.nullable[head] {
            continue;
        }
        for lookahead in analysis.follow[head].without(&analysis.first.sets[head]) {
            cells.push(CellView::new(grammar, head, [lookahead], Vec::new()));
        }
    }
    Ok(cells)
}

#[derive(Serialize)]
pub struct TableReport<'a> {
    #[serde(flatten)]
    table: TableView<'a>,
    /// This and `conflicts` are about the LL(1) table, whichever table is shown.
    ll1: bool,
    conflicts: Vec<ConflictView<'a>>,
    #[serde(flatten)]
    strong: Option<StrongVerdict<'a>>,
}

/// The verdict on a strong LL(k) table.
#[derive(Serialize)]
struct StrongVerdict<'a> {
    strong_k: bool,
    conflicts_k: Vec<CellView<'a>>,
    #[serde(skip)]
    k: usize,
    /// Whether the LL(1) table has a conflict that comes from a useless rule, which this table may not show.
    #[serde(skip)]
    useless_conflict: bool,
}

impl<'a> StrongVerdict<'a> {
    fn new(analysis: &Analysis, ll1: &Ll1, k: usize, cells: &[CellView<'a>]) -> Self {
        let conflicts = cells.iter().filter(|cell| cell.is_conflict());
        let conflicts_k: Vec<CellView> = conflicts.cloned().collect();
        StrongVerdict {
            strong_k: conflicts_k.is_empty() && analysis.left_recursion.groups.is_empty(),
            conflicts_k,
            k,
            useless_conflict: has_useless_conflict(analysis, ll1),
        }
    }

    fn write(&self, page: &mut Page) {
        let k = self.k;
        if self.strong_k {
            page.verdict(true, format!("Strong LL({k})"), ": no conflicts.");
        } else if self.conflicts_k.is_empty() {
            page.verdict(false, format!("Not LL({k})"), ": it is left-recursive.");
        } else {
            let conflicts = format!(": {}.", count(self.conflicts_k.len(), "conflict"));
            page.verdict(false, format!("Not strong LL({k})"), conflicts);
        }
        if self.strong_k && self.useless_conflict {
            page.say(
                "The LL(1) table has a conflict that comes from an unreachable or unproductive \
                 rule. This table may only hide it, so mend or remove such rules first.",
            );
        }
    }
}

impl<'a> TableReport<'a> {
    pub fn new(analysis: &'a Analysis, ll1: &Ll1, table: TableView<'a>) -> TableReport<'a> {
        let mut conflicts = Vec::new();
        for (conflict, cause) in ll1.conflicts.iter().zip(causes(analysis, ll1)) {
            conflicts.push(ConflictView::new(&analysis.grammar, conflict, cause));
        }
        let verdict_at = |k| StrongVerdict::new(analysis, ll1, k, &table.table);
        TableReport {
            strong: table.k.map(verdict_at),
            table,
            ll1: ll1.holds(),
            conflicts,
        }
    }
}

impl Report for TableReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        self.table.write(page);
        if self.table.synch.is_some() {
            page.say(
                "A synch cell is a blank one whose token is in FOLLOW of its row. Panic mode \
                 pops the nonterminal there, and skips the token at any other blank cell.",
            );
        }
        if let Some(strong) = &self.strong {
            strong.write(page);
            return Ok(());
        }
        ll1_verdict(page, self.ll1, self.conflicts.len());
        if !self.ll1 && !page.look.medium.is_interactive() {
            page.say(format!("To see why, run `{}`.", page.command("check")));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::testing::{analyse, ll1};

    fn json_of(text: &str, k: Option<usize>) -> Value {
        let analysis = analyse(text);
        let table = TableView::new(&analysis, k, false).unwrap();
        serde_json::to_value(TableReport::new(&analysis, &ll1(&analysis), table)).unwrap()
    }

    #[test]
    fn a_strong_table_has_its_own_verdict_and_conflicts_beside_those_of_ll1() {
        let text = "S -> a b c | a b d";
        let two = json_of(text, Some(2));
        assert_eq!(two["strong_k"], false);
        assert_eq!(
            two["conflicts_k"],
            json!([{"nonterminal": "S", "lookahead": ["a", "b"], "productions": [1, 2]}])
        );

        let three = json_of(text, Some(3));
        assert_eq!(three["strong_k"], true);
        assert_eq!(three["conflicts_k"], json!([]));
        assert_eq!(three["ll1"], false);
        assert_eq!(three["conflicts"][0]["lookahead"], json!(["a"]));

        assert_eq!(json_of(text, None).get("conflicts_k"), None);
    }

    #[test]
    fn left_recursion_fails_a_strong_table_that_has_no_conflict() {
        let report = json_of("S -> a | U\nU -> U b", Some(2));
        assert_eq!(report["conflicts_k"], json!([]));
        assert_eq!(report["strong_k"], false);
    }
}
