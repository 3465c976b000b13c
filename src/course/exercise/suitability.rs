//! Whether a draft suits its kind of exercise, by the same analyses that mark the answers.

use super::compose::Draft;
use super::kind::{Kind, Size};
use crate::analysis::{Analysis, cycles, lint, reachable};
use crate::base::diagnostic::Code;
use crate::base::limits::Limit;
use crate::explain::lr::accepts_early;
use crate::grammar::Grammar;
use crate::notation::{self, Options};
use crate::parsing::ll::table::Ll1;
use crate::parsing::lr::{self, Table};
use crate::transform::{Pass, fix, is_cnf};

/// With more cells in conflict, nobody has to look for one.
const MOST_CONFLICTS: usize = 3;

/// A rewrite that adds more productions is copying rather than thinking.
const MOST_ADDED_PRODUCTIONS: usize = 4;

/// The draft's grammar, if it is fit to be set: of this size, read as it was meant, with nothing useless, and infinite.
pub fn read(draft: &Draft, kind: Kind, size: Size) -> Option<Analysis> {
    let mut bodies: Vec<&str> = Vec::new();
    for rule in &draft.rules {
        bodies.extend(&rule.bodies);
    }
    if !size.nonterminals(kind).contains(&draft.rules.len())
        || !size.productions(kind).contains(&bodies.len())
    {
        return None;
    }
    if kind != Kind::Cyk && has_idle_rule(draft, &bodies) {
        return None;
    }
    let reading = notation::read("exercise", draft.text(), &Options::default()).ok()?;
    let grammar = &reading.grammar;
    if !reading.notes.is_empty()
        || !has_bodies(grammar, &bodies)
        || grammar.terminals().len() > size.most_terminals()
    {
        return None;
    }
    let analysis = Analysis::new(reading.grammar).ok()?;
    let warnings = lint::warnings(&analysis);
    let is_clean = warnings.iter().all(|one| one.code == Code::LeftRecursion);
    // With nothing useless and no cycle A ⇒+ A, each turn of a recursion adds a token.
    let grammar = &analysis.grammar;
    let is_infinite = cycles(grammar, &analysis.first).is_empty() && is_recursive(grammar);
    (is_clean && is_infinite).then_some(analysis)
}

fn has_bodies(grammar: &Grammar, bodies: &[&str]) -> bool {
    let read = grammar.productions.values().map(|production| {
        let names: Vec<&str> = production.body.iter().map(|&s| grammar.name(s)).collect();
        names.join(" ")
    });
    read.eq(bodies.iter().map(|body| body.replace('ε', "")))
}

pub fn is_of_kind(analysis: &Analysis, kind: Kind, size: Size) -> Result<bool, Limit> {
    let ll1 = Ll1::check(analysis)?;
    let (prefix, tail) = (has_nullable_prefix(analysis), has_nullable_tail(analysis));
    Ok(match kind {
        Kind::Sets => prefix && tail && is_lalr(analysis)?,
        Kind::Ll1 => ll1.holds() && (prefix || tail),
        // It has the traps of the grammars that are LL(1), so that its looks do not tell.
        Kind::NotLl1 => (1..=MOST_CONFLICTS).contains(&ll1.conflicts.len()) && (prefix || tail),
        Kind::Rewrite => !ll1.holds() && is_lalr(analysis)? && can_be_rewritten(analysis),
        Kind::Cyk => is_cnf(&analysis.grammar),
        Kind::Lr0 => needs_method(analysis, lr::Kind::Lr0, size)?,
        Kind::Slr => needs_method(analysis, lr::Kind::Slr, size)?,
        Kind::Lalr => needs_method(analysis, lr::Kind::Lalr, size)?,
        Kind::Lr1 => needs_method(analysis, lr::Kind::Lr1, size)?,
    })
}

pub fn is_left_recursive(analysis: &Analysis) -> bool {
    let mut heads = analysis.grammar.nonterminals();
    heads.any(|head| analysis.left_recursion.includes(head))
}

/// `Value → num` only renames a token, unless another rule derives `num` too and the parser must tell them apart.
fn has_idle_rule(draft: &Draft, all_bodies: &[&str]) -> bool {
    let first_symbols = all_bodies.iter().filter_map(|body| body.split(' ').next());
    for rule in &draft.rules {
        if let [only] = rule.bodies[..]
            && !only.contains(' ')
            && !only.starts_with(char::is_uppercase)
            && first_symbols.clone().filter(|&first| first == only).count() == 1
        {
            return true;
        }
    }
    false
}

fn is_recursive(grammar: &Grammar) -> bool {
    grammar.productions.values().any(|production| {
        let mut used = production.nonterminals();
        used.any(|used| reachable(grammar, used, |_| true)[production.head])
    })
}

/// As in `A → B c` with a nullable B, where FIRST must look past B.
fn has_nullable_prefix(analysis: &Analysis) -> bool {
    let mut productions = analysis.grammar.productions.values();
    productions.any(|production| analysis.first.leading(&production.body).len() > 1)
}

/// As in `A → B C` with a nullable C, where FOLLOW(A) reaches B too.
fn has_nullable_tail(analysis: &Analysis) -> bool {
    let mut productions = analysis.grammar.productions.values();
    productions.any(|production| match production.body[..] {
        [.., before, last] => before.nonterminal().is_some() && analysis.first.is_nullable(last),
        _ => false,
    })
}

/// It shows that the grammar is unambiguous.
fn is_lalr(analysis: &Analysis) -> Result<bool, Limit> {
    Ok(Table::new(analysis, lr::Kind::Lalr)?.conflicts.is_empty())
}

/// Whether the two repairs that every course teaches are enough, and `fix` by itself agrees.
fn can_be_rewritten(analysis: &Analysis) -> bool {
    let most = analysis.grammar.productions.len() + MOST_ADDED_PRODUCTIONS;
    let succeeds = |passes: &[Pass]| {
        fix(analysis, passes).is_ok_and(|fixed| {
            fixed.ll1.holds() && fixed.analysis.grammar.productions.len() <= most
        })
    };
    succeeds(&[Pass::LeftRecursion, Pass::Factor]) && succeeds(&[])
}

fn needs_method(analysis: &Analysis, method: lr::Kind, size: Size) -> Result<bool, Limit> {
    let table = Table::new(analysis, method)?;
    // Courses disagree on whether a grammar that accepts early is LR(0).
    if !table.conflicts.is_empty()
        || !size.states(method).contains(&table.state_count())
        || accepts_early(&table).is_some()
    {
        return Ok(false);
    }
    match method.weaker() {
        Some(weaker) => Ok(!table.by(analysis, weaker)?.conflicts.is_empty()),
        None => Ok(true),
    }
}
