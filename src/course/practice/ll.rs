//! Practice: the LL(1) stack parser, with the student in place of the table.
//!
//! The student picks each production, and terminals match by themselves. For `S → a S | ε` and the input `a`:
//!
//! ```text
//! stack  input  pick
//! S $    a $    S → ε      wrong: a is not in FOLLOW(S)
//! S $    a $    S → a S    right, and a matches
//! S $    $      S → ε      right, and the input is accepted
//! ```
//!
//! The parser is that of Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 4.4.4.

use crate::analysis::Analysis;
use crate::course::vocabulary::Vocabulary;
use crate::explain::why::{Explainer, Why};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::ll::table;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Situation {
    /// This nonterminal is on top, and some production of it fits the lookahead.
    Choose(Nonterminal),
    Accepted,
    /// Nothing fits: the cell of `top` is blank, or `top` is another terminal.
    Stuck {
        top: Symbol,
        lookahead: Terminal,
    },
}

/// What came of one turn.
#[derive(Debug)]
pub enum Reply {
    Right {
        production: ProductionId,
        matched: Vec<Terminal>,
    },
    /// It is not a production of `top`.
    OtherHead {
        production: ProductionId,
        top: Nonterminal,
    },
    /// The lookahead does not select it.
    NotSelected(Why),
    UnknownProduction(String),
    /// The set of `head` that decides the pick.
    InFirst {
        head: Nonterminal,
        lookahead: Terminal,
    },
    InFollow {
        head: Nonterminal,
        lookahead: Terminal,
    },
    Undone(ProductionId),
    NothingToUndo,
}

impl Reply {
    /// Whether the stack has changed.
    pub fn moved(&self) -> bool {
        matches!(self, Reply::Right { .. } | Reply::Undone(_))
    }
}

pub struct Practice<'a> {
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    explainer: Explainer<'a>,
    vocabulary: Vocabulary<'a>,
    /// With the end marker.
    tokens: Vec<Terminal>,
    /// The lookahead's place among the tokens.
    position: usize,
    /// Top last. The end marker is never matched, so it is never empty.
    pub stack: Vec<Symbol>,
    pub picks: Vec<ProductionId>,
    pub wrong_picks: usize,
}

impl<'a> Practice<'a> {
    pub fn new(analysis: &'a Analysis, tokens: Vec<Terminal>) -> Practice<'a> {
        let grammar = &analysis.grammar;
        Practice {
            analysis,
            grammar,
            explainer: Explainer::new(analysis),
            vocabulary: Vocabulary::new(grammar),
            tokens,
            position: 0,
            stack: first_stack(grammar),
            picks: Vec::new(),
            wrong_picks: 0,
        }
    }

    /// The input that is left, from the lookahead on.
    pub fn rest(&self) -> &[Terminal] {
        &self.tokens[self.position..]
    }

    fn lookahead(&self) -> Terminal {
        self.tokens[self.position]
    }

    pub fn situation(&self) -> Situation {
        let top = self.stack[self.stack.len() - 1];
        let lookahead = self.lookahead();
        match top {
            Symbol::Nonterminal(head)
                if !table::cell(self.analysis, head, lookahead).is_empty() =>
            {
                Situation::Choose(head)
            }
            Symbol::Terminal(terminal) if terminal == lookahead => Situation::Accepted,
            _ => Situation::Stuck { top, lookahead },
        }
    }

    /// Takes the production that `answer` names for `top`. A wrong pick is counted, and changes nothing else.
    pub fn pick(&mut self, top: Nonterminal, answer: &str) -> Reply {
        let Some(production) = self.production_named(top, answer) else {
            return Reply::UnknownProduction(answer.to_owned());
        };
        if self.grammar.head(production) != top {
            self.wrong_picks += 1;
            return Reply::OtherHead { production, top };
        }
        let why = self.explainer.entry(production, self.lookahead());
        if !why.holds() {
            self.wrong_picks += 1;
            return Reply::NotSelected(why);
        }
        let before = self.position;
        self.apply(production);
        let matched = self.tokens[before..self.position].to_vec();
        Reply::Right {
            production,
            matched,
        }
    }

    /// A number is the production's, even where it is a body too.
    fn production_named(&self, top: Nonterminal, answer: &str) -> Option<ProductionId> {
        if let Ok(number) = answer.parse()
            && let Some(production) = self.vocabulary.numbered(number)
        {
            return Some(production);
        }
        let find = |vocabulary: &Vocabulary| vocabulary.production(answer, Some(top));
        find(&self.vocabulary).or_else(|| find(&self.vocabulary.second_reading()?))
    }

    fn apply(&mut self, production: ProductionId) {
        self.picks.push(production);
        self.stack.pop();
        self.stack
            .extend(self.grammar.body(production).iter().rev());
        while self.rest().len() > 1 && self.stack.last() == Some(&self.lookahead().into()) {
            self.stack.pop();
            self.position += 1;
        }
    }

    /// Takes back the last pick, by playing the others again.
    pub fn undo(&mut self) -> Reply {
        let Some(undone) = self.picks.pop() else {
            return Reply::NothingToUndo;
        };
        self.stack = first_stack(self.grammar);
        self.position = 0;
        for production in std::mem::take(&mut self.picks) {
            self.apply(production);
        }
        Reply::Undone(undone)
    }

    /// Which set decides the pick, without naming the production.
    pub fn hint(&self, head: Nonterminal) -> Reply {
        let lookahead = self.lookahead();
        if self.analysis.first.sets[head].contains(lookahead) {
            Reply::InFirst { head, lookahead }
        } else {
            Reply::InFollow { head, lookahead }
        }
    }
}

fn first_stack(grammar: &Grammar) -> Vec<Symbol> {
    grammar.goal().into_iter().rev().collect()
}
