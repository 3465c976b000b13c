//! Tidies up after a repair: a new nonterminal gives way to another that plainly derives the same.
//!
//! That is so if the other is its whole body, as in `A' → B`, or if the two have the same bodies once they are given
//! the same name:
//!
//! ```text
//! A  → a A  | ε        Write A for A', and the two rules are one.
//! A' → a A' | ε
//! ```
//!
//! The test is our own. It misses some equal pairs, as any test must: equality of grammars is undecidable.

use super::candidate::Candidate;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{Nonterminal, Symbol};
use crate::transform::rules::{BodySet, Rules};
use crate::transform::step::Change;
use crate::transform::substitute::replace;

/// Looking for one nonterminal's equal is about this many times less work than making a candidate.
const CHEAPER_THAN_A_MOVE: usize = 4;

/// The user's own nonterminals are kept. Of the others, the newest is tried first.
pub fn merge_equal_nonterminals(current: &mut Candidate, budget: &mut Budget) -> Result<(), Limit> {
    let written = current.rules.original.nonterminals().len();
    for new in current.rules.all.ids().skip(written).rev() {
        budget.spend(current.work() / CHEAPER_THAN_A_MOVE)?;
        let rules = &current.rules;
        if rules.all[new].removed || new == rules.start {
            continue;
        }
        let mut others = rules.heads().into_iter().filter(|&other| other != new);
        let Some(equal) = others.find(|&other| derive_the_same(rules, new, other)) else {
            continue;
        };
        // Merging also merges two FOLLOW sets, which can bring a conflict back.
        let mut rules = rules.clone();
        merge(&mut rules, new, equal)?;
        let merged = Candidate::new(rules)?;
        if merged.score < current.score {
            *current = merged;
        }
    }
    Ok(())
}

/// Removes each new rule that says nothing: `A' → B` or `A' → ε`, with no other body. That cannot bring a conflict.
pub fn remove_pointless_rules(rules: &mut Rules) -> Result<(), Limit> {
    let mut budget = rules.work.budget();
    let written = rules.original.nonterminals().len();
    for new in rules.all.ids().skip(written).rev() {
        let bodies = rules.bodies(new);
        if rules.all[new].removed || new == rules.start || bodies.len() != 1 {
            continue;
        }
        match bodies[0][..] {
            [] => leave_out(rules, new)?,
            [Symbol::Nonterminal(other)] if other != new => merge(rules, new, other)?,
            _ => continue,
        }
        budget.spend(rules.size)?;
    }
    Ok(())
}

fn derive_the_same(rules: &Rules, new: Nonterminal, other: Nonterminal) -> bool {
    let new_bodies = rules.bodies(new);
    let other_bodies = rules.bodies(other);
    if new_bodies[..] == [[other.into()]] {
        return true;
    }
    let renamed = |bodies| BodySet::new(replace(bodies, &[new.into()], other));
    new_bodies.len() == other_bodies.len() && renamed(&new_bodies) == renamed(&other_bodies)
}

/// Removes `new`, and writes `into` wherever it stood.
fn merge(rules: &mut Rules, new: Nonterminal, into: Nonterminal) -> Result<(), Limit> {
    rules.remove(new);
    let users = rules.users(new);
    for &user in &users {
        rules.set(user, replace(&rules.bodies(user), &[new.into()], into))?;
    }
    rules.record(new, Change::Merged { into }, &users);
    Ok(())
}

/// Removes `new`, and writes nothing where it stood.
fn leave_out(rules: &mut Rules, new: Nonterminal) -> Result<(), Limit> {
    rules.remove(new);
    let users = rules.users(new);
    for &user in &users {
        let mut bodies = rules.bodies(user).to_vec();
        for body in &mut bodies {
            body.retain(|&symbol| symbol != new.into());
        }
        rules.set(user, bodies)?;
    }
    rules.record(new, Change::LeftOut, &users);
    Ok(())
}
