use std::collections::BTreeSet;

use super::lookahead::{SetsK, least_k};
use super::*;
use crate::grammar::Terminal;
use crate::testing::{self, Sentence, analyse, fixpoint, for_all, for_all_grammars, grammars};

/// ε is `None`, as the textbook keeps it among the members.
type Textbook = ById<Nonterminal, BTreeSet<Option<Terminal>>>;

fn textbook_first_of(symbols: &[Symbol], first: &Textbook) -> BTreeSet<Option<Terminal>> {
    let Some((&symbol, rest)) = symbols.split_first() else { return BTreeSet::from([None]) };
    let mut set = symbol.nonterminal().map_or_else(|| BTreeSet::from([symbol.terminal()]), |n| first[n].clone());
    if set.remove(&None) {
        set.extend(textbook_first_of(rest, first));
    }
    set
}

fn textbook_sets(grammar: &Grammar) -> (Textbook, Textbook) {
    let mut empty: Textbook = grammar.per_nonterminal(BTreeSet::new());
    let first = fixpoint(grammar, empty.clone(), |first, head, body| {
        let found = textbook_first_of(body, first);
        first[head].extend(found);
    });
    empty[grammar.start].extend((!grammar.augmented).then_some(Some(grammar.end())));
    let follow = fixpoint(grammar, empty, |follow, head, body| {
        for (index, used) in body.iter().enumerate().filter_map(|(index, symbol)| Some((index, symbol.nonterminal()?)))
        {
            let mut found = textbook_first_of(&body[index + 1..], &first);
            if found.remove(&None) {
                found.extend(follow[head].clone());
            }
            follow[used].extend(found);
        }
    });
    (first, follow)
}

#[test]
fn sets_rounds_and_table_match_the_textbook_fixpoint() {
    for_all_grammars(1000, |analysis| {
        let grammar = &analysis.grammar;
        let ((first, follow), rounds) = (textbook_sets(grammar), rounds::rounds(analysis).unwrap());
        let mut crowded = 0;
        for head in grammar.nonterminals() {
            let own = analysis.first.sets[head].iter().map(Some).chain(analysis.first.nullable[head].then_some(None));
            assert_eq!(own.collect::<BTreeSet<_>>(), first[head]);
            assert_eq!(analysis.follow[head].iter().map(Some).collect::<BTreeSet<_>>(), follow[head]);
            for lookahead in grammar.lookaheads() {
                let selects = |&production: &ProductionId| {
                    let starts = textbook_first_of(grammar.body(production), &first);
                    starts.contains(&Some(lookahead))
                        || (starts.contains(&None) && follow[head].contains(&Some(lookahead)))
                };
                let wanted: Vec<_> = grammar.alternatives(head).iter().copied().filter(selects).collect();
                let cell = analysis.row(head).into_iter().find(|cell| cell.lookahead == lookahead);
                assert_eq!(cell.map(|cell| cell.productions).unwrap_or_default(), wanted);
                crowded += usize::from(wanted.len() > 1);
            }
        }
        assert_eq!(analysis.conflicts.len(), crowded);
        assert_eq!(rounds.nullable.last(), Some(&analysis.first.nullable));
        assert_eq!(rounds.first.last(), Some(&analysis.first.sets));
        assert_eq!(rounds.follow.last(), Some(&analysis.follow));
    });
}

#[test]
fn left_recursion_is_the_closure_of_can_begin_with() {
    for_all_grammars(500, |analysis| {
        let grammar = &analysis.grammar;
        let begins = fixpoint(grammar, grammar.per_nonterminal(BTreeSet::new()), |begins, head, body| {
            for corner in analysis.first.leading(body).iter().filter_map(|symbol| symbol.nonterminal()) {
                let inner = begins[corner].clone();
                begins[head].extend(inner.into_iter().chain([corner]));
            }
        });
        for head in grammar.nonterminals() {
            assert_eq!(analysis.left_recursion.includes(head), begins[head].contains(&head));
        }
    });
}

#[test]
fn sentences_match_brute_force() {
    for_all_grammars(400, |analysis| {
        let mut wanted = Vec::from_iter(testing::sentences(&analysis.grammar, 5));
        wanted.sort_by_key(Vec::len);
        let found = language::sentences(analysis, Some(5), None);
        assert_eq!(found.sentences, wanted);
        if found.complete {
            assert_eq!(testing::sentences(&analysis.grammar, 9).len(), wanted.len());
        }
    });
}

