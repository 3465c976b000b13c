//! The commands that take an input besides the grammar.

use std::io::{self, IsTerminal};

use super::arguments::{GrammarAndInput, LrArgs, ParseArgs, StepArgs, usage};
use super::input::{given_input, hint_at_file, needed_input, needed_lines};
use super::session::Session;
use super::{dialogue, format, misnamed};
use crate::base::diagnostic::Result;
use crate::command::assignment::Set;
use crate::command::{Answer, Input, Inputs, Outcome, Request, lr, parse, sheet};
use crate::output::render::Format;
use crate::output::report::lr::Part as LrPart;
use crate::output::report::parse::Part;
use crate::parsing::{Keep, Method};

pub fn report(arguments: &ParseArgs, session: &mut Session) -> Result<Answer> {
    if arguments.each_line {
        return parse(arguments, session);
    }
    let inputs = session.fetch(&arguments.target.grammar.grammar)?;
    let parse = match given_input(&arguments.target, session)? {
        Some(input) => Some(parse_request(
            arguments,
            arguments.method()?,
            input,
            session,
        )),
        None if arguments.asks_for_a_parse() => {
            return Err(usage(
                "`--with`, `--show`, `--recover` and `-k` are about a parse, and there is no input",
                "give one after the grammar; `check`, `sets` and `table` take `-k` too",
            ));
        }
        None => None,
    };
    let mut outcome = outcome(Request::Report(parse), inputs, &arguments.target, session);
    let grammar = &arguments.target.grammar.grammar;
    outcome.notes.all.extend(misnamed::shadow_note(grammar));
    session.finish(outcome)
}

pub fn parse(arguments: &ParseArgs, session: &mut Session) -> Result<Answer> {
    let inputs = session.fetch(&arguments.target.grammar.grammar)?;
    let method = arguments.method()?;
    let request = if arguments.each_line {
        Request::EachLine(needed_lines(&arguments.target, &inputs, session)?, method)
    } else {
        let input = needed_input(&arguments.target, &inputs, session)?;
        Request::Parse(parse_request(arguments, method, input, session))
    };
    run(request, inputs, &arguments.target, session)
}

pub fn derive(target: &GrammarAndInput, session: &mut Session) -> Result<Answer> {
    let inputs = session.fetch(&target.grammar.grammar)?;
    let input = needed_input(target, &inputs, session)?;
    run(Request::Derive(input), inputs, target, session)
}

fn parse_request(
    arguments: &ParseArgs,
    method: Method,
    input: Input,
    session: &Session,
) -> parse::Request {
    let mut parts = arguments.show.clone();
    if format::is_drawing(session.format) {
        parts.retain(|part| matches!(part, Part::Tree | Part::Trees | Part::Ast));
        if parts.is_empty() {
            parts.push(Part::Tree);
        }
    } else if parts.is_empty() {
        parts.push(Part::Trace);
    }
    let keep = keep(
        parts.contains(&Part::Trace),
        parts != [Part::Trace],
        session,
    );
    parse::Request {
        input,
        method,
        keep,
        parts,
    }
}

/// Asks the parser to keep only what will be shown, since a long input's trace is far larger than the input.
fn keep(shows_trace: bool, shows_derivation: bool, session: &Session) -> Keep {
    let mut keep = Keep::VERDICT;
    if (shows_trace || session.format == Format::Json) && !session.output.quiet {
        keep.rows = session.view().rows;
    }
    let needs_derivation =
        shows_derivation || matches!(session.format, Format::Json | Format::Html);
    keep.derivation = needs_derivation && !session.is_silent();
    keep
}

