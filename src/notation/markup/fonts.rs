//! What a font says about a symbol. Text in bold, typewriter or backticks is a terminal, and in a plain file quotes
//! say that.
//!
//! ```text
//! *block* → **{** { *stmt* } **}**          block → "{" { stmt } "}"
//! ```

use rustc_hash::FxHashSet;

use super::page::{Font, Line, Piece, text_of, write_pieces};
use super::rule_line::{has_arrow, head_of, split_at_arrow};
use crate::base::source::{Rewriter, Span};
use crate::notation::epsilon::is_clear_epsilon;
use crate::notation::spelling::{is_name_char, quoted_length};

/// On a page of exercises, symbols of fewer letters than this touch on purpose, as `id` and `T` do in `idT`.
const LETTERS_IN_A_WORD: usize = 3;

const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];

/// How a page uses its fonts.
#[derive(Default)]
pub struct Fonts {
    heads: FxHashSet<String>,
    /// Heads that are in italics and have spaces, such as *statement list*.
    spaced_heads: FxHashSet<String>,
    /// What a line such as `Terminals: …` lists.
    listed_terminals: FxHashSet<String>,
    heads_are_strong: bool,
    /// As in an exercise, where `00` and `ab` are two terminals.
    heads_are_letters: bool,
    has_plain_bar: bool,
    has_plain_epsilon: bool,
    has_plain_operator: bool,
    has_strong_operator: bool,
    /// Some symbols touch, so one run of text may be several terminals.
    is_compact: bool,
    /// A bar that is taken for a terminal on a page with no other bar.
    pub doubtful_bar: Option<Span>,
}

/// Pieces in one font, side by side.
struct Run<'l, 'a> {
    pieces: &'l [Piece<'a>],
    text: String,
    font: Font,
    is_in_body: bool,
}

fn runs<'l, 'a>(line: &'l Line<'a>) -> Vec<Run<'l, 'a>> {
    let whole = line.text();
    let body_start = match split_at_arrow(&whole) {
        Some((_, body)) => whole.trim_end().len() - body.len(),
        None => 0,
    };
    let mut runs = Vec::new();
    let mut at = 0;
    for pieces in line
        .pieces
        .chunk_by(|a, b| (a.font, a.run) == (b.font, b.run))
    {
        let text = text_of(pieces);
        let indent = text.len() - text.trim_start().len();
        let length = text.len();
        runs.push(Run {
            pieces,
            text,
            font: pieces[0].font,
            is_in_body: at + indent >= body_start,
        });
        at += length;
    }
    runs
}

impl Run<'_, '_> {
    fn is_strong(&self) -> bool {
        matches!(self.font, Font::Strong | Font::Code)
    }

    fn place(&self) -> Span {
        Line::of(self.pieces).place()
    }
}

