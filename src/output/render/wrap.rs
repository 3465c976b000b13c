//! Measures phrases in character columns, and breaks them into lines.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::output::document::{Phrase, Piece, Role};

/// A piece of code up to this wide is a symbol or a rule, and is easier to read on one line.
const UNBROKEN_CODE: usize = 40;

pub fn width(phrase: &Phrase) -> usize {
    phrase.0.iter().map(|piece| piece.text.width()).sum()
}

pub fn widest_line(phrase: &Phrase) -> usize {
    if phrase.0.iter().any(|piece| piece.text.contains('\n')) {
        lines(phrase).iter().map(width).max().unwrap_or(0)
    } else {
        width(phrase)
    }
}

/// The lines that a phrase's own breaks make.
pub fn lines(phrase: &Phrase) -> Vec<Phrase> {
    let mut lines = Vec::new();
    let mut line = Phrase::default();
    for piece in &phrase.0 {
        let mut rest = piece.text.as_str();
        while piece.role == Role::Plain
            && let Some((before, after)) = rest.split_once('\n')
        {
            line.0.push(piece.with_text(before));
            lines.push(std::mem::take(&mut line));
            rest = after;
        }
        line.0.push(piece.with_text(rest));
    }
    lines.push(line);
    lines
}

/// What a line may break between, each with the spaces after it.
pub fn words(line: &Phrase, room: usize) -> Vec<Phrase> {
    let mut words = Vec::new();
    let mut word = Phrase::default();
    for piece in &line.0 {
        let breakable = is_breakable(piece, room);
        for part in piece.text.split_inclusive(|c| breakable && c == ' ') {
            if part != " " && word.0.last().is_some_and(ends_a_word) {
                words.push(std::mem::take(&mut word));
            }
            word.0.push(piece.with_text(part));
        }
    }
    words.push(word);
    words
}

fn is_breakable(piece: &Piece, room: usize) -> bool {
    match piece.role {
        Role::Terminal | Role::Nonterminal | Role::Indent => false,
        Role::Code => !piece.is_command() && piece.text.width() > room.min(UNBROKEN_CODE),
        _ => true,
    }
}

/// The space in a cell's name, `M[A, t]`, does not.
fn ends_a_word(piece: &Piece) -> bool {
    piece.text.ends_with(' ') && piece.role != Role::Indent && !piece.text.starts_with("M[")
}

/// Without the spaces at its end, unless they belong to a symbol.
fn trimmed(mut line: Phrase) -> Phrase {
    while let Some(last) = line.0.last_mut()
        && last.text.ends_with(' ')
        && !last.is_symbol()
    {
        last.text.truncate(last.text.trim_end_matches(' ').len());
        if last.text.is_empty() {
            line.0.pop();
        }
    }
    line
}

/// Breaks at spaces, and inside a word only if it is wider than a whole line. An indent is repeated.
pub fn wrap(phrase: &Phrase, room: usize) -> Vec<Phrase> {
    wrap_hanging(phrase, room, "")
}

/// As [`wrap`], with `hang` before each line that continues another.
pub fn wrap_hanging(phrase: &Phrase, room: usize, hang: &str) -> Vec<Phrase> {
    let mut wrapped = Vec::new();
    for line in lines(phrase) {
        if width(&line) <= room {
            wrapped.push(line);
            continue;
        }
        let mut filler = Filler {
            room,
            margin: indent(&line, room).then(Role::Indent, hang),
            full: &mut wrapped,
            line: Phrase::default(),
            used: 0,
        };
        for word in words(&line, room) {
            filler.add_word(&word);
        }
        filler.end_line();
    }
    wrapped
}

/// A line's leading guides, unless they take half of the room.
fn indent(line: &Phrase, room: usize) -> Phrase {
    match line.0.first() {
        Some(first) if first.role == Role::Indent && 2 * first.text.width() < room => {
            first.clone().into()
        }
        _ => Phrase::default(),
    }
}

/// Fills each line with as many words as fit.
struct Filler<'a> {
    room: usize,
    /// What a line starts with after a break between words.
    margin: Phrase,
    full: &'a mut Vec<Phrase>,
    /// The line being filled, and its width.
    line: Phrase,
    used: usize,
}

impl Filler<'_> {
    fn add_word(&mut self, word: &Phrase) {
        let needed = width(&trimmed(word.clone()));
        if self.used + needed > self.room && self.used > width(&self.margin) {
            self.end_line();
        }
        let may_split = !word.0.iter().any(Piece::is_command);
        for piece in &word.0 {
            self.add_piece(piece, may_split);
        }
    }

    fn add_piece(&mut self, piece: &Piece, may_split: bool) {
        let mut part = String::new();
        for c in piece.text.chars() {
            let columns = c.width().unwrap_or(0);
            let overflows = self.used > 0 && self.used + columns > self.room;
            if overflows && may_split && c != ' ' {
                self.line.0.push(piece.with_text(std::mem::take(&mut part)));
                self.full.push(std::mem::take(&mut self.line));
                self.used = 0;
            }
            part.push(c);
            self.used += columns;
        }
        self.line.0.push(piece.with_text(part));
    }

    fn end_line(&mut self) {
        let line = std::mem::replace(&mut self.line, self.margin.clone());
        self.full.push(trimmed(line));
        self.used = width(&self.line);
    }
}
