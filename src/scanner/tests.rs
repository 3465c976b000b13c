use proptest::prelude::*;
use regex_automata::dfa::{Automaton, dense};
use regex_automata::{Anchored, Input, MatchKind};

use super::*;
use crate::base::limits::Limits;
use crate::testing::{analyse, analyse_within, for_all};

fn patterns() -> impl Strategy<Value = String> {
    let atom = prop::sample::select(vec!["a", "b", "c", "é", "[a-b]", "[^a ]", "[bcé]"])
        .prop_map(String::from);
    atom.prop_recursive(4, 12, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a}{b}")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (
                inner,
                prop::sample::select(vec!["*", "+", "?", "{2}", "{1,3}"])
            )
                .prop_map(|(a, times)| format!("({a}){times}")),
        ]
    })
}

fn oracle(pattern: &str) -> impl Fn(&str) -> Option<usize> + use<> {
    let dfa = dense::Builder::new()
        .configure(dense::Config::new().match_kind(MatchKind::All))
        .build(pattern)
        .unwrap();
    move |text| {
        dfa.try_search_fwd(&Input::new(text).anchored(Anchored::Yes))
            .unwrap()
            .map(|found| found.offset())
    }
}

#[test]
fn the_dfa_matches_as_regex_automata_does_and_is_minimal() {
    let texts = prop::collection::vec(
        prop::collection::vec(prop::sample::select(vec!['a', 'b', 'c', 'é', '語']), 0..7),
        30,
    );
    for_all(200, (patterns(), patterns(), texts), |(x, y, texts)| {
        let analysis = analyse(&format!("%token x /{x}/\n%token y /{y}/\nS -> x y"));
        let oracles = [oracle(&x), oracle(&y)];
        let Ok(scanner) = Scanner::new(&analysis.grammar) else {
            return assert!(
                oracles.iter().any(|longest| longest("").is_some()),
                "only an empty match is refused"
            );
        };
        for text in texts.into_iter().map(String::from_iter) {
            // The longest match, and of two that are equally long, the first declared.
            let wanted = [1, 0]
                .into_iter()
                .filter_map(|index| Some((index, oracles[index](&text)?)))
                .max_by_key(|found| found.1);
            assert_eq!(
                scanner
                    .longest(&text, 0)
                    .0
                    .map(|(accept, end)| (accept.terminal.unwrap().index(), end)),
                wanted
            );
        }
        assert_minimal(&scanner.dfa);
    });
}

/// By table filling, with a dead state added: every two states must be told apart by some text.
fn assert_minimal(dfa: &Dfa) {
    let dead = dfa.accepts.len();
    let accepts = |state: usize| dfa.accepts.get(state).copied().flatten();
    let next = |state: usize, class| {
        if state == dead {
            dead
        } else {
            dfa.next(state, class).unwrap_or(dead)
        }
    };
    let mut alike: Vec<(usize, usize)> = (0..=dead)
        .flat_map(|a| (0..=dead).map(move |b| (a, b)))
        .filter(|&(a, b)| accepts(a) == accepts(b))
        .collect();
    loop {
        let before = alike.clone();
        alike.retain(|&(a, b)| {
            (0..dfa.classes.len()).all(|class| {
                before
                    .binary_search(&(next(a, class), next(b, class)))
                    .is_ok()
            })
        });
        if alike == before {
            return assert!(alike.iter().all(|(a, b)| a == b));
        }
    }
}

fn scan(grammar: &str, text: &str) -> String {
    let grammar = analyse(grammar).grammar;
    let scanner = Scanner::new(&grammar).unwrap();
    let name = |token: Token| {
        if token.terminal == scanner.invalid() {
            format!("?{}", &text[token.span.range()])
        } else {
            grammar.name(token.terminal).into()
        }
    };
    scanner.tokens(text).map(name).collect::<Vec<_>>().join(" ")
}

