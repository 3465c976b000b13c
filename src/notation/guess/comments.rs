//! Blanks out whole-line and block comments, keeping every offset as it was.

use std::borrow::Cow;

use super::layout::ARROWS;
use crate::base::diagnostic::Guess;
use crate::base::source::{Span, span_in};
use crate::notation::file::File;
use crate::notation::spelling::{action_length, is_name_char, quoted_length};

const LINE_OPENERS: [&str; 6] = ["#", "//", "--", "% ", "%%", "```"];

const MARGINS: [&str; 5] = ["#", "//", "--", ";", "% "];

/// Doubting a comment takes a pass over the file, so in a heavily commented one only this many are doubted.
const COMMENTS_DOUBTED: usize = 100;

pub fn blank_out_comments<'a>(file: &mut File, text: &'a str) -> Cow<'a, str> {
    let mut comments = margin_marks(text);
    if let Some(&first) = comments.first() {
        let message = "every line starts with this mark, so the grammar is read from behind it";
        file.guess(
            Guess::Comment,
            first,
            message,
            "take the mark off each line to confirm",
        );
    } else {
        comments = find_comments(text, &Blocks::new(file, text));
    }
    if comments.is_empty() {
        return Cow::Borrowed(text);
    }
    for &comment in comments.iter().take(COMMENTS_DOUBTED) {
        if could_be_symbols(text, comment) {
            let help = "if its marks are terminals, put them in quotes";
            file.guess(Guess::Comment, comment, "this is read as a comment", help);
            break;
        }
    }
    let mut bytes = text.as_bytes().to_vec();
    for comment in comments {
        for byte in &mut bytes[comment.range()] {
            if *byte != b'\n' {
                *byte = b' ';
            }
        }
    }
    Cow::Owned(String::from_utf8(bytes).expect("whole characters were blanked"))
}

/// A grammar that was copied from a program's comment has the comment's mark on each of its lines.
fn margin_marks(text: &str) -> Vec<Span> {
    let start = text.trim_start();
    let Some(mark) = MARGINS.iter().find(|mark| start.starts_with(**mark)) else {
        return Vec::new();
    };
    let mut marks = Vec::new();
    let mut has_rule = false;
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if !line.starts_with(mark) {
            return Vec::new();
        }
        let rest = line.trim_start_matches(|c| mark.contains(c));
        marks.push(span_in(text, &line[..line.len() - rest.len()]));
        has_rule |= ARROWS.iter().any(|arrow| rest.contains(arrow))
            || (rest.contains('=') && rest.contains('|'));
    }
    // One line is more likely a rule that was commented out.
    if has_rule && marks.len() > 1 {
        marks
    } else {
        Vec::new()
    }
}

fn find_comments(text: &str, blocks: &Blocks) -> Vec<Span> {
    let mut comments = Vec::new();
    // A search of the whole text is much quicker than a look at each line.
    let has_opener = text.contains('%') || LINE_OPENERS.iter().any(|opener| text.contains(opener));
    if !has_opener && !blocks.has_closer() {
        return comments;
    }
    let mut at = 0;
    let mut line_end = 0;
    let mut after_bar = false;
    while at < text.len() {
        // After a block comment within a line, that line's end is known already.
        if line_end <= at {
            line_end = text[at..]
                .find('\n')
                .map_or(text.len(), |length| at + length);
        }
        let rest_of_line = Span::new(at, line_end);
        let content = text[at..line_end].trim();
        let opens_line = at == 0 || text[..at].ends_with('\n');
        // A directive's pattern may hold `/*`.
        let is_directive = opens_line && content.starts_with('%');
        if opens_line && is_line_comment(content, after_bar) {
            comments.push(rest_of_line);
            at = line_end + 1;
        } else if !is_directive && let Some(block) = blocks.first_in(rest_of_line) {
            comments.push(block);
            at = block.end();
        } else {
            after_bar = content.ends_with('|');
            at = line_end + 1;
        }
    }
    comments
}

