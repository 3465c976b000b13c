//! Questions about a grammar, a student's answers to them, and the marks that those get.
//!
//! ```text
//! bytes ─ reading ─→ Sheet: an Answer to each Question ─ marking ─→ a Mark and its Faults for each Question
//! ```
//!
//! Only `reading` knows the formats of a sheet, and only `output::report` has words for a fault.

pub mod assignment;
pub mod exercise;
pub mod fault;
pub mod fault_lr;
pub mod form;
pub mod mark;
pub mod marking;
pub mod model_grammar;
pub mod practice;
pub mod question;
pub mod reading;
pub mod sheet;
pub mod solution;
pub mod topic;
pub mod vocabulary;

#[cfg(test)]
mod tests;
