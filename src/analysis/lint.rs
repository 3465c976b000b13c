//! Warnings about a grammar that is readable, but probably not what its author wants.

use rustc_hash::FxHashMap;

use super::graph::components;
use super::{Analysis, cycles, reachable};
use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::wording::{agree, code, listed};
use crate::grammar::{Grammar, Nonterminal, Occurrence, ProductionId, Symbol};

pub fn warnings(analysis: &Analysis) -> Vec<Diagnostic> {
    let grammar = &analysis.grammar;
    let mut warnings = Vec::new();
    let unreached = unreached(grammar);
    if !unreached.is_empty() {
        warnings.push(unreachable(grammar, &unreached));
    }
    let endless: Vec<Nonterminal> = written(grammar)
        .filter(|&head| !analysis.productive[head])
        .collect();
    if !endless.is_empty() {
        warnings.push(unproductive(grammar, &endless));
    }
    let repeats = repeated_productions(grammar);
    if !repeats.is_empty() {
        warnings.push(duplicate(grammar, &repeats));
    }
    let recursive_groups = &analysis.left_recursion.groups;
    // A cycle is a kind of left recursion, so there is none to look for otherwise.
    if !recursive_groups.is_empty() {
        for members in cycles(grammar, &analysis.first) {
            warnings.push(cycle(analysis, &members));
        }
    }
    for members in recursive_groups {
        warnings.push(left_recursion(analysis, members[0]));
    }
    warnings
}

/// The nonterminals that the user named.
fn written(grammar: &Grammar) -> impl Iterator<Item = Nonterminal> {
    grammar
        .nonterminals()
        .filter(|&nonterminal| grammar.helper(nonterminal).is_none())
}

/// The named nonterminals that the start symbol does not lead to.
fn unreached(grammar: &Grammar) -> Vec<Nonterminal> {
    let reached = reachable(grammar, grammar.start, |_| true);
    written(grammar).filter(|&head| !reached[head]).collect()
}

/// A named nonterminal that reaches all the others, if there is one.
fn root(grammar: &Grammar) -> Option<Nonterminal> {
    let mut uses = Vec::new();
    for used in grammar.nonterminals() {
        for occurrence in grammar.occurrences(used) {
            uses.push((grammar.head(occurrence.production), used));
        }
    }
    // A component comes after all those that it reaches, so only the last can reach everything.
    let last = components(grammar.nonterminals().len(), &uses).pop()?;
    let named = last.into_iter().filter(|&n| grammar.helper(n).is_none());
    let candidate = named.min()?;
    let reached = reachable(grammar, candidate, |_| true);
    if grammar.nonterminals().all(|other| reached[other]) {
        Some(candidate)
    } else {
        None
    }
}

/// Each production that is the same as an earlier one, with the first of its kind.
fn repeated_productions(grammar: &Grammar) -> Vec<(ProductionId, ProductionId)> {
    let mut repeats = Vec::new();
    for head in grammar.nonterminals() {
        // Most rules are settled without a table.
        match *grammar.alternatives(head) {
            [_] => continue,
            [one, other] if grammar.body(one) != grammar.body(other) => continue,
            _ => {}
        }
        let mut first_with_body = FxHashMap::default();
        for &id in grammar.alternatives(head) {
            let original = *first_with_body.entry(grammar.body(id)).or_insert(id);
            if original != id {
                repeats.push((id, original));
            }
        }
    }
    repeats
}

fn unreachable(grammar: &Grammar, unreached: &[Nonterminal]) -> Diagnostic {
    let names = grammar.quote_all(unreached.iter().copied(), "and");
    let start = grammar.quote(grammar.start);
    let message = format!("{names} cannot be reached from the start symbol {start}");
    let whose = agree(unreached.len(), "its", "their");
    let fact = format!("{whose} rules still count in FIRST and FOLLOW, as on paper");
    let help = match root(grammar) {
        Some(root) => Advice::of(
            format!(
                "{} reaches every rule. If it is the start symbol, ",
                grammar.quote(root)
            ),
            Offer::start(grammar.bare_name(root)),
        ),
        None => "look for a misspelt or forgotten use, or delete what is not needed".into(),
    };
    Diagnostic::warning(Code::Unreachable, message)
        .at(&grammar.source, grammar.definitions[unreached[0]].span)
        .fact(fact)
        .help(help)
}

