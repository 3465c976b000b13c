//! A repaired grammar, as a file that reads back, with the steps as its comments.

use serde::Serialize;

use super::comments::wrapped;
use super::fix_stages::{StageView, form_name, stage_comments, write_stages};
use super::fix_steps::{StepView, StepWriter, more_steps};
use super::grammar::GrammarView;
use super::{Medium, Page, Report};
use crate::analysis::Analysis;
use crate::base::advice::Deed;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::wording::{code, count, listed};
use crate::explain::ll::{Cause, Explained, explain};
use crate::grammar::{Grammar, ProductionId};
use crate::notation::print;
use crate::output::document::{Block, Phrase};
use crate::parsing::ll::table::{self, Cell};
use crate::transform::{Fixed, Form, Lost, Refusal};

/// The comments tell of this many steps, and of the conflicts that remain in this many nonterminals.
const STEPS_SHOWN: usize = 200;
const CONFLICTS_SHOWN: usize = 10;

#[derive(Serialize)]
pub struct FixReport<'a> {
    fix: Fix<'a>,
    #[serde(skip)]
    is_narrowed: bool,
    #[serde(skip)]
    wanted_ll1: bool,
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
    pub fn new(fixed: &'a Fixed, wanted_ll1: bool) -> FixReport<'a> {
        let grammar = &fixed.analysis.grammar;
        let writer = StepWriter {
            names: &fixed.names,
            epsilon: &grammar.epsilon,
        };
        let mut remarks = Vec::new();
        if !fixed.analysis.productive[grammar.start] {
            remarks.push("The grammar derives no sentence, before or after, so the steps were only done as an exercise.".into());
        }
        if fixed.form == Some(Form::Cnf) && !grammar.occurrences(grammar.start).is_empty() {
            remarks.push("Some books also keep the start symbol out of every body. For those, add a new start symbol with the same bodies.".into());
        }
        if fixed.narrowed.lifted {
            let remark = "A prefix can no longer stand right after an operator that binds tighter, as in `a < not b`. To keep such sentences, declare it last.";
            remarks.push(remark.into());
        }
        if fixed.narrowed.unchained {
            remarks.push("The chains that `%nonassoc` forbids, such as `a < b < c`, are no longer sentences.".into());
        }
        if !fixed.lost.is_empty() {
            remarks.push(lost_remark(&fixed.lost));
        }
        if let Some(limit) = fixed.cut_by {
            remarks.push(format!(
                "The search for an LL(1) grammar stopped at {limit}."
            ));
        }
        if wanted_ll1 {
            remarks.extend(conflict_remarks(fixed));
        }
        let stages = fixed
            .stages
            .iter()
            .map(|stage| StageView::new(stage, &writer));
        FixReport {
            is_narrowed: fixed.narrowed.any(),
            wanted_ll1,
            fix: Fix {
                steps: fixed.steps.iter().map(|step| writer.view(step)).collect(),
                form: fixed.form,
                stages: fixed.form.map(|_| stages.collect()),
                grammar: GrammarView::new(grammar),
                ll1: fixed.ll1.holds(),
                remarks,
                text: print(grammar),
            },
        }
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

fn lost_remark(lost: &[Lost]) -> String {
    let names = lost.iter().map(|lost| match lost {
        Lost::Actions => "actions",
        Lost::Precedence => "precedence declarations",
    });
    format!(
        "The {} are left out: they belonged to the old productions.",
        listed(names, "and")
    )
}

/// One remark for each nonterminal that still has a conflict.
fn conflict_remarks(fixed: &Fixed) -> Vec<String> {
    let explanations = explain(&fixed.analysis, &fixed.ll1, None);
    let cells = fixed.ll1.conflicts.iter().map(|conflict| &conflict.cell);
    let mut conflicts: Vec<(&Cell, &Explained)> = cells.zip(&explanations.conflicts).collect();
    // Of each row, keep the first cell that is known to be ambiguous, or else the first.
    conflicts.sort_by_key(|(cell, explained)| (cell.nonterminal, explained.ambiguous.is_none()));
    conflicts.dedup_by_key(|(cell, _)| cell.nonterminal);

    let mut remarks = Vec::new();
    for (cell, explained) in conflicts.iter().take(CONFLICTS_SHOWN) {
        remarks.push(conflict_remark(&fixed.analysis, cell, explained));
    }
    if conflicts.len() > CONFLICTS_SHOWN {
        let more = count(conflicts.len() - CONFLICTS_SHOWN, "more nonterminal");
        remarks.push(format!("There are conflicts in {more}."));
    }
    remarks
}

fn conflict_remark(analysis: &Analysis, cell: &Cell, explained: &Explained) -> String {
    let grammar = &analysis.grammar;
    let quoted = |&production: &ProductionId| code(grammar.rule(production));
    let two_trees = match &explained.ambiguous {
        Some(witness) => format!(": `{}` has two parse trees", grammar.spell(&witness.tokens)),
        None => String::new(),
    };
    let why = if explained.cause == Cause::Dangling {
        let taken = table::preferred(analysis, &cell.productions, cell.lookahead);
        format!(
            "This is a dangling {}{two_trees}. Parsers settle it by taking {}.",
            grammar.name(cell.lookahead),
            quoted(&taken)
        )
    } else if explained.ambiguous.is_some() {
        format!(
            "The grammar is ambiguous{two_trees}. Decide which is meant, and rewrite the rules to \
             allow only that."
        )
    } else {
        "No substitution that was tried removes it. A grammar written afresh for this language \
         might be LL(1), but some languages have no such grammar."
            .into()
    };
    format!(
        "{} still holds {}. {why}",
        grammar.cell_name(cell.nonterminal, cell.lookahead),
        listed(cell.productions.iter().map(quoted), "and")
    )
}

impl Report for FixReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let fix = &self.fix;
        if page.look.medium == Medium::Spreadsheet {
            page.push(fix.grammar.listing(page));
            return Ok(());
        }
        let stages = fix.stages.as_deref().unwrap_or_default();
        let before_stages = match stages.first() {
            Some(first) => first.steps.start,
            None => fix.steps.len(),
        };
        if page.has_engine() {
            self.write_view(page, &fix.steps[..before_stages]);
            return Ok(());
        }
        let mut comments = step_comments(&fix.steps[..before_stages]);
        comments.extend(stage_comments(stages, &fix.steps, before_stages + 1));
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
    /// The web page needs no file that reads back: it has a button.
    fn write_view(&self, page: &mut Page, steps: &[StepView]) {
        let fix = &self.fix;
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
        page.verdict(fix.ll1 || !self.wanted_ll1, self.verdict(), "");
        for remark in &fix.remarks {
            page.say(remark);
        }
    }

    fn verdict(&self) -> String {
        let fix = &self.fix;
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
    for (index, step) in steps.iter().take(STEPS_SHOWN).enumerate() {
        let marker = format!("{}. ", index + 1);
        lines.extend(wrapped(&marker, &step.text));
        let indent = " ".repeat(marker.len() + 2);
        for rule in &step.rules {
            lines.extend(wrapped(&indent, rule));
        }
    }
    if steps.len() > STEPS_SHOWN {
        lines.push(more_steps(steps.len() - STEPS_SHOWN));
    }
    if !steps.is_empty() {
        lines.push(String::new());
    }
    lines
}
