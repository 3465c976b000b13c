//! A grammar whose sentences are another grammar's sentential forms, so that Earley's algorithm can parse those.
//!
//! Each nonterminal A gets a token `‹A›` that stands for it, and three copies. *Done* derives terminals only, *Kept* is
//! not rewritten, and *Open* may stop anywhere. For `S → A B`:
//!
//! ```text
//! Done(S) → Done(A) Done(B)       Kept(S) → ‹S›       Open(S) → ‹S›
//!
//! any form            Open(S) → Open(A) Open(B)
//! left-sentential     Open(S) → Open(A) Kept(B) | Done(A) Open(B)      B must wait until A is done
//! right-sentential    Open(S) → Open(A) Done(B) | Kept(A) Open(B)
//! ```
//!
//! The terms are those of Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.2.3.

use crate::analysis::Analysis;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{
    Builder, ById, EndMarker, Grammar, Id, Nonterminal, Production, ProductionId, Symbol, Terminal,
    Tree,
};
use crate::parsing::general::earley::Chart;

/// Which forms are wanted. `Left` and `Right` have only those that hold a nonterminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Forms {
    Any,
    Left,
    Right,
    /// What a shift-reduce parser has on its stack and in its input, on its way to accepting. These are like
    /// `Right`, with the top of the stack, which may be a terminal, in the place of the last nonterminal.
    ShiftReduce,
}

/// The first symbol that no form has at its place, and those that some form does. The end marker is the form's end.
pub struct Mistake {
    pub position: usize,
    pub expected: Vec<Symbol>,
}

#[derive(Clone, Copy)]
enum Part {
    Done,
    Kept,
    Open,
}

pub struct FormGrammar<'a> {
    grammar: &'a Grammar,
    analysis: Analysis,
    /// The user's production behind each of ours. `None` leaves a nonterminal as it is.
    origins: ById<ProductionId, Option<ProductionId>>,
}

impl<'a> FormGrammar<'a> {
    pub fn new(grammar: &'a Grammar, forms: Forms) -> Result<FormGrammar<'a>, Limit> {
        let mut rules = FormBuilder::new(grammar);
        for head in grammar.nonterminals() {
            let token = stand_in(grammar, head.into());
            rules.add(Part::Kept, head, vec![token.into()], None)?;
            rules.add(Part::Open, head, vec![token.into()], None)?;
        }
        for production in grammar.productions.ids() {
            let (head, body) = (grammar.head(production), grammar.body(production));
            let done = copies(grammar, Part::Done, body);
            rules.add(Part::Done, head, done, Some(production))?;
            rules.add_open(production, forms)?;
        }
        let end = EndMarker {
            name: "$".into(),
            written: None,
        };
        let start = copy(grammar, Part::Open, grammar.start);
        let built = rules
            .builder
            .finish(&grammar.source, &grammar.limits, start, end);
        Ok(FormGrammar {
            grammar,
            analysis: Analysis::new(built)?,
            origins: rules.origins,
        })
    }

    /// One of the form's trees, and another if there is one.
    pub fn trees(&self, form: &[Symbol]) -> Result<Result<Vec<Tree>, Mistake>, Limit> {
        let chart = self.chart(form, None)?;
        if let Some(position) = chart.stuck_at() {
            let mut expected = Vec::new();
            for token in chart.failure(position).expected.iter() {
                expected.push(self.symbol_behind(token));
            }
            return Ok(Err(Mistake { position, expected }));
        }
        let mut trees = vec![self.tree(&chart.derivation()?)?];
        if let Some(second) = chart.second_derivation()? {
            trees.push(self.tree(&second)?);
        }
        Ok(Ok(trees))
    }

    /// For `Forms::ShiftReduce`. The stack is not empty, and `rest` has no end marker.
    pub fn can_accept(&self, stack: &[Symbol], rest: &[Terminal]) -> Result<bool, Limit> {
        let mut form = stack.to_vec();
        form.extend(rest.iter().map(|&terminal| Symbol::from(terminal)));
        let chart = self.chart(&form, Some(stack.len() - 1))?;
        Ok(chart.stuck_at().is_none())
    }

    fn chart(&self, form: &[Symbol], top: Option<usize>) -> Result<Chart<'_>, Limit> {
        let (theirs, ours) = (self.grammar, &self.analysis.grammar);
        let mut tokens = Vec::new();
        for (place, &symbol) in form.iter().enumerate() {
            tokens.push(match symbol {
                Symbol::Terminal(terminal) if top != Some(place) => terminal,
                _ => stand_in(theirs, symbol),
            });
        }
        // Here the user's end marker is a terminal like any other, which the first step writes.
        if theirs.augmented && form.first() != Some(&theirs.start.into()) {
            tokens.push(theirs.end());
        }
        tokens.push(ours.end());
        Chart::new(&self.analysis, ours.goal(), &tokens)
    }

