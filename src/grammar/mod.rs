//! A context-free grammar: typed ids, productions that know their origin, and sets of terminals.
//!
//! Symbols and productions are small numbers, which index vectors. `E → T + E | T` and `T → id` are stored as:
//!
//! ```text
//! nonterminals    terminals    productions
//! 0  E            0  +         0  E → T + E
//! 1  T            1  id        1  E → T
//!                 2  $         2  T → id
//! ```
//!
//! The end marker is the last terminal. Users see productions numbered from 1.
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.2.

pub mod action;
mod augment;
mod builder;
mod declarations;
mod display;
mod ids;
mod lists;
mod lookup;
mod precedence;
mod set;
mod tree;

use std::sync::{Arc, OnceLock};

pub use augment::primed;
pub use builder::{Builder, EndMarker};
pub use declarations::{Declarations, Fixity, Spelling, TokenRule};
pub(crate) use ids::ids;
pub use ids::{ById, Id, Nonterminal, ProductionId, Symbol, Terminal};
pub use lists::Lists;
pub use precedence::{Associativity, Levels, Precedence, Precedences};
pub use set::TerminalSet;
pub use tree::{Node, Tree};

use crate::base::limits::Limits;
use crate::base::source::{Source, Span};
use action::Action;

#[derive(Clone, Debug)]
pub struct Production {
    pub head: Nonterminal,
    pub body: Vec<Symbol>,
    /// What the user wrote for it. For the empty production of an EBNF helper, that is the whole bracket.
    pub span: Span,
    pub action: Option<Arc<Action>>,
    /// The name after `%prec`, whose level it takes. A name such as `UMINUS` need not be a terminal.
    pub prec: Option<Arc<str>>,
}

impl Production {
    /// The nonterminals of its body, in order.
    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> {
        self.body.iter().filter_map(|symbol| symbol.nonterminal())
    }
}

/// The EBNF construct that a helper nonterminal stands for. Together with the helper's productions it is the
/// construct as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Helper {
    /// `( a | b )` is `H → a | b`.
    Group,
    /// `[ a | b ]` is `H → a | b | ε`.
    Option,
    /// `{ a | b }` is `H → a H | b H | ε`.
    Repeat,
}

#[derive(Clone, Debug)]
pub struct Definition {
    /// The name as shown: `<name>` where a terminal has the same name.
    pub name: String,
    pub bracketed: bool,
    /// The head of its first rule, or a helper's bracket.
    pub span: Span,
    pub helper: Option<Helper>,
    pub productions: Vec<ProductionId>,
}

/// One place where a nonterminal stands in a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub production: ProductionId,
    pub index: usize,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub source: Arc<Source>,
    /// Names in order of first use, then the end marker.
    terminals: ById<Terminal, String>,
    pub definitions: ById<Nonterminal, Definition>,
    pub productions: ById<ProductionId, Production>,
    pub start: Nonterminal,
    /// Whether the start symbol's productions end in the end marker themselves.
    pub augmented: bool,
    pub declarations: Declarations,
    /// How output spells the empty string. Nothing is read by it, so that a format cannot change an answer.
    pub epsilon: String,
    /// The course's own word for it, which an input or an answer may use too.
    pub course_epsilon: String,
    /// How the file spelled it, which is how its author's answers will too.
    pub typed_epsilon: Option<String>,
    /// What any work on this grammar, or on one made from it, may use.
    pub limits: Arc<Limits>,
    occurrences: OnceLock<Lists<Nonterminal, Occurrence>>,
}

impl Grammar {
    pub fn nonterminals(
        &self,
    ) -> impl DoubleEndedIterator<Item = Nonterminal> + ExactSizeIterator + Clone + use<> {
        self.definitions.ids()
    }

    /// The terminals, without the end marker.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        self.terminals.ids().take(self.terminals.len() - 1)
    }

    /// The terminals and the end marker: the columns of the table.
    pub fn lookaheads(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        self.terminals.ids()
    }

    pub fn end(&self) -> Terminal {
        Terminal::new(self.terminals.len() - 1)
    }

    pub fn alternatives(&self, head: Nonterminal) -> &[ProductionId] {
        &self.definitions[head].productions
    }

    pub fn head(&self, production: ProductionId) -> Nonterminal {
        self.productions[production].head
    }

    pub fn body(&self, production: ProductionId) -> &[Symbol] {
        &self.productions[production].body
    }

    pub fn helper(&self, nonterminal: Nonterminal) -> Option<Helper> {
        self.definitions[nonterminal].helper
    }

    /// What a whole input, with its end marker, is derived from.
    pub fn goal(&self) -> Vec<Symbol> {
        if self.augmented {
            vec![self.start.into()]
        } else {
            vec![self.start.into(), self.end().into()]
        }
    }

    /// Every place where a nonterminal is used. They are all found the first time that any is asked for.
    pub fn occurrences(&self, nonterminal: Nonterminal) -> &[Occurrence] {
        let all = self.occurrences.get_or_init(|| self.find_occurrences());
        &all[nonterminal]
    }

    fn find_occurrences(&self) -> Lists<Nonterminal, Occurrence> {
        let mut all = Vec::with_capacity(self.size());
        for production in self.productions.ids() {
            for (index, &symbol) in self.body(production).iter().enumerate() {
                if let Symbol::Nonterminal(used) = symbol {
                    all.push((used, Occurrence { production, index }));
                }
            }
        }
        Lists::new(self.nonterminals().len(), &all)
    }

    pub fn before(&self, occurrence: Occurrence) -> &[Symbol] {
        &self.body(occurrence.production)[..occurrence.index]
    }

    pub fn after(&self, occurrence: Occurrence) -> &[Symbol] {
        &self.body(occurrence.production)[occurrence.index + 1..]
    }

    /// Productions plus the symbols in them: what "linear in the grammar" is measured against.
    pub fn size(&self) -> usize {
        self.productions
            .values()
            .map(|production| production.body.len() + 1)
            .sum()
    }

    pub fn per_nonterminal<T: Clone>(&self, value: T) -> ById<Nonterminal, T> {
        self.nonterminals().map(|_| value.clone()).collect()
    }

    pub fn empty_set(&self) -> TerminalSet {
        TerminalSet::new(self.terminals.len())
    }

    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.definitions[nonterminal].name,
        }
    }

    /// The bytes in the names of these terminals, which is what listing them costs.
    pub fn name_bytes(&self, terminals: impl IntoIterator<Item = Terminal>) -> usize {
        let mut bytes: usize = 0;
        for terminal in terminals {
            bytes = bytes.saturating_add(self.name(terminal).len());
        }
        bytes
    }

    /// A nonterminal's name without the brackets that tell it from a terminal.
    pub fn bare_name(&self, nonterminal: Nonterminal) -> &str {
        let definition = &self.definitions[nonterminal];
        if definition.bracketed {
            &definition.name[1..definition.name.len() - 1]
        } else {
            &definition.name
        }
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        let nonterminals = self.nonterminals().map(Symbol::from);
        nonterminals.chain(self.lookaheads().map(Symbol::from))
    }
}
