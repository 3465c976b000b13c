//! Makes a draft from ANTLR's or Lark's definitions: a body from each rule, and a declaration from each token in use.
//!
//! ```text
//! sum : sum '+' NUM | PLUS NUM ;        sum → sum PLUS NUM | PLUS NUM
//! PLUS : '+' ;                          %token PLUS "+"
//! NUM : [0-9]+ ;                        %token NUM /[0-9]+/
//! ```
//!
//! A token also matches its own name, so that `NUM PLUS NUM` is an input as well as `1+2`.

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::patterns::Patterns;
use super::tree::{Definitions, Shape, Tree, is_token_name};
use crate::base::diagnostic::{Code, Diagnostic, Guess, Result};
use crate::base::limits::{Budget, Limit};
use crate::base::source::Span;
use crate::grammar::{Spelling, TokenRule};
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};

pub fn draft<'a>(file: &mut File, definitions: &Definitions<'a>) -> Result<Draft<'a>> {
    let mut writer = Writer::new(file, definitions);
    let mut draft = Draft::default();
    for (head, tree) in &definitions.rules {
        writer.alternatives(tree, 0)?;
        draft.add_rule(head.clone(), tree.span, std::mem::take(&mut writer.body));
    }
    draft.mark_heads();
    for lexeme in draft.rules.iter_mut().flat_map(|rule| &mut rule.body) {
        if lexeme.kind == Kind::Word && is_token_name(&lexeme.text) {
            draft.token_names.insert(lexeme.text.to_string());
        } else if lexeme.kind == Kind::Word {
            // It lacks its rule, and is warned of as a `<name>` would be.
            lexeme.kind = Kind::Angle;
        }
    }
    let unnamed = writer.unnamed;
    declare_tokens(file, &mut draft, definitions, &unnamed);
    Ok(draft)
}

/// The literals and patterns that stand in rules and need a declaration, by the names that they are given.
type Unnamed<'d, 'a> = IndexMap<String, &'d Tree<'a>, FxBuildHasher>;

struct Writer<'f, 'd, 'a> {
    file: &'f File<'f>,
    any_case: bool,
    /// Every name that a rule mentions.
    used: FxHashSet<&'a str>,
    /// The token in use that is defined as just this literal or pattern.
    token_for: FxHashMap<(&'d str, Written), &'a str>,
    unnamed: Unnamed<'d, 'a>,
    body: Vec<Lexeme<'a>>,
    symbols_left: Budget,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Written {
    Exactly,
    InAnyCase,
    AsPattern,
}

fn leaf<'d>(tree: &'d Tree) -> Option<(&'d str, Written)> {
    match &tree.shape {
        Shape::Literal { text, any_case } if *any_case => Some((text, Written::InAnyCase)),
        Shape::Literal { text, .. } => Some((text, Written::Exactly)),
        Shape::Pattern(pattern) => Some((pattern, Written::AsPattern)),
        _ => None,
    }
}

impl<'f, 'd, 'a> Writer<'f, 'd, 'a> {
    fn new(file: &'f File, definitions: &'d Definitions<'a>) -> Self {
        let mut names = Vec::new();
        for (_, tree) in &definitions.rules {
            tree.collect_names(&mut names);
        }
        let used = FxHashSet::from_iter(names);
        let mut token_for = FxHashMap::default();
        for (&name, tree) in &definitions.tokens {
            if used.contains(name)
                && let Some(leaf) = leaf(tree)
            {
                token_for.entry(leaf).or_insert(name);
            }
        }
        Writer {
            file,
            any_case: definitions.any_case,
            used,
            token_for,
            unnamed: Unnamed::default(),
            body: Vec::new(),
            symbols_left: file.options.limits.grammar_symbols.budget(),
        }
    }

    /// `depth` counts the brackets that are open.
    fn alternatives(&mut self, tree: &'d Tree<'a>, depth: usize) -> Result<()> {
        let nesting = self.file.options.limits.nesting;
        nesting
            .check(depth)
            .map_err(|limit| self.past(limit, tree.span))?;
        for (index, alternative) in tree.alternatives().iter().enumerate() {
            if index > 0 {
                self.push(Kind::Bar, "|", alternative.span)?;
            }
            for part in alternative.parts() {
                self.part(part, depth)?;
            }
        }
        Ok(())
    }

    fn part(&mut self, tree: &'d Tree<'a>, depth: usize) -> Result<()> {
        if let Some((text, written)) = leaf(tree) {
            return self.terminal(tree, text, written);
        }
        match &tree.shape {
            Shape::Name(name) => self.push(Kind::Word, *name, tree.span),
            Shape::Sequence(_) | Shape::Choice(_) => self.group(tree, tree.span, depth),
            Shape::Repeat {
                part, least, most, ..
            } => self.repeat(part, *least, *most, tree.span, depth),
            _ => {
                let message = "a context-free grammar cannot say \"any token\" (`.`) or \"any token except\" (`~`)";
                let error = self.file.error(Code::Inexpressible, tree.span, message);
                Err(error.help("list the tokens that may stand here: `(A | B | C)`"))
            }
        }
    }