    fn tree(&self, derivation: &[ProductionId]) -> Result<Tree, Limit> {
        let steps = derivation.iter().map(|&step| self.origins[step]);
        Tree::of_form(self.grammar, steps)
    }

    fn symbol_behind(&self, token: Terminal) -> Symbol {
        let terminal_count = self.grammar.lookaheads().len();
        if token == self.analysis.grammar.end() {
            self.grammar.end().into()
        } else if token.index() < terminal_count {
            token.into()
        } else {
            Nonterminal::new(token.index() - 2 * terminal_count).into()
        }
    }
}

struct FormBuilder<'a> {
    grammar: &'a Grammar,
    builder: Builder,
    origins: ById<ProductionId, Option<ProductionId>>,
    room: Budget,
}

impl<'a> FormBuilder<'a> {
    /// The symbols are made in the order that `stand_in` and `copy` count on. Nobody sees their names.
    fn new(grammar: &'a Grammar) -> FormBuilder<'a> {
        let mut builder = Builder::default();
        for number in 0..grammar.lookaheads().len() + grammar.symbols().count() {
            builder.terminal(&number.to_string());
        }
        for _ in [Part::Done, Part::Kept, Part::Open] {
            for definition in grammar.definitions.values() {
                builder.nonterminal("", definition.span, None);
            }
        }
        FormBuilder {
            grammar,
            builder,
            origins: ById::default(),
            room: grammar.limits.grammar_symbols.budget(),
        }
    }

    fn add_open(&mut self, production: ProductionId, forms: Forms) -> Result<(), Limit> {
        let grammar = self.grammar;
        let (head, body) = (grammar.head(production), grammar.body(production));
        let (before, after) = match forms {
            Forms::Any => {
                let open = copies(grammar, Part::Open, body);
                return self.add(Part::Open, head, open, Some(production));
            }
            Forms::Left => (Part::Done, Part::Kept),
            Forms::Right | Forms::ShiftReduce => (Part::Kept, Part::Done),
        };
        for (place, &symbol) in body.iter().enumerate() {
            let open = match symbol {
                Symbol::Nonterminal(inner) => copy(grammar, Part::Open, inner).into(),
                _ if forms == Forms::ShiftReduce => stand_in(grammar, symbol).into(),
                _ => continue,
            };
            let mut variant = copies(grammar, before, &body[..place]);
            variant.push(open);
            variant.extend(copies(grammar, after, &body[place + 1..]));
            self.add(Part::Open, head, variant, Some(production))?;
        }
        Ok(())
    }

    fn add(
        &mut self,
        part: Part,
        head: Nonterminal,
        body: Vec<Symbol>,
        origin: Option<ProductionId>,
    ) -> Result<(), Limit> {
        self.room.spend(1 + body.len())?;
        self.origins.push(origin);
        self.builder.add(Production {
            head: copy(self.grammar, part, head),
            body,
            span: self.grammar.definitions[head].span,
            action: None,
            prec: None,
        });
        Ok(())
    }
}

/// `‹X›`. These tokens come after the user's own.
fn stand_in(grammar: &Grammar, symbol: Symbol) -> Terminal {
    let terminal_count = grammar.lookaheads().len();
    Terminal::new(terminal_count + symbol.column(terminal_count))
}

fn copy(grammar: &Grammar, part: Part, nonterminal: Nonterminal) -> Nonterminal {
    Nonterminal::new(part as usize * grammar.nonterminals().len() + nonterminal.index())
}

fn copies(grammar: &Grammar, part: Part, symbols: &[Symbol]) -> Vec<Symbol> {
    let mut copied = Vec::new();
    for &symbol in symbols {
        copied.push(match symbol {
            Symbol::Nonterminal(nonterminal) => copy(grammar, part, nonterminal).into(),
            Symbol::Terminal(_) => symbol,
        });
    }
    copied
}
