//! Nullable, FIRST and FOLLOW by nonterminal, and predict sets by production.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cell::{self, at_arrow, has_arrow, is_symbol};
use super::table::{Row, Table, is_known, line, span, text};
use super::titles::{self, Title};
use crate::course::question::{Part, Question, WrittenQuestion};
use crate::course::sheet::{Sheet, Written};

const SETS: [Title; 3] = [Title::Nullable, Title::First, Title::Follow];

pub fn read(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    if read_pairs(table, sheet) {
        return true;
    }
    // Only an LL(1) table has a column for the end marker.
    if table.header.iter().any(|cell| cell.text == "$") {
        return false;
    }
    if read_predict(table, heading, sheet) || read_columns(table, sheet) {
        return true;
    }
    if let Some(turned) = table.transposed()
        && (read_pairs(&turned, sheet) || read_columns(&turned, sheet))
    {
        return true;
    }
    read_under_heading(table, heading, sheet)
}

/// The set that a cell comes to: in `FIRST(B) ∪ {c} = {b, c}`, the last.
fn set(row: &Row, column: usize) -> Written {
    let whole = line(row, column);
    let has_working = |before: &str| {
        let before = before.to_uppercase();
        ["∪", "FIRST(", "FOLLOW("]
            .iter()
            .any(|sign| before.contains(sign))
    };
    match whole.rfind("= {").or(whole.rfind("={")) {
        Some(at) if has_working(&whole[..at]) => Written::Text(whole[at + 1..].trim().to_owned()),
        _ => Written::Text(whole),
    }
}

fn question(title: Title, name: &str) -> Option<WrittenQuestion> {
    match title {
        Title::First => Some(Question::First(name.to_owned())),
        Title::Follow => Some(Question::Follow(name.to_owned())),
        Title::Predict => Some(Question::Predict(name.to_owned())),
        _ => None,
    }
}

/// `FIRST(E)` in one cell, and its set in the next.
fn read_pairs(table: &Table, sheet: &mut Sheet) -> bool {
    let asked = |text: &str| {
        let (word, name) = titles::applied(text)?;
        question(titles::title(word), name)
    };
    // A row such as `FIRST(X) | FOLLOW(X)` is titles.
    let is_pairs = |row: &Row| {
        let mut pairs = row.chunks(2);
        pairs.all(|pair| {
            let is_blank = pair.iter().all(|cell| cell.text.is_empty());
            let is_set = pair
                .get(1)
                .is_none_or(|cell| !cell.text.starts_with(['=', ':']));
            is_blank || asked(&pair[0].text).is_some() && is_set
        })
    };
    let has_titles = !is_pairs(&table.header);
    let are_titles = |title: &Title| *title != Title::Unknown;
    let is_header_fit = if has_titles {
        !table.rows.is_empty() && table.titles.iter().all(are_titles)
    } else {
        !table.rows.is_empty() || !SETS.contains(&table.titles[1])
    };
    if !is_header_fit || !table.rows.iter().all(is_pairs) {
        return false;
    }
    for row in table.all_rows().skip(usize::from(has_titles)) {
        for column in (0..row.len()).step_by(2) {
            if let Some(question) = asked(&row[column].text) {
                sheet.add(question, set(row, column + 1), span(row, column + 1));
            }
        }
    }
    true
}

/// A row for each nonterminal. Tables side by side each have their own column of names.
fn read_columns(table: &Table, sheet: &mut Sheet) -> bool {
    let answers = table.columns(&SETS);
    let numbering = table.numbering();
    let mut names = table.columns(&[Title::Nonterminal, Title::Symbols]);
    let first = usize::from(numbering == Some(0));
    if names.is_empty()
        && table
            .titles
            .get(first)
            .is_some_and(|&title| !is_known(title))
    {
        names.push(first);
    }
    let productions = table.column(Title::Production);
    if names.is_empty() {
        names.extend(productions);
    }
    if answers.is_empty() || names.is_empty() || table.rows.is_empty() {
        return false;
    }
    let is_nameless = |row: &Row| names.iter().all(|&column| text(row, column).is_empty());
    let rows = table.unwrapped(is_nameless);
    if productions.is_some_and(|column| is_by_production(table, &rows, column)) {
        let advice =
            "give FIRST and FOLLOW one row for each nonterminal, or title the column `Predict`";
        table.flag(advice, sheet);
        return true;
    }
    let is_begun = answers
        .iter()
        .any(|&column| table.filled(column).next().is_some());
    for &column in &answers {
        let before = names.partition_point(|&name| name < column);
        let name_column = names[before.saturating_sub(1)];
        if table.titles[column] == Title::Nullable && !is_begun {
            sheet.add_part(Part::Nullable);
        } else {
            read_column(&rows, name_column, column, table.titles[column], sheet);
        }
    }
    let read = [
        answers,
        names,
        numbering.into_iter().chain(productions).collect(),
    ];
    table.flag_other_columns(&read.concat(), sheet);
    true
}

