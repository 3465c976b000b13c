use std::cell::Cell;

use crate::analysis::Analysis;
use crate::base::source::{Source, Span};
use crate::course::assignment::{Ask, Assignment, Task};
use crate::course::mark::Mark;
use crate::course::marking::{self, Key};
use crate::course::question::Question;
use crate::course::sheet::{Sheet, Written, WrittenItem, WrittenRow, WrittenState};
use crate::grammar::{Id, Symbol};
use crate::notation::Options;
use crate::output::report::feedback::Detail;
use crate::output::report::grade::Grade;
use crate::output::report::lr::Prose;
use crate::parsing::lr::{Action, ItemSets, Kind, Table};
use crate::testing::{analyse, for_all_grammars};

const BRACKETS: &str = "S -> ( S ) | x";
const TABLE: &str =
    "0 ( s2;0 x s3;0 S 1;1 $ acc;2 ( s2;2 x s3;2 S g4;3 ) r2;3 $ r S -> x;4 ) s5;5 ) r1;5 $ r1";
const TRACE: &str =
    "0|(x)$|s2;0 2|x)$|shift 3;0 2 3|)$|r2;0 2 4|)$|s5;0 2 4 5|$|reduce S->(S), goto 1;0 1|$|acc";

fn sheet() -> Sheet {
    Sheet::new(Source::new("a", ""))
}

fn add_cell(sheet: &mut Sheet, state: &str, column: &str, text: &str) {
    sheet.add(
        Question::Action(state.into(), column.into()),
        Written::Text(text.into()),
        Span::new(0, 0),
    );
}

fn add_table(sheet: &mut Sheet, cells: &str) {
    for cell in cells.split(';') {
        let words: Vec<&str> = cell.splitn(3, ' ').collect();
        add_cell(sheet, words[0], words[1], words[2]);
    }
}

fn add_state(sheet: &mut Sheet, name: &str, items: &[String], transitions: Vec<(String, String)>) {
    let item = |text: &String| WrittenItem {
        text: text.clone(),
        lookaheads: None,
    };
    let state = WrittenState {
        items: items.iter().map(item).collect(),
        transitions,
    };
    sheet.add(
        Question::Items(name.into()),
        Written::State(state),
        Span::new(0, 0),
    );
}

fn add_trace(sheet: &mut Sheet, text: &str) {
    let mut rows = Vec::new();
    for row in text.split(';') {
        let cells: Vec<&str> = row.split('|').collect();
        let action = cells.get(2).map(|&text| text.into());
        rows.push(WrittenRow {
            stack: cells[0].into(),
            input: cells[1].into(),
            action,
            ..Default::default()
        });
    }
    sheet.add(Question::Trace, Written::Rows(rows), Span::new(0, 0));
}

/// The questions that are not right. `~` marks a carried one and `_` a blank, and `!` comes last for review.
fn faults(analysis: &Analysis, asks: &[Ask], sheet: &Sheet) -> Vec<String> {
    let assignment = Assignment {
        tasks: asks.iter().cloned().map(Task::new).collect(),
        ..Default::default()
    };
    let marked = marking::mark(
        &Key::new(analysis, true).unwrap(),
        &assignment,
        sheet,
        &Options::default(),
    )
    .unwrap();
    let mut faults = Vec::new();
    for answer in Grade::new("a", &analysis.grammar, &marked, Detail::Full).answers {
        match answer.mark {
            Mark::Right => {}
            Mark::Wrong => faults.push(answer.question),
            Mark::Blank => faults.push(format!("_{}", answer.question)),
            Mark::Carried { .. } => faults.push(format!("~{}", answer.question)),
        }
    }
    faults.extend(marked.needs_review().then(|| "!".into()));
    faults
}

/// A number below `bound`, from a linear congruential generator.
fn draw(seed: &Cell<u64>, bound: usize) -> usize {
    seed.set(
        seed.get()
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1),
    );
    (seed.get() >> 33) as usize % bound
}

