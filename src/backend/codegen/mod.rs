//! Recursive-descent parsers in C and Python. `plan` decides what a parser does, and both are written from that.

mod c;
mod names;
mod plan;
mod python;
mod statements;
mod text;

use crate::analysis::Analysis;
use crate::scanner::Scanner;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Language {
    /// C99
    C,
    /// Python 3
    Python,
}

/// The grammar must be free of left recursion. At a conflict the parser takes what the table parser takes.
pub fn generate(analysis: &Analysis, scanner: &Scanner, language: Language) -> String {
    let plan = plan::Plan::new(analysis, scanner);
    match language {
        Language::C => c::write(&plan),
        Language::Python => python::write(&plan),
    }
}
