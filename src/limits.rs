//! Every budget, in one place. `docs/limits.md` lists them, and a test keeps the two in step.

use std::fmt;

use crate::wording::grouped;

/// The most of something that one run may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub most: usize,
    pub unit: &'static str,
}

macro_rules! limits {
    ($($name:ident = $most:expr, $unit:literal;)*) => {
        $(#[doc = $unit] pub const $name: Limit = Limit { most: $most, unit: $unit };)*
        #[cfg(test)]
        const ALL: &[Limit] = &[$($name),*];
    };
}

limits! {
    GRAMMAR_MB = 16, "MB in a grammar file";
    SHEET_MB = 1, "MB in an answer sheet or settings file";
    INPUT_MB = 512, "MB of input";
    NESTING = 200, "levels of nested brackets";
    RANGE = 256, "characters in a range";
    GRAMMAR_SYMBOLS = 3_000_000, "symbols in a grammar";
    SET_BITS = 1_000_000_000, "productions times terminals";
    LISTED_ENTRIES = 2_000_000, "set members or table entries to list";
    PARSER_CELLS = 64_000_000, "cells in a parser's table";
    NAME_COMPARISONS = 1_000_000, "comparisons in search of misspelt names";
    NFA_STATES = 1_000_000, "states in the token patterns";
    DFA_CELLS = 16_000_000, "cells in the scanner's table";
    DFA_WORK = 20_000_000, "steps to build the scanner";
    RESCANNED = 200_000_000, "characters scanned twice";
    STORED_TOKENS = 6_000_000, "tokens kept in memory";
    STEPS = 20_000_000, "parser steps";
    STEPS_PER_BYTE = 50, "more parser steps for each byte of input";
    STACK = 30_000_000, "symbols on a parser's stack";
    FRAMES = 8_000_000, "open calls or choices in a parser";
    DERIVATION = 20_000_000, "steps in a derivation";
    EARLEY_ITEMS = 8_000_000, "Earley items";
    EARLEY_WORK = 100_000_000, "Earley steps";
    ERRORS = 1_000, "errors in one input";
    TRACE_ROWS = 200_000, "rows in a trace";
    TRACE_SYMBOLS = 20_000_000, "stack symbols in a JSON trace";
    TREE_NODES = 4_000_000, "nodes in a tree";
    DRAWN_NODES = 20_000, "nodes in a drawing";
    VALUE_SIZE = 1_000_000, "nodes or bytes in a value";
    VALUE_DEPTH = 500, "levels in a value";
    VALUE_WORK = 100_000_000, "nodes or bytes built by actions";
    LOOKAHEAD = 5, "tokens of lookahead";
    LOOKAHEAD_WORK = 5_000_000, "steps to compute LL(k) sets";
    LEAST_K_WORK = 1_500_000, "steps to find the least k";
    ROUND_WORK = 5_000_000, "steps to replay the rounds";
    EXAMPLE_STEPS = 2_000, "steps in an example's derivation";
    EXPLAIN_WORK = 10_000_000, "steps to explain conflicts";
    AMBIGUITY_WORK = 4_000_000, "steps in search of a short ambiguous sentence";
    LONG_AMBIGUITY_WORK = 150_000, "steps in search of a longer ambiguous sentence";
    LANGUAGE_WORK = 30_000_000, "steps to enumerate sentences";
    SENTENCE_LENGTH = 500, "tokens in a listed sentence";
    SENTENCES = 100_000, "listed sentences";
    FIX_SYMBOLS = 1_000_000, "symbols in a rewritten grammar";
    FIX_WORK = 20_000_000, "steps in search of an LL(1) grammar";
    CHECKED_LENGTH = 10, "tokens in the sentences that check a rewritten grammar";
    REWRITE_WORK = 3_000_000, "steps to check a rewritten grammar";
}

impl Limit {
    pub fn check(self, amount: usize) -> Result<(), Limit> {
        if amount <= self.most { Ok(()) } else { Err(self) }
    }

    pub fn budget(self) -> Budget {
        Budget { left: self.most, limit: self }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the limit of {} {}", grouped(self.most), self.unit)
    }
}

/// What is left of a limit. Running out is a result, never a panic.
#[derive(Clone, Debug)]
pub struct Budget {
    left: usize,
    limit: Limit,
}

impl Budget {
    /// A parser's steps, which grow with its input.
    pub fn for_parse(bytes: usize) -> Budget {
        let limit = Limit { most: STEPS.most.saturating_add(bytes.saturating_mul(STEPS_PER_BYTE.most)), ..STEPS };
        limit.budget()
    }

    #[inline]
    pub fn spend(&mut self, amount: usize) -> Result<(), Limit> {
        let enough = amount <= self.left;
        self.left = self.left.saturating_sub(amount);
        if enough { Ok(()) } else { Err(self.limit) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_exactly_these_limits() {
        let rows: Vec<_> = include_str!("../docs/limits.md")
            .lines()
            .filter(|line| line.strip_prefix("| ").is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())))
            .collect();
        assert_eq!(rows.len(), ALL.len());
        for (row, limit) in rows.iter().zip(ALL) {
            let wanted = format!("| {} {} |", grouped(limit.most), limit.unit);
            assert!(row.starts_with(&wanted), "{row:?} should start with {wanted:?}");
        }
    }
}
