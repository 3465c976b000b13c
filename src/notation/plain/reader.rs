//! Turns a draft's rules into productions.
//!
//! Each lexeme of a draft already says what it is. The rule `S -> "(" S ")" S | ε` arrives as the first line below,
//! and leaves as the two productions under it:
//!
//! ```text
//! Quoted Head Quoted Head Bar Empty
//!
//! S → ( S ) S
//! S → ε
//! ```
//!
//! A body has a grammar of its own, and the reader has one function for each of its rules:
//!
//! ```text
//! alternatives = alternative { Bar alternative }
//! alternative  = { factor | Prec } [ Action ] [ Prec ]
//! factor       = Empty | Times factor | primary { Postfix }
//! primary      = Head | Word | Quoted | Angle | Range | Open alternatives Close
//! ```
//!
//! What a bracket or a postfix turns into is the business of `ebnf.rs`.
//!
//! Source: recursive descent, as in Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 2.4.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ebnf::{Alternative, Factor, Lowering};
use super::{action, ends};
use crate::base::diagnostic::{Code, Result};
use crate::base::limits::Budget;
use crate::base::source::Span;
use crate::base::wording::code;
use crate::grammar::{Builder, Grammar, Id, Nonterminal, Spelling, Symbol};
use crate::notation::draft::{Draft, HeadForm, Rule};
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme, span_of};
use crate::notation::spelling::characters;

pub fn read(file: &File, draft: &Draft) -> Result<Grammar> {
    let start = ends::start_symbol(file, draft)?;
    let mut reader = Reader::new(file, draft);
    for rule in &draft.rules {
        reader.rule(rule)?;
    }
    let mut builder = reader.lowering.builder;
    add_declared_tokens(file, draft, &mut builder)?;
    let end = ends::end_marker(file, draft, &builder, start);

    let mut grammar = builder.finish(file.source, &file.options.limits, start, end);
    grammar.declarations = draft.declarations.clone();
    for (_, operators) in &mut grammar.declarations.levels {
        for operator in operators {
            *operator = token_name(&reader.aliases, operator).to_owned();
        }
    }
    keep_spelling_of_epsilon(draft, &mut grammar);
    Ok(grammar)
}

struct Reader<'d> {
    file: &'d File<'d>,
    lowering: Lowering<'d>,
    /// What is left of the body in hand.
    rest: &'d [Lexeme<'d>],
    /// The token that each declared spelling stands for.
    aliases: FxHashMap<&'d str, &'d str>,
    quoted: FxHashSet<&'d str>,
    symbols_left: Budget,
    /// Empty lists whose room is used again, which saves two allocations for each rule.
    spare_factors: Vec<Factor>,
    spare_alternatives: Vec<Alternative>,
}

