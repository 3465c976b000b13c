//! Left recursion (`A ⇒⁺ A α`) and cycles (`A ⇒⁺ A`).
//!
//! B is a left corner of `A → α B β` if α is nullable. Left recursion is a loop in the graph of left corners, which is
//! the graph that FIRST is solved over. A cycle is a loop in which every β is nullable too.
//!
//! ```text
//! S → A a | b      A is a left corner of S
//! A → N S c        S is a left corner of A, since N is nullable
//! N → n | ε        so S ⇒ A a ⇒ N S c a ⇒ S c a, and { S, A } is a left-recursive group
//! ```
//!
//! Source of the definitions: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.3.3.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::First;
use super::graph::{Edge, cyclic};
use crate::grammar::{ById, Grammar, Nonterminal, Occurrence, ProductionId, Symbol};

pub struct LeftRecursion {
    /// Sets of nonterminals that can begin one another.
    pub groups: Vec<Vec<Nonterminal>>,
    group_of: ById<Nonterminal, Option<usize>>,
}

impl LeftRecursion {
    pub fn new(grammar: &Grammar, groups: Vec<Vec<Nonterminal>>) -> LeftRecursion {
        let mut group_of = grammar.per_nonterminal(None);
        for (index, group) in groups.iter().enumerate() {
            for &member in group {
                group_of[member] = Some(index);
            }
        }
        LeftRecursion { groups, group_of }
    }

    /// The index in `groups` of a left-recursive nonterminal's group.
    pub fn group(&self, nonterminal: Nonterminal) -> Option<usize> {
        self.group_of[nonterminal]
    }

    pub fn includes(&self, nonterminal: Nonterminal) -> bool {
        self.group_of[nonterminal].is_some()
    }

    /// The left corners of a production that lead back to its head.
    pub fn corners(
        &self,
        grammar: &Grammar,
        first: &First,
        production: ProductionId,
    ) -> impl Iterator<Item = (Occurrence, Nonterminal)> + use<> {
        let mut corners = Vec::new();
        if let Some(group) = self.group(grammar.head(production)) {
            let leading = first.leading(grammar.body(production));
            for (index, &symbol) in leading.iter().enumerate() {
                if let Symbol::Nonterminal(corner) = symbol
                    && self.group(corner) == Some(group)
                {
                    corners.push((Occurrence { production, index }, corner));
                }
            }
        }
        corners.into_iter()
    }

    /// The fewest steps by which `from` comes to begin with itself, by breadth-first search. None if it never does.
    pub fn shortest_loop(
        &self,
        grammar: &Grammar,
        first: &First,
        from: Nonterminal,
    ) -> Vec<Occurrence> {
        let mut reached_by = FxHashMap::default();
        let mut queue = VecDeque::from([from]);
        while let Some(head) = queue.pop_front() {
            for &production in grammar.alternatives(head) {
                for (step, corner) in self.corners(grammar, first, production) {
                    if corner == from {
                        return path_to(grammar, &reached_by, step);
                    }
                    if let Entry::Vacant(unseen) = reached_by.entry(corner) {
                        unseen.insert(step);
                        queue.push_back(corner);
                    }
                }
            }
        }
        Vec::new()
    }
}

/// The steps of a search up to `last`, from its start, which is the one nonterminal that no step reached.
fn path_to(
    grammar: &Grammar,
    reached_by: &FxHashMap<Nonterminal, Occurrence>,
    last: Occurrence,
) -> Vec<Occurrence> {
    let mut steps = vec![last];
    let mut head = grammar.head(last.production);
    while let Some(&step) = reached_by.get(&head) {
        steps.push(step);
        head = grammar.head(step.production);
    }
    steps.reverse();
    steps
}

/// `(A, B)` wherever A has a production in which all but B can vanish. A written end marker counts as nothing.
pub fn unit_edges(grammar: &Grammar, first: &First) -> Vec<Edge<Nonterminal>> {
    let vanishes = |symbol: Symbol| first.is_nullable(symbol) || symbol == grammar.end().into();
    let mut edges = Vec::new();
    for production in grammar.productions.values() {
        let mut staying = production.body.iter().filter(|&&symbol| !vanishes(symbol));
        match (staying.next(), staying.next()) {
            // Any one of them can be the one that stays.
            (None, _) => {
                for used in production.nonterminals() {
                    edges.push((production.head, used));
                }
            }
            (Some(&Symbol::Nonterminal(only)), None) => edges.push((production.head, only)),
            _ => {}
        }
    }
    edges
}

/// Sets of nonterminals in which each can be rewritten to just itself, and to just any other.
pub fn cycles(grammar: &Grammar, first: &First) -> Vec<Vec<Nonterminal>> {
    let edges = unit_edges(grammar, first);
    cyclic(grammar.nonterminals().len(), &edges)
}
