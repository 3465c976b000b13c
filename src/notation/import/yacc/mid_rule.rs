//! An action in the middle of a body becomes an empty nonterminal, which is how a bottom-up parser gets to run it.
//!
//! ```text
//! s : a { f(); } b ;        $@1 → ε
//!                           s   → a $@1 b
//! ```
//!
//! Bison numbers them through the file, and leaves out the `$` if the action's value is set or used.

use rustc_hash::FxHashSet;

use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::leading;

#[derive(Default)]
pub struct MidRules {
    count: usize,
}

impl MidRules {
    /// Puts a name in place of each action but one that ends `items`, and returns the names.
    pub fn name<'a>(&mut self, items: &mut [Lexeme<'a>]) -> Vec<Lexeme<'a>> {
        let mut used = FxHashSet::default();
        for action in items.iter().filter(|item| item.kind == Kind::Action) {
            for value in values(&action.text) {
                if let Ok(number) = leading(value, |c| c.is_ascii_digit()).parse::<usize>() {
                    used.insert(number);
                }
            }
        }
        let mut helpers = Vec::new();
        let middle = items.len().saturating_sub(1);
        for (index, item) in items[..middle].iter_mut().enumerate() {
            if item.kind != Kind::Action {
                continue;
            }
            self.count += 1;
            let has_value = used.contains(&(index + 1))
                || values(&item.text).any(|value| value.starts_with('$'));
            let mark = if has_value { "@" } else { "$@" };
            *item = Lexeme::new(Kind::Word, format!("{mark}{}", self.count), item.span);
            helpers.push(item.clone());
        }
        helpers
    }
}

/// The text after each `$` or `$<type>` in an action.
fn values(action: &str) -> impl Iterator<Item = &str> {
    action.match_indices('$').map(|(at, _)| {
        let after = &action[at + 1..];
        match after.strip_prefix('<') {
            Some(tagged) => tagged
                .trim_start_matches(|c| c != '>' && c != '$')
                .trim_start_matches('>'),
            None => after,
        }
    })
}
