//! The marks of one sheet.

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use super::points::{Points, TaskPoints, rounded, title};
use crate::base::diagnostic::Diagnostic;
use crate::course::assignment::Assignment;
use crate::course::mark::{Mark, MarkedSheet, is_doubt};
use crate::course::question::Question;
use crate::grammar::Grammar;
use crate::output::document::{Phrase, Piece, Role};
use crate::output::report::envelope::{ErrorView, Note};
use crate::output::report::feedback::{Detail, Feedback};

#[derive(Serialize)]
pub struct Grade {
    pub file: String,
    pub right: usize,
    pub total: usize,
    #[serde(rename = "items")]
    pub answers: Vec<AnswerView>,
    /// The lines that were not understood.
    pub notes: Vec<Note>,
    /// Why the sheet could not be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<ErrorView>,
    /// Something that looks like an answer could not be read, so a person should look.
    pub review: bool,
    /// With an assignment.
    #[serde(flatten)]
    pub points: Option<Points>,
    #[serde(skip)]
    pub student: Student,
    /// Why it needs review.
    #[serde(skip)]
    pub doubts: Vec<Diagnostic>,
    /// The other notes on how it was read.
    #[serde(skip)]
    pub remarks: Vec<Diagnostic>,
}

/// Whose sheet it is.
#[derive(Clone)]
pub struct Student {
    /// Their file or folder.
    pub file: String,
    pub name: String,
    /// As a learning platform numbers them.
    pub id: Option<String>,
}

impl Student {
    fn unknown(file: &str) -> Student {
        Student {
            file: file.to_owned(),
            name: file.to_owned(),
            id: None,
        }
    }

    pub fn label(&self) -> String {
        match &self.id {
            Some(id) => format!("{} ({id})", self.name),
            None => self.name.clone(),
        }
    }
}

/// One marked answer, in words.
pub struct AnswerView {
    pub asked: Question,
    pub question: String,
    /// Hints may hold back part of a question's name. Counts go by the whole of it.
    pub full_name: String,
    /// Which of the assignment's questions it belongs to, from 0.
    pub task: usize,
    pub mark: Mark,
    pub missing: Vec<String>,
    pub extra: Vec<String>,
    /// One line for each fault.
    pub feedback: String,
}

/// JSON has a mark as three flags.
impl Serialize for AnswerView {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("AnswerView", 7)?;
        object.serialize_field("question", &self.question)?;
        object.serialize_field("right", &(self.mark == Mark::Right))?;
        object.serialize_field("missing", &self.missing)?;
        object.serialize_field("extra", &self.extra)?;
        object.serialize_field("carried", &self.mark.is_carried())?;
        object.serialize_field("hint", &self.feedback)?;
        object.serialize_field("blank", &self.mark.is_blank())?;
        object.end()
    }
}

impl Grade {
    /// `grammar` is the one that was set.
    pub fn new(file: &str, grammar: &Grammar, marked: &MarkedSheet, detail: Detail) -> Grade {
        let mut answers = Vec::new();
        for (index, task) in marked.tasks.iter().enumerate() {
            // A student's own grammar shows ε as the rest of the output does.
            let mut own_grammar = task.own_grammar.clone();
            if let Some(own) = &mut own_grammar {
                own.epsilon.clone_from(&grammar.epsilon);
            }
            let feedback = Feedback {
                grammar: own_grammar.as_ref().unwrap_or(grammar),
                detail,
            };
            for (question, assessment) in &task.marks {
                answers.push(AnswerView {
                    asked: question.clone(),
                    question: feedback.question(question, assessment.mark),
                    full_name: feedback.question(question, Mark::Right),
                    task: index,
                    mark: assessment.mark,
                    missing: feedback.members(&assessment.missing),
                    extra: feedback.members(&assessment.extra),
                    feedback: feedback.faults(&assessment.faults),
                });
            }
        }
        let (doubts, remarks) = marked.problems.iter().cloned().partition(is_doubt);
        Grade {
            file: file.to_owned(),
            right: answers
                .iter()
                .filter(|answer| answer.mark == Mark::Right)
                .count(),
            total: answers.len(),
            answers,
            notes: marked.problems.iter().map(Note::new).collect(),
            error: None,
            review: marked.needs_review(),
            points: None,
            student: Student::unknown(file),
            doubts,
            remarks,
        }
    }

    pub fn unreadable(file: &str, error: &Diagnostic) -> Grade {
        Grade {
            file: file.to_owned(),
            right: 0,
            total: 0,
            answers: Vec::new(),
            notes: Vec::new(),
            error: Some(ErrorView::new(error)),
            review: true,
            points: None,
            student: Student::unknown(file),
            doubts: vec![error.clone()],
            remarks: Vec::new(),
        }
    }

