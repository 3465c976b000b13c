//! Sheets are built here as a reader would yield them, so no format is involved.

use proptest::prelude::*;

use super::asked::infer;
use super::{Key, mark};
use crate::analysis::Analysis;
use crate::base::source::{Source, Span};
use crate::course::assignment::{Ask, Must};
use crate::course::mark::{Mark, MarkedSheet};
use crate::course::question::{Question, WrittenQuestion};
use crate::course::sheet::{Sheet, Written, WrittenRow};
use crate::course::solution;
use crate::grammar::{Grammar, Symbol};
use crate::output::report::feedback::{Detail, Feedback};
use crate::parsing::Parser;
use crate::parsing::lr::Kind;
use crate::parsing::worked::Move;
use crate::testing::{self, analyse, for_all, grammars};

const ABC: &str = "S -> A B c | d S\nA -> a A | ε\nB -> b B | ε";

fn sheet(input: Option<&str>, answers: Vec<(WrittenQuestion, Written)>) -> Sheet {
    let mut sheet = Sheet::new(Source::new("a", ""));
    sheet.input = input.map(str::to_owned);
    for (question, written) in answers {
        sheet.add(question, written, Span::default());
    }
    sheet
}

fn text(text: &str) -> Written {
    Written::Text(text.to_owned())
}

/// `ask` stands in for the first question.
fn marked(analysis: &Analysis, sheet: &Sheet, ask: Option<Ask>) -> MarkedSheet {
    let key = Key::new(analysis, true).unwrap();
    let mut assignment = infer(&key, sheet, &Default::default(), Kind::Slr);
    if let Some(ask) = ask {
        assignment.tasks[0].ask = ask;
    }
    mark(&key, &assignment, sheet, &Default::default()).unwrap()
}

/// `+` for right, `x` for wrong, `~` for carried and `.` for blank; then `?` if it is to be reviewed.
fn signs(marked: &MarkedSheet) -> String {
    let mut signs = String::new();
    for (_, assessment) in marked.tasks.iter().flat_map(|task| &task.marks) {
        signs.push(match assessment.mark {
            Mark::Right => '+',
            Mark::Wrong => 'x',
            Mark::Carried { .. } => '~',
            Mark::Blank => '.',
        });
    }
    signs + if marked.needs_review() { "?" } else { "" }
}

/// Answers such as `first A: {a}` and `cell A a: 3`, with `;` between them.
fn answers(lines: &str) -> Vec<(WrittenQuestion, Written)> {
    let mut answers = Vec::new();
    for line in lines.split("; ") {
        let (name, answer) = line.split_once(": ").unwrap();
        let question = match name.split(' ').collect::<Vec<_>>()[..] {
            ["nullable"] => Question::Nullable,
            ["ll1"] => Question::Ll1,
            ["left"] => Question::Derivation,
            ["right"] => Question::Rightmost,
            ["first", head] => Question::First(head.into()),
            ["follow", head] => Question::Follow(head.into()),
            ["predict", production] => Question::Predict(production.into()),
            ["cell", row, column] => Question::Cell(row.into(), column.into()),
            _ => panic!("{name}"),
        };
        answers.push((question, text(answer)));
    }
    answers
}

fn assert_signs(input: Option<&str>, cases: &[(&str, &str)]) {
    let analysis = analyse(ABC);
    let mut found = Vec::new();
    for &(lines, wanted) in cases {
        let got = signs(&marked(&analysis, &sheet(input, answers(lines)), None));
        if got != wanted {
            found.push((lines, got));
        }
    }
    assert_eq!(found, []);
}

