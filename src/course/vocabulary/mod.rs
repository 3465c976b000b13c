//! The words that an answer about one grammar may use.
//!
//! `names` cuts text into symbols. `sets` and `productions` read what is made of those, and `spelling` writes them so
//! that they read back.

mod names;
mod productions;
mod sets;
mod spelling;

pub use names::{EndMarker, Vocabulary, Word};
pub use productions::Entry;
pub use spelling::{CLEAR_DOTS, Spelling};
