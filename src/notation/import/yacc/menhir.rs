//! The rules of an ocamlyacc or Menhir file.
//!
//! ```text
//! rule     = { %public | %inline } name [ ( name { , name } ) ] : branches
//! branches = [ | ] branch { | branch }
//! branch   = { [ name = ] term | action | %prec name | ; }
//! term     = symbol [ ( branches { , branches } ) ] { ? | * | + }
//! ```
//!
//! What a term with arguments stands for is the business of `expansion.rs`.

use super::bison::{no_rule_starts, stray};
use super::expansion::{self, Branch, Rule, Term};
use super::lexer::{Sort, Token};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::notation::draft::Draft;
use crate::notation::file::File;

pub fn recognises(tokens: &[Token]) -> bool {
    starts_rule(tokens) || starts_new_syntax(tokens)
}

pub fn read<'a>(file: &File, tokens: &[Token<'a>]) -> Result<Draft<'a>> {
    let mut reader = Reader { file, rest: tokens };
    let mut rules = Vec::new();
    while !reader.rest.is_empty() {
        if let Some(rule) = reader.rule()? {
            rules.push(rule);
        }
    }
    expansion::draft(file, &rules)
}

struct Reader<'r, 'a> {
    file: &'r File<'r>,
    rest: &'r [Token<'a>],
}

impl<'a> Reader<'_, 'a> {
    /// `None` for a word that only stands before a rule.
    fn rule(&mut self) -> Result<Option<Rule<'a>>> {
        if starts_new_syntax(self.rest) {
            let message = "Menhir's `let` rules are not read";
            let error = self
                .file
                .error(Code::Inexpressible, self.rest[0].span, message);
            return Err(error.help(
                "`menhir --only-preprocess` prints the grammar with rules of the form `name: …`",
            ));
        }
        if !starts_rule(self.rest) {
            return Err(no_rule_starts(self.file, &self.rest[0]));
        }
        let head = self.next();
        if head.sort == Sort::Directive {
            return Ok(None);
        }
        let mut parameters = Vec::new();
        while !self.rest[0].is(":") {
            let token = self.next();
            if token.sort == Sort::Name {
                parameters.push(token.text);
            }
        }
        let colon = self.next().span;
        let branches = self.branches(0)?;
        Ok(Some(Rule {
            head,
            parameters,
            colon,
            branches,
        }))
    }

    /// `depth` is how many terms stand around these.
    fn branches(&mut self, depth: usize) -> Result<Vec<Branch<'a>>> {
        self.take("|");
        let mut branches = Vec::new();
        let mut bar = None;
        // In `| a | b { … } %prec p`, the branches from here on share the action and the level.
        let mut group = 0;
        loop {
            branches.push(Branch {
                bar,
                terms: Vec::new(),
                prec: None,
            });
            let last = branches.len() - 1;
            let mut has_action = false;
            while !self.at_end_of_branch(depth) {
                let token = self.next();
                if token.sort == Sort::Action {
                    has_action = true;
                } else if token.is("%prec") && self.rest.first().is_some_and(Token::is_symbol) {
                    let level = Some(self.next());
                    let first = if has_action { group } else { last };
                    for branch in &mut branches[first..] {
                        branch.prec = level;
                    }
                    if has_action {
                        group = last;
                    }
                } else if token.is(";") || self.take("=").is_some() {
                    continue;
                } else if !token.is_symbol() {
                    return Err(stray(self.file, &token));
                } else if has_action {
                    let error = self.file.error(
                        Code::Malformed,
                        token.span,
                        "an action must end its alternative",
                    );
                    return Err(
                        error.help("put a `|` before this, or a `:` after it if it starts a rule")
                    );
                } else {
                    branches[last].terms.push(self.term(token, depth)?);
                }
            }
            if has_action {
                group = branches.len();
            }
            bar = self.take("|").map(|token| token.span);
            if bar.is_none() {
                return Ok(branches);
            }
        }
    }

    /// This recurses once for each bracket, within the limit on nesting.
    fn term(&mut self, symbol: Token<'a>, depth: usize) -> Result<Term<'a>> {
        let mut arguments = Vec::new();
        if let Some(open) = self.take("(") {
            self.check_depth(open, depth + 1)?;
            loop {
                arguments.push(Term::of_branches(open, self.branches(depth + 1)?));
                if self.take(",").is_none() {
                    break;
                }
            }
            if self.take(")").is_none() {
                return Err(self.unclosed(open));
            }
        }
        let mut term = Term::Use(symbol, arguments);
        let mut depth = depth;
        while let Some(postfix) = self
            .take("?")
            .or_else(|| self.take("*"))
            .or_else(|| self.take("+"))
        {
            depth += 1;
            self.check_depth(postfix, depth)?;
            let text = match postfix.text {
                "?" => "option",
                "*" => "list",
                _ => "nonempty_list",
            };
            term = Term::Use(Token { text, ..postfix }, vec![term]);
        }
        Ok(term)
    }

    fn check_depth(&self, token: Token, depth: usize) -> Result<()> {
        let checked = self.file.options.limits.nesting.check(depth);
        checked.map_err(|limit| expansion::past(self.file, token.span, limit))
    }

    fn unclosed(&self, open: Token) -> Diagnostic {
        let error = self
            .file
            .error(Code::Unbalanced, open.span, "this `(` is never closed");
        error.help("end the arguments with `)`")
    }

    fn at_end_of_branch(&self, depth: usize) -> bool {
        let Some(next) = self.rest.first() else {
            return true;
        };
        next.is("|") || (depth > 0 && (next.is(",") || next.is(")"))) || recognises(self.rest)
    }

    fn next(&mut self) -> Token<'a> {
        let next = self.rest[0];
        self.rest = &self.rest[1..];
        next
    }

    fn take(&mut self, text: &str) -> Option<Token<'a>> {
        if !self.rest.first()?.is(text) {
            return None;
        }
        Some(self.next())
    }
}

fn starts_rule(tokens: &[Token]) -> bool {
    match tokens {
        [first, ..] if first.is("%inline") || first.is("%public") => true,
        [head, colon, ..] if colon.is(":") => head.sort == Sort::Name,
        [head, open, rest @ ..] if open.is("(") && head.sort == Sort::Name => {
            let parameters = rest
                .iter()
                .take_while(|token| token.sort == Sort::Name || token.is(","));
            matches!(&rest[parameters.count()..], [close, colon, ..] if close.is(")") && colon.is(":"))
        }
        _ => false,
    }
}

/// `let name :=` or `let name(x) ==`. Since `let` is one of OCaml's keywords, no symbol has that name.
fn starts_new_syntax(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.is("let"))
}
