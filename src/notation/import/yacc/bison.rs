//! The rules of a yacc or Bison file. A rule's `;` is optional, so it is `name :` that starts the next one.

use super::declarations::Declared;
use super::lexer::{Sort, Token};
use super::mid_rule::MidRules;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::wording::code;
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};

/// The declarations that may stand among the rules.
const DECLARATIONS: [&str; 14] = [
    "%token",
    "%nterm",
    "%type",
    "%start",
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
    "%code",
    "%union",
    "%destructor",
    "%printer",
    "%default-prec",
    "%no-default-prec",
];

/// These take one argument, and tell a generalised parser what to do with an alternative.
const ANNOTATIONS: [&str; 4] = ["%dprec", "%merge", "%expect", "%expect-rr"];

/// The arrows `::=` and `:=` belong to other notations.
pub fn recognises(tokens: &[Token]) -> bool {
    match tokens {
        [_, colon, after, ..] if colon.is(":") => !after.is(":") && !after.is("="),
        [_, colon] => colon.is(":"),
        [first, ..] => {
            DECLARATIONS.contains(&first.text)
                && tokens.iter().any(|token| token.is(";") || token.is(":"))
        }
        [] => false,
    }
}

pub fn read<'a>(
    file: &File,
    declared: &mut Declared<'a>,
    tokens: &[Token<'a>],
) -> Result<Draft<'a>> {
    let mut reader = Reader {
        file,
        rest: tokens,
        draft: Draft::default(),
        mid_rules: MidRules::default(),
    };
    while let Some(next) = reader.rest.first() {
        if next.is(";") {
            reader.rest = &reader.rest[1..];
        } else if DECLARATIONS.contains(&next.text) {
            declared.read(file, reader.declaration())?;
        } else if starts_rule(reader.rest) {
            reader.rule()?;
        } else {
            return Err(no_rule_starts(file, next));
        }
    }
    Ok(reader.draft)
}

struct Reader<'r, 'a> {
    file: &'r File<'r>,
    rest: &'r [Token<'a>],
    draft: Draft<'a>,
    mid_rules: MidRules,
}

