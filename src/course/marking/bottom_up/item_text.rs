//! Reads items and rules as students write them.
//!
//! ```text
//! A->a.B        [A → a • B, c/d]        A -> . a | . b, {c, d}        A -> . ε
//! ```
//!
//! A `.` or a `,` may be a terminal, so each is tried in turn as the dot, or as the start of the lookaheads. A reading
//! counts if it is one of the grammar's productions.

use crate::course::marking::key::Key;
use crate::course::marking::lr_key::LrKey;
use crate::course::sheet::{Written, WrittenItem};
use crate::course::vocabulary::{CLEAR_DOTS, EndMarker, Word};
use crate::grammar::{Symbol, TerminalSet};
use crate::notation::ARROWS;
use crate::parsing::lr::{Item, Rule};

/// So many places in one item are tried as its dot, and so many as the start of its lookaheads. No rule that is set by
/// hand has more full stops or commas, and the work stays linear.
const PLACES_TRIED: usize = 10;
const OTHER_ARROWS: [&str; 5] = ["-->", "=>", ":=", "=", ":"];

#[derive(Clone)]
pub struct Reading {
    /// `None` for `S' → S $ •`. Some courses shift the end marker, and have a state for that.
    pub item: Option<Item>,
    pub lookaheads: Option<TerminalSet>,
}

/// The ways to read one item. There are several only where the dot stands beside a terminal `.`.
pub type Readings = Vec<Reading>;

#[derive(Clone, Copy)]
pub struct RuleReader<'a> {
    pub key: &'a Key<'a>,
    pub truth: &'a LrKey,
}

