//! The face that the web page talks to. A question in JSON goes in, and a reply in JSON comes out, with its views
//! as HTML. `page/protocol.ts` has the same types. Both ends are built into one file, so neither is promised.

mod download;
mod examples;
mod marks;
mod open;
mod request;
mod show;
#[cfg(test)]
mod tests;
mod work;

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::command::{self, exercise, why};
use crate::course::exercise::{Kind, Size};
use work::{Work, limits, typed_settings};

/// A field's key, and what is typed in it.
type Fields = Vec<(String, String)>;

#[derive(Deserialize)]
#[serde(tag = "want", rename_all = "kebab-case")]
enum Question {
    Examples,
    Show {
        work: Work,
        fields: Fields,
    },
    Why {
        work: Work,
        why: why::Request,
    },
    Mark {
        work: Work,
        fields: Fields,
    },
    MarkFile {
        work: Work,
        name: String,
        hints: bool,
    },
    Open {
        work: Work,
        name: String,
    },
    Download {
        work: Work,
        file: download::Wanted,
        fields: Fields,
    },
    Exercise {
        kind: Kind,
        size: Size,
        seed: String,
        conventions: BTreeMap<String, String>,
    },
}

/// `bytes` are those of the file that the question names, if it names one. A reply is `{ok}` or `{error}`.
#[cfg_attr(feature = "web", wasm_bindgen::prelude::wasm_bindgen)]
pub fn answer(question: &str, bytes: Vec<u8>) -> String {
    let reply = match reply(question, bytes) {
        Ok(value) => json!({ "ok": value }),
        Err(error) => json!({ "error": show::messages([error]) }),
    };
    reply.to_string()
}

fn reply(question: &str, bytes: Vec<u8>) -> Result<Value> {
    let question = serde_json::from_str(question).map_err(|fault| {
        Diagnostic::error(
            Code::Usage,
            format!("the page asked for something unknown: {fault}"),
        )
        .help("choose another view or setting; your grammar is kept")
    })?;
    Ok(match question {
        Question::Examples => json!(examples::all()),
        Question::Show { work, fields } => json!(show::view(&work, &fields)),
        Question::Why { work, why } => {
            let outcome = command::run(command::Request::Why(why), work.inputs()?, &limits());
            json!(show::html_of(outcome)?)
        }
        Question::Mark { work, fields } => marks::of_fields(&work, &fields)?,
        Question::MarkFile { work, name, hints } => {
            json!(marks::of_file(&work, name, bytes, hints)?)
        }
        Question::Open { work, name } => json!(open::file(&work, name, bytes)?),
        Question::Download { work, file, fields } => json!(download::file(&work, file, &fields)?),
        Question::Exercise {
            kind,
            size,
            seed,
            conventions,
        } => json!(draw(kind, size, &seed, &conventions)?),
    })
}

/// An assignment alone decides its conventions, so an exercise is given the student's.
fn draw(
    kind: Kind,
    size: Size,
    seed: &str,
    conventions: &BTreeMap<String, String>,
) -> Result<String> {
    let mut json = Vec::new();
    exercise::run(kind, size, seed, &limits()).write_json(&mut json)?;
    let json: Value = serde_json::from_slice(&json).expect("it was just written");
    let mut text = json["exercise"]["text"]
        .as_str()
        .unwrap_or_default()
        .to_owned();
    if !conventions.is_empty()
        && let Ok(table) = toml::to_string(&typed_settings(conventions))
    {
        text += &format!("\n[conventions]\n{table}");
    }
    Ok(text)
}
