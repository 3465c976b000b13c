//! What a repair did, step by step.

use std::ops::Range;
use std::rc::Rc;

use crate::grammar::{Associativity, ById, Grammar, Nonterminal, Symbol, Terminal};

/// The right side of a production. An empty one is ε.
pub type Body = Vec<Symbol>;

#[derive(Clone, Debug)]
pub struct Step {
    /// The nonterminal that the step is about.
    pub nonterminal: Nonterminal,
    pub change: Change,
    /// The rules that the step wrote, as it left them.
    pub written: Vec<WrittenRule>,
}

/// One stage on the way to a normal form.
#[derive(Clone, Debug)]
pub struct Stage {
    pub task: Task,
    /// Its place among all the steps. A stage that had nothing to do has none.
    pub steps: Range<usize>,
    /// The grammar after it, if it took a step: at most `RULES_SHOWN` rules, and one more if they go on.
    pub rules: Vec<WrittenRule>,
}

impl Stage {
    pub const RULES_SHOWN: usize = 60;
}

/// What a stage sets out to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Task {
    EndMarker,
    NewStart {
        only_if_nullable: bool,
    },
    /// Long bodies are split early, as removing ε would multiply them.
    LongBodiesFirst,
    Epsilon {
        nullable: Vec<Nonterminal>,
    },
    Unit,
    Useless,
    Terminals,
    LongBodies,
    /// No body is to begin with its own head, or with a nonterminal that is earlier in the order.
    Forward {
        order: Vec<Nonterminal>,
    },
    Backward,
    /// The bodies of the nonterminals that left recursion brought are to begin with terminals.
    Primed,
    /// What substitution has left unused goes.
    Unused,
    LaterTerminals,
}

/// The beginning of a rule. A rule can be huge and be rewritten hundreds of times, so a step does not keep it whole.
#[derive(Clone, Debug)]
pub struct WrittenRule {
    pub head: Nonterminal,
    pub bodies: Vec<Body>,
}

impl WrittenRule {
    /// A step shows this many bodies of a rule, and symbols of a body. It keeps one more, which tells that they go on.
    pub const BODIES_SHOWN: usize = 20;
    pub const SYMBOLS_SHOWN: usize = 40;

    pub fn new(head: Nonterminal, whole: &[Body]) -> WrittenRule {
        let mut bodies = Vec::new();
        for body in whole.iter().take(Self::BODIES_SHOWN + 1) {
            let kept = body.len().min(Self::SYMBOLS_SHOWN + 1);
            bodies.push(body[..kept].to_vec());
        }
        WrittenRule { head, bodies }
    }
}

/// What a step did to its nonterminal, here called A.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// A derived no sentence. It went, with the productions that used it.
    RemovedUnproductive,
    RemovedUnreachable,
    /// An earlier step left A without a production.
    RemovedEmptied,
    RemovedEpsilon,
    /// A is a new start symbol, which keeps the empty sentence in the language.
    AddedStart,
    /// A is a new start symbol, which no body uses.
    AddedUnusedStart,
    RemovedEndMarker,
    /// In A's longer bodies, nonterminals took the place of terminals.
    NamedTerminals,
    /// A's bodies were cut down to two symbols each.
    SplitBodies,
    RemovedUnits,
    /// `A → A` went.
    RemovedCycle,
    RemovedLeftRecursion,
    RemovedDuplicates,
    Factored {
        prefixes: Vec<Body>,
    },
    /// In A's bodies, the `replaced` gave way to their alternatives.
    Substituted {
        replaced: Vec<Nonterminal>,
        purpose: Purpose,
    },
    /// The new nonterminal `by` stands wherever `symbols` did. They begin with A.
    Absorbed {
        symbols: Body,
        by: Nonterminal,
    },
    /// A derived just what `into` does, and gave way to it.
    Merged {
        into: Nonterminal,
    },
    /// A was new and derived only ε, so it was left out of every body.
    LeftOut,
    /// A was ambiguous, and derived any number of `items` in a row. It became `A → item A | ε`.
    MadeList {
        items: Vec<Body>,
    },
    /// A's operators got a rule for each level of precedence.
    Layered(Layering),
}

/// What kinds of operator an ambiguous rule had, and how they were put in levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layering {
    pub infix_levels: usize,
    /// How the operators of the loosest level group, if there is one.
    pub grouping: Option<Associativity>,
    /// Whether there is a prefix or a suffix.
    pub has_unary: bool,
    /// Whether the levels were declared, rather than guessed.
    pub declared: bool,
    /// Whether a prefix operator is declared below an infix one.
    pub loose_prefix: bool,
    pub narrowed: Narrowed,
}

/// The sentences that writing out declared levels takes from the language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Narrowed {
    /// Those such as `a < b < c`, under `%nonassoc`.
    pub unchained: bool,
    /// Those such as `a < not b`, where a loose prefix has a level of its own.
    pub lifted: bool,
}

impl Narrowed {
    pub fn any(self) -> bool {
        self.unchained || self.lifted
    }
}

/// Why a nonterminal was replaced by its alternatives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// It led back to the head of the production.
    IndirectRecursion,
    /// It was nullable, and stood before a symbol that led back to the head.
    HiddenRecursion,
    /// It could begin as another alternative does.
    CommonPrefix,
    /// It could go on with a token that could also follow it.
    FollowClash,
    /// It comes before the head in the order for Greibach normal form.
    Earlier,
    /// Its bodies all begin with terminals, as the head's must.
    TerminalFirst,
}

/// The names of the symbols in the steps. No one grammar has them all, since a step can remove what another added.
#[derive(Clone, Debug)]
pub struct Names {
    pub terminals: ById<Terminal, String>,
    pub nonterminals: ById<Nonterminal, Rc<str>>,
    /// Whether a nonterminal needs `<…>` to tell it from a terminal.
    pub bracketed: ById<Nonterminal, bool>,
}

impl Names {
    pub fn in_grammar(grammar: &Grammar) -> Names {
        let mut names = Names {
            terminals: ById::default(),
            nonterminals: ById::default(),
            bracketed: ById::default(),
        };
        for terminal in grammar.terminals() {
            names.terminals.push(grammar.name(terminal).to_owned());
        }
        for (head, definition) in grammar.definitions.iter() {
            names.nonterminals.push(grammar.bare_name(head).into());
            names.bracketed.push(definition.bracketed);
        }
        names
    }

    pub fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }
}
