use proptest::prelude::*;

use super::mark::{Mark, MarkedSheet};
use super::marking::{self, Key};
use super::practice::ll::{Practice, Reply, Situation};
use super::question::Question;
use super::reading;
use crate::analysis::Analysis;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Source;
use crate::grammar::Symbol;
use crate::notation::Options;
use crate::output::report::feedback::Detail;
use crate::output::report::grade::Grade;
use crate::output::report::sheet::{self, SheetStyle};
use crate::testing::{self, analyse, for_all, grammars};

const EXPR: &str = include_str!("../../grammars/expr.bnf");

fn mark(analysis: &Analysis, name: &str, text: &str) -> MarkedSheet {
    let sheet = reading::read(name, text.into(), &Default::default())
        .unwrap_or_else(|error| panic!("{}\n{text}", error.message));
    marking::mark_unassigned(
        &Key::new(analysis, true).unwrap(),
        &sheet,
        &Default::default(),
        &Options::default(),
    )
    .unwrap()
}

fn grade(grammar: &str, name: &str, text: &str, detail: Detail) -> Grade {
    let analysis = analyse(grammar);
    Grade::new(
        name,
        &analysis.grammar,
        &mark(&analysis, name, text),
        detail,
    )
}

fn marks(marked: &MarkedSheet) -> Vec<Mark> {
    marked
        .tasks
        .iter()
        .flat_map(|task| &task.marks)
        .map(|(_, assessment)| assessment.mark)
        .collect()
}

/// The answers that were given and are not right, with `~` before a carried one.
fn faults(grammar: &str, name: &str, text: &str) -> Vec<String> {
    let grade = grade(grammar, name, text, Detail::Full);
    assert!(grade.notes.is_empty(), "{text}");
    let mut faults = Vec::new();
    for answer in grade.answers {
        match answer.mark {
            Mark::Wrong => faults.push(answer.question),
            Mark::Carried { .. } => faults.push(format!("~{}", answer.question)),
            Mark::Right | Mark::Blank => {}
        }
    }
    faults
}

#[test]
fn a_solved_sheet_gets_full_marks_and_a_blank_one_none() {
    let awkward = prop::sample::select(vec![
        ["a", "b"],
        ["\",\"", "\"{\""],
        ["\"$\"", "\"ε\""],
        ["\"A\"", "\"x y\""],
        ["\"1\"", "\"->\""],
        ["\"#\"", "'\"'"],
        ["\"’\"", "\"-\""],
    ]);
    for_all(
        500,
        (grammars(), awkward, any::<[bool; 2]>(), 0..30usize),
        |(text, [a, b], [epsilon_in_first, top_on_right], pick)| {
            let text = text.replace('a', "\0").replace('b', b).replace('\0', a);
            let analysis = analyse(&text);
            let inputs = testing::all_inputs(&analysis.grammar, 3);
            let input = Source::new(
                "input",
                testing::names(&analysis.grammar, &inputs[pick % inputs.len()]),
            );
            for solved in [true, false] {
                let sheet = sheet::write(
                    &analysis,
                    Some(&input),
                    SheetStyle {
                        solved,
                        epsilon_in_first,
                        top_on_right,
                    },
                )
                .unwrap();
                let marked = mark(&analysis, "key.toml", &sheet);
                assert!(
                    marked.problems.is_empty() && marked.tasks.len() > 3,
                    "{sheet}"
                );
                let wanted = if solved { Mark::Right } else { Mark::Blank };
                for (question, assessment) in marked.tasks.iter().flat_map(|task| &task.marks) {
                    assert_eq!(assessment.mark, wanted, "{sheet}\n{question:?}");
                }
            }
        },
    );
}

