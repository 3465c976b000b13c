//! `why`: the reason that a symbol is in a set or a cell, or is not.

use super::outcome::Found;
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use super::why_action;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::explain::why::{Explainer, SetKind, WholeSet, Why};
use crate::grammar::Grammar;
use crate::notation::is_clear_epsilon;
use crate::output::report::why::WhyReport;
use crate::parsing::lr::Kind;

#[derive(Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Fact {
    Nullable,
    First,
    Follow,
    Cell,
    #[cfg_attr(feature = "cli", value(alias = "goto"))]
    Action,
}

#[derive(serde::Deserialize)]
pub struct Request {
    pub fact: Fact,
    /// For an LR table, a state.
    pub nonterminal: String,
    /// Without one, every member is explained.
    pub member: Option<String>,
    pub kind: Option<Kind>,
}

pub fn run(request: Request, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    let grammar = subject.grammar();
    let kind = match request.fact {
        Fact::First => Some(SetKind::First),
        Fact::Follow => Some(SetKind::Follow),
        Fact::Cell => Some(SetKind::Row),
        Fact::Nullable => None,
        Fact::Action => {
            let (state, column) = (&request.nonterminal, request.member.as_deref());
            return why_action::run(request.kind, state, column, subject, notes);
        }
    };
    if request.kind.is_some() {
        let error = Diagnostic::error(Code::Usage, "`--with` chooses an LR table");
        return Err(error.help("leave it out, or ask about `action STATE TOKEN`"));
    }
    let head = grammar.nonterminal_named(&request.nonterminal)?;
    let explainer = Explainer::new(&subject.analysis);
    let why = match (kind, request.member.as_deref()) {
        (None, None) => explainer.nullable(head),
        (None, Some(_)) => {
            let error = Diagnostic::error(Code::Usage, "`why nullable` takes just a nonterminal");
            return Err(error.help("leave out the last argument"));
        }
        (Some(kind), None) => return Ok(Found::new(true, explainer.whole_set(kind, head)?)),
        (Some(kind), Some(word)) if is_epsilon(grammar, word) => explainer.epsilon(kind, head),
        (Some(kind), Some(word)) => explainer.member(kind, head, grammar.terminal_named(word)?),
    };
    Ok(Found::new(why.holds(), why))
}

fn is_epsilon(grammar: &Grammar, word: &str) -> bool {
    let could_be = is_clear_epsilon(word) || word == grammar.course_epsilon || word.is_empty();
    could_be && grammar.find_terminal(word).is_none()
}

impl Findings for Why {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        presenter.show(&WhyReport::of_fact(subject.grammar(), self))
    }
}

impl Findings for WholeSet {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        presenter.show(&WhyReport::of_set(subject.grammar(), self)?)
    }
}
