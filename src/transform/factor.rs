//! Left factoring: `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, which puts the choice off until after α.
//!
//! Bodies that begin with the same symbol are factored together, by the longest prefix that they all share. The new
//! nonterminal, their *tail*, may need factoring in turn:
//!
//! ```text
//! S → a b c | a b d | a x | y
//!
//! S   → a S' | y
//! S'  → b S'' | x
//! S'' → c | d
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.3.4. The book takes the longest prefix of
//! any two bodies first, which gives the same rules under other names. [`Tails::Reused`] is our own.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::rules::{BodySet, Rules, followed_by};
use super::step::{Body, Change};
use crate::base::limits::Limit;
use crate::grammar::{Nonterminal, Symbol};

/// A tail with more bodies than this is not written out in order to be recognised: the sets would multiply.
const MOST_BODIES_WRITTEN_OUT: usize = 64;
/// Nor is any, once a set has this many bodies and symbols.
const MOST_SYMBOLS_WRITTEN_OUT: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tails {
    /// Every tail is a new nonterminal, as in the book.
    New,
    /// A nonterminal that has had the tail's bodies serves as the tail. With `A → a A | b` and `B → a B | c`,
    /// substitution turns `S → A | B` into `S → a A | b | a B | c`. A new tail `S' → A | B` would bring the same
    /// conflict back for ever, but `S → a S | b | c` ends it.
    Reused,
}

/// Factors until no two bodies of one nonterminal begin with the same symbol.
pub fn all(rules: &mut Rules, tails: Tails) -> Result<(), Limit> {
    // A stack, so that a nonterminal's tails are finished before the next nonterminal is begun.
    let mut pending = rules.heads();
    pending.reverse();
    while let Some(head) = pending.pop() {
        let new_tails = factor(rules, head, tails)?;
        pending.extend(new_tails.into_iter().rev());
    }
    Ok(())
}

/// Factors one nonterminal, and returns the tails that were added.
fn factor(rules: &mut Rules, head: Nonterminal, tails: Tails) -> Result<Vec<Nonterminal>, Limit> {
    let old_bodies = rules.bodies(head);
    let groups = group_by_first_symbol(&old_bodies);
    if groups.len() == old_bodies.len() {
        return Ok(Vec::new());
    }

    let mut bodies = Vec::new();
    let mut prefixes = Vec::new();
    let mut new_tails = Vec::new();
    for group in groups.values() {
        if group.len() == 1 {
            bodies.push(group[0].clone());
            continue;
        }
        let prefix = common_prefix(group);
        let mut rests: Vec<Body> = group.iter().map(|b| b[prefix.len()..].to_vec()).collect();
        rests.sort_by_key(Vec::is_empty); // ε goes last
        let tail = match existing_tail(rules, prefix, &rests, tails) {
            Some(tail) => tail,
            None => {
                let tail = add_tail(rules, head, rests, tails)?;
                new_tails.push(tail);
                tail
            }
        };
        bodies.push(followed_by(prefix, tail));
        prefixes.push(prefix.to_vec());
    }
    rules.set(head, bodies)?;

    let change = if prefixes.is_empty() {
        Change::RemovedDuplicates
    } else {
        Change::Factored { prefixes }
    };
    rules.record(head, change, &[&[head], &new_tails[..]].concat());
    Ok(new_tails)
}

/// Different bodies that begin with the same symbol.
type Group<'a> = IndexSet<&'a Body, FxBuildHasher>;

fn group_by_first_symbol(bodies: &[Body]) -> IndexMap<Option<&Symbol>, Group<'_>, FxBuildHasher> {
    let mut groups: IndexMap<_, Group, _> = IndexMap::default();
    for body in bodies {
        groups.entry(body.first()).or_default().insert(body);
    }
    groups
}

fn common_prefix<'a>(group: &Group<'a>) -> &'a [Symbol] {
    let mut prefix: &[Symbol] = group[0];
    for &body in group {
        let shared = prefix.iter().zip(body).take_while(|(a, b)| a == b).count();
        prefix = &prefix[..shared];
    }
    prefix
}

/// A nonterminal that derives just what `rests` do, and may stand after `prefix`.
fn existing_tail(
    rules: &Rules,
    prefix: &[Symbol],
    rests: &[Body],
    tails: Tails,
) -> Option<Nonterminal> {
    // Reuse can make a rule recursive. That is safe only behind a terminal, where each turn takes some input.
    let takes_input = prefix.iter().any(|symbol| symbol.terminal().is_some());
    if tails == Tails::New || !takes_input {
        return None;
    }
    if let Some(&tail) = rules.head_of.get(&BodySet::new(rests.to_vec())) {
        return Some(tail);
    }
    rules.head_of.get(&unfactored(rules, rests)).copied()
}

fn add_tail(
    rules: &mut Rules,
    head: Nonterminal,
    rests: Vec<Body>,
    tails: Tails,
) -> Result<Nonterminal, Limit> {
    let tail = rules.add_primed(head);
    if tails == Tails::Reused {
        let unfactored = unfactored(rules, &rests);
        rules.remember(unfactored.clone(), tail)?;
        rules.all[tail].unfactored = Some(unfactored);
    }
    rules.set(tail, rests)?;
    Ok(tail)
}

/// `bodies` with any earlier tail at their front written out. The same choice then looks the same, whatever names
/// factoring has given to parts of it.
fn unfactored(rules: &Rules, bodies: &[Body]) -> BodySet {
    let mut written_out = Vec::new();
    let mut size = 0;
    for body in bodies {
        if let [Symbol::Nonterminal(first), rest @ ..] = &body[..]
            && let Some(fronts) = &rules.all[*first].unfactored
            && fronts.bodies().len() <= MOST_BODIES_WRITTEN_OUT
            && size + rest.len() <= MOST_SYMBOLS_WRITTEN_OUT
        {
            for front in fronts.bodies() {
                size += front.len() + rest.len() + 1;
                written_out.push([front, rest].concat());
            }
        } else {
            written_out.push(body.clone());
        }
    }
    BodySet::new(written_out)
}
