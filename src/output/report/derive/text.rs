//! Lays out each derivation with a row for each step, then the trees, and then what they show.

use super::form::{Ending, Form};
use super::view::{Derivation, DeriveView};
use crate::base::diagnostic::Result;
use crate::base::wording::{clipped, code, count, listed};
use crate::grammar::Symbol;
use crate::output::document::{Block, Column, Phrase, Piece, Role, Table};
use crate::output::report::page::{LONGEST, shortened};
use crate::output::report::parse::trees;
use crate::output::report::{Name, Page};
use crate::parsing::general::forms::{Derived, Side, Step};

/// A long form is shown as far as this on each side of the body that was just written.
const SYMBOLS_AROUND: usize = LONGEST / 4;
/// The most characters of typed text that a sentence repeats.
const TEXT_SHOWN: usize = 30;

pub fn write(view: &DeriveView, page: &mut Page) -> Result<()> {
    let (grammar, form) = (page.grammar, view.form);
    let Ending::Derived(derived) = &form.ending else {
        say_what_patterns_matched(form, page);
        page.document
            .blocks
            .extend(form.error(grammar).map(Block::Message));
        let start = grammar.quote(grammar.start);
        page.verdict(
            false,
            "The input cannot be derived",
            format!(" from {start}."),
        );
        return Ok(());
    };
    for (index, parse) in view.parses.iter().enumerate() {
        let which = match (view.parses.len(), index) {
            (1, _) => "",
            (_, 0) => ", by the first tree",
            _ => ", by the second tree",
        };
        write_derivation(page, &parse.leftmost, Side::Leftmost, which);
        write_derivation(page, &parse.rightmost, Side::Rightmost, which);
    }
    write_trees(view, page)?;
    if !form.is_sentence() {
        say_what_patterns_matched(form, page);
        say_the_handles(view, page);
    }
    write_verdict(form, derived, page);
    Ok(())
}

fn write_derivation(page: &mut Page, derivation: &Derivation, side: Side, which: &str) {
    let title = match (side, derivation.skips()) {
        (Side::Leftmost, false) => "Leftmost derivation",
        (Side::Rightmost, false) => "Rightmost derivation, with each handle marked",
        (Side::Leftmost, true) => "Derivation from the left, which is not leftmost",
        (Side::Rightmost, true) => "Derivation from the right, which is not rightmost",
    };
    page.heading(format!("{title}{which}"));
    let start = page.names(&derivation.forms[0]);
    let mut rows = vec![vec![Phrase::default(), start, Phrase::default()]];
    for (step, form) in derivation.steps.iter().zip(&derivation.forms[1..]) {
        let mut by = Phrase::of(Role::Faint, format!("by {}: ", step.production.number()))
            .and(page.rule(step.production));
        if let Some(skipped) = step.skipped {
            by = by
                .then(Role::Faint, ", skipping ")
                .and(page.symbol(skipped));
        }
        // Only a rightmost step makes a handle.
        let is_handle = side == Side::Rightmost && step.skipped.is_none();
        rows.push(vec![
            Phrase::plain("⇒"),
            after(page, step, form, is_handle),
            by,
        ]);
    }
    let left_out = derivation.steps.len() + 1 - rows.len();
    let columns = vec![Column::left(""), Column::hanging(""), Column::hanging("")];
    page.push(Block::Table(Table::listing(columns, rows)));
    if left_out > 0 {
        let rest = count(left_out, "step");
        page.say_the_rest_is_left_out(&rest);
    }
}

/// The form after a step. An empty handle is shown as ε, in its place.
fn after(page: &Page, step: &Step, form: &[Name], is_handle: bool) -> Phrase {
    let end = step.start + page.grammar.body(step.production).len();
    let mut before = shortened(
        form[..step.start].iter().rev().map(Name::piece),
        SYMBOLS_AROUND,
    );
    before.reverse();
    let rest: Vec<Piece> = shortened(form[end..].iter().map(Name::piece), SYMBOLS_AROUND);

    let mut parts: Vec<Phrase> = before.into_iter().map(Phrase::from).collect();
    if is_handle || end > step.start || form.is_empty() {
        let mut body = page.names(&form[step.start..end]);
        for piece in &mut body.0 {
            piece.marked = is_handle;
        }
        parts.push(body);
    }
    parts.extend(rest.into_iter().map(Phrase::from));
    Phrase::joined(parts, " ")
}

