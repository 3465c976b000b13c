//! Where an ANTLR grammar says more, or less, than its productions: the start rule, `EOF` and precedence.

use rustc_hash::FxHashSet;

use super::tree::{Definitions, Shape, Tree};
use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::Guess;
use crate::base::wording::code;
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::Lexeme;

fn ends_with_eof(alternative: &Tree) -> bool {
    alternative
        .parts()
        .last()
        .is_some_and(|last| last.is_name("EOF"))
}

fn mentioned<'a>(definitions: &Definitions<'a>) -> FxHashSet<&'a str> {
    let mut names = Vec::new();
    for (_, tree) in &definitions.rules {
        tree.collect_names(&mut names);
    }
    FxHashSet::from_iter(names)
}

/// An ANTLR parser can start at any rule. The one meant ends with `EOF`, or else comes first.
pub fn start_rule<'a>(file: &mut File, definitions: &Definitions<'a>) -> Option<Lexeme<'a>> {
    let mentioned = mentioned(definitions);
    let index = definitions.rules.iter().position(|(head, tree)| {
        !mentioned.contains(&*head.text) && tree.alternatives().iter().any(ends_with_eof)
    })?;
    let (head, _) = &definitions.rules[index];
    if index == 0 || file.options.start.is_some() {
        return None;
    }
    let message = format!(
        "{} ends with `EOF`, so it is read as the start symbol",
        code(&head.text)
    );
    let (first_head, _) = &definitions.rules[0];
    let help = Advice::of(
        "to start from the first rule, ",
        Offer::start(&first_head.text),
    );
    file.guess(Guess::StartSymbol, head.span, message, help);
    Some(head.clone())
}

/// At the end of a rule that no other mentions, `EOF` is the end marker, which every grammar gets anyway.
pub fn settle_eof(file: &mut File, definitions: &mut Definitions) {
    let mentioned = mentioned(definitions);
    let mut first_elsewhere = None;
    for (head, tree) in &definitions.rules {
        for alternative in tree.alternatives() {
            let mut names = Vec::new();
            alternative.collect_names(&mut names);
            if ends_with_eof(alternative) && !mentioned.contains(&*head.text) {
                names.pop();
            }
            if names.contains(&"EOF") {
                first_elsewhere.get_or_insert(alternative.span);
            }
        }
    }
    for (head, tree) in &mut definitions.rules {
        if mentioned.contains(&*head.text) {
            continue;
        }
        match &mut tree.shape {
            Shape::Choice(alternatives) => {
                for alternative in alternatives {
                    drop_eof(alternative);
                }
            }
            _ => drop_eof(tree),
        }
    }
    if let Some(span) = first_elsewhere {
        let message =
            "this `EOF` does not just end the start rule, so it is read as an ordinary terminal";
        file.guess(
            Guess::EndMarker,
            span,
            message,
            "in an input, type `EOF` where this rule needs it",
        );
    }
}

/// ANTLR matches `EOF` any number of times, so one that other rules have met is still there for the start rule.
fn drop_eof(alternative: &mut Tree) {
    if !ends_with_eof(alternative) {
        return;
    }
    match &mut alternative.shape {
        Shape::Sequence(parts) => _ = parts.pop(),
        only => *only = Shape::Sequence(Vec::new()),
    }
}

/// `e : e '*' e | e '+' e` is ambiguous as it stands, and its author may never have been told.
pub fn note_precedence(file: &mut File, definitions: &Definitions) {
    for (head, tree) in &definitions.rules {
        for alternative in tree.alternatives() {
            if let [first, .., last] = alternative.parts()
                && first.is_name(&head.text)
                && last.is_name(&head.text)
            {
                let message = format!(
                    "{} is read as it is written, which is ambiguous; ANTLR lets earlier alternatives bind tighter",
                    code(&head.text)
                );
                let help =
                    "to say so in the grammar, give each level of precedence a rule of its own";
                file.guess(Guess::Precedence, alternative.span, message, help);
                return;
            }
        }
    }
}

/// Only the lexer grammar knows whether `'+'` is `PLUS`.
pub fn note_missing_lexer(file: &mut File, definitions: &Definitions, draft: &Draft) {
    let text = &file.source.text;
    let has_other_file = text.contains("tokenVocab") || text.contains("\nimport ");
    let is_elsewhere =
        |name: &String| name != "EOF" && !definitions.tokens.contains_key(name.as_str());
    if has_other_file
        && draft.token_names.iter().any(is_elsewhere)
        && let Some(literal) = draft.quoted().next()
    {
        let message = "the tokens are defined in another file, so each literal is read as a terminal of its own";
        let help = "if the rules spell one token both ways, as `'+'` and `PLUS`, add `PLUS : '+' ;` to this file";
        file.guess(Guess::Quoting, literal.span, message, help);
    }
}
