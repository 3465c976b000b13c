//! The command line, files, the terminal and exit codes. No other module does I/O.

mod arguments;
mod class;
mod console;
mod dialogue;
mod dispatch;
mod exercise;
mod feedback;
mod files;
mod find;
mod flags;
mod format;
mod grade;
mod hyphens;
mod input;
mod manual;
mod misnamed;
mod session;
mod several;
mod spinner;
mod target;
mod with_input;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::FromArgMatches;
use clap::error::ErrorKind;

use crate::base::diagnostic::{Code, Diagnostic};
use crate::command::{Answer, write_json};
use crate::output::report::Failed;
use arguments::{Cli, GETTING_STARTED};
use hyphens::{Normalised, SHIELD};
use session::Session;

/// Runs the program with these arguments, which do not include its own name.
pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let answer = match parse(arguments) {
        Ok(cli) => {
            let mut session = Session::new(cli.output, cli.flags.into());
            match dispatch::perform(cli.command, &mut session) {
                Ok(answer) => answer,
                Err(error) => session.fail(error),
            }
        }
        Err(answer) => answer,
    };
    ExitCode::from(answer as u8)
}

/// An `Err` is a run that is over: help was asked for, or the arguments are wrong.
fn parse(arguments: Vec<OsString>) -> Result<Cli, Answer> {
    if arguments.is_empty() {
        let about = "firstfollow works out a grammar's FIRST and FOLLOW sets and its LL(1) table";
        let more = "For every command and option: firstfollow --help";
        let _ = writeln!(io::stdout(), "{about}.\n\n{GETTING_STARTED}\n\n{more}");
        return Err(Answer::Yes);
    }
    let wants_json = arguments
        .windows(2)
        .any(|pair| pair == ["--format", "json"])
        || arguments.iter().any(|one| one == "--format=json");
    let definition = arguments::definition();
    let Normalised { arguments, words } = hyphens::normalised(&definition, arguments);
    if let Some(meant) = misnamed::command_meant(&words) {
        let message = format!("`{}` is not a command or a file; try `{meant}`\n", words[0]);
        tell_usage_error(
            &clap::Error::raw(ErrorKind::InvalidSubcommand, message),
            wants_json,
        );
        return Err(Answer::CouldNotSay);
    }
    let matches = definition.try_get_matches_from(arguments);
    match matches.and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => Ok(cli),
        Err(error) if error.use_stderr() => {
            tell_usage_error(&error, wants_json);
            Err(Answer::CouldNotSay)
        }
        Err(help) => {
            let _ = help.print();
            Err(Answer::Yes)
        }
    }
}

fn tell_usage_error(error: &clap::Error, wants_json: bool) {
    let message = error
        .to_string()
        .replace(SHIELD, "")
        .replace("firstfollow report", "firstfollow")
        .replace(|c: char| c.is_control() && c != '\n', "?");
    let _ = io::stderr().write_all(message.as_bytes());
    if wants_json {
        let text = message.trim_start_matches("error: ");
        let first_paragraph = text.split("\n\n").next().unwrap_or_default();
        let error = Diagnostic::error(Code::Usage, first_paragraph);
        let _ = write_json(&Failed::new(&error), &mut io::stdout());
    }
}
