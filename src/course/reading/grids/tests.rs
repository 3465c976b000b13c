use super::read;
use crate::base::source::{Source, Span};
use crate::course::question::Part;
use crate::course::reading::layout::{Cell, Grid};
use crate::course::sheet::{Sheet, Written};

/// Rows are parted by line breaks and cells by `|`. A `¶` breaks a line inside a cell.
fn sheet(heading: Option<Part>, text: &str) -> Option<Sheet> {
    let cell = |text: &str| Cell {
        text: text.trim().replace('¶', "\n"),
        span: Span::default(),
    };
    let grid = Grid {
        rows: text
            .lines()
            .map(|row| row.split('|').map(cell).collect())
            .collect(),
        span: Span::default(),
    };
    let mut sheet = Sheet::new(Source::new("sheet", text));
    if read(&grid, heading, &mut sheet) {
        super::report_rounds(&mut sheet);
        return Some(sheet);
    }
    assert!(sheet.parts().next().is_none() && sheet.problems.is_empty());
    None
}

/// The answers that are not blank, and a `?` for each flag.
fn answers(heading: Option<Part>, text: &str) -> String {
    let sheet = sheet(heading, text).expect("it is a grid of answers");
    let mut found = Vec::new();
    for answer in sheet.parts().flat_map(|part| sheet.answers(part)) {
        let mut said = answer.written.text().replace('\n', "¶");
        if let Written::State(state) = &answer.written {
            for (symbol, target) in &state.transitions {
                said += &format!(" {symbol}>{target}");
            }
        }
        if !said.is_empty() {
            found.push(format!("{:?} {said}", answer.question).replace('"', ""));
        }
    }
    found.extend(sheet.problems.iter().map(|_| "?".to_owned()));
    found.join("; ")
}

fn steps(text: &str) -> Vec<String> {
    let sheet = sheet(None, text).unwrap();
    assert!(sheet.problems.is_empty());
    let Some(Written::Rows(rows)) = sheet.written(Part::Trace) else {
        panic!("no trace");
    };
    let mut steps = Vec::new();
    for row in rows.iter().cloned() {
        let cells = [
            row.matched,
            Some(row.stack),
            row.symbols,
            Some(row.input),
            row.action,
        ];
        steps.push(cells.into_iter().flatten().collect::<Vec<_>>().join("|"));
    }
    steps
}

#[test]
fn sets_are_read_however_they_are_laid_out() {
    for text in [
        "|FIRST|FOLLOW\nS|a|$\nA|b|c",
        "Siguientes|No terminal|Primeros\n$|S|a\nc|A|b",
        "X|FIRST(X)|FOLLOW(X)|Why\nS|a|$|start\nA|b|c|",
        "|S|A\nPremiers|a|b\nSuivants|$|c",
        "Variable|First set||Variable|Follow set\nS|a||S|$\nA|b||A|c",
        "FIRST(S)|a|FOLLOW(S)|$\nFIRST(A)|b|FOLLOW(A)|c",
        "FIRST(S)|FIRST(A)|FOLLOW(S)|FOLLOW(A)\na|b|$|c",
        "Nonterminal|FIRST(X)|FOLLOW(X)\nS|a|$\nA|b|c",
        "|FIRS|FOLL\n|T|OW\nS|a|$\nA|b|c",
    ] {
        let expected = "First(S) a; First(A) b; Follow(S) $; Follow(A) c";
        assert_eq!(answers(None, text), expected, "{text}");
    }
    assert_eq!(
        answers(None, "|nullable\nS|\nA|✓\nB|no\nC|x"),
        "Nullable A; ?"
    );
    assert_eq!(
        answers(Some(Part::Follow), "S|{$}\nA|{c}"),
        "Follow(S) {$}; Follow(A) {c}"
    );
}

#[test]
fn predict_sets_go_by_their_productions() {
    let text = "Nonterminal|Rule|FIRST|SELECT\nA|a A|a|a\n|ε|ε|b";
    assert_eq!(
        answers(None, text),
        "Predict(A -> a A) a; Predict(A -> ε) b"
    );
}

#[test]
fn an_ll_table_has_its_blanks_and_conflicts() {
    let text = "|a|b|$\nS|S -> a (!)|synch|-\n|S -> a b (!)||";
    assert_eq!(answers(None, text), "Cell(S, a) S -> a¶S -> a b");
    let text = "Nonterminal|Input symbol|\n|first|input\nS|S -> first|error";
    assert_eq!(answers(None, text), "Cell(S, first) S -> first");
    assert_eq!(
        answers(Some(Part::Table), "|+|-\nO|+|-"),
        "Cell(O, +) +; Cell(O, -) -"
    );
}

