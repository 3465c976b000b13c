//! Writes an operator rule with one nonterminal for each level of precedence.
//!
//! With T for the next tighter level, a level E is `E → E op T | T` if it groups to the left, `E → T op E | T` if to the
//! right, and `E → T op T | T` if it does not chain.
//!
//! A loose prefix needs more. With `not` below `=`, the sentence `a = not b = c` is `a = (not (b = c))`, so an operand
//! may begin with `not` only if no `=` is to follow it. Each level then comes in several kinds, by what follows:
//!
//! ```text
//! E → E = E | not E | id     becomes     E  → E1 = E2 | E2
//!                                        E1 → E1 = E3 | E3       `=` follows, so there is no `not`
//!                                        E2 → not E | E3
//!                                        E3 → id
//! ```
//!
//! With more levels above the prefix, no LL(1) grammar that is made from this keeps them apart. The prefix then gets a
//! level of its own, `E → not E | T`, as in textbooks and in Python, and `a = not b` has to be written with brackets.
//!
//! Source: Aasa, "Precedences in specifications and implementations of programming languages", Theoretical Computer
//! Science 142, 1995.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::rules::{Rules, followed_by};
use super::step::Body;
use crate::base::limits::Limit;
use crate::grammar::{Associativity, Nonterminal, Symbol};

pub struct Layers<'a> {
    /// Levels count from 0, loosest first.
    pub tiers: Vec<Tier<'a>>,
    pub prefixes: Vec<Prefix<'a>>,
    pub suffixes: &'a [&'a [Symbol]],
    pub atoms: &'a [Body],
}

pub enum Tier<'a> {
    Infixes(Associativity, &'a [&'a [Symbol]]),
    Prefixes(Vec<&'a [Symbol]>),
}

pub struct Prefix<'a> {
    pub symbols: &'a [Symbol],
    /// Its operand holds the infix operators of this level and up.
    pub holds_from: usize,
    /// Only those below this level may follow its operand.
    pub ends_before: usize,
}

impl Layers<'_> {
    pub fn has_loose_prefix(&self) -> bool {
        self.prefixes
            .iter()
            .any(|prefix| prefix.ends_before < self.tiers.len())
    }

    /// Gives a level of its own to each prefix that has more than one level above it, and says whether there was any.
    pub fn lift_prefixes(&mut self) -> bool {
        let count = self.tiers.len();
        let has_tight_prefix = self
            .prefixes
            .iter()
            .any(|prefix| prefix.ends_before == count);
        let mut lifted: BTreeMap<usize, Vec<_>> = BTreeMap::new();
        for prefix in std::mem::take(&mut self.prefixes) {
            let levels_above = count - prefix.ends_before + usize::from(has_tight_prefix);
            if levels_above > 1 {
                lifted
                    .entry(prefix.holds_from)
                    .or_default()
                    .push(prefix.symbols);
            } else {
                self.prefixes.push(prefix);
            }
        }
        for prefix in &mut self.prefixes {
            prefix.holds_from += lifted.len();
            prefix.ends_before += lifted.len();
        }
        for (level, prefixes) in lifted.into_iter().rev() {
            self.tiers.insert(level, Tier::Prefixes(prefixes));
        }
        self.tiers.len() > count
    }

    /// The `barred` of an operand that an operator of `level` follows.
    fn barred_before(&self, level: usize) -> usize {
        self.prefixes
            .partition_point(|prefix| prefix.ends_before <= level)
    }
}

/// What one nonterminal derives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Layer {
    /// It holds the infix operators of this level and up. The level after the last has the prefixes, and the one after
    /// that the suffixes and atoms.
    level: usize,
    /// How many of the loosest prefixes cannot stand at its right end.
    barred: usize,
}

struct Writer<'w, 'g> {
    rules: &'w mut Rules<'g>,
    layers: &'w Layers<'w>,
    /// The first is the rule's own head.
    made: IndexMap<Layer, Nonterminal>,
    /// The number in the last name that was given.
    serial: usize,
}

/// Returns the nonterminals that it wrote, `head` first. The prefixes must be in order, loosest first.
pub fn write(
    rules: &mut Rules,
    head: Nonterminal,
    layers: &Layers,
) -> Result<Vec<Nonterminal>, Limit> {
    let made = IndexMap::from([(
        Layer {
            level: 0,
            barred: 0,
        },
        head,
    )]);
    let mut writer = Writer {
        rules,
        layers,
        made,
        serial: 0,
    };
    let mut done = 0;
    while let Some((&layer, &nonterminal)) = writer.made.get_index(done) {
        let bodies = if layer.level < layers.tiers.len() {
            writer.tier_bodies(layer, nonterminal)
        } else {
            writer.operand_bodies(layer, nonterminal)
        };
        writer.rules.set(nonterminal, bodies)?;
        done += 1;
    }
    Ok(writer.made.into_values().collect())
}

impl Writer<'_, '_> {
    fn tier_bodies(&mut self, Layer { level, barred }: Layer, own: Nonterminal) -> Vec<Body> {
        let (associativity, infixes) = match &self.layers.tiers[level] {
            Tier::Infixes(associativity, infixes) => (associativity, *infixes),
            Tier::Prefixes(prefixes) => {
                let mut bodies: Vec<Body> = prefixes
                    .iter()
                    .map(|prefix| followed_by(prefix, own))
                    .collect();
                bodies.push(vec![self.nonterminal(level + 1, barred).into()]);
                return bodies;
            }
        };
        let (left_level, right_level) = match associativity {
            Associativity::Left => (level, level + 1),
            Associativity::Right | Associativity::Unspecified => (level + 1, level),
            Associativity::Nonassoc => (level + 1, level + 1),
        };
        let left = self.nonterminal(left_level, self.layers.barred_before(level));
        let right = self.nonterminal(right_level, barred);
        let mut bodies = Vec::new();
        for &infix in infixes {
            bodies.push([&[left.into()], infix, &[right.into()]].concat());
        }
        bodies.push(vec![self.nonterminal(level + 1, barred).into()]);
        bodies
    }

    fn operand_bodies(&mut self, Layer { level, barred }: Layer, own: Nonterminal) -> Vec<Body> {
        let layers = self.layers;
        let mut bodies = Vec::new();
        if level == layers.tiers.len() && !layers.prefixes.is_empty() {
            for prefix in &layers.prefixes[barred..] {
                let operand = self.nonterminal(prefix.holds_from, barred);
                bodies.push(followed_by(prefix.symbols, operand));
            }
            // Prefixes and suffixes on one level would be ambiguous, and several kinds of operand share their atoms.
            if !layers.suffixes.is_empty() || layers.has_loose_prefix() {
                bodies.push(vec![self.nonterminal(level + 1, 0).into()]);
                return bodies;
            }
        }
        for &suffix in layers.suffixes {
            bodies.push([&[own.into()], suffix].concat());
        }
        bodies.extend_from_slice(layers.atoms);
        bodies
    }

    fn nonterminal(&mut self, level: usize, barred: usize) -> Nonterminal {
        let mut layer = Layer { level, barred };
        if level == self.layers.tiers.len() && barred > 0 && barred == self.layers.prefixes.len() {
            // No prefix is left, so this is just the atoms.
            layer = Layer {
                level: level + 1,
                barred: 0,
            };
        }
        if let Some(&known) = self.made.get(&layer) {
            return known;
        }
        let new = self.rules.add_level(self.made[0], &mut self.serial);
        self.made.insert(layer, new);
        new
    }
}
