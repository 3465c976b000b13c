//! The marks of a run: one sheet's in full, a summary of a class, or a gradebook.

use std::cmp::Reverse;

use indexmap::IndexMap;
use serde::Serialize;

use super::marks::Grade;
use super::points::out_of;
use super::{gradebook, student_page};
use crate::base::diagnostic::Result;
use crate::base::wording::{agree, count};
use crate::course::mark::Mark;
use crate::output::document::{Block, Column, Phrase, Role, Table};
use crate::output::report::{Medium, Page, Report};

/// The length of the list of questions most often missed.
const MOST_MISSED: usize = 10;
/// So many reasons tell what kind of review a sheet needs. The student's page has the rest.
const REASONS_LISTED: usize = 3;

#[derive(Serialize)]
pub struct GradesReport {
    pub grades: Vec<Grade>,
    #[serde(skip)]
    pub is_class: bool,
    /// The assignment's.
    #[serde(skip)]
    pub title: Option<String>,
}

/// How a class fared on one question.
#[derive(Default)]
struct Tally {
    asked: usize,
    missed: usize,
    carried: usize,
}

impl Report for GradesReport {
    fn write(&self, page: &mut Page) -> Result<()> {
        if page.look.medium == Medium::Spreadsheet {
            page.push(Block::Table(gradebook::table(&self.grades)));
        } else if self.is_class {
            if let Some(title) = &self.title {
                page.document.title.clone_from(title);
            }
            self.write_reviews(page);
            self.write_marks(page);
            self.write_questions(page);
            self.write_most_missed(page);
            self.write_summary(page);
        } else {
            for grade in &self.grades {
                student_page::write(grade, self.title.as_deref(), page);
            }
        }
        Ok(())
    }
}

impl GradesReport {
    fn has_assignment(&self) -> bool {
        self.grades.iter().any(|grade| grade.points.is_some())
    }

    /// The titles of the columns for who it is, and for how they did.
    fn titles(&self) -> (&'static str, &'static str) {
        if self.has_assignment() {
            ("Student", "Points")
        } else {
            ("Sheet", "Right")
        }
    }

    fn how_many(&self, test: impl Fn(&Grade) -> bool) -> usize {
        self.grades.iter().filter(|grade| test(grade)).count()
    }

    fn write_reviews(&self, page: &mut Page) {
        let mut rows = Vec::new();
        for grade in self.grades.iter().filter(|grade| grade.review) {
            let reasons = grade.first_reasons(REASONS_LISTED);
            rows.push(vec![
                Phrase::plain(grade.student.label()),
                Phrase::joined(reasons.iter().map(|reason| Phrase::prose(reason)), "\n"),
            ]);
        }
        if !rows.is_empty() {
            let columns = vec![Column::left(self.titles().0), Column::hanging("Why")];
            page.heading("Needs review");
            page.push(Block::Table(Table::ruled(columns, rows)));
        }
    }

    fn write_marks(&self, page: &mut Page) {
        let (who, score) = self.titles();
        let columns = vec![
            Column::left(who),
            Column::right(score),
            Column::left("First mistake"),
            Column::left("Remarks"),
        ];
        let mut grades = Vec::from_iter(&self.grades);
        grades.sort_by_key(|grade| !grade.review);
        page.heading("Marks");
        page.push(Block::Table(Table::ruled(
            columns,
            grades.into_iter().map(marks_row),
        )));
    }

    /// How those who were marked did on each of the assignment's questions.
    fn write_questions(&self, page: &mut Page) {
        let readable = self.grades.iter().filter(|grade| grade.error.is_none());
        let marked: Vec<_> = readable.filter_map(|grade| grade.points.as_ref()).collect();
        let Some(any) = marked.first() else {
            return;
        };
        let mut rows = Vec::new();
        for (index, task) in any.questions.iter().enumerate() {
            let (mut sum, mut right) = (0.0, 0);
            for points in &marked {
                sum += points.questions[index].score;
                right += usize::from(points.questions[index].is_all_right);
            }
            rows.push(vec![
                Phrase::plain(format!("{}. {}", index + 1, task.title)),
                Phrase::plain(out_of(sum / marked.len() as f64, task.points, "/")),
                Phrase::plain(format!("{right} of {}", marked.len())),
            ]);
        }
        let columns = vec![
            Column::left("Question"),
            Column::right("Mean"),
            Column::right("All right"),
        ];
        page.heading("Questions");
        page.push(Block::Table(Table::ruled(columns, rows)));
    }

