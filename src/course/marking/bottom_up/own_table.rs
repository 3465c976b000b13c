//! The ACTION and GOTO table that a student wrote, with its rows paired with the true ones.

use std::collections::BTreeSet;

use super::action_text::{self, By, NUMBERING_HELP, OTHER_NUMBERING, Said};
use super::item_text::RuleReader;
use super::marked_items::MarkedItems;
use super::match_rows::{Claim, Numbers};
use super::names::{Matching, Names};
use super::numbering;
use crate::base::diagnostic::{Diagnostic, Level, Result};
use crate::base::wording::code;
use crate::course::mark::Mark;
use crate::course::marking::lr_key::{Entry, LrKey, Row};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Answer, Sheet, Written};
use crate::course::vocabulary::{EndMarker, Word};
use crate::grammar::Symbol;

pub struct OwnTable<'s> {
    pub names: Names,
    /// A state that is only named in a cell has an empty row.
    pub rows: Vec<Row>,
    pub matching: Matching,
    /// The filled cells in columns that the true table does not have.
    pub strays: BTreeSet<(usize, String)>,
    /// The answers that added to a cell which was filled already.
    pub additions: Vec<(usize, Symbol, &'s Answer)>,
}

impl<'s> OwnTable<'s> {
    pub fn read(
        reader: RuleReader,
        items: &MarkedItems,
        sheet: &'s Sheet,
        problems: &mut Vec<Diagnostic>,
    ) -> Result<OwnTable<'s>> {
        let mut table = OwnTable {
            names: Names::default(),
            rows: Vec::new(),
            matching: Matching::new(0, 0),
            strays: BTreeSet::new(),
            additions: Vec::new(),
        };
        let answers = sheet.answers(Part::LrTable);
        let mut cells = Vec::new();
        for answer in answers {
            if let Question::Action(state, column) | Question::Goto(state, column) =
                &answer.question
            {
                cells.push((table.names.add(state), column, answer));
            }
        }
        for (row, column, answer) in cells {
            table.add(reader, row, column, answer, problems);
        }
        table.rows.resize(table.names.all.len(), Row::new());
        table.accept_at_the_marker(reader.key.grammar.end().into());

