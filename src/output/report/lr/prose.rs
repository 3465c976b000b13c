//! States, items and actions as they stand in a sentence.

use crate::base::wording::{code, count, listed};
use crate::explain::lr::{Contest, Example, is_mid_rule_action};
use crate::grammar::{Associativity, Grammar, Id, Symbol, Terminal};
use crate::output::report::Page;
use crate::output::report::lr_words as words;
use crate::parsing::lr::{Action, Item, Rule, Settled, StateId, Table};

/// A list in a sentence names this many things, and counts the rest.
const NAMED: usize = 3;
/// An example shows this many tokens on each side of its dot.
const TOKENS_BESIDE: usize = 30;
/// A sentence quotes this many symbols from the top of a stack.
const STACK_SHOWN: usize = 12;

#[derive(Clone, Copy)]
pub struct Prose<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub first_state: usize,
}

impl<'a> Prose<'a> {
    pub fn of(page: &Page<'a>, table: &'a Table) -> Prose<'a> {
        Prose {
            grammar: page.grammar,
            table,
            first_state: page.look.first_state,
        }
    }

    pub fn number(&self, state: StateId) -> usize {
        state.index() + self.first_state
    }

    /// `ACTION[4, +]` or `GOTO[4, E]`.
    pub fn cell(&self, state: StateId, symbol: impl Into<Symbol>) -> String {
        match symbol.into() {
            Symbol::Terminal(terminal) => {
                words::cell_name(self.grammar, self.number(state), terminal)
            }
            symbol => format!(
                "GOTO[{}, {}]",
                self.number(state),
                self.grammar.name(symbol)
            ),
        }
    }

    pub fn head(&self, rule: Rule) -> &'a str {
        match self.table.augmented.written(rule) {
            Some(production) => self.grammar.name(self.grammar.head(production)),
            None => &self.table.augmented.start_name,
        }
    }

    /// `E → E + T`.
    pub fn rule(&self, rule: Rule) -> String {
        format!(
            "{} → {}",
            self.head(rule),
            self.grammar.spell(self.table.augmented.body(rule))
        )
    }

    /// `E → E • + T`.
    pub fn item(&self, item: Item) -> String {
        let augmented = &self.table.augmented;
        let rule = augmented.rule(item);
        let mut body = augmented.body(rule).to_vec();
        if augmented.ends_in_marker(rule) {
            body.push(self.grammar.end().into());
        }
        format!(
            "{} → {}",
            self.head(rule),
            self.dotted(&body, augmented.dot(item))
        )
    }

    /// An example's sentence, with a dot before the lookahead.
    pub fn sentence(&self, example: &Example) -> String {
        let mut symbols: Vec<Symbol> = example
            .derivation
            .tokens
            .iter()
            .map(|&t| t.into())
            .collect();
        if example.position == symbols.len() {
            symbols.push(self.grammar.end().into());
        }
        self.dotted(&symbols, example.position)
    }

    /// A stack, quoted. Of a long stack, it is the top that matters.
    pub fn stack(&self, symbols: &[Symbol]) -> String {
        let start = symbols.len().saturating_sub(STACK_SHOWN);
        let cut = if start > 0 { "… " } else { "" };
        format!("`{cut}{}`", self.grammar.spell(&symbols[start..]))
    }

    fn dotted(&self, symbols: &[Symbol], dot: usize) -> String {
        let (start, end) = (
            dot.saturating_sub(TOKENS_BESIDE),
            symbols.len().min(dot + TOKENS_BESIDE),
        );
        let mut words: Vec<&str> = symbols[start..end]
            .iter()
            .map(|&symbol| self.grammar.name(symbol))
            .collect();
        words.insert(dot - start, "•");
        if start > 0 {
            words.insert(0, "…");
        }
        if end < symbols.len() {
            words.push("…");
        }
        words.join(" ")
    }

    /// `s4`, `r2` or `acc`.
    pub fn short(&self, action: Action) -> String {
        words::short_action(action, self.first_state)
    }

    /// What the parser does, to follow "must".
    pub fn deed(&self, action: Action) -> String {
        match action {
            Action::Shift(_) => "shift".into(),
            Action::Accept => "accept".into(),
            Action::Reduce(rule) if self.is_mid_rule_action(rule) => {
                format!("run the mid-rule action {}", code(self.head(rule)))
            }
            Action::Reduce(rule) => format!("reduce by {}", code(self.rule(rule))),
        }
    }

    pub fn is_mid_rule_action(&self, rule: Rule) -> bool {
        is_mid_rule_action(self.grammar, &self.table.augmented, rule)
    }

    /// Why one side of a contest won, and which.
    pub fn contest(&self, contest: Contest, lookahead: Terminal) -> String {
        let (rule, lookahead) = (code(self.rule(contest.rule)), self.grammar.quote(lookahead));
        let (own, other) = (contest.of_rule.level, contest.of_lookahead.level);
        let levels = if own == other {
            format!(
                "{rule} and {lookahead} are both at level {own}, which is {}",
                code(declaration(contest))
            )
        } else {
            format!(
                "{rule} is at level {own} and {lookahead} at level {other}, and the higher wins"
            )
        };
        let outcome = match contest.winner {
            Settled::Shift => "the reduction is dropped",
            Settled::Reduce => "the shift is dropped",
            Settled::Error => "the cell is left blank, and the input is an error",
        };
        format!("{levels}, so {outcome}")
    }
}

/// An item or an example inside a sentence. It is not cut short, which could lose its dot.
pub fn whole(text: String) -> String {
    format!("`{text}`")
}

/// How the lookahead's level was declared.
pub fn declaration(contest: Contest) -> &'static str {
    match contest.of_lookahead.associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::Nonassoc => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}

/// `a, b, c and 4 more cells`, for the noun `more cell`.
pub fn some_of(all: impl ExactSizeIterator<Item = String>, noun: &str) -> String {
    let others = all.len().saturating_sub(NAMED);
    let mut named: Vec<String> = all.take(NAMED).collect();
    if others > 0 {
        named.push(count(others, noun));
    }
    listed(named, "and")
}

pub fn conflict_kind(actions: &[Action]) -> &'static str {
    match actions[0] {
        Action::Shift(_) => "shift/reduce",
        Action::Accept => "accept/reduce",
        Action::Reduce(_) => "reduce/reduce",
    }
}

/// For an LR(0) table whose accepting state also shifts.
pub fn early_accept(prose: Prose, state: StateId) -> String {
    format!(
        "State {} accepts under {} and shifts under other tokens. Some courses count that as a conflict, and would \
         call the grammar not LR(0).",
        prose.number(state),
        prose.grammar.quote(prose.grammar.end())
    )
}
