//! One view, with all that stands beside the editor: the grammar as read, the notes and their underlines.

use serde::Serialize;

use super::request::{self, Extent};
use super::work::{View, Work, limits};
use crate::base::advice::Deed;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::command::defaults::ROWS;
use crate::command::{self, Notes, Outcome, Subject, notes_for_a_page, replay};
use crate::course::assignment::Task;
use crate::notation;
use crate::output::document::{Block, Document, Phrase};
use crate::output::render::html;
use crate::output::report::Medium;
use crate::output::report::grammar::GrammarView;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Shown {
    result: String,
    read: String,
    notes: String,
    underlines: Vec<Underline>,
    has_picture: bool,
    /// An assignment's.
    title: Option<String>,
    /// For putting a question to `why`. The terminals have ε and the end marker among them.
    nonterminals: Vec<String>,
    terminals: Vec<String>,
}

#[derive(Serialize)]
struct Underline {
    /// In UTF-16 units, as the editor counts.
    from: usize,
    to: usize,
    level: &'static str,
    html: String,
}

pub fn view(work: &Work, fields: &[(String, String)]) -> Shown {
    let mut shown = Shown::default();
    let mut notes = Notes::default();
    let found = shown
        .add_grammar(work, &mut notes)
        .and_then(|()| result(work, fields, &mut notes));
    let mut document = found.unwrap_or_else(|error| of_messages([error]));

    // A note about another text, such as the second grammar, stands by the result.
    let (own, others): (Vec<_>, Vec<_>) = notes_for_a_page(&notes.for_a_reader())
        .into_iter()
        .partition(|note| note.source.is_none() || is_in_editor(note, work));
    document
        .blocks
        .splice(0..0, others.into_iter().map(Block::Message));
    for block in &document.blocks {
        if let Block::Message(message) = block {
            shown.underline(message, work);
        }
    }
    // In that view the trees of a conflict are drawn only on a page.
    shown.has_picture = document.has_picture() && work.view != View::Table;
    for note in &own {
        shown.underline(note, work);
    }
    shown.notes = messages(own);
    shown.result = html::view(&document);
    shown
}

/// The command reads the grammar afresh, since how it is read depends on the command, so its notes replace `notes`.
fn result(work: &Work, fields: &[(String, String)], notes: &mut Notes) -> Result<Document> {
    if work.view == View::Practice {
        *notes = Notes::default();
        let method = work.options.practice.plain();
        return replay::run(
            work.inputs()?,
            work.typed_input(),
            method,
            &work.picks,
            &limits(),
            notes,
        );
    }
    if work.view == View::Compare && work.second.trim().is_empty() {
        let words = "Type or paste a second grammar above, to find a shortest sentence that only one of the two derives.";
        return Ok(Document {
            blocks: vec![Block::Paragraph(Phrase::plain(words))],
            ..Document::default()
        });
    }
    let request = request::of_view(work, fields, Extent::Whole(ROWS))?;
    let mut outcome = command::run(request, work.inputs()?, &limits());
    *notes = std::mem::take(&mut outcome.notes);
    document_of(outcome)
}

fn document_of(mut outcome: Outcome) -> Result<Document> {
    outcome.document(command::View {
        medium: Medium::Workbench,
        ascii: false,
        rows: ROWS,
    })
}

pub fn html_of(outcome: Outcome) -> Result<String> {
    Ok(html::view(&document_of(outcome)?))
}

fn of_messages(messages: impl IntoIterator<Item = Diagnostic>) -> Document {
    Document {
        blocks: messages.into_iter().map(Block::Message).collect(),
        ..Document::default()
    }
}

pub fn messages(messages: impl IntoIterator<Item = Diagnostic>) -> String {
    html::view(&of_messages(messages))
}

fn is_in_editor(message: &Diagnostic, work: &Work) -> bool {
    let source = message.source.as_ref();
    source.is_some_and(|source| source.name == work.name && source.text == work.grammar)
}

impl Shown {
    fn add_grammar(&mut self, work: &Work, notes: &mut Notes) -> Result<()> {
        let assigned = work.assigned()?;
        if let Some(assigned) = &assigned {
            self.title.clone_from(&assigned.assignment.title);
        }
        let subject = Subject::read(work.inputs()?, &limits(), notes)?;
        let grammar = subject.grammar();
        if assigned.as_ref().is_some_and(|assigned| {
            !assigned
                .assignment
                .tasks
                .iter()
                .any(Task::needs_the_grammar)
        }) {
            return Ok(());
        }
        let mut page = subject.page(Medium::Workbench);
        GrammarView::new(grammar).write(&mut page);
        if assigned.is_some() {
            let text = notation::print(grammar);
            let button = page.button("Put it in the editor", Deed::Replace { text });
            page.push(Block::Paragraph(button.into()));
        } else {
            page.document.blocks[0] = Block::Heading("As read".into());
        }
        self.read = html::view(&page.document);
        self.nonterminals = grammar
            .nonterminals()
            .map(|head| grammar.bare_name(head).to_owned())
            .collect();
        self.terminals = grammar
            .lookaheads()
            .map(|terminal| grammar.name(terminal).to_owned())
            .collect();
        self.terminals.push(grammar.course_epsilon.clone());
        Ok(())
    }

    fn underline(&mut self, message: &Diagnostic, work: &Work) {
        if !is_in_editor(message, work) {
            return;
        }
        let units = |offset: usize| {
            let before = work
                .grammar
                .char_indices()
                .take_while(|&(at, _)| at < offset);
            before.map(|(_, c)| c.len_utf16()).sum()
        };
        for (span, label) in &message.labels {
            let mut words = Phrase::prose(&message.message);
            if !label.is_empty() {
                words = words.text("\n").and(Phrase::prose(label));
            }
            self.underlines.push(Underline {
                from: units(span.start()),
                to: units(span.end()),
                level: message.level.name(),
                html: html::words(&words),
            });
        }
    }
}
