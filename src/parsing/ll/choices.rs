//! The LL(1) table laid out for parsing: one array, with one production in each cell.

use super::table;
use crate::analysis::Analysis;
use crate::base::limits::Limit;
use crate::grammar::{Id, Nonterminal, ProductionId, Terminal};
use crate::parsing::trace::Choice;

/// Zero, so that the memory of a large and mostly blank table is never touched.
const BLANK: u32 = 0;
/// The bit of a cell that says that it has a conflict. The other bits hold the production's number.
const CONFLICT: u32 = 1 << 31;

pub struct Choices {
    /// One more than the lookaheads, for text that is no token.
    width: usize,
    cells: Vec<u32>,
}

impl Choices {
    pub fn new(analysis: &Analysis) -> Result<Choices, Limit> {
        let grammar = &analysis.grammar;
        let (width, height) = (grammar.lookaheads().len() + 1, grammar.nonterminals().len());
        grammar.limits.parser_cells.check_product(width, height)?;
        let mut choices = Choices {
            width,
            cells: vec![BLANK; width * height],
        };
        for head in grammar.nonterminals() {
            for cell in table::row(analysis, head) {
                let place = choices.place(head, cell.lookahead);
                let taken = table::preferred(analysis, &cell.productions, cell.lookahead);
                choices.cells[place] = taken.number() as u32;
                if cell.productions.len() > 1 {
                    choices.cells[place] |= CONFLICT;
                }
            }
        }
        Ok(choices)
    }

    pub fn size(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    fn place(&self, head: Nonterminal, lookahead: Terminal) -> usize {
        head.index() * self.width + lookahead.index()
    }

    pub fn at(&self, head: Nonterminal, lookahead: Terminal) -> Option<Choice> {
        let cell = self.cells[self.place(head, lookahead)];
        if cell == BLANK {
            return None;
        }
        let number = (cell & !CONFLICT) as usize;
        Some(Choice {
            production: ProductionId::new(number - 1),
            conflict: cell & CONFLICT != 0,
        })
    }
}
