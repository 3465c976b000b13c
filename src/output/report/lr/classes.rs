//! `classify`: which classes a grammar is in, each with one reason.

use serde::Serialize;

use super::prose::{Prose, early_accept};
use crate::base::advice::{Advice, Deed};
use crate::base::diagnostic::Result;
use crate::base::limits::Limit;
use crate::base::wording::{code, count, listed};
use crate::explain::lr::{Ambiguity, Classes, Membership, accepts_early};
use crate::grammar::Grammar;
use crate::output::document::{Block, Column, Phrase, Role, Table};
use crate::output::report::conflict_view::WitnessView;
use crate::output::report::witness_trees::{PAIRS_ON_PAPER, WitnessTrees};
use crate::output::report::{Page, Report};
use crate::parsing::ll::table::Ll1;
use crate::parsing::lr::{self, Action, Kind};

#[derive(Serialize)]
pub struct ClassesReport<'a> {
    classes: ClassesView<'a>,
    #[serde(skip)]
    found: &'a Classes,
}

#[derive(Serialize)]
struct ClassesView<'a> {
    ll1: Option<bool>,
    lr0: Option<bool>,
    slr: Option<bool>,
    lalr: Option<bool>,
    lr1: Option<bool>,
    ambiguous: Option<bool>,
    witness: Option<WitnessView<'a>>,
}

impl<'a> ClassesReport<'a> {
    pub fn new(grammar: &'a Grammar, found: &'a Classes) -> ClassesReport<'a> {
        let holds = |kind: Kind| found.lr[kind as usize].holds();
        let (ambiguous, witness) = match &found.ambiguity {
            Ambiguity::Witness(witness) => (Some(true), Some(WitnessView::new(grammar, witness))),
            Ambiguity::Disproved(_) => (Some(false), None),
            Ambiguity::Undecided(_) => (None, None),
        };
        let classes = ClassesView {
            ll1: found.ll1.as_ref().ok().map(Ll1::holds),
            lr0: holds(Kind::Lr0),
            slr: holds(Kind::Slr),
            lalr: holds(Kind::Lalr),
            lr1: holds(Kind::Lr1),
            ambiguous,
            witness,
        };
        ClassesReport { classes, found }
    }
}

impl Report for ClassesReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let found = self.found;
        let mut rows = vec![row(
            "LL(1)",
            self.classes.ll1,
            &ll1_reason(page, &found.ll1),
        )];
        for (kind, membership) in Kind::ALL.into_iter().zip(&found.lr) {
            rows.push(row(
                kind.title(),
                membership.holds(),
                &lr_reason(page, kind, membership),
            ));
        }
        let reason = ambiguity_reason(page.grammar, &found.ambiguity);
        let mut last = row("Ambiguous", self.classes.ambiguous, &reason);
        // Here a yes is no good news.
        last[1] = Phrase::plain(last[1].to_string());
        rows.push(last);
        let mut columns = vec![
            Column::left("Class"),
            Column::left("Answer"),
            Column::hanging("Reason"),
        ];
        if page.has_engine() {
            add_buttons(page, &mut rows);
            columns.push(Column::left(""));
        }
        page.push(Block::Table(Table::ruled(columns, rows)));

        if let Ambiguity::Witness(witness) = &found.ambiguity {
            WitnessTrees::new(page, PAIRS_ON_PAPER).write(page, witness)?;
        }
        if let Membership::Yes(table) = &found.lr[Kind::Lr0 as usize]
            && let Some(state) = accepts_early(table)
        {
            page.say(early_accept(Prose::of(page, table), state));
        }
        if !page.grammar.declarations.levels.is_empty() {
            let words =
                "These answers are about the rules alone, and ignore the declared precedence. ";
            let offer = page.offer("lr", "", "An LR table", Deed::BuildLr { method: None });
            page.say(Advice::of(words, offer).then(" applies it."));
        }
        Ok(())
    }
}

