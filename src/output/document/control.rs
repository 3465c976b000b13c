//! What a piece or a cell does on a page that can be clicked. Other formats show only its text.

use super::Phrase;
use crate::base::advice::Deed;

pub enum Control {
    /// It can be selected, to show why it is there.
    Reason {
        title: Phrase,
        steps: Vec<Phrase>,
    },
    /// The same, on a page that has the engine and can put this question to it.
    Question(String),
    Button(Deed),
    Field(Field),
}

/// A place for one answer.
pub struct Field {
    /// What its answer is kept under.
    pub key: String,
    /// What marks call it.
    pub name: String,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Cell,
    Line,
    Lines,
    YesOrNo,
}
