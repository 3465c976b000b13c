//! Solves a system of inclusions between sets, such as FIRST(A) ⊇ FIRST(B), with one visit to each inclusion.
//!
//! Each set is a node that starts with its direct members, and `(A, B)` is an edge if A includes B. The nodes of a
//! strongly connected component all include one another, so they end up with the same set. Taking each component
//! after those that it reaches, no set needs a second look:
//!
//! ```text
//! direct:  A {a}   B {b}   C {c}        edges:  A ⊇ B   B ⊇ A   B ⊇ C
//!
//! component { C }      C = {c}
//! component { A, B }   A = B = {a} ∪ {b} ∪ C = {a, b, c}
//! ```
//!
//! A node is any [`Id`]: a nonterminal for FIRST and FOLLOW, a transition for LALR(1) lookaheads.
//!
//! Source: the "digraph" algorithm of DeRemer and Pennello, *Efficient Computation of LALR(1) Look-Ahead Sets*, 1982.
//! `tarjan` finds the components.

use super::tarjan::for_each_component;
use crate::grammar::{ById, Id, Lists, TerminalSet};

/// `(from, to)`.
pub type Edge<Node> = (Node, Node);

/// Grows `sets` until each `(a, b)` of `includes` has `sets[a] ⊇ sets[b]`. Returns the components that hold a cycle.
pub fn solve<Node: Id>(
    sets: &mut ById<Node, TerminalSet>,
    includes: &[Edge<Node>],
) -> Vec<Vec<Node>> {
    let included = Lists::new(sets.len(), includes);
    let mut cyclic = Vec::new();
    for_each_component(&included, |component| {
        let (leader, others) = (component[0], &component[1..]);
        // Every member of a cycle is the target of one of its edges, so this gathers the members' own sets too.
        let mut union = std::mem::take(&mut sets[leader]);
        for &member in component {
            for &other in &included[member] {
                union.add_all(&sets[other]);
            }
        }
        for &member in others {
            sets[member].clone_from(&union);
        }
        sets[leader] = union;
        if has_cycle(component, &included) {
            cyclic.push(component.to_vec());
        }
    });
    in_order(cyclic)
}

/// The strongly connected components, each after all those that it reaches.
pub fn components<Node: Id>(node_count: usize, edges: &[Edge<Node>]) -> Vec<Vec<Node>> {
    let mut components = Vec::new();
    for_each_component(&Lists::new(node_count, edges), |component| {
        components.push(component.to_vec());
    });
    components
}

/// The components that hold a cycle.
pub fn cyclic<Node: Id>(node_count: usize, edges: &[Edge<Node>]) -> Vec<Vec<Node>> {
    let successors = Lists::new(node_count, edges);
    let mut cyclic = Vec::new();
    for_each_component(&successors, |component| {
        if has_cycle(component, &successors) {
            cyclic.push(component.to_vec());
        }
    });
    in_order(cyclic)
}

fn has_cycle<Node: Id>(component: &[Node], successors: &Lists<Node, Node>) -> bool {
    let first = component[0];
    component.len() > 1
        || successors[first]
            .iter()
            .any(|next| next.index() == first.index())
}

/// Puts both the components and their members in the order of their ids.
fn in_order<Node: Id>(mut components: Vec<Vec<Node>>) -> Vec<Vec<Node>> {
    for component in &mut components {
        component.sort_unstable_by_key(|member| member.index());
    }
    components.sort_unstable_by_key(|component| component[0].index());
    components
}
