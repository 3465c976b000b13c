//! Lines under a question's number that do not say what they are.
//!
//! ```text
//! Q1. A, B       an answer, if nullable was asked
//! Q2. S: a b     it names symbols, so a person should look
//! Q3. Skipped    passed over
//! ```

use rustc_hash::FxHashSet;

use super::key::Key;
use crate::course::assignment::{Ask, Task};
use crate::course::sheet::{Answer, Sheet, Written};
use crate::course::vocabulary::{EndMarker, Word};

/// `lines` stand under the number of `task`. They matter only if nothing else answers it.
pub fn settle(
    key: &Key,
    task: &Task,
    lines: &[&Answer],
    own_heads: &FxHashSet<String>,
    sheet: &mut Sheet,
) {
    let Some(&first) = lines.first() else {
        return;
    };
    for answer in sheet.answers(task.ask.part()) {
        if !answer.written.is_blank() && (answer.number.is_none() || answer.number == first.number)
        {
            return;
        }
    }
    let is_head = |word: &str| {
        if task.on_rewrite {
            own_heads.contains(word)
        } else {
            key.vocabulary.nonterminal(word).is_some()
        }
    };
    if task.ask == Ask::Nullable
        && let Some(names) = listed_heads(lines, is_head)
    {
        return sheet.push(Answer {
            written: Written::List(names),
            ..first.clone()
        });
    }

    let is_symbol = |word: &str| {
        let known = key.vocabulary.word(word, EndMarker::Possible);
        is_head(word) || matches!(known, Word::Symbol(_))
    };
    for line in lines {
        let text = line.written.text();
        let mut words = text.split([' ', '\t', ',', ':', ';', '.', '(', ')']);
        if words.any(|word| !word.is_empty() && is_symbol(word)) {
            let warning = line.warning("this may be an answer, but it is not understood");
            let advice =
                "say what it is with a line above it, such as `FIRST sets:` or `Derivation:`";
            return sheet.problems.push(warning.help(advice));
        }
    }
}

/// The nonterminals of `A, B and C`, or of `none`. `None` if the lines say anything else.
fn listed_heads(lines: &[&Answer], is_head: impl Fn(&str) -> bool) -> Option<Vec<Written>> {
    let mut names = Vec::new();
    let mut says_none = false;
    for line in lines {
        let text = line.written.text();
        for word in text.trim_end_matches('.').split([' ', '\t', ',']) {
            match word {
                "" => {}
                _ if is_head(word) => names.push(Written::Text(word.to_owned())),
                "and" | "&" => {}
                "none" | "None" => says_none = true,
                _ => return None,
            }
        }
    }
    if says_none == names.is_empty() {
        Some(names)
    } else {
        None
    }
}
