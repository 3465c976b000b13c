//! Looks for a sentence with two parses that part at one cell.
//!
//! This file picks two of the cell's actions, and where to begin. `search` runs two parsers from there, and has a
//! worked example. `witness` turns what it finds into two derivations.
//!
//! The stack and the tokens are first taken from an action's example, which finds most ambiguities at once. Failing
//! that, the search chooses them as it goes. Ambiguity is undecidable, so it may end only at its budget.

mod search;
mod witness;

use super::examples::{Example, Sentences};
use crate::base::limits::{Budget, Limit};
use crate::explain::evidence::Witness;
use crate::grammar::Terminal;
use crate::parsing::lr::Cell;
use search::{Beginning, Search};

/// `shared` is the budget of all the cells of one table.
pub fn search(
    sentences: &mut Sentences,
    cell: &Cell,
    examples: &[Example],
    shared: &mut Budget,
) -> Result<Option<Witness>, Limit> {
    let end = sentences.contexts.analysis.grammar.end();
    let mut outcome = Ok(None);
    for (place, second) in examples.iter().enumerate() {
        for first in &examples[..place] {
            shared.spend(1)?;
            for beginning in beginnings(cell, first, second, end) {
                match Search::new(sentences, &beginning, shared).run() {
                    Ok(None) => {}
                    Ok(Some(witness)) => return Ok(Some(witness)),
                    Err(limit) => outcome = Err(limit),
                }
            }
        }
    }
    outcome
}

/// The longer example, or both if they are of one length; and then the cell alone.
fn beginnings(cell: &Cell, first: &Example, second: &Example, end: Terminal) -> Vec<Beginning> {
    let actions = [first.action, second.action];
    let mut beginnings = Vec::new();
    for (example, other) in [(second, first), (first, second)] {
        let tokens = &example.derivation.tokens;
        // A witness is an example of both actions, so it is no shorter than either.
        if tokens.len() >= other.derivation.tokens.len() {
            let mut lookaheads = tokens[example.position..].to_vec();
            lookaheads.push(end);
            beginnings.push(Beginning {
                stack: example.stack.clone(),
                actions,
                lookaheads,
            });
        }
    }
    beginnings.push(Beginning {
        stack: vec![cell.state],
        actions,
        lookaheads: vec![cell.lookahead],
    });
    beginnings
}
