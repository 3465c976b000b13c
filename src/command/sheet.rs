//! `sheet`: an answer sheet or a hand-out, blank or solved.

use std::sync::Arc;

use super::assignment::Set;
use super::inputs::Input;
use super::outcome::{Answer, Found};
use super::parse::give_cnf;
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use crate::analysis::Analysis;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::source::Source;
use crate::course::assignment::{Ask, Assignment, Task};
use crate::course::model_grammar;
use crate::course::solution::{self, Solution, Solved};
use crate::output::report::Medium;
use crate::output::report::hand_out::HandOut;
use crate::output::report::sheet::{self, SheetStyle};
use crate::output::report::texts::FileReport;
use crate::parsing::lr::Table;
use crate::parsing::worked::{self, Membership};
use crate::parsing::{Keep, Parser};

pub struct Request {
    pub questions: Questions,
    pub solved: bool,
    /// A page with a title and grids, rather than TOML.
    pub as_page: bool,
}

pub enum Questions {
    /// The usual ones about a grammar, and about an input if there is one.
    Usual(Option<Input>),
    Set(Set),
}

struct UsualSheet {
    input: Option<Arc<Source>>,
    style: SheetStyle,
}

struct AssignedSheet {
    all: Solved,
    style: SheetStyle,
    as_page: bool,
}

pub fn run(request: Request, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    let look = subject.look(Medium::Paper);
    let style = SheetStyle {
        solved: request.solved,
        epsilon_in_first: look.epsilon_in_first,
        top_on_right: look.top_on_right,
    };
    let (assignment, has_points) = match request.questions {
        Questions::Set(set) => {
            notes.spare(Code::LeftRecursion);
            let has_points = matches!(set, Set::Assigned(_));
            (set.assignment(subject)?, has_points)
        }
        Questions::Usual(input) => {
            let input = subject.decode_if_given(input, notes)?;
            if !request.as_page {
                return Ok(Found::new(Answer::Yes, UsualSheet { input, style }));
            }
            (usual_questions(&subject.analysis, input)?, false)
        }
    };
    let all = solve(assignment, has_points, subject, notes)?;
    let as_page = request.as_page;
    if as_page && !request.solved {
        // A page shows its notes. They are the teacher's, with the key, for they may quote an answer.
        notes.all.clear();
    }
    Ok(Found::new(
        Answer::Yes,
        AssignedSheet {
            all,
            style,
            as_page,
        },
    ))
}

fn usual_questions(analysis: &Analysis, input: Option<Arc<Source>>) -> Result<Assignment> {
    let asks = [
        Ask::Nullable,
        Ask::First,
        Ask::Follow,
        Ask::Table(None),
        Ask::Ll1,
    ];
    let mut tasks = Vec::from(asks.map(Task::new));
    if let Some(input) = input {
        let parser = Parser::new(analysis)?;
        let about_input = |ask| Task {
            input: Some(input.text.clone()),
            ..Task::new(ask)
        };
        match worked::membership(&parser, &input)? {
            Membership::Sentence(_) => tasks.push(about_input(Ask::Derivation)),
            Membership::NotSentence(error) if error.lexical => return Err(error.diagnostic),
            Membership::NotSentence(_) => {}
        }
        if solution::trace(&parser, &input)?.is_ok() {
            tasks.push(about_input(Ask::Trace(None)));
        }
    }
    Ok(Assignment {
        tasks,
        ..Assignment::default()
    })
}

