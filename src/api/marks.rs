//! One student's marks.

use super::lr::LrMethod;
use super::message::Note;
use crate::course::{mark, question};
use crate::output::report::grade::Grade;

/// The marks of one [`Submission`](crate::Submission).
///
/// ```
/// use firstfollow::{Grammar, Submission};
///
/// let grammar = Grammar::read("S -> a S | b")?;
/// let marks = grammar.mark(&Submission::new("mine.txt", "LL(1): yes"))?;
/// assert!(marks.is_all_right() && !marks.needs_review());
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Marks {
    answers: Vec<Answer>,
    total: Option<Points>,
    points: Vec<Points>,
    notes: Vec<Note>,
    needs_review: bool,
    is_all_right: bool,
}

/// One thing that gets one mark: a set, a cell, a verdict, a trace.
///
/// ```
/// use firstfollow::{Grammar, Mark, Submission};
///
/// let grammar = Grammar::read("S -> a S | b")?;
/// let marks = grammar.mark(&Submission::new("mine.txt", "FIRST(S) = { a }"))?;
/// let answer = &marks.answers()[0];
/// assert_eq!((answer.name.as_str(), answer.mark), ("FIRST(S)", Mark::Wrong));
/// assert_eq!(answer.missing, ["b"]);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// What kind of thing was asked.
    pub question: Question,
    /// Which one, as in `FOLLOW(E)`. It is text because it may be about the student's own grammar or states.
    pub name: String,
    /// The number of the assignment's question, from 1, if there is an assignment.
    pub number: Option<usize>,
    /// How it fared.
    pub mark: Mark,
    /// What it lacks, to be shown: terminals, productions, items or sentences.
    pub missing: Vec<String>,
    /// What it should not have.
    pub extra: Vec<String>,
    /// A line for each fault, with code in backticks.
    pub feedback: String,
}

/// How an [`Answer`] fared.
///
/// ```
/// use firstfollow::{Grammar, Mark, Submission};
///
/// let grammar = Grammar::read("S -> A c \n A -> a | b")?;
/// let mine = Submission::new("mine.txt", "FIRST(A) = { a } \n FIRST(S) = { a }");
/// let marks = grammar.mark(&mine)?;
/// assert!(marks.answers().iter().any(|it| it.name == "FIRST(S)" && it.mark == Mark::Carried));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mark {
    /// It is right.
    Right,
    /// It is a mistake of its own.
    Wrong,
    /// It is wrong, but follows from the student's own earlier mistake.
    Carried,
    /// It is missing.
    Blank,
}

/// What kind of thing an [`Answer`] answers.
///
/// ```
/// use firstfollow::{Grammar, LrMethod, Question, Submission};
///
/// let grammar = Grammar::read("S -> a S | b")?;
/// let marks = grammar.mark(&Submission::new("mine.txt", "SLR(1): yes"))?;
/// assert_eq!(marks.answers()[0].question, Question::Class(LrMethod::Slr));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Question {
    /// A grammar for the same language.
    Rewrite,
    /// Which nonterminals are nullable.
    Nullable,
    /// A FIRST set.
    First,
    /// A FOLLOW set.
    Follow,
    /// A production's predict set.
    Predict,
    /// A cell of the LL(1) table.
    Cell,
    /// Whether the grammar is LL(1).
    Ll1,
    /// A leftmost derivation.
    Leftmost,
    /// A rightmost derivation.
    Rightmost,
    /// A parser's steps.
    Trace,
    /// The items of an LR state.
    Items,
    /// A cell of ACTION.
    Action,
    /// A cell of GOTO.
    Goto,
    /// Whether the grammar is in an LR class.
    Class(LrMethod),
    /// A cell of the CYK triangle.
    Cyk,
}

/// A score, for one of an assignment's questions or for all of them.
///
/// ```
/// use firstfollow::{Assignment, Submission};
///
/// let assignment = Assignment::read("grammar = 'S -> a' \n [[question]] \n ask = 'll1'")?;
/// let total = assignment.mark(&Submission::new("mine.txt", "LL(1): no"))?.total().unwrap();
/// assert_eq!((total.earned, total.possible), (0.0, 1.0));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Points {
    /// Rounded to four decimals.
    pub earned: f64,
    /// What full marks would earn.
    pub possible: f64,
}

