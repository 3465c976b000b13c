//! The LL(1) table: production `A → α` goes in M[A, t] for each t of its predict set.
//!
//! The predict set is FIRST(α), with FOLLOW(A) added if α is nullable. For `S → ( S ) S | ε`, FOLLOW(S) is
//! `{ ), $ }`, so:
//!
//! ```text
//!      (            )       $
//! S    S → ( S ) S  S → ε   S → ε
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, Algorithm 4.31.

use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::{Nonterminal, ProductionId, Terminal, TerminalSet};

/// A filled cell. In a strong LL(k) table its lookahead is a string of terminals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell<Lookahead = Terminal> {
    pub nonterminal: Nonterminal,
    pub lookahead: Lookahead,
    pub productions: Vec<ProductionId>,
}

impl<Lookahead: Ord + Copy> Cell<Lookahead> {
    /// Gathers one row's entries into cells, in column order.
    pub fn gather(
        nonterminal: Nonterminal,
        mut entries: Vec<(Lookahead, ProductionId)>,
    ) -> Vec<Self> {
        entries.sort_unstable();
        let mut cells: Vec<Self> = Vec::new();
        for (lookahead, production) in entries {
            match cells.last_mut() {
                Some(cell) if cell.lookahead == lookahead => cell.productions.push(production),
                _ => cells.push(Cell {
                    nonterminal,
                    lookahead,
                    productions: vec![production],
                }),
            }
        }
        cells
    }
}

/// Named by how many of the cell's productions can start with its lookahead: two or more, one, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ConflictKind {
    FirstFirst,
    FirstFollow,
    FollowFollow,
}

impl ConflictKind {
    pub fn name(self) -> &'static str {
        match self {
            ConflictKind::FirstFirst => "first/first",
            ConflictKind::FirstFollow => "first/follow",
            ConflictKind::FollowFollow => "follow/follow",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Conflict {
    pub cell: Cell,
    pub kind: ConflictKind,
}

/// The lookaheads that select a production.
pub fn predict(analysis: &Analysis, production: ProductionId) -> TerminalSet {
    let mut set = analysis.grammar.empty_set();
    add_predict(analysis, production, &mut set);
    set
}

fn add_predict(analysis: &Analysis, production: ProductionId, set: &mut TerminalSet) {
    let grammar = &analysis.grammar;
    let is_nullable = analysis
        .first
        .add(grammar.body(production).iter().copied(), set);
    if is_nullable {
        set.add_all(&analysis.follow[grammar.head(production)]);
    }
}

/// The filled cells of one row, in column order.
pub fn row(analysis: &Analysis, nonterminal: Nonterminal) -> Vec<Cell> {
    let mut entries = Vec::new();
    for &production in analysis.grammar.alternatives(nonterminal) {
        for lookahead in predict(analysis, production).iter() {
            entries.push((lookahead, production));
        }
    }
    Cell::gather(nonterminal, entries)
}

/// The productions in M[`nonterminal`, `lookahead`].
pub fn cell(
    analysis: &Analysis,
    nonterminal: Nonterminal,
    lookahead: Terminal,
) -> Vec<ProductionId> {
    let mut productions = Vec::new();
    for &production in analysis.grammar.alternatives(nonterminal) {
        if predict(analysis, production).contains(lookahead) {
            productions.push(production);
        }
    }
    productions
}

/// Every filled cell, row by row.
pub fn cells(analysis: &Analysis) -> Result<Vec<Cell>, Limit> {
    analysis
        .grammar
        .limits
        .listed_entries
        .check(entry_count(analysis))?;
    let mut cells = Vec::new();
    for nonterminal in analysis.grammar.nonterminals() {
        cells.extend(row(analysis, nonterminal));
    }
    Ok(cells)
}

/// How many times a production stands in a cell, over the whole table.
pub fn entry_count(analysis: &Analysis) -> usize {
    analysis
        .grammar
        .productions
        .ids()
        .map(|production| predict(analysis, production).len())
        .sum()
}

/// What a parser takes at a cell: the first production that can start with the lookahead, else the first. This is
/// what binds an else to the nearest if.
pub fn preferred(
    analysis: &Analysis,
    productions: &[ProductionId],
    lookahead: Terminal,
) -> ProductionId {
    for &production in productions {
        if analysis.can_start(production, lookahead) {
            return production;
        }
    }
    productions[0]
}

/// Whether a grammar is LL(1), and the cells that say otherwise.
#[derive(Clone, Debug)]
pub struct Ll1 {
    /// Row by row.
    pub conflicts: Vec<Conflict>,
    left_recursive: bool,
}

impl Ll1 {
    /// Builds only the rows whose predict sets overlap, so a grammar without conflicts needs no table.
    pub fn check(analysis: &Analysis) -> Result<Ll1, Limit> {
        let grammar = &analysis.grammar;
        let mut conflicts = Vec::new();
        let mut budget = analysis.grammar.limits.listed_entries.budget();
        let mut taken = grammar.empty_set();
        let mut lookaheads = grammar.empty_set();
        for nonterminal in grammar.nonterminals() {
            if grammar.alternatives(nonterminal).len() == 1 {
                continue;
            }
            taken.clear();
            let mut overlap = false;
            for &production in grammar.alternatives(nonterminal) {
                lookaheads.clear();
                add_predict(analysis, production, &mut lookaheads);
                overlap |= lookaheads.meets(&taken);
                taken.add_all(&lookaheads);
            }
            if !overlap {
                continue;
            }
            for &production in grammar.alternatives(nonterminal) {
                budget.spend(predict(analysis, production).len())?;
            }
            for cell in row(analysis, nonterminal) {
                if cell.productions.len() > 1 {
                    conflicts.push(Conflict {
                        kind: kind_of(analysis, &cell),
                        cell,
                    });
                }
            }
        }
        Ok(Ll1 {
            conflicts,
            left_recursive: !analysis.left_recursion.groups.is_empty(),
        })
    }

    /// Left recursion that derives nothing fills no cell, so it is ruled out apart from the conflicts.
    pub fn holds(&self) -> bool {
        self.conflicts.is_empty() && !self.left_recursive
    }
}

fn kind_of(analysis: &Analysis, cell: &Cell) -> ConflictKind {
    let starting = cell
        .productions
        .iter()
        .filter(|&&production| analysis.can_start(production, cell.lookahead));
    match starting.count() {
        0 => ConflictKind::FollowFollow,
        1 => ConflictKind::FirstFollow,
        _ => ConflictKind::FirstFirst,
    }
}
