//! A grammar that the search has reached, and how good it is.

use indexmap::IndexSet;

use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::Nonterminal;
use crate::parsing::ll::table::Ll1;
use crate::transform::rebuild::analyse;
use crate::transform::rules::Rules;
use crate::transform::useless;

/// Making a candidate goes over each of its symbols about this many times.
pub const WORK_PER_SYMBOL: usize = 8;

/// FIRST and FOLLOW take a bit each for a nonterminal and a terminal. This many pairs are one step, and 16 bytes.
const SET_BITS_PER_STEP: usize = 64;
/// A conflict is found, and kept with its productions.
const WORK_PER_CONFLICT: usize = 6;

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

    /// About how many steps it takes to make a candidate like this one, apart from the rewriting.
    pub fn work(&self) -> usize {
        let copied = self.rules.size + self.rules.head_of.len();
        let terminals = self.analysis.grammar.lookaheads().len();
        let sets = self.rules.all.len().saturating_mul(terminals) / SET_BITS_PER_STEP;
        let conflicts = WORK_PER_CONFLICT * self.ll1.conflicts.len();
        WORK_PER_SYMBOL * copied + self.rules.steps.len() + terminals + sets + conflicts
    }
}
