//! Cuts an input into tokens: pass over white space, take the longest match, and repeat.
//!
//! With the terminals `<`, `<=` and `=`:
//!
//! ```text
//! text      <=<= = ?
//! tokens    <=   <=   =   invalid
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 3.5.3.

use super::fast_path::FastPath;
use super::{Scanner, Token};
use crate::base::limits::{Budget, Limit};
use crate::base::source::Span;
use crate::grammar::Terminal;

/// The tokens of a text, without the end marker. They are found as they are asked for.
pub struct Tokens<'a> {
    scanner: &'a Scanner,
    text: &'a str,
    /// Where scanning goes on.
    at: usize,
    fast_path: Option<FastPath>,
    rescans: Budget,
    /// Set if the scan was given up. The last token is then an invalid one.
    pub cut_by: Option<Limit>,
}

impl Scanner {
    pub fn tokens<'a>(&'a self, text: &'a str) -> Tokens<'a> {
        Tokens {
            scanner: self,
            text: self.sentence(text),
            at: 0,
            fast_path: FastPath::new(self, text),
            rescans: self.rescanned.budget(),
            cut_by: None,
        }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        if let Some(fast_path) = &mut self.fast_path
            && let Some(token) = fast_path.take()
        {
            return Some(token);
        }
        self.scan_on()
    }
}

/// The terminals of the tokens, which are all that a parser needs.
pub struct Terminals<'t, 'a>(&'t mut Tokens<'a>);

impl Iterator for Terminals<'_, '_> {
    type Item = Terminal;

    #[inline]
    fn next(&mut self) -> Option<Terminal> {
        self.0.next().map(|token| token.terminal)
    }
}

impl Terminals<'_, '_> {
    /// Those of the next tokens that have been scanned already. There may be none.
    pub fn ready(&self) -> &[Token] {
        self.0.fast_path.as_ref().map_or(&[], FastPath::ready)
    }

    /// Moves past so many of the tokens that are ready.
    pub fn pass(&mut self, count: usize) {
        if let Some(fast_path) = &mut self.0.fast_path {
            fast_path.pass(count);
        }
    }
}

impl<'a> Tokens<'a> {
    pub fn terminals(&mut self) -> Terminals<'_, 'a> {
        Terminals(self)
    }

    /// Kept out of line, so that `next` is small enough to become part of a parser's loop.
    #[inline(never)]
    fn scan_on(&mut self) -> Option<Token> {
        if let Some(fast_path) = &mut self.fast_path {
            self.at = fast_path.scan(self.text, self.at);
            if let Some(token) = fast_path.take() {
                return Some(token);
            }
        }
        loop {
            let rest = self.text[self.at..].trim_start_matches(|c| self.scanner.skips(c));
            if rest.is_empty() {
                return None;
            }
            let start = self.text.len() - rest.len();
            if let Some(terminal) = self.take_longest(start) {
                let span = Span::new(start, self.at);
                return Some(Token { terminal, span });
            }
        }
    }

    /// Moves past the longest match, or past text that is no token. `None` if what was passed is skipped.
    fn take_longest(&mut self, start: usize) -> Option<Terminal> {
        let (found, stop) = self.scanner.longest(self.text, start);
        // Backing up far, again and again, would take quadratic time.
        let end = found.map_or(start, |(_, end)| end);
        if let Err(limit) = self.rescans.spend(stop - end) {
            self.cut_by = Some(limit);
            self.at = self.text.len();
            return Some(self.scanner.invalid());
        }
        let Some((accept, _)) = found else {
            return self.take_unknown(start);
        };
        self.at = end;
        if let Some(max) = accept.max
            && self.text[start..end].chars().count() > max
        {
            return Some(self.scanner.invalid());
        }
        accept.terminal
    }

    /// Moves past one character, or a whole word, since that is one mistake rather than one for each letter.
    fn take_unknown(&mut self, start: usize) -> Option<Terminal> {
        let rest = &self.text[start..];
        let first = rest.chars().next()?;
        let word_length = rest.len() - rest.trim_start_matches(char::is_alphanumeric).len();
        self.at = start + word_length.max(first.len_utf8());
        if first.is_whitespace() {
            return None;
        }
        Some(self.scanner.invalid())
    }
}
