//! The mistakes in an input, each with its place and its message.

use std::sync::Arc;

use super::search::precedence::UndeclaredOperator;
use super::verdict::Failure;
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::limits::Limit;
use crate::base::source::{Source, Span};
use crate::base::wording::{code, count, listed, nearest, nearest_symbol};
use crate::grammar::{Grammar, Terminal, TerminalSet};
use crate::scanner::{Scanner, Token};

/// Any short word is near to `if` or `do`, so a keyword is offered only from this many letters.
const SHORTEST_KEYWORD: usize = 3;

pub struct InputError {
    pub lexical: bool,
    pub position: usize,
    /// The terminal's name, the end marker, or the text that is no token.
    pub found: String,
    pub expected: TerminalSet,
    pub diagnostic: Diagnostic,
}

/// Failures come in the order of their tokens. `missed` says that the input is a sentence all the same, so that only
/// the method is at fault.
pub(super) fn describe(
    grammar: &Grammar,
    scanner: &Scanner,
    input: &Arc<Source>,
    failures: Vec<Failure>,
    missed: bool,
) -> Vec<InputError> {
    let end = scanner.sentence(&input.text).len();
    let end_marker = Token {
        terminal: grammar.end(),
        span: Span::new(end, end),
    };
    // An engine keeps no token's place in the text, so the input is scanned again.
    let mut tokens = scanner.tokens(&input.text);
    let mut passed = 0;
    let mut errors = Vec::new();
    for Failure { position, expected } in failures {
        let token = tokens.nth(position - passed).unwrap_or(end_marker);
        passed = position + 1;
        if token.terminal == scanner.invalid() {
            let error = lexical_error(grammar, scanner, input, token.span, position);
            errors.push(InputError { expected, ..error });
        } else {
            let diagnostic = syntax_error(
                grammar,
                scanner,
                input.slice(token.span),
                token.terminal,
                &expected,
                missed,
            );
            errors.push(InputError {
                lexical: false,
                position,
                found: grammar.name(token.terminal).to_owned(),
                expected,
                diagnostic: diagnostic.at(input, token.span),
            });
        }
    }
    errors
}

fn syntax_error(
    grammar: &Grammar,
    scanner: &Scanner,
    text: &str,
    terminal: Terminal,
    expected: &TerminalSet,
    missed: bool,
) -> Diagnostic {
    let name = grammar.name(terminal);
    let found = if text.is_empty() || text == name {
        word(grammar, terminal)
    } else {
        format!("{} ({name})", code(text))
    };
    if missed {
        return Diagnostic::error(Code::Syntax, format!("this method cannot go on at {found}"));
    }
    let message = if expected.is_empty() {
        format!("no sentence has {found} here, or anything else")
    } else {
        let words = expected.iter().map(|terminal| word(grammar, terminal));
        format!("expected {}, but found {found}", listed(words, "or"))
    };
    let error = Diagnostic::error(Code::Syntax, message);
    let spellings = typable(grammar, scanner, expected.iter()).into_iter();
    let keywords = spellings.filter(|keyword| keyword.chars().count() >= SHORTEST_KEYWORD);
    match nearest(text, keywords) {
        Some(meant) if text != name => error.suggest(Some(meant), ""),
        _ => error,
    }
}

fn word(grammar: &Grammar, terminal: Terminal) -> String {
    if terminal == grammar.end() {
        "the end of the input".into()
    } else {
        grammar.quote(terminal)
    }
}

fn spelling(grammar: &Grammar, terminal: Terminal) -> &str {
    grammar.declarations.spelling(grammar.name(terminal))
}

/// The spellings that are tokens. `NUMBER` is none, if it only names a pattern.
fn typable<'a>(
    grammar: &'a Grammar,
    scanner: &Scanner,
    terminals: impl Iterator<Item = Terminal>,
) -> Vec<&'a str> {
    let mut spellings = Vec::new();
    for terminal in terminals {
        let text = spelling(grammar, terminal);
        if let (Some((accept, end)), _) = scanner.longest(text, 0)
            && accept.terminal == Some(terminal)
            && end == text.len()
        {
            spellings.push(text);
        }
    }
    spellings
}

/// How many tokens an input has, and each stretch of text that is no token.
pub struct Scanned {
    pub tokens: usize,
    pub errors: Vec<InputError>,
}

