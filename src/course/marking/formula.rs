//! A set that is given by other sets, such as `FIRST(B) − {ε} ∪ FOLLOW(A)`.
//!
//! It is worked out from left to right, brackets first, and only from sets that the student has written.

use super::key::Key;
use super::written_set::{SetQuestion, WrittenSet};
use crate::course::question::Part;
use crate::course::sheet::Written;
use crate::course::vocabulary::{EndMarker, Word};
use crate::grammar::{Grammar, Symbol};

const UNIONS: [&str; 8] = ["∪", "⋃", "\\cup", "union", "U", "u", "+", ","];
const DIFFERENCES: [&str; 7] = ["\\setminus", "minus", "−", "-", "–", "∖", "\\"];

enum Piece {
    Set(WrittenSet),
    Reference(SetQuestion),
    Operator(Operator),
    Open,
    Close,
}

#[derive(Clone, Copy)]
enum Operator {
    Union,
    Difference,
}

pub struct Formula(Vec<Piece>);

/// Whether `text` names a set, or joins two.
pub fn is_formula(key: &Key, text: &str) -> bool {
    let brace = key.vocabulary.word("{", EndMarker::Possible);
    let joins_two = text.matches('{').count() > 1 || ends_in_difference(text);
    names_a_set(text) || (matches!(brace, Word::Unknown(_)) && joins_two)
}

/// As `{a, ε} − ε` does.
fn ends_in_difference(text: &str) -> bool {
    let Some((set, rest)) = text.rsplit_once('}') else {
        return false;
    };
    let rest = rest.trim_start();
    set.contains('{') && DIFFERENCES.iter().any(|sign| rest.starts_with(sign))
}

fn names_a_set(text: &str) -> bool {
    text.split_inclusive(['(', '[']).any(|piece| {
        let before = piece.strip_suffix(['(', '[']).unwrap_or_default();
        let word = before
            .trim_end()
            .rsplit(|c: char| !c.is_alphabetic())
            .next();
        matches!(
            word.and_then(Part::called),
            Some(Part::First | Part::Follow)
        )
    })
}

impl Formula {
    pub fn read(key: &Key, text: &str, end_marker: EndMarker) -> Option<Formula> {
        let mut pieces = Vec::new();
        let mut rest = text.trim().trim_end_matches(['.', ';']);
        while !rest.is_empty() {
            let wants_set = matches!(pieces.last(), None | Some(Piece::Operator(_) | Piece::Open));
            if !wants_set && let Some(after) = rest.strip_prefix('=') {
                // What came before was working.
                pieces.clear();
                rest = after.trim_start();
                continue;
            }
            let (piece, after) = if wants_set {
                operand(key, rest, end_marker)?
            } else {
                operator(rest)?
            };
            pieces.push(piece);
            rest = after.trim_start();
        }
        Some(Formula(pieces))
    }

    pub fn references(&self) -> impl Iterator<Item = SetQuestion> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Reference(question) => Some(*question),
            _ => None,
        })
    }

    /// `None` if a set that it names is not known, or its brackets do not pair up.
    pub fn value<'s>(
        &self,
        grammar: &Grammar,
        known: impl Fn(SetQuestion) -> Option<&'s WrittenSet>,
    ) -> Option<WrittenSet> {
        let mut outer = Vec::new();
        let mut result = WrittenSet::empty(grammar);
        let mut pending = Some(Operator::Union);
        for piece in &self.0 {
            match piece {
                Piece::Operator(operator) => pending = Some(*operator),
                Piece::Set(set) => apply(grammar, &mut result, pending.take()?, set),
                Piece::Reference(name) => {
                    apply(grammar, &mut result, pending.take()?, known(*name)?)
                }
                Piece::Open => {
                    outer.push((result, pending?));
                    result = WrittenSet::empty(grammar);
                    pending = Some(Operator::Union);
                }
                Piece::Close => {
                    let (mut before, operator) = outer.pop()?;
                    apply(grammar, &mut before, operator, &result);
                    result = before;
                }
            }
        }
        (outer.is_empty() && pending.is_none()).then_some(result)
    }
}

fn apply(grammar: &Grammar, result: &mut WrittenSet, operator: Operator, set: &WrittenSet) {
    match operator {
        Operator::Union => {
            result.terminals.add_all(&set.terminals);
            result.epsilon |= set.epsilon;
            // One is enough to make the set wrong, and all of them could double with every line.
            if result.others.is_empty() {
                result.others.extend(set.others.first().cloned());
            }
        }
        Operator::Difference => {
            let mut kept = grammar.empty_set();
            for terminal in result.terminals.without(&set.terminals) {
                kept.insert(terminal);
            }
            result.terminals = kept;
            result.epsilon &= !set.epsilon;
            // Nobody can tell what `− {epsilom}` takes away.
            result.others.extend(set.others.first().cloned());
        }
    }
}

fn operator(text: &str) -> Option<(Piece, &str)> {
    if let Some(rest) = text.strip_prefix([')', ']', '}']) {
        return Some((Piece::Close, rest));
    }
    for (signs, operator) in [
        (&UNIONS[..], Operator::Union),
        (&DIFFERENCES[..], Operator::Difference),
    ] {
        if let Some(rest) = signs.iter().find_map(|sign| text.strip_prefix(sign)) {
            return Some((Piece::Operator(operator), rest));
        }
    }
    None
}

fn operand<'t>(key: &Key, text: &'t str, end_marker: EndMarker) -> Option<(Piece, &'t str)> {
    let literal = |text: &str| {
        let words = key
            .vocabulary
            .set(&Written::Text(text.to_owned()), end_marker);
        Piece::Set(WrittenSet::new(key.grammar, words))
    };
    if let Some(inside) = text.strip_prefix('{') {
        let end = inside.find(['{', '}'])?;
        if inside[end..].starts_with('{') || names_a_set(&inside[..end]) {
            return Some((Piece::Open, inside));
        }
        let (set, rest) = text.split_at(end + "{}".len());
        return Some((literal(set), rest));
    }
    if let Some(rest) = text.strip_prefix(['(', '[']) {
        return Some((Piece::Open, rest));
    }
    let after_word = text.trim_start_matches(char::is_alphabetic);
    if let Some(part) = Part::called(&text[..text.len() - after_word.len()])
        && let Some(argument) = after_word.trim_start().strip_prefix(['(', '['])
    {
        let (name, rest) = argument.split_once([')', ']'])?;
        let piece = match (part, key.vocabulary.word(name, end_marker)) {
            (Part::First, Word::Symbol(Symbol::Nonterminal(head))) => {
                Piece::Reference(SetQuestion::First(head))
            }
            (Part::Follow, Word::Symbol(Symbol::Nonterminal(head))) => {
                Piece::Reference(SetQuestion::Follow(head))
            }
            (Part::First, word @ (Word::Symbol(_) | Word::Epsilon)) => {
                Piece::Set(WrittenSet::new(key.grammar, vec![word]))
            }
            // FIRST of a longer string is the work that was asked for, so it is not done for the student.
            _ => return None,
        };
        return Some((piece, rest));
    }
    let end = text.find([' ', ',', ')', '}', '∪']).unwrap_or(text.len());
    let (word, rest) = text.split_at(end);
    (end > 0).then(|| (literal(word), rest))
}
