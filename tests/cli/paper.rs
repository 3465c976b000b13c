//! LaTeX as it comes out on paper. `cargo test -- --ignored` runs the tests that need TeX.

use crate::formats::{COMMANDS, folder};
use crate::run::Folder;

const RUSSIAN: &str = "Выражение -> число Хвост\nХвост -> плюс число Хвост | ε";
const CHINESE: &str = "表达式 -> 数 尾\n尾 -> 加 数 尾 | ε";
const VIETNAMESE: &str = "BiểuThức -> số Đuôi\nĐuôi -> cộng số Đuôi | ε";
const GREEK: &str = "Έκφραση -> αριθμός Ουρά\nΟυρά -> σύν αριθμός Ουρά | ε";

/// Typesets a command's result with the engine that the file names, and gives the text of each page.
fn typeset(folder: &Folder, command: &[&str]) -> Vec<String> {
    let written = folder.run(&[command, &["-o", "out.tex"]].concat());
    assert!(written.code < 2, "{command:?}: {}", written.stderr);
    let needs_xelatex = folder
        .read("out.tex")
        .starts_with("% !TEX program = xelatex");
    assert_eq!(needs_xelatex, written.stderr.contains("run `xelatex`"));
    let engine = if needs_xelatex { "xelatex" } else { "pdflatex" };
    let flags = ["-interaction=nonstopmode", "-halt-on-error", "out.tex"];
    let log = folder.tool(engine, &flags, "").expect(0, &[]).stdout;
    assert!(!log.contains("Overfull \\"), "{command:?}\n{log}");
    let text = folder.tool("pdftotext", &["-layout", "out.pdf", "-"], "");
    let text = text.expect(0, &[]).stdout;
    text.split_terminator('\u{c}').map(String::from).collect()
}

#[test]
#[ignore = "needs TeX"]
fn latex_compiles_within_its_margins() {
    let folder = folder();
    let long = "a + b * ".repeat(20) + "c";
    let chain = String::from_iter((0..30).map(|n| format!("N{n} -> N{} | t{n}\n", n + 1)));
    folder.write("chain.bnf", &chain);
    let more: [&[&str]; 10] = [
        &["lr", "g.bnf", "\\N%$#^~{ -- x y", "--with", "lalr"],
        &["lr", "expr-left", "--with", "lr1"],
        &["lr", "dangling-else"],
        &["lr", "pl0"],
        &["expr", &long, "--show", "trace,tree"],
        &["pl0"],
        &["sets", "chain.bnf", "--steps"],
        &["generate", "json", "--lang", "c"],
        &["examples"],
        &["grade", "expr", "class"],
    ];
    for student in 0..40 {
        let name = format!("class/WOLFESCHLEGELSTEINHAUSEN_Maximilian_{student}_homework_two.txt");
        folder.write(&name, "FIRST(E) = {(}\nFOLLOW(T') = {+, *}\nFIRST(Q) = {x}");
    }
    for command in COMMANDS.iter().chain(&more) {
        typeset(&folder, command);
    }
}

#[test]
#[ignore = "needs TeX"]
fn every_letter_reaches_the_page() {
    for grammar in [RUSSIAN, CHINESE, VIETNAMESE, GREEK] {
        let folder = Folder::with(&[("g.bnf", grammar)]);
        let text = typeset(&folder, &["g.bnf"]).concat();
        for name in grammar.split_whitespace().filter(|name| name.len() > 2) {
            assert!(text.contains(name), "{name} in {text}");
        }
    }
}

/// Each length of trace ends the table at another height on the page.
#[test]
#[ignore = "needs TeX"]
fn a_verdict_never_stands_alone() {
    let folder = Folder::with(&[("g.bnf", "S -> a S | ε")]);
    let mut lengths = Vec::new();
    for tokens in 20..28 {
        let pages = typeset(&folder, &["parse", "g.bnf", &"a ".repeat(tokens)]);
        let last = pages.last().unwrap();
        assert!(
            last.contains("accepted") && last.contains("Stack"),
            "{last}"
        );
        lengths.push(pages.len());
    }
    assert!(lengths.contains(&1) && lengths.contains(&2), "{lengths:?}");
}

#[test]
fn a_grammar_in_any_alphabet_reads_back() {
    for grammar in [RUSSIAN, CHINESE, VIETNAMESE, GREEK] {
        let folder = Folder::with(&[("g.bnf", grammar)]);
        let wanted = &folder.json(&["sets", "g.bnf"])["grammar"]["productions"];
        folder
            .run(&["g.bnf", "-o", "page.tex"])
            .expect(0, &["xelatex"]);
        assert!(!folder.read("page.tex").contains("U+"));
        let found = folder.json(&["sets", "page.tex"]);
        assert_eq!(&found["grammar"]["productions"], wanted);
        let marks = folder.json(&["grade", "g.bnf", "page.tex"]);
        assert_eq!(marks["grades"][0]["review"], false, "{marks}");
    }
}

#[test]
fn a_symbol_that_no_font_has_comes_with_a_warning() {
    let folder = Folder::with(&[("g.bnf", "S -> \"🐢\" S | ε")]);
    let output = folder.run(&["sets", "g.bnf", "--format", "latex"]);
    assert!(output.stdout.contains("U+1F422"));
    assert!(output.stderr.contains("code point") && !output.stderr.contains("xelatex"));
}

#[test]
fn a_set_has_braces_and_a_wide_table_keeps_its_columns() {
    let folder = Folder::with(&[("g.bnf", "S -> \",\" | a")]);
    let sets = folder.run(&["sets", "g.bnf", "--format", "latex"]).stdout;
    let set = r"\{\texttt{\textquotedbl{},\textquotedbl{}}, \texttt{a}\}";
    assert!(sets.contains(set), "{sets}");

    let table = folder.run(&["table", "pl0", "--format", "latex"]).stdout;
    let headers = Vec::from_iter(table.lines().filter(|line| line.starts_with(" & ")));
    assert!(headers.len() > 2);
    let grammar = &folder.json(&["table", "pl0"])["grammar"];
    let terminals = grammar["terminals"].as_array().unwrap().len();
    assert_eq!(headers.concat().matches(" & ").count(), terminals + 1);
}
