//! Runs an LR parser beside a student's trace, row by row, until the two part.
//!
//! The table may be the true one or the student's. Where a cell has a conflict, the parser makes the student's choice.

use super::action_text::{By, Said};
use super::item_text::RuleReader;
use super::row_text::{Layout, Naming, SHOWN_BESIDE_A_CUT, Shows, Stack};
use crate::course::fault_lr::Step;
use crate::course::marking::lr_key::{Entry, Row};
use crate::course::vocabulary::{EndMarker, Word};
use crate::grammar::{Symbol, Terminal};
use crate::parsing::lr::Rule;

/// After the parser has accepted, some courses go on to shift the end marker and reduce by `S' → S`.
const ROWS_AFTER_ACCEPT: usize = 2;

/// A column that the student does not have is `None`.
pub struct OwnRow<'s> {
    pub stack: Option<&'s str>,
    pub symbols: Option<&'s str>,
    pub input: Option<Tokens>,
    pub matched: Option<Tokens>,
    /// `None` where it is blank, too.
    pub action: Option<Said>,
}

/// The ways to read a string of tokens: by their names, and as the scanner would. It has no end marker.
pub struct Tokens {
    pub readings: Vec<Vec<Terminal>>,
    /// Whether it ends in `…`.
    pub is_cut: bool,
}

impl Tokens {
    fn are(&self, tokens: &[Terminal]) -> bool {
        let shows_start =
            |own: &[Terminal]| own.len() >= SHOWN_BESIDE_A_CUT && tokens.starts_with(own);
        self.readings
            .iter()
            .any(|own| own == tokens || (self.is_cut && shows_start(own)))
    }
}

pub struct OwnTrace<'s> {
    pub rows: Vec<OwnRow<'s>>,
    /// Without the end marker.
    pub tokens: Vec<Terminal>,
    /// So many rows, from the first, must have an action.
    pub actions_due: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Right,
    WrongRow,
    WrongAction,
    TooShort,
    TooLong,
    /// The table calls for a reduction that cannot be made. Only a student's does.
    Stuck,
}

#[derive(Clone)]
pub struct Walk<'a> {
    pub reader: RuleReader<'a>,
    pub table: &'a [Row],
    pub trace: &'a OwnTrace<'a>,
    pub layout: Layout,
    pub naming: Naming<'a>,
    /// `None` checks each production's number. Otherwise the student's number and ours are only taken down here.
    pub numbers: Option<Vec<(usize, usize)>>,
    pub stack: Stack,
    pub position: usize,
    /// How many rows are right so far.
    pub row: usize,
    /// The last move that was made, with its lookahead.
    pub last: Option<(Entry, Terminal)>,
    /// The row and the rule of each reduction so far.
    pub reductions: Vec<(usize, usize)>,
    /// Whether the student has settled a conflict in another way than the parser does.
    pub has_chosen: bool,
}

