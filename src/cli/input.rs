//! Fetches the text that a grammar is run on: from an argument, a file, a pipe or a prompt.

use std::ffi::OsStr;
use std::io::{self, IsTerminal};
use std::path::Path;

use super::arguments::GrammarAndInput;
use super::session::Session;
use crate::base::diagnostic::{Code, Diagnostic, Level, Result};
use crate::base::quoting::shell;
use crate::base::wording::code;
use crate::command::{Input, Inputs, Notes, Subject};

/// The input that the command line gives, if it gives one.
pub fn given_input(target: &GrammarAndInput, session: &mut Session) -> Result<Option<Input>> {
    match (&target.input, &target.file) {
        (Some(text), _) => Ok(Some(Input::Typed(text.clone()))),
        (None, Some(path)) => Ok(Some(Input::File(
            session.files.read(path, session.limits.input_mb)?,
        ))),
        (None, None) => Ok(None),
    }
}

/// The given input; else a line typed at a prompt; else all of standard input.
pub fn needed_input(
    target: &GrammarAndInput,
    inputs: &Inputs,
    session: &mut Session,
) -> Result<Input> {
    if let Some(input) = given_input(target, session)? {
        return Ok(input);
    }
    // Nobody should be kept waiting for an input to a grammar that cannot be read.
    Subject::read(inputs.clone(), &session.limits, &mut Notes::default())?;
    if io::stdin().is_terminal() {
        let stdin = session.files.take_stdin()?;
        let line = session.console.read_line(&stdin, "input> ")?;
        return Ok(Input::Typed(line.unwrap_or_default()));
    }
    Ok(Input::File(
        session
            .files
            .read(OsStr::new("-"), session.limits.input_mb)?,
    ))
}

/// Like [`needed_input`], but a prompt takes lines until they end.
pub fn needed_lines(
    target: &GrammarAndInput,
    inputs: &Inputs,
    session: &mut Session,
) -> Result<Input> {
    if target.has_input() || !io::stdin().is_terminal() {
        return needed_input(target, inputs, session);
    }
    Subject::read(inputs.clone(), &session.limits, &mut Notes::default())?;
    let stdin = session.files.take_stdin()?;
    let how = "Type one input on each line. End with Ctrl-D, or Ctrl-Z on Windows.\n";
    session.console.tell_raw(how);
    let mut lines = String::new();
    while let Some(line) = session.console.read_line(&stdin, "> ")? {
        lines += &(line + "\n");
    }
    Ok(Input::Typed(lines))
}

/// For an input that was rejected, and is also a file's name.
pub fn hint_at_file(target: &GrammarAndInput) -> Option<Diagnostic> {
    let text = target.input.as_ref()?;
    if !Path::new(text).is_file() {
        return None;
    }
    let message = format!(
        "the input was the text {} itself, not the file of that name",
        code(text)
    );
    let note = Diagnostic::new(Level::Note, Code::InputFile, message);
    Some(note.help(format!("to read the file, pass `--file {}`", shell(text))))
}
