//! A repaired grammar, as a file that reads back, with the steps as its comments.

use serde::Serialize;

use super::comments::{rule_lines, wrapped};
use super::fix_remarks::remarks;
use super::fix_stages::{StageView, form_name, short_stage_comments, stage_comments, write_stages};
use super::fix_steps::{StepView, StepWriter, more_steps};
use super::fix_summary::summary;
use super::grammar::GrammarView;
use super::{Medium, Page, Report};
use crate::base::advice::Deed;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::wording::count;
use crate::grammar::Grammar;
use crate::notation::print;
use crate::output::document::{Block, Phrase};
use crate::transform::{Fixed, Form, Refusal};

/// Steps that take more lines than this are summed up. An exercise's take fewer, and a programming language's more.
const MOST_LINES_OF_STEPS: usize = 80;
/// The same for the stages of a normal form, each of which shows a whole grammar.
const MOST_LINES_OF_STAGES: usize = 160;
/// The web page lists this many steps.
const STEPS_SHOWN: usize = 200;
/// The rules in the steps may fill one part in this many of the memory for a result, as their text is copied often.
const SHARES_OF_MEMORY: usize = 32;

#[derive(Serialize)]
pub struct FixReport<'a> {
    fix: Fix<'a>,
    #[serde(skip)]
    is_narrowed: bool,
    #[serde(skip)]
    wanted_ll1: bool,
    /// Whether a limit stopped the passes that were asked for.
    #[serde(skip)]
    is_unfinished: bool,
    /// Whether the steps are told one by one, however many they are.
    #[serde(skip)]
    every_step: bool,
    /// How many steps come before the first stage, and their summary.
    #[serde(skip)]
    before_stages: usize,
    #[serde(skip)]
    summary: Vec<String>,
}

#[derive(Serialize)]
struct Fix<'a> {
    steps: Vec<StepView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<Form>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stages: Option<Vec<StageView>>,
    grammar: GrammarView<'a>,
    ll1: bool,
    /// What could not be kept or repaired.
    remarks: Vec<String>,
    /// The new grammar in the plain notation.
    text: String,
}

impl<'a> FixReport<'a> {
    pub fn new(fixed: &'a Fixed, wanted_ll1: bool, every_step: bool) -> FixReport<'a> {
        let grammar = &fixed.analysis.grammar;
        let writer = StepWriter::new(&fixed.names, &grammar.epsilon);
        let room = grammar.limits.memory_mb.bytes() / SHARES_OF_MEMORY;
        let mut stages = Vec::new();
        for stage in &fixed.stages {
            stages.push(StageView::new(stage, &fixed.steps, &writer));
        }
        let before_stages = match stages.first() {
            Some(first) => first.steps.start,
            None => fixed.steps.len(),
        };
        let has_stages = fixed.form.is_some() || !stages.is_empty();
        FixReport {
            is_narrowed: fixed.narrowed.any(),
            wanted_ll1,
            is_unfinished: fixed.cut_by.is_some() && !wanted_ll1,
            every_step,
            before_stages,
            summary: summary(&fixed.steps[..before_stages], &writer),
            fix: Fix {
                steps: writer.views(&fixed.steps, room),
                form: fixed.form,
                stages: has_stages.then_some(stages),
                grammar: GrammarView::new(grammar),
                ll1: fixed.ll1.holds(),
                remarks: remarks(fixed, wanted_ll1),
                text: print(grammar),
            },
        }
    }

    pub fn into_steps_and_remarks(self) -> (Vec<StepView>, Vec<String>) {
        (self.fix.steps, self.fix.remarks)
    }
}

/// Says why `grammar` was not repaired.
pub fn refusal_error(grammar: &Grammar, refusal: Refusal) -> Diagnostic {
    match refusal {
        Refusal::EmptyLanguage => {
            let start = grammar.quote(grammar.start);
            let message = format!("{start} derives no sentence, so there is no language to keep");
            Diagnostic::error(Code::Unproductive, message)
                .at(&grammar.source, grammar.definitions[grammar.start].span)
                .help(
                    "add a base case: a production that can end without coming back to its own \
                     head",
                )
        }
        Refusal::LanguageChanged(sentence) => {
            let message = format!(
                "the repair was withheld: it would change whether `{}` is a sentence",
                sentence.join(" ")
            );
            Diagnostic::error(Code::Internal, message)
                .help("this is a bug in firstfollow; `--only` applies single steps")
        }
        Refusal::Limit(limit) => limit.into(),
    }
}

impl Report for FixReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let fix = &self.fix;
        if page.look.medium == Medium::Spreadsheet {
            page.push(fix.grammar.listing(page));
            return Ok(());
        }
        if page.has_engine() {
            self.write_view(page);
            return Ok(());
        }
        let mut comments = self.account();
        comments.push(self.verdict());
        for remark in &fix.remarks {
            comments.extend(wrapped("- ", remark));
        }
        page.push(Block::Code {
            comments,
            text: fix.text.clone(),
        });
        Ok(())
    }
}