impl Walk<'_> {
    pub fn run(&mut self) -> Outcome {
        let rows = &self.trace.rows;
        while let Some(row) = rows.get(self.row) {
            if !self.pass(row) {
                return Outcome::WrongRow;
            }
            let entry = self.choose(row.action.as_ref());
            let rows_left = rows.len() - self.row - 1;
            if entry == Some(Entry::Accept) && self.winds_up(rows_left) {
                return Outcome::Right;
            }
            let is_said = match &row.action {
                Some(said) => self.says(said, entry.as_ref()),
                None => self.row >= self.trace.actions_due,
            };
            if !is_said {
                return Outcome::WrongAction;
            }
            self.row += 1;
            let Some(entry) = entry.filter(|entry| *entry != Entry::Accept) else {
                return if rows_left == 0 {
                    Outcome::Right
                } else {
                    Outcome::TooLong
                };
            };
            self.last = Some((entry.clone(), self.lookahead()));
            if !self.make(&entry) {
                return Outcome::Stuck;
            }
            if let Entry::Reduce(number) = entry {
                self.reductions.push((self.row - 1, number));
                self.pass_goto_row();
            }
        }
        Outcome::TooShort
    }

    pub fn lookahead(&self) -> Terminal {
        let token = self.trace.tokens.get(self.position);
        token.copied().unwrap_or(self.reader.key.grammar.end())
    }

    pub fn top(&self) -> usize {
        self.stack.states[self.stack.states.len() - 1]
    }

    /// `None` unless a row shows this stack, and the input from `position`. Otherwise any new name for the top state.
    fn fits(&self, row: &OwnRow, stack: &Stack, position: usize) -> Option<Option<String>> {
        let (matched, rest) = self
            .trace
            .tokens
            .split_at(position.min(self.trace.tokens.len()));
        let is_goto = matches!(row.action, Some(Said::Goto(_)));
        let has = |own: &Option<Tokens>, tokens| {
            own.as_ref()
                .is_none_or(|own| own.are(tokens) || (is_goto && own.are(&[])))
        };
        if !has(&row.input, rest) || !has(&row.matched, matched) {
            return None;
        }
        let key = self.reader.key;
        if let Some(text) = row.symbols {
            let layout = Layout {
                shows: Shows::Symbols,
                ..self.layout
            };
            stack.fits(key, &self.naming, layout, text)?;
        }
        match row.stack {
            Some(text) => stack.fits(key, &self.naming, self.layout, text),
            None => Some(None),
        }
    }

    fn pass(&mut self, row: &OwnRow) -> bool {
        match self.fits(row, &self.stack, self.position) {
            Some(Some(name)) => self.naming.call(self.top(), &name),
            Some(None) => true,
            None => false,
        }
    }

    /// A goto may have a row of its own, with the stack as it is before the new state is pushed, or after.
    fn pass_goto_row(&mut self) {
        let Some(row) = self.trace.rows.get(self.row) else {
            return;
        };
        let is_after = self.fits(row, &self.stack, self.position).is_some();
        let top = self.top();
        self.stack.states.pop();
        let is_before = self.fits(row, &self.stack, self.position).is_some();
        self.stack.states.push(top);
        let is_goto_row = match &row.action {
            Some(Said::Goto(None)) => is_before || is_after,
            Some(Said::Goto(Some(name))) => {
                (is_before || (is_after && self.pass(row))) && self.naming.call(top, name)
            }
            Some(_) => false,
            None => is_before && !is_after,
        };
        if is_goto_row {
            self.row += 1;
        }
    }

    /// The parser's next move. `None` is an error.
    pub fn choose(&mut self, said: Option<&Said>) -> Option<Entry> {
        let cell = self.table[self.top()].get(&self.lookahead().into())?;
        let first = cell.first()?;
        if cell.len() == 1 {
            return Some(first.clone());
        }
        let mut allowed: Vec<&Entry> = cell.iter().collect();
        allowed.retain(|entry| match (said, entry) {
            (Some(Said::Reduce { by, .. }), &&Entry::Reduce(number)) => self.is_by(by, number),
            (None, _)
            | (Some(Said::Shift(_)), Entry::Go(_))
            | (Some(Said::Accept), Entry::Accept) => true,
            _ => false,
        });
        let leads_on = |entry: &&&Entry| {
            let Some(next) = self.trace.rows.get(self.row + 1) else {
                return ***entry == Entry::Accept;
            };
            let mut stack = self.stack.clone();
            let taken = self.apply(entry, &mut stack);
            taken.is_some_and(|taken| self.fits(next, &stack, self.position + taken).is_some())
        };
        let chosen = match allowed[..] {
            [] => first,
            [only] => only,
            _ => *allowed.iter().find(leads_on).unwrap_or(&allowed[0]),
        };
        self.has_chosen |= chosen != first;
        Some(chosen.clone())
    }

    fn is_by(&self, by: &By, number: usize) -> bool {
        match by {
            By::Unsaid => true,
            By::Number(own) => *own == number || self.numbers.is_some(),
            By::Production(twins) => twins.contains(&number),
        }
    }

    fn says(&mut self, said: &Said, entry: Option<&Entry>) -> bool {
        match (said, entry) {
            (Said::Error, None) | (Said::Accept, Some(Entry::Accept)) => true,
            (Said::Reduce { by, goto: None }, Some(Entry::Accept)) => *by == By::Number(0),
            (Said::Shift(operands), Some(&Entry::Go(target))) => {
                let (vocabulary, token) = (
                    &self.reader.key.vocabulary,
                    Word::Symbol(self.lookahead().into()),
                );
                let mut others = operands
                    .iter()
                    .filter(|text| vocabulary.word(text, EndMarker::Possible) != token);
                others.all(|text| self.naming.call(target, text))
            }
            (Said::Reduce { by, goto }, Some(&Entry::Reduce(number))) => {
                if let (Some(numbers), &By::Number(own)) = (&mut self.numbers, by) {
                    numbers.push((own, number));
                }
                self.is_by(by, number)
                    && match (goto, self.reduction(number, &self.stack)) {
                        (Some(name), Some((_, _, target))) => self.naming.call(target, name),
                        _ => true,
                    }
            }
            _ => false,
        }
    }

    /// Whether the last rows only shift the end marker or reduce by production 0, and then accept.
    fn winds_up(&self, rows_left: usize) -> bool {
        let rows = &self.trace.rows[self.row..];
        let winds = |row: &OwnRow| match &row.action {
            Some(Said::Shift(_)) | None => true,
            Some(Said::Reduce { by, .. }) => self.is_by(by, 0),
            Some(_) => false,
        };
        (1..=ROWS_AFTER_ACCEPT).contains(&rows_left)
            && rows[..rows_left].iter().all(winds)
            && rows[rows_left].action == Some(Said::Accept)
    }

    /// How many symbols a reduction leaves on a stack, and the symbol and the state that it pushes.
    pub fn reduction(&self, number: usize, stack: &Stack) -> Option<(usize, Symbol, usize)> {
        let augmented = &self.reader.truth.table.augmented;
        let rule = self
            .reader
            .truth
            .numbered(number)
            .filter(|&rule| rule != Rule::START)?;
        let height = stack
            .symbols
            .len()
            .checked_sub(augmented.body(rule).len())?;
        let head = Symbol::from(augmented.head(rule));
        match *self.table[stack.states[height]].get(&head)?.first()? {
            Entry::Go(target) => Some((height, head, target)),
            _ => None,
        }
    }

    /// Makes a move on a stack, and tells how many tokens it takes.
    fn apply(&self, entry: &Entry, stack: &mut Stack) -> Option<usize> {
        let (height, symbol, state) = match *entry {
            Entry::Go(target) => (stack.symbols.len(), self.lookahead().into(), target),
            Entry::Reduce(number) => self.reduction(number, stack)?,
            Entry::Accept | Entry::Unknown(_) => return None,
        };
        stack.symbols.truncate(height);
        stack.states.truncate(height + 1);
        stack.symbols.push(symbol);
        stack.states.push(state);
        Some(usize::from(symbol.terminal().is_some()))
    }

    fn make(&mut self, entry: &Entry) -> bool {
        let empty = Stack {
            states: Vec::new(),
            symbols: Vec::new(),
        };
        let mut stack = std::mem::replace(&mut self.stack, empty);
        let taken = self.apply(entry, &mut stack);
        self.stack = stack;
        self.position += taken.unwrap_or(0);
        taken.is_some()
    }
}

/// An entry of the true table, for feedback. `pushed` is the name of the state that it leaves on top.
pub fn step_for(
    reader: RuleReader,
    entry: Option<&Entry>,
    lookahead: Terminal,
    pushed: Option<String>,
) -> Step {
    let truth = reader.truth;
    match entry {
        Some(Entry::Go(_)) => Step::Shift(lookahead, pushed),
        Some(Entry::Accept) => Step::Accept,
        Some(&Entry::Reduce(number)) => {
            truth
                .numbered(number)
                .map_or(Step::Error, |rule| Step::Reduce {
                    rule: truth.rule_text(reader.key.grammar, rule),
                    number,
                    length: truth.table.augmented.body(rule).len(),
                    goto: pushed,
                })
        }
        Some(Entry::Unknown(_)) | None => Step::Error,
    }
}
