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
fn a_page_of_long_reasons_stays_small() {
    let chain = String::from_iter((0..400).map(|link| format!("N{link} -> N{}\n", link + 1)));
    let folder = Folder::with(&[("g.bnf", &(chain + "N400 -> a\n"))]);
    let page = folder.run(&["sets", "g.bnf", "--format", "html"]).stdout;
    assert!(page.len() < 1_500_000, "{}", page.len());
    assert!(page.contains("399 steps come first"));
}

#[test]
fn the_derivations_of_a_whole_set_share_one_budget() {
    let rule = |link| format!("N{link} -> N{} {}| t{link}\n", link + 1, "x ".repeat(100));
    let chain = String::from_iter((0..60).map(rule));
    let folder = Folder::with(&[("g.bnf", &(chain + "N60 -> a\n"))]);
    let why = &folder.json(&["why", "g.bnf", "first", "N0"])["why"];
    let members = why["members"].as_array().unwrap();
    let has_forms = |member: &&serde_json::Value| member["forms"][0].is_array();
    assert_eq!(members.len(), 61);
    assert!((40..60).contains(&members.iter().filter(has_forms).count()));
    assert!(
        members
            .iter()
            .all(|member| member["reasons"][0].is_string())
    );
}

#[test]
fn a_table_of_long_bodies_lists_each_once() {
    let starts = Vec::from_iter((0..1_500).map(|index| format!("t{index}")));
    let text = format!("S -> A {}\nA -> {}", "x ".repeat(150), starts.join(" | "));
    let folder = Folder::with(&[("g.bnf", &text)]);
    let table = folder.run(&["table", "g.bnf", "--format", "csv"]).stdout;
    assert_eq!(table.matches("S → A x").count(), 1);
    assert!(table.contains(&format!("S,{},S → A x", starts.join(" "))));
    assert!(table.contains("A,t1499,A → t1499"));
}

#[test]
fn a_very_long_trace_has_no_player() {
    let folder = Folder::with(&[("g.bnf", "S -> a S | ε"), ("in.txt", &"a".repeat(5_001))]);
    let arguments = "parse g.bnf --file in.txt --max-steps 0 --format html";
    let page = folder.run(&Vec::from_iter(arguments.split(' '))).stdout;
    assert!(page.contains("cannot be played") && !page.contains("<tr data-cue"));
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
