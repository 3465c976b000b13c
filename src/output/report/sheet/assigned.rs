//! An assignment's sheet in TOML. Each question's answer stands under `[question.N]`.

use super::quoting::{list, needs_escape, string};
use super::writer::{BLANK, SheetStyle, Writer};
use crate::analysis::Analysis;
use crate::base::diagnostic::Result;
use crate::course::assignment::Ask;
use crate::course::solution::{self, Solution, Solved};
use crate::grammar::{Symbol, Tree};
use crate::notation;
use crate::output::report::prompts;
use crate::parsing::ll::table::{Ll1, predict};
use crate::parsing::trace::Trace;
use crate::parsing::{Parser, Run};

pub fn write_assigned(original: &Analysis, all: &Solved, style: SheetStyle) -> Result<String> {
    let mut room = original.grammar.limits.memory_mb.byte_budget();
    let mut top = Writer::new(original, style, &mut room);
    if let Some(title) = &all.title {
        top.comment(title);
    }
    if !style.solved {
        top.comment(
            "Fill in the answers between the quotes, as on paper; \"{}\" is the empty set.",
        );
    }
    if all.shows_grammar() {
        top.write_productions()?;
    }
    if !style.solved {
        top.line(format!("\nname = {BLANK}"));
    }
    let mut text = top.text;
    for (index, solution) in all.solutions.iter().enumerate() {
        let about = all.grammar_of(solution, original);
        // A blank sheet must not show the names of the model's rewrite.
        let (shown, solved) = match about {
            Some(about) if style.solved => (about, true),
            _ => (original, false),
        };
        let mut writer = Writer::new(shown, SheetStyle { solved, ..style }, &mut room);
        writer.line("");
        writer.comment(&prompts::heading(index, &solution.task, all.has_points));
        writer.comment(&prompts::prompt(&solution.task).join("\n"));
        if let Some(input) = &solution.input {
            writer.comment(&format!("Input: {}", input.text));
        }
        writer.line(format!("[question.{}]", index + 1));
        writer.prefix = format!("question.{}.", index + 1);
        if solved {
            writer.write_answer(solution)?;
        } else {
            writer.write_blank(solution)?;
        }
        text += &writer.text;
    }
    Ok(text)
}

impl Writer<'_> {
    fn comment(&mut self, text: &str) {
        for line in text.lines() {
            self.line(format!("# {}", line.replace(needs_escape, " ")));
        }
    }

    /// Where the rows are the student's to find, a comment shows their form.
    fn write_blank(&mut self, solution: &Solution) -> Result<()> {
        let is_own = solution.task.on_rewrite;
        let (heading, example) = match solution.task.ask {
            Ask::First if is_own => ("first", r#"A = "a b""#),
            Ask::Follow if is_own => ("follow", r#"A = "a b""#),
            Ask::Predict if is_own => ("predict", r#""A -> a B" = "a""#),
            Ask::Table(None) if is_own => ("table", r#"A = { a = "A -> a B", b = "A -> b" }"#),
            Ask::Items(_) => ("items", r#"0 = ["A -> . a B", "A -> . b"]"#),
            Ask::Table(Some(_)) => ("action", r#"0 = { a = "s2", b = "r1", A = 1 }"#),
            Ask::Cyk => ("cyk", r#""0, 2" = "A B"  # the 2 tokens from the first on"#),
            _ => return self.write_answer(solution),
        };
        self.heading(heading);
        self.comment(example);
        Ok(())
    }

    fn write_answer(&mut self, solution: &Solution) -> Result<()> {
        self.check_sets()?;
        let run = if self.style.solved {
            solution.run.as_ref()
        } else {
            None
        };
        match (&solution.task.ask, &solution.table, run) {
            (Ask::Nullable, ..) => self.write_nullable()?,
            (Ask::First, ..) => self.write_first()?,
            (Ask::Follow, ..) => self.write_follow()?,
            (Ask::Predict, ..) => self.write_predict()?,
            (Ask::Table(None), ..) => self.write_table()?,
            (Ask::Ll1, ..) => self.write_verdict("ll1", Ll1::check(self.analysis)?.holds()),
            (Ask::Class(kind), table, _) => {
                let holds = table
                    .as_ref()
                    .is_some_and(|table| table.conflicts.is_empty());
                self.write_verdict(kind.name(), holds);
            }
            (Ask::Items(_), Some(table), _) => self.write_items(table)?,
            (Ask::Table(Some(_)), Some(table), _) => self.write_lr_table(table)?,
            (Ask::Derivation, _, run) => {
                self.write_derivation(run.map_or(&[], |run| &run.derivation))
            }
            (Ask::Rightmost, _, Some(run)) => self.write_rightmost(run)?,
            (Ask::Rightmost, _, None) => {
                self.line(format!("rightmost = {BLANK}  # S => a B => a b"))
            }
            (Ask::Trace(_), _, Some(run)) => self.write_any_trace(solution, run)?,
            (Ask::Trace(_), _, None) => self.write_trace(Vec::new(), true)?,
            (Ask::Cyk, _, Some(run)) => self.write_triangle(run)?,
            (Ask::Rewrite(_) | Ask::Design(_), ..) => self.write_grammar()?,
            (Ask::Items(_) | Ask::Table(_) | Ask::Cyk, ..) => {}
        }
        Ok(())
    }

    fn write_grammar(&mut self) -> Result<()> {
        self.line("rewritten = \"\"\"");
        if self.style.solved {
            for line in notation::print(self.grammar).lines() {
                let quoted = string(line);
                self.spend(quoted.len())?;
                self.line(&quoted[1..quoted.len() - 1]);
            }
        }
        self.line("\"\"\"");
        Ok(())
    }

    fn write_predict(&mut self) -> Result<()> {
        self.heading("predict");
        for production in self.grammar.productions.ids() {
            let members = list(self.members(&predict(self.analysis, production))?);
            self.line(format!(
                "{} = {}",
                production.number(),
                self.answer(members)
            ));
        }
        Ok(())
    }

    fn write_rightmost(&mut self, run: &Run) -> Result<()> {
        let mut room = self.grammar.limits.listed_entries.budget();
        let mut form: Vec<Symbol> = vec![self.grammar.start.into()];
        let start = string(&self.form(&form)?);
        self.line(format!("rightmost = [\n  {start},"));
        for production in Tree::new(self.grammar, &run.derivation)?.rightmost() {
            let is_nonterminal = |symbol: &Symbol| symbol.nonterminal().is_some();
            if let Some(last) = form.iter().rposition(is_nonterminal) {
                form.splice(last..=last, self.grammar.body(production).iter().copied());
            }
            room.spend(form.len())?;
            let text = string(&self.form(&form)?);
            self.line(format!("  {text},"));
        }
        self.line("]");
        Ok(())
    }

    fn write_any_trace(&mut self, solution: &Solution, run: &Run) -> Result<()> {
        let parser = Parser::new(self.analysis)?;
        let input = solution.input.as_ref().expect("a run is of an input");
        if let Trace::BottomUp(steps) = &run.trace {
            return self.write_lr_trace(steps, &parser.terminals(&input.text)?);
        }
        let rows = solution::trace(&parser, input)?.unwrap_or_default();
        self.write_trace(rows, true)
    }
}
