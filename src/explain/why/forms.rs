//! A derivation written out as sentential forms, one step apart.

use std::cell::RefCell;

use crate::analysis::Shortest;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{Grammar, Occurrence, ProductionId, Symbol};

pub struct Forms<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    /// Never empty.
    forms: Vec<Vec<Symbol>>,
    /// For the symbols of all its forms.
    room: &'a RefCell<Budget>,
}

impl<'a> Forms<'a> {
    pub fn new(
        grammar: &'a Grammar,
        shortest: &'a Shortest,
        first: Vec<Symbol>,
        room: &'a RefCell<Budget>,
    ) -> Forms<'a> {
        Forms {
            grammar,
            shortest,
            forms: vec![first],
            room,
        }
    }

    pub fn finish(self) -> Vec<Vec<Symbol>> {
        self.forms
    }

    fn last(&self) -> &[Symbol] {
        &self.forms[self.forms.len() - 1]
    }

    /// Replaces the nonterminal at `at` by the body of `production`.
    pub fn expand(&mut self, at: usize, production: ProductionId) -> Result<(), Limit> {
        let last = self.last();
        let next = [&last[..at], self.grammar.body(production), &last[at + 1..]].concat();
        self.room.borrow_mut().spend(next.len())?;
        self.forms.push(next);
        self.grammar.limits.example_steps.check(self.forms.len())
    }

    /// Derives ε from `count` nullable symbols, starting at `at`.
    pub fn vanish(&mut self, at: usize, mut count: usize) -> Result<(), Limit> {
        while count > 0 {
            let nullable = self.last()[at]
                .nonterminal()
                .expect("a nullable symbol is a nonterminal");
            let production = self.shortest.production(nullable);
            self.expand(at, production)?;
            count = count - 1 + self.grammar.body(production).len();
        }
        Ok(())
    }

    /// Brings the symbol at the end of `chain` to the front of the nonterminal at `at`.
    pub fn bring_forward(&mut self, at: usize, chain: &[Occurrence]) -> Result<(), Limit> {
        for place in chain {
            self.expand(at, place.production)?;
            self.vanish(at, place.index)?;
        }
        Ok(())
    }
}
