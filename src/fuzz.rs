//! What the fuzz targets call. Each takes any bytes as far through the program as they will go.

use std::io::{Cursor, Write};
use std::sync::Arc;

use zip::write::SimpleFileOptions;

use crate::analysis::{Analysis, lint};
use crate::backend::eval::{Evaluator, Fault};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::source::Source;
use crate::command::assignment::Assigned;
use crate::command::assignment::Set;
use crate::command::sheet::{self, Questions};
use crate::command::{self, File, Request};
use crate::course::marking::{self, Key};
use crate::course::reading;
use crate::notation::{self, Options};
use crate::output::document::{Block, Document};
use crate::output::render::{Format, Terminal, render};
use crate::output::report::feedback::Detail;
use crate::output::report::grade::Grade;
use crate::parsing::{Keep, Method, Parser};

/// Showing a message slices the source at its spans, which is where a wrong span would panic.
fn show(messages: impl IntoIterator<Item = Diagnostic>) {
    let document = Document {
        blocks: messages.into_iter().take(4).map(Block::Message).collect(),
        ..Document::default()
    };
    let text = render(&document, Format::Text, Terminal::plain(40), false);
    assert!(
        !text.contains(|c: char| c.is_control() && c != '\n'),
        "a control character reached the terminal"
    );
}

fn analyse(text: String) -> Result<Analysis> {
    Ok(Analysis::new(
        notation::read("g", text, &Options::default())?.grammar,
    )?)
}

/// The text before the first line break, and the text after it.
fn halves(data: &[u8]) -> (String, String) {
    let text = String::from_utf8_lossy(data);
    let (first, rest) = text.split_once('\n').unwrap_or((&text, ""));
    (first.to_owned(), rest.to_owned())
}

/// A grammar file in any notation. The first byte picks the flags.
pub fn grammar(data: &[u8]) {
    let Some((&flags, bytes)) = data.split_first() else {
        return;
    };
    let switch = |bits: u8| [None, None, Some(true), Some(false)][usize::from(bits & 3)];
    let options = Options {
        ebnf: switch(flags),
        compact: switch(flags >> 2),
        ..Options::default()
    };
    let name = if flags & 16 == 0 { "g" } else { "g.ebnf" };
    read_and_print(name, bytes, &options);
}

/// A page or another tool's file, whose reader is picked by `name`.
pub fn file(name: &str, data: &[u8]) {
    let options = Options {
        mid_rule_actions: data.len().is_multiple_of(2),
        ..Options::default()
    };
    read_and_print(name, data, &options);
}

fn read_and_print(name: &str, bytes: &[u8], options: &Options) {
    let mut notes = Vec::new();
    let read = notation::read_bytes(name, bytes.to_vec(), options, &mut notes);
    show(notes);
    let grammar = match read {
        Ok(grammar) => grammar,
        Err(error) => return show([error]),
    };
    let printed = notation::print(&grammar);
    let bodies = |grammar: &crate::grammar::Grammar| {
        grammar
            .productions
            .values()
            .map(|p| p.body.len())
            .collect::<Vec<_>>()
    };
    let back = notation::read("g", printed.clone(), &Options::default());
    assert!(
        back.is_ok_and(|back| bodies(&back.grammar) == bodies(&grammar)),
        "this does not read back:\n{printed}"
    );
    if let Ok(analysis) = Analysis::new(grammar) {
        show(lint::warnings(&analysis));
    }
}

/// A token's pattern, then an input.
pub fn pattern(data: &[u8]) {
    let (pattern, input) = halves(data);
    let run = |analysis: Analysis| {
        let method = Method::Table { recover: true };
        let run =
            Parser::new(&analysis)?.run(&Source::new("input", input), method, Keep::VERDICT)?;
        Ok(run
            .errors
            .into_iter()
            .map(|error| error.diagnostic)
            .collect())
    };
    show(
        analyse(format!(
            "%token w /{pattern}/ max 9\n%skip /#.*/\nS -> w S | if S | ε"
        ))
        .and_then(run)
        .unwrap_or_else(|error| vec![error]),
    );
}

