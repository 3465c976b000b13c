//! Marks one cell of the table. It is carried if it is what the student's own sets put there, and is not empty.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::key::{Key, Table};
use super::student_sets::StudentSets;
use crate::base::limits::Limit;
use crate::course::fault::{CellFault, Fault, gist};
use crate::course::mark::{Assessment, Mark, Member};
use crate::course::question::{Column, Question};
use crate::course::vocabulary::{Entry, Word};
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};

/// Past this many, more faults in one cell teach nothing.
const ENTRIES_EXPLAINED: usize = 3;

type Entries = BTreeSet<Entry>;

pub fn mark(
    key: &Key,
    head: Nonterminal,
    column: &Column,
    own_table: &Table,
    own_sets: &StudentSets,
) -> Result<Assessment, Limit> {
    let grammar = key.grammar;
    let cell = (head, column.clone());
    let nothing = Entries::new();
    let truth = key.table()?.get(&cell).unwrap_or(&nothing);
    let own = own_table.get(&cell).unwrap_or(&nothing);
    if look_alike(grammar, own, truth) {
        return Ok(Assessment::right());
    }

    let blank = !own_table.contains_key(&cell);
    let mut assessment = Assessment {
        mark: if blank { Mark::Blank } else { Mark::Wrong },
        faults: Vec::new(),
        missing: surplus(grammar, truth, own),
        extra: surplus(grammar, own, truth),
        is_rightly_empty: false,
    };
    let &Column::Terminal(lookahead) = column else {
        assessment
            .faults
            .push(Fault::Cell(CellFault::NoSuchColumn(head)));
        return Ok(assessment);
    };
    let (reworked, mistakes) = rework(grammar, head, lookahead, truth, own_sets);
    if !mistakes.is_empty() && look_alike(grammar, own, &reworked) {
        if !own.is_empty() {
            assessment.mark = Mark::Carried { blank: false };
        }
        assessment.faults.push(Fault::FollowsFrom(mistakes));
    } else {
        for entry in truth.symmetric_difference(own).take(ENTRIES_EXPLAINED) {
            assessment
                .faults
                .push(entry_fault(key, head, lookahead, entry));
        }
    }
    Ok(assessment)
}

/// What the student's sets put in a cell, and the wrong answers that make it differ from `truth`.
fn rework(
    grammar: &Grammar,
    head: Nonterminal,
    lookahead: Terminal,
    truth: &Entries,
    own_sets: &StudentSets,
) -> (Entries, Vec<Question>) {
    let mut entries = Entries::new();
    let mut mistakes = Vec::new();
    for &production in grammar.alternatives(head) {
        let entry = Entry::Production(production);
        let predict = own_sets.predict(production);
        let is_selected = predict.set.terminals.contains(lookahead);
        if is_selected != truth.contains(&entry) {
            mistakes.extend(predict.mistakes);
        }
        if is_selected {
            entries.insert(entry);
        }
    }
    (entries, mistakes)
}

fn entry_fault(key: &Key, head: Nonterminal, lookahead: Terminal, entry: &Entry) -> Fault {
    match entry {
        &Entry::Production(production) if key.grammar.head(production) == head => {
            Fault::Overlooked(gist(key.explainer.entry(production, lookahead)))
        }
        Entry::Production(_) => Fault::Cell(CellFault::OtherHead(head)),
        Entry::Unknown(text) => Fault::Cell(CellFault::UnknownProduction(text.clone())),
    }
}

/// A repeated production cannot be told from its twin when written out, so entries are compared by how they look.
#[derive(PartialEq, Eq, Hash)]
enum Appearance<'a> {
    Rule(Nonterminal, &'a [Symbol]),
    Text(&'a str),
}

fn appearance<'a>(grammar: &'a Grammar, entry: &'a Entry) -> Appearance<'a> {
    match entry {
        &Entry::Production(production) => {
            Appearance::Rule(grammar.head(production), grammar.body(production))
        }
        Entry::Unknown(text) => Appearance::Text(text),
    }
}

fn look_alike(grammar: &Grammar, a: &Entries, b: &Entries) -> bool {
    a == b || (surplus(grammar, a, b).is_empty() && surplus(grammar, b, a).is_empty())
}

/// What `a` has and `b` lacks.
fn surplus(grammar: &Grammar, a: &Entries, b: &Entries) -> Vec<Member> {
    let mut seen: FxHashSet<Appearance> =
        b.iter().map(|entry| appearance(grammar, entry)).collect();
    let mut members = Vec::new();
    for entry in a {
        if seen.insert(appearance(grammar, entry)) {
            members.push(match entry {
                Entry::Production(production) => Member::Production(*production),
                Entry::Unknown(text) => Member::Word(Word::Unknown(text.clone())),
            });
        }
    }
    members
}
