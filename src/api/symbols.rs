//! A grammar's symbols and productions, by their ids.

use super::grammar::Grammar;
use super::ids::{Nonterminal, ProductionId, Symbol, Terminal};

/// An id belongs to the grammar that gave it. With another grammar's id, these give a wrong answer or panic, as a slice
/// does with another's index.
impl Grammar {
    /// A symbol's name. A nonterminal that shares its name with a terminal is in `<>`.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("<term list> -> a")?;
    /// assert_eq!(grammar.name(grammar.start()), "term list");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        self.rules().name(symbol.into().inner())
    }

    /// The start symbol.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> A \n A -> a")?;
    /// assert_eq!(Some(grammar.start()), grammar.nonterminal("S"));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn start(&self) -> Nonterminal {
        Nonterminal(self.rules().start)
    }

    /// The end marker.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// assert_eq!(grammar.name(grammar.end_marker()), "$");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn end_marker(&self) -> Terminal {
        Terminal(self.rules().end())
    }

    /// The terminal or end marker of this name.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// assert!(grammar.terminal("a").is_some() && grammar.terminal("S").is_none());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn terminal(&self, name: &str) -> Option<Terminal> {
        self.rules().find_terminal(name).map(Terminal)
    }

    /// The nonterminal of this name.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// assert!(grammar.nonterminal("S").is_some() && grammar.nonterminal("a").is_none());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.rules().find_nonterminal(name).map(Nonterminal)
    }

    /// The terminals, in order of first use, without the end marker.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> b S a | c")?;
    /// assert!(grammar.terminals().map(|it| grammar.name(it)).eq(["b", "a", "c"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + use<> {
        self.rules().terminals().map(Terminal)
    }

    /// The nonterminals, in the order of their rules.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> B A \n A -> a \n B -> b")?;
    /// assert!(grammar.nonterminals().map(|it| grammar.name(it)).eq(["S", "A", "B"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + use<> {
        self.rules().nonterminals().map(Nonterminal)
    }

    /// The production with this number, from 1.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a | b")?;
    /// assert!(grammar.production(2).is_some() && grammar.production(0).is_none());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn production(&self, number: usize) -> Option<ProductionId> {
        let mut productions = self.rules().productions.ids();
        productions.nth(number.checked_sub(1)?).map(ProductionId)
    }

    /// A nonterminal's productions, in file order.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a | b")?;
    /// assert_eq!(grammar.alternatives(grammar.start()).len(), 2);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn alternatives(&self, head: Nonterminal) -> Vec<ProductionId> {
        ProductionId::all(self.rules().alternatives(head.0))
    }

    /// The nonterminal on a production's left.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> A \n A -> a")?;
    /// assert_eq!(grammar.name(grammar.head(grammar.production(2).unwrap())), "A");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn head(&self, production: ProductionId) -> Nonterminal {
        Nonterminal(self.rules().head(production.0))
    }

    /// The symbols on a production's right. There are none for ε.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a S | ε")?;
    /// assert!(grammar.body(grammar.production(2).unwrap()).is_empty());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn body(&self, production: ProductionId) -> Vec<Symbol> {
        let body = self.rules().body(production.0);
        body.iter().copied().map(Symbol::of).collect()
    }
}
