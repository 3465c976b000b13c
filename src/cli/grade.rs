//! `grade`: from its arguments to a request, and from the marks to the places where they go.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::arguments::{GradeArgs, usage};
use super::class::Class;
use super::feedback;
use super::files::{name_of, opening};
use super::session::Session;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::command::assignment::Set;
use crate::command::grade::{self, Questions, Whose};
use crate::command::roster::{self, Entry, Sifter, Submission};
use crate::command::{Answer, File, GrammarFile, Request, write_json};
use crate::course::marking::Expected;
use crate::output::render::Format;
use crate::output::report::grade::gradescope::Results;

pub fn perform(arguments: GradeArgs, session: &mut Session) -> Result<Answer> {
    let (inputs, assigned) = session.fetch_assignment(&arguments.grammar.grammar)?;
    let (must, method) = (arguments.must, arguments.method);
    let has_assignment = assigned.is_some();
    let questions = match assigned {
        Some(_) if must.is_some() || method.is_some() => {
            return Err(usage(
                "an assignment decides `--must` and `--with` itself",
                "leave the flag out, or change the assignment's question",
            ));
        }
        Some(assigned) => Questions::Set(Set::Assigned(Box::new(assigned))),
        None => Questions::Inferred(Expected { must, method }),
    };

    let mut set = vec![PathBuf::from(&arguments.grammar.grammar)];
    if let GrammarFile::Own(file) = &inputs.grammar {
        set.push(PathBuf::from(&file.name));
    }
    let folder = arguments.feedback.as_deref().map(Path::new);
    let mut class = Class {
        files: &mut session.files,
        limits: &session.limits,
        sifter: Sifter::new(
            set.iter().filter_map(|path| file(path)).collect(),
            &session.limits,
        ),
        set: &set,
        has_assignment,
        feedback: folder,
    };
    let answers = &arguments.answers;
    let entries = class.gather(answers)?;
    let note = class.sifter.note();

    let is_gradescope = session.format == Format::Gradescope;
    let is_one_file = answers.len() == 1 && entries.iter().all(Entry::is_file);
    let whose = match (arguments.together, is_gradescope) {
        (true, _) => Whose::One,
        (false, true) => Whose::PresumablyOne,
        (false, false) if is_one_file => Whose::One,
        (false, false) => Whose::Class,
    };
    let request = grade::Request {
        questions,
        submissions: submissions(entries, answers, has_assignment, whose)?,
        whose,
        needs_result: whose == Whose::Class || is_gradescope,
        hints: arguments.hints,
    };
    let mut outcome = session.run(Request::Grade(request), inputs);
    outcome.notes.all.extend(note);

    if let Some(folder) = folder
        && let Some((subject, report)) = outcome.grades()
    {
        if let [only] = &answers[..] {
            set.push(only.into());
        }
        let note = feedback::write(folder, &report, subject, &set, session)?;
        outcome.notes.push(note);
    }
    if is_gradescope && let Some((_, report)) = outcome.grades() {
        session.keep_notes(&outcome.notes);
        session.deliver(|out| write_json(&Results::new(&report.grades[0]), out))?;
        session.show_notes();
        return Ok(outcome.answer);
    }
    session.finish(outcome)
}

fn file(path: &Path) -> Option<File> {
    Some(File {
        name: name_of(path.as_os_str()),
        bytes: opening(path)?,
    })
}

fn submissions(
    entries: Vec<Entry>,
    answers: &[OsString],
    has_assignment: bool,
    whose: Whose,
) -> Result<Vec<Submission>> {
    let first = name_of(&answers[0]);
    let submissions = if has_assignment || whose == Whose::PresumablyOne {
        roster::students(entries, answers.len() == 1)
    } else {
        roster::sheets(entries)
    };
    if whose == Whose::Class {
        if submissions.is_empty() {
            let message = format!("there are no sheets in {first}");
            return Err(Diagnostic::error(Code::Usage, message));
        }
        return Ok(submissions);
    }
    let mut named = submissions.iter().filter(|one| !one.is_loose_file());
    if whose == Whose::PresumablyOne
        && let (Some(one), Some(other)) = (named.next(), named.next())
    {
        return Err(grade::two_students(&one.student.file, &other.student.file));
    }
    Ok(vec![roster::together(submissions, &first)])
}
