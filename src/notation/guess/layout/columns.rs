//! Does another rule start within a line? A later arrow is a terminal, unless something sets its head apart.
//!
//! ```text
//! S -> a A, A -> b           a comma or a semicolon
//! S -> a A      A -> b       a wide gap
//! (1) S -> a A (2) A -> b    a number
//! S -> a A A -> b            no line gives `A` a rule
//! S = "a", a; a = "b";       the mark that ends each rule
//! S -> "a A, A -> b"         but nothing within quotes
//! ```

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::arrow::{Arrow, arrow_at};
use super::lexer::quoted_terminal_length;
use super::splitter::{Split, Splitter};
use crate::base::source::span_in;
use crate::notation::guess::vocabulary::{is_lone_capital, is_lowercase_word, look_alike};
use crate::notation::lexeme::Kind;

pub struct Columns<'c, 'a> {
    splitter: Splitter<'a>,
    texts: &'c [&'a str],
    /// The heads that start a line. Few files need them.
    line_heads: OnceCell<FxHashSet<String>>,
    has_quotes: OnceCell<bool>,
}

/// Where one rule gives way to the next.
pub struct Seam<'a> {
    pub body: &'a str,
    /// The `,` or `;` between the two, if there is one.
    pub mark: Option<char>,
    pub next: Split<'a>,
}

/// Follows the quoted terminals along a body. Lexing all of it for each rule on the line would be quadratic.
#[derive(Default)]
struct Quotes {
    /// Where the latest one ends.
    end: usize,
    /// Where the latest one ends that cannot be two primes, as those of `<A>', <B> -> <A>'` are.
    sure_end: usize,
}

impl Quotes {
    fn meet(&mut self, body: &str, at: usize) {
        if at < self.end {
            return;
        }
        let (before, rest) = (&body[self.end..at], &body[at..]);
        let Some(length) = quoted_terminal_length(before, rest) else {
            return;
        };
        self.end = at + length;
        if rest.starts_with('"') || before.ends_with([' ', '\t']) {
            self.sure_end = self.end;
        }
    }
}

