//! Fresh exercises: grammars are composed from idioms until one is of the kind that was asked for.
//!
//! ```text
//! seed ─ random ─→ a theme ─ compose ─→ rules ─ suitability ─→ a grammar ─ input, questions ─→ Exercise
//! ```

mod compose;
mod input;
mod kind;
mod questions;
mod random;
mod suitability;
#[cfg(test)]
mod tests;
mod themes;
mod trap_themes;

pub use kind::{Kind, Size};

use super::assignment::Task;
use compose::Idioms;
use random::Random;

/// A theme gets this many tries in a row, so that one which seldom fits is not crowded out by the others.
const TRIES_FOR_A_THEME: usize = 40;

pub struct Exercise {
    pub kind: Kind,
    pub size: Size,
    pub seed: String,
    /// The grammar, one rule to a line.
    pub rules: String,
    /// A sentence, with spaces between its tokens.
    pub input: String,
    pub tasks: Vec<Task>,
}

/// Every kind and size has themes that often fit, so the search ends after a few of them.
pub fn generate(kind: Kind, size: Size, seed: &str) -> Exercise {
    let mut random = Random::new(&format!("{} {} {seed}", kind.name(), size.name()));
    // Left recursion is the plainest conflict, and would otherwise be in nearly every grammar that has one.
    let allows_left_recursion = kind != Kind::NotLl1 || random.below(3) == 0;
    loop {
        let idioms = Idioms::of(random.pick(kind.themes()));
        for _ in 0..TRIES_FOR_A_THEME {
            let draft = idioms.compose(&mut random);
            let Some(analysis) = suitability::read(&draft, kind, size) else {
                continue;
            };
            if !allows_left_recursion && suitability::is_left_recursive(&analysis) {
                continue;
            }
            let lengths = size.tokens(kind);
            if suitability::is_of_kind(&analysis, kind, size) == Ok(true)
                && let Some(input) = input::choose(&analysis.grammar, lengths, &mut random)
            {
                return Exercise {
                    kind,
                    size,
                    seed: seed.to_owned(),
                    rules: draft.text(),
                    tasks: questions::tasks(kind, &input),
                    input,
                };
            }
        }
    }
}
