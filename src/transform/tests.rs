use clap::ValueEnum;

use super::*;
use crate::analysis::Analysis;
use crate::base::limits::Limits;
use crate::grammar::Symbol;
use crate::notation::{Options, print, read};
use crate::testing::{analyse, analyse_within, for_all_grammars, ll1, sentence_names};

/// The result as it reads back from its printed form.
fn fixed(analysis: &Analysis, only: &[Pass]) -> Analysis {
    let fixed = fix(analysis, only).unwrap_or_else(|error| panic!("{error:?}"));
    let read_back = analyse(&print(&fixed.analysis.grammar));
    assert_eq!(
        sentence_names(&read_back.grammar, 5),
        sentence_names(&analysis.grammar, 5)
    );
    assert_eq!(ll1(&read_back).holds(), fixed.ll1.holds());
    fixed.analysis
}

#[test]
fn a_repair_keeps_the_language_and_leaves_no_left_recursion() {
    for_all_grammars(120, |analysis| {
        if analysis.productive[analysis.grammar.start] {
            assert!(fixed(analysis, &[]).left_recursion.groups.is_empty());
        } else {
            assert_eq!(fix(analysis, &[]).err(), Some(Refusal::EmptyLanguage));
        }
    });
}

#[test]
fn each_pass_keeps_the_language_and_removes_what_it_is_named_for() {
    for_all_grammars(250, |analysis| {
        for &pass in Pass::value_variants() {
            // The normal forms have tests of their own.
            if pass.form().is_some() {
                continue;
            }
            let derives_nothing = !analysis.productive[analysis.grammar.start];
            if derives_nothing && fix(analysis, &[pass]).err() == Some(Refusal::EmptyLanguage) {
                assert_ne!(pass, Pass::Factor);
                continue;
            }
            let after = fixed(analysis, &[pass]);
            let (grammar, mut productions) = (&after.grammar, after.grammar.productions.values());
            let begin_apart = |head| {
                let firsts = grammar
                    .alternatives(head)
                    .iter()
                    .map(|&production| grammar.body(production).first());
                std::collections::BTreeSet::from_iter(firsts).len()
                    == grammar.alternatives(head).len()
            };
            let done = match pass {
                Pass::Useless => crate::analysis::lint::warnings(&after)
                    .iter()
                    .all(|warning| !warning.code.name().starts_with("un")),
                Pass::Epsilon => productions.all(|p| {
                    !p.body.is_empty()
                        || (p.head == grammar.start && grammar.occurrences(p.head).is_empty())
                }),
                Pass::Unit => productions.all(|p| !matches!(p.body[..], [Symbol::Nonterminal(_)])),
                Pass::LeftRecursion => after.left_recursion.groups.is_empty(),
                Pass::Factor => grammar.nonterminals().all(begin_apart),
                Pass::Cnf | Pass::Gnf => unreachable!(),
            };
            assert!(done, "{pass:?} left\n{}", print(grammar));
        }
    });
}

