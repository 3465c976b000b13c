//! A grammar's sentences, and a comparison of two grammars' sentences.

use serde::Serialize;

use super::grammar::GrammarView;
use super::{Medium, Name, Page, Report};
use crate::analysis::language::{Comparison, Sentences};
use crate::base::advice::Deed;
use crate::base::diagnostic::Result;
use crate::base::limits::Limit;
use crate::base::wording::count;
use crate::grammar::{Grammar, Spelling, TokenRule};
use crate::output::document::{Block, Column, Phrase, Piece, Role, Table};

#[derive(Serialize)]
pub struct SentencesReport<'a> {
    sentences: Vec<Vec<Name<'a>>>,
    /// Whether the grammar has no others.
    complete: bool,
    #[serde(skip)]
    shortest: Option<u64>,
    #[serde(skip)]
    is_cut_short: bool,
}

impl<'a> SentencesReport<'a> {
    pub fn new(grammar: &'a Grammar, found: &Sentences) -> SentencesReport<'a> {
        SentencesReport {
            sentences: found
                .sentences
                .iter()
                .map(|tokens| Name::all(grammar, tokens.iter().copied()))
                .collect(),
            complete: found.complete,
            shortest: found.shortest,
            is_cut_short: found.cut_by.is_some(),
        }
    }
}

impl SentencesReport<'_> {
    fn why_none(&self) -> String {
        /// A shortest sentence can be too long to count.
        const MOST_COUNTED: usize = 1_000_000_000;
        let opening = if self.is_cut_short {
            "The limit was reached before the first sentence."
        } else {
            "No sentence is that short."
        };
        let length = match self.shortest {
            None => return opening.into(),
            Some(tokens) if tokens <= MOST_COUNTED as u64 => count(tokens as usize, "token"),
            Some(_) => format!("over {}", count(MOST_COUNTED, "token")),
        };
        format!("{opening} The shortest has {length}.")
    }

    /// Each sentence can be parsed, unless a terminal has a pattern, and so no text of its own.
    fn add_buttons(&self, page: &mut Page, table: &mut Table) {
        let declarations = &page.grammar.declarations;
        let has_pattern =
            |rule: &TokenRule| rule.name.is_some() && matches!(rule.spelling, Spelling::Pattern(_));
        if declarations.tokens.iter().any(has_pattern) {
            return;
        }
        table.columns.insert(0, Column::left(""));
        let rows = std::mem::take(&mut table.rows);
        for (row, sentence) in rows.iter().zip(&self.sentences) {
            let words: Vec<&str> = sentence
                .iter()
                .map(|name| declarations.spelling(name.text))
                .collect();
            let input = words.join(" ");
            let button = page.button("Parse", Deed::Parse { input });
            table.rows.push(vec![button.into(), row[0].clone()]);
        }
    }
}

impl Report for SentencesReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let title = if page.look.medium == Medium::Spreadsheet {
            "Sentence"
        } else {
            ""
        };
        let whole = |sentence: &Vec<Name>| {
            if sentence.is_empty() {
                page.epsilon().into()
            } else {
                Phrase::spaced(sentence.iter().map(Name::piece))
            }
        };
        let rows = self.sentences.iter().map(|sentence| vec![whole(sentence)]);
        let mut table = Table::listing(vec![Column::left(title)], rows);
        if page.has_engine() {
            self.add_buttons(page, &mut table);
        }
        page.push(Block::Table(table));
        match (self.sentences.len(), self.complete) {
            (0, true) => page.say("The grammar derives no sentence."),
            (0, false) => page.say(self.why_none()),
            (total, true) => page.say(format!(
                "That is the whole language: {}.",
                count(total, "sentence")
            )),
            _ => {}
        }
        Ok(())
    }
}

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
            let rest = self
                .cut_by
                .map_or(". Longer sentences were not compared.".into(), |limit| {
                    format!(". The comparison then reached {limit}.")
                });
            page.verdict(
                true,
                format!(
                    "The same up to {}",
                    count(self.compare.checked_length, "token")
                ),
                rest,
            );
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
