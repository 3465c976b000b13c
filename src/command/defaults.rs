//! What the command line and the web page both ask for, where the user does not say.

/// The rows of a trace or a listing. Homework has far fewer.
pub const ROWS: usize = 2_000;
/// The width of text that goes to a file or a pipe.
pub const WIDTH: usize = 120;
/// The greatest lookahead that `check` tries. Textbooks seldom go further.
pub const MOST_K: usize = 3;
/// The tokens in the longest sentences that `compare` looks at.
pub const LONGEST_COMPARED: usize = 10;
