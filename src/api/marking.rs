//! Marking: what was set, and what was handed in.

use std::{fmt, io};

use super::grammar::Grammar;
use super::marks::Marks;
use super::message::Error;
use crate::base::diagnostic::{self, Code, Diagnostic};
use crate::base::limits::Limits;
use crate::base::wording::code;
use crate::command::assignment::{Assigned, Set};
use crate::command::grade::{self, Questions, Whose};
use crate::command::{File, GrammarFile, Notes, roster};
use crate::course::marking::Expected;
use crate::output::report::grade::Student;

/// One student's answer sheets, in any format that `firstfollow grade` reads.
///
/// ```
/// use firstfollow::{Grammar, Submission};
///
/// let grammar = Grammar::read("S -> a S | b")?;
/// let mine = Submission::new("mine.txt", "FIRST(S) = { a, b }");
/// assert!(grammar.mark(&mine)?.is_all_right());
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Submission {
    files: Vec<File>,
    hints: bool,
}

/// A teacher's questions, points and conventions, with their grammar.
///
/// ```
/// use firstfollow::{Assignment, Submission};
///
/// let assignment = Assignment::read(r#"
///     grammar = "S -> a S | b"
///     question = [{ ask = "first", points = 3 }, { ask = "ll1" }]
/// "#)?;
/// let marks = assignment.mark(&Submission::new("mine.txt", "FIRST(S) = { a, b }"))?;
/// let total = marks.total().unwrap();
/// assert_eq!((total.earned, total.possible), (3.0, 4.0));
/// # Ok::<(), firstfollow::Error>(())
/// ```
pub struct Assignment {
    file: File,
    grammar: Grammar,
}

impl Submission {
    /// One sheet. The extension of its name tells the format, where its content does not.
    ///
    /// ```
    /// use firstfollow::{Grammar, Submission};
    ///
    /// let mine = Submission::new("mine.toml", "ll1 = true");
    /// assert!(Grammar::read("S -> a S | b")?.mark(&mine)?.is_all_right());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn new(file_name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Submission {
        let empty = Submission {
            files: Vec::new(),
            hints: false,
        };
        empty.and(file_name, bytes)
    }

    /// Adds another sheet of the same student's.
    ///
    /// ```
    /// use firstfollow::{Grammar, Submission};
    ///
    /// let mine = Submission::new("1.txt", "FIRST(S) = { a, b }").and("2.txt", "LL(1): yes");
    /// assert_eq!(Grammar::read("S -> a S | b")?.mark(&mine)?.answers().len(), 2);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn and(mut self, file_name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Submission {
        self.files.push(File {
            name: file_name.into(),
            bytes: bytes.into(),
        });
        self
    }

    /// Asks for feedback that points at the rule, and gives no answer away. No mark changes.
    ///
    /// ```
    /// use firstfollow::{Grammar, Mark, Submission};
    ///
    /// let mine = Submission::new("mine.txt", "FIRST(S) = { a }").hints_only();
    /// let marks = Grammar::read("S -> a S | b")?.mark(&mine)?;
    /// assert_eq!(marks.answers()[0].mark, Mark::Wrong);
    /// assert!(marks.answers()[0].missing.is_empty());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn hints_only(mut self) -> Submission {
        self.hints = true;
        self
    }

    fn mark(&self, grammar: &Grammar, questions: Questions) -> Result<Marks, Error> {
        let name = &self.files[0].name;
        let mut files = Vec::new();
        for file in &self.files {
            files.push((file.name.clone(), Ok(file.bytes.clone())));
        }
        let student = Student {
            file: name.clone(),
            name: name.clone(),
            id: None,
        };
        let request = grade::Request {
            questions,
            submissions: vec![roster::Submission { student, files }],
            whose: Whose::One,
            needs_result: false,
            hints: self.hints,
        };
        let subject = &grammar.subject;
        let found = grade::run(request, subject, &mut Notes::default()).map_err(Error)?;
        let mut report = found.grades(subject).expect("`grade` gives grades");
        Ok(Marks::new(report.grades.remove(0)))
    }
}