fn is_line_comment(line: &str, after_bar: bool) -> bool {
    if line.starts_with(is_name_char) {
        return false;
    }
    // After a trailing bar, a lone `#` is an alternative; `-->` is an arrow under its head.
    let is_alternative = after_bar && line.trim_end_matches([' ', '|', ';', '.']) == "#";
    if is_alternative || line.starts_with("-->") {
        return false;
    }
    line == "%" || LINE_OPENERS.iter().any(|opener| line.starts_with(opener))
}

/// Finds `/* … */` and `(* … *)`.
struct Blocks<'a> {
    text: &'a str,
    /// Where the last `*/` and the last `*)` are. An opener after these is a terminal.
    last_slash_closer: Option<usize>,
    last_round_closer: Option<usize>,
    /// In ISO EBNF `(*` opens a comment anywhere. In a file that quotes nothing, it may be two terminals.
    could_be_iso: bool,
}

impl<'a> Blocks<'a> {
    fn new(file: &File, text: &'a str) -> Blocks<'a> {
        let mut blocks = Blocks {
            text,
            last_slash_closer: None,
            last_round_closer: None,
            could_be_iso: false,
        };
        // A search for one character is the quickest, and rules most files out.
        if text.contains('*') {
            blocks.last_slash_closer = text.rfind("*/");
            blocks.last_round_closer = text.rfind("*)");
            blocks.could_be_iso = file.has_ebnf_extension()
                || file.options.ebnf == Some(true)
                || text.contains('"')
                || text.contains(" '");
        }
        blocks
    }

    fn has_closer(&self) -> bool {
        self.last_slash_closer.is_some() || self.last_round_closer.is_some()
    }

    /// The first block comment that opens in `line`, outside quotes and actions.
    fn first_in(&self, line: Span) -> Option<Span> {
        if !self.has_closer() {
            return None;
        }
        let mut at = line.start();
        loop {
            at += self
                .text
                .get(at..line.end())?
                .find(['/', '(', '"', '\'', '{'])?;
            let before = &self.text[line.start()..at];
            let rest = &self.text[at..];
            if let Some(closer) = self.closer_for(before, at) {
                let inside = rest["/*".len()..].find(closer)?;
                return Some(Span::new(at, at + inside + "/**/".len()));
            }
            let is_prime =
                rest.starts_with('\'') && before.ends_with(|c| is_name_char(c) || c == '\'');
            if is_prime {
                at += 1;
            } else {
                at += quoted_length(rest)
                    .or_else(|| action_length(rest))
                    .unwrap_or(1);
            }
        }
    }

    /// What will close the comment that opens at `at`, if one does. `before` is its line so far.
    fn closer_for(&self, before: &str, at: usize) -> Option<&'static str> {
        let rest = &self.text[at..];
        let comes_later =
            |closer: Option<usize>| closer.is_some_and(|closer| closer >= at + "/*".len());
        if rest.starts_with("/*") && comes_later(self.last_slash_closer) {
            if before.is_empty() || before.ends_with([' ', '\t', ';']) {
                return Some("*/");
            }
        } else if rest.starts_with("(*")
            && comes_later(self.last_round_closer)
            && (self.could_be_iso || before.trim_end().is_empty())
        {
            return Some("*)");
        }
        None
    }
}

/// A comment in the middle of a rule that holds just a bar or a head, as in `Comment -> /* Text */`.
fn could_be_symbols(text: &str, span: Span) -> bool {
    let comment = &text[span.range()];
    let is_block = comment.starts_with("/*") || comment.starts_with("(*");
    let before = text[..span.start()].trim_end_matches([' ', '\t']);
    if !is_block || span.start() == 0 || before.ends_with('\n') {
        return false;
    }
    let inside = comment["/*".len()..comment.len() - "*/".len()].trim();
    inside.starts_with('|')
        || inside.ends_with('|')
        || text
            .lines()
            .any(|line| line.split_whitespace().next() == Some(inside))
}
