//! LR tables: states, items, actions and conflicts.

use std::fmt;

use super::grammar::Grammar;
use super::ids::{ProductionId, State, Symbol, Terminal};
use super::message::Error;
use crate::parsing::lr::{self, ItemSets, Kind, StateId};

/// A way to build an LR table. They are ordered from the weakest to the strongest, and print as in a textbook.
///
/// ```
/// use firstfollow::LrMethod;
///
/// assert!(LrMethod::Slr < LrMethod::Lalr);
/// assert_eq!(LrMethod::Lalr.to_string(), "LALR(1)");
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum LrMethod {
    /// A finished item reduces on every lookahead.
    Lr0,
    /// It reduces on FOLLOW of its head.
    Slr,
    /// It reduces on what can follow it in that LR(0) state.
    Lalr,
    /// Canonical LR(1), whose states are split by their lookaheads.
    Lr1,
}

/// An automaton, with its ACTION and GOTO tables. Unlike a [`Grammar`], it cannot be sent to another thread.
///
/// ```
/// use firstfollow::{Grammar, LrMethod};
///
/// let grammar = Grammar::read("S -> L = R | R \n L -> * R | id \n R -> L")?;
/// assert_eq!(grammar.lr_table(LrMethod::Slr)?.conflicts().len(), 1);
/// assert_eq!(grammar.lr_table(LrMethod::Lalr)?.conflicts().len(), 0);
/// # Ok::<(), firstfollow::Error>(())
/// ```
pub struct LrTable<'g> {
    grammar: &'g Grammar,
    table: lr::Table,
}

/// An entry of ACTION.
///
/// ```
/// use firstfollow::{Action, Grammar, LrMethod};
///
/// let grammar = Grammar::read("S -> a")?;
/// let table = grammar.lr_table(LrMethod::Slr)?;
/// let done = table.goto(table.start(), grammar.start()).unwrap();
/// assert_eq!(table.actions(done, grammar.end_marker()), [Action::Accept]);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Take the lookahead, and push this state.
    Shift(State),
    /// Replace this production's body by its head.
    Reduce(ProductionId),
    /// The input is a sentence. The end marker is never shifted.
    Accept,
}

/// A production with a dot in it.
///
/// ```
/// use firstfollow::{Grammar, LrMethod};
///
/// let grammar = Grammar::read("S -> a b")?;
/// let table = grammar.lr_table(LrMethod::Lr0)?;
/// assert_eq!(table.item_sets()?[2][0].to_string(), "S → a • b");
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone)]
pub struct Item<'t> {
    table: &'t LrTable<'t>,
    item: lr::Item,
    is_kernel: bool,
    lookaheads: Option<Vec<Terminal>>,
}

/// A cell of ACTION that has several actions before precedence.
///
/// ```
/// use firstfollow::{Action, Grammar, LrMethod};
///
/// let grammar = Grammar::read("E -> E + E | id")?;
/// let conflict = &grammar.lr_table(LrMethod::Lalr)?.conflicts()[0];
/// assert_eq!((conflict.state.number(), grammar.name(conflict.lookahead)), (4, "+"));
/// assert!(matches!(conflict.actions[..], [Action::Shift(_), Action::Reduce(_)]));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LrConflict {
    /// The cell's row.
    pub state: State,
    /// The cell's column.
    pub lookahead: Terminal,
    /// A shift or accept first, and then the reductions in order.
    pub actions: Vec<Action>,
    /// `None` if precedence leaves the conflict standing.
    pub settled: Option<Settled>,
}

/// How precedence settled a conflict, by Bison's rules.
///
/// ```
/// use firstfollow::{Grammar, LrMethod, Settled};
///
/// let grammar = Grammar::read("%left +\nE -> E + E | id")?;
/// let conflicts = grammar.lr_table(LrMethod::Lalr)?.conflicts();
/// assert_eq!(conflicts[0].settled, Some(Settled::Reduce));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Settled {
    /// The lookahead binds tighter, or is `%right`.
    Shift,
    /// The production binds tighter, or the lookahead is `%left`.
    Reduce,
    /// The lookahead is `%nonassoc`, so the cell is left blank.
    Error,
}

