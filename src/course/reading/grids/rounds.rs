//! The rounds of a fixpoint. They are working, so they are not marked, and the student is told so.

use super::table::{Table, is_known, row_span};
use super::titles::{self, Title};
use crate::base::diagnostic::{Diagnostic, Level};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Loose, Sheet, Written};

/// A grid that has the finished sets beside its rounds is left to be read as sets.
pub fn read(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    let has_columns = table.header.iter().any(|cell| titles::is_round(&cell.text));
    let has_sets = [Title::Nullable, Title::First, Title::Follow]
        .iter()
        .any(|&title| table.has(title));
    let has_rows = titles::key(&table.header[0].text) == "round"
        && table.titles[1..].iter().any(|&title| is_known(title));
    if !(has_rows || (has_columns && !has_sets)) {
        return false;
    }
    let question = match heading {
        Some(Part::First) => Question::First(String::new()),
        Some(Part::Follow) => Question::Follow(String::new()),
        // Nothing says which sets these are.
        _ => Question::Nullable,
    };
    let nothing = Written::Text(String::new());
    sheet.add_loose(Loose::Rounds, question, nothing, row_span(&table.header));
    true
}

/// Once the whole file is read. Rounds that no finished sets follow were meant as the answer.
pub fn report(sheet: &mut Sheet) {
    let has = |part| {
        sheet
            .answers(part)
            .iter()
            .any(|answer| !answer.written.is_blank())
    };
    let (has_first, has_follow) = (has(Part::First), has(Part::Follow));
    let has_any = has_first || has_follow || has(Part::Nullable);
    let is_finished = |part| match part {
        Part::First => has_first,
        Part::Follow => has_follow,
        _ => has_any,
    };
    let message = "rounds are working, and are not marked";
    let unfinished = sheet
        .loose(Loose::Rounds)
        .find(|rounds| !is_finished(rounds.question.part()));
    let problem = if let Some(rounds) = unfinished {
        rounds.warning(message).help("give the finished sets too")
    } else if let Some(rounds) = sheet.loose(Loose::Rounds).next() {
        Diagnostic {
            level: Level::Note,
            ..rounds.warning(message)
        }
    } else {
        return;
    };
    sheet.problems.push(problem);
}