impl RuleReader<'_> {
    /// `A -> α`. A repeated production is several rules.
    pub fn rule(&self, text: &str) -> Option<&[Rule]> {
        let (head, body) = self.halves(text)?;
        self.rules(head, &self.symbols(body)?)
    }

    /// The head and the body.
    fn halves<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let halves = self.key.vocabulary.head_and_body(text);
        halves.or_else(|| split_at_arrow(text))
    }

    fn symbols(&self, text: &str) -> Option<Vec<Symbol>> {
        let vocabulary = &self.key.vocabulary;
        vocabulary.symbols(text, EndMarker::Possible).ok()
    }

    fn rules(&self, head: &str, body: &[Symbol]) -> Option<&[Rule]> {
        let end = Symbol::from(self.key.grammar.end());
        let known = self.key.vocabulary.nonterminal(head);
        if let Some(head) = known {
            for body in [body.to_vec(), [body, &[end]].concat()] {
                if let Some(rules) = self.truth.rules.get(&(head, body)) {
                    return Some(rules);
                }
            }
        }
        // The added start symbol may have any name.
        let is_word = !head.is_empty() && !head.contains(char::is_whitespace);
        let is_bracketed = head.starts_with('<') && head.trim_end_matches('\'').ends_with('>');
        let is_name = is_word || is_bracketed || head == self.truth.table.augmented.start_name;
        let is_new = is_name && (known.is_none() || head.ends_with(['\'', '′', '’']));
        let start = self.truth.table.augmented.body(Rule::START);
        (is_new && body.strip_suffix(&[end]).unwrap_or(body) == start).then_some(&[Rule::START])
    }

    /// Every item of a line. `None` if any is not an item of the grammar.
    pub fn items(&self, written: &WrittenItem) -> Option<Vec<Readings>> {
        let mut column = None;
        if let Some(text) = &written.lookaheads
            && !text.trim().is_empty()
            && self.truth.has_lookaheads()
        {
            column = Some(self.lookaheads(text, true)?);
        }
        let text = written.text.trim();
        if let Some(items) = self.alternatives(text, &column) {
            return Some(items);
        }
        let mut items = Vec::new();
        for piece in split_before_heads(text) {
            items.extend(self.alternatives(piece, &column)?);
        }
        Some(items)
    }

    /// `A -> . a | . b`, in brackets or not.
    fn alternatives(&self, text: &str, column: &Option<TerminalSet>) -> Option<Vec<Readings>> {
        let unpunctuated = text.trim_end_matches([',', ';', ' ']);
        let unbracketed = |text| {
            for (open, close) in [('[', ']'), ('(', ')'), ('{', '}')] {
                if let Some(rest) = str::strip_prefix(text, open) {
                    return rest.strip_suffix(close).unwrap_or(rest).trim();
                }
            }
            text
        };
        for text in [unbracketed(text), unbracketed(unpunctuated)] {
            let (head, rest) = self.halves(text)?;
            if let Some(readings) = self.with_lookaheads(head, rest, column) {
                return Some(vec![readings]);
            }
            let pieces = rest.split('|');
            let all = pieces.map(|piece| self.with_lookaheads(head, piece, column));
            if let Some(mut all) = all.collect::<Option<Vec<Readings>>>() {
                // Lookaheads at the end of the line are for all of it.
                let last = all[all.len() - 1][0].lookaheads.clone();
                for reading in all.iter_mut().flatten() {
                    reading.lookaheads = reading.lookaheads.take().or(last.clone());
                }
                return Some(all);
            }
        }
        None
    }

    fn with_lookaheads(
        &self,
        head: &str,
        text: &str,
        column: &Option<TerminalSet>,
    ) -> Option<Readings> {
        let whole = self.dotted(head, text, column.clone());
        if whole.is_some() && (column.is_some() || !self.truth.has_lookaheads()) {
            return whole;
        }
        // The longest body first: in `L -> L . , a, b`, only the last comma starts the lookaheads.
        let starts = text.match_indices([',', ';', '{', '[']).take(PLACES_TRIED);
        for (at, sign) in Vec::from_iter(starts).into_iter().rev() {
            let after = if sign == "," || sign == ";" {
                at + 1
            } else {
                at
            };
            let Some(mut readings) = self.dotted(head, &text[..at], None) else {
                continue;
            };
            let lookaheads = self.lookaheads(&text[after..], false);
            for reading in &mut readings {
                reading.lookaheads = reading.lookaheads.take().or(lookaheads.clone());
            }
            if readings[0].lookaheads.is_some() {
                return Some(readings);
            }
        }
        whole
    }

    fn dotted(&self, head: &str, text: &str, lookaheads: Option<TerminalSet>) -> Option<Readings> {
        let grammar = self.key.grammar;
        let has_clear_dot = text.contains(CLEAR_DOTS);
        let is_dot = |c: char| CLEAR_DOTS.contains(&c) || (c == '.' && !has_clear_dot);
        let mut readings = Vec::new();
        for (at, dot) in text.match_indices(is_dot).take(PLACES_TRIED) {
            let (Some(before), Some(after)) = (
                self.symbols(&text[..at]),
                self.symbols(&text[at + dot.len()..]),
            ) else {
                continue;
            };
            let body = [&before[..], &after[..]].concat();
            let Some(&[rule, ..]) = self.rules(head, &body) else {
                continue;
            };
            let length = self.truth.table.augmented.body(rule).len();
            let mut lookaheads = lookaheads.clone();
            // Nothing comes after the end marker, so books write `?`, `$` or nothing as this item's lookahead.
            if rule == Rule::START && body.len() > length {
                lookaheads.insert(grammar.empty_set()).insert(grammar.end());
            }
            let item = (before.len() <= length).then(|| self.truth.item(rule, before.len()));
            readings.push(Reading { item, lookaheads });
        }
        (!readings.is_empty()).then_some(readings)
    }

    /// `a/b`, `{a, b}` or `a b`. In a column of their own, a `/` or a `,` between spaces is a terminal if it can be.
    fn lookaheads(&self, text: &str, is_column: bool) -> Option<TerminalSet> {
        let vocabulary = &self.key.vocabulary;
        let word = |text| vocabulary.word(text, EndMarker::Possible);
        let spaced = vocabulary.spaced_symbols(text);
        let mut words: Vec<Word>;
        if let Some(symbols) = spaced
            && (is_column || symbols.len() <= 1)
        {
            words = symbols.into_iter().map(Word::Symbol).collect();
        } else {
            words = vocabulary.set(&Written::Text(text.to_owned()), EndMarker::Possible);
            words.retain(|word| *word != Word::Unknown("/".into()));
            for separator in [word("/"), word("|")] {
                let mut between = words.iter().skip(1).step_by(2);
                if words.len() % 2 == 1 && between.all(|word| *word == separator) {
                    words = words.into_iter().step_by(2).collect();
                    break;
                }
            }
        }
        let mut set = self.key.grammar.empty_set();
        for word in words {
            let Word::Symbol(Symbol::Terminal(terminal)) = word else {
                return None;
            };
            set.insert(terminal);
        }
        Some(set)
    }
}

/// At the first arrow, since a later one may be a terminal.
fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    let mut first: Option<(usize, &str)> = None;
    for &arrow in ARROWS.iter().chain(&OTHER_ARROWS) {
        if let Some(at) = text.find(arrow)
            && first.is_none_or(|(best, other)| (at, other.len()) < (best, arrow.len()))
        {
            first = Some((at, arrow));
        }
    }
    let (at, arrow) = first?;
    Some((text[..at].trim(), &text[at + arrow.len()..]))
}

/// The items of `{ S' -> . S, S -> . a }`.
fn split_before_heads(text: &str) -> Vec<&str> {
    let inside = text.strip_prefix('{').unwrap_or(text);
    let text = inside.strip_suffix('}').unwrap_or(inside).trim();
    let arrow = if text.contains('→') { "→" } else { "->" };
    let mut pieces = Vec::new();
    let (mut start, mut last_arrow) = (0, None);
    for (at, _) in text.match_indices(arrow) {
        if let Some(last) = last_arrow
            && let Some(gap) = text[last..at].trim_end().rfind([' ', ',', ';'])
        {
            pieces.push(text[start..last + gap].trim());
            start = last + gap + 1;
        }
        last_arrow = Some(at);
    }
    pieces.push(text[start..].trim());
    pieces
}
