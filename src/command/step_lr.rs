//! `step --with METHOD`: practice, in which the student picks each shift and reduction. It is fed a line at a time.

use super::inputs::Input;
use super::lr;
use super::outcome::Answer;
use super::step::{Turn, prepare};
use super::subject::{Notes, Subject};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::course::practice::lr::{Practice, Reply};
use crate::output::report::{Medium, Page, practice_lr};
use crate::parsing::lr::Kind;

pub struct Dialogue<'a> {
    subject: &'a Subject,
    practice: Practice<'a>,
    /// What is wrong with the input, if it is no sentence.
    mistake: Option<Diagnostic>,
}

impl<'a> Dialogue<'a> {
    /// Without a kind of table, an oracle judges the picks.
    pub fn new(
        input: Input,
        kind: Option<Kind>,
        subject: &'a Subject,
        notes: &mut Notes,
    ) -> Result<Dialogue<'a>> {
        notes.spare(Code::LeftRecursion);
        let (tokens, mistake) = prepare(input, subject, notes)?;
        let mut table = None;
        if kind.is_some() {
            table = Some(lr::table(kind, subject, notes)?);
        }
        Ok(Dialogue {
            subject,
            practice: Practice::new(&subject.analysis, table, tokens)?,
            mistake,
        })
    }

    pub fn open(&mut self) -> Result<Turn> {
        let mut page = self.subject.page(Medium::Paper);
        practice_lr::write_opening(&mut page, &self.practice);
        self.turn(page, true)
    }

    /// `None` is the end of the student's input.
    pub fn reply(&mut self, line: Option<&str>) -> Result<Turn> {
        let mut page = self.subject.page(Medium::Paper);
        let reply = match line.map(str::trim) {
            None | Some("q" | "quit" | "exit") => {
                return Ok(Turn::stopped(page));
            }
            Some("u" | "undo") => self.practice.undo(),
            Some("h" | "hint" | "?") => {
                practice_lr::write_hint(&mut page, &self.practice);
                return self.turn(page, false);
            }
            Some("") => return self.turn(page, false),
            Some(answer) => self.practice.pick(answer, page.look.first_state)?,
        };
        practice_lr::write_reply(&mut page, &self.practice, &reply);
        self.turn(page, matches!(reply, Reply::Right { .. } | Reply::Undone))
    }

    /// Adds where the parse stands.
    fn turn(&self, mut page: Page, moved: bool) -> Result<Turn> {
        let practice = &self.practice;
        let is_sentence = self.mistake.is_none();
        let mut answer = None;
        if moved && !practice.is_accepted() {
            practice_lr::write_state(&mut page, practice, &practice.items()?);
        }
        if practice.is_accepted() {
            practice_lr::write_accepted(&mut page, practice);
            answer = Some(Answer::Yes);
        } else if practice.is_stuck() && is_sentence && practice.has_guessed() {
            practice_lr::write_dead_end(&mut page, practice);
        } else if practice.is_stuck() || (practice.table().is_none() && !is_sentence) {
            practice_lr::write_rejected(&mut page, practice, is_sentence);
            answer = Some(Answer::No);
        }
        let input_error = if answer.is_some() {
            self.mistake.clone()
        } else {
            None
        };
        Ok(Turn {
            document: page.document,
            answer,
            input_error,
        })
    }
}
