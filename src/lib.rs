//! FIRST and FOLLOW, LL(1) and LR tables, parse trees, repair and marking, for a grammar as a student typed it.
//!
//! ```
//! let grammar = firstfollow::Grammar::read("S -> ( S ) S | ε")?;
//! assert!(grammar.is_ll1());
//! assert_eq!(grammar.follow("S"), Some(vec![")", "$"]));
//! assert_eq!(grammar.parse("()")?, [1, 2, 2]);
//! # Ok::<(), firstfollow::Error>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Read a grammar | [`Grammar::read`], or [`Grammar::read_with`] and [`Options`] |
//! | Get its sets and LL(1) table | [`Grammar::first`], [`Grammar::follow`], [`Grammar::cell`], [`Grammar::conflicts`] |
//! | Parse an input | [`Grammar::tree`] |
//! | Build an LR table | [`Grammar::lr_table`] |
//! | Find its classes, or an ambiguous sentence | [`Grammar::classes`] |
//! | Rewrite it | [`Grammar::repair`], [`Grammar::transform`] |
//! | Mark answers | [`Grammar::mark`], [`Assignment`] |
//!
//! # Glossary
//!
//! - A **production** is one alternative, `A → α`, with its **head** A and its **body** α. They are numbered from 1.
//!   A **rule** is what the user wrote: a head and its alternatives.
//! - A **helper** is a nonterminal that stands for an EBNF bracket.
//! - The **end marker**, usually `$`, follows every input. A **lookahead** is a terminal or the end marker.
//! - A production's **predict set** holds the lookaheads that select it. A **cell** of the table holds the
//!   productions that one nonterminal has for one lookahead, and has a **conflict** if it holds several.
//! - A **derivation** is a list of production numbers, and is leftmost unless it says otherwise.

// Much of the crate serves only the program: its manual, its dialogues and a teacher's files.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod backend;
mod base;
#[cfg(feature = "cli")]
mod cli;
mod command;
mod course;
mod explain;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzz;
mod grammar;
mod notation;
mod output;
mod parsing;
mod scanner;
#[cfg(test)]
mod testing;
mod transform;
mod web;

pub use api::*;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run;
#[doc(hidden)]
pub use web::answer;

/// Runs the examples on the library's page of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
