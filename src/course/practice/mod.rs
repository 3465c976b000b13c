//! Practice: a parser runs, and the student makes each of its choices.

pub mod ll;
pub mod lr;
pub mod lr_move;
#[cfg(test)]
mod tests;
