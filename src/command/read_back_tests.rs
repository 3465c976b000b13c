//! What we print, handed in as an answer sheet, earns full marks; and with one answer changed, that one is named.

use std::sync::Arc;

use proptest::prelude::*;
use serde_json::Value;

use super::grade::{self, Questions, Whose};
use super::roster::Submission;
use super::settings::{Settings, Side};
use super::{File, GrammarFile, Input, Inputs, Outcome, Request, View, lr, parse, sets, table};
use crate::output::document::{Block, Document, Phrase};
use crate::output::render::{self, Format, Terminal};
use crate::output::report::grade::Student;
use crate::output::report::{self, LrStack, Medium};
use crate::parsing::lr::Kind;
use crate::parsing::{Keep, Method};
use crate::testing::{self, analyse, for_all, grammars};

const KEEP: Keep = Keep {
    rows: 2000,
    derivation: true,
};

const FORMATS: [(Format, Medium, &str); 6] = [
    (Format::Text, Medium::Paper, "a.txt"),
    (Format::Markdown, Medium::Paper, "a.md"),
    (Format::Csv, Medium::Spreadsheet, "a.csv"),
    (Format::Xlsx, Medium::Spreadsheet, "a.xlsx"),
    (Format::Latex, Medium::Typeset, "a.tex"),
    (Format::Html, Medium::Interactive, "a.html"),
];

#[derive(Clone, Debug)]
struct Case {
    grammar: String,
    settings: Settings,
    terminal: Terminal,
    kind: Kind,
    /// Picks the answer to change.
    pick: usize,
}

fn cases() -> impl Strategy<Value = Case> {
    let width = prop::sample::select(vec![80, 120]);
    let flags = any::<[bool; 8]>();
    (grammars(), flags, width, 0..4usize, 0..3usize, 0..1000usize).prop_map(
        |(grammar, on, width, kind, stack, pick)| Case {
            settings: Settings {
                epsilon: on[0].then(|| "λ".to_owned()),
                end_marker: (on[1] && !grammar.contains('$')).then(|| "#".to_owned()),
                stack_top: Some(if on[2] { Side::Left } else { Side::Right }),
                epsilon_in_first: Some(on[3]),
                matched: Some(on[4]),
                augment: Some(on[5]),
                first_state: Some(u8::from(on[6])),
                lr_stack: Some([LrStack::Columns, LrStack::Mixed, LrStack::Symbols][stack]),
                ..Settings::default()
            },
            terminal: Terminal {
                width,
                color: false,
                ascii: on[7],
            },
            kind: Kind::ALL[kind],
            grammar,
            pick,
        },
    )
}

impl Case {
    fn run(&self, request: Request) -> Outcome {
        let inputs = Inputs {
            grammar: GrammarFile::Own(File {
                name: "g".to_owned(),
                bytes: self.grammar.clone().into_bytes(),
            }),
            argument: "g".to_owned(),
            flags: self.settings.clone(),
            settings_file: None,
        };
        super::run(request, inputs, &Arc::default())
    }

    /// The document as a file, and its marks.
    fn hand_in(&self, document: &Document, format: Format, name: &str) -> (String, Value) {
        let mut file = Vec::new();
        render::write(document, format, self.terminal, true, &mut file).unwrap();
        (
            String::from_utf8_lossy(&file).into(),
            self.grade(name, &file),
        )
    }

    fn grade(&self, name: &str, text: &[u8]) -> Value {
        let submission = Submission {
            student: Student {
                file: name.to_owned(),
                name: name.to_owned(),
                id: None,
            },
            files: vec![(name.to_owned(), Ok(text.into()))],
        };
        let request = grade::Request {
            questions: Questions::Inferred(Default::default()),
            submissions: vec![submission],
            whose: Whose::One,
            needs_result: true,
            hints: false,
        };
        let mut json = Vec::new();
        self.run(Request::Grade(request))
            .write_json(&mut json)
            .unwrap();
        let json: Value = serde_json::from_slice(&json).unwrap();
        json.get("grades")
            .map_or(&json, |grades| &grades[0])
            .clone()
    }

    /// `change` spoils one answer, and gives the words that its question must have.
    fn check(
        &self,
        request: impl Fn() -> Request,
        change: impl Fn(&mut Document) -> Option<Vec<String>>,
    ) {
        for (format, medium, name) in FORMATS {
            let view = View {
                medium,
                ascii: self.terminal.ascii && format == Format::Text,
                rows: KEEP.rows,
            };
            // The grammar may have no sentences, or no table.
            let Ok(mut document) = self.run(request()).document(view) else {
                return;
            };
            let (text, grade) = self.hand_in(&document, format, name);
            let is_clean =
                grade["review"] == false && grade["total"].is_number() && grade["error"].is_null();
            assert!(is_clean && lost(&grade).is_empty(), "{text}\n{grade}");

            let Some(words) = change(&mut document) else {
                continue;
            };
            let (text, grade) = self.hand_in(&document, format, name);
            let is_named = |question: &&str| words.iter().all(|word| question.contains(word));
            assert!(
                lost(&grade).iter().any(is_named),
                "{words:?}\n{text}\n{grade}"
            );
        }
    }

