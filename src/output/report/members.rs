//! Sets of terminals as lists of names. A set takes a bit for each member, but a listed one takes far more.

use super::{Name, Page, PerNonterminal, selectable};
use crate::base::limits::{Budget, Limit};
use crate::explain::why::SetKind;
use crate::grammar::{ById, Grammar, Nonterminal, TerminalSet};
use crate::output::document::Piece;

/// What a member takes besides its name's text: its entry here, and in a document its piece and a space.
const MEMBER_BYTES: usize = size_of::<Name>() + 2 * size_of::<Piece>();

pub fn list_members<'a>(
    grammar: &'a Grammar,
    set: &TerminalSet,
    memory: &mut Budget,
) -> Result<Vec<Name<'a>>, Limit> {
    memory.spend(set.len() * MEMBER_BYTES)?;
    memory.spend(grammar.name_bytes(set.iter()))?;
    Ok(Name::all(grammar, set.iter()))
}

pub fn list_sets<'a>(
    grammar: &'a Grammar,
    sets: &ById<Nonterminal, TerminalSet>,
    memory: &mut Budget,
) -> Result<PerNonterminal<'a, Vec<Name<'a>>>, Limit> {
    let mut listed = Vec::new();
    for (head, set) in sets.iter() {
        listed.push((Name::of(grammar, head), list_members(grammar, set, memory)?));
    }
    Ok(PerNonterminal(listed))
}

/// The members of one of the sets of `head`, each of which can be asked why it is there.
pub fn selectable_members(
    page: &mut Page,
    kind: SetKind,
    head: Nonterminal,
    members: &[Name],
) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for member in members {
        let terminal = member.symbol.terminal().expect("sets hold terminals");
        let why = selectable::member(page, kind, head, terminal);
        pieces.push(member.piece().with_control(why));
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::analyse;

    #[test]
    fn a_long_name_counts_each_time_that_it_is_listed() {
        let long = "a".repeat(400_000);
        let analysis = analyse(&format!("S -> A\nA -> B\nB -> {long}"));
        let grammar = &analysis.grammar;
        let limit = Limit {
            most: 1,
            ..grammar.limits.memory_mb
        };
        let list = |sets| list_sets(grammar, sets, &mut limit.byte_budget()).err();
        assert_eq!(list(&analysis.first.sets), Some(limit));
        assert_eq!(list(&analysis.follow), None);
    }
}
