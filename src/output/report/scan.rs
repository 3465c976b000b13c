//! An input's tokens, and the scanner's transition table.

use indexmap::IndexMap;
use serde::Serialize;

use super::page::number;
use super::{Name, Page, Report};
use crate::base::diagnostic::Result;
use crate::base::source::Source;
use crate::base::wording::{clipped, count};
use crate::grammar::Grammar;
use crate::output::document::{
    Block, Column, Graph, GraphNode, Matrix, MatrixCell, Phrase, Piece, Role, Table,
};
use crate::parsing::{InputError, Scanned};
use crate::scanner::{Dfa, Scanner, label};

/// A state with its edges takes about as much of a drawing as this many nodes of a tree.
const NODES_PER_STATE: usize = 20;

#[derive(Serialize)]
pub struct TokenView<'a> {
    /// `None` for text that is no token.
    pub terminal: Option<Name<'a>>,
    pub text: &'a str,
    line: usize,
    column: usize,
}

impl<'a> TokenView<'a> {
    pub fn all(
        grammar: &'a Grammar,
        scanner: &Scanner,
        input: &'a Source,
        most: usize,
    ) -> Vec<TokenView<'a>> {
        let mut locate = input.locator();
        let view = |token: crate::scanner::Token| {
            let (line, column) = locate(token.span.start());
            let terminal =
                (token.terminal != scanner.invalid()).then(|| Name::of(grammar, token.terminal));
            TokenView {
                terminal,
                text: input.slice(token.span),
                line,
                column,
            }
        };
        scanner.tokens(&input.text).take(most).map(view).collect()
    }

    pub fn piece(&self) -> Piece {
        self.terminal.map_or_else(
            || Piece::new(Role::Bad, clipped(self.text, 24)),
            |name| name.piece(),
        )
    }
}

#[derive(Serialize)]
pub struct InputErrorView<'a> {
    kind: &'static str,
    position: usize,
    line: Option<usize>,
    column: Option<usize>,
    found: String,
    expected: Vec<Name<'a>>,
    message: String,
}

impl<'a> InputErrorView<'a> {
    pub fn new(grammar: &'a Grammar, error: &InputError) -> InputErrorView<'a> {
        InputErrorView {
            kind: if error.lexical { "lexical" } else { "syntax" },
            position: error.position,
            line: error.diagnostic.line(),
            column: error.diagnostic.column(),
            found: error.found.clone(),
            expected: Name::all(grammar, error.expected.iter()),
            message: error.diagnostic.full_text(),
        }
    }
}

#[derive(Serialize)]
pub struct ScanReport<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scan: Option<TokenList<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dfa: Option<DfaView<'a>>,
}

#[derive(Serialize)]
pub struct TokenList<'a> {
    tokens: Vec<TokenView<'a>>,
    errors: Vec<InputErrorView<'a>>,
    #[serde(skip)]
    scanned: &'a Scanned,
}

impl<'a> TokenList<'a> {
    /// Lists the first `most` tokens.
    pub fn new(
        grammar: &'a Grammar,
        scanner: &Scanner,
        input: &'a Source,
        scanned: &'a Scanned,
        most: usize,
    ) -> Result<TokenList<'a>> {
        grammar
            .limits
            .stored_tokens
            .check(scanned.tokens.min(most))?;
        let with_errors = most.saturating_add(scanned.errors.len());
        let mut tokens = TokenView::all(grammar, scanner, input, with_errors);
        tokens.retain(|token| token.terminal.is_some());
        tokens.truncate(most);
        let view = |error| InputErrorView::new(grammar, error);
        Ok(TokenList {
            tokens,
            errors: scanned.errors.iter().map(view).collect(),
            scanned,
        })
    }

    fn write(&self, page: &mut Page) {
        let row = |(index, token): (usize, &TokenView)| {
            let place = Phrase::of(Role::Faint, format!("{}:{}", token.line, token.column));
            vec![
                number(index + 1),
                token.piece().into(),
                Phrase::plain(clipped(token.text, 200).replace('\n', "\\n")),
                place,
            ]
        };
        let columns = vec![
            Column::right(""),
            Column::left("Terminal"),
            Column::left("Text"),
            Column::left("Line:column"),
        ];
        page.heading("Tokens");
        page.push(Block::Table(Table::ruled(
            columns,
            self.tokens.iter().enumerate().map(row),
        )));
        if self.scanned.tokens > self.tokens.len() {
            page.say_the_rest_is_left_out(&count(self.scanned.tokens - self.tokens.len(), "token"));
        }
        for error in &self.scanned.errors {
            page.push(Block::Message(error.diagnostic.clone()));
        }
        let errors = if self.errors.is_empty() {
            ".".into()
        } else {
            format!(", and {}.", count(self.errors.len(), "lexical error"))
        };
        page.verdict(
            self.errors.is_empty(),
            count(self.scanned.tokens, "token"),
            errors,
        );
    }
}

