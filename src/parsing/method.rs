//! How an input is to be parsed, and how much of the work is to be kept.

use serde::{Deserialize, Serialize};

use super::lr_kind::Kind;

/// A parsing method, with the options that only it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The LL(1) table and a stack. With `recover`, it goes on after an error, in panic mode.
    Table {
        recover: bool,
    },
    /// The same stack, with the strong LL(k) table.
    StrongLl {
        k: usize,
    },
    Descent,
    Oracle,
    Backtrack,
    Combinator,
    Earley,
    Cyk,
    Precedence,
    Lr(Kind),
    ShiftReduce,
}

/// A method's name, as `--with` takes it and JSON gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    /// The LL(1) table and a stack
    Table,
    /// One procedure for each nonterminal, chosen by lookahead
    Descent,
    /// The stack parser with every choice made rightly for it
    Oracle,
    /// Every production in order, undoing on failure
    Backtrack,
    /// Ordered choice: the first alternative that succeeds is final
    Combinator,
    /// Earley's algorithm, for any context-free grammar
    Earley,
    /// The CYK triangle, by the grammar in Chomsky normal form
    Cyk,
    /// Precedence climbing, under %left, %right and their kin
    Precedence,
    /// Shift and reduce, with every choice made rightly for it
    #[serde(rename = "shift-reduce")]
    ShiftReduce,
    /// Shift and reduce, by the LR(0) table
    Lr0,
    /// The same, by the SLR(1) table
    #[cfg_attr(feature = "cli", value(alias = "slr1"))]
    Slr,
    /// The same, by the LALR(1) table
    #[cfg_attr(feature = "cli", value(alias = "lalr1"))]
    Lalr,
    /// The same, by the canonical LR(1) table
    #[cfg_attr(feature = "cli", value(alias = "clr", alias = "clr1"))]
    Lr1,
}

impl Engine {
    /// The method with no options set.
    pub fn plain(self) -> Method {
        match self {
            Engine::Table => Method::LL1,
            Engine::Descent => Method::Descent,
            Engine::Oracle => Method::Oracle,
            Engine::Backtrack => Method::Backtrack,
            Engine::Combinator => Method::Combinator,
            Engine::Earley => Method::Earley,
            Engine::Cyk => Method::Cyk,
            Engine::Precedence => Method::Precedence,
            Engine::ShiftReduce => Method::ShiftReduce,
            Engine::Lr0 => Method::Lr(Kind::Lr0),
            Engine::Slr => Method::Lr(Kind::Slr),
            Engine::Lalr => Method::Lr(Kind::Lalr),
            Engine::Lr1 => Method::Lr(Kind::Lr1),
        }
    }
}

impl Method {
    pub const LL1: Method = Method::Table { recover: false };

    pub fn engine(self) -> Engine {
        match self {
            Method::Table { .. } | Method::StrongLl { .. } => Engine::Table,
            Method::Descent => Engine::Descent,
            Method::Oracle => Engine::Oracle,
            Method::Backtrack => Engine::Backtrack,
            Method::Combinator => Engine::Combinator,
            Method::Earley => Engine::Earley,
            Method::Cyk => Engine::Cyk,
            Method::Precedence => Engine::Precedence,
            Method::ShiftReduce => Engine::ShiftReduce,
            Method::Lr(Kind::Lr0) => Engine::Lr0,
            Method::Lr(Kind::Slr) => Engine::Slr,
            Method::Lr(Kind::Lalr) => Engine::Lalr,
            Method::Lr(Kind::Lr1) => Engine::Lr1,
        }
    }

    pub fn takes_left_recursion(self) -> bool {
        match self {
            Method::Oracle
            | Method::ShiftReduce
            | Method::Earley
            | Method::Cyk
            | Method::Precedence
            | Method::Lr(_) => true,
            Method::Table { .. }
            | Method::StrongLl { .. }
            | Method::Descent
            | Method::Backtrack
            | Method::Combinator => false,
        }
    }

    /// Whether its choices are the cells of the LL(1) table.
    pub fn uses_ll1_table(self) -> bool {
        match self {
            Method::Table { .. } | Method::Descent => true,
            Method::StrongLl { .. }
            | Method::Oracle
            | Method::ShiftReduce
            | Method::Backtrack
            | Method::Combinator
            | Method::Earley
            | Method::Cyk
            | Method::Precedence
            | Method::Lr(_) => false,
        }
    }

    pub fn recovers(self) -> bool {
        self == Method::Table { recover: true }
    }
}

/// What a course's parsers do at a cell with several entries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum OnConflict {
    #[default]
    Resolve,
    Stop,
}

/// What a run keeps besides its verdict. A long input's trace is far larger than the input.
#[derive(Clone, Copy, Debug)]
pub struct Keep {
    /// The first so many steps.
    pub rows: usize,
    pub derivation: bool,
}

impl Keep {
    pub const VERDICT: Keep = Keep {
        rows: 0,
        derivation: false,
    };
    pub const DERIVATION: Keep = Keep {
        rows: 0,
        derivation: true,
    };
}
