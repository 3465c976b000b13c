//! [`Sheet`] → [`MarkedSheet`]. Marking knows nothing of formats, nor of how much feedback will be shown.

mod asked;
mod bare_lines;
mod bottom_up;
mod cells;
mod derivation;
mod forms;
mod formula;
mod key;
mod loose;
mod lr_key;
mod must;
mod own_grammar;
mod reasons;
mod replay;
mod respacing;
mod rewrite;
mod same_language;
mod set_answers;
mod sets;
mod sorting;
mod student_nullable;
mod student_sets;
mod student_table;
mod tasks;
mod top_down;
mod trace;
mod trace_actions;
mod trace_rows;
mod verdict;
mod written_set;

pub use asked::{Expected, mark_unassigned};
pub use key::Key;
pub use tasks::mark;

#[cfg(test)]
mod tests;
