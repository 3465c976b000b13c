//! What was typed into a form's fields, as a sheet in TOML. It is what gets marked, and can be handed in.
//!
//! ```text
//! question.2.first."E'" = "+ ε"
//! question.7.trace = [["E $", "id $", "E -> T E'"]]
//! ```

use std::collections::BTreeMap;

use super::quoting::{key, list, string};
use crate::base::pasted::plain_form;
use crate::course::form::Typed;

/// The columns of a trace: stack, input and action.
const TRACE_COLUMNS: usize = 3;

#[derive(Default)]
pub struct TypedSheet {
    pub text: String,
    /// For each line, the number of its question.
    pub questions: Vec<usize>,
}

impl TypedSheet {
    fn add(&mut self, question: usize, path: &[String], value: &str) {
        let keys: Vec<String> = path.iter().map(|name| key(name)).collect();
        self.text += &format!("question.{question}.{} = {value}\n", keys.join("."));
        self.questions.push(question);
    }
}

/// The answers to one question must stand together.
pub fn write_typed(answers: &[Typed]) -> TypedSheet {
    let mut sheet = TypedSheet::default();
    for fields in answers.chunk_by(|one, next| one.question == next.question) {
        let (question, part) = (fields[0].question, &fields[0].path[..1]);
        let filled: Vec<&Typed> = fields
            .iter()
            .filter(|field| !field.text.is_empty())
            .collect();
        if part == ["trace"] {
            sheet.add(question, part, &trace(&filled));
        } else if filled.is_empty() {
            // A question is left blank, not left out, so that the sheet always has a part.
            let nothing = if fields[0].path.len() == 1 {
                "\"\""
            } else {
                "{}"
            };
            sheet.add(question, part, nothing);
        } else {
            for field in filled {
                sheet.add(question, &field.path, &as_typed(&field.text));
            }
        }
    }
    sheet
}

fn trace(filled: &[&Typed]) -> String {
    let mut rows: BTreeMap<usize, [&str; TRACE_COLUMNS]> = BTreeMap::new();
    for field in filled {
        if let (Some(row), Some(column)) = (field.row(), field.path.get(2))
            && let Ok(column @ ..TRACE_COLUMNS) = column.parse()
        {
            rows.entry(row).or_default()[column] = &field.text;
        }
    }
    // A student may leave out the column of actions.
    let has_actions = rows.values().any(|[_, _, action]| !action.is_empty());
    let columns = if has_actions {
        TRACE_COLUMNS
    } else {
        TRACE_COLUMNS - 1
    };
    list(
        rows.values()
            .map(|cells| list(cells[..columns].iter().map(|cell| as_typed(cell)))),
    )
}

/// A phone's keyboard gives `’` for a prime, which any other sheet would have made plain as it was read.
fn as_typed(text: &str) -> String {
    let mut plain = String::new();
    for c in text.chars() {
        match plain_form(c) {
            Some(form) => plain.push_str(&form),
            None => plain.push(c),
        }
    }
    string(&plain)
}