#[test]
fn sets_come_from_the_students_own_answers() {
    assert_signs(
        None,
        &[
            ("first B: {b, ε}; follow A: FIRST(B) ∪ {c} − {ε}", "..+.+."),
            (
                "first B: b ε; follow A: (First(B) - ε) U FOLLOW(B); follow B: FIRST(c)",
                "..+.++",
            ),
            ("first B: {b, ε}; follow A: FIRST(B) ∪ {c}", "..+.x."),
            ("follow A: FIRST(B) ∪ {c} − {ε}", "...?"),
            ("follow A: FOLLOW(B); follow B: FOLLOW(A)", "...?"),
            ("first S: FIRST(A B c) ∪ {d}", "...?"),
            ("follow A: {b} ∪ {c}", ".+."),
            ("follow A: {b, c, ε} - ε", ".+."),
            ("follow A: {b, c, ε} - b", ".x."),
            (
                "follow A: {b, c}; follow B: {c}; follow A: FOLLOW(B)",
                ".++?",
            ),
            ("first A: {a, epsylon}", ".x.?"),
            ("first B: {}; follow A: {c}", "..x.x."),
            ("first B: {b}; follow A: {b}", "..x.~."),
            ("nullable: A; nullable: B", "x?"),
            (
                "follow B: {c, $}; predict 6: {c, $}; predict A->ε: b c",
                "..x...+.~",
            ),
            ("predict 4: {b, c, ε}; predict 9: a", "...x..?"),
        ],
    );
}

#[test]
fn a_table_may_be_either_way_round() {
    // The columns are in the order c, d, a, b.
    assert_signs(
        None,
        &[
            (
                "cell a S: A B c; cell b A: 4; cell $ S: -; cell d A: synch; cell d B: error",
                "..+...+..",
            ),
            ("cell X a: 1", ".........?"),
            ("cell S a: 1; cell S a: 2", "..x......?"),
            ("cell S a: S -> a", "..x......"),
            ("cell S a: the first", "..x......?"),
            ("cell S a: 1, 2; ll1: no", "..x......x"),
        ],
    );
}

#[test]
fn derivations_as_they_are_written() {
    assert_signs(
        Some("a c $"),
        &[
            ("left: S ⇒lm ABc =lm=> aABc ⇒ aεBc ⇒ aBc ⇒ aεc = ac", "+"),
            (
                "left: S => A B c (1)\n=> a A B c  by 3: A → a A\n=> a B c (A -> ε)\n=> a c [rule 6]",
                "+",
            ),
            ("left: S -> ABc\nS -> aABc\nS -> aBc\nS -> ac", "+"),
            ("left: S -> ABc\nA -> aA\nA -> ε\nB -> ε", "+"),
            ("left: S => ABc => Ac => aAc => ac", "x?"),
            ("left: S => ABc => aBc => ac", "x"),
            ("left: S", "x"),
            ("right: S => ABc => Ac => aAc => ac", "+"),
            ("right: ac <= aAc <= Ac <= ABc <= S", "+"),
            ("right: ac => aAc => Ac => ABc => S", "+?"),
            ("right: 4 3 6 1", "x?"),
            ("right: S => ABc => Ac => c", "x"),
        ],
    );
}

#[test]
fn a_derivation_is_right_exactly_when_it_yields_the_input() {
    let picks = prop::collection::vec(0..6usize, 1..8);
    for_all(
        1500,
        (grammars(), picks, any::<bool>(), 0..26usize),
        |(rules, picks, is_left, other)| {
            let analysis = analyse(&rules);
            let grammar = &analysis.grammar;
            let mut form = vec![Symbol::from(grammar.start)];
            let (mut forms, mut numbers) = (vec![grammar.spell(&form)], Vec::new());
            for pick in picks {
                let mut places = (0..form.len()).filter(|&at| form[at].nonterminal().is_some());
                let Some(at) = (if is_left {
                    places.next()
                } else {
                    places.next_back()
                }) else {
                    break;
                };
                let choices = grammar.alternatives(form[at].nonterminal().unwrap());
                let production = choices[pick % choices.len()];
                form.splice(at..=at, grammar.body(production).iter().copied());
                forms.push(grammar.spell(&form));
                numbers.push(Written::Number(production.number()));
            }
            form.retain(|&symbol| symbol != grammar.end().into());
            let yielded: Option<Vec<_>> = form.iter().map(|symbol| symbol.terminal()).collect();
            let inputs = testing::all_inputs(grammar, 2);
            let input = yielded
                .clone()
                .filter(|_| other > 12)
                .unwrap_or(inputs[other % inputs.len()].clone());
            let question = if is_left {
                Question::Derivation
            } else {
                Question::Rightmost
            };
            for written in [text(&forms.join(" => ")), Written::List(numbers)] {
                let sheet = sheet(
                    Some(&testing::names(grammar, &input)),
                    vec![(question.clone(), written)],
                );
                assert_eq!(
                    marked(&analysis, &sheet, None).is_all_right(),
                    yielded.as_ref() == Some(&input),
                    "{forms:?}"
                );
            }
        },
    );
}

