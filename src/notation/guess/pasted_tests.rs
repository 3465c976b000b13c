//! What slides and course notes put around a grammar, each beside the plain grammar that it could be mistaken for.

use crate::notation::tests::{outline, reading};

fn notes(text: &str) -> Vec<String> {
    reading("g", text)
        .notes
        .iter()
        .map(|note| note.full_text())
        .collect()
}

#[test]
fn sets_labels_and_arrows_come_off_without_a_note() {
    for text in [
        "P = { S -> a T, T -> b }",
        "P = { S -> a T,\n      T -> b }.",
        "{ S -> a T\n  T -> b }",
        "P = {\n  S -> a T,\n  T -> b\n}",
        "G = ({S, T}, {a, b}, {S -> aT, T -> b}, S)",
        "Let G = (V, Σ, {S -> aT, T -> b}, S) be a grammar.",
        "S -> a T\nT: -> b",
        "(Top) S -> a T\n[r2] T -> b",
        "a) S -> a T\niii. T -> b",
        "p1 S -> a T\nR2. T -> b",
        "①S -> a T\n2. ✔T -> b",
        "(a) S := a T\n(b) T := b",
        "S ® a T\nT ® b",
        "S à a T\nT à b",
        "S ➞ a T\nT -> b",
        "< S > ::= a < T >\n< T > ::= b",
    ] {
        assert_eq!(
            outline(&reading("g", text).grammar),
            "S > a T; T > b",
            "{text}"
        );
        assert_eq!(notes(text), [""; 0], "{text}");
    }
}

#[test]
fn symbols_that_look_like_those_stay_without_a_note() {
    for (text, wanted) in [
        ("P = { S -> { S },\n S -> ε }", "S > { S }; S >"),
        (
            "S -> a 标识符列表 | \"b标识符列表\"",
            "S > a 标识符列表; S > b标识符列表",
        ),
        ("1. S -> a S\n2. -> b", "S > a S; S > b"),
        ("T -> T -> T | n", "T > T -> T; T > n"),
        ("S -> print (S) | if (id)", "S > print ( S ); S > if ( id )"),
        (
            "S -> ( X | S ] | x )\nX -> S ) | x ]",
            "S > ( X; S > S ]; S > x ); X > S ); X > x ]",
        ),
        ("S -> X_aS | b\nX_a -> a", "S > X_a S; S > b; X_a > a"),
        ("1 S -> a S\n2   -> b", "S > a S; S > b"),
        ("S -> open    shut    wait", "S > open shut wait"),
        ("S -> \"a, T -> b\"", "S > a, T -> b"),
        ("S -> a S |", "S > a S; S >"),
        ("S -> adopt S | x", "S > adopt S; S > x"),
        ("E -> E // E\nE -> n // a whole number", "E > E // E; E > n"),
    ] {
        assert_eq!(outline(&reading("g", text).grammar), wanted, "{text}");
        assert_eq!(notes(text), [""; 0], "{text}");
    }
}

#[test]
fn a_doubtful_layout_is_read_and_said() {
    for (text, words) in [
        ("S := a T\nT ::= b", "read as an arrow"),
        ("S -> a T\nT => b", "read as an arrow"),
        ("S-aT\nT-b", "read as an arrow"),
        ("S -> a T\nT -> b\nS => a T => a b", "mistyped"),
        ("(1) S -> a T (2) T -> b", "a new rule"),
        ("S -> aT\nT -> b.", "full stop"),
        (
            "Take the following grammar: S -> a T\nT -> b",
            "words before",
        ),
        ("Consider the grammar S -> a T, T -> b", "words before"),
        ("A rule looks like A -> a T\nS -> a T\nT -> b", "mistyped"),
        ("S -> a T and T -> b", "a new rule"),
        ("S -> aT;\nT -> b.", "end of a rule"),
        ("S -> a T (Axiom)\nT -> b", "a remark"),
        ("S -> a T    usual case\nT -> b    base case", "a remark"),
        ("S -> a T ← usual case\nT -> b", "a remark"),
        ("S -> a T\nT -> b, where b is any letter", "a remark"),
        ("S -> a T    S.val = T.val\nT -> b", "a remark"),
        ("\"Simplify this: S -> a T, T -> b.\"", "words before"),
        ("May 2020 — S -> a T, T -> b", "words before"),
        ("S -> a T T -> b", "a new rule"),
        ("S -> a T, T -> b.", "a new rule"),
        ("S -> a T (the usual case)\nT -> b", "a remark"),
        ("S -> a T\nT -> b    [base]", "a remark"),
        ("S -> a T (go)\nT -> b (stop)", "a remark"),
        ("S -> a T\nT -> b // T", "comment"),
        ("<S> -> a < T>\n<T> -> b", "despite the space"),
    ] {
        assert_eq!(
            outline(&reading("g", text).grammar),
            "S > a T; T > b",
            "{text}"
        );
        assert!(
            notes(text).concat().contains(words),
            "{text}: {:?}",
            notes(text)
        );
    }
}

