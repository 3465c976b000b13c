//! One block of a document.

use std::io::{self, Write};

use maud::{Markup, html};

use super::frame::put;
use super::phrases::{Writer, button};
use super::{grids, pictures, tables};
use crate::base::advice::{Stretch, stretches};
use crate::base::diagnostic::Diagnostic;
use crate::output::document::{Block, Phrase};
use crate::output::render::Terminal;
use crate::output::render::excerpt::Excerpt;
use crate::output::render::plain::{code_file, visible};

/// The width of a message's excerpt, in characters.
const EXCERPT_WIDTH: usize = 100;

pub fn write(writer: Writer, block: &Block, out: &mut dyn Write) -> io::Result<()> {
    let markup = match block {
        Block::Steps(steps) => return write_steps(writer, steps, out),
        Block::Table(table) => return tables::write(writer, table, out),
        Block::Matrix(matrix) if matrix.is_vast() => {
            return tables::write(writer, &matrix.list(), out);
        }
        Block::Matrix(matrix) => grids::matrix(writer, matrix),
        Block::Triangle(triangle) => grids::staircase(writer, triangle),
        Block::Heading(text) => html! { h2 { (writer.phrase(&Phrase::prose(text))) } },
        Block::Paragraph(text) => html! { p { (writer.phrase(text)) } },
        Block::Verdict(yes, text) => html! { p.verdict.yes[*yes] { (writer.phrase(text)) } },
        Block::Message(diagnostic) => message(writer, diagnostic),
        Block::Trees(trees) => html! {
            div.pictures { @for tree in trees { (pictures::tree(tree, "a tree")) } }
        },
        Block::Graph(graph) => html! { div.pictures { (pictures::automaton(graph)) } },
        Block::Code { comments, text } => html! { pre { (code_file(comments, text)) } },
    };
    put(markup, out)
}

fn write_steps(writer: Writer, steps: &[Phrase], out: &mut dyn Write) -> io::Result<()> {
    write!(out, "<ol>")?;
    for step in steps {
        put(html! { li { (writer.phrase(step)) } }, out)?;
    }
    write!(out, "</ol>")
}

pub fn message(writer: Writer, diagnostic: &Diagnostic) -> Markup {
    let mut excerpt = Excerpt::new(diagnostic, Terminal::plain(EXCERPT_WIDTH));
    // A message ends with its help.
    let mut help = Vec::new();
    if writer.has_engine
        && !diagnostic.offers.is_empty()
        && let Some(last) = diagnostic.footnotes.last()
    {
        excerpt.footnotes.pop();
        help = stretches(last, &diagnostic.offers);
    }
    let prose = |text| writer.phrase(&Phrase::prose(text));
    html! {
        div.message.(diagnostic.level.name()) {
            p { b { (diagnostic.level.name()) } " " (prose(&diagnostic.message)) }
            @if !excerpt.text.is_empty() { pre.excerpt { (excerpt.text) } }
            @for footnote in &excerpt.footnotes {
                p { (writer.phrase(&footnote.sentence)) }
                @if !footnote.lines.is_empty() {
                    pre { @for line in &footnote.lines { (visible(line)) "\n" } }
                }
            }
            @if !help.is_empty() { p {
                @for stretch in &help {
                    @match stretch {
                        Stretch::Words(words) => (prose(words)),
                        Stretch::Button(offer) => (button(&offer.label, &offer.deed)),
                    }
                }
            } }
        }
    }
}
