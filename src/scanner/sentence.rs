//! Finds the sentence in what was typed. `a b $` stands for `a b`, and a lone `ε` for the empty input.

use super::Scanner;

impl Scanner {
    /// `text` up to a typed end marker, and without white space at its end that no token wants.
    pub fn sentence<'a>(&self, text: &'a str) -> &'a str {
        let mut sentence = self.trim_end(text);
        for marker in [&self.end_spelling, "$"] {
            if let Some(before) = sentence.strip_suffix(marker)
                && self.is_end_marker(marker, before)
            {
                sentence = self.trim_end(before);
                break;
            }
        }
        let typed = sentence.trim_start();
        if self.empty_spellings.iter().any(|word| word == typed) {
            return "";
        }
        sentence
    }

    fn trim_end<'a>(&self, text: &'a str) -> &'a str {
        text.trim_end_matches(|c| self.skips(c))
    }

    /// Whether `marker`, at the end of the input and after `before`, is the end marker rather than part of a token.
    pub fn is_end_marker(&self, marker: &str, before: &str) -> bool {
        let could_be_in_a_token = marker.chars().all(|c| self.dfa.uses(c));
        if !could_be_in_a_token {
            return true;
        }
        let stands_apart = before.is_empty() || before.ends_with(char::is_whitespace);
        if !stands_apart {
            return false;
        }
        // A marker such as `EOF` is a keyword, and so beats `id`.
        let is_keyword = marker == self.end_spelling && marker.contains(char::is_alphanumeric);
        let (token, _) = self.longest(marker, 0);
        is_keyword || token.is_none()
    }
}