fn row(stack: &str, input: &str, action: &str) -> WrittenRow {
    WrittenRow {
        stack: stack.into(),
        input: input.into(),
        action: Some(action.into()),
        ..Default::default()
    }
}

#[test]
fn the_parsers_trace_is_right_in_every_convention_and_wrong_with_any_cell_changed() {
    for_all(
        600,
        (grammars(), 0..40usize, any::<[bool; 3]>(), 0..99usize),
        |(rules, pick, [turned, unmarked, late], spoiled)| {
            let analysis = analyse(&rules);
            let grammar: &Grammar = &analysis.grammar;
            let inputs = testing::all_inputs(grammar, 3);
            let input = Source::new(
                "input",
                testing::names(grammar, &inputs[pick % inputs.len()]),
            );
            let Ok(truth) = solution::trace(&Parser::new(&analysis).unwrap(), &input).unwrap()
            else {
                return;
            };
            let mut actions = vec![String::new(); usize::from(late)];
            let mut rows = Vec::new();
            for (index, mut step) in truth.into_iter().enumerate() {
                actions.push(match step.next {
                    Move::Expand(production) => format!("output {}", grammar.rule(production)),
                    Move::Match(terminal) => format!("match {}", grammar.name(terminal)),
                    Move::Accept => "accept".into(),
                    Move::Error => "error".into(),
                });
                step.stack
                    .retain(|&symbol| !unmarked || symbol != grammar.end().into());
                if turned {
                    step.stack.reverse();
                }
                rows.push(row(
                    &grammar.spell(&step.stack),
                    &grammar.spell(&step.input),
                    &actions[index],
                ));
            }
            let signs_of = |rows: Vec<WrittenRow>| {
                signs(&marked(
                    &analysis,
                    &sheet(
                        Some(&input.text),
                        vec![(Question::Trace, Written::Rows(rows))],
                    ),
                    Some(Ask::Trace(None)),
                ))
            };
            assert_eq!(signs_of(rows.clone()), "+", "{rows:?}");
            let at = spoiled % rows.len();
            match spoiled % 3 {
                0 => rows[at].stack += " A A A A",
                1 => rows[at].input.insert_str(0, "$ "),
                _ => rows[at].action = Some("A -> A A A A".into()),
            }
            assert_ne!(signs_of(rows.clone()), "+", "{rows:?}");
        },
    );
}

#[test]
fn traces_as_they_are_written() {
    let analysis = analyse("S -> a S | ε | b T\nT -> c");
    let table = "cell S a: 2; cell S $: 2; cell S b: 3; cell T c: 4";
    for (trace, table, wanted) in [
        (
            "S$|a$|pop S, push S a/aS$|a$|pop a/S$|$|2/$|$|match $/||accept",
            "",
            "+",
        ),
        (
            "[S]|a|M[S,a] = aS/[a, S]|a|Match(a)/[S]|-|predict 2",
            "",
            "+",
        ),
        ("S$|a$|1/aS$|a$|hmm/S$|$|2/$|$|accept", "", "+?"),
        ("S$|a$|1/aS$|a$|match b/S$|$|2/$|$|accept", "", "x"),
        ("S$|a$|1/aS$|a$|match/S$|$|2/$|$|error", "", "x"),
        ("S$|a$|1/S$|$|2/$|$|accept", "", "x?"),
        ("S$|a$|2/$|a$|error", "", "x"),
        ("S$|a$|2/$|a$|error", table, "x+++~"),
        ("S$|a$|2/$|a$|accept", table, "x+++x"),
    ] {
        let mut rows = Vec::new();
        for line in trace.split('/') {
            let cells: Vec<&str> = line.split('|').collect();
            rows.push(row(cells[0], cells[1], cells[2]));
        }
        let mut all = if table.is_empty() {
            Vec::new()
        } else {
            answers(table)
        };
        all.push((Question::Trace, Written::Rows(rows)));
        assert_eq!(
            signs(&marked(&analysis, &sheet(None, all), None)),
            wanted,
            "{trace}"
        );
    }
}

