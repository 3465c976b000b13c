//! Tells what kind of file was dropped on the page, and decodes it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::show::messages;
use super::work::{View, Work, limits};
use crate::base::archive::is_archive;
use crate::base::decode::decode_file;
use crate::base::diagnostic::Result;
use crate::base::source::Source;
use crate::command::File;
use crate::command::assignment::Assigned;
use crate::command::settings::{self, Settings};
use crate::course::reading;
use crate::notation::{self, Options};

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Opened {
    /// A grammar, or any other text.
    Text {
        text: String,
        /// On its encoding.
        note: String,
        yacc: bool,
        /// Whether it is the grammar that the open assignment names.
        assigned: bool,
    },
    Assignment {
        text: String,
    },
    Settings {
        settings: BTreeMap<String, String>,
    },
    Answers,
}

pub fn file(work: &Work, name: String, bytes: Vec<u8>) -> Result<Opened> {
    if is_archive(&bytes) {
        return Ok(Opened::Answers);
    }
    limits().grammar_mb.check_bytes(bytes.len())?;
    let assigned = is_assigned_grammar(work, &name);
    let encoding = work.settings.get("encoding").map(String::as_str);
    let is_checking = work.view == View::Answers && !assigned;
    let (text, note) = match decode_file(&name, bytes.clone(), encoding) {
        Ok(decoded) => decoded,
        // Marking has better advice for a PDF or a photo.
        Err(_) if is_checking => return Ok(Opened::Answers),
        Err(error) => return Err(error),
    };
    // The editor knows only one kind of line end.
    let text = Source::new(&name, text).text.clone();

    if name == settings::FILE_NAME {
        return settings_of(&name, &text);
    }
    if text.contains("[[question]]") {
        let bytes = text.clone().into_bytes();
        if Assigned::read(&File {
            name: name.clone(),
            bytes,
        })?
        .is_some()
        {
            return Ok(Opened::Assignment { text });
        }
    }
    if name.to_lowercase().ends_with(".toml") {
        return Ok(settings_of(&name, &text).unwrap_or(Opened::Answers));
    }
    let options = Options::default();
    if is_checking {
        let has_answers =
            reading::read(&name, bytes, &options).is_ok_and(|sheet| sheet.parts().next().is_some());
        if has_answers || work.assignment.is_some() {
            return Ok(Opened::Answers);
        }
    }
    let reading = notation::read(&name, text.clone(), &options);
    Ok(Opened::Text {
        yacc: reading.is_ok_and(|reading| reading.grammar.declarations.from_yacc),
        note: messages(note),
        text,
        assigned,
    })
}

fn is_assigned_grammar(work: &Work, name: &str) -> bool {
    let Ok(Some(assigned)) = work.assigned() else {
        return false;
    };
    assigned
        .grammar_path()
        .is_some_and(|path| path.rsplit(['/', '\\']).next() == Some(name))
}

/// The page has one control for `ebnf` and `bnf`, and one for `compact` and `spaced`.
fn settings_of(name: &str, text: &str) -> Result<Opened> {
    Settings::default().over(Settings::read(name, text.into())?)?;
    let plain = notation::markup::plain_letters(&Source::new(name, text));
    let table: toml::Table = toml::from_str(&plain.text).expect("it was just read");
    let mut settings = BTreeMap::new();
    for (key, value) in table {
        let (key, text) = match (key.as_str(), value) {
            ("bnf", toml::Value::Boolean(bnf)) => ("ebnf".into(), (!bnf).to_string()),
            ("spaced", toml::Value::Boolean(spaced)) => ("compact".into(), (!spaced).to_string()),
            (_, toml::Value::String(text)) => (key, text),
            (_, other) => (key, other.to_string()),
        };
        settings.insert(key, text);
    }
    Ok(Opened::Settings { settings })
}
