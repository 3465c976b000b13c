//! A document is a list of blocks.

use super::{Control, Graph, Matrix, Phrase, Table, Tree, Triangle};
use crate::base::diagnostic::Diagnostic;

#[derive(Default)]
pub struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
    /// What the `control` of a piece or of a matrix's cell points at.
    pub controls: Vec<Control>,
    /// Doubts about the reading. A page is passed on without the terminal that shows them, so it opens with these.
    pub notes: Vec<Diagnostic>,
}

impl Document {
    pub fn has_picture(&self) -> bool {
        let is_picture = |block: &Block| matches!(block, Block::Trees(_) | Block::Graph(_));
        self.blocks.iter().any(is_picture)
    }
}

pub enum Block {
    Heading(String),
    Paragraph(Phrase),
    /// A numbered list.
    Steps(Vec<Phrase>),
    /// The answer in a sentence or two, and whether it is a yes.
    Verdict(bool, Phrase),
    Table(Table),
    Matrix(Matrix),
    Triangle(Triangle),
    Message(Diagnostic),
    /// Side by side, where they fit.
    Trees(Vec<Tree>),
    /// A picture of what a table beside it says, so a format without pictures may leave it out.
    Graph(Graph),
    /// A file's contents, which text output gives exactly. `comments` go first, each behind a `#`.
    Code {
        comments: Vec<String>,
        text: String,
    },
}
