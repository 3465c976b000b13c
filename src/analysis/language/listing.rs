//! Lists a grammar's sentences, shortest first.

use super::Language;
use crate::analysis::strings::Store;
use crate::analysis::{Analysis, Shortest};
use crate::base::limits::Limit;
use crate::grammar::{Grammar, Terminal};

pub struct Sentences {
    pub sentences: Vec<Vec<Terminal>>,
    /// Whether these are all that the grammar has.
    pub complete: bool,
    /// If none was listed, though there is one: how many tokens the shortest has.
    pub shortest: Option<u64>,
    pub cut_by: Option<Limit>,
}

/// Up to `count` sentences of up to `longest` tokens. Those found before a limit is reached are kept.
pub fn sentences(analysis: &Analysis, longest: Option<usize>, count: Option<usize>) -> Sentences {
    let mut found = Sentences {
        sentences: Vec::new(),
        complete: !analysis.productive[analysis.grammar.start],
        shortest: None,
        cut_by: None,
    };
    if found.complete {
        return found;
    }
    let longest = longest.unwrap_or(usize::MAX);
    let count = count.unwrap_or(usize::MAX);
    if let Err(limit) = list(analysis, longest, count, &mut found) {
        found.cut_by = Some(limit);
    }
    if found.sentences.is_empty() {
        found.shortest = shortest_length(&analysis.grammar);
    }
    found
}

fn shortest_length(grammar: &Grammar) -> Option<u64> {
    let tokens = Shortest::new(grammar).length(&[grammar.start.into()])?;
    // A written end marker is no part of a sentence.
    Some(tokens.saturating_sub(grammar.augmented.into()))
}

fn list(
    analysis: &Analysis,
    longest: usize,
    count: usize,
    found: &mut Sentences,
) -> Result<(), Limit> {
    let grammar = &analysis.grammar;
    let limits = &grammar.limits;
    let mut store = Store::new(limits.language_work.budget());
    let mut language = Language::new(analysis, &mut store, |terminal| terminal);
    let mut entries = limits.listed_entries.budget();
    let mut memory = limits.memory_mb.byte_budget();
    for length in 0..=longest {
        let set = language.sentences(&mut store, length)?;
        for sentence in store.iter(set) {
            if found.sentences.len() == count {
                return Ok(());
            }
            limits.sentences.check(found.sentences.len() + 1)?;
            entries.spend(length)?;
            memory.spend(grammar.name_bytes(sentence.iter().copied()))?;
            found.sentences.push(sentence);
        }
        found.complete = language.is_exhausted();
        if found.complete || found.sentences.len() == count {
            break;
        }
    }
    Ok(())
}
