//! Makes an operator rule unambiguous, with one rule for each level of precedence.
//!
//! ```text
//! E → E + E | E * E | - E | id     becomes     E  → E + E1 | E1
//!                                              E1 → E1 * E2 | E2
//!                                              E2 → - E2 | id
//! ```
//!
//! However its operators group, such an E derives operands with infix operators between them, where an operand is an
//! atom with prefixes before it and suffixes after it. The levels derive just that, so the language stays the same,
//! except where declared levels rule a sentence out. `layers.rs` writes them.
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 2.2.6, does this by hand.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::layers::{self, Layers, Prefix, Tier};
use super::rules::{Rules, followed_by};
use super::step::{Body, Change, Layering, Narrowed};
use crate::base::limits::Limit;
use crate::grammar::{Associativity, Levels, Nonterminal, Precedence, Symbol};

/// The usual levels, loosest first, for operators that have no declaration.
const USUAL_LEVELS: [(Associativity, &[&str]); 8] = [
    (Associativity::Left, &[";", ","]),
    (Associativity::Right, &[":=", "?", "->", "→", "=>", "⇒"]),
    (Associativity::Left, &["||", "or", "|", "∨"]),
    (Associativity::Left, &["&&", "and", "&", "∧"]),
    (
        Associativity::Left,
        &["=", "==", "!=", "<>", "<", "<=", ">", ">="],
    ),
    (Associativity::Left, &["+", "-"]),
    (Associativity::Left, &["*", "/", "%", "div", "mod"]),
    (Associativity::Right, &["^", "**"]),
];

/// How tightly an infix operator binds. Of two ranks, the one that sorts first is the looser.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Declared(usize),
    Usual(usize),
    /// Any other operator has a level of its own, by the position of its body in the rule.
    Unknown(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Level {
    rank: Rank,
    associativity: Associativity,
}

/// The bodies of a nonterminal E, sorted by where they have E itself. An operator may be any number of symbols.
#[derive(Default)]
struct Operators<'a> {
    /// The `op` of each `E op E`, loosest level first.
    infixes: BTreeMap<Level, Vec<&'a [Symbol]>>,
    /// The `op` of each `op E`, with the level that is declared for it.
    prefixes: Vec<(&'a [Symbol], Option<Precedence>)>,
    /// The `op` of each `E op`.
    suffixes: Vec<&'a [Symbol]>,
    /// The bodies that neither begin nor end with E.
    atoms: Vec<Body>,
}

impl<'a> Operators<'a> {
    fn new(rules: &Rules, levels: &Levels, head: Nonterminal, bodies: &'a [Body]) -> Operators<'a> {
        let precs = precs(rules, levels, head);
        let e = Symbol::from(head);
        let mut operators = Operators::default();
        for (position, body) in bodies.iter().enumerate() {
            match &body[..] {
                // `E → E` derives nothing new.
                [only] if *only == e => {}
                [first, infix @ .., last] if *first == e && *last == e => {
                    let prec = precs.get(&body[..]).copied();
                    let level = level_of(rules, levels, infix, prec, position);
                    operators.infixes.entry(level).or_default().push(infix);
                }
                [first, suffix @ ..] if *first == e => operators.suffixes.push(suffix),
                [prefix @ .., last] if *last == e => {
                    let prec = precs.get(&body[..]).copied();
                    let level = prec.or_else(|| level_of_prefix(rules, levels, prefix, head));
                    operators.prefixes.push((prefix, level));
                }
                _ => operators.atoms.push(body.clone()),
            }
        }
        operators
    }

    /// `a + b + c` can be grouped in two ways, and so can `- a !`.
    fn are_ambiguous(&self) -> bool {
        !self.infixes.is_empty() || (!self.prefixes.is_empty() && !self.suffixes.is_empty())
    }

    /// Whether E derives its atoms and operators in any number and order. That needs `E → ε`, which lets an operator
    /// stand without operands, and a way to put any of them after any other.
    fn make_a_list(&self) -> bool {
        if !self.atoms.contains(&Body::new()) {
            return false;
        }
        // `E → E E` joins anything. Without it, an atom cannot follow an atom, nor a prefix a suffix.
        let joins_anything = self.infixes.values().flatten().any(|op| op.is_empty());
        let only_operators = self.atoms.iter().all(Body::is_empty);
        joins_anything || (only_operators && (self.prefixes.is_empty() || self.suffixes.is_empty()))
    }

    /// The atoms and operators, but for those that are only a row of E, and so add nothing to a list.
    fn items(&self, head: Nonterminal) -> Vec<Body> {
        let mut items = self.atoms.clone();
        items.extend(self.infixes.values().flatten().map(|op| op.to_vec()));
        items.extend(self.prefixes.iter().map(|(op, _)| op.to_vec()));
        items.extend(self.suffixes.iter().map(|op| op.to_vec()));
        items.retain(|item| item.iter().any(|&symbol| symbol != head.into()));
        let distinct: IndexSet<Body> = items.into_iter().collect();
        Vec::from_iter(distinct)
    }
}

/// The level that `%prec` gives each body of `head`, as the user wrote it.
fn precs<'g>(
    rules: &Rules<'g>,
    levels: &Levels,
    head: Nonterminal,
) -> FxHashMap<&'g [Symbol], Precedence> {
    let grammar = rules.original;
    let mut precs = FxHashMap::default();
    for &id in grammar.alternatives(rules.all[head].origin.written) {
        let production = &grammar.productions[id];
        if let Some(level) = production.prec.as_ref().and_then(|name| levels.any(name)) {
            precs.insert(&production.body[..], level);
        }
    }
    precs
}

