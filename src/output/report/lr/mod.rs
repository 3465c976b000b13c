//! `lr`: the numbered grammar, the item sets, ACTION and GOTO, the conflicts, and a parse.

mod advice;
pub mod automaton;
mod cell_reasons;
mod classes;
mod conflict_message;
mod conflicts;
mod declarations;
pub mod items;
mod prose;
mod report;
mod settled;
pub mod table;

pub use cell_reasons::{cell_report, row_report};
pub use classes::ClassesReport;
pub use prose::Prose;
pub use report::{LrReport, Part, Wanted};
