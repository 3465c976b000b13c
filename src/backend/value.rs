//! The values that actions compute, and the arithmetic on them.

use std::ops::Range;
use std::rc::Rc;

use crate::base::wording::code;

/// Numbers of this size are written out in full, as JavaScript writes them.
const WITHOUT_EXPONENT: Range<f64> = 1e-6..1e21;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Text(Rc<str>),
    Node(Rc<Node>),
}

/// The size and depth are kept so that a value can be refused before it is too large to print.
#[derive(Debug, PartialEq)]
pub struct Node {
    pub label: String,
    pub children: Vec<Value>,
    size: usize,
    depth: usize,
}

impl Value {
    /// A token's text, or its number if it spells one. `inf` and `nan` are words.
    pub fn of_token(text: &str) -> Value {
        match text.parse() {
            Ok(number) if text.contains(|c: char| c.is_ascii_digit()) => Value::Number(number),
            _ => Value::Text(text.into()),
        }
    }

    pub fn node(label: String, children: Vec<Value>) -> Value {
        let size = label.len() + 1 + children.iter().map(Value::size).sum::<usize>();
        let depth = 1 + children.iter().map(Value::depth).max().unwrap_or(0);
        Value::Node(Rc::new(Node {
            label,
            children,
            size,
            depth,
        }))
    }

    /// In nodes and bytes.
    pub fn size(&self) -> usize {
        match self {
            Value::Number(_) => 1,
            Value::Text(text) => text.len() + 1,
            Value::Node(node) => node.size,
        }
    }

    pub fn depth(&self) -> usize {
        match self {
            Value::Number(_) | Value::Text(_) => 0,
            Value::Node(node) => node.depth,
        }
    }

    pub fn finite(self) -> Result<Value, String> {
        match self {
            Value::Number(number) if number.is_nan() => Err("this has no real value".into()),
            Value::Number(number) if number.is_infinite() => {
                Err("this is too large for a number".into())
            }
            value => Ok(value),
        }
    }

    pub fn number(&self) -> Result<f64, String> {
        match self {
            Value::Number(number) => Ok(*number),
            other => Err(format!("{} is not a number", code(other.to_string()))),
        }
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Value::Number(number)
                if *number != 0.0 && !WITHOUT_EXPONENT.contains(&number.abs()) =>
            {
                write!(f, "{number:e}")
            }
            // Adding zero turns -0 into 0.
            Value::Number(number) => write!(f, "{}", number + 0.0),
            Value::Text(text) => f.write_str(text),
            Value::Node(node) => {
                let children: Vec<String> = node.children.iter().map(Value::to_string).collect();
                write!(f, "{}({})", node.label, children.join(", "))
            }
        }
    }
}

/// `+` joins text if either side is text.
pub fn binary(operator: char, left: &Value, right: &Value) -> Result<Value, String> {
    if operator == '+' && (matches!(left, Value::Text(_)) || matches!(right, Value::Text(_))) {
        return Ok(Value::Text(format!("{left}{right}").into()));
    }
    let (left, right) = (left.number()?, right.number()?);
    let result = match operator {
        '+' => left + right,
        '-' => left - right,
        '*' => left * right,
        '^' if left != 0.0 || right >= 0.0 => left.powf(right),
        '/' if right != 0.0 => left / right,
        '%' if right != 0.0 => left % right,
        _ => return Err("division by zero".into()),
    };
    Value::Number(result).finite()
}
