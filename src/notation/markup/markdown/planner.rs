//! Turns each event of the Markdown parser into steps, or into none where it is not surely markup.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};
use rustc_hash::FxHashSet;

use crate::base::source::{Span, span_in};
use crate::notation::markup::kind::Markup;
use crate::notation::markup::latex::{self, Formula, Setting};
use crate::notation::markup::page::{Font, Kind};
use crate::notation::markup::rule_line::{ends_with_bar, has_arrow, head_of, starts_with_bar};
use crate::notation::markup::sheet;

/// What to do with a stretch of the file. Between two of these, only escapes, entities and tags come off.
pub enum Step {
    Skip,
    Put(&'static str),
    StartFont(Font),
    EndFont,
    StartBlock(Kind),
    Verbatim,
    CodeSpan { in_table: bool },
    Formula(Formula),
    StartGrid,
    EndCell,
    EndRow,
    EndGrid,
}

pub struct Planner<'a> {
    text: &'a str,
    /// For an answer sheet, the markup that its name promises.
    sheet: Option<Markup>,
    steps: Vec<(Range<usize>, Step)>,
    /// The items of each open list.
    lists: Vec<Vec<Range<usize>>>,
    /// Italics that touch an operand, as in `a*S*b`, which could as well be two stars.
    doubtful_italics: Vec<Range<usize>>,
    sure_italics: FxHashSet<&'a str>,
    open_quotes: usize,
    /// The cells of the row in hand.
    cells: Vec<Range<usize>>,
    in_table: bool,
    /// Whether the open code block holds LaTeX, and what is inside it so far.
    code: Option<(bool, Vec<Range<usize>>)>,
}