/// A blank hand-out needs the answers too, for the sizes of its grids.
fn solve(
    assignment: Assignment,
    has_points: bool,
    subject: &Subject,
    notes: &mut Notes,
) -> Result<Solved> {
    let mut all = Solved {
        title: assignment.title,
        has_points,
        solutions: Vec::new(),
        models: Vec::new(),
    };
    let mut last_model = None;
    for (index, task) in assignment.tasks.into_iter().enumerate() {
        if let Ask::Rewrite(musts) | Ask::Design(musts) = &task.ask {
            let found = model_grammar::find(&subject.analysis, musts, &subject.options)?;
            last_model = found.is_some().then_some(all.models.len());
            all.models.extend(found);
            if last_model.is_none() {
                notes.push(no_model(index));
            }
        }
        let mut solution = Solution {
            model: last_model,
            input: task.input.clone().map(|text| Source::new("input", text)),
            run: None,
            table: None,
            task,
        };
        if let Some(about) = all.grammar_of(&solution, &subject.analysis) {
            work_out(&mut solution, about)?;
        }
        all.solutions.push(solution);
    }
    Ok(all)
}

fn work_out(solution: &mut Solution, about: &Analysis) -> Result<()> {
    let ask = &solution.task.ask;
    if let (Some(method), Some(input)) = (ask.parsing_method(), &solution.input) {
        let mut parser = Parser::new(about)?;
        give_cnf(&mut parser, method)?;
        let keep = Keep {
            rows: about.grammar.limits.trace_rows.most,
            derivation: true,
        };
        solution.run = Some(parser.run(input, method, keep)?);
    } else if let Some(kind) = ask.method() {
        solution.table = Some(Table::new(about, kind)?);
    }
    Ok(())
}

fn no_model(index: usize) -> Diagnostic {
    let message = format!("no grammar was found that answers question {}", index + 1);
    Diagnostic::warning(Code::Assignment, message)
        .help("there may be one all the same; mark your own answer with `grade` before you set it")
}

impl Findings for UsualSheet {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        let text = sheet::write(&subject.analysis, self.input.as_ref(), self.style)?;
        presenter.show(&FileReport::Sheet(text))
    }
}

