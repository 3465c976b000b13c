//! Lets a reader select a fact to see why it is so, where the medium allows that.
//!
//! A page that stands alone carries every reason with it. The web page carries only the questions, in the words that
//! `why` takes.

use serde_json::json;

use super::{Page, reasons};
use crate::base::diagnostic::{Code, Diagnostic, Level};
use crate::base::wording::count;
use crate::explain::why::{SetKind, Why};
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::output::document::{Control, Matrix, Phrase};
use crate::parsing::lr::Kind;

/// In a table with more cells than this, only the filled ones can be selected: on a page that stands alone, and on
/// the web page.
const MOST_CELLS_WITH_REASONS: usize = 1_500;
const MOST_CELLS_WITH_QUESTIONS: usize = 12_000;
/// A reason of more steps than this is cut down to its last few.
const MOST_STEPS: usize = 40;
const LAST_STEPS: usize = 2;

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

/// Once a page has no room for more reasons, it says so, and stops looking for them.
pub fn worded(page: &mut Page, claim: &str, sentences: &[String]) -> Option<usize> {
    page.explainer.as_ref()?;
    let bytes = claim.len() + sentences.iter().map(String::len).sum::<usize>();
    if let Err(limit) = page.room_for_reasons.spend(bytes) {
        page.explainer = None;
        let message = format!("only the first facts can be selected: more would pass {limit}");
        let note = Diagnostic::new(Level::Note, Code::Limit, message);
        let help = format!("`{} …` explains any of them", page.command("why"));
        page.document.notes.push(note.help(help));
        return None;
    }
    page.control(Control::Reason {
        title: Phrase::prose(claim),
        steps: sentences.iter().map(|step| Phrase::prose(step)).collect(),
    })
}

/// Along a chain of rules each fact repeats the steps of the one before, so of a long reason only the end is kept.
fn reason(page: &mut Page, why: &Why) -> Option<usize> {
    let claim = reasons::claim(page.grammar, &why.claim);
    if why.reasons.len() <= MOST_STEPS || !why.holds() {
        let sentences = reasons::sentences(page.grammar, &why.reasons);
        return worded(page, &claim, &sentences);
    }
    let (earlier, last) = why.reasons.split_at(why.reasons.len() - LAST_STEPS);
    let mut sentences = vec![format!(
        "{} come first; `firstfollow why` lists them.",
        count(earlier.len(), "step")
    )];
    sentences.extend(reasons::sentences(page.grammar, last));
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
