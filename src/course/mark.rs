//! The marks of one sheet.

use super::assignment::Task;
use super::fault::Fault;
use super::question::Question;
use super::vocabulary::Word;
use crate::base::diagnostic::{Code, Diagnostic, Level};
use crate::grammar::{Grammar, ProductionId};

// The bytes that each takes, with its wording in a report. They were measured on classes of very wrong sheets.
const MARK_BYTES: usize = 500;
const FAULT_BYTES: usize = 800;
const MEMBER_BYTES: usize = 100;
const PROBLEM_BYTES: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Right,
    Wrong,
    Blank,
    /// Wrong, but what the rules give from the student's own earlier mistake. For a cell of the table, that can be
    /// to leave it blank.
    Carried {
        blank: bool,
    },
}

impl Mark {
    pub fn is_blank(self) -> bool {
        matches!(self, Mark::Blank | Mark::Carried { blank: true })
    }

    pub fn is_carried(self) -> bool {
        matches!(self, Mark::Carried { .. })
    }
}

/// Something that an answer lacks, or should not have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Member {
    Word(Word),
    Production(ProductionId),
    /// By the names of its terminals, since it is held against two grammars.
    Sentence(Vec<String>),
    /// An item, an action, or a nonterminal of a CYK cell, spelled out.
    Text(String),
}

/// How one answer fared.
#[derive(Clone, Debug)]
pub struct Assessment {
    pub mark: Mark,
    /// Empty for a right answer.
    pub faults: Vec<Fault>,
    pub missing: Vec<Member>,
    pub extra: Vec<Member>,
    /// The answer is right, and is an empty set or says that there is no derivation.
    pub is_rightly_empty: bool,
}

impl Assessment {
    pub fn new(mark: Mark, faults: Vec<Fault>) -> Assessment {
        Assessment {
            mark,
            faults,
            missing: Vec::new(),
            extra: Vec::new(),
            is_rightly_empty: false,
        }
    }

    pub fn right() -> Assessment {
        Assessment::new(Mark::Right, Vec::new())
    }

    pub fn rightly_empty() -> Assessment {
        Assessment {
            is_rightly_empty: true,
            ..Assessment::right()
        }
    }

    pub fn blank() -> Assessment {
        Assessment::new(Mark::Blank, Vec::new())
    }

    pub fn wrong(fault: Fault) -> Assessment {
        Assessment::new(Mark::Wrong, vec![fault])
    }

    pub fn carried(fault: Fault) -> Assessment {
        Assessment::new(Mark::Carried { blank: false }, vec![fault])
    }
}

pub type Marks = Vec<(Question, Assessment)>;

pub struct MarkedTask {
    pub task: Task,
    /// Empty if it is about a rewrite that is missing, or cannot be read.
    pub marks: Marks,
    /// The student's own grammar, if the task is about that. Every id in `marks` is then one of its.
    pub own_grammar: Option<Grammar>,
}

pub struct MarkedSheet {
    pub tasks: Vec<MarkedTask>,
    /// The share that a carried answer earns.
    pub carried: f64,
    /// What in the sheet was not understood, and notes on how it was read.
    pub problems: Vec<Diagnostic>,
}

impl MarkedTask {
    /// Its points are shared equally among its marks. A blank earns nothing, even where it is carried.
    pub fn score(&self, carried: f64) -> f64 {
        let mut earned = 0.0;
        for (_, assessment) in &self.marks {
            earned += match assessment.mark {
                Mark::Right => 1.0,
                Mark::Carried { blank: false } => carried,
                Mark::Carried { blank: true } | Mark::Wrong | Mark::Blank => 0.0,
            };
        }
        self.task.points * earned / self.marks.len().max(1) as f64
    }

    pub fn is_all_right(&self) -> bool {
        let mut marks = self.marks.iter();
        !self.marks.is_empty() && marks.all(|(_, assessment)| assessment.mark == Mark::Right)
    }
}

impl MarkedSheet {
    pub fn is_all_right(&self) -> bool {
        self.tasks.iter().all(MarkedTask::is_all_right)
    }

    /// About how much memory it takes to keep and to report.
    pub fn bytes(&self) -> usize {
        let mut bytes = self.problems.len().saturating_mul(PROBLEM_BYTES);
        for (_, assessment) in self.tasks.iter().flat_map(|task| &task.marks) {
            let members = assessment.missing.len() + assessment.extra.len();
            let own = MARK_BYTES + assessment.faults.len() * FAULT_BYTES + members * MEMBER_BYTES;
            bytes = bytes.saturating_add(own);
        }
        bytes
    }

    /// Whether something that looks like an answer was not marked, so that a person should look.
    pub fn needs_review(&self) -> bool {
        self.problems.iter().any(is_doubt)
    }
}

/// Whether it is about something that looks like an answer, and is no mere note.
pub fn is_doubt(problem: &Diagnostic) -> bool {
    problem.code == Code::Sheet && problem.level != Level::Note
}