impl<'r, 'a> Reader<'r, 'a> {
    fn declaration(&mut self) -> &'r [Token<'a>] {
        let all = self.rest;
        self.rest = &all[1..];
        while !self.at_end_of_rule() {
            self.rest = &self.rest[1..];
        }
        &all[..all.len() - self.rest.len()]
    }

    /// Each alternative is read by itself, since Bison puts the rule for a mid-rule action just before it.
    fn rule(&mut self) -> Result<()> {
        let head = self.rest[0].lexeme(Kind::Word);
        let mut arrow = self.rest[1].span;
        let mut opener = arrow;
        let mut body = Vec::new();
        self.rest = &self.rest[2..];
        self.draft.start.get_or_insert_with(|| head.clone());
        loop {
            let (mut items, prec) = self.alternative()?;
            if self.file.options.mid_rule_actions {
                let helpers = self.mid_rules.name(&mut items);
                if !helpers.is_empty() && !body.is_empty() {
                    // The alternatives so far become a rule of their own, without the bar after them.
                    body.pop();
                    self.draft
                        .add_rule(head.clone(), arrow, std::mem::take(&mut body));
                    arrow = opener;
                }
                for helper in helpers {
                    let span = helper.span;
                    self.draft.add_rule(helper, span, Vec::new());
                }
            }
            body.extend(items.into_iter().filter(|item| item.kind != Kind::Action));
            body.extend(prec);
            // A bar goes on with the rule even after a `;`.
            while self.take(";").is_some() {}
            let Some(bar) = self.take("|") else {
                break;
            };
            opener = bar.span;
            body.push(Lexeme::bar(opener));
        }
        self.draft.add_rule(head, arrow, body);
        Ok(())
    }

    /// Its symbols and actions, and apart from them any `%prec`.
    fn alternative(&mut self) -> Result<(Vec<Lexeme<'a>>, Vec<Lexeme<'a>>)> {
        let (mut items, mut prec) = (Vec::new(), Vec::new());
        let mut empty = None;
        while !self.at_end_of_rule() && !self.rest[0].is("|") {
            let token = self.rest[0];
            self.rest = &self.rest[1..];
            let before_action = self
                .rest
                .first()
                .is_some_and(|next| next.sort == Sort::Action);
            match token.sort {
                Sort::Name | Sort::Literal => items.push(token.lexeme(Kind::Word)),
                Sort::Action => items.push(token.lexeme(Kind::Action)),
                // A typed action, and the `= { … }` of the earliest yacc.
                _ if before_action && (token.sort == Sort::Tag || token.is("=")) => {}
                _ if token.is("%empty") => empty = Some(token),
                _ if token.is("%prec") => prec.push(self.argument(token)?.lexeme(Kind::Prec)),
                _ if ANNOTATIONS.contains(&token.text) => {
                    self.argument(token)?;
                }
                _ => return Err(stray(self.file, &token)),
            }
        }
        if let Some(empty) = empty
            && items.iter().any(|item| item.kind == Kind::Word)
        {
            let message = "`%empty` stands in an alternative that has symbols";
            let error = self.file.error(Code::Malformed, empty.span, message);
            return Err(error.help("put a `|` between them, or take `%empty` out"));
        }
        Ok((items, prec))
    }

    fn argument(&mut self, keyword: Token) -> Result<Token<'a>> {
        if self.at_end_of_rule() || !(self.rest[0].is_symbol() || self.rest[0].sort == Sort::Tag) {
            let example = match keyword.text {
                "%prec" => "UMINUS",
                "%merge" => "<choose>",
                _ => "1",
            };
            let message = format!("{} needs an argument", code(keyword.text));
            let error = self.file.error(Code::Directive, keyword.span, message);
            return Err(error.help(format!("write, say, `{} {example}`", keyword.text)));
        }
        let argument = self.rest[0];
        self.rest = &self.rest[1..];
        Ok(argument)
    }

    fn take(&mut self, text: &str) -> Option<Token<'a>> {
        let (next, rest) = self.rest.split_first()?;
        if !next.is(text) {
            return None;
        }
        self.rest = rest;
        Some(*next)
    }

    fn at_end_of_rule(&self) -> bool {
        let Some(next) = self.rest.first() else {
            return true;
        };
        next.is(";")
            || starts_rule(self.rest)
            || (next.sort == Sort::Directive && DECLARATIONS.contains(&next.text))
    }
}

fn starts_rule(tokens: &[Token]) -> bool {
    matches!(tokens, [head, colon, ..] if head.sort == Sort::Name && colon.is(":"))
}

pub fn no_rule_starts(file: &File, token: &Token) -> Diagnostic {
    let message = format!(
        "a rule should start here, but {} is not a name with a `:` after it",
        code(first_line(token))
    );
    let help = if token.sort == Sort::Name {
        format!(
            "write `{} : symbols ;`; if this is code, put a line with `%%` before it",
            token.text
        )
    } else {
        "write each rule as `name : symbols ;`, with its `;` after the last action".to_owned()
    };
    file.error(Code::Malformed, token.span, message).help(help)
}

pub fn stray(file: &File, token: &Token) -> Diagnostic {
    let help = match token.sort {
        Sort::Directive => {
            "a rule may hold `%prec` and `%empty`; declarations go above the `%%`".to_owned()
        }
        Sort::Tag => {
            "write a nonterminal without angle brackets, and a terminal in quotes".to_owned()
        }
        _ if matches!(token.text, "*" | "+" | "?" | "(" | "[") => {
            format!(
                "if it is a terminal, write `'{}'`; yacc has no EBNF, so a list or an option needs a rule",
                token.text
            )
        }
        _ => format!(
            "if it is a terminal, write `'{}'`; each rule is `name : symbols ;`",
            token.text
        ),
    };
    let message = format!("a yacc rule cannot hold a bare {}", code(first_line(token)));
    file.error(Code::Malformed, token.span, message).help(help)
}

fn first_line<'a>(token: &Token<'a>) -> &'a str {
    token.text.lines().next().unwrap_or_default()
}
