//! One student's marks, as Gradescope reads them from `results.json`.

use serde::Serialize;

use super::marks::{AnswerView, Grade, summary};
use super::points::TaskPoints;
use crate::course::mark::Mark;

#[derive(Serialize)]
pub struct Results {
    score: f64,
    /// Why a person should look. Gradescope shows it above the tests.
    #[serde(skip_serializing_if = "String::is_empty")]
    output: String,
    tests: Vec<Test>,
}

#[derive(Serialize)]
struct Test {
    name: String,
    score: f64,
    max_score: f64,
    output: String,
}

impl Results {
    /// Without an assignment, each answer is a test that is worth one point.
    pub fn new(grade: &Grade) -> Results {
        let mut output = String::new();
        if grade.review {
            output = format!("Needs review:\n{}", grade.reasons().join("\n"));
        }
        let mut tests = Vec::new();
        if let Some(points) = &grade.points {
            for (index, task) in points.questions.iter().enumerate() {
                tests.push(Test {
                    name: format!("Question {}: {}", index + 1, task.title),
                    score: task.score,
                    max_score: task.points,
                    output: match grade.error {
                        Some(_) => output.clone(),
                        None => task_output(task, &grade.answers_to(index)),
                    },
                });
            }
        } else {
            for answer in &grade.answers {
                tests.push(Test {
                    name: answer.question.clone(),
                    score: f64::from(answer.mark == Mark::Right),
                    max_score: 1.0,
                    output: line(answer),
                });
            }
        }
        Results {
            score: grade
                .points
                .as_ref()
                .map_or(grade.right as f64, |points| points.score),
            output,
            tests,
        }
    }
}

fn task_output(task: &TaskPoints, answers: &[&AnswerView]) -> String {
    let mut lines = vec![summary(task, answers)];
    if answers.iter().any(|answer| answer.mark != Mark::Blank) {
        let mistakes = answers.iter().filter(|answer| answer.mark != Mark::Right);
        lines.extend(mistakes.map(|answer| line(answer)));
    }
    lines.join("\n")
}

fn line(answer: &AnswerView) -> String {
    let mut text = format!("{}: {}", answer.question, answer.mark_name());
    for line in answer.why().to_string().lines() {
        text += &format!("\n    {line}");
    }
    text
}
