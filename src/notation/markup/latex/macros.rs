//! A stream of tokens in which commands are replaced by their definitions: ours, and those of `\newcommand`.

use rustc_hash::FxHashMap;

use super::commands;
use super::tokens::{Kind, Token, Tokens};
use crate::base::limits::{Budget, Limit};
use crate::base::source::Span;

/// `\\[2mm]` and `\item[(a)]` have an option, but in `\\ [ x ]` a bracket starts the next line.
const LONGEST_OPTION: usize = 200;

/// As many as TeX allows.
const MOST_ARGUMENTS: usize = 9;

/// A command whose expansion has no end.
pub struct Runaway {
    pub call: Span,
    pub limit: Limit,
}

#[derive(Clone)]
struct Definition<'a> {
    arguments: usize,
    body: Vec<Token<'a>>,
}

pub struct Stream<'a> {
    pub tokens: Tokens<'a>,
    /// Tokens that come before the file's next one. The last is first.
    pending: Vec<Token<'a>>,
    defined: FxHashMap<&'a str, Definition<'a>>,
    budget: Budget,
}

impl<'a> Stream<'a> {
    pub fn new(tokens: Tokens<'a>, budget: Budget) -> Stream<'a> {
        Stream {
            tokens,
            pending: Vec::new(),
            defined: FxHashMap::default(),
            budget,
        }
    }

    pub fn next(&mut self) -> Option<Token<'a>> {
        self.pending.pop().or_else(|| self.tokens.next())
    }

    pub fn peek(&mut self) -> Option<Token<'a>> {
        let token = self.next()?;
        self.pending.push(token);
        Some(token)
    }

    pub fn put_back(&mut self, tokens: &[Token<'a>]) {
        self.pending.extend(tokens.iter().rev());
    }

    /// Takes the next token if it is this character.
    pub fn skip(&mut self, character: &str) -> bool {
        let is_next = self.peek().is_some_and(|token| token.is(character));
        if is_next {
            self.next();
        }
        is_next
    }

    pub fn skip_spaces(&mut self) {
        while self.peek().is_some_and(|token| token.kind == Kind::Space) {
            self.next();
        }
    }

    /// What is inside the next braces, or else the next token.
    pub fn argument(&mut self) -> Vec<Token<'a>> {
        while self.peek().is_some_and(|token| token.is_blank()) {
            self.next();
        }
        if !self.skip("{") {
            return Vec::from_iter(self.next());
        }
        let mut inside = Vec::new();
        let mut depth = 1;
        while let Some(token) = self.next() {
            if token.is("{") {
                depth += 1;
            } else if token.is("}") {
                depth -= 1;
            }
            if depth == 0 {
                break;
            }
            inside.push(token);
        }
        inside
    }

    pub fn argument_text(&mut self) -> String {
        self.argument().iter().map(|token| token.text).collect()
    }

    /// Takes `[…]` if it comes next, and returns its text.
    pub fn option(&mut self) -> Option<String> {
        if !self.peek()?.is("[") {
            return None;
        }
        let mut taken = Vec::new();
        while let Some(token) = self.next() {
            taken.push(token);
            if token.is("]") {
                let inside = &taken[1..taken.len() - 1];
                return Some(inside.iter().map(|token| token.text).collect());
            }
            if token.kind == Kind::Newline || taken.len() > LONGEST_OPTION {
                break;
            }
        }
        self.put_back(&taken);
        None
    }

    /// Reads what follows `\newcommand` or `\def`.
    pub fn define(&mut self) {
        self.skip("*");
        let name = self.argument();
        let mut arguments = self
            .option()
            .and_then(|count| count.parse().ok())
            .unwrap_or(0);
        while self.skip("#") {
            self.next();
            arguments += 1;
        }
        self.option();
        let body = self.argument();
        if let Some(name) = name.first() {
            let arguments = arguments.min(MOST_ARGUMENTS);
            self.defined
                .insert(name.text, Definition { arguments, body });
        }
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    /// Puts a command's expansion in its place, and returns whether it has one.
    pub fn expand(&mut self, call: Token<'a>) -> Result<bool, Runaway> {
        let Some(definition) = self.definition(call.text) else {
            return Ok(false);
        };
        if definition.arguments > 0 {
            self.skip("*");
            self.option();
        }
        let mut arguments = Vec::new();
        for _ in 0..definition.arguments {
            arguments.push(self.argument());
        }
        let mut expansion = Vec::new();
        let mut body = definition.body.iter();
        while let Some(&token) = body.next() {
            let before = expansion.len();
            if token.is("#") {
                if let Some(digit) = body.next()
                    && let Ok(number) = digit.text.parse::<usize>()
                    && (1..=arguments.len()).contains(&number)
                {
                    expansion.extend_from_slice(&arguments[number - 1]);
                }
            } else {
                expansion.push(Token {
                    place: call.place,
                    ..token
                });
            }
            self.spend(call, 1 + expansion.len() - before)?;
        }
        self.put_back(&expansion);
        Ok(true)
    }

    pub fn spend(&mut self, call: Token, tokens: usize) -> Result<(), Runaway> {
        self.budget.spend(tokens).map_err(|limit| Runaway {
            call: call.place,
            limit,
        })
    }

    fn definition(&self, name: &str) -> Option<Definition<'a>> {
        if let Some(own) = self.defined.get(name) {
            return Some(own.clone());
        }
        let (arguments, body) = commands::definition(name)?;
        let body = Tokens::new(body, 0..body.len()).collect();
        Some(Definition { arguments, body })
    }
}
