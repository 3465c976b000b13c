//! Nullable, FIRST and FOLLOW, and each production's predict set.

use serde::Serialize;

use super::members::{list_members, list_sets, selectable_members};
use super::page::number;
use super::rounds::RoundsView;
use super::{Medium, Name, Page, PerNonterminal, Report, selectable};
use crate::analysis::Analysis;
use crate::analysis::rounds::Style;
use crate::base::diagnostic::Result;
use crate::base::wording::count;
use crate::explain::why::SetKind;
use crate::grammar::{Grammar, Id, Nonterminal, Symbol, TerminalSet};
use crate::output::document::{Block, Column, Phrase, Piece, Role, Table};
use crate::parsing::ll::lookahead::{Lookaheads, SetsK};
use crate::parsing::ll::table;

#[derive(Serialize)]
pub struct SetsReport<'a> {
    pub sets: Sets<'a>,
}

type Strings<'a> = PerNonterminal<'a, Vec<Vec<Name<'a>>>>;

#[derive(Serialize)]
pub struct Sets<'a> {
    nullable: Vec<Name<'a>>,
    first: PerNonterminal<'a, Vec<Name<'a>>>,
    follow: PerNonterminal<'a, Vec<Name<'a>>>,
    body_first: Vec<Vec<Name<'a>>>,
    predict: Vec<Vec<Name<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    of: Option<Of<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rounds: Option<RoundsView<'a>>,
    #[serde(flatten)]
    longer: Option<Longer<'a>>,
}

/// FIRST of a string that the user asked about.
#[derive(Serialize)]
struct Of<'a> {
    symbols: Vec<Name<'a>>,
    first: Vec<Name<'a>>,
    nullable: bool,
}

/// The sets for more than one token of lookahead.
#[derive(Serialize)]
struct Longer<'a> {
    k: usize,
    first_k: Strings<'a>,
    follow_k: Strings<'a>,
}

impl<'a> Sets<'a> {
    pub fn new(analysis: &'a Analysis) -> Result<Sets<'a>> {
        let grammar = &analysis.grammar;
        let limits = &grammar.limits;
        let sets = analysis.first.sets.values().chain(analysis.follow.values());
        let members = sets.map(TerminalSet::len).sum();
        limits.listed_entries.check(members)?;
        limits.listed_entries.check(table::entry_count(analysis))?;

        let memory = &mut limits.memory_mb.byte_budget();
        let mut body_first = Vec::new();
        let mut predict = Vec::new();
        for production in grammar.productions.ids() {
            let first = analysis.first_of(grammar.body(production));
            body_first.push(list_members(grammar, &first, memory)?);
            let lookaheads = table::predict(analysis, production);
            predict.push(list_members(grammar, &lookaheads, memory)?);
        }
        let nullable = grammar
            .nonterminals()
            .filter(|&head| analysis.first.nullable[head]);
        Ok(Sets {
            nullable: Name::all(grammar, nullable),
            first: list_sets(grammar, &analysis.first.sets, memory)?,
            follow: list_sets(grammar, &analysis.follow, memory)?,
            body_first,
            predict,
            of: None,
            rounds: None,
            longer: None,
        })
    }

    pub fn add_string(&mut self, analysis: &'a Analysis, symbols: &[Symbol]) {
        let grammar = &analysis.grammar;
        self.of = Some(Of {
            symbols: Name::all(grammar, symbols.iter().copied()),
            first: Name::all(grammar, analysis.first_of(symbols).iter()),
            nullable: analysis.first.all_nullable(symbols),
        });
    }

    pub fn add_rounds(&mut self, analysis: &'a Analysis, style: Style) -> Result<()> {
        self.rounds = Some(RoundsView::new(analysis, style)?);
        Ok(())
    }

    pub fn add_lookahead(&mut self, grammar: &'a Grammar, k: usize) -> Result<()> {
        let sets = SetsK::new(grammar, k, grammar.limits.lookahead_work.budget())?;
        self.longer = Some(Longer {
            k,
            first_k: PerNonterminal::new(grammar, |head| list_strings(grammar, &sets.first[head])),
            follow_k: PerNonterminal::new(grammar, |head| {
                list_strings(grammar, &sets.follow[head])
            }),
        });
        Ok(())
    }

    /// The table of nullable, FIRST and FOLLOW.
    pub fn write(&self, page: &mut Page) {
        let columns = ["", "nullable", "FIRST", "FOLLOW"].map(Column::left);
        let mut table = Table::ruled(columns.into(), []);
        for head in page.grammar.nonterminals() {
            table.rows.push(self.row(page, head));
        }
        page.heading("Sets");
        page.push(Block::Table(table));
    }

    /// Each fact in the row points at its explanation, where the medium has those.
    fn row(&self, page: &mut Page, head: Nonterminal) -> Vec<Phrase> {
        let why_nullable = selectable::nullable(page, head);
        let mut nullable = Phrase::default();
        let (name, members) = &self.first.0[head.index()];
        let mut first = selectable_members(page, SetKind::First, head, members);
        if page.analysis.first.nullable[head] {
            nullable = Piece::new(Role::Empty, "yes")
                .with_control(why_nullable)
                .into();
            if page.look.epsilon_in_first {
                first.push(page.epsilon().with_control(why_nullable));
            }
        } else if why_nullable.is_some() {
            nullable = Piece::new(Role::Faint, "no")
                .with_control(why_nullable)
                .into();
        }
        let (_, members) = &self.follow.0[head.index()];
        let follow = selectable_members(page, SetKind::Follow, head, members);
        let mut row = vec![name.piece().into(), nullable];
        for (kind, members) in [(SetKind::First, first), (SetKind::Follow, follow)] {
            let is_empty = members.is_empty();
            let mut set = page.set(members);
            if is_empty {
                set.0[0].control = selectable::whole_set(page, kind, head);
            }
            row.push(set);
        }
        row
    }

    fn write_productions(&self, page: &mut Page) {
        let mut rows = Vec::new();
        for (id, production) in page.grammar.productions.iter() {
            let nullable = page.analysis.first.all_nullable(&production.body);
            let predict = &self.predict[id.index()];
            let predict = selectable_members(page, SetKind::Row, production.head, predict);
            rows.push(vec![
                number(id.number()),
                page.rule(id),
                first_set(page, &self.body_first[id.index()], nullable),
                page.set(predict),
            ]);
        }
        let columns = vec![
            Column::right(""),
            Column::hanging("Production"),
            Column::left("FIRST of body"),
            Column::left("Predict"),
        ];
        page.heading("Predict sets");
        page.push(Block::Table(Table::ruled(columns, rows)));
    }
}

/// The strings of a set, without the empty one.
fn list_strings<'a>(grammar: &'a Grammar, set: &Lookaheads) -> Vec<Vec<Name<'a>>> {
    let mut strings = Vec::new();
    for string in set.iter() {
        let names = Name::all(grammar, string.terminals());
        if !names.is_empty() {
            strings.push(names);
        }
    }
    strings
}

