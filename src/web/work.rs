//! What the student has on the page, and the inputs that a command gets from it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits::Limits;
use crate::base::wording::code;
use crate::command::assignment::{Assigned, Set};
use crate::command::settings::Settings;
use crate::command::{File, GrammarFile, Input, Inputs, examples};
use crate::course::topic::Topic;
use crate::parsing::Engine;
use crate::parsing::lr::Kind;

/// A phone gives a tab far less memory than a computer gives a program.
const MEMORY_MB: usize = 256;

/// The settings that are text. The others are spelled as in TOML.
const TEXT_SETTINGS: [&str; 3] = ["empty", "epsilon", "end-marker"];

/// What messages call the grammar that is compared with the student's.
const SECOND_NAME: &str = "second.bnf";

#[derive(Deserialize)]
pub struct Work {
    /// A file's name. Its extension can say how it is read.
    pub name: String,
    pub grammar: String,
    pub input: String,
    pub second: String,
    pub view: View,
    pub options: Options,
    /// By the keys of `firstfollow.toml`, and `start`.
    pub settings: BTreeMap<String, String>,
    pub assignment: Option<AssignmentFiles>,
    /// The moves made so far in practice.
    pub picks: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Table,
    Sets,
    Classes,
    Lr,
    Parse,
    Derive,
    Sentences,
    Repair,
    Compare,
    Tokens,
    Practice,
    Answers,
}

/// The choices of every view, as the page's controls spell them.
#[derive(Deserialize)]
pub struct Options {
    pub k: String,
    pub of: String,
    pub classes: ClassesPart,
    pub lr: Kind,
    pub engine: Parser,
    pub count: String,
    pub goal: Goal,
    pub tokens: TokensPart,
    pub practice: Engine,
    pub topic: Topic,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ClassesPart {
    All,
    Ll1,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TokensPart {
    Scan,
    Eval,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Parser {
    Recover,
    Ll2,
    Ll3,
    #[serde(untagged)]
    Plain(Engine),
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Goal {
    Ll1,
    LeftRecursion,
    WithoutEpsilon,
    Factor,
    Useless,
    Epsilon,
    Unit,
    Cnf,
    Gnf,
}

#[derive(Deserialize)]
pub struct AssignmentFiles {
    pub name: String,
    pub text: String,
    /// The file that it names as its grammar, once that has been opened too.
    pub grammar: Option<String>,
}

pub fn limits() -> Arc<Limits> {
    let mut limits = Limits::DEFAULT;
    limits.memory_mb.most = MEMORY_MB;
    Arc::new(limits)
}

fn file(name: &str, text: &str) -> File {
    File {
        name: name.to_owned(),
        bytes: text.into(),
    }
}

/// The page spells every setting as text.
pub fn typed_settings(settings: &BTreeMap<String, String>) -> Map<String, Value> {
    let mut table = Map::new();
    for (key, text) in settings {
        let value = match serde_json::from_str(text) {
            Ok(value) if !TEXT_SETTINGS.contains(&key.as_str()) => value,
            _ => Value::from(text.as_str()),
        };
        table.insert(key.clone(), value);
    }
    table
}

impl Work {
    /// An assignment has a grammar of its own, but only where its questions are.
    pub fn assigned(&self) -> Result<Option<Assigned>> {
        match &self.assignment {
            Some(files) if self.view == View::Answers => {
                Assigned::read(&file(&files.name, &files.text))
            }
            _ => Ok(None),
        }
    }

    pub fn set(&self) -> Result<Set> {
        Ok(match self.assigned()? {
            Some(assigned) => Set::Assigned(Box::new(assigned)),
            None => Set::Topic(self.options.topic, self.input.clone()),
        })
    }

    pub fn typed_input(&self) -> Input {
        Input::Typed(self.input.clone())
    }

    pub fn inputs(&self) -> Result<Inputs> {
        let mut inputs = match self.assigned()? {
            Some(assigned) => assigned.inputs(|path| self.assigned_grammar(path))?,
            None => self.inputs_of(&self.name, &self.grammar)?,
        };
        // A file is decoded as it is opened.
        inputs.flags.encoding = None;
        Ok(inputs)
    }

    /// It is read with the same settings, but has a start symbol of its own.
    pub fn second_inputs(&self) -> Result<Inputs> {
        let mut inputs = self.inputs_of(SECOND_NAME, &self.second)?;
        inputs.flags.start = None;
        inputs.flags.encoding = None;
        Ok(inputs)
    }

    fn inputs_of(&self, name: &str, text: &str) -> Result<Inputs> {
        Ok(Inputs {
            grammar: GrammarFile::Own(file(name, text)),
            argument: name.to_owned(),
            flags: self.flags()?,
            settings_file: None,
        })
    }

    fn assigned_grammar(&self, path: &str) -> Result<GrammarFile> {
        if let Some(text) = self
            .assignment
            .as_ref()
            .and_then(|files| files.grammar.as_ref())
        {
            return Ok(GrammarFile::Own(file(path, text)));
        }
        let Some(example) = examples::find(path) else {
            let error = Diagnostic::error(
                Code::File,
                format!("the grammar is in a file of its own, {}", code(path)),
            );
            return Err(error.help("open that file too, or drop it on the page"));
        };
        let namesake = None;
        Ok(GrammarFile::BuiltIn { example, namesake })
    }

    fn flags(&self) -> Result<Settings> {
        let mut table = typed_settings(&self.settings);
        table.remove("start");
        let mut flags = Settings::deserialize(Value::Object(table)).map_err(|fault| {
            Diagnostic::error(Code::Settings, format!("a setting cannot be read: {fault}"))
                .help("change it under Conventions")
        })?;
        flags.start = self.settings.get("start").cloned();
        Ok(flags)
    }
}