impl Marks {
    pub(super) fn new(grade: Grade) -> Marks {
        let is_all_right = grade.has_full_marks();
        let mut answers = Vec::new();
        for answer in grade.answers {
            answers.push(Answer {
                question: Question::of(&answer.asked),
                name: answer.question,
                number: grade.points.as_ref().map(|_| answer.task + 1),
                mark: match answer.mark {
                    mark::Mark::Right => Mark::Right,
                    mark::Mark::Wrong => Mark::Wrong,
                    mark::Mark::Carried { .. } => Mark::Carried,
                    mark::Mark::Blank => Mark::Blank,
                },
                missing: answer.missing,
                extra: answer.extra,
                feedback: answer.feedback,
            });
        }
        let mut total = None;
        let mut points = Vec::new();
        if let Some(all) = grade.points {
            total = Some(Points {
                earned: all.score,
                possible: all.points,
            });
            for question in all.questions {
                points.push(Points {
                    earned: question.score,
                    possible: question.points,
                });
            }
        }
        let notes = grade.doubts.into_iter().chain(grade.remarks);
        Marks {
            answers,
            total,
            points,
            notes: notes.map(Note).collect(),
            needs_review: grade.review,
            is_all_right,
        }
    }

    /// Each answer that was given or asked for, question by question.
    ///
    /// ```
    /// use firstfollow::{Grammar, Question, Submission};
    ///
    /// let grammar = Grammar::read("S -> a S | b")?;
    /// let marks = grammar.mark(&Submission::new("mine.txt", "FOLLOW(S) = { $ }"))?;
    /// assert_eq!(marks.answers()[0].question, Question::Follow);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }

    /// The whole score. Without an assignment there is none.
    ///
    /// ```
    /// use firstfollow::{Grammar, Submission};
    ///
    /// let marks = Grammar::read("S -> a")?.mark(&Submission::new("mine.txt", "LL(1): yes"))?;
    /// assert_eq!(marks.total(), None);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn total(&self) -> Option<Points> {
        self.total
    }

    /// The score for each of the assignment's questions, in order.
    ///
    /// ```
    /// use firstfollow::{Assignment, Submission};
    ///
    /// let assignment = Assignment::read(r#"
    ///     grammar = "S -> a S | b"
    ///     question = [{ ask = "first" }, { ask = "ll1", points = 2 }]
    /// "#)?;
    /// let marks = assignment.mark(&Submission::new("mine.txt", "LL(1): yes"))?;
    /// assert!(marks.points().iter().map(|points| points.earned).eq([0.0, 2.0]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn points(&self) -> &[Points] {
        &self.points
    }

    /// Whether every answer is right, and nothing needs review.
    ///
    /// ```
    /// use firstfollow::{Grammar, Submission};
    ///
    /// let marks = Grammar::read("S -> a")?.mark(&Submission::new("mine.txt", "LL(1): no"))?;
    /// assert!(!marks.is_all_right());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn is_all_right(&self) -> bool {
        self.is_all_right
    }

    /// Whether something that looks like an answer could not be read. The score may then be too low, so a person should look.
    ///
    /// ```
    /// use firstfollow::{Grammar, Submission};
    ///
    /// let mine = Submission::new("mine.txt", "LL(1): yes").and("more.pdf", "%PDF-1.7");
    /// assert!(Grammar::read("S -> a")?.mark(&mine)?.needs_review());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn needs_review(&self) -> bool {
        self.needs_review
    }

    /// Why it needs review, and then any other notes on how the sheets were read.
    ///
    /// ```
    /// use firstfollow::{Code, Grammar, Submission};
    ///
    /// let mine = Submission::new("mine.txt", "LL(1): yes").and("more.pdf", "%PDF-1.7");
    /// let marks = Grammar::read("S -> a")?.mark(&mine)?;
    /// assert_eq!(marks.notes()[0].code(), Code::Sheet);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

impl Question {
    fn of(asked: &question::Question) -> Question {
        use question::Question as Asked;
        match asked {
            Asked::Rewritten => Question::Rewrite,
            Asked::Nullable => Question::Nullable,
            Asked::First(_) => Question::First,
            Asked::Follow(_) => Question::Follow,
            Asked::Predict(_) => Question::Predict,
            Asked::Cell(..) => Question::Cell,
            Asked::Ll1 => Question::Ll1,
            Asked::Derivation => Question::Leftmost,
            Asked::Rightmost => Question::Rightmost,
            Asked::Trace => Question::Trace,
            Asked::Items(_) => Question::Items,
            Asked::Action(..) => Question::Action,
            Asked::Goto(..) => Question::Goto,
            Asked::Class(kind) => Question::Class(LrMethod::of(*kind)),
            Asked::Cyk { .. } => Question::Cyk,
        }
    }
}
