//! Marks the item sets: one mark for each state that the student has, and one for each that they lack.

use rustc_hash::FxHashMap;

use super::item_reasons::ItemReasons;
use super::item_text::RuleReader;
use super::marked_items::MarkedItems;
use super::names::Matching;
use super::own_items::{self, OwnItems, core};
use super::{match_items, rework};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::course::fault::Fault;
use crate::course::fault_lr::{LrFault, StateFault};
use crate::course::mark::{Assessment, Mark, Marks};
use crate::course::marking::key::Key;
use crate::course::marking::lr_key::Items;
use crate::course::question::{Part, Question};
use crate::course::sheet::Sheet;
use crate::parsing::lr::{Item, Kind};

pub fn mark(key: &Key, kind: Kind, sheet: &Sheet, problems: &mut Vec<Diagnostic>) -> Result<Marks> {
    let truth = key.lr(kind)?;
    let reader = RuleReader { key, truth };
    let marked = MarkedItems::read(reader, sheet, problems);
    let has_start = |state: &own_items::OwnState| state.items.contains_key(&Item::START);
    if !marked.own.states.iter().any(has_start) {
        doubt_augmenting(key, sheet, Part::Items, problems);
    }

    let names = marked.matching.all_names(&marked.own.names);
    let reasons = ItemReasons {
        key,
        truth,
        names: &names,
    };
    let mut marks = Vec::new();
    for (name, assessment) in marked.own.names.all.into_iter().zip(marked.assessments) {
        if let Some(assessment) = assessment {
            marks.push((Question::Items(name), assessment));
        }
    }
    for (state, holder) in marked.matching.holder.iter().enumerate() {
        if holder.is_none() {
            marks.push((
                Question::Items(names[state].clone()),
                reasons.missing(state),
            ));
        }
    }
    Ok(marks)
}

/// For work with no `S' → S`. Some courses add none where the start symbol is in no body.
pub fn doubt_augmenting(key: &Key, sheet: &Sheet, part: Part, problems: &mut Vec<Diagnostic>) {
    if key.grammar.occurrences(key.grammar.start).is_empty()
        && let Some(answer) = sheet
            .answers(part)
            .iter()
            .find(|answer| !answer.written.is_blank())
    {
        let warning = answer
            .warning("the grammar seems not to have been augmented, so these marks may be too low");
        problems.push(warning.help("start from a production such as `S' -> S`"));
    }
}

impl MarkedItems {
    pub fn read(reader: RuleReader, sheet: &Sheet, problems: &mut Vec<Diagnostic>) -> MarkedItems {
        let own = own_items::read(reader, sheet, problems);
        let matching = match_items::pair(reader.truth, &own);
        let assessments = assess(reader, &own, &matching);
        MarkedItems {
            own,
            matching,
            assessments,
        }
    }

    pub fn is_mistaken(&self, place: usize) -> bool {
        let mark = self.assessments[place]
            .as_ref()
            .map(|assessment| assessment.mark);
        matches!(mark, Some(Mark::Wrong | Mark::Carried { .. }))
    }
}

fn assess(reader: RuleReader, own: &OwnItems, matching: &Matching) -> Vec<Option<Assessment>> {
    let RuleReader { key, truth } = reader;
    let names = matching.all_names(&own.names);
    let reasons = ItemReasons {
        key,
        truth,
        names: &names,
    };
    let copied = copied_states(reader, own, matching);
    // The kernels that GOTO gives from the wrong sets so far. Only an earlier set can be what a mistake came from.
    let mut follows_from: FxHashMap<Items, usize> = FxHashMap::default();
    let mut assessments = Vec::new();
    for (place, own_state) in own.states.iter().enumerate() {
        let meaning = matching.meaning[place];
        if own_state.is_blank() {
            assessments.push(meaning.map(|state| reasons.missing(state)));
            continue;
        }
        let kernel = truth.kernel(&own_state.items);
        let mut assessment = match (meaning, copied[place]) {
            (Some(state), _) => reasons.compare(&own_state.items, state),
            (None, Some(state)) if kernel == truth.kernel(&truth.items[state]) => {
                Assessment::wrong(StateFault::Duplicate(names[state].clone()).into())
            }
            (None, Some(state)) => {
                Assessment::wrong(StateFault::Unmerged(names[state].clone()).into())
            }
            (None, None) => Assessment::wrong(StateFault::Extra.into()),
        };
        if assessment.mark != Mark::Right && copied[place].is_none() {
            if let Some(&source) = follows_from.get(&kernel)
                && meaning.is_none_or(|state| kernel != truth.kernel(&truth.items[state]))
                && rework::closure(reader, &kernel) == own_state.items
            {
                let source = Question::Items(own.names.all[source].clone());
                assessment.mark = Mark::Carried { blank: false };
                assessment.faults = vec![Fault::FollowsFrom(vec![source])];
            }
            for kernel in rework::gotos(truth, &own_state.items).into_values() {
                follows_from.entry(kernel).or_insert(place);
            }
        }

        let unknown = own_state.unknown.iter().cloned();
        let mut faults: Vec<Fault> = unknown
            .map(|text| Fault::Lr(LrFault::NotUnderstood(text)))
            .collect();
        if let Some(state) = meaning {
            for &(symbol, target) in &own_state.transitions {
                let said = matching.meaning[target].or(copied[target]);
                let is_right = said.is_some() && said == truth.goto(state, symbol);
                // From a wrong set, an arrow is as right as it can be if it leads to what GOTO gives.
                let follows = assessment.mark != Mark::Right
                    && follows_from.contains_key(&truth.kernel(&own.states[target].items));
                if !is_right && !follows {
                    faults.push(reasons.transition(state, symbol).into());
                }
            }
        }
        if !faults.is_empty() {
            assessment.mark = Mark::Wrong;
            assessment.faults.extend(faults);
        }
        assessments.push(Some(assessment));
    }
    assessments
}

/// For each set that is left over, the true state that it is a second copy of.
fn copied_states(reader: RuleReader, own: &OwnItems, matching: &Matching) -> Vec<Option<usize>> {
    let truth = reader.truth;
    let mut copied = vec![None; own.states.len()];
    let mut by_kernel = FxHashMap::default();
    let mut by_core = FxHashMap::default();
    for &state in matching.meaning.iter().flatten() {
        let kernel = truth.kernel(&truth.items[state]);
        if truth.table.kind == Kind::Lalr {
            by_core.insert(core(&kernel), state);
        }
        by_kernel.insert(kernel, state);
    }
    for (place, own_state) in own.states.iter().enumerate() {
        if matching.meaning[place].is_none() {
            let kernel = truth.kernel(&own_state.items);
            copied[place] = by_kernel
                .get(&kernel)
                .or(by_core.get(&core(&kernel)))
                .copied();
        }
    }
    copied
}
