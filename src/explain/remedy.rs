//! What to do about a conflict of the LL(1) table. `ll/diagnosis.rs` chooses among these.

use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Keep the grammar, and let the parser take `production` whenever it sees `lookahead`.
    Prefer {
        production: ProductionId,
        lookahead: Terminal,
    },
    /// Give a left-recursive nonterminal a production that does not begin with itself.
    AddBaseCase,
    RemoveLeftRecursion,
    DisambiguateAndRemoveLeftRecursion,
    /// Rewrite the rules so that each sentence has one tree.
    Disambiguate,
    Factor {
        prefix: Vec<Symbol>,
        stays_ambiguous: bool,
    },
    /// Replace these nonterminals, which begin the productions, by their alternatives. Then factor.
    SubstituteFronts(Vec<Nonterminal>),
    /// Replace `nonterminal` by its alternatives where `lookahead` follows it. Then factor.
    SubstituteBefore {
        nonterminal: Nonterminal,
        lookahead: Terminal,
    },
}

impl Remedy {
    /// Whether it is a rewriting that `transform::fix` can try.
    pub fn can_be_automated(&self) -> bool {
        match self {
            Remedy::Prefer { .. } | Remedy::AddBaseCase => false,
            Remedy::RemoveLeftRecursion
            | Remedy::DisambiguateAndRemoveLeftRecursion
            | Remedy::Disambiguate
            | Remedy::Factor { .. }
            | Remedy::SubstituteFronts(_)
            | Remedy::SubstituteBefore { .. } => true,
        }
    }
}