fn for_all_renumbered(property: impl Fn(&Analysis, &Table, &[String], &Cell<u64>)) {
    let seed = Cell::new(1);
    for_all_grammars(100, |analysis| {
        for kind in Kind::ALL {
            let table = Table::new(analysis, kind).unwrap();
            let mut names: Vec<String> = (1..=table.state_count())
                .map(|number| number.to_string())
                .collect();
            for place in 1..names.len() {
                names.swap(place, draw(&seed, place + 1));
            }
            property(analysis, &table, &names, &seed);
        }
    });
}

/// Each filled cell: its state, its column and its text.
fn table_cells(table: &Table, names: &[String]) -> Vec<(usize, Symbol, String)> {
    let mut cells: Vec<(usize, Symbol, String)> = Vec::new();
    for (id, state) in table.automaton.states.iter() {
        for (terminal, action) in table.row(id) {
            let text = match action {
                Action::Shift(target) => format!("s{}", names[target.index()]),
                Action::Accept => "acc".into(),
                Action::Reduce(rule) => format!("r{}", rule.index()),
            };
            match cells.last_mut() {
                Some(last) if (last.0, last.1) == (id.index(), terminal.into()) => {
                    last.2 = format!("{text}/{}", last.2)
                }
                _ => cells.push((id.index(), terminal.into(), text)),
            }
        }
        for &(symbol, target) in &state.transitions {
            if symbol.nonterminal().is_some() {
                cells.push((id.index(), symbol, names[target.index()].clone()));
            }
        }
    }
    cells
}

/// A sheet of item sets. `change` is given each state and its items.
fn item_sheet(
    analysis: &Analysis,
    table: &Table,
    names: &[String],
    change: impl Fn(usize, &mut Vec<String>),
) -> Sheet {
    let grammar = &analysis.grammar;
    let prose = Prose {
        grammar,
        table,
        first_state: 0,
    };
    let mut item_sets = ItemSets::new(analysis, table).unwrap();
    let mut sheet = sheet();
    for (id, state) in table.automaton.states.iter() {
        let mut items = Vec::new();
        for found in item_sets.of(id).unwrap() {
            let lookaheads = found.lookaheads.iter().flat_map(|set| set.iter());
            let lookaheads: Vec<&str> = lookaheads.map(|token| grammar.name(token)).collect();
            items.push(format!(
                "{}, {}",
                prose.item(found.item),
                lookaheads.join("/")
            ));
        }
        change(id.index(), &mut items);
        let mut arrows = Vec::new();
        for &(symbol, target) in &state.transitions {
            arrows.push((grammar.name(symbol).into(), names[target.index()].clone()));
        }
        add_state(&mut sheet, &names[id.index()], &items, arrows);
    }
    sheet
}

#[test]
fn a_part_of_a_table_is_marked_by_the_numbers_of_the_item_sets() {
    for_all_renumbered(|analysis, table, names, seed| {
        let grammar = &analysis.grammar;
        let mut sheet = item_sheet(analysis, table, names, |_, _| {});
        let cells = table_cells(table, names);
        let changed = draw(seed, cells.len());
        let mut wanted = Vec::new();
        for (index, (state, symbol, text)) in cells.iter().enumerate() {
            let (row, column) = (&names[*state], grammar.name(*symbol));
            let part = if symbol.terminal().is_some() {
                "ACTION"
            } else {
                "GOTO"
            };
            let target = &names[draw(seed, names.len())];
            if index == changed
                && text.trim_start_matches('s') != target
                && *symbol != grammar.end().into()
            {
                add_cell(&mut sheet, row, column, &format!("s{target}"));
                wanted.push(format!("{part}[{row}, {column}]"));
            } else if draw(seed, 2) == 0 {
                add_cell(&mut sheet, row, column, text);
            } else {
                wanted.push(format!("_{part}[{row}, {column}]"));
            }
        }
        let asks = [Ask::Items(table.kind), Ask::Table(Some(table.kind))];
        let mut found = faults(analysis, &asks, &sheet);
        found.sort();
        wanted.sort();
        assert_eq!(found, wanted, "{names:?} {cells:?}");
    });
}

