//! The fields of one question.

use crate::course::assignment::Ask;
use crate::course::form::{Frame, Typed};
use crate::course::mark::Mark;
use crate::course::question::{self, Question};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::output::document::{
    Block, Column, Control, Field, Matrix, MatrixCell, Phrase, Piece, Role, Shape, Table, Triangle,
};
use crate::output::report::feedback::{Detail, Feedback};
use crate::output::report::lr::table::action_and_goto;
use crate::output::report::page::number;
use crate::output::report::{Name, Page};

/// A grid has a multiple of this many rows, and always one to spare.
const ROW_STEP: usize = 4;
/// Nobody fills in more rows, or more cells, by hand.
const MOST_ROWS: usize = 200;
const MOST_CELLS: usize = 3_000;

pub struct Fields<'p, 'a> {
    pub page: &'p mut Page<'a>,
    /// The grammar that the question is about.
    pub grammar: &'p Grammar,
    pub number: usize,
}

impl Fields<'_, '_> {
    pub fn write(&mut self, ask: &Ask, frame: &Frame) {
        let rows = (frame.rows_used.min(MOST_ROWS) + 1).next_multiple_of(ROW_STEP);
        match *ask {
            Ask::Nullable => self.write_one(Question::Nullable, "nullable", Shape::Line),
            Ask::Ll1 => self.write_one(Question::Ll1, "ll1", Shape::YesOrNo),
            Ask::Class(kind) => self.write_one(Question::Class(kind), kind.name(), Shape::YesOrNo),
            Ask::Derivation => self.write_one(Question::Derivation, "derivation", Shape::Lines),
            Ask::Rightmost => self.write_one(Question::Rightmost, "rightmost", Shape::Lines),
            Ask::Rewrite(_) | Ask::Design(_) => {
                self.write_one(Question::Rewritten, "rewritten", Shape::Lines)
            }
            Ask::First => self.write_sets("first", Question::First),
            Ask::Follow => self.write_sets("follow", Question::Follow),
            Ask::Predict => self.write_predict(),
            Ask::Table(None) => self.write_ll1_table(),
            Ask::Table(Some(_)) => self.write_lr_table(&frame.goto_columns, rows),
            Ask::Items(_) => self.write_items(rows),
            Ask::Trace(_) => self.write_trace(rows),
            Ask::Cyk => self.write_triangle(frame),
        }
    }

    /// As its mark will name it.
    fn name(&self, question: &Question) -> String {
        let feedback = Feedback {
            grammar: self.grammar,
            detail: Detail::Full,
        };
        feedback.question(question, Mark::Right)
    }

    fn field(&mut self, name: String, path: &[&str], shape: Shape) -> Phrase {
        let key = Typed::key(self.number, path);
        let control = self
            .page
            .control(Control::Field(Field { key, name, shape }));
        Piece::new(Role::Strong, "").with_control(control).into()
    }

    fn symbol(&self, symbol: impl Into<Symbol>) -> Phrase {
        Name::of(self.grammar, symbol).piece().into()
    }

    fn has_room(&mut self, cells: usize) -> bool {
        if cells > MOST_CELLS {
            self.page
                .say("It is too large to fill in here. Write it in a file, and open that.");
        }
        cells <= MOST_CELLS
    }

    fn write_one(&mut self, question: Question, part: &str, shape: Shape) {
        let name = self.name(&question);
        let label = if shape == Shape::YesOrNo {
            format!("{name}: ")
        } else {
            String::new()
        };
        let field = self.field(name, &[part], shape);
        self.page
            .push(Block::Paragraph(Phrase::plain(label).and(field)));
    }

    fn write_list(&mut self, rows: Vec<Vec<Phrase>>) {
        if self.has_room(rows.len()) {
            self.page.push(Block::Table(Table::listing(
                vec![Column::left(""); 2],
                rows,
            )));
        }
    }

    fn write_sets(&mut self, part: &str, question: fn(Nonterminal) -> Question) {
        let mut rows = Vec::new();
        for head in self.grammar.nonterminals() {
            let label = Phrase::plain(part.to_uppercase() + "(")
                .and(self.symbol(head))
                .text(")");
            let path = [part, self.grammar.name(head)];
            rows.push(vec![
                label,
                self.field(self.name(&question(head)), &path, Shape::Line),
            ]);
        }
        self.write_list(rows);
    }

    fn write_predict(&mut self) {
        let mut rows = Vec::new();
        for production in self.grammar.productions.ids() {
            let label = number(production.number())
                .text(" ")
                .text(self.grammar.rule(production));
            let path = ["predict", &production.number().to_string()];
            rows.push(vec![
                label,
                self.field(
                    self.name(&Question::Predict(production)),
                    &path,
                    Shape::Line,
                ),
            ]);
        }
        self.write_list(rows);
    }

