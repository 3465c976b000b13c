//! Writes each symbol so that it reads back, whatever stands next to it.
//!
//! Most go by their names. But with the terminals `x`, `y` and `"x y"`, the text `x y` is one symbol, so `x` is always
//! written `'x'`. A nonterminal named `1` is written `<1>`, so that it is not taken for a state or a production.

use super::names::Vocabulary;
use crate::grammar::{ById, Nonterminal, Symbol, Terminal};

/// The dots of an item that are not also full stops.
pub const CLEAR_DOTS: [char; 8] = ['•', '·', '∙', '⋅', '●', '◦', '‧', '・'];

/// Worked out once, since a trace repeats its symbols in every row.
pub struct Spelling {
    terminals: ById<Terminal, String>,
    nonterminals: ById<Nonterminal, String>,
}

impl Spelling {
    pub fn new(vocabulary: &Vocabulary) -> Spelling {
        let grammar = vocabulary.grammar;
        let mut spelling = Spelling {
            terminals: ById::with_capacity(grammar.lookaheads().len()),
            nonterminals: ById::with_capacity(grammar.nonterminals().len()),
        };
        for terminal in grammar.lookaheads() {
            spelling.terminals.push(spell(vocabulary, terminal.into()));
        }
        for head in grammar.nonterminals() {
            spelling.nonterminals.push(spell(vocabulary, head.into()));
        }
        spelling
    }

    pub fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(head) => &self.nonterminals[head],
        }
    }
}

fn spell(vocabulary: &Vocabulary, symbol: Symbol) -> String {
    let grammar = vocabulary.grammar;
    let reads_back = |text: &str| {
        vocabulary.names.get(text) == Some(&symbol)
            && text.trim() == text
            && !vocabulary.starts_a_name(&format!("{text} "))
    };
    let name = grammar.name(symbol);
    let is_plain = match symbol {
        Symbol::Terminal(_) => !name.contains(CLEAR_DOTS),
        Symbol::Nonterminal(_) => name.starts_with(|c: char| c.is_alphabetic() || c == '_'),
    };
    if is_plain && reads_back(name) {
        return name.to_owned();
    }
    let wrapped = match symbol {
        Symbol::Terminal(_) => vec![format!("'{name}'"), format!("\"{name}\"")],
        Symbol::Nonterminal(head) => vec![format!("<{}>", grammar.bare_name(head))],
    };
    let usable = wrapped.into_iter().find(|text| reads_back(text));
    usable.unwrap_or_else(|| name.to_owned())
}