#[test]
fn exercises_that_a_good_student_can_do_become_ll1() {
    let exercises = [
        "S -> ( L ) | a\nL -> L , S | S",
        "S -> S S + | S S * | a",
        "S -> 0 S 1 | 0 1",
        "S -> S ( S ) S | ε",
        "S -> S S | ( S ) | ε",
        "S -> S S | ( S ) | ( )",
        "R -> R + R | R R | R * | ( R ) | a | b",
        "E -> E + E | E * E | - E | ( E ) | id",
        "B -> B or B | B and B | not B | ( B ) | true | false",
        "S -> S ; S | id := E | print ( L )\nE -> id | num | E + E\nL -> E | L , E",
        "S -> A a | b\nA -> A c | S d | ε",
        "A -> B a | c\nB -> C b | d\nC -> A f | g",
        "S -> N S a | b\nN -> ε",
        "S -> A | B\nA -> a A | b\nB -> a B | c",
        "S -> A a\nA -> a A | ε",
        "S -> A A\nA -> a A | ε",
        "S -> a S | S b | ε",
        "S -> L , y\nL -> x | x , L",
        "S -> A B\nA -> a | ε\nB -> a b | c",
        "S -> X | Y\nX -> a | ε\nY -> b | ε",
        "S -> V = E | id ( E )\nV -> id | id [ E ]\nE -> V | num",
        "S -> V = E | E\nV -> id\nE -> E + T | T\nT -> V | num",
        "D -> T L ;\nT -> int | T [ ] | id\nL -> L , id | id",
        "P -> D ; S\nD -> D ; d | d\nS -> S ; s | s",
        "S -> L S | id = id\nL -> id :",
        "E -> T + E | T\nT -> int | int * T | ( E )",
        "Z -> S $\nS -> S a | b",
        "list ::= \"[\" item { \",\" item } [ \",\" ] \"]\"\nitem ::= \"x\"",
        "S -> if E then S fi | if E then S else S fi | x\nE -> b",
    ];
    for text in exercises {
        let after = fixed(&analyse(text), &[]);
        assert!(
            ll1(&after).holds(),
            "{text}\nbecame\n{}",
            print(&after.grammar)
        );
    }
}

#[test]
fn the_textbook_answers_come_out_with_primed_names() {
    for (text, only, wanted) in [
        (
            "S -> ( L ) | a\nL -> L , S | S",
            &[][..],
            "S  -> ( L ) | a\nL  -> S L'\nL' -> , S L' | ε\n",
        ),
        (
            "S -> i E t S | i E t S l S | a\nE -> b",
            &[],
            "S  -> i E t S S' | a\nS' -> l S | ε\nE  -> b\n",
        ),
        (
            "S -> A a | b\nA -> A c | S d | ε",
            &[Pass::LeftRecursion],
            "S  -> A a | b\nA  -> b d A' | A'\nA' -> c A' | a d A' | ε\n",
        ),
        (
            "%token n /[0-9]+/\n%start L\nI -> n\nL -> L I | I",
            &[],
            "%start L\n%token n /[0-9]+/\n\nI  -> n\nL  -> I L'\nL' -> I L' | ε\n",
        ),
    ] {
        assert_eq!(print(&fixed(&analyse(text), only).grammar), wanted);
    }
}

#[test]
fn a_conflict_that_cannot_go_does_not_keep_the_others() {
    let after = fixed(
        &analyse("S -> if c S | if c S else S | V = n | id ( )\nV -> id"),
        &[],
    );
    assert_eq!(
        ll1(&after)
            .conflicts
            .iter()
            .map(|conflict| after.grammar.name(conflict.cell.lookahead))
            .collect::<Vec<_>>(),
        ["else"]
    );
}

#[test]
fn the_worked_examples_come_out_as_their_files_say() {
    for (text, only, wanted) in [
        (
            "S -> A B | a\nA -> b\nB -> b B",
            &[Pass::Useless][..],
            "S -> a\n",
        ),
        (
            "S -> A b A\nA -> a | ε",
            &[Pass::Epsilon],
            "S -> A b A | b A | A b | b\nA -> a\n",
        ),
        (
            "E -> E + T | T\nT -> T * F | F\nF -> id",
            &[Pass::Unit],
            "E -> E + T | T * F | id\nT -> T * F | id\nF -> id\n",
        ),
        (
            "S -> a b c | a b d | a x | y",
            &[Pass::Factor],
            "S   -> a S' | y\nS'  -> b S'' | x\nS'' -> c | d\n",
        ),
        (
            "S -> A | B\nA -> a A | b\nB -> a B | c",
            &[],
            "S -> a S | b | c\n",
        ),
        (
            "S -> id = L | C\nC -> id ( L )\nL -> L , id | id",
            &[],
            "S  -> id S'\nS' -> = L | ( L )\nL  -> id L'\nL' -> , id L' | ε\n",
        ),
        (
            "S -> A | a b c\nA -> a B\nB -> b d",
            &[],
            "S   -> a S'\nS'  -> b S''\nS'' -> d | c\n",
        ),
    ] {
        assert_eq!(print(&fixed(&analyse(text), only).grammar), wanted);
    }
}

