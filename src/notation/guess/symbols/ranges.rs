//! Ranges of characters: `"0".."9"`, `[a-z]`, `a | b | … | z`. Each becomes one lexeme that holds all of its members.

use rustc_hash::FxHashSet;

use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::{Guess, Result};
use crate::base::limits::Budget;
use crate::base::source::Span;
use crate::notation::class::{self, Ends};
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::leading;

const DOTS: [&str; 4] = ["...", "..", "…", "...."];

/// Without brackets, a dash makes a range only in these. Any other `a-b` is a name.
const DASHED: [&str; 4] = ["0-9", "1-9", "a-z", "A-Z"];

pub fn expand(file: &mut File, draft: &mut Draft) -> Result<()> {
    if file.options.ebnf == Some(false) {
        return Ok(());
    }
    let is_known_ebnf = file.options.ebnf.is_some() || file.has_ebnf_extension();
    let has_range = |word: &Lexeme| {
        word.text.bytes().any(|byte| byte == b'[')
            && DASHED.iter().any(|range| word.text.contains(range))
    };
    let heads = draft.head_names().filter(|head| class::is_telling(head));
    let mut expander = Expander {
        file,
        has_classes: is_known_ebnf || draft.has_quotes() || draft.words().any(has_range),
        heads: heads.map(str::to_owned).collect(),
        symbols_left: file.options.limits.grammar_symbols.budget(),
        first_guess: None,
        stray_dots: Vec::new(),
    };
    for rule in &mut draft.rules {
        if rule.body.iter().any(could_hold_range) {
            rule.body = expander.body(&rule.body)?;
        }
    }
    let Expander {
        first_guess,
        stray_dots,
        ..
    } = expander;
    if !is_known_ebnf && let Some(span) = first_guess {
        let message = "this is read as a range, with one terminal for each character";
        file.guess(
            Guess::Range,
            span,
            message,
            Advice::of("if it is not one, ", Offer::bnf()),
        );
    }
    file.guess_about(
        Guess::Range,
        &stray_dots,
        |dots| format!("{dots} is read as a terminal"),
        "write out what it stands for",
    );
    Ok(())
}

fn could_hold_range(lexeme: &Lexeme) -> bool {
    lexeme.kind == Kind::Word && lexeme.text.contains(['-', '.', '…', '^', '[', '#'])
}

struct Expander<'f, 'a> {
    file: &'f File<'f>,
    symbols_left: Budget,
    /// In a file with bare terminals, `[eE]` may be four of them.
    has_classes: bool,
    /// The heads that look like a class, as `aA` does.
    heads: FxHashSet<String>,
    /// The first range that has no quotes to vouch for it.
    first_guess: Option<Span>,
    /// Dots after a bar that stand for no range we know.
    stray_dots: Vec<Lexeme<'a>>,
}

