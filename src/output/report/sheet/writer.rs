//! The parts of a TOML sheet that are about top-down parsing. Each reads back as what it stands for.

use std::sync::Arc;

use super::quoting::{escaped_length, key, list, needs_escape, string};
use crate::analysis::Analysis;
use crate::base::diagnostic::Result;
use crate::base::limits::Budget;
use crate::base::source::Source;
use crate::course::solution::{self, TraceRow};
use crate::course::vocabulary::{EndMarker, Spelling, Vocabulary, Word};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, TerminalSet};
use crate::parsing::Parser;
use crate::parsing::ll::table::{self, Cell};
use crate::parsing::worked::Move;

/// A blank table with more cells than this lists only its rows.
const BLANK_CELLS: usize = 400;

/// The text doubles as it grows, and is copied on its way to the output. So each byte of it costs this many.
const MEMORY_PER_BYTE: usize = 8;

pub const BLANK: &str = "\"\"";

/// Whether the answers are filled in, and by which of the course's conventions.
#[derive(Clone, Copy)]
pub struct SheetStyle {
    pub solved: bool,
    pub epsilon_in_first: bool,
    pub top_on_right: bool,
}

pub struct Writer<'a> {
    pub analysis: &'a Analysis,
    pub grammar: &'a Grammar,
    pub vocabulary: Vocabulary<'a>,
    spelling: Spelling,
    /// Names are counted in bytes, since a trace or a table repeats them without end.
    room: &'a mut Budget,
    pub style: SheetStyle,
    /// What each heading starts with, such as `question.2.`.
    pub prefix: String,
    pub text: String,
}

