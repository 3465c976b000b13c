//! Sums up the steps of a long repair, with one sentence for each kind of step.

use indexmap::{IndexMap, IndexSet};

use super::fix_steps::StepWriter;
use crate::base::wording::listed;
use crate::grammar::Nonterminal;
use crate::transform::{Change, Purpose, Step};

/// The kinds come in the order in which each was first taken.
pub fn summary(steps: &[Step], writer: &StepWriter) -> Vec<String> {
    let mut nonterminals_of: IndexMap<&str, IndexSet<Nonterminal>> = IndexMap::new();
    for step in steps {
        let nonterminals = nonterminals_of.entry(opening(&step.change)).or_default();
        nonterminals.insert(step.nonterminal);
    }
    let mut sentences = Vec::new();
    for (opening, nonterminals) in nonterminals_of {
        let names = nonterminals.into_iter().map(|each| writer.name(each));
        sentences.push(format!("{opening} {}.", listed(names, "and")));
    }
    sentences
}

/// The words before the nonterminals.
fn opening(change: &Change) -> &'static str {
    match change {
        Change::RemovedUnproductive => "Remove what derives no sentence:",
        Change::RemovedUnreachable => "Remove what the start symbol does not reach:",
        Change::RemovedEmptied => "Remove what has no production left:",
        Change::RemovedEpsilon => "Write with and without each nullable symbol the bodies of",
        Change::AddedStart | Change::AddedUnusedStart => "Add the start symbol",
        Change::RemovedEndMarker => "Take the end marker off the bodies of",
        Change::NamedTerminals => "Let nonterminals stand for terminals in",
        Change::SplitBodies => "Split the long bodies of",
        Change::RemovedUnits => "Replace the unit productions of",
        Change::RemovedCycle => "Drop the production that is just its own head from",
        Change::RemovedLeftRecursion => "Remove the left recursion of",
        Change::RemovedDuplicates => "Drop the repeated productions of",
        Change::Factored { .. } => "Factor",
        Change::Substituted { purpose, .. } => match purpose {
            Purpose::IndirectRecursion | Purpose::HiddenRecursion => {
                "Substitute to bring out the left recursion in"
            }
            Purpose::CommonPrefix => "Substitute to bring out common prefixes in",
            Purpose::FollowClash => "Substitute what clashes with the symbols after it in",
            Purpose::Earlier | Purpose::TerminalFirst => "Substitute at the front of the bodies of",
        },
        Change::Absorbed { .. } => "Add a nonterminal that takes in what follows",
        Change::Merged { .. } | Change::LeftOut => "Remove the new rules that are not needed:",
        Change::MadeList { .. } | Change::Layered(_) => "Rewrite the ambiguous rules of",
    }
}