        let claims: Vec<Option<Claim>> = table
            .names
            .all
            .iter()
            .map(|name| claim(items, name))
            .collect();
        let (truth, limits) = (reader.truth, &reader.key.grammar.limits);
        let pair = |numbers| numbering::pair(&table.rows, &truth.rows, &claims, numbers, limits);
        let (mut pairing, mut is_renumbered) = pair(Numbers::Compared)?;
        if pairing.wrong > 0 && !answers.is_empty() {
            let by_shape = pair(Numbers::Ignored)?;
            if by_shape.0.wrong < pairing.wrong
                && action_text::is_other_numbering(table.reductions(truth, &by_shape.0.matching))
            {
                problems.push(answers[0].warning(OTHER_NUMBERING).help(NUMBERING_HELP));
                (pairing, is_renumbered) = by_shape;
            }
        }
        table.matching = pairing.matching;
        if is_renumbered {
            let message = "this table numbers the states otherwise than the item sets, and is marked by its own numbers";
            problems.push(Diagnostic {
                level: Level::Note,
                ..answers[0].warning(message)
            });
        } else {
            table.add_missing_rows(items);
        }
        Ok(table)
    }

    /// So that a row which is left out goes by the name of its item set.
    fn add_missing_rows(&mut self, items: &MarkedItems) {
        for (name, meaning) in items.own.names.all.iter().zip(&items.matching.meaning) {
            if let Some(state) = *meaning
                && self.matching.holder[state].is_none()
                && self.names.find(name).is_none()
            {
                let place = self.names.add(name);
                self.rows.push(Row::new());
                self.matching.meaning.push(None);
                self.matching.pair(place, state);
            }
        }
    }

    fn add(
        &mut self,
        reader: RuleReader,
        row: usize,
        column: &str,
        answer: &'s Answer,
        problems: &mut Vec<Diagnostic>,
    ) {
        let texts = match &answer.written {
            Written::List(members) => members.iter().map(Written::text).collect(),
            other => vec![other.text()],
        };
        let read = |text: &String| action_text::cell(reader, &self.names, text);
        let all: Vec<Said> = texts.iter().flat_map(read).collect();
        if all.is_empty() {
            return;
        }
        let word = reader.key.vocabulary.word(column, EndMarker::Possible);
        let Word::Symbol(symbol) = word else {
            if word != Word::Epsilon {
                let message = format!("the column {} is not a symbol of the grammar", code(column));
                problems.push(answer.warning(message));
            }
            self.strays.insert((row, column.trim().to_owned()));
            return;
        };
        let mut entries = BTreeSet::new();
        for said in all {
            entries.insert(match said {
                Said::Goto(Some(state)) => Entry::Go(self.names.add(&state)),
                Said::Accept => Entry::Accept,
                Said::Reduce {
                    by: By::Number(number),
                    ..
                } => Entry::Reduce(number),
                Said::Reduce {
                    by: By::Production(twins),
                    ..
                } => {
                    let unused = twins
                        .iter()
                        .find(|&&twin| !entries.contains(&Entry::Reduce(twin)));
                    Entry::Reduce(*unused.unwrap_or(&twins[0]))
                }
                _ => {
                    let text = answer.written.text();
                    let warning =
                        answer.warning(format!("{} is not understood as an action", code(&text)));
                    problems.push(warning.help(
                        "write `s4`, `r2`, `r A -> a B` or `acc`, or a state under a nonterminal",
                    ));
                    Entry::Unknown(text)
                }
            });
        }
        self.rows.resize(self.names.all.len(), Row::new());
        let cell = self.rows[row].entry(symbol).or_default();
        if !cell.is_empty() && *cell != entries {
            self.additions.push((row, symbol, answer));
        }
        cell.extend(entries);
    }

    /// Some courses accept by `r0`, and some shift the end marker into a state that only accepts. Both become `acc`.
    fn accept_at_the_marker(&mut self, end: Symbol) {
        let has_accept = self.entries().any(|entry| *entry == Entry::Accept);
        let ends =
            |entry: &Entry| *entry == Entry::Accept || (!has_accept && *entry == Entry::Reduce(0));
        let only_ends = |row: &Row| !row.is_empty() && row.values().flatten().all(ends);
        let is_last: Vec<bool> = self.rows.iter().map(only_ends).collect();
        for row in 0..self.rows.len() {
            if let Some(cell) = self.rows[row].get_mut(&end)
                && let Some(&Entry::Go(target)) = cell.first()
                && is_last[target]
                && target != row
            {
                cell.pop_first();
                cell.insert(Entry::Accept);
                self.rows[target].clear();
            }
        }
        let zeros = self
            .entries()
            .filter(|&entry| *entry == Entry::Reduce(0))
            .count();
        if !has_accept && zeros == 1 {
            for cell in self.rows.iter_mut().filter_map(|row| row.get_mut(&end)) {
                if cell.remove(&Entry::Reduce(0)) {
                    cell.insert(Entry::Accept);
                }
            }
        }
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.rows.iter().flat_map(Row::values).flatten()
    }

    /// The student's number and ours, for each cell where both tables have one reduction and nothing else.
    fn reductions(&self, truth: &LrKey, matching: &Matching) -> Vec<(usize, usize)> {
        let mut pairs = Vec::new();
        for (row, meaning) in self.rows.iter().zip(&matching.meaning) {
            for (symbol, own) in row {
                if let Some(cell) = meaning.and_then(|state| truth.rows[state].get(symbol))
                    && let (1, Some(&Entry::Reduce(number))) = (own.len(), own.first())
                    && let (1, Some(&Entry::Reduce(rule))) = (cell.len(), cell.first())
                {
                    pairs.push((number, rule));
                }
            }
        }
        pairs
    }

    /// Whether it has at least half as many cells as the true table. Anything at all follows from a table with a few.
    pub fn is_real_work(&self, truth: &LrKey) -> bool {
        let cells = |rows: &[Row]| rows.iter().map(Row::len).sum::<usize>();
        2 * cells(&self.rows) >= cells(&truth.rows)
    }
}

fn claim(items: &MarkedItems, name: &str) -> Option<Claim> {
    let place = items.own.names.find(name)?;
    let assessment = items.assessments[place].as_ref();
    Some(Claim {
        state: items.matching.meaning[place]?,
        is_certain: assessment.is_some_and(|assessment| assessment.mark == Mark::Right),
    })
}