impl Findings for AssignedSheet {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        if self.as_page {
            let (all, solved) = (&self.all, self.style.solved);
            return presenter.show(&HandOut { all, solved });
        }
        let text = sheet::write_assigned(&subject.analysis, &self.all, self.style)?;
        presenter.show(&FileReport::Sheet(text))
    }

    fn show_epsilon_as(&mut self, epsilon: &str) {
        for model in &mut self.all.models {
            model.grammar.epsilon = epsilon.to_owned();
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::limits::Limits;
    use crate::course::mark::{Mark, MarkedSheet};
    use crate::course::marking::{self, Key};
    use crate::course::reading;
    use crate::parsing::lr::Kind;
    use crate::testing::{self, analyse, analyse_within, for_all, shapes};

    /// Names that a sheet also uses for something else.
    #[rustfmt::skip]
    const AWKWARD: [&str; 48] = [
        "0", "1", "2", "I1", "s2", "r1", "acc", "shift", "match", "error", "none", "S'", "x", "y", "x y", "x ", "'x'",
        "<x", "ε", "λ", "e", "$", "#", "EOF", ".", "•", ",", ";", "/", "|", "-", "{", "}", "[", "(", ")", "(!)", "->",
        "a:b", "a->b", "=>", "=", "'", "\"", "\\", "’", "…", "∅",
    ];
    const KEY: SheetStyle = SheetStyle {
        solved: true,
        epsilon_in_first: true,
        top_on_right: false,
    };

    /// `names` are three terminals, and then the nonterminals.
    fn grammar(rules: &[Vec<Vec<usize>>], names: &[&str]) -> String {
        let symbol = |index: usize| match names[index].escape_unicode() {
            name if index < 3 => format!("\"{name}\""),
            name => format!("<{name}>"),
        };
        let mut text = String::new();
        for (head, bodies) in rules.iter().enumerate() {
            for body in bodies {
                let mut words = Vec::from_iter(body.iter().map(|&index| symbol(index)));
                if words.is_empty() {
                    words.push("\"\"".into());
                }
                text += &format!("{} -> {}\n", symbol(3 + head), words.join(" "));
            }
        }
        text
    }

    /// Every kind of question that has an answer for this input.
    fn questions(analysis: &Analysis, input: &Arc<Source>, kind: Kind) -> Assignment {
        let mut assignment = usual_questions(analysis, Some(input.clone())).unwrap();
        let mut asks = vec![
            Ask::Predict,
            Ask::Items(kind),
            Ask::Table(Some(kind)),
            Ask::Class(kind),
        ];
        if assignment
            .tasks
            .iter()
            .any(|task| task.ask == Ask::Derivation)
        {
            asks.push(Ask::Rightmost);
            if !input.text.is_empty() {
                asks.push(Ask::Cyk);
            }
        }
        if Table::new(analysis, kind).unwrap().conflicts.is_empty() {
            asks.push(Ask::Trace(Some(kind)));
        }
        for ask in asks {
            assignment.tasks.push(Task {
                input: ask.needs_input().then(|| input.text.clone()),
                ..Task::new(ask)
            });
        }
        assignment
    }

    fn assigned_key(analysis: &Analysis, assignment: &Assignment) -> String {
        let mut all = Solved {
            title: None,
            has_points: true,
            solutions: Vec::new(),
            models: Vec::new(),
        };
        for task in &assignment.tasks {
            let mut solution = Solution {
                task: task.clone(),
                model: None,
                input: task.input.clone().map(|text| Source::new("input", text)),
                run: None,
                table: None,
            };
            work_out(&mut solution, analysis).unwrap();
            all.solutions.push(solution);
        }
        sheet::write_assigned(analysis, &all, KEY).unwrap()
    }

    fn assert_full_marks(marked: &MarkedSheet, text: &str) {
        assert!(
            !marked.needs_review(),
            "{text}\n{}",
            marked.problems[0].message
        );
        for (question, assessment) in marked.tasks.iter().flat_map(|task| &task.marks) {
            assert_eq!(assessment.mark, Mark::Right, "{text}\n{question:?}");
        }
    }

    #[test]
    fn a_key_gets_full_marks_whatever_the_symbols_are_called() {
        let some = |count| prop::sample::subsequence(AWKWARD.to_vec(), count).prop_shuffle();
        let kinds = prop::sample::select(Kind::ALL.to_vec());
        for_all(
            300,
            (shapes(), some(3), some(4), kinds, 0..30usize),
            |(rules, terminals, heads, kind, pick)| {
                let analysis = analyse(&grammar(&rules, &[terminals, heads].concat()));
                let mut inputs = Vec::from_iter(testing::sentences(&analysis.grammar, 3));
                inputs.extend(testing::all_inputs(&analysis.grammar, 1));
                let mut text = testing::names(&analysis.grammar, &inputs[pick % inputs.len()]);
                let parser = Parser::new(&analysis).unwrap();
                if text.trim() != text
                    || parser
                        .terminals(&text)
                        .unwrap()
                        .contains(&parser.scanner.invalid())
                {
                    text.clear();
                }
                let input = Source::new("input", text);
                let (key, options) = (Key::new(&analysis, true).unwrap(), Default::default());
                let read = |text: &str| reading::read("key.toml", text.into(), &options).unwrap();

                let text = sheet::write(&analysis, Some(&input), KEY).unwrap();
                let marked =
                    marking::mark_unassigned(&key, &read(&text), &Default::default(), &options);
                assert_full_marks(&marked.unwrap(), &text);

                let assignment = questions(&analysis, &input, kind);
                let text = assigned_key(&analysis, &assignment);
                let marked = marking::mark(&key, &assignment, &read(&text), &options);
                assert_full_marks(&marked.unwrap(), &text);
            },
        );
    }

    #[test]
    fn a_key_counts_the_bytes_of_its_names() {
        let mut limits = Limits::default();
        limits.memory_mb.most = 1;
        let input = Source::new("input", "a ".repeat(100));
        let write = |name: &str| {
            let text = format!("%token {name} \"a\"\nS -> {name} S | ε");
            sheet::write(&analyse_within(&text, &limits), Some(&input), KEY)
        };
        assert!(write("t").is_ok());
        assert_eq!(write(&"t".repeat(1000)).unwrap_err().code, Code::Limit);
    }
}
