//! One table as a worksheet. Every cell is typed, so `+`, `=` and `007` stay as they are and nothing is a formula.

use std::io::{self, Write};

use html_escape::encode_text;

use crate::output::document::{Align, Phrase, Piece, Role, Table};
use crate::output::render::cells::text;
use crate::output::render::fit::column_widths;
use crate::output::render::wrap::widest_line;

pub const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
pub const NAMESPACE: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

/// The `cellXfs` are numbered as [`Style`] is. Number format 49 is text, so a cell stays text when it is edited.
pub const STYLES: &str = r#"<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" fontId="0" xfId="0"/>
<xf numFmtId="0" fontId="0" xfId="0" applyAlignment="1"><alignment vertical="top"/></xf>
<xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>
<xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>
</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;

#[derive(Clone, Copy)]
enum Style {
    Number = 1,
    Text = 2,
    Bold = 3,
}

/// What Excel can hold. A cell's length is in UTF-16 units.
const MOST_ROWS: usize = 1_048_576;
const MOST_COLUMNS: usize = 16_384;
const LONGEST_CELL: usize = 32_767;
/// In characters. Longer text wraps.
const WIDEST_COLUMN: usize = 70;
const PADDING: usize = 3;

/// The `caption` takes the first row, unless the columns have titles. Gives whether all of it fits.
pub fn write(table: &Table, caption: Option<&str>, out: &mut dyn Write) -> io::Result<bool> {
    write!(out, "<worksheet xmlns=\"{NAMESPACE}\">")?;
    let header = table.header();
    if header.is_some() {
        // The titles stay in sight.
        let pane = r#"<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>"#;
        write!(
            out,
            "<sheetViews><sheetView workbookViewId=\"0\">{pane}</sheetView></sheetViews>"
        )?;
    }
    write_widths(table, out)?;
    write!(out, "<sheetData>")?;
    let mut sheet = Sheet {
        table,
        out,
        rows: 0,
        fits: true,
    };
    if let Some(titles) = header {
        sheet.write_row(&titles, true)?;
    } else if let Some(caption) = caption {
        sheet.write_row(&[Phrase::plain(caption)], true)?;
    }
    for row in table.rows.iter() {
        sheet.write_row(&row, false)?;
    }
    write!(sheet.out, "</sheetData></worksheet>")?;
    Ok(sheet.fits)
}

fn write_widths(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "<cols>")?;
    let widths = column_widths(table, usize::MAX, widest_line);
    for (index, width) in widths.into_iter().take(MOST_COLUMNS).enumerate() {
        let (number, width) = (index + 1, width.min(WIDEST_COLUMN) + PADDING);
        write!(
            out,
            "<col min=\"{number}\" max=\"{number}\" width=\"{width}\" customWidth=\"1\"/>"
        )?;
    }
    write!(out, "</cols>")
}

struct Sheet<'a> {
    table: &'a Table,
    out: &'a mut dyn Write,
    rows: usize,
    fits: bool,
}

impl Sheet<'_> {
    fn write_row(&mut self, cells: &[Phrase], is_header: bool) -> io::Result<()> {
        if self.rows == MOST_ROWS {
            self.fits = false;
            return Ok(());
        }
        self.rows += 1;
        self.fits &= cells.len() <= MOST_COLUMNS;
        write!(self.out, "<row r=\"{}\">", self.rows)?;
        for (column, cell) in cells.iter().take(MOST_COLUMNS).enumerate() {
            if !cell.is_empty() {
                self.write_cell(column, cell, is_header)?;
            }
        }
        write!(self.out, "</row>")
    }

    fn write_cell(&mut self, column: usize, cell: &Phrase, is_header: bool) -> io::Result<()> {
        let mut text = text(cell);
        let is_counted = self.table.columns[column].align == Align::Right && !is_header;
        let style = if is_counted && !cell.0.iter().any(Piece::is_symbol) && is_number(&text) {
            Style::Number
        } else if is_header || cell.0.iter().all(|piece| piece.role == Role::Strong) {
            Style::Bold
        } else {
            Style::Text
        };
        let place = letters(column);
        write!(
            self.out,
            "<c r=\"{place}{}\" s=\"{}\"",
            self.rows, style as u8
        )?;
        if let Style::Number = style {
            return write!(self.out, "><v>{text}</v></c>");
        }
        if let Some(end) = overflow(&text) {
            text.replace_range(end.., "…");
            self.fits = false;
        }
        let text = escape(&text);
        write!(
            self.out,
            " t=\"inlineStr\"><is><t xml:space=\"preserve\">{text}</t></is></c>"
        )
    }
}

/// Besides XML's escapes Excel has its own, by which `_x0041_` would be `A`.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let text = encode_text(text);
    for (index, c) in text.char_indices() {
        let is_escape = matches!(
            &text.as_bytes()[index..],
            [b'_', b'x', _, _, _, _, b'_', ..]
        );
        if is_escape {
            escaped += "_x005F_";
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// Whether a spreadsheet would show it as it is written, as it does `2.5` but not `007`.
fn is_number(text: &str) -> bool {
    let is_shown_so = |number: f64| number.abs() < 1e11 && number.to_string() == text;
    text.parse().is_ok_and(is_shown_so)
}

/// Where to cut a text that is too long for a cell, leaving room for `…`.
fn overflow(text: &str) -> Option<usize> {
    let mut length = 0;
    for (index, c) in text.char_indices() {
        length += c.len_utf16();
        if length >= LONGEST_CELL {
            return Some(index);
        }
    }
    None
}

/// Columns are A to Z, then AA, AB and so on.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        return last.to_string();
    }
    format!("{}{last}", letters(column / 26 - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::document::Column;

    #[test]
    fn columns_are_named_as_in_excel() {
        let names = [0, 25, 26, 701, 702, MOST_COLUMNS - 1].map(letters);
        assert_eq!(names, ["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
    }

    #[test]
    fn only_a_figure_is_a_number() {
        let cells = [
            Phrase::plain("2.5"),
            Phrase::plain("007"),
            Phrase::plain("inf"),
            Phrase::of(Role::Terminal, "1"),
        ];
        let table = Table::ruled(vec![Column::right("1")], cells.map(|cell| vec![cell]));
        let mut xml = Vec::new();
        assert!(write(&table, None, &mut xml).unwrap());
        let xml = String::from_utf8(xml).unwrap();
        assert!(xml.contains("<v>2.5</v>"));
        assert_eq!(xml.matches("inlineStr").count(), 4);
    }

    #[test]
    fn a_cell_past_excels_limit_is_cut_and_reported() {
        let long = vec![Phrase::plain("𝐴".repeat(20_000))];
        let mut xml = Vec::new();
        assert!(
            !write(
                &Table::ruled(vec![Column::left("")], [long]),
                None,
                &mut xml
            )
            .unwrap()
        );
        let xml = String::from_utf8(xml).unwrap();
        assert_eq!(xml.matches('𝐴').count(), LONGEST_CELL / 2);
    }
}
