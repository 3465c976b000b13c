//! Is `opt` a subscript? Language standards write an optional part so, and it pastes as `Expropt` or `Expr_opt`.
//!
//! It is one if the file has it on a nonterminal. Then it is one on the file's terminals too.

use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::Guess;
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};

const SUBSCRIPTS: [&str; 3] = ["_opt", "ₒₚₜ", "opt"];

/// Makes a `?` of each such subscript.
pub fn mark(file: &mut File, draft: &mut Draft) {
    if file.options.ebnf == Some(false) {
        return;
    }
    let Some(first) = draft.rules.iter().find_map(|rule| {
        let body = &rule.body;
        (0..body.len())
            .find(|&at| is_on_head(draft, body, at))
            .map(|at| body[at].span)
    }) else {
        return;
    };
    for index in 0..draft.rules.len() {
        let mut body: Vec<Lexeme> = Vec::new();
        for word in std::mem::take(&mut draft.rules[index].body) {
            let follows_symbol = body.last().is_some_and(|last| {
                last.touches(&word) && (last.is_operand() || last.is_punctuation())
            });
            match stem(&word) {
                Some("") if follows_symbol => {}
                Some("") | None => {
                    body.push(word);
                    continue;
                }
                Some(stem) => body.push(word.part(draft.kind_of(stem), 0, stem.len())),
            }
            body.push(Lexeme::new(Kind::Postfix, "?", word.span));
        }
        draft.rules[index].body = body;
    }
    let message = "here and elsewhere, `opt` is read as making the symbol before it optional";
    let help = Advice::of(
        "if it is part of a name, give that name a rule or ",
        Offer::bnf(),
    );
    file.guess(Guess::Operators, first, message, help);
}

/// `Expropt`, or the `opt` of `<Expr>opt`.
fn is_on_head(draft: &Draft, body: &[Lexeme], at: usize) -> bool {
    match stem(&body[at]) {
        Some("") => at > 0 && body[at - 1].is_head() && body[at - 1].touches(&body[at]),
        Some(stem) => draft.is_head(stem) && !draft.token_names.contains(&*body[at].text),
        None => false,
    }
}

/// What stands before the subscript, if `word` ends in one.
fn stem<'l>(word: &'l Lexeme) -> Option<&'l str> {
    if word.kind != Kind::Word {
        return None;
    }
    SUBSCRIPTS
        .iter()
        .find_map(|subscript| word.text.strip_suffix(subscript))
}
