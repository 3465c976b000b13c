//! The face as the page uses it, without a browser. `tests` has those that need one.

use serde_json::{Value, json};

use super::{answer, examples};
use crate::course::form::Typed;

const VIEWS: [&str; 12] = [
    "table",
    "sets",
    "classes",
    "lr",
    "parse",
    "derive",
    "sentences",
    "repair",
    "compare",
    "tokens",
    "practice",
    "answers",
];

fn work(grammar: &str, input: &str, view: &str) -> Value {
    json!({
        "name": "g.bnf", "grammar": grammar, "input": input, "second": grammar, "view": view,
        "options": {
            "k": "1", "of": "", "classes": "all", "lr": "slr", "engine": "earley", "count": "20", "goal": "ll1",
            "tokens": "scan", "practice": "table", "topic": "ll1",
        },
        "settings": {}, "assignment": null, "picks": [],
    })
}

fn ask(question: Value) -> Value {
    let mut reply: Value =
        serde_json::from_str(&answer(&question.to_string(), Vec::new())).unwrap();
    assert!(reply.get("ok").is_some(), "{reply}");
    reply["ok"].take()
}

fn show(work: &Value, fields: &[(String, String)]) -> Value {
    ask(json!({ "want": "show", "work": work, "fields": fields }))
}

/// The values that an attribute has in some HTML.
fn attributes(html: &Value, name: &str) -> Vec<String> {
    let opening = format!(" {name}=\"");
    let values = html.as_str().unwrap().split(&opening).skip(1);
    let values = values.map(|rest| rest.split('"').next().unwrap());
    values
        .map(|value| html_escape::decode_html_entities(value).into_owned())
        .collect()
}

#[test]
fn every_example_derives_its_input_and_no_view_of_it_names_a_flag() {
    for example in examples::all() {
        for view in VIEWS {
            if view == "compare" && example.text.contains("%token") {
                continue;
            }
            let shown = show(&work(example.text, example.input, view), &[]);
            let result = shown["result"].as_str().unwrap();
            let place = format!("{}, {view}: {result}", example.name);
            assert!(!result.contains("message error"), "{place}");
            assert!(
                !result.contains("firstfollow ") && !result.contains("<code>--"),
                "{place}"
            );
            assert!(
                view != "parse" || result.contains("The input is accepted"),
                "{place}"
            );
        }
    }
}

#[test]
fn a_line_that_precedence_climbing_misses_has_a_button_for_its_trace() {
    let grammar = "%left +\nE -> E + E {: $1 + $3 :} | T\nT -> U a | n\nU -> T b";
    let mut work = work(grammar, "n b a", "tokens");
    work["options"]["tokens"] = json!("eval");
    let result = &show(&work, &[])["result"];
    let wanted = r#"{"do":"parse","input":"n b a","engine":"precedence"}"#;
    assert_eq!(attributes(result, "data-deed"), [wanted]);
    assert!(!result.to_string().contains("--with"), "{result}");
}

#[test]
fn whatever_can_be_selected_has_a_reason_about_itself() {
    // A terminal and a nonterminal share a name, and states count from 1.
    let grammar = "S -> \"A\" A | ε\nA -> a S";
    let mut claims = String::new();
    for view in ["table", "sets", "lr"] {
        let mut work = work(grammar, "", view);
        work["settings"] = json!({ "first-state": "1" });
        for why in attributes(&show(&work, &[])["result"], "data-why") {
            let why: Value = serde_json::from_str(&why).unwrap();
            claims += ask(json!({ "want": "why", "work": work, "why": why }))
                .as_str()
                .unwrap();
        }
    }
    for claim in [
        "ACTION[1, A] is s",
        "GOTO[1, &lt;A&gt;] is blank",
        "M[&lt;A&gt;, $] is blank",
        "is not nullable",
    ] {
        assert!(claims.contains(claim), "{claim}");
    }
}

#[test]
fn an_underline_is_counted_as_the_editor_counts() {
    let shown = show(&work("𝒮 -> é b | é c", "", "table"), &[]);
    let underlines = shown["underlines"].as_array().unwrap();
    let conflicts = underlines.iter().filter(|each| each["level"] == "conflict");
    let places: Vec<_> = conflicts
        .map(|each| json!([each["from"], each["to"]]))
        .collect();
    assert_eq!(places, [json!([6, 9]), json!([12, 15])]);
}

#[test]
fn each_added_declaration_settles_a_conflict() {
    for grammar in [
        "E -> E + E | E * E | id",
        "%left *\nE -> E + E | E * E | id",
        "E -> E \"|\" E | E \"%\" E | E \"//\" E | id",
        "S -> if c then S | if c then S else S | x",
    ] {
        let conflicts = |text: &str| {
            let shown = show(&work(text, "", "lr"), &[]);
            assert!(
                !shown["result"].as_str().unwrap().contains("message error"),
                "{text}"
            );
            let cells = shown["result"]
                .as_str()
                .unwrap()
                .matches("alarming")
                .count();
            (cells, attributes(&shown["result"], "data-deed"))
        };
        let (before, deeds) = conflicts(grammar);
        assert!(!deeds.is_empty(), "{grammar}");
        for deed in deeds {
            let deed: Value = serde_json::from_str(&deed).unwrap();
            let lines = deed["lines"].as_str().unwrap();
            let text = if deed["first"] == true {
                format!("{lines}{grammar}")
            } else {
                format!("{grammar}\n{lines}")
            };
            assert!(conflicts(&text).0 < before, "{text}");
        }
    }
}

