//! Explains an LR table: its conflicts, its cells, and which classes a grammar is in.
//!
//! A conflict gets an `origin` (the method or the grammar), `examples` and, where the grammar is ambiguous, a witness
//! from `ambiguity`. `conflicts` gathers those, and `remedy` says what to do. The searches walk the `state_graph`.

mod ambiguity;
mod cell;
mod classes;
mod conflicts;
mod contest;
mod examples;
mod origin;
mod remedy;
mod state_graph;

pub use cell::{CellExplainer, CellReason, CellWhy, Ground};
pub use classes::{Ambiguity, Classes, Membership, accepts_early, classify, proving_class};
pub use conflicts::{ConflictExplainer, Explained};
pub use contest::{Contest, contests};
pub use examples::Example;
pub use origin::Origin;
pub use remedy::{Remedy, is_mid_rule_action, remedy};
pub use state_graph::prefix;

#[cfg(test)]
mod tests;
