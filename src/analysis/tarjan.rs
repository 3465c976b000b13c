//! The strongly connected components of a graph: the largest groups of nodes that all reach one another.
//!
//! A depth-first walk puts each node on a stack. A node's `low` is the lowest place on that stack that it is known to
//! reach. If, once all its edges are followed, that is still its own place, then it and the nodes above it are a
//! component. With the edges `A → B`, `B → A` and `B → C`:
//!
//! ```text
//! step          stack    low
//! enter A, B    A B      1 2
//! see B → A     A B      1 1
//! enter C       A B C    1 1 3
//! leave C       A B      1 1      C's low is its own place: the component { C }
//! leave B       A B      1 1      B reaches a node below it, so it stays
//! leave A                         the component { A, B }
//! ```
//!
//! Source: Tarjan, *Depth-First Search and Linear Graph Algorithms*, 1972, with places for numbers as in DeRemer and
//! Pennello, 1982. The path is kept in a vector, since a chain of rules can be too long for recursion.

use crate::grammar::{Id, Lists};

/// The `low` of a node that has not been entered, and of one whose component has been found.
const UNSEEN: usize = 0;
const DONE: usize = usize::MAX;

/// A node on the path of the walk.
struct Visit<Node> {
    node: Node,
    /// On the stack, from 1.
    place: usize,
    /// How many of its edges have been dealt with.
    followed: usize,
}

/// Calls `found` with each component, after all those that it reaches.
pub fn for_each_component<Node: Id>(
    successors: &Lists<Node, Node>,
    mut found: impl FnMut(&[Node]),
) {
    let mut low = vec![UNSEEN; successors.len()];
    let mut stack = Vec::new();
    let mut path = Vec::new();
    for root in (0..successors.len()).map(Node::new) {
        if low[root.index()] == UNSEEN {
            path.push(enter(root, &mut stack, &mut low));
        }
        while let Some(visit) = path.last_mut() {
            let node = visit.node;
            if let Some(&next) = successors[node].get(visit.followed) {
                if low[next.index()] == UNSEEN {
                    // The walk comes back to this edge once it has left `next`.
                    path.push(enter(next, &mut stack, &mut low));
                } else {
                    low[node.index()] = low[node.index()].min(low[next.index()]);
                    visit.followed += 1;
                }
                continue;
            }
            if low[node.index()] == visit.place {
                let component = &stack[visit.place - 1..];
                found(component);
                for member in component {
                    low[member.index()] = DONE;
                }
                stack.truncate(visit.place - 1);
            }
            path.pop();
        }
    }
}

fn enter<Node: Id>(node: Node, stack: &mut Vec<Node>, low: &mut [usize]) -> Visit<Node> {
    stack.push(node);
    low[node.index()] = stack.len();
    Visit {
        node,
        place: stack.len(),
        followed: 0,
    }
}

#[cfg(test)]
mod tests {
    use petgraph::algo::kosaraju_scc;
    use petgraph::graphmap::DiGraphMap;
    use proptest::prelude::*;

    use super::*;
    use crate::grammar::Nonterminal;
    use crate::testing::for_all;

    #[test]
    fn components_are_kosarajus_and_follow_those_that_they_reach() {
        const NODES: usize = 12;
        let node = || (0..NODES).prop_map(Nonterminal::new);
        for_all(
            500,
            prop::collection::vec((node(), node()), 0..24),
            |edges| {
                let mut ours = Vec::new();
                for_each_component(&Lists::new(NODES, &edges), |members| {
                    ours.push(members.to_vec())
                });
                let place = |node| ours.iter().position(|members| members.contains(node));
                assert!(edges.iter().all(|(from, to)| place(from) >= place(to)));

                let mut graph = DiGraphMap::<_, ()>::from_edges(&edges);
                for node in 0..NODES {
                    graph.add_node(Nonterminal::new(node));
                }
                let mut theirs = kosaraju_scc(&graph);
                for components in [&mut ours, &mut theirs] {
                    for members in components.iter_mut() {
                        members.sort();
                    }
                    components.sort();
                }
                assert_eq!(ours, theirs);
            },
        );
    }
}
