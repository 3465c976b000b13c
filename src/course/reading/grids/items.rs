//! The states of an LR automaton, with a row for each item or for each state.

use super::cell::{at_arrow, has_arrow, is_symbol, mended, starts_a_rule, state, words};
use super::table::{self, Row, Table, line, row_span, span, text};
use super::titles::{self, Title};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Sheet, Written, WrittenItem, WrittenState};

const DOTS: [char; 4] = ['•', '·', '∙', '.'];

struct Columns {
    states: usize,
    items: Vec<usize>,
    lookaheads: Option<usize>,
    next: Vec<usize>,
}

pub fn read(table: &Table, heading: Option<Part>, sheet: &mut Sheet) -> bool {
    if let Some(columns) = titled(table) {
        read_rows(&table.rows, &columns, sheet);
        let mut read = [columns.items, columns.next].concat();
        read.extend(columns.lookaheads.into_iter().chain([columns.states]));
        table.flag_other_columns(&read, sheet);
        return true;
    }
    let Some(columns) = untitled(table, heading) else {
        return false;
    };
    let rows: Vec<Row> = table.all_rows().cloned().collect();
    read_rows(&rows, &columns, sheet);
    true
}

fn titled(table: &Table) -> Option<Columns> {
    let items = table.columns(&[Title::Item]);
    if !items
        .iter()
        .any(|&column| table.filled(column).any(has_arrow))
        && !table.has(Title::State)
    {
        return None;
    }
    let states = table.column(Title::State).unwrap_or(0);
    if items.is_empty() || items.contains(&states) {
        return None;
    }
    Some(Columns {
        states,
        items,
        lookaheads: table.column(Title::Lookahead),
        next: table.columns(&[Title::Next, Title::Goto, Title::Action]),
    })
}

/// Our LaTeX gives each state a table of its own, and only the first has titles. The columns are the state, its part,
/// the item, any lookaheads, and the next step.
fn untitled(table: &Table, heading: Option<Part>) -> Option<Columns> {
    let is_item = |text: &str| at_arrow(text).is_some_and(|(_, body)| body.contains(DOTS));
    let first = &table.header;
    let is_named = first[0].text.starts_with('I') && state(&first[0].text).is_some();
    let goes_on = first[0].text.is_empty() && heading == Some(Part::Items);
    let has_parts = table
        .all_rows()
        .all(|row| matches!(text(row, 1), "" | "kernel" | "closure"));
    if !(is_named || goes_on) || !has_parts || !is_item(text(first, 2)) || first.len() > 5 {
        return None;
    }
    let has_lookaheads = first.len() == 5
        || first.len() == 4
            && table
                .all_rows()
                .all(|row| !text(row, 3).is_empty() && !is_own_step(text(row, 3)));
    Some(Columns {
        states: 0,
        items: vec![2],
        lookaheads: has_lookaheads.then_some(3),
        next: vec![3 + usize::from(has_lookaheads)],
    })
}

fn is_own_step(text: &str) -> bool {
    text == "accept" || text.starts_with("reduce ") || text.contains(" go to ")
}

fn read_rows(rows: &[Row], columns: &Columns, sheet: &mut Sheet) {
    let mut name = match sheet
        .last_answer(Part::Items)
        .map(|answer| &answer.question)
    {
        Some(Question::Items(name)) => name.clone(),
        _ => String::new(),
    };
    for row in unwrapped(rows, columns) {
        let label = text(&row, columns.states);
        if !label.is_empty() {
            name = state(label).unwrap_or(label.to_owned());
        }
        let (Some(items), false) = (items_in(&row, columns), name.is_empty()) else {
            sheet.not_understood(
                row_span(&row),
                "write each item in a row of its own, with its state's name in the first",
            );
            continue;
        };
        let mut written = WrittenState {
            items,
            transitions: Vec::new(),
        };
        let mut arrivals = Vec::new();
        for &column in &columns.next {
            let Some(found) = transitions(text(&row, column), &name, &written.items) else {
                sheet.not_understood(
                    span(&row, column),
                    "a transition looks like `on E go to I1`",
                );
                continue;
            };
            for transition in found {
                if transition.from == name {
                    written.transitions.push((transition.symbol, transition.to));
                } else {
                    arrivals.push(transition);
                }
            }
        }
        add(&name, written, &row, sheet);
        for Transition { from, symbol, to } in arrivals {
            let written = WrittenState {
                items: Vec::new(),
                transitions: vec![(symbol, to)],
            };
            add(&from, written, &row, sheet);
        }
    }
}

/// The rows of one state make one answer.
fn add(name: &str, written: WrittenState, row: &Row, sheet: &mut Sheet) {
    let question = Question::Items(name.to_owned());
    let (number, method) = (sheet.number, sheet.method);
    if let Some(answer) = sheet.last_answer(Part::Items)
        && (&answer.question, answer.number, answer.method) == (&question, number, method)
        && let Written::State(earlier) = &mut answer.written
    {
        earlier.items.extend(written.items);
        earlier.transitions.extend(written.transitions);
    } else {
        sheet.add(question, Written::State(written), row_span(row));
    }
}

