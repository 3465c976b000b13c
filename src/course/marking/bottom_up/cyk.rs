//! Marks the CYK triangle: one mark for each cell. A cell is carried if the student's own shorter cells give it.
//!
//! An empty cell is often left blank, so a blank counts as empty, but only as far up as the student has worked.

use std::collections::{BTreeMap, BTreeSet};

use super::own_trace::scan;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits::{Budget, Limit};
use crate::base::wording::code;
use crate::course::fault::Fault;
use crate::course::fault_lr::{CykFault, LrFault};
use crate::course::mark::{Assessment, Mark, Marks, Member};
use crate::course::marking::key::Key;
use crate::course::question::{Part, Question};
use crate::course::sheet::Sheet;
use crate::course::vocabulary::{EndMarker, Vocabulary, Word};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// Past this many, more faults in one cell teach nothing.
const FAULTS_EXPLAINED: usize = 3;

/// By length, from 1, and then by start.
type Triangle<Cell> = Vec<Vec<Cell>>;
type Heads = BTreeSet<Nonterminal>;

#[derive(Clone, Default)]
struct Written {
    is_filled: bool,
    /// What it holds besides nonterminals.
    others: Vec<LrFault>,
}

struct Marker<'a> {
    /// The grammar that the tokens are of, and the one in Chomsky normal form.
    original: &'a Grammar,
    cnf: &'a Grammar,
    tokens: Vec<Terminal>,
    truth: Triangle<Heads>,
    own: Triangle<Heads>,
    written: Triangle<Written>,
}

pub fn mark(key: &Key, sheet: &Sheet, problems: &mut Vec<Diagnostic>) -> Result<Marks> {
    let parser = key.parser()?;
    let first = sheet
        .answers(Part::Cyk)
        .iter()
        .find(|answer| !answer.written.is_blank());
    let Some(tokens) = sheet
        .input
        .as_ref()
        .and_then(|input| scan(key, &parser, input))
    else {
        let message = "the input of this triangle is not known, or has text that is no token";
        if let Some(answer) = first {
            problems.push(answer.warning(message));
        }
        let assessment = first.map_or(Assessment::blank(), |_| Assessment::wrong(Fault::NoInput));
        return Ok(vec![(
            Question::Cyk {
                start: 0,
                length: 1,
            },
            assessment,
        )]);
    };
    let size = tokens.len();
    key.grammar.limits.cyk_tokens.check(size)?;
    let converted = key.lr_keys.converted(key.analysis)?;
    let mut marker = Marker {
        original: key.grammar,
        cnf: converted.unwrap_or(key.grammar),
        tokens,
        truth: empty(size),
        own: empty(size),
        written: empty(size),
    };
    let mut work = key.grammar.limits.cyk_work.budget();
    for (start, length) in cells(size) {
        let found = marker.fill(&marker.truth, start, length, &mut work)?;
        marker.truth[length - 1][start] = found.into_keys().collect();
    }
    marker.read(key, sheet, problems);

    let height = |triangle: &Triangle<Heads>| {
        let top = triangle
            .iter()
            .rposition(|row| row.iter().any(|cell| !cell.is_empty()));
        top.map_or(0, |row| row + 1)
    };
    let (reached, true_height) = (height(&marker.own), height(&marker.truth));
    let mut marks = Vec::new();
    for (start, length) in cells(size) {
        let written = &marker.written[length - 1][start];
        let is_answered =
            reached > 0 && (written.is_filled || length <= reached || reached >= true_height);
        let assessment = marker.assess(start, length, is_answered, &mut work)?;
        marks.push((Question::Cyk { start, length }, assessment));
    }
    if converted.is_some()
        && marks
            .iter()
            .any(|(_, assessment)| assessment.mark != Mark::Right)
    {
        let message = "the grammar is not in Chomsky normal form, so this triangle is marked by the form that \
                       `fix --only cnf` gives, and another may be as good";
        if let Some(answer) = first {
            problems.push(answer.warning(message));
        }
    }
    Ok(marks)
}

fn empty<Cell: Clone + Default>(size: usize) -> Triangle<Cell> {
    (0..size)
        .map(|row| vec![Cell::default(); size - row])
        .collect()
}

/// Each start and length, the shortest first.
fn cells(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..=size).flat_map(move |length| (0..=size - length).map(move |start| (start, length)))
}

