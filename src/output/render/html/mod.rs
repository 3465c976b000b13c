//! One page that works offline, or one view of the web page.
//!
//! The HTML is the whole report. The scripts in `assets`, which both kinds of page share, add the player, the reasons,
//! the zoom and the layout for paper.

mod blocks;
mod frame;
mod grids;
mod phrases;
mod pictures;
mod player;
mod tables;

use std::io::{self, Write};

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::drawing;
use super::plain::visible;
use crate::output::document::{Block, Control, Document, Phrase};
use frame::{CONTENTS, open, put};
use phrases::Writer;

/// The style sheets, in order. The web page has all but the last.
const STYLES: [&str; 6] = [
    drawing::STYLE,
    include_str!("../assets/theme.css"),
    include_str!("../assets/views.css"),
    include_str!("../assets/player.css"),
    include_str!("../assets/paper.css"),
    include_str!("../assets/report.css"),
];

/// Each comes after those that it imports from.
const SCRIPTS: [&str; 9] = [
    include_str!("../assets/dom.js"),
    include_str!("../assets/pictures.js"),
    include_str!("../assets/grids.js"),
    include_str!("../assets/cursor.js"),
    include_str!("../assets/reasons.js"),
    include_str!("../assets/player.js"),
    include_str!("../assets/paper.js"),
    include_str!("../assets/views.js"),
    include_str!("../assets/report.js"),
];

/// A browser needs about a second to lay out a block of this many bytes.
const LARGEST_BLOCK_IN_A_VIEW: usize = 1 << 20;

pub fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let writer = Writer::new(document, false);
    let title = visible(&document.title);
    let (others, answer) = split_answer(&document.blocks);
    let page_end = open(page(&title), out)?;

    let header_end = open(html! { header { h1 { (title) } (CONTENTS) } }, out)?;
    for block in answer {
        blocks::write(writer, block, out)?;
    }
    put(header_end, out)?;

    write!(out, "<main>")?;
    if !document.notes.is_empty() {
        let notes = document
            .notes
            .iter()
            .map(|note| blocks::message(writer, note));
        put(
            html! { section.notes { h2 { "Notes" } @for note in notes { (note) } } },
            out,
        )?;
    }
    for section in sections(others) {
        write!(out, "<section>")?;
        for block in section {
            blocks::write(writer, block, out)?;
        }
        write!(out, "</section>")?;
    }
    write!(out, "</main>")?;

    for (index, control) in document.controls.iter().enumerate() {
        if let Control::Reason { title, steps } = control {
            put(reason(writer, index, title, steps), out)?;
        }
    }
    put(page_end, out)?;
    writeln!(out)
}

/// A document as a part of the web page.
pub fn view(document: &Document) -> String {
    let writer = Writer::new(document, true);
    let (others, answer) = split_answer(&document.blocks);
    let markup = html! {
        @if !answer.is_empty() {
            header { @for block in answer { (block_of_a_view(writer, block)) } }
        }
        @for blocks in sections(others) {
            section { @for block in blocks { (block_of_a_view(writer, block)) } }
        }
    };
    markup.into_string()
}

/// A phrase that has no controls, for the web page.
pub fn words(phrase: &Phrase) -> String {
    Writer::new(&Document::default(), true)
        .phrase(phrase)
        .into_string()
}

fn block_of_a_view(writer: Writer, block: &Block) -> Markup {
    let mut room = frame::Room::new(LARGEST_BLOCK_IN_A_VIEW);
    match blocks::write(writer, block, &mut room) {
        Ok(()) => room.into_markup(),
        Err(_) => html! { p { "This part is too large to show here. A download has it." } },
    }
}

fn sections(blocks: &[Block]) -> impl Iterator<Item = &[Block]> {
    blocks.chunk_by(|_, next| !matches!(next, Block::Heading(_)))
}

/// A document that ends in its only verdict, and perhaps some remarks on it, opens with those instead.
fn split_answer(blocks: &[Block]) -> (&[Block], &[Block]) {
    let is_remark = |block: &Block| matches!(block, Block::Paragraph(_));
    let verdict = blocks
        .iter()
        .position(|block| matches!(block, Block::Verdict(..)));
    match verdict {
        Some(place) if blocks[place + 1..].iter().all(is_remark) => blocks.split_at(place),
        _ => (blocks, &[]),
    }
}

fn page(title: &str) -> Markup {
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                link rel="icon" href="data:,";
                style { @for style in STYLES { (PreEscaped(style)) } }
            }
            body {
                (CONTENTS)
                script type="module" { (PreEscaped(script())) }
            }
        }
    }
}

/// The scripts as one module, which has no need to import its own parts.
fn script() -> String {
    let mut script = String::new();
    for line in SCRIPTS.iter().flat_map(|part| part.lines()) {
        if !line.starts_with("import ") {
            script += line;
            script += "\n";
        }
    }
    script
}

fn reason(writer: Writer, index: usize, title: &Phrase, steps: &[Phrase]) -> Markup {
    html! {
        template id={ "why-" (index) } {
            h2 { (writer.phrase(title)) }
            ol { @for step in steps { li { (writer.phrase(step)) } } }
        }
    }
}
