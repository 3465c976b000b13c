//! Questions as fields to fill in, and what a student has typed into them.

use super::assignment::Assignment;
use crate::grammar::{Grammar, Nonterminal, Terminal};

/// One field's answer.
#[derive(Clone, Debug)]
pub struct Typed {
    /// From 1.
    pub question: usize,
    /// Where a TOML sheet has it, under the question: `table`, `E`, `id`. A trace's has a row and a column, from 0.
    pub path: Vec<String>,
    pub text: String,
}

impl Typed {
    /// A field's key is a JSON list of its question's number and its path. Saved work holds these, so they never change.
    pub fn key(question: usize, path: &[&str]) -> String {
        serde_json::json!([question, path]).to_string()
    }

    /// `None` for what is no key.
    pub fn new(key: &str, text: &str) -> Option<Typed> {
        let (question, path): (usize, Vec<String>) = serde_json::from_str(key).ok()?;
        if path.is_empty() {
            return None;
        }
        let text = text.trim().to_owned();
        Some(Typed {
            question,
            path,
            text,
        })
    }

    /// The number of its state, or of its row of a trace.
    pub fn row(&self) -> Option<usize> {
        self.path.get(1)?.parse().ok()
    }
}

pub struct Form {
    pub assignment: Assignment,
    /// Whether a teacher set it, and its points mean something.
    pub is_assigned: bool,
    /// Whether some of a topic's questions are not asked, as the input does not suit them.
    pub lacks_input: bool,
    /// One for each task.
    pub frames: Vec<Frame>,
}

/// What decides one question's fields.
#[derive(Default)]
pub struct Frame {
    /// The student's own grammar, if the question asks for it or about it, and it can be read.
    pub own_grammar: Option<Grammar>,
    /// The numbered rows that are in use. A grid grows as it is filled, so that its size gives nothing away.
    pub rows_used: usize,
    pub goto_columns: Vec<Nonterminal>,
    /// Whether the grammar's first production is an LR table's production 0.
    pub counts_from_zero: bool,
    /// The input of a CYK triangle.
    pub tokens: Vec<Terminal>,
    /// The grammar that a triangle goes by, if that is not the one that was set.
    pub cnf: Option<Grammar>,
}
