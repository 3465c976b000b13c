//! What source text needs in any language: templates, wrapped lists and safe comments.

use textwrap::core::Fragment;
use textwrap::wrap_algorithms::wrap_first_fit;

/// A list is wrapped at this column, which leaves some room for the code around it.
const LIST_WIDTH: usize = 91;
pub const INDENT: &str = "    ";

/// Puts `parts` in place of the template's `@@` marks, in order. The parts are never searched for marks.
pub fn fill(template: &str, parts: &[String]) -> String {
    let mut text = String::new();
    for (index, fixed) in template.split("@@").enumerate() {
        text += fixed;
        if let Some(part) = parts.get(index) {
            text += part;
        }
    }
    text
}

/// An element of a list, which is never broken, even if it has spaces.
#[derive(Debug)]
struct Element<'a> {
    text: &'a str,
    separator: &'a str,
}

impl Fragment for Element<'_> {
    fn width(&self) -> f64 {
        self.text.len() as f64
    }

    fn whitespace_width(&self) -> f64 {
        self.separator.len() as f64
    }

    fn penalty_width(&self) -> f64 {
        0.0
    }
}

/// `elements` joined by `separator`, with a line break and `indent` wherever a line would grow too long.
pub fn wrapped(elements: &[String], separator: &str, indent: &str) -> String {
    let elements: Vec<Element> = elements
        .iter()
        .map(|text| Element { text, separator })
        .collect();
    let room = LIST_WIDTH.saturating_sub(indent.len());
    let mut lines = Vec::new();
    for line in wrap_first_fit(&elements, &[room as f64]) {
        let texts: Vec<&str> = line.iter().map(|element| element.text).collect();
        lines.push(texts.join(separator));
    }
    lines.join(&format!("{}\n{indent}", separator.trim_end()))
}

/// The inside of an array that is declared at the top level.
pub fn list(elements: impl IntoIterator<Item = impl ToString>) -> String {
    let elements: Vec<String> = elements.into_iter().map(|each| each.to_string()).collect();
    wrapped(&elements, ", ", INDENT)
}

/// Text for a comment, without the control and direction characters that would end or disguise it.
pub fn printable(text: &str) -> String {
    let mut printable = String::new();
    for c in text.chars() {
        if is_printable(c) {
            printable.push(c);
        } else {
            printable += &format!("U+{:04X}", u32::from(c));
        }
    }
    printable
}

pub fn is_printable(c: char) -> bool {
    if c.is_ascii() {
        c.is_ascii_graphic() || c == ' '
    } else {
        c.escape_debug().len() == 1
    }
}
