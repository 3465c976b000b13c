//! Reads productions: written out, by their bodies or by their numbers.
//!
//! ```text
//! E -> T E'        TE'        1        1. E -> T E'
//! ```

use rustc_hash::FxHashMap;

use super::names::{EndMarker, Vocabulary};
use super::sets::EMPTY_SETS;
use crate::course::sheet::Written;
use crate::grammar::{Id, Nonterminal, ProductionId, Symbol};
use crate::notation::ARROWS;

/// What a table for error recovery has in a cell with no production.
const EMPTY_CELLS: [&str; 8] = [
    "error", "err", "erro", "erreur", "synch", "sync", "--", "n/a",
];
/// Tried in this order, until one parts the text into nothing but productions.
const PRODUCTION_SEPARATORS: [&str; 8] = ["\n", ",", ";", "|", "/", " and ", " or ", " "];
/// Tried after the arrows that a grammar may have.
const OTHER_ARROWS: [&str; 5] = ["-->", "=>", ":=", "=", ":"];

/// One of the things that were written in a cell, or as the steps of a derivation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    Production(ProductionId),
    Unknown(String),
}

impl Vocabulary<'_> {
    /// Whether `text` is made of the grammar's symbols as a production is, be it one of the grammar's or not.
    pub fn is_like_production(&self, text: &str) -> bool {
        let is_known = |text| self.symbols(text, EndMarker::Possible).is_ok();
        let mut halves = ARROWS.iter().filter_map(|arrow| text.split_once(arrow));
        halves.any(|(head, body)| self.nonterminal(head.trim()).is_some() && is_known(body))
    }

    pub fn numbered(&self, number: usize) -> Option<ProductionId> {
        if (1..=self.grammar.productions.len()).contains(&number) {
            Some(ProductionId::new(number - 1))
        } else {
            None
        }
    }

    /// `A -> α`; `α` alone, if `head` is given; a number such as `3` or `r3`; or `3. A -> α`.
    pub fn production(&self, text: &str, head: Option<Nonterminal>) -> Option<ProductionId> {
        let text = text.trim();
        let digits = text.trim_matches(['(', ')', '.', 'p', 'r', 'P', 'R']);
        let after_number =
            text.trim_start_matches(|c: char| c.is_ascii_digit() || "().: ".contains(c));
        self.whole_production(text)
            .or_else(|| self.with_body(head?, text))
            .or_else(|| self.numbered(digits.parse().ok()?))
            .or_else(|| self.whole_production(after_number))
    }

    /// What stands before and after the arrow, if `text` starts with a nonterminal and an arrow. The nonterminal's
    /// name may have an arrow of its own, as `<a:b>` does.
    pub fn head_and_body<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let (word, length) = self.longest_word(text, false, EndMarker::Impossible)?;
        word.nonterminal()?;
        let (head, rest) = text.split_at(length);
        let mut arrows = ARROWS.iter().chain(&OTHER_ARROWS);
        let body = arrows.find_map(|arrow| rest.trim_start().strip_prefix(arrow))?;
        Some((head, body))
    }

    fn whole_production(&self, text: &str) -> Option<ProductionId> {
        if let Some((head, body)) = self.head_and_body(text)
            && let Some(production) = self.with_body(self.nonterminal(head)?, body)
        {
            return Some(production);
        }
        for arrow in ARROWS.iter().chain(&OTHER_ARROWS) {
            if let Some((head, body)) = text.split_once(arrow)
                && let Some(head) = self.nonterminal(head.trim())
                && let Some(production) = self.with_body(head, body)
            {
                return Some(production);
            }
        }
        None
    }

    fn with_body(&self, head: Nonterminal, body: &str) -> Option<ProductionId> {
        let body = self.symbols(body, EndMarker::Impossible).ok()?;
        self.first_production(head, body)
    }

    /// A grammar may repeat a production, and only a number can name the later one.
    pub fn first_production(&self, head: Nonterminal, body: Vec<Symbol>) -> Option<ProductionId> {
        let productions = self.productions.get_or_init(|| {
            let mut productions = FxHashMap::default();
            for (id, production) in self.grammar.productions.iter() {
                let written = (production.head, production.body.clone());
                productions.entry(written).or_insert(id);
            }
            productions
        });
        productions.get(&(head, body)).copied()
    }

    /// The productions in a cell of the row of `head`, or in a derivation.
    pub fn entries(&self, written: &Written, head: Option<Nonterminal>) -> Vec<Entry> {
        match *written {
            Written::List(ref members) => members
                .iter()
                .flat_map(|member| self.entries(member, head))
                .collect(),
            Written::Number(number) => match self.numbered(number) {
                Some(production) => vec![Entry::Production(production)],
                None => vec![Entry::Unknown(number.to_string())],
            },
            Written::Text(_) | Written::Rows(_) | Written::State(_) => {
                self.entries_in_text(&written.text(), head)
            }
        }
    }

    fn entries_in_text(&self, text: &str, head: Option<Nonterminal>) -> Vec<Entry> {
        if text.is_empty() {
            return Vec::new();
        }
        if let Some(production) = self.production(text, head) {
            return vec![Entry::Production(production)];
        }
        if EMPTY_SETS.contains(&text) || EMPTY_CELLS.contains(&text.to_lowercase().as_str()) {
            return Vec::new();
        }
        let inside = text
            .trim_start_matches(['{', '['])
            .trim_end_matches(['}', ']']);
        for separator in PRODUCTION_SEPARATORS {
            if let Some(entries) = self.parted_by(separator, inside, head) {
                return entries;
            }
        }
        vec![Entry::Unknown(text.to_owned())]
    }

    /// `None` unless every piece is a production.
    fn parted_by(
        &self,
        separator: &str,
        text: &str,
        head: Option<Nonterminal>,
    ) -> Option<Vec<Entry>> {
        let mut entries = Vec::new();
        for piece in text.split(separator) {
            if !piece.trim().is_empty() {
                entries.push(Entry::Production(self.production(piece, head)?));
            }
        }
        Some(entries)
    }
}
