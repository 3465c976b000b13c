//! Lets a reader select a fact to see why it is so, where the medium allows that.
//!
//! A page that stands alone carries every reason with it. The web page carries only the questions, in the words that
//! `why` takes.

use serde_json::json;

use super::{Page, reasons};
use crate::explain::why::{SetKind, Why};
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::output::document::{Control, Matrix, Phrase};
use crate::parsing::lr::Kind;

/// In a table with more cells than this, only the filled ones can be selected: on a page that stands alone, and on
/// the web page.
const MOST_CELLS_WITH_REASONS: usize = 1_500;
const MOST_CELLS_WITH_QUESTIONS: usize = 12_000;

pub fn nullable(page: &mut Page, head: Nonterminal) -> Option<usize> {
    if page.has_engine() {
        return question(page, "nullable", head, None);
    }
    let why = page.explainer.as_ref()?.nullable(head);
    reason(page, &why)
}

pub fn member(
    page: &mut Page,
    kind: SetKind,
    head: Nonterminal,
    terminal: Terminal,
) -> Option<usize> {
    if page.has_engine() {
        return question(page, fact(kind), head, Some(terminal));
    }
    let why = page.explainer.as_ref()?.member(kind, head, terminal);
    reason(page, &why)
}

/// Only the web page explains a whole set.
pub fn whole_set(page: &mut Page, kind: SetKind, head: Nonterminal) -> Option<usize> {
    if !page.has_engine() {
        return None;
    }
    question(page, fact(kind), head, None)
}

/// The web page's question about a cell of an LR table, or about a whole row. `state` is as the course numbers it.
pub fn action(page: &mut Page, kind: Kind, state: usize, column: Option<&str>) -> Option<usize> {
    if !page.has_engine() {
        return None;
    }
    let words = json!(["action", state.to_string(), column, kind]);
    page.control(Control::Question(words.to_string()))
}

/// `why` would take the terminal `<id>` for a nonterminal `id`, unless it is quoted.
pub fn unmistakable(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.name(symbol);
    if grammar.find_symbol(name) == Some(symbol) {
        name.to_owned()
    } else {
        format!("\"{name}\"")
    }
}

/// A blank cell has its reason too.
pub fn add_blanks(page: &Page, matrix: &mut Matrix) {
    let most = match page.explainer {
        Some(_) => MOST_CELLS_WITH_REASONS,
        None if page.has_engine() => MOST_CELLS_WITH_QUESTIONS,
        None => return,
    };
    if matrix.cell_count() <= most {
        matrix.add_blanks();
    }
}

pub fn worded(page: &mut Page, claim: &str, sentences: &[String]) -> Option<usize> {
    page.control(Control::Reason {
        title: Phrase::prose(claim),
        steps: sentences.iter().map(|step| Phrase::prose(step)).collect(),
    })
}

fn reason(page: &mut Page, why: &Why) -> Option<usize> {
    let claim = reasons::claim(page.grammar, &why.claim);
    let sentences = reasons::sentences(page.grammar, &why.reasons);
    worded(page, &claim, &sentences)
}

fn question(
    page: &mut Page,
    fact: &str,
    head: Nonterminal,
    member: Option<Terminal>,
) -> Option<usize> {
    let member = member.map(|terminal| page.grammar.name(terminal));
    let words = json!([fact, page.grammar.bare_name(head), member, null]);
    page.control(Control::Question(words.to_string()))
}

fn fact(kind: SetKind) -> &'static str {
    match kind {
        SetKind::First => "first",
        SetKind::Follow => "follow",
        SetKind::Row => "cell",
    }
}
