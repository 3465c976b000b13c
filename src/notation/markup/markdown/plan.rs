//! Lists what is to be done with a Markdown file, after hiding from the parser what it would misread.

use std::cmp::Reverse;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::planner::{Planner, Step};
use crate::base::source::span_in;
use crate::notation::markup::kind::Markup;
use crate::notation::markup::{detect, math};

/// The steps, in the order of their places.
pub fn plan(text: &str, sheet: Option<Markup>) -> Vec<(Range<usize>, Step)> {
    // A formula's `_`, `*` and `|` are not Markdown's, so formulas are found first, and covered with letters.
    let mut covered = text.as_bytes().to_vec();
    let mut code = Vec::new();
    for (event, range) in Parser::new(text).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented))
                if sheet.is_some() || detect::has_markup(&text[range.clone()]) =>
            {
                cover_indents(text, range, &mut covered);
            }
            Event::Start(Tag::CodeBlock(_)) | Event::Code(_) => code.push(range),
            _ => {}
        }
    }
    let formulas = math::find(text, &code, sheet.is_some());
    for formula in &formulas {
        for byte in &mut covered[formula.whole.clone()] {
            if *byte != b'\n' {
                *byte = b'x';
            }
        }
    }
    let covered = String::from_utf8(covered).expect("whole characters were covered");

    let mut planner = Planner::new(text, sheet);
    for (event, range) in Parser::new_ext(&covered, Options::ENABLE_TABLES).into_offset_iter() {
        planner.take(event, range);
    }
    let mut steps = planner.finish();
    if sheet.is_some() {
        plan_backslashes(text, &mut steps);
    }
    for formula in formulas {
        steps.push((formula.whole.clone(), Step::Formula(formula)));
    }
    steps.sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
    steps
}

/// On a sheet, `\\` ends a line as in LaTeX, and the backslash of `FIRST(A)\{ε}` takes a set away.
fn plan_backslashes(text: &str, steps: &mut Vec<(Range<usize>, Step)>) {
    for line in text.lines().map(str::trim_end) {
        let place = span_in(text, line);
        if !line.contains("\\}") {
            for (offset, _) in line.match_indices("\\{") {
                let at = place.start() + offset;
                steps.push((at..at + 1, Step::Verbatim));
            }
        }
        if line.ends_with("\\\\") {
            steps.push((place.end() - 2..place.end(), Step::Skip));
        }
    }
}

/// A passage copied from a nested list keeps its indent, which would make it code.
fn cover_indents(text: &str, block: Range<usize>, covered: &mut [u8]) {
    let start = text[..block.start].rfind('\n').map_or(0, |at| at + 1);
    for line in text[start..block.end].lines() {
        let indent = line.len() - line.trim_start_matches([' ', '\t']).len();
        let at = span_in(text, line).start();
        if indent > 0 && indent < line.len() {
            covered[at..at + indent].fill(b',');
        }
    }
}
