//! LaTeX: a whole document, or a fragment that names its packages.

pub mod graph;
mod preamble;
mod table;
mod text;
mod triangle;
mod widths;

use std::io::{self, Write};

use super::excerpt::Excerpt;
use super::gap::write_apart;
use super::plain::code_file;
use super::{Terminal, tree_text, wrap};
use crate::base::diagnostic::Diagnostic;
use crate::output::document::{Block, Document, Phrase, Tree};
use preamble::Needs;
use text::{escape, fixed_width, lines, phrase};
use widths::PAGE_WIDTH;

/// Typewriter letters are wider than the others, so fewer fit across the page.
const PREFORMATTED_WIDTH: usize = PAGE_WIDTH - 6;
/// An excerpt is kept narrower still, since wrapping it would part its marks from its text.
const EXCERPT_WIDTH: usize = PAGE_WIDTH - 10;
/// A larger tree would be scaled down past reading, so it becomes an outline.
const MOST_FOREST_NODES: usize = 200;

/// Gives what the user must do to typeset it, if that is more than running pdflatex.
pub fn write(
    document: &Document,
    whole_file: bool,
    out: &mut dyn Write,
) -> io::Result<Vec<Diagnostic>> {
    // The preamble depends on the body, which may be too long to keep. So the body is made twice.
    let mut needs = Needs::default();
    write_body(document, whole_file, &mut needs)?;
    if whole_file {
        writeln!(out, "{}", needs.preamble())?;
    } else {
        writeln!(out, "{}\n", needs.comment())?;
    }
    write_body(document, whole_file, out)?;
    Ok(needs.remarks())
}

fn write_body(document: &Document, whole_file: bool, out: &mut dyn Write) -> io::Result<()> {
    if whole_file {
        writeln!(out, "\\section*{{{}}}\n", escape(&document.title))?;
    }
    let blocks = &document.blocks;
    write_apart(
        0..blocks.len(),
        |index, out| write_block(&blocks[index], blocks.get(index + 1), out),
        out,
    )?;
    writeln!(out)?;
    if whole_file {
        writeln!(out, "\n\\end{{document}}")?;
    }
    Ok(())
}

/// A heading stays on a page with what comes `next`, and a verdict with what comes before it.
fn write_block(block: &Block, next: Option<&Block>, out: &mut dyn Write) -> io::Result<()> {
    let keeps_next = matches!(next, Some(Block::Verdict(..)));
    let text = match block {
        Block::Steps(steps) => return write_steps(steps, keeps_next, out),
        Block::Triangle(cells) => return triangle::write(cells, out),
        Block::Table(table) => return table::write(table, keeps_next, out),
        Block::Matrix(matrix) => return table::write_matrix(matrix, keeps_next, out),
        Block::Graph(graph) if graph.has_boxes() => graph::pictures(graph),
        Block::Graph(_) => return Ok(()),
        Block::Heading(text) => heading(text, next),
        Block::Paragraph(text) => paragraph(text),
        Block::Verdict(_, text) => format!("\\nopagebreak\n{}", paragraph(text)),
        Block::Message(diagnostic) => message(diagnostic),
        Block::Trees(trees) => trees.iter().map(tree).collect::<Vec<_>>().join("\\quad\n"),
        Block::Code { comments, text } => preformatted(code_file(comments, text).lines()),
    };
    write!(out, "{text}")
}

/// LaTeX keeps a heading with a paragraph, but lets a long table start on the next page.
fn heading(text: &str, next: Option<&Block>) -> String {
    /// For the heading itself, a table's titles, and its first rows.
    const LINES: usize = 8;
    let lines = match next {
        Some(Block::Table(table)) => LINES + table::opening_lines(table),
        _ => LINES,
    };
    let text = phrase(&Phrase::prose(text));
    format!("\\Needspace*{{{lines}\\baselineskip}}\n\\subsection*{{{text}}}")
}

fn paragraph(text: &Phrase) -> String {
    lines(&wrap::lines(text), "\\newline\n")
}

fn write_steps(steps: &[Phrase], keeps_next: bool, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\\begin{{enumerate}}")?;
    for (index, step) in steps.iter().enumerate() {
        if keeps_next && index + 1 == steps.len() {
            let lines = wrap::wrap(step, PAGE_WIDTH).len();
            writeln!(out, "\\par{}", table::room_with_verdict(lines))?;
        }
        writeln!(out, "\\item {}", phrase(step))?;
    }
    write!(out, "\\end{{enumerate}}")
}

fn message(diagnostic: &Diagnostic) -> String {
    let excerpt = Excerpt::new(diagnostic, Terminal::plain(EXCERPT_WIDTH));
    let sentence = phrase(&Phrase::prose(&diagnostic.message));
    let mut parts = vec![format!(
        "\\textbf{{{}:}} {sentence}",
        diagnostic.level.name()
    )];
    if !excerpt.text.is_empty() {
        parts.push(preformatted(excerpt.text.lines()));
    }
    for footnote in excerpt.footnotes {
        parts.push(phrase(&footnote.sentence));
        if !footnote.lines.is_empty() {
            parts.push(preformatted(footnote.lines));
        }
    }
    parts.join("\n\n")
}

fn preformatted(lines: impl IntoIterator<Item = impl Into<String>>) -> String {
    let mut boxes = Vec::new();
    for line in lines {
        for part in wrap::wrap(&Phrase::plain(line.into()), PREFORMATTED_WIDTH) {
            boxes.push(format!("\\mbox{{{}}}", fixed_width(&part.to_string())));
        }
    }
    let body = boxes.join("\\\\\n");
    format!("{{\\raggedright\\small\\ttfamily\n{body}\\par}}")
}

fn tree(tree: &Tree) -> String {
    if tree.nodes.len() > MOST_FOREST_NODES {
        return preformatted(tree_text::outline(tree, Terminal::plain(PAGE_WIDTH)));
    }
    let depths = tree.depths();
    let mut nodes = String::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        // Each node opens a bracket. Those that the next node is not inside are closed.
        let next_depth = depths.get(index + 1).copied().unwrap_or(0);
        let closing = "]".repeat(depths[index] + 1 - next_depth);
        let indent = " ".repeat(depths[index]);
        nodes += &format!("{indent}[{{{}}}{closing}\n", phrase(&node.label));
    }
    format!(
        "\\begin{{adjustbox}}{{max width=\\linewidth,max totalheight=0.8\\textheight,valign=t}}\n\
         \\begin{{forest}}\n{nodes}\\end{{forest}}\n\\end{{adjustbox}}"
    )
}
