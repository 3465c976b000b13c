//! In a file that is EBNF, marks the brackets, postfixes and counts that are operators. The rest stay terminals.

use super::brackets::{
    CLOSERS, OPENERS, POSTFIXES, Pair, ends_factor, is_bracket, is_glued_postfix, pairs,
};
use super::iso;
use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::{Code, Diagnostic, Guess, Result};
use crate::base::source::Span;
use crate::base::wording::code;
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::guess::style::{Operators, Style};
use crate::notation::lexeme::{Kind, Lexeme};

pub fn mark(file: &mut File, draft: &mut Draft, style: &Style) -> Result<()> {
    let mut marker = Marker {
        file,
        strict: style.operators == Operators::Strict,
        known_ebnf: file.options.ebnf.is_some() || file.has_ebnf_extension(),
        quotes_parentheses: draft
            .quoted()
            .any(|lexeme| lexeme.text.contains(['(', ')'])),
        first_doubt: None,
    };
    for index in 0..draft.rules.len() {
        let mut body = std::mem::take(&mut draft.rules[index].body);
        if marker.strict || marker.known_ebnf {
            iso::rewrite_one_or_more(&mut body);
        }
        if style.commas {
            body = without_commas(draft, &body);
        }
        check_nesting(marker.file, &body)?;
        marker.mark(&mut body)?;
        mark_counts(&mut body);
        draft.rules[index].body = body;
    }
    if let Some((span, note)) = marker.first_doubt {
        file.note(span, note);
    }
    Ok(())
}

/// Drops ISO's commas. Words with no comma between them are one name, if there is a rule for it.
fn without_commas<'a>(draft: &Draft, body: &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    let is_name =
        |lexeme: &Lexeme| lexeme.is_head() || (lexeme.kind == Kind::Word && lexeme.is_operand());
    let mut joined = Vec::new();
    for run in body.chunk_by(|a, b| is_name(a) && is_name(b)) {
        if let [first, .., last] = run {
            let words: Vec<&str> = run.iter().map(|word| &*word.text).collect();
            let name = words.join(" ");
            if draft.is_head(&name) {
                joined.push(Lexeme::new(
                    draft.kind_of(&name),
                    name,
                    first.span.to(last.span),
                ));
                continue;
            }
        }
        if !run[0].is(",") {
            joined.extend_from_slice(run);
        }
    }
    joined
}

/// The reader recurses once for each bracket.
fn check_nesting(file: &File, body: &[Lexeme]) -> Result<()> {
    let mut depth = 0usize;
    for lexeme in body {
        if lexeme.is_any(&OPENERS) {
            depth += 1;
        } else if lexeme.is_any(&CLOSERS) {
            depth = depth.saturating_sub(1);
        }
        if let Err(limit) = file.options.limits.nesting.check(depth) {
            let error = file.error(
                Code::Limit,
                lexeme.span,
                format!("this bracket is past {limit}"),
            );
            return Err(error.help("give the inner part a rule of its own"));
        }
    }
    Ok(())
}

/// Makes one lexeme of ISO's `3 *`, where an operand follows.
fn mark_counts(body: &mut Vec<Lexeme>) {
    for at in 0..body.len() {
        if let [count, star, operand, ..] = &body[at..]
            && star.kind == Kind::Postfix
            && star.text == "*"
            && let Some(times) = as_count(count)
            && (operand.is_operand() || operand.kind == Kind::Open)
            // The operand is no further count, so that `2 * 2 * 2 * …` cannot make the reader recurse.
            && as_count(operand).is_none()
        {
            body[at].kind = Kind::Times(times);
        }
    }
    let mut after_count = false;
    body.retain(|lexeme| {
        let is_star_of_count = after_count;
        after_count = matches!(lexeme.kind, Kind::Times(_));
        !is_star_of_count
    });
}

/// A count past 32 bits is cut down to them, which still passes the limit on a grammar's size.
fn as_count(lexeme: &Lexeme) -> Option<u32> {
    if lexeme.kind != Kind::Word {
        return None;
    }
    let count: u64 = lexeme.text.parse().ok()?;
    Some(u32::try_from(count).unwrap_or(u32::MAX))
}

struct Marker<'f> {
    file: &'f File<'f>,
    strict: bool,
    known_ebnf: bool,
    quotes_parentheses: bool,
    first_doubt: Option<(Span, Diagnostic)>,
}