#[test]
fn a_rewrite_is_marked_on_what_it_must_be() {
    let long = "S -> x | a a a a a a a a a a S";
    for (original, own, must, words) in [
        ("T -> id | T [ T ]", "T->idR\nR->[T]R|e", Must::Ll1, ""),
        ("S -> e | S e", "S -> e R\nR -> e R | ε", Must::Ll1, ""),
        (
            "S -> a S | ε",
            "Z -> A S | a | ε\nS -> A S | a\nA -> a",
            Must::Cnf,
            "",
        ),
        ("S -> S a | a", "S -> a S | a", Must::Gnf, ""),
        ("S -> S a | a", "S -> a S | a", Must::Cnf, "Chomsky"),
        ("S -> S a | a", "S -> S a | a", Must::Gnf, "Greibach"),
        (
            "S -> S a | a",
            "S -> a S | a",
            Must::Factored,
            "the same symbol",
        ),
        (
            "S -> S a | a",
            "S -> a S | a",
            Must::Lr(Kind::Lr0),
            "shift or reduce by `S → a`",
        ),
        (
            "S -> S a | a",
            "S -> T a\nT -> S | ε",
            Must::NoLeftRecursion,
            "begin with itself",
        ),
        (
            "S -> S a | a",
            "S -> T a\nT -> S | ε",
            Must::NoUnit,
            "`T → S`",
        ),
        (
            "S -> S a | a",
            "S -> T a\nT -> S | ε",
            Must::NoEpsilon,
            "`T → ε`",
        ),
        ("S -> S a | a", "S -> \"a\" { \"a\" }", Must::Ll1, "EBNF"),
        (
            "S -> S T | T\nT -> a",
            "S -> T R\nR -> T R | ε",
            Must::Ll1,
            "`T` is missing",
        ),
        (long, "S -> x", Must::Ll1, "lost"),
        (
            "S -> x | a",
            "S -> x | a | a a a a a a a a a a a",
            Must::NoUnit,
            "gained",
        ),
    ] {
        let sheet = sheet(None, vec![(Question::Rewritten, text(own))]);
        let marked = marked(&analyse(original), &sheet, Some(Ask::Rewrite(vec![must])));
        let task = &marked.tasks[0];
        let feedback = Feedback {
            grammar: task.own_grammar.as_ref().unwrap(),
            detail: Detail::Full,
        };
        let said = feedback.faults(&task.marks[0].1.faults);
        assert_eq!(
            signs(&marked),
            if words.is_empty() { "+" } else { "x" },
            "{own}: {said}"
        );
        assert!(said.contains(words), "{own}: {said}");
    }
}

#[test]
fn a_design_is_right_only_with_the_same_sentences() {
    for_all(100, (grammars(), grammars()), |(set, own)| {
        let analysis = analyse(&set);
        let is_right = |rules: &str| {
            let sheet = sheet(None, vec![(Question::Rewritten, text(rules))]);
            marked(&analysis, &sheet, Some(Ask::Design(Vec::new()))).is_all_right()
        };
        assert!(is_right(&set.replace('B', "X")));
        let own = own.replace('A', "Y");
        if testing::sentence_names(&analysis.grammar, 4)
            != testing::sentence_names(&analyse(&own).grammar, 4)
        {
            assert!(!is_right(&own));
        }
    });
}
