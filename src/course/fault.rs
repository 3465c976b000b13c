//! What is amiss with an answer, as data. `output::report::feedback` words each in full, or as a hint.

use super::fault_lr::{EntryFault, LrFault, StateFault};
use super::question::Question;
use super::solution::NoTrace;
use super::vocabulary::Word;
use crate::base::diagnostic::Diagnostic;
use crate::explain::why::Why;
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::ll::table::Cell;
use crate::parsing::lr::Kind;
use crate::parsing::worked::Move;

/// Of the places where a member could have come from, so many are enough to show how to check the rest.
const PLACES_QUOTED: usize = 3;

/// The part of an explanation that bears on one answer. Of a chain that is the last step, since the earlier steps
/// belong to other answers.
pub fn gist(why: Why) -> Why {
    let count = why.reasons.len();
    let kept = if why.holds() {
        count - 1..count
    } else {
        0..usize::min(count, PLACES_QUOTED)
    };
    Why::without_derivation(why.claim, why.reasons[kept].to_vec())
}

/// Each `Why` in a fault is a [`gist`].
#[derive(Clone, Debug)]
pub enum Fault {
    /// The answer goes against this fact.
    Overlooked(Why),
    /// The answer is what the rules give from these wrong answers.
    FollowsFrom(Vec<Question>),
    /// Beside mistakes of its own, it has some that come from these wrong answers.
    RestFollowsFrom(Vec<Question>),
    /// These wrong answers would explain its every mistake, but the rules give another set from them.
    NotCarried {
        mistakes: Vec<Question>,
        /// That set, if it is small enough to quote.
        reworked: Option<Vec<Word>>,
    },
    /// The answer is rightly empty, but for a rewrite of the wrong language.
    EmptyForWrongRewrite,
    /// There is a derivation or a trace, but nothing says what it is of.
    NoInput,
    Set(SetFault),
    Cell(CellFault),
    Verdict(VerdictFault),
    Derivation(Side, DerivationFault),
    Trace(TraceFault),
    Rewrite(RewriteFault),
    Lr(LrFault),
}

impl From<StateFault> for Fault {
    fn from(fault: StateFault) -> Fault {
        Fault::Lr(LrFault::State(fault))
    }
}

impl From<EntryFault> for Fault {
    fn from(fault: EntryFault) -> Fault {
        Fault::Lr(LrFault::Entry(fault))
    }
}

#[derive(Clone, Debug)]
pub enum SetFault {
    /// FIRST has ε and should not, or the reverse. With why the nonterminal is nullable, or is not.
    EpsilonInFirst(Why),
    EpsilonInFollow,
    EpsilonInPredict,
    EndMarkerMissing(Why),
    NonterminalAsMember(Nonterminal),
    UnknownSymbol(String),
    /// Something other than a nonterminal is said to be nullable.
    CannotBeNullable,
}

#[derive(Clone, Debug)]
pub enum CellFault {
    /// In the row of this nonterminal.
    NoSuchColumn(Nonterminal),
    /// The row of this nonterminal holds a production of another.
    OtherHead(Nonterminal),
    UnknownProduction(String),
}

#[derive(Clone, Debug)]
pub enum VerdictFault {
    NotYesOrNo,
    FollowsFromTable,
    FollowsFromSets,
    Contradicts(Ll1Reason),
}

/// Why a grammar is LL(1), or the first reason why not.
#[derive(Clone, Debug)]
pub enum Ll1Reason {
    NoConflict,
    LeftRecursive(Nonterminal),
    Conflict(Cell),
}

/// Which nonterminal a derivation replaces, or where the top of a stack is on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// Steps are numbered from 1.
#[derive(Clone, Debug)]
pub enum DerivationFault {
    NotInLanguage,
    /// It would be right, had the other side been asked for.
    OtherSide,
    /// Its first form is not the start symbol.
    WrongStart,
    UnknownStep {
        number: usize,
        text: String,
    },
    WrongStep {
        number: usize,
        fault: StepFault,
    },
    /// This symbol is still to be replaced.
    Unfinished(Symbol),
}

#[derive(Clone, Debug)]
pub enum StepFault {
    /// It passes over `due`, the leftmost or the rightmost nonterminal.
    OutOfTurn {
        production: ProductionId,
        due: Symbol,
    },
    /// The form that it gives does not derive the input.
    DeadEnd(ProductionId),
    AlreadyDerived,
    /// The next token does not select the production.
    NotSelected(Why),
    Mismatch {
        production: ProductionId,
        derived: Terminal,
        token: Terminal,
    },
}

/// Rows are numbered from 1.
#[derive(Clone, Debug)]
pub enum TraceFault {
    NoTrace(NoTrace),
    TooShort {
        right_rows: usize,
    },
    TooLong {
        last_row: usize,
    },
    /// The first wrong row is what the student's own table gives.
    FollowsFromTable {
        row: usize,
    },
    WrongRow {
        row: usize,
        /// What the row before it does.
        after: Option<Move>,
        /// The true stack, with its top on the side where the student has it.
        stack: Vec<Symbol>,
        input: Vec<Symbol>,
    },
    WrongAction {
        row: usize,
        right: Move,
        /// The top of the stack, and the lookahead.
        top: Symbol,
        lookahead: Terminal,
    },
    WrongMatched {
        row: usize,
        matched: Vec<Terminal>,
    },
    /// It ends in an error, though another choice at a conflict accepts the input.
    WrongChoice,
}

#[derive(Clone, Debug)]
pub enum RewriteFault {
    Unreadable(Diagnostic),
    Ebnf,
    /// It uses these nonterminals of the original, and has no rules for them.
    MissingRules(Vec<String>),
    /// A sentence that only the original derives.
    Lost(Vec<String>),
    /// A sentence that only the student's grammar derives.
    Gained(Vec<String>),
    /// It has the same sentences of up to so many tokens. This comes before what it still lacks.
    SameUpTo(usize),
    Unmet(Unmet),
}

/// Why a student's grammar is not what it must be.
#[derive(Clone, Debug)]
pub enum Unmet {
    Ll1(Ll1Reason),
    LeftRecursive(ProductionId),
    CommonPrefix(ProductionId, ProductionId),
    Epsilon(ProductionId),
    /// The start symbol has this empty production, and stands in a body too.
    UsedStart(ProductionId),
    Unit(ProductionId),
    NotCnf(ProductionId),
    NotGnf(ProductionId),
    LrConflict {
        kind: Kind,
        lookahead: Terminal,
        shifts: bool,
        /// `None` accepts.
        reductions: Vec<Option<ProductionId>>,
    },
}