/// That of its last terminal. But `%left -` is about `E - E` where there is one, and then says nothing of the sign.
fn level_of_prefix(
    rules: &Rules,
    levels: &Levels,
    prefix: &[Symbol],
    head: Nonterminal,
) -> Option<Precedence> {
    let operator = prefix.iter().rev().find_map(|symbol| symbol.terminal())?;
    let name = rules.name(operator);
    let level = levels.prefix(name)?;
    let as_infix = vec![head.into(), operator.into(), head.into()];
    if levels.infix(name) == Some(level) && rules.all[head].bodies.contains(&as_infix) {
        return None;
    }
    Some(level)
}

/// An operator of several symbols goes by its first.
fn level_of(
    rules: &Rules,
    levels: &Levels,
    infix: &[Symbol],
    prec: Option<Precedence>,
    position: usize,
) -> Level {
    let level = |rank, associativity| Level {
        rank,
        associativity,
    };
    let name = infix.first().map_or("", |&symbol| rules.name(symbol));
    if let Some(declared) = prec.or(levels.infix(name)) {
        return level(Rank::Declared(declared.level), declared.associativity);
    }
    let lowercase = name.to_lowercase();
    for (number, (associativity, names)) in USUAL_LEVELS.into_iter().enumerate() {
        if names.contains(&lowercase.as_str()) {
            return level(Rank::Usual(number), associativity);
        }
    }
    level(Rank::Unknown(position), Associativity::Left)
}

/// Rewrites each rule whose operators make it ambiguous.
pub fn disambiguate(rules: &mut Rules) -> Result<(), Limit> {
    let levels = Levels::new(&rules.original.declarations);
    for head in rules.heads() {
        let bodies = rules.bodies(head);
        let operators = Operators::new(rules, &levels, head, &bodies);
        if !operators.are_ambiguous() {
            continue;
        }
        if operators.make_a_list() {
            write_list(rules, head, operators.items(head))?;
        } else {
            write_levels(rules, head, &operators)?;
        }
    }
    Ok(())
}

/// `E → E E | α | ε` and `E → E α E | ε` both become `E → α E | ε`. Levels would not do, since an operand could be
/// empty.
fn write_list(rules: &mut Rules, head: Nonterminal, items: Vec<Body>) -> Result<(), Limit> {
    let mut bodies: Vec<Body> = items.iter().map(|item| followed_by(item, head)).collect();
    bodies.push(Body::new());
    rules.set(head, bodies)?;
    rules.record(head, Change::MadeList { items }, &[head]);
    Ok(())
}

fn write_levels(rules: &mut Rules, head: Nonterminal, operators: &Operators) -> Result<(), Limit> {
    let mut layers = Layers {
        tiers: Vec::new(),
        prefixes: Vec::new(),
        suffixes: &operators.suffixes,
        atoms: &operators.atoms,
    };
    let mut declared_levels = Vec::new();
    for (level, infixes) in &operators.infixes {
        layers
            .tiers
            .push(Tier::Infixes(level.associativity, infixes));
        if let Rank::Declared(number) = level.rank {
            declared_levels.push(number);
        }
    }
    for &(symbols, level) in &operators.prefixes {
        layers
            .prefixes
            .push(place(symbols, level, &declared_levels, layers.tiers.len()));
    }
    layers.prefixes.sort_by_key(|prefix| prefix.ends_before);
    let lifted = layers.lift_prefixes();
    let written = layers::write(rules, head, &layers)?;
    let mut groupings = operators.infixes.keys().map(|level| level.associativity);
    let layering = Layering {
        infix_levels: operators.infixes.len(),
        grouping: groupings.clone().next(),
        has_unary: !operators.prefixes.is_empty() || !operators.suffixes.is_empty(),
        declared: !rules.original.declarations.levels.is_empty(),
        loose_prefix: layers.has_loose_prefix(),
        narrowed: Narrowed {
            lifted,
            unchained: groupings.any(|grouping| grouping == Associativity::Nonassoc),
        },
    };
    rules.record(head, Change::Layered(layering), &written);
    Ok(())
}

/// Places a prefix among `count` levels of infix operators, of which the first are `declared`. With no declared level
/// above it, it binds tightest.
fn place<'a>(
    symbols: &'a [Symbol],
    own: Option<Precedence>,
    declared: &[usize],
    count: usize,
) -> Prefix<'a> {
    let tightest = Prefix {
        symbols,
        holds_from: count,
        ends_before: count,
    };
    let Some(Precedence {
        level,
        associativity,
    }) = own
    else {
        return tightest;
    };
    let looser = declared.partition_point(|&other| other < level);
    let no_tighter = declared.partition_point(|&other| other <= level);
    let (holds_from, ends_before) = match associativity {
        Associativity::Left => (no_tighter, no_tighter),
        Associativity::Nonassoc => (no_tighter, looser),
        Associativity::Right | Associativity::Unspecified => (looser, looser),
    };
    if ends_before == declared.len() {
        return tightest;
    }
    Prefix {
        symbols,
        holds_from,
        ends_before,
    }
}