impl LrMethod {
    pub(super) fn kind(self) -> Kind {
        match self {
            LrMethod::Lr0 => Kind::Lr0,
            LrMethod::Slr => Kind::Slr,
            LrMethod::Lalr => Kind::Lalr,
            LrMethod::Lr1 => Kind::Lr1,
        }
    }

    pub(super) fn of(kind: Kind) -> LrMethod {
        match kind {
            Kind::Lr0 => LrMethod::Lr0,
            Kind::Slr => LrMethod::Slr,
            Kind::Lalr => LrMethod::Lalr,
            Kind::Lr1 => LrMethod::Lr1,
        }
    }
}

impl Grammar {
    /// Builds an LR table. A conflict is no error; reaching a limit is.
    ///
    /// For a yacc file, see [`Options::mid_rule_actions`](crate::Options::mid_rule_actions).
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> C C \n C -> c C | d")?;
    /// assert_eq!(grammar.lr_table(LrMethod::Lalr)?.states().len(), 7);
    /// assert_eq!(grammar.lr_table(LrMethod::Lr1)?.states().len(), 10);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn lr_table(&self, method: LrMethod) -> Result<LrTable<'_>, Error> {
        let table = lr::Table::new(self.analysis(), method.kind()).map_err(Error::at_limit)?;
        Ok(LrTable {
            grammar: self,
            table,
        })
    }
}

impl LrTable<'_> {
    /// The state that a parse begins in.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// let table = grammar.lr_table(LrMethod::Slr)?;
    /// assert_eq!(table.states().next(), Some(table.start()));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn start(&self) -> State {
        State(StateId::START)
    }

    /// Every state, in the order of their numbers.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a b")?;
    /// let table = grammar.lr_table(LrMethod::Slr)?;
    /// assert!(table.states().map(|state| state.number()).eq(0..4));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + use<> {
        self.table.automaton.states.ids().map(State)
    }

    /// One cell of ACTION, after precedence. It is empty for an error, and has several actions for a conflict.
    ///
    /// ```
    /// use firstfollow::{Action, Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// let table = grammar.lr_table(LrMethod::Slr)?;
    /// let a = grammar.terminal("a").unwrap();
    /// assert!(matches!(table.actions(table.start(), a)[..], [Action::Shift(_)]));
    /// assert!(table.actions(table.start(), grammar.end_marker()).is_empty());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn actions(&self, state: State, lookahead: Terminal) -> Vec<Action> {
        let conflicts = self.table.conflicts_in(state.0);
        match conflicts.binary_search_by_key(&lookahead.0, |cell| cell.lookahead) {
            Ok(place) => self.converted(&conflicts[place].kept),
            Err(_) => self.converted(&self.table.actions(state.0, lookahead.0)),
        }
    }

    /// The automaton's transition on a symbol. For a nonterminal, that is one cell of GOTO.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// let table = grammar.lr_table(LrMethod::Slr)?;
    /// assert_eq!(table.goto(table.start(), grammar.start()).unwrap().number(), 1);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn goto(&self, state: State, symbol: impl Into<Symbol>) -> Option<State> {
        let target = self.table.automaton.goto(state.0, symbol.into().inner());
        target.map(State)
    }

    /// The conflicts, row by row, with those that precedence settles.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a | a b")?;
    /// assert_eq!(grammar.lr_table(LrMethod::Lr0)?.conflicts().len(), 1);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn conflicts(&self) -> Vec<LrConflict> {
        let mut conflicts = Vec::new();
        for cell in &self.table.conflicts {
            conflicts.push(LrConflict {
                state: State(cell.state),
                lookahead: Terminal(cell.lookahead),
                actions: self.converted(&cell.actions),
                settled: cell.settled.map(|settled| match settled {
                    lr::Settled::Shift => Settled::Shift,
                    lr::Settled::Reduce => Settled::Reduce,
                    lr::Settled::Error => Settled::Error,
                }),
            });
        }
        conflicts
    }

    /// The items of each state, by its number: the kernel first, and then the closure.
    ///
    /// A table stores only kernels, so each call works them out, up to a limit.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// let table = grammar.lr_table(LrMethod::Lr0)?;
    /// let sets = table.item_sets()?;
    /// assert!(sets[0].iter().map(|item| item.to_string()).eq(["S' → • S", "S → • a"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn item_sets(&self) -> Result<Vec<Vec<Item<'_>>>, Error> {
        let mut room = self.grammar.rules().limits.listed_entries.budget();
        let mut closures =
            ItemSets::new(self.grammar.analysis(), &self.table).map_err(Error::at_limit)?;
        let mut sets = Vec::new();
        for state in self.states() {
            let mut items = Vec::new();
            for each in closures.of(state.0).map_err(Error::at_limit)? {
                let lookaheads: Option<Vec<Terminal>> = each
                    .lookaheads
                    .map(|set| set.iter().map(Terminal).collect());
                let entries = 1 + lookaheads.as_ref().map_or(0, Vec::len);
                room.spend(entries).map_err(Error::at_limit)?;
                items.push(Item {
                    table: self,
                    item: each.item,
                    is_kernel: each.is_kernel,
                    lookaheads,
                });
            }
            sets.push(items);
        }
        Ok(sets)
    }

    fn converted(&self, actions: &[lr::Action]) -> Vec<Action> {
        let convert = |action: &lr::Action| match *action {
            lr::Action::Shift(state) => Action::Shift(State(state)),
            lr::Action::Accept => Action::Accept,
            lr::Action::Reduce(rule) => {
                let production = self.table.augmented.written(rule);
                Action::Reduce(ProductionId(
                    production.expect("production 0 is not reduced by"),
                ))
            }
        };
        actions.iter().map(convert).collect()
    }
}

