//! Removes left recursion, so that no nonterminal A derives a string that begins with A.
//!
//! *Immediate* left recursion goes by one rewriting. `A → A α | β` derives a β and then any number of α, and so does
//!
//! ```text
//! A  → β A'
//! A' → α A' | ε
//! ```
//!
//! Some courses want no ε here, and write `A → β | β A'` and `A' → α | α A'`.
//!
//! Recursion that passes through other nonterminals is first made immediate. Put the nonterminals in some order
//! A₁ … Aₙ and take each in turn. Wherever a body of Aᵢ begins with an earlier Aⱼ, write the bodies of Aⱼ in its
//! place. Then remove the immediate left recursion of Aᵢ. After that no body of Aᵢ begins with any of
//! A₁ … Aᵢ, so there is no way back to Aᵢ.
//!
//! ```text
//! S → A a | b                   S is first, and has no immediate left recursion.
//! A → A c | S d | ε             A is second, and one of its bodies begins with S.
//!
//! A → A c | A a d | b d | ε     The bodies of S are written in its place.
//!
//! A  → b d A' | A'              The immediate left recursion is removed:
//! A' → c A' | a d A' | ε        the α are `c` and `a d`, and the β are `b d` and ε.
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.3.3 and Algorithm 4.19, which is
//! [`remove_from_group`] here. We depart from the book in two ways, both to stay close to what the user wrote:
//!
//! - The book orders all the nonterminals. We order each *group* apart. In a group, each nonterminal derives a string
//!   that starts with each of the others, as S and A do above. A rule that is not left-recursive is left alone.
//! - The book asks for a grammar without ε-productions or cycles. We first try the grammar as it is, and write out any
//!   nullable symbol that hides a recursion. Only if that fails do we remove the ε-productions and start again.

use rustc_hash::FxHashSet;

use super::order::Order;
use super::rebuild::analyse;
use super::rules::{Rules, followed_by};
use super::step::{Body, Change, Purpose};
use super::{epsilon, substitute, unit, useless};
use crate::analysis::Analysis;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{Nonterminal, Symbol};

/// A round runs the algorithm once on every group. With ε-productions about, removing one recursion can uncover
/// another. A grammar that needs more rounds than this is better off without its ε-productions.
const ROUNDS_WITH_EPSILON: usize = 2;
/// The work of one substitution, besides that of copying the grammar's symbols.
const WORK_PER_SUBSTITUTION: usize = 1000;

/// Rewrites `rules`, which hold the bodies of each nonterminal, and records each step there. `order` says which
/// member of a group is A₁, and so on. The error is a limit on size or work: substitution can make a grammar
/// exponentially larger.
pub fn remove(rules: &mut Rules, order: Order) -> Result<(), Limit> {
    let before = rules.clone();
    // If this way reaches a limit, the other may still do.
    if try_with_epsilon(rules, order) == Ok(true)
        && !(rules.without_epsilon && has_new_epsilon(&before, rules))
    {
        return Ok(());
    }
    rules.go_back_to(before);
    // Without ε-productions and cycles, one round is sure to be enough. Once ε is gone, every cycle is made of unit
    // productions, `A → B`.
    if !rules.derives_nothing {
        useless::remove(rules)?;
    }
    epsilon::remove(rules)?;
    unit::remove(rules)?;
    let analysis = prune_and_analyse(rules)?;
    remove_from_each_group(rules, &analysis, order)
}

/// Mends the groups that have one member. That needs no substitution, so it can be done where [`remove`] cannot.
pub fn remove_where_immediate(rules: &mut Rules) -> Result<(), Limit> {
    for group in prune_and_analyse(rules)?.left_recursion.groups {
        if let [a] = group[..] {
            remove_cycle(rules, a)?;
            remove_immediate(rules, a)?;
        }
    }
    Ok(())
}

/// Substituting `B → ε` in `A → B` gives A an ε-production that it did not have.
fn has_new_epsilon(before: &Rules, after: &Rules) -> bool {
    let has_epsilon = |rules: &Rules, head| rules.bodies(head).iter().any(Body::is_empty);
    let had_epsilon: FxHashSet<Nonterminal> = before
        .heads()
        .into_iter()
        .filter(|&head| has_epsilon(before, head))
        .collect();
    let mut heads = after.heads().into_iter();
    heads.any(|head| has_epsilon(after, head) && !had_epsilon.contains(&head))
}

/// Runs the algorithm on the grammar as it is, and returns whether all the left recursion went.
fn try_with_epsilon(rules: &mut Rules, order: Order) -> Result<bool, Limit> {
    let mut analysis = prune_and_analyse(rules)?;
    for _ in 0..ROUNDS_WITH_EPSILON {
        if analysis.left_recursion.groups.is_empty() {
            break;
        }
        remove_from_each_group(rules, &analysis, order)?;
        analysis = prune_and_analyse(rules)?;
    }
    Ok(analysis.left_recursion.groups.is_empty())
}

/// Finds the groups, and which symbols are nullable. A member that derives no sentence, such as `A → A a` alone,
/// has no β to start from, so it is removed first.
fn prune_and_analyse(rules: &mut Rules) -> Result<Analysis, Limit> {
    let analysis = analyse(rules)?;
    let mut members = analysis.left_recursion.groups.iter().flatten();
    if rules.derives_nothing || members.all(|&member| analysis.productive[member]) {
        return Ok(analysis);
    }
    useless::remove(rules)?;
    analyse(rules)
}

