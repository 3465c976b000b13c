//! The command that each view runs.

use super::work::{ClassesPart, Goal, Parser, TokensPart, View, Work};
use crate::base::diagnostic::Result;
use crate::command::defaults::{LONGEST_COMPARED, MOST_K};
use crate::command::{Request, fix, form, lr, parse, sets, table};
use crate::course::form::Typed;
use crate::output::report::lr::Part as LrPart;
use crate::output::report::parse::Part;
use crate::parsing::{Keep, Method};
use crate::transform::Pass;

/// What is wanted of a view.
#[derive(Clone, Copy)]
pub enum Extent {
    /// With so many rows of a listing.
    Whole(usize),
    Picture,
}

/// Practice is a dialogue, so in its place is the parse that it leads to.
pub fn of_view(work: &Work, fields: &[(String, String)], extent: Extent) -> Result<Request> {
    let options = &work.options;
    let k = options.k.parse().ok().filter(|&k| k > 1);
    Ok(match work.view {
        View::Table => match k {
            None => Request::Report(None),
            Some(k) => Request::Table(table::Kind::StrongLl { k }),
        },
        View::Sets => {
            let first_of = Some(options.of.clone()).filter(|symbols| !symbols.trim().is_empty());
            let rounds = k.is_none() && first_of.is_none();
            Request::Sets(sets::Request {
                rounds,
                first_of,
                k,
            })
        }
        View::Classes => match options.classes {
            ClassesPart::All => Request::Classify,
            ClassesPart::Ll1 => Request::Check { most_k: MOST_K },
        },
        View::Lr => Request::Lr(lr::Request {
            kind: Some(options.lr),
            parts: match extent {
                Extent::Whole(_) => vec![LrPart::Items, LrPart::Table, LrPart::Conflicts],
                Extent::Picture => vec![LrPart::Items],
            },
            input: None,
        }),
        View::Parse => Request::Parse(parse_by(method(options.engine), work, extent)),
        View::Practice => Request::Parse(parse_by(options.practice.plain(), work, extent)),
        View::Derive => Request::Derive(work.typed_input()),
        View::Sentences => Request::Sentences {
            longest: None,
            count: options.count.parse().ok(),
        },
        View::Repair => Request::Fix(repair(options.goal)),
        View::Compare => Request::Compare {
            other: Box::new(work.second_inputs()?),
            longest: LONGEST_COMPARED,
        },
        View::Tokens => match options.tokens {
            TokensPart::Scan => Request::Scan {
                input: Some(work.typed_input()),
                dfa: true,
            },
            TokensPart::Eval => Request::Eval(work.typed_input()),
        },
        View::Answers => Request::Form(form::Request {
            set: work.set()?,
            answers: typed(fields),
        }),
    })
}

pub fn typed(fields: &[(String, String)]) -> Vec<Typed> {
    fields
        .iter()
        .filter_map(|(key, text)| Typed::new(key, text))
        .collect()
}

pub fn parse_by(method: Method, work: &Work, extent: Extent) -> parse::Request {
    let (rows, parts) = match extent {
        Extent::Whole(rows) => (rows, vec![Part::Trace, Part::Trees]),
        Extent::Picture => (0, vec![Part::Tree]),
    };
    parse::Request {
        input: work.typed_input(),
        method,
        keep: Keep {
            rows,
            derivation: true,
        },
        parts,
    }
}

pub fn method(parser: Parser) -> Method {
    match parser {
        Parser::Recover => Method::Table { recover: true },
        Parser::Ll2 => Method::StrongLl { k: 2 },
        Parser::Ll3 => Method::StrongLl { k: 3 },
        Parser::Plain(engine) => engine.plain(),
    }
}

fn repair(goal: Goal) -> fix::Request {
    let only = match goal {
        Goal::Ll1 => Vec::new(),
        Goal::LeftRecursion | Goal::WithoutEpsilon => vec![Pass::LeftRecursion],
        Goal::Factor => vec![Pass::Factor],
        Goal::Useless => vec![Pass::Useless],
        Goal::Epsilon => vec![Pass::Epsilon],
        Goal::Unit => vec![Pass::Unit],
        Goal::Cnf => vec![Pass::Cnf],
        Goal::Gnf => vec![Pass::Gnf],
    };
    fix::Request {
        only,
        without_epsilon: matches!(goal, Goal::WithoutEpsilon),
        every_step: true,
    }
}