#[test]
fn the_search_keeps_to_the_limits_that_it_is_given() {
    let becomes_ll1 = |text: &str, lower: fn(&mut Limits)| {
        let mut grammar = read("g", text.into(), &Options::default()).unwrap().grammar;
        lower(std::sync::Arc::make_mut(&mut grammar.limits));
        let analysis = Analysis::new(grammar).unwrap();
        fix(&analysis, &[]).unwrap().ll1.holds()
    };
    let needs_two_moves = "S -> A | a b c\nA -> a B\nB -> b d";
    assert!(becomes_ll1(needs_two_moves, |_| {}));
    assert!(!becomes_ll1(needs_two_moves, |limits| limits
        .fix_tries
        .most = 0));

    let first_rewritten = |orders: usize| {
        let text = "A -> B a | c\nB -> C b | d\nC -> A f | g";
        let mut grammar = read("g", text.into(), &Options::default()).unwrap().grammar;
        std::sync::Arc::make_mut(&mut grammar.limits)
            .fix_orders
            .most = orders;
        let fixed = fix(&Analysis::new(grammar).unwrap(), &[]).unwrap();
        fixed.names.of(fixed.steps[0].nonterminal).to_owned()
    };
    // In the order A B C, only C begins with an earlier nonterminal. In reverse, B is the first that does.
    assert_eq!(first_rewritten(1), "C");
    assert_eq!(first_rewritten(2), "B");
}

#[test]
fn a_prefix_below_one_level_keeps_its_level_and_the_language() {
    for levels in [
        "%right not\n%left =",
        "%left not\n%right =",
        "%right not =",
        "%left =\n%right not",
    ] {
        let analysis = analyse(&format!(
            "%left or\n{levels}\nE -> E or E | E = E | not E | id"
        ));
        assert!(ll1(&fixed(&analysis, &[])).holds(), "{levels}");
    }
    let text = print(
        &fixed(
            &analyse("%right not\n%left =\nE -> E = E | not E | id"),
            &[],
        )
        .grammar,
    );
    assert!(text.lines().next().unwrap().ends_with("| not E"), "{text}");
}

#[test]
fn declared_levels_give_the_textbooks_grammar() {
    let declared = "%right not\n%nonassoc <\n%left -\n%precedence NEG\n\
        E -> not E | E < E | E - E | - E %prec NEG | id";
    let textbook = "E -> not E | C\nC -> S < S | S\nS -> S - U | U\nU -> - U | id";
    let result = fix(&analyse(declared), &[]).unwrap();
    assert!(result.ll1.holds() && result.narrowed.lifted && result.narrowed.unchained);
    assert_eq!(
        sentence_names(&result.analysis.grammar, 6),
        sentence_names(&analyse(textbook).grammar, 6)
    );
}

#[test]
fn left_recursion_can_go_without_a_new_epsilon_rule() {
    for_all_grammars(250, |analysis| {
        let old = &analysis.grammar;
        if !analysis.productive[old.start] {
            return;
        }
        let after = fix_without_epsilon(analysis, &[Pass::LeftRecursion]).unwrap();
        let new = &after.analysis.grammar;
        assert!(after.analysis.left_recursion.groups.is_empty());
        assert_eq!(sentence_names(new, 4), sentence_names(old, 4));
        for empty in new.productions.values().filter(|p| p.body.is_empty()) {
            let mut before = old.productions.values().filter(|p| p.body.is_empty());
            let is_old = before.any(|p| old.name(p.head) == new.name(empty.head));
            // The empty sentence has to come from somewhere.
            assert!(is_old || empty.head == new.start, "{}", print(new));
        }
    });
}

