//! Grammar to grammar: the textbook's repairs, none of which changes the language.
//!
//! Each repair is a function that rewrites a `rules::Rules` and records its steps there. `pass` runs the ones that
//! the user names, `search` combines them in search of an LL(1) grammar, and `fix` checks the result of either.
//! `normal` has the normal forms.

mod cost;
mod epsilon;
mod factor;
mod fix;
mod layers;
mod left_recursion;
mod normal;
mod operators;
mod order;
mod pass;
mod rebuild;
mod rules;
mod search;
mod step;
mod substitute;
mod unit;
mod useless;

pub use fix::{Fixed, Lost, Refusal, fix, fix_up_to_a_limit, fix_without_epsilon, in_cnf};
pub use normal::{Form, is_cnf, is_gnf};
pub use pass::Pass;
pub use step::{Change, Layering, Names, Purpose, Stage, Step, Task, WrittenRule};

#[cfg(test)]
mod tests;
