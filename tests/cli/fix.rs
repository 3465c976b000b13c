//! What `fix` says about its steps.

use crate::run::Folder;

fn comment_lines(text: &str) -> usize {
    text.lines().filter(|line| line.starts_with('#')).count()
}

#[test]
fn a_long_repair_is_summed_up_unless_every_step_is_asked_for() {
    let mut text = String::new();
    for i in 0..250 {
        text += &format!("E{i} -> E{i} op{i} E{0} | E{0}\n", i + 1);
    }
    let folder = Folder::with(&[("g.bnf", &(text + "E250 -> id"))]);
    let words = ["A summary of 250 steps", "E15 and 234 more", "`--steps`"];
    let short = folder.run(&["fix", "g.bnf"]).expect(0, &words).stdout;
    assert!(comment_lines(&short) < 10, "{short}");

    let long = folder.run(&["fix", "g.bnf", "--steps"]).stdout;
    assert!(long.contains("250. Remove the left recursion of E249."));
    assert_eq!(
        short.split_once("\n\n").unwrap().1,
        long.split_once("\n\n").unwrap().1
    );

    let json = folder.run(&["fix", "g.bnf", "--format", "json"]).stdout;
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["fix"]["steps"].as_array().unwrap().len(), 250);
}

#[test]
fn a_normal_form_that_is_out_of_reach_shows_the_stages_that_were_finished() {
    let mut text = "S -> A0\n".to_owned();
    for i in 0..30 {
        text += &format!("A{i} -> A{0} a | A{0} b\n", i + 1);
    }
    let folder = Folder::with(&[("g.bnf", &(text + "A30 -> c"))]);
    let words = ["not finished", "limit of", "S -> A1 a | A1 b"];
    let output = folder
        .run(&["fix", "g.bnf", "--only", "gnf"])
        .expect(2, &words);
    assert!(!output.stdout.contains("Greibach"));
}

#[test]
fn precedence_is_spoken_of_only_where_there_are_levels() {
    for (text, has_levels) in [
        ("S -> S ( S ) S | ε", false),
        ("S -> S S | ( S ) | ( )", false),
        ("S -> a S | S b | c", false),
        ("E -> E + E | E * E | id", true),
    ] {
        let output = Folder::with(&[("g.bnf", text)]).run(&["fix", "g.bnf"]);
        assert_eq!(output.stdout.contains("precedence"), has_levels, "{text}");
        assert!(!output.stdout.contains("Prefixes"), "{text}");
    }
}

#[test]
fn a_cycle_names_the_production_that_hides_it() {
    let folder = Folder::with(&[("g.bnf", "S -> ε | ( S ) | S S")]);
    let words = [
        "`S` can be rewritten to just itself",
        "`S → S S` can leave just one `S`",
    ];
    folder
        .run(&["fix", "g.bnf", "--only", "factor"])
        .expect(0, &words);
}
