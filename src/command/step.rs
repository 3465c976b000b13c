//! `step`: practice, in which the student picks each production. It is fed a line at a time.

use super::inputs::Input;
use super::outcome::Answer;
use super::subject::{Notes, Subject};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::course::practice::ll::{Practice, Situation};
use crate::grammar::Terminal;
use crate::output::document::Document;
use crate::output::report::{Medium, Page, practice};
use crate::parsing::worked::{Membership, membership};
use crate::parsing::{Parser, scan};

pub struct Dialogue<'a> {
    subject: &'a Subject,
    practice: Practice<'a>,
    /// What is wrong with the input, if it is no sentence.
    mistake: Option<Diagnostic>,
}

/// What the program says next.
pub struct Turn {
    pub document: Document,
    /// `None` while another line is wanted.
    pub answer: Option<Answer>,
    pub input_error: Option<Diagnostic>,
}

impl Turn {
    /// The last turn, for a student who gives up.
    pub(super) fn stopped(mut page: Page) -> Turn {
        practice::write_stopped(&mut page);
        Turn {
            document: page.document,
            answer: Some(Answer::No),
            input_error: None,
        }
    }
}

impl<'a> Dialogue<'a> {
    pub fn new(input: Input, subject: &'a Subject, notes: &mut Notes) -> Result<Dialogue<'a>> {
        let (tokens, mistake) = prepare(input, subject, notes)?;
        let practice = Practice::new(&subject.analysis, tokens);
        Ok(Dialogue {
            subject,
            practice,
            mistake,
        })
    }

    pub fn open(&mut self) -> Turn {
        let mut page = self.subject.page(Medium::Paper);
        practice::write_opening(&mut page);
        self.turn(page, true)
    }

    /// `None` is the end of the student's input.
    pub fn reply(&mut self, line: Option<&str>) -> Turn {
        let mut page = self.subject.page(Medium::Paper);
        let reply = match (line.map(str::trim), self.practice.situation()) {
            (None | Some("q" | "quit" | "exit"), _) => {
                return Turn::stopped(page);
            }
            (Some("u" | "undo"), _) => self.practice.undo(),
            (Some("h" | "hint" | "?"), Situation::Choose(top)) => self.practice.hint(top),
            (Some(answer), Situation::Choose(top)) if !answer.is_empty() => {
                self.practice.pick(top, answer)
            }
            _ => return self.turn(page, false),
        };
        practice::write_reply(&mut page, &reply);
        self.turn(page, reply.moved())
    }

    /// Adds where the parse stands, and what the student can do there.
    fn turn(&self, mut page: Page, moved: bool) -> Turn {
        if moved {
            practice::write_state(&mut page, &self.practice);
        }
        let mut answer = None;
        let mut input_error = None;
        match self.practice.situation() {
            Situation::Choose(top) if moved => practice::write_choices(&mut page, top),
            Situation::Choose(_) => {}
            Situation::Accepted => {
                practice::write_accepted(&mut page, &self.practice);
                answer = Some(Answer::Yes);
            }
            Situation::Stuck { top, lookahead } if self.mistake.is_none() => {
                practice::write_dead_end(&mut page, top, lookahead);
            }
            Situation::Stuck { top, lookahead } => {
                practice::write_rejected(&mut page, top, lookahead);
                answer = Some(Answer::No);
                input_error = self.mistake.clone();
            }
        }
        Turn {
            document: page.document,
            answer,
            input_error,
        }
    }
}

/// The input's tokens, and what is wrong with it if it is no sentence.
pub(super) fn prepare(
    input: Input,
    subject: &Subject,
    notes: &mut Notes,
) -> Result<(Vec<Terminal>, Option<Diagnostic>)> {
    let input = subject.decode(input, notes)?;
    let parser = Parser::new(&subject.analysis)?;
    let scanned = scan(subject.grammar(), &parser.scanner, &input)?;
    if let Some(error) = scanned.errors.into_iter().next() {
        return Err(error.diagnostic);
    }
    let mistake = match membership(&parser, &input)? {
        Membership::Sentence(_) => None,
        Membership::NotSentence(error) => Some(error.diagnostic),
    };
    Ok((parser.terminals(&input.text)?, mistake))
}
