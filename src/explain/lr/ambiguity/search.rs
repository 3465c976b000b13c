//! The search for two runs of an LR parser that part at a cell and meet again.
//!
//! Two parsers start with the same stack, and each takes one of the cell's actions. They then read the same tokens,
//! by turns. If their stacks are ever alike again, whatever finishes one parse finishes the other:
//!
//! ```text
//! both have     next     the first     the second
//! E + E         *        E + E *       E *             one shifts; the other reduces, then shifts
//!               n        E + E * n     E * n
//!               $        E             E               alike, so n + n * n has two trees
//! ```
//!
//! Past what it was given, the search tries any token next, and any state below when a reduction needs one.
//!
//! Source: after Isradisaikul and Myers, "Finding counterexamples from parsing conflicts", PLDI 2015, section 5.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::witness::{self, Meeting, Move};
use crate::base::limits::{Budget, Limit};
use crate::explain::evidence::Witness;
use crate::explain::lr::examples::Sentences;
use crate::explain::lr::state_graph::symbol_into;
use crate::grammar::Terminal;
use crate::parsing::lr::{Action, Rule, StateId};

pub struct Beginning {
    /// The top of the stack that both parsers have, from the bottom up.
    pub stack: Vec<StateId>,
    /// The first action of each parser.
    pub actions: [Action; 2],
    /// The first tokens. After those, any may come.
    pub lookaheads: Vec<Terminal>,
}

/// The two parsers at one moment. Their stacks always have the same state at the bottom.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [Vec<StateId>; 2],
    /// Which of them acts next. Its turn ends when it shifts or accepts.
    turn: usize,
    has_acted: [bool; 2],
    lookahead: Terminal,
    /// How many of the beginning's tokens have been the lookahead.
    given_read: usize,
}

/// How a pair was reached.
#[derive(Clone, Copy)]
struct Arrival {
    /// The index of the pair before, and the move from there. The first pair has none.
    from: Option<(usize, Move)>,
    /// The tokens that the search has added to the sentence so far.
    tokens: u64,
}

pub struct Search<'s, 'a> {
    sentences: &'s mut Sentences<'a>,
    beginning: &'s Beginning,
    seen: IndexMap<Pair, Arrival, FxBuildHasher>,
    /// The size and the index of each pair that is waiting, smallest first.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    own_budget: Budget,
    shared_budget: &'s mut Budget,
}

impl<'s, 'a> Search<'s, 'a> {
    pub fn new(
        sentences: &'s mut Sentences<'a>,
        beginning: &'s Beginning,
        shared_budget: &'s mut Budget,
    ) -> Search<'s, 'a> {
        let contexts = sentences.contexts;
        Search {
            sentences,
            beginning,
            seen: IndexMap::default(),
            queue: BinaryHeap::new(),
            own_budget: contexts.analysis.grammar.limits.lr_cell_work.budget(),
            shared_budget,
        }
    }

    pub fn run(mut self) -> Result<Option<Witness>, Limit> {
        let beginning = self.beginning;
        let first = Pair {
            stacks: [beginning.stack.clone(), beginning.stack.clone()],
            turn: 0,
            has_acted: [false; 2],
            lookahead: beginning.lookaheads[0],
            given_read: 1,
        };
        let arrival = Arrival {
            from: None,
            tokens: 0,
        };
        self.offer(first, arrival)?;
        while let Some(Reverse((_, index))) = self.queue.pop() {
            for action in self.actions_at(index) {
                if let Some(meeting) = self.act(index, action)?
                    && let Some(witness) =
                        witness::build(self.sentences, &beginning.stack, &meeting)?
                {
                    return Ok(Some(witness));
                }
            }
        }
        Ok(None)
    }

    fn reached(&self, index: usize) -> (&Pair, Arrival) {
        let (pair, arrival) = self.seen.get_index(index).expect("it was seen");
        (pair, *arrival)
    }

    /// Short sentences come first. Height counts too, or ε-productions could be piled up for nothing.
    fn offer(&mut self, pair: Pair, arrival: Arrival) -> Result<(), Limit> {
        let height = pair.stacks[0].len() + pair.stacks[1].len();
        self.shared_budget.spend(height)?;
        self.own_budget.spend(height)?;
        if let Some(below) = self.sentences.graph.distance[bottom(&pair)]
            && !self.seen.contains_key(&pair)
        {
            let tokens = arrival.tokens.saturating_add(below);
            let size = tokens.saturating_add(height as u64);
            self.queue.push(Reverse((size, self.seen.len())));
            self.seen.insert(pair, arrival);
        }
        Ok(())
    }

