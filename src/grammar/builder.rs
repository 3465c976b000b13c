//! Assembles a grammar from names and productions, and puts its symbols in their order.
//!
//! A reader meets nonterminals in any order: in `S → B A`, `A → a`, `B → b` it meets B before A. The finished grammar
//! has them in the order of their rules, S, A, B, and has the end marker after its other terminals.

use std::sync::{Arc, OnceLock};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{
    ById, Declarations, Definition, Grammar, Helper, Id, Nonterminal, Production, ProductionId,
    Symbol, Terminal,
};
use crate::base::limits::Limits;
use crate::base::source::{Source, Span};

pub struct EndMarker {
    pub name: String,
    /// The terminal that ends the start symbol's productions and becomes the end marker.
    pub written: Option<Terminal>,
}

#[derive(Default)]
pub struct Builder {
    terminals: IndexSet<String, FxBuildHasher>,
    definitions: ById<Nonterminal, Definition>,
    productions: ById<ProductionId, Production>,
}

impl Builder {
    pub fn with_capacity(nonterminals: usize, productions: usize) -> Builder {
        Builder {
            terminals: IndexSet::default(),
            definitions: ById::with_capacity(nonterminals),
            productions: ById::with_capacity(productions),
        }
    }

    /// The terminal of this name, which is added if it is new.
    pub fn terminal(&mut self, name: &str) -> Terminal {
        if let Some(known) = self.find_terminal(name) {
            return known;
        }
        let (index, _) = self.terminals.insert_full(name.to_owned());
        Terminal::new(index)
    }

    pub fn find_terminal(&self, name: &str) -> Option<Terminal> {
        self.terminals.get_index_of(name).map(Terminal::new)
    }

    /// Adds a nonterminal. It must be given a production before [`Builder::finish`].
    pub fn nonterminal(
        &mut self,
        name: impl Into<String>,
        span: Span,
        helper: Option<Helper>,
    ) -> Nonterminal {
        self.definitions.push(Definition {
            name: name.into(),
            bracketed: false,
            span,
            helper,
            productions: Vec::new(),
        })
    }

    pub fn add(&mut self, production: Production) {
        let head = production.head;
        let id = self.productions.push(production);
        self.definitions[head].productions.push(id);
    }

    pub fn productions(&self) -> impl Iterator<Item = &Production> + Clone {
        self.productions.values()
    }

    /// The ids that the builder handed out do not hold in the grammar.
    pub fn finish(
        mut self,
        source: &Arc<Source>,
        limits: &Arc<Limits>,
        start: Nonterminal,
        end: EndMarker,
    ) -> Grammar {
        let new_ids = self.sort_nonterminals();
        self.bracket_clashing_names();
        if let Some(marker) = end.written {
            self.remove_marker(marker);
        }
        let marker = self.free_marker(end.name);
        Grammar {
            source: Arc::clone(source),
            terminals: self.terminals.into_iter().chain([marker]).collect(),
            definitions: self.definitions,
            productions: self.productions,
            start: new_ids[start],
            augmented: end.written.is_some(),
            declarations: Declarations::default(),
            epsilon: "ε".into(),
            course_epsilon: "ε".into(),
            typed_epsilon: None,
            limits: Arc::clone(limits),
            occurrences: OnceLock::new(),
        }
    }

    /// Puts the nonterminals in the order of their first productions, and returns each one's new id.
    fn sort_nonterminals(&mut self) -> ById<Nonterminal, Nonterminal> {
        let mut order: Vec<Nonterminal> = self.definitions.ids().collect();
        let mut new_ids: ById<Nonterminal, Nonterminal> = self.definitions.ids().collect();
        let first_production =
            |&old: &Nonterminal| self.definitions[old].productions.first().copied();
        if order.is_sorted_by_key(first_production) {
            return new_ids;
        }
        order.sort_by_key(first_production);
        let mut sorted = ById::with_capacity(order.len());
        for old in order {
            let definition = &mut self.definitions[old];
            new_ids[old] = sorted.push(Definition {
                name: std::mem::take(&mut definition.name),
                productions: std::mem::take(&mut definition.productions),
                ..*definition
            });
        }
        self.definitions = sorted;
        for production in self.productions.values_mut() {
            production.head = new_ids[production.head];
            for symbol in &mut production.body {
                if let Symbol::Nonterminal(used) = symbol {
                    *used = new_ids[*used];
                }
            }
        }
        new_ids
    }

    /// A nonterminal with the name of a terminal is shown as `<name>`.
    fn bracket_clashing_names(&mut self) {
        for definition in self.definitions.values_mut() {
            if self.terminals.contains(&definition.name) {
                definition.name = format!("<{}>", definition.name);
                definition.bracketed = true;
            }
        }
    }

    /// Takes a written end marker out of the terminals, and gives its uses the id after the last of them.
    fn remove_marker(&mut self, marker: Terminal) {
        self.terminals.shift_remove_index(marker.index());
        let end = Terminal::new(self.terminals.len());
        for production in self.productions.values_mut() {
            for symbol in &mut production.body {
                let Symbol::Terminal(terminal) = symbol else {
                    continue;
                };
                if *terminal == marker {
                    *terminal = end;
                } else if *terminal > marker {
                    *terminal = Terminal::new(terminal.index() - 1);
                }
            }
        }
    }

    /// The wanted name for the end marker, or else `⊣`, `⊣⊣` and so on: the first that no terminal has.
    fn free_marker(&self, mut name: String) -> String {
        while self.terminals.contains(&name) {
            if !name.starts_with('⊣') {
                name.clear();
            }
            name.push('⊣');
        }
        name
    }
}
