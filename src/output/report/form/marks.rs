//! Marks that go beside a form's fields: for each mistake a hint, and then the answer.

use crate::base::wording::agree;
use crate::course::mark::Mark;
use crate::output::document::{Phrase, Role};
use crate::output::report::grade::{AnswerView, Grade, out_of, summary};

/// More blanks than this in one question are only counted. The student has not got that far.
const BLANKS_EXPLAINED: usize = 3;

pub struct FormMarks {
    pub total: Phrase,
    pub questions: Vec<QuestionMarks>,
}

pub struct QuestionMarks {
    pub verdict: Phrase,
    pub answers: Vec<AnswerMark>,
}

pub struct AnswerMark {
    /// That of its field, unless that would give away which cell is missing.
    pub name: String,
    pub mark: &'static str,
    /// Both are empty where there is nothing to say.
    pub hint: Phrase,
    pub answer: Phrase,
}

impl FormMarks {
    /// `hints` and `full` are the marks of one sheet on one assignment, in less and in more detail.
    pub fn new(hints: &Grade, full: &Grade, has_points: bool) -> FormMarks {
        let points = full.points.as_ref().expect("a form has an assignment");
        let mut questions = Vec::new();
        for (index, task) in points.questions.iter().enumerate() {
            let answers = full.answers_to(index);
            let role = if task.is_all_right {
                Role::Good
            } else {
                Role::Strong
            };
            let counts = summary(task, &answers);
            let mut verdict = Phrase::of(role, counts[..1].to_uppercase() + &counts[1..]).text(".");
            if has_points {
                let unit = if task.points == 1.0 {
                    "point"
                } else {
                    "points"
                };
                verdict = verdict.text(format!(
                    " {} {unit}.",
                    out_of(task.score, task.points, " of ")
                ));
            }
            let answers = answer_marks(&hints.answers_to(index), &answers);
            questions.push(QuestionMarks { verdict, answers });
        }
        let all = points.questions.len();
        let right = points
            .questions
            .iter()
            .filter(|task| task.is_all_right)
            .count();
        let role = if full.has_full_marks() {
            Role::Good
        } else {
            Role::Strong
        };
        let opening = format!(
            "{right} of {all} {} right",
            agree(all, "question", "questions")
        );
        let mut total = Phrase::of(role, opening).text(".");
        if has_points {
            total = total.text(format!(
                " {} points.",
                out_of(points.score, points.points, " of ")
            ));
        }
        if full.review {
            total = total.text(" Something could not be read, so these marks may change.");
        }
        FormMarks { total, questions }
    }
}

fn answer_marks(hints: &[&AnswerView], answers: &[&AnswerView]) -> Vec<AnswerMark> {
    let mut marks = Vec::new();
    let mut blanks = 0;
    for (hint, full) in hints.iter().zip(answers) {
        let mut mark = AnswerMark {
            name: hint.question.clone(),
            mark: hint.mark_name(),
            hint: Phrase::default(),
            answer: Phrase::default(),
        };
        blanks += usize::from(full.mark == Mark::Blank);
        let is_explained = match full.mark {
            Mark::Right => false,
            Mark::Blank => blanks <= BLANKS_EXPLAINED,
            Mark::Wrong | Mark::Carried { .. } => true,
        };
        if is_explained {
            mark.hint = named(hint)
                .text(format!(" is {}. ", hint.mark_name()))
                .and(hint.why());
            if full.why() != hint.why() {
                mark.answer = named(full).text(": ").and(full.why());
            }
        }
        marks.push(mark);
    }
    marks
}

fn named(answer: &AnswerView) -> Phrase {
    Phrase::of(Role::Strong, &answer.question)
}