#[test]
fn action_and_goto_are_read_under_any_titles() {
    for text in [
        "State|a|$|S\n0|s2||1\n1||acc|",
        "|ACTION||GOTO\nÉtat|a|$|S\nI0|s2||1\nI₁||acc|",
        "Estado|Acción||Ir a\n|a|$|S\n0|s2|-|1\n1|error|acc|",
        "State|a|$||State|S\n0|s2|||0|1\n1||acc||1|",
        "|0|1\na|s2|\n$||acc\nS|1|",
        "State|On|ACTION or GOTO\n0|a|s2\n0|S|1\n1|$|acc",
    ] {
        let expected = "Action(0, a) s2; Action(0, S) 1; Action(1, $) acc";
        assert_eq!(answers(None, text), expected, "{text}");
    }
}

#[test]
fn item_sets_have_their_transitions() {
    for text in [
        "State|Item|Next\nI0|Z → • S|on S go\n||to I1\n|S →|on a go to I2\n|• a|",
        "State|Items|Goto\n0|Z → • S¶S → • a|S -> 1, a -> 2",
        "State|Items|Transitions\n0|{Z → • S; S → • a}|goto(0, S) = 1¶goto(0, a) = 2",
        "State|Item|Goto\n0|Z → • S|1\n|S → • a|2",
    ] {
        assert_eq!(
            answers(None, text),
            "Items(0) Z → • S¶S → • a S>1 a>2",
            "{text}"
        );
    }
}

#[test]
fn a_trace_keeps_every_column() {
    let text = "Step|Input|Symbols|States|Action|Rule|Goto\n1|$|a|0 2|reduce|S -> a|1\n2|$|S|0 1|accep||\n||||t||\n3||||||";
    assert_eq!(
        steps(text),
        ["0 2|a|$|reduce S -> a, goto 1", "0 1|S|$|accept"]
    );
}

#[test]
fn a_clipped_cell_is_filled_in_only_if_it_agrees() {
    let text = "Stack|Input|Action\nS $|a …|S → a b\na …|a …|match a\nc …|b $|match b";
    assert_eq!(
        steps(text),
        [
            "S $|a b $|S → a b",
            "a b $|a b $|match a",
            "c …|b $|match b"
        ]
    );
}

#[test]
fn a_triangle_is_read_only_where_its_shape_is_certain() {
    for text in [
        "Length|1|2\n2|S|\n1|A|B\nInput|a|b",
        "2|S\n1|A|B\n|a|b\n|1|2",
        "S|\nA|B\na|b",
        "|a|b\n1|A|B\n2|S|",
        "|1|2\n1|A|S\n2||B",
    ] {
        let all = answers(Some(Part::Cyk), text)
            .replace("Cyk { start: ", "")
            .replace(", length:", "");
        let mut cells: Vec<&str> = all.split("; ").collect();
        cells.sort_unstable();
        assert_eq!(cells, ["0 1 } A", "0 2 } S", "1 1 } B"], "{text}");
    }
    assert_eq!(answers(Some(Part::Cyk), "|1|2\n1|A|S\n2|B|"), "?");
}

#[test]
fn verdicts_and_derivations_may_be_grids() {
    let text = "Class|Answer|Reason\nLL(1)|no|a\n||b\nSLR(1)|✓|\nAmbiguous|no|";
    assert_eq!(answers(None, text), "Ll1 no; Class(Slr) yes");
    let text = "Step|Sentential form|Rule\n1|S|\n2|a|S -> a";
    assert_eq!(answers(None, text), "Derivation S¶a");
}

#[test]
fn what_is_not_understood_is_flagged() {
    assert_eq!(answers(None, "|FIRST|FOLOW\nS|a|$"), "First(S) a; ?");
    assert_eq!(answers(None, "|p|q\nS|1|2"), "?");
    assert_eq!(answers(None, "Rule|FIRST\nA -> a|a\nA -> b|b"), "?");
    assert_eq!(answers(Some(Part::First), "|Pass 1|Pass 2\nS||a"), "?");
    assert_eq!(answers(Some(Part::First), "|Round 1|Round 2\nS|[a]|a"), "?");
    assert_eq!(answers(None, "Round|FIRST(S)|FIRST(A)\n1|a|b"), "?");
    assert_eq!(answers(None, "|Round 1|FIRST\nS|a|a b"), "First(S) a b; ?");
}

#[test]
fn working_answers_nothing_and_lines_stay_lines() {
    assert_eq!(answers(None, "1|S|→ a S\n2|S|→ ε"), "");
    for text in [
        "FIRST(S)|= {a}\nFIRST(A)|= {b}",
        "FIRST(S) = {a}|FOLLOW(S) = {$}\nFIRST(A) = {b}|FOLLOW(A) = {c}",
        "S|= {a}\nA|= {b}",
        "S:|a\nA:|b",
    ] {
        assert!(sheet(Some(Part::First), text).is_none(), "{text}");
    }
}
