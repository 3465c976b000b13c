//! A grammar that the search has reached, and how good it is.

use indexmap::IndexSet;

use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::Nonterminal;
use crate::parsing::ll::table::Ll1;
use crate::transform::rebuild::analyse;
use crate::transform::rules::Rules;
use crate::transform::{cost, useless};

/// Making a candidate goes over each of its symbols about this many times.
pub const WORK_PER_SYMBOL: usize = 8;

/// A cell, and its list of productions.
const BYTES_PER_CONFLICT: usize = 80;

pub struct Candidate<'g> {
    pub rules: Rules<'g>,
    pub analysis: Analysis,
    pub ll1: Ll1,
    /// The nonterminals that have a conflict.
    pub conflicted: IndexSet<Nonterminal>,
    pub score: Score,
}

/// Less is better. Scores are compared field by field, so size counts only between grammars that are as near to LL(1).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    pub left_recursive_groups: usize,
    pub conflicted_nonterminals: usize,
    pub size: usize,
}

impl<'g> Candidate<'g> {
    pub fn new(mut rules: Rules<'g>) -> Result<Candidate<'g>, Limit> {
        useless::remove_unreachable(&mut rules);
        rules.check_text_size()?;
        let analysis = analyse(&rules)?;
        let ll1 = Ll1::check(&analysis)?;
        let mut conflicted = IndexSet::new();
        for conflict in &ll1.conflicts {
            conflicted.insert(conflict.cell.nonterminal);
        }
        let score = Score {
            left_recursive_groups: analysis.left_recursion.groups.len(),
            conflicted_nonterminals: conflicted.len(),
            size: rules.size_in_use(),
        };
        Ok(Candidate {
            rules,
            analysis,
            ll1,
            conflicted,
            score,
        })
    }

    /// About how many steps a candidate like this one costs, apart from the rewriting: those that make it or, if they
    /// are more, those that pay for keeping its sets and conflicts.
    pub fn work(&self) -> usize {
        let terminals = self.analysis.grammar.lookaheads().len();
        let copied = self.rules.size + self.rules.head_of.len();
        let making = WORK_PER_SYMBOL * copied + self.rules.steps.len() + terminals;

        // FIRST and FOLLOW each take a bit for a nonterminal and a terminal.
        let set_bytes = self
            .rules
            .all
            .len()
            .saturating_mul(2 * terminals.div_ceil(8));
        let conflict_bytes = BYTES_PER_CONFLICT * self.ll1.conflicts.len();
        making.max(cost::to_keep_bytes(
            set_bytes.saturating_add(conflict_bytes),
        ))
    }
}
