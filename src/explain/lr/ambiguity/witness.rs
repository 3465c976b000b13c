//! Turns the meeting of two parsers into a sentence and its two derivations.
//!
//! Their moves are replayed, to build the trees under each stack's symbols. Since the stacks are alike, the shortest
//! sentence around one is a sentence around the other too.

use crate::analysis::Derivation;
use crate::base::limits::Limit;
use crate::explain::contexts::Contexts;
use crate::explain::evidence::Witness;
use crate::explain::lr::examples::{Sentences, Start};
use crate::explain::lr::state_graph::symbol_into;
use crate::grammar::Terminal;
use crate::parsing::lr::{Action, StateId, Table};

/// How the two parsers came to have the same stack again.
pub struct Meeting {
    pub moves: Vec<Move>,
    pub stack: Vec<StateId>,
}

#[derive(Clone, Copy)]
pub enum Move {
    /// Parser 0 or 1 takes an action.
    Act {
        parser: usize,
        action: Action,
        lookahead: Terminal,
    },
    /// Another state is put under this one, at the bottom of both stacks.
    PutUnder(StateId),
}

/// `None` if no sentence has the stack at which they meet.
pub fn build(
    sentences: &mut Sentences,
    first_stack: &[StateId],
    meeting: &Meeting,
) -> Result<Option<Witness>, Limit> {
    let (contexts, table) = (sentences.contexts, sentences.graph.table);
    let mut forests = Forests::new(contexts, table);
    for &state in first_stack[1..].iter().rev() {
        forests.put_under(state)?;
    }
    for &step in &meeting.moves {
        match step {
            Move::PutUnder(state) => forests.put_under(state)?,
            Move::Act {
                parser,
                action,
                lookahead,
            } => forests.act(parser, action, lookahead),
        }
    }

    let state = meeting.stack[meeting.stack.len() - 1];
    let items = match meeting.moves.last() {
        Some(&Move::Act {
            action: Action::Accept,
            lookahead,
            ..
        }) => sentences.graph.items_for(state, lookahead, Action::Accept),
        _ => table.automaton.states[state].kernel.clone(),
    };
    let start = Start {
        stack: &meeting.stack,
        items: &items,
        lookahead: None,
    };
    let Some(path) = sentences.search(&start)? else {
        return Ok(None);
    };
    let (first, _) = sentences.derive(&path, None, &forests.trees[0])?;
    let (second, _) = sentences.derive(&path, None, &forests.trees[1])?;
    Ok(Some(Witness {
        tokens: first.tokens,
        derivations: [first.steps, second.steps],
    }))
}

/// The trees on the stacks of the two parsers, each as its leftmost derivation.
struct Forests<'a> {
    contexts: &'a Contexts<'a>,
    table: &'a Table,
    /// For each parser, from the bottom of its stack.
    trees: [Vec<Derivation>; 2],
}

impl<'a> Forests<'a> {
    fn new(contexts: &'a Contexts<'a>, table: &'a Table) -> Forests<'a> {
        Forests {
            contexts,
            table,
            trees: Default::default(),
        }
    }

    /// Puts the smallest tree of the symbol that leads to `state` at the bottom of both.
    fn put_under(&mut self, state: StateId) -> Result<(), Limit> {
        let mut tree = Derivation::default();
        self.contexts
            .derive_shortest(&[symbol_into(self.table, state)], &mut tree)?;
        for trees in &mut self.trees {
            trees.insert(0, tree.clone());
        }
        Ok(())
    }

    fn act(&mut self, parser: usize, action: Action, lookahead: Terminal) {
        let (trees, augmented) = (&mut self.trees[parser], &self.table.augmented);
        let mut tree = Derivation::default();
        match action {
            Action::Shift(_) => tree.tokens.push(lookahead),
            Action::Reduce(rule) => {
                tree.steps.extend(augmented.written(rule));
                for child in trees.split_off(trees.len() - augmented.body(rule).len()) {
                    tree.steps.extend(child.steps);
                    tree.tokens.extend(child.tokens);
                }
            }
            Action::Accept => return,
        }
        trees.push(tree);
    }
}
