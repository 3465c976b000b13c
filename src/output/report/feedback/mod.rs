//! The English of what is amiss with an answer: in full, or as hints.

mod cyk;
mod items;
mod lr;
mod rewrite;
mod steps;
mod writer;

pub use writer::{Detail, Feedback};
