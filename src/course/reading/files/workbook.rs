//! An Excel workbook: every worksheet, in the order of its tabs.

use std::collections::BTreeMap;

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::office::{Package, attribute, child, name_of};
use super::sparse::Row;
use super::unreadable::picture_warning;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits::Budget;
use crate::course::reading::layout::{Cell, Layout};

pub const MAIN_PART: &str = "xl/workbook.xml";
const RELATIONS: &str = "xl/_rels/workbook.xml.rels";
const SHARED_STRINGS: &str = "xl/sharedStrings.xml";

pub fn read(package: &Package, notes: &mut Vec<Diagnostic>) -> Result<Layout> {
    let mut strings = Vec::new();
    if package.has(SHARED_STRINGS) {
        let table = package.xml(SHARED_STRINGS)?;
        let items = table
            .root_element()
            .children()
            .filter(|&node| name_of(node) == "si");
        strings.extend(items.map(text_of));
    }
    let mut budget = package.limits.sheet_mb.byte_budget();
    let mut draft = Draft::default();
    for (title, path) in worksheets(package)? {
        let rows = rows_of(package, &path, &strings, &mut budget)?;
        // A tab that is called `Sheet1` or `Hoja2` says nothing.
        let is_named = !["", "Sheet"].contains(&title.as_str())
            && !title.ends_with(|c: char| c.is_ascii_digit());
        if is_named && !rows.is_empty() {
            draft.lines(&title, true);
        }
        package.write_rows(&rows, &mut budget, &mut draft)?;
        draft.end_line(false);
    }
    if package.has_folder("xl/media/") {
        notes.push(picture_warning(package.name));
    }
    Ok(draft.finish(package.name))
}

/// The title and the part of each.
fn worksheets(package: &Package) -> Result<Vec<(String, String)>> {
    let (book, relations) = (package.xml(MAIN_PART)?, package.xml(RELATIONS)?);
    let mut paths = FxHashMap::default();
    for node in relations.descendants() {
        if let (Some(id), Some(target)) = (attribute(node, "Id"), attribute(node, "Target")) {
            let path = target
                .strip_prefix('/')
                .map_or_else(|| format!("xl/{target}"), str::to_owned);
            paths.insert(id, path);
        }
    }
    let mut sheets = Vec::new();
    let mut seen = rustc_hash::FxHashSet::default();
    for node in book.descendants().filter(|&node| name_of(node) == "sheet") {
        let path = attribute(node, "id").and_then(|id| paths.get(id));
        let path = path.ok_or_else(|| package.damaged("a worksheet is missing"))?;
        if seen.insert(path) {
            sheets.push((
                attribute(node, "name").unwrap_or("").to_owned(),
                path.clone(),
            ));
        }
    }
    Ok(sheets)
}

/// One empty row stands for any number of them.
fn rows_of(
    package: &Package,
    path: &str,
    strings: &[String],
    budget: &mut Budget,
) -> Result<Vec<Row>> {
    let sheet = package.xml(path)?;
    let mut rows = Vec::new();
    let (mut number, mut last_filled) = (0usize, 0usize);
    for row in sheet.descendants().filter(|&node| name_of(node) == "row") {
        let stated = attribute(row, "r").and_then(|digits| digits.parse().ok());
        number = stated.unwrap_or(number.saturating_add(1));
        let mut cells = BTreeMap::new();
        let mut column = 0usize;
        for cell in row.children().filter(|&node| name_of(node) == "c") {
            column = attribute(cell, "r")
                .and_then(column_of)
                .unwrap_or(column.saturating_add(1));
            let text = value_of(cell, strings)
                .ok_or_else(|| package.damaged("a cell's text is missing"))?;
            package.spend(budget, text.len())?;
            let text = text
                .replace("_x000D_", "")
                .replace("_x005F_", "_")
                .replace('\r', "")
                .trim()
                .to_owned();
            if !text.is_empty() {
                cells.insert(
                    column,
                    Cell {
                        text,
                        ..Cell::default()
                    },
                );
            }
        }
        if !cells.is_empty() {
            if number.saturating_sub(last_filled) > 1 {
                rows.push(Row::new());
            }
            last_filled = number;
            rows.push(Vec::from_iter(cells));
        }
    }
    Ok(rows)
}

/// `AB12` is in column 28. Excel's last is `XFD`.
fn column_of(reference: &str) -> Option<usize> {
    let mut column = 0;
    for letter in reference
        .bytes()
        .take_while(u8::is_ascii_uppercase)
        .take("XFD".len())
    {
        column = column * 26 + usize::from(letter - b'A') + 1;
    }
    (column > 0).then_some(column)
}

fn value_of(cell: Node, strings: &[String]) -> Option<String> {
    let inside = |name| child(cell, name).and_then(|node| node.text());
    let value = inside("v").unwrap_or("");
    Some(match attribute(cell, "t") {
        Some("s") if !value.is_empty() => strings.get(value.trim().parse::<usize>().ok()?)?.clone(),
        Some("inlineStr") => child(cell, "is").map(text_of).unwrap_or_default(),
        Some("b") => if value == "1" { "yes" } else { "no" }.to_owned(),
        // Excel takes `+TE` for a formula, and shows `#NAME?`.
        Some("e") => inside("f").unwrap_or(value).to_owned(),
        _ if value.is_empty() => inside("f").unwrap_or("").to_owned(),
        None | Some("n") => value.strip_suffix(".0").unwrap_or(value).to_owned(),
        _ => value.to_owned(),
    })
}

/// Without any guide to pronunciation.
fn text_of(string: Node) -> String {
    let mut text = String::new();
    for node in string.descendants().filter(|&node| name_of(node) == "t") {
        if node.parent().is_none_or(|parent| name_of(parent) != "rPh") {
            text.push_str(node.text().unwrap_or(""));
        }
    }
    text
}
