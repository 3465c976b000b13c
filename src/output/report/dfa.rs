//! The scanner's DFA, as a transition table and a drawing.

use indexmap::IndexMap;
use serde::Serialize;

use super::Page;
use crate::base::diagnostic::Result;
use crate::base::wording::{agree, clipped, count};
use crate::grammar::Grammar;
use crate::output::document::{Block, Graph, GraphNode, Matrix, MatrixCell, Phrase, Piece, Role};
use crate::scanner::{Dfa, label};

/// A state with its edges takes about as much of a drawing as this many nodes of a tree.
const NODES_PER_STATE: usize = 20;
/// One long name would widen the whole first column, so it is cut to this many characters.
const NAME_SHOWN: usize = 40;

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
        let listed = grammar.limits.listed_entries;
        listed.check_product(dfa.accepts.len(), dfa.classes.len())?;
        let mut states = Vec::new();
        for (state, accept) in dfa.accepts.iter().enumerate() {
            let accepts = accept.map(|accept| match accept.terminal {
                Some(terminal) => grammar.name(terminal),
                None => "%skip",
            });
            let classes = 0..dfa.classes.len();
            let next = classes.map(|class| dfa.next(state, class)).collect();
            states.push(StateView { accepts, next });
        }
        Ok(DfaView {
            start: 0,
            classes: dfa.classes.iter().map(|class| label(class)).collect(),
            states,
            dfa,
        })
    }

    pub fn write(&self, page: &mut Page) {
        page.heading("Transition table");
        page.push(Block::Matrix(self.matrix()));
        page.say(format!(
            "{} over {} character {}. The start is 0, and a name marks a state that accepts. \
             Where there is no move, the scanner takes the last token that it passed.",
            count(self.states.len(), "state"),
            self.classes.len(),
            agree(self.classes.len(), "class", "classes"),
        ));
        if self.states.len() <= page.grammar.limits.drawn_nodes.most / NODES_PER_STATE {
            page.push(Block::Graph(self.graph()));
        }
    }

    fn matrix(&self) -> Matrix {
        let mut rows = Vec::new();
        let mut cells = Vec::new();
        for (row, state) in self.states.iter().enumerate() {
            let mut name = Phrase::of(Role::Strong, row.to_string());
            if let Some(token) = state.accepts {
                name = name
                    .text(" ")
                    .then(Role::Terminal, clipped(token, NAME_SHOWN));
            }
            rows.push(name);
            for (column, next) in state.next.iter().enumerate() {
                if let Some(next) = next {
                    let target = Phrase::plain(next.to_string());
                    cells.push(MatrixCell::new(row, column, target));
                }
            }
        }
        let title = |class| Phrase::of(Role::Terminal, class);
        Matrix {
            rows,
            columns: self.classes.iter().map(title).collect(),
            cells,
            groups: Vec::new(),
            titles: ["State", "On", "Go to"],
        }
    }

    /// It has one edge for each pair of states, labelled with all of that edge's characters.
    fn graph(&self) -> Graph {
        let mut nodes = Vec::new();
        let mut characters: IndexMap<(usize, usize), Vec<(u32, u32)>> = IndexMap::new();
        for (from, state) in self.states.iter().enumerate() {
            nodes.push(GraphNode::numbered(from, state.accepts));
            for (&next, class) in state.next.iter().zip(&self.dfa.classes) {
                if let Some(to) = next {
                    characters.entry((from, to)).or_default().extend(class);
                }
            }
        }
        let mut edges = Vec::new();
        for ((from, to), ranges) in characters {
            edges.push((from, to, Piece::new(Role::Plain, label(&ranges))));
        }
        Graph { nodes, edges }
    }
}