/// One round.
fn remove_from_each_group(
    rules: &mut Rules,
    analysis: &Analysis,
    order: Order,
) -> Result<(), Limit> {
    let mut budget = rules.limits().fix_work.budget();
    for group in &analysis.left_recursion.groups {
        remove_from_group(rules, analysis, &order.arrange(group), &mut budget)?;
    }
    Ok(())
}

/// Algorithm 4.19, where `members` are A₁ … Aₙ.
fn remove_from_group(
    rules: &mut Rules,
    analysis: &Analysis,
    members: &[Nonterminal],
    budget: &mut Budget,
) -> Result<(), Limit> {
    for (i, &a_i) in members.iter().enumerate() {
        if rules.all[a_i].removed {
            continue;
        }
        uncover_hidden(rules, analysis, a_i)?;
        for &a_j in &members[..i] {
            budget.spend(rules.bodies(a_i).len())?;
            // Each Aᵢ → Aⱼ γ becomes Aᵢ → δ₁ γ | … | δₖ γ, where Aⱼ → δ₁ | … | δₖ.
            let begins_with_a_j = |body: &Body| body.first() == Some(&a_j.into());
            substitute::first_symbol(rules, a_i, begins_with_a_j, Purpose::IndirectRecursion)?;
        }
        remove_cycle(rules, a_i)?;
        remove_immediate(rules, a_i)?;
    }
    Ok(())
}

/// `A → A α₁ | … | A αₘ | β₁ | … | βₙ` becomes `A → β₁ A' | … | βₙ A'` and `A' → α₁ A' | … | αₘ A' | ε`.
pub fn remove_immediate(rules: &mut Rules, a: Nonterminal) -> Result<(), Limit> {
    let bodies = rules.bodies(a);
    let mut alphas: Vec<&[Symbol]> = Vec::new();
    let mut betas: Vec<&[Symbol]> = Vec::new();
    for body in bodies.iter() {
        if body.first() == Some(&a.into()) {
            alphas.push(&body[1..]);
        } else {
            betas.push(body);
        }
    }
    if betas.is_empty() {
        // With no β to start from, A is left with no production.
        rules.set(a, Vec::new())?;
        return useless::remove_emptied(rules);
    }
    if alphas.is_empty() {
        return Ok(());
    }

    let a_prime = rules.add_primed(a);
    let mut bodies_of_a = Vec::new();
    let mut bodies_of_a_prime = Vec::new();
    if rules.without_epsilon {
        bodies_of_a.extend(betas.iter().map(|beta| beta.to_vec()));
        bodies_of_a_prime.extend(alphas.iter().map(|alpha| alpha.to_vec()));
    }
    for beta in betas {
        bodies_of_a.push(followed_by(beta, a_prime));
    }
    for alpha in alphas {
        bodies_of_a_prime.push(followed_by(alpha, a_prime));
    }
    if !rules.without_epsilon {
        bodies_of_a_prime.push(Body::new()); // ε
    }

    rules.set(a, bodies_of_a)?;
    rules.set(a_prime, bodies_of_a_prime)?;
    rules.record(a, Change::RemovedLeftRecursion, &[a, a_prime]);
    Ok(())
}

/// Drops `A → A`. It derives nothing new, and its empty α would give `A' → A'`, which is left-recursive again.
fn remove_cycle(rules: &mut Rules, a: Nonterminal) -> Result<(), Limit> {
    let cycle: Body = vec![a.into()];
    if rules.bodies(a).contains(&cycle) {
        let mut others = rules.bodies(a).to_vec();
        others.retain(|body| *body != cycle);
        rules.set(a, others)?;
        rules.record(a, Change::RemovedCycle, &[a]);
    }
    Ok(())
}

/// Brings out recursion that is hidden behind a nullable symbol, where the book's algorithm would not see it. With
/// `B → b | ε`, the production `A → B A x` becomes `A → b A x | A x`.
fn uncover_hidden(rules: &mut Rules, analysis: &Analysis, a: Nonterminal) -> Result<(), Limit> {
    let hides = |body: &Body| hides_recursion(analysis, a, body);
    let mut budget = rules.limits().fix_work.budget();
    while rules.bodies(a).iter().any(hides) {
        substitute::first_symbol(rules, a, hides, Purpose::HiddenRecursion)?;
        budget.spend(rules.size + WORK_PER_SUBSTITUTION)?;
    }
    Ok(())
}

/// Whether a body of `a` has a member of `a`'s group after one or more nullable symbols.
fn hides_recursion(analysis: &Analysis, a: Nonterminal, body: &[Symbol]) -> bool {
    let recursion = &analysis.left_recursion;
    // The symbols that can come first: all up to and with the first that is not nullable. In `B A x`, `first` is B
    // and `behind` is A.
    let [Symbol::Nonterminal(first), behind @ ..] = analysis.first.leading(body) else {
        return false;
    };
    // Writing out a symbol that is itself left-recursive would never end. That case is left for the next round.
    if recursion.includes(*first) {
        return false;
    }
    let mut behind = behind.iter().filter_map(|symbol| symbol.nonterminal());
    behind.any(|hidden| recursion.group(hidden) == recursion.group(a))
}
