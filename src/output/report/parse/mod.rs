//! One parse: its tokens, trace, errors, derivation and trees.

mod bottom_up;
mod bottom_up_cues;
mod cyk;
mod cyk_view;
mod forms;
mod item_sets;
mod lines;
mod outcome;
mod player;
mod steps;
mod terms;
mod trace;
pub mod trees;
mod view;
mod wording;

use serde::Serialize;

pub use lines::{Line, Lines, LinesReport};
pub use outcome::{errors_only, write_verdict};
pub use view::{ParseView, Part, Wanted};

use super::lr::{automaton, table as lr_table};
use super::table::TableView;
use super::{Page, Report};
use crate::base::diagnostic::Result;
use crate::output::document::Block;
use crate::parsing::general::forms::Side;
use trees::TreeView;

/// Everything but the verdict, in the order in which it was asked for.
pub fn write_parts(view: &ParseView, page: &mut Page) -> Result<()> {
    // On a page the verdict is at the top, and what went wrong belongs under it.
    let is_interactive = page.look.medium.is_interactive();
    if is_interactive {
        outcome::write(view, page);
    }
    let mut written = Vec::new();
    for mut part in view.wanted.parts.iter().copied() {
        if part == Part::Tree && view.shows(Part::Trees) {
            part = Part::Trees;
        }
        if !written.contains(&part) {
            write_part(view, page, part)?;
            written.push(part);
        }
    }
    if !is_interactive {
        outcome::write(view, page);
    }
    // The player lights up the cell and the state in use, so the page needs both.
    if let Some(table) = &view.run.lr_table
        && view.is_played(page)
    {
        automaton::write(page, table)?;
        lr_table::write(page, table, view.wanted.rows);
    }
    Ok(())
}

fn write_part(view: &ParseView, page: &mut Page, part: Part) -> Result<()> {
    match part {
        Part::Trace => trace::write(view, page),
        Part::Tree => write_trees(page, "Parse tree", &[&view.tree])?,
        Part::Trees if view.second_tree.is_some() => {
            write_trees(page, "Two parse trees", &[&view.tree, &view.second_tree])?;
        }
        Part::Trees => write_trees(page, "The only parse tree", &[&view.tree])?,
        Part::Ast => write_trees(page, "Abstract syntax tree", &[&view.ast])?,
        Part::Derivation => {
            if view.run.verdict.is_accepted() {
                forms::write(page, &view.run.derivation, Side::Leftmost, view.wanted.rows);
            }
        }
        Part::Rightmost => {
            if let Some(derivation) = &view.rightmost {
                forms::write(page, derivation, Side::Rightmost, view.wanted.rows);
            }
        }
    }
    Ok(())
}

/// An input that was rejected has none.
fn write_trees(page: &mut Page, title: &str, views: &[&Option<TreeView>]) -> Result<()> {
    let mut drawings = Vec::new();
    for view in views.iter().copied().flatten() {
        drawings.push(view.drawing(page)?);
    }
    if !drawings.is_empty() {
        page.heading(title);
        page.push(Block::Trees(drawings));
    }
    Ok(())
}

#[derive(Serialize)]
pub struct ParseReport<'a> {
    pub parse: ParseView<'a>,
}

impl Report for ParseReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let view = &self.parse;
        write_parts(view, page)?;
        // The player lights up the cell in use, so the page needs the table.
        if page.look.medium.is_interactive()
            && view.method.uses_ll1_table()
            && view.shows(Part::Trace)
        {
            TableView::new(page.analysis, None, view.method.recovers())?.write(page);
        }
        write_verdict(view, page);
        Ok(())
    }
}
