//! Lowers EBNF to plain productions: each bracket becomes a helper nonterminal H.
//!
//! ```text
//! ( x | y )        H → x | y
//! [ x ]   x?       H → x | ε
//! { x }   x*       H → x H | ε
//! x+               x, and then the helper for x*
//! ```
//!
//! A helper is named after its rule, so `call -> "f" [ arg { "," arg } ]` becomes:
//!
//! ```text
//! call     → f call_opt
//! call_opt → arg call_rep | ε
//! call_rep → , arg call_rep | ε
//! ```
//!
//! A repetition recurses on the right, so that a top-down parser can use it.
//!
//! Source: the brackets are those of Wirth, "What can we do about the unnecessary diversity of notation for syntactic
//! definitions?", Communications of the ACM 20(11), 1977.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::source::Span;
use crate::base::wording::clipped;
use crate::grammar::action::Action;
use crate::grammar::{Builder, Helper, Nonterminal, Production, Symbol};
use crate::notation::draft::Draft;

/// A helper's name repeats at most this many characters of its rule's name.
const LONGEST_STEM: usize = 60;

/// A production that has no head yet.
pub struct Alternative {
    pub body: Vec<Symbol>,
    pub span: Span,
    pub action: Option<Arc<Action>>,
    pub prec: Option<Arc<str>>,
}

impl Alternative {
    pub fn new(body: Vec<Symbol>, span: Span) -> Alternative {
        Alternative {
            body,
            span,
            action: None,
            prec: None,
        }
    }

    fn with_head(self, head: Nonterminal) -> Production {
        Production {
            head,
            body: self.body,
            span: self.span,
            action: self.action,
            prec: self.prec,
        }
    }
}

/// One piece of a body, with its place.
pub enum Factor {
    Symbol(Symbol, Span),
    /// `( x | y )`. It has no helper yet, for it may need none: `( x | y )*` takes one helper, not two.
    Group(Vec<Alternative>, Span),
}

impl Factor {
    pub fn span(&self) -> Span {
        match self {
            Factor::Symbol(_, span) | Factor::Group(_, span) => *span,
        }
    }

    /// The same factor, written at `span`.
    pub fn at(self, span: Span) -> Factor {
        match self {
            Factor::Symbol(symbol, _) => Factor::Symbol(symbol, span),
            Factor::Group(alternatives, _) => Factor::Group(alternatives, span),
        }
    }

    fn sequence(symbols: Vec<Symbol>, span: Span) -> Factor {
        Factor::Group(vec![Alternative::new(symbols, span)], span)
    }

    /// The symbols of a group that offers no choice and has no action, such as `( a b )`.
    fn as_sequence(&self) -> Option<&[Symbol]> {
        match self {
            Factor::Group(only, _) if only.len() == 1 && only[0].action.is_none() => {
                Some(&only[0].body)
            }
            _ => None,
        }
    }

    fn into_alternatives(self) -> Vec<Alternative> {
        match self {
            Factor::Symbol(symbol, span) => vec![Alternative::new(vec![symbol], span)],
            Factor::Group(alternatives, _) => alternatives,
        }
    }
}

/// Adds rules to a grammar, each followed by its helpers.
pub struct Lowering<'d> {
    pub builder: Builder,
    draft: &'d Draft<'d>,
    /// The head of the rule in hand.
    rule_name: &'d str,
    /// The productions of that rule's helpers, each with the offset where its bracket opens.
    pending: Vec<(usize, Production)>,
    /// How many names have been tried for each stem, such as `call_opt`.
    names_tried: FxHashMap<String, usize>,
}

