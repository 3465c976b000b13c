//! Looks for the smallest LL(1) grammar that has the same language.
//!
//! 1. Remove the useless symbols, and give ambiguous operators their levels of precedence.
//! 2. Remove the left recursion and factor, as the textbook does. The result depends on the order in which the
//!    nonterminals are taken, so try several. Each gives a *candidate*.
//! 3. In each candidate, search for substitutions that remove the conflicts that are left (`repair`).
//! 4. Keep the best candidate. If a limit left none, do as much of step 2 as the limits allow.
//!
//! ```text
//! S → id = L | C            step 2:  L  → id L'             step 3:  S  → id S'
//! C → id ( L )                       L' → , id L' | ε                S' → = L | ( L )
//! L → L , id | id
//! ```
//!
//! No method can always succeed, since some languages have no LL(1) grammar. This search is our own.

mod absorb;
mod candidate;
mod merge;
mod moves;
mod repair;

use super::factor::{self, Tails};
use super::order::Order;
use super::rebuild::analyse;
use super::rules::Rules;
use super::{left_recursion, operators, useless};
use crate::base::limits::{Budget, Limit};
use candidate::{Candidate, WORK_PER_SYMBOL};
use merge::remove_pointless_rules;

/// One way to take the textbook's steps.
#[derive(Clone, Copy)]
struct Plan {
    order: Order,
    /// Factoring beforehand keeps substitution from multiplying bodies that begin alike.
    factor_first: bool,
}

/// The best grammar found and, if it is not LL(1), the first limit that the search reached.
pub fn towards_ll1(mut rules: Rules) -> (Rules, Option<Limit>) {
    if let Err(limit) = rules.attempt(useless::remove) {
        return (rules, Some(limit));
    }
    let mut limits_reached = Vec::new();
    let Some(mut best) = best_candidate(rules.clone(), &mut limits_reached) else {
        return (without_substitution(rules), limits_reached.first().copied());
    };
    if let Err(limit) = best.rules.attempt(remove_pointless_rules) {
        limits_reached.push(limit);
    }
    if best.conflicted.is_empty() {
        return (best.rules, None);
    }
    (best.rules, limits_reached.first().copied())
}

/// `None` if no plan could be followed within the limits.
fn best_candidate<'g>(
    mut rules: Rules<'g>,
    limits_reached: &mut Vec<Limit>,
) -> Option<Candidate<'g>> {
    for repair in [operators::disambiguate, remove_pointless_rules] {
        if let Err(limit) = rules.attempt(repair) {
            limits_reached.push(limit);
        }
    }
    let mut budget = rules.limits().fix_work.budget();
    let mut candidates = follow_each_plan(&rules, &mut budget, limits_reached);
    candidates.sort_by_key(|candidate| candidate.score);

    let mut best: Option<Candidate> = None;
    for mut candidate in candidates {
        // Repairs only make a grammar larger, so one that is larger already cannot win.
        if let Some(best) = &best
            && best.conflicted.is_empty()
            && best.score.size <= candidate.score.size
        {
            continue;
        }
        if let Err(limit) = repair::all_conflicts(&mut candidate, &mut budget) {
            limits_reached.push(limit);
        }
        if best
            .as_ref()
            .is_none_or(|best| candidate.score < best.score)
        {
            best = Some(candidate);
        }
    }
    best
}

/// The last resort: those of the textbook's steps that hardly make a grammar larger, each if it is within the limits.
fn without_substitution(mut rules: Rules) -> Rules {
    type Repair = fn(&mut Rules) -> Result<(), Limit>;
    let repairs: [Repair; 3] = [
        operators::disambiguate,
        left_recursion::remove_where_immediate,
        |rules| factor::all(rules, Tails::New),
    ];
    for repair in repairs {
        let mut repaired = rules.clone();
        if repair(&mut repaired).is_ok()
            && let Ok(candidate) = Candidate::new(repaired)
        {
            rules = candidate.rules;
        }
    }
    rules
}

/// A candidate from each plan that there is time for, and that keeps within the limits.
fn follow_each_plan<'g>(
    start: &Rules<'g>,
    budget: &mut Budget,
    limits_reached: &mut Vec<Limit>,
) -> Vec<Candidate<'g>> {
    let mut candidates = Vec::new();
    let plans = match plans(start) {
        Ok(plans) => plans,
        Err(limit) => {
            limits_reached.push(limit);
            return candidates;
        }
    };
    for plan in plans {
        let mut rules = start.clone();
        let followed = follow(plan, &mut rules, limits_reached);
        let rewriting = rules.work_spent() - start.work_spent();
        let analysing = match followed.and_then(|()| Candidate::new(rules)) {
            Ok(candidate) => {
                let work = candidate.work();
                candidates.push(candidate);
                work
            }
            Err(limit) => {
                limits_reached.push(limit);
                // The plan may have built a grammar of the greatest size allowed.
                WORK_PER_SYMBOL.saturating_mul(start.limits().fix_symbols.most)
            }
        };
        // The analysis is charged at half price, which leaves more for the repairs.
        if budget.spend(rewriting + analysing / 2).is_err() {
            break;
        }
    }
    candidates
}

fn plans(rules: &Rules) -> Result<Vec<Plan>, Limit> {
    let groups = analyse(rules)?.left_recursion.groups;
    let largest_group = groups.iter().map(Vec::len).max().unwrap_or(1);
    // One nonterminal has just one order, and two have two.
    let mut orders = rules.limits().fix_orders.most;
    if largest_group <= 2 {
        orders = orders.min(largest_group);
    }
    let mut plans = Vec::new();
    for order in (0..orders).map(Order) {
        plans.push(Plan {
            order,
            factor_first: false,
        });
        // Only a group of several members needs substitution.
        if largest_group > 1 {
            plans.push(Plan {
                order,
                factor_first: true,
            });
        }
    }
    Ok(plans)
}

fn follow(plan: Plan, rules: &mut Rules, limits_reached: &mut Vec<Limit>) -> Result<(), Limit> {
    if plan.factor_first {
        factor::all(rules, Tails::New)?;
    }
    left_recursion::remove(rules, plan.order)?;
    useless::remove_unreachable(rules);
    // A grammar without left recursion is worth keeping, even if it cannot be factored.
    if let Err(limit) = rules.attempt(|rules| factor::all(rules, Tails::New)) {
        limits_reached.push(limit);
    }
    Ok(())
}