impl Item<'_> {
    /// Its production, or `None` for the `S' → S` that was added to the grammar.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// let table = grammar.lr_table(LrMethod::Lr0)?;
    /// let first = &table.item_sets()?[0];
    /// assert_eq!((first[0].production(), first[1].production()), (None, grammar.production(1)));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn production(&self) -> Option<ProductionId> {
        let augmented = &self.table.table.augmented;
        let production = augmented.written(augmented.rule(self.item));
        production.map(ProductionId)
    }

    /// How many symbols stand before the dot.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a b")?;
    /// let table = grammar.lr_table(LrMethod::Lr0)?;
    /// assert_eq!(table.item_sets()?[3][0].dot(), 2);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn dot(&self) -> usize {
        self.table.table.augmented.dot(self.item)
    }

    /// Whether it is in its state's kernel, or else was added by closure.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// let table = grammar.lr_table(LrMethod::Lr0)?;
    /// assert!(table.item_sets()?[0].iter().map(|item| item.is_kernel()).eq([true, false]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn is_kernel(&self) -> bool {
        self.is_kernel
    }

    /// Its lookaheads, in an LALR(1) or LR(1) table.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// let table = grammar.lr_table(LrMethod::Lr1)?;
    /// assert_eq!(table.item_sets()?[0][1].lookaheads(), Some(&[grammar.end_marker()][..]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn lookaheads(&self) -> Option<&[Terminal]> {
        self.lookaheads.as_deref()
    }
}

impl fmt::Display for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grammar = self.table.grammar.rules();
        let augmented = &self.table.table.augmented;
        let rule = augmented.rule(self.item);
        match augmented.written(rule) {
            Some(production) => write!(f, "{} →", grammar.name(grammar.head(production)))?,
            None => write!(f, "{} →", augmented.start_name)?,
        }
        let (before, after) = augmented.body(rule).split_at(self.dot());
        for &symbol in before {
            write!(f, " {}", grammar.name(symbol))?;
        }
        f.write_str(" •")?;
        for &symbol in after {
            write!(f, " {}", grammar.name(symbol))?;
        }
        if augmented.ends_in_marker(rule) {
            write!(f, " {}", grammar.name(grammar.end()))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl fmt::Display for LrMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind().title())
    }
}

impl fmt::Debug for LrTable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LrTable")
            .field("method", &LrMethod::of(self.table.kind))
            .field("states", &self.table.state_count())
            .finish_non_exhaustive()
    }
}
