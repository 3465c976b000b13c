//! The questions as a page with fields, and the marks that go beside those.

mod fields;
mod marks;

use serde::Serialize;

pub use marks::FormMarks;

use super::grammar::GrammarView;
use super::{Page, Report, prompts};
use crate::base::diagnostic::Result;
use crate::course::assignment::{Ask, Task};
use crate::course::form::{Form, Frame};
use crate::grammar::Grammar;
use crate::output::document::{Block, Phrase, Role};
use fields::Fields;

/// JSON has the TOML sheet instead.
#[derive(Serialize)]
pub struct FormReport<'a> {
    #[serde(skip)]
    pub form: &'a Form,
}

impl Report for FormReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let form = self.form;
        for (index, (task, frame)) in form.assignment.tasks.iter().zip(&form.frames).enumerate() {
            page.heading(prompts::heading(index, task, form.is_assigned));
            write_question(page, index + 1, task, frame);
        }
        if form.lacks_input {
            page.heading("More questions");
            page.say(
                "Some questions are about an input, and are asked once there is one that suits them: a sentence of \
                 the grammar, on which the parser finishes.",
            );
        }
        Ok(())
    }
}

fn write_question(page: &mut Page, number: usize, task: &Task, frame: &Frame) {
    for text in prompts::prompt(task) {
        page.say(text);
    }
    if let Some(input) = &task.input {
        page.push(Block::Paragraph(
            Phrase::plain("Input: ").then(Role::Code, input.trim()),
        ));
    }
    if let Some(cnf) = &frame.cnf {
        page.say("Use this grammar, which is in Chomsky normal form:");
        write_listing(page, cnf);
    }
    let grammar = match &frame.own_grammar {
        _ if !task.on_rewrite => page.grammar,
        Some(own) => own,
        None => return page.say("The fields appear once your grammar is written above."),
    };
    Fields {
        page,
        grammar,
        number,
    }
    .write(&task.ask, frame);
    let how = Phrase::of(
        Role::Faint,
        how_to_write(&task.ask, frame, &page.grammar.epsilon),
    );
    if !how.is_empty() {
        page.push(Block::Paragraph(how));
    }
    if let (Ask::Rewrite(_) | Ask::Design(_), Some(own)) = (&task.ask, &frame.own_grammar) {
        page.heading("Your grammar, as read");
        write_listing(page, own);
    }
}

fn write_listing(page: &mut Page, grammar: &Grammar) {
    page.push(GrammarView::new(grammar).listing(page));
}

fn how_to_write(ask: &Ask, frame: &Frame, epsilon: &str) -> String {
    match ask {
        Ask::Nullable | Ask::Follow | Ask::Predict => "Put spaces between the members. {} is the empty set.".into(),
        Ask::First => format!("Put spaces between the members. You can type eps for {epsilon}."),
        Ask::Table(None) => "Write a production, its body or its number. Put a comma between two in one cell.".into(),
        Ask::Table(Some(_)) if frame.counts_from_zero => {
            "Write s5, r2, acc or a state, and s5/r2 for a conflict. Count the productions from 0. Rows are added as you go.".into()
        }
        Ask::Table(Some(_)) => "Write s5, r2, acc or a state, and s5/r2 for a conflict. Rows are added as you go.".into(),
        Ask::Items(kind) if kind.has_lookaheads() => {
            "Write one item on each line, as in A -> a . B, x/y. Number the states your own way.".into()
        }
        Ask::Items(_) => "Write one item on each line, as in A -> a . B. Number the states your own way.".into(),
        Ask::Derivation | Ask::Rightmost => "Write one form on each line, or put => between them.".into(),
        Ask::Trace(_) => "The actions may be left out. Rows are added as you go.".into(),
        Ask::Cyk => "A cell is for as many tokens as its row says, from its column on. {} is the empty set.".into(),
        Ask::Rewrite(_) | Ask::Design(_) => format!("Write one rule on each line, as in A -> a B | {epsilon}."),
        Ask::Ll1 | Ask::Class(_) => String::new(),
    }
}
