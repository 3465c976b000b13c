//! `sentences`: the language, shortest first.

use super::outcome::{Answer, Found};
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use crate::analysis::language::{self, Sentences};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::wording::count;
use crate::output::report::sentences::SentencesReport;

/// How many are listed when neither a length nor a count is given.
const USUAL_COUNT: usize = 20;

pub fn run(
    longest: Option<usize>,
    mut most: Option<usize>,
    subject: &Subject,
    notes: &mut Notes,
) -> Result<Found> {
    notes.spare(Code::LeftRecursion);
    if longest.is_none() && most.is_none() {
        most = Some(USUAL_COUNT);
    }
    let found = language::sentences(&subject.analysis, longest, most);
    let Some(limit) = found.cut_by else {
        return Ok(Found::new(Answer::Yes, found));
    };
    let listed = count(found.sentences.len(), "sentence");
    let mut warning = Diagnostic::warning(
        Code::Limit,
        format!("the list stops after {listed}, at {limit}"),
    );
    if !found.sentences.is_empty() {
        warning =
            warning.help("ask for fewer; on the command line, with `--count` or `--max-length`");
    }
    notes.push(warning);
    Ok(Found::new(Answer::CouldNotSay, found))
}

impl Findings for Sentences {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        presenter.show(&SentencesReport::new(subject.grammar(), self))
    }
}
