//! Top-down parsing by trial: take the first production, and on failure go back to the latest choice that has another.
//!
//! For `S → c A d`, `A → a b | a` and the input `c a d`:
//!
//! ```text
//!    Stack       Input      Move
//! 1  S $         c a d $    S → c A d
//! 2  c A d $     c a d $    match c
//! 3  A d $         a d $    try A → a b
//! 4  a b d $       a d $    match a
//! 5  b d $           d $    fail: wanted b
//! 6  A d $         a d $    back to 3: try A → a, after which the rest matches
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.4.1.

use crate::analysis::Analysis;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::record::Record;
use crate::parsing::trace::{Move, StackAction};
use crate::parsing::verdict::Stop;

/// The symbols still to be matched: the rest of one body, and then the stack that lay under that body's head. A copy
/// of it is cheap, so every choice can keep one to go back to.
#[derive(Clone, Copy)]
struct Stack<'a> {
    rest: &'a [Symbol],
    /// The expansion that the body is from, or `None` for the goal.
    within: Option<usize>,
}

/// One use of a production, with all that is needed to try the next one in its place.
struct Expansion<'a> {
    head: Nonterminal,
    /// Which of the head's productions, from 0.
    alternative: usize,
    position: usize,
    under: Stack<'a>,
    /// How many unfinished expansions of this head start at this position, with this one.
    nesting: usize,
    /// Its row in the trace.
    step: usize,
}

impl Expansion<'_> {
    fn production(&self, grammar: &Grammar) -> ProductionId {
        grammar.alternatives(self.head)[self.alternative]
    }
}

struct Backtracker<'a, 'r, 'l> {
    analysis: &'a Analysis,
    tokens: &'a [Terminal],
    stack: Stack<'a>,
    position: usize,
    /// In the order in which they were made, so that going back is only forgetting the later ones.
    expansions: Vec<Expansion<'a>>,
    record: &'r mut Record<'l, StackAction>,
}

pub fn parse(
    analysis: &Analysis,
    tokens: &[Terminal],
    record: &mut Record<StackAction>,
) -> Result<(), Stop> {
    let goal = analysis.grammar.goal();
    let mut parser = Backtracker {
        analysis,
        tokens,
        stack: Stack {
            rest: &goal,
            within: None,
        },
        position: 0,
        expansions: Vec::new(),
        record,
    };
    parser.run()
}

impl Backtracker<'_, '_, '_> {
    fn run(&mut self) -> Result<(), Stop> {
        let grammar = &self.analysis.grammar;
        let mut furthest = 0;
        loop {
            self.record.budget.spend(1)?;
            match self.stack.rest.split_off_first().copied() {
                None => {
                    let finished = self.stack.within.expect("the goal ends in the end marker");
                    self.stack = self.expansions[finished].under;
                }
                Some(Symbol::Nonterminal(head)) => self.expand(head)?,
                Some(Symbol::Terminal(terminal)) if terminal != self.tokens[self.position] => {
                    self.record.log(self.position, Move::Error(terminal.into()));
                    if !self.go_back() {
                        self.record.fail_at_furthest(grammar, furthest);
                        return Ok(());
                    }
                }
                Some(Symbol::Terminal(terminal)) if terminal == grammar.end() => {
                    self.record.log(self.position, Move::Accept);
                    for expansion in &self.expansions {
                        self.record.derive(expansion.production(grammar))?;
                    }
                    return Ok(());
                }
                Some(Symbol::Terminal(terminal)) => {
                    self.record.log(self.position, Move::Match(terminal));
                    self.position += 1;
                    furthest = furthest.max(self.position);
                }
            }
        }
    }

    /// Tries the first production of `head`.
    fn expand(&mut self, head: Nonterminal) -> Result<(), Stop> {
        let grammar = &self.analysis.grammar;
        let nesting = self.nesting(head) + 1;
        // Each useful level of left recursion takes at least one more token.
        if nesting > self.tokens.len() - self.position {
            self.record.log(self.position, Move::Stop(head));
            return Err(Stop::LeftRecursion(head));
        }
        grammar.limits.frames.check(self.expansions.len() + 1)?;
        let expansion = Expansion {
            head,
            alternative: 0,
            position: self.position,
            under: self.stack,
            nesting,
            step: self.record.steps.count.total,
        };
        let production = expansion.production(grammar);
        self.record.log(self.position, Move::expand(production));
        self.stack = Stack {
            rest: grammar.body(production),
            within: Some(self.expansions.len()),
        };
        self.expansions.push(expansion);
        Ok(())
    }

    /// How many unfinished expansions of `head` start at this position.
    fn nesting(&self, head: Nonterminal) -> usize {
        if !self.analysis.left_recursion.includes(head) {
            return 0;
        }
        let mut within = self.stack.within;
        while let Some(index) = within {
            let outer = &self.expansions[index];
            if outer.position != self.position {
                break;
            }
            if outer.head == head {
                return outer.nesting;
            }
            within = outer.under.within;
        }
        0
    }

    /// Tries the next production at the latest choice that has one. Returns whether any has.
    fn go_back(&mut self) -> bool {
        let grammar = &self.analysis.grammar;
        while let Some(mut latest) = self.expansions.pop() {
            latest.alternative += 1;
            if latest.alternative < grammar.alternatives(latest.head).len() {
                let production = latest.production(grammar);
                self.position = latest.position;
                self.record.log(
                    self.position,
                    Move::Retry {
                        step: latest.step,
                        production,
                    },
                );
                self.stack = Stack {
                    rest: grammar.body(production),
                    within: Some(self.expansions.len()),
                };
                self.expansions.push(latest);
                return true;
            }
        }
        false
    }
}
