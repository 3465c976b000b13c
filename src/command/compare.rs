//! `compare`: a shortest sentence that only one of two grammars derives.

use super::inputs::Inputs;
use super::outcome::{Answer, Found};
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use crate::analysis::language::{self, Comparison};
use crate::base::diagnostic::{Code, Result};
use crate::output::report::compare::CompareReport;

struct Compared {
    other: Subject,
    comparison: Comparison,
}

pub fn run(other: Inputs, longest: usize, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    notes.spare(Code::LeftRecursion);
    let limits = &subject.grammar().limits;
    let other = Subject::read(other, limits, notes)?;
    let both = [&subject.analysis, &other.analysis];
    let comparison = language::compare(both, longest, limits.language_work);
    let answer = match comparison.cut_by {
        Some(_) => Answer::CouldNotSay,
        None => comparison.witness.is_none().into(),
    };
    Ok(Found::new(answer, Compared { other, comparison }))
}

impl Findings for Compared {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        let both = [subject.grammar(), self.other.grammar()];
        presenter.show(&CompareReport::new(both, &self.comparison))
    }
}
