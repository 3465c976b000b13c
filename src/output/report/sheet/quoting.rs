//! TOML's strings, keys and lists.

use crate::base::pasted::plain_form;

pub fn list(members: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(members).join(", "))
}

/// Reading a sheet makes pasted letters such as `’` plain, unless they are escaped. The `toml` crate's writer would
/// leave them as they are, which is why strings are quoted here.
pub fn needs_escape(c: char) -> bool {
    c.is_control() || plain_form(c).is_some()
}

/// The bytes that `text` takes between quotes, at most.
pub fn escaped_length(text: &str) -> usize {
    let escapes = text.matches(|c| c == '"' || c == '\\' || needs_escape(c));
    text.len() + escapes.count() * "u0000".len()
}

pub fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        if c == '"' || c == '\\' {
            quoted.push('\\');
            quoted.push(c);
        } else if needs_escape(c) {
            quoted += &format!("\\u{:04X}", u32::from(c));
        } else {
            quoted.push(c);
        }
    }
    quoted.push('"');
    quoted
}

pub fn key(name: &str) -> String {
    let is_bare = name
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    if is_bare {
        name.to_owned()
    } else {
        string(name)
    }
}
