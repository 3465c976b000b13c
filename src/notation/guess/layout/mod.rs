//! Gathers a file's lines into rules and directives. What each word of a body means is left for later.

mod arrow;
mod asides;
mod columns;
mod election;
mod heading;
mod labels;
mod lexer;
mod lines;
mod margin;
mod marks;
mod mixed;
mod padded;
mod remarks;
mod rules;
mod sentence;
mod sets;
mod skipped;
mod splitter;
mod trailing;

pub use arrow::ARROWS;

use crate::base::diagnostic::{Guess, Result};
use crate::notation::draft::{Draft, Rule};
use crate::notation::file::File;
use crate::notation::plain::directive;
use arrow::Arrow;

pub fn gather<'a>(file: &mut File, whole: &'a str) -> Result<Draft<'a>> {
    let mut draft = Draft::default();
    let mut texts = Vec::new();
    let mut start = 0;
    // This finds the ends of short lines several times as fast as `lines` does.
    for end in memchr::memchr_iter(b'\n', whole.as_bytes()).chain([whole.len()]) {
        let text = whole[start..end].trim();
        start = end + 1;
        if directive::recognises(text) {
            directive::read(file, &mut draft, whole, text)?;
        } else if !text.is_empty() {
            texts.push(text);
        }
    }
    let frame = sets::unwrap(whole, &mut texts);
    let splitter = election::choose_splitter(whole, &texts);
    let (mut lines, inner_rule) = lines::cut(file, splitter, &texts);
    mixed::adopt(file, splitter, &mut lines);
    remarks::strip(file, whole, &mut lines);
    let left_out = rules::gather(file, splitter, &mut draft, lines);
    if draft.rules.is_empty() {
        return Err(skipped::no_rules(file, whole, &left_out));
    }
    skipped::account_for(file, whole, &mut draft, &left_out, frame.as_ref());
    let between = inner_rule.and_then(|rule| rule.mark);
    marks::strip(file, &mut draft, between, frame.is_some());
    padded::join_names(file, whole, &mut draft);

    // Within a set, commas between rules are what everybody expects.
    if let Some(rule) = inner_rule
        && (frame.is_none() || between.is_none())
    {
        let help = "if this arrow is a terminal, put it in quotes";
        file.guess(
            Guess::RuleStart,
            rule.head,
            "a new rule is read as starting here",
            help,
        );
    }
    note_odd_arrow(file, splitter.arrow, &draft.rules[0]);
    Ok(draft)
}

fn note_odd_arrow(file: &mut File, arrow: Arrow, first: &Rule) {
    let (span, message) = match arrow {
        Arrow::None => (
            first.head.span,
            "this file has no arrows, so the first word of each line is read as its head"
                .to_owned(),
        ),
        Arrow::Glued(mark) => (
            first.arrow,
            format!("the `{mark}` after each line's first capital is read as an arrow"),
        ),
        _ => return,
    };
    file.guess(Guess::Arrow, span, message, "write `->` after each head");
}
