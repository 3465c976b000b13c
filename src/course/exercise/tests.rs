//! Each promise, held against slow textbook code.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::testing::{analyse, fixpoint, sentence_names, strings, strings_of};
use crate::transform::fix;

const KINDS: [Kind; 9] = [
    Kind::Sets,
    Kind::Ll1,
    Kind::NotLl1,
    Kind::Rewrite,
    Kind::Cyk,
    Kind::Lr0,
    Kind::Slr,
    Kind::Lalr,
    Kind::Lr1,
];

fn for_exercises(kind: Kind, seeds: u32, property: impl Fn(&Exercise, &Grammar)) {
    for size in [Size::Small, Size::Medium, Size::Large] {
        for seed in 0..seeds {
            let exercise = generate(kind, size, &seed.to_string());
            println!("{}{}\n", exercise.rules, exercise.input);
            property(&exercise, &analyse(&exercise.rules).grammar);
        }
    }
}

/// The first token of each string that `symbols` derive, and `None` for ε.
fn first_of(grammar: &Grammar) -> impl Fn(&[Symbol]) -> BTreeSet<Option<Terminal>> {
    let keep = |string: Vec<Terminal>| Some(string.into_iter().take(1).collect());
    let known = strings(grammar, &keep);
    move |symbols| {
        let starts = strings_of(symbols, &known, &keep);
        starts.iter().map(|start| start.first().copied()).collect()
    }
}

/// The tokens that can come next where `symbols` stand before `after`.
fn next_tokens(
    first: &impl Fn(&[Symbol]) -> BTreeSet<Option<Terminal>>,
    symbols: &[Symbol],
    after: &BTreeSet<Terminal>,
) -> BTreeSet<Terminal> {
    let starts = first(symbols);
    let mut tokens: BTreeSet<Terminal> = starts.iter().flatten().copied().collect();
    if starts.contains(&None) {
        tokens.extend(after);
    }
    tokens
}

/// An unreachable nonterminal has no entry.
fn follow(grammar: &Grammar) -> BTreeMap<Nonterminal, BTreeSet<Terminal>> {
    let first = first_of(grammar);
    let start = BTreeMap::from([(grammar.start, BTreeSet::from([grammar.end()]))]);
    fixpoint(grammar, start, |sets, head, body| {
        for (at, symbol) in body.iter().enumerate() {
            if let (Some(used), Some(after)) = (symbol.nonterminal(), sets.get(&head)) {
                let tokens = next_tokens(&first, &body[at + 1..], after);
                sets.entry(used).or_default().extend(tokens);
            }
        }
    })
}

fn is_ll1(grammar: &Grammar) -> bool {
    let (first, follow) = (first_of(grammar), follow(grammar));
    let mut cells = BTreeSet::new();
    grammar.productions.values().all(|production| {
        let predict = next_tokens(&first, &production.body, &follow[&production.head]);
        let mut tokens = predict.into_iter();
        tokens.all(|token| cells.insert((production.head, token)))
    })
}

/// The head, which is `None` for the added start rule, the body, and the place of the dot.
type Core = (Option<Nonterminal>, Vec<Symbol>, usize);
type State = BTreeMap<Core, BTreeSet<Terminal>>;

fn canonical_states(grammar: &Grammar) -> Vec<State> {
    let first = first_of(grammar);
    let close = |kernel: State| {
        fixpoint(grammar, kernel, |state, head, body| {
            for ((_, outer, dot), after) in state.clone() {
                if outer.get(dot) == Some(&head.into()) {
                    let item = state.entry((Some(head), body.to_vec(), 0)).or_default();
                    item.extend(next_tokens(&first, &outer[dot + 1..], &after));
                }
            }
        })
    };
    let start = (None, vec![grammar.start.into()], 0);
    let mut states = vec![close(State::from([(start, [grammar.end()].into())]))];
    let mut done = 0;
    while let Some(state) = states.get(done).cloned() {
        let mut kernels: BTreeMap<Symbol, State> = BTreeMap::new();
        for ((head, body, dot), after) in state {
            if let Some(&next) = body.get(dot) {
                let kernel = kernels.entry(next).or_default();
                kernel.insert((head, body, dot + 1), after);
            }
        }
        for target in kernels.into_values().map(close) {
            if !states.contains(&target) {
                states.push(target);
            }
        }
        done += 1;
    }
    states
}

/// The weakest LR class of the grammar, and its number of states there.
fn weakest_class(grammar: &Grammar) -> Option<(Kind, usize)> {
    let canonical = canonical_states(grammar);
    let mut merged: BTreeMap<Vec<Core>, State> = BTreeMap::new();
    for state in &canonical {
        let same_core = merged.entry(state.keys().cloned().collect()).or_default();
        for (core, after) in state {
            same_core.entry(core.clone()).or_default().extend(after);
        }
    }
    let merged: Vec<State> = merged.into_values().collect();
    let follow = follow(grammar);
    for kind in [Kind::Lr0, Kind::Slr, Kind::Lalr, Kind::Lr1] {
        let has_no_conflict = |state: &State| {
            let next = |(_, body, dot): &Core| body.get(*dot)?.terminal();
            let mut taken: BTreeSet<Terminal> = state.keys().filter_map(next).collect();
            let mut finished = state
                .iter()
                .filter(|((_, body, dot), _)| *dot == body.len());
            finished.all(|((head, ..), after)| {
                let tokens = match (kind, head) {
                    (Kind::Lr0, Some(_)) => grammar.lookaheads().collect(),
                    (Kind::Slr, Some(head)) => follow[head].clone(),
                    _ => after.clone(),
                };
                tokens.into_iter().all(|token| taken.insert(token))
            })
        };
        let states = if kind == Kind::Lr1 {
            &canonical
        } else {
            &merged
        };
        if states.iter().all(has_no_conflict) {
            return Some((kind, states.len()));
        }
    }
    None
}

