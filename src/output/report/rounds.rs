//! The fixpoint round by round, with what is new in each round marked.

use serde::Serialize;

use super::members::{list_sets, selectable_members};
use super::page::number;
use super::{Name, Page, PerNonterminal};
use crate::analysis::Analysis;
use crate::analysis::rounds::{Style, rounds};
use crate::base::limits::Limit;
use crate::explain::why::SetKind;
use crate::grammar::{ById, Nonterminal};
use crate::output::document::{Block, Column, Matrix, MatrixCell, Phrase, Piece, Role, Table};

type Round<'a> = PerNonterminal<'a, Vec<Name<'a>>>;

#[derive(Serialize)]
pub struct RoundsView<'a> {
    nullable: Vec<Vec<Name<'a>>>,
    first: Vec<Round<'a>>,
    follow: Vec<Round<'a>>,
    #[serde(skip)]
    style: Style,
    /// After each round, whether each nonterminal is known to be nullable.
    #[serde(skip)]
    is_nullable: Vec<ById<Nonterminal, bool>>,
}

impl<'a> RoundsView<'a> {
    pub fn new(analysis: &'a Analysis, style: Style) -> Result<RoundsView<'a>, Limit> {
        let grammar = &analysis.grammar;
        let rounds = rounds(analysis, style)?;
        let memory = &mut grammar.limits.memory_mb.byte_budget();
        let mut view = RoundsView {
            nullable: Vec::new(),
            first: Vec::new(),
            follow: Vec::new(),
            style,
            is_nullable: rounds.nullable.clone(),
        };
        for is_nullable in &rounds.nullable {
            let known = grammar.nonterminals().filter(|&head| is_nullable[head]);
            view.nullable.push(Name::all(grammar, known));
        }
        for sets in &rounds.first {
            view.first.push(list_sets(grammar, sets, memory)?);
        }
        for sets in &rounds.follow {
            view.follow.push(list_sets(grammar, sets, memory)?);
        }
        Ok(view)
    }

    pub fn write(&self, page: &mut Page) {
        let mut new = Piece::new(Role::Strong, "new");
        new.marked = true;
        let introduction = Phrase::plain(
            "Each round passes over the productions in order, updating as it goes. What is ",
        )
        .and(new)
        .text(" in a round is marked, and the last round changes nothing.");
        page.push(Block::Paragraph(introduction));
        let shows_epsilon = page.look.epsilon_in_first;
        let is_together = self.style == Style::Together;
        if !(is_together && shows_epsilon) {
            self.write_nullable(page);
        }
        let epsilon = |page: &Page, round: usize, head: Nonterminal| {
            let mut epsilon = page.epsilon();
            let mut is_in = page.analysis.first.nullable[head];
            if is_together {
                is_in = self.is_nullable[round][head];
                epsilon.marked = round == 0 || !self.is_nullable[round - 1][head];
            }
            (shows_epsilon && is_in).then_some(epsilon)
        };
        write_sets(page, SetKind::First, &self.first, epsilon);
        write_sets(page, SetKind::Follow, &self.follow, |_, _, _| None);
        if is_together {
            page.say(
                "Round 1 adds what can come next within each body. The later rounds pass each \
                 head's FOLLOW set on to what can end its bodies.",
            );
        }
    }

    fn write_nullable(&self, page: &mut Page) {
        let mut rows = Vec::new();
        let mut before: &[Name] = &[];
        for (round, known) in self.nullable.iter().enumerate() {
            rows.push(vec![number(round + 1), page.set(mark_new(known, before))]);
            before = known;
        }
        let columns = vec![Column::right("Round"), Column::left("Known to be nullable")];
        page.heading("Nullable, round by round");
        page.push(Block::Table(Table::ruled(columns, rows)));
    }
}

/// A row for each nonterminal, and a column for each round. `epsilon` gives the ε of a set that shows one.
fn write_sets(
    page: &mut Page,
    kind: SetKind,
    rounds: &[Round],
    epsilon: impl Fn(&Page, usize, Nonterminal) -> Option<Piece>,
) {
    let title = if kind == SetKind::First {
        "FIRST"
    } else {
        "FOLLOW"
    };
    let mut matrix = Matrix {
        rows: Vec::new(),
        columns: Vec::new(),
        cells: Vec::new(),
        groups: Vec::new(),
        titles: ["", "Rounds", title],
    };
    for round in 1..=rounds.len() {
        matrix.columns.push(Phrase::plain(format!("Round {round}")));
    }
    for (row, head) in page.grammar.nonterminals().enumerate() {
        matrix.rows.push(page.symbol(head).into());
        let mut before: &[Name] = &[];
        for (column, round) in rounds.iter().enumerate() {
            let (_, members) = &round.0[row];
            let mut pieces = mark_new(members, before);
            // On a page that stands alone, the table of sets has these reasons already.
            if page.has_engine() {
                let selectable = selectable_members(page, kind, head, members);
                for (piece, twin) in pieces.iter_mut().zip(selectable) {
                    piece.control = twin.control;
                }
            }
            pieces.extend(epsilon(page, column, head));
            matrix
                .cells
                .push(MatrixCell::new(row, column, page.set(pieces)));
            before = members;
        }
    }
    page.heading(format!("{title}, round by round"));
    page.push(Block::Matrix(matrix));
}

/// The members of `now`, with those that are not in `before` marked. Both are in order, and `now` holds all of
/// `before`.
fn mark_new(now: &[Name], mut before: &[Name]) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for member in now {
        let mut piece = member.piece();
        match before {
            [old, later @ ..] if old.symbol == member.symbol => before = later,
            _ => piece.marked = true,
        }
        pieces.push(piece);
    }
    pieces
}
