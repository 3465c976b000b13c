//! Cuts words into symbols as the style says: `TE'` in a compact file, and `id(Args)` in any other.

use rustc_hash::FxHashSet;

use super::cutting::{Doubts, KnownWords};
use super::run_together::run_together;
use super::{characters, punctuation, separator};
use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::Guess;
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::guess::style::Style;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::name_length;

/// "One of" in English, Spanish and Portuguese.
const ONE_OF: [[&str; 2]; 3] = [["one", "of"], ["uno", "de"], ["um", "de"]];

pub fn split(file: &mut File, draft: &mut Draft, style: &Style) {
    let mut doubts = Doubts::default();
    if style.compact || style.separator.is_some() || !draft.words().all(is_name_or_mark) {
        let typed: FxHashSet<String> = draft.words().map(|word| word.text.to_string()).collect();
        for index in 0..draft.rules.len() {
            let mut body = std::mem::take(&mut draft.rules[index].body);
            if let Some(mark) = style.separator {
                body = separator::insert_bars(draft, body, mark);
            }
            let known = KnownWords {
                draft,
                empty: file.options.empty.as_deref(),
            };
            draft.rules[index].body = cut_words(&known, &typed, style, &body, &mut doubts);
        }
    }
    for rule in &mut draft.rules {
        expand_one_of(&mut rule.body);
    }
    if style.compact {
        note_compact_doubts(file, &doubts);
    } else if file.options.compact.is_none() {
        note_spaced_doubts(file, draft, &doubts);
    }
}

fn is_name_or_mark(word: &Lexeme) -> bool {
    word.text.len() == 1 || name_length(&word.text) == word.text.len()
}

fn cut_words<'a>(
    known: &KnownWords,
    typed: &FxHashSet<String>,
    style: &Style,
    written: &[Lexeme<'a>],
    doubts: &mut Doubts<'a>,
) -> Vec<Lexeme<'a>> {
    let mut body = Vec::new();
    for (index, lexeme) in written.iter().enumerate() {
        if lexeme.kind != Kind::Word || known.stays_whole(&lexeme.text) {
            body.push(lexeme.clone());
        } else if style.compact {
            let is_first = written[..index].last().is_none_or(Lexeme::is_bar);
            let is_last = written.get(index + 1).is_none_or(Lexeme::is_bar);
            characters::cut(known, lexeme, !(is_first && is_last), &mut body, doubts);
        } else if is_name_or_mark(lexeme) {
            body.push(lexeme.clone());
        } else {
            punctuation::cut(known, typed, lexeme, &mut body, doubts);
        }
    }
    body
}

/// `one of + -` makes each word an alternative.
fn expand_one_of(body: &mut Vec<Lexeme>) {
    let [one, of, choices @ ..] = &body[..] else {
        return;
    };
    let says_one_of = |[first, second]: &[&str; 2]| {
        one.text.eq_ignore_ascii_case(first) && of.text.eq_ignore_ascii_case(second)
    };
    if choices.len() <= 1 || one.kind != Kind::Word || !ONE_OF.iter().any(says_one_of) {
        return;
    }
    let mut expanded = Vec::new();
    for choice in choices.iter().filter(|choice| !choice.is_bar()) {
        if !expanded.is_empty() {
            expanded.push(Lexeme::bar(choice.span));
        }
        expanded.push(choice.clone());
    }
    *body = expanded;
}

fn note_compact_doubts(file: &mut File, doubts: &Doubts) {
    file.guess_about(
        Guess::Words,
        &doubts.kept,
        |words| format!("each character is read as a symbol, except in {words}"),
        Advice::of(
            "put spaces between characters that are separate; ",
            Offer::spaced().typed_as("`--spaced` keeps every word whole"),
        ),
    );
    file.guess_about(
        Guess::Words,
        &doubts.cut,
        |words| format!("each character is read as a symbol, even in {words}"),
        Advice::of(
            "quote a word to keep it whole, or ",
            Offer::spaced().typed_as("pass `--spaced` to keep them all"),
        ),
    );
}

fn note_spaced_doubts(file: &mut File, draft: &Draft, doubts: &Doubts) {
    let mut whole = run_together(draft);
    whole.retain(|word| file.options.empty.as_deref() != Some(&word.text));
    whole.extend(&doubts.kept);
    file.guess_about(
        Guess::Words,
        &whole,
        |words| format!("each of these is read as one terminal: {words}"),
        Advice::of(
            "if that is several symbols, put spaces between them or ",
            Offer::compact(),
        )
        .and("; to confirm, ", Offer::spaced()),
    );
    file.guess_about(
        Guess::Words,
        &doubts.cut,
        |words| format!("each of these is read as several symbols: {words}"),
        "quote a word to keep it whole",
    );
}
