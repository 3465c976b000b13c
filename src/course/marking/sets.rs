//! Marks nullable, FIRST, FOLLOW and predict sets, and tells a first mistake from those carried forward from it.
//!
//! A wrong set is carried if the rules give exactly that set from other wrong answers. Two sets that include each
//! other could each be blamed on the other, and then the first is the mistake. For `S → a T | z` and `T → b S`:
//!
//! ```text
//! FOLLOW(S) = { z, $ }    wrong
//! FOLLOW(T) = { z, $ }    carried from FOLLOW(S)
//! ```
//!
//! The method is our own.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::key::Key;
use super::student_sets::StudentSets;
use super::written_set::{SetQuestion, WrittenSet};
use crate::course::fault::{Fault, SetFault, gist};
use crate::course::mark::{Assessment, Mark, Member};
use crate::course::question::Question;
use crate::course::vocabulary::Word;
use crate::grammar::{Grammar, Symbol, Terminal};

/// Past this many of each kind, more faults in one answer teach nothing.
const TERMINALS_EXPLAINED: usize = 4;
const OTHERS_EXPLAINED: usize = 3;
const NULLABLES_EXPLAINED: usize = 3;
/// A larger set is not spelled out in a sentence.
const MEMBERS_QUOTED: usize = 12;

pub struct SetMarker<'a> {
    key: &'a Key<'a>,
    own: &'a StudentSets<'a>,
    /// Each carried answer, with the wrong answers that it follows from.
    carried: FxHashMap<Question, Vec<Question>>,
}

impl<'a> SetMarker<'a> {
    pub fn new(key: &'a Key<'a>, own: &'a StudentSets<'a>) -> SetMarker<'a> {
        SetMarker {
            key,
            own,
            carried: without_circles(consequences(key.grammar, own)),
        }
    }

    pub fn mark(&self, question: SetQuestion) -> Assessment {
        let truth = self.own.truth(question);
        let Some(own) = self.own.answer(question) else {
            return Assessment {
                missing: surplus(&truth, &WrittenSet::empty(self.key.grammar)),
                ..Assessment::blank()
            };
        };
        if *own == truth && own.is_empty() {
            return Assessment::rightly_empty();
        }
        if *own == truth {
            return Assessment::right();
        }
        let mut assessment = match self.carried.get(&question.into()) {
            Some(mistakes) => Assessment::carried(Fault::FollowsFrom(mistakes.clone())),
            None => Assessment::new(Mark::Wrong, self.faults(question, own, &truth)),
        };
        assessment.missing = surplus(&truth, own);
        assessment.extra = surplus(own, &truth);
        assessment
    }

    fn faults(&self, question: SetQuestion, own: &WrittenSet, truth: &WrittenSet) -> Vec<Fault> {
        // A member that is wrong only because another answer is, is explained there, unless there would
        // then be nothing to say here.
        let reworked = self.own.rework(question);
        let may_inherit = !own.is_empty() && !reworked.mistakes.is_empty() && reworked.set != *own;
        let mut own_mistakes = Vec::new();
        let mut inherited = Vec::new();
        let missing = truth.terminals.without(&own.terminals);
        let extra = own.terminals.without(&truth.terminals);
        for terminal in missing.chain(extra) {
            if may_inherit
                && reworked.set.terminals.contains(terminal) == own.terminals.contains(terminal)
            {
                inherited.push(terminal);
            } else {
                own_mistakes.push(terminal);
            }
        }

        let mut faults = Vec::new();
        if own.epsilon != truth.epsilon {
            faults.push(Fault::Set(match question {
                SetQuestion::First(head) => {
                    SetFault::EpsilonInFirst(gist(self.key.explainer.nullable(head)))
                }
                SetQuestion::Follow(_) => SetFault::EpsilonInFollow,
                SetQuestion::Predict(_) => SetFault::EpsilonInPredict,
            }));
        }
        for &terminal in own_mistakes.iter().take(TERMINALS_EXPLAINED) {
            faults.push(self.terminal_fault(question, terminal));
        }
        for word in own.others.iter().take(OTHERS_EXPLAINED) {
            match word {
                Word::Symbol(Symbol::Nonterminal(nonterminal)) => {
                    faults.push(Fault::Set(SetFault::NonterminalAsMember(*nonterminal)));
                }
                Word::Unknown(text) => {
                    faults.push(Fault::Set(SetFault::UnknownSymbol(text.clone())))
                }
                Word::Symbol(Symbol::Terminal(_)) | Word::Epsilon => {}
            }
        }
        if inherited.is_empty() {
            return faults;
        }
        if faults.is_empty() {
            for &terminal in inherited.iter().take(TERMINALS_EXPLAINED) {
                faults.push(self.terminal_fault(question, terminal));
            }
            let words = words_beyond(&reworked.set, &WrittenSet::empty(self.key.grammar));
            faults.push(Fault::NotCarried {
                mistakes: reworked.mistakes,
                reworked: (words.len() <= MEMBERS_QUOTED).then_some(words),
            });
        } else {
            faults.push(Fault::RestFollowsFrom(reworked.mistakes));
        }
        faults
    }

    fn terminal_fault(&self, question: SetQuestion, terminal: Terminal) -> Fault {
        let why = match question {
            SetQuestion::First(head) => self.key.explainer.first(head, terminal),
            SetQuestion::Follow(head) => self.key.explainer.follow(head, terminal),
            SetQuestion::Predict(production) => self.key.explainer.entry(production, terminal),
        };
        if terminal == self.key.grammar.end() && why.holds() {
            Fault::Set(SetFault::EndMarkerMissing(gist(why)))
        } else {
            Fault::Overlooked(gist(why))
        }
    }

    pub fn mark_nullable(&self) -> Assessment {
        let is_nullable = &self.key.analysis.first.nullable;
        let words = self.own.nullable.as_deref().unwrap_or_default();
        let named = &self.own.named_nullable;
        let mut assessment = Assessment::blank();
        let mut mistaken = Vec::new();
        for head in self.key.grammar.nonterminals() {
            if is_nullable[head] && !named.contains(&head) {
                assessment
                    .missing
                    .push(Member::Word(Word::Symbol(head.into())));
                mistaken.push(head);
            }
        }
        if self.own.nullable.is_none() {
            return assessment;
        }
        for word in words {
            match word.nonterminal() {
                Some(head) if is_nullable[head] => continue,
                Some(head) => mistaken.push(head),
                None => {}
            }
            assessment.extra.push(Member::Word(word.clone()));
        }

        for &head in mistaken.iter().take(NULLABLES_EXPLAINED) {
            assessment
                .faults
                .push(Fault::Overlooked(gist(self.key.explainer.nullable(head))));
        }
        if words.iter().any(|word| word.nonterminal().is_none()) {
            assessment
                .faults
                .push(Fault::Set(SetFault::CannotBeNullable));
        }
        assessment.is_rightly_empty = words.is_empty() && assessment.faults.is_empty();
        assessment.mark = if assessment.faults.is_empty() {
            Mark::Right
        } else {
            Mark::Wrong
        };
        assessment
    }
}

