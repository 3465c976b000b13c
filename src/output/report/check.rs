//! Whether a grammar is LL(1), why, and what to do.

use serde::Serialize;

use super::conflict_messages::MessageWriter;
use super::conflict_view::{ConflictView, ll1_verdict};
use super::page::{as_json, number};
use super::witness_trees::{PAIRS_ON_PAPER, WitnessTrees};
use super::{Medium, Page, Report};
use crate::analysis::Analysis;
use crate::base::advice::{Advice, Deed};
use crate::base::diagnostic::Result;
use crate::base::wording::{agree, count};
use crate::explain::ll::{Diagnosis, Evidence, Explanations, diagnose, explain};
use crate::explain::lr::proving_class;
use crate::grammar::ProductionId;
use crate::output::document::{Block, Column, Phrase, Table};
use crate::parsing::ll::lookahead::{LeastK, least_k};
use crate::parsing::ll::table::{self, Ll1};
use crate::parsing::lr::Kind;

/// Whoever has more conflicts than this mends some and runs it again.
const MESSAGES_SHOWN: usize = 25;
/// The predict sets of more productions than this would not fit on a screen.
const CHOICES_LISTED: usize = 30;

#[derive(Serialize)]
pub struct Conflicts<'a> {
    pub ll1: bool,
    conflicts: Vec<ConflictView<'a>>,
    /// The search for ambiguous sentences covered those of up to this many tokens.
    #[serde(skip_serializing_if = "Option::is_none")]
    ambiguity_searched: Option<usize>,
    /// The weakest LR class that it was found to be in, if the LL(1) table has conflicts.
    #[serde(skip_serializing_if = "Option::is_none")]
    unambiguous_by: Option<Kind>,
    #[serde(skip)]
    explanations: Explanations,
    #[serde(skip)]
    verdict: &'a Ll1,
}

impl<'a> Conflicts<'a> {
    pub fn new(analysis: &'a Analysis, ll1: &'a Ll1) -> Conflicts<'a> {
        let grammar = &analysis.grammar;
        let unambiguous_by = if ll1.conflicts.is_empty() {
            None
        } else {
            proving_class(analysis)
        };
        let explanations = explain(analysis, ll1, unambiguous_by);
        let mut conflicts = Vec::new();
        for (conflict, explained) in ll1.conflicts.iter().zip(&explanations.conflicts) {
            conflicts.push(ConflictView::explained(grammar, conflict, explained));
        }
        let ambiguity_searched = if conflicts.is_empty() {
            None
        } else {
            Some(explanations.searched_length)
        };
        Conflicts {
            ll1: ll1.holds(),
            conflicts,
            ambiguity_searched,
            unambiguous_by,
            explanations,
            verdict: ll1,
        }
    }

    /// On paper, the first `trees_on_paper` ambiguous sentences have their trees drawn.
    pub fn write_messages(&self, page: &mut Page, trees_on_paper: usize) -> Result<()> {
        let writer = MessageWriter {
            grammar: page.grammar,
            explanations: &self.explanations,
            fix_command: page.command("fix"),
        };
        let mut trees = WitnessTrees::new(page, trees_on_paper);
        let diagnoses = diagnose(page.analysis, self.verdict, &self.explanations);
        let left_out = diagnoses.len().saturating_sub(MESSAGES_SHOWN);
        for diagnosis in diagnoses.take(MESSAGES_SHOWN) {
            page.push(Block::Message(writer.message(&diagnosis)));
            if let Diagnosis::Conflict(conflict) = diagnosis
                && let Evidence::Ambiguous(witness) = conflict.evidence
            {
                trees.write(page, witness)?;
            }
        }
        if left_out > 0 {
            say_more_conflicts(page, left_out, "more message");
        }
        Ok(())
    }

    pub fn write_verdict(&self, page: &mut Page) {
        ll1_verdict(page, self.ll1, self.conflicts.len());
    }
}

/// Counts what is left out, in a `unit` such as "more row".
pub fn say_more_conflicts(page: &mut Page, left_out: usize, unit: &str) {
    let rest = format!(
        "{} {} left out; ",
        count(left_out, unit),
        agree(left_out, "is", "are")
    );
    page.say(Advice::of(rest, as_json()).then(" has every conflict."));
}

#[derive(Serialize)]
pub struct CheckReport<'a> {
    #[serde(flatten)]
    conflicts: Conflicts<'a>,
    #[serde(with = "LeastKView")]
    least_k: LeastK,
}

#[derive(Serialize)]
#[serde(remote = "LeastK")]
struct LeastKView {
    full: Option<usize>,
    strong: Option<usize>,
    tried: usize,
}

