//! The LL(1) table, laid out for parsing, and the strong LL(k) parse.

use rustc_hash::FxHashMap;

use super::stack::{Choice, Machine};
use super::{Job, Parser, Record, Request, Stop};
use crate::analysis::Analysis;
use crate::analysis::lookahead::{Lookahead, SetsK};
use crate::grammar::{Id, Nonterminal, ProductionId, Terminal};
use crate::limits::{self, Budget, Limit};

pub struct Table {
    /// One more than the lookaheads, for text that is no token.
    width: usize,
    /// 0 for a blank cell; else the production's number, doubled, plus one if the cell has a conflict.
    cells: Vec<u32>,
}

impl Table {
    pub fn new(analysis: &Analysis) -> Result<Table, Limit> {
        let width = analysis.grammar.lookaheads().len() + 1;
        let size = width.saturating_mul(analysis.grammar.nonterminals().len());
        limits::PARSER_CELLS.check(size)?;
        let mut cells = vec![0; size];
        for cell in analysis.grammar.nonterminals().flat_map(|nonterminal| analysis.row(nonterminal)) {
            let taken = analysis.preferred(&cell.productions, cell.lookahead);
            cells[cell.nonterminal.index() * width + cell.lookahead.index()] =
                2 * taken.number() as u32 + u32::from(cell.productions.len() > 1);
        }
        Ok(Table { width, cells })
    }

    #[inline]
    pub fn choose(&self, nonterminal: Nonterminal, lookahead: Terminal) -> Option<Choice> {
        let cell = self.cells[nonterminal.index() * self.width + lookahead.index()];
        Some(Choice { production: ProductionId::new((cell / 2).checked_sub(1)? as usize), conflict: cell % 2 == 1 })
    }
}

/// Scans as it goes, so that memory does not grow with the input.
pub fn parse(parser: &Parser, text: &str, request: Request, steps: Budget, record: &mut Record) -> Result<(), Stop> {
    let (table, end) = (parser.table()?, parser.analysis.grammar.end());
    let mut tokens = parser.scanner.tokens(text);
    let next = || tokens.next().map_or(end, |token| token.terminal);
    let ended = Machine::new(parser.analysis, request, steps).run(
        next,
        |head, lookahead, _| table.choose(head, lookahead),
        record,
    );
    if let Some(limit) = tokens.cut_by {
        record.failures.pop();
        return Err(limit.into());
    }
    ended
}

pub fn parse_with_lookahead(job: Job, record: &mut Record) -> Result<(), Stop> {
    let k = job.request.k.unwrap_or(1);
    let cells = SetsK::new(&job.analysis.grammar, k, limits::LOOKAHEAD_WORK.budget())?.table()?;
    let table: FxHashMap<_, _> =
        cells.iter().map(|cell| ((cell.nonterminal, cell.lookahead), &cell.productions)).collect();
    let tokens = job.tokens;
    let analysis = job.analysis;
    job.run_machine(record, |head, lookahead, position| {
        let productions = table.get(&(head, Lookahead::new(tokens[position..].iter().copied(), k)))?;
        Some(Choice { production: analysis.preferred(productions, lookahead), conflict: productions.len() > 1 })
    })
}

impl Job<'_> {
    pub(super) fn run_machine(
        self,
        record: &mut Record,
        choose: impl FnMut(Nonterminal, Terminal, usize) -> Option<Choice>,
    ) -> Result<(), Stop> {
        let (mut tokens, end) = (self.tokens.iter().copied(), self.analysis.grammar.end());
        Machine::new(self.analysis, self.request, self.steps).run(|| tokens.next().unwrap_or(end), choose, record)
    }
}