    fn tallies(&self) -> IndexMap<String, Tally> {
        let mut tallies: IndexMap<String, Tally> = IndexMap::new();
        for grade in &self.grades {
            for answer in &grade.answers {
                let tally = tallies.entry(grade.place_of(answer)).or_default();
                tally.asked += 1;
                tally.missed += usize::from(answer.mark != Mark::Right);
                tally.carried += usize::from(answer.mark.is_carried());
            }
        }
        // A cell that should be blank has a mark only where it was filled, but everybody was asked.
        if self.has_assignment() {
            let marked = self.how_many(|grade| grade.error.is_none());
            for tally in tallies.values_mut() {
                tally.asked = tally.asked.max(marked);
            }
        }
        tallies
    }

    fn write_most_missed(&self, page: &mut Page) {
        let mut missed = Vec::from_iter(self.tallies());
        missed.retain(|(_, tally)| tally.missed > 0);
        if missed.is_empty() {
            return;
        }
        missed.sort_by_key(|(_, tally)| (Reverse(tally.missed), tally.carried));
        let mut rows = Vec::new();
        for (question, tally) in missed.into_iter().take(MOST_MISSED) {
            rows.push(vec![
                Phrase::plain(question),
                Phrase::plain(format!("{} of {}", tally.missed, tally.asked)),
                Phrase::plain(tally.carried.to_string()),
            ]);
        }
        let columns = vec![
            Column::left("Question"),
            Column::right("Missed by"),
            Column::right("Of those, carried"),
        ];
        page.heading("Most often missed");
        page.push(Block::Table(Table::ruled(columns, rows)));
    }

    fn write_summary(&self, page: &mut Page) {
        let full = self.how_many(Grade::has_full_marks);
        let unreadable = self.how_many(|grade| grade.error.is_some());
        let doubtful = self.how_many(|grade| grade.review) - unreadable;
        let all = count(self.grades.len(), &self.titles().0.to_lowercase());
        let opening = format!("{full} of {all} {} full marks", agree(full, "has", "have"));
        let review = format!("{doubtful} {} review", agree(doubtful, "needs", "need"));
        let rest = match (doubtful, unreadable) {
            (0, 0) => ".".into(),
            (_, 0) => format!(", and {review}."),
            (0, _) => format!(", and {unreadable} could not be read."),
            _ => format!(", {review}, and {unreadable} could not be read."),
        };
        page.verdict(full == self.grades.len(), opening, rest);
    }
}

fn marks_row(grade: &Grade) -> Vec<Phrase> {
    let role = if grade.has_full_marks() {
        Role::Good
    } else {
        Role::Plain
    };
    let score = match (&grade.error, &grade.points) {
        (Some(_), _) => Phrase::of(Role::Bad, "none"),
        (None, Some(points)) => Phrase::of(role, out_of(points.score, points.points, "/")),
        (None, None) => Phrase::of(role, format!("{}/{}", grade.right, grade.total)),
    };
    let mut remarks = Vec::new();
    if grade.error.is_some() {
        remarks.push(Phrase::of(Role::Bad, "unreadable"));
    } else if grade.review {
        remarks.push(Phrase::of(Role::Bad, "needs review"));
    }
    if grade.carried() > 0 {
        remarks.push(Phrase::plain(format!("{} carried", grade.carried())));
    }
    if grade.blanks() > 0 {
        remarks.push(Phrase::plain(format!("{} blank", grade.blanks())));
    }
    if !grade.review && !grade.notes.is_empty() {
        let notes = count(grade.notes.len(), "note");
        remarks.push(Phrase::plain(format!("{notes} about how it was read")));
    }
    vec![
        Phrase::plain(grade.student.label()),
        score,
        Phrase::plain(grade.first_mistake().unwrap_or_default()),
        Phrase::joined(remarks, ", "),
    ]
}