impl<'d> Reader<'d> {
    fn new(file: &'d File, draft: &'d Draft) -> Reader<'d> {
        Reader {
            file,
            lowering: Lowering::new(builder_with_heads(draft), draft),
            rest: &[],
            aliases: aliases(draft),
            quoted: draft.quoted().map(|lexeme| &*lexeme.text).collect(),
            symbols_left: file.options.limits.grammar_symbols.budget(),
            spare_factors: Vec::new(),
            spare_alternatives: Vec::new(),
        }
    }

    fn rule(&mut self, rule: &'d Rule) -> Result<()> {
        self.rest = &rule.body;
        self.lowering.begin_rule(&rule.head.text);
        let mut alternatives = self.alternatives(rule.arrow)?;
        self.lowering
            .end_rule(Nonterminal::new(rule.head_index), alternatives.drain(..));
        self.spare_alternatives = alternatives;
        Ok(())
    }

    /// Reads up to a closing bracket or the end of the rule. `opener` is the arrow or bracket just before. This
    /// recurses once for each bracket, and a draft's brackets are within the limit on nesting.
    fn alternatives(&mut self, opener: Span) -> Result<Vec<Alternative>> {
        let mut alternatives = std::mem::take(&mut self.spare_alternatives);
        self.alternative(opener, &mut alternatives)?;
        while let Some(bar) = self.take(Kind::Bar) {
            self.alternative(bar.span, &mut alternatives)?;
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, opener: Span, alternatives: &mut Vec<Alternative>) -> Result<()> {
        let lexemes = self.rest;
        let mut factors = std::mem::take(&mut self.spare_factors);
        let mut prec = None;
        while !self.at_end_of_alternative() && self.rest[0].kind != Kind::Action {
            if self.rest[0].kind == Kind::Prec {
                self.take_prec(&mut prec)?;
            } else if let Some(factor) = self.factor()? {
                factors.push(factor);
            }
        }
        let written = &lexemes[..lexemes.len() - self.rest.len()];
        let span = span_of(written).unwrap_or(opener);
        let action = self.take(Kind::Action);
        self.take_prec(&mut prec)?;
        self.refuse_more_after_action()?;
        action::refuse_unclosed(self.file, written)?;

        // `A -> ( x | y )` is just `A -> x | y`.
        if action.is_none()
            && prec.is_none()
            && let [Factor::Group(choices, _)] = &mut factors[..]
        {
            alternatives.append(choices);
            return Ok(());
        }
        let mut body = Vec::with_capacity(factors.len());
        for factor in factors.drain(..) {
            if action.is_some() {
                // `$2` is the second factor as written, so each must stay one symbol.
                body.push(self.lowering.symbol(factor));
            } else {
                self.lowering.append(factor, &mut body);
            }
        }
        self.spare_factors = factors;
        self.count_symbols(body.len() + 1, span)?;
        let mut alternative = Alternative::new(body, span);
        alternative.prec = prec;
        if let Some(action) = action {
            let compiled = action::compile(self.file, action, alternative.body.len())?;
            alternative.action = Some(Arc::new(compiled));
        }
        alternatives.push(alternative);
        Ok(())
    }

    /// `None` for ε, which adds nothing to a body, whatever postfix it has.
    fn factor(&mut self) -> Result<Option<Factor>> {
        let first = &self.rest[0];
        self.rest = &self.rest[1..];
        let mut factor = match first.kind {
            Kind::Empty | Kind::Postfix => return Ok(None),
            Kind::Times(times) => return self.copies(times as usize, first.span),
            _ => self.primary(first)?,
        };
        while let Some(postfix) = self.take(Kind::Postfix) {
            let span = factor.span().to(postfix.span);
            let operand = factor.at(span);
            factor = match &*postfix.text {
                "?" => self.lowering.option(operand),
                "*" => self.lowering.repetition(operand),
                _ => self.lowering.one_or_more(operand),
            };
        }
        Ok(Some(factor))
    }

    fn copies(&mut self, times: usize, count: Span) -> Result<Option<Factor>> {
        let Some(operand) = self.factor()? else {
            return Ok(None);
        };
        let span = count.to(operand.span());
        self.count_symbols(times, span)?;
        Ok(Some(self.lowering.copies(times, operand.at(span))))
    }

    fn primary(&mut self, first: &Lexeme) -> Result<Factor> {
        Ok(match first.kind {
            Kind::Head(index) => {
                Factor::Symbol(Nonterminal::new(index as usize).into(), first.span)
            }
            Kind::Range => self.range(first),
            Kind::Open => self.bracket(first)?,
            _ => Factor::Symbol(self.terminal(first), first.span),
        })
    }

    fn bracket(&mut self, open: &Lexeme) -> Result<Factor> {
        let alternatives = self.alternatives(open.span)?;
        let close = self.take(Kind::Close).map_or(open.span, |close| close.span);
        let group = Factor::Group(alternatives, open.span.to(close));
        Ok(match &*open.text {
            "[" => self.lowering.option(group),
            "{" => self.lowering.repetition(group),
            _ => group,
        })
    }

    /// `[a-c]` is `( a | b | c )`.
    fn range(&mut self, range: &Lexeme) -> Factor {
        let mut alternatives = Vec::new();
        for member in characters(&range.text) {
            let terminal = self.lowering.builder.terminal(member);
            alternatives.push(Alternative::new(vec![terminal.into()], range.span));
        }
        Factor::Group(alternatives, range.span)
    }

    fn terminal(&mut self, lexeme: &Lexeme) -> Symbol {
        let name = &*lexeme.text;
        let builder = &mut self.lowering.builder;
        // `<int>` without a rule is not the keyword `"int"`.
        if lexeme.kind == Kind::Angle && self.quoted.contains(name) {
            return builder.terminal(&format!("<{name}>")).into();
        }
        builder.terminal(token_name(&self.aliases, name)).into()
    }

    fn take_prec(&mut self, prec: &mut Option<Arc<str>>) -> Result<()> {
        let Some(lexeme) = self.take(Kind::Prec) else {
            return Ok(());
        };
        if prec.is_some() {
            let message = "this alternative has a `%prec` already";
            let error = self.file.error(Code::Directive, lexeme.span, message);
            return Err(error.help("keep one"));
        }
        *prec = Some(token_name(&self.aliases, &lexeme.text).into());
        Ok(())
    }

    fn refuse_more_after_action(&self) -> Result<()> {
        if !self.at_end_of_alternative() {
            let message = "an action must end its alternative";
            let error = self.file.error(Code::Action, self.rest[0].span, message);
            return Err(error.help("move the action to the end"));
        }
        Ok(())
    }

    /// Takes the next lexeme if it is of this kind.
    fn take(&mut self, kind: Kind) -> Option<&'d Lexeme<'d>> {
        let (next, rest) = self.rest.split_first()?;
        if next.kind != kind {
            return None;
        }
        self.rest = rest;
        Some(next)
    }

    fn at_end_of_alternative(&self) -> bool {
        self.rest
            .first()
            .is_none_or(|next| matches!(next.kind, Kind::Bar | Kind::Close))
    }

    fn count_symbols(&mut self, symbols: usize, span: Span) -> Result<()> {
        self.symbols_left.spend(symbols).map_err(|limit| {
            self.file.error(
                Code::Limit,
                span,
                format!("here the grammar passes {limit}"),
            )
        })
    }
}