#[test]
fn a_doubtful_symbol_is_read_and_said() {
    for (text, wanted, words) in [
        (
            "G = (V, T, P, S)\nT -> b\nS -> a T",
            "S; T > b; S > a T",
            "start symbol",
        ),
        (
            "G[S]:\nT -> b\nS -> a T",
            "S; T > b; S > a T",
            "start symbol",
        ),
        (
            "S -> ( L | a )\nL -> S )",
            "S > ( L; S > a ); L > S )",
            "no partner",
        ),
        (
            "S -> T ;    T -> b    T -> c",
            "S > T ;; T > b; T > c",
            "a new rule",
        ),
        ("S -> a S | ∧", "S > a S; S > ∧", "not as ε"),
        ("S -> a    open shut", "S > a open shut", "close the gap"),
        (
            "S -> a (1) | b (2)\nS -> c (3)",
            "S > a; S > b; S > c",
            "rule numbers",
        ),
        ("S -> ( a | b )", "S > a; S > b", "EBNF"),
        (
            "List -> List? x",
            "List > List_opt x; List_opt > List; List_opt >",
            "EBNF",
        ),
        (
            "List -> Listopt x",
            "List > List_opt x; List_opt > List; List_opt >",
            "optional",
        ),
        ("S -> a S | 空", "S > a S; S >", "read as ε"),
        (
            "Even -> 0Even1Even | ε",
            "Even > 0Even1Even; Even >",
            "one terminal",
        ),
        (
            "S -> aS?b | c",
            "S > a S ? b; S > c",
            "`?` is read as a terminal",
        ),
        ("Row -> Row:* | x", "Row > Row :*; Row > x", "another tool"),
        ("S -> a \\ b", "S > a \\ b", "LaTeX"),
        ("S -> a \u{1} b", "S > a \u{1} b", "cannot be shown"),
        ("S -> a b ...", "S > a b ...", "ellipsis"),
        ("Op -> + - /", "Op > + - /", "one body"),
        (
            "S -> a T |\n\nT -> ε",
            "S > a T; S >; T >",
            "beside this bar",
        ),
        (
            "S -> a T T -> b\nT -> c",
            "S > a T T -> b; T > c",
            "this arrow",
        ),
        ("S -> read (name)", "S > read ( name )", "if it is a remark"),
        (
            "S -> a\nand after the change\nS -> b",
            "S > a; S > b",
            "second grammar",
        ),
    ] {
        assert_eq!(outline(&reading("g", text).grammar), wanted, "{text}");
        assert!(
            notes(text).concat().contains(words),
            "{text}: {:?}",
            notes(text)
        );
    }
}

#[test]
fn one_cause_makes_one_note() {
    for (text, words) in [
        ("S -> A B C", "`A`, `B` and `C` have no rule"),
        (
            "<s> ::= <itme> <lsit>\n<item> ::= x\n<list> ::= y",
            "`item` for `itme` and `list` for `lsit`",
        ),
        (
            "S -> a\nb c -> d\ne f -> g",
            "lines 2–3 look like mistyped rules",
        ),
        ("Top -> Id id Num num", "the same goes for `num`"),
    ] {
        let notes = notes(text);
        assert!(
            notes.len() == 1 && notes[0].contains(words),
            "{text}: {notes:?}"
        );
    }
}

