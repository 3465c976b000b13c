//! Tables, a row at a time.

use std::io::{self, Write};

use maud::{Markup, html};

use super::frame::{CONTENTS, open, put};
use super::phrases::Writer;
use super::player;
use crate::output::document::{Align, Table};

pub fn write(writer: Writer, table: &Table, out: &mut dyn Write) -> io::Result<()> {
    if table.in_parts {
        return write_parts(writer, table, out);
    }
    if let Some(contents) = &table.player {
        put(player::frame(writer, contents), out)?;
    }
    let frame = html! {
        div.scroll { table.ruled[table.ruled].form[table.is_form].trace[table.player.is_some()] {
            @if table.header().is_some() { (titles(writer, table)) }
            tbody { (CONTENTS) }
        } }
    };
    let table_end = open(frame, out)?;
    for index in 0..table.rows.len() {
        put(row(writer, table, index), out)?;
    }
    put(table_end, out)
}

fn write_parts(writer: Writer, table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let end = open(html! { div.parts { (CONTENTS) } }, out)?;
    for part in table.parts() {
        let markup = html! {
            div.scroll { table {
                @if table.header().is_some() { (titles(writer, table)) }
                tbody { @for index in part { tr { @for cell in table.rows.get(index).iter() { td { (writer.phrase(cell)) } } } } }
            } }
        };
        put(markup, out)?;
    }
    put(end, out)
}

fn titles(writer: Writer, table: &Table) -> Markup {
    html! {
        thead { tr {
            @for column in &table.columns {
                th.right[column.align == Align::Right] { (writer.phrase(&column.title)) }
            }
        } }
    }
}

/// A trace's row carries its cue for the player.
fn row(writer: Writer, table: &Table, index: usize) -> Markup {
    let cells = html! {
        @for (cell, column) in table.rows.get(index).iter().zip(&table.columns) {
            td.right[column.align == Align::Right] { (writer.phrase(cell)) }
        }
    };
    let Some(player) = &table.player else {
        return html! { tr { (cells) } };
    };
    let cue = &player.cues[index];
    html! {
        tr data-cue=(player::cue_as_json(cue)) {
            (cells)
            @if !cue.stack.is_empty() {
                template { @for entry in &cue.stack { div { (writer.phrase(entry)) } } }
            }
        }
    }
}
