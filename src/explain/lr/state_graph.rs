//! An LR automaton as the searches need it: with its transitions reversed, and each state's items in full.
//!
//! For `S → a A | b b A` and `A → x`, the state after `x` is reached from two others, and at the earliest by `a x`:
//!
//! ```text
//! state          sources                        distance
//! S → a • A      S' → • S                       1
//! S → b b • A    S → b • b A                    2
//! A → x •        S → a • A  and  S → b b • A    2
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::analysis::Shortest;
use crate::grammar::{ById, Symbol, Terminal};
use crate::parsing::lr::{Action, Item, Rule, StateId, Table};

pub struct StateGraph<'a> {
    pub table: &'a Table,
    /// The states that have a transition to each.
    pub sources: ById<StateId, Vec<StateId>>,
    /// The fewest tokens that take the parser to each state. `None` if no input does.
    pub distance: ById<StateId, Option<u64>>,
    items: ById<StateId, Option<Rc<[Item]>>>,
}

impl<'a> StateGraph<'a> {
    pub fn new(table: &'a Table, shortest: &Shortest) -> StateGraph<'a> {
        let states = &table.automaton.states;
        let mut graph = StateGraph {
            table,
            sources: states.ids().map(|_| Vec::new()).collect(),
            distance: states.ids().map(|_| None).collect(),
            items: states.ids().map(|_| None).collect(),
        };
        // Dijkstra's algorithm. A state that no input reaches is nobody's source.
        let mut queue = BinaryHeap::from([Reverse((0, StateId::START))]);
        while let Some(Reverse((distance, state))) = queue.pop() {
            if graph.distance[state].is_some() {
                continue;
            }
            graph.distance[state] = Some(distance);
            for &(symbol, target) in &states[state].transitions {
                if let Some(length) = shortest.length(&[symbol]) {
                    graph.sources[target].push(state);
                    if graph.distance[target].is_none() {
                        queue.push(Reverse((length.saturating_add(distance), target)));
                    }
                }
            }
        }
        graph
    }

    /// The kernel and its closure. They are kept, since a search comes back to a state many times.
    pub fn items(&mut self, state: StateId) -> Rc<[Item]> {
        let table = self.table;
        Rc::clone(self.items[state].get_or_insert_with(|| closure(table, state).into()))
    }

    /// The items that call for `action` under `lookahead`.
    pub fn items_for(&mut self, state: StateId, lookahead: Terminal, action: Action) -> Vec<Item> {
        let augmented = &self.table.augmented;
        let mut found = Vec::new();
        for &item in self.items(state).iter() {
            let calls_for_it = match (action, augmented.next(item)) {
                (Action::Shift(_), next) => next == Some(lookahead.into()),
                (Action::Accept, None) => augmented.rule(item) == Rule::START,
                (Action::Reduce(rule), None) => augmented.rule(item) == rule,
                (_, Some(_)) => false,
            };
            if calls_for_it {
                found.push(item);
            }
        }
        found
    }
}

fn closure(table: &Table, state: StateId) -> Vec<Item> {
    let mut items = table.automaton.states[state].kernel.clone();
    let mut added = FxHashSet::default();
    let mut place = 0;
    while place < items.len() {
        if let Some(Symbol::Nonterminal(head)) = table.augmented.next(items[place])
            && added.insert(head)
        {
            items.extend_from_slice(table.augmented.first_items(head));
        }
        place += 1;
    }
    items
}

/// The symbol on every transition into `state`, which must not be the start.
pub fn symbol_into(table: &Table, state: StateId) -> Symbol {
    let item = table.automaton.states[state].kernel[0];
    table.augmented.body(table.augmented.rule(item))[table.augmented.dot(item) - 1]
}

/// A shortest viable prefix: the fewest symbols on the stack with which the parser is in `state`.
pub fn prefix(table: &Table, mut state: StateId) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    while let Some(parent) = table.automaton.states[state].parent {
        symbols.push(symbol_into(table, state));
        state = parent;
    }
    symbols.reverse();
    symbols
}