#[test]
fn a_grammar_is_lifted_out_of_a_sentence_or_a_comment_with_a_note() {
    for (text, words) in [
        (
            "Is the grammar S -> aT, T -> b ambiguous or not?",
            "rest of a sentence",
        ),
        ("How many items has S -> aT, T -> b?", "rest of a sentence"),
        (
            "Take this S -> aT, T -> b. Then draw it.",
            "rest of a sentence",
        ),
        ("S -> aT\nT -> b消除左递归", "rest of a sentence"),
        ("// S -> a T\n// T -> b", "from behind it"),
        ("; G\n;S -> a T\n;T -> b", "from behind it"),
        (
            "- 1 S -> a T\n- 2 T -> b\nShow that this grammar works.\nThen build the whole table.",
            "skipped",
        ),
    ] {
        let found = outline(&reading("g", text).grammar);
        assert_eq!(found, "S > a T; T > b", "{text}");
        assert!(
            notes(text).iter().any(|note| note.contains(words)),
            "{text}"
        );
    }
    let double_spaced = "S -> a\n\n    T\n\nT -> b\n\n    | c";
    assert_eq!(
        outline(&reading("g", double_spaced).grammar),
        "S > a T; T > b; T > c"
    );
    let some_commas = "S -> aT,\nT -> b\nT -> c,\nT -> d";
    assert_eq!(
        outline(&reading("g", some_commas).grammar),
        "S > a T; T > b; T > c; T > d"
    );
}

#[test]
fn quotes_hide_only_the_arrows_that_are_inside_them() {
    for (text, expected) in [
        (r#"S -> "a" T, T -> "b""#, "S > a T; T > b"),
        (r#"S -> "a" T      T -> "b""#, "S > a T; T > b"),
        (r#"P = { S -> "a" T, T -> "b" }"#, "S > a T; T > b"),
        (r#"S -> '"' T, T -> "b""#, r#"S > " T; T > b"#),
        ("S -> a T', T' -> b T'", "S > a T'; T' > b T'"),
        (
            "<S> -> <T>', <U> -> b, <T>' -> <U>",
            "S > T'; U > b; T' > U",
        ),
    ] {
        assert_eq!(outline(&reading("g", text).grammar), expected, "{text}");
    }
    let long = "x".repeat(300);
    for text in [
        r#"S -> "a T, T -> b""#.to_owned(),
        "S -> 'a T, T -> b'".to_owned(),
        format!(r#"S -> "{long}, T -> {long}""#),
    ] {
        let grammar = reading("g", &text).grammar;
        let lengths: Vec<_> = grammar.productions.values().map(|p| p.body.len()).collect();
        assert_eq!(lengths, [1], "{text}");
    }
}

#[test]
fn a_label_or_a_head_does_not_reach_into_a_quote() {
    for text in [
        r#"S -> "a (1" "x] A -> b""#,
        r#"S -> a (1 "x) A -> b""#,
        r#"S -> "a, <x" "y> -> b""#,
    ] {
        assert_eq!(reading("g", text).grammar.productions.len(), 1, "{text}");
    }
}

#[test]
fn rules_with_an_equals_sign_or_a_colon_may_share_a_line() {
    for (text, expected) in [
        (r#"S = "a", A; A = "b";"#, "S > a A; A > b"),
        (r#"s = "a" t. t = "b"."#, "s > a t; t > b"),
        ("e : t '+' e | t ; t : 'x' ;", "e > t + e; e > t; t > x"),
        ("S = aA; A = b", "S > a A; A > b"),
        ("S=aA|b, A=c", "S > a A; S > b; A > c"),
        ("S : aS; S : b", "S > a S; S > b"),
        // Here the mark and the sign are terminals.
        ("s = int id ; id = e ;", "s > int id ; id = e"),
        ("S = L ; L = L | x\nL = y", "S > L ; L = L; S > x; L > y"),
        (r#"S = "a; A = b";"#, "S > a; A = b"),
    ] {
        assert_eq!(outline(&reading("g", text).grammar), expected, "{text}");
    }
}
