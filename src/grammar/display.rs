//! Symbols, productions and sets as they appear inside a message.

use super::{Grammar, ProductionId, Symbol, Terminal};
use crate::wording::{clipped, code, listed};

/// Past this many symbols a message shows `…`.
const SHOWN: usize = 60;

impl Grammar {
    /// A symbol set off from the sentence around it.
    pub fn quote(&self, symbol: impl Into<Symbol>) -> String {
        code(self.name(symbol))
    }

    /// `` `a`, `b` or `c` ``.
    pub fn quote_all(&self, symbols: impl IntoIterator<Item = impl Into<Symbol>>, conjunction: &str) -> String {
        listed(symbols.into_iter().map(|symbol| self.quote(symbol)), conjunction)
    }

    /// Symbols with spaces between them, or ε.
    pub fn spell<S: Copy + Into<Symbol>>(&self, symbols: &[S]) -> String {
        if symbols.is_empty() { self.epsilon.clone() } else { self.join(symbols.iter().copied(), " ") }
    }

    /// `A → α`.
    pub fn rule(&self, production: ProductionId) -> String {
        format!("{} → {}", self.name(self.head(production)), self.spell(self.body(production)))
    }

    /// `{ a, b }`.
    pub fn braces(&self, terminals: impl IntoIterator<Item = Terminal>) -> String {
        match self.join(terminals, ", ") {
            members if members.is_empty() => "∅".into(),
            members => format!("{{ {members} }}"),
        }
    }

    fn join(&self, symbols: impl IntoIterator<Item = impl Into<Symbol>>, separator: &str) -> String {
        let mut symbols = symbols.into_iter();
        let mut names: Vec<_> = symbols.by_ref().take(SHOWN).map(|symbol| clipped(self.name(symbol), 200)).collect();
        names.extend(symbols.next().map(|_| "…".into()));
        names.join(separator)
    }

    /// `M[A, t]`.
    pub fn cell_name(&self, row: impl Into<Symbol>, column: Terminal) -> String {
        format!("M[{}, {}]", self.name(row), self.name(column))
    }
}
