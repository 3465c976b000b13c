//! The whole report: the grammar, its sets, table and conflicts, and a trace.

use serde::Serialize;

use super::check::Conflicts;
use super::grammar::GrammarView;
use super::parse::{self, ParseView};
use super::sets::Sets;
use super::table::TableView;
use super::{Page, Report};
use crate::analysis::Analysis;
use crate::base::diagnostic::Result;
use crate::parsing::ll::table::Ll1;

#[derive(Serialize)]
pub struct WholeReport<'a> {
    sets: Sets<'a>,
    #[serde(flatten)]
    table: TableView<'a>,
    #[serde(flatten)]
    conflicts: Conflicts<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parse: Option<ParseView<'a>>,
}

impl<'a> WholeReport<'a> {
    pub fn new(
        analysis: &'a Analysis,
        ll1: &'a Ll1,
        parse: Option<ParseView<'a>>,
    ) -> Result<WholeReport<'a>> {
        Ok(WholeReport {
            sets: Sets::new(analysis)?,
            table: TableView::new(analysis, None, false)?,
            conflicts: Conflicts::new(analysis, ll1),
            parse,
        })
    }
}

impl Report for WholeReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        // A page has its verdict at the top, and the player or the error belongs beside that.
        let is_interactive = page.look.medium.is_interactive();
        if is_interactive && let Some(view) = &self.parse {
            parse::write_parts(view, page)?;
        }
        // The web page always shows the grammar as read.
        if !page.has_engine() {
            GrammarView::new(page.grammar).write(page);
        }
        self.sets.write(page);
        self.table.write(page);
        if !self.conflicts.ll1 {
            page.heading("Conflicts");
            self.conflicts.write_messages(page, 0)?;
        }
        if !is_interactive && let Some(view) = &self.parse {
            parse::write_parts(view, page)?;
        }
        self.conflicts.write_verdict(page);
        if let Some(view) = &self.parse {
            parse::write_verdict(view, page);
        }
        Ok(())
    }
}