impl Marker<'_> {
    fn read(&mut self, key: &Key, sheet: &Sheet, problems: &mut Vec<Diagnostic>) {
        let vocabulary = Vocabulary::with(self.cnf, key.vocabulary.spaced_name);
        for answer in sheet
            .answers(Part::Cyk)
            .iter()
            .filter(|answer| !answer.written.is_blank())
        {
            let Question::Cyk { start, length } = answer.question else {
                continue;
            };
            let text = answer.written.text();
            let mut words = vocabulary.set(&answer.written, EndMarker::Impossible);
            // A dash is an empty cell, and a comma parts nonterminals, even where those are terminals.
            if text == "-" || words == [Word::Epsilon] {
                words.clear();
            }
            let comma = vocabulary.word(",", EndMarker::Impossible);
            words.retain(|word| *word != comma || word.nonterminal().is_some());
            if length == 0 || start.saturating_add(length) > self.tokens.len() {
                if !words.is_empty() {
                    problems.push(
                        answer.warning(
                            "this cell is outside the input's triangle, and is not marked",
                        ),
                    );
                }
                continue;
            }
            let (mut heads, mut others) = (Heads::new(), Vec::new());
            for word in words {
                match word {
                    Word::Symbol(Symbol::Nonterminal(head)) => {
                        heads.insert(head);
                    }
                    Word::Symbol(terminal) => others.push(LrFault::Cyk(CykFault::Terminal(
                        self.cnf.name(terminal).into(),
                    ))),
                    Word::Epsilon | Word::Unknown(_) => {
                        others.push(LrFault::NotUnderstood(text.clone()))
                    }
                }
                others.truncate(FAULTS_EXPLAINED);
            }
            if !others.is_empty() {
                problems.push(answer.warning(format!(
                    "{} is not understood as a set of nonterminals",
                    code(&text)
                )));
            }
            let own = &mut self.own[length - 1][start];
            let written = &mut self.written[length - 1][start];
            if written.is_filled && *own != heads {
                problems.push(answer.warning(
                    "this cell was filled before, in another way; the last answer is marked",
                ));
            }
            *own = heads;
            *written = Written {
                is_filled: true,
                others,
            };
        }
    }

    /// What the shorter cells of a triangle put in this one: each nonterminal, with a production and a split for it.
    fn fill(
        &self,
        triangle: &Triangle<Heads>,
        start: usize,
        length: usize,
        work: &mut Budget,
    ) -> Result<BTreeMap<Nonterminal, (ProductionId, usize)>, Limit> {
        work.spend(length * self.cnf.productions.len())?;
        let mut found = BTreeMap::new();
        for (id, production) in self.cnf.productions.iter() {
            let split = match production.body[..] {
                [Symbol::Terminal(terminal)] if length == 1 => {
                    (self.cnf.name(terminal) == self.original.name(self.tokens[start])).then_some(1)
                }
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    (1..length).find(|&split| {
                        triangle[split - 1][start].contains(&left)
                            && triangle[length - split - 1][start + split].contains(&right)
                    })
                }
                _ => None,
            };
            if let Some(split) = split {
                found.entry(production.head).or_insert((id, split));
            }
        }
        Ok(found)
    }

    fn assess(
        &self,
        start: usize,
        length: usize,
        is_answered: bool,
        work: &mut Budget,
    ) -> Result<Assessment, Limit> {
        let (own, truth) = (&self.own[length - 1][start], &self.truth[length - 1][start]);
        let written = &self.written[length - 1][start];
        if own == truth && written.others.is_empty() {
            return Ok(if !is_answered {
                Assessment::blank()
            } else if own.is_empty() {
                Assessment::rightly_empty()
            } else {
                Assessment::right()
            });
        }
        let mut assessment = Assessment::new(
            if written.is_filled {
                Mark::Wrong
            } else {
                Mark::Blank
            },
            Vec::new(),
        );
        let member = |&head: &Nonterminal| Member::Text(self.cnf.name(head).to_owned());
        assessment.missing = truth.difference(own).map(member).collect();
        assessment.extra = own.difference(truth).map(member).collect();
        if !own.is_empty()
            && written.others.is_empty()
            && self.fill(&self.own, start, length, work)?.keys().eq(own)
        {
            assessment.mark = Mark::Carried { blank: false };
            assessment
                .faults
                .push(Fault::FollowsFrom(self.wrong_parts(start, length)));
            return Ok(assessment);
        }

        let tokens = &self.tokens[start..start + length];
        let mut faults = written.others.clone();
        for (head, (production, split)) in self.fill(&self.truth, start, length, work)? {
            if !own.contains(&head) {
                let mut parts = Vec::new();
                if let [left, right] = *self.cnf.body(production) {
                    parts.push((self.cnf.name(left).to_owned(), tokens[..split].to_vec()));
                    parts.push((self.cnf.name(right).to_owned(), tokens[split..].to_vec()));
                }
                faults.push(LrFault::Cyk(CykFault::Lacks {
                    rule: self.cnf.rule(production),
                    parts,
                }));
            }
        }
        for &head in own.difference(truth) {
            faults.push(LrFault::Cyk(CykFault::Extra {
                head: self.cnf.name(head).to_owned(),
                tokens: tokens.to_vec(),
            }));
        }
        assessment
            .faults
            .extend(faults.into_iter().take(FAULTS_EXPLAINED).map(Fault::Lr));
        Ok(assessment)
    }

    /// The wrong cells among those that this one is made from.
    fn wrong_parts(&self, start: usize, length: usize) -> Vec<Question> {
        let mut wrong = Vec::new();
        for split in 1..length {
            for (start, length) in [(start, split), (start + split, length - split)] {
                if self.own[length - 1][start] != self.truth[length - 1][start] {
                    wrong.push(Question::Cyk { start, length });
                }
            }
        }
        wrong
    }
}
