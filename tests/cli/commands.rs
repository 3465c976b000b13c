//! Arguments, files, settings and exit codes.

use serde_json::json;

use crate::run::Folder;

const LIST: &str = "S -> ( S ) S | ε\n";

#[test]
fn the_exit_code_is_the_answer() {
    let folder = Folder::with(&[]);
    for (code, line) in [
        (0, "expr id"),
        (1, "expr id+"),
        (1, "expr-left"),
        (1, "check expr expr-left"),
        (2, "check expr nowhere.bnf"),
        (0, "table expr-left"),
        (2, "parse expr-left id+id"),
        (1, "parse expr-left id+?"),
        (0, "parse if-then-else cmd -k2"),
        (2, "parse expr id --with earley --recover"),
        (1, "scan micro a:1"),
        (1, "eval calculator 1/0"),
        (1, "generate expr-left --lang c"),
        (0, "generate dangling-else --lang c"),
        (1, "why expr nullable E"),
        (2, "why expr first E zebra"),
        (1, "fix if-then-else"),
        (0, "fix if-then-else --only factor"),
        (0, "compare expr expr-left"),
        (1, "compare expr parens"),
        (1, "step parens ()"),
        (2, "sets expr --format svg"),
        (2, "table expr -k 6"),
        (0, "--ascii check expr"),
        (0, "help check"),
        (0, "man"),
        (0, "completions powershell"),
    ] {
        assert_eq!(
            folder.run(&line.split(' ').collect::<Vec<_>>()).code,
            code,
            "{line}"
        );
    }
}

#[test]
fn a_stray_letter_in_a_form_is_no_slip_for_its_neighbour() {
    let folder = Folder::with(&[("g.bnf", "E -> E + T | T\nT -> 1 | 3 | let")]);
    for (form, help) in [
        ("T+3a", "its symbols are"),
        ("T + lte", "did you mean `let`?"),
        ("e + T", "did you mean `E`?"),
    ] {
        folder.run(&["derive", "g.bnf", form]).expect(1, &[help]);
    }
}

#[test]
fn bad_input_is_told_what_to_do() {
    let folder = Folder::with(&[
        ("g.bnf.txt", LIST),
        ("data.bin", "a\0b"),
        ("in.txt", "()"),
        ("expr.txt", LIST),
    ]);
    folder
        .run(&["g.bnf"])
        .expect(2, &["no such file", "did you mean `g.bnf.txt`"]);
    folder
        .run(&["chek", "expr"])
        .expect(2, &["did you mean `check`"]);
    folder
        .run(&["data.bin"])
        .expect(2, &["data.bin is a binary file"]);
    folder.run(&["."]).expect(2, &["folder"]);
    folder
        .run(&["parens", "in.txt"])
        .expect(1, &["--file in.txt"]);
    folder
        .run(&["check", "expr"])
        .expect(0, &["built-in", "expr.txt"]);
    folder
        .run(&["parse", "dangling-else", "if ture"])
        .expect(1, &["input:1:4", "did you mean `true`"]);
    folder.run(&["expr", "--asci"]).expect(2, &["--ascii"]);
    folder.feed(&["parse", "-"], LIST).expect(2, &["only once"]);
    assert_eq!(folder.json(&["expr", "--start", "X"])["schema"], 1);
    assert!(
        folder.json(&["expr", "--asci"])["error"]["message"]
            .as_str()
            .unwrap()
            .contains("--asci")
    );
}

#[test]
fn an_input_may_start_with_a_hyphen() {
    let folder = Folder::with(&[]);
    for (input, value) in [
        ("-2^2", 4),
        ("---1", -1),
        ("--1", 1),
        ("-x+3", 3),
        ("-k+3", 3),
        ("-o*2", 0),
    ] {
        assert_eq!(
            folder.json(&["eval", "calculator", input])["values"],
            json!([value]),
            "{input}"
        );
    }
    assert_eq!(
        folder.run(&["eval", "calculator", "--", "--x"]).stdout,
        "0\n"
    );
}

