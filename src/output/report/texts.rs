//! Results that are a file's contents: a generated parser, an answer sheet, the built-in grammars.

use serde::Serialize;

use super::{Page, Report};
use crate::backend::codegen::Language;
use crate::base::diagnostic::Result;
use crate::output::document::{Block, Column, Document, Phrase, Role, Table};

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub enum FileReport {
    Generated { language: Language, source: String },
    Sheet(String),
}

impl Report for FileReport {
    fn write(&self, page: &mut Page) -> Result<()> {
        let (FileReport::Generated { source: text, .. } | FileReport::Sheet(text)) = self;
        page.push(Block::Code {
            comments: Vec::new(),
            text: text.clone(),
        });
        Ok(())
    }
}

#[derive(Clone, Copy, Serialize)]
pub struct Example {
    pub name: &'static str,
    pub teaches: &'static str,
    pub text: &'static str,
}

#[derive(Serialize)]
pub struct ExamplesReport {
    pub examples: Vec<Example>,
}

impl ExamplesReport {
    /// The list, or with `whole` each grammar's file.
    pub fn document(&self, whole: bool) -> Document {
        let mut blocks = Vec::new();
        if whole {
            for example in &self.examples {
                blocks.push(Block::Code {
                    comments: Vec::new(),
                    text: example.text.into(),
                });
            }
        } else {
            let row = |example: &Example| {
                vec![
                    Phrase::of(Role::Strong, example.name),
                    Phrase::prose(example.teaches),
                ]
            };
            let columns = vec![Column::left("Name"), Column::left("What it teaches")];
            let table = Table::listing(columns, self.examples.iter().map(row));
            blocks.push(Block::Table(table));
            blocks.push(Block::Paragraph(Phrase::prose(
                "Use one in place of a file, as in `firstfollow expr`, or print it with \
                 `firstfollow examples expr`.",
            )));
        }
        Document {
            title: "Built-in grammars".into(),
            blocks,
            ..Document::default()
        }
    }
}
