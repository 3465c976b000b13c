//! The LL(1) table: production `A → α` goes in M[A, t] for each t of its predict set.

use super::Analysis;
use crate::grammar::{Nonterminal, ProductionId, Terminal};
use crate::limits::{self, Limit};

/// A filled cell. In a strong LL(k) table its lookahead is a string of terminals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell<Lookahead = Terminal> {
    pub nonterminal: Nonterminal,
    pub lookahead: Lookahead,
    pub productions: Vec<ProductionId>,
}

impl<Lookahead: Ord + Copy> Cell<Lookahead> {
    /// Gathers one row's entries into cells, in column order.
    pub fn gather(nonterminal: Nonterminal, mut entries: Vec<(Lookahead, ProductionId)>) -> Vec<Self> {
        entries.sort_unstable();
        let cell = |same: &[(Lookahead, ProductionId)]| Cell {
            nonterminal,
            lookahead: same[0].0,
            productions: same.iter().map(|&(_, production)| production).collect(),
        };
        entries.chunk_by(|a, b| a.0 == b.0).map(cell).collect()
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

impl Analysis {
    pub fn row(&self, nonterminal: Nonterminal) -> Vec<Cell> {
        let mut entries = Vec::new();
        for &production in self.grammar.alternatives(nonterminal) {
            entries.extend(self.predict(production).iter().map(|lookahead| (lookahead, production)));
        }
        Cell::gather(nonterminal, entries)
    }

    /// The productions in M[`nonterminal`, `lookahead`].
    pub fn cell(&self, nonterminal: Nonterminal, lookahead: Terminal) -> Vec<ProductionId> {
        let alternatives = self.grammar.alternatives(nonterminal).iter().copied();
        alternatives.filter(|&production| self.predict(production).contains(lookahead)).collect()
    }

    /// Every filled cell, row by row.
    pub fn table(&self) -> Result<Vec<Cell>, Limit> {
        limits::LISTED_ENTRIES.check(self.table_entries())?;
        Ok(self.grammar.nonterminals().flat_map(|nonterminal| self.row(nonterminal)).collect())
    }

    pub fn table_entries(&self) -> usize {
        self.grammar.productions.ids().map(|production| self.predict(production).len()).sum()
    }

    pub fn can_start(&self, production: ProductionId, lookahead: Terminal) -> bool {
        self.first.starts_with(self.grammar.body(production), lookahead)
    }

    /// What a parser takes at a cell: the first production that can start with the lookahead, else the first. This
    /// is what binds an else to the nearest if.
    pub fn preferred(&self, productions: &[ProductionId], lookahead: Terminal) -> ProductionId {
        productions.iter().copied().find(|&production| self.can_start(production, lookahead)).unwrap_or(productions[0])
    }

    /// Builds only the rows whose predict sets overlap, so a grammar without conflicts needs no table.
    pub(super) fn find_conflicts(&self) -> Result<Vec<Conflict>, Limit> {
        let mut conflicts = Vec::new();
        let mut budget = limits::LISTED_ENTRIES.budget();
        let mut taken = self.grammar.empty_set();
        for nonterminal in self.grammar.nonterminals().filter(|&head| self.grammar.alternatives(head).len() > 1) {
            taken.clear();
            let (mut overlap, mut entries) = (false, 0);
            for &production in self.grammar.alternatives(nonterminal) {
                let predict = self.predict(production);
                overlap |= predict.meets(&taken);
                entries += predict.len();
                taken.add_all(&predict);
            }
            if overlap {
                budget.spend(entries)?;
                let crowded = self.row(nonterminal).into_iter().filter(|cell| cell.productions.len() > 1);
                conflicts.extend(crowded.map(|cell| Conflict { kind: self.kind(&cell), cell }));
            }
        }
        Ok(conflicts)
    }

    fn kind(&self, cell: &Cell) -> ConflictKind {
        match cell.productions.iter().filter(|&&production| self.can_start(production, cell.lookahead)).count() {
            0 => ConflictKind::FollowFollow,
            1 => ConflictKind::FirstFollow,
            _ => ConflictKind::FirstFirst,
        }
    }
}
