//! Holds the text of an LR stack against the stack that it should be. These are all the same one:
//!
//! ```text
//! 0 1 4        4 1 0        $ E +        0 E 1 + 4        0E1+4        [I0, I1, I4]
//! ```
//!
//! The text is not cut into words first, since only the true stack can tell a state `1` from a terminal `1`.

use rustc_hash::FxHashSet;

use super::names::{Names, STATE_PREFIXES};
use crate::course::marking::key::Key;
use crate::course::vocabulary::{EndMarker, Word};
use crate::grammar::Symbol;

/// A stack or an input that is cut short with `…` must still show this many things, or it says next to nothing.
pub const SHOWN_BESIDE_A_CUT: usize = 3;
const BOTTOMS: [&str; 7] = ["$", "#", "⊥", "⊢", "ε", "-", "EOF"];
const PUNCTUATION: [char; 9] = [',', '_', '(', ')', '[', ']', '{', '}', '|'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shows {
    States,
    Symbols,
    Both,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub shows: Shows,
    pub top_on_left: bool,
}

/// What parts the states of a stack. Between spaces `3,6` is one merged state, and with nothing `014` may be three.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    Spaces,
    Commas,
    None,
}

#[derive(Clone, Copy)]
pub enum Piece {
    State(usize),
    Symbol(Symbol),
}

/// The student's name for each state, as far as it is known. A state keeps the first name that it is given.
#[derive(Clone)]
pub struct Naming<'a> {
    pub known: &'a Names,
    pub of_state: Vec<Option<String>>,
    taken: FxHashSet<String>,
}

impl<'a> Naming<'a> {
    pub fn new(known: &'a Names, of_state: Vec<Option<String>>) -> Naming<'a> {
        let taken = of_state.iter().flatten().cloned().collect();
        Naming {
            known,
            of_state,
            taken,
        }
    }

    /// The name that `text` gives to a state, unless the state has another, or the name is another state's.
    fn name_for(&self, state: usize, text: &str) -> Option<String> {
        let is_merged = text.contains(',')
            && text
                .bytes()
                .all(|byte| byte.is_ascii_digit() || byte == b',');
        let name = self
            .known
            .resolve(text)
            .or(is_merged.then(|| text.to_owned()))?;
        let is_right = match &self.of_state[state] {
            Some(own) => *own == name,
            None => !self.taken.contains(&name),
        };
        is_right.then_some(name)
    }

    /// Whether `text` can be this state's name. From then on, it is.
    pub fn call(&mut self, state: usize, text: &str) -> bool {
        let Some(name) = self.name_for(state, text) else {
            return false;
        };
        self.taken.insert(name.clone());
        self.of_state[state] = Some(name);
        true
    }
}

/// An LR stack, bottom first. Between a reduction and its goto, it has as many symbols as states.
#[derive(Clone)]
pub struct Stack {
    pub states: Vec<usize>,
    pub symbols: Vec<Symbol>,
}

impl Stack {
    /// At most `most` pieces from its top, in the order of the page.
    pub fn pieces(&self, layout: Layout, most: usize) -> Vec<Piece> {
        let piece = |place: usize| match layout.shows {
            Shows::States => Piece::State(self.states[place]),
            Shows::Symbols => Piece::Symbol(self.symbols[place]),
            Shows::Both if place.is_multiple_of(2) => Piece::State(self.states[place / 2]),
            Shows::Both => Piece::Symbol(self.symbols[place / 2]),
        };
        let count = match layout.shows {
            Shows::States => self.states.len(),
            Shows::Symbols => self.symbols.len(),
            Shows::Both => self.states.len() + self.symbols.len(),
        };
        let mut pieces: Vec<Piece> = (count.saturating_sub(most)..count).map(piece).collect();
        if layout.top_on_left {
            pieces.reverse();
        }
        pieces
    }

