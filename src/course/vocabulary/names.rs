//! Reads symbols however a student spaced and spelled them.
//!
//! Text is cut into the grammar's names by longest match, as a scanner would, so it needs no spaces. With the
//! expression grammar:
//!
//! ```text
//! idT'E'        id  T'  E'
//! {+,eps,EOF}   +  ε  $
//! ```

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::ops::Bound::{Included, Unbounded};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol};
use crate::notation::{is_clear_epsilon, is_weak_epsilon};

const END_MARKERS: [&str; 7] = ["$", "$$", "#", "⊣", "EOF", "eof", "-|"];
/// Of the signs that only might be ε in a grammar, those that are ε in an answer.
const EPSILON_SIGNS: [&str; 6] = ["e", "€", "∈", "£", "&", "@"];
/// No usual spelling of ε has more bytes than this.
const LONGEST_EPSILON: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Word {
    Symbol(Symbol),
    Epsilon,
    Unknown(String),
}

impl Word {
    pub fn is_unknown(&self) -> bool {
        matches!(self, Word::Unknown(_))
    }

    pub fn nonterminal(&self) -> Option<Nonterminal> {
        match self {
            Word::Symbol(symbol) => symbol.nonterminal(),
            Word::Epsilon | Word::Unknown(_) => None,
        }
    }
}

/// Whether the end marker could stand in some text. Where it could not, a course's `#` or `$` for ε is read as ε.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EndMarker {
    Possible,
    Impossible,
}

/// What `if stmt` is among other symbols, in a grammar that has `if`, `stmt` and `<if stmt>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpacedName {
    /// `<if stmt>`, without its brackets.
    OneSymbol,
    /// `if` and `stmt`, as on our own pages.
    Several,
}

pub(super) struct Token {
    pub word: Word,
    pub after_space: bool,
}