    /// Its longest sentence of a few tokens.
    fn parse(&self, method: Method) -> Option<impl Fn() -> parse::Request> {
        let sentences = testing::sentence_names(&analyse(&self.grammar).grammar, 4);
        let sentence = sentences
            .into_iter()
            .max_by_key(String::len)
            .filter(|text| !text.is_empty())?;
        Some(move || parse::Request {
            input: Input::Typed(sentence.clone()),
            method,
            keep: KEEP,
            parts: vec![report::parse::Part::Trace],
        })
    }

    /// Puts `z`, which no grammar here has, into one cell of the column with this title. Gives its row's label.
    fn spoil_column(&self, document: &mut Document, title: &str) -> Option<String> {
        for block in &mut document.blocks {
            if let Block::Table(table) = block
                && let Some(column) = table
                    .columns
                    .iter()
                    .position(|column| column.title.to_string() == title)
            {
                let row = self.pick % table.rows.len();
                let mut rows = Vec::from_iter(table.rows.iter().map(|cells| cells.to_vec()));
                rows[row][column] = Phrase::plain("z");
                let label = rows[row][0].to_string();
                table.rows = rows.into_iter().collect();
                return Some(label);
            }
        }
        None
    }

    /// Empties one cell of the table, if that leaves any. Gives its column.
    fn spoil_matrix(&self, document: &mut Document) -> Option<Vec<String>> {
        for block in &mut document.blocks {
            let Block::Matrix(matrix) = block else {
                continue;
            };
            matrix.cells.retain(|cell| !cell.lines.is_empty());
            if matrix.cells.len() > 2 {
                let cell = matrix.cells.remove(self.pick % matrix.cells.len());
                return Some(vec![format!(", {}]", matrix.columns[cell.column])]);
            }
        }
        None
    }

    fn spoil_trace(&self, document: &mut Document) -> Option<Vec<String>> {
        self.spoil_column(document, "Stack")?;
        Some(vec!["trace".to_owned()])
    }
}

/// The questions that are not marked right.
fn lost(grade: &Value) -> Vec<&str> {
    let answers = grade["items"].as_array().into_iter().flatten();
    let lost = answers.filter(|answer| answer["right"] != true);
    lost.filter_map(|answer| answer["question"].as_str())
        .collect()
}

#[test]
fn sets_read_back() {
    for_all(24, cases(), |case| {
        let request = || {
            Request::Sets(sets::Request {
                rounds: case.pick % 3 == 0,
                first_of: None,
                k: None,
            })
        };
        let title = ["FIRST", "FOLLOW"][case.pick % 2];
        case.check(request, |document| {
            let name = case.spoil_column(document, title)?;
            Some(vec![format!("{title}({name})")])
        });
    });
}

#[test]
fn ll_tables_read_back() {
    for_all(24, cases(), |case| {
        // A table with nothing in it is a sheet with no answers.
        if analyse(&case.grammar)
            .first
            .sets
            .values()
            .all(|set| set.is_empty())
        {
            return;
        }
        let synch = case.pick % 2 == 0;
        let request = || Request::Table(table::Kind::Ll1 { synch });
        case.check(request, |document| {
            if synch {
                None
            } else {
                case.spoil_matrix(document)
            }
        });
    });
}

#[test]
fn whole_reports_read_back() {
    for_all(40, cases(), |case| {
        let parse = case.parse(Method::Table { recover: false });
        let parse = parse.filter(|_| testing::ll1(&analyse(&case.grammar)).conflicts.is_empty());
        let request = || Request::Report(parse.as_ref().map(|request| request()));
        case.check(request, |document| case.spoil_trace(document));
    });
}

#[test]
fn item_sets_and_lr_tables_read_back() {
    for_all(16, cases(), |case| {
        let request = || {
            use report::lr::Part;
            Request::Lr(lr::Request {
                kind: Some(case.kind),
                parts: vec![Part::Items, Part::Table, Part::Conflicts],
                input: None,
            })
        };
        case.check(request, |document| case.spoil_matrix(document));
    });
}

#[test]
fn lr_traces_read_back() {
    for_all(24, cases(), |case| {
        // With a conflict, the table may not accept a sentence.
        let table = Request::Lr(lr::Request {
            kind: Some(Kind::Slr),
            parts: Vec::new(),
            input: None,
        });
        if case.run(table).answer == super::Answer::Yes
            && let Some(request) = case.parse(Method::Lr(Kind::Slr))
        {
            case.check(
                || Request::Parse(request()),
                |document| case.spoil_trace(document),
            );
        }
    });
}

#[test]
fn cyk_triangles_read_back() {
    for_all(16, cases(), |mut case| {
        case.settings.augment = None;
        let Some(request) = case.parse(Method::Cyk) else {
            return;
        };
        // One cell alone is not taken for a triangle.
        if matches!(request().input, Input::Typed(text) if !text.contains(' ')) {
            return;
        }
        case.check(
            || Request::Parse(request()),
            |document| {
                for block in &mut document.blocks {
                    if let Block::Triangle(triangle) = block {
                        triangle.rows[0][0] = Phrase::plain("Y");
                        return Some(vec!["CYK".to_owned()]);
                    }
                }
                None
            },
        );
    });
}
