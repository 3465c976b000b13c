//! Ordered choice, as in parser combinators and PEGs: a nonterminal tries its alternatives in order, and the first
//! that succeeds is final.
//!
//! That is less than backtracking does. For `S → A c`, `A → a | a b` and the input `a b c`:
//!
//! ```text
//! S → A c
//! │ try A → a
//! │ │ match a
//! │ A succeeds
//! │ fail: wanted c, not b
//! S fails, for A is never asked again
//! ```
//!
//! The calls are kept on a stack of our own, so that deep input cannot overflow the real one.
//!
//! Source: Ford, "Parsing expression grammars: a recognition-based syntactic foundation", 2004.

use crate::analysis::Analysis;
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::record::Record;
use crate::parsing::trace::{CallAction, Move};
use crate::parsing::verdict::Stop;

struct Call<'a> {
    head: Nonterminal,
    untried: &'a [ProductionId],
    /// What is left of the alternative being tried.
    rest: &'a [Symbol],
    /// The input's position, and the derivation's length, to go back to for the next alternative.
    start: usize,
    derived: usize,
}

struct Combinator<'a, 'r, 'l> {
    analysis: &'a Analysis,
    /// What is left of `S $`, which is matched when no call is open.
    goal: &'a [Symbol],
    calls: Vec<Call<'a>>,
    position: usize,
    record: &'r mut Record<'l, CallAction>,
}

pub fn parse(
    analysis: &Analysis,
    tokens: &[Terminal],
    record: &mut Record<CallAction>,
) -> Result<(), Stop> {
    let grammar = &analysis.grammar;
    let goal = grammar.goal();
    let mut parser = Combinator {
        analysis,
        goal: &goal,
        calls: Vec::new(),
        position: 0,
        record,
    };
    let mut furthest = 0;
    loop {
        parser.record.budget.spend(1)?;
        match parser.next_symbol() {
            None => parser.succeed(),
            Some(Symbol::Nonterminal(head)) => parser.call(head)?,
            Some(Symbol::Terminal(terminal)) if terminal != tokens[parser.position] => {
                parser.log(Move::Error(terminal.into()));
                if !parser.try_next_alternative()? {
                    record.derivation.clear();
                    record.fail_at_furthest(grammar, furthest);
                    return Ok(());
                }
            }
            Some(Symbol::Terminal(terminal)) if terminal == grammar.end() => {
                parser.log(Move::Accept);
                return Ok(());
            }
            Some(Symbol::Terminal(terminal)) => {
                parser.log(Move::Match(terminal));
                parser.position += 1;
                furthest = furthest.max(parser.position);
            }
        }
    }
}

impl Combinator<'_, '_, '_> {
    fn log(&mut self, action: impl Into<CallAction>) {
        self.record
            .log_at_depth(self.position, self.calls.len(), action);
    }

    /// `None` at the end of an alternative.
    fn next_symbol(&mut self) -> Option<Symbol> {
        match self.calls.last_mut() {
            Some(call) => call.rest.split_off_first().copied(),
            None => self.goal.split_off_first().copied(),
        }
    }

    fn succeed(&mut self) {
        let call = self.calls.pop().expect("the goal ends in the end marker");
        self.log(CallAction::Return(call.head));
    }

    fn call(&mut self, head: Nonterminal) -> Result<(), Stop> {
        let grammar = &self.analysis.grammar;
        if self.would_loop(head) {
            self.log(Move::Stop(head));
            return Err(Stop::LeftRecursion(head));
        }
        grammar.limits.frames.check(self.calls.len() + 1)?;
        self.calls.push(Call {
            head,
            untried: grammar.alternatives(head),
            rest: &[],
            start: self.position,
            derived: self.record.derivation.len(),
        });
        self.try_next_alternative()?;
        Ok(())
    }

    /// Whether `head` has been called at this position already, and has not returned.
    fn would_loop(&self, head: Nonterminal) -> bool {
        let mut called_here = self
            .calls
            .iter()
            .rev()
            .take_while(|call| call.start == self.position);
        self.analysis.left_recursion.includes(head) && called_here.any(|call| call.head == head)
    }

    /// A call with no alternative left fails, and so does its caller's alternative. Returns whether any call goes on.
    fn try_next_alternative(&mut self) -> Result<bool, Stop> {
        while let Some(mut call) = self.calls.pop() {
            self.record.budget.spend(1)?;
            self.position = call.start;
            self.record.derivation.truncate(call.derived);
            if let Some(&production) = call.untried.split_off_first() {
                self.log(Move::expand(production));
                self.record.derive(production)?;
                call.rest = self.analysis.grammar.body(production);
                self.calls.push(call);
                return Ok(true);
            }
            self.log(CallAction::Fail(call.head));
        }
        Ok(false)
    }
}
