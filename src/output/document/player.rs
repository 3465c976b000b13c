//! What an interactive format needs beside a trace's table.

use std::ops::Range;

use super::{Phrase, Piece, Tree};

/// What a format needs in order to play a trace row by row. Its cells and states are those of the next matrix and the
/// next graph in the document, or of the first if none follows.
pub struct Player {
    pub input: Vec<Piece>,
    /// One for each row.
    pub cues: Vec<Cue>,
    /// A node is hidden until a cue reveals it, so a forest is a tree whose root no cue reveals.
    pub tree: Option<Tree>,
    /// What the cues' stacks are called.
    pub stack_title: &'static str,
    /// Whether the stack grows to the right.
    pub top_last: bool,
}

/// What one step shows. A cell is a row and a column.
#[derive(Default)]
pub struct Cue {
    /// How many tokens are done with.
    pub read: usize,
    pub tokens: Range<usize>,
    /// Top first.
    pub stack: Vec<Phrase>,
    /// How many entries at the top of the stack are lit.
    pub in_hand: usize,
    /// The cells that are lit. The view follows the first.
    pub cells: Vec<(usize, usize)>,
    /// The cells that are outlined, because the step draws on them.
    pub sources: Vec<(usize, usize)>,
    /// The earlier rows of the trace that are outlined, for the same reason.
    pub rows: Vec<usize>,
    /// The cells that look blank before this step.
    pub fills: Vec<(usize, usize)>,
    /// The graph node that is lit, and the edge that the step takes, by its two ends.
    pub state: Option<usize>,
    pub edge: Option<(usize, usize)>,
    /// The tree nodes that are lit. The view follows the first.
    pub nodes: Vec<usize>,
    /// The tree nodes that are hidden before this step.
    pub reveals: Vec<usize>,
}
