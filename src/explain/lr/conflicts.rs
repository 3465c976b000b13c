//! Gathers the evidence for an LR table's conflicts, and joins those that have one cause.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::ambiguity;
use super::examples::{Example, Sentences};
use super::origin::{Origin, Origins};
use crate::base::limits::{Budget, Limit};
use crate::explain::contexts::Contexts;
use crate::explain::evidence::Witness;
use crate::grammar::Terminal;
use crate::parsing::lr::{Action, Cell, Item, Kind, StateId, Table};

pub struct Explained {
    /// The actions in question, each with the items that call for it.
    pub actions: Vec<(Action, Vec<Item>)>,
    pub origin: Origin,
    /// One for each action that some sentence needs there.
    pub examples: Result<Vec<Example>, Limit>,
    /// Its two parses part at this cell. An error if the search was cut short.
    pub ambiguous: Result<Option<Witness>, Limit>,
}

/// Its budgets are shared, so the conflicts that matter most should be asked about first.
pub struct ConflictExplainer<'a> {
    table: &'a Table,
    origins: Origins<'a>,
    known: FxHashMap<(StateId, Terminal), Origin>,
    searches: Searches<'a>,
}

struct Searches<'a> {
    sentences: Sentences<'a>,
    ambiguity_work: Budget,
}

impl<'a> ConflictExplainer<'a> {
    pub fn new(contexts: &'a Contexts<'a>, table: &'a Table) -> ConflictExplainer<'a> {
        ConflictExplainer {
            table,
            origins: Origins::new(contexts.analysis, table),
            known: FxHashMap::default(),
            searches: Searches {
                sentences: Sentences::new(contexts, table),
                ambiguity_work: contexts.analysis.grammar.limits.lr_ambiguity_work.budget(),
            },
        }
    }

    /// The unsettled conflicts, by their places in the table's list. Those of one group are in states with one core,
    /// are between the same reductions, and go with the same method.
    pub fn groups(&mut self) -> Vec<Vec<usize>> {
        let mut groups: IndexMap<_, Vec<usize>, FxBuildHasher> = IndexMap::default();
        for (index, cell) in self.table.conflicts.iter().enumerate() {
            if !cell.is_unsettled() {
                continue;
            }
            let mut core = self.table.automaton.states[cell.state].kernel.clone();
            core.sort_unstable();
            let mut finishing = cell.actions.clone();
            finishing.retain(|action| !matches!(action, Action::Shift(_)));
            let gone_with = self.origin(cell).gone_with().map(|kind| kind.name());
            let shared = (core, finishing, cell.kept.len(), gone_with);
            groups.entry(shared).or_default().push(index);
        }
        groups.into_values().collect()
    }

    /// The weakest method that lacks every unsettled conflict.
    pub fn cure(&mut self) -> Option<Kind> {
        let mut cure = self.table.kind;
        for cell in &self.table.conflicts {
            if cell.is_unsettled() {
                cure = cure.max(self.origin(cell).gone_with()?);
            }
        }
        Some(cure)
    }

    pub fn explain(&mut self, cell: &Cell) -> Explained {
        let origin = self.origin(cell);
        let examples = self.searches.examples(cell);
        let ambiguous = match &examples {
            // Two parses that part here would be a conflict for every method.
            _ if origin.gone_with().is_some() => Ok(None),
            Ok(examples) => self.searches.search(cell, examples),
            Err(limit) => Err(*limit),
        };
        let graph = &mut self.searches.sentences.graph;
        let mut actions = Vec::new();
        for &action in &cell.actions {
            let items = graph.items_for(cell.state, cell.lookahead, action);
            actions.push((action, items));
        }
        Explained {
            actions,
            origin,
            examples,
            ambiguous,
        }
    }

    /// Only the witness, which needs no other table.
    pub fn witness(&mut self, cell: &Cell) -> Option<Witness> {
        self.searches.witness(cell)
    }

    fn origin(&mut self, cell: &Cell) -> Origin {
        let place = (cell.state, cell.lookahead);
        if let Some(origin) = self.known.get(&place) {
            return origin.clone();
        }
        let is_ambiguous = || self.searches.witness(cell).is_some();
        let origin = self.origins.of(cell, is_ambiguous);
        self.known.insert(place, origin.clone());
        origin
    }
}

impl Searches<'_> {
    fn witness(&mut self, cell: &Cell) -> Option<Witness> {
        let examples = self.examples(cell).ok()?;
        self.search(cell, &examples).ok()?
    }

    fn search(&mut self, cell: &Cell, examples: &[Example]) -> Result<Option<Witness>, Limit> {
        ambiguity::search(
            &mut self.sentences,
            cell,
            examples,
            &mut self.ambiguity_work,
        )
    }

    fn examples(&mut self, cell: &Cell) -> Result<Vec<Example>, Limit> {
        let mut examples = Vec::new();
        for &action in &cell.actions {
            examples.extend(self.sentences.example(cell.state, cell.lookahead, action)?);
        }
        Ok(examples)
    }
}
