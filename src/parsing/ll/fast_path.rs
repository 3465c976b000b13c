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

/// A longer run of moves is left to the driver, which keeps to the budget of steps.
const LONGEST: usize = 64;
/// Copying this many symbols and cutting back costs less than a loop whose length cannot be predicted.
const COPIED: usize = 4;
/// What a cell holds. Whether a nonterminal vanishes is hard for the processor to predict, so that is told by the
/// cell itself: a number up to [`LONGEST`] is the moves that it takes. Higher numbers are places in `matches`.
const UNKNOWN: u32 = 0;
const FIRST_MATCH: u32 = LONGEST as u32 + 1;
const LEAVE_TO_DRIVER: u32 = u32::MAX;

/// The lookahead is matched, and `count` symbols take the nonterminal's place, top last.
struct Match {
    moves: usize,
    count: usize,
    /// The first of those symbols, padded if they are few.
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
                    let count = stack.len();
                    if terminal != lookahead || count >= LONGEST {
                        break;
                    }
                    stack.resize(count.max(COPIED), head.into());
                    let cell = FIRST_MATCH + self.matches.len() as u32;
                    self.matches.push(Match {
                        moves: moves + 1,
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
    pub fn run(&mut self, driver: &mut Driver<impl Iterator<Item = Terminal>>) {
        let (end, highest) = (self.grammar.end(), self.grammar.limits.stack.most);
        // These are kept in locals so that they can stay in registers.
        let mut stack = std::mem::take(&mut driver.stack);
        let (mut lookahead, mut tokens, mut moves) = (driver.lookahead, 0, 0);
        while lookahead != end && stack.len() < highest {
            let Some(made) = self.take(&mut stack, lookahead) else {
                break;
            };
            moves += made;
            tokens += 1;
            lookahead = driver.tokens.next().unwrap_or(end);
        }
        driver.stack = stack;
        driver.lookahead = lookahead;
        driver.position += tokens;
        driver.record.steps.count.total += moves;
    }

    /// Makes every move up to the lookahead's match, and returns how many; or else makes none.
    #[inline(always)]
    fn take(&mut self, stack: &mut Vec<Symbol>, lookahead: Terminal) -> Option<usize> {
        let column = lookahead.index() * self.height;
        let mut top = stack.len() - 1;
        let mut made = 0;
        loop {
            let head = match stack[top] {
                Symbol::Nonterminal(head) => head,
                Symbol::Terminal(terminal) if terminal == lookahead => {
                    stack.truncate(top);
                    return Some(made + 1);
                }
                Symbol::Terminal(_) => return None,
            };
            let cell = self.cells[column + head.index()];
            if cell >= FIRST_MATCH {
                // `LEAVE_TO_DRIVER` is past the last match.
                let found = self.matches.get((cell - FIRST_MATCH) as usize)?;
                stack.truncate(top);
                stack.extend_from_slice(&found.pushed);
                if found.count > COPIED {
                    stack.extend_from_slice(&found.more);
                }
                stack.truncate(top + found.count);
                return Some(made + found.moves);
            }
            if cell == UNKNOWN {
                self.cells[column + head.index()] = self.work_out(head, lookahead);
            } else {
                top -= 1;
                made += cell as usize;
            }
        }
    }
}
