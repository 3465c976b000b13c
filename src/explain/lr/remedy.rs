//! What to do about a conflict of an LR table.
//!
//! ```text
//! E → E + E •   against   E → E • * E              rank the operators
//! S → if S •    against   S → if S • else S        let the shift win
//! A → a •       against   B → a •                  postpone the choice, unless the grammar is ambiguous
//! ```

use super::conflicts::Explained;
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::parsing::lr::{Action, Augmented, Item, Kind, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Use(Kind),
    RemoveUselessRules,
    MoveMidRuleAction,
    /// Give levels to two operators. The first is the last terminal of the production, if that has one.
    RankOperators(Option<Terminal>),
    /// Let the shift win, as for a dangling else. It holds the last terminal of the production, if that has one.
    PreferShift(Option<Terminal>),
    Disambiguate,
    /// Rewrite the rules, so that the parser can read on before it has to reduce.
    Postpone,
}

pub fn remedy(grammar: &Grammar, augmented: &Augmented, explained: &Explained) -> Remedy {
    if let Some(kind) = explained.origin.gone_with() {
        return Remedy::Use(kind);
    }
    if let Ok(examples) = &explained.examples
        && examples.len() < 2
    {
        return Remedy::RemoveUselessRules;
    }
    if let Ok(Some(_)) = explained.ambiguous {
        return for_ambiguity(augmented, explained);
    }
    for &(action, _) in &explained.actions {
        if let Action::Reduce(rule) = action
            && is_mid_rule_action(grammar, augmented, rule)
        {
            return Remedy::MoveMidRuleAction;
        }
    }
    Remedy::Postpone
}

fn for_ambiguity(augmented: &Augmented, explained: &Explained) -> Remedy {
    let [(Action::Shift(_), shifting), (Action::Reduce(rule), _)] = &explained.actions[..] else {
        return Remedy::Disambiguate;
    };
    let body = augmented.body(*rule);
    let last_terminal = body.iter().rev().find_map(|symbol| symbol.terminal());
    let ends_in_operand = body.len() > 1 && matches!(body.last(), Some(Symbol::Nonterminal(_)));
    let shifts_operator = shifting.iter().all(|&item| is_operator(augmented, item));
    let shifts_tail = shifting
        .iter()
        .all(|&item| continues(augmented, item, *rule));
    if shifts_operator && ends_in_operand {
        Remedy::RankOperators(last_terminal)
    } else if shifts_tail && (ends_in_operand || body.is_empty()) {
        Remedy::PreferShift(last_terminal)
    } else {
        Remedy::Disambiguate
    }
}

/// Whether `item` is like `E → E • + E`.
fn is_operator(augmented: &Augmented, item: Item) -> bool {
    let rule = augmented.rule(item);
    augmented.dot(item) == 1 && augmented.body(rule)[0] == augmented.head(rule).into()
}

/// Whether `item` is a longer form of `rule`, as `S → if S • else S` is of `S → if S`.
fn continues(augmented: &Augmented, item: Item, rule: Rule) -> bool {
    let longer = augmented.rule(item);
    augmented.head(longer) == augmented.head(rule)
        && augmented.body(longer)[..augmented.dot(item)] == *augmented.body(rule)
}

/// Whether `rule` stands for an action in the middle of a yacc rule. No name that a user writes there has an `@`.
pub fn is_mid_rule_action(grammar: &Grammar, augmented: &Augmented, rule: Rule) -> bool {
    let name = grammar.name(augmented.head(rule));
    grammar.declarations.from_yacc && name.trim_start_matches('$').starts_with('@')
}