#[test]
fn spelling_and_layout_never_cost_a_mark() {
    for (grammar, sheet) in [
        (
            EXPR,
            "PRIMEROS(E') = {+, λ}\nSiguiente(F): * + ) EOF\nsuivants[T] = {+;);#}",
        ),
        (
            EXPR,
            "1. First(E)={(,id}, First(E’)={+,e}\n- FOLLOW(E) = {),$}\nFOLLOW(E') = FOLLOW(E)",
        ),
        (
            EXPR,
            "FIRST sets:\nE = { ( id }\nE': + eps\nFOLLOW\nT -> +)$",
        ),
        (EXPR, "FOLLOW(T) = FIRST(E') ∪ FOLLOW(E) = { +, ), $ }"),
        (EXPR, "FOLLOW(E) = {), $}  # done\nFIRST(T') = {*} ∪ {ε}"),
        (EXPR, "nullable: E' T'\nFIRST(E') = {+}\nLL(1)? = yes"),
        (
            EXPR,
            "nullable(E') = yes\nnullable(T') = yes\nnullable(E) = no",
        ),
        (
            EXPR,
            "M[E, id] = E -> TE'\nM(E', )) = ε\nM[F, (] = 7\nM[F, +] = error",
        ),
        (
            EXPR,
            "input: a\nderivation: E => TE' => FT'E' => idT'E' => idE' => id",
        ),
        (EXPR, "input: a\nderivation: 1, 4, 8, 6, 3"),
        (
            "S -> a S | ε",
            "input: a\ntrace:\nStack | Input\n$ S | a $\n$ S a | a $\n$ S | $\n$ | $",
        ),
        ("S -> , S | a | ε", "FIRST(S) = { , a ε }"),
        ("S -> , S | a | ε", "FIRST(S) = {a, ,, ε}"),
        (
            "S -> { S } | a",
            "FIRST(S) = { {, a }\nFOLLOW(S) = { }, $ }",
        ),
        ("S->aS|#", "FIRST(S) = {a, #}\nFOLLOW(S) = {#}"),
        ("S -> a\nT -> b", "FOLLOW(T) = ∅"),
        ("S -> a b | a c", "M[S, a] = S -> a b, S -> a c"),
    ] {
        assert_eq!(faults(grammar, "a.txt", sheet), [""; 0], "{sheet}");
        assert!(
            grade(grammar, "a.txt", sheet, Detail::Full).right > 0,
            "{sheet}"
        );
    }
}

#[test]
fn a_first_mistake_is_told_from_those_carried_forward() {
    let first = "FIRST(F) = {id}\nFIRST(T) = {id}\nFIRST(E) = {id}";
    assert_eq!(
        faults(EXPR, "a.txt", first),
        ["~FIRST(E)", "~FIRST(T)", "FIRST(F)"]
    );
    let nullable = "nullable = {T'}\nFOLLOW(T) = {+}\nM[T', )] = ε\nM[T', +] = ε\nM[E', )] = ε";
    assert_eq!(faults(EXPR, "a.txt", nullable), ["nullable", "~FOLLOW(T)"]);
    // Two sets that include each other cannot both be excused by the other.
    assert_eq!(
        faults(
            "S -> a T | z\nT -> b S",
            "a.txt",
            "FOLLOW(S) = {z, $}\nFOLLOW(T) = {z, $}"
        ),
        ["FOLLOW(S)", "~FOLLOW(T)"]
    );
    let table = "ll1 = true\n[table.S]\na = 1";
    assert_eq!(
        faults("S -> a b | a c", "a.toml", table),
        ["M[S, a]", "~LL(1)"]
    );
}

#[test]
fn the_classic_slips_are_named() {
    for (sheet, words) in [
        ("FOLLOW(E) = {), $, ε}", "never in a FOLLOW set"),
        ("FOLLOW(E) = {)}", "end marker is missing"),
        ("FOLLOW(T) = {+}", "Look past a nullable symbol"),
        ("FIRST(E) = {T}", "is a nonterminal"),
        ("M[E', ε] = ε", "The columns are the terminals"),
        (
            "input: a\nderivation: 1 4 8 3",
            "Step 4 is the first wrong one",
        ),
        (
            "input: a\ntrace:\nE $ | id $\nE' T $ | id $",
            "Row 2 is the first wrong one",
        ),
        ("rewritten:\nE -> id", "lost a sentence"),
    ] {
        let answers = grade(EXPR, "a.txt", sheet, Detail::Full).answers;
        assert!(
            answers.iter().any(|answer| answer.feedback.contains(words)),
            "{sheet}"
        );
    }
}

#[test]
fn hints_hold_no_part_of_the_answer() {
    let sheet = "nullable = {}\nFIRST(S) = {a}\nFOLLOW(T) = {$}\nM[S, a] = 1\nll1: no\ninput: a zebra\nderivation: 1 3\ntrace:\nS $ | a zebra $\nT $ | $";
    let [full, hints] = [Detail::Full, Detail::Hints]
        .map(|detail| grade("S -> T zebra\nT -> a | ε", "a.txt", sheet, detail).answers);
    assert!(
        hints
            .iter()
            .filter(|answer| !answer.feedback.is_empty())
            .count()
            > 5
    );
    assert!(serde_json::to_string(&full).unwrap().contains("zebra"));
    assert!(!serde_json::to_string(&hints).unwrap().contains("zebra"));
}