impl<'a> Planner<'a> {
    pub fn new(text: &'a str, sheet: Option<Markup>) -> Planner<'a> {
        Planner {
            text,
            sheet,
            steps: Vec::new(),
            lists: Vec::new(),
            doubtful_italics: Vec::new(),
            sure_italics: FxHashSet::default(),
            open_quotes: 0,
            cells: Vec::new(),
            in_table: false,
            code: None,
        }
    }

    fn add(&mut self, range: Range<usize>, step: Step) {
        self.steps.push((range, step));
    }

    pub fn take(&mut self, event: Event, range: Range<usize>) {
        match event {
            // Two comments are not bold between them.
            Event::Start(Tag::Strong) if self.text[..range.start].ends_with('/') => {}
            Event::Start(Tag::Strong)
                if self.sheet.is_some()
                    && !sheet::is_bold(&self.text[range.start + 2..range.end - 2]) => {}
            Event::Start(Tag::Strong) => self.font(range, "**".len(), Font::Strong),
            Event::Start(Tag::Emphasis) => self.italics(range),
            Event::Code(_) => {
                let in_table = self.in_table;
                self.add(range, Step::CodeSpan { in_table });
            }
            Event::Start(Tag::Link { dest_url, .. }) => self.link(range, &dest_url),
            Event::Start(Tag::Heading { .. }) => self.heading(range),
            Event::Start(Tag::BlockQuote(_)) => {
                if self.open_quotes == 0 {
                    self.quote(range);
                }
                self.open_quotes += 1;
            }
            Event::End(TagEnd::BlockQuote(_)) => self.open_quotes -= 1,
            Event::Start(Tag::List(_)) => self.lists.push(Vec::new()),
            Event::Start(Tag::Item) => {
                if let Some(items) = self.lists.last_mut() {
                    items.push(range);
                }
            }
            Event::End(TagEnd::List(_)) => self.list(),
            Event::Start(Tag::CodeBlock(kind)) => {
                let is_math = kind == CodeBlockKind::Fenced("math".into());
                self.code = Some((is_math, Vec::new()));
            }
            Event::Text(_) => {
                if let Some((_, parts)) = &mut self.code {
                    parts.push(range);
                }
            }
            Event::End(TagEnd::CodeBlock) => self.code_block(range),
            Event::Start(Tag::Table(_)) => {
                self.in_table = true;
                self.add(range.start..range.start, Step::StartGrid);
            }
            Event::Start(Tag::TableCell) => self.cells.push(range),
            Event::End(TagEnd::TableRow) => self.row(range),
            Event::End(TagEnd::TableHead) => {
                // The row of dashes comes next.
                let dashes = self.text[range.end..].lines().next().unwrap_or("");
                self.row(range.clone());
                self.add(range.end..range.end + dashes.len(), Step::Skip);
            }
            Event::End(TagEnd::Table) => {
                self.in_table = false;
                self.add(range.end..range.end, Step::EndGrid);
            }
            _ => {}
        }
    }

    /// `width` is that of the marks at each end.
    fn font(&mut self, range: Range<usize>, width: usize, font: Font) {
        self.add(range.start..range.start + width, Step::StartFont(font));
        self.add(range.end - width..range.end, Step::EndFont);
    }

    fn italics(&mut self, range: Range<usize>) {
        let inside = &self.text[range.start + 1..range.end - 1];
        let before = &self.text[..range.start];
        let follows_operand = before.ends_with(|c: char| c.is_alphanumeric() || ")]}'".contains(c));
        if self.sheet.is_some() && !sheet::is_italic(inside, &self.text[range.end..]) {
            return;
        }
        let is_whole_rule = head_of(inside).is_some();
        if inside.contains('\n') || (inside.contains('|') && !is_whole_rule) {
            return;
        }
        if follows_operand {
            self.doubtful_italics.push(range);
        } else {
            self.sure_italics.insert(inside);
            self.font(range, 1, Font::Italic);
        }
    }

    /// `[a](b)` is also an optional part before a group.
    fn link(&mut self, range: Range<usize>, address: &str) {
        let written = &self.text[range.clone()];
        if address.contains(['#', '/', '.'])
            && written.starts_with('[')
            && let Some(middle) = written.rfind("](")
        {
            self.add(range.start..range.start + 1, Step::Skip);
            self.add(range.start + middle..range.end, Step::Skip);
        }
    }

    /// One `#` before a rule makes it a comment, as in a plain file. More only make it large.
    fn heading(&mut self, range: Range<usize>) {
        let written = self.text[range.clone()].trim_end();
        let title = written.trim_start_matches('#');
        let level = written.len() - title.len();
        // On a plain sheet, `#` starts a comment.
        let is_typed = self.sheet.is_some_and(|named| {
            level == 1 && (named != Markup::Markdown || !sheet::is_title(title))
        });
        if level == 0 || is_typed {
            return;
        }
        let start = range
            .end
            .min(range.start + written.len() - title.trim_start().len());
        let end = range.start + written.len();
        if level > 1 && head_of(title).is_some() {
            self.add(range.start..start, Step::Skip);
        } else {
            self.add(range.start..start, Step::StartBlock(Kind::Heading));
            self.add(end..end, Step::StartBlock(Kind::Paragraph));
        }
    }

    fn quote(&mut self, range: Range<usize>) {
        for line in self.text[range].lines() {
            let margin = line.len() - line.trim_start_matches(['>', ' ']).len();
            let is_row = self.sheet.is_some() && line.starts_with(">  ");
            if let Some(last) = line[..margin].rfind('>')
                && !is_row
            {
                let start = span_in(self.text, line).start();
                self.add(start..start + margin.min(last + "> ".len()), Step::Skip);
            }
        }
    }

    /// A lone `+ T` or `- E` is more likely an alternative than a list.
    fn list(&mut self) {
        let items = self.lists.pop().unwrap_or_default();
        let is_several = items.len() > 1;
        let mut under_bare_head = None;
        for (index, item) in items.into_iter().enumerate() {
            let line = self.text[item.clone()].lines().next().unwrap_or("");
            let Some(content) = line.trim_start().strip_prefix(['-', '+', '*']) else {
                continue;
            };
            let bullet = item.start..item.start + line.len() - content.trim_start().len();
            if self.sheet.is_some() {
                if sheet::is_bullet(content, is_several) {
                    self.add(bullet, Step::Skip);
                }
                continue;
            }
            let above = self.text[..item.start].trim_end();
            let is_alternative = *under_bare_head.get_or_insert(above.ends_with(['→', '>', '=']));
            if is_several && is_alternative {
                let has_bar = index == 0 || starts_with_bar(content) || ends_with_bar(above);
                self.add(bullet, Step::Put(if has_bar { "  " } else { "  | " }));
            } else if is_several
                || has_arrow(content)
                || starts_with_bar(content)
                || content.contains(['$', '&'])
            {
                self.add(bullet, Step::Skip);
            }
        }
    }

    fn code_block(&mut self, range: Range<usize>) {
        let (is_math, parts) = self.code.take().unwrap_or_default();
        let (Some(first), Some(last)) = (parts.first(), parts.last()) else {
            return self.add(range, Step::Skip);
        };
        let inside = first.start..last.end;
        let code = &self.text[inside.clone()];
        let has_end_markers = self.sheet.is_some() && code.contains('$') && !code.contains("\\$");
        if is_math || (latex::has_rule_command(code) && !has_end_markers) {
            let formula = Formula {
                whole: range.clone(),
                inside,
                setting: if is_math {
                    Setting::Display
                } else {
                    Setting::File
                },
            };
            return self.add(range, Step::Formula(formula));
        }
        // An indented block's first line is like the others once its indent is gone too.
        let line_start = self.text[..range.start].trim_end_matches([' ', '\t']).len();
        self.add(line_start..inside.start, Step::StartBlock(Kind::Code));
        let mut at = inside.start;
        for part in parts {
            self.add(at..part.start, Step::Skip);
            at = part.end;
            self.add(part, Step::Verbatim);
        }
        self.add(at..range.end, Step::StartBlock(Kind::Paragraph));
    }

    /// A bar that is not escaped makes more cells than the table has. Markdown would drop those, and with them a
    /// rule's later alternatives, so the last cell runs to the row's end.
    fn row(&mut self, row: Range<usize>) {
        let written = self.text[row.clone()].trim_end();
        let content = match written.strip_suffix('|') {
            Some(content) if !content.ends_with('\\') => content,
            _ => written,
        };
        let end = row.start + content.len();
        let mut cells = std::mem::take(&mut self.cells);
        cells.retain(|cell| cell.start <= end);
        let mut at = row.start;
        for (index, cell) in cells.iter().enumerate() {
            let step = if index == 0 {
                Step::Skip
            } else {
                Step::EndCell
            };
            self.add(at..cell.start.max(at), step);
            at = cell.end.min(end);
        }
        self.add(end..row.end, Step::EndRow);
    }

    pub fn finish(mut self) -> Vec<(Range<usize>, Step)> {
        for range in std::mem::take(&mut self.doubtful_italics) {
            let inside = Span::new(range.start + 1, range.end - 1);
            if self.sure_italics.contains(&self.text[inside.range()]) {
                self.font(range, 1, Font::Italic);
            }
        }
        self.steps
    }
}