impl Fonts {
    pub fn of<'l, 'a: 'l>(lines: impl Iterator<Item = &'l Line<'a>>) -> Fonts {
        let mut fonts = Fonts::default();
        let mut strong_bar = None;
        for line in lines {
            let text = line.text();
            let runs = runs(line);
            if text.starts_with("Terminals:") {
                for run in runs.iter().filter(|run| run.is_strong()) {
                    fonts.listed_terminals.insert(run.text.clone());
                }
            } else if has_arrow(&text) || text.starts_with([' ', '\t', '|']) {
                fonts.heads.extend(head_of(&text).map(str::to_owned));
                fonts.observe(&runs);
                let bar = runs
                    .iter()
                    .find(|run| run.is_strong() && run.text.trim() == "|");
                strong_bar = strong_bar.or(bar.map(Run::place));
            }
        }
        let is_letter = |head: &String| head.matches(char::is_alphabetic).count() == 1;
        fonts.heads_are_letters = fonts.heads.iter().all(is_letter);
        if !fonts.has_plain_bar && !fonts.heads_are_strong && fonts.listed_terminals.is_empty() {
            fonts.doubtful_bar = strong_bar;
        }
        fonts
    }

    fn observe(&mut self, runs: &[Run]) {
        for run in runs {
            let text = run.text.trim();
            let is_name = text.starts_with(|c| is_name_char(c) || c == '<');
            if !run.is_in_body && run.is_strong() && is_name {
                self.heads_are_strong = true;
            } else if run.is_strong() {
                self.has_strong_operator |= text.len() == 1 && text.contains(is_operator);
            } else if !run.is_in_body && run.font == Font::Italic {
                if text.contains(' ') && text.chars().all(|c| is_name_char(c) || c == ' ') {
                    self.spaced_heads.insert(text.to_owned());
                }
            } else {
                self.has_plain_bar |= text.contains('|');
                self.has_plain_epsilon |= text.contains(['ε', 'λ']);
                self.has_plain_operator |= split_at_arrow(text)
                    .map_or(text, |(_, body)| body)
                    .contains(is_operator);
            }
        }
        for pair in runs.windows(2) {
            let touch =
                pair[0].text.ends_with(is_name_char) && pair[1].text.starts_with(is_name_char);
            self.is_compact |= touch && pair[1].is_in_body;
        }
    }

    pub fn write(&self, line: &Line, out: &mut Rewriter) {
        let runs = runs(line);
        for (index, run) in runs.iter().enumerate() {
            let text = run.text.trim();
            let has_brackets = index > 0 && runs[index - 1].text.ends_with('<');
            if run.font == Font::Italic && self.spaced_heads.contains(text) && !has_brackets {
                out.push(&format!("<{text}>"), run.place());
            } else if self.needs_quotes(run) {
                let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
                // Our own pages show a control character as its escape.
                let escaped = escaped.replace("\\\\u{", "\\u{");
                // A quote straight after a name would be hard to tell from a prime. A postfix must still touch.
                out.insert(if index == 0 { "" } else { " " });
                out.push(&format!("\"{escaped}\""), run.place());
                let next = runs.get(index + 1).map_or("", |next| &next.text);
                if next.starts_with(is_name_char) || run.text.ends_with(' ') {
                    out.insert(" ");
                }
            } else {
                if index > 0 && are_two_words(&runs[index - 1], run) {
                    out.insert(" ");
                }
                write_pieces(run.pieces, out);
            }
        }
    }

    fn needs_quotes(&self, run: &Run) -> bool {
        let text = run.text.trim();
        let is_quoted = quoted_length(text) == Some(text.len()) && !text.starts_with('`');
        if !run.is_strong() || !run.is_in_body || text.is_empty() || text.contains(' ') {
            return false;
        }
        if self.listed_terminals.contains(text) {
            return true;
        }
        if is_quoted || self.could_be_more(text) {
            return false;
        }
        if text == "|" {
            return self.has_plain_bar || !self.heads_are_strong;
        }
        if is_clear_epsilon(text) && text != "null" {
            return self.has_plain_epsilon && !text.contains(['ε', 'ϵ']);
        }
        // Quotes would make EBNF of every bare bracket. That is right only if the terminal ones are in the font too.
        (run.font == Font::Code && !self.heads_are_strong)
            || self.has_strong_operator
            || !self.has_plain_operator
    }

    /// Whether `text` could be a nonterminal, or several symbols.
    fn could_be_more(&self, text: &str) -> bool {
        let name = text.trim_end_matches(['*', '+', '?']);
        if self.heads.contains(text) || self.heads.contains(name) {
            return true;
        }
        if text.chars().count() == 1 {
            return false;
        }
        let has_name = text.contains(is_name_char);
        let mut capitals = text.matches(char::is_uppercase);
        let is_of_heads = text.contains(char::is_uppercase)
            && capitals.all(|capital| self.heads.contains(capital));
        is_of_heads
            || text.contains(BRACKETS)
            || (has_name && text.contains(|c| !is_name_char(c) && c != '-'))
            || (has_name && self.is_compact)
            || (self.heads_are_letters && text.chars().all(|c| "01abc".contains(c)))
    }
}

fn is_operator(c: char) -> bool {
    BRACKETS.contains(&c) || "*+?".contains(c)
}

/// A change of font ends a word, but a letter or two are left touching, as they were typed.
fn are_two_words(left: &Run, right: &Run) -> bool {
    let is_word = |run: &Run| {
        run.font != Font::Plain
            && run.text.matches(char::is_alphabetic).count() >= LETTERS_IN_A_WORD
    };
    left.text
        .ends_with(|c: char| c.is_alphanumeric() || c == '\'')
        && right.text.starts_with(char::is_alphanumeric)
        && (is_word(left) || is_word(right))
}
