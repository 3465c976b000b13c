//! Turns the arguments into a command's request, and fetches the files that it names.

use std::ffi::OsStr;

use super::arguments::{Command, usage};
use super::session::Session;
use super::{format, grade, manual, several, with_input};
use crate::backend::codegen::Language;
use crate::base::diagnostic::Result;
use crate::command::{Answer, Request, write_json};
use crate::command::{examples, fix, sets, table, why};
use crate::output::render::Format;
use crate::output::report::Envelope;

pub fn perform(command: Command, session: &mut Session) -> Result<Answer> {
    format::check(&command, &session.output)?;
    let (grammar, request) = match command {
        Command::Check { mut grammars, k } if grammars.len() == 1 => {
            (grammars.remove(0), Request::Check { most_k: k })
        }
        Command::Classify { mut grammars } if grammars.len() == 1 => {
            (grammars.remove(0), Request::Classify)
        }
        Command::Sets {
            grammar,
            steps,
            of,
            k,
        } => {
            let request = sets::Request {
                rounds: steps,
                first_of: of,
                k,
            };
            (grammar.grammar, Request::Sets(request))
        }
        Command::Table { grammar, synch, k } => {
            (grammar.grammar, Request::Table(table_kind(synch, k)?))
        }
        Command::Generate { grammar, lang } => {
            (grammar.grammar, Request::Generate(language(lang, session)?))
        }
        Command::Why {
            grammar,
            fact,
            nonterminal,
            terminal,
            kind,
        } => {
            let request = why::Request {
                fact,
                nonterminal,
                member: terminal,
                kind,
            };
            (grammar.grammar, Request::Why(request))
        }
        Command::Fix {
            grammar,
            only,
            without_epsilon,
            steps,
        } => {
            let request = fix::Request {
                only,
                without_epsilon,
                every_step: steps,
            };
            (grammar.grammar, Request::Fix(request))
        }
        Command::Sentences {
            grammar,
            max_length,
            count,
        } => (
            grammar.grammar,
            Request::Sentences {
                longest: max_length,
                count,
            },
        ),
        // The rest read more than one file, or none.
        Command::Check { grammars, k } => {
            let request = || Request::Check { most_k: k };
            return several::run(&grammars, "LL(1) check", &request, session);
        }
        Command::Classify { grammars } => {
            return several::run(&grammars, "Classes", &|| Request::Classify, session);
        }
        Command::Compare {
            grammar,
            other,
            max_length,
        } => {
            return compare(&grammar.grammar, &other, max_length, session);
        }
        Command::Report(arguments) => return with_input::report(&arguments, session),
        Command::Parse(arguments) => return with_input::parse(&arguments, session),
        Command::Lr(arguments) => return with_input::lr(&arguments, session),
        Command::Derive(target) => return with_input::derive(&target, session),
        Command::Scan { target, dfa } => return with_input::scan(&target, dfa, session),
        Command::Eval(target) => return with_input::eval(&target, session),
        Command::Sheet { target, solved } => return with_input::sheet(&target, solved, session),
        Command::Grade(arguments) => return grade::perform(arguments, session),
        Command::Exercise {
            named,
            kind,
            seed,
            size,
        } => {
            return super::exercise::run(named.unwrap_or(kind), size, seed, session);
        }
        Command::Step(arguments) => return with_input::step(&arguments, session),
        Command::Examples { name } => return examples(name.as_deref(), session),
        Command::Completions { shell } => return print(&manual::completions(shell), session),
        Command::Man => return print(&manual::page()?, session),
    };
    let inputs = session.fetch(&grammar)?;
    let outcome = session.run(request, inputs);
    session.finish(outcome)
}

fn print(text: &str, session: &mut Session) -> Result<Answer> {
    session.deliver_text(text)?;
    Ok(Answer::Yes)
}

fn table_kind(synch: bool, k: Option<usize>) -> Result<table::Kind> {
    match k {
        None | Some(1) => Ok(table::Kind::Ll1 { synch }),
        Some(k) if !synch => Ok(table::Kind::StrongLl { k }),
        Some(_) => Err(usage(
            "synch cells belong to the LL(1) table",
            "leave out `-k` or `--synch`",
        )),
    }
}

fn language(given: Option<Language>, session: &Session) -> Result<Language> {
    match (given, format::extension(&session.output).as_deref()) {
        (Some(language), _) => Ok(language),
        (None, Some("c")) => Ok(Language::C),
        (None, Some("py")) => Ok(Language::Python),
        _ => Err(usage(
            "the parser's language is not given",
            "pass `--lang c` or `--lang python`",
        )),
    }
}

fn compare(first: &OsStr, second: &OsStr, longest: usize, session: &mut Session) -> Result<Answer> {
    let inputs = session.fetch(first)?;
    let other = Box::new(session.fetch(second)?);
    let outcome = session.run(Request::Compare { other, longest }, inputs);
    session.finish(outcome)
}

fn examples(name: Option<&str>, session: &mut Session) -> Result<Answer> {
    let report = examples::run(name)?;
    match session.format {
        Format::Json => {
            session.deliver(|out| write_json(&Envelope::new(None, &[], &report), out))?
        }
        _ => session.deliver_document(report.document(name.is_some()))?,
    }
    Ok(Answer::Yes)
}