#[derive(Serialize)]
pub struct DfaView<'a> {
    start: usize,
    classes: Vec<String>,
    states: Vec<StateView<'a>>,
    #[serde(skip)]
    dfa: &'a Dfa,
}

#[derive(Serialize)]
struct StateView<'a> {
    accepts: Option<&'a str>,
    next: Vec<Option<usize>>,
}

impl<'a> DfaView<'a> {
    pub fn new(grammar: &'a Grammar, dfa: &'a Dfa) -> Result<DfaView<'a>> {
        grammar
            .limits
            .listed_entries
            .check_product(dfa.accepts.len(), dfa.classes.len())?;
        let state = |state: usize| StateView {
            accepts: dfa.accepts[state].map(|accept| {
                accept
                    .terminal
                    .map_or("%skip", |terminal| grammar.name(terminal))
            }),
            next: (0..dfa.classes.len())
                .map(|class| dfa.next(state, class))
                .collect(),
        };
        Ok(DfaView {
            start: 0,
            classes: dfa.classes.iter().map(|class| label(class)).collect(),
            states: (0..dfa.accepts.len()).map(state).collect(),
            dfa,
        })
    }

    /// One edge for each pair of states, labelled with all of its characters.
    fn edges(&self) -> Vec<(usize, usize, String)> {
        let mut edges: IndexMap<(usize, usize), Vec<(u32, u32)>> = IndexMap::new();
        for (from, state) in self.states.iter().enumerate() {
            for (to, class) in state
                .next
                .iter()
                .zip(&self.dfa.classes)
                .filter_map(|(to, class)| Some(((*to)?, class)))
            {
                edges.entry((from, to)).or_default().extend(class);
            }
        }
        edges
            .into_iter()
            .map(|((from, to), ranges)| (from, to, label(&ranges)))
            .collect()
    }

    fn write(&self, page: &mut Page) {
        let name = |(index, state): (usize, &StateView)| {
            let accepts = state
                .accepts
                .map(|name| Phrase::plain(" ").then(Role::Terminal, clipped(name, 40)))
                .unwrap_or_default();
            Phrase::of(Role::Strong, index.to_string()).and(accepts)
        };
        let cell = |row, column, next: usize| {
            MatrixCell::new(row, column, Phrase::plain(next.to_string()))
        };
        let moves = self.states.iter().enumerate().flat_map(|(row, state)| {
            state
                .next
                .iter()
                .enumerate()
                .filter_map(move |(column, next)| Some((row, column, (*next)?)))
        });
        page.heading("Transition table");
        page.push(Block::Matrix(Matrix {
            rows: self.states.iter().enumerate().map(name).collect(),
            columns: self
                .classes
                .iter()
                .map(|class| Phrase::of(Role::Terminal, class))
                .collect(),
            cells: moves
                .map(|(row, column, next)| cell(row, column, next))
                .collect(),
            groups: Vec::new(),
            titles: ["State", "On", "Go to"],
        }));
        page.say(format!(
            "{} over {} character {}. The start is 0, and a name marks a state that \
                 accepts. Where there is no move, the scanner takes the last token that it \
                 passed.",
            count(self.states.len(), "state"),
            self.classes.len(),
            crate::base::wording::agree(self.classes.len(), "class", "classes"),
        ));
        if self.states.len() <= page.grammar.limits.drawn_nodes.most / NODES_PER_STATE {
            page.push(Block::Graph(Graph {
                nodes: self
                    .states
                    .iter()
                    .enumerate()
                    .map(|(number, state)| GraphNode::numbered(number, state.accepts))
                    .collect(),
                edges: self
                    .edges()
                    .into_iter()
                    .map(|(from, to, label)| (from, to, Piece::new(Role::Plain, label)))
                    .collect(),
            }));
        }
    }
}

impl Report for ScanReport<'_> {
    fn write(&self, page: &mut Page) -> Result<()> {
        if let Some(dfa) = &self.dfa {
            dfa.write(page);
        }
        let dfa_blocks = page.document.blocks.len();
        if let Some(scan) = &self.scan {
            scan.write(page);
            // On the web page the tokens belong under the input, as it is typed. The verdict stays last.
            if page.has_engine() {
                let verdict = page.document.blocks.len() - 1;
                page.document.blocks[..verdict].rotate_left(dfa_blocks);
            }
        }
        Ok(())
    }
}
