//! Typed ids. Like an index, each means something only to the grammar or the table that gave it.

use std::fmt;

use crate::grammar::{self, Id};
use crate::parsing::lr::StateId;

/// A terminal of one grammar, or its end marker.
///
/// ```
/// let grammar = firstfollow::Grammar::read("S -> a S | b")?;
/// let a: firstfollow::Terminal = grammar.terminal("a").unwrap();
/// assert_eq!(grammar.name(a), "a");
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Terminal(pub(super) grammar::Terminal);

/// A nonterminal of one grammar.
///
/// ```
/// let grammar = firstfollow::Grammar::read("S -> a S | b")?;
/// let start: firstfollow::Nonterminal = grammar.start();
/// assert_eq!(grammar.name(start), "S");
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nonterminal(pub(super) grammar::Nonterminal);

/// A symbol of either kind. There is no third kind, so a `match` on it needs no other arm.
///
/// ```
/// use firstfollow::{Grammar, Symbol};
///
/// let grammar = Grammar::read("S -> a S | b")?;
/// let body = grammar.body(grammar.production(1).unwrap());
/// assert!(matches!(body[..], [Symbol::Terminal(_), Symbol::Nonterminal(_)]));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal, or the end marker.
    Terminal(Terminal),
    /// A name that has a rule, or a helper.
    Nonterminal(Nonterminal),
}

/// A production of one grammar.
///
/// ```
/// let grammar = firstfollow::Grammar::read("S -> a S | b")?;
/// let second: firstfollow::ProductionId = grammar.production(2).unwrap();
/// assert_eq!(grammar.head(second), grammar.start());
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProductionId(pub(super) grammar::ProductionId);

/// A state of one LR table.
///
/// ```
/// use firstfollow::{Grammar, LrMethod, State};
///
/// let grammar = Grammar::read("S -> a")?;
/// let states: Vec<State> = grammar.lr_table(LrMethod::Lr0)?.states().collect();
/// assert_eq!(states.len(), 3);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(super) StateId);

impl ProductionId {
    /// From 1, in file order.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("S -> a S | b")?;
    /// assert_eq!(grammar.alternatives(grammar.start())[1].number(), 2);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn number(self) -> usize {
        self.0.number()
    }

    pub(super) fn all(productions: &[grammar::ProductionId]) -> Vec<ProductionId> {
        productions.iter().copied().map(ProductionId).collect()
    }
}

impl State {
    /// From 0, breadth first, as in the Dragon Book.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// assert_eq!(grammar.lr_table(LrMethod::Lr0)?.start().number(), 0);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn number(self) -> usize {
        self.0.index()
    }
}

impl Symbol {
    pub(super) fn of(symbol: grammar::Symbol) -> Symbol {
        match symbol {
            grammar::Symbol::Terminal(id) => Symbol::Terminal(Terminal(id)),
            grammar::Symbol::Nonterminal(id) => Symbol::Nonterminal(Nonterminal(id)),
        }
    }

    pub(super) fn inner(self) -> grammar::Symbol {
        match self {
            Symbol::Terminal(terminal) => terminal.0.into(),
            Symbol::Nonterminal(nonterminal) => nonterminal.0.into(),
        }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Symbol {
        Symbol::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Symbol {
        Symbol::Nonterminal(nonterminal)
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Nonterminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for ProductionId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ProductionId({})", self.number())
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "State({})", self.number())
    }
}
