//! Markdown, with GitHub's tables.

use std::io::{self, Write};

use super::excerpt::Excerpt;
use super::gap::write_apart;
use super::plain::{code_file, visible};
use super::{Terminal, tree_text, wrap};
use crate::base::diagnostic::Diagnostic;
use crate::output::document::{Align, Block, Document, Phrase, Piece, Role, Table};

/// The widths of what is shown preformatted, in characters.
const EXCERPT_WIDTH: usize = 100;
const TREE_WIDTH: usize = 110;

/// Where a phrase stands. In a table, a `|` would end the cell even inside code.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Paragraph,
    Cell,
}

pub fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    write_apart(&document.blocks, write_block, out)?;
    writeln!(out)
}

fn write_block(block: &Block, out: &mut dyn Write) -> io::Result<()> {
    let text = match block {
        Block::Steps(steps) => return write_steps(steps, out),
        Block::Triangle(triangle) => return write_table(&triangle.table(), out),
        Block::Table(table) => return write_table(table, out),
        Block::Matrix(matrix) => return write_table(&matrix.whole(), out),
        Block::Graph(_) => return Ok(()),
        Block::Heading(text) => format!("## {}", phrase(&Phrase::prose(text), Place::Paragraph)),
        Block::Paragraph(text) | Block::Verdict(_, text) => phrase(text, Place::Paragraph),
        Block::Message(diagnostic) => message(diagnostic),
        Block::Trees(trees) => {
            fenced(&tree_text::draw(trees, Terminal::plain(TREE_WIDTH)).join("\n"))
        }
        Block::Code { comments, text } => fenced(code_file(comments, text).trim_end()),
    };
    write!(out, "{text}")
}

fn write_steps(steps: &[Phrase], out: &mut dyn Write) -> io::Result<()> {
    for (index, step) in steps.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        write!(out, "{}. {}", index + 1, phrase(step, Place::Paragraph))?;
    }
    Ok(())
}

fn write_table(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{}\n|", row(&table.titles()))?;
    for column in &table.columns {
        match column.align {
            Align::Left => write!(out, ":--|")?,
            Align::Right => write!(out, "--:|")?,
        }
    }
    for cells in table.rows.iter() {
        write!(out, "\n{}", row(&cells))?;
    }
    Ok(())
}

fn row(cells: &[Phrase]) -> String {
    let cells: Vec<String> = cells.iter().map(|cell| phrase(cell, Place::Cell)).collect();
    format!("| {} |", cells.join(" | "))
}

fn message(diagnostic: &Diagnostic) -> String {
    let excerpt = Excerpt::new(diagnostic, Terminal::plain(EXCERPT_WIDTH));
    let sentence = phrase(&Phrase::prose(&diagnostic.message), Place::Paragraph);
    let mut parts = vec![format!("**{}:** {sentence}", diagnostic.level.name())];
    if !excerpt.text.is_empty() {
        parts.push(fenced(&excerpt.text));
    }
    for footnote in &excerpt.footnotes {
        parts.push(phrase(&footnote.sentence, Place::Paragraph));
        if !footnote.lines.is_empty() {
            let lines: Vec<_> = footnote.lines.iter().map(|line| visible(line)).collect();
            parts.push(fenced(&lines.join("\n")));
        }
    }
    parts.join("\n\n")
}

/// A run of at least `least` backticks that is longer than any in `text`.
fn fence(text: &str, least: usize) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest_run + 1))
}

fn fenced(text: &str) -> String {
    let fence = fence(text, 3);
    format!("{fence}text\n{text}\n{fence}")
}

fn phrase(phrase: &Phrase, place: Place) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in wrap::lines(phrase) {
        lines.push(line.0.iter().map(|each| piece(each, place)).collect());
    }
    lines.join("<br>")
}

fn piece(piece: &Piece, place: Place) -> String {
    let text = match piece.role {
        Role::Terminal | Role::Code => code_span(&piece.text, place),
        Role::Indent => "&emsp;".repeat(piece.text.chars().count() / 2),
        _ => escape(&piece.text),
    };
    let is_strong = piece.marked || matches!(piece.role, Role::Strong | Role::Good | Role::Bad);
    // Asterisks with a space on their inner side are shown as they are.
    if is_strong && text.trim() == text {
        format!("**{text}**")
    } else {
        text
    }
}

fn code_span(code: &str, place: Place) -> String {
    let fence = fence(code, 1);
    let mut text = visible(code).into_owned();
    if place == Place::Cell {
        text = text.replace('|', "\\|");
    }
    if code.contains('`') {
        format!("{fence} {text} {fence}")
    } else {
        format!("{fence}{text}{fence}")
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in visible(text).chars() {
        if "\\`*_[]<>|#&~$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