#[test]
fn every_exercise_is_useful_and_infinite_and_derives_its_input() {
    for kind in KINDS {
        for_exercises(kind, 5, |exercise, grammar| {
            assert!((3..=8).contains(&grammar.nonterminals().len()));
            let (first, follow) = (first_of(grammar), follow(grammar));
            for head in grammar.nonterminals() {
                assert!(follow.contains_key(&head) && !first(&[head.into()]).is_empty());
            }

            let input: Vec<&str> = exercise.input.split(' ').collect();
            assert!((3..=12).contains(&input.len()));
            let is_part = |string: Vec<Terminal>| {
                let names: Vec<&str> = string.iter().map(|&token| grammar.name(token)).collect();
                let fits = (0..=input.len()).any(|at| input[at..].starts_with(&names));
                fits.then_some(string)
            };
            let parts = &strings(grammar, &is_part)[grammar.start];
            assert!(parts.iter().any(|part| part.len() == input.len()));

            // The longest string of each nonterminal, which in these grammars passes 100 only by recursion.
            let longest = fixpoint(grammar, grammar.per_nonterminal(0), |known, head, body| {
                let length = |symbol: &Symbol| symbol.nonterminal().map_or(1, |used| known[used]);
                let sum: usize = body.iter().map(length).sum();
                known[head] = sum.clamp(known[head], 100);
            });
            assert_eq!(longest[grammar.start], 100);
        });
    }
}

#[test]
fn in_sets_a_nullable_symbol_matters_to_first_and_to_follow() {
    for_exercises(Kind::Sets, 10, |_, grammar| {
        let first = first_of(grammar);
        let is_nullable = |symbol: Symbol| first(&[symbol]).contains(&None);
        let (mut prefix, mut tail) = (false, false);
        for production in grammar.productions.values() {
            if let body @ [.., before, last] = &production.body[..] {
                prefix |= is_nullable(body[0]);
                tail |= before.nonterminal().is_some() && is_nullable(*last);
            }
        }
        assert!(prefix && tail);
    });
}

#[test]
fn only_the_grammars_of_ll1_are_ll1() {
    for kind in [Kind::Ll1, Kind::NotLl1, Kind::Rewrite] {
        for_exercises(kind, 10, |_, grammar| {
            assert_eq!(is_ll1(grammar), kind == Kind::Ll1);
        });
    }
}

#[test]
fn a_rewrite_has_an_answer() {
    for_exercises(Kind::Rewrite, 6, |exercise, grammar| {
        let fixed = fix(&analyse(&exercise.rules), &[])
            .unwrap()
            .analysis
            .grammar;
        assert!(is_ll1(&fixed));
        assert_eq!(sentence_names(&fixed, 4), sentence_names(grammar, 4));
    });
}

#[test]
fn cyk_needs_no_conversion() {
    for_exercises(Kind::Cyk, 10, |_, grammar| {
        for production in grammar.productions.values() {
            let shape = (production.body.len(), production.nonterminals().count());
            assert!(shape == (1, 0) || shape == (2, 2));
        }
    });
}

#[test]
fn an_lr_exercise_is_in_its_class_and_in_no_weaker_one() {
    for kind in [Kind::Lr0, Kind::Slr, Kind::Lalr, Kind::Lr1] {
        for_exercises(kind, 8, |exercise, grammar| {
            let (class, states) = weakest_class(grammar).unwrap();
            assert_eq!(class, kind);
            assert!(states <= 22 || exercise.size == Size::Large);
        });
    }
}

#[test]
fn every_nonterminal_of_a_theme_has_an_idiom() {
    for theme in KINDS.iter().flat_map(|kind| kind.themes()) {
        let mut wanted = theme.starts.to_vec();
        let mut seen = BTreeSet::new();
        while let Some(head) = wanted.pop() {
            let defines = |line: &&str| line.split_whitespace().next() == Some(head);
            let mut lines: Vec<&str> = theme.idioms.lines().filter(defines).collect();
            if lines.is_empty() {
                lines = themes::SHARED.lines().filter(defines).collect();
            }
            assert!(!lines.is_empty(), "{head}");
            let words = lines.into_iter().flat_map(str::split_whitespace);
            wanted.extend(
                words.filter(|word| word.starts_with(char::is_uppercase) && seen.insert(*word)),
            );
        }
    }
}

#[test]
fn seeds_give_different_grammars() {
    for kind in KINDS {
        let rules = |seed: u32| generate(kind, Size::Medium, &seed.to_string()).rules;
        let different: BTreeSet<String> = (0..20).map(rules).collect();
        assert!(different.len() >= 16, "{kind:?}");
    }
}

#[test]
fn the_dice_are_the_published_ones() {
    // FNV-1a of `a` is 0xaf63dc4c8601ec8c, and this is SplitMix64's first number from there.
    assert_eq!(Random::new("a").next_number(), 0x5f29_c2aa_dd9b_8527);
}