impl<'a> Writer<'a> {
    pub fn new(analysis: &'a Analysis, style: SheetStyle, room: &'a mut Budget) -> Writer<'a> {
        let vocabulary = Vocabulary::new(&analysis.grammar);
        Writer {
            analysis,
            grammar: &analysis.grammar,
            spelling: Spelling::new(&vocabulary),
            vocabulary,
            room,
            style,
            prefix: String::new(),
            text: String::new(),
        }
    }

    pub fn heading(&mut self, name: &str) {
        self.line(format!("\n[{}{name}]", self.prefix));
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text.push_str(line.as_ref());
        self.text.push('\n');
    }

    pub fn answer(&self, solution: String) -> String {
        if self.style.solved {
            solution
        } else {
            BLANK.into()
        }
    }

    pub fn write_header(&mut self) -> Result<()> {
        if self.style.solved {
            self.line("# An answer key, with the productions numbered as follows.");
        } else {
            self.line(
                "# Fill in the answers between the quotes, as on paper; \"{}\" is the empty set.",
            );
            self.line("# Delete a part that was not set.");
        }
        self.write_productions()?;
        self.line("");
        Ok(())
    }

    pub fn write_productions(&mut self) -> Result<()> {
        self.line("#");
        for production in self.grammar.productions.ids() {
            let rule = self.grammar.rule(production).replace('→', "->");
            self.spend(rule.len())?;
            let rule = rule.replace(needs_escape, "?");
            self.line(format!("# {:>3}  {rule}", production.number()));
        }
        Ok(())
    }

    pub fn write_nullable(&mut self) -> Result<()> {
        let mut names = Vec::new();
        for head in self.grammar.nonterminals() {
            if self.analysis.first.nullable[head] {
                names.push(string(self.name(head)?));
            }
        }
        self.line(format!("nullable = {}", self.answer(list(names))));
        Ok(())
    }

    pub fn write_verdict(&mut self, name: &str, holds: bool) {
        if self.style.solved {
            self.line(format!("{name} = {holds}"));
        } else {
            self.line(format!("{name} = {BLANK}  # true or false"));
        }
    }

    pub fn write_derivation(&mut self, derivation: &[ProductionId]) {
        let numbers = list(
            derivation
                .iter()
                .map(|production| production.number().to_string()),
        );
        self.line(format!(
            "derivation = {}  # leftmost, by production number; [] if there is none",
            self.answer(numbers)
        ));
    }

    pub fn write_parse(&mut self, input: &Arc<Source>) -> Result<()> {
        let parser = Parser::new(self.analysis)?;
        let derivation = solution::derivation(&parser, input)?;
        self.line(format!("\ninput = {}", string(input.text.trim())));
        self.write_derivation(&derivation);
        if let Ok(rows) = solution::trace(&parser, input)? {
            self.write_trace(rows, false)?;
        }
        Ok(())
    }

    pub fn write_trace(&mut self, rows: Vec<TraceRow>, with_actions: bool) -> Result<()> {
        self.line("trace = [");
        if self.style.solved {
            for mut row in rows {
                if self.style.top_on_right {
                    row.stack.reverse();
                }
                let stack = string(&self.symbols(&row.stack)?);
                let input = string(&self.symbols(&row.input)?);
                let action = match row.next {
                    _ if !with_actions => String::new(),
                    Move::Expand(production) => format!(", {}", string(&self.rule(production)?)),
                    Move::Match(_) => ", \"match\"".into(),
                    Move::Accept => ", \"accept\"".into(),
                    Move::Error => ", \"error\"".into(),
                };
                self.line(format!("  [{stack}, {input}{action}],"));
            }
        } else {
            self.line("  # [\"stack\", \"input\"],");
        }
        self.line("]");
        Ok(())
    }

    pub fn check_sets(&self) -> Result<()> {
        let analysis = self.analysis;
        let sets = analysis.first.sets.values().chain(analysis.follow.values());
        self.grammar
            .limits
            .listed_entries
            .check(sets.map(TerminalSet::len).sum())?;
        Ok(())
    }

    pub fn write_first(&mut self) -> Result<()> {
        let analysis = self.analysis;
        self.heading("first");
        for (head, set) in analysis.first.sets.iter() {
            let mut members = self.members(set)?;
            if self.style.epsilon_in_first && analysis.first.nullable[head] {
                members.push(string(self.epsilon()));
            }
            self.write_set(head, members)?;
        }
        Ok(())
    }

    pub fn write_follow(&mut self) -> Result<()> {
        self.heading("follow");
        for (head, set) in self.analysis.follow.iter() {
            let members = self.members(set)?;
            self.write_set(head, members)?;
        }
        Ok(())
    }

    pub fn members(&mut self, set: &TerminalSet) -> Result<Vec<String>> {
        let mut members = Vec::new();
        for terminal in set.iter() {
            members.push(string(self.name(terminal)?));
        }
        Ok(members)
    }

    fn write_set(&mut self, head: Nonterminal, members: Vec<String>) -> Result<()> {
        let name = key(self.name(head)?);
        self.line(format!("{name} = {}", self.answer(list(members))));
        Ok(())
    }

    pub fn write_table(&mut self) -> Result<()> {
        let grammar = self.grammar;
        grammar
            .limits
            .listed_entries
            .check(table::entry_count(self.analysis))?;
        let cell_count = grammar
            .nonterminals()
            .len()
            .saturating_mul(grammar.lookaheads().len());
        if !self.style.solved {
            self.line(
                "\n# A cell holds a production, its body or its number; a list if it has several.",
            );
        }
        for head in grammar.nonterminals() {
            let row = key(self.name(head)?);
            self.heading(&format!("table.{row}"));
            if self.style.solved {
                for cell in table::row(self.analysis, head) {
                    let column = key(self.name(cell.lookahead)?);
                    let productions = self.cell(&cell)?;
                    self.line(format!("{column} = {productions}"));
                }
            } else if cell_count <= BLANK_CELLS {
                for lookahead in grammar.lookaheads() {
                    let column = key(self.name(lookahead)?);
                    self.line(format!("{column} = {BLANK}"));
                }
            }
        }
        Ok(())
    }

    /// Each production is written out, but one that repeats an earlier one goes by its number.
    fn cell(&mut self, cell: &Cell) -> Result<String> {
        let mut entries = Vec::new();
        for &production in &cell.productions {
            let body = self.grammar.body(production).to_vec();
            if self.vocabulary.first_production(cell.nonterminal, body) == Some(production) {
                entries.push(string(&self.rule(production)?));
            } else {
                entries.push(production.number().to_string());
            }
        }
        if entries.len() == 1 {
            Ok(entries.remove(0))
        } else {
            Ok(list(entries))
        }
    }

    fn rule(&mut self, production: ProductionId) -> Result<String> {
        let grammar = self.grammar;
        let body = self.form(grammar.body(production))?;
        Ok(format!(
            "{} -> {body}",
            self.name(grammar.head(production))?
        ))
    }

    /// ε as the output displays it, or else another spelling that is no symbol's name.
    fn epsilon(&self) -> &str {
        for spelling in [self.grammar.epsilon.as_str(), "ε", "λ", "epsilon"] {
            if self.vocabulary.word(spelling, EndMarker::Possible) == Word::Epsilon {
                return spelling;
            }
        }
        "%empty"
    }

    /// Symbols with spaces between them, or ε if there are none.
    pub fn form(&mut self, symbols: &[Symbol]) -> Result<String> {
        if symbols.is_empty() {
            Ok(self.epsilon().to_owned())
        } else {
            self.symbols(symbols)
        }
    }

    pub fn symbols(&mut self, symbols: &[Symbol]) -> Result<String> {
        let mut text = String::new();
        for &symbol in symbols {
            if !text.is_empty() {
                text.push(' ');
            }
            text += self.name(symbol)?;
        }
        Ok(text)
    }

    pub fn name(&mut self, symbol: impl Into<Symbol>) -> Result<&str> {
        let symbol = symbol.into();
        self.spend(escaped_length(self.spelling.of(symbol)))?;
        Ok(self.spelling.of(symbol))
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        Ok(self.room.spend(bytes.saturating_mul(MEMORY_PER_BYTE))?)
    }
}
