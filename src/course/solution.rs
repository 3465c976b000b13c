//! The right answers, for an answer key and for marking.

use std::sync::Arc;

use super::assignment::Task;
use super::question::Part;
use crate::analysis::Analysis;
use crate::base::diagnostic::Result;
use crate::base::source::Source;
use crate::grammar::{ProductionId, Symbol};
use crate::parsing::lr::Table;
use crate::parsing::worked::{self, Membership, Move};
use crate::parsing::{Parser, Run};

/// A whole assignment, worked out.
pub struct Solved {
    pub title: Option<String>,
    pub has_points: bool,
    pub solutions: Vec<Solution>,
    /// The model answers to its rewrites and designs.
    pub models: Vec<Analysis>,
}

pub struct Solution {
    pub task: Task,
    /// Which of the models it gives, or is about. `None` for such a task means that no model was found.
    pub model: Option<usize>,
    pub input: Option<Arc<Source>>,
    pub run: Option<Run>,
    pub table: Option<Table>,
}

impl Solved {
    /// The grammar that a solution gives, or is about.
    pub fn grammar_of<'a>(
        &'a self,
        solution: &Solution,
        original: &'a Analysis,
    ) -> Option<&'a Analysis> {
        if solution.task.on_rewrite || solution.task.ask.part() == Part::Rewritten {
            Some(&self.models[solution.model?])
        } else {
            Some(original)
        }
    }

    pub fn shows_grammar(&self) -> bool {
        self.solutions
            .iter()
            .any(|solution| solution.task.needs_the_grammar())
    }
}

pub struct TraceRow {
    /// Top first.
    pub stack: Vec<Symbol>,
    pub input: Vec<Symbol>,
    pub next: Move,
}

/// Why an input has no trace.
#[derive(Clone, Copy, Debug)]
pub enum NoTrace {
    /// It holds text that is no token.
    InvalidToken,
    /// The table parser never finishes on it.
    Endless,
}

/// The table parser's leftmost derivation, or else any other. Empty if the input is not in the language.
pub fn derivation(parser: &Parser, input: &Arc<Source>) -> Result<Vec<ProductionId>> {
    if let Some(derivation) = worked::table_derivation(parser, input)? {
        return Ok(derivation);
    }
    match worked::membership(parser, input)? {
        Membership::Sentence(derivation) => Ok(derivation),
        Membership::NotSentence(error) if error.lexical => Err(error.diagnostic),
        Membership::NotSentence(_) => Ok(Vec::new()),
    }
}

/// The table parser's rows. The outer error is a limit that was reached.
pub fn trace(parser: &Parser, input: &Arc<Source>) -> Result<Result<Vec<TraceRow>, NoTrace>> {
    let tokens = parser.terminals(&input.text)?;
    if tokens.contains(&parser.scanner.invalid()) {
        return Ok(Err(NoTrace::InvalidToken));
    }
    let Some(configurations) = worked::table_trace(parser, input)? else {
        return Ok(Err(NoTrace::Endless));
    };
    let mut room = parser.analysis.grammar.limits.listed_entries.budget();
    let mut rows = Vec::new();
    for configuration in configurations {
        let rest = &tokens[configuration.position..];
        room.spend(configuration.stack.len() + rest.len())?;
        rows.push(TraceRow {
            stack: configuration.stack,
            input: rest.iter().map(|&token| token.into()).collect(),
            next: configuration.next,
        });
    }
    Ok(Ok(rows))
}
