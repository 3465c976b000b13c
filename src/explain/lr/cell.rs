//! Why one cell of ACTION or GOTO holds what it does, or nothing.
//!
//! Each entry comes from an item of the state. For a state with `E → T •` and `T → T • * F`, in an SLR(1) table:
//!
//! ```text
//! *    shift     T → T • * F has it after the dot
//! +    reduce    E → T • is finished, and + is in FOLLOW(E)
//! (    blank     no item has it after the dot, and it is not in FOLLOW(E)
//! ```
//!
//! Source of the rules: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.6.4.

use super::contest::{Contest, contests};
use super::examples::{Example, Sentences};
use crate::explain::contexts::Contexts;
use crate::explain::why::{Explainer, Why};
use crate::grammar::{Precedences, Symbol, Terminal, TerminalSet};
use crate::parsing::lr::{Action, Cell, Item, Kind, Rule, StateId, Table};

pub struct CellWhy {
    pub state: StateId,
    pub symbol: Symbol,
    /// After precedence. A GOTO entry is given as a shift.
    pub holds: Vec<Action>,
    /// Never empty.
    pub reasons: Vec<CellReason>,
}

pub enum CellReason {
    /// These items have the symbol after their dot.
    Moves(Vec<Item>, StateId),
    NoItemWaits,
    NoItemIsFinished,
    /// A finished item, and whether it is entered in this cell.
    Finished(Item, bool, Ground),
    Precedence(Contest),
}

/// What decides the columns of a finished item.
pub enum Ground {
    /// It is production 0, or ends in the end marker.
    AtTheEnd,
    /// LR(0) does not look.
    Always,
    /// Why the lookahead is in FOLLOW of the head, or is not.
    Follow(Why),
    /// The item's own lookaheads, with a sentence that shows this one if one was found.
    Lookaheads(TerminalSet, Option<Example>),
}

pub struct CellExplainer<'a> {
    table: &'a Table,
    sets: Explainer<'a>,
    sentences: Sentences<'a>,
    precedences: Precedences,
}

impl<'a> CellExplainer<'a> {
    pub fn new(contexts: &'a Contexts<'a>, table: &'a Table) -> CellExplainer<'a> {
        CellExplainer {
            table,
            sets: Explainer::new(contexts.analysis),
            sentences: Sentences::new(contexts, table),
            precedences: contexts.analysis.grammar.precedences(),
        }
    }

    /// ACTION[state, symbol] for a terminal, and GOTO[state, symbol] for a nonterminal.
    pub fn cell(&mut self, state: StateId, symbol: Symbol) -> CellWhy {
        let table = self.table;
        let mut why = CellWhy {
            state,
            symbol,
            holds: Vec::new(),
            reasons: Vec::new(),
        };
        if let Some(target) = table.automaton.goto(state, symbol) {
            let mut items = self.sentences.graph.items(state).to_vec();
            items.retain(|&item| table.augmented.next(item) == Some(symbol));
            why.holds.push(Action::Shift(target));
            why.reasons.push(CellReason::Moves(items, target));
        }
        let Symbol::Terminal(lookahead) = symbol else {
            if why.holds.is_empty() {
                why.reasons.push(CellReason::NoItemWaits);
            }
            return why;
        };

        let mut cell = Cell::new(state, lookahead, table.actions(state, lookahead));
        let is_blank = cell.actions.is_empty();
        if is_blank {
            why.reasons.push(CellReason::NoItemWaits);
            if table.reductions(state).next().is_none() {
                why.reasons.push(CellReason::NoItemIsFinished);
            }
        }
        for (rule, lookaheads) in table.reductions(state) {
            let is_entered = lookaheads.contains(lookahead);
            if is_entered || is_blank {
                let action = Action::finishing(rule);
                let item = self.sentences.graph.items_for(state, lookahead, action)[0];
                let ground = self.ground(state, rule, lookaheads, lookahead);
                let reason = CellReason::Finished(item, is_entered, ground);
                why.reasons.push(reason);
            }
        }
        if cell.actions.len() > 1 {
            for contest in contests(table, &self.precedences, &cell) {
                why.reasons.push(CellReason::Precedence(contest));
            }
            cell.settle(&table.augmented, &self.precedences);
        }
        why.holds = cell.kept;
        why
    }

    /// Each cell of the row that is filled, or was before precedence.
    pub fn row(&mut self, state: StateId) -> Vec<CellWhy> {
        let mut cells = Vec::new();
        let grammar = &self.sentences.contexts.analysis.grammar;
        for lookahead in grammar.lookaheads() {
            if !self.table.actions(state, lookahead).is_empty() {
                cells.push(self.cell(state, lookahead.into()));
            }
        }
        for head in grammar.nonterminals() {
            if self.table.automaton.goto(state, head.into()).is_some() {
                cells.push(self.cell(state, head.into()));
            }
        }
        cells
    }

    fn ground(
        &mut self,
        state: StateId,
        rule: Rule,
        lookaheads: &TerminalSet,
        lookahead: Terminal,
    ) -> Ground {
        let augmented = &self.table.augmented;
        if rule == Rule::START || augmented.ends_in_marker(rule) {
            return Ground::AtTheEnd;
        }
        match self.table.kind {
            Kind::Lr0 => Ground::Always,
            Kind::Slr => Ground::Follow(self.sets.follow(augmented.head(rule), lookahead)),
            Kind::Lalr | Kind::Lr1 => {
                let mut example = None;
                if lookaheads.contains(lookahead) {
                    // The reason stands without one, so a budget that has run out is no error.
                    let action = Action::Reduce(rule);
                    let found = self.sentences.example(state, lookahead, action);
                    example = found.unwrap_or_default();
                }
                Ground::Lookaheads(lookaheads.clone(), example)
            }
        }
    }
}
