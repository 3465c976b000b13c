//! Chooses the sentence to derive or parse: of some random ones, that which uses the most productions.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::random::Random;
use crate::grammar::{Grammar, Symbol};

/// Enough to meet a sentence that uses most of a small grammar.
const DERIVATIONS: usize = 80;

/// A longer derivation does not fit on a page.
const MOST_STEPS: usize = 22;

pub fn choose(
    grammar: &Grammar,
    lengths: RangeInclusive<usize>,
    random: &mut Random,
) -> Option<String> {
    let (mut best, mut most_used) = (None, 0);
    for _ in 0..DERIVATIONS {
        if let Some((tokens, used)) = derive(grammar, random)
            && lengths.contains(&tokens.len())
            && used > most_used
        {
            (best, most_used) = (Some(tokens.join(" ")), used);
        }
    }
    // A sentence that leaves out half of the grammar is likely to miss its trap.
    if 2 * most_used < grammar.productions.len() {
        return None;
    }
    best
}

/// A random sentence, and how many different productions it took.
fn derive<'g>(grammar: &'g Grammar, random: &mut Random) -> Option<(Vec<&'g str>, usize)> {
    let mut stack = vec![Symbol::from(grammar.start)];
    let (mut tokens, mut steps) = (Vec::new(), Vec::new());
    while let Some(symbol) = stack.pop() {
        match symbol {
            Symbol::Terminal(terminal) => tokens.push(grammar.name(terminal)),
            Symbol::Nonterminal(_) if steps.len() == MOST_STEPS => return None,
            Symbol::Nonterminal(head) => {
                let production = *random.pick(grammar.alternatives(head));
                steps.push(production);
                stack.extend(grammar.body(production).iter().rev());
            }
        }
    }
    Some((tokens, BTreeSet::from_iter(steps).len()))
}
