//! The marks for each question about an LR automaton or the CYK triangle.
//!
//! A student's states have numbers of their own. So their work is read (`own_items`, `own_table`), its states are
//! paired with the true ones (`match_items`, `numbering`), and only then is anything marked.

mod action_text;
mod class;
mod cyk;
mod handles;
mod item_reasons;
mod item_text;
mod items;
mod marked_items;
mod match_items;
mod match_rows;
mod names;
mod numbering;
mod own_items;
mod own_table;
mod own_trace;
mod rework;
mod row_text;
mod table;
mod table_reasons;
#[cfg(test)]
mod tests;
mod trace;
mod walk;

pub use class::mark as class;
pub use cyk::mark as cyk;
pub use items::mark as items;
pub use table::mark as table;
pub use trace::mark as trace;