#[test]
fn an_exercise_that_derives_nothing_is_still_done() {
    let after = fix(&analyse("A -> A x | y A"), &[Pass::LeftRecursion]).unwrap();
    let wanted = "A  -> y A A'\nA' -> x A' | ε\n";
    assert_eq!(print(&after.analysis.grammar), wanted);
}

#[test]
fn operators_without_operands_make_a_list() {
    for (text, wanted) in [
        ("S -> S ( S ) S | ε", "S -> ( S ) S | ε\n"),
        ("S -> S a S | S b | ε", "S -> a S | b S | ε\n"),
        ("S -> S S | a S | S b | c | ε", "S -> c S | a S | b S | ε\n"),
        ("S -> S S S | ε", "S -> ε\n"),
    ] {
        assert_eq!(print(&fixed(&analyse(text), &[]).grammar), wanted);
    }
}

#[test]
fn no_new_rule_is_just_epsilon_or_just_another_nonterminal() {
    for_all_grammars(150, |analysis| {
        let Ok(after) = fix(analysis, &[]) else {
            return;
        };
        let grammar = &after.analysis.grammar;
        for head in grammar.nonterminals() {
            let is_new = analysis
                .grammar
                .find_nonterminal(grammar.name(head))
                .is_none();
            if let (true, &[only]) = (is_new, grammar.alternatives(head)) {
                let is_pointless = matches!(grammar.body(only), [] | [Symbol::Nonterminal(_)]);
                assert!(!is_pointless, "{}", print(grammar));
            }
        }
    });
}

#[test]
fn wherever_a_limit_stops_the_work_a_grammar_with_the_same_language_is_given() {
    for_all_grammars(25, |analysis| {
        if !analysis.productive[analysis.grammar.start] {
            return;
        }
        let wanted = sentence_names(&analysis.grammar, 4);
        for steps in [0, 60, 200, 600, 2_000] {
            let mut grammar = analysis.grammar.clone();
            let limits = std::sync::Arc::make_mut(&mut grammar.limits);
            limits.fix_work.most = steps;
            limits.form_work.most = steps;
            let limited = Analysis::new(grammar).unwrap();
            for only in [&[][..], &[Pass::Epsilon, Pass::LeftRecursion], &[Pass::Gnf]] {
                let after = fix_up_to_a_limit(&limited, only, false).unwrap();
                assert_eq!(sentence_names(&after.analysis.grammar, 4), wanted);
                assert!(after.form.is_none() || is_gnf(&after.analysis.grammar));
            }
        }
    });
}

#[test]
fn a_cycle_that_grows_too_large_does_not_keep_other_rules_from_their_repair() {
    let mut text = "S -> A0 E\nE -> E + t | t\n".to_owned();
    for i in 0..40 {
        text += &format!("A{i} -> A{} a | b\n", (i + 1) % 40);
    }
    let mut limits = Limits::DEFAULT;
    limits.fix_symbols.most = 300;
    let after = fix(&analyse_within(&text, &limits), &[]).unwrap();
    assert_eq!(after.cut_by, Some(limits.fix_symbols));
    assert!(print(&after.analysis.grammar).contains("E'  -> + t E' | ε"));
}

#[test]
fn long_names_count_against_the_memory() {
    let long = "x".repeat(2_000);
    let text = format!("S -> A A A A A A {long}\nA -> B B | ε\nB -> b | ε");
    let mut limits = Limits::DEFAULT;
    limits.memory_mb.most = 1;
    let many = text.replace("A A A A A A", "A B c A B d A B");
    assert!(fix(&analyse_within(&text, &limits), &[Pass::Epsilon]).is_ok());
    let refusal = fix(&analyse_within(&many, &limits), &[Pass::Epsilon]).err();
    assert_eq!(refusal, Some(Refusal::Limit(limits.memory_mb)));
}
