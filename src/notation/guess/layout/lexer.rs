//! Cuts one line of a body into words, quoted terminals, `<names>`, bars and actions.
//!
//! ```text
//! id(E') "+" <a b>|x        id(E')   +        a b     |     x
//!                           Word     Quoted   Angle   Bar   Word
//! ```

use std::borrow::Cow;

use crate::base::source::span_in;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::{action_length, angle_name, is_name_char, quoted_length, unquote};

const SHORT_BODY: usize = 8;

/// Lexes `line`, which is a slice of `whole`.
pub fn lex<'a>(whole: &'a str, line: &'a str) -> Vec<Lexeme<'a>> {
    // Most bodies are short, and have one space before each word. Room for just those keeps a large grammar small.
    let spaces = line.bytes().filter(|&byte| byte == b' ').count();
    let mut lexemes = Vec::with_capacity(spaces.min(SHORT_BODY));
    let mut word_start = 0;
    let mut at = 0;
    while let Some(offset) = line.as_bytes()[at..].iter().position(may_end_word) {
        at += offset;
        let word = &line[word_start..at];
        let rest = &line[at..];
        if rest.starts_with([' ', '\t']) {
            push_word(&mut lexemes, whole, word);
            at += 1;
            word_start = at;
        } else if let Some((kind, text, length)) = delimited(word, rest) {
            push_word(&mut lexemes, whole, word);
            lexemes.push(Lexeme::new(kind, text, span_in(whole, &rest[..length])));
            at += length;
            word_start = at;
        } else {
            at += 1;
        }
    }
    push_word(&mut lexemes, whole, &line[word_start..]);
    lexemes
}

fn may_end_word(byte: &u8) -> bool {
    matches!(
        byte,
        b' ' | b'\t' | b'|' | b'"' | b'\'' | b'`' | b'<' | b'{'
    )
}

fn push_word<'a>(lexemes: &mut Vec<Lexeme<'a>>, whole: &str, word: &'a str) {
    if !word.is_empty() {
        let kind = if word == "\\mid" {
            Kind::Bar
        } else {
            Kind::Word
        };
        lexemes.push(Lexeme::new(kind, word, span_in(whole, word)));
    }
}

/// The kind, text and length of the lexeme that opens `rest`, if one does. `word` is what is glued on before it.
fn delimited<'a>(word: &str, rest: &'a str) -> Option<(Kind, Cow<'a, str>, usize)> {
    match rest.as_bytes()[0] {
        b'|' if rest.starts_with("||") => Some((Kind::Word, "||".into(), 2)),
        b'|' => Some((Kind::Bar, "|".into(), 1)),
        b'<' => {
            let (name, length) = angle_name(rest)?;
            Some((Kind::Angle, name, length))
        }
        b'{' => {
            let length = action_length(rest)?;
            Some((
                Kind::Action,
                rest["{:".len()..length - ":}".len()].into(),
                length,
            ))
        }
        _ => {
            let length = quoted_terminal_length(word, rest)?;
            let kind = if length == "''".len() {
                Kind::Empty
            } else {
                Kind::Quoted
            };
            Some((kind, unquote(&rest[..length]), length))
        }
    }
}

/// The length of the quoted terminal that opens `rest`, if one does after the unquoted text `before`.
pub fn quoted_terminal_length(before: &str, rest: &str) -> Option<usize> {
    if belongs_to_word(before, rest.chars().next()?) {
        return None;
    }
    quoted_length(rest)
}

/// The quote in `E'` is a prime, and one that follows its like opens nothing either.
fn belongs_to_word(word: &str, quote: char) -> bool {
    let is_prime = quote != '"' && word.trim_end_matches(['\'', '`']).ends_with(is_name_char);
    is_prime || word.ends_with(quote)
}
