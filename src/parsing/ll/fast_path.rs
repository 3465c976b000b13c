//! The LL(1) driver's moves, made several at a time where no trace or derivation is kept. It changes no result.
//!
//! From one cell, the table leads through the same expansions every time, until the lookahead is matched or the
//! nonterminal has vanished. With the expression grammar:
//!
//! ```text
//! M[E, id]    E → T E', T → F T', F → id, match id    so E is replaced by T' E', and id is used up
//! M[T', +]    T' → ε                                  so T' is just popped
//! ```
//!
//! Each such shortcut is worked out the first time that its cell is used. Anything else, such as an error or a
//! conflict, is left to the driver. The method is our own.

use super::choices::Choices;
use super::driver::Driver;
use crate::grammar::{Grammar, Id, Nonterminal, Symbol, Terminal};
use crate::scanner::Terminals;

/// A longer run of moves is left to the driver, which keeps to the budget of steps.
const LONGEST: usize = 64;
/// Copying this many symbols and cutting back costs less than a loop whose length cannot be predicted.
const COPIED: usize = 4;
/// What a cell holds. Whether a nonterminal vanishes is hard for the processor to predict, so that is told by the
/// cell itself: a number up to [`LONGEST`] is the moves that it takes. Higher numbers are places in `matches`.
const UNKNOWN: u32 = 0;
const FIRST_MATCH: u32 = LONGEST as u32 + 1;
const LEAVE_TO_DRIVER: u32 = u32::MAX;

/// The lookahead is matched, and other symbols take the nonterminal's place.
struct Match {
    moves: usize,
    /// The topmost of them, if there are any.
    top: Option<Symbol>,
    /// How many lie under that. The lowest are in `pushed`, padded if they are few, and any others in `more`.
    count: usize,
    pushed: [Symbol; COPIED],
    more: Vec<Symbol>,
}

pub struct FastPath<'a> {
    grammar: &'a Grammar,
    choices: &'a Choices,
    /// Column by column, since one lookahead is tried in several rows.
    cells: Vec<u32>,
    height: usize,
    matches: Vec<Match>,
}

impl<'a> FastPath<'a> {
    pub fn new(grammar: &'a Grammar, choices: &'a Choices) -> FastPath<'a> {
        FastPath {
            grammar,
            choices,
            cells: vec![UNKNOWN; choices.size()],
            height: grammar.nonterminals().len(),
            matches: Vec::new(),
        }
    }

    /// Runs the driver's loop on a stack that holds just `head`, and gives what the cell is to hold.
    #[cold]
    fn work_out(&mut self, head: Nonterminal, lookahead: Terminal) -> u32 {
        let mut stack = vec![Symbol::from(head)];
        for moves in 0..LONGEST {
            match stack.pop() {
                None => return moves as u32,
                Some(Symbol::Terminal(terminal)) => {
                    let top = stack.pop();
                    let count = stack.len();
                    if terminal != lookahead || count >= LONGEST {
                        break;
                    }
                    stack.resize(count.max(COPIED), head.into());
                    let cell = FIRST_MATCH + self.matches.len() as u32;
                    self.matches.push(Match {
                        moves: moves + 1,
                        top,
                        count,
                        pushed: std::array::from_fn(|index| stack[index]),
                        more: stack.split_off(COPIED),
                    });
                    return cell;
                }
                Some(Symbol::Nonterminal(top)) => match self.choices.at(top, lookahead) {
                    Some(choice) if !choice.conflict => {
                        stack.extend(self.grammar.body(choice.production).iter().rev());
                    }
                    _ => break,
                },
            }
        }
        LEAVE_TO_DRIVER
    }

    /// Takes tokens until one needs the driver, and leaves the stack as it was after the last match.
    pub fn run(&mut self, driver: &mut Driver<Terminals>) {
        let Some(top) = driver.stack.pop() else {
            return;
        };
        let mut stack = Stack {
            below: std::mem::take(&mut driver.stack),
            top,
            moves: 0,
        };
        let end = self.grammar.end();
        let highest = self.grammar.limits.stack.most;
        while driver.lookahead != end
            && stack.below.len() < highest
            && self.take(&mut stack, driver.lookahead)
        {
            // The scanner has a few hundred tokens ready, and a loop over those alone is the quickest.
            let mut taken = 0;
            for token in driver.tokens.ready() {
                if token.terminal == end
                    || stack.below.len() >= highest
                    || !self.take(&mut stack, token.terminal)
                {
                    break;
                }
                taken += 1;
            }
            driver.tokens.pass(taken);
            driver.position += 1 + taken;
            driver.lookahead = driver.tokens.next().unwrap_or(end);
        }
        driver.stack = stack.below;
        driver.stack.push(stack.top);
        driver.record.steps.count.total += stack.moves;
    }

    /// Makes every move up to the lookahead's match, or else makes none. Gives whether it did.
    #[inline(always)]
    fn take(&mut self, stack: &mut Stack, lookahead: Terminal) -> bool {
        let column = lookahead.index() * self.height;
        let (mut top, mut kept, mut moves) = (stack.top, stack.below.len(), stack.moves);
        while let Symbol::Nonterminal(head) = top {
            let cell = self.cells[column + head.index()];
            if cell >= FIRST_MATCH {
                // `LEAVE_TO_DRIVER` is past the last match.
                let Some(found) = self.matches.get((cell - FIRST_MATCH) as usize) else {
                    return false;
                };
                stack.below.truncate(kept);
                stack.push(found);
                stack.moves = moves + found.moves;
                return true;
            }
            if cell == UNKNOWN {
                self.cells[column + head.index()] = self.work_out(head, lookahead);
            } else {
                kept -= 1;
                top = stack.below[kept];
                moves += cell as usize;
            }
        }
        if top != Symbol::Terminal(lookahead) {
            return false;
        }
        stack.below.truncate(kept);
        stack.pop();
        stack.moves = moves + 1;
        true
    }
}

/// The driver's stack with its top apart, so that the top can stay in a register.
struct Stack {
    below: Vec<Symbol>,
    top: Symbol,
    /// The moves made on it so far.
    moves: usize,
}

impl Stack {
    #[inline(always)]
    fn pop(&mut self) {
        self.top = self
            .below
            .pop()
            .expect("the end marker is left to the driver");
    }

    /// In the top's place.
    #[inline(always)]
    fn push(&mut self, found: &Match) {
        let Some(top) = found.top else {
            return self.pop();
        };
        let height = self.below.len() + found.count;
        self.below.extend_from_slice(&found.pushed);
        if found.count > COPIED {
            self.below.extend_from_slice(&found.more);
        }
        self.below.truncate(height);
        self.top = top;
    }
}
