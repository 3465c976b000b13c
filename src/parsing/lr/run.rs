//! Puts the driver together with the scanner and the fast path, and turns its reductions into a derivation.

use super::augmented::Rule;
use super::driver::Driver;
use super::entries::{Entries, Row};
use super::fast_path::{FastPath, Trial};
use super::guard::Guard;
use super::table::Table;
use crate::grammar::{Grammar, Terminal, TerminalSet};
use crate::parsing::method::OnConflict;
use crate::parsing::postorder::to_leftmost;
use crate::parsing::record::Record;
use crate::parsing::trace::{BottomUp, BottomUpAction};
use crate::parsing::verdict::Stop;
use crate::scanner::Tokens;

/// Scans as it goes, so that memory does not grow with the input.
pub fn parse(
    grammar: &Grammar,
    table: &Table,
    entries: &Entries,
    mut tokens: Tokens,
    on_conflict: OnConflict,
    record: &mut Record<BottomUpAction>,
) -> Result<(), Stop> {
    let mut terminals = tokens.by_ref().map(|token| token.terminal);
    let ended = run(&mut Driver {
        grammar,
        table,
        entries,
        on_conflict,
        stack: vec![Row::START],
        lookahead: terminals.next().unwrap_or(grammar.end()),
        position: 0,
        tokens: terminals,
        guard: Guard::default(),
        record,
    });
    let mut reductions = std::mem::take(&mut record.derivation);
    if let Some(limit) = tokens.cut_by {
        // The input only seemed to end too soon.
        record.failures.pop();
        return Err(limit.into());
    }
    ended?;
    if record.failures.is_empty() && record.keep.derivation {
        // Accepting stands for the user's own production 0.
        if let Some(production) = table.augmented.written(Rule::START) {
            reductions.push(production);
        }
        record.derivation = to_leftmost(grammar, &reductions);
    }
    Ok(())
}

/// Each pass of the loop takes one token, with the reductions before it.
fn run(driver: &mut Driver<impl Iterator<Item = Terminal>>) -> Result<(), Stop> {
    let mut fast_path = FastPath::new(driver.entries);
    loop {
        if !driver.record.is_watching() {
            fast_path.run(driver);
        }
        // Reductions on a wrong token forget what else could have come, so that is asked first.
        let expected = expected_instead(driver, &mut fast_path);
        let mut made = driver.step()?;
        while let BottomUp::Reduce { .. } = made {
            made = driver.step()?;
        }
        if let (Some(failure), Some(expected)) = (driver.record.failures.last_mut(), expected) {
            failure.expected = expected;
        }
        if !matches!(made, BottomUp::Shift { .. }) {
            return Ok(());
        }
    }
}

/// If the lookahead is going to fail, the tokens that would not. Only a table without conflicts can know.
fn expected_instead<Tokens>(driver: &Driver<Tokens>, trials: &mut FastPath) -> Option<TerminalSet> {
    if !driver.table.conflicts.is_empty() {
        return None;
    }
    // Without a loop, each state on the stack sees each GOTO entry at most once.
    let grammar = driver.grammar;
    let most = (driver.stack.len() + driver.table.state_count())
        .saturating_mul(1 + grammar.nonterminals().len())
        .min(grammar.limits.stack.most);
    let (&top, below) = driver.stack.split_last()?;
    let mut try_token = |terminal| trials.try_token(below, top, terminal, most);
    if !matches!(try_token(driver.lookahead), Trial::Fails) {
        return None;
    }
    let mut expected = grammar.empty_set();
    for terminal in grammar.lookaheads() {
        if !matches!(try_token(terminal), Trial::Fails) {
            expected.insert(terminal);
        }
    }
    Some(expected)
}