/// Each class's row leads to the evidence for it. The last row is about ambiguity.
fn add_buttons(page: &mut Page, rows: &mut [Vec<Phrase>]) {
    rows[0].push(page.button("Show why", Deed::CheckLl1).into());
    for (row, kind) in rows[1..].iter_mut().zip(Kind::ALL) {
        let method = Some(kind.name());
        row.push(page.button("Show why", Deed::BuildLr { method }).into());
    }
    rows[1 + Kind::ALL.len()].push(Phrase::default());
}

fn row(class: &str, holds: Option<bool>, reason: &str) -> Vec<Phrase> {
    let answer = match holds {
        Some(true) => Phrase::of(Role::Good, "yes"),
        Some(false) => Phrase::of(Role::Bad, "no"),
        None => Phrase::plain("not decided"),
    };
    vec![Phrase::plain(class), answer, Phrase::prose(reason)]
}

fn ll1_reason(page: &Page, ll1: &Result<Ll1, Limit>) -> String {
    let grammar = page.grammar;
    let ll1 = match ll1 {
        Ok(ll1) if ll1.holds() => return "its table has no conflict".into(),
        Ok(ll1) => ll1,
        Err(limit) => return format!("its table reached {limit}"),
    };
    match ll1.conflicts.first() {
        Some(conflict) if page.analysis.left_recursion.groups.is_empty() => {
            let cell = &conflict.cell;
            let rules = cell
                .productions
                .iter()
                .take(2)
                .map(|&p| code(grammar.rule(p)));
            let name = grammar.cell_name(cell.nonterminal, cell.lookahead);
            format!(
                "{name} holds both {}{}",
                listed(rules, "and"),
                among(ll1.conflicts.len())
            )
        }
        _ => "it is left-recursive".into(),
    }
}

fn lr_reason(page: &Page, kind: Kind, membership: &Membership) -> String {
    match membership {
        Membership::Yes(table) => format!(
            "its table of {} has no conflict",
            count(table.state_count(), "state")
        ),
        Membership::Implied(weaker) => {
            format!("every {} grammar is {}", weaker.title(), kind.title())
        }
        Membership::ImpliedByLl1 => "every LL(1) grammar is LR(1)".into(),
        Membership::No(table) => first_conflict(page, table),
        // Accept counts as the shift of the end marker.
        Membership::SharesConflict => {
            "a shift/reduce conflict of LALR(1) is always in LR(1) too".into()
        }
        Membership::Ambiguous => "no ambiguous grammar is LR(1)".into(),
        Membership::Unknown(limit) => format!("its table reached {limit}"),
    }
}

fn first_conflict(page: &Page, table: &lr::Table) -> String {
    let (prose, cell) = (Prose::of(page, table), &table.conflicts[0]);
    let mut hint = String::new();
    if let (Kind::Slr, Action::Reduce(rule)) = (table.kind, cell.actions[1]) {
        hint = format!(", which is in FOLLOW({})", prose.head(rule));
    }
    format!(
        "in state {}, on {}{hint}, it could {} or {}{}",
        prose.number(cell.state),
        page.grammar.quote(cell.lookahead),
        prose.deed(cell.actions[0]),
        prose.deed(cell.actions[1]),
        among(table.conflicts.len())
    )
}

fn among(conflicts: usize) -> String {
    if conflicts == 1 {
        return String::new();
    }
    format!(" (one of {})", count(conflicts, "conflict"))
}

fn ambiguity_reason(grammar: &Grammar, ambiguity: &Ambiguity) -> String {
    match ambiguity {
        Ambiguity::Witness(witness) if witness.tokens.is_empty() => {
            "the empty sentence has two parse trees".into()
        }
        Ambiguity::Witness(witness) => format!(
            "{} has two parse trees",
            code(grammar.spell(&witness.tokens))
        ),
        Ambiguity::Disproved(kind) => {
            format!(
                "no {} grammar is ambiguous",
                kind.map_or("LL(1)", Kind::title)
            )
        }
        Ambiguity::Undecided(0) => {
            "no class proves it unambiguous, and no sentence with two trees was found".into()
        }
        Ambiguity::Undecided(length) => format!(
            "no class proves it unambiguous, but no sentence of up to {} has two trees",
            count(*length, "token")
        ),
    }
}
