//! A shortest sentence in which the parser, in one state and with one lookahead, has to take one action.
//!
//! The search starts at the action's item and works back to `S' → • S`. It moves the dot left, to a state that leads
//! here. With the dot first, it goes out to an item of the same state that waits for this one's head. A reduction
//! *needs* its lookahead until what follows in such an item supplies it. For `S → L = R | R`, `L → * R | id`, `R → L`
//! and the reduction by `R → L` under `=`:
//!
//! ```text
//! I8  R → L •        needs =            I2  R → L •      needs =
//! I4  R → • L        needs =            I0  R → • L      needs =
//! I4  L → * • R      needs =            I0  S → • R      needs =
//! I0  L → • * R      needs =            I0  S' → • S     needs =, and only $ comes
//! I0  S → • L = R    supplies it
//! I0  S' → • S       * id • = id                         no sentence
//! ```
//!
//! Each step costs the tokens that it adds, so this is a shortest-path problem. A* solves it, guided by each state's
//! distance from the start.
//!
//! Source: Isradisaikul and Myers, "Finding counterexamples from parsing conflicts", PLDI 2015, section 4.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::state_graph::StateGraph;
use crate::analysis::Derivation;
use crate::base::limits::{Budget, Limit};
use crate::explain::contexts::Contexts;
use crate::explain::lookahead_contexts::LookaheadContexts;
use crate::grammar::{Id, Symbol, Terminal};
use crate::parsing::lr::{Action, Item, StateId, Table};

/// Looking through this many of a state's items is one step of work.
const ITEMS_PER_STEP: usize = 16;

/// A whole sentence that takes `action` when the lookahead is the token at `position`.
pub struct Example {
    pub action: Action,
    pub position: usize,
    pub derivation: Derivation,
    /// The parser's states at that moment, from the bottom.
    pub stack: Vec<StateId>,
    /// For a reduction, the item that has the lookahead after the nonterminal at its dot. `None` at the end of input.
    pub supplier: Option<(StateId, Item)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Node {
    state: StateId,
    item: Item,
    needs_lookahead: bool,
    /// How many of the given states are below this one. With none left, the search is free to choose.
    depth: usize,
}

/// From `S' → • S` to the item where the search began.
pub struct Path(Vec<Node>);

/// What is known of the parser when the search begins.
pub struct Start<'s> {
    /// The top of its stack, from the bottom up.
    pub stack: &'s [StateId],
    /// Any of these items of the top state will do.
    pub items: &'s [Item],
    /// What must come next, if the items are finished.
    pub lookahead: Option<Terminal>,
}

pub struct Sentences<'a> {
    pub contexts: &'a Contexts<'a>,
    pub graph: StateGraph<'a>,
    lookaheads: FxHashMap<Terminal, LookaheadContexts<'a>>,
    budget: Budget,
}

/// A node in the queue. They are compared field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    /// No sentence that it leads to is shorter than this.
    estimate: u64,
    arrival: usize,
    cost: u64,
    node: Node,
}

#[derive(Default)]
struct Frontier {
    /// The least cost of each node, and the node that it was reached from.
    best: FxHashMap<Node, (u64, Option<Node>)>,
    queue: BinaryHeap<Reverse<Queued>>,
    arrivals: usize,
}

impl Frontier {
    fn offer(&mut self, graph: &StateGraph, node: Node, cost: u64, from: Option<Node>) {
        let Some(distance) = graph.distance[node.state] else {
            return;
        };
        if self.best.get(&node).is_none_or(|&(known, _)| cost < known) {
            self.best.insert(node, (cost, from));
            self.arrivals += 1;
            self.queue.push(Reverse(Queued {
                estimate: cost.saturating_add(distance),
                arrival: self.arrivals,
                cost,
                node,
            }));
        }
    }

    /// The most promising node, with its cost. An entry is passed over if a cheaper way to its node has been found.
    fn take(&mut self) -> Option<(Node, u64)> {
        while let Some(Reverse(Queued { node, cost, .. })) = self.queue.pop() {
            let (least, _) = self.best[&node];
            if cost == least {
                return Some((node, cost));
            }
        }
        None
    }

