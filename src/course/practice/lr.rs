//! Practice: the shift-reduce parser, with the student in place of the table.
//!
//! The student picks each move. By the SLR(1) table of `S → a S | a`, on the input `a a`:
//!
//! ```text
//! stack  input  pick
//! a      a $    reduce S → a    wrong: a is not in FOLLOW(S)
//! a      a $    shift           right
//! ```
//!
//! With no table, a pick is right if the input can still be accepted after it. The parser is that of Aho, Lam, Sethi
//! and Ullman, *Compilers*, 2nd edition, sections 4.5.3 and 4.6.3.

use super::lr_move::{Move, Pick, read};
use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::course::vocabulary::Vocabulary;
use crate::grammar::{Grammar, Id, ProductionId, Symbol, Terminal};
use crate::parsing::general::forms::{FormGrammar, Forms};
use crate::parsing::lr::{Action, ItemSets, Kind, StateId, StateItem, Table};

enum Judge<'a> {
    Table(Table),
    Oracle(Box<FormGrammar<'a>>),
}

/// What came of one turn.
pub enum Reply {
    Right { made: Move, conflict: bool },
    Wrong(Move, Mistake),
    Unreadable(String),
    Undone,
    NothingToUndo,
}

pub enum Mistake {
    /// A shift of the end marker, or an accept before it.
    EndMarker,
    /// The stack does not end in the body; or, to accept, is not the start symbol.
    NotOnStack,
    /// No item of the state calls for it.
    NoItem,
    /// The item is finished, but not under this lookahead.
    Lookahead,
    Precedence,
    /// The shift is right, but leads to this state.
    OtherState(StateId),
    /// The oracle knows of no way on from there.
    LeadsNowhere,
}

#[derive(Clone, Default)]
struct Configuration {
    stack: Vec<Symbol>,
    /// The states above the start state.
    states: Vec<StateId>,
    position: usize,
    /// Whether a pick so far was one of several in its cell.
    guessed: bool,
}

pub struct Practice<'a> {
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    judge: Judge<'a>,
    vocabulary: Vocabulary<'a>,
    /// With the end marker.
    tokens: Vec<Terminal>,
    now: Configuration,
    /// Each right pick, and whether its cell had a conflict.
    picks: Vec<(Move, bool)>,
    pub wrong_picks: usize,
}

