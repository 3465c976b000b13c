//! A run's marks as one table for a spreadsheet.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::marks::Grade;
use super::points::Points;
use crate::base::wording::count;
use crate::course::mark::Mark;
use crate::output::document::{Column, Phrase, Table};

const TEXT_COLUMNS: [&str; 6] = ["student", "id", "review", "first mistake", "remark", "file"];

pub fn table(grades: &[Grade]) -> Table {
    match grades.first().and_then(|grade| grade.points.as_ref()) {
        Some(points) => of_students(grades, points),
        None => of_sheets(grades),
    }
}

/// The columns of figures are set to the right, so that a workbook holds them as numbers.
fn plain_table(titles: &[String], rows: Vec<Vec<String>>) -> Table {
    let mut columns = Vec::new();
    for title in titles {
        if TEXT_COLUMNS.contains(&title.as_str()) {
            columns.push(Column::left(title));
        } else {
            columns.push(Column::right(title));
        }
    }
    let phrases = |row: Vec<String>| row.into_iter().map(Phrase::plain).collect();
    Table::ruled(columns, rows.into_iter().map(phrases))
}

/// What could not be read has no figures, lest a 0 be taken for a mark.
fn figure(grade: &Grade, number: impl ToString) -> String {
    match grade.error {
        None => number.to_string(),
        Some(_) => String::new(),
    }
}

/// A column of points for each of the assignment's questions, which `any` student's points name.
fn of_students(grades: &[Grade], any: &Points) -> Table {
    let mut titles = Vec::from(["student", "id", "score", "points", "review"].map(String::from));
    for (index, task) in any.questions.iter().enumerate() {
        titles.push(format!("Q{} {}", index + 1, task.ask));
    }
    titles.extend(["remark".into(), "file".into()]);
    let mut rows = Vec::new();
    for grade in grades {
        let Some(points) = &grade.points else {
            continue;
        };
        let mut row = vec![
            points.student.clone(),
            points.id.clone().unwrap_or_default(),
            figure(grade, points.score),
            points.points.to_string(),
            if grade.review { "yes" } else { "no" }.into(),
        ];
        row.extend(
            points
                .questions
                .iter()
                .map(|task| figure(grade, task.score)),
        );
        row.push(grade.first_reasons(1).join(" "));
        row.push(grade.file.clone());
        rows.push(row);
    }
    plain_table(&titles, rows)
}

/// A column of 1 or 0 for each question that any sheet has.
fn of_sheets(grades: &[Grade]) -> Table {
    let mut questions: IndexMap<&str, &str> = IndexMap::new();
    for answer in grades.iter().flat_map(|grade| &grade.answers) {
        // A sheet alone may be the student's own, so its titles give no more away than its hints.
        let title = if grades.len() == 1 {
            &answer.question
        } else {
            &answer.full_name
        };
        questions.insert(&answer.full_name, title);
    }
    let fixed = [
        "file",
        "right",
        "total",
        "carried",
        "blank",
        "first mistake",
        "remark",
    ];
    let titles: Vec<String> = fixed
        .iter()
        .chain(questions.values())
        .map(|&title| title.into())
        .collect();
    let mut rows = Vec::new();
    for grade in grades {
        let mut row = vec![grade.file.clone()];
        for number in [grade.right, grade.total, grade.carried(), grade.blanks()] {
            row.push(figure(grade, number));
        }
        row.push(grade.first_mistake().unwrap_or_default());
        row.push(reading_remark(grade));
        let marks: FxHashMap<&str, Mark> = grade
            .answers
            .iter()
            .map(|answer| (answer.full_name.as_str(), answer.mark))
            .collect();
        for question in questions.keys() {
            row.push(match marks.get(question) {
                Some(Mark::Right) => "1".into(),
                Some(_) => "0".into(),
                None => String::new(),
            });
        }
        rows.push(row);
    }
    plain_table(&titles, rows)
}

/// What went amiss in reading the sheet, if anything did.
fn reading_remark(grade: &Grade) -> String {
    if let Some(error) = &grade.error {
        return match error.line {
            Some(line) => format!("unreadable at line {line}: {}", error.message),
            None => format!("unreadable: {}", error.message),
        };
    }
    let notes = count(grade.notes.len(), "note");
    match (grade.notes.len(), grade.review) {
        (0, _) => String::new(),
        (_, false) => format!("{notes} about how it was read"),
        (_, true) => format!("needs review: {notes} about how it was read"),
    }
}
