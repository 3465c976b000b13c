//! What decides how a result looks: where it will be read, and the course's conventions.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Read from top to bottom.
    Paper,
    /// Like paper, but it can hold drawings.
    Typeset,
    /// Only its drawings matter, and Graphviz lays them out.
    Graphviz,
    /// Only its tables matter.
    Spreadsheet,
    /// A page that can be clicked, and stands alone.
    Interactive,
    /// A view of the web page, which has the engine to ask.
    Workbench,
}

impl Medium {
    pub fn is_interactive(self) -> bool {
        matches!(self, Medium::Interactive | Medium::Workbench)
    }
}

/// A course's conventions, as far as they change only how a result looks.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub medium: Medium,
    pub top_on_right: bool,
    pub epsilon_in_first: bool,
    pub matched: bool,
    /// The number of an LR automaton's start state.
    pub first_state: usize,
    pub lr_stack: LrStack,
    pub lr_top_on_right: bool,
}

/// How a trace shows an LR parser's stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum LrStack {
    /// States and symbols side by side
    #[default]
    Columns,
    /// By turns, as in 0 E 1 + 6
    Mixed,
    /// Symbols only
    Symbols,
}