    /// From `node` back to where the search began.
    fn path_from(&self, mut node: Node) -> Path {
        let mut nodes = vec![node];
        while let (_, Some(from)) = self.best[&node] {
            nodes.push(from);
            node = from;
        }
        Path(nodes)
    }
}

impl<'a> Sentences<'a> {
    pub fn new(contexts: &'a Contexts<'a>, table: &'a Table) -> Sentences<'a> {
        Sentences {
            contexts,
            graph: StateGraph::new(table, &contexts.shortest),
            lookaheads: FxHashMap::default(),
            budget: contexts.analysis.grammar.limits.lr_example_work.budget(),
        }
    }

    /// `None` if no sentence needs that action there.
    pub fn example(
        &mut self,
        state: StateId,
        lookahead: Terminal,
        action: Action,
    ) -> Result<Option<Example>, Limit> {
        self.budget.spend(1)?;
        let needed = match action {
            // The item of a shift has the lookahead after its dot already.
            Action::Shift(_) => None,
            Action::Reduce(_) | Action::Accept => Some(lookahead),
        };
        let start = Start {
            stack: &[state],
            items: &self.graph.items_for(state, lookahead, action),
            lookahead: needed,
        };
        let Some(path) = self.search(&start)? else {
            return Ok(None);
        };
        let (derivation, position) = self.derive(&path, start.lookahead, &[])?;
        let mut stack = vec![StateId::START];
        let mut supplier = None;
        for pair in path.0.windows(2) {
            let (outer, inner) = (pair[0], pair[1]);
            if self.graph.table.augmented.dot(inner.item) > 0 {
                stack.push(inner.state);
            }
            if inner.needs_lookahead && !outer.needs_lookahead {
                supplier = Some((outer.state, outer.item));
            }
        }
        Ok(Some(Example {
            action,
            position,
            derivation,
            stack,
            supplier,
        }))
    }

    /// The cheapest path from the start item to one of those in `start`.
    pub fn search(&mut self, start: &Start) -> Result<Option<Path>, Limit> {
        if let Some(lookahead) = start.lookahead
            && !self.lookaheads.contains_key(&lookahead)
        {
            let found = LookaheadContexts::new(self.contexts, lookahead, &mut self.budget)?;
            self.lookaheads.insert(lookahead, found);
        }
        let augmented = &self.graph.table.augmented;
        let at_the_end = start.lookahead == Some(self.contexts.analysis.grammar.end());
        let mut frontier = self.first_frontier(start);
        let mut left_behind = FxHashSet::default();
        while let Some((node, cost)) = frontier.take() {
            if node.item == Item::START {
                if at_the_end || !node.needs_lookahead {
                    return Ok(Some(frontier.path_from(node)));
                }
                continue;
            }
            let steps = if augmented.dot(node.item) > 0 {
                self.steps_left(node, start)
            } else {
                // Every production of one head leads out the same way, and the cheapest comes first.
                let head = augmented.head(augmented.rule(node.item));
                if !left_behind.insert((node.state, head, node.needs_lookahead, node.depth)) {
                    continue;
                }
                self.steps_out(node, start)?
            };
            self.budget.spend(1 + steps.len())?;
            for (next, tokens) in steps {
                frontier.offer(&self.graph, next, cost.saturating_add(tokens), Some(node));
            }
        }
        Ok(None)
    }

    /// Each item to begin with costs the tokens that are after its dot.
    fn first_frontier(&self, start: &Start) -> Frontier {
        let augmented = &self.graph.table.augmented;
        let mut frontier = Frontier::default();
        let depth = start.stack.len() - 1;
        for &item in start.items {
            if let Some(rest) = self.contexts.shortest.length(augmented.after_dot(item)) {
                let node = Node {
                    state: start.stack[depth],
                    item,
                    needs_lookahead: start.lookahead.is_some(),
                    depth,
                };
                frontier.offer(&self.graph, node, rest, None);
            }
        }
        frontier
    }

    /// From `A → α X • β` to `A → α • X β`, in each state that leads here.
    fn steps_left(&self, node: Node, start: &Start) -> Vec<(Node, u64)> {
        let item = Item::new(node.item.index() - 1);
        let passed = self.graph.table.augmented.next(item);
        let Some(tokens) = self.contexts.shortest.length(passed.as_slice()) else {
            return Vec::new();
        };
        let depth = node.depth.saturating_sub(1);
        let sources = if node.depth > 0 {
            &start.stack[depth..=depth]
        } else {
            &self.graph.sources[node.state][..]
        };
        let mut steps = Vec::new();
        for &state in sources {
            let next = Node {
                state,
                item,
                depth,
                ..node
            };
            steps.push((next, tokens));
        }
        steps
    }

    /// From `A → • γ` to each `B → α • A β` of the same state.
    fn steps_out(&mut self, node: Node, start: &Start) -> Result<Vec<(Node, u64)>, Limit> {
        let augmented = &self.graph.table.augmented;
        let head = Symbol::from(augmented.head(augmented.rule(node.item)));
        let items = self.graph.items(node.state);
        self.budget.spend(items.len() / ITEMS_PER_STEP)?;
        let mut steps = Vec::new();
        for &item in items.iter() {
            if augmented.next(item) != Some(head) {
                continue;
            }
            let beta = &augmented.after_dot(item)[1..];
            self.budget.spend(beta.len() / ITEMS_PER_STEP)?;
            let Some(tokens) = self.contexts.shortest.length(beta) else {
                continue;
            };
            // The need is passed on only if β can vanish.
            if !node.needs_lookahead || tokens == 0 {
                steps.push((Node { item, ..node }, tokens));
            }
            if node.needs_lookahead
                && let Some(lookahead) = start.lookahead
                && let Some((tokens, _)) = self.lookaheads[&lookahead].shortest_start(beta)
            {
                let supplied = Node {
                    item,
                    needs_lookahead: false,
                    ..node
                };
                steps.push((supplied, tokens));
            }
        }
        Ok(steps)
    }

    /// The leftmost derivation along `path`, and how many of its tokens are before the last dot. `given` derives the
    /// topmost symbols of the stack; the others take their shortest strings.
    pub fn derive(
        &mut self,
        path: &Path,
        lookahead: Option<Terminal>,
        given: &[Derivation],
    ) -> Result<(Derivation, usize), Limit> {
        let (augmented, contexts) = (&self.graph.table.augmented, self.contexts);
        let limit = contexts.analysis.grammar.limits.example_steps;
        let mut derivation = Derivation::default();
        // Down the path, deriving what is before each dot.
        for (place, node) in path.0.iter().enumerate() {
            if augmented.dot(node.item) == 0 {
                let production = augmented.written(augmented.rule(node.item));
                derivation.steps.extend(production);
            } else if node.depth > 0 {
                derivation.steps.extend(&given[node.depth - 1].steps);
                derivation.tokens.extend(&given[node.depth - 1].tokens);
            } else {
                let passed = augmented.next(path.0[place - 1].item);
                contexts.derive_shortest(passed.as_slice(), &mut derivation)?;
            }
            limit.check(derivation.steps.len())?;
        }
        let position = derivation.tokens.len();
        // And up again, deriving what is after.
        let last = path.0[path.0.len() - 1];
        contexts.derive_shortest(augmented.after_dot(last.item), &mut derivation)?;
        for pair in path.0.windows(2).rev() {
            let (outer, inner) = (pair[0], pair[1]);
            if augmented.dot(inner.item) > 0 {
                continue;
            }
            let beta = &augmented.after_dot(outer.item)[1..];
            match lookahead {
                Some(lookahead) if inner.needs_lookahead && !outer.needs_lookahead => {
                    self.lookaheads[&lookahead].derive_starting(beta, &mut derivation)?;
                }
                _ => contexts.derive_shortest(beta, &mut derivation)?,
            }
        }
        self.budget.spend(derivation.steps.len())?;
        Ok((derivation, position))
    }
}
