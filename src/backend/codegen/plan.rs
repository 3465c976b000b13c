//! A parser as functions of statements, and a scanner as tables of numbers, in no particular language.

use indexmap::IndexSet;

use super::names;
use super::statements::{self, Function};
use super::text::printable;
use crate::analysis::Analysis;
use crate::base::wording::clipped;
use crate::grammar::{ById, Grammar, Nonterminal, Terminal};
use crate::scanner::Scanner;

/// The characters of a token's name that a message shows.
const LONGEST_TOKEN_NAME: usize = 200;
/// In a comment, a rule's bars line up with its arrow, unless its head is longer than this.
const LONGEST_ALIGNED_HEAD: usize = 30;
/// No white space in Unicode comes after this.
const LAST_SPACE: char = '\u{3000}';

pub struct Plan<'a> {
    pub grammar: &'a Grammar,
    pub scanner: &'a Scanner,
    pub constants: ById<Terminal, String>,
    pub names: ById<Nonterminal, String>,
    pub functions: Vec<Function>,
}

/// A row of the scanner's table.
pub struct State<'a> {
    /// The constant of the token that it accepts, `SKIP` or `NONE`.
    pub token: &'a str,
    /// The longest lexeme, or 0 for any length.
    pub max: usize,
    /// For each class, and last for the characters of none, the next state or -1.
    pub moves: Vec<String>,
}

/// What may be typed at the end of an input.
pub struct EndMarker<'a> {
    pub word: &'a str,
    /// Whether it needs white space before it, since it could be the end of a token.
    pub stands_apart: bool,
}

impl<'a> Plan<'a> {
    pub fn new(analysis: &'a Analysis, scanner: &'a Scanner) -> Plan<'a> {
        let grammar = &analysis.grammar;
        Plan {
            grammar,
            scanner,
            constants: names::constants(grammar),
            names: names::functions(grammar),
            functions: statements::functions(analysis),
        }
    }

    /// How a message names each token.
    pub fn token_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for terminal in self.grammar.terminals() {
            let name = clipped(self.grammar.name(terminal), LONGEST_TOKEN_NAME);
            names.push(format!("'{}'", printable(&name)));
        }
        names.push("end of input".into());
        names
    }

    pub fn states(&self) -> impl Iterator<Item = State<'_>> {
        (0..self.scanner.dfa.accepts.len()).map(|state| self.state(state))
    }

    fn state(&self, state: usize) -> State<'_> {
        let dfa = &self.scanner.dfa;
        let mut row = State {
            token: "NONE",
            max: 0,
            moves: Vec::new(),
        };
        if let Some(accept) = dfa.accepts[state] {
            row.token = match accept.terminal {
                Some(terminal) => &self.constants[terminal],
                None => "SKIP",
            };
            row.max = accept.max.unwrap_or(0).min(i32::MAX as usize);
        }
        for class in 0..=dfa.classes.len() {
            match dfa.next(state, class) {
                Some(next) => row.moves.push(next.to_string()),
                None => row.moves.push("-1".into()),
            }
        }
        row
    }

    /// All white space.
    pub fn spaces(&self) -> impl Iterator<Item = char> {
        ('\0'..=LAST_SPACE).filter(|c| c.is_whitespace())
    }

    /// The white space that is not skipped between tokens.
    pub fn token_spaces(&self) -> impl Iterator<Item = char> {
        self.spaces().filter(|&c| !self.scanner.skips(c))
    }

    /// In the order in which they are looked for.
    pub fn end_markers(&self) -> Vec<EndMarker<'a>> {
        let mut words = vec![self.grammar.name(self.grammar.end()), "$"];
        words.dedup();
        let mut markers = Vec::new();
        for word in words {
            if self.scanner.is_end_marker(word, "a ") {
                let stands_apart = !self.scanner.is_end_marker(word, "a");
                markers.push(EndMarker { word, stands_apart });
            }
        }
        markers
    }

    /// What may be typed for the empty input.
    pub fn empty_words(&self) -> IndexSet<&'a String> {
        self.scanner.empty_spellings.iter().collect()
    }

    /// The grammar's file, without its folders.
    pub fn title(&self) -> &str {
        let path = &self.grammar.source.name;
        path.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// A rule for a comment, with EBNF as it was written, one alternative to a line.
    pub fn rule(&self, head: Nonterminal) -> Vec<String> {
        let grammar = self.grammar;
        let name = grammar.name(head);
        let margin = " ".repeat(name.chars().count().min(LONGEST_ALIGNED_HEAD));
        let mut lines = Vec::new();
        for &production in grammar.alternatives(head) {
            let body = match grammar.body(production) {
                [] => "(empty)".into(),
                symbols => grammar.as_written(symbols),
            };
            if lines.is_empty() {
                lines.push(format!("{name} -> {body}"));
            } else {
                lines.push(format!("{margin}  | {body}"));
            }
        }
        lines
    }
}
