//! One student's page: their points, what went wrong in each question, and whether a person should look.

use super::marks::{AnswerView, Grade, summary};
use super::points::{Points, out_of};
use crate::base::wording::{agree, code, count, listed};
use crate::course::mark::Mark;
use crate::output::document::{Block, Column, Phrase, Role, Table};
use crate::output::report::Page;

/// So many blanks are explained like any mistake. More mean that a part was not attempted.
const BLANKS_EXPLAINED: usize = 5;
/// More reasons for a review than this would bury the marks.
const REASONS_SHOWN: usize = 10;

/// For a run's own output, which the messages follow with their excerpts.
pub fn write(grade: &Grade, title: Option<&str>, page: &mut Page) {
    if let Some(points) = &grade.points {
        write_opening(grade, title, page);
        write_points(grade, points, page);
        if grade.review {
            write_review(grade, page);
            let reasons = grade.reasons();
            let shown = reasons.iter().take(REASONS_SHOWN);
            page.push(Block::Steps(
                shown.map(|reason| Phrase::prose(reason)).collect(),
            ));
            write_rest(reasons.len(), page);
        }
    }
    write_mistakes(grade, page);
    write_verdict(grade, page);
}

/// For a page that is handed back, and so must hold its own messages.
pub fn write_alone(grade: &Grade, title: Option<&str>, page: &mut Page) {
    write_opening(grade, title, page);
    if let Some(points) = &grade.points {
        write_points(grade, points, page);
    }
    if grade.review {
        write_review(grade, page);
        for doubt in grade.doubts.iter().take(REASONS_SHOWN) {
            page.push(Block::Message(doubt.clone()));
        }
        write_rest(grade.doubts.len(), page);
    }
    if grade.points.is_none() && grade.review && grade.right < grade.total {
        page.heading("Mistakes");
    }
    write_mistakes(grade, page);
    if !grade.remarks.is_empty() {
        page.heading("Notes");
        for remark in grade.remarks.iter().take(REASONS_SHOWN) {
            page.push(Block::Message(remark.clone()));
        }
    }
    write_verdict(grade, page);
}

fn write_opening(grade: &Grade, title: Option<&str>, page: &mut Page) {
    if let Some(title) = title {
        page.document.title = title.to_owned();
    }
    page.heading(format!("Marks for {}", grade.student.label()));
}

fn write_points(grade: &Grade, points: &Points, page: &mut Page) {
    if grade.error.is_some() {
        page.say("There are none yet.");
        return;
    }
    let mut rows = Vec::new();
    for (index, task) in points.questions.iter().enumerate() {
        let role = if task.is_all_right && !grade.review {
            Role::Good
        } else {
            Role::Plain
        };
        rows.push(vec![
            Phrase::plain(format!("{}. {}", index + 1, task.title)),
            Phrase::of(role, out_of(task.score, task.points, "/")),
            Phrase::plain(summary(task, &grade.answers_to(index))),
        ]);
    }
    let columns = vec![
        Column::left("Question"),
        Column::right("Points"),
        Column::left("Answers"),
    ];
    page.push(Block::Table(Table::ruled(columns, rows)));
}

fn write_review(grade: &Grade, page: &mut Page) {
    page.heading("Needs review");
    page.say(match grade.error {
        Some(_) => "Nothing was marked, right or wrong, because nothing could be read.",
        None => "These marks are not final until a person has looked at the following.",
    });
}

fn write_rest(reasons: usize, page: &mut Page) {
    if reasons > REASONS_SHOWN {
        page.say(format!("And {} more.", reasons - REASONS_SHOWN));
    }
}

fn write_mistakes(grade: &Grade, page: &mut Page) {
    let Some(points) = &grade.points else {
        write_answers(&Vec::from_iter(&grade.answers), "Question", page);
        return;
    };
    for (index, task) in points.questions.iter().enumerate() {
        let answers = grade.answers_to(index);
        // Of a question that was not attempted, the table has said all that there is.
        if !task.is_all_right && answers.iter().any(|answer| answer.mark != Mark::Blank) {
            page.heading(format!("Question {}: {}", index + 1, task.title));
            write_answers(&answers, "Answer", page);
        }
    }
}

fn write_answers(answers: &[&AnswerView], title: &str, page: &mut Page) {
    let blanks = answers.iter().filter(|answer| answer.mark == Mark::Blank);
    let explains_blanks = blanks.count() <= BLANKS_EXPLAINED;
    let mut rows = Vec::new();
    let mut unanswered = Vec::new();
    for answer in answers {
        let role = match answer.mark {
            Mark::Right => continue,
            Mark::Blank if !explains_blanks || answer.feedback.is_empty() => {
                unanswered.push(code(&answer.question));
                continue;
            }
            Mark::Wrong | Mark::Blank => Role::Plain,
            Mark::Carried { .. } => Role::Faint,
        };
        rows.push(vec![
            Phrase::of(Role::Strong, &answer.question),
            Phrase::of(role, answer.mark_name()),
            answer.why(),
        ]);
    }
    if !rows.is_empty() {
        let columns = [title, "Mark", "Why"].map(Column::left);
        page.push(Block::Table(Table::ruled(columns.into(), rows)));
    }
    if !unanswered.is_empty() {
        page.say(format!("Left blank: {}.", listed(unanswered, "and")));
    }
}

fn write_verdict(grade: &Grade, page: &mut Page) {
    if grade.error.is_some() {
        page.verdict(false, "Not marked", ": it needs review.");
        return;
    }
    let opening = match &grade.points {
        Some(points) => {
            let unit = if points.points == 1.0 {
                "point"
            } else {
                "points"
            };
            format!("{} {unit}", out_of(points.score, points.points, " of "))
        }
        None => format!("{} of {} right", grade.right, grade.total),
    };
    let mut rest = String::from(if grade.review {
        " so far: it needs review."
    } else {
        "."
    });
    if let Some(question) = grade.first_mistake() {
        rest += &format!(" The first mistake is in {question}.");
    }
    let carried = grade.carried();
    if carried > 0 {
        let verb = agree(carried, "carries", "carry");
        rest += &format!(
            " {} only {verb} a mistake forward.",
            count(carried, "answer")
        );
    }
    page.verdict(grade.has_full_marks(), opening, rest);
}