fn write_trees(view: &DeriveView, page: &mut Page) -> Result<()> {
    let mut drawings = Vec::new();
    for parse in &view.parses {
        let nodes = &parse.tree.nodes;
        if let Err(limit) = page.grammar.limits.drawn_nodes.check(nodes.len()) {
            page.say(format!("The tree is not drawn, since it is past {limit}."));
            return Ok(());
        }
        // The leaves, in order, are the words.
        let mut words = view.form.words.iter();
        let mut lexemes = Vec::new();
        for node in nodes {
            let word = if node.production.is_none() {
                words.next()
            } else {
                None
            };
            let matched = word.filter(|word| word.by_pattern);
            lexemes.push(matched.map(|word| view.form.source.slice(word.span)));
        }
        drawings.push(trees::drawing(page, parse.tree, |node| lexemes[node])?);
    }
    page.heading(if drawings.len() == 1 {
        "Parse tree"
    } else {
        "Two parse trees"
    });
    page.push(Block::Trees(drawings));
    Ok(())
}

/// A mistyped nonterminal can pass for an identifier, and the user should know if it has.
fn say_what_patterns_matched(form: &Form, page: &mut Page) {
    let mut readings = Vec::new();
    for word in form
        .words
        .iter()
        .filter(|word| word.by_pattern)
        .take(LONGEST)
    {
        let text = code(clipped(form.source.slice(word.span), TEXT_SHOWN));
        let reading = format!("{text} is read as {}", page.grammar.quote(word.symbol));
        if !readings.contains(&reading) {
            readings.push(reading);
        }
    }
    if !readings.is_empty() {
        page.say(format!("{}.", listed(readings, "and")));
    }
}

/// "What is the handle of this form?" is the usual reason to give one.
fn say_the_handles(view: &DeriveView, page: &mut Page) {
    let grammar = page.grammar;
    for (parse, tree) in view.parses.iter().zip(["first", "second"]) {
        let Some(last) = parse
            .rightmost
            .steps
            .last()
            .filter(|step| step.skipped.is_none())
        else {
            continue;
        };
        let opening = match view.parses.len() {
            1 => "The handle".into(),
            _ => format!("By the {tree} tree, the handle"),
        };
        let place = match last.start {
            0 => "at the start".into(),
            symbols => format!("after {}", count(symbols, "symbol")),
        };
        page.say(format!(
            "{opening} is {}, {place}. It reduces to {}.",
            code(grammar.spell(grammar.body(last.production))),
            grammar.quote(grammar.head(last.production))
        ));
    }
}

fn write_verdict(form: &Form, derived: &Derived, page: &mut Page) {
    let (grammar, analysis) = (page.grammar, page.analysis);
    let symbols = form.symbols();
    let kind = match (derived.left_sentential, derived.right_sentential) {
        _ if form.is_sentence() => "a sentence",
        (true, true) => "both a left- and a right-sentential form",
        (true, false) => {
            "a left-sentential form, but not a right-sentential one, so it has no handle"
        }
        (false, true) => "a right-sentential form, but not a left-sentential one",
        (false, false) => {
            "a sentential form, but neither a left- nor a right-sentential one, so it has no handle"
        }
    };
    // Two trees of a form can grow into one, or into none, unless each leaf must yield a token.
    let can_vanish = |&symbol: &Symbol| analysis.first.all_nullable(&[symbol]);
    let is_proof = analysis.all_productive(&symbols) && !symbols.iter().any(can_vanish);
    let trees = match derived.trees.len() {
        1 => "It has one parse tree",
        _ if is_proof => "It has more than one parse tree, so the grammar is ambiguous",
        _ => "It has more than one parse tree",
    };
    let shown = code(grammar.spell(&symbols));
    page.verdict(
        true,
        "The input can be derived",
        format!(": {shown} is {kind}. {trees}."),
    );
}
