//! A fresh exercise, written as an assignment file.

use serde::Serialize;

use super::{Page, Report};
use crate::base::diagnostic::Result;
use crate::course::assignment::{Ask, Task};
use crate::course::exercise::{Exercise, Kind, Size};
use crate::output::document::Block;

const HOW_TO_GO_ON: &str = "\
# Save this as hw.toml. Then:
#   firstfollow sheet hw.toml -o mine.toml   writes a sheet for you to fill in
#   firstfollow grade hw.toml mine.toml      marks it
#   firstfollow sheet hw.toml --solved       shows the answers
";

#[derive(Serialize)]
pub struct ExerciseReport<'a> {
    exercise: ExerciseView<'a>,
}

#[derive(Serialize)]
struct ExerciseView<'a> {
    kind: &'static str,
    seed: &'a str,
    input: &'a str,
    text: String,
}

impl ExerciseReport<'_> {
    pub fn new(exercise: &Exercise) -> ExerciseReport<'_> {
        ExerciseReport {
            exercise: ExerciseView {
                kind: exercise.kind.name(),
                seed: &exercise.seed,
                input: &exercise.input,
                text: assignment(exercise),
            },
        }
    }
}

impl Report for ExerciseReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        page.push(Block::Code {
            comments: Vec::new(),
            text: self.exercise.text.clone(),
        });
        Ok(())
    }
}

fn assignment(exercise: &Exercise) -> String {
    let mut text = format!("{HOW_TO_GO_ON}\nversion = 1\n");
    text += &format!("title = {}\n", toml::Value::from(title(exercise)));
    // One slip early on should not cost every later point.
    text += "carried = 0.5\n";
    text += &format!("grammar = '''\n{}'''\n", exercise.rules);
    for task in &exercise.tasks {
        text += &question(task);
    }
    text
}

fn title(exercise: &Exercise) -> String {
    let topic = match exercise.kind {
        Kind::Sets => "FIRST and FOLLOW sets",
        // To name the kind would answer a question.
        Kind::Ll1 | Kind::NotLl1 => "Is it LL(1)?",
        Kind::Rewrite => "Rewrite a grammar",
        Kind::Cyk => "CYK parsing",
        Kind::Lr0 => "LR(0) parsing",
        Kind::Slr => "SLR(1) parsing",
        Kind::Lalr => "LALR(1) parsing",
        Kind::Lr1 => "LR(1) parsing",
    };
    match exercise.size {
        Size::Medium => format!("{topic} (seed {})", exercise.seed),
        size => format!("{topic} ({}, seed {})", size.name(), exercise.seed),
    }
}

fn question(task: &Task) -> String {
    let mut text = format!("\n[[question]]\nask = \"{}\"\n", task.ask.name());
    if let Some(method) = task.ask.method() {
        text += &format!("with = \"{}\"\n", method.name());
    }
    if let Ask::Rewrite(musts) = &task.ask {
        let names: Vec<&str> = musts.iter().map(|must| must.name()).collect();
        text += &format!("must = {}\n", toml::Value::from(names));
    }
    if task.on_rewrite {
        text += "on = \"rewritten\"\n";
    }
    if let Some(input) = &task.input {
        text += &format!("input = {}\n", toml::Value::from(input.as_str()));
    }
    text + &format!("points = {}\n", task.points)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::source::Source;
    use crate::course::assignment::{AssignmentFile, Rules};
    use crate::course::exercise::generate;

    #[test]
    fn the_file_reads_back_whatever_the_seed() {
        let seed = "Zoë's \"2nd\" \\ '''";
        for kind in [Kind::Sets, Kind::Rewrite, Kind::Cyk, Kind::Lr0, Kind::Lr1] {
            let exercise = generate(kind, Size::Medium, seed);
            let source = Source::new("hw.toml", assignment(&exercise));
            let file = AssignmentFile::read(&source).unwrap();
            let tasks = &file.assignment.tasks;
            assert_eq!(format!("{tasks:?}"), format!("{:?}", exercise.tasks));
            assert_eq!(tasks.iter().map(|task| task.points).sum::<f64>(), 20.0);
            assert!(file.assignment.title.unwrap().contains(seed));
            assert!(matches!(file.rules, Rules::Text(text) if text.trim_start() == exercise.rules));
        }
    }

    #[test]
    fn only_the_grammar_tells_ll1_from_not_ll1() {
        let without_grammar = |kind| {
            let exercise = generate(kind, Size::Medium, "1");
            let text = assignment(&exercise).replace(&exercise.rules, "");
            text.replace(&exercise.input, "")
        };
        assert_eq!(without_grammar(Kind::Ll1), without_grammar(Kind::NotLl1));
    }
}
