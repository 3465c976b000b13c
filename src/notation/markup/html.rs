//! HTML, as a whole file or within Markdown.

use std::ops::Range;

use super::latex::{self, Runaway};
use super::math;
use super::page::{Font, Kind};
use super::tags::{ClosedTags, Tag, entity_at, tag_at};
use super::writer::Writer;
use crate::base::source::Span;

/// What is inside these is not shown as text.
const HIDDEN: [&str; 7] = [
    "head",
    "script",
    "style",
    "svg",
    "template",
    "button",
    "annotation",
];

pub fn read<'a>(writer: &mut Writer<'a>, latex: &mut latex::Reader<'a>) -> Result<(), Runaway> {
    let text = writer.text;
    let mut reader = Reader::new(text, false);
    let mut at = 0;
    for formula in math::find(text, &[], writer.sheet.is_some()) {
        reader.read(at..formula.whole.start, writer);
        if reader.hidden_by.is_none() {
            latex.read_formula(&formula, writer)?;
        }
        at = formula.whole.end;
    }
    reader.read(at..text.len(), writer);
    Ok(())
}

pub struct Reader<'a> {
    text: &'a str,
    closed: ClosedTags,
    /// In Markdown, a backslash escapes a mark, and a line's indent is kept.
    in_markdown: bool,
    /// Off where `<b>` is more likely a terminal, as in a grammar of HTML itself.
    pub has_tags: bool,
    /// The tag that will end what is not shown.
    hidden_by: Option<String>,
    /// How many `<div>`s are open inside a hidden one.
    hidden_divs: usize,
    /// Each open tag that set a font, and the font before it.
    fonts: Vec<(String, Font)>,
    /// For each open `<span>`, whether it set a font.
    open_spans: Vec<bool>,
    cell_is_open: bool,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, in_markdown: bool) -> Reader<'a> {
        Reader {
            text,
            closed: ClosedTags::of(text),
            in_markdown,
            has_tags: true,
            hidden_by: None,
            hidden_divs: 0,
            fonts: Vec::new(),
            open_spans: Vec::new(),
            cell_is_open: false,
        }
    }

    pub fn read(&mut self, range: Range<usize>, writer: &mut Writer<'a>) {
        let mut at = range.start;
        while at < range.end {
            let rest = &self.text[at..range.end];
            if let Some(length) = self.markup(at, rest, writer) {
                at += length;
                continue;
            }
            let first = rest.chars().next().map_or(1, char::len_utf8);
            let more = rest[first..].find(['<', '&', '\\', '\n']);
            let length = match more {
                _ if rest.starts_with('\n') => 1,
                Some(more) => first + more,
                None => rest.len(),
            };
            if self.hidden_by.is_none() {
                self.copy(at..at + length, writer);
            }
            at += length;
        }
    }

    /// HTML's own indents show nothing, unless they are in `<pre>`.
    fn copy(&self, mut range: Range<usize>, writer: &mut Writer<'a>) {
        if !self.in_markdown && !writer.in_code() && writer.at_line_start() {
            let text = self.text[range.clone()].trim_start_matches([' ', '\t']);
            range.start = range.end - text.len();
        }
        writer.copy(range);
    }

    /// Acts on the markup that `rest` starts with, if any, and returns its length.
    fn markup(&mut self, at: usize, rest: &'a str, writer: &mut Writer<'a>) -> Option<usize> {
        if let Some(name) = &self.hidden_by {
            let tag = tag_at(rest)?;
            if tag.name == *name {
                if !tag.closes {
                    self.hidden_divs += usize::from(name == "div");
                } else if self.hidden_divs > 0 {
                    self.hidden_divs -= 1;
                } else {
                    self.hidden_by = None;
                }
            }
            return Some(tag.length);
        }
        if let Some((meant, length)) = entity_at(rest) {
            writer.put(meant, Span::new(at, at + length));
            return Some(length);
        }
        if let [b'\\', mark, ..] = rest.as_bytes()
            && self.in_markdown
        {
            // A backslash at the end of a line breaks it.
            if *mark == b'\n' {
                return Some(1);
            }
            if mark.is_ascii_punctuation() {
                writer.put(&rest[1..2], Span::new(at, at + 2));
                return Some(2);
            }
        }
        if rest.starts_with("<!--") {
            return Some(rest.find("-->").map_or(rest.len(), |end| end + "-->".len()));
        }
        if rest.starts_with("<!") && self.has_tags && !self.in_markdown {
            return Some(rest.find('>').map_or(rest.len(), |end| end + 1));
        }
        let tag = tag_at(rest)?;
        if !self.has_tags || !self.closed.is_markup(&tag) {
            return None;
        }
        self.act_on(&tag, Span::new(at, at + tag.length), writer);
        Some(tag.length)
    }

    fn act_on(&mut self, tag: &Tag, place: Span, writer: &mut Writer<'a>) {
        let block = |kind| if tag.closes { Kind::Paragraph } else { kind };
        match tag.name.as_str() {
            "div" if tag.attributes.split(' ').any(|word| word == "hidden") => {
                self.hidden_by = Some(tag.name.clone());
            }
            "br" => writer.break_line(),
            "pre" => writer.start_block(block(Kind::Code)),
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "caption" | "title" => {
                writer.start_block(block(Kind::Heading));
            }
            "p" | "div" | "li" | "dt" | "hr" | "blockquote" | "center" | "section" | "header" => {
                if writer.in_code() {
                    writer.break_line();
                } else {
                    writer.start_block(Kind::Paragraph);
                }
            }
            "dd" => {
                writer.break_line();
                writer.put("  ", place);
            }
            "table" | "mtable" | "tr" | "mtr" | "td" | "th" | "mtd" => {
                self.act_on_table(tag, place, writer);
            }
            "sub" if !tag.closes => writer.put("_", place),
            "b" | "strong" | "u" | "ins" => self.change_font(tag, Font::Strong, writer),
            "i" | "em" | "var" | "cite" | "dfn" | "mi" => {
                self.change_font(tag, Font::Italic, writer);
            }
            "code" | "tt" | "kbd" | "samp" => {
                if tag.closes {
                    writer.end_inline();
                } else {
                    writer.start_inline();
                }
                self.change_font(tag, Font::Strong, writer);
            }
            "span" => self.act_on_span(tag, writer),
            name if HIDDEN.contains(&name) && !tag.closes => self.hidden_by = Some(name.into()),
            _ => {}
        }
    }

    fn act_on_table(&mut self, tag: &Tag, place: Span, writer: &mut Writer<'a>) {
        let opens_table = !tag.closes && tag.name.ends_with("table");
        if self.cell_is_open && !opens_table {
            writer.end_cell(place);
        }
        self.cell_is_open = false;
        // A student may have copied only some rows.
        if opens_table || (!tag.closes && !writer.in_grid()) {
            writer.start_grid();
        }
        match tag.name.as_str() {
            "table" | "mtable" if tag.closes => writer.end_grid(),
            "tr" | "mtr" => writer.end_row(),
            "td" | "th" | "mtd" if !tag.closes => {
                self.cell_is_open = true;
                writer.span_cell(tag.count("colspan="), tag.count("rowspan="));
            }
            _ => {}
        }
        if tag.name == "th" && tag.closes {
            writer.mark_header();
        }
    }

    /// A span's class may say that it holds a terminal, as in our own pages.
    fn act_on_span(&mut self, tag: &Tag, writer: &mut Writer<'a>) {
        let is_terminal = if tag.closes {
            self.open_spans.pop() == Some(true)
        } else {
            let classes = ["class=\"t\"", "class=\"t ", "class=\"terminal"];
            let is_terminal = classes.iter().any(|class| tag.attributes.contains(class));
            self.open_spans.push(is_terminal);
            is_terminal
        };
        if is_terminal {
            self.change_font(tag, Font::Strong, writer);
        }
    }

    fn change_font(&mut self, tag: &Tag, font: Font, writer: &mut Writer<'a>) {
        if !tag.closes {
            self.fonts.push((tag.name.clone(), writer.font()));
            writer.set_font(font);
        } else if let Some((_, before)) = self.fonts.pop_if(|(name, _)| *name == tag.name) {
            writer.set_font(before);
        }
    }
}
