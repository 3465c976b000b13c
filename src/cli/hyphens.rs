//! Lets an argument such as `-2^2` through as text, and makes `report` the default command.

use std::ffi::OsString;
use std::path::Path;

use clap::builder::{OsStringValueParser, TypedValueParser};

/// Marks an argument that starts with `-` and yet is no flag. No real argument can hold it.
pub const SHIELD: char = '\0';

pub fn text() -> impl TypedValueParser<Value = String> {
    clap::builder::StringValueParser::new().map(|text| text.trim_start_matches(SHIELD).to_owned())
}

pub fn path() -> impl TypedValueParser<Value = OsString> {
    OsStringValueParser::new().map(|path| {
        path.to_str()
            .and_then(|text| text.strip_prefix(SHIELD))
            .map_or(path.clone(), OsString::from)
    })
}

/// `--word` is always a flag, and so are our short ones. `-2^2` and `---1` are not.
fn is_flag(argument: &str) -> bool {
    if let Some(word) = argument.strip_prefix("--") {
        return word.is_empty() || word.starts_with(char::is_alphabetic);
    }
    let Some(letters) = argument.strip_prefix('-') else {
        return false;
    };
    if letters == "q" {
        return true;
    }
    // `-q` takes no value, so another flag can follow it, as in `-qk2`.
    let letters = letters.strip_prefix('q').unwrap_or(letters);
    if let Some(k) = letters.strip_prefix('k') {
        return k
            .trim_start_matches('=')
            .chars()
            .all(|c| c.is_ascii_digit());
    }
    if let Some(file) = letters.strip_prefix('o') {
        return file.is_empty() || (file.contains(['.', '=']) && !file.contains(' '));
    }
    ["q", "h", "V"].contains(&letters)
}

/// Whether the argument after `flag` is its value.
fn takes_value(definition: &clap::Command, flag: &str) -> bool {
    let mut commands = vec![definition];
    commands.extend(definition.get_subcommands());
    for command in commands {
        for known in command.get_arguments() {
            let is_named = match flag.strip_prefix("--") {
                Some(long) => known.get_long() == Some(long),
                // A longer one, such as `-oa.go`, has its value with it.
                None => flag.len() <= "-qo".len() && flag.chars().last() == known.get_short(),
            };
            if is_named {
                return known.get_action().takes_values() && !known.is_require_equals_set();
            }
        }
    }
    false
}

/// A file with one of these names wins over the command, because `firstfollow NAME` is released as reading it.
const LATER_COMMANDS: [&str; 4] = ["lr", "classify", "derive", "exercise"];

pub fn is_shadowed(word: &str) -> bool {
    LATER_COMMANDS.contains(&word) && Path::new(word).is_file()
}

pub struct Normalised {
    pub arguments: Vec<OsString>,
    /// Those that are neither flags nor their values, as they were typed.
    pub words: Vec<String>,
}

/// Shields the arguments that only look like flags, and puts the command first: `report`, if none is named.
pub fn normalised(definition: &clap::Command, arguments: Vec<OsString>) -> Normalised {
    let mut command = None;
    let mut others = Vec::new();
    let mut words = Vec::new();
    let mut is_value = false;
    let mut after_dashes = false;
    for argument in arguments {
        let text = argument.to_str().unwrap_or_default();
        if is_flag(text) && !after_dashes {
            is_value = takes_value(definition, text);
            after_dashes = text == "--";
            others.push(argument);
            continue;
        }
        if !is_value {
            words.push(text.to_owned());
            if command.is_none() && is_command(definition, text) {
                command = Some(argument);
                continue;
            }
            command.get_or_insert("report".into());
        }
        is_value = false;
        if text.len() > 1 && text.starts_with('-') {
            others.push(format!("{SHIELD}{text}").into());
        } else {
            others.push(argument);
        }
    }
    let mut arguments = vec!["firstfollow".into()];
    arguments.extend(command);
    arguments.extend(others);
    Normalised { arguments, words }
}

fn is_command(definition: &clap::Command, word: &str) -> bool {
    word == "help" || (definition.find_subcommand(word).is_some() && !is_shadowed(word))
}
