//! One file for each command: a request and named bytes in, an outcome out.
//!
//! Nothing here reads a file or knows of a terminal. A result is computed first, and only then does a face choose
//! the format to present it in, so the format cannot change it. `step` and `eval` are also dialogues, which are fed
//! a line at a time.

pub mod assignment;
mod check;
mod classify;
mod compare;
pub mod defaults;
mod derive;
pub mod eval;
pub mod examples;
pub mod exercise;
pub mod fix;
pub mod form;
mod generate;
pub mod grade;
mod inputs;
mod lines;
pub mod lr;
mod outcome;
pub mod own_output;
pub mod parse;
mod pasted_input;
pub mod practice;
mod presenter;
pub mod replay;
mod report;
pub mod roster;
mod scan;
mod sentences;
pub mod sets;
pub mod settings;
pub mod sheet;
mod step;
mod step_lr;
mod subject;
pub mod table;
pub mod why;
mod why_action;

use std::sync::Arc;

pub use inputs::{File, GrammarFile, Input, Inputs};
pub use outcome::{Answer, Outcome};
pub use presenter::{View, cannot_write, medium_of, notes_for_a_page, write_json};
pub use subject::{Notes, Subject};

use crate::backend::codegen::Language;
use crate::base::diagnostic::Result;
use crate::base::limits::Limits;
use crate::parsing::Method;
use outcome::Found;

/// A command with its options, and whatever it reads besides the grammar.
pub enum Request {
    Report(Option<parse::Request>),
    Check {
        most_k: usize,
    },
    Classify,
    Sets(sets::Request),
    Table(table::Kind),
    Parse(parse::Request),
    Lr(lr::Request),
    EachLine(Input, Method),
    Derive(Input),
    Scan {
        input: Option<Input>,
        dfa: bool,
    },
    Eval(Input),
    Generate(Language),
    Why(why::Request),
    Fix(fix::Request),
    Sentences {
        longest: Option<usize>,
        count: Option<usize>,
    },
    Compare {
        other: Box<Inputs>,
        longest: usize,
    },
    Sheet(sheet::Request),
    Form(form::Request),
    Grade(grade::Request),
}

impl Request {
    /// Whether it is about a normal form, which `S' → S $` would spoil.
    fn is_about_a_normal_form(&self) -> bool {
        match self {
            Request::Fix(fix) => fix.is_about_a_normal_form(),
            Request::Parse(parse) => parse.method == Method::Cyk,
            _ => false,
        }
    }

    /// Whether it is about an LR table, to which an action in the middle of a yacc rule makes a difference.
    fn is_about_lr(&self) -> bool {
        match self {
            Request::Lr(_) | Request::Classify => true,
            Request::Why(why) => why.fact == why::Fact::Action,
            Request::Parse(parse) | Request::Report(Some(parse)) => {
                matches!(parse.method, Method::Lr(_))
            }
            Request::EachLine(_, method) => matches!(method, Method::Lr(_)),
            _ => false,
        }
    }
}

pub fn run(request: Request, mut inputs: Inputs, limits: &Arc<Limits>) -> Outcome {
    inputs.flags.mid_rule_actions = request.is_about_lr();
    if request.is_about_a_normal_form() {
        inputs.flags.augment = Some(false);
    }
    let mut notes = Notes::default();
    let subject = match Subject::read(inputs, limits, &mut notes) {
        Ok(subject) => subject,
        Err(error) => return Outcome::failed(error, notes),
    };
    match perform(request, &subject, &mut notes) {
        Ok(found) => Outcome::new(found, subject, notes),
        Err(error) => Outcome::failed(error, notes),
    }
}

fn perform(request: Request, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    match request {
        Request::Report(parse) => report::run(parse, subject, notes),
        Request::Check { most_k } => check::run(most_k, subject, notes),
        Request::Classify => classify::run(subject, notes),
        Request::Sets(request) => sets::run(request, subject),
        Request::Table(kind) => table::run(kind, subject),
        Request::Parse(request) => parse::run(request, subject, notes),
        Request::Lr(request) => lr::run(request, subject, notes),
        Request::EachLine(input, method) => lines::run(input, method, subject, notes),
        Request::Derive(input) => derive::run(input, subject, notes),
        Request::Scan { input, dfa } => scan::run(input, dfa, subject, notes),
        Request::Eval(input) => eval::run(input, subject, notes),
        Request::Generate(language) => generate::run(language, subject, notes),
        Request::Why(request) => why::run(request, subject, notes),
        Request::Fix(request) => fix::run(request, subject, notes),
        Request::Sentences { longest, count } => sentences::run(longest, count, subject, notes),
        Request::Compare { other, longest } => compare::run(*other, longest, subject, notes),
        Request::Sheet(request) => sheet::run(request, subject, notes),
        Request::Form(request) => form::run(request, subject, notes),
        Request::Grade(request) => grade::run(request, subject, notes),
    }
}

#[cfg(test)]
mod read_back_tests;
