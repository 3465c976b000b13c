//! The commands that answer each line as it comes: `eval` and `step`.

use std::io::{self, IsTerminal};

use super::session::Session;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::command::eval::Calculator;
use crate::command::practice::Dialogue;
use crate::command::{Answer, Input, Inputs, Notes, Subject};
use crate::output::document::{Block, Phrase};
use crate::output::render::{Format, render, visible};
use crate::output::report::values::Line;
use crate::parsing::Method;

/// Values from a file are printed in batches of about this many bytes.
const BATCH: usize = 1 << 16;

fn read_grammar(inputs: Inputs, session: &mut Session, notes: &mut Notes) -> Result<Subject> {
    let subject = Subject::read(inputs, &session.limits, notes);
    if subject.is_err() {
        session.keep_notes(notes);
    }
    subject
}

/// Prints each line's value as text. Without an input, the lines are typed at a prompt. `hint` is told if a line is
/// wrong.
pub fn eval(
    inputs: Inputs,
    input: Option<Input>,
    hint: Option<Diagnostic>,
    session: &mut Session,
) -> Result<Answer> {
    let mut notes = Notes::default();
    let subject = read_grammar(inputs, session, &mut notes)?;
    let input = subject.decode_if_given(input, &mut notes)?;
    let name = input.as_ref().map_or("input", |input| &input.name);
    let calculator = Calculator::new(&subject, name, &mut notes);
    session.keep_notes(&notes);
    let mut calculator = calculator?;

    let mut values = Values::default();
    if let Some(input) = &input {
        for text in input.text.lines() {
            values.add(calculator.line(text)?, session)?;
        }
    } else {
        let stdin = session.files.take_stdin()?;
        session.show_notes();
        let how = "Type a line to evaluate it. End with Ctrl-D, or Ctrl-Z on Windows.\n";
        session.console.tell_raw(how);
        while let Some(text) = session.console.read_line(&stdin, "> ")? {
            values.add(calculator.line(&text)?, session)?;
            values.print(session)?;
        }
    }
    if values.any_wrong {
        if let Some(hint) = hint {
            session.keep_note(hint);
        }
        if !values.any_right {
            session.spare_the_file();
        }
    }
    session.deliver_text(&values.unprinted)?;
    session.show_notes();
    Ok((!values.any_wrong).into())
}

#[derive(Default)]
struct Values {
    unprinted: String,
    any_right: bool,
    any_wrong: bool,
}

impl Values {
    fn add(&mut self, line: Option<Line>, session: &mut Session) -> Result<()> {
        match line.map(|line| line.value) {
            None => {}
            Some(Ok(value)) => {
                self.any_right = true;
                self.unprinted += &visible(&value.to_string());
                self.unprinted.push('\n');
                if self.unprinted.len() > BATCH {
                    self.print(session)?;
                }
            }
            Some(Err(error)) => {
                self.any_wrong = true;
                // Values and errors go to different streams, and must come out in the order of their lines.
                self.print(session)?;
                session.console.tell(&[error]);
            }
        }
        Ok(())
    }

    /// A file is written once, at the end.
    fn print(&mut self, session: &mut Session) -> Result<()> {
        if session.files.output.is_none() {
            session.deliver_text(&std::mem::take(&mut self.unprinted))?;
        }
        Ok(())
    }
}

pub fn step(
    mut inputs: Inputs,
    input: Input,
    method: Method,
    session: &mut Session,
) -> Result<Answer> {
    inputs.flags.mid_rule_actions = matches!(method, Method::Lr(_));
    let mut notes = Notes::default();
    let mut subject = read_grammar(inputs, session, &mut notes)?;
    if session.view().ascii {
        subject.show_epsilon_in_ascii();
    }
    let dialogue = Dialogue::new(input, method, &subject, &mut notes);
    session.keep_notes(&notes);
    converse(dialogue?, session)
}

/// Shows each turn, and hands the student's next line to the dialogue.
fn converse(mut dialogue: Dialogue, session: &mut Session) -> Result<Answer> {
    let mut turn = dialogue.open()?;
    let stdin = session.files.take_stdin()?;
    session.show_notes();
    loop {
        let text = render(&turn.document, Format::Text, session.console.results, false);
        session.deliver_text(&(text + "\n"))?;
        if let Some(answer) = turn.answer {
            session.console.tell(turn.input_error.as_slice());
            return Ok(answer);
        }
        let line = session.console.read_line(&stdin, "> ")?;
        turn = dialogue.reply(line.as_deref())?;
        // A terminal has already shown what was typed.
        if let Some(line) = line
            && !io::stdin().is_terminal()
        {
            let echo = Block::Paragraph(Phrase::plain(format!("> {line}")));
            turn.document.blocks.insert(0, echo);
        }
    }
}
