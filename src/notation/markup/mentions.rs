//! Rules that stand within a sentence, as formulas, as code or in bold.
//!
//! ```text
//! Take the grammar $S \to aSb \mid T$ and $T \to c$. Is it LL(1)?        S → aSb | T
//!                                                                        T → c
//! ```

use std::ops::Range;

use super::page::{Line, text_of};
use super::rule_line::{ends_with_bar, head_of, split_at_arrow};

/// One word before a rule is its label, as in `(a)` or `Grammar:`.
const WORDS_OF_PROSE: usize = 2;

pub struct Mentions<'a> {
    pub lines: Vec<Line<'a>>,
    /// A sentence may only be talking about a rule, so its rules count only on a page that has no others.
    pub are_in_prose: bool,
}

/// `None` for a line that is one rule from end to end, or has none.
pub fn find<'a>(line: &Line<'a>) -> Option<Mentions<'a>> {
    let rules = rules_in(line);
    let before = text_of(&line.pieces[..rules.first()?.start]);
    if split_at_arrow(&before).is_some() {
        return None;
    }
    let are_in_prose = is_prose(&before);
    let after = text_of(&line.pieces[rules.last()?.end..]);
    let ends_sentence = after.trim_start().starts_with(['.', ',', '。', '，']);
    if !are_in_prose && rules.len() == 1 && !ends_sentence {
        return None;
    }
    let mut lines = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        lines.push(Line::of(&line.pieces[rule.clone()]));
        // What follows may be more of the rule. As a line of its own, it is said to be skipped.
        let next = rules
            .get(index + 1)
            .map_or(line.pieces.len(), |next| next.start);
        let rest = Line::of(&line.pieces[rule.end..next]);
        let text = rest.text();
        if !are_in_prose && text.contains(char::is_alphanumeric) && text.trim() != "and" {
            lines.extend([Line::default(), rest]);
        }
    }
    Some(Mentions {
        lines,
        are_in_prose,
    })
}

/// Whether what stands before a rule is the start of a sentence, and more than a label.
fn is_prose(before: &str) -> bool {
    if before.starts_with(char::is_uppercase) && before.trim_end().ends_with(char::is_lowercase) {
        return true;
    }
    let words = before.split(|c: char| !c.is_alphabetic());
    // Chinese has no spaces. Each of its characters is a word, and takes three bytes.
    let ideographs = before
        .chars()
        .filter(|c| c.len_utf8() >= 3 && c.is_alphabetic());
    words.filter(|word| word.len() > 1).count() >= WORDS_OF_PROSE
        || ideographs.count() >= WORDS_OF_PROSE
}

/// The pieces of each formula that holds a rule, and of those that carry it on after a bar.
fn rules_in(line: &Line) -> Vec<Range<usize>> {
    let mut rules: Vec<Range<usize>> = Vec::new();
    let mut previous_end = 0;
    for inline in &line.set_apart() {
        let text = text_of(&line.pieces[inline.clone()]);
        let has_body = split_at_arrow(&text).is_some_and(|(_, body)| !body.is_empty());
        if has_body && (head_of(&text).is_some() || text.contains('{')) {
            rules.push(inline.clone());
        } else if let Some(rule) = rules.last_mut()
            && rule.end == previous_end
        {
            let gap = text_of(&line.pieces[rule.end..inline.start]);
            if gap.trim().is_empty() || (ends_with_bar(&gap) && gap.trim().chars().count() == 1) {
                rule.end = inline.end;
            }
        }
        previous_end = inline.end;
    }
    rules
}