    /// A sheet that could not be read has no `marked`, and scores nothing until somebody has looked at it.
    pub fn add_points(
        &mut self,
        student: &Student,
        assignment: &Assignment,
        marked: Option<&MarkedSheet>,
    ) {
        let mut questions = Vec::new();
        let (mut score, mut points) = (0.0, 0.0);
        for (index, task) in assignment.tasks.iter().enumerate() {
            let earned = marked.map_or(0.0, |marked| marked.tasks[index].score(marked.carried));
            score += earned;
            points += task.points;
            questions.push(TaskPoints {
                ask: task.ask.name(),
                score: rounded(earned),
                points: task.points,
                title: title(task),
                is_all_right: marked.is_some_and(|marked| marked.tasks[index].is_all_right()),
            });
        }
        self.student = student.clone();
        self.points = Some(Points {
            student: student.name.clone(),
            id: student.id.clone(),
            score: rounded(score),
            points: rounded(points),
            questions,
        });
    }

    pub fn has_full_marks(&self) -> bool {
        !self.review
            && self.right == self.total
            && self
                .points
                .as_ref()
                .is_none_or(|points| points.questions.iter().all(|task| task.is_all_right))
    }

    /// The question at which the student first went wrong.
    pub fn first_mistake(&self) -> Option<String> {
        let answer = self
            .answers
            .iter()
            .find(|answer| answer.mark == Mark::Wrong)?;
        Some(self.place_of(answer))
    }

    /// Two of an assignment's questions may have answers of one name.
    pub fn place_of(&self, answer: &AnswerView) -> String {
        match self.points {
            Some(_) => format!("Q{}, {}", answer.task + 1, answer.full_name),
            None => answer.full_name.clone(),
        }
    }

    pub fn answers_to(&self, task: usize) -> Vec<&AnswerView> {
        let start = self.answers.partition_point(|answer| answer.task < task);
        let rest = self.answers[start..].iter();
        rest.take_while(|answer| answer.task == task).collect()
    }

    pub fn carried(&self) -> usize {
        self.answers
            .iter()
            .filter(|answer| answer.mark.is_carried())
            .count()
    }

    pub fn blanks(&self) -> usize {
        self.answers
            .iter()
            .filter(|answer| answer.mark == Mark::Blank)
            .count()
    }

    /// Why it needs review, a line for each doubt. Files go by their names within the student's folder.
    pub fn reasons(&self) -> Vec<String> {
        let folder = format!("{}/", self.file.trim_end_matches('/'));
        let mut reasons = Vec::new();
        for doubt in &self.doubts {
            let place = match (&doubt.source, doubt.line()) {
                (Some(source), Some(line)) if source.name == self.file => format!("line {line}: "),
                (Some(source), Some(line)) => format!("{}, line {line}: ", source.name),
                _ => String::new(),
            };
            reasons.push((place + &doubt.full_text()).replace(&folder, ""));
        }
        reasons
    }

    pub fn first_reasons(&self, most: usize) -> Vec<String> {
        let mut reasons = self.reasons();
        if reasons.len() > most {
            let rest = reasons.split_off(most);
            reasons.push(format!("(and {} more)", rest.len()));
        }
        reasons
    }
}

impl AnswerView {
    pub fn mark_name(&self) -> &'static str {
        match self.mark {
            Mark::Right => "right",
            Mark::Wrong => "wrong",
            Mark::Carried { .. } => "carried",
            Mark::Blank => "blank",
        }
    }

    /// What it lacks and has too much of, and then a line for each fault.
    pub fn why(&self) -> Phrase {
        let mut differences = Vec::new();
        if !self.missing.is_empty() {
            differences.push(labelled("missing", &self.missing));
        }
        if !self.extra.is_empty() {
            differences.push(labelled("extra", &self.extra));
        }
        let mut lines = vec![Phrase::joined(differences, "; ")];
        lines.extend(self.feedback.lines().map(Phrase::prose));
        lines.retain(|line| !line.is_empty());
        Phrase::joined(lines, "\n")
    }
}

/// As in "2 right, 1 carried".
pub fn summary(task: &TaskPoints, answers: &[&AnswerView]) -> String {
    if answers.is_empty() && !task.is_all_right {
        return "nothing to mark".into();
    }
    let mut counts = Vec::new();
    for name in ["right", "wrong", "carried", "blank"] {
        let number = answers
            .iter()
            .filter(|answer| answer.mark_name() == name)
            .count();
        if number == answers.len() {
            return name.into();
        }
        if number > 0 {
            counts.push(format!("{number} {name}"));
        }
    }
    counts.join(", ")
}

fn labelled(label: &str, members: &[String]) -> Phrase {
    let has_spaces = members.iter().any(|member| member.contains(' '));
    let separator = if has_spaces { " and " } else { " " };
    let members = members
        .iter()
        .map(|member| Piece::new(Role::Terminal, member).into());
    Phrase::of(Role::Bad, label)
        .text(" ")
        .and(Phrase::joined(members, separator))
}
