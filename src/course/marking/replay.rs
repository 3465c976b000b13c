//! A top-down parser that is told each production, and reads the input from one side.
//!
//! For `S → a S | ε` and the input `a`, from the left:
//!
//! ```text
//! told          stack    input
//!               S $      a $
//! S → a S       S $      $        the `a` is matched at once
//! S → ε
//! ```

use super::key::Key;
use crate::course::fault::{DerivationFault, Side, StepFault, gist};
use crate::course::vocabulary::Entry;
use crate::grammar::{ProductionId, Symbol, Terminal};
use crate::parsing::ll::table;

pub struct Replay<'r, 'a> {
    key: &'r Key<'a>,
    side: Side,
    /// With the end marker.
    tokens: &'r [Terminal],
    /// What is not matched yet, with the symbol that is due on top.
    stack: Vec<Symbol>,
    matched: usize,
}

impl<'r, 'a> Replay<'r, 'a> {
    pub fn new(key: &'r Key<'a>, side: Side, tokens: &'r [Terminal]) -> Replay<'r, 'a> {
        let mut replay = Replay {
            key,
            side,
            tokens,
            stack: Vec::new(),
            matched: 0,
        };
        replay.push(&key.grammar.goal());
        replay
    }

    fn next_token(&self) -> Option<Terminal> {
        match self.side {
            Side::Left => self.tokens.get(self.matched).copied(),
            Side::Right => self.tokens.iter().rev().nth(self.matched).copied(),
        }
    }

    /// Then matches the terminals that have come to the top, as far as the input agrees.
    fn push(&mut self, body: &[Symbol]) {
        match self.side {
            Side::Left => self.stack.extend(body.iter().rev()),
            Side::Right => self.stack.extend(body),
        }
        while let Some(token) = self.next_token()
            && self.stack.last() == Some(&token.into())
        {
            self.stack.pop();
            self.matched += 1;
        }
    }

    pub fn form(&self) -> Vec<Symbol> {
        let tokens = self.tokens.iter().map(|&token| Symbol::from(token));
        let stack = self.stack.iter().copied();
        match self.side {
            Side::Left => tokens.take(self.matched).chain(stack.rev()).collect(),
            Side::Right => stack
                .chain(tokens.skip(self.tokens.len() - self.matched))
                .collect(),
        }
    }

    pub fn run(mut self, steps: &[Entry]) -> Result<(), DerivationFault> {
        self.take_all(steps)?;
        match self.stack.last() {
            Some(&top) => Err(DerivationFault::Unfinished(top)),
            None => Ok(()),
        }
    }

    pub fn take_all(&mut self, steps: &[Entry]) -> Result<(), DerivationFault> {
        for (number, step) in (1..).zip(steps) {
            match step {
                Entry::Production(production) => self
                    .take(*production)
                    .map_err(|fault| DerivationFault::WrongStep { number, fault })?,
                Entry::Unknown(text) => {
                    return Err(DerivationFault::UnknownStep {
                        number,
                        text: text.clone(),
                    });
                }
            }
        }
        Ok(())
    }

    fn take(&mut self, production: ProductionId) -> Result<(), StepFault> {
        let key = self.key;
        let Some(due) = self.stack.pop() else {
            return Err(StepFault::AlreadyDerived);
        };
        if due != key.grammar.head(production).into() {
            return Err(StepFault::OutOfTurn { production, due });
        }
        if self.side == Side::Left
            && let Some(token) = self.next_token()
            && !table::predict(key.analysis, production).contains(token)
        {
            return Err(StepFault::NotSelected(gist(
                key.explainer.entry(production, token),
            )));
        }
        self.push(key.grammar.body(production));
        match (self.stack.last(), self.next_token()) {
            (Some(&Symbol::Terminal(derived)), Some(token)) => Err(StepFault::Mismatch {
                production,
                derived,
                token,
            }),
            (Some(Symbol::Terminal(_)), None) | (None, Some(_)) => {
                Err(StepFault::DeadEnd(production))
            }
            _ => Ok(()),
        }
    }
}
