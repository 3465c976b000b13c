//! Why a fact is so, or why not.

use serde::Serialize;

use super::{Name, Page, Report, reasons};
use crate::base::diagnostic::Result;
use crate::base::limits::Limit;
use crate::explain::why::{WholeSet, Why};
use crate::grammar::Grammar;
use crate::output::document::{Block, Column, Phrase, Table};

/// A member's reason is kept for itself, for the whole set and for the page, where its pieces take so many more bytes.
const COPIES: usize = 4;
const PIECES_OF_A_REASON: usize = 1_000;

#[derive(Serialize)]
pub struct WhyReport<'a> {
    why: WhyView<'a>,
}

#[derive(Serialize)]
struct WhyView<'a> {
    holds: bool,
    claim: String,
    reasons: Vec<String>,
    forms: Vec<Vec<Name<'a>>>,
    /// For a whole set, the answer for each member. `reasons` then has all of theirs, and `forms` the first one's.
    #[serde(skip_serializing_if = "Option::is_none")]
    members: Option<Vec<WhyView<'a>>>,
    #[serde(skip)]
    too_long: Option<Limit>,
}

impl<'a> WhyView<'a> {
    fn new(grammar: &'a Grammar, why: &Why) -> WhyView<'a> {
        let forms = why.forms.as_deref().unwrap_or_default();
        WhyView {
            holds: why.holds(),
            claim: reasons::claim(grammar, &why.claim),
            reasons: reasons::sentences(grammar, &why.reasons),
            forms: forms
                .iter()
                .map(|form| Name::all(grammar, form.iter().copied()))
                .collect(),
            members: None,
            too_long: why.forms.as_ref().err().copied(),
        }
    }

    fn write(&self, page: &mut Page) {
        page.heading(format!("{}, because:", self.claim));
        let steps = self.reasons.iter().map(|reason| Phrase::prose(reason));
        page.push(Block::Steps(steps.collect()));
        if !self.forms.is_empty() {
            self.write_derivation(page);
        }
        if let Some(limit) = self.too_long {
            page.say(format!("No derivation is shown: it would pass {limit}."));
        }
    }

    fn write_derivation(&self, page: &mut Page) {
        let mut table = Table::listing(vec![Column::left(""); 2], []);
        for (index, form) in self.forms.iter().enumerate() {
            let arrow = if index == 0 { "" } else { "⇒" };
            table
                .rows
                .push(vec![Phrase::plain(arrow), page.names(form)]);
        }
        page.say("A derivation that shows it:");
        page.push(Block::Table(table));
    }
}

impl<'a> WhyReport<'a> {
    pub fn of_fact(grammar: &'a Grammar, why: &Why) -> WhyReport<'a> {
        WhyReport {
            why: WhyView::new(grammar, why),
        }
    }

    /// A fact that has been put in words already.
    pub fn worded(holds: bool, claim: String, reasons: Vec<String>) -> WhyReport<'a> {
        WhyReport {
            why: WhyView {
                holds,
                claim,
                reasons,
                forms: Vec::new(),
                members: None,
                too_long: None,
            },
        }
    }

    pub fn of_parts(holds: bool, claim: String, parts: Vec<WhyReport<'a>>) -> WhyReport<'a> {
        let reasons = parts.iter().flat_map(|part| part.why.reasons.clone());
        let mut whole = WhyReport::worded(holds, claim, reasons.collect());
        whole.why.members = Some(parts.into_iter().map(|part| part.why).collect());
        whole
    }

    pub fn of_set(grammar: &'a Grammar, set: &WholeSet) -> Result<WhyReport<'a>> {
        let mut memory = grammar.limits.memory_mb.byte_budget();
        let mut members = Vec::new();
        for why in set.whys.iter().chain(&set.nullable) {
            let member = WhyView::new(grammar, why);
            for reason in &member.reasons {
                memory.spend(COPIES * reason.len() + PIECES_OF_A_REASON)?;
            }
            members.push(member);
        }
        let forms = match members.first() {
            Some(first) => first.forms.clone(),
            None => Vec::new(),
        };
        Ok(WhyReport {
            why: WhyView {
                holds: true,
                claim: reasons::whole_set(grammar, set),
                reasons: members
                    .iter()
                    .flat_map(|member| member.reasons.clone())
                    .collect(),
                forms,
                members: Some(members),
                too_long: None,
            },
        })
    }
}

impl Report for WhyReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let Some(members) = &self.why.members else {
            self.why.write(page);
            return Ok(());
        };
        page.say(&self.why.claim);
        for member in members {
            member.write(page);
        }
        Ok(())
    }
}