impl Marker<'_> {
    fn mark(&mut self, body: &mut [Lexeme]) -> Result<()> {
        let mut has_partner = vec![false; body.len()];
        for pair in pairs(body) {
            has_partner[pair.open] = true;
            has_partner[pair.close] = true;
            if self.is_operator(body, &pair) {
                body[pair.open].kind = Kind::Open;
                body[pair.close].kind = Kind::Close;
            }
        }
        for at in 0..body.len() {
            if self.is_postfix(body, at) {
                body[at].kind = Kind::Postfix;
            } else if self.strict && !has_partner[at] {
                refuse_stray(self.file, body, at)?;
            }
        }
        Ok(())
    }

    fn is_operator(&mut self, body: &[Lexeme], pair: &Pair) -> bool {
        let is_hollow = pair.empty_alternatives > pair.bars;
        if is_hollow {
            self.strict && (pair.bars > 0 || self.quotes_parentheses)
        } else if body[pair.open].is("(") {
            self.parentheses_group(body, pair)
        } else if !self.strict && body[pair.open].is("{") && is_repetition(pair.inside(body)) {
            // Nobody repeats a repetition, so in `{ { stat } }` and `{ stat* }` the outer braces are terminals.
            let message = "the outer braces are read as terminals, with a repetition inside";
            let help = "quote the pair that is meant as terminals: `\"{\" { stat } \"}\"`";
            self.doubt(
                pair.span(body),
                Diagnostic::warning(Code::Reading(Guess::Operators), message).help(help),
            );
            false
        } else {
            true
        }
    }

    fn parentheses_group(&mut self, body: &[Lexeme], pair: &Pair) -> bool {
        let next = pair.close + 1;
        let has_postfix = body.get(next).is_some_and(|mark| mark.is_any(&POSTFIXES));
        if pair.bars > 0 || (has_postfix && (self.strict || is_glued_postfix(body, next))) {
            return true;
        }
        if !self.strict {
            return false;
        }
        // Parentheses that group nothing, in a file that never quotes one, were meant as terminals.
        let inside = pair.inside(body);
        let are_idle = inside.len() == 1 || inside.iter().all(|lexeme| lexeme.kind != Kind::Quoted);
        if are_idle && !self.quotes_parentheses && self.file.options.ebnf.is_none() {
            let note =
                Diagnostic::reading(Guess::Operators, "these parentheses are read as terminals");
            self.doubt(
                pair.span(body),
                note.help(Advice::of("if they only group, ", Offer::ebnf())),
            );
            return false;
        }
        true
    }

    /// Where terminals are bare, a spaced `*` is a postfix only if nothing follows it that it could multiply.
    fn is_postfix(&self, body: &[Lexeme], at: usize) -> bool {
        if !body[at].is_any(&POSTFIXES) || !follows_factor(body, at) {
            return false;
        }
        let is_last = body
            .get(at + 1)
            .is_none_or(|next| matches!(next.kind, Kind::Bar | Kind::Close));
        let follows_group = body[at - 1].kind == Kind::Close;
        self.strict || is_glued_postfix(body, at) || (is_last && (self.known_ebnf || follows_group))
    }

    fn doubt(&mut self, span: Span, note: Diagnostic) {
        self.first_doubt.get_or_insert((span, note));
    }
}

/// `{ … }` or `x*`.
fn is_repetition(lexemes: &[Lexeme]) -> bool {
    match lexemes {
        [_, star] => star.is("*"),
        [first, .., last] => first.kind == Kind::Open && first.text == "{" && last.text == "}",
        _ => false,
    }
}

/// A closing bracket that has stayed a terminal does not count.
fn follows_factor(body: &[Lexeme], at: usize) -> bool {
    body[..at]
        .last()
        .is_some_and(|before| ends_factor(before) && !before.is_punctuation())
}

/// Where terminals are quoted, a bare bracket without a partner, a `-` or a `? … ?` is an error.
fn refuse_stray(file: &File, body: &[Lexeme], at: usize) -> Result<()> {
    let mark = &body[at];
    let quote_it = || {
        format!(
            "if it is a terminal, write it in quotes: `\"{}\"`",
            mark.text
        )
    };
    if is_bracket(mark) {
        let fault = if mark.is_any(&OPENERS) {
            "is never closed"
        } else {
            "closes nothing"
        };
        let message = format!("this {} {fault}", code(&mark.text));
        return Err(file
            .error(Code::Unbalanced, mark.span, message)
            .help(quote_it()));
    }
    if mark.is("-") && follows_factor(body, at) && at + 1 < body.len() {
        let message = "a context-free grammar cannot say `-` (\"except\")";
        let error = file.error(Code::Inexpressible, mark.span, message);
        let error =
            error.fact("list the alternatives that remain, or declare a `%token` with a pattern");
        return Err(error.help(quote_it()));
    }
    if mark.is("?")
        && let Some(close) = body[at + 1..].iter().find(|lexeme| lexeme.is("?"))
    {
        let message = "`? … ?` is a description in words, which cannot be read as a grammar";
        let error = file.error(Code::Inexpressible, mark.span.to(close.span), message);
        return Err(
            error.help("replace it with a terminal's name, and give that a pattern with `%token`")
        );
    }
    Ok(())
}