/// An action, then lines to evaluate.
pub fn action(data: &[u8]) {
    let (action, input) = halves(data);
    let run = |analysis: Analysis| {
        let parser = Parser::new(&analysis)?;
        let mut evaluator = Evaluator::new(parser);
        let faults = input
            .lines()
            .filter_map(|line| evaluator.line(&Source::new("input", line)).err());
        Ok(faults
            .map(|(Fault::Line(error) | Fault::Run(error))| error)
            .collect())
    };
    let grammar = format!(
        "%token n /[0-9.]+/\n%token w /[a-z]+/\n%left +\nE -> E + E {{: {action} :}} | n | w"
    );
    show(
        analyse(grammar)
            .and_then(run)
            .unwrap_or_else(|error| vec![error]),
    );
}

/// An assignment, as far as its key.
pub fn assignment(data: &[u8]) {
    let file = File {
        name: "hw.toml".into(),
        bytes: data.to_vec(),
    };
    let no_file = |_: &str| Err(Diagnostic::error(Code::File, "there is no such file"));
    let assigned = match Assigned::read(&file) {
        Ok(assigned) => Box::new(assigned.expect("its name says that it is one")),
        Err(error) => return show([error]),
    };
    let inputs = match assigned.inputs(no_file) {
        Ok(inputs) => inputs,
        Err(error) => return show([error]),
    };
    let request = sheet::Request {
        questions: Questions::Set(Set::Assigned(assigned)),
        solved: true,
        as_page: false,
    };
    let mut outcome = command::run(Request::Sheet(request), inputs, &Arc::default());
    show(outcome.write_json(&mut std::io::sink()).err());
    show(outcome.error().cloned());
}

/// A zip archive with these files.
fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (path, bytes) in parts {
        writer.start_file(*path, options).expect("it is in memory");
        writer.write_all(bytes).expect("it is in memory");
    }
    writer.finish().expect("it is in memory").into_inner()
}

/// An answer sheet, read in each format of text, as a worksheet and as the body of a Word file.
pub fn sheet(data: &[u8]) {
    let analysis = analyse("E -> T E'\nE' -> , T E' | ε\nT -> ( E ) | id | \"{\" | id id".into())
        .expect("it is a grammar");
    let key = Key::new(&analysis, true).expect("it is small");
    let names = ["a.toml", "a.txt", "a.md", "a.csv", "a.tex", "a.html"];
    let mut files = Vec::from(names.map(|name| (name, data.to_vec())));
    let workbook = zipped(&[
        (
            "xl/workbook.xml",
            b"<workbook xmlns:r='r'><sheet r:id='a'/></workbook>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            b"<R><R Id='a' Target='a.xml'/></R>",
        ),
        ("xl/a.xml", data),
    ]);
    files.push(("a.xlsx", workbook));
    files.push(("a.docx", zipped(&[("word/document.xml", data)])));
    for (name, bytes) in files {
        let sheet = reading::read(name, bytes, &Options::default());
        match sheet.and_then(|sheet| {
            marking::mark_unassigned(&key, &sheet, &Default::default(), &Options::default())
        }) {
            Ok(marked) => {
                for detail in [Detail::Full, Detail::Hints] {
                    Grade::new(name, &analysis.grammar, &marked, detail);
                }
                show(marked.problems);
            }
            Err(error) => show([error]),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    #[test]
    fn each_readers_seeds_pass() {
        for seed in std::fs::read_dir("tests/fuzz/seeds/file").unwrap() {
            let path = seed.unwrap().path();
            super::file(path.to_str().unwrap(), &std::fs::read(&path).unwrap());
        }
    }

    /// The seeds include every input that fuzzing has found a fault with.
    #[test]
    fn the_seeds_pass() {
        let targets = [
            ("grammar", super::grammar as fn(&[u8])),
            ("pattern", super::pattern),
            ("action", super::action),
            ("sheet", super::sheet),
            ("assignment", super::assignment),
        ];
        for (name, target) in targets {
            let seeds: Vec<_> = Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("tests/fuzz/seeds")
                .join(name)
                .read_dir()
                .unwrap()
                .collect();
            assert!(!seeds.is_empty());
            for seed in seeds {
                target(&std::fs::read(seed.unwrap().path()).unwrap());
            }
        }
    }
}
