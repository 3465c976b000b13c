//! Does `/`, `||` or a space part the alternatives?

use super::empty::{is_clear_epsilon, is_weak_epsilon};
use crate::notation::lexeme::{Kind, is_name_char};
use crate::notation::{Draft, File};

/// Only where the file has no other choice. It then has one sentence at most, and none if it is recursive.
pub fn decide(file: &mut File, draft: &Draft, compact: bool) -> Option<&'static str> {
    if draft.heads.len() < draft.rules.len() || draft.lexemes().any(|lexeme| lexeme.kind == Kind::Bar) {
        return None;
    }
    let help = "write `|` between alternatives, and put a terminal in quotes";
    let written = |mark| Some((mark, draft.words().find(|word| word.text.contains(mark))?));
    let Some((mark, first)) = ["||", "/"].into_iter().find_map(written) else {
        let spaced = draft.rules.iter().find(|rule| rule.body.len() > 1).filter(|_| compact && is_recursive(draft))?;
        file.guess(spaced.body[1].span, "a space is read as parting alternatives", help);
        return Some(" ");
    };
    let also_quoted = draft.lexemes().any(|lexeme| lexeme.kind == Kind::Quoted && lexeme.text == mark);
    let mut parts = draft.words().flat_map(|word| word.text.split(mark));
    let has_epsilon = parts.any(|part| is_clear_epsilon(part) || is_weak_epsilon(part));
    let several = draft.words().map(|word| word.text.matches(mark).count()).sum::<usize>() > 1;
    let separates = is_recursive(draft) || has_epsilon || several || also_quoted;
    let role = if separates { "parting alternatives" } else { "a terminal" };
    file.guess(first.span, format!("`{mark}` is read as {role}"), help);
    separates.then_some(mark)
}

/// Whether some rule uses its own head or an earlier one.
fn is_recursive(draft: &Draft) -> bool {
    draft.rules.iter().enumerate().any(|(index, rule)| {
        rule.body.iter().any(|lexeme| match lexeme.kind {
            Kind::Head(used) => used as usize <= index,
            Kind::Word => (lexeme.text.split(|c| !is_name_char(c)).chain(lexeme.text.matches(char::is_uppercase)))
                .any(|name| draft.heads.get_index_of(name).is_some_and(|used| used <= index)),
            _ => false,
        })
    })
}
