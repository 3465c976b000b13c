//! What can be computed from a grammar alone.

mod first;
mod follow;
mod graph;
pub mod language;
pub mod lint;
pub mod lookahead;
mod recursion;
pub mod rounds;
mod shortest;
pub mod strings;
mod table;
mod useful;

pub use first::First;
pub use graph::components;
pub use recursion::{LeftRecursion, cycles};
pub use shortest::{Derivation, Shortest, settle};
pub use table::{Cell, Conflict, ConflictKind};
pub use useful::{productive, reachable};

use crate::grammar::{ById, Grammar, Nonterminal, ProductionId, Symbol, TerminalSet};
use crate::limits::{self, Limit};

/// A grammar with its sets, from which the table and its conflicts follow.
pub struct Analysis {
    pub grammar: Grammar,
    pub first: First,
    pub follow: ById<Nonterminal, TerminalSet>,
    pub left_recursion: LeftRecursion,
    pub productive: ById<Nonterminal, bool>,
    pub conflicts: Vec<Conflict>,
}

impl Analysis {
    pub fn new(grammar: Grammar) -> Result<Analysis, Limit> {
        limits::SET_BITS.check(grammar.productions.len().saturating_mul(grammar.lookaheads().len()))?;
        let (first, recursive_groups) = First::new(&grammar);
        let follow = follow::follow_sets(&grammar, &first);
        let left_recursion = LeftRecursion::new(&grammar, recursive_groups);
        let productive = productive(&grammar);
        let mut analysis = Analysis { grammar, first, follow, left_recursion, productive, conflicts: Vec::new() };
        analysis.conflicts = analysis.find_conflicts()?;
        Ok(analysis)
    }

    pub fn is_ll1(&self) -> bool {
        self.conflicts.is_empty() && self.left_recursion.groups.is_empty()
    }

    /// Whether these symbols derive any string of terminals.
    pub fn all_productive(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().filter_map(|symbol| symbol.nonterminal()).all(|nonterminal| self.productive[nonterminal])
    }

    /// FIRST of a string of symbols.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut set = self.grammar.empty_set();
        self.first.add(symbols.iter().copied(), &mut set);
        set
    }

    /// The lookaheads that select a production: FIRST of its body, and FOLLOW of its head if the body is nullable.
    pub fn predict(&self, production: ProductionId) -> TerminalSet {
        let mut set = self.grammar.empty_set();
        if self.first.add(self.grammar.body(production).iter().copied(), &mut set) {
            set.add_all(&self.follow[self.grammar.head(production)]);
        }
        set
    }
}

#[cfg(test)]
mod tests;
