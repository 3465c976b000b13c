//! `grade` on a class: who is who, archives, the gradebook, feedback pages and Gradescope.

use std::fs;
use std::io::{Cursor, Write};

use serde_json::{Value, json};

use crate::run::Folder;

const ASSIGNMENT: &str = r#"title = "Homework"
grammar = "g.bnf"
[[question]]
ask = "first"
points = 2
[[question]]
ask = "ll1"
"#;
const GRAMMAR: &str = "S -> A b\nA -> a | ε\n";
/// Worth 2 points.
const SETS: &str = "FIRST(S) = {a, b}\nFIRST(A) = {a, ε}\n";
/// Worth 1.
const VERDICT: &str = "LL(1): yes\n";

fn course(files: &[(&str, &str)]) -> Folder {
    Folder::with(&[&[("hw.toml", ASSIGNMENT), ("g.bnf", GRAMMAR)], files].concat())
}

fn zip(members: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (path, bytes) in members {
        writer.start_file(*path, options).unwrap();
        writer.write_all(bytes.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Each row as `name #id score`, with `?` after it if it needs review.
fn rows(folder: &Folder, answers: &[&str]) -> Vec<String> {
    let marks = folder.json(&[&["grade", "hw.toml"], answers].concat());
    let row = |grade: &Value| {
        let name = grade["student"].as_str().unwrap().replace('\\', "/");
        let id = grade["id"]
            .as_str()
            .map_or(String::new(), |id| format!(" #{id}"));
        let review = if grade["review"] == true { "?" } else { "" };
        format!("{name}{id} {}{review}", grade["score"].as_f64().unwrap())
    };
    let grades = marks["grades"].as_array();
    grades
        .unwrap_or_else(|| panic!("{marks}"))
        .iter()
        .map(row)
        .collect()
}

fn names_in(folder: &Folder, name: &str) -> Vec<String> {
    let entries = fs::read_dir(folder.path(name)).unwrap();
    let mut names: Vec<String> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

const DOWNLOAD: [(&str, &str); 11] = [
    ("One Name_12_assignsubmission_file/a.txt", SETS),
    ("One Name_12_assignsubmission_onlinetext/b.txt", VERDICT),
    ("One Name_34_assignsubmission_file_/a.txt", SETS),
    ("__MACOSX/._plain", "litter"),
    ("canvas_LATE_56_901_a.txt", SETS),
    ("canvas_LATE_56_902_b.txt", VERDICT),
    ("hw.toml", ASSIGNMENT),
    ("loose.txt", VERDICT),
    ("nothing/.DS_Store", "litter"),
    ("plain/g.bnf", GRAMMAR),
    ("plain/cs1_3_1_sets.txt", SETS),
];
const ROWS: [&str; 6] = [
    "One Name #12 3",
    "One Name #34 2",
    "canvas #56 3",
    "loose 1",
    "nothing 0?",
    "plain 2",
];

#[test]
fn a_class_is_the_same_however_it_is_packed() {
    let folder = course(&[]);
    let paths: Vec<String> = DOWNLOAD
        .iter()
        .map(|(path, _)| format!("outer/class/{path}"))
        .collect();
    let (mut wrapped, mut starred) = (Vec::new(), Vec::new());
    for (path, (_, text)) in paths.iter().zip(DOWNLOAD) {
        folder.write(path, text);
        wrapped.push((path.trim_start_matches("outer/"), text));
    }
    for name in names_in(&folder, "outer/class") {
        starred.push(format!("outer/class/{name}"));
    }
    fs::write(folder.path("flat.zip"), zip(&DOWNLOAD)).unwrap();
    fs::write(folder.path("wrapped.zip"), zip(&wrapped)).unwrap();
    for class in [
        "outer/class",
        "outer/class/",
        "outer",
        "flat.zip",
        "wrapped.zip",
    ] {
        assert_eq!(rows(&folder, &[class]), ROWS, "{class}");
    }
    let starred: Vec<&str> = starred.iter().map(String::as_str).collect();
    assert_eq!(rows(&folder, &starred), ROWS);
}

#[test]
fn a_students_own_archive_is_theirs_wherever_its_paths_point() {
    let folder = course(&[("class/two/a.txt", SETS)]);
    let own = zip(&[("../../two/b.txt", VERDICT), ("/root/a.txt", SETS)]);
    fs::write(folder.path("class/one_1_2_work.zip"), &own).unwrap();
    assert_eq!(rows(&folder, &["class"]), ["one #1 3", "two 2"]);

    let outer = zip(&[("../up.txt", VERDICT.as_bytes()), ("/one/own.zip", &own)]);
    fs::write(folder.path("class.zip"), outer).unwrap();
    assert_eq!(
        rows(&folder, &["class.zip", "--feedback", "out"]),
        ["one 3", "up 1"]
    );
    assert_eq!(names_in(&folder, "out"), ["one.html", "up.html"]);
    assert_eq!(
        names_in(&folder, ""),
        [".stdin", "class", "class.zip", "g.bnf", "hw.toml", "out"]
    );
    // Without an assignment, each sheet is a row.
    let marks = folder.json(&["grade", "g.bnf", "class.zip"]);
    assert_eq!(marks["grades"].as_array().unwrap().len(), 3);
}

#[test]
fn nested_archives_share_the_limit() {
    let names: Vec<String> = (0..5_001).map(|number| format!("{number}.txt")).collect();
    let half = zip(&Vec::from_iter(
        names.iter().map(|name| (name.as_str(), "")),
    ));
    let folder = course(&[]);
    fs::write(
        folder.path("class.zip"),
        zip(&[("a.zip", &half), ("b.zip", &half)]),
    )
    .unwrap();
    let run = folder.run(&["grade", "hw.toml", "class.zip"]);
    assert_eq!(run.expect(2, &["10,000 files in an archive"]).stdout, "");
}

#[test]
fn nobody_is_lost_and_reviews_come_first() {
    let scan = format!("%PDF-1.4\n{}", "\0".repeat(2 << 20));
    let folder = course(&[
        ("class/all.txt", &format!("{SETS}{VERDICT}")),
        ("class/broken.zip", "PK\u{3}\u{4}"),
        ("class/same.md", SETS),
        ("class/same.txt", VERDICT),
        ("class/unsure/a.txt", &format!("{SETS}{VERDICT}")),
        ("class/unsure/scan.pdf", &scan),
    ]);
    let expected = [
        "all 3",
        "broken 0?",
        "class/same.md 2",
        "class/same.txt 1",
        "unsure 3?",
    ];
    assert_eq!(rows(&folder, &["class"]), expected);
    let verdict = "1 of 5 students has full marks, 1 needs review, and 1 could not be read";
    let text = folder
        .run(&["grade", "hw.toml", "class"])
        .expect(2, &[verdict, "PDF"])
        .stdout;
    assert!(
        text.starts_with("Needs review") && !text.contains("1 MB"),
        "{text}"
    );
    assert!(text.rfind("│ unsure") < text.find("│ all "), "{text}");
    folder
        .run(&["grade", "hw.toml", "class/unsure", "--together"])
        .expect(1, &["3 of 3 points so far: it needs review"]);
}

#[test]
fn files_that_complete_one_another_can_be_marked_together() {
    let folder = course(&[("a.txt", SETS), ("b.txt", VERDICT)]);
    folder
        .run(&["grade", "hw.toml", "a.txt", "b.txt"])
        .expect(1, &["`--together`"]);
    folder
        .run(&["grade", "hw.toml", "a.txt", "b.txt", "--together"])
        .expect(0, &["3 of 3 points."]);
}

#[test]
fn the_gradebook_has_a_column_for_each_question() {
    let folder = course(&[
        ("class/=1+1_7_assignsubmission_file/a.txt", SETS),
        ("class/z/.keep", ""),
    ]);
    let book = folder
        .run(&["grade", "hw.toml", "class", "--format", "csv"])
        .stdout;
    let openings = [
        "student,id,score,points,review,Q1 first,Q2 ll1,remark,file",
        "'=1+1,7,2,3,no,2,0,,class",
        "z,,,3,yes,,,there is no sheet in",
    ];
    assert_eq!(book.lines().count(), openings.len());
    for (line, opening) in book.lines().zip(openings) {
        assert!(line.starts_with(opening), "{book}");
    }
}

#[test]
fn hints_change_nothing_in_a_classs_marks() {
    let folder = course(&[
        ("class/a.txt", "M[A, a] = A -> a"),
        ("class/b.txt", "M[S, a] = S -> A b"),
    ]);
    for format in ["text", "csv"] {
        let arguments = ["grade", "g.bnf", "class", "--format", format];
        let plain = folder.run(&arguments).expect(1, &["M[S, b]"]).stdout;
        assert_eq!(
            folder.run(&[&arguments[..], &["--hints"]].concat()).stdout,
            plain
        );
    }
}

#[test]
fn feedback_replaces_only_earlier_feedback_and_is_no_student() {
    let folder = course(&[
        ("class/one.txt", SETS),
        ("class/Two/a.txt", VERDICT),
        ("class/con/.keep", ""),
    ]);
    let expected = ["Two 1", "con 0?", "one 2"];
    for format in ["html", "text", "markdown", "latex", "csv", "xlsx", "json"] {
        for pages in ["class", "class/pages", "class"] {
            let book = format!("class/book.{format}");
            let arguments = [
                "grade",
                "hw.toml",
                "class",
                "--feedback",
                pages,
                "--format",
                format,
                "-o",
                &book,
            ];
            folder.run(&arguments).expect(2, &[]);
        }
        assert_eq!(rows(&folder, &["class"]), expected, "{format}");
    }
    assert_eq!(folder.read("class/one.txt"), SETS);
    assert!(folder.read("class/one.2.txt").contains("2 of 3 points"));
    assert!(!folder.path("class/one.3.txt").exists());
    assert!(
        folder
            .read("class/pages/student-con.html")
            .contains("there is no sheet")
    );
}

#[test]
fn namesakes_get_a_page_each() {
    let folder = course(&[
        ("class/a b.txt", SETS),
        ("class/A+B.txt", VERDICT),
        ("class/&.txt", SETS),
    ]);
    folder.run(&["grade", "hw.toml", "class", "--feedback", "out"]);
    assert_eq!(
        names_in(&folder, "out"),
        ["A-B.html", "a-b.2.html", "student.html"]
    );
}

#[test]
fn gradescope_gets_one_students_results() {
    let folder = course(&[
        ("mine/a.txt", SETS),
        ("mine/b.txt", "LL(1): no"),
        ("class/one/a.txt", SETS),
        ("class/two/a.txt", SETS),
        ("scan.pdf", "%PDF-1.4\n\0"),
        ("results.json", "stale"),
    ]);
    let run = |answers: &[&str]| {
        folder.run(&[&["grade", "hw.toml", "--format", "gradescope"], answers].concat())
    };
    for answers in [&["mine"][..], &["mine/a.txt", "mine/b.txt"]] {
        let results: Value = serde_json::from_str(&run(answers).expect(1, &[]).stdout).unwrap();
        let first = json!({"name": "Question 1: FIRST sets", "score": 2.0, "max_score": 2.0, "output": "right"});
        assert_eq!(
            (&results["score"], &results["tests"][0]),
            (&json!(2.0), &first)
        );
        assert_eq!(results["tests"][1]["score"], 0.0);
    }
    run(&["scan.pdf", "-o", "results.json"]).expect(2, &[]);
    let results: Value = serde_json::from_str(&folder.read("results.json")).unwrap();
    assert_eq!(results["score"], 0.0);
    assert!(
        results["tests"][1]["output"]
            .as_str()
            .unwrap()
            .contains("PDF")
    );

    run(&["class"]).expect(2, &["is for one student"]);
    run(&["class/one/a.txt", "class/two/a.txt"]).expect(2, &["is for one student"]);
    folder
        .run(&["sets", "g.bnf", "--format", "gradescope"])
        .expect(2, &["no gradescope output"]);
}

#[test]
fn a_name_with_numbers_in_it_is_not_always_from_canvas() {
    let folder = course(&[
        ("class/ann_2024_10_sets.txt", SETS),
        ("class/cs1_3_1_bob.txt", SETS),
        ("class/cs1_3_1_cy.txt", VERDICT),
        ("class/di_2024_9001_sets.txt", SETS),
        ("class/ed_03_14_sets.txt", SETS),
        ("class/hw_2024_10_flo.txt", SETS),
        ("class/lab2_5_7_gus.txt", VERDICT),
    ]);
    let wanted = [
        "ann_2024_10_sets 2",
        "cs1_3_1_bob 2",
        "cs1_3_1_cy 1",
        "di #2024 2",
        "ed_03_14_sets 2",
        "hw_2024_10_flo 2",
        "lab2_5_7_gus 1",
    ];
    assert_eq!(rows(&folder, &["class"]), wanted);
}

#[test]
fn a_key_on_a_page_gets_full_marks_where_names_look_like_titles_or_numbers() {
    let mut assignment = String::from("grammar = 'g.bnf'\n");
    for question in [
        "'items'\nwith = 'slr'",
        "'table'\nwith = 'slr'",
        "'trace'\nwith = 'slr'\ninput = 'a b'",
        "'derivation'\ninput = 'a b'",
        "'rewrite'",
    ] {
        assignment += &format!("[[question]]\nask = {question}\n");
    }
    for (start, other) in [
        ("input", "item"),
        ("name", "rule"),
        ("my program", "the rest"),
        ("1", "2"),
    ] {
        let grammar = format!("<{start}> -> a <{other}>\n<{other}> -> b <{other}> | ε\n");
        let folder = Folder::with(&[("hw.toml", &assignment), ("g.bnf", &grammar)]);
        folder.run(&["sheet", "hw.toml", "--solved", "-o", "key.md"]);
        assert_eq!(rows(&folder, &["key.md"]), ["key 5"], "{grammar}");
    }
}

/// An assignment with these questions about `g.bnf`, and the marks of its key in each format of page.
fn assert_pages_score(grammar: &str, questions: &[&str]) {
    let mut assignment = String::from("grammar = 'g.bnf'\n");
    for question in questions {
        assignment += &format!("[[question]]\nask = {question}\n");
    }
    let folder = Folder::with(&[("hw.toml", &assignment), ("g.bnf", grammar)]);
    for page in ["key.txt", "key.md", "key.tex", "key.html"] {
        folder.run(&["sheet", "hw.toml", "--solved", "-o", page]);
        let full_marks = format!("key {}", questions.len());
        assert_eq!(rows(&folder, &[page]), [full_marks], "{page}\n{grammar}");
    }
}

const IF_STMT: &str = "<stmt> -> x | <if stmt>\n<if stmt> -> if <stmt>\n";

#[test]
fn a_key_on_a_page_gets_full_marks_where_a_name_is_made_of_other_names() {
    let questions = [
        "'first'",
        "'predict'",
        "'table'",
        "'items'\nwith = 'lr1'",
        "'derivation'\ninput = 'if x'",
        "'trace'\ninput = 'if x'",
        "'trace'\nwith = 'slr'\ninput = 'if x'",
        "'cyk'\ninput = 'if x'",
    ];
    assert_pages_score(IF_STMT, &questions);
    assert_pages_score("S -> if S | x | y | \"x y\"\n", &questions);
}

#[test]
fn a_name_made_of_other_names_may_still_go_without_its_brackets() {
    let assignment = "grammar = 'g.bnf'\n[[question]]\nask = 'derivation'\ninput = 'while x'";
    let grammar = "<stmt> -> x | <while stmt>\n<while stmt> -> while <body>\n<body> -> x\n";
    let folder = Folder::with(&[
        ("hw.toml", assignment),
        ("g.bnf", grammar),
        (
            "class/bare.txt",
            "derivation: stmt => while stmt => while body => while x",
        ),
        (
            "class/short.txt",
            "derivation: stmt => while stmt => while x",
        ),
    ]);
    assert_eq!(rows(&folder, &["class"]), ["bare 1", "short 0"]);
}

#[test]
fn the_top_of_a_triangle_is_no_title() {
    for start in ["value", "first", "production", "item", "round"] {
        let grammar = format!("<{start}> -> <A> <B>\n<A> -> a | <B> <{start}>\n<B> -> b\n");
        assert_pages_score(&grammar, &["'cyk'\ninput = 'b a b b'"]);
    }
}

#[test]
fn a_set_that_is_only_partly_carried_is_explained() {
    let folder = Folder::with(&[
        ("g.bnf", "E -> T E'\nE' -> + T E' | ε\nT -> id\n"),
        ("a.txt", "FIRST(E') = {+, id}\nFOLLOW(T) = {+}"),
    ]);
    let why = |flags: &[&str]| {
        let marks = folder.json(&[&["grade", "g.bnf", "a.txt"], flags].concat());
        let item = &marks["grades"][0]["items"][5];
        assert_eq!(item["question"], "FOLLOW(T)");
        assert_eq!(item["carried"], false);
        item["hint"].as_str().unwrap().to_owned()
    };
    let full = why(&[]);
    assert!(full.starts_with("The end marker is missing."), "{full}");
    assert!(full.ends_with("from your FIRST(E'), the rules give `{ +, id }`."));
    assert!(why(&["--hints"]).ends_with("the rules give another set."));
}

#[test]
fn bare_symbols_under_a_questions_number_are_not_passed_over() {
    let assignment = format!("{ASSIGNMENT}[[question]]\nask = 'nullable'\n");
    let folder = Folder::with(&[("hw.toml", &assignment), ("g.bnf", GRAMMAR)]);
    for (lines, row) in [
        ("Q3. A", "a 2"),
        ("3. A", "a 2"),
        ("Question 3\nS and A", "a 1"),
        ("Q3\nA: S", "a 1?"),
        ("Q1\nS: a b\nA: a", "a 1?"),
        ("Q1\n(S) starts with b", "a 1?"),
        ("Q1\nSkipped", "a 1"),
        ("Q3\nS\nnullable = {A}", "a 2"),
    ] {
        folder.write("a.txt", &format!("{VERDICT}\n{lines}\n"));
        assert_eq!(rows(&folder, &["a.txt"]), [row], "{lines}");
    }
}

#[test]
fn an_answer_in_words_that_is_not_understood_needs_review() {
    let assignment = format!("{ASSIGNMENT}[[question]]\nask = 'nullable'\n");
    let folder = Folder::with(&[("hw.toml", &assignment), ("g.bnf", GRAMMAR)]);
    for (lines, row) in [
        ("Q2. It is", "a 2?"),
        ("Q2. Ja", "a 2?"),
        ("Question 2\nEvery cell has one rule at most.", "a 2?"),
        ("Q3. Only the second one can vanish.", "a 2?"),
        ("Q2. Skipped.", "a 2"),
        ("Q2. ?", "a 2"),
        ("Q2. Say whether the grammar is deterministic.", "a 2"),
        ("Q2. Every cell has one rule at most.\nLL(1): yes", "a 3"),
    ] {
        folder.write("a.txt", &format!("{SETS}\n{lines}\n"));
        assert_eq!(rows(&folder, &["a.txt"]), [row], "{lines}");
    }
}

#[test]
fn a_bare_list_of_nullables_may_be_empty_or_about_a_rewrite() {
    let assignment = "grammar = 'S -> S a | a'\n[[question]]\nask = 'nullable'\n\
        [[question]]\nask = 'rewrite'\n[[question]]\nask = 'nullable'\non = 'rewritten'";
    let sheet = "Q1. none\nQ2.\nS -> a R\nR -> a R | ε\nQ3. R\n";
    let folder = Folder::with(&[("hw.toml", assignment), ("a.txt", sheet)]);
    assert_eq!(rows(&folder, &["a.txt"]), ["a 3"]);
}

#[test]
fn a_class_whose_marks_outgrow_memory_is_refused() {
    // Each sheet leaves 300 sets of 301 members blank.
    let mut grammar = String::from("S -> ε");
    for number in 0..300 {
        grammar += &format!("\nS -> A{number} S\nA{number} -> t{number}");
    }
    let folder = Folder::with(&[("g.bnf", &grammar)]);
    for number in 0..150 {
        folder.write(&format!("class/{number}.txt"), "FOLLOW(S) = {$}");
    }
    let marks = folder.json(&["grade", "g.bnf", "class"]);
    let message = marks["error"]["message"].as_str().unwrap();
    assert!(message.contains("mark fewer sheets"), "{message}");
}