pub fn scan(grammar: &Grammar, scanner: &Scanner, input: &Arc<Source>) -> Result<Scanned, Limit> {
    let mut scanned = Scanned {
        tokens: 0,
        errors: Vec::new(),
    };
    let mut tokens = scanner.tokens(&input.text);
    for token in tokens.by_ref() {
        if token.terminal == scanner.invalid() {
            grammar.limits.errors.check(scanned.errors.len() + 1)?;
            let error = lexical_error(grammar, scanner, input, token.span, scanned.tokens);
            scanned.errors.push(error);
        } else {
            scanned.tokens += 1;
        }
    }
    match tokens.cut_by {
        Some(limit) => Err(limit),
        None => Ok(scanned),
    }
}

fn lexical_error(
    grammar: &Grammar,
    scanner: &Scanner,
    input: &Arc<Source>,
    span: Span,
    position: usize,
) -> InputError {
    let text = input.slice(span);
    let (longest, _) = scanner.longest(&input.text, span.start());
    let diagnostic = if let Some((accept, _)) = longest
        && let Some(max) = accept.max
    {
        let kind = accept
            .terminal
            .map_or("skipped text".into(), |terminal| grammar.quote(terminal));
        let length = count(text.chars().count(), "character");
        let message = format!(
            "{} has {length}, and {kind} may have {max} at most",
            code(text)
        );
        Diagnostic::error(Code::Lexical, message).help("shorten it")
    } else {
        let names = grammar
            .terminals()
            .map(|terminal| code(spelling(grammar, terminal)));
        Diagnostic::error(
            Code::Lexical,
            format!("{} is not a token of this grammar", code(text)),
        )
        .suggest(
            token_meant(grammar, scanner, input, span),
            format!("its terminals are {}", listed(names, "and")),
        )
    };
    InputError {
        lexical: true,
        position,
        found: text.to_owned(),
        expected: grammar.empty_set(),
        diagnostic: diagnostic.at(input, span),
    }
}

/// The token that the stray text at `span` is plausibly a slip for.
fn token_meant<'a>(
    grammar: &'a Grammar,
    scanner: &Scanner,
    input: &Source,
    span: Span,
) -> Option<&'a str> {
    let text = input.slice(span);
    let tokens = typable(grammar, scanner, grammar.terminals());
    if !text.starts_with(char::is_alphanumeric) {
        // `:` may be half of `:=`.
        let is_sign = |token: &str| !token.contains(char::is_alphanumeric);
        return tokens
            .into_iter()
            .find(|token| token.starts_with(text) && is_sign(token));
    }
    // `iff` scans as `if` and then a stray `f`; the whole word is what was mistyped.
    let before = input.text[..span.start()].trim_end_matches(char::is_alphanumeric);
    let whole_word = &input.text[before.len()..span.end()];
    nearest_symbol(whole_word, tokens.iter().copied()).or_else(|| nearest_symbol(text, tokens))
}

pub(super) fn no_precedence(grammar: &Grammar, undeclared: UndeclaredOperator) -> Diagnostic {
    let UndeclaredOperator {
        production,
        operator,
        fixity,
    } = undeclared;
    let message = format!("the operator {} has no precedence", grammar.quote(operator));
    let declaration = format!("{} {}", fixity.directive(), grammar.name(operator));
    Diagnostic::error(Code::Precedence, message)
        .at(&grammar.source, grammar.productions[production].span)
        .help(format!(
            "declare the levels above the rules, loosest first, with lines such as `{declaration}`"
        ))
}

#[cfg(test)]
mod tests {
    use crate::base::source::Source;
    use crate::parsing::{Keep, Method, Parser};
    use crate::testing::analyse;

    #[test]
    fn only_a_plausible_slip_gets_a_suggestion() {
        let analysis = analyse(
            "%token NUMBER /#[0-9]+/\nS -> T S | ε\nT -> 1 | 3 | 10 | + | b | if | while | := | NUMBER",
        );
        let parser = Parser::new(&analysis).unwrap();
        for (input, meant) in [
            ("1+3a", None),
            ("bx", None),
            ("xb", None),
            ("10a", None),
            ("number", None),
            ("iff", Some("if")),
            ("whiel", Some("while")),
            ("B", Some("b")),
            ("3B", Some("b")),
            ("b : 1", Some(":=")),
        ] {
            let run = parser.run(&Source::new("input", input), Method::LL1, Keep::VERDICT);
            let message = run.unwrap().errors[0].diagnostic.full_text();
            let suggested = message.split_once("did you mean `");
            let suggested = suggested.and_then(|(_, rest)| rest.split('`').next());
            assert_eq!(suggested, meant, "{message}");
        }
    }
}
