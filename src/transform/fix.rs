//! Repairs a grammar, and checks the result against the original's sentences.

use std::rc::Rc;

use super::normal::{self, Form};
use super::pass::{self, Pass};
use super::rules::Rules;
use super::step::{Change, Names, Narrowed, Stage, Step};
use super::{operators, rebuild, search, useless};
use crate::analysis::Analysis;
use crate::analysis::language::compare;
use crate::base::limits::Limit;
use crate::grammar::Grammar;
use crate::parsing::ll::table::Ll1;

pub struct Fixed {
    /// The new grammar, or a copy of the old one if no step was taken.
    pub analysis: Analysis,
    pub ll1: Ll1,
    pub steps: Vec<Step>,
    /// The normal form that was asked for and reached, and the stages that were finished.
    pub form: Option<Form>,
    pub stages: Vec<Stage>,
    pub names: Names,
    pub lost: Vec<Lost>,
    pub narrowed: Narrowed,
    /// Set if the search for an LL(1) grammar, or one of the passes, was cut short.
    pub cut_by: Option<Limit>,
}

/// What belonged to the old productions, and so cannot be kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lost {
    Actions,
    Precedence,
}

/// Why there is no new grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The start symbol derives no sentence, and either LL(1) was the aim or the passes left no production.
    EmptyLanguage,
    /// Only one of the two grammars derives this sentence, which means that a repair has a bug.
    LanguageChanged(Vec<String>),
    Limit(Limit),
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Refusal {
        Refusal::Limit(limit)
    }
}

/// Applies the passes of `only`. If there are none, does whatever leads to the smallest LL(1) grammar.
pub fn fix(analysis: &Analysis, only: &[Pass]) -> Result<Fixed, Refusal> {
    finish(analysis, only, false)
}

/// Applies the passes of `only`, and removes left recursion with no new ε-production.
pub fn fix_without_epsilon(analysis: &Analysis, only: &[Pass]) -> Result<Fixed, Refusal> {
    finish(analysis, only, true)
}

/// The search has a best grammar whenever it stops, but a pass that was asked for is of no use unless it is done.
fn finish(analysis: &Analysis, only: &[Pass], without_epsilon: bool) -> Result<Fixed, Refusal> {
    let fixed = fix_up_to_a_limit(analysis, only, without_epsilon)?;
    match fixed.cut_by {
        Some(limit) if !only.is_empty() => Err(limit.into()),
        _ => Ok(fixed),
    }
}

/// The grammar in Chomsky normal form, without an account of the way there.
pub fn in_cnf(analysis: &Analysis) -> Result<Grammar, Limit> {
    let mut rules = Rules::new(&analysis.grammar)?;
    if analysis.productive[rules.start] {
        normal::convert(&mut rules, Form::Cnf)?;
        return Ok(rebuild::grammar(rules));
    }
    let mut converted = rules.clone();
    converted.derives_nothing = true;
    normal::convert(&mut converted, Form::Cnf)?;
    if !converted.is_emptied() {
        return Ok(rebuild::grammar(converted));
    }
    // A grammar must have a production, and `S → S S` derives nothing either.
    rules.has_end_marker = false;
    rules.set(rules.start, vec![vec![rules.start.into(); 2]])?;
    useless::remove_unreachable(&mut rules);
    Ok(rebuild::grammar(rules))
}

/// Like [`fix`], but where the passes of `only` reach a limit, gives the grammar that the finished ones left.
pub fn fix_up_to_a_limit(
    analysis: &Analysis,
    only: &[Pass],
    without_epsilon: bool,
) -> Result<Fixed, Refusal> {
    let grammar = &analysis.grammar;
    let derives_nothing = !analysis.productive[grammar.start];
    if derives_nothing && only.is_empty() {
        return Err(Refusal::EmptyLanguage);
    }
    let mut rules = Rules::new(grammar)?;
    rules.without_epsilon = without_epsilon;
    rules.derives_nothing = derives_nothing;
    let mut cut_by = None;
    if !only.is_empty() {
        cut_by = pass::apply(&mut rules, only).err();
    } else if !Ll1::check(analysis)?.holds() {
        (rules, cut_by) = search::towards_ll1(rules);
    }
    if rules.is_emptied() {
        return Err(Refusal::EmptyLanguage);
    }

    let stages = std::mem::take(&mut rules.stages);
    let shared_steps = std::mem::take(&mut rules.steps);
    let steps: Vec<Step> = shared_steps.into_iter().map(Rc::unwrap_or_clone).collect();
    let names = rules.names();
    let mut narrowed = Narrowed::default();
    for step in &steps {
        if let Change::Layered(layering) = step.change {
            narrowed.unchained |= layering.narrowed.unchained;
            narrowed.lifted |= layering.narrowed.lifted;
        }
    }
    let (fixed, lost) = if steps.is_empty() {
        (Analysis::new(grammar.clone())?, Vec::new())
    } else {
        let fixed = Analysis::new(rebuild::grammar(rules))?;
        if narrowed.any() {
            check_same_language(&with_levels(grammar)?, &fixed)?;
        } else {
            check_same_language(analysis, &fixed)?;
        }
        (fixed, lost_from(grammar))
    };
    let form = match cut_by {
        None => only.iter().max().and_then(|last| last.form()),
        Some(_) => None,
    };
    Ok(Fixed {
        ll1: Ll1::check(&fixed)?,
        analysis: fixed,
        steps,
        form,
        stages,
        names,
        lost,
        narrowed,
        cut_by,
    })
}

/// The grammar with its levels written out, whose language the other repairs must keep.
fn with_levels(grammar: &Grammar) -> Result<Analysis, Limit> {
    let mut rules = Rules::new(grammar)?;
    useless::remove(&mut rules)?;
    operators::disambiguate(&mut rules)?;
    Analysis::new(rebuild::grammar(rules))
}

/// Compares the short sentences. A wrong repair would go unnoticed by the student, so it is better to give none.
fn check_same_language(old: &Analysis, new: &Analysis) -> Result<(), Refusal> {
    let limits = &old.grammar.limits;
    let comparison = compare([old, new], limits.checked_length.most, limits.rewrite_work);
    match comparison.witness {
        Some((sentence, _)) => Err(Refusal::LanguageChanged(sentence)),
        None => Ok(()),
    }
}

fn lost_from(grammar: &Grammar) -> Vec<Lost> {
    let mut lost = Vec::new();
    if grammar.productions.values().any(|p| p.action.is_some()) {
        lost.push(Lost::Actions);
    }
    if !grammar.declarations.levels.is_empty() {
        lost.push(Lost::Precedence);
    }
    lost
}