impl<'a> CheckReport<'a> {
    pub fn new(analysis: &'a Analysis, ll1: &'a Ll1, most_k: usize) -> CheckReport<'a> {
        let conflicts = Conflicts::new(analysis, ll1);
        let least_k = if conflicts.explanations.has_witness() {
            LeastK::none_up_to(most_k)
        } else {
            least_k(analysis, ll1, most_k)
        };
        CheckReport { conflicts, least_k }
    }

    /// What more lookahead would do for a grammar that is not LL(1). Empty if none was tried.
    fn more_lookahead(&self, analysis: &Analysis) -> String {
        if self.conflicts.explanations.has_witness() {
            return "It is ambiguous, so it is not LL(k) for any k.".into();
        }
        if !analysis.left_recursion.groups.is_empty() {
            return "A left-recursive grammar is not LL(k) for any k.".into();
        }
        if self.least_k.useless_conflict {
            return "More lookahead is no cure for a conflict that comes from an unreachable or \
                    unproductive rule, so mend or remove such rules first."
                .into();
        }
        let tried = self.least_k.tried;
        let mut sentences = Vec::new();
        match (self.least_k.full, self.least_k.strong) {
            (Some(full), Some(strong)) if full == strong => {
                sentences.push(format!("It is LL({full}), and strong LL({full}) too."));
            }
            (Some(full), Some(strong)) => sentences.push(format!(
                "It is LL({full}), but its strong table needs k = {strong}."
            )),
            (Some(full), None) => {
                sentences.push(format!("It is LL({full}), but not strong LL({tried})."));
            }
            (None, _) if tried > 1 => {
                sentences.push(format!("It is not LL(k) for any k up to {tried}."));
            }
            (None, _) => {}
        }
        if let Some(limit) = self.least_k.cut_by {
            sentences.push(format!("Trying k = {} reached {limit}.", tried + 1));
        }
        sentences.join(" ")
    }
}

impl Report for CheckReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        if self.conflicts.ll1 {
            write_choices(page);
            self.conflicts.write_verdict(page);
            return Ok(());
        }
        self.conflicts.write_messages(page, PAIRS_ON_PAPER)?;
        self.conflicts.write_verdict(page);
        let more_lookahead = self.more_lookahead(page.analysis);
        if !more_lookahead.is_empty() {
            page.verdict(false, "", more_lookahead);
        }
        if let Some(kind) = self.conflicts.unambiguous_by {
            // `lr` reads those as productions, which can bring conflicts of their own.
            let proviso = if page.grammar.declarations.from_yacc {
                ", mid-rule actions aside"
            } else {
                ""
            };
            let words = format!(
                "It is {}, so a bottom-up parser takes it as it is{proviso}: ",
                kind.title()
            );
            let label = format!("show the {} table", kind.title());
            let deed = Deed::BuildLr {
                method: Some(kind.name()),
            };
            let offer = page.offer("lr", &format!(" --with {}", kind.name()), &label, deed);
            page.say(Advice::of(words, offer).then("."));
        }
        Ok(())
    }
}

/// Why an LL(1) grammar is one: each choice's predict sets.
fn write_choices(page: &mut Page) {
    let grammar = page.grammar;
    let mut heads = 0;
    let mut productions = Vec::new();
    for head in grammar.nonterminals() {
        if grammar.alternatives(head).len() > 1 {
            heads += 1;
            productions.extend_from_slice(grammar.alternatives(head));
        }
    }
    if heads == 0 {
        page.say("Each nonterminal has just one production, so there is nothing to choose.");
        return;
    }
    if productions.len() > CHOICES_LISTED && page.look.medium != Medium::Spreadsheet {
        let words = format!(
            "{} {} a choice, among {} in all. In each choice the predict sets are disjoint; ",
            count(heads, "nonterminal"),
            agree(heads, "has", "have"),
            count(productions.len(), "production"),
        );
        let offer = page.offer("sets", "", "the view of the rounds", Deed::ListSets);
        page.say(Advice::of(words, offer).then(" lists them."));
        return;
    }
    let columns = vec![
        Column::right(""),
        Column::hanging("Production"),
        Column::left("Predict"),
        Column::left("From"),
    ];
    let rows = productions.iter().map(|&p| predict_row(page, p));
    let table = Table::ruled(columns, rows);
    page.say(
        "Wherever a nonterminal has a choice, the predict sets are disjoint, so one token decides.",
    );
    page.push(Block::Table(table));
}

fn predict_row(page: &Page, production: ProductionId) -> Vec<Phrase> {
    let body = page.grammar.body(production);
    let head = page.grammar.name(page.grammar.head(production));
    let source = if body.is_empty() {
        format!("FOLLOW({head})")
    } else if page.analysis.first.all_nullable(body) {
        format!("FIRST and FOLLOW({head})")
    } else {
        "FIRST".into()
    };
    let predict = table::predict(page.analysis, production);
    vec![
        number(production.number()),
        page.rule(production),
        page.set(predict.iter().map(|terminal| page.symbol(terminal))),
        Phrase::plain(source),
    ]
}
