//! The parse trees of a sentential form, and whether a leftmost or a rightmost derivation reaches it.
//!
//! A sentence always has both. With `E → E + T | T` and `T → id`, other forms may lack either:
//!
//! ```text
//! id + T     left-sentential only      a rightmost derivation would have rewritten T before it got to id
//! E + id     right-sentential only
//! E + T      both
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, sections 4.2.3 and 4.2.4.

use super::form_grammar::{FormGrammar, Forms, Mistake};
use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::{Symbol, Terminal, Tree};
use crate::parsing::general::earley::Chart;

pub struct Derived {
    /// One, or two where there are two or more. Those that the two claims below rest on are among them.
    pub trees: Vec<Tree>,
    pub left_sentential: bool,
    pub right_sentential: bool,
}

/// `form` has no end marker.
pub fn derive(analysis: &Analysis, form: &[Symbol]) -> Result<Result<Derived, Mistake>, Limit> {
    let grammar = &analysis.grammar;
    let terminals: Option<Vec<Terminal>> = form.iter().map(|symbol| symbol.terminal()).collect();
    if let Some(sentence) = terminals {
        return derive_sentence(analysis, sentence);
    }
    let trees_among = |forms| FormGrammar::new(grammar, forms)?.trees(form);
    let any = match trees_among(Forms::Any)? {
        Ok(trees) => trees,
        Err(mistake) => return Ok(Err(mistake)),
    };
    // On an ambiguous grammar, it may be only a third tree that a derivation from one side can reach.
    let right = trees_among(Forms::Right)?.unwrap_or_default();
    let left = trees_among(Forms::Left)?.unwrap_or_default();
    // One tree for each claim, and then any others.
    let best_first = [right.first(), left.first(), left.get(1), right.get(1)];

    let mut trees: Vec<Tree> = Vec::new();
    for tree in best_first.into_iter().flatten().chain(&any) {
        if trees.len() < 2 && !trees.iter().any(|known| are_alike(known, tree)) {
            trees.push(tree.clone());
        }
    }
    Ok(Ok(Derived {
        trees,
        left_sentential: !left.is_empty(),
        right_sentential: !right.is_empty(),
    }))
}

fn derive_sentence(
    analysis: &Analysis,
    mut tokens: Vec<Terminal>,
) -> Result<Result<Derived, Mistake>, Limit> {
    let grammar = &analysis.grammar;
    tokens.push(grammar.end());
    let chart = Chart::new(analysis, grammar.goal(), &tokens)?;
    if let Some(position) = chart.stuck_at() {
        let expected = chart.failure(position).expected;
        let expected = expected.iter().map(Symbol::from).collect();
        return Ok(Err(Mistake { position, expected }));
    }
    let mut trees = vec![Tree::new(grammar, &chart.derivation()?)?];
    if let Some(second) = chart.second_derivation()? {
        trees.push(Tree::new(grammar, &second)?);
    }
    Ok(Ok(Derived {
        trees,
        left_sentential: true,
        right_sentential: true,
    }))
}

fn are_alike(one: &Tree, other: &Tree) -> bool {
    let productions = one.nodes.iter().map(|node| node.production);
    productions.eq(other.nodes.iter().map(|node| node.production))
}
