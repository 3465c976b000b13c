//! Greibach normal form: every body is a terminal and then any number of nonterminals.
//!
//! Put the nonterminals in an order A₁ … Aₙ. Going forward, make each body of Aᵢ begin with a terminal or with a
//! later nonterminal. The bodies of Aₙ then begin with terminals, so going backward mends all the others.
//!
//! ```text
//! as written     S → A A | a                           A → S S | b
//! forward        A → A A S | a S | b                   S is earlier than A, so it is substituted
//!                A → a S | b | a S A' | b A'           A' → A S | A S A'
//! backward       S → a S A | b A | a S A' A | b A' A | a
//! last           A' → a S S | b S | …                  A is substituted in the new A' too
//! ```
//!
//! Source: Hopcroft and Ullman, *Introduction to Automata Theory, Languages, and Computation*, 1st edition, section
//! 4.6. They start from Chomsky normal form. A simplified grammar is enough, and gives a smaller result.

use super::form::Form;
use super::simplify::{name_terminals, remove_useless, simplify};
use crate::base::limits::Limit;
use crate::grammar::{Id, Nonterminal, Symbol};
use crate::transform::rules::Rules;
use crate::transform::step::{Body, Purpose, Task};
use crate::transform::{left_recursion, substitute};

pub fn convert(rules: &mut Rules) -> Result<(), Limit> {
    simplify(rules, Form::Gnf)?;
    // An A' → ε would undo the work so far.
    rules.without_epsilon = true;
    let order = rules.heads_in_printing_order();
    let task = Task::Forward {
        order: order.clone(),
    };
    rules.stage(task, |rules| go_forward(rules, &order))?;
    rules.stage(Task::Backward, |rules| {
        substitute_in_each(rules, order.iter().rev().copied())
    })?;
    // Only the bodies of the new nonterminals can still begin with a nonterminal, and that is an old one.
    rules.stage(Task::Primed, |rules| {
        substitute_in_each(rules, rules.heads())
    })?;
    rules.stage(Task::Unused, remove_useless)?;
    rules.stage(Task::LaterTerminals, |rules| name_terminals(rules, 1))
}

fn go_forward(rules: &mut Rules, order: &[Nonterminal]) -> Result<(), Limit> {
    let mut place = vec![usize::MAX; rules.all.len()];
    for (i, a_i) in order.iter().enumerate() {
        place[a_i.index()] = i;
    }
    for (i, &a_i) in order.iter().enumerate() {
        // Each substitution leaves later nonterminals in front than the one that it took away.
        while !rules.all[a_i].removed
            && let Some(j) = earliest_in_front(rules, a_i, &place)
            && j < i
        {
            let begins_with_a_j = |body: &Body| body.first() == Some(&order[j].into());
            substitute::first_symbol(rules, a_i, begins_with_a_j, Purpose::Earlier)?;
        }
        if !rules.all[a_i].removed {
            left_recursion::remove_immediate(rules, a_i)?;
        }
    }
    Ok(())
}

/// The least place in the order of any nonterminal that begins a body of `head`.
fn earliest_in_front(rules: &Rules, head: Nonterminal, place: &[usize]) -> Option<usize> {
    let bodies = rules.all[head].bodies.iter();
    let in_front = bodies.filter_map(|body| body.first()?.nonterminal());
    in_front.map(|first| place[first.index()]).min()
}

fn substitute_in_each(
    rules: &mut Rules,
    heads: impl IntoIterator<Item = Nonterminal>,
) -> Result<(), Limit> {
    let begins_with_nonterminal = |body: &Body| matches!(body[..], [Symbol::Nonterminal(_), ..]);
    for head in heads {
        if !rules.all[head].removed {
            substitute::first_symbol(rules, head, begins_with_nonterminal, Purpose::TerminalFirst)?;
        }
    }
    Ok(())
}