#[test]
fn a_table_that_is_numbered_otherwise_than_the_item_sets_goes_by_its_own_numbers() {
    let analysis = analyse(BRACKETS);
    let table = Table::new(&analysis, Kind::Slr).unwrap();
    let names = ["0", "5", "4", "1", "2", "3"].map(String::from);
    let mut sheet = item_sheet(&analysis, &table, &names, |_, _| {});
    add_table(&mut sheet, &TABLE.replace("3 ) r2", "3 ) r1"));
    let asks = [Ask::Items(Kind::Slr), Ask::Table(Some(Kind::Slr))];
    assert_eq!(faults(&analysis, &asks, &sheet), ["ACTION[3, )]"]);
}

#[test]
fn a_renumbered_table_is_right_and_one_changed_cell_costs_one_mark() {
    for_all_renumbered(|analysis, table, names, seed| {
        let grammar = &analysis.grammar;
        let mut cells = table_cells(table, names);
        let mark = |cells: &[(usize, Symbol, String)]| {
            let mut sheet = sheet();
            for (state, symbol, text) in cells {
                add_cell(&mut sheet, &names[*state], grammar.name(*symbol), text);
            }
            faults(analysis, &[Ask::Table(Some(table.kind))], &sheet)
        };
        assert_eq!(mark(&cells), [""; 0], "{cells:?}");

        let (changed, target) = (draw(seed, cells.len()), &names[draw(seed, names.len())]);
        let (state, symbol, text) = &mut cells[changed];
        if text.trim_start_matches('s') != target && *symbol != grammar.end().into() {
            *text = format!("s{target}");
            let name = format!("[{}, {}]", names[*state], grammar.name(*symbol));
            // Where two cells lead to rows that are alike, either cell may be the changed one.
            let row = |state| {
                cells
                    .iter()
                    .filter(move |cell| cell.0 == state)
                    .map(|cell| (cell.1, &cell.2))
            };
            let aimed_at = names.iter().position(|name| name == target).unwrap();
            let has_twin =
                (0..names.len()).any(|other| other != aimed_at && row(other).eq(row(aimed_at)));
            let found = mark(&cells);
            assert!(
                found.len() == 1 && (found[0].ends_with(&name) || has_twin),
                "{name} {found:?} {names:?} {cells:?}"
            );
        }
    });
}

#[test]
fn renumbered_item_sets_are_right_and_the_one_that_lacks_an_item_is_named() {
    for_all_renumbered(|analysis, table, names, seed| {
        for changed in [None, Some(draw(seed, names.len()))] {
            let sheet = item_sheet(analysis, table, names, |state, items| {
                if changed == Some(state) {
                    let dropped = items[draw(seed, items.len())].clone();
                    items.retain(|item| *item != dropped);
                }
            });
            let mut found = faults(analysis, &[Ask::Items(table.kind)], &sheet);
            found.retain(|fault| fault != "!" || changed != Some(0));
            let found: Vec<&str> = found
                .iter()
                .map(|fault| fault.trim_start_matches('_'))
                .collect();
            assert_eq!(
                found,
                Vec::from_iter(changed.map(|state| format!("I{}", names[state]))),
                "{:?}",
                table.kind
            );
        }
    });
}

