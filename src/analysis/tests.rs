use std::collections::BTreeSet;

use super::*;
use crate::base::limits::Limits;
use crate::grammar::{ById, Grammar, Id, Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::ll::table;
use crate::testing::{self, analyse, fixpoint, for_all, for_all_grammars, grammars};

/// ε is `None`, as the textbook keeps it among the members.
type Textbook = ById<Nonterminal, BTreeSet<Option<Terminal>>>;

fn textbook_first_of(symbols: &[Symbol], first: &Textbook) -> BTreeSet<Option<Terminal>> {
    let Some((&symbol, rest)) = symbols.split_first() else {
        return BTreeSet::from([None]);
    };
    let mut set = symbol
        .nonterminal()
        .map_or_else(|| BTreeSet::from([symbol.terminal()]), |n| first[n].clone());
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
    if !grammar.augmented {
        empty[grammar.start].insert(Some(grammar.end()));
    }
    let follow = fixpoint(grammar, empty, |follow, head, body| {
        for (index, used) in body
            .iter()
            .enumerate()
            .filter_map(|(index, symbol)| Some((index, symbol.nonterminal()?)))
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
        let ((first, follow), rounds) = (
            textbook_sets(grammar),
            rounds::rounds(analysis, rounds::Style::NullableFirst).unwrap(),
        );
        let mut crowded = 0;
        for head in grammar.nonterminals() {
            let own = analysis.first.sets[head]
                .iter()
                .map(Some)
                .chain(analysis.first.nullable[head].then_some(None));
            assert_eq!(own.collect::<BTreeSet<_>>(), first[head]);
            assert_eq!(
                analysis.follow[head]
                    .iter()
                    .map(Some)
                    .collect::<BTreeSet<_>>(),
                follow[head]
            );
            for lookahead in grammar.lookaheads() {
                let selects = |&production: &ProductionId| {
                    let starts = textbook_first_of(grammar.body(production), &first);
                    starts.contains(&Some(lookahead))
                        || (starts.contains(&None) && follow[head].contains(&Some(lookahead)))
                };
                let wanted: Vec<_> = grammar
                    .alternatives(head)
                    .iter()
                    .copied()
                    .filter(selects)
                    .collect();
                let cell = table::row(analysis, head)
                    .into_iter()
                    .find(|cell| cell.lookahead == lookahead);
                assert_eq!(
                    cell.map(|cell| cell.productions).unwrap_or_default(),
                    wanted
                );
                if wanted.len() > 1 {
                    crowded += 1;
                }
            }
        }
        assert_eq!(testing::ll1(analysis).conflicts.len(), crowded);
        assert_eq!(rounds.nullable.last(), Some(&analysis.first.nullable));
        assert_eq!(rounds.first.last(), Some(&analysis.first.sets));
        assert_eq!(rounds.follow.last(), Some(&analysis.follow));
    });
}

#[test]
fn left_recursion_is_the_closure_of_can_begin_with() {
    for_all_grammars(500, |analysis| {
        let grammar = &analysis.grammar;
        let begins = fixpoint(
            grammar,
            grammar.per_nonterminal(BTreeSet::new()),
            |begins, head, body| {
                for corner in analysis
                    .first
                    .leading(body)
                    .iter()
                    .filter_map(|symbol| symbol.nonterminal())
                {
                    let inner = begins[corner].clone();
                    begins[head].extend(inner.into_iter().chain([corner]));
                }
            },
        );
        for head in grammar.nonterminals() {
            assert_eq!(
                analysis.left_recursion.includes(head),
                begins[head].contains(&head)
            );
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
        let (of_a, of_b) = (
            testing::sentence_names(&a.grammar, 4),
            testing::sentence_names(&b.grammar, 4),
        );
        let shortest = of_a.symmetric_difference(&of_b).map(String::len).min();
        let witness = language::compare([&a, &b], 4, Limits::DEFAULT.language_work)
            .witness
            .map(|(tokens, first)| (tokens.join(" "), first));
        assert_eq!(witness.as_ref().map(|witness| witness.0.len()), shortest);
        if let Some((sentence, in_first)) = witness {
            assert_eq!(
                (of_a.contains(&sentence), of_b.contains(&sentence)),
                (in_first, !in_first)
            );
        }
    });
}

#[test]
fn each_kind_of_flaw_gets_its_warning() {
    for (text, code, words) in [
        ("S -> a\nT -> S b", "unreachable", "--start T"),
        (
            "S -> a | T\nT -> b T",
            "unproductive",
            "`T` derives no sentence",
        ),
        ("S -> a | b | a", "duplicate", "3 repeats production 1"),
        ("S -> T | a\nT -> S", "cycle", "`S` and `T`"),
        (
            "S -> S a | b",
            "left-recursion",
            "left-recursive: `S → S a`",
        ),
        ("S -> T a | b\nT -> S c", "left-recursion", "indirectly"),
        (
            "S -> N S a | b\nN -> n | ε",
            "left-recursion",
            "hidden behind the nullable `N`",
        ),
    ] {
        let warnings = lint::warnings(&analyse(text));
        assert!(
            warnings
                .iter()
                .any(|warning| warning.code.name() == code && warning.full_text().contains(words)),
            "{text}"
        );
    }
    assert!(lint::warnings(&analyse("S -> ( S ) S | ε")).is_empty());
}

#[test]
fn the_solver_takes_ids_of_any_kind() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Transition(usize);
    impl Id for Transition {
        fn new(index: usize) -> Self {
            Transition(index)
        }
        fn index(self) -> usize {
            self.0
        }
    }
    let grammar = analyse("S -> a b c").grammar;
    let mut sets = ById::default();
    for terminal in grammar.terminals() {
        let node: Transition = sets.push(grammar.empty_set());
        sets[node].insert(terminal);
    }
    let [a, b, c] = [0, 1, 2].map(Transition);
    assert_eq!(graph::solve(&mut sets, &[(a, b), (b, a), (b, c)]), [[a, b]]);
    let solved = [a, b, c].map(|node| grammar.braces(sets[node].iter()));
    assert_eq!(solved, ["{ a, b, c }", "{ a, b, c }", "{ c }"]);
}

#[test]
fn sentences_stop_at_a_lowered_limit_on_memory() {
    let mut limits = Limits::DEFAULT;
    limits.memory_mb.most = 1;
    // Few sentences with long names, and short names in an automaton that doubles with each length.
    let long_names = format!("S -> {} S | ε", "a".repeat(100_000));
    let listed = language::sentences(
        &testing::analyse_within(&long_names, &limits),
        Some(9),
        None,
    );
    assert_eq!(
        (listed.sentences.len(), listed.cut_by),
        (5, Some(limits.memory_mb))
    );

    let palindromes = testing::analyse_within("S -> a S a | b S b | ε", &limits);
    let compared = language::compare([&palindromes, &palindromes], 40, limits.language_work);
    assert_eq!(compared.cut_by, Some(limits.memory_mb));
}

#[test]
fn many_alternatives_take_a_few_steps_each() {
    const ALTERNATIVES: usize = 2_000;
    let (mut direct, mut by_units) = (String::new(), String::new());
    for i in 0..ALTERNATIVES {
        direct += &format!("S -> k{i} v{i}\n");
        by_units += &format!("S -> A{i}\nA{i} -> k{i} v{i}\n");
    }
    let mut limits = Limits::DEFAULT;
    limits.language_work.most = 200 * ALTERNATIVES;
    let both = [direct, by_units].map(|text| testing::analyse_within(&text, &limits));
    for analysis in &both {
        let listed = language::sentences(analysis, Some(10), None);
        assert!(listed.complete);
        assert_eq!(listed.sentences.len(), ALTERNATIVES);
    }
    let compared = language::compare([&both[0], &both[1]], 10, limits.language_work);
    assert_eq!((compared.witness, compared.cut_by), (None, None));
}

#[test]
fn an_empty_list_knows_the_shortest_sentence() {
    for_all_grammars(200, |analysis| {
        let found = language::sentences(analysis, Some(1), None);
        let lengths = testing::sentences(&analysis.grammar, 5).into_iter();
        let shortest = lengths.map(|sentence| sentence.len() as u64).min();
        if shortest.is_some_and(|tokens| tokens > 1) {
            assert_eq!(found.shortest, shortest);
        }
    });
}
