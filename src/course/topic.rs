//! The usual questions on one topic, for a student who has a grammar and no assignment.

use super::assignment::{Ask, Must, Task};
use crate::parsing::lr::Kind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Topic {
    #[default]
    Ll1,
    Rewrite,
    Cnf,
    Cyk,
    #[serde(untagged)]
    Lr(Kind),
}

impl Topic {
    /// Those about the input come last, so the others keep their numbers without them.
    pub fn tasks(self, input: &str) -> Vec<Task> {
        let asks = match self {
            Topic::Ll1 => vec![
                Ask::Nullable,
                Ask::First,
                Ask::Follow,
                Ask::Table(None),
                Ask::Ll1,
                Ask::Derivation,
                Ask::Trace(None),
            ],
            Topic::Rewrite => vec![
                Ask::Rewrite(vec![Must::Ll1]),
                Ask::First,
                Ask::Follow,
                Ask::Table(None),
            ],
            Topic::Cnf => vec![Ask::Rewrite(vec![Must::Cnf])],
            Topic::Cyk => vec![Ask::Cyk],
            Topic::Lr(kind) => vec![
                Ask::Items(kind),
                Ask::Table(Some(kind)),
                Ask::Class(kind),
                Ask::Rightmost,
                Ask::Trace(Some(kind)),
            ],
        };
        let mut tasks = Vec::new();
        for ask in asks {
            tasks.push(Task {
                on_rewrite: self == Topic::Rewrite && !tasks.is_empty(),
                input: ask.needs_input().then(|| input.to_owned()),
                ..Task::new(ask)
            });
        }
        tasks
    }
}