impl<'a> Practice<'a> {
    /// Without a table, the oracle judges.
    pub fn new(
        analysis: &'a Analysis,
        table: Option<Table>,
        tokens: Vec<Terminal>,
    ) -> Result<Practice<'a>, Limit> {
        let grammar = &analysis.grammar;
        let judge = match table {
            Some(table) => Judge::Table(table),
            None => Judge::Oracle(Box::new(FormGrammar::new(grammar, Forms::ShiftReduce)?)),
        };
        Ok(Practice {
            analysis,
            grammar,
            judge,
            vocabulary: Vocabulary::new(grammar),
            tokens,
            now: Configuration::default(),
            picks: Vec::new(),
            wrong_picks: 0,
        })
    }

    pub fn table(&self) -> Option<&Table> {
        match &self.judge {
            Judge::Table(table) => Some(table),
            Judge::Oracle(_) => None,
        }
    }

    pub fn kind(&self) -> Option<Kind> {
        self.table().map(|table| table.kind)
    }

    /// Top last.
    pub fn stack(&self) -> &[Symbol] {
        &self.now.stack
    }

    /// One for each symbol of the stack, if there is a table.
    pub fn states(&self) -> &[StateId] {
        &self.now.states
    }

    pub fn state(&self) -> StateId {
        self.now.states.last().copied().unwrap_or(StateId::START)
    }

    pub fn rest(&self) -> &[Terminal] {
        &self.tokens[self.now.position..]
    }

    pub fn lookahead(&self) -> Terminal {
        self.tokens[self.now.position]
    }

    pub fn right_picks(&self) -> usize {
        self.picks.len()
    }

    pub fn has_guessed(&self) -> bool {
        self.now.guessed
    }

    pub fn is_accepted(&self) -> bool {
        matches!(self.picks.last(), Some((Move::Accept, _)))
    }

    /// Whether the table's cell is blank.
    pub fn is_stuck(&self) -> bool {
        self.table()
            .is_some_and(|table| self.cell(table).is_empty())
    }

    /// The items of the state on top.
    pub fn items(&self) -> Result<Vec<StateItem>, Limit> {
        match self.table() {
            Some(table) => ItemSets::new(self.analysis, table)?.of(self.state()),
            None => Ok(Vec::new()),
        }
    }

    /// After precedence.
    fn cell(&self, table: &Table) -> Vec<Action> {
        let row = table.row(self.state()).into_iter();
        let entries = row.filter(|&(terminal, _)| terminal == self.lookahead());
        entries.map(|(_, action)| action).collect()
    }

    /// A wrong pick is counted, and changes nothing else. `first_state` is how the student numbers the start state.
    pub fn pick(&mut self, answer: &str, first_state: usize) -> Result<Reply, Limit> {
        let augmented = self.table().map(|table| &*table.augmented);
        let lookahead = self.grammar.name(self.lookahead());
        let read_with = |vocabulary: &Vocabulary| read(answer, vocabulary, augmented, lookahead);
        let pick =
            read_with(&self.vocabulary).or_else(|| read_with(&self.vocabulary.second_reading()?));
        let Some(Pick { made, state }) = pick else {
            return Ok(Reply::Unreadable(answer.to_owned()));
        };
        let mut mistake = self.plain_mistake(made);
        if mistake.is_none() {
            let target = state.map(|state| state.wrapping_sub(first_state));
            mistake = match &self.judge {
                Judge::Table(table) => self.table_mistake(table, made, target),
                Judge::Oracle(oracle) => self.oracle_mistake(oracle, made)?,
            };
        }
        if let Some(mistake) = mistake {
            self.wrong_picks += 1;
            return Ok(Reply::Wrong(made, mistake));
        }
        let conflict = self.table().is_some_and(|table| self.cell(table).len() > 1);
        self.play(made, conflict);
        Ok(Reply::Right { made, conflict })
    }

    /// What no shift-reduce parser could do.
    fn plain_mistake(&self, made: Move) -> Option<Mistake> {
        let at_end = self.lookahead() == self.grammar.end();
        match made {
            Move::Shift if at_end => Some(Mistake::EndMarker),
            Move::Accept if !at_end => Some(Mistake::EndMarker),
            Move::Reduce(production) if !self.stack().ends_with(self.handle(production)) => {
                Some(Mistake::NotOnStack)
            }
            _ => None,
        }
    }

    fn table_mistake(&self, table: &Table, made: Move, target: Option<usize>) -> Option<Mistake> {
        let is_made = |action: Action| match (action, made) {
            (Action::Shift(_), Move::Shift) | (Action::Accept, Move::Accept) => true,
            (Action::Reduce(rule), Move::Reduce(production)) => {
                table.augmented.written(rule) == Some(production)
            }
            _ => false,
        };
        match self.cell(table).into_iter().find(|&action| is_made(action)) {
            Some(Action::Shift(to)) if target.is_some_and(|target| target != to.index()) => {
                return Some(Mistake::OtherState(to));
            }
            Some(_) => return None,
            None => {}
        }
        let before_precedence = table.actions(self.state(), self.lookahead());
        if before_precedence.into_iter().any(is_made) {
            return Some(Mistake::Precedence);
        }
        let mut finished = table.reductions(self.state());
        if finished.any(|(rule, _)| is_made(Action::finishing(rule))) {
            return Some(Mistake::Lookahead);
        }
        Some(Mistake::NoItem)
    }

    fn oracle_mistake(&self, oracle: &FormGrammar, made: Move) -> Result<Option<Mistake>, Limit> {
        if made == Move::Accept {
            if self.stack() == [self.grammar.start.into()] {
                return Ok(None);
            }
            return Ok(Some(Mistake::NotOnStack));
        }
        let mut next = self.now.clone();
        self.make(made, &mut next);
        let rest = &self.tokens[next.position..self.tokens.len() - 1];
        if oracle.can_accept(&next.stack, rest)? {
            Ok(None)
        } else {
            Ok(Some(Mistake::LeadsNowhere))
        }
    }

    /// The body without its end marker, which is never shifted.
    pub fn handle(&self, production: ProductionId) -> &'a [Symbol] {
        let body = self.grammar.body(production);
        body.strip_suffix(&[self.grammar.end().into()])
            .unwrap_or(body)
    }

    fn make(&self, made: Move, at: &mut Configuration) {
        let symbol = match made {
            Move::Accept => return,
            Move::Shift => {
                at.position += 1;
                self.tokens[at.position - 1].into()
            }
            Move::Reduce(production) => {
                at.stack
                    .truncate(at.stack.len() - self.handle(production).len());
                at.states.truncate(at.stack.len());
                self.grammar.head(production).into()
            }
        };
        at.stack.push(symbol);
        if let Some(table) = self.table() {
            let below = at.states.last().copied().unwrap_or(StateId::START);
            if let Some(state) = table.automaton.goto(below, symbol) {
                at.states.push(state);
            }
        }
    }

    fn play(&mut self, made: Move, conflict: bool) {
        let mut next = std::mem::take(&mut self.now);
        self.make(made, &mut next);
        next.guessed |= conflict;
        self.now = next;
        self.picks.push((made, conflict));
    }

    /// Takes back the last pick, by playing the others again.
    pub fn undo(&mut self) -> Reply {
        if self.picks.pop().is_none() {
            return Reply::NothingToUndo;
        }
        self.now = Configuration::default();
        for (made, conflict) in std::mem::take(&mut self.picks) {
            self.play(made, conflict);
        }
        Reply::Undone
    }
}