impl<'a> Expander<'_, 'a> {
    fn body(&mut self, written: &[Lexeme<'a>]) -> Result<Vec<Lexeme<'a>>> {
        let mut body = Vec::new();
        let mut rest = written;
        while let [lexeme, after @ ..] = rest {
            rest = after;
            if lexeme.is_any(&DOTS) || lexeme.is("-") {
                rest = self.between_symbols(&mut body, lexeme, after)?;
            } else if could_hold_range(lexeme) {
                self.within_word(&mut body, lexeme)?;
            } else {
                body.push(lexeme.clone());
            }
        }
        Ok(body)
    }

    /// Joins the end of `body` and the start of `after` into a range, if `mark` makes them one. Returns what is left.
    fn between_symbols<'l>(
        &mut self,
        body: &mut Vec<Lexeme<'a>>,
        mark: &Lexeme<'a>,
        after: &'l [Lexeme<'a>],
    ) -> Result<&'l [Lexeme<'a>]> {
        // Dots may be an alternative of their own, as in `a | ... | z`.
        let is_dots = mark.is_any(&DOTS);
        let after_bar = is_dots && body.last().is_some_and(Lexeme::is_bar);
        let before_bar = is_dots && after.first().is_some_and(Lexeme::is_bar);
        let left = if after_bar {
            &body[..body.len() - 1]
        } else {
            &body[..]
        };
        let right = if before_bar { &after[1..] } else { after };
        if let ([kept @ .., first], [last, rest @ ..]) = (left, right)
            && let Some(ends) = ends_of(first, last, is_dots)
        {
            let span = first.span.to(last.span);
            if first.kind == Kind::Word {
                self.first_guess.get_or_insert(span);
            }
            body.truncate(kept.len());
            body.push(self.range(&[ends], span)?);
            return Ok(rest);
        }
        if after_bar {
            self.stray_dots.push(mark.clone());
        }
        body.push(mark.clone());
        Ok(after)
    }

    /// Adds `word` to `body`, with any `[a-z]` inside it, or all of `0..9`, made a range.
    fn within_word(&mut self, body: &mut Vec<Lexeme<'a>>, word: &Lexeme<'a>) -> Result<()> {
        let text = &*word.text;
        if let Some(ends) = whole_word_ends(text) {
            self.first_guess.get_or_insert(word.span);
            body.push(self.range(&[ends], word.span)?);
            return Ok(());
        }
        let mut done = 0;
        for (open, mark) in text.match_indices(['[', '#']) {
            if open < done {
                continue;
            }
            if mark == "#" {
                if class::is_code(&text[open..])
                    && let Some((c, rest)) = class::coded(&text[open..])
                {
                    if done < open {
                        body.push(word.part(Kind::Word, done, open));
                    }
                    done = text.len() - rest.len();
                    let span = word.part(Kind::Word, open, done).span;
                    if !self.has_classes {
                        self.first_guess.get_or_insert(span);
                    }
                    body.push(self.range(&[(c, c)], span)?);
                }
                continue;
            }
            let inside = leading(&text[open + 1..], |c| c != '[' && c != ']');
            let close = open + 1 + inside.len();
            let end = text.len().min(close + 1);
            let span = Span::new(word.span.start() + open, word.span.start() + end);
            // `[^]` is just a caret in brackets, but in `[^"]` the quote cuts the word short.
            if inside.starts_with('^') && (inside.len() > 1 || close == text.len()) {
                return Err(class::negated(self.file, span));
            }
            if text[close..].starts_with(']')
                && let Some(ranges) = self.class(inside).or_else(|| bracketed_ends(inside))
            {
                if done < open {
                    body.push(word.part(Kind::Word, done, open));
                }
                self.first_guess.get_or_insert(span);
                body.push(self.range(&ranges, span)?);
                done = end;
            }
        }
        if done < text.len() {
            body.push(word.part(Kind::Word, done, text.len()));
        }
        Ok(())
    }

    /// `[eE]` and `[+-]`, which have no range to vouch for them.
    fn class(&self, inside: &str) -> Option<Vec<Ends>> {
        let is_class =
            self.has_classes && class::is_telling(inside) && !self.heads.contains(inside);
        is_class.then(|| class::ranges(inside))
    }

    fn range(&mut self, ranges: &[Ends], span: Span) -> Result<Lexeme<'a>> {
        let range = class::lexeme(self.file, ranges, span)?;
        self.symbols_left.spend(range.text.chars().count())?;
        Ok(range)
    }
}

/// `a - b` and `num .. num` are ordinary terminals: a range needs single characters, and quotes or dots.
fn ends_of(first: &Lexeme, last: &Lexeme, is_dots: bool) -> Option<Ends> {
    let could_be_end =
        |end: &Lexeme| end.kind == Kind::Quoted || (is_dots && end.kind == Kind::Word);
    if !could_be_end(first) || !could_be_end(last) {
        return None;
    }
    let low = only_char(&first.text)?;
    let high = only_char(&last.text)?;
    let is_explicit = is_dots && first.kind == Kind::Quoted && low < high;
    if is_explicit || is_natural_range(low, high) {
        Some((low, high))
    } else {
        None
    }
}

/// `0..9` or `a-z`.
fn whole_word_ends(text: &str) -> Option<Ends> {
    let marks: &[&str] = if DASHED.contains(&text) {
        &["-"]
    } else {
        &DOTS
    };
    for mark in marks {
        if let Some((before, after)) = text.split_once(mark)
            && let (Some(low), Some(high)) = (only_char(before), only_char(after))
            && is_natural_range(low, high)
        {
            return Some((low, high));
        }
    }
    None
}

/// The ranges in `a-zA-Z_`. `else-part` has none, because letters stand in it outside any range.
fn bracketed_ends(inside: &str) -> Option<Vec<Ends>> {
    let characters: Vec<char> = inside.replace("..", "-").chars().collect();
    let mut rest = &characters[..];
    let mut ranges = Vec::new();
    let mut has_range = false;
    loop {
        match *rest {
            [low, '-', high, ..] if is_natural_range(low, high) => {
                ranges.push((low, high));
                has_range = true;
                rest = &rest[3..];
            }
            [single, ..] if !single.is_alphanumeric() => {
                ranges.push((single, single));
                rest = &rest[1..];
            }
            [] if has_range => return Some(ranges),
            _ => return None,
        }
    }
}

fn only_char(text: &str) -> Option<char> {
    text.parse().ok()
}

/// Two digits, two small letters or two capitals, in order.
fn is_natural_range(low: char, high: char) -> bool {
    low < high
        && matches!(
            (low, high),
            ('0'..='9', '0'..='9') | ('a'..='z', 'a'..='z') | ('A'..='Z', 'A'..='Z')
        )
}