fn unproductive(grammar: &Grammar, heads: &[Nonterminal]) -> Diagnostic {
    let names = grammar.quote_all(heads.iter().copied(), "and");
    let fault = agree(
        heads.len(),
        "derives no sentence: its expansion",
        "derive no sentence: their expansions",
    );
    let help = format!(
        "{}, or a nonterminal that it needs, lacks a base case, such as a terminal or {}",
        agree(heads.len(), "it", "each"),
        grammar.epsilon
    );
    Diagnostic::warning(Code::Unproductive, format!("{names} {fault} can never end"))
        .at(&grammar.source, grammar.definitions[heads[0]].span)
        .help(help)
}

fn duplicate(grammar: &Grammar, repeats: &[(ProductionId, ProductionId)]) -> Diagnostic {
    let (repeat, original) = repeats[0];
    let message = format!(
        "production {} repeats production {}: {}",
        repeat.number(),
        original.number(),
        grammar.rule(repeat)
    );
    let warning = Diagnostic::warning(Code::Duplicate, message)
        .at(&grammar.source, grammar.productions[repeat].span);
    let others = &repeats[1..];
    if others.is_empty() {
        return warning.help("delete one: the two conflict with each other");
    }
    let fact = format!(
        "{} {} {} too",
        agree(others.len(), "production", "productions"),
        listed(others.iter().map(|(repeat, _)| repeat.number()), "and"),
        agree(others.len(), "is a repeat", "are repeats"),
    );
    warning
        .fact(fact)
        .help("delete the repeats: each conflicts with its original")
}

fn cycle(analysis: &Analysis, members: &[Nonterminal]) -> Diagnostic {
    let grammar = &analysis.grammar;
    let names = grammar.quote_all(members.iter().copied(), "and");
    let each_of = agree(members.len(), "", "each of ");
    let message = format!("{each_of}{names} can be rewritten to just itself, which is a cycle");
    let mut warning = Diagnostic::warning(Code::Cycle, message)
        .at(&grammar.source, grammar.definitions[members[0]].span);
    if let Some((production, kept)) = hidden_unit(analysis, members) {
        warning = warning.fact(format!(
            "{} can leave just one {}, because the rest of its body can vanish",
            code(grammar.rule(production)),
            grammar.quote(kept)
        ));
    }
    warning.fact(
        "a derivation can go round the cycle any number of times, so a sentence that uses it has \
         endless parse trees",
    )
}

/// A production of a cycle that has several symbols, and so does not look like one, with the member that it keeps.
fn hidden_unit(analysis: &Analysis, members: &[Nonterminal]) -> Option<(ProductionId, Symbol)> {
    let grammar = &analysis.grammar;
    let is_member = |symbol: &Symbol| match symbol {
        Symbol::Nonterminal(used) => members.binary_search(used).is_ok(),
        Symbol::Terminal(_) => false,
    };
    for &head in members {
        for &production in grammar.alternatives(head) {
            let body = grammar.body(production);
            let mut staying = body.to_vec();
            staying.retain(|&symbol| !analysis.first.is_nullable(symbol));
            let may_be_kept = match staying.len() {
                0 => body,
                1 => &staying,
                _ => continue,
            };
            if body.len() > 1
                && let Some(kept) = may_be_kept.iter().copied().find(is_member)
            {
                return Some((production, kept));
            }
        }
    }
    None
}

fn left_recursion(analysis: &Analysis, from: Nonterminal) -> Diagnostic {
    let grammar = &analysis.grammar;
    let recursion = &analysis.left_recursion;
    let steps = recursion.shortest_loop(grammar, &analysis.first, from);
    let how = describe_loop(grammar, &steps);
    let message = format!("{} is left-recursive{how}", grammar.quote(from));
    let span = grammar.productions[steps[0].production].span;
    Diagnostic::warning(Code::LeftRecursion, message).at(&grammar.source, span)
}

/// The rest of the sentence "A is left-recursive": how, and by which productions.
pub fn describe_loop(grammar: &Grammar, steps: &[Occurrence]) -> String {
    let rules = steps.iter().map(|step| code(grammar.rule(step.production)));
    let rules = listed(rules, "and");
    if let Some(&hidden) = steps.iter().find(|step| step.index > 0) {
        let nullable = code(grammar.spell(grammar.before(hidden)));
        format!(", hidden behind the nullable {nullable}: {rules}")
    } else if steps.len() > 1 {
        format!(", indirectly: {rules}")
    } else {
        format!(": {rules}")
    }
}
