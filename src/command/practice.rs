//! `step` by any method: it picks the top-down dialogue or the bottom-up one.

use super::inputs::Input;
use super::step::{self, Turn};
use super::step_lr;
use super::subject::{Notes, Subject};
use crate::base::diagnostic::Result;
use crate::parsing::Method;

pub enum Dialogue<'a> {
    TopDown(Box<step::Dialogue<'a>>),
    BottomUp(Box<step_lr::Dialogue<'a>>),
}

impl<'a> Dialogue<'a> {
    pub fn new(
        input: Input,
        method: Method,
        subject: &'a Subject,
        notes: &mut Notes,
    ) -> Result<Dialogue<'a>> {
        let kind = match method {
            Method::Lr(kind) => Some(kind),
            Method::ShiftReduce => None,
            _ => {
                let dialogue = step::Dialogue::new(input, subject, notes)?;
                return Ok(Dialogue::TopDown(Box::new(dialogue)));
            }
        };
        let dialogue = step_lr::Dialogue::new(input, kind, subject, notes)?;
        Ok(Dialogue::BottomUp(Box::new(dialogue)))
    }

    pub fn open(&mut self) -> Result<Turn> {
        match self {
            Dialogue::TopDown(dialogue) => Ok(dialogue.open()),
            Dialogue::BottomUp(dialogue) => dialogue.open(),
        }
    }

    /// `None` is the end of the student's input.
    pub fn reply(&mut self, line: Option<&str>) -> Result<Turn> {
        match self {
            Dialogue::TopDown(dialogue) => Ok(dialogue.reply(line)),
            Dialogue::BottomUp(dialogue) => dialogue.reply(line),
        }
    }
}
