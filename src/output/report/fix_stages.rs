//! Words the stages on the way to a normal form. Each shows the grammar as it leaves it.

use std::ops::Range;

use serde::Serialize;

use super::Page;
use super::comments::{rule_lines, wrapped};
use super::fix_steps::{MORE_RULES, StepView, StepWriter, more_steps};
use super::fix_summary::summary;
use crate::grammar::Nonterminal;
use crate::output::document::Block;
use crate::transform::{Form, Stage, Step, Task};

/// On the web page a stage tells of this many of its steps, and lists this many nonterminals.
const STEPS_SHOWN: usize = 40;
const NAMES_SHOWN: usize = 60;

#[derive(Serialize)]
pub struct StageView {
    kind: &'static str,
    text: String,
    changed: bool,
    /// The grammar after it, if it changed anything.
    rules: Vec<String>,
    #[serde(skip)]
    pub steps: Range<usize>,
    #[serde(skip)]
    detail: Detail,
    #[serde(skip)]
    summary: Vec<String>,
}

/// How much a stage says of its single steps.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    /// They all do as the stage says, so only a rule that goes is worth a word.
    Removals,
    Sentences,
    /// A rule is rewritten several times, so the grammar at the end does not show them all.
    SentencesAndRules,
}

pub fn form_name(form: Form) -> &'static str {
    match form {
        Form::Cnf => "Chomsky normal form",
        Form::Gnf => "Greibach normal form",
    }
}

impl StageView {
    /// `steps` are all the repair's steps.
    pub fn new(stage: &Stage, steps: &[Step], writer: &StepWriter) -> StageView {
        let shown = stage.rules.iter().take(Stage::RULES_SHOWN);
        let mut rules: Vec<String> = shown.map(|rule| writer.rule(rule)).collect();
        if stage.rules.len() > Stage::RULES_SHOWN {
            rules.push(MORE_RULES.into());
        }
        let (kind, text) = describe(&stage.task, writer);
        StageView {
            kind,
            text,
            changed: !stage.steps.is_empty(),
            rules,
            steps: stage.steps.clone(),
            summary: summary(&steps[stage.steps.clone()], writer),
            detail: match stage.task {
                Task::Forward { .. } => Detail::SentencesAndRules,
                Task::Backward | Task::Primed => Detail::Sentences,
                _ => Detail::Removals,
            },
        }
    }
}

/// The stage's `kind` in JSON, and what it does.
fn describe(task: &Task, writer: &StepWriter) -> (&'static str, String) {
    let epsilon = writer.epsilon;
    let (kind, text) = match task {
        Task::EndMarker => (
            "end-marker",
            "Leave out the end marker, which is no part of a sentence.",
        ),
        Task::NewStart {
            only_if_nullable: false,
        } => (
            "start",
            "Add a new start symbol, if the old one is in a body.",
        ),
        Task::NewStart {
            only_if_nullable: true,
        } => (
            "start",
            "Add a new start symbol, if the old one is nullable and in a body.",
        ),
        Task::LongBodiesFirst => (
            "long-bodies",
            "Split the long bodies into pairs. This comes early here, because a body doubles in \
             the next stage with each of its many nullable symbols.",
        ),
        Task::Epsilon { nullable } if nullable.is_empty() => {
            return ("epsilon", format!("Remove the {epsilon}-productions."));
        }
        Task::Epsilon { nullable } => {
            let text = format!(
                "Remove the {epsilon}-productions: write each body with and without each nullable \
                 symbol. Only the start symbol may keep {epsilon}. Nullable: {}.",
                names(nullable, writer)
            );
            return ("epsilon", text);
        }
        Task::Unit => (
            "unit",
            "Remove the unit productions: where a body is one nonterminal, write that one's bodies \
             in its place.",
        ),
        Task::Useless => ("useless", "Remove the useless symbols."),
        Task::Terminals => (
            "terminals",
            "In each body of two or more symbols, let a nonterminal stand for each terminal.",
        ),
        Task::LongBodies => (
            "long-bodies",
            "Split each body of three or more symbols into pairs.",
        ),
        Task::Forward { order } => {
            let text = format!(
                "Put the nonterminals in order: {}. In each in turn, substitute any earlier one \
                 that begins a body, and then remove the left recursion.",
                names(order, writer)
            );
            return ("forward", text);
        }
        Task::Backward => (
            "backward",
            "From the last in the order back to the first, substitute any nonterminal that begins \
             a body.",
        ),
        Task::Primed => (
            "new-nonterminals",
            "Do the same in the nonterminals that left recursion added.",
        ),
        Task::Unused => ("useless", "Remove what is no longer used."),
        Task::LaterTerminals => (
            "terminals",
            "Let a nonterminal stand for each terminal that is not first in its body.",
        ),
    };
    (kind, text.to_owned())
}