impl<'c, 'a> Columns<'c, 'a> {
    pub fn new(splitter: Splitter<'a>, texts: &'c [&'a str]) -> Columns<'c, 'a> {
        Columns {
            splitter,
            texts,
            line_heads: OnceCell::new(),
            has_quotes: OnceCell::new(),
        }
    }

    /// The first seam in the body of `rule`.
    pub fn seam(&self, rule: &Split<'a>) -> Option<Seam<'a>> {
        match self.splitter.arrow {
            Arrow::Plain if has_arrow(rule.body) => self.seam_at_gap(rule),
            Arrow::Other(arrow) if rule.body.contains(arrow) => self.seam_at_mark(rule),
            _ => None,
        }
    }

    /// A plain arrow is seldom a terminal, so any gap may part two rules.
    fn seam_at_gap(&self, rule: &Split<'a>) -> Option<Seam<'a>> {
        let body = rule.body;
        let is_compact = !body.starts_with(' ');
        let mut quotes = Quotes::default();
        for (at, gap) in body.match_indices([',', ';', ' ', '\t', '"', '\'', '`']) {
            if matches!(gap, "\"" | "'" | "`") {
                quotes.meet(body, at);
                continue;
            }
            let before = &body[..at];
            let after = &body[at + 1..];
            let is_mark = matches!(gap, "," | ";");
            // A gap is looked at once, at its end. Before a wide one, a mark that stands apart may be a terminal.
            let is_spaced_mark = is_mark && before.ends_with(' ');
            let is_wide = after.starts_with("  ") || after.starts_with('\t');
            if (!is_mark && after.starts_with([' ', '\t'])) || (is_spaced_mark && is_wide) {
                continue;
            }
            let rest = after.trim_start();
            let Some(next) = self.rule_at(rest) else {
                continue;
            };
            let arrow_end = body.len() - next.body.len();
            if arrow_end < quotes.sure_end || before.trim_end().is_empty() {
                continue;
            }
            let label = self.before_head(rest, &next);
            // After one space, the `1` of `a 1 A -> b` and the `( x )` of `a ( x ) A -> b` are terminals.
            let is_numbered = label.contains(char::is_numeric)
                && label.trim_end().ends_with(|c: char| !c.is_ascii_digit());
            let before_and = before.strip_suffix(" and");
            let is_set_apart = gap != " " || before_and.is_some()
                || before.ends_with([' ', '\t'])
                || is_numbered
                // One space parts two rules where their own symbols have none.
                || (is_compact && rest.get(1..).and_then(arrow_at).is_some());
            let name = &*next.head.text;
            let is_angled = next.head.kind == Kind::Angle;
            let starts_rule = if !is_set_apart {
                label.is_empty() && (is_angled || is_lone_capital(name)) && self.lacks_rule(name)
            } else if is_angled || name.starts_with(char::is_uppercase) {
                true
            } else {
                // A small name may be a terminal, as in `fun x , y -> e`, where the comma stands apart.
                !is_spaced_mark
                    && look_alike(&next.head, &rule.head)
                    && (name == rule.head.text || self.lacks_rule(name))
            };
            if starts_rule {
                let mark = gap.chars().find(|c| !c.is_whitespace());
                return Some(Seam {
                    body: before_and.map_or(before, |body| body.trim_end_matches(',')),
                    mark,
                    next,
                });
            }
        }
        None
    }

    /// An `=` or a `:` is often a terminal, as in `S = id = E; S`. So it takes a mark, and then a name that needs a rule.
    fn seam_at_mark(&self, rule: &Split<'a>) -> Option<Seam<'a>> {
        let body = rule.body;
        let mut quotes = Quotes::default();
        for (at, mark) in body.match_indices([',', ';', '.', '"', '\'', '`']) {
            if matches!(mark, "\"" | "'" | "`") {
                quotes.meet(body, at);
                continue;
            }
            let before = &body[..at];
            let ends_each_rule = mark != "," && body.ends_with(mark);
            let parts_a_list = mark != "." && !before.ends_with(' ');
            if !(ends_each_rule || parts_a_list) || at < quotes.sure_end || before.is_empty() {
                continue;
            }
            let rest = body[at + 1..].trim_start();
            let Some(next) = self.rule_at(rest) else {
                continue;
            };
            let name = &*next.head.text;
            // One who quotes terminals would have quoted this mark and this arrow.
            let is_head = next.head.kind == Kind::Angle
                || is_lone_capital(name)
                || (ends_each_rule && self.has_quotes());
            let needs_rule = name == rule.head.text || self.lacks_rule(name);
            if !is_head || !needs_rule || !self.before_head(rest, &next).is_empty() {
                continue;
            }
            // A terminator stays, to be read as it would be at the end of a line.
            let (body, mark) = if ends_each_rule {
                (&body[..=at], None)
            } else {
                (before, mark.chars().next())
            };
            return Some(Seam { body, mark, next });
        }
        None
    }

    /// The rule that starts `rest`. Its label and head open no quote, so `"(1" "x) A -> b"` is two terminals.
    fn rule_at(&self, rest: &'a str) -> Option<Split<'a>> {
        let rule = self.splitter.split(rest)?;
        let up_to_body = &rest[..rest.len() - rule.body.len()];
        (!opens_quote(up_to_body)).then_some(rule)
    }

    /// The rule in `Consider the grammar: S -> a T`. A sentence may also just mention a rule, so its head must have no
    /// other, and a colon must lead up to it unless no line starts with a rule at all.
    pub fn after_sentence(&self, text: &'a str) -> Option<Split<'a>> {
        if self.splitter.arrow != Arrow::Plain || text.starts_with('|') || !has_arrow(text) {
            return None;
        }
        let gaps = text.match_indices([' ', ':']).map(|(at, _)| at + 1);
        let mut words = gaps.filter(|&at| !text[at..].starts_with(' '));
        let mut rule = words.find_map(|at| self.splitter.split(&text[at..]))?;
        let sentence = self.before_head(text, &rule).trim_end();
        let has_words =
            sentence.split(' ').any(is_lowercase_word) || sentence.ends_with([':', '—', '–']);
        let is_introduced = sentence.ends_with(':') || self.line_heads().is_empty();
        let is_head = rule.head.kind == Kind::Angle || is_lone_capital(&rule.head.text);
        // The sentence may be a quotation, which the rule ends.
        if sentence.matches('"').count() == 1 {
            rule.body = rule.body.trim_end_matches('"');
        }
        let is_rule = has_words && is_introduced && is_head && !has_arrow(sentence);
        (is_rule && self.lacks_rule(&rule.head.text)).then_some(rule)
    }

    /// The part of `text` that stands before the head of `rule`, which is within it.
    fn before_head(&self, text: &'a str, rule: &Split) -> &'a str {
        let start = span_in(self.splitter.whole, text).start();
        &text[..rule.head.span.start() - start]
    }

    fn has_quotes(&self) -> bool {
        let search = || self.texts.iter().any(|text| opens_quote(text));
        *self.has_quotes.get_or_init(search)
    }

    fn lacks_rule(&self, name: &str) -> bool {
        !self.line_heads().contains(name)
    }

    fn line_heads(&self) -> &FxHashSet<String> {
        self.line_heads.get_or_init(|| {
            let splits = self
                .texts
                .iter()
                .filter_map(|text| self.splitter.split(text));
            splits.map(|split| split.head.text.into_owned()).collect()
        })
    }
}

/// A `'` that follows a name is a prime.
fn opens_quote(text: &str) -> bool {
    text.contains('"') || text.contains(" '")
}

/// A quick test that spares most bodies a closer look. The `>` of a `<name>` follows a letter, and is no tip.
fn has_arrow(body: &str) -> bool {
    // A look at the bytes is the quickest, and rules most bodies out. Unicode's arrows start with this last one.
    let has_tip = body.bytes().any(|byte| matches!(byte, b'>' | b'=' | 0xe2));
    has_tip
        && body
            .match_indices(['>', '→', '⟶', '='])
            .any(|(at, tip)| match tip {
                ">" => !body[..at].ends_with(char::is_alphanumeric),
                "=" => body[..at].trim_end().ends_with(':'),
                _ => true,
            })
}