pub fn lr(arguments: &LrArgs, session: &mut Session) -> Result<Answer> {
    let inputs = session.fetch(&arguments.target.grammar.grammar)?;
    let input = given_input(&arguments.target, session)?;
    let mut parts = arguments.show.clone();
    let shows_trace = parts.contains(&LrPart::Trace);
    let shows_derivation = parts.contains(&LrPart::Tree) || parts.contains(&LrPart::Rightmost);
    if input.is_none() && (shows_trace || shows_derivation) {
        return Err(usage(
            "`trace`, `tree` and `rightmost` are about a parse, and there is no input",
            "give one after the grammar, such as \"id + id\"",
        ));
    }
    if format::is_drawing(session.format) {
        // A picture is of one thing: the tree if it is asked for, and otherwise the automaton.
        let draws_tree = parts.contains(&LrPart::Tree);
        parts = vec![if draws_tree {
            LrPart::Tree
        } else {
            LrPart::Items
        }];
    } else if parts.is_empty() && !session.output.quiet {
        parts = vec![
            LrPart::Items,
            LrPart::Table,
            LrPart::Conflicts,
            LrPart::Trace,
        ];
    }
    let keep = keep(parts.contains(&LrPart::Trace), shows_derivation, session);
    let request = lr::Request {
        kind: arguments.kind,
        parts,
        input: input.map(|input| (input, keep)),
    };
    run(Request::Lr(request), inputs, &arguments.target, session)
}

pub fn scan(target: &GrammarAndInput, dfa: bool, session: &mut Session) -> Result<Answer> {
    let inputs = session.fetch(&target.grammar.grammar)?;
    let input = if dfa {
        given_input(target, session)?
    } else {
        Some(needed_input(target, &inputs, session)?)
    };
    run(Request::Scan { input, dfa }, inputs, target, session)
}

pub fn sheet(target: &GrammarAndInput, solved: bool, session: &mut Session) -> Result<Answer> {
    let (inputs, assigned) = session.fetch_assignment(&target.grammar.grammar)?;
    let questions = match (assigned, given_input(target, session)?) {
        (None, input) => sheet::Questions::Usual(input),
        (Some(assigned), None) => sheet::Questions::Set(Set::Assigned(Box::new(assigned))),
        (Some(_), Some(_)) => {
            return Err(usage(
                "an assignment decides its inputs itself",
                "leave this one out, or give it to a question as `input`",
            ));
        }
    };
    // A grammar's sheet in text is TOML, which programs rely on.
    let as_page = match session.format {
        Format::Json => false,
        Format::Text => {
            matches!(questions, sheet::Questions::Set(_))
                && format::extension(&session.output).as_deref() != Some("toml")
        }
        _ => true,
    };
    let request = sheet::Request {
        questions,
        solved,
        as_page,
    };
    run(Request::Sheet(request), inputs, target, session)
}

pub fn eval(target: &GrammarAndInput, session: &mut Session) -> Result<Answer> {
    let inputs = session.fetch(&target.grammar.grammar)?;
    let prompts = !target.has_input() && io::stdin().is_terminal();
    if session.format == Format::Text && prompts {
        return dialogue::eval(inputs, None, None, session);
    }
    let input = needed_lines(target, &inputs, session)?;
    match session.format {
        Format::Text => dialogue::eval(inputs, Some(input), hint_at_file(target), session),
        _ => run(Request::Eval(input), inputs, target, session),
    }
}

pub fn step(arguments: &StepArgs, session: &mut Session) -> Result<Answer> {
    let (target, method) = (&arguments.target, arguments.engine.plain());
    if !matches!(
        method,
        Method::Table { .. } | Method::ShiftReduce | Method::Lr(_)
    ) {
        return Err(usage(
            "there is no practice for that method",
            "use `table`, `shift-reduce`, `lr0`, `slr`, `lalr` or `lr1`",
        ));
    }
    if session.files.output.is_some() {
        return Err(usage(
            "practice is a dialogue, so it cannot go to a file",
            "leave out `-o`",
        ));
    }
    let inputs = session.fetch(&target.grammar.grammar)?;
    match given_input(target, session)? {
        Some(input) => dialogue::step(inputs, input, method, session),
        None => Err(usage(
            "there is no input to practise on",
            "give one after the grammar, such as \"id + id\"",
        )),
    }
}

fn run(
    request: Request,
    inputs: Inputs,
    target: &GrammarAndInput,
    session: &mut Session,
) -> Result<Answer> {
    let outcome = outcome(request, inputs, target, session);
    session.finish(outcome)
}

fn outcome(
    request: Request,
    inputs: Inputs,
    target: &GrammarAndInput,
    session: &mut Session,
) -> Outcome {
    let mut outcome = session.run(request, inputs);
    if !outcome.input_errors.is_empty() {
        outcome.notes.all.extend(hint_at_file(target));
    }
    outcome
}
