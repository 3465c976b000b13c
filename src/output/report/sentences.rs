//! A grammar's sentences, shortest first.

use serde::Serialize;

use super::{Medium, Name, Page, Report};
use crate::analysis::language::Sentences;
use crate::base::advice::Deed;
use crate::base::diagnostic::Result;
use crate::base::wording::count;
use crate::grammar::{Grammar, Spelling, TokenRule};
use crate::output::document::{Block, Column, Phrase, Table};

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
            let button = page.button(
                "Parse",
                Deed::Parse {
                    input,
                    engine: None,
                },
            );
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
