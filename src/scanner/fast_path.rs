//! The DFA run over a stretch of plain text without a branch for each token. It finds the same tokens as `tokens`
//! does, only faster, so a first reading can leave it out.
//!
//! Where an accepting state has no move, the token ends and the byte starts the next one. Folding that into the table
//! leaves the processor nothing to mispredict. With the tokens `id` and `+`, on the text `ab+ `:
//!
//! ```text
//! row        byte     emits    begins    next row
//! between    a                 yes       in id
//! in id      b                           in id
//! in id      +        id       yes       after +
//! after +    space    +                  between
//! ```
//!
//! Whatever needs more care (backing up, `max`, a character past ASCII, an error) halts the run, and the ordinary
//! scanner takes that token. The method is our own.

use super::{Scanner, Token};
use crate::base::source::Span;
use crate::grammar::{Id, Terminal};

/// The bytes scanned at a time. Their tokens stay in the processor's cache until the parser takes them.
const STRETCH: usize = 1024;
/// A row has a move for each byte.
const ROW_LENGTH: usize = 256;
/// Where the row for being between tokens begins.
const BETWEEN: usize = 0;
/// The table of a larger DFA would be too big for the cache, and so no faster.
const MOST_STATES: usize = 4096;

/// A row past the end of any table. A move to it halts the run.
const HALT: usize = (1 + MOST_STATES) * ROW_LENGTH;

/// Each byte waits for the move before it to be fetched. At eight bytes, that takes the processor a single step.
#[derive(Clone, Copy)]
struct Move {
    /// Where the next row begins.
    next: u32,
    /// The number of the token that ended before this byte, if `emits`.
    terminal: u16,
    emits: bool,
    /// Whether this byte is the first of a token.
    begins: bool,
}

pub struct FastPath {
    /// A row for being between tokens, then one for each state.
    moves: Vec<Move>,
    /// The tokens found, of which `taken..found` are still to be handed out.
    tokens: Box<[Token; STRETCH]>,
    found: usize,
    taken: usize,
}

impl FastPath {
    /// `None` where the text is too short to repay building the table.
    pub fn new(scanner: &Scanner, text: &str) -> Option<FastPath> {
        let states = scanner.dfa.accepts.len();
        let has_few_terminals = scanner.invalid().index() <= u16::MAX.into();
        if states > MOST_STATES || !has_few_terminals || text.len() < states * ROW_LENGTH {
            return None;
        }
        let mut moves = Vec::with_capacity((1 + states) * ROW_LENGTH);
        for byte in 0..=u8::MAX {
            moves.push(Move::between_tokens(scanner, byte));
        }
        for state in 0..states {
            for byte in 0..=u8::MAX {
                moves.push(Move::in_state(scanner, state, byte));
            }
        }
        let blank = Token {
            terminal: scanner.invalid(),
            span: Span::default(),
        };
        Some(FastPath {
            moves,
            tokens: Box::new([blank; STRETCH]),
            found: 0,
            taken: 0,
        })
    }

    #[inline]
    pub fn take(&mut self) -> Option<Token> {
        if self.taken == self.found {
            return None;
        }
        let token = self.tokens[self.taken];
        self.taken += 1;
        Some(token)
    }

    pub fn ready(&self) -> &[Token] {
        &self.tokens[self.taken..self.found]
    }

    pub fn pass(&mut self, count: usize) {
        self.taken += count;
    }

    /// Scans on from `from`, and returns where the first token that it did not finish begins.
    pub fn scan(&mut self, text: &str, from: usize) -> usize {
        let mut row = BETWEEN;
        let mut start = from;
        let mut at = from;
        let mut found = 0;
        let (moves, tokens) = (&self.moves[..], &mut *self.tokens);
        for &byte in &text.as_bytes()[from..text.len().min(from + STRETCH)] {
            let Some(step) = moves.get(row + usize::from(byte)) else {
                break;
            };
            // Arithmetic stands in for `if` here, since no processor can predict where tokens end. A token is
            // written at every byte, but is counted, and so kept, only if the move emits.
            tokens[found] = Token {
                terminal: Terminal::new(step.terminal.into()),
                span: Span::new(start, at),
            };
            found += usize::from(step.emits);
            start = std::hint::select_unpredictable(step.begins, at, start);
            row = step.next as usize;
            at += 1;
        }
        self.found = found;
        self.taken = 0;
        if row == BETWEEN { at } else { start }
    }
}

impl Move {
    fn to_row(row: usize) -> Move {
        Move {
            next: row as u32,
            terminal: 0,
            emits: false,
            begins: false,
        }
    }

    /// The DFA's own move, if it has one.
    fn of_dfa(scanner: &Scanner, state: usize, byte: u8) -> Option<Move> {
        let class = scanner.dfa.ascii_class(byte)?;
        let next = scanner.dfa.next(state, class)?;
        Some(Move::to_row((1 + next) * ROW_LENGTH))
    }

    fn between_tokens(scanner: &Scanner, byte: u8) -> Move {
        if byte.is_ascii() && scanner.skips(byte.into()) {
            return Move::to_row(BETWEEN);
        }
        Move {
            begins: true,
            ..Move::of_dfa(scanner, 0, byte).unwrap_or(Move::to_row(HALT))
        }
    }

    fn in_state(scanner: &Scanner, state: usize, byte: u8) -> Move {
        if let Some(onward) = Move::of_dfa(scanner, state, byte) {
            return onward;
        }
        let Some(accept) = scanner.dfa.accepts[state] else {
            return Move::to_row(HALT);
        };
        let mut step = Move::between_tokens(scanner, byte);
        // A character past ASCII may yet belong to this token.
        if accept.max.is_some() || step.next as usize == HALT {
            return Move::to_row(HALT);
        }
        if let Some(terminal) = accept.terminal {
            step.terminal = terminal.index() as u16;
            step.emits = true;
        }
        step
    }
}
