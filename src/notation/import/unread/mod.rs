//! Formats that we know by sight and do not read. Taken for a textbook's notation they would give a wrong grammar, so
//! each is refused by its name.
//!
//! A format is known by a line that no grammar on paper has. An extension alone is not enough: `grammar.js` may well
//! hold three textbook rules.

mod abnf;
mod generators;
mod peg;
mod sample;

use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::source::span_in;
use crate::notation::file::File;
use abnf::is_abnf;
use generators::{generator, is_scanner, with_arrows};
use peg::parsing_expressions;
use sample::{Sample, after_name, is_textbook_rule, opening};

const COPY_RULES: &str =
    "copy its rules into a plain file without their code, as in `sum -> sum \"+\" term | term`";
const ORDERED_CHOICE: &str = "its choice takes the first alternative that fits, which a context-free grammar cannot say; \
    if the order does not matter, write the rules as `sum -> term \"+\" sum | term`";
const ONLY_TOKENS: &str =
    "it defines tokens, not rules; give the parser's file, such as the `.y` or the `.cup`";
const SPELL_OUT: &str = "write `|` for `/`, `x*` for `*x`, `x+` for `1*x` and `\"A\"` for `%x41`, and take out the `;` comments";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unread {
    /// With its article.
    what: &'static str,
    advice: &'static str,
    /// The offsets of the line that gave it away.
    line: (usize, usize),
}

/// These have `%%` and rules, so they must be told before yacc is.
pub fn like_yacc(extension: &str, text: &str) -> Option<Unread> {
    if !text.contains("%%") {
        return None;
    }
    find(extension, text, |sample, line| {
        if sample.has_sections && line == "%lex" {
            return Some((
                "a Jison grammar",
                "take out the part from `%lex` to `/lex`; the rest is read as yacc",
            ));
        }
        // Without types and Haskell's comments, a Happy file is a yacc file.
        let is_haskell =
            line.starts_with("--") || after_name(line).is_some_and(|rest| rest.starts_with(":: {"));
        if sample.is_happy && is_haskell {
            return Some(("a Happy grammar", COPY_RULES));
        }
        None
    })
}

pub fn recognise(extension: &str, text: &str) -> Option<Unread> {
    find(extension, text, |sample, line| {
        if let Some(what) = with_arrows(sample, line) {
            Some((what, COPY_RULES))
        } else if sample.has_arrows {
            None
        } else if is_scanner(sample, line) {
            Some(("a lex, flex or JFlex scanner", ONLY_TOKENS))
        } else if let Some(what) = generator(sample, line) {
            Some((what, COPY_RULES))
        } else if let Some(what) = parsing_expressions(sample, line) {
            Some((what, ORDERED_CHOICE))
        } else if is_abnf(sample, line) {
            Some(("ABNF", SPELL_OUT))
        } else {
            None
        }
    })
    .or_else(|| json(text))
}

pub fn refusal(file: &File, format: Unread) -> Diagnostic {
    let text = &file.source.text;
    let line = text.get(format.line.0..format.line.1).unwrap_or(&text[..0]);
    let message = format!(
        "{} is {}, a format that is not read",
        file.source.name, format.what
    );
    file.error(Code::NotAGrammar, span_in(text, line), message)
        .help(format.advice)
}

/// A file that opens with this many rules in a row, as a textbook writes them, needs no closer look.
const TEXTBOOK_RULES: usize = 100;

pub fn opens_like_a_textbook(text: &str) -> bool {
    let first_lines = text.lines().take(TEXTBOOK_RULES);
    // W3C and CUP have `::=` too.
    let is_plain = |line: &&str| is_textbook_rule(line) && !line.contains("::=");
    first_lines.filter(is_plain).count() == TEXTBOOK_RULES
}

/// For a line that gives a format away: what the format is, and what to do.
type Sign = fn(&Sample, &str) -> Option<(&'static str, &'static str)>;

fn find(extension: &str, text: &str, sign: Sign) -> Option<Unread> {
    let text = opening(text);
    // A page may show one tool's code beside the grammar. It is asked about again once its markup is off.
    if text.contains("```") || text.contains("\\begin{") {
        return None;
    }
    let sample = Sample::of(extension, text);
    for line in text.lines().map(str::trim) {
        if let Some((what, advice)) = sign(&sample, line) {
            let span = span_in(text, line);
            let line = (span.start(), span.end());
            return Some(Unread { what, advice, line });
        }
    }
    None
}

fn json(text: &str) -> Option<Unread> {
    let rest = text.trim_start();
    if !rest.starts_with(['{', '[']) || serde_json::from_str::<serde::de::IgnoredAny>(rest).is_err()
    {
        return None;
    }
    let start = text.len() - rest.len();
    Some(Unread {
        what: "JSON",
        advice: "write each rule on a line, as in `sum -> sum + term | term`",
        line: (start, start + 1),
    })
}