/// Types each answer into the field that has its name, and gives each question's verdict.
fn verdicts(work: &Value, answers: &[(&str, &str)]) -> Vec<String> {
    let mut fields: Vec<(String, String)> = Vec::new();
    // More fields appear as these are filled.
    for _ in 0..4 {
        let form = &show(work, &fields)["result"];
        fields.clear();
        for (key, name) in attributes(form, "data-key")
            .into_iter()
            .zip(attributes(form, "aria-label"))
        {
            let typed = answers.iter().find(|(wanted, _)| *wanted == name);
            fields.push((key, typed.map_or("", |(_, text)| text).to_owned()));
        }
    }
    let marks = ask(json!({ "want": "mark", "work": work, "fields": fields }));
    assert!(
        !marks["total"]
            .as_str()
            .unwrap()
            .contains("could not be read"),
        "{marks}"
    );
    let questions = marks["questions"].as_array().unwrap().iter();
    let verdicts = questions.map(|question| question["verdict"].as_str().unwrap());
    verdicts
        .map(|html| html.split(['>', '<']).nth(2).unwrap().to_owned())
        .collect()
}

fn on_topic(grammar: &str, input: &str, topic: &str) -> Value {
    let mut work = work(grammar, input, "answers");
    work["options"]["topic"] = topic.into();
    work
}

#[test]
#[rustfmt::skip]
fn answers_worked_by_the_book_are_right_in_every_kind_of_field() {
    let top_down = [
        ("nullable", "S’"), ("FIRST(S)", "a"), ("FIRST(S')", "a eps"), ("FOLLOW(S)", "$"), ("FOLLOW(S')", "{ $ }"),
        ("M[S, a]", "1"), ("M[S', a]", "S"), ("M[S', $]", "S' -> ε"), ("LL(1)", "yes"), ("derivation", "S\na S'\na"),
        ("Stack, row 1", "S $"), ("Input, row 1", "a $"), ("Stack, row 2", "a S' $"), ("Input, row 2", "a $"),
        ("Stack, row 3", "S' $"), ("Input, row 3", "$"), ("Stack, row 4", "$"), ("Input, row 4", "$"),
    ];
    assert_eq!(verdicts(&on_topic("S -> a S'\nS' -> S | ε", "a", "ll1"), &top_down), ["Right"; 7]);

    let bottom_up = [
        ("I0", "S' -> . S, $\nS -> . a S, $\nS -> . b, $"), ("I1", "S' -> S ., $"), ("I2", "S -> b ., $"),
        ("I3", "S -> a . S, $\nS -> . a S, $\nS -> . b, $"), ("I4", "S -> a S ., $"),
        ("ACTION[0, a]", "s3"), ("ACTION[0, b]", "s2"), ("GOTO[0, S]", "1"), ("ACTION[1, $]", "acc"), ("ACTION[2, $]", "r2"),
        ("ACTION[3, a]", "s3"), ("ACTION[3, b]", "s2"), ("GOTO[3, S]", "4"), ("ACTION[4, $]", "r1"),
        ("LR(1)", "yes"), ("rightmost", "S => b"),
        ("Stack, row 1", "0"), ("Input, row 1", "b $"), ("Action, row 1", "shift 2"),
        ("Stack, row 2", "0 b 2"), ("Input, row 2", "$"), ("Action, row 2", "r2"),
        ("Stack, row 3", "0 S 1"), ("Input, row 3", "$"), ("Action, row 3", "accept"),
    ];
    assert_eq!(verdicts(&on_topic("S -> a S | b", "b", "lr1"), &bottom_up), ["Right"; 5]);

    let triangle = [("CYK[0, 1]", "A"), ("CYK[1, 1]", "A"), ("CYK[2, 1]", "A"), ("CYK[0, 2]", "S"), ("CYK[1, 2]", "S"), ("CYK[0, 3]", "{}")];
    assert_eq!(verdicts(&on_topic("S -> A A\nA -> a", "a a a", "cyk"), &triangle), ["Right"]);

    let rewrite = [
        ("rewritten", "S -> b R\nR -> a R | ε"), ("FIRST(S)", "b"), ("FIRST(R)", "a ε"), ("FOLLOW(S)", "$"), ("FOLLOW(R)", "$"),
        ("M[S, b]", "1"), ("M[R, a]", "2"), ("M[R, $]", "ε"),
    ];
    assert_eq!(verdicts(&on_topic("S -> S a | b", "", "rewrite"), &rewrite), ["Right"; 4]);
}

#[test]
fn an_empty_form_is_blank_in_every_topic() {
    for topic in ["ll1", "lr0", "slr", "lalr", "lr1", "cnf", "cyk"] {
        let verdicts = verdicts(&on_topic("S -> a S | b", "a b", topic), &[]);
        assert!(
            !verdicts.is_empty() && verdicts.iter().all(|verdict| verdict == "Blank"),
            "{topic}: {verdicts:?}"
        );
    }
}

#[test]
fn a_field_keeps_the_key_that_saved_work_has() {
    assert_eq!(
        Typed::key(4, &["table", "E'", "\""]),
        r#"[4,["table","E'","\""]]"#
    );
}