impl<'d> Lowering<'d> {
    pub fn new(builder: Builder, draft: &'d Draft<'d>) -> Lowering<'d> {
        Lowering {
            builder,
            draft,
            rule_name: "",
            pending: Vec::new(),
            names_tried: FxHashMap::default(),
        }
    }

    /// `[ x ]` is `H → x | ε`.
    pub fn option(&mut self, factor: Factor) -> Factor {
        let span = factor.span();
        let helper = self.new_helper(Helper::Option, span);
        for alternative in factor.into_alternatives() {
            if !alternative.body.is_empty() {
                self.add(helper, span, alternative);
            }
        }
        self.add(helper, span, Alternative::new(Vec::new(), span));
        Factor::Symbol(helper.into(), span)
    }

    /// `{ x }` is `H → x H | ε`.
    pub fn repetition(&mut self, factor: Factor) -> Factor {
        let span = factor.span();
        let helper = self.new_helper(Helper::Repeat, span);
        for mut alternative in factor.into_alternatives() {
            // An empty alternative would give the cycle `H → H`.
            if !alternative.body.is_empty() {
                alternative.body.push(helper.into());
                self.add(helper, span, alternative);
            }
        }
        self.add(helper, span, Alternative::new(Vec::new(), span));
        Factor::Symbol(helper.into(), span)
    }

    /// `x+` is `x x*`. Written as `H → x H | x`, it would have an LL(1) conflict of its own.
    pub fn one_or_more(&mut self, factor: Factor) -> Factor {
        let span = factor.span();
        let once = self.lone_symbol(factor);
        let more = self.repetition(Factor::Symbol(once, span));
        Factor::sequence(vec![once, self.symbol(more)], span)
    }

    /// `3 * x` is `x x x`.
    pub fn copies(&mut self, times: usize, factor: Factor) -> Factor {
        let span = factor.span();
        Factor::sequence(vec![self.lone_symbol(factor); times], span)
    }

    /// One symbol that stands for `factor`: `( x | y )` is `H → x | y`.
    pub fn symbol(&mut self, factor: Factor) -> Symbol {
        match factor {
            Factor::Symbol(symbol, _) => symbol,
            Factor::Group(alternatives, span) => {
                let helper = self.new_helper(Helper::Group, span);
                for alternative in alternatives {
                    self.add(helper, span, alternative);
                }
                helper.into()
            }
        }
    }

    /// As `symbol`, but `( x )` is just `x`.
    fn lone_symbol(&mut self, factor: Factor) -> Symbol {
        match factor.as_sequence() {
            Some(&[only]) => only,
            _ => self.symbol(factor),
        }
    }

    /// Adds `factor` to a body. `a ( b c )` needs no helper, for it is `a b c`.
    pub fn append(&mut self, factor: Factor, body: &mut Vec<Symbol>) {
        match factor.as_sequence() {
            Some(symbols) => body.extend_from_slice(symbols),
            None => body.push(self.symbol(factor)),
        }
    }

    pub fn begin_rule(&mut self, name: &'d str) {
        self.rule_name = name;
    }

    pub fn end_rule(&mut self, head: Nonterminal, alternatives: impl Iterator<Item = Alternative>) {
        for alternative in alternatives {
            self.builder.add(alternative.with_head(head));
        }
        // Helpers are made from the inside out, but listed as they were written: from the left, outermost first.
        self.pending
            .sort_by_key(|(opening, production)| (*opening, Reverse(production.head)));
        for (_, production) in self.pending.drain(..) {
            self.builder.add(production);
        }
    }

    fn add(&mut self, helper: Nonterminal, bracket: Span, alternative: Alternative) {
        self.pending
            .push((bracket.start(), alternative.with_head(helper)));
    }

    fn new_helper(&mut self, kind: Helper, span: Span) -> Nonterminal {
        let name = self.unused_name(kind);
        self.builder.nonterminal(name, span, Some(kind))
    }

    /// The next of `call_opt`, `call_opt2`, … that the user has not taken.
    fn unused_name(&mut self, kind: Helper) -> String {
        let suffix = match kind {
            Helper::Group => "group",
            Helper::Option => "opt",
            Helper::Repeat => "rep",
        };
        let rule_name = clipped(&self.rule_name.replace('\'', "_"), LONGEST_STEM);
        let stem = format!("{rule_name}_{suffix}");
        let tried = self.names_tried.entry(stem.clone()).or_default();
        loop {
            *tried += 1;
            let name = match *tried {
                1 => stem.clone(),
                number => format!("{stem}{number}"),
            };
            if !self.draft.is_head(&name) {
                return name;
            }
        }
    }
}
