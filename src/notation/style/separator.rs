//! Does `/` or `||` part the alternatives?

use super::empty::{is_clear_epsilon, is_weak_epsilon};
use crate::notation::lexeme::{Kind, is_name_char};
use crate::notation::{Draft, File};

pub fn decide(file: &mut File, draft: &Draft) -> Option<&'static str> {
    if draft.heads.len() < draft.rules.len() || draft.lexemes().any(|lexeme| lexeme.kind == Kind::Bar) {
        return None;
    }
    let (mark, first) =
        ["||", "/"].into_iter().find_map(|mark| Some((mark, draft.words().find(|word| word.text.contains(mark))?)))?;
    let brackets_choices = draft.lexemes().any(|lexeme| lexeme.kind == Kind::Quoted && lexeme.text == mark);
    // Without a choice anywhere, a grammar has one sentence at most, and none if it is recursive.
    let recursive = draft.rules.iter().enumerate().any(|(index, rule)| {
        rule.body.iter().any(|lexeme| match lexeme.kind {
            Kind::Head(used) => used as usize <= index,
            Kind::Word => (lexeme.text.split(|c| !is_name_char(c)).chain(lexeme.text.matches(char::is_uppercase)))
                .any(|name| draft.heads.get_index_of(name).is_some_and(|used| used <= index)),
            _ => false,
        })
    });
    let has_epsilon = draft
        .words()
        .flat_map(|word| word.text.split(mark))
        .any(|part| is_clear_epsilon(part) || is_weak_epsilon(part));
    let several = draft.words().map(|word| word.text.matches(mark).count()).sum::<usize>() > 1;
    let parts = recursive || has_epsilon || several || brackets_choices;
    let role = if parts { "parting alternatives" } else { "a terminal" };
    file.guess(
        first.span,
        format!("`{mark}` is read as {role}"),
        "write `|` between alternatives, and put a terminal in quotes",
    );
    parts.then_some(mark)
}
