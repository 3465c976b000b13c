//! A model answer to a rewrite. Each candidate is marked as a student's would be, so a key is never a wrong answer.

use super::assignment::{Ask, Assignment, Must, Task};
use super::marking::{self, Key};
use super::question::Question;
use super::sheet::{Sheet, Written};
use crate::analysis::Analysis;
use crate::base::diagnostic::Result;
use crate::base::source::{Source, Span};
use crate::notation::{self, Options};
use crate::transform::{self, Pass};

/// `None` if no repair that we know gives a grammar that is all that it must be.
pub fn find(original: &Analysis, musts: &[Must], options: &Options) -> Result<Option<Analysis>> {
    if earns_the_mark(original, original, musts, options)? {
        return Ok(Some(Analysis::new(original.grammar.clone())?));
    }
    let passes: Vec<Pass> = musts.iter().filter_map(|&must| pass_for(must)).collect();
    // The last is a search, so each is tried only if those before it fail.
    let repairs: [&dyn Fn() -> _; 3] = [
        &|| transform::fix(original, &passes),
        &|| transform::fix_without_epsilon(original, &passes),
        &|| transform::fix(original, &[]),
    ];
    let usable = if passes.is_empty() {
        &repairs[2..]
    } else {
        &repairs[..]
    };
    for repair in usable {
        if let Ok(fixed) = repair()
            && earns_the_mark(&fixed.analysis, original, musts, options)?
        {
            return Ok(Some(fixed.analysis));
        }
    }
    Ok(None)
}

fn pass_for(must: Must) -> Option<Pass> {
    match must {
        Must::NoLeftRecursion => Some(Pass::LeftRecursion),
        Must::Factored => Some(Pass::Factor),
        Must::NoEpsilon => Some(Pass::Epsilon),
        Must::NoUnit => Some(Pass::Unit),
        Must::Cnf => Some(Pass::Cnf),
        Must::Gnf => Some(Pass::Gnf),
        Must::Ll1 | Must::Lr(_) => None,
    }
}

fn earns_the_mark(
    candidate: &Analysis,
    original: &Analysis,
    musts: &[Must],
    options: &Options,
) -> Result<bool> {
    let text = notation::print(&candidate.grammar);
    let mut sheet = Sheet::new(Source::new("key", text.clone()));
    sheet.add(Question::Rewritten, Written::Text(text), Span::default());
    let assignment = Assignment {
        tasks: vec![Task::new(Ask::Rewrite(musts.to_vec()))],
        ..Assignment::default()
    };
    let marked = marking::mark(&Key::new(original, true)?, &assignment, &sheet, options)?;
    Ok(marked.is_all_right())
}
