//! What a terminal can show: its width, colour, and whether it is limited to ASCII.

use anstyle::{AnsiColor, Style};

use super::plain::{is_harmful, visible};
use crate::output::document::{Phrase, Piece, Role};

#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    pub width: usize,
    pub color: bool,
    pub ascii: bool,
}

fn ascii_form(c: char) -> Option<&'static str> {
    Some(match c {
        '→' => "->",
        '⇒' => "=>",
        'ε' => "eps",
        'λ' => "lambda",
        'α' => "x",
        'β' => "y",
        '∅' => "{}",
        '⊣' => "-|",
        '…' => "...",
        '•' | '·' => ".",
        '–' | '─' => "-",
        '│' => "|",
        '└' => "`",
        '┌' | '┐' | '┬' | '┴' | '┼' | '├' | '┤' | '┘' => "+",
        '⟦' => "[[",
        '⟧' => "]]",
        '␣' => "\\x20",
        _ => return None,
    })
}

impl Terminal {
    /// For formats that show an excerpt or a tree as preformatted text.
    pub fn plain(width: usize) -> Terminal {
        Terminal {
            width,
            color: false,
            ascii: false,
        }
    }

    /// Appends a character, or what is shown in its place.
    pub(super) fn push(self, c: char, shown: &mut String) {
        if is_harmful(c) {
            shown.extend(c.escape_default());
        } else if self.ascii
            && let Some(form) = ascii_form(c)
        {
            shown.push_str(form);
        } else {
            shown.push(c);
        }
    }

    pub(super) fn text(self, text: &str) -> String {
        let mut shown = String::with_capacity(text.len());
        for c in text.chars() {
            self.push(c, &mut shown);
        }
        shown
    }

    /// A phrase with the very characters that will be shown, so that it can be measured.
    pub(super) fn spell(self, phrase: &Phrase) -> Phrase {
        let mut pieces = Vec::with_capacity(phrase.0.len());
        for piece in &phrase.0 {
            // Most pieces of a long trace need nothing done.
            let is_ordinary = piece.text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
            if is_ordinary && piece.role != Role::Code {
                pieces.push(piece.clone());
            } else {
                pieces.push(piece.with_text(self.spell_piece(piece)));
            }
        }
        let mut spelled = Phrase(pieces);
        if !self.color {
            spelled.bracket_marks();
        }
        spelled
    }

    fn spell_piece(self, piece: &Piece) -> String {
        let text = &piece.text;
        match piece.role {
            Role::Plain if text.contains('\n') => {
                let lines: Vec<String> = text.split('\n').map(|line| self.text(line)).collect();
                lines.join("\n")
            }
            Role::Code => format!("`{}`", self.text(text)),
            // The user's own names stay as they are, whatever alphabet they are in.
            _ if piece.is_symbol() && !text.contains(['⊣', '…', '␣']) => {
                visible(text).into_owned()
            }
            _ => self.text(text),
        }
    }

    /// A phrase that has been spelled, with its colours.
    pub(super) fn paint(self, phrase: &Phrase) -> String {
        let mut painted = String::new();
        for piece in &phrase.0 {
            if self.color {
                painted += &self.styled(style_of(piece), &piece.text);
            } else {
                painted += &piece.text;
            }
        }
        painted
    }

    pub(super) fn styled(self, style: Style, text: &str) -> String {
        if self.color {
            format!("{style}{text}{style:#}")
        } else {
            text.to_owned()
        }
    }
}

fn style_of(piece: &Piece) -> Style {
    let style = match piece.role {
        Role::Plain | Role::Code => Style::new(),
        Role::Terminal => AnsiColor::Cyan.on_default(),
        Role::Nonterminal | Role::Strong => Style::new().bold(),
        Role::Empty => AnsiColor::Magenta.on_default(),
        Role::Faint | Role::Indent => Style::new().dimmed(),
        Role::Good => AnsiColor::Green.on_default().bold(),
        Role::Bad => AnsiColor::Red.on_default().bold(),
    };
    if piece.marked { style.invert() } else { style }
}
