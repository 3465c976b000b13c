//! The parts of a TOML key that are about bottom-up parsing: item sets, an LR table, its trace, and a CYK triangle.

use super::quoting::{key, list, string};
use super::writer::Writer;
use crate::base::diagnostic::Result;
use crate::course::vocabulary::{Spelling, Vocabulary};
use crate::grammar::{Id, Symbol, Terminal};
use crate::output::report::lr_words::short_action;
use crate::parsing::Run;
use crate::parsing::lr::{Item, ItemSets, Table};
use crate::parsing::trace::{BottomUp, BottomUpAction, Steps};

impl Writer<'_> {
    pub fn write_lr_trace(
        &mut self,
        steps: &Steps<BottomUpAction>,
        tokens: &[Terminal],
    ) -> Result<()> {
        let tokens: Vec<Symbol> = tokens.iter().map(|&token| token.into()).collect();
        let mut room = self.grammar.limits.listed_entries.budget();
        let mut states = vec!["0".to_owned()];
        self.line("trace = [");
        for step in &steps.kept {
            let rest = &tokens[step.position..];
            room.spend(states.len() + rest.len())?;
            let (stack, rest) = (string(&states.join(" ")), string(&self.symbols(rest)?));
            self.line(format!("  [{stack}, {rest}],"));
            if let BottomUp::Reduce { production, .. } = step.action.made {
                states.truncate(states.len() - self.grammar.body(production).len());
            }
            if let BottomUp::Shift { to, .. } | BottomUp::Reduce { to, .. } = step.action.made
                && let Some(state) = to
            {
                states.push(state.to_string());
            }
        }
        self.line("]");
        Ok(())
    }

    pub fn write_items(&mut self, table: &Table) -> Result<()> {
        let mut item_sets = ItemSets::new(self.analysis, table)?;
        let mut room = self.grammar.limits.listed_entries.budget();
        self.heading("items");
        for state in table.automaton.states.ids() {
            self.line(format!("{} = [", state.index()));
            for each in item_sets.of(state)? {
                let item = string(&self.item(table, each.item)?);
                room.spend(1 + each.lookaheads.as_ref().map_or(0, |set| set.len()))?;
                match each.lookaheads {
                    Some(set) => {
                        let lookaheads = list(self.members(&set)?);
                        self.line(format!("  [{item}, {lookaheads}],"));
                    }
                    None => self.line(format!("  {item},")),
                }
            }
            self.line("]");
        }
        Ok(())
    }

    fn item(&mut self, table: &Table, item: Item) -> Result<String> {
        let (grammar, augmented) = (self.grammar, &table.augmented);
        let rule = augmented.rule(item);
        let (head, body) = match augmented.written(rule) {
            Some(production) => (
                self.name(grammar.head(production))?.to_owned(),
                grammar.body(production),
            ),
            None => (
                self.added_start(&augmented.start_name),
                augmented.body(rule),
            ),
        };
        let (before, after) = body.split_at(augmented.dot(item));
        let mut words = vec![
            head,
            "->".into(),
            self.symbols(before)?,
            "•".into(),
            self.symbols(after)?,
        ];
        words.retain(|word| !word.is_empty());
        Ok(words.join(" "))
    }

    /// The start symbol that augments the grammar may have any name, so long as it is one new word.
    fn added_start(&self, usual: &str) -> String {
        let is_word = usual
            .chars()
            .all(|c| c.is_alphanumeric() || "_-'".contains(c));
        let mut name = if is_word { usual } else { "S'" }.to_owned();
        while self.vocabulary.nonterminal(&name).is_some() {
            name.push('\'');
        }
        name
    }

    pub fn write_lr_table(&mut self, table: &Table) -> Result<()> {
        self.heading("action");
        for (id, state) in table.automaton.states.iter() {
            let mut cells = Vec::new();
            for entries in table.row(id).chunk_by(|a, b| a.0 == b.0) {
                let actions: Vec<String> = entries
                    .iter()
                    .map(|&(_, action)| short_action(action, 0))
                    .collect();
                let column = key(self.name(entries[0].0)?);
                cells.push(format!("{column} = {}", string(&actions.join("/"))));
            }
            for &(symbol, target) in &state.transitions {
                if symbol.nonterminal().is_some() {
                    cells.push(format!("{} = {}", key(self.name(symbol)?), target.index()));
                }
            }
            let row = cells.join(", ");
            self.spend(row.len())?;
            self.line(format!("{} = {{ {row} }}", id.index()));
        }
        Ok(())
    }

    pub fn write_triangle(&mut self, run: &Run) -> Result<()> {
        let Some(triangle) = &run.triangle else {
            return Ok(());
        };
        let spelling = Spelling::new(&Vocabulary::new(&triangle.cnf.grammar));
        self.heading("cyk");
        for length in 1..=triangle.size() {
            for start in 0..=triangle.size() - length {
                let entries = triangle.cell(start, length).iter();
                let names = list(entries.map(|entry| string(spelling.of(entry.head))));
                self.spend(names.len())?;
                self.line(format!("\"{start}, {length}\" = {names}"));
            }
        }
        Ok(())
    }
}
