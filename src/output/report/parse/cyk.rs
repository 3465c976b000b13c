//! CYK: the grammar that it goes by, the triangle, and how each nonterminal got into its cell.

use super::cyk_view::{CykView, names_in};
use super::view::ParseView;
use crate::base::advice::{Advice, Deed, Offer};
use crate::base::wording::grouped;
use crate::grammar::{Grammar, ProductionId};
use crate::output::document::{self, Block, Column, Cue, Phrase, Role, Table};
use crate::output::report::page::{as_json, number, shortened};
use crate::output::report::{Medium, Name, Page};
use crate::parsing::trace::{CykAction, Step};

/// A longer input's triangle has hundreds of cells, and fits on no page.
const MOST_TOKENS_DRAWN: usize = 30;
/// A step shows this many tokens of each part of its stretch.
const TOKENS_SHOWN: usize = 16;

impl CykView<'_> {
    /// The grammar, if it is not the user's own, and the triangle.
    pub fn write(&self, view: &ParseView, page: &mut Page) {
        if self.triangle.cnf.is_converted {
            page.heading("The grammar in Chomsky normal form");
            page.push(self.grammar.listing(page));
            let typed = format!("run `{} --only cnf`", page.command("fix"));
            let offer = Offer::new(typed, "convert the grammar", Deed::NormalForm);
            page.say(Advice::of("CYK needs this form. For its stages, ", offer).then("."));
        }
        let size = self.triangle.size();
        if size == 0 {
            let grammar = &self.triangle.cnf.grammar;
            let start = Name::of(grammar, grammar.start).piece();
            let rule = Phrase::from(start).text(" → ").and(page.epsilon());
            let opening =
                "The empty input has no triangle. It is a sentence only if the grammar has ";
            page.push(Block::Paragraph(Phrase::plain(opening).and(rule).text(".")));
            return;
        }
        page.heading("CYK triangle");
        if size > MOST_TOKENS_DRAWN {
            let words = format!(
                "It is drawn for up to {MOST_TOKENS_DRAWN} tokens, and this input has {}. ",
                grouped(size)
            );
            page.say(Advice::of(words, as_json()).then(" has every cell."));
            return;
        }
        let mut rows = Vec::new();
        for length in (1..=size).rev() {
            let cell = |start| {
                page.set(
                    names_in(self.triangle, start, length)
                        .iter()
                        .map(Name::piece),
                )
            };
            rows.push((0..=size - length).map(cell).collect());
        }
        let tokens = (0..size)
            .map(|position| view.token(page, position).into())
            .collect();
        page.push(Block::Triangle(document::Triangle { rows, tokens }));
        if page.look.medium != Medium::Spreadsheet {
            page.say(
                "The cell in column i and row n holds the nonterminals that derive the n tokens \
                 from token i on.",
            );
        }
    }

    pub fn has_cells(&self) -> bool {
        self.triangle.size() > 0
    }

    /// A row for each step.
    pub fn table(&self, view: &ParseView, page: &Page, steps: &[Step<CykAction>]) -> Table {
        let grammar = &self.triangle.cnf.grammar;
        let mut rows = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            let start = step.position;
            let (length, tokens, action) = match step.action {
                CykAction::Add {
                    length,
                    production,
                    split,
                } => {
                    let mut tokens = stretch(view, page, start, split);
                    if split < length {
                        let right = stretch(view, page, start + split, length - split);
                        tokens = tokens.then(Role::Faint, " · ").and(right);
                    }
                    (length, tokens, rule(page, grammar, production))
                }
                CykAction::Accept | CykAction::Reject => {
                    let size = self.triangle.size();
                    let ending = self.ending(step.action == CykAction::Accept);
                    (size, stretch(view, page, 0, size), ending)
                }
            };
            let plain = |number: usize| Phrase::plain(number.to_string());
            rows.push(vec![
                number(index + 1),
                plain(length),
                plain(start + 1),
                tokens,
                action,
            ]);
        }
        let columns = vec![
            Column::right(""),
            Column::right("Row"),
            Column::right("Column"),
            Column::hanging("Tokens, as split"),
            Column::hanging("Production"),
        ];
        Table::ruled(columns, rows)
    }

    /// What the player lights at each step, if the triangle is drawn.
    pub fn cues(&self, steps: &[Step<CykAction>]) -> Option<Vec<Cue>> {
        let size = self.triangle.size();
        if size == 0 || size > MOST_TOKENS_DRAWN {
            return None;
        }
        // The top row is the first.
        let place = |start: usize, length: usize| (size - length, start);
        let rows = (1..=size).map(|length| (0..=size - length).map(move |start| (length, start)));
        let mut unfilled = rows.flatten().peekable();
        let mut cues = Vec::new();
        for step in steps {
            let start = step.position;
            let (length, split) = match step.action {
                CykAction::Add { length, split, .. } => (length, split),
                CykAction::Accept | CykAction::Reject => (size, size),
            };
            let mut cue = Cue {
                tokens: start..start + length,
                cells: vec![place(start, length)],
                ..Cue::default()
            };
            if split < length {
                cue.sources = vec![place(start, split), place(start + split, length - split)];
            }
            // An empty cell has no step, and appears with the next cell that has.
            while let Some((row, column)) = unfilled.next_if(|&cell| cell <= (length, start)) {
                cue.fills.push(place(column, row));
            }
            cues.push(cue);
        }
        Some(cues)
    }

    fn ending(&self, is_accepted: bool) -> Phrase {
        let grammar = &self.triangle.cnf.grammar;
        let start = Name::of(grammar, grammar.start).piece();
        if is_accepted {
            let opening = Phrase::of(Role::Good, "accept").text(": ");
            opening.and(start).text(" is in the top cell")
        } else {
            let opening = Phrase::of(Role::Bad, "reject").text(": ");
            opening.and(start).text(" is not in the top cell")
        }
    }
}

fn stretch(view: &ParseView, page: &Page, start: usize, length: usize) -> Phrase {
    let tokens = (start..start + length).map(|position| view.token(page, position));
    page.string(shortened(tokens, TOKENS_SHOWN))
}

fn rule(page: &Page, cnf: &Grammar, production: ProductionId) -> Phrase {
    let head = Name::of(cnf, cnf.head(production)).piece();
    let body = Name::all(cnf, cnf.body(production).iter().copied());
    Phrase::from(head).text(" → ").and(page.names(&body))
}
