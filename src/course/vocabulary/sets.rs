//! Reads the members of a set, in any brackets and with any separators.
//!
//! ```text
//! { +, ε }        [+; eps]        + ε
//! ```

use super::names::{EndMarker, Vocabulary, Word};
use crate::course::sheet::Written;
use crate::grammar::Symbol;

pub(super) const EMPTY_SETS: [&str; 12] = [
    "∅", "Ø", "ø", "{}", "{ }", "[]", "-", "–", "−", "—", "none", "None",
];
const MEMBER_SEPARATORS: [&str; 3] = [",", ";", "|"];

impl Vocabulary<'_> {
    /// The likeliest way to read a set.
    pub fn set(&self, written: &Written, end_marker: EndMarker) -> Vec<Word> {
        self.set_readings(written, end_marker).swap_remove(0)
    }

    /// The ways to read a set. There are two only where a comma could be a member or a separator, as in `a , b`.
    pub fn set_readings(&self, written: &Written, end_marker: EndMarker) -> Vec<Vec<Word>> {
        if let Written::List(members) = written {
            return vec![self.listed_set(members, end_marker)];
        }
        let text = written.text();
        let inside = self.inside_brackets(&text);
        if EMPTY_SETS.contains(&inside) && !self.names.contains_key(inside) {
            return vec![Vec::new()];
        }
        let mut tokens = self.tokens(inside, end_marker);
        tokens.retain(|token| !is_separator(&token.word));
        let all: Vec<Word> = tokens.iter().map(|token| token.word.clone()).collect();
        if !self.has_commas_between(&all) {
            return vec![all];
        }
        let without_commas = all.iter().step_by(2).cloned().collect();
        if all.len() == 3 && tokens[1].after_space {
            vec![without_commas, all]
        } else {
            vec![without_commas]
        }
    }

    fn listed_set(&self, members: &[Written], end_marker: EndMarker) -> Vec<Word> {
        let mut words = Vec::new();
        for member in members {
            if let Written::Text(text) = member
                && let Some(word) = self.known(text, end_marker)
            {
                words.push(word);
            } else {
                words.extend(self.set(&Written::Text(member.text()), end_marker));
            }
        }
        words
    }

    /// Braces around a set are always its own. Other brackets are, unless the grammar has them as terminals.
    fn inside_brackets<'t>(&self, text: &'t str) -> &'t str {
        let unpunctuated = text.trim_end_matches([';', '.', ',']);
        for (open, close) in [("{", "}"), ("[", "]"), ("(", ")")] {
            if let Some(rest) = unpunctuated.strip_prefix(open)
                && let Some(inside) = rest.strip_suffix(close)
                && (open == "{" || !self.names.contains_key(open))
            {
                return inside.trim();
            }
        }
        text
    }

    /// Whether the comma is a symbol of the grammar, and stands between each of the other words and the next.
    fn has_commas_between(&self, words: &[Word]) -> bool {
        let Some(&comma) = self.names.get(",") else {
            return false;
        };
        let mut between = words.iter().skip(1).step_by(2);
        words.len() % 2 == 1 && between.all(|word| *word == Word::Symbol(comma))
    }

    /// A string of symbols, which may also be listed as in `[a, B]`, or said to be none.
    pub fn listed_symbols(&self, text: &str, end_marker: EndMarker) -> Option<Vec<Symbol>> {
        if let Ok(symbols) = self.symbols(text, end_marker) {
            return Some(symbols);
        }
        let words = self.set(&Written::Text(text.to_owned()), end_marker);
        let mut symbols = Vec::new();
        for word in words {
            match word {
                Word::Symbol(symbol) => symbols.push(symbol),
                Word::Epsilon => {}
                Word::Unknown(_) => return None,
            }
        }
        Some(symbols)
    }
}

fn is_separator(word: &Word) -> bool {
    matches!(word, Word::Unknown(mark) if MEMBER_SEPARATORS.contains(&mark.as_str()))
}
