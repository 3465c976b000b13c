//! Work that would explode ends at a budget, and says which.

use crate::run::Folder;

/// `A0 → A1 A1`, and so on for 40 levels.
fn doubling(last: &str) -> String {
    (0..40)
        .map(|level| format!("A{level} -> A{0} A{0}\n", level + 1))
        .collect::<String>()
        + &format!("A40 -> {last}\n")
}

#[test]
fn an_exponential_result_names_its_limit() {
    let (long, huge) = (
        format!("S -> A0 x | A0 y\n{}", doubling("a")),
        doubling("ε"),
    );
    let folder = Folder::with(&[
        ("long.bnf", &long),
        ("huge.bnf", &huge),
        ("rescan.bnf", "%token w /a*b/\nS -> a S | w | ε"),
    ]);
    folder
        .run(&["check", "long.bnf"])
        .expect(1, &["no example is shown", "limit of"]);
    folder.run(&["sentences", "long.bnf"]).expect(
        2,
        &[
            "tokens in a listed sentence",
            "before the first sentence",
            "over 1,000,000,000",
        ],
    );
    folder
        .run(&["why", "huge.bnf", "nullable", "A0"])
        .expect(0, &["No derivation is shown"]);
    folder
        .run(&["parse", "huge.bnf", "", "-q"])
        .expect(2, &["parser steps"]);
    folder
        .run(&[
            "parse",
            "backtrack",
            &("a".repeat(40) + &"c".repeat(39)),
            "--with",
            "backtrack",
            "-q",
        ])
        .expect(2, &["parser steps"]);
    folder
        .feed(&["parse", "rescan.bnf", "-q"], &"a".repeat(30_000))
        .expect(2, &["scanned twice"]);
    folder
        .feed(
            &["parse", "expr", "--show", "tree"],
            &("a+".repeat(9_000) + "a"),
        )
        .expect(2, &["nodes in a drawing"]);
}

#[test]
fn a_long_trace_is_cut_but_the_parse_is_not() {
    let parse = &Folder::with(&[("in.txt", &("a+".repeat(1_000) + ")"))]).json(&[
        "parse",
        "expr",
        "--file",
        "in.txt",
        "--max-steps",
        "5",
    ])["parse"];
    assert_eq!(
        (
            parse["steps"].as_array().unwrap().len(),
            &parse["steps_total"],
            &parse["errors"][0]["column"]
        ),
        (5, &6_002.into(), &2_001.into())
    );
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let chain: String = (0..30_000)
        .map(|link| format!("N{link} -> N{} x\n", link + 1))
        .collect();
    let folder = Folder::with(&[("g.bnf", &(chain + "N30000 -> a\n"))]);
    folder.run(&["check", "g.bnf"]).expect(0, &["LL(1)"]);
    folder
        .feed(
            &["parse", "g.bnf", "-q"],
            &format!("a{}", "x".repeat(30_000)),
        )
        .expect(0, &[]);
}

#[test]
fn thousands_of_deep_conflicts_share_one_budget() {
    let ring: String = (0..5_000)
        .map(|link| format!("N{link} -> N{} x | y\n", (link + 1) % 5_000))
        .collect();
    let conflicts = &Folder::with(&[("g.bnf", &ring)]).json(&["check", "g.bnf"])["conflicts"];
    assert_eq!(conflicts.as_array().map(Vec::len), Some(5_000));
}
