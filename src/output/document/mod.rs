//! What a command has to say, in no particular format. This knows nothing of grammars.

mod block;
mod control;
mod graph;
mod matrix;
mod phrase;
mod player;
mod rows;
mod table;
mod tree;
mod triangle;

pub use block::{Block, Document};
pub use control::{Control, Field, Shape};
pub use graph::{Graph, GraphLine, GraphNode};
pub use matrix::{Matrix, MatrixCell};
pub use phrase::{Phrase, Piece, Role};
pub use player::{Cue, Player};
pub use rows::Rows;
pub use table::{Align, Column, Fit, Group, Table};
pub use tree::{Tree, TreeNode};
pub use triangle::Triangle;
