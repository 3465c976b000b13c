//! Writes a token's tree as one of our patterns, where our scanner can run it.
//!
//! ```text
//! NUM : DIGIT+ ('.' DIGIT+)? ;    fragment DIGIT : [0-9] ;        [0-9]+(\.[0-9]+)?
//! ```

use regex_syntax::hir::{Hir, HirKind};

use super::tree::{Definitions, Shape, Tree};
use crate::base::limits::{Budget, Limit, Limits};

pub struct Patterns<'d, 'a> {
    definitions: &'d Definitions<'a>,
    nesting: Limit,
    /// Tokens that mention each other can double in length at every step.
    length_left: Budget,
}

impl<'d, 'a> Patterns<'d, 'a> {
    pub fn new(definitions: &'d Definitions<'a>, limits: &Limits) -> Self {
        Patterns {
            definitions,
            nesting: limits.nesting,
            length_left: limits.nfa_states.budget(),
        }
    }

    pub fn of(&mut self, tree: &Tree) -> Option<String> {
        let mut pattern = self.write(tree, 0)?.text;
        if self.definitions.any_case {
            pattern.insert_str(0, "(?i)");
        }
        let parsed = regex_syntax::parse(&pattern).ok()?;
        let properties = parsed.properties();
        let can_run = properties.look_set().is_empty()
            && properties.minimum_len() != Some(0)
            && !is_lazy(&parsed);
        // A `%token` line must be able to hold it.
        if !can_run || pattern.contains('\n') {
            return None;
        }
        Some(pattern)
    }

    /// A token that mentions itself ends at the limit on nesting.
    fn write(&mut self, tree: &Tree, depth: usize) -> Option<Written> {
        self.nesting.check(depth).ok()?;
        self.length_left.spend(1).ok()?;
        let (text, binding) = match &tree.shape {
            Shape::Name(name) => return self.write(self.definitions.tokens.get(name)?, depth + 1),
            Shape::Literal { text, any_case } => match (escaped(text), text.chars().count()) {
                (text, _) if *any_case => (format!("(?i:{text})"), Binding::Atom),
                (text, 1) => (text, Binding::Atom),
                (text, _) => (text, Binding::Sequence),
            },
            Shape::Pattern(pattern) if is_one_set(pattern) => (pattern.clone(), Binding::Atom),
            Shape::Pattern(pattern) => (pattern.clone(), Binding::Choice),
            Shape::Any => ("(?s:.)".to_owned(), Binding::Atom),
            Shape::Not(part) => (format!("[^{}]", self.set(part, depth + 1)?), Binding::Atom),
            Shape::Sequence(parts) => (self.sequence(parts, depth + 1)?, Binding::Sequence),
            Shape::Choice(alternatives) => {
                let mut written = Vec::new();
                for alternative in alternatives {
                    written.push(self.write(alternative, depth + 1)?.text);
                }
                (written.join("|"), Binding::Choice)
            }
            Shape::Repeat { lazy: true, .. } | Shape::Opaque => return None,
            Shape::Repeat {
                part, least, most, ..
            } => {
                let part = self.write(part, depth + 1)?.as_tight_as(Binding::Atom);
                (part + &postfix(*least, *most), Binding::Sequence)
            }
        };
        self.length_left.spend(text.len()).ok()?;
        Some(Written { text, binding })
    }

    fn sequence(&mut self, parts: &[Tree], depth: usize) -> Option<String> {
        let mut text = String::new();
        for (index, part) in parts.iter().enumerate() {
            if let Some(closer) = closer_in(&parts[index + 1..])
                && let Some(rest) = up_to_first(part, closer)
            {
                return Some(text + &rest);
            }
            text += &self.write(part, depth)?.as_tight_as(Binding::Sequence);
        }
        Some(text)
    }

    /// What stands between the brackets of a set that holds the characters of `tree`.
    fn set(&mut self, tree: &Tree, depth: usize) -> Option<String> {
        self.nesting.check(depth).ok()?;
        let mut members = String::new();
        for alternative in tree.alternatives() {
            members += &match &alternative.shape {
                Shape::Name(name) => self.set(self.definitions.tokens.get(name)?, depth + 1)?,
                Shape::Choice(_) => self.set(alternative, depth + 1)?,
                Shape::Literal { text, .. } if text.chars().count() == 1 => escaped(text),
                Shape::Pattern(set) => set.strip_prefix('[')?.strip_suffix(']')?.to_owned(),
                _ => return None,
            };
        }
        self.length_left.spend(members.len() + 1).ok()?;
        Some(members)
    }
}

/// Loosest first.
#[derive(PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

struct Written {
    text: String,
    binding: Binding,
}

impl Written {
    fn as_tight_as(&self, needed: Binding) -> String {
        if self.binding < needed {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn postfix(least: u32, most: Option<u32>) -> String {
    match (least, most) {
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (_, None) => "+".to_owned(),
        (_, Some(most)) => format!("{{{least},{most}}}"),
    }
}

/// The last part of a token, if it is all that is left. In `.*? '\r'? '\n'`, the filler can take the `\r` as well.
fn closer_in<'t, 'a>(rest: &'t [Tree<'a>]) -> Option<&'t Tree<'a>> {
    let is = |tree: &Tree, wanted: &str| matches!(&tree.shape, Shape::Literal { text, .. } if text == wanted);
    match rest {
        [closer] => Some(closer),
        [optional, closer] if is(closer, "\n") => match &optional.shape {
            Shape::Repeat { part, least: 0, .. } if is(part, "\r") => Some(closer),
            _ => None,
        },
        _ => None,
    }
}

/// `.*? '*/'`, the usual end of a comment or a string, said without stopping early.
fn up_to_first(filler: &Tree, closer: &Tree) -> Option<String> {
    let Shape::Repeat {
        part,
        least: 0,
        most: None,
        lazy: true,
    } = &filler.shape
    else {
        return None;
    };
    let (Shape::Any, Shape::Literal { text, .. }) = (&part.shape, &closer.shape) else {
        return None;
    };
    let characters: Vec<String> = text
        .chars()
        .take(3)
        .map(|c| escaped(&c.to_string()))
        .collect();
    match &characters[..] {
        [a] => Some(format!("[^{a}]*{a}")),
        [a, b] if a != b => Some(format!("([^{a}]|{a}+[^{a}{b}])*{a}+{b}")),
        _ => None,
    }
}

fn is_one_set(pattern: &str) -> bool {
    pattern.starts_with('[')
        && pattern.find(']') == Some(pattern.len() - 1)
        && !pattern.contains('|')
}

/// The pattern parser bounds the nesting.
fn is_lazy(pattern: &Hir) -> bool {
    match pattern.kind() {
        HirKind::Repetition(repetition) if !repetition.greedy => true,
        other => other.subs().iter().any(is_lazy),
    }
}

/// A pattern for just `text`, which can stand inside a set, and between the slashes of a `%token` line.
pub fn escaped(text: &str) -> String {
    let mut pattern = String::new();
    for c in text.chars() {
        match c {
            '\n' | '\r' | '\t' => pattern.extend(c.escape_default()),
            _ if c == '/' || regex_syntax::is_meta_character(c) => pattern.extend(['\\', c]),
            ' '..='~' => pattern.push(c),
            _ => pattern += &format!("\\u{{{:x}}}", u32::from(c)),
        }
    }
    pattern
}

/// `'a'..'z'`.
pub fn range(low: &str, high: &str) -> String {
    format!("[{}-{}]", escaped(low), escaped(high))
}