    /// `None` unless `text` is this stack. Otherwise the name that it gives to the top state, if that had none.
    pub fn fits(
        &self,
        key: &Key,
        naming: &Naming,
        layout: Layout,
        text: &str,
    ) -> Option<Option<String>> {
        let text = text.trim();
        let uncut = if layout.top_on_left {
            text.strip_suffix('…')
        } else {
            text.strip_prefix('…')
        };
        if let Some(shown) = uncut {
            let count = shown.split_whitespace().count();
            let pieces = self.pieces(layout, count.max(SHOWN_BESIDE_A_CUT));
            return read_pieces(key, naming, layout, &pieces, shown);
        }
        // Each piece takes a character, so there is no need to look deeper.
        let pieces = self.pieces(layout, text.len() + 1);
        let mut texts = vec![text];
        for bottom in BOTTOMS
            .into_iter()
            .chain([key.grammar.name(key.grammar.end()), &key.grammar.epsilon])
        {
            if bottom == key.grammar.name(key.grammar.end())
                || key.grammar.find_terminal(bottom).is_none()
            {
                texts.extend(if layout.top_on_left {
                    text.strip_suffix(bottom)
                } else {
                    text.strip_prefix(bottom)
                });
            }
        }
        texts
            .into_iter()
            .find_map(|text| read_pieces(key, naming, layout, &pieces, text))
    }
}

fn read_pieces(
    key: &Key,
    naming: &Naming,
    layout: Layout,
    pieces: &[Piece],
    text: &str,
) -> Option<Option<String>> {
    let is_gap = |c: char| {
        let is_free = || {
            let word = key
                .vocabulary
                .word(c.encode_utf8(&mut [0; 4]), EndMarker::Possible);
            !matches!(word, Word::Symbol(_)) || (layout.shows == Shows::States && ",[]".contains(c))
        };
        c.is_whitespace() || (PUNCTUATION.contains(&c) && is_free())
    };
    let spacing = if text.trim().contains(char::is_whitespace) {
        Spacing::Spaces
    } else if layout.shows == Shows::States && text.contains(',') {
        Spacing::Commas
    } else {
        Spacing::None
    };
    let mut new_name = None;
    let mut rest = text;
    for &piece in pieces {
        rest = rest.trim_start_matches(is_gap);
        rest = match piece {
            Piece::Symbol(symbol) => after_symbol(key, symbol, rest)?,
            Piece::State(state) => {
                let (name, after) = after_state(naming, state, rest, spacing)?;
                if naming.of_state[state].is_none() {
                    new_name = Some(name);
                }
                after
            }
        };
    }
    rest.chars().all(is_gap).then_some(new_name)
}

fn after_symbol<'t>(key: &Key, symbol: Symbol, text: &'t str) -> Option<&'t str> {
    // The first word of a name with spaces may be another symbol's name.
    let name = key.grammar.name(symbol);
    if name.contains(' ')
        && let Some(rest) = text.strip_prefix(name)
    {
        return Some(rest);
    }
    let word = text.split(char::is_whitespace).next()?;
    match key.vocabulary.word(word, EndMarker::Possible) {
        Word::Symbol(written) if written == symbol => return Some(&text[word.len()..]),
        Word::Symbol(_) => return None,
        _ => {}
    }
    if let Some(rest) = text.strip_prefix(name) {
        return Some(rest);
    }
    let bare = key.grammar.bare_name(symbol.nonterminal()?);
    text.strip_prefix(bare)
        .or_else(|| text.strip_prefix(&format!("<{bare}>")))
}

fn after_state<'t>(
    naming: &Naming,
    state: usize,
    text: &'t str,
    spacing: Spacing,
) -> Option<(String, &'t str)> {
    let is_digit = |c: char| c.is_ascii_digit() || ('₀'..='₉').contains(&c);
    let unprefixed = STATE_PREFIXES
        .iter()
        .filter_map(|prefix| text.strip_prefix(prefix));
    let number = unprefixed
        .map(|rest| rest.trim_start_matches('_'))
        .find(|rest| rest.starts_with(is_digit));
    let text = number.unwrap_or(text);
    if let Some(name) = &naming.of_state[state]
        && let Some(rest) = text.strip_prefix(name.as_str())
        && (spacing == Spacing::None || !rest.starts_with(is_digit))
    {
        return Some((name.clone(), rest));
    }
    let rest = text.trim_start_matches(|c| is_digit(c) || (c == ',' && spacing == Spacing::Spaces));
    let written = text[..text.len() - rest.len()].trim_end_matches(',');
    Some((naming.name_for(state, written)?, &text[written.len()..]))
}

/// Whether a stack has nothing but states and symbols in it, so that we can be sure that it is wrong.
pub fn is_readable(key: &Key, known: &Names, text: &str) -> bool {
    let are_symbols = |text: &str| key.vocabulary.symbols(text, EndMarker::Possible).is_ok();
    text.split_whitespace().all(|word| {
        are_symbols(word)
            || known.resolve(word.trim_matches(',')).is_some()
            || word
                .split(|c: char| c.is_ascii_digit() || c == ',')
                .all(are_symbols)
    })
}
