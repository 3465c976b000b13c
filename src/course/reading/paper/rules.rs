//! Gathers the lines of a grammar. Their meaning is left to `notation`.

use rustc_hash::FxHashSet;

use super::prose::{is_labelled, is_one_word, is_sentence, without_marker};
use crate::course::sheet::Loose;
use crate::notation::ARROWS;

pub struct Rules {
    pub text: String,
    /// `None` under a heading that calls them a rewrite.
    pub loose: Option<Loose>,
    heads: FxHashSet<String>,
}

/// The head of `2. A -> a`, and the rule without its number.
pub fn rule(line: &str) -> Option<(&str, &str)> {
    let mut rule = without_marker(line);
    // In `2 -> a`, the number is the head.
    if let Some((number, rest)) = rule.split_once(char::is_whitespace)
        && number.trim_end_matches(':').parse::<usize>().is_ok()
        && !ARROWS
            .iter()
            .any(|arrow| rest.trim_start().starts_with(arrow))
    {
        rule = rest.trim_start();
    }
    let at = ARROWS.iter().filter_map(|arrow| rule.find(arrow)).min()?;
    let head = rule[..at].trim();
    let is_name = is_one_word(head) || (head.starts_with('<') && head.ends_with('>'));
    (is_name && !head.contains(['(', '[', '='])).then_some((head, rule))
}

impl Rules {
    pub fn new(loose: Option<Loose>) -> Rules {
        Rules {
            text: String::new(),
            loose,
            heads: FxHashSet::default(),
        }
    }

    /// Whether `line`, which has no head and arrow, is more of the grammar.
    pub fn goes_on(&self, line: &str, is_just_below_and_indented: bool) -> bool {
        let last = self.text.trim_end();
        let is_unfinished = last.ends_with('|') || ARROWS.iter().any(|arrow| last.ends_with(arrow));
        if line.starts_with(['|', ';', '%']) || (is_unfinished && !is_sentence(line)) {
            return true;
        }
        // Under a heading, rules may be written with `:` or `=`.
        let has_other_notation = self.loose.is_none() && self.heads.is_empty();
        let has_head = line
            .split_once([':', '='])
            .is_some_and(|(head, _)| is_one_word(head));
        let is_token_rule = has_head && line.contains(['/', '"']);
        let is_prose = is_sentence(line) || (is_labelled(line) && !has_other_notation);
        !is_prose && (has_other_notation || is_token_rule || is_just_below_and_indented)
    }

    pub fn has_head(&self, head: &str) -> bool {
        self.heads.contains(head)
    }

    pub fn push(&mut self, line: &str) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        match rule(line) {
            Some((head, rule)) => {
                self.heads.insert(head.to_owned());
                self.text.push_str(&rule.replace('\t', " "));
            }
            None => self.text.push_str(line),
        }
    }
}