fn names(nonterminals: &[Nonterminal], writer: &StepWriter) -> String {
    let shown = nonterminals.iter().take(NAMES_SHOWN);
    let mut names: Vec<&str> = shown.map(|&each| writer.name(each)).collect();
    if nonterminals.len() > NAMES_SHOWN {
        names.push("…");
    }
    names.join(", ")
}

/// The stages, numbered from `first_number`, with a blank line after each. `steps` are all the repair's steps.
pub fn stage_comments(
    stages: &[StageView],
    steps: &[StepView],
    first_number: usize,
) -> Vec<String> {
    let last_change = stages.iter().rposition(|stage| stage.changed);
    let mut lines = Vec::new();
    for (index, stage) in stages.iter().enumerate() {
        let marker = format!("{}. ", first_number + index);
        let indent = " ".repeat(marker.len());
        lines.extend(wrapped(&marker, &stage.text));
        let told = step_lines(stage, &steps[stage.steps.clone()], &indent);
        let tells_steps = !told.is_empty();
        lines.extend(told);
        if !stage.changed {
            lines.push(format!("{indent}There is nothing to do."));
        } else if Some(index) == last_change {
            lines.push(format!("{indent}That gives the result below."));
        } else {
            if tells_steps {
                lines.push(format!("{indent}The grammar is now:"));
            }
            lines.extend(rule_lines(&format!("{indent}  "), &stage.rules));
        }
        lines.push(String::new());
    }
    lines
}

/// Like [`stage_comments`], but with a summary in place of each stage's steps and grammar.
pub fn short_stage_comments(stages: &[StageView], first_number: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for (index, stage) in stages.iter().enumerate() {
        let marker = format!("{}. ", first_number + index);
        let indent = " ".repeat(marker.len());
        lines.extend(wrapped(&marker, &stage.text));
        for sentence in &stage.summary {
            lines.extend(wrapped(&format!("{indent}- "), sentence));
        }
        if !stage.changed {
            lines.push(format!("{indent}There is nothing to do."));
        }
        lines.push(String::new());
    }
    lines
}

/// The stages as sections of the web page.
pub fn write_stages(page: &mut Page, stages: &[StageView], steps: &[StepView]) {
    for (index, stage) in stages.iter().enumerate() {
        page.heading(format!("Stage {}", index + 1));
        page.say(&stage.text);
        let told = told_steps(stage, &steps[stage.steps.clone()]);
        for step in told.iter().take(STEPS_SHOWN) {
            page.push(Block::Paragraph(step.phrase()));
        }
        if told.len() > STEPS_SHOWN {
            page.say(more_steps(told.len() - STEPS_SHOWN));
        }
        if stage.changed {
            let text = rule_lines("", &stage.rules).join("\n");
            page.push(Block::Code {
                comments: Vec::new(),
                text,
            });
        } else {
            page.say("There is nothing to do.");
        }
    }
}

fn told_steps<'s>(stage: &StageView, steps: &'s [StepView]) -> Vec<&'s StepView> {
    let is_told = |step: &&StepView| stage.detail != Detail::Removals || step.is_removal();
    steps.iter().filter(is_told).collect()
}

fn step_lines(stage: &StageView, steps: &[StepView], indent: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for step in told_steps(stage, steps) {
        lines.extend(wrapped(&format!("{indent}- "), &step.text));
        if stage.detail == Detail::SentencesAndRules {
            lines.extend(rule_lines(&format!("{indent}    "), &step.rules));
        }
    }
    lines
}
