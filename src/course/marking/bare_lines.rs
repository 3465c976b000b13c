//! Lines under a question's number that do not say what they are.
//!
//! ```text
//! Q1. A, B       an answer, if nullable was asked
//! Q2. S: a b     it names symbols, so a person should look
//! Q3. It is      words can answer whether it is LL(1), so a person should look
//! Q4. Skipped    passed over
//! ```

use rustc_hash::FxHashSet;

use super::key::Key;
use crate::course::assignment::{Ask, Task};
use crate::course::sheet::{Answer, Sheet, Written};
use crate::course::vocabulary::{EndMarker, Word};

/// What a student writes in the place of an answer.
const NO_ANSWER: [&str; 6] = ["skip", "skipped", "todo", "blank", "unanswered", "omitted"];

/// `lines` and `sentences` stand under the number of `task`. They matter only if nothing else answers it.
pub fn settle(
    key: &Key,
    task: &Task,
    lines: &[&Answer],
    sentences: &[&Answer],
    own_heads: &FxHashSet<String>,
    sheet: &mut Sheet,
) {
    let Some(&first) = lines.first().or(sentences.first()) else {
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
            let advice =
                "say what it is with a line above it, such as `FIRST sets:` or `Derivation:`";
            return not_understood(line, advice, sheet);
        }
    }

    let advice = match task.ask {
        Ask::Nullable => "list them, as in `nullable = { A, B }`",
        Ask::Ll1 | Ask::Class(_) => "answer `yes` or `no`",
        _ => return,
    };
    for line in lines.iter().chain(sentences) {
        if says_something(&line.written.text()) {
            return not_understood(line, advice, sheet);
        }
    }
}

fn not_understood(line: &Answer, advice: &str, sheet: &mut Sheet) {
    let warning = line.warning("this may be an answer, but it is not understood");
    sheet.problems.push(warning.help(advice));
}

fn says_something(text: &str) -> bool {
    let words = text.trim_matches(|c: char| !c.is_alphabetic());
    !words.is_empty() && !NO_ANSWER.contains(&words.to_lowercase().as_str())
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
