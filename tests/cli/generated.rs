//! The generated parsers are compiled and run, and must agree with the table parser.

use std::fs::File;

use serde_json::Value;

use crate::run::{Folder, Output};

struct Parsers(Folder);

impl Parsers {
    fn new(grammar: &str) -> Parsers {
        let folder = Folder::with(&[("g.bnf", grammar)]);
        for file in ["parser.c", "generated.py"] {
            folder
                .run(&["generate", "g.bnf", "-o", file])
                .expect(0, &[]);
        }
        folder
            .tool(
                "gcc",
                &[
                    "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "parser", "parser.c",
                ],
                "",
            )
            .expect(0, &[]);
        Parsers(folder)
    }

    /// Runs a program on `input`, which need not be UTF-8.
    fn feed(&self, program: &str, arguments: &[&str], input: &[u8]) -> Output {
        std::fs::write(self.0.path("input"), input).unwrap();
        let stdin = File::open(self.0.path("input")).unwrap();
        let output = self.0.command(program, arguments).stdin(stdin).output();
        let output = output.unwrap();
        Output {
            code: output.status.code().expect("it should not crash"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// By the C, and by the Python.
    fn run(&self, input: impl AsRef<[u8]>) -> [Output; 2] {
        [
            self.feed(self.0.path("parser").to_str().unwrap(), &[], input.as_ref()),
            self.feed("python3", &["generated.py"], input.as_ref()),
        ]
    }

    fn parse(&self, input: &[u8]) -> Output {
        let arguments = ["parse", "g.bnf", "--format", "json"];
        self.feed(env!("CARGO_BIN_EXE_firstfollow"), &arguments, input)
    }

    fn agree(&self, inputs: &[&str]) {
        for input in inputs {
            let ours = self.parse(input.as_bytes());
            let report: Value = serde_json::from_str(&ours.stdout).unwrap();
            let message = opening_of_message(&report);
            for output in self.run(input) {
                assert!(
                    output.code == ours.code && output.stderr.starts_with(&message),
                    "{input:?}: wanted {message:?}, got {:?}",
                    output.stderr
                );
            }
        }
    }
}

/// How a generated parser starts to tell of the first error in a report of `parse`.
fn opening_of_message(report: &Value) -> String {
    let error = &report["parse"]["errors"][0];
    let Some(line) = error["line"].as_u64() else {
        return String::new();
    };
    if error["kind"] != "syntax" {
        return format!("line {line}: ");
    }
    let mut expected = Vec::new();
    for token in error["expected"].as_array().unwrap() {
        if *token == report["grammar"]["end_marker"] {
            expected.push("end of input".into());
        } else {
            expected.push(format!("'{}'", token.as_str().unwrap()));
        }
    }
    format!("line {line}: expected {},", expected.join(" or "))
}

#[test]
fn they_accept_and_reject_as_the_table_does() {
    let pl0 = [
        "var x;\nbegin x := -1 + 2 * (x); if odd x then ! x end.",
        ".",
        "var x\nbegin end.",
        "x := 1 +\n\n)",
        "x := é.",
    ];
    Parsers::new(include_str!("../../grammars/pl0.bnf")).agree(&pl0);
    Parsers::new(include_str!("../../grammars/json.bnf")).agree(&[
        "{\"é\\n\": [1.5e3, null]}",
        "[1,]",
        "[1 2]",
        "",
        "\"a",
    ]);
    Parsers::new(include_str!("../../grammars/dangling-else.bnf"))
        .agree(&["if true then if false then other else other", "other else"]);
    let long = format!("inicio {} := 1; fin", "a".repeat(33));
    Parsers::new(include_str!("../../grammars/micro.bnf"))
        .agree(&["inicio leer(a, b); fin", &long]);
    Parsers::new(
        "%skip /#[^\\n]*/\nZ -> S $\nS -> A b | ε\nA -> a A | N\nN -> ε\nLost -> b Lost\n",
    )
    .agree(&["a # b\n a b", "", "a"]);
    Parsers::new("S -> ε").agree(&["", "a"]);
}

#[test]
fn a_typed_end_marker_or_epsilon_means_what_it_does_to_parse() {
    let inputs = [
        "a $\n", "a$", "$", "a $ $", "a $ a", " ε\n", "λ $", "a ε", "ε ε", "a EOF", "aEOF", "a $a",
    ];
    for grammar in [
        "S -> a S | ε",
        "%token word /[a-z][a-z$]*/\nS -> word | ε",
        "S -> a \"$\" | \"ε\"",
        "%token word /[a-zA-Z]+/\nZ -> S EOF\nS -> word word | ε",
    ] {
        Parsers::new(grammar).agree(&inputs);
    }
}

#[test]
fn line_ends_and_white_space_mean_what_they_do_to_parse() {
    let lines = Parsers::new("%token nl /\\n/\n%skip /#[^\\n]*/\nS -> a b nl S | ε");
    lines.agree(&[
        "\u{feff}a b\r\na b\r\n",
        "a b # c\ra b\r",
        "a b\r\r\n",
        "a b\ra a",
        "a\u{a0}b\n$",
    ]);
    let paragraphs = Parsers::new("%token gap /\\n\\n/\n%skip /#[^\\n]*/\nS -> a a gap a");
    paragraphs.agree(&["a\na\r\n\r\na\n", "a a\na", "a\n# c"]);
}

#[test]
fn an_encoding_is_read_as_parse_reads_it_or_else_refused() {
    const REFUSAL: &[&str] = &["not text in UTF-8"];
    let parsers = Parsers::new("%token word /[^ ]+/\nS -> é word");
    let units = || "\u{feff}é 𝑥\r\n".encode_utf16();
    let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
    for marked in [&little, &big] {
        parsers.parse(marked).expect(0, &[]);
        let [c, python] = parsers.run(marked);
        c.expect(2, REFUSAL);
        python.expect(0, &[]);
    }
    let unreadable: [&[u8]; 7] = [
        b"a\0 \0b\0",
        b"\xe9 caf\xe9",
        b"\xc3\xa9 \x80",
        b"\xc3\xa9 \xe2\x82",
        b"\xc3\xa9 \xc1\xa1",
        b"\xc3\xa9 \xed\xa0\x80",
        b"\xc3\xa9 \xf4\x90\x80\x80",
    ];
    for output in unreadable.iter().flat_map(|input| parsers.run(input)) {
        output.expect(2, REFUSAL);
    }
}

#[test]
fn a_message_escapes_control_characters() {
    let parsers = Parsers::new("%token word /a[^ ]*/ max 3\nS -> word \"\\u{7}\"");
    for (input, message) in [
        ("\u{1b}[2J", r"'\x1b' is not a token"),
        ("aé\u{9b}\u{202e}", r"'aé\x9b\u202e' is too long"),
        ("a", "expected 'U+0007'"),
    ] {
        for output in parsers.run(input) {
            output.expect(1, &[message]);
        }
    }
}

#[test]
fn any_name_is_safe() {
    let grammar = r#"int -> a-b a_b <*/ x> main "end" "END"
        a-b -> "*/" | "??/" | "\\" | ""
        a_b -> "\"\"\"" | "%s" | "@@"
        <*/ x> -> "x"
        main -> "語" | "/*" | "\u{202e}""#;
    Parsers::new(&grammar.replace("<*/ x>", "<x */ y>")).agree(&[
        "*/ %s x 語 end END",
        "\\ @@ x /* end END",
        "\"\"\" x 語 END",
    ]);
}

#[test]
fn deep_nesting_gets_a_message_and_a_long_list_does_not() {
    let parsers = Parsers::new(include_str!("../../grammars/expr.bnf"));
    for output in parsers.run("(".repeat(100_000)) {
        output.expect(1, &["nested too deep"]);
    }
    parsers.agree(&[&format!("{}a", "a+".repeat(12_000))]);
}
