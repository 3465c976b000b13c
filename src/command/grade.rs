//! `grade`: the marks of one answer sheet, or of a class.

use rustc_hash::FxHashSet;

use super::assignment::Set;
use super::outcome::{Answer, Found};
use super::presenter::{Findings, Presenter};
use super::roster::Submission;
use super::subject::{Notes, Subject};
use crate::base::diagnostic::{Code, Diagnostic, Level, Result};
use crate::base::wording::count;
use crate::course::assignment::Assignment;
use crate::course::mark::{Mark, MarkedSheet};
use crate::course::marking::{self, Expected, Key};
use crate::course::question::WrittenQuestion;
use crate::course::reading;
use crate::course::sheet::Sheet;
use crate::notation::Options;
use crate::output::report::Medium;
use crate::output::report::feedback::Detail;
use crate::output::report::grade::{Grade, GradesReport, Student};

/// What decides the questions.
pub enum Questions {
    Set(Set),
    /// Each sheet is marked on the parts that it has.
    Inferred(Expected),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Whose {
    One,
    /// There is room for only one student, so it is an error if the files look like two students'.
    PresumablyOne,
    Class,
}

pub struct Request {
    pub questions: Questions,
    pub submissions: Vec<Submission>,
    pub whose: Whose,
    /// A sheet that cannot be read is then a row with its reason, and otherwise an error.
    pub needs_result: bool,
    /// Point at the rule, and give no answer away.
    pub hints: bool,
}

struct Marks {
    /// Each student, with their marks or why they have none.
    sheets: Vec<(Student, Result<MarkedSheet>)>,
    assignment: Option<Assignment>,
    is_class: bool,
    detail: Detail,
}

pub fn run(request: Request, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    notes.spare(Code::LeftRecursion);
    if request.hints {
        // That a grammar is left-recursive, or has a cycle, is part of the answer.
        let telling = [Code::LeftRecursion, Code::Cycle, Code::Duplicate];
        notes.all.retain(|note| !telling.contains(&note.code));
    }
    let (assignment, expected) = match request.questions {
        Questions::Set(set) => (Some(set.assignment(subject)?), Expected::default()),
        Questions::Inferred(expected) => (None, expected),
    };
    let key = Key::new(
        &subject.analysis,
        subject.look(Medium::Paper).epsilon_in_first,
    )?;
    let mut sheets = Vec::new();
    let mut all_right = true;
    let mut unreadable = 0;
    let mut room = subject.grammar().limits.memory_mb.byte_budget();
    let has_assignment = assignment.is_some();
    let are_loose_files = request.submissions.iter().all(Submission::is_loose_file);
    for Submission { student, files } in request.submissions {
        let (read, errors) = read_each(files, &subject.options);
        if request.whose == Whose::PresumablyOne {
            check_one_student(&read)?;
        }
        let sheet = joined(&student, read, errors);
        let marked = sheet.and_then(|sheet| match &assignment {
            Some(assignment) => marking::mark(&key, assignment, &sheet, &subject.options),
            None => marking::mark_unassigned(&key, &sheet, &expected, &subject.options),
        });
        match &marked {
            Ok(marked) => {
                if let Err(limit) = room.spend(marked.bytes()) {
                    let message = format!("with {}, the marks are past {limit}", student.file);
                    return Err(Diagnostic::error(Code::Limit, message)
                        .help("mark fewer sheets at a time, or set a smaller grammar"));
                }
                notes.all.extend_from_slice(&marked.problems);
                all_right &= marked.is_all_right() && !marked.needs_review();
            }
            Err(_) if request.needs_result => unreadable += 1,
            Err(error) => return Err(error.clone()),
        }
        sheets.push((student, marked));
    }

    if has_assignment && are_loose_files && complete_one_another(&sheets) {
        let message =
            "each file is marked as a student of its own, but no two answer the same question";
        let note = Diagnostic::new(Level::Note, Code::Sheet, message);
        notes.push(note.help("if they are one student's, add `--together`"));
    }

    let answer = if unreadable > 0 {
        Answer::CouldNotSay
    } else {
        all_right.into()
    };
    let read_nothing = unreadable == sheets.len();
    // The only student of an assignment gets their page, which says more than a table of one row.
    let is_class = request.whose == Whose::Class && (sheets.len() > 1 || !has_assignment);
    let marks = Marks {
        sheets,
        assignment,
        is_class,
        detail: if request.hints {
            Detail::Hints
        } else {
            Detail::Full
        },
    };
    let mut found = Found::new(answer, marks);
    found.read_nothing = read_nothing;
    Ok(found)
}

fn read_each(
    files: Vec<(String, Result<Vec<u8>>)>,
    options: &Options,
) -> (Vec<Sheet>, Vec<Diagnostic>) {
    let (mut sheets, mut errors) = (Vec::new(), Vec::new());
    for (name, bytes) in files {
        match bytes.and_then(|bytes| reading::read(&name, bytes, options)) {
            Ok(sheet) => sheets.push(sheet),
            Err(error) => errors.push(error),
        }
    }
    (sheets, errors)
}

/// A file that cannot be read, beside one that can, leaves the student's marks in doubt but does not take them away.
fn joined(student: &Student, sheets: Vec<Sheet>, errors: Vec<Diagnostic>) -> Result<Sheet> {
    let mut sheets = sheets.into_iter();
    let Some(mut whole) = sheets.next() else {
        let mut errors = errors.into_iter();
        let Some(first) = errors.next() else {
            let message = format!("there is no sheet in {}", student.file);
            return Err(Diagnostic::error(Code::Sheet, message));
        };
        return Err(match errors.len() {
            0 => first,
            more => first.fact(format!(
                "{} could not be read either",
                count(more, "other file")
            )),
        });
    };
    for sheet in sheets {
        whole.append(sheet);
    }
    for error in errors {
        whole.problems.push(Diagnostic {
            level: Level::Warning,
            code: Code::Sheet,
            ..error
        });
    }
    Ok(whole)
}

pub fn two_students(one: &str, other: &str) -> Diagnostic {
    let message =
        format!("Gradescope's format is for one student, but {one} and {other} look like two");
    Diagnostic::error(Code::Usage, message).help(
        "for a class, use `--format csv`; if all the files are one student's, add `--together`",
    )
}

/// One student's files have different answers in them, and a class's have the same ones over again.
fn check_one_student(sheets: &[Sheet]) -> Result<()> {
    fn answered(sheet: &Sheet) -> FxHashSet<(Option<usize>, Option<&str>, &WrittenQuestion)> {
        let mut answered = FxHashSet::default();
        for answer in sheet.parts().flat_map(|part| sheet.answers(part)) {
            if !answer.written.is_blank() {
                answered.insert((answer.number, answer.input.as_deref(), &answer.question));
            }
        }
        answered
    }
    for pair in sheets.windows(2) {
        let (one, other) = (answered(&pair[0]), answered(&pair[1]));
        let shared = one.intersection(&other).count();
        let is_mostly_shared = 2 * shared > one.len().min(other.len());
        if is_mostly_shared {
            return Err(two_students(&pair[0].source.name, &pair[1].source.name));
        }
    }
    Ok(())
}

/// Whether there are several sheets, and no question is attempted on two of them.
fn complete_one_another(sheets: &[(Student, Result<MarkedSheet>)]) -> bool {
    let mut attempted = FxHashSet::default();
    for (_, marked) in sheets {
        let Ok(marked) = marked else {
            return false;
        };
        for (index, task) in marked.tasks.iter().enumerate() {
            let is_attempted = task.marks.iter().any(|(_, one)| one.mark != Mark::Blank);
            if is_attempted && !attempted.insert(index) {
                return false;
            }
        }
    }
    sheets.len() > 1 && attempted.len() >= sheets.len()
}

impl Findings for Marks {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        presenter.show(&self.report(subject))
    }

    fn grades(&self, subject: &Subject) -> Option<GradesReport> {
        Some(self.report(subject))
    }
}

impl Marks {
    fn report(&self, subject: &Subject) -> GradesReport {
        let mut grades = Vec::new();
        for (student, marked) in &self.sheets {
            let mut grade = match marked {
                Ok(marked) => Grade::new(&student.file, subject.grammar(), marked, self.detail),
                Err(error) => Grade::unreadable(&student.file, error),
            };
            if let Some(assignment) = &self.assignment {
                grade.add_points(student, assignment, marked.as_ref().ok());
            }
            grades.push(grade);
        }
        GradesReport {
            grades,
            is_class: self.is_class,
            title: self
                .assignment
                .as_ref()
                .and_then(|assignment| assignment.title.clone()),
        }
    }
}