#[test]
fn settings_are_found_above_the_grammar_and_flags_win() {
    let settings = "epsilon = \"λ\"\nend-marker = \"#\"\nstack-top = \"right\"\nmatched = true\nepsilon-in-first = false\n";
    let folder = Folder::with(&[
        ("course/hw/g.bnf", LIST),
        ("course/firstfollow.toml", settings),
    ]);
    folder.run(&["course/hw/g.bnf", "()"]).expect(
        0,
        &["Matched", "│ # S ) S ( │", "S → λ", "│ yes │ ( │ ) # │"],
    );
    folder
        .run(&[
            "course/hw/g.bnf",
            "()",
            "--stack-top",
            "left",
            "--epsilon-in-first",
        ])
        .expect(0, &["│ ( S ) S # │", "( λ"]);
    assert_eq!(
        folder.json(&["course/hw/g.bnf", "()"]),
        folder.json(&["course/hw/g.bnf", "()", "--epsilon", "x", "--matched=false"])
    );
    assert_eq!(
        folder.json(&["course/hw/g.bnf", "--augment"])["grammar"]["productions"][0]["body"],
        json!(["S", "#"])
    );
    folder.write("course/firstfollow.toml", "\nstack-top = \"up\"");
    folder
        .run(&["course/hw/g.bnf"])
        .expect(2, &["firstfollow.toml:2", "`up`", "`left`"]);
}

#[test]
fn json_has_the_documented_shape() {
    let report =
        Folder::with(&[("g.bnf", "S -> a S | a\n")]).json(&["g.bnf", "a", "--show", "tree"]);
    let grammar = json!({"start": "S", "end_marker": "$", "nonterminals": ["S"], "terminals": ["a"], "helpers": [],
        "productions": [{"number": 1, "head": "S", "body": ["a", "S"]}, {"number": 2, "head": "S", "body": ["a"]}]});
    let sets = json!({"nullable": [], "first": {"S": ["a"]}, "follow": {"S": ["$"]}, "body_first": [["a"], ["a"]], "predict": [["a"], ["a"]]});
    let examples = json!([{"production": 1, "tokens": ["a", "a"], "position": 0, "derivation": [1, 2]},
        {"production": 2, "tokens": ["a"], "position": 0, "derivation": [2]}]);
    let conflicts = json!([{"nonterminal": "S", "lookahead": ["a"], "productions": [1, 2], "kind": "first/first",
        "cause": "common-prefix", "examples": examples, "ambiguous": null}]);
    let steps = json!([{"stack": ["S", "$"], "position": 0, "action": "expand", "production": 1, "conflict": true},
        {"stack": ["a", "S", "$"], "position": 0, "action": "match"}, {"stack": ["S", "$"], "position": 1, "action": "error"}]);
    assert_eq!(
        [
            &report["grammar"],
            &report["sets"],
            &report["conflicts"],
            &report["parse"]["steps"]
        ],
        [&grammar, &sets, &conflicts, &steps]
    );
    assert_eq!(
        [
            &report["ll1"],
            &report["parse"]["accepted"],
            &report["parse"]["in_language"]
        ],
        [false, false, true]
    );
}

#[test]
fn a_class_is_marked_past_an_unreadable_sheet() {
    let folder = Folder::with(&[
        ("class/g.bnf", LIST),
        ("class/ann/a.txt", "FOLLOW(S) = {), $}"),
        ("class/b.txt", "FOLLOW(S) = {$}"),
        ("class/c.toml", "[first"),
    ]);
    let table = folder
        .run(&["grade", "class/g.bnf", "class", "--format", "csv"])
        .expect(2, &[])
        .stdout
        .replace('\\', "/");
    let rows: Vec<&str> = table.lines().collect();
    assert_eq!(
        rows[..3],
        [
            "file,right,total,carried,blank,first mistake,remark,FOLLOW(S)",
            "class/ann/a.txt,1,1,0,0,,,1",
            "class/b.txt,0,1,0,0,FOLLOW(S),,0"
        ]
    );
    assert!(rows.len() == 4 && rows[3].contains("unreadable at line 1"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (folder, (reader, writer)) = (Folder::with(&[("g.bnf", LIST)]), std::io::pipe().unwrap());
    drop(reader);
    let output = folder
        .command(env!("CARGO_BIN_EXE_firstfollow"), &["g.bnf", "()"])
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}
