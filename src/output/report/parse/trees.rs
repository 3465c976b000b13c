//! Parse trees, for JSON and for drawing.

use serde::Serialize;

use crate::base::advice::Advice;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::wording::{clipped, count};
use crate::grammar::{Grammar, Node, Tree};
use crate::output::document::{self, Phrase, Role, TreeNode};
use crate::output::report::page::as_json;
use crate::output::report::scan::TokenView;
use crate::output::report::{Name, Page};

/// The most characters of a token's text in a leaf.
const TEXT_SHOWN: usize = 30;

#[derive(Serialize)]
#[serde(transparent)]
pub struct TreeView<'a> {
    nodes: Vec<NodeView<'a>>,
    #[serde(skip)]
    tree: Tree,
}

#[derive(Serialize)]
struct NodeView<'a> {
    symbol: Name<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'a str>,
    children: Vec<usize>,
}

impl<'a> TreeView<'a> {
    pub fn new(grammar: &'a Grammar, tree: Tree, tokens: &[TokenView<'a>]) -> TreeView<'a> {
        let view = |node: &Node| NodeView {
            symbol: Name::of(grammar, node.symbol),
            text: node
                .symbol
                .terminal()
                .and(tokens.get(node.position))
                .map(|token| token.text),
            children: node.children.clone(),
        };
        TreeView {
            nodes: tree.nodes.iter().map(view).collect(),
            tree,
        }
    }

    pub fn drawing(&self, page: &Page) -> Result<document::Tree> {
        drawing(page, &self.tree, |node| self.nodes[node].text)
    }
}

/// A tree with its ε leaves. `lexeme` gives a leaf's text, which is shown where it is not just the terminal's name.
pub fn drawing<'t>(
    page: &Page,
    tree: &Tree,
    lexeme: impl Fn(usize) -> Option<&'t str>,
) -> Result<document::Tree> {
    let grammar = page.grammar;
    if let Err(limit) = grammar.limits.drawn_nodes.check(tree.nodes.len()) {
        let message = format!(
            "this tree has {}, past {limit}",
            count(tree.nodes.len(), "node")
        );
        let help = Advice::of("use a shorter input, or ", as_json());
        return Err(Diagnostic::error(Code::Limit, message).help(help));
    }
    let is_empty = |node: &Node| {
        node.production
            .is_some_and(|production| grammar.body(production).is_empty())
    };
    // Each ε comes straight after its parent, and moves the later nodes along.
    let mut places = Vec::new();
    let mut next = 0;
    for node in &tree.nodes {
        places.push(next);
        next += if is_empty(node) { 2 } else { 1 };
    }

    let mut nodes = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        let mut label = Phrase::from(page.symbol(node.symbol));
        if let Some(text) = lexeme(index)
            && text != grammar.name(node.symbol)
        {
            label = label.then(Role::Faint, format!(":{}", clipped(text, TEXT_SHOWN)));
        }
        if is_empty(node) {
            nodes.push(TreeNode {
                label,
                children: vec![places[index] + 1],
            });
            nodes.push(TreeNode {
                label: page.epsilon().into(),
                children: Vec::new(),
            });
        } else {
            let children = node.children.iter().map(|&child| places[child]).collect();
            nodes.push(TreeNode { label, children });
        }
    }
    Ok(document::Tree { nodes })
}
