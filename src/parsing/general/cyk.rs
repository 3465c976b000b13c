//! The algorithm of Cocke, Younger and Kasami, for a grammar in Chomsky normal form.
//!
//! Each stretch of the input has a cell, which holds the nonterminals that derive it. A stretch of one token `a` gets
//! each A with `A → a`. A longer one is split in two in every way, and gets each A with `A → B C` where B is in the
//! cell of the left part and C in that of the right. The input is a sentence if the start symbol is in the top cell.
//!
//! ```text
//! S → A T | A B      length 4   S
//! T → S B            length 3   ∅   T
//! A → a              length 2   ∅   S   ∅
//! B → b              length 1   A   A   B   B
//!                               a   a   b   b
//! ```
//!
//! Source: Hopcroft, Motwani and Ullman, *Introduction to Automata Theory, Languages, and Computation*, 3rd edition,
//! section 7.4.4.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::earley::Chart;
use crate::analysis::Analysis;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{ById, Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::record::Record;
use crate::parsing::trace::CykAction;
use crate::parsing::verdict::Stop;

/// The grammar that the triangle is made by: the user's own, or one with the same language.
pub struct Cnf {
    pub grammar: Grammar,
    pub is_converted: bool,
}

/// A nonterminal in a cell, with the first way in which it got there.
#[derive(Clone, Copy)]
pub struct Entry {
    pub head: Nonterminal,
    production: ProductionId,
    /// The tokens in the left part.
    split: usize,
}

pub struct Triangle {
    pub cnf: Rc<Cnf>,
    /// By length, from 1, and then by start. A cell is in the order of the nonterminals.
    rows: Vec<Vec<Vec<Entry>>>,
}

/// The productions, by what their bodies begin with.
struct Bodies<'g> {
    /// `A → a`, under the name of `a`. A converted grammar has the same names, but ids of its own.
    single: FxHashMap<&'g str, Vec<ProductionId>>,
    /// `A → B C` and its C, under B.
    pairs: ById<Nonterminal, Vec<(ProductionId, Nonterminal)>>,
}

impl Bodies<'_> {
    fn new(grammar: &Grammar) -> Bodies<'_> {
        let mut single: FxHashMap<&str, Vec<ProductionId>> = FxHashMap::default();
        let mut pairs = grammar.per_nonterminal(Vec::new());
        for (id, production) in grammar.productions.iter() {
            match production.body[..] {
                [Symbol::Terminal(a)] => single.entry(grammar.name(a)).or_default().push(id),
                [Symbol::Nonterminal(b), Symbol::Nonterminal(c)] => pairs[b].push((id, c)),
                _ => {}
            }
        }
        Bodies { single, pairs }
    }

    fn of_token(&self, name: Option<&str>) -> &[ProductionId] {
        match name.and_then(|name| self.single.get(name)) {
            Some(productions) => productions,
            None => &[],
        }
    }
}

impl Triangle {
    /// `tokens` are names of terminals, or `None` for text that is no token.
    fn new(
        cnf: &Rc<Cnf>,
        tokens: &[Option<&str>],
        record: &mut Record<CykAction>,
    ) -> Result<Triangle, Limit> {
        let (grammar, limits) = (&cnf.grammar, record.limits);
        limits.cyk_tokens.check(tokens.len())?;
        let mut work = limits.cyk_work.budget();
        let mut memory = limits.memory_mb.byte_budget();
        let bodies = Bodies::new(grammar);
        let mut triangle = Triangle {
            cnf: Rc::clone(cnf),
            rows: Vec::new(),
        };
        // The last cell that each nonterminal went into.
        let mut last_cell = grammar.per_nonterminal(None);
        for length in 1..=tokens.len() {
            let mut row = Vec::new();
            for (start, stretch) in tokens.windows(length).enumerate() {
                let mut cell = Vec::new();
                let mut add = |production, split| {
                    let head = grammar.head(production);
                    if last_cell[head] != Some((start, length)) {
                        last_cell[head] = Some((start, length));
                        cell.push(Entry {
                            head,
                            production,
                            split,
                        });
                    }
                };
                if length > 1 {
                    triangle.try_each_split(&bodies, start, length, &mut work, add)?;
                } else {
                    for &production in bodies.of_token(stretch[0]) {
                        add(production, 1);
                    }
                }
                log_cell(record, start, length, &cell);
                memory.spend(size_of::<Entry>() * cell.capacity())?;
                cell.sort_by_key(|entry| entry.head);
                row.push(cell);
            }
            triangle.rows.push(row);
        }
        Ok(triangle)
    }