#[test]
fn the_other_parts_are_about_a_rewritten_grammar() {
    let sheet = "rewritten = \"\"\"\nL -> x R\nR -> , x R | ε\n\"\"\"\nll1 = true\n[first]\nL = \"x\"\nR = \", ε\"";
    let grade = grade("L -> L , x | x", "a.toml", sheet, Detail::Full);
    assert_eq!(
        grade
            .answers
            .iter()
            .map(|answer| (&*answer.question, answer.mark == Mark::Right))
            .collect::<Vec<_>>(),
        [
            ("rewritten", true),
            ("FIRST(L)", true),
            ("FIRST(R)", true),
            ("LL(1)", true)
        ]
    );
}

#[test]
fn what_is_not_understood_is_reported_with_its_line() {
    for (name, sheet, line) in [
        ("a.txt", "FIRST(E) = {(, id}\nFRIST(T) = {(, id}", 2),
        ("a.txt", "FIRST(E) = {(, id}\n\nFIRST(X) = {a}", 3),
        ("a.txt", "FIRST(E) = {(}\nFIRST(E) = {id}", 2),
        ("a.toml", "ll1 = true\n[folow]\nE = \"$\"", 2),
        ("a.toml", "[first]\nE = \"( id\"\nll1 = true", 3),
    ] {
        assert_eq!(
            mark(&analyse(EXPR), name, sheet)
                .problems
                .iter()
                .map(Diagnostic::line)
                .collect::<Vec<_>>(),
            [Some(line)],
            "{sheet}"
        );
    }
}

#[test]
fn every_reader_yields_answers_to_the_same_questions() {
    let paper = "input: a\nnullable: S\nFIRST(S) = a\nFOLLOW(S) = $\nM[S, a] = 1\nLL(1): yes\nderivation: 1 2\n\
                 trace:\nS $ | a $\nrewritten: S -> a";
    let toml = "input = 'a'\nnullable = 'S'\nll1 = 'yes'\nderivation = '1 2'\ntrace = [['S $', 'a $']]\n\
                rewritten = 'S -> a'\n[first]\nS = 'a'\n[follow]\nS = '$'\n[table.S]\na = 1";
    let [from_paper, from_toml] = [("a.txt", paper), ("a.toml", toml)].map(|(name, text)| {
        let sheet = reading::read(name, text.into(), &Default::default()).unwrap();
        assert_eq!(sheet.input.as_deref(), Some("a"));
        let answers = sheet.parts().flat_map(|part| sheet.answers(part));
        Vec::from_iter(answers.map(|answer| (answer.question.clone(), answer.written.text())))
    });
    assert_eq!(from_paper.len(), 8);
    assert_eq!(from_paper, from_toml);
}

#[test]
fn a_part_that_a_sheet_has_is_asked_in_full() {
    let analysis = analyse("S -> T\nT -> a");
    let marked = mark(&analysis, "a.txt", "LL(1): yes\nFIRST(T) = {a}");
    let mut asked = Vec::from_iter(analysis.grammar.nonterminals().map(Question::First));
    asked.push(Question::Ll1);
    assert!(
        marked
            .tasks
            .iter()
            .flat_map(|task| &task.marks)
            .map(|(question, _)| question)
            .eq(&asked)
    );
    assert_eq!(marks(&marked), [Mark::Blank, Mark::Right, Mark::Right]);
}

#[test]
fn a_sheet_is_read_with_the_courses_epsilon_however_that_is_displayed() {
    for word in ["nil", "the_empty_string"] {
        for displayed in [word, "ε", "nada"] {
            let mut analysis = analyse("S -> a S | ε");
            analysis.grammar.course_epsilon = word.into();
            analysis.grammar.epsilon = displayed.into();
            let right = format!("FIRST(S) = {{a, {word}}}\nM[S, a] = 1\nM[S, $] = S -> {word}");
            assert_eq!(marks(&mark(&analysis, "a.txt", &right)), [Mark::Right; 3]);
            let wrong = "FIRST(S) = {a, nada}\nM[S, a] = 1\nM[S, $] = S → nada";
            assert_eq!(
                marks(&mark(&analysis, "a.txt", wrong)),
                [Mark::Wrong, Mark::Right, Mark::Wrong]
            );
        }
    }
}

