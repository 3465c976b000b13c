//! Puts the driver together with a table: the LL(1) one, with panic mode and the fast path, or the strong LL(k) one.

use rustc_hash::FxHashMap;

use super::choices::Choices;
use super::driver::{Chooser, Driver};
use super::fast_path::FastPath;
use super::guard::Guard;
use super::lookahead::{Lookahead, SetsK};
use super::{recovery, table};
use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Terminal};
use crate::parsing::method::OnConflict;
use crate::parsing::record::Record;
use crate::parsing::trace::{Choice, Move, StackAction};
use crate::parsing::verdict::Stop;
use crate::scanner::{Terminals, Tokens};

/// Scans as it goes, so that memory does not grow with the input.
pub fn parse<'a>(
    analysis: &'a Analysis,
    choices: &Choices,
    mut tokens: Tokens,
    recover: bool,
    on_conflict: OnConflict,
    record: &mut Record<'a, StackAction>,
) -> Result<(), Stop> {
    let terminals = tokens.terminals();
    let mut driver = Driver::new(
        analysis,
        terminals,
        Guard::new(analysis, on_conflict),
        record,
    );
    let ended = run(&mut driver, choices, recover);
    if let Some(limit) = tokens.cut_by {
        // The input only seemed to end too soon.
        record.failures.pop();
        return Err(limit.into());
    }
    ended
}

/// As [`Driver::run`], with two additions: after a match, and at an error.
fn run(driver: &mut Driver<Terminals>, mut choices: &Choices, recover: bool) -> Result<(), Stop> {
    let mut fast_path = None;
    let mut matched_since_error = true;
    loop {
        match driver.next_move(&mut choices) {
            Move::Error(top) if recover => {
                recovery::repair(driver, top, !matched_since_error)?;
                matched_since_error = false;
            }
            // A repaired input reaches the end, but is not accepted.
            Move::Accept if !driver.record.failures.is_empty() => {
                let end = driver.analysis.grammar.end();
                driver.record.log(driver.position, Move::Error(end.into()));
                return Ok(());
            }
            last @ (Move::Accept | Move::Error(_)) => return driver.make(last),
            matched @ Move::Match(_) => {
                driver.make(matched)?;
                matched_since_error = true;
                if !driver.record.is_watching() {
                    let analysis = driver.analysis;
                    fast_path
                        .get_or_insert_with(|| FastPath::new(&analysis.grammar, choices))
                        .run(driver);
                }
            }
            next => driver.make(next)?,
        }
    }
}

impl Chooser for &Choices {
    fn choose(&mut self, head: Nonterminal, lookahead: Terminal, _: usize) -> Option<Choice> {
        self.at(head, lookahead)
    }
}

/// The filled cells of the strong LL(k) table.
pub type StrongCells = FxHashMap<(Nonterminal, Lookahead), Vec<ProductionId>>;

pub fn strong_cells(grammar: &Grammar, k: usize) -> Result<StrongCells, Limit> {
    let mut cells = FxHashMap::default();
    for cell in SetsK::new(grammar, k, grammar.limits.lookahead_work.budget())?.table()? {
        cells.insert((cell.nonterminal, cell.lookahead), cell.productions);
    }
    Ok(cells)
}

/// The strong LL(k) table, and the input that it looks ahead in.
struct StrongLl<'a> {
    analysis: &'a Analysis,
    k: usize,
    cells: &'a StrongCells,
    tokens: &'a [Terminal],
}

impl Chooser for StrongLl<'_> {
    fn choose(
        &mut self,
        head: Nonterminal,
        lookahead: Terminal,
        position: usize,
    ) -> Option<Choice> {
        let ahead = Lookahead::new(self.tokens[position..].iter().copied(), self.k);
        let productions = self.cells.get(&(head, ahead))?;
        Some(Choice {
            production: table::preferred(self.analysis, productions, lookahead),
            conflict: productions.len() > 1,
        })
    }
}

pub fn parse_with_lookahead<'a>(
    analysis: &'a Analysis,
    k: usize,
    cells: &StrongCells,
    tokens: &[Terminal],
    on_conflict: OnConflict,
    record: &mut Record<'a, StackAction>,
) -> Result<(), Stop> {
    let guard = Guard::new(analysis, on_conflict);
    let mut driver = Driver::new(analysis, tokens.iter().copied(), guard, record);
    driver.run(&mut StrongLl {
        analysis,
        k,
        cells,
        tokens,
    })
}
