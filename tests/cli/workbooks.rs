//! Workbooks, as another reader sees them. `cargo test -- --ignored` runs these.

use serde_json::{Value, json};

use crate::formats::{COMMANDS, folder};
use crate::run::Folder;

/// Prints each worksheet's name and cells, and fails on a formula.
const READER: &str = "
import json, openpyxl
book = openpyxl.load_workbook('out.xlsx')
assert all(cell.data_type in 'sn' for sheet in book for row in sheet for cell in row)
print(json.dumps([[sheet.title, list(sheet.values)] for sheet in book]))
";

fn worksheets(folder: &Folder, command: &[&str]) -> Vec<(String, Vec<Vec<Value>>)> {
    let written = folder.run(&[command, &["-o", "out.xlsx"]].concat());
    assert!(written.code < 2, "{command:?}: {}", written.stderr);
    let read = folder.tool("/usr/bin/python3", &["-c", READER], "");
    serde_json::from_str(&read.expect(0, &[]).stdout).unwrap()
}

#[test]
#[ignore = "needs openpyxl"]
fn a_workbook_has_every_row_of_the_csv_without_its_guard() {
    let folder = folder();
    for command in COMMANDS {
        let text = folder.run(&[command, &["--format", "csv"]].concat()).stdout;
        let mut reader = csv::ReaderBuilder::new();
        let reader = reader.has_headers(false).flexible(true);
        let mut wanted = Vec::new();
        for record in reader.from_reader(text.as_bytes()).records() {
            let mut cells = Vec::from_iter(record.unwrap().iter().map(String::from));
            for cell in &mut cells {
                if ["'=", "'+", "'-", "'@"]
                    .iter()
                    .any(|guard| cell.starts_with(guard))
                {
                    cell.remove(0);
                }
            }
            wanted.push(cells);
        }
        let mut sheets = worksheets(&folder, command);
        sheets.retain(|(name, _)| name != "Notes");
        let rows = Vec::from_iter(sheets.iter().flat_map(|(_, rows)| rows));
        for row in &rows {
            let shown = Vec::from_iter(row.iter().map(|cell| match cell {
                Value::Null => String::new(),
                Value::String(text) => text.clone(),
                number => number.to_string(),
            }));
            let is_caption = shown[1..].iter().all(String::is_empty) && text.contains(&shown[0]);
            assert!(wanted.contains(&shown) || is_caption, "{shown:?} in {text}");
        }
        // A message or a step is two cells in CSV, and a note in a workbook.
        assert!(rows.len() >= wanted.iter().filter(|cells| cells.len() > 2).count());
    }
}

#[test]
#[ignore = "needs openpyxl"]
fn symbols_are_text_and_marks_are_numbers() {
    let folder = Folder::with(&[
        ("g.bnf", "S -> + S | \"=1\" | 007 | 1 | ε"),
        ("1.txt", "FOLLOW(S) = {$}"),
    ]);
    let sheets = worksheets(&folder, &["g.bnf", "+ 1"]);
    let names = Vec::from_iter(sheets.iter().map(|(name, _)| name.as_str()));
    assert_eq!(names.len(), 5, "{names:?}");
    let (_, table) = &sheets[names
        .iter()
        .position(|name| name.contains("LL(1)"))
        .unwrap()];
    assert_eq!(json!(table[0]), json!([null, "+", "=1", "007", "1", "$"]));
    assert_eq!(table[1][5], "S → ε");

    let (_, marks) = &worksheets(&folder, &["grade", "g.bnf", "1.txt"])[0];
    assert_eq!(json!(marks[1][..3]), json!(["1.txt", 1, 1]));
}