/// A row for each item, or for each state.
fn unwrapped(rows: &[Row], columns: &Columns) -> Vec<Row> {
    let mut whole = Vec::new();
    let mut start = 0;
    for index in 1..=rows.len() {
        let starts_an_item = |&column: &usize| {
            let below = rows.get(index + 1).map_or("", |row| text(row, column));
            starts_a_rule(text(&rows[index], column), below)
        };
        if index == rows.len()
            || !text(&rows[index], columns.states).is_empty()
            || columns.items.iter().any(starts_an_item)
        {
            whole.extend(table::unwrapped(&rows[start..index], |_| true));
            start = index;
        }
    }
    whole
}

/// `None` if it is not clear where each item ends, or whose the lookaheads are.
fn items_in(row: &Row, columns: &Columns) -> Option<Vec<WrittenItem>> {
    let mut texts: Vec<String> = Vec::new();
    for &column in &columns.items {
        let cell = text(row, column);
        let inside = cell
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'));
        let lines: Vec<&str> = inside.unwrap_or(cell).trim().lines().collect();
        for (index, line) in lines.iter().enumerate() {
            let below = lines.get(index + 1).copied().unwrap_or_default();
            match texts.last_mut() {
                Some(item) if index > 0 && !starts_a_rule(line, below) => item.extend([" ", line]),
                _ => texts.extend(parted(line)?.into_iter().map(str::to_owned)),
            }
        }
    }
    let lookaheads: Vec<Option<String>> = match columns.lookaheads {
        Some(column) if texts.len() == 1 => vec![Some(line(row, column))],
        Some(column) if !text(row, column).is_empty() => text(row, column)
            .lines()
            .map(|set| Some(set.to_owned()))
            .collect(),
        _ => vec![None; texts.len()],
    };
    if lookaheads.len() != texts.len() {
        return None;
    }
    let items = texts.into_iter().zip(lookaheads);
    Some(
        items
            .map(|(text, lookaheads)| WrittenItem { text, lookaheads })
            .collect(),
    )
}

/// The items on one line.
fn parted(line: &str) -> Option<Vec<&str>> {
    let has_several = |text: &str| {
        at_arrow(text).is_some_and(|(_, body)| {
            has_arrow(body) && !body.contains(['"', '\''])
                || body.contains(" -> ")
                || body.contains(" → ")
        })
    };
    if !has_several(line) {
        return Some(vec![line]);
    }
    [';', ','].into_iter().find_map(|separator| {
        let items: Vec<&str> = line.split(separator).map(str::trim).collect();
        let is_one = |item: &&str| has_arrow(item) && !has_several(item);
        items.iter().all(is_one).then_some(items)
    })
}

struct Transition {
    from: String,
    symbol: String,
    to: String,
}

fn transitions(cell: &str, own: &str, items: &[WrittenItem]) -> Option<Vec<Transition>> {
    let whole = mended(cell);
    let first_word = whole.split(' ').next().unwrap_or_default().to_lowercase();
    // What a finished item does is asked for in the table.
    let has_target = whole.contains(['=', '>', '→', ':']);
    let is_blank_or_accept = matches!(first_word.as_str(), "" | "-" | "—" | "acc" | "accept");
    if first_word == "reduce" || (is_blank_or_accept && !has_target) {
        return Some(Vec::new());
    }
    if let Some(only) = transition(&whole, own, items) {
        return Some(vec![only]);
    }
    let by_line = cell.lines().map(|part| transition(part, own, items));
    by_line.collect::<Option<_>>().or_else(|| {
        let parts = cell.lines().flat_map(|line| line.split([',', ';']));
        parts
            .map(|part| transition(part.trim(), own, items))
            .collect()
    })
}

fn transition(text: &str, own: &str, items: &[WrittenItem]) -> Option<Transition> {
    let from_here = |symbol: &str, to: &str| {
        Some(Transition {
            from: own.to_owned(),
            symbol: symbol.to_owned(),
            to: state(to)?,
        })
    };
    // `goto(I0, E) = I1`, or `goto(I0, E)` in the row of I1
    let (call, to) = text
        .rsplit_once('=')
        .filter(|(_, to)| state(to.trim()).is_some())
        .unwrap_or((text, own));
    if let Some((word, inside)) = titles::applied(call.trim())
        && titles::title(word) == Title::Goto
    {
        let (from, symbol) = inside
            .split_once(',')
            .filter(|(_, symbol)| is_symbol(symbol.trim()))?;
        return Some(Transition {
            from: state(from.trim())?,
            symbol: symbol.trim().to_owned(),
            to: state(to.trim())?,
        });
    }
    match words(text)[..] {
        ["on", symbol, "go", "to", to] | ["on", symbol, "goto" | "to" | "->" | "→", to] => {
            from_here(symbol, to)
        }
        [symbol, "->" | "→" | "=>" | ":" | "=", to] => from_here(symbol, to),
        ["goto" | "shift", to] | ["go", "to", to] | [to] if items.len() == 1 => {
            let (_, after_dot) = at_arrow(&items[0].text)?.1.split_once(DOTS)?;
            // In `A -> .aB` only the grammar could tell where the next symbol ends.
            let symbol = *words(after_dot.strip_prefix(' ')?).first()?;
            from_here(
                symbol
                    .strip_suffix(',')
                    .filter(|bare| !bare.is_empty())
                    .unwrap_or(symbol),
                to,
            )
        }
        [symbol, to] => from_here(symbol.strip_suffix(':')?, to),
        _ => None,
    }
}
