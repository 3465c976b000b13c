//! Every budget, in one place. `docs/limits.md` lists them, and a test keeps the two in step.

use std::fmt;

use crate::base::wording::grouped;

/// The most of something that one run may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub most: usize,
    pub unit: &'static str,
}

macro_rules! limits {
    ($($field:ident = $most:expr, $unit:literal;)*) => {
        /// Every limit of one run. A caller with less to spare, such as a web page, lowers some.
        #[derive(Clone, Debug)]
        pub struct Limits {
            $(#[doc = $unit] pub $field: Limit,)*
        }

        impl Limits {
            pub const DEFAULT: Limits = Limits { $($field: Limit { most: $most, unit: $unit },)* };
        }

        #[cfg(test)]
        const ALL: &[Limit] = &[$(Limits::DEFAULT.$field),*];
    };
}

limits! {
    grammar_mb = 16, "MB in a grammar file";
    sheet_mb = 1, "MB in an answer sheet or settings file";
    archive_mb = 256, "MB unpacked from an archive";
    archive_files = 10_000, "files in an archive";
    input_mb = 512, "MB of input";
    memory_mb = 1_024, "MB kept in memory for one result";
    folder_depth = 3, "levels of folders in a class";
    nesting = 200, "levels of nested brackets";
    range = 256, "characters in a range";
    latex_tokens = 4_000_000, "tokens from LaTeX's commands";
    grammar_symbols = 3_000_000, "symbols in a grammar";
    set_bits = 1_000_000_000, "productions times terminals";
    listed_entries = 2_000_000, "set members or table entries to list";
    parser_cells = 64_000_000, "cells in a parser's table";
    lr_states = 500_000, "states in an LR automaton";
    lr_items = 40_000_000, "items or steps to build an LR automaton";
    name_comparisons = 1_000_000, "comparisons in search of misspelt names";
    nfa_states = 1_000_000, "states in the token patterns";
    dfa_cells = 16_000_000, "cells in the scanner's table";
    dfa_work = 20_000_000, "steps to build the scanner";
    rescanned = 200_000_000, "characters scanned twice";
    stored_tokens = 6_000_000, "tokens kept in memory";
    steps = 20_000_000, "parser steps";
    steps_per_byte = 50, "more parser steps for each byte of input";
    stack = 30_000_000, "symbols on a parser's stack";
    frames = 8_000_000, "open calls or choices in a parser";
    derivation = 20_000_000, "steps in a derivation";
    earley_items = 8_000_000, "Earley items";
    earley_work = 100_000_000, "Earley steps";
    cyk_tokens = 1_000, "tokens in an input for CYK";
    cyk_work = 400_000_000, "CYK steps";
    errors = 1_000, "errors in one input";
    trace_rows = 200_000, "rows in a trace";
    trace_symbols = 20_000_000, "stack symbols in a JSON trace";
    trace_mb = 512, "MB of names on the stacks of a JSON trace";
    reasons_mb = 4, "MB of reasons in an HTML page";
    tree_nodes = 4_000_000, "nodes in a tree";
    drawn_nodes = 20_000, "nodes in a drawing";
    value_size = 1_000_000, "nodes or bytes in a value";
    value_depth = 500, "levels in a value";
    value_work = 100_000_000, "nodes or bytes built by actions";
    lookahead = 5, "tokens of lookahead";
    lookahead_work = 5_000_000, "steps to compute LL(k) sets";
    least_k_work = 1_500_000, "steps to find the least k";
    round_work = 5_000_000, "steps to replay the rounds";
    example_steps = 2_000, "steps in an example's derivation";
    explain_work = 10_000_000, "steps to explain conflicts";
    ambiguity_work = 4_000_000, "steps in search of a short ambiguous sentence";
    long_ambiguity_work = 150_000, "steps in search of a longer ambiguous sentence";
    lr_example_work = 5_000_000, "steps in search of examples for an LR table";
    lr_cell_work = 100_000, "steps in one search for two parses that part at an LR conflict";
    lr_ambiguity_work = 3_000_000, "steps in all searches for two such parses";
    language_work = 30_000_000, "steps to enumerate sentences";
    sentence_length = 500, "tokens in a listed sentence";
    sentences = 100_000, "listed sentences";
    fix_symbols = 1_000_000, "symbols in a rewritten grammar";
    fix_orders = 12, "orders tried for one group of left-recursive nonterminals";
    fix_tries = 120, "grammars tried for one conflict";
    fix_work = 20_000_000, "steps to rewrite a grammar";
    form_work = 20_000_000, "steps to reach a normal form";
    checked_length = 10, "tokens in the sentences that check a rewritten grammar";
    rewrite_work = 3_000_000, "steps to check a rewritten grammar";
}

impl Default for Limits {
    fn default() -> Limits {
        Limits::DEFAULT
    }
}

impl Limit {
    pub fn check(self, amount: usize) -> Result<(), Limit> {
        if amount <= self.most {
            Ok(())
        } else {
            Err(self)
        }
    }

    /// Checks `a × b`, which could overflow where `usize` has 32 bits.
    pub fn check_product(self, a: usize, b: usize) -> Result<(), Limit> {
        self.check(a.saturating_mul(b))
    }

    /// The bytes that a limit in megabytes allows.
    pub fn bytes(self) -> usize {
        self.most.saturating_mul(1 << 20)
    }

    /// Checks a number of bytes against a limit in megabytes.
    pub fn check_bytes(self, bytes: usize) -> Result<(), Limit> {
        if bytes <= self.bytes() {
            Ok(())
        } else {
            Err(self)
        }
    }

    /// A budget of bytes, from a limit in megabytes.
    pub fn byte_budget(self) -> Budget {
        Budget {
            left: self.bytes(),
            limit: self,
        }
    }

    pub fn budget(self) -> Budget {
        Budget {
            left: self.most,
            limit: self,
        }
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
        let rows: Vec<_> = include_str!("../../docs/limits.md")
            .lines()
            .filter(|line| {
                line.strip_prefix("| ")
                    .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
            })
            .collect();
        assert_eq!(rows.len(), ALL.len());
        for (row, limit) in rows.iter().zip(ALL) {
            let wanted = format!("| {} {} |", grouped(limit.most), limit.unit);
            assert!(
                row.starts_with(&wanted),
                "{row:?} should start with {wanted:?}"
            );
        }
    }
}