    fn write_ll1_table(&mut self) {
        let grammar = self.grammar;
        let (rows, columns) = (grammar.nonterminals().len(), grammar.lookaheads().len());
        if !self.has_room(rows.saturating_mul(columns)) {
            return;
        }
        let mut cells = Vec::new();
        for (row, head) in grammar.nonterminals().enumerate() {
            for (column, lookahead) in grammar.lookaheads().enumerate() {
                let name = self.name(&Question::Cell(head, question::Column::Terminal(lookahead)));
                let path = ["table", grammar.name(head), grammar.name(lookahead)];
                cells.push(MatrixCell::new(
                    row,
                    column,
                    self.field(name, &path, Shape::Cell),
                ));
            }
        }
        let matrix = Matrix {
            rows: grammar
                .nonterminals()
                .map(|head| self.symbol(head))
                .collect(),
            columns: grammar
                .lookaheads()
                .map(|terminal| self.symbol(terminal))
                .collect(),
            groups: Vec::new(),
            cells,
            titles: ["", "Lookahead", "Production"],
        };
        self.page.push(Block::Matrix(matrix));
    }

    fn states(&self, count: usize) -> Vec<String> {
        let first = self.page.look.first_state;
        (first..first + count)
            .map(|state| state.to_string())
            .collect()
    }

    fn write_lr_table(&mut self, heads: &[Nonterminal], rows: usize) {
        let mut symbols: Vec<Symbol> = self.grammar.lookaheads().map(Symbol::from).collect();
        let first_goto = symbols.len();
        symbols.extend(heads.iter().map(|&head| Symbol::from(head)));
        if !self.has_room(ROW_STEP * symbols.len()) {
            return;
        }
        let states = self.states(rows);
        let mut cells = Vec::new();
        for (row, state) in states.iter().enumerate() {
            for (column, &symbol) in symbols.iter().enumerate() {
                let (part, question) = match symbol {
                    Symbol::Terminal(lookahead) => (
                        "action",
                        Question::Action(state.clone(), question::Column::Terminal(lookahead)),
                    ),
                    Symbol::Nonterminal(head) => ("goto", Question::Goto(state.clone(), head)),
                };
                let path = [part, state, self.grammar.name(symbol)];
                cells.push(MatrixCell::new(
                    row,
                    column,
                    self.field(self.name(&question), &path, Shape::Cell),
                ));
            }
        }
        let matrix = Matrix {
            rows: states.into_iter().map(Phrase::plain).collect(),
            columns: symbols.iter().map(|&symbol| self.symbol(symbol)).collect(),
            groups: action_and_goto(0..first_goto, symbols.len()),
            cells,
            titles: ["State", "On", "ACTION or GOTO"],
        };
        self.page.push(Block::Matrix(matrix));
    }

    fn write_items(&mut self, count: usize) {
        let mut rows = Vec::new();
        for state in self.states(count) {
            let name = self.name(&Question::Items(state.clone()));
            let label = Phrase::of(Role::Strong, &name);
            rows.push(vec![
                label,
                self.field(name, &["items", &state], Shape::Lines),
            ]);
            rows.push(vec![Phrase::default(); 2]);
        }
        rows.pop();
        self.page.push(Block::Table(Table {
            in_parts: true,
            ..Table::listing(vec![Column::left(""); 2], rows)
        }));
    }

    fn write_trace(&mut self, count: usize) {
        let titles = ["Stack", "Input", "Action"];
        let mut rows = Vec::new();
        for row in 0..count {
            let mut cells = vec![number(row + 1)];
            for (column, title) in titles.iter().enumerate() {
                let path = ["trace", &row.to_string(), &column.to_string()];
                cells.push(self.field(format!("{title}, row {}", row + 1), &path, Shape::Line));
            }
            rows.push(cells);
        }
        let mut columns = vec![Column::right("")];
        columns.extend(titles.map(Column::left));
        self.page.push(Block::Table(Table::listing(columns, rows)));
    }

    fn write_triangle(&mut self, frame: &Frame) {
        let size = frame.tokens.len();
        if !self.has_room(size.saturating_mul(size) / 2) {
            return;
        }
        let mut rows = Vec::new();
        for length in (1..=size).rev() {
            let mut cells = Vec::new();
            for start in 0..=size - length {
                let name = self.name(&Question::Cyk { start, length });
                cells.push(self.field(name, &["cyk", &format!("{start}, {length}")], Shape::Cell));
            }
            rows.push(cells);
        }
        let tokens = frame
            .tokens
            .iter()
            .map(|&token| self.symbol(token))
            .collect();
        self.page.push(Block::Triangle(Triangle { rows, tokens }));
    }
}
