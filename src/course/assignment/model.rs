//! An assignment, as marking and the hand-out see it.

use crate::course::question::Part;
use crate::parsing::Method;
use crate::parsing::lr::Kind;

#[derive(Clone, Debug, Default)]
pub struct Assignment {
    pub title: Option<String>,
    /// The share of its points that a carried answer earns.
    pub carried: f64,
    /// Students know them as question 1, 2 and so on.
    pub tasks: Vec<Task>,
}

/// One `[[question]]`. It may come to many marks, as `first` does with one for each set.
#[derive(Clone, Debug)]
pub struct Task {
    pub ask: Ask,
    /// It is about the student's own rewrite, and not about the grammar that was set.
    pub on_rewrite: bool,
    /// Shared equally among its marks.
    pub points: f64,
    /// For the hand-out.
    pub text: Option<String>,
    /// What a derivation, a trace or a triangle is of. `None` leaves that to the sheet.
    pub input: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ask {
    Nullable,
    First,
    Follow,
    Predict,
    /// The LL(1) table, or an LR one.
    Table(Option<Kind>),
    Ll1,
    Class(Kind),
    Items(Kind),
    Derivation,
    Rightmost,
    /// By the LL(1) table, or an LR one.
    Trace(Option<Kind>),
    Cyk,
    /// A grammar for the same language.
    Rewrite(Vec<Must>),
    /// The same, but the student is told of the language only in words.
    Design(Vec<Must>),
}

/// What a student's own grammar must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Must {
    Ll1,
    NoLeftRecursion,
    Factored,
    NoEpsilon,
    NoUnit,
    Cnf,
    Gnf,
    Lr(Kind),
}

impl Task {
    /// One point, on the grammar that was set.
    pub fn new(ask: Ask) -> Task {
        Task {
            ask,
            on_rewrite: false,
            points: 1.0,
            text: None,
            input: None,
        }
    }

    /// The grammar that was set is the answer to a design, so it is shown only if another question needs it.
    pub fn needs_the_grammar(&self) -> bool {
        !self.on_rewrite && !matches!(self.ask, Ask::Design(_))
    }
}

impl Ask {
    /// As `ask` has it.
    pub fn name(&self) -> &'static str {
        match self {
            Ask::Nullable => "nullable",
            Ask::First => "first",
            Ask::Follow => "follow",
            Ask::Predict => "predict",
            Ask::Table(_) => "table",
            Ask::Ll1 => "ll1",
            Ask::Class(_) => "class",
            Ask::Items(_) => "items",
            Ask::Derivation => "derivation",
            Ask::Rightmost => "rightmost",
            Ask::Trace(_) => "trace",
            Ask::Cyk => "cyk",
            Ask::Rewrite(_) => "rewrite",
            Ask::Design(_) => "design",
        }
    }

    /// The part of a sheet that answers it.
    pub fn part(&self) -> Part {
        match self {
            Ask::Nullable => Part::Nullable,
            Ask::First => Part::First,
            Ask::Follow => Part::Follow,
            Ask::Predict => Part::Predict,
            Ask::Table(None) => Part::Table,
            Ask::Table(Some(_)) => Part::LrTable,
            Ask::Ll1 => Part::Ll1,
            Ask::Class(_) => Part::Class,
            Ask::Items(_) => Part::Items,
            Ask::Derivation => Part::Derivation,
            Ask::Rightmost => Part::Rightmost,
            Ask::Trace(_) => Part::Trace,
            Ask::Cyk => Part::Cyk,
            Ask::Rewrite(_) | Ask::Design(_) => Part::Rewritten,
        }
    }

    /// The LR method that it is about.
    pub fn method(&self) -> Option<Kind> {
        match *self {
            Ask::Table(kind) | Ask::Trace(kind) => kind,
            Ask::Class(kind) | Ask::Items(kind) => Some(kind),
            _ => None,
        }
    }

    /// The parser that answers it, if it is about an input.
    pub fn parsing_method(&self) -> Option<Method> {
        match *self {
            Ask::Derivation | Ask::Rightmost => Some(Method::Earley),
            Ask::Trace(None) => Some(Method::LL1),
            Ask::Trace(Some(kind)) => Some(Method::Lr(kind)),
            Ask::Cyk => Some(Method::Cyk),
            _ => None,
        }
    }

    pub fn needs_input(&self) -> bool {
        self.parsing_method().is_some()
    }
}

impl Must {
    pub const ALL: [Must; 11] = [
        Must::Ll1,
        Must::NoLeftRecursion,
        Must::Factored,
        Must::NoEpsilon,
        Must::NoUnit,
        Must::Cnf,
        Must::Gnf,
        Must::Lr(Kind::Lr0),
        Must::Lr(Kind::Slr),
        Must::Lr(Kind::Lalr),
        Must::Lr(Kind::Lr1),
    ];

    /// As `must` has it.
    pub fn name(self) -> &'static str {
        match self {
            Must::Ll1 => "ll1",
            Must::NoLeftRecursion => "no-left-recursion",
            Must::Factored => "factored",
            Must::NoEpsilon => "no-epsilon",
            Must::NoUnit => "no-unit",
            Must::Cnf => "cnf",
            Must::Gnf => "gnf",
            Must::Lr(kind) => kind.name(),
        }
    }

    pub fn named(name: &str) -> Option<Must> {
        match Kind::named(name) {
            Some(kind) => Some(Must::Lr(kind)),
            None => Must::ALL.into_iter().find(|must| must.name() == name),
        }
    }
}
