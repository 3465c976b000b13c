//! Token patterns, to one minimal DFA, to tokens.
//!
//! In reading order: `rules` and `pattern` gather what is to be matched; `nfa`, `classes`, `subsets` and `minimise`
//! turn that into the table of `dfa`; `tokens` runs the table over an input, with the help of `fast_path`.

mod classes;
mod dfa;
mod fast_path;
mod label;
mod minimise;
mod nfa;
mod pattern;
mod rules;
mod sentence;
mod subsets;
mod token;
mod tokens;

pub use dfa::Dfa;
pub use label::label;
pub use token::Token;
pub use tokens::{Terminals, Tokens};

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits::Limit;
use crate::grammar::{Grammar, Id, Terminal};
use dfa::Match;
use nfa::Nfa;

/// An error about the size of the scanner points at up to this many patterns.
const PATTERNS_SHOWN: usize = 8;

pub struct Scanner {
    pub dfa: Dfa,
    /// The white space that is not skipped, because some token can begin with nothing else.
    pub kept_spaces: Vec<char>,
    end: Terminal,
    /// What may be typed for the end marker and for the empty input.
    end_spelling: String,
    pub empty_spellings: Vec<String>,
    rescanned: Limit,
}

impl Scanner {
    pub fn new(grammar: &Grammar) -> Result<Scanner> {
        let limits = &grammar.limits;
        let rules = rules::of(grammar)?;
        let nfa = Nfa::new(&rules, limits).map_err(|limit| too_large(grammar, limit))?;
        let dfa = Dfa::new(&nfa, limits).map_err(|limit| too_large(grammar, limit))?;
        Ok(Scanner {
            dfa,
            kept_spaces: nfa.significant_spaces(),
            end: grammar.end(),
            end_spelling: grammar.name(grammar.end()).to_owned(),
            empty_spellings: empty_spellings(grammar),
            rescanned: limits.rescanned,
        })
    }

    /// The terminal of text that is no token. It matches nothing, so every parser fails there by itself.
    pub fn invalid(&self) -> Terminal {
        Terminal::new(self.end.index() + 1)
    }

    /// The longest match at `start`, and how far the DFA ran.
    #[inline]
    pub fn longest(&self, text: &str, start: usize) -> (Option<Match>, usize) {
        self.dfa.longest(text, start)
    }

    /// Whether a character is passed over between tokens.
    pub fn skips(&self, c: char) -> bool {
        c.is_whitespace() && !self.kept_spaces.contains(&c)
    }
}

/// The words for the empty string that are not terminals of this grammar.
fn empty_spellings(grammar: &Grammar) -> Vec<String> {
    let mut spellings = Vec::new();
    for word in ["ε", "ϵ", "λ", &grammar.course_epsilon] {
        if grammar.terminals().all(|t| grammar.name(t) != word) {
            spellings.push(word.to_owned());
        }
    }
    spellings
}

fn too_large(grammar: &Grammar, limit: Limit) -> Diagnostic {
    let mut error = Diagnostic::error(Code::Limit, format!("building the scanner reached {limit}"));
    for rule in grammar.declarations.tokens.iter().take(PATTERNS_SHOWN) {
        error = error.at(&grammar.source, rule.span);
    }
    error.help("simplify the patterns; a count such as `{40}` after a choice multiplies the states")
}

#[cfg(test)]
mod tests;