/// Whether a nonterminal has several rows, whose FIRST sets are then those of its alternatives.
fn is_by_production(table: &Table, rows: &[Row], column: usize) -> bool {
    let mut heads = FxHashSet::default();
    let mut rules = table.filled(column).filter_map(at_arrow);
    rows.len() < table.rows.len() || rules.any(|(head, _)| !heads.insert(head))
}

fn read_column(rows: &[Row], names: usize, column: usize, title: Title, sheet: &mut Sheet) {
    let mut nullable = Vec::new();
    for row in rows {
        let label = text(row, names);
        // A name has no line breaks of its own.
        let name = at_arrow(label)
            .map_or(label, |(head, _)| head)
            .replace('\n', "");
        if name.is_empty() {
            if !text(row, column).is_empty() {
                sheet.not_understood(span(row, column), "name its nonterminal in the same row");
            }
        } else if let Some(question) = question(title, &name) {
            sheet.add(question, set(row, column), span(row, column));
        } else {
            match is_ticked(text(row, column)) {
                Some(true) => nullable.push(Written::Text(name)),
                Some(false) => {}
                None => sheet.not_understood(span(row, column), "write yes or no"),
            }
        }
    }
    if title == Title::Nullable
        && let Some(first) = rows.first()
    {
        sheet.add(
            Question::Nullable,
            Written::List(nullable),
            span(first, column),
        );
    }
}

/// An `x` is a tick to some and a cross to others, so it is neither.
pub fn is_ticked(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "✓" | "✔" | "✅" | "☑" | "√" | "t" | "v" | "1" | "nullable" | "vrai" | "verdadero"
        | "verdadeiro" => Some(true),
        "" | "✗" | "✘" | "❌" | "f" | "0" | "faux" | "falso" => Some(false),
        _ if cell::is_dash(text) => Some(false),
        _ => Written::Text(text.to_owned()).yes_or_no(),
    }
}

/// Names and answers, where only the heading says of what.
fn read_under_heading(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    let title = match heading {
        Some(Part::Nullable) => Title::Nullable,
        Some(Part::First) => Title::First,
        Some(Part::Follow) => Title::Follow,
        _ => return false,
    };
    let has_titles = matches!(table.titles[1], Title::Answer | Title::Lookahead);
    let rows: Vec<Row> = table
        .all_rows()
        .skip(usize::from(has_titles))
        .cloned()
        .collect();
    let is_answer = |row: &Row| {
        let (name, answer) = (text(row, 0), text(row, 1));
        let is_name = is_symbol(name) && !name.contains([':', '=', '(']) && !has_arrow(name);
        is_name && !answer.starts_with([':', '=']) && !has_arrow(answer)
    };
    if table.header.len() != 2 || !rows.iter().all(is_answer) {
        return false;
    }
    read_column(&rows, 0, 1, title, sheet);
    true
}

/// A row for each production. Its columns of FIRST and FOLLOW are the working.
fn read_predict(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    let mut answers = table.column(Title::Predict);
    if heading == Some(Part::Predict) {
        answers = answers
            .or(table.column(Title::Lookahead))
            .or(table.column(Title::Answer));
    }
    let Some(answers) = answers else {
        return false;
    };
    let numbering = table.numbering();
    let heads = table.column(Title::Nonterminal);
    let untitled = || (0..answers).find(|&column| table.filled(column).any(has_arrow));
    let productions = table.column(Title::Production).or_else(untitled);
    let Some(label) = numbering.or(productions) else {
        return false;
    };
    let rows = table.unwrapped(|row| text(row, label).is_empty());
    let mut names = Vec::new();
    let mut head = String::new();
    for row in &rows {
        let own_head = heads.map_or("", |column| text(row, column));
        names.push(production(
            own_head,
            &line(row, productions.unwrap_or(label)),
            &mut head,
        ));
    }
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    for name in &names {
        *uses.entry(name).or_default() += 1;
    }
    for (row, name) in rows.iter().zip(&names) {
        // A student may number the productions in another order, so a number is used only to tell twins apart.
        let name = match cell::number(text(row, label)) {
            Some(number) if uses[name.as_str()] > 1 || !has_arrow(name) => number.to_string(),
            _ => name.clone(),
        };
        sheet.add(
            Question::Predict(name),
            set(row, answers),
            span(row, answers),
        );
    }
    let mut read = table.columns(&SETS);
    read.extend(
        [Some(answers), numbering, heads, productions]
            .into_iter()
            .flatten(),
    );
    table.flag_other_columns(&read, sheet);
    true
}

/// The production in full. Its head may be in another column, or be `last_head` from a row above.
fn production(own_head: &str, written: &str, last_head: &mut String) -> String {
    let (head, body) = at_arrow(written).unwrap_or(("", written.trim_start_matches("| ")));
    if let Some(head) = [head, own_head].into_iter().find(|head| !head.is_empty()) {
        head.clone_into(last_head);
    }
    if last_head.is_empty() || !head.is_empty() {
        return written.to_owned();
    }
    format!("{last_head} -> {body}")
}
