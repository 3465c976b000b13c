//! What CSV and a workbook share: a document as cells of plain text.

use super::plain::visible;
use super::wrap;
use crate::base::diagnostic::Diagnostic;
use crate::output::document::{Block, Column, Phrase, Role, Table, Tree};

pub fn is_data(block: &Block) -> bool {
    matches!(
        block,
        Block::Table(_) | Block::Matrix(_) | Block::Triangle(_) | Block::Trees(_)
    )
}

pub fn text(phrase: &Phrase) -> String {
    let mut lines = Vec::new();
    for mut line in wrap::lines(phrase) {
        for piece in &mut line.0 {
            if piece.role == Role::Indent {
                piece.text = piece.text.replace('│', ".").into();
            }
        }
        line.bracket_marks();
        lines.push(visible(&line.to_string()).into_owned());
    }
    lines.join("\n")
}

/// Its level, and all that it says on one line.
pub fn message(diagnostic: &Diagnostic) -> [String; 2] {
    let one_line = diagnostic.full_text().replace(['\n', '\t'], " ");
    [
        diagnostic.level.name().into(),
        visible(&one_line).into_owned(),
    ]
}

/// A row for each node, in preorder.
pub fn tree_table(trees: &[Tree]) -> Table {
    let mut table = Table::ruled(vec![Column::right("depth"), Column::left("node")], []);
    for tree in trees {
        for (node, depth) in tree.nodes.iter().zip(tree.depths()) {
            table
                .rows
                .push(vec![Phrase::plain(depth.to_string()), node.label.clone()]);
        }
    }
    table
}
