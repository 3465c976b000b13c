//! Puts the parts of `lr` together.

use serde::Serialize;

use super::automaton;
use super::conflicts::{self, ConflictView};
use super::items::{self, StateView};
use super::table::{self, ActionView};
use crate::analysis::Analysis;
use crate::base::diagnostic::Result;
use crate::base::wording::{agree, count, grouped};
use crate::grammar::{Grammar, Id};
use crate::output::document::{self, Block, Column};
use crate::output::report::lr_words as words;
use crate::output::report::page::number;
use crate::output::report::parse::{self, ParseView};
use crate::output::report::{Name, Page, Report};
use crate::parsing::lr::{Kind, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Part {
    /// The item sets
    Items,
    /// ACTION and GOTO
    Table,
    /// Each conflict, with its cause and examples
    Conflicts,
    /// The parser's steps on the input
    Trace,
    /// The input's parse tree
    Tree,
    /// The sentential forms of the input's rightmost derivation
    Rightmost,
}

#[derive(Clone, Copy)]
pub struct Wanted<'w> {
    pub parts: &'w [Part],
    /// The most rows of a listing. JSON leaves none out.
    pub rows: Option<usize>,
}

#[derive(Serialize)]
pub struct LrReport<'a> {
    lr: LrView<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parse: Option<ParseView<'a>>,
    #[serde(skip)]
    table: &'a Table,
    #[serde(skip)]
    wanted: Wanted<'a>,
}

#[derive(Serialize)]
struct LrView<'a> {
    method: Kind,
    state_count: usize,
    productions: Vec<ProductionView<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    states: Option<Vec<StateView<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    action: Option<ActionView<'a>>,
    conflicts: Vec<ConflictView<'a>>,
}

#[derive(Serialize)]
struct ProductionView<'a> {
    number: usize,
    head: &'a str,
    body: Vec<Name<'a>>,
}

fn productions<'a>(grammar: &'a Grammar, table: &'a Table) -> Vec<ProductionView<'a>> {
    let augmented = &table.augmented;
    let mut views = Vec::new();
    for rule in augmented.rules() {
        let (head, body) = match augmented.written(rule) {
            Some(production) => (
                grammar.name(grammar.head(production)),
                grammar.body(production),
            ),
            None => (augmented.start_name.as_str(), augmented.body(rule)),
        };
        views.push(ProductionView {
            number: rule.index(),
            head,
            body: Name::all(grammar, body.iter().copied()),
        });
    }
    views
}

impl<'a> LrReport<'a> {
    pub fn new(
        analysis: &'a Analysis,
        table: &'a Table,
        parse: Option<ParseView<'a>>,
        wanted: Wanted<'a>,
    ) -> Result<LrReport<'a>> {
        let grammar = &analysis.grammar;
        let mut lr = LrView {
            method: table.kind,
            state_count: table.state_count(),
            productions: productions(grammar, table),
            states: None,
            action: None,
            conflicts: conflicts::views(
                analysis,
                table,
                wanted.rows.is_none() && !wanted.parts.is_empty(),
            ),
        };
        if wanted.parts.contains(&Part::Items) {
            lr.states = Some(items::views(analysis, table, wanted.rows)?);
        }
        if wanted.parts.contains(&Part::Table) {
            lr.action = Some(ActionView::new(grammar, table, wanted.rows.is_none())?);
        }
        Ok(LrReport {
            lr,
            parse,
            table,
            wanted,
        })
    }

    fn shows(&self, part: Part) -> bool {
        self.wanted.parts.contains(&part)
    }

    /// The item sets and the table name productions by these numbers.
    fn write_grammar(&self, page: &mut Page) {
        if !self.shows(Part::Items) && !self.shows(Part::Table) {
            return;
        }
        let augmented = &self.table.augmented;
        let mut rows = Vec::new();
        for rule in augmented.rules() {
            rows.push(vec![
                number(rule.index()),
                words::head(page, augmented, rule).into(),
                words::arrow_and_body(page, augmented, rule),
            ]);
        }
        let columns = vec![Column::right(""), Column::left(""), Column::hanging("")];
        page.heading("Augmented grammar");
        page.push(Block::Table(document::Table::listing(columns, rows)));
    }

    fn write_verdict(&self, page: &mut Page) {
        let title = self.table.kind.title();
        let states = count(self.table.state_count(), "state");
        let all = self.table.conflicts.len();
        let left = self
            .table
            .conflicts
            .iter()
            .filter(|cell| cell.is_unsettled())
            .count();
        if all == 0 {
            page.verdict(true, title, format!(": {states}, no conflicts."));
        } else if left == 0 {
            let settled = format!("{} {}", agree(all, "its", "all"), count(all, "conflict"));
            let opening = format!("{title} with precedence");
            page.verdict(
                true,
                opening,
                format!(": {states}, and precedence settles {settled}."),
            );
        } else {
            let mut rest = format!(": {states}, {}", count(left, "conflict"));
            if all > left {
                rest += &format!("; precedence settles {} more", grouped(all - left));
            }
            page.verdict(false, format!("Not {title}"), rest + ".");
        }
    }
}

impl Report for LrReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        if page.look.medium.is_interactive() {
            self.write_for_a_screen(page)?;
        } else {
            self.write_for_paper(page)?;
        }
        self.write_verdict(page);
        if let Some(view) = &self.parse {
            parse::write_verdict(view, page);
        }
        Ok(())
    }
}

impl LrReport<'_> {
    /// In the order in which the work is done.
    fn write_for_paper(&self, page: &mut Page) -> Result<()> {
        self.write_grammar(page);
        if let Some(states) = &self.lr.states {
            items::write(page, self.table, states);
            automaton::write(page, self.table)?;
        }
        self.write_table(page);
        self.write_conflicts(page)?;
        if let Some(view) = &self.parse {
            parse::write_parts(view, page)?;
        }
        Ok(())
    }

    /// What explains the verdict comes first, since that stands at the top.
    fn write_for_a_screen(&self, page: &mut Page) -> Result<()> {
        if let Some(view) = &self.parse {
            parse::write_parts(view, page)?;
        }
        self.write_conflicts(page)?;
        self.write_grammar(page);
        // A player brings the table and the automaton with it.
        if !self.parse.as_ref().is_some_and(|view| view.is_played(page)) {
            self.write_table(page);
            if self.lr.states.is_some() {
                automaton::write(page, self.table)?;
            }
        }
        if let Some(states) = &self.lr.states {
            items::write(page, self.table, states);
        }
        Ok(())
    }

    fn write_table(&self, page: &mut Page) {
        if self.shows(Part::Table) {
            table::write(page, self.table, self.wanted.rows.unwrap_or(usize::MAX));
        }
    }

    fn write_conflicts(&self, page: &mut Page) -> Result<()> {
        if self.shows(Part::Conflicts) {
            conflicts::write(page, self.table)?;
        }
        Ok(())
    }
}
