//! Marks for what is typed into the fields, or for a file of answers.

use serde_json::{Value, json};

use super::request::typed;
use super::show::{html_of, messages};
use super::work::{Work, limits};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::command::assignment::Set;
use crate::command::grade::{self, Questions, Whose};
use crate::command::roster::{self, Entry, Sifter};
use crate::command::{self, Outcome, Request};
use crate::course::marking::Expected;
use crate::output::render::html;
use crate::output::report::form::FormMarks;
use crate::output::report::grade::Grade;
use crate::output::report::sheet::write_typed;

pub const SHEET_NAME: &str = "answers.toml";

pub fn of_fields(work: &Work, fields: &[(String, String)]) -> Result<Value> {
    let sheet = write_typed(&typed(fields));
    let marked = |hints| -> Result<Grade> {
        let entry = Sifter::new(Vec::new(), &limits())
            .file(SHEET_NAME.into(), sheet.text.clone().into_bytes())?;
        let outcome = grade(work, Questions::Set(work.set()?), entry, hints)?;
        match outcome.grades() {
            Some((_, mut report)) => Ok(report.grades.remove(0)),
            None => Err(outcome
                .error()
                .expect("there are marks or an error")
                .clone()),
        }
    };
    let (hints, full) = (marked(true)?, marked(false)?);
    let marks = FormMarks::new(&hints, &full, work.assigned()?.is_some());

    // The student has never seen the sheet, so a doubt about one of its lines stands under that line's question.
    let mut doubts = vec![Vec::new(); marks.questions.len()];
    let mut others = Vec::new();
    for doubt in full.doubts.into_iter().chain(full.remarks) {
        let is_in_sheet = doubt
            .source
            .as_ref()
            .is_some_and(|source| source.name == SHEET_NAME);
        let question = doubt.line().and_then(|line| sheet.questions.get(line - 1));
        match question.and_then(|&number| doubts.get_mut(number.checked_sub(1)?)) {
            Some(under) if is_in_sheet => under.push(Diagnostic {
                source: None,
                ..doubt
            }),
            _ => others.push(doubt),
        }
    }

    let mut questions = Vec::new();
    for (question, doubts) in marks.questions.iter().zip(doubts) {
        let mut answers = Vec::new();
        for each in &question.answers {
            let (hint, answer) = (html::words(&each.hint), html::words(&each.answer));
            answers.push(
                json!({ "name": each.name, "mark": each.mark, "hint": hint, "answer": answer }),
            );
        }
        let verdict = html::words(&question.verdict);
        questions
            .push(json!({ "verdict": verdict, "answers": answers, "doubts": messages(doubts) }));
    }
    Ok(
        json!({ "total": html::words(&marks.total), "doubts": messages(others), "questions": questions }),
    )
}

/// A sheet in any format, or a class in an archive.
pub fn of_file(work: &Work, name: String, bytes: Vec<u8>, hints: bool) -> Result<String> {
    let questions = match work.assigned()? {
        Some(assigned) => Questions::Set(Set::Assigned(Box::new(assigned))),
        None => Questions::Inferred(Expected::default()),
    };
    let entry = Sifter::new(Vec::new(), &limits()).file(name, bytes)?;
    let outcome = grade(work, questions, entry, hints)?;
    let notes = command::notes_for_a_page(&outcome.notes.for_a_reader());
    Ok(html_of(outcome)? + &messages(notes))
}

fn grade(work: &Work, questions: Questions, entry: Entry, hints: bool) -> Result<Outcome> {
    let whose = if entry.is_file() {
        Whose::One
    } else {
        Whose::Class
    };
    let submissions = match questions {
        Questions::Set(_) => roster::students(vec![entry], true),
        Questions::Inferred(_) => roster::sheets(vec![entry]),
    };
    let request = grade::Request {
        questions,
        submissions,
        whose,
        needs_result: whose == Whose::Class,
        hints,
    };
    Ok(command::run(
        Request::Grade(request),
        work.inputs()?,
        &limits(),
    ))
}
