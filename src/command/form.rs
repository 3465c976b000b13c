//! The questions as fields to fill in. What is typed into them is marked by `grade`, as a sheet.

use super::assignment::Set;
use super::outcome::{Answer, Found};
use super::parse::give_cnf;
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use crate::analysis::Analysis;
use crate::base::diagnostic::{Code, Result};
use crate::course::assignment::{Ask, Assignment, Task};
use crate::course::form::{Form, Frame, Typed};
use crate::course::marking::{self, Key};
use crate::course::reading;
use crate::grammar::Grammar;
use crate::output::report::form::FormReport;
use crate::output::report::lr::table::goto_columns;
use crate::output::report::sheet::write_typed;
use crate::parsing::lr::{Kind, Rule, Table};
use crate::parsing::{Method, Parser};

pub struct Request {
    pub set: Set,
    pub answers: Vec<Typed>,
}

pub fn run(request: Request, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    let (is_assigned, wanted) = match &request.set {
        Set::Assigned(_) => (true, 0),
        Set::Topic(topic, input) => (false, topic.tasks(input).len()),
    };
    // These would give an answer away, and an assignment's notes are for its teacher.
    notes.spare(Code::LeftRecursion);
    notes.spare(Code::Cycle);
    if is_assigned {
        notes.all.clear();
    }
    let assignment = request.set.assignment(subject)?;
    let own_grammars = own_grammars(&assignment, &request.answers, subject)?;
    let first_state = subject.settings.first_state();
    let mut frames = Vec::new();
    for (index, (task, own_grammar)) in assignment.tasks.iter().zip(own_grammars).enumerate() {
        let first_row = if matches!(task.ask, Ask::Trace(_)) {
            0
        } else {
            first_state
        };
        let mut frame = Frame {
            own_grammar,
            rows_used: rows_used(&request.answers, index + 1, first_row),
            ..Frame::default()
        };
        if !task.on_rewrite {
            add_columns(&mut frame, task, &subject.analysis)?;
        } else if let Some(own) = frame.own_grammar.clone() {
            add_columns(&mut frame, task, &Analysis::new(own)?)?;
        }
        frames.push(frame);
    }
    let form = Form {
        lacks_input: assignment.tasks.len() < wanted,
        assignment,
        is_assigned,
        frames,
    };
    Ok(Found::new(Answer::Yes, form))
}

/// The rows of a question's grid, down to the last one that has something typed in it.
fn rows_used(answers: &[Typed], question: usize, first_row: usize) -> usize {
    let mut used = 0;
    for answer in answers {
        if answer.question == question
            && !answer.text.is_empty()
            && let Some(row) = answer.row()
        {
            used = used.max(row.saturating_add(1).saturating_sub(first_row));
        }
    }
    used
}

/// For each task, the student's grammar as marking reads it.
fn own_grammars(
    assignment: &Assignment,
    answers: &[Typed],
    subject: &Subject,
) -> Result<Vec<Option<Grammar>>> {
    let is_rewrite = |answer: &&Typed| answer.path == ["rewritten"] && !answer.text.is_empty();
    let rewrites: Vec<Typed> = answers.iter().filter(is_rewrite).cloned().collect();
    if rewrites.is_empty() || assignment.tasks.is_empty() {
        return Ok(vec![None; assignment.tasks.len()]);
    }
    let bytes = write_typed(&rewrites).text.into_bytes();
    let sheet = reading::read("answers.toml", bytes, &subject.options)?;
    let key = Key::new(&subject.analysis, true)?;
    let marked = marking::mark(&key, assignment, &sheet, &subject.options)?;
    Ok(marked
        .tasks
        .into_iter()
        .map(|task| task.own_grammar)
        .collect())
}

fn add_columns(frame: &mut Frame, task: &Task, about: &Analysis) -> Result<()> {
    match task.ask {
        Ask::Table(Some(_)) => {
            // Every kind of table has the same columns, and this one is the cheapest.
            let table = Table::new(about, Kind::Lr0)?;
            frame.goto_columns = goto_columns(&about.grammar, &table);
            frame.counts_from_zero = table.augmented.written(Rule::START).is_some();
        }
        Ask::Cyk => {
            let mut parser = Parser::new(about)?;
            give_cnf(&mut parser, Method::Cyk)?;
            frame.tokens = parser.terminals(task.input.as_deref().unwrap_or_default())?;
            frame
                .tokens
                .retain(|&token| token != about.grammar.end() && token != parser.scanner.invalid());
            if let Some(cnf) = &parser.cnf
                && cnf.is_converted
            {
                frame.cnf = Some(cnf.grammar.clone());
            }
        }
        _ => {}
    }
    Ok(())
}

impl Findings for Form {
    fn present(&self, _: &Subject, presenter: &mut Presenter) -> Result<()> {
        presenter.show(&FormReport { form: self })
    }
}