    /// Calls `add` with each `A → B C` and each split at which it fits the stretch.
    fn try_each_split(
        &self,
        bodies: &Bodies,
        start: usize,
        length: usize,
        work: &mut Budget,
        mut add: impl FnMut(ProductionId, usize),
    ) -> Result<(), Limit> {
        work.spend(length)?;
        for split in 1..length {
            let left = self.cell(start, split);
            let right = self.cell(start + split, length - split);
            if right.is_empty() {
                continue;
            }
            for b in left {
                work.spend(bodies.pairs[b.head].len() + 1)?;
                for &(production, c) in &bodies.pairs[b.head] {
                    if find(right, c).is_some() {
                        add(production, split);
                    }
                }
            }
        }
        Ok(())
    }

    /// The tokens of the input.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    pub fn cell(&self, start: usize, length: usize) -> &[Entry] {
        &self.rows[length - 1][start]
    }

    /// The leftmost derivation that the entries point out, if the input is a sentence.
    fn derivation(&self) -> Option<Vec<ProductionId>> {
        let grammar = &self.cnf.grammar;
        if self.size() == 0 {
            let mut own = grammar.alternatives(grammar.start).iter();
            return Some(vec![*own.find(|&&id| grammar.body(id).is_empty())?]);
        }
        let mut derivation = Vec::new();
        let mut pending = vec![(grammar.start, 0, self.size())];
        while let Some((head, start, length)) = pending.pop() {
            let Entry {
                production, split, ..
            } = find(self.cell(start, length), head)?;
            derivation.push(production);
            if let [Symbol::Nonterminal(b), Symbol::Nonterminal(c)] = *grammar.body(production) {
                pending.push((c, start + split, length - split));
                pending.push((b, start, split));
            }
        }
        Some(derivation)
    }
}

fn log_cell(record: &mut Record<CykAction>, start: usize, length: usize, cell: &[Entry]) {
    for entry in cell {
        let action = CykAction::Add {
            length,
            production: entry.production,
            split: entry.split,
        };
        record.log(start, action);
    }
}

fn find(cell: &[Entry], head: Nonterminal) -> Option<Entry> {
    let index = cell.binary_search_by_key(&head, |entry| entry.head).ok()?;
    Some(cell[index])
}

/// The triangle gives the verdict. It cannot say where a mistake is, or how the grammar as written derives a sentence
/// if that was converted, so Earley's algorithm is asked those.
pub fn parse(
    analysis: &Analysis,
    cnf: &Rc<Cnf>,
    tokens: &[Terminal],
    record: &mut Record<CykAction>,
    triangle: &mut Option<Triangle>,
) -> Result<(), Stop> {
    let grammar = &analysis.grammar;
    let name_of: FxHashMap<Terminal, &str> =
        grammar.terminals().map(|t| (t, grammar.name(t))).collect();
    let before_end = &tokens[..tokens.len() - 1];
    let names: Vec<Option<&str>> = before_end.iter().map(|t| name_of.get(t).copied()).collect();
    let triangle = triangle.insert(Triangle::new(cnf, &names, record)?);

    let chart = || Chart::new(analysis, grammar.goal(), tokens);
    let Some(derivation) = triangle.derivation() else {
        record.log(0, CykAction::Reject);
        let chart = chart()?;
        let position = chart.stuck_at().unwrap_or(names.len());
        record.failures.push(chart.failure(position));
        return Ok(());
    };
    record.log(0, CykAction::Accept);
    if record.keep.derivation && cnf.is_converted {
        record.derivation = chart()?.derivation()?;
    } else if record.keep.derivation {
        record.derivation = derivation;
    }
    Ok(())
}
