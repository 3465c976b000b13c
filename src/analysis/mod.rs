//! What can be computed from a grammar alone, and is shared by every parsing method.

mod dijkstra;
mod facts;
mod first;
mod follow;
pub mod graph;
pub mod language;
pub mod lint;
mod recursion;
pub mod rounds;
mod shortest;
pub mod strings;
mod tarjan;
mod useful;

pub use dijkstra::settle;
pub use facts::Analysis;
pub use first::First;
pub use recursion::{LeftRecursion, cycles};
pub use shortest::{Derivation, Shortest};
pub use useful::{productive, reachable};

#[cfg(test)]
mod tests;