#[test]
fn practice_counts_a_wrong_pick_and_takes_back_a_right_one() {
    let analysis = analyse("S -> a S | ε");
    let grammar = &analysis.grammar;
    let (start, a) = (grammar.start, grammar.find_terminal("a").unwrap());
    let mut practice = Practice::new(&analysis, vec![a, grammar.end()]);
    assert!(matches!(practice.undo(), Reply::NothingToUndo));
    assert!(matches!(practice.hint(start), Reply::InFirst { .. }));
    assert!(matches!(practice.pick(start, "2"), Reply::NotSelected(_)));
    assert!(matches!(
        practice.pick(start, "3"),
        Reply::UnknownProduction(_)
    ));
    assert!(matches!(practice.pick(start, "aS"), Reply::Right { matched, .. } if matched == [a]));
    assert!(matches!(practice.hint(start), Reply::InFollow { .. }));
    assert!(practice.pick(start, "S -> ε").moved());
    assert_eq!(practice.situation(), Situation::Accepted);
    assert!(matches!(practice.undo(), Reply::Undone(_)));
    assert_eq!(practice.stack, [Symbol::from(grammar.end()), start.into()]);
    assert_eq!(
        (practice.rest(), practice.wrong_picks),
        (&[grammar.end()][..], 1)
    );
}

#[test]
fn a_heading_that_comes_twice_loses_no_answer() {
    let sheet = "[first]\nS = 'a'\n[FIRST]\nT = 'a'";
    let marked = mark(&analyse("S -> T\nT -> a"), "a.toml", sheet);
    assert_eq!(marks(&marked), [Mark::Right; 2]);
}

#[test]
fn an_empty_answer_about_a_rewrite_of_the_wrong_language_is_not_carried() {
    let sheet = "nullable: none\nFIRST(S) = {a}\nFIRST(U) = {}\nrewritten:\nS -> a\nU -> U a";
    assert_eq!(
        faults("S -> S a | a", "a.txt", sheet),
        ["rewritten", "nullable", "~FIRST(S)", "FIRST(U)"]
    );
}

#[test]
fn what_stands_beside_a_step_is_flagged_unless_it_fits() {
    let analysis = analyse("S -> a S | b");
    // `@` is the reason for the step by `S -> a S`.
    for (sheet, right, wrong) in [
        ("S => a S   (@)\n  => a b   (S -> b)", "S -> a S", "S -> b"),
        ("S => a S   by @\n  => a b   by 2", "1", "2"),
        (
            "S => a S   // expand @\n  => a b   // the last step",
            "S -> a S",
            "S -> a",
        ),
        ("S\n  => a      by @\n     S\n  => a b    by 2", "1", "2"),
        ("derivation: S => a S (@) => a b (2)", "1", "2"),
        (
            "|Form|Production|\n|S|@|\n|a S|S -> b|\n|a b||",
            "S -> a S",
            "S -> b",
        ),
        (
            "|Right sentential form|Handle|\n|S||\n|a S|@|\n|a b|b|",
            "a S",
            "a",
        ),
        (
            "|Stack|Input|Handle|Action|\n|$|a b $||shift|\n|$ a|b $||shift|\n|$ a b|$|b|reduce|\n\
             |$ a S|$|@|reduce|\n|$ S|$||accept|",
            "a S",
            "S",
        ),
    ] {
        for (reason, is_flagged) in [(right, false), (wrong, true)] {
            let sheet = format!("input: a b\n\n{}", sheet.replace('@', reason));
            let marked = mark(&analysis, "a.txt", &sheet);
            assert_eq!(marks(&marked), [Mark::Right], "{sheet}");
            assert_eq!(marked.needs_review(), is_flagged, "{sheet}");
        }
    }
}

#[test]
fn rounds_are_said_not_to_be_marked() {
    let analysis = analyse("S -> a");
    for (finished, needs_review) in [("FIRST(S) = {a}", false), ("FOLLOW(S) = {$}", true)] {
        let sheet = format!("FIRST sets:\n| |Round 1|Round 2|\n|S|a|a|\n\n{finished}");
        let marked = mark(&analysis, "a.txt", &sheet);
        assert_eq!(marked.problems.len(), 1, "{sheet}");
        assert_eq!(marked.needs_review(), needs_review, "{sheet}");
    }
}
