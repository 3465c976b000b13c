//! Cells that span several columns or rows. Such a cell stands in the first place that it covers, and the rest are
//! empty.

use super::page::Cell;

pub struct Spans {
    /// The columns and rows of the cell in hand.
    next: (usize, usize),
    /// The number of the row in hand.
    row: usize,
    /// For each column, the first row that no cell from above covers.
    free_from: Vec<usize>,
    /// How many more empty cells may be added, so that a short file cannot ask for a vast grid.
    room: usize,
}

impl Spans {
    pub fn new(room: usize) -> Spans {
        Spans {
            next: (1, 1),
            row: 0,
            free_from: Vec::new(),
            room,
        }
    }

    pub fn start_grid(&mut self) {
        *self = Spans::new(self.room);
    }

    pub fn widen(&mut self, columns: usize, rows: usize) {
        let covered = columns.saturating_mul(rows);
        if 0 < covered && covered <= self.room {
            self.room -= covered;
            self.next = (columns, rows);
        }
    }

    pub fn place<'a>(&mut self, cell: Cell<'a>, row: &mut Vec<Cell<'a>>) {
        while let Some(&free_from) = self.free_from.get(row.len())
            && free_from > self.row
        {
            row.push(Cell::new());
        }
        let (columns, rows) = std::mem::replace(&mut self.next, (1, 1));
        let covered = row.len()..row.len() + columns;
        row.push(cell);
        row.resize(covered.end, Cell::new());
        if self.free_from.len() < covered.end {
            self.free_from.resize(covered.end, 0);
        }
        self.free_from[covered].fill(self.row + rows);
    }

    pub fn end_row(&mut self, had_cells: bool) {
        self.next = (1, 1);
        if had_cells {
            self.row += 1;
        }
    }
}