impl FixReport<'_> {
    /// The steps and stages as comments: in full if they are short or were asked for, and otherwise summed up.
    fn account(&self) -> Vec<String> {
        let steps = &self.fix.steps;
        let stages = self.fix.stages.as_deref().unwrap_or_default();
        let mut lines = step_comments(&steps[..self.before_stages]);
        let stage_lines = stage_comments(stages, steps, self.before_stages + 1);
        let is_short =
            lines.len() <= MOST_LINES_OF_STEPS && stage_lines.len() <= MOST_LINES_OF_STAGES;
        if is_short || self.every_step {
            lines.extend(stage_lines);
            return lines;
        }

        let total = count(steps.len(), "step");
        let mut lines = vec![
            format!("A summary of {total}. `--steps` shows them in full."),
            String::new(),
        ];
        for sentence in &self.summary {
            lines.extend(wrapped("- ", sentence));
        }
        if !self.summary.is_empty() {
            lines.push(String::new());
        }
        lines.extend(short_stage_comments(stages, 1));
        lines
    }

    /// The web page needs no file that reads back: it has a button.
    fn write_view(&self, page: &mut Page) {
        let fix = &self.fix;
        let steps = &fix.steps[..self.before_stages];
        if !fix.steps.is_empty() {
            page.heading("The new grammar");
            let text = fix.text.clone();
            let button = page.button("Use this grammar", Deed::Replace { text: text.clone() });
            page.push(Block::Code {
                comments: Vec::new(),
                text,
            });
            page.push(Block::Paragraph(button.into()));
        }
        if step_comments(steps).len() > MOST_LINES_OF_STEPS {
            page.heading("Summary");
            for sentence in &self.summary {
                page.say(sentence);
            }
        }
        if !steps.is_empty() {
            page.heading("Steps");
            let mut list: Vec<Phrase> = steps
                .iter()
                .take(STEPS_SHOWN)
                .map(StepView::phrase)
                .collect();
            if steps.len() > STEPS_SHOWN {
                list.push(Phrase::plain(more_steps(steps.len() - STEPS_SHOWN)));
            }
            page.push(Block::Steps(list));
        }
        write_stages(page, fix.stages.as_deref().unwrap_or_default(), &fix.steps);
        let is_done = if self.wanted_ll1 {
            fix.ll1
        } else {
            !self.is_unfinished
        };
        page.verdict(is_done, self.verdict(), "");
        for remark in &fix.remarks {
            page.say(remark);
        }
    }

    fn verdict(&self) -> String {
        let fix = &self.fix;
        if self.is_unfinished && fix.steps.is_empty() {
            return "Nothing is changed: the rewriting could not be finished.".into();
        }
        if self.is_unfinished {
            return "The rewriting is not finished. The result so far has the same language."
                .into();
        }
        if let Some(form) = fix.form.map(form_name) {
            if fix.steps.is_empty() {
                return format!("Nothing is changed: the grammar is in {form} already.");
            }
            return format!("The result has the same language, and is in {form}.");
        }
        let about_ll1 = match (fix.steps.is_empty(), fix.ll1) {
            (true, true) => "Nothing is changed, and the grammar is LL(1).",
            (true, false) => "Nothing is changed, and the grammar is not LL(1).",
            (false, true) if self.is_narrowed => {
                "The result lacks only the sentences below, and is LL(1)."
            }
            (false, false) if self.is_narrowed => {
                "The result lacks only the sentences below, but is not LL(1)."
            }
            (false, true) => "The result has the same language, and is LL(1).",
            (false, false) => "The result has the same language, but is not LL(1).",
        };
        about_ll1.into()
    }
}

/// The numbered steps, each above its rules, and then a blank line.
fn step_comments(steps: &[StepView]) -> Vec<String> {
    let mut lines = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let marker = format!("{}. ", index + 1);
        lines.extend(wrapped(&marker, &step.text));
        let indent = " ".repeat(marker.len() + 2);
        for rule in &step.rules {
            lines.extend(rule_lines(&indent, std::slice::from_ref(rule)));
        }
    }
    if !steps.is_empty() {
        lines.push(String::new());
    }
    lines
}