/// The words that an answer about one grammar may use.
pub struct Vocabulary<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) names: FxHashMap<String, Symbol>,
    /// The lengths that a name or a spelling of ε can have, longest first.
    lengths: Vec<usize>,
    /// The names that have a space in them.
    spaced: BTreeSet<String>,
    /// Those of them that could also be several symbols.
    ambiguous: FxHashSet<&'a str>,
    pub spaced_name: SpacedName,
    /// The first production with each head and body. Built when one is first looked up.
    pub(super) productions: OnceCell<FxHashMap<(Nonterminal, Vec<Symbol>), ProductionId>>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(grammar: &'a Grammar) -> Vocabulary<'a> {
        Vocabulary::with(grammar, SpacedName::OneSymbol)
    }

    pub fn with(grammar: &'a Grammar, spaced_name: SpacedName) -> Vocabulary<'a> {
        // Later names win, so a real name beats any other spelling.
        let mut names: FxHashMap<String, Symbol> = FxHashMap::default();
        for marker in END_MARKERS {
            names.insert(marker.to_owned(), grammar.end().into());
        }
        for nonterminal in grammar.nonterminals() {
            names.insert(
                format!("<{}>", grammar.bare_name(nonterminal)),
                nonterminal.into(),
            );
        }
        for terminal in grammar.lookaheads() {
            names.insert(format!("\"{}\"", grammar.name(terminal)), terminal.into());
            names.insert(format!("'{}'", grammar.name(terminal)), terminal.into());
        }
        for symbol in grammar.symbols() {
            names.insert(grammar.name(symbol).to_owned(), symbol);
        }

        let mut ambiguous = FxHashSet::default();
        for symbol in grammar.symbols() {
            let name = grammar.name(symbol);
            if let Some((first_word, _)) = name.split_once(' ')
                && names.contains_key(first_word)
            {
                ambiguous.insert(name);
            }
        }

        let mut lengths: BTreeSet<usize> = names.keys().map(String::len).collect();
        lengths.extend(1..=LONGEST_EPSILON);
        lengths.extend(own_epsilons(grammar).map(str::len));
        let spaced = names.keys().filter(|name| name.contains(' '));
        Vocabulary {
            grammar,
            spaced: spaced.cloned().collect(),
            ambiguous,
            spaced_name,
            names,
            productions: OnceCell::new(),
            lengths: lengths.into_iter().rev().collect(),
        }
    }

    /// The same words with [`SpacedName::Several`], if that would read some text in another way.
    pub fn second_reading(&self) -> Option<Vocabulary<'a>> {
        if self.ambiguous.is_empty() {
            return None;
        }
        Some(Vocabulary::with(self.grammar, SpacedName::Several))
    }

    /// The meaning of a whole word.
    pub(super) fn known(&self, text: &str, end_marker: EndMarker) -> Option<Word> {
        let grammar = self.grammar;
        let is_own_epsilon = own_epsilons(grammar).any(|own| own == text);
        let Some(&symbol) = self.names.get(text) else {
            return if is_own_epsilon || is_usual_epsilon(text) {
                Some(Word::Epsilon)
            } else {
                None
            };
        };
        let is_misplaced = symbol == grammar.end().into()
            && end_marker == EndMarker::Impossible
            && !grammar.augmented;
        if is_own_epsilon && is_misplaced {
            Some(Word::Epsilon)
        } else {
            Some(Word::Symbol(symbol))
        }
    }

    /// All of `text` as one word.
    pub fn word(&self, text: &str, end_marker: EndMarker) -> Word {
        self.known(text, end_marker)
            .or_else(|| self.known(text.trim(), end_marker))
            .unwrap_or_else(|| Word::Unknown(text.trim().to_owned()))
    }

    pub fn nonterminal(&self, name: &str) -> Option<Nonterminal> {
        let find = |name: &str| self.names.get(name)?.nonterminal();
        find(name).or_else(|| find(&format!("<{name}>")))
    }

    /// Cuts text into words by longest match. A run of letters that cannot be cut entirely is one unknown word.
    pub(super) fn tokens(&self, text: &str, end_marker: EndMarker) -> Vec<Token> {
        self.tokens_until(text, end_marker, |_| false)
    }

    /// Stops after the first word that `is_last`, so that a long text costs little where its start rules it out.
    fn tokens_until(
        &self,
        text: &str,
        end_marker: EndMarker,
        is_last: fn(&Word) -> bool,
    ) -> Vec<Token> {
        let mut tokens = Vec::new();
        let mut at = 0;
        // Where the current run of letters began, in the text and among the tokens.
        let mut run_start = 0;
        let mut tokens_before_run = 0;
        while let Some(next) = text[at..].chars().next() {
            if next.is_whitespace() {
                at += next.len_utf8();
                continue;
            }
            let inside_run = next.is_alphanumeric() && text[..at].ends_with(char::is_alphanumeric);
            if !inside_run {
                run_start = at;
                tokens_before_run = tokens.len();
            }
            let (word, start, end) = match self.longest_word(&text[at..], inside_run, end_marker) {
                Some((word, length)) => (word, at, at + length),
                None => {
                    tokens.truncate(tokens_before_run);
                    let after_run = text[at..].trim_start_matches(char::is_alphanumeric);
                    let end = usize::max(text.len() - after_run.len(), at + next.len_utf8());
                    (
                        Word::Unknown(text[run_start..end].to_owned()),
                        run_start,
                        end,
                    )
                }
            };
            let after_space = text[..start].ends_with(char::is_whitespace);
            let stops = is_last(&word);
            tokens.push(Token { word, after_space });
            if stops {
                break;
            }
            at = end;
        }
        tokens
    }

    /// The longest known word at the start of `text`, and its length.
    pub(super) fn longest_word(
        &self,
        text: &str,
        inside_run: bool,
        end_marker: EndMarker,
    ) -> Option<(Word, usize)> {
        // Most text has a space after each name, and then no other length need be tried.
        let mut start = text.bytes().take(self.lengths[0] + 1);
        if let Some(length) = start.position(|byte| byte == b' ')
            && !self.starts_a_name(&text[..=length])
            && let Some(word @ Word::Symbol(_)) = self.known(&text[..length], end_marker)
        {
            return Some((word, length));
        }
        for &length in &self.lengths {
            let Some(word) = text
                .get(..length)
                .and_then(|start| self.known(start, end_marker))
            else {
                continue;
            };
            if self.spaced_name == SpacedName::Several && self.ambiguous.contains(&text[..length]) {
                continue;
            }
            // The `e` of `else` is not ε, though the `ε` of `aε` is.
            let in_longer_word = inside_run || text[length..].starts_with(char::is_alphanumeric);
            if word == Word::Epsilon && in_longer_word && text.starts_with(|c: char| c.is_ascii()) {
                return None;
            }
            return Some((word, length));
        }
        None
    }

    /// `start` ends in a space.
    pub(super) fn starts_a_name(&self, start: &str) -> bool {
        let mut later = self.spaced.range::<str, _>((Included(start), Unbounded));
        later.next().is_some_and(|name| name.starts_with(start))
    }

    /// A string of symbols, without ε. The error is the first unknown word.
    pub fn symbols(&self, text: &str, end_marker: EndMarker) -> Result<Vec<Symbol>, String> {
        let mut symbols = Vec::new();
        for token in self.tokens_until(text, end_marker, Word::is_unknown) {
            match token.word {
                Word::Symbol(symbol) => symbols.push(symbol),
                Word::Epsilon => {}
                Word::Unknown(text) => return Err(text),
            }
        }
        Ok(symbols)
    }

    /// `None` unless `text` is nothing but symbols, with a space between each and the next.
    pub fn spaced_symbols(&self, text: &str) -> Option<Vec<Symbol>> {
        let mut symbols = Vec::new();
        for token in self.tokens_until(text, EndMarker::Possible, Word::is_unknown) {
            match token.word {
                Word::Symbol(symbol) if token.after_space || symbols.is_empty() => {
                    symbols.push(symbol)
                }
                _ => return None,
            }
        }
        Some(symbols)
    }
}

/// The course's word for ε and the grammar file's. How output displays it plays no part in reading.
fn own_epsilons(grammar: &Grammar) -> impl Iterator<Item = &str> {
    let typed = grammar.typed_epsilon.as_deref().unwrap_or_default();
    [grammar.course_epsilon.as_str(), typed]
        .into_iter()
        .filter(|word| !word.is_empty())
}

fn is_usual_epsilon(text: &str) -> bool {
    is_clear_epsilon(text)
        || (is_weak_epsilon(text) && EPSILON_SIGNS.contains(&text))
        || ["''", "\"\""].contains(&text)
}
