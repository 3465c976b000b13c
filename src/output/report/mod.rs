//! Each command's result, as the struct that JSON serialises and the document that is built from it.

pub mod check;
mod comments;
pub mod compare;
mod conflict_messages;
mod conflict_view;
pub mod derive;
pub mod dfa;
mod envelope;
pub mod exercise;
pub mod feedback;
pub mod fix;
mod fix_remarks;
mod fix_stages;
mod fix_steps;
mod fix_summary;
pub mod form;
pub mod grade;
pub mod grammar;
pub mod hand_out;
mod hints;
mod look;
pub mod lr;
mod lr_words;
mod members;
mod name;
mod page;
pub mod parse;
pub mod practice;
pub mod practice_lr;
mod prompts;
mod reasons;
mod remedy;
mod rounds;
pub mod scan;
mod selectable;
pub mod sentences;
pub mod sets;
pub mod sheet;
pub mod table;
pub mod texts;
pub mod values;
pub mod whole;
pub mod why;
mod witness;
mod witness_trees;

use serde::Serialize;

pub use envelope::{Envelope, Failed};
pub use look::{Look, LrStack, Medium};
use name::{Name, PerNonterminal};
pub use page::Page;

use crate::base::diagnostic::Result;

pub trait Report: Serialize {
    fn write(&self, page: &mut Page) -> Result<()>;
}
