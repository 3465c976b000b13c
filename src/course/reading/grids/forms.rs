//! A derivation with a row for each sentential form, and a numbered listing of the grammar.

use super::cell::{at_arrow, number, words};
use super::table::{Row, Table, line, text, unwrapped};
use super::titles::{self, Title};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Reason, Sheet, Written};

const DERIVES: [&str; 3] = ["⇒", "=>", "⟹"];

pub fn read(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    read_titled(table, heading, sheet)
        || read_own(table, heading, sheet)
        || read_listing(table, heading, sheet)
}

fn add(
    forms: &[String],
    reasons: Vec<Reason>,
    is_rightmost: bool,
    table: &Table,
    sheet: &mut Sheet,
) {
    let question = if is_rightmost {
        Question::Rightmost
    } else {
        Question::Derivation
    };
    sheet.add_derivation(question, forms.join("\n"), reasons, table.span);
}

/// The production and the handle beside each form are its reasons.
fn read_titled(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    let columns = table.columns(&[Title::Form]);
    let beside = table.columns(&[Title::Production, Title::Handle]);
    for &column in &columns {
        let mut reasons = Vec::new();
        for &other in &beside {
            // Derivations side by side each have their own reasons, to their right.
            let before = columns.partition_point(|&forms| forms < other);
            if columns[before.saturating_sub(1)] == column {
                reasons.extend(reasons_in(table, column, other));
            }
        }
        let mut forms = Vec::new();
        for form in table.filled(column) {
            forms.push(form.replace('\n', " "));
        }
        let title = titles::key(&table.header[column].text);
        let is_rightmost = title.starts_with("right")
            || heading == Some(Part::Rightmost) && !title.starts_with("left");
        add(&forms, reasons, is_rightmost, table, sheet);
    }
    if columns.is_empty() {
        return false;
    }
    let mut read = table.columns(&[Title::Form, Title::Production, Title::Handle]);
    read.extend(table.numbering());
    table.flag_other_columns(&read, sheet);
    true
}

fn reasons_in(table: &Table, forms: usize, column: usize) -> Vec<Reason> {
    let mut reasons = Vec::new();
    for row in table.unwrapped(|row| text(row, forms).is_empty()) {
        if !text(&row, column).is_empty() {
            reasons.push(Reason {
                form: line(&row, forms),
                text: line(&row, column),
            });
        }
    }
    reasons
}

/// `⇒ | T E' | by 1: E → T E'`, under a row with only the start symbol.
fn read_own(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    let rows = unwrapped(&table.rows, |row| text(row, 0).is_empty());
    let is_step = |row: &Row| DERIVES.contains(&text(row, 0)) && line(row, 2).starts_with("by ");
    if !text(&table.header, 0).is_empty() || rows.is_empty() || !rows.iter().all(is_step) {
        return false;
    }
    let is_rightmost = heading == Some(Part::Rightmost);
    let mut forms = vec![line(&table.header, 1)];
    let mut reasons = Vec::new();
    for row in &rows {
        let mut form = line(row, 1);
        if is_rightmost {
            form = without_handle_marks(&form);
        }
        forms.push(form.clone());
        let text = line(row, 2);
        reasons.push(Reason { form, text });
    }
    add(&forms, reasons, is_rightmost, table, sheet);
    true
}

/// `T + [id]` as `T + id`. A bracket that is a terminal stands alone.
fn without_handle_marks(form: &str) -> String {
    let mut symbols = words(form);
    let open = symbols
        .iter()
        .position(|word| word.len() > 1 && word.starts_with('['));
    let close = symbols
        .iter()
        .rposition(|word| word.len() > 1 && word.ends_with(']'));
    if let (Some(open), Some(close)) = (open, close) {
        symbols[open] = &symbols[open][1..];
        symbols[close] = symbols[close].strip_suffix(']').unwrap_or(symbols[close]);
    }
    if symbols.len() > 1 {
        symbols.retain(|&symbol| symbol != "ε");
    }
    symbols.join(" ")
}

/// It only repeats the question, unless a rewritten grammar is what was asked for.
fn read_listing(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    if matches!(
        heading,
        Some(Part::Derivation | Part::Rightmost | Part::Predict | Part::Items)
    ) {
        return false;
    }
    let has_titles = table.titles[1] == Title::Production && table.header.len() == 2;
    let all: Vec<Row> = table
        .all_rows()
        .skip(usize::from(has_titles))
        .cloned()
        .collect();
    let mut rules = Vec::new();
    for row in unwrapped(&all, |row| text(row, 0).is_empty()) {
        let cells: Vec<String> = (1..row.len()).map(|column| line(&row, column)).collect();
        let arrow_at = cells.iter().position(|cell| at_arrow(cell).is_some());
        // A cell after the one with the body could be an answer.
        let is_rule = arrow_at.is_some_and(|at| {
            let is_bare = at_arrow(&cells[at]).is_some_and(|(_, body)| body.is_empty());
            at <= 1
                && cells
                    .iter()
                    .skip(at + 1 + usize::from(is_bare))
                    .all(String::is_empty)
        });
        let rule = cells.join(" ");
        let has_one_head = at_arrow(&rule).is_some_and(|(head, _)| !head.contains(['(', '[', '=']));
        if number(text(&row, 0)).is_none() || !is_rule || !has_one_head {
            return false;
        }
        rules.push(rule);
    }
    if heading == Some(Part::Rewritten) {
        sheet.add(
            Question::Rewritten,
            Written::Text(rules.join("\n")),
            table.span,
        );
    }
    !rules.is_empty()
}
