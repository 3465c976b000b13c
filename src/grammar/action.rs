//! An action, compiled to postfix code.
//!
//! `$1 + 2 * $3` is `Child(0)`, `Number(2)`, `Child(2)`, `Binary('*')`, `Binary('+')`.

#[derive(Clone, Debug)]
pub struct Action {
    /// What stood between `{:` and `:}`.
    pub text: String,
    pub code: Vec<Instruction>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Instruction {
    Number(f64),
    Text(String),
    /// The value of the body's symbol at this index, from 0.
    Child(usize),
    Negate,
    /// One of `+ - * / % ^`.
    Binary(char),
    Get,
    Set,
    Lower,
    Trunc,
    /// `node(label, child...)`, with the number of children.
    Node(usize),
}
