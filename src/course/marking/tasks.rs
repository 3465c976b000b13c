//! Marks each of an assignment's questions in turn, against the grammar that it is about.

use rustc_hash::FxHashSet;

use super::key::Key;
use super::rewrite::Rewrite;
use super::{bottom_up, sorting, top_down};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::course::assignment::{Ask, Assignment};
use crate::course::fault::Fault;
use crate::course::mark::{Assessment, Mark, MarkedSheet, MarkedTask, Marks};
use crate::course::question::Question;
use crate::course::sheet::Sheet;
use crate::notation::Options;

/// `options` are for reading a rewritten grammar. An error is a limit that was reached.
pub fn mark(
    key: &Key,
    assignment: &Assignment,
    whole: &Sheet,
    options: &Options,
) -> Result<MarkedSheet> {
    let tasks = &assignment.tasks;
    if tasks.is_empty() {
        return Err(whole.no_answers());
    }
    let whole = &super::loose::settle(key, assignment, whole);
    let mut problems = whole.problems.clone();
    let sorted = sorting::sort(tasks, whole, &mut problems);
    let sheet_for = |index| sorting::sheet_for(index, tasks, &sorted, whole);

    let mut rewrites = Vec::new();
    for (index, task) in tasks.iter().enumerate() {
        rewrites.push(match &task.ask {
            Ask::Rewrite(must) | Ask::Design(must) => Some(Rewrite::read(
                key,
                &sheet_for(index),
                must,
                matches!(task.ask, Ask::Design(_)),
                options,
                &mut problems,
            )),
            _ => None,
        });
    }

    let mut marked = Vec::new();
    for (index, task) in tasks.iter().enumerate() {
        let about = sorting::rewrite_of(tasks, index).or(Some(index));
        let rewrite = about.and_then(|about| rewrites[about].as_ref());
        let own = rewrite.and_then(|rewrite| rewrite.analysis.as_ref());
        let marks = match (rewrite, own) {
            (None, _) => mark_kindest_reading(key, &task.ask, &sheet_for(index), &mut problems)?,
            (Some(rewrite), _) if !task.on_rewrite => {
                vec![(Question::Rewritten, rewrite.assessment.clone())]
            }
            (Some(rewrite), Some(own)) => {
                let own_key = Key::new(own, key.epsilon_in_first)?;
                let marks =
                    mark_kindest_reading(&own_key, &task.ask, &sheet_for(index), &mut problems)?;
                if rewrite.has_same_language {
                    marks
                } else {
                    at_best_carried(marks)
                }
            }
            (Some(_), None) => {
                if !sorted[index].iter().all(|answer| answer.written.is_blank()) {
                    problems.push(others_not_marked(whole));
                }
                Vec::new()
            }
        };
        marked.push(MarkedTask {
            task: task.clone(),
            marks,
            own_grammar: own.map(|own| own.grammar.clone()),
        });
    }
    Ok(MarkedSheet {
        tasks: marked,
        carried: assignment.carried,
        problems: without_repeats(problems),
    })
}

/// Where `if stmt` could be one symbol or two, the student has the benefit of the doubt. A tie goes to two, which is
/// what it means on the hand-out.
fn mark_kindest_reading(
    key: &Key,
    ask: &Ask,
    sheet: &Sheet,
    problems: &mut Vec<Diagnostic>,
) -> Result<Marks> {
    let Some(vocabulary) = key.vocabulary.second_reading() else {
        return mark_task(key, ask, sheet, problems);
    };
    let mut second_key = Key::new(key.analysis, key.epsilon_in_first)?;
    second_key.vocabulary = vocabulary;

    let (mut first_problems, mut second_problems) = (Vec::new(), Vec::new());
    let first = mark_task(key, ask, sheet, &mut first_problems)?;
    let second = mark_task(&second_key, ask, sheet, &mut second_problems)?;
    if (mistakes(&first), first_problems.len()) < (mistakes(&second), second_problems.len()) {
        problems.extend(first_problems);
        Ok(first)
    } else {
        problems.extend(second_problems);
        Ok(second)
    }
}

fn mistakes(marks: &Marks) -> usize {
    let not_right = marks.iter().filter(|(_, one)| one.mark != Mark::Right);
    not_right.count()
}

/// `key` is for the grammar that the task is about.
fn mark_task(key: &Key, ask: &Ask, sheet: &Sheet, problems: &mut Vec<Diagnostic>) -> Result<Marks> {
    match *ask {
        Ask::Nullable => Ok(top_down::nullable(key, sheet, problems)),
        Ask::First => Ok(top_down::first(key, sheet, problems)),
        Ask::Follow => Ok(top_down::follow(key, sheet, problems)),
        Ask::Predict => Ok(top_down::predict(key, sheet, problems)),
        Ask::Table(None) => top_down::table(key, sheet, problems),
        Ask::Ll1 => Ok(top_down::ll1(key, sheet, problems)),
        Ask::Derivation => top_down::leftmost(key, sheet, problems),
        Ask::Rightmost => top_down::rightmost(key, sheet, problems),
        Ask::Trace(None) => top_down::trace(key, sheet, problems),
        Ask::Items(kind) => bottom_up::items(key, kind, sheet, problems),
        Ask::Table(Some(kind)) => bottom_up::table(key, kind, sheet, problems),
        Ask::Class(kind) => bottom_up::class(key, kind, sheet, problems),
        Ask::Trace(Some(kind)) => bottom_up::trace(key, kind, sheet, problems),
        Ask::Cyk => bottom_up::cyk(key, sheet, problems),
        Ask::Rewrite(_) | Ask::Design(_) => unreachable!("a rewrite is marked as it is read"),
    }
}

/// Work on a grammar for another language may be sound, but it is not what was asked. An empty answer shows no work.
fn at_best_carried(mut marks: Marks) -> Marks {
    for (_, assessment) in &mut marks {
        if assessment.is_rightly_empty {
            *assessment = Assessment::wrong(Fault::EmptyForWrongRewrite);
        } else if assessment.mark == Mark::Right {
            *assessment = Assessment::carried(Fault::FollowsFrom(vec![Question::Rewritten]));
        }
    }
    marks
}

fn others_not_marked(sheet: &Sheet) -> Diagnostic {
    let name = &sheet.source.name;
    let message =
        format!("{name}: the other parts are about the rewritten grammar, so they are not marked");
    Diagnostic::warning(Code::Sheet, message).help("mend `rewritten`, or take it out")
}

/// Several tasks read the same earlier work, and each finds the same faults in it.
fn without_repeats(mut problems: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut seen = FxHashSet::default();
    problems.retain(|problem| {
        let file = problem.source.as_ref().map(|source| source.name.clone());
        let span = problem.labels.first().map(|(span, _)| *span);
        seen.insert((problem.message.clone(), file, span))
    });
    problems
}
