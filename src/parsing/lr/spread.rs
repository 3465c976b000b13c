//! The lookaheads of a closure's items, from those of its kernel.
//!
//! `[A → α • B β, a]` says that after this B comes β, and then a. So B's productions get FIRST(β a):
//!
//! ```text
//! kernel    S → • C C   $
//! closure   C → • d     c d        FIRST(C $)
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, figure 4.40.

use super::augmented::{Augmented, Item};
use super::closure::Closure;
use crate::analysis::Analysis;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{ById, Nonterminal, Symbol, TerminalSet};

/// All the productions of one head get the same set.
pub struct Spreader<'a> {
    augmented: &'a Augmented,
    /// For `A → α • B β`: FIRST(β), and whether β is nullable.
    after_next: ById<Item, Option<(TerminalSet, bool)>>,
    /// For each A, its items `A → • B β`. Only these pass anything on.
    passers: ById<Nonterminal, Vec<Item>>,
    pub of_head: ById<Nonterminal, TerminalSet>,
    /// The heads whose set has grown since their productions were last looked at.
    grown: Vec<Nonterminal>,
    passed: TerminalSet,
}

impl<'a> Spreader<'a> {
    pub fn new(analysis: &Analysis, augmented: &'a Augmented) -> Result<Spreader<'a>, Limit> {
        let grammar = &analysis.grammar;
        let set_bytes = grammar.empty_set().bytes();
        let bytes = augmented.items().len().saturating_mul(set_bytes);
        grammar.limits.memory_mb.check_bytes(bytes)?;

        let mut after_next: ById<Item, _> = augmented.items().map(|_| None).collect();
        let mut passers = grammar.per_nonterminal(Vec::new());
        // From each body's end to its start, so that FIRST of the rest grows by one symbol at a time.
        let mut first = grammar.empty_set();
        let mut is_nullable = true;
        for item in after_next.ids().rev() {
            let Some(next) = augmented.next(item) else {
                first.clear();
                is_nullable = true;
                continue;
            };
            if let Symbol::Nonterminal(_) = next {
                after_next[item] = Some((first.clone(), is_nullable));
            }
            if !analysis.first.is_nullable(next) {
                first.clear();
                is_nullable = false;
            }
            analysis.first.add([next], &mut first);
        }
        for head in grammar.nonterminals() {
            passers[head] = augmented.first_items(head).to_vec();
            passers[head].retain(|&item| after_next[item].is_some());
        }
        Ok(Spreader {
            augmented,
            after_next,
            passers,
            of_head: grammar.per_nonterminal(grammar.empty_set()),
            grown: Vec::new(),
            passed: grammar.empty_set(),
        })
    }

    /// Fills in `of_head` for each head that the closure added.
    pub fn spread(
        &mut self,
        closure: &Closure,
        kernel: &[&TerminalSet],
        work: &mut Budget,
    ) -> Result<(), Limit> {
        work.spend(closure.items.len())?;
        for &head in &closure.added {
            self.of_head[head].clear();
        }
        for (&item, lookaheads) in closure.items.iter().zip(kernel) {
            self.passed.clone_from(lookaheads);
            self.pass_on(item);
        }
        while let Some(head) = self.grown.pop() {
            work.spend(self.passers[head].len())?;
            self.passed.clone_from(&self.of_head[head]);
            for index in 0..self.passers[head].len() {
                self.pass_on(self.passers[head][index]);
            }
        }
        Ok(())
    }

    /// For `[A → α • B β, passed]`, gives B's productions FIRST(β passed).
    fn pass_on(&mut self, item: Item) {
        let (Some(Symbol::Nonterminal(next)), Some((first, is_nullable))) =
            (self.augmented.next(item), &self.after_next[item])
        else {
            return;
        };
        let set = &mut self.of_head[next];
        let mut has_grown = set.grow_by(first);
        if *is_nullable {
            has_grown |= set.grow_by(&self.passed);
        }
        if has_grown && self.grown.last() != Some(&next) {
            self.grown.push(next);
        }
    }
}