fn surplus(a: &WrittenSet, b: &WrittenSet) -> Vec<Member> {
    words_beyond(a, b).into_iter().map(Member::Word).collect()
}

/// What `a` has and `b` lacks. Only a student's set has `others`, so the two never share one.
fn words_beyond(a: &WrittenSet, b: &WrittenSet) -> Vec<Word> {
    let terminals = a.terminals.without(&b.terminals);
    let mut words: Vec<Word> = terminals
        .map(|terminal| Word::Symbol(terminal.into()))
        .collect();
    if a.epsilon && !b.epsilon {
        words.push(Word::Epsilon);
    }
    words.extend_from_slice(&a.others);
    words
}

/// The wrong sets that the rules give from other wrong answers, each with those answers.
fn consequences(grammar: &Grammar, own: &StudentSets) -> IndexMap<Question, Vec<Question>> {
    let firsts = grammar.nonterminals().map(SetQuestion::First);
    let follows = grammar.nonterminals().map(SetQuestion::Follow);
    let mut consequences = IndexMap::new();
    let predicts = grammar.productions.ids().map(SetQuestion::Predict);
    for question in firsts.chain(follows).chain(predicts) {
        let Some(answer) = own.answer(question) else {
            continue;
        };
        if answer.is_empty() || *answer == own.truth(question) {
            continue;
        }
        let reworked = own.rework(question);
        if reworked.set == *answer && !reworked.mistakes.is_empty() {
            consequences.insert(question.into(), reworked.mistakes);
        }
    }
    consequences
}

/// Keeps the consequences that lead back to a real mistake. An answer is settled once it is known to be one or the
/// other.
fn without_circles(
    mut unsettled: IndexMap<Question, Vec<Question>>,
) -> FxHashMap<Question, Vec<Question>> {
    let mut carried = FxHashMap::default();
    while !unsettled.is_empty() {
        let has_settled_cause =
            |causes: &Vec<Question>| causes.iter().any(|cause| !unsettled.contains_key(cause));
        let Some(index) = unsettled.values().position(has_settled_cause) else {
            // All that are left blame one another, so the first of them is a mistake.
            unsettled.shift_remove_index(0);
            continue;
        };
        if let Some((question, mut causes)) = unsettled.shift_remove_index(index) {
            causes.retain(|cause| !unsettled.contains_key(cause));
            carried.insert(question, causes);
        }
    }
    carried
}
