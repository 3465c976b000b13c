//! A run of text in typed pieces. Each format does its own escaping and styling by role.

use compact_str::CompactString;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Plain,
    Terminal,
    Nonterminal,
    /// The empty string, or the empty set.
    Empty,
    /// A symbol, a rule or a command inside a sentence.
    Code,
    Faint,
    Strong,
    Good,
    Bad,
    /// Leading guides, two columns to a level.
    Indent,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Piece {
    pub role: Role,
    /// Most are a symbol or a space, and a long trace has millions. This type keeps short text without allocating.
    pub text: CompactString,
    /// Whether it is singled out, as new or as next.
    pub marked: bool,
    pub control: Option<usize>,
}

impl Piece {
    pub fn new(role: Role, text: impl Into<CompactString>) -> Piece {
        Piece {
            role,
            text: text.into(),
            marked: false,
            control: None,
        }
    }

    /// A piece like this one, with other text.
    pub fn with_text(&self, text: impl Into<CompactString>) -> Piece {
        Piece {
            text: text.into(),
            ..*self
        }
    }

    pub fn with_control(self, control: Option<usize>) -> Piece {
        Piece { control, ..self }
    }

    /// A command must stay on one line, so that it can be pasted.
    pub fn is_command(&self) -> bool {
        self.role == Role::Code
            && self
                .text
                .trim_start_matches('`')
                .starts_with("firstfollow ")
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self.role, Role::Terminal | Role::Nonterminal)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Phrase(pub Vec<Piece>);

impl Phrase {
    pub fn of(role: Role, text: impl Into<CompactString>) -> Phrase {
        Phrase::default().then(role, text)
    }

    pub fn plain(text: impl Into<CompactString>) -> Phrase {
        Phrase::of(Role::Plain, text)
    }

    /// A sentence in which backticks set off code.
    pub fn prose(text: &str) -> Phrase {
        if text.matches('`').count() % 2 == 1 || text.contains("``") {
            return Phrase::plain(text);
        }
        let mut phrase = Phrase::default();
        for (index, part) in text.split('`').enumerate() {
            let role = if index % 2 == 0 {
                Role::Plain
            } else {
                Role::Code
            };
            phrase = phrase.then(role, part);
        }
        phrase
    }

    /// Pieces with spaces between them.
    pub fn spaced(pieces: impl IntoIterator<Item = Piece>) -> Phrase {
        Phrase::joined(pieces.into_iter().map(Phrase::from), " ")
    }

    pub fn joined(phrases: impl IntoIterator<Item = Phrase>, separator: &str) -> Phrase {
        let mut phrases = phrases.into_iter();
        let mut joined = phrases.next().unwrap_or_default();
        for next in phrases {
            joined = joined.text(separator).and(next);
        }
        joined
    }

    /// This phrase with one more piece, unless that would be empty.
    pub fn then(mut self, role: Role, text: impl Into<CompactString>) -> Phrase {
        let piece = Piece::new(role, text);
        if !piece.text.is_empty() {
            self.0.push(piece);
        }
        self
    }

    pub fn text(self, text: impl Into<CompactString>) -> Phrase {
        self.then(Role::Plain, text)
    }

    pub fn and(mut self, more: impl Into<Phrase>) -> Phrase {
        self.0.append(&mut more.into().0);
        self
    }

    /// For a format that has no other way to mark: puts each run of marked pieces in square brackets.
    pub fn bracket_marks(&mut self) {
        for run in self.0.chunk_by_mut(|one, next| one.marked == next.marked) {
            if run[0].marked {
                run[0].text.insert(0, '[');
                run[run.len() - 1].text.push(']');
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl From<Piece> for Phrase {
    fn from(piece: Piece) -> Phrase {
        Phrase(vec![piece])
    }
}

impl std::fmt::Display for Phrase {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        for piece in &self.0 {
            if piece.role == Role::Code {
                write!(f, "`{}`", piece.text)?;
            } else {
                f.write_str(&piece.text)?;
            }
        }
        Ok(())
    }
}
