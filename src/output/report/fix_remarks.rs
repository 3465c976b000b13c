//! Words what a repair could not keep, and the conflicts that it left.

use super::fix_steps::StepWriter;
use crate::analysis::Analysis;
use crate::base::wording::{code, count, listed};
use crate::explain::ll::{Cause, Explained, explain};
use crate::grammar::{Grammar, ProductionId};
use crate::parsing::ll::table::{self, Cell};
use crate::transform::{Fixed, Form, Lost, Names};

/// The conflicts that remain are told for this many nonterminals.
const CONFLICTS_SHOWN: usize = 10;

pub fn remarks(fixed: &Fixed, wanted_ll1: bool) -> Vec<String> {
    let grammar = &fixed.analysis.grammar;
    let mut remarks: Vec<String> = Vec::new();
    let mut say = |remark: &str| remarks.push(remark.to_owned());
    if !fixed.analysis.productive[grammar.start] {
        say(
            "The grammar derives no sentence, before or after, so the steps were only done as an \
             exercise.",
        );
    }
    if fixed.form == Some(Form::Cnf) && !grammar.occurrences(grammar.start).is_empty() {
        say(
            "Some books also keep the start symbol out of every body. For those, add a new start \
             symbol with the same bodies.",
        );
    }
    if fixed.narrowed.lifted {
        say(
            "A prefix can no longer stand right after an operator that binds tighter, as in \
             `a < not b`. To keep such sentences, declare it last.",
        );
    }
    if fixed.narrowed.unchained {
        say("The chains that `%nonassoc` forbids, such as `a < b < c`, are no longer sentences.");
    }
    if !fixed.lost.is_empty() {
        say(&lost_remark(&fixed.lost));
    }
    match fixed.cut_by {
        Some(limit) if wanted_ll1 => say(&format!(
            "The search for an LL(1) grammar stopped at {limit}."
        )),
        Some(limit) => say(&format!("The rewriting stopped at {limit}.")),
        None => {}
    }
    if wanted_ll1 {
        remarks.extend(conflict_remarks(fixed));
    }
    remarks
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

    let grammar = &fixed.analysis.grammar;
    let names = Names::in_grammar(grammar);
    let writer = StepWriter::new(&names, &grammar.epsilon);
    let mut remarks = Vec::new();
    let mut has_advised = false;
    for (cell, explained) in conflicts.iter().take(CONFLICTS_SHOWN) {
        let quoted = |&production: &ProductionId| quote(grammar, production, &writer);
        let mut remark = format!(
            "{} still holds {}. ",
            grammar.cell_name(cell.nonterminal, cell.lookahead),
            listed(cell.productions.iter().map(quoted), "and")
        );
        if let Some(reason) = known_reason(&fixed.analysis, cell, explained, &writer) {
            remark += &reason;
        } else {
            remark += "No substitution that was tried removes it.";
            if !has_advised {
                remark += " A grammar written afresh for this language might be LL(1), but some \
                           languages have no such grammar.";
                has_advised = true;
            }
        }
        remarks.push(remark);
    }
    if conflicts.len() > CONFLICTS_SHOWN {
        let more = count(conflicts.len() - CONFLICTS_SHOWN, "more nonterminal");
        remarks.push(format!("There are conflicts in {more}."));
    }
    remarks
}

/// Why a conflict is left, where more can be said than that the search failed.
fn known_reason(
    analysis: &Analysis,
    cell: &Cell,
    explained: &Explained,
    writer: &StepWriter,
) -> Option<String> {
    let grammar = &analysis.grammar;
    let two_trees = match &explained.ambiguous {
        Some(witness) => format!(": `{}` has two parse trees", grammar.spell(&witness.tokens)),
        None => String::new(),
    };
    if explained.cause == Cause::Dangling {
        let taken = table::preferred(analysis, &cell.productions, cell.lookahead);
        Some(format!(
            "This is a dangling {}{two_trees}. Parsers settle it by taking {}.",
            writer.name(cell.lookahead),
            quote(grammar, taken, writer)
        ))
    } else if explained.cause == Cause::LeftRecursion {
        Some("Its left recursion could not be removed within the limits.".into())
    } else if explained.ambiguous.is_some() {
        Some(format!(
            "The grammar is ambiguous{two_trees}. Decide which is meant, and rewrite the rules to \
             allow only that."
        ))
    } else {
        None
    }
}

fn quote(grammar: &Grammar, production: ProductionId, writer: &StepWriter) -> String {
    let head = writer.name(grammar.head(production));
    code(format!(
        "{head} → {}",
        writer.symbols(grammar.body(production))
    ))
}
