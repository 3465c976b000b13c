//! What an engine writes down as it works. It is there however the engine ends.

use super::method::Keep;
use super::trace::{Count, Step, Steps};
use super::verdict::{Failure, Guess};
use crate::base::limits::{Budget, Limit, Limits};
use crate::grammar::{Grammar, ProductionId, Symbol};

/// The input is accepted if the engine ends with no failure and no `Stop`.
pub struct Record<'a, Action> {
    pub keep: Keep,
    pub limits: &'a Limits,
    /// The steps that the engine may still take.
    pub budget: Budget,
    pub steps: Steps<Action>,
    /// Leftmost, and empty unless it is to be kept.
    pub derivation: Vec<ProductionId>,
    pub failures: Vec<Failure>,
    pub guesses: Vec<Guess>,
    /// From a method that counts them: 0, 1, or 2 for two or more.
    pub trees: Option<usize>,
}

impl<'a, Action> Record<'a, Action> {
    /// A longer input is allowed more steps.
    pub fn new(keep: Keep, limits: &'a Limits, input_bytes: usize) -> Self {
        let more = input_bytes.saturating_mul(limits.steps_per_byte.most);
        let most = limits.steps.most.saturating_add(more);
        Record {
            keep,
            limits,
            budget: Limit {
                most,
                ..limits.steps
            }
            .budget(),
            steps: Steps {
                kept: Vec::new(),
                count: Count::default(),
            },
            derivation: Vec::new(),
            failures: Vec::new(),
            guesses: Vec::new(),
            trees: None,
        }
    }

    #[inline]
    pub fn log(&mut self, position: usize, action: impl Into<Action>) {
        self.log_at_depth(position, 0, action);
    }

    #[inline]
    pub fn log_at_depth(&mut self, position: usize, depth: usize, action: impl Into<Action>) {
        self.steps.count.total += 1;
        if self.steps.kept.len() < self.keep.rows {
            let action = action.into();
            self.steps.kept.push(Step {
                position,
                depth,
                action,
            });
        }
    }

    #[inline]
    pub fn derive(&mut self, production: ProductionId) -> Result<(), Limit> {
        if self.keep.derivation {
            self.derivation.push(production);
            self.limits.derivation.check(self.derivation.len())?;
        }
        Ok(())
    }

    pub fn count_steps_for(&mut self, body: &[Symbol]) -> Result<(), Limit> {
        self.budget.spend(cost_of(body))
    }

    /// Only the latest guess is ever shown, so a long input need not keep them all.
    pub fn note_guess(&mut self, guess: Guess) {
        self.guesses.clear();
        self.guesses.push(guess);
    }

    /// For a method that goes back after a mismatch. It knows how far it got, but not what could have come there.
    pub fn fail_at_furthest(&mut self, grammar: &Grammar, position: usize) {
        let expected = grammar.empty_set();
        self.failures.push(Failure { position, expected });
    }

    /// Whether the next step would be kept, in the trace or in the derivation.
    pub fn is_watching(&self) -> bool {
        self.keep.derivation || self.steps.kept.len() < self.keep.rows
    }
}

/// The steps that one use of a body counts as. A very long one takes longer to copy than a step does.
pub fn cost_of(body: &[Symbol]) -> usize {
    const SYMBOLS_PER_STEP: usize = 8;
    1 + body.len() / SYMBOLS_PER_STEP
}