#[test]
fn inputs_are_cut_as_the_manual_says() {
    for (grammar, text, tokens) in [
        (
            "S -> if id | NUM",
            "if iffy año 3.5 NUM",
            "if id id NUM NUM",
        ),
        ("S -> < | <= | =", "<=<==", "<= <= ="),
        ("S -> a S | ε", "a a $", "a a"),
        ("S -> a S | ε", " ε ", ""),
        ("S -> \"$\" a", "$ a $", "$ a $"),
        ("S -> a b", "a zzz ? b", "a ?zzz ?? b"),
        ("S -> \"λ\" id . id", "λx.y", "λ id . id"),
        ("%token w /a+/ max 2\nS -> w", "aa aaa", "w ?aaa"),
        ("%skip /#[^\\n]*/\nS -> a", "a # a\na", "a a"),
        ("%token nl /\\n/\nS -> a nl", "a \n a\n", "a nl a nl"),
        ("%token w /abc/\nS -> w a b", "ababc", "a b w"),
    ] {
        assert_eq!(scan(grammar, text), tokens, "{text:?} under {grammar:?}");
    }
}

#[test]
fn a_bad_pattern_is_an_error_at_its_line() {
    for (pattern, words) in [
        ("a*", "empty"),
        (r"[^\s\S]|a*", "empty"),
        (r"a|[^\s\S]|", "empty"),
        ("(a", "cannot be read"),
        ("^a", "cannot hold"),
        ("a.*?b", "longest"),
        ("(a|b)*a(a|b){40}", "limit"),
    ] {
        let error = Scanner::new(&analyse(&format!("S -> w\n%token w /{pattern}/")).grammar)
            .err()
            .unwrap();
        assert_eq!(error.line(), Some(2));
        assert!(error.message.contains(words), "{}", error.message);
    }
}

#[test]
fn a_long_text_is_cut_just_as_its_lines_are() {
    let grammar = analyse(
        "%token w /ab*c/\n%token n /[0-9]+/ max 3\n%skip /#[a-z]*/\nS -> w n a b if iffy + ++ é",
    )
    .grammar;
    let scanner = Scanner::new(&grammar).unwrap();
    let pieces = prop::sample::select(vec![
        "a", "b", "c", "if", "fy", "1", "22", "+", "é", "#", "?", " ", "  ",
    ]);
    for_all(
        10,
        prop::collection::vec(prop::collection::vec(pieces, 0..12), 1000),
        |lines| {
            let lines: Vec<String> = lines.into_iter().map(|pieces| pieces.concat()).collect();
            let (whole, cut) = (lines.join("\n"), |text: &str| {
                scanner
                    .tokens(text)
                    .map(|t| (t.terminal, text[t.span.range()].to_owned()))
                    .collect::<Vec<_>>()
            });
            assert!(
                fast_path::FastPath::new(&scanner, &whole).is_some()
                    && fast_path::FastPath::new(&scanner, &lines[0]).is_none()
            );
            assert_eq!(
                cut(&whole),
                lines.iter().flat_map(|line| cut(line)).collect::<Vec<_>>()
            );
        },
    );
}

#[test]
fn the_scanner_keeps_to_lowered_limits() {
    let mut limits = Limits::DEFAULT;
    limits.memory_mb.most = 1;
    limits.rescanned.most = 10;
    let doubling = analyse_within("%token w /(a|b)*a(a|b){14}/\nS -> w", &limits);
    let error = Scanner::new(&doubling.grammar).err().unwrap();
    assert!(error.message.contains("1 MB"), "{}", error.message);

    let backing_up = analyse_within("%token w /a+b/\nS -> w a", &limits);
    let scanner = Scanner::new(&backing_up.grammar).unwrap();
    let mut tokens = scanner.tokens("aaaaaaaa");
    assert_eq!(tokens.by_ref().last().unwrap().terminal, scanner.invalid());
    assert_eq!(tokens.cut_by, Some(limits.rescanned));
}
