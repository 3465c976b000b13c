//! A first word that is not what it seems: a method typed as a command, or a file with a command's name.

use std::ffi::OsStr;
use std::path::Path;

use super::arguments::definition;
use super::find::namesake;
use super::hyphens::is_shadowed;
use crate::base::diagnostic::{Code, Diagnostic, Level};
use crate::base::quoting::shell;
use crate::base::wording::code;
use crate::command::examples;

pub fn shadow_note(grammar: &OsStr) -> Option<Diagnostic> {
    let name = grammar.to_str().filter(|name| is_shadowed(name))?;
    definition().find_subcommand(name)?;
    let message = format!(
        "{} is read as the file of that name, not as the command",
        code(name)
    );
    let note = Diagnostic::new(Level::Note, Code::CommandFile, message);
    Some(note.help(format!(
        "to use the command here, rename the file, say to `{name}.bnf`"
    )))
}

/// The command line that was meant by `slr g.bnf` and its like. `words` are the arguments that are not flags.
pub fn command_meant(words: &[String]) -> Option<String> {
    let (word, rest) = words.split_first()?;
    if Path::new(word).exists() && !Path::new(word).is_dir() {
        return None;
    }
    let name = word.to_lowercase().replace(['(', ')'], "");
    let grammar = rest
        .first()
        .map_or("GRAMMAR".into(), |grammar| shell(grammar));
    let input = rest.get(1).map(|input| format!(" {}", shell(input)));
    let given = input.as_deref().unwrap_or_default();
    let needed = input.as_deref().unwrap_or(" INPUT");
    let command = match name.as_str() {
        "lr0" | "slr" | "lalr" | "lr1" => format!("lr {grammar}{given} --with {name}"),
        "slr1" | "lalr1" => format!("lr {grammar}{given} --with {}", name.trim_end_matches('1')),
        "clr" | "clr1" => format!("lr {grammar}{given} --with lr1"),
        "cyk" | "earley" | "shift-reduce" => format!("parse {grammar}{needed} --with {name}"),
        "cnf" | "gnf" => format!("fix {grammar} --only {name}"),
        "first" | "follow" | "nullable" => format!("sets {grammar}"),
        "ll1" if input.is_some() => format!("parse {grammar}{given}"),
        "ll1" => format!("check {grammar}"),
        _ => return None,
    };
    // Beside `slr.bnf`, `slr "a b"` has only lost its extension, and is told so when the file is looked for.
    let is_grammar = |word: &String| Path::new(word).is_file() || examples::find(word).is_some();
    if !rest.first().is_some_and(is_grammar) && namesake(Path::new(word)).is_some() {
        return None;
    }
    Some(format!("firstfollow {command}"))
}
