//! A student's points for an assignment, and for each of its questions.

use serde::Serialize;

use crate::course::assignment::{Ask, Task};

#[derive(Serialize)]
pub struct Points {
    pub student: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    pub score: f64,
    pub points: f64,
    pub questions: Vec<TaskPoints>,
}

#[derive(Serialize)]
pub struct TaskPoints {
    pub ask: &'static str,
    pub score: f64,
    pub points: f64,
    #[serde(skip)]
    pub title: String,
    #[serde(skip)]
    pub is_all_right: bool,
}

pub fn title(task: &Task) -> String {
    let method = task.ask.method().map_or("LL(1)", |kind| kind.title());
    let title = match task.ask {
        Ask::Nullable => "nullable".into(),
        Ask::First | Ask::Follow | Ask::Predict => {
            format!("{} sets", task.ask.name().to_uppercase())
        }
        Ask::Table(_) => format!("{method} table"),
        Ask::Trace(_) => format!("{method} trace"),
        Ask::Items(_) => format!("{method} item sets"),
        Ask::Ll1 | Ask::Class(_) => format!("{method} or not"),
        Ask::Derivation => "leftmost derivation".into(),
        Ask::Rightmost => "rightmost derivation".into(),
        Ask::Cyk => "CYK triangle".into(),
        Ask::Rewrite(_) => "rewritten grammar".into(),
        Ask::Design(_) => "designed grammar".into(),
    };
    if task.on_rewrite {
        format!("{title}, after the rewrite")
    } else {
        title
    }
}

/// As in `2.67/4`. A score that falls short is never rounded up to the whole.
pub fn out_of(score: f64, points: f64, between: &str) -> String {
    let (score, mut shown) = (rounded(score), (score * 100.0).round() / 100.0);
    if shown >= points || score == points {
        shown = score;
    }
    format!("{shown}{between}{points}")
}

/// Thirds of a point must not add up to 0.9999999.
pub fn rounded(score: f64) -> f64 {
    (score * 10_000.0).round() / 10_000.0
}