/// A builder whose nonterminals are the draft's heads, with the same numbers.
fn builder_with_heads(draft: &Draft) -> Builder {
    let mut builder = Builder::with_capacity(draft.heads.len(), draft.rules.len());
    let mut defined = 0;
    for rule in &draft.rules {
        if rule.head_index == defined {
            builder.nonterminal(&*rule.head.text, rule.head.span, None);
            defined += 1;
        }
    }
    builder
}

/// `%token ASSIGN ":="` lets a body say `":="` for `ASSIGN`.
fn aliases<'d>(draft: &'d Draft) -> FxHashMap<&'d str, &'d str> {
    let mut aliases = FxHashMap::default();
    for token in &draft.declarations.tokens {
        if let (Spelling::Fixed(spelling), Some(name)) = (&token.spelling, &token.name)
            && !draft.token_names.contains(spelling)
        {
            aliases.insert(spelling.as_str(), name.as_str());
        }
    }
    aliases
}

fn token_name<'n>(aliases: &FxHashMap<&str, &'n str>, written: &'n str) -> &'n str {
    aliases.get(written).unwrap_or(&written)
}

/// A token with a pattern or a spelling is a terminal even if no body uses it.
fn add_declared_tokens(file: &File, draft: &Draft, builder: &mut Builder) -> Result<()> {
    for token in &draft.declarations.tokens {
        let Some(name) = &token.name else {
            continue;
        };
        if draft.heads.get(name.as_str()) == Some(&HeadForm::Bare) {
            let message = format!(
                "{} is declared as a token, but it also has a rule",
                code(name)
            );
            let error = file.error(Code::TokenWithRule, token.span, message);
            return Err(error.help("a symbol is one or the other, so rename one of the two"));
        }
        builder.terminal(name);
    }
    Ok(())
}

/// A course that writes λ gets λ back.
fn keep_spelling_of_epsilon(draft: &Draft, grammar: &mut Grammar) {
    let Some(first) = draft.lexemes().find(|lexeme| lexeme.kind == Kind::Empty) else {
        return;
    };
    grammar.typed_epsilon = Some(first.text.to_string());
    if first.text == "λ" {
        grammar.epsilon = "λ".into();
        grammar.course_epsilon = "λ".into();
    }
}
