//! The declarations that bear on the grammar. The many that only shape the generated code are passed over.

use super::lexer::{Sort, Token};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::wording::code;
use crate::grammar::{Declarations, Fixity};
use crate::notation::file::File;

/// To pass over a misspelling of one of these would change the grammar in silence.
const GRAMMAR_DIRECTIVES: [&str; 6] = [
    "%token",
    "%start",
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
];

pub struct DeclaredToken<'a> {
    pub symbol: Token<'a>,
    pub alias: Option<Token<'a>>,
    /// `%token END 0` gives the end of the input a name.
    pub is_end: bool,
}

#[derive(Default)]
pub struct Declared<'a> {
    pub tokens: Vec<DeclaredToken<'a>>,
    pub levels: Vec<(Fixity, Vec<Token<'a>>)>,
    pub starts: Vec<Token<'a>>,
    /// Those that name no symbol.
    pub settings: Declarations,
}

impl<'a> Declared<'a> {
    /// Reads all that comes before the first `%%`.
    pub fn read_all(&mut self, file: &File, tokens: &[Token<'a>]) -> Result<()> {
        for declaration in tokens.chunk_by(|_, next| next.sort != Sort::Directive) {
            self.read(file, declaration)?;
        }
        Ok(())
    }

    /// `declaration` is a keyword and its arguments.
    pub fn read(&mut self, file: &File, declaration: &[Token<'a>]) -> Result<()> {
        let (keyword, arguments) = (declaration[0], &declaration[1..]);
        let symbols = || {
            arguments
                .iter()
                .copied()
                .filter(|token| token.is_symbol() && !is_number(token))
        };
        // Older files write `%expect_rr` and `%binary`.
        let spelling = keyword
            .text
            .replace('_', "-")
            .replace("%binary", "%nonassoc");
        match spelling.as_str() {
            "%token" | "%term" => {
                refuse_rule(file, arguments)?;
                self.read_tokens(arguments);
            }
            "%start" => self.starts.extend(symbols()),
            "%expect" => self.settings.expect = Some(count(file, keyword, arguments)?),
            "%expect-rr" => self.settings.expect_rr = Some(count(file, keyword, arguments)?),
            "%no-default-prec" => self.settings.no_default_prec = true,
            "%default-prec" => self.settings.no_default_prec = false,
            "%rule" => {
                let message = "Lrama's rules with parameters are not read";
                let error = file.error(Code::Inexpressible, keyword.span, message);
                return Err(error.help("write out each use of a `%rule` as a rule of its own"));
            }
            other => match Fixity::of_directive(other) {
                Some(fixity) => {
                    refuse_rule(file, arguments)?;
                    self.levels.push((fixity, symbols().collect()));
                }
                None => refuse_misspelling(file, keyword)?,
            },
        }
        Ok(())
    }

    /// In `%token <int> LE 300 "<=" '+'`, the number and the string belong to the token before them.
    fn read_tokens(&mut self, arguments: &[Token<'a>]) {
        let earlier = self.tokens.len();
        for &argument in arguments.iter().filter(|token| token.is_symbol()) {
            match self.tokens[earlier..].last_mut() {
                Some(last) if is_number(&argument) => last.is_end = argument.is("0"),
                Some(last)
                    if is_string(&argument) && !is_string(&last.symbol) && last.alias.is_none() =>
                {
                    last.alias = Some(argument);
                }
                _ => self.tokens.push(DeclaredToken {
                    symbol: argument,
                    alias: None,
                    is_end: false,
                }),
            }
        }
    }
}

fn is_number(token: &Token) -> bool {
    token.text.starts_with("0x") || token.text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_string(token: &Token) -> bool {
    token.text.starts_with('"')
}

fn count(file: &File, keyword: Token, arguments: &[Token]) -> Result<usize> {
    let number = arguments.first().and_then(|token| token.text.parse().ok());
    number.ok_or_else(|| {
        let message = format!("{} needs a number of conflicts", code(keyword.text));
        let error = file.error(Code::Directive, keyword.span, message);
        error.help(format!("write, say, `{} 1`", keyword.text))
    })
}

/// A list of symbols runs on to the next directive, so it would swallow a rule that stands above the `%%`.
fn refuse_rule(file: &File, arguments: &[Token]) -> Result<()> {
    let Some(colon) = arguments.iter().find(|token| token.is(":")) else {
        return Ok(());
    };
    let error = file.error(
        Code::Malformed,
        colon.span,
        "a declaration cannot hold a bare `:`",
    );
    Err(error.help("if this is a rule, move it below the `%%`; if it is a terminal, write `':'`"))
}

fn refuse_misspelling(file: &File, keyword: Token) -> Result<()> {
    let typed = keyword.text.to_lowercase();
    match GRAMMAR_DIRECTIVES
        .into_iter()
        .find(|known| strsim::osa_distance(&typed, known) <= 1)
    {
        Some(meant) if keyword.sort == Sort::Directive => {
            Err(unknown(file, keyword).suggest(Some(meant), ""))
        }
        _ => Ok(()),
    }
}

fn unknown(file: &File, keyword: Token) -> Diagnostic {
    let message = format!("there is no directive {}", code(keyword.text));
    file.error(Code::Directive, keyword.span, message)
}