impl Grammar {
    /// Marks each part that the sheets have, in full: one FIRST set asks for them all. That suits practice; for credit,
    /// use an [`Assignment`]. It is an error if no answer can be read.
    ///
    /// ```
    /// use firstfollow::{Grammar, Mark, Submission};
    ///
    /// let grammar = Grammar::read("S -> A b \n A -> a")?;
    /// let marks = grammar.mark(&Submission::new("mine.txt", "FIRST(S) = { a }"))?;
    /// assert!(marks.answers().iter().map(|answer| answer.mark).eq([Mark::Right, Mark::Blank]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn mark(&self, submission: &Submission) -> Result<Marks, Error> {
        submission.mark(self, Questions::Inferred(Expected::default()))
    }
}

impl Assignment {
    /// Reads an assignment's TOML, which must hold the grammar's rules itself.
    ///
    /// ```
    /// use firstfollow::{Assignment, Code};
    ///
    /// let error = Assignment::read("grammar = 'S -> a' \n [[question]] \n ask = 'frist'").unwrap_err();
    /// assert_eq!(error.code(), Code::Assignment);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn read(toml: impl Into<Vec<u8>>) -> Result<Assignment, Error> {
        let no_files = "put the rules in the assignment, or use `Assignment::read_with`";
        Assignment::read_with(toml, |_| Err(io::Error::other(no_files)))
    }

    /// Reads an assignment that may name its grammar's file. The library does no I/O, so `fetch` is given that path, as
    /// it is written, and returns the file's bytes.
    ///
    /// ```
    /// use firstfollow::Assignment;
    ///
    /// let toml = "grammar = 'hw.bnf' \n [[question]] \n ask = 'll1'";
    /// let assignment = Assignment::read_with(toml, |path| {
    ///     assert_eq!(path, "hw.bnf");
    ///     Ok(b"S -> a S | b".to_vec())
    /// })?;
    /// assert!(assignment.grammar().is_ll1());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn read_with(
        toml: impl Into<Vec<u8>>,
        fetch: impl FnOnce(&str) -> io::Result<Vec<u8>>,
    ) -> Result<Assignment, Error> {
        let file = File {
            name: "assignment.toml".into(),
            bytes: toml.into(),
        };
        let assigned = assigned(&file)?;
        let inputs = assigned.inputs(|path| grammar_file(path, fetch(path)));
        let grammar = Grammar::of_inputs(inputs.map_err(Error)?)?;
        // A question that has no answer is the teacher's slip, so it is found now and not with the first sheet.
        let set = Set::Assigned(assigned);
        set.assignment(&grammar.subject).map_err(Error)?;
        Ok(Assignment { file, grammar })
    }

    /// The grammar that it sets, under its conventions.
    ///
    /// ```
    /// use firstfollow::Assignment;
    ///
    /// let assignment = Assignment::read("grammar = 'S -> a S | b' \n [[question]] \n ask = 'll1'")?;
    /// assert_eq!(assignment.grammar().first("S"), Some(vec!["a", "b"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Marks every question that it sets. It is an error if no answer can be read.
    ///
    /// ```
    /// use firstfollow::{Assignment, Mark, Submission};
    ///
    /// let assignment = Assignment::read("grammar = 'S -> a S | b' \n [[question]] \n ask = 'll1'")?;
    /// let marks = assignment.mark(&Submission::new("mine.txt", "LL(1): no"))?;
    /// assert_eq!(marks.answers()[0].mark, Mark::Wrong);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn mark(&self, submission: &Submission) -> Result<Marks, Error> {
        let set = Set::Assigned(assigned(&self.file)?);
        submission.mark(&self.grammar, Questions::Set(set))
    }
}

fn assigned(file: &File) -> Result<Box<Assigned>, Error> {
    let limit = Limits::DEFAULT.grammar_mb;
    limit
        .check_bytes(file.bytes.len())
        .map_err(Error::at_limit)?;
    let assigned = Assigned::read(file).map_err(Error)?;
    Ok(Box::new(assigned.expect("a `.toml` file is an assignment")))
}

fn grammar_file(path: &str, fetched: io::Result<Vec<u8>>) -> diagnostic::Result<GrammarFile> {
    match fetched {
        Ok(bytes) => Ok(GrammarFile::Own(File {
            name: path.to_owned(),
            bytes,
        })),
        Err(reason) => {
            let message = format!("cannot read {}: {reason}", code(path));
            Err(Diagnostic::error(Code::File, message))
        }
    }
}

impl fmt::Debug for Submission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.files.iter().map(|file| &file.name);
        f.debug_list().entries(names).finish()
    }
}

impl fmt::Debug for Assignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Assignment")
            .field("grammar", &self.grammar)
            .finish_non_exhaustive()
    }
}