    fn group(&mut self, tree: &'d Tree<'a>, span: Span, depth: usize) -> Result<()> {
        self.push(Kind::Open, "(", span)?;
        self.alternatives(tree, depth + 1)?;
        self.push(Kind::Close, ")", span)
    }

    /// `x~2..4` is `x x [ x [ x ] ]`. Written as `x x x? x?`, it would be ambiguous.
    fn repeat(
        &mut self,
        part: &'d Tree<'a>,
        least: u32,
        most: Option<u32>,
        span: Span,
        depth: usize,
    ) -> Result<()> {
        let Some(most) = most else {
            self.group(part, span, depth)?;
            return self.push(Kind::Postfix, if least == 0 { "*" } else { "+" }, span);
        };
        if least > 0 {
            self.push(Kind::Times(least), "", span)?;
            self.group(part, span, depth)?;
        }
        let optional = (most - least) as usize;
        for level in 1..=optional {
            self.push(Kind::Open, "[", span)?;
            if level < optional {
                self.group(part, span, depth + level)?;
            } else {
                self.alternatives(part, depth + level)?;
            }
        }
        for _ in 0..optional {
            self.push(Kind::Close, "]", span)?;
        }
        Ok(())
    }

    fn terminal(&mut self, tree: &'d Tree<'a>, text: &'d str, written: Written) -> Result<()> {
        if let Some(&name) = self.token_for.get(&(text, written)) {
            return self.push(Kind::Word, name, tree.span);
        }
        if text.is_empty() {
            let error = self
                .file
                .error(Code::Malformed, tree.span, "a literal cannot be empty");
            return Err(error.help("for the empty string, leave the alternative empty"));
        }
        let name = match written {
            Written::AsPattern => format!("/{text}/"),
            // The keyword `'ID'` is not the token `ID`.
            _ if is_token_name(text) && self.used.contains(text) => format!("'{text}'"),
            _ => text.to_owned(),
        };
        // A copy of a long literal costs its length.
        self.spend(name.len() / size_of::<Lexeme>(), tree.span)?;
        if name != text || written != Written::Exactly || self.any_case {
            self.unnamed.entry(name.clone()).or_insert(tree);
        }
        self.push(Kind::Quoted, name, tree.span)
    }

    fn push(&mut self, kind: Kind, text: impl Into<Cow<'a, str>>, span: Span) -> Result<()> {
        self.body.push(Lexeme::new(kind, text, span));
        self.spend(1, span)
    }

    fn spend(&mut self, symbols: usize, span: Span) -> Result<()> {
        let spent = self.symbols_left.spend(symbols);
        spent.map_err(|limit| self.past(limit, span))
    }

    fn past(&self, limit: Limit, span: Span) -> Diagnostic {
        let message = format!("here the grammar passes {limit}");
        let error = self.file.error(Code::Limit, span, message);
        error.help("repeat it fewer times, or give the inner part a rule of its own")
    }
}

fn declare_tokens(
    file: &mut File,
    draft: &mut Draft,
    definitions: &Definitions,
    unnamed: &Unnamed,
) {
    let mut in_use: Vec<(&str, &Tree)> = Vec::new();
    for (name, tree) in unnamed {
        in_use.push((name, tree));
    }
    for (name, tree) in &definitions.tokens {
        if draft.token_names.contains(*name) {
            in_use.push((name, tree));
        }
    }

    let mut patterns = Patterns::new(definitions, &file.options.limits);
    let mut left_behind = Vec::new();
    let mut declare = |name: Option<&str>, spelling, span| {
        draft.declarations.tokens.push(TokenRule {
            name: name.map(str::to_owned),
            spelling,
            max: None,
            span,
        });
    };
    let mut declared = Vec::new();
    for (name, tree) in in_use {
        let spelling = match leaf(tree) {
            Some((text, Written::Exactly)) if !definitions.any_case && !text.is_empty() => {
                Spelling::Fixed(text.to_owned())
            }
            _ => match patterns.of(tree) {
                Some(pattern) => Spelling::Pattern(pattern),
                None => {
                    left_behind.push(Lexeme::new(Kind::Word, name, tree.span));
                    continue;
                }
            },
        };
        if spelling != Spelling::Fixed(name.to_owned()) {
            declare(Some(name), spelling, tree.span);
            declared.push((name, tree.span));
        }
    }
    // These come last, for a token's own spelling wins over another's name.
    for (name, span) in declared {
        declare(Some(name), Spelling::Fixed(name.to_owned()), span);
    }
    for tree in &definitions.skipped {
        if let Some(pattern) = patterns.of(tree) {
            declare(None, Spelling::Pattern(pattern), tree.span);
        } else {
            let name = match tree.shape {
                Shape::Name(name) => name,
                _ => file.source.slice(tree.span),
            };
            left_behind.push(Lexeme::new(Kind::Word, name, tree.span));
        }
    }
    file.guess_about(
        Guess::Quoting,
        &left_behind,
        |names| format!("the scanner cannot run what defines {names}"),
        "no set or table changes; in an input, type such a token's name, and leave out such a comment",
    );
}
