//! Markdown. `pulldown_cmark` finds the markup; what it finds is then doubted, for many who type `T*F` or start a line
//! with `+` never look at how that is shown. Whatever is not surely markup stays as it was typed.

mod plan;
mod planner;

use std::ops::Range;

use super::latex::{self, Runaway};
use super::page::Font;
use super::writer::Writer;
use super::{detect, html};
use crate::base::source::span_in;
use plan::plan;
use planner::Step;

pub fn read<'a>(writer: &mut Writer<'a>, latex: &mut latex::Reader<'a>) -> Result<(), Runaway> {
    let text = writer.text;
    let mut html = html::Reader::new(text, true);
    html.has_tags = detect::has_tags(text, true);
    let mut fonts = Vec::new();
    let mut at = 0;
    for (mut range, step) in plan(text, writer.sheet) {
        // Markup inside a formula or a code span is none. But a quote's `>` may only have cut into a longer step.
        if range.start < at {
            if range.end <= at || matches!(step, Step::Formula(_) | Step::CodeSpan { .. }) {
                continue;
            }
            range.start = at;
        }
        html.read(at..range.start, writer);
        at = range.end;
        match step {
            Step::Skip => {}
            Step::Put(text) => writer.put(text, range.into()),
            Step::StartFont(font) => {
                fonts.push(writer.font());
                writer.set_font(font);
            }
            Step::EndFont => writer.set_font(fonts.pop().unwrap_or(Font::Plain)),
            Step::StartBlock(kind) => writer.start_block(kind),
            Step::Verbatim => writer.copy(range),
            Step::CodeSpan { in_table } => write_code_span(range, in_table, writer),
            Step::Formula(formula) => latex.read_formula(&formula, writer)?,
            Step::StartGrid => {
                writer.start_grid();
                writer.mark_header();
            }
            Step::EndCell => writer.end_cell(range.into()),
            Step::EndRow => writer.end_row(),
            Step::EndGrid => writer.end_grid(),
        }
    }
    html.read(at..text.len(), writer);
    Ok(())
}

fn write_code_span(range: Range<usize>, in_table: bool, writer: &mut Writer) {
    let written = &writer.text[range];
    let ticks = written.len() - written.trim_start_matches('`').len();
    let inside = written.get(ticks..written.len() - ticks).unwrap_or("");
    let code = span_in(writer.text, inside.trim_matches(' '));
    let before = writer.font();
    writer.start_inline();
    writer.set_font(Font::Code);
    let mut at = code.start();
    // A row may have been copied without its table.
    if in_table || inside.contains(" \\| ") {
        for (offset, _) in writer.text[code.range()].match_indices("\\|") {
            writer.copy(at..code.start() + offset);
            at = code.start() + offset + 1;
        }
    }
    writer.copy(at..code.end());
    writer.set_font(before);
    writer.end_inline();
}
