//! The canonical LR(1) automaton, in which each item carries the lookaheads that may follow it.
//!
//! In the closure of `[A → α • B β, a]`, the productions of B get FIRST(β a). GOTO keeps an item's lookaheads. Two
//! states are one only if their lookaheads agree too. For `S → C C` and `C → c C | d`:
//!
//! ```text
//! I0  S' → • S    $          I2  S → C • C   $
//!     S → • C C   $              C → • c C   $
//!     C → • c C   c d            C → • d     $
//!     C → • d     c d
//!
//! I4 = GOTO(I0, d)   C → d •   c d          I7 = GOTO(I2, d)   C → d •   $
//! ```
//!
//! The book writes one item for each lookahead. Here an item has a set of them.
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.7.2; Knuth, "On the translation of languages
//! from left to right", 1965.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::augmented::{Augmented, Item};
use super::automaton::{Automaton, State, StateId};
use super::closure::Closure;
use super::spread::Spreader;
use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::{ById, Id, TerminalSet};

/// A set of lookaheads, by its place among the distinct ones. Thousands of items share a few hundred sets.
type SetId = u32;

pub struct Canonical {
    pub automaton: Automaton,
    /// For each state, the lookaheads of each of its finished items.
    pub reduce_on: ById<StateId, Vec<TerminalSet>>,
    pub kernels: KernelLookaheads,
}

#[derive(Default)]
pub struct KernelLookaheads {
    sets: IndexSet<TerminalSet, FxBuildHasher>,
    of_state: ById<StateId, Vec<SetId>>,
}

impl KernelLookaheads {
    /// One set for each item of the state's kernel.
    pub fn of(&self, state: StateId) -> Vec<&TerminalSet> {
        let ids = self.of_state[state].iter();
        ids.map(|&id| &self.sets[id as usize]).collect()
    }

    fn id_of(&mut self, set: &TerminalSet) -> SetId {
        match self.sets.get_index_of(set) {
            Some(index) => index as SetId,
            None => self.sets.insert_full(set.clone()).0 as SetId,
        }
    }
}

pub fn automaton(analysis: &Analysis, augmented: &Augmented) -> Result<Canonical, Limit> {
    let grammar = &analysis.grammar;
    let mut work = grammar.limits.lr_items.budget();
    let mut memory = grammar.limits.memory_mb.byte_budget();
    let mut states = States::default();
    let mut end = grammar.empty_set();
    end.insert(grammar.end());
    let only_end = states.lookaheads.id_of(&end);
    states.with_kernel(&[(Item::START, only_end)], None);

    let mut closure = Closure::new(grammar, augmented);
    let mut spreader = Spreader::new(analysis, augmented)?;
    let mut reduce_on = ById::default();
    let mut kernel = Vec::new();
    while reduce_on.len() < states.all.len() {
        let state = StateId::new(reduce_on.len());
        closure.close(&states.all[state].kernel);
        spreader.spread(&closure, &states.lookaheads.of(state), &mut work)?;

        // The lookaheads of each item. One that has none is no item at all.
        let mut lookaheads: Vec<Option<SetId>> = Vec::with_capacity(closure.items.len());
        lookaheads.extend(states.lookaheads.of_state[state].iter().copied().map(Some));
        for &head in &closure.added {
            let set = &spreader.of_head[head];
            let mut id = None;
            if !set.is_empty() {
                id = Some(states.lookaheads.id_of(set));
            }
            lookaheads.resize(lookaheads.len() + augmented.first_items(head).len(), id);
        }

        let mut transitions = Vec::with_capacity(closure.symbols.len());
        for &symbol in &closure.symbols {
            kernel.clear();
            for &place in closure.waiting_for(symbol) {
                if let Some(id) = lookaheads[place] {
                    kernel.push((closure.items[place].advanced(), id));
                }
            }
            if !kernel.is_empty() {
                transitions.push((symbol, states.with_kernel(&kernel, Some(state))));
            }
        }

        let mut sets = Vec::new();
        for (rule, place) in closure.finished() {
            if let Some(id) = lookaheads[place] {
                states.all[state].finished.push(rule);
                sets.push(states.lookaheads.sets[id as usize].clone());
            }
        }
        // The closure's sets are mostly shared with other states, so they are counted as one.
        let set_count = sets.len() + usize::from(!closure.added.is_empty());
        memory.spend(closure.items.len() * BYTES_PER_ITEM + set_count * end.bytes())?;
        grammar.limits.lr_states.check(states.all.len())?;
        states.all[state].transitions = transitions;
        reduce_on.push(sets);
    }
    Ok(Canonical {
        automaton: Automaton { states: states.all },
        reduce_on,
        kernels: states.lookaheads,
    })
}

/// At most, an item leaves a transition behind, and a member of a new kernel.
const BYTES_PER_ITEM: usize = 16;

/// The states so far, and a way to find one by its kernel.
#[derive(Default)]
struct States {
    all: ById<StateId, State>,
    lookaheads: KernelLookaheads,
    /// A kernel is a set, so it is looked up with its items sorted.
    by_kernel: FxHashMap<Vec<(Item, SetId)>, StateId>,
    sorted: Vec<(Item, SetId)>,
}

impl States {
    /// The state with this kernel, which is added if there is none.
    fn with_kernel(&mut self, kernel: &[(Item, SetId)], parent: Option<StateId>) -> StateId {
        self.sorted.clear();
        self.sorted.extend_from_slice(kernel);
        self.sorted.sort_unstable();
        if let Some(&old) = self.by_kernel.get(&self.sorted) {
            return old;
        }
        let (items, sets) = kernel.iter().copied().unzip();
        self.lookaheads.of_state.push(sets);
        let new = self.all.push(State {
            kernel: items,
            parent,
            ..State::default()
        });
        self.by_kernel.insert(self.sorted.clone(), new);
        new
    }
}
