//! `lr`: an LR automaton and its table, and a parse by that table if there is an input.

use std::rc::Rc;

use super::inputs::Input;
use super::outcome::{Answer, Found};
use super::parse::{self, Parsed};
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use crate::base::advice::{Advice, Deed, Offer};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits::Limit;
use crate::output::report::lr::{LrReport, Part, Wanted};
use crate::output::report::parse::Part as ParsePart;
use crate::parsing::lr::{Kind, Table};
use crate::parsing::{Keep, Method, Parser, Verdict};

pub struct Request {
    pub kind: Option<Kind>,
    pub parts: Vec<Part>,
    pub input: Option<(Input, Keep)>,
}

struct Built {
    table: Rc<Table>,
    parts: Vec<Part>,
    parsed: Option<Parsed>,
}

pub fn run(request: Request, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    let table = Rc::new(table(request.kind, subject, notes)?);
    let mut answer = Answer::from(!table.has_unsettled());
    let mut parsed = None;
    let mut errors = Vec::new();
    if let Some((input, keep)) = request.input {
        let mut parser = Parser::new(&subject.analysis)?;
        parser.use_table(Rc::clone(&table));
        let parse = parse::Request {
            input,
            method: Method::Lr(table.kind),
            keep,
            parts: parse_parts(&request.parts),
        };
        let done = Parsed::by(parser, parse, subject, notes)?;
        answer = answer.max(match done.run.verdict {
            Verdict::Accepted => Answer::Yes,
            Verdict::Rejected(_) => Answer::No,
            Verdict::Stopped(stop, _) if stop.is_limit() => Answer::CouldNotSay,
            // A conflict stopped it, and that is a no already.
            Verdict::Stopped(..) => Answer::No,
        });
        errors = done.errors(subject);
        parsed = Some(done);
    }
    let parts = request.parts;
    let mut found = Found::new(
        answer,
        Built {
            table,
            parts,
            parsed,
        },
    );
    found.input_errors = errors;
    Ok(found)
}

/// The table of the kind that was asked for. Otherwise it is SLR(1), which courses teach first, or for a yacc file
/// LALR(1), which it was written for.
pub fn table(kind: Option<Kind>, subject: &Subject, notes: &mut Notes) -> Result<Table> {
    notes.spare(Code::LeftRecursion);
    let usual = if subject.grammar().declarations.from_yacc {
        Kind::Lalr
    } else {
        Kind::Slr
    };
    let kind = kind.unwrap_or(usual);
    Table::new(&subject.analysis, kind).map_err(|limit| too_large(kind, limit))
}

fn too_large(kind: Kind, limit: Limit) -> Diagnostic {
    let message = format!("building the {} table reached {limit}", kind.title());
    Diagnostic::error(Code::Limit, message).help(match kind {
        Kind::Lr1 => {
            let method = Some(Kind::Lalr.name());
            let offer = Offer::new("`--with lalr`", "LALR(1)", Deed::BuildLr { method });
            Advice::of("try ", offer).then(", whose automaton can be far smaller")
        }
        Kind::Lr0 | Kind::Slr | Kind::Lalr => "try a smaller grammar".into(),
    })
}

fn parse_parts(parts: &[Part]) -> Vec<ParsePart> {
    let mut of_parse = Vec::new();
    for part in parts {
        match part {
            Part::Trace => of_parse.push(ParsePart::Trace),
            Part::Tree => of_parse.push(ParsePart::Tree),
            Part::Rightmost => of_parse.push(ParsePart::Rightmost),
            Part::Items | Part::Table | Part::Conflicts => {}
        }
    }
    of_parse
}

impl Findings for Built {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        let parse = match &self.parsed {
            Some(parsed) => Some(parsed.view(subject, presenter)?),
            None => None,
        };
        let wanted = Wanted {
            parts: &self.parts,
            rows: presenter.rows(),
        };
        presenter.show(&LrReport::new(
            &subject.analysis,
            &self.table,
            parse,
            wanted,
        )?)
    }
}