    /// What the parser whose turn it is may do.
    fn actions_at(&self, index: usize) -> Vec<Action> {
        let (pair, _) = self.reached(index);
        if pair.has_acted[pair.turn] {
            let state = top(&pair.stacks[pair.turn]);
            self.sentences.graph.table.actions(state, pair.lookahead)
        } else {
            vec![self.beginning.actions[pair.turn]]
        }
    }

    fn act(&mut self, index: usize, action: Action) -> Result<Option<Meeting>, Limit> {
        let augmented = &self.sentences.graph.table.augmented;
        let (pair, before) = self.reached(index);
        if let Action::Reduce(rule) = action
            && augmented.body(rule).len() >= pair.stacks[pair.turn].len()
        {
            self.deepen(index)?;
            return Ok(None);
        }

        let step = Move::Act {
            parser: pair.turn,
            action,
            lookahead: pair.lookahead,
        };
        let arrival = Arrival {
            from: Some((index, step)),
            tokens: before.tokens,
        };
        let mut pair = pair.clone();
        pair.has_acted[pair.turn] = true;
        match action {
            Action::Reduce(rule) => {
                self.reduce(pair, rule, arrival)?;
                Ok(None)
            }
            Action::Shift(target) => {
                pair.stacks[pair.turn].push(target);
                self.end_turn(pair, arrival)
            }
            Action::Accept => self.end_turn(pair, arrival),
        }
    }

    fn reduce(&mut self, mut pair: Pair, rule: Rule, arrival: Arrival) -> Result<(), Limit> {
        let table = self.sentences.graph.table;
        let stack = &mut pair.stacks[pair.turn];
        stack.truncate(stack.len() - table.augmented.body(rule).len());
        let head = table.augmented.head(rule);
        if let Some(target) = table.automaton.goto(top(stack), head.into()) {
            stack.push(target);
            self.offer(pair, arrival)?;
        }
        Ok(())
    }

    /// The stacks are compared only when both parsers are past the same token.
    fn end_turn(&mut self, mut pair: Pair, mut arrival: Arrival) -> Result<Option<Meeting>, Limit> {
        if pair.turn == 0 {
            pair.turn = 1;
            self.offer(pair, arrival)?;
            return Ok(None);
        }
        if pair.stacks[0] == pair.stacks[1] {
            let [stack, _] = pair.stacks;
            let moves = self.moves_to(arrival);
            return Ok(Some(Meeting { moves, stack }));
        }
        pair.turn = 0;
        arrival.tokens = arrival.tokens.saturating_add(1);
        self.read_on(pair, arrival)?;
        Ok(None)
    }

    /// Puts each state that could be there under both stacks.
    fn deepen(&mut self, index: usize) -> Result<(), Limit> {
        let (pair, before) = self.reached(index);
        let pair = pair.clone();
        let bottom = bottom(&pair);
        for source in self.sentences.graph.sources[bottom].clone() {
            let symbol = symbol_into(self.sentences.graph.table, bottom);
            let length = self.sentences.contexts.shortest.length(&[symbol]);
            let length = length.expect("some input reaches it");
            let mut deeper = pair.clone();
            for stack in &mut deeper.stacks {
                stack.insert(0, source);
            }
            let arrival = Arrival {
                from: Some((index, Move::PutUnder(bottom))),
                tokens: before.tokens.saturating_add(length),
            };
            self.offer(deeper, arrival)?;
        }
        Ok(())
    }

    /// Goes on to the beginning's next token, or else to each token that the first parser could act on.
    fn read_on(&mut self, mut pair: Pair, arrival: Arrival) -> Result<(), Limit> {
        if let Some(&lookahead) = self.beginning.lookaheads.get(pair.given_read) {
            pair.lookahead = lookahead;
            pair.given_read += 1;
            return self.offer(pair, arrival);
        }
        for lookahead in self.lookaheads_before_precedence(top(&pair.stacks[0])) {
            pair.lookahead = lookahead;
            self.offer(pair.clone(), arrival)?;
        }
        Ok(())
    }

    fn lookaheads_before_precedence(&self, state: StateId) -> Vec<Terminal> {
        let table = self.sentences.graph.table;
        let mut lookaheads = Vec::new();
        for (lookahead, _) in table.row(state) {
            lookaheads.push(lookahead);
        }
        for cell in table.conflicts_in(state) {
            lookaheads.push(cell.lookahead);
        }
        lookaheads
    }

    fn moves_to(&self, mut arrival: Arrival) -> Vec<Move> {
        let mut moves = Vec::new();
        while let Some((before, step)) = arrival.from {
            moves.push(step);
            (_, arrival) = self.reached(before);
        }
        moves.reverse();
        moves
    }
}

fn top(stack: &[StateId]) -> StateId {
    stack[stack.len() - 1]
}

fn bottom(pair: &Pair) -> StateId {
    pair.stacks[0][0]
}
