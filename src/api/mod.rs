//! The library's public face. Whatever is here is promised, so no type of another folder shows through it.
//!
//! `grammar` has the type that everything starts from. Each of the other files adds one job to it.

mod classes;
mod grammar;
mod ids;
mod lr;
mod marking;
mod marks;
mod message;
mod options;
mod repair;
mod symbols;
mod tree;

pub use classes::{Ambiguity, Class, Classes, Witness};
pub use grammar::{Conflict, Grammar, Production};
pub use ids::{Nonterminal, ProductionId, State, Symbol, Terminal};
pub use lr::{Action, Item, LrConflict, LrMethod, LrTable, Settled};
pub use marking::{Assignment, Submission};
pub use marks::{Answer, Mark, Marks, Points, Question};
pub use message::{Code, Error, Note, Place};
pub use options::{Markup, Options};
pub use repair::{Pass, Repair, Step, StepKind};
pub use tree::{Method, Node, Tree};