#[test]
fn a_trace_is_read_in_any_layout_and_every_column_is_marked() {
    let mark = |text: &str| {
        let mut sheet = sheet();
        add_trace(&mut sheet, text);
        faults(&analyse(BRACKETS), &[Ask::Trace(Some(Kind::Slr))], &sheet)
    };
    for right in [
        TRACE,
        "1|(x);1(7|x);1(7x12|);1(7S3|);1(7S3)4|;1S2|",
        "$|(x)$|shift;( $|x)$|shift x;x ( $|)$|reduce;S ( $|)$|shift;) S ( $|$|S -> ( S );S $|$|accept",
        "0|x$|s3;0 x 3|$|r2;0 S|$|goto 1;0 S 1|$|accept",
        "0|x$|;0,3|$|s3;0,1|$|r2;0,1|$|accept",
        "0|x x$|s3;0 3|x$|error",
    ] {
        assert_eq!(mark(right), [""; 0], "{right}");
    }
    for (old, new) in [
        ("r2", "r1"),
        ("0 2 4|", "0 2 3|"),
        ("s5", "s6"),
        ("3|)$", "3|$"),
        (";0 1|$|acc", ""),
    ] {
        assert_eq!(mark(&TRACE.replace(old, new)), ["trace"], "{new}");
    }
    assert_eq!(mark(&TRACE.replace("r2", "magic")), ["trace", "!"]);
}

#[test]
fn what_follows_from_a_wrong_set_or_table_is_carried() {
    let mut sheet = sheet();
    sheet.add(
        Question::Follow("S".into()),
        Written::Text("), $, x".into()),
        Span::new(0, 0),
    );
    add_table(&mut sheet, &format!("{TABLE};3 x r2"));
    add_trace(&mut sheet, "0|x x$|s3;0 3|x$|r2;0 1|x$|error");
    let asks = [
        Ask::Follow,
        Ask::Table(Some(Kind::Slr)),
        Ask::Trace(Some(Kind::Slr)),
    ];
    assert_eq!(
        faults(&analyse(BRACKETS), &asks, &sheet),
        ["FOLLOW(S)", "~ACTION[3, x]", "~trace"]
    );
}

#[test]
fn another_numbering_of_the_productions_is_flagged() {
    let mut sheet = sheet();
    add_table(
        &mut sheet,
        &TABLE
            .replace("r1", "r0")
            .replace("r2", "r1")
            .replace("r S -> x", "r1"),
    );
    let found = faults(&analyse(BRACKETS), &[Ask::Table(Some(Kind::Slr))], &sheet);
    assert_eq!(found.last().unwrap(), "!");
}

#[test]
fn a_duplicate_state_and_a_missing_one_each_cost_a_mark() {
    let mut sheet = sheet();
    let states = [
        "Z->.S$;S->.(S)|.x",
        "Z->S.$",
        "S->x.",
        "[S → ( · S )];S->.(S);S->.x",
        "S->x.",
        "S->(S.)",
    ];
    for (number, items) in states.iter().enumerate() {
        let items: Vec<String> = items.split(';').map(String::from).collect();
        add_state(&mut sheet, &number.to_string(), &items, Vec::new());
    }
    assert_eq!(
        faults(&analyse(BRACKETS), &[Ask::Items(Kind::Lr0)], &sheet),
        ["I4", "_I6"]
    );
}

#[test]
fn a_triangle_carries_and_earns_nothing_for_being_blank() {
    let mark = |cells: &[(usize, usize, &str)]| {
        let mut sheet = sheet();
        sheet.input = Some("a b b".into());
        for &(start, length, text) in cells {
            sheet.add(
                Question::Cyk { start, length },
                Written::Text(text.into()),
                Span::new(0, 0),
            );
        }
        faults(&analyse("S -> A B\nA -> a\nB -> b"), &[Ask::Cyk], &sheet)
    };
    assert_eq!(
        mark(&[(0, 1, "A"), (1, 1, "{B}"), (2, 1, "B"), (0, 2, "S")]),
        [""; 0]
    );
    let found = mark(&[
        (0, 1, "A"),
        (1, 1, "A, B"),
        (2, 1, "B"),
        (0, 2, "S"),
        (1, 2, "S"),
    ]);
    assert!(
        found.len() == 2 && !found[0].starts_with('~') && found[1].starts_with('~'),
        "{found:?}"
    );
    assert_eq!(mark(&[(1, 2, "∅"), (0, 3, "")]).len(), 6);
}