#[test]
fn a_comparison_finds_a_shortest_difference() {
    for_all(300, (grammars(), grammars()), |(a, b)| {
        let (a, b) = (analyse(&a), analyse(&b));
        let (of_a, of_b) = (testing::sentence_names(&a.grammar, 4), testing::sentence_names(&b.grammar, 4));
        let shortest = of_a.symmetric_difference(&of_b).map(String::len).min();
        let witness = language::compare([&a, &b], 4, limits::LANGUAGE_WORK)
            .witness
            .map(|(tokens, first)| (tokens.join(" "), first));
        assert_eq!(witness.as_ref().map(|witness| witness.0.len()), shortest);
        if let Some((sentence, in_first)) = witness {
            assert_eq!((of_a.contains(&sentence), of_b.contains(&sentence)), (in_first, !in_first));
        }
    });
}

/// The definition: in each left-sentential form `w A γ`, no two productions of A share a k-token beginning of `α γ`.
/// The strong version pools all of A's contexts. A context matters only through the beginnings of γ.
fn by_definition(grammar: &Grammar, k: usize) -> (bool, bool) {
    let cut = |string: Sentence| Some(string.into_iter().take(k).collect::<Sentence>());
    let first = testing::strings(grammar, &cut);
    let then = |symbols: &[Symbol], after: &BTreeSet<Sentence>| -> BTreeSet<Sentence> {
        let own = testing::strings_of(symbols, &first, &cut);
        own.iter().flat_map(|a| after.iter().filter_map(move |b| cut([&a[..], b].concat()))).collect()
    };
    let mut contexts = grammar.per_nonterminal(BTreeSet::new());
    contexts[grammar.start].insert(BTreeSet::from([Vec::from_iter((!grammar.augmented).then(|| grammar.end()))]));
    let contexts = fixpoint(grammar, contexts, |contexts, head, body| {
        for (index, used) in body.iter().enumerate().filter_map(|(index, symbol)| Some((index, symbol.nonterminal()?)))
        {
            let found: Vec<_> = contexts[head].iter().map(|after| then(&body[index + 1..], after)).collect();
            contexts[used].extend(found);
        }
    });
    let decides = |head, after: &BTreeSet<Sentence>| {
        let all: Vec<_> = grammar.alternatives(head).iter().flat_map(|&p| then(grammar.body(p), after)).collect();
        all.len() == BTreeSet::from_iter(&all).len()
    };
    let full = grammar.nonterminals().all(|head| contexts[head].iter().all(|after| decides(head, after)));
    (full, grammar.nonterminals().all(|head| decides(head, &contexts[head].iter().flatten().cloned().collect())))
}

#[test]
fn the_least_k_meets_the_definition() {
    let beyond_one = std::cell::Cell::new(0);
    for_all_grammars(4000, |analysis| {
        let grammar = &analysis.grammar;
        let reached = reachable(grammar, grammar.start, |_| true);
        if !analysis.left_recursion.groups.is_empty()
            || !reached.values().chain(analysis.productive.values()).all(|&useful| useful)
        {
            return;
        }
        let verdicts = [1, 2, 3].map(|k| by_definition(grammar, k));
        let least = least_k(analysis, 3);
        assert_eq!(least.full, verdicts.iter().position(|verdict| verdict.0).map(|index| index + 1));
        assert_eq!(least.strong, verdicts.iter().position(|verdict| verdict.1).map(|index| index + 1));
        beyond_one.set(beyond_one.get() + usize::from(least.full > Some(1)));
        let sets = SetsK::new(grammar, 2, limits::LOOKAHEAD_WORK.budget()).unwrap();
        let wanted = testing::strings(grammar, &|string| Some(string.into_iter().take(2).collect()));
        for head in grammar.nonterminals() {
            assert_eq!(
                sets.first[head].iter().map(|string| string.terminals().collect()).collect::<BTreeSet<Sentence>>(),
                wanted[head]
            );
        }
    });
    assert!(beyond_one.get() > 20, "the generator should reach grammars that need more lookahead");
}

#[test]
fn full_lookahead_can_be_less_than_strong() {
    let least = least_k(&analyse("S -> x P x x | y P y x\nP -> y | ε"), 5);
    assert_eq!((least.full, least.strong), (Some(2), Some(3)));
}

#[test]
fn each_kind_of_flaw_gets_its_warning() {
    for (text, code, words) in [
        ("S -> a\nT -> S b", "unreachable", "--start T"),
        ("S -> a | T\nT -> b T", "unproductive", "`T` derives no sentence"),
        ("S -> a | b | a", "duplicate", "3 repeats production 1"),
        ("S -> T | a\nT -> S", "cycle", "`S` and `T`"),
        ("S -> S a | b", "left-recursion", "left-recursive: `S → S a`"),
        ("S -> T a | b\nT -> S c", "left-recursion", "indirectly"),
        ("S -> N S a | b\nN -> n | ε", "left-recursion", "hidden behind the nullable `N`"),
    ] {
        let warnings = lint::warnings(&analyse(text));
        assert!(warnings.iter().any(|warning| warning.code == code && warning.full_text().contains(words)), "{text}");
    }
    assert!(lint::warnings(&analyse("S -> ( S ) S | ε")).is_empty());
}