/// A FIRST set, with ε among its members if the course writes it there.
pub fn first_set(page: &Page, members: &[Name], nullable: bool) -> Phrase {
    let mut pieces: Vec<Piece> = members.iter().map(Name::piece).collect();
    if nullable && page.look.epsilon_in_first {
        pieces.push(page.epsilon());
    }
    page.set(pieces)
}

/// As [`first_set`], for members that are strings.
fn set_of_strings(page: &Page, strings: &[Vec<Name>], nullable: bool) -> Phrase {
    let mut members: Vec<Phrase> = strings.iter().map(|string| page.names(string)).collect();
    if nullable && page.look.epsilon_in_first {
        members.push(page.epsilon().into());
    }
    // Without the dots, a comma that is a terminal could not be told from one between strings.
    page.set_of(members, " · ")
}

impl Longer<'_> {
    fn write(&self, page: &mut Page) {
        let mut rows = Vec::new();
        for head in page.grammar.nonterminals() {
            let (name, first) = &self.first_k.0[head.index()];
            let (_, follow) = &self.follow_k.0[head.index()];
            rows.push(vec![
                name.piece().into(),
                set_of_strings(page, first, page.analysis.first.nullable[head]),
                set_of_strings(page, follow, false),
            ]);
        }
        let columns = vec![
            Column::left(""),
            Column::left(&format!("FIRST_{}", self.k)),
            Column::left(&format!("FOLLOW_{}", self.k)),
        ];
        page.heading(format!("Sets for {} of lookahead", count(self.k, "token")));
        page.push(Block::Table(Table::ruled(columns, rows)));
    }
}

impl Of<'_> {
    fn write(&self, page: &mut Page) {
        let string = page.names(&self.symbols);
        let first = first_set(page, &self.first, self.nullable);
        if page.look.medium == Medium::Spreadsheet {
            let nullable = Phrase::plain(if self.nullable { "yes" } else { "" });
            let columns = ["", "nullable", "FIRST"].map(Column::left);
            let row = vec![string, nullable, first];
            page.push(Block::Table(Table::ruled(columns.into(), [row])));
        } else {
            let equation = Phrase::plain("FIRST(")
                .and(string)
                .text(") = { ")
                .and(first)
                .text(" }");
            let remark = if self.nullable {
                "\nThe string is nullable."
            } else {
                "\nThe string is not nullable."
            };
            page.push(Block::Paragraph(equation.text(remark)));
        }
    }
}

impl Report for SetsReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let sets = &self.sets;
        if let Some(rounds) = &sets.rounds {
            rounds.write(page);
        }
        if sets.of.is_none() {
            sets.write(page);
            if sets.longer.is_none() {
                sets.write_productions(page);
            }
        }
        if let Some(longer) = &sets.longer {
            longer.write(page);
        }
        if let Some(of) = &sets.of {
            of.write(page);
        }
        Ok(())
    }
}
