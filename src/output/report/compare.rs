//! A comparison of two grammars' sentences.

use serde::Serialize;

use super::grammar::GrammarView;
use super::{Page, Report};
use crate::analysis::language::Comparison;
use crate::base::diagnostic::Result;
use crate::base::limits::Limit;
use crate::base::wording::count;
use crate::grammar::Grammar;
use crate::output::document::{Block, Column, Piece, Role, Table};

#[derive(Serialize)]
pub struct CompareReport<'a> {
    other_grammar: GrammarView<'a>,
    compare: Compare,
    #[serde(skip)]
    names: [&'a str; 2],
    #[serde(skip)]
    cut_by: Option<Limit>,
}

#[derive(Serialize)]
struct Compare {
    same: bool,
    checked_length: usize,
    witness: Option<Witness>,
}

#[derive(Serialize)]
struct Witness {
    tokens: Vec<String>,
    only_in: usize,
}

impl<'a> CompareReport<'a> {
    pub fn new(grammars: [&'a Grammar; 2], comparison: &Comparison) -> CompareReport<'a> {
        let witness = comparison
            .witness
            .clone()
            .map(|(tokens, in_first)| Witness {
                tokens,
                only_in: if in_first { 1 } else { 2 },
            });
        CompareReport {
            other_grammar: GrammarView::new(grammars[1]),
            compare: Compare {
                same: witness.is_none(),
                checked_length: comparison.checked_length,
                witness,
            },
            names: grammars.map(|grammar| grammar.source.name.as_str()),
            cut_by: comparison.cut_by,
        }
    }
}

impl Report for CompareReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        self.write_verdict(page);
        // The web page shows how the first grammar was read, and a misread second one would be as bad.
        if page.has_engine() {
            page.heading("The second grammar, as read");
            page.push(self.other_grammar.listing(page));
        }
        Ok(())
    }
}

impl CompareReport<'_> {
    fn write_verdict(&self, page: &mut Page) {
        let Some(Witness { tokens, only_in }) = &self.compare.witness else {
            let rest = match self.cut_by {
                Some(limit) => format!(". The comparison then reached {limit}."),
                None => ". Longer sentences were not compared.".into(),
            };
            let length = count(self.compare.checked_length, "token");
            page.verdict(true, format!("The same up to {length}"), rest);
            return;
        };
        let (has, lacks) = (self.names[only_in - 1], self.names[2 - only_in]);
        page.verdict(
            false,
            "They differ",
            format!(". {has} derives this sentence, and {lacks} does not:"),
        );
        let sentence = page.string(tokens.iter().map(|token| Piece::new(Role::Terminal, token)));
        page.push(Block::Table(Table::listing(
            vec![Column::left("")],
            [vec![sentence]],
        )));
        page.say("No shorter sentence tells them apart.");
    }
}
