//! Decoded text, and places in it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The limits on file size keep every offset within 32 bits.
    pub fn new(start: usize, end: usize) -> Span {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span {
            start: self.start,
            end: last.end.max(self.start),
        }
    }

    /// Whether `next` begins exactly where this span ends.
    pub fn touches(self, next: Span) -> bool {
        self.end == next.start
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Span {
        Span::new(range.start, range.end)
    }
}

/// A text with `\n` line ends, and the name that messages call it by.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The number of the first line: more than 1 when this is one line of a longer input.
    pub first_line: usize,
    /// Built on first use, so that a clean run over a large input stores nothing.
    line_starts: OnceLock<Vec<u32>>,
    /// For a text that was made from another, as by taking off its markup.
    origin: Option<Origin>,
}

#[derive(Debug)]
struct Origin {
    source: Arc<Source>,
    /// In order, and without gaps.
    stretches: Vec<Stretch>,
}

/// A part of a rewritten text, and the part of the original that it stands for.
#[derive(Debug)]
struct Stretch {
    here: Span,
    there: Span,
    is_copy: bool,
}

impl Origin {
    fn span(&self, span: Span) -> Span {
        let first = self.stretch_at(span.start());
        let start = match first {
            None => return Span::default(),
            Some(first) if span.start >= first.here.end => first.there.end,
            Some(first) if first.is_copy => first.there.start + (span.start - first.here.start),
            Some(first) => first.there.start,
        };
        let mut end = start;
        if span.end > span.start
            && let Some(last) = self.stretch_at(span.end() - 1)
        {
            end = last.there.end;
            if last.is_copy {
                end -= last.here.end.saturating_sub(span.end);
            }
        }
        Span {
            start,
            end: end.max(start),
        }
    }

    fn stretch_at(&self, offset: usize) -> Option<&Stretch> {
        let after = self
            .stretches
            .partition_point(|stretch| stretch.here.start() <= offset);
        self.stretches[..after].last()
    }
}

/// Makes a new text from a source, and remembers where each part came from, so that messages about the new text can
/// point into the user's own.
pub struct Rewriter<'a> {
    from: &'a Arc<Source>,
    text: String,
    stretches: Vec<Stretch>,
}

impl<'a> Rewriter<'a> {
    pub fn new(from: &'a Arc<Source>) -> Rewriter<'a> {
        Rewriter {
            from,
            text: String::new(),
            stretches: Vec::new(),
        }
    }

    /// Adds `text`, which stands for what the original has at `there`.
    pub fn push(&mut self, text: &str, there: Span) {
        if text.is_empty() {
            return;
        }
        let here = Span::new(self.text.len(), self.text.len() + text.len());
        self.text.push_str(text);
        let is_copy = self.from.slice(there) == text;
        match self.stretches.last_mut() {
            Some(last) if is_copy && last.is_copy && last.there.touches(there) => {
                last.here.end = here.end;
                last.there.end = there.end;
            }
            _ => self.stretches.push(Stretch {
                here,
                there,
                is_copy,
            }),
        }
    }

    /// Adds text that stands for nothing. Its place is the end of what came before it.
    pub fn insert(&mut self, text: &str) {
        let end = self.stretches.last().map_or(0, |last| last.there.end());
        self.push(text, Span::new(end, end));
    }

    pub fn finish(self) -> Arc<Source> {
        Arc::new(Source {
            name: self.from.name.clone(),
            // An entity or an escape can bring one in, and no other text has any.
            text: self.text.replace('\r', " "),
            first_line: self.from.first_line,
            line_starts: OnceLock::new(),
            origin: Some(Origin {
                source: Arc::clone(self.from),
                stretches: self.stretches,
            }),
        })
    }
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Source> {
        Source::from_line(name, text, 1)
    }

    pub fn from_line(
        name: impl Into<String>,
        text: impl Into<String>,
        first_line: usize,
    ) -> Arc<Source> {
        Arc::new(Source {
            name: name.into(),
            text: with_unix_line_ends(text.into()),
            first_line,
            line_starts: OnceLock::new(),
            origin: None,
        })
    }

    /// The user's own text, and the place in it that `span` stands for.
    pub fn as_written(self: &Arc<Source>, mut span: Span) -> (&Arc<Source>, Span) {
        let mut source = self;
        while let Some(origin) = &source.origin {
            span = origin.span(span);
            source = &origin.source;
        }
        (source, span)
    }

    fn offset_as_written(&self, offset: usize) -> (&Source, usize) {
        let Some(origin) = &self.origin else {
            return (self, offset);
        };
        let (source, span) = origin
            .source
            .as_written(origin.span(Span::new(offset, offset)));
        (source, span.start())
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let mut starts = vec![0];
            for (at, _) in self.text.match_indices('\n') {
                starts.push(at as u32 + 1);
            }
            starts
        })
    }

    fn line_index(&self, offset: usize) -> usize {
        self.line_starts()
            .partition_point(|&start| start as usize <= offset)
            - 1
    }

    /// The line's number in the user's own text.
    pub fn line(&self, offset: usize) -> usize {
        let (source, offset) = self.offset_as_written(offset);
        source.line_index(offset) + source.first_line
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_span(&self, offset: usize) -> Span {
        let index = self.line_index(offset);
        let starts = self.line_starts();
        let end = match starts.get(index + 1) {
            Some(&next) => next as usize - 1,
            None => self.text.len(),
        };
        Span::new(starts[index] as usize, end)
    }

    /// The column in characters, from 1.
    pub fn column(&self, offset: usize) -> usize {
        let (source, offset) = self.offset_as_written(offset);
        let before = Span::new(source.line_span(offset).start(), offset);
        source.slice(before).chars().count() + 1
    }

    /// Lines and columns for offsets that come in order, in one pass over the text.
    pub fn locator(&self) -> impl FnMut(usize) -> (usize, usize) + '_ {
        let (mut at, mut line, mut column) = (0, self.first_line, 1);
        move |offset| {
            let (source, offset) = self.offset_as_written(offset);
            for c in source.slice(Span::new(at, offset)).chars() {
                if c == '\n' {
                    line += 1;
                    column = 1;
                } else {
                    column += 1;
                }
            }
            at = at.max(offset);
            (line, column)
        }
    }
}

/// Turns `\r\n` and a lone `\r` into `\n`. This works in place, for an input may be hundreds of megabytes.
fn with_unix_line_ends(text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut bytes = text.into_bytes();
    let mut after_return = false;
    bytes.retain_mut(|byte| {
        let ends_pair = after_return && *byte == b'\n';
        after_return = *byte == b'\r';
        if after_return {
            *byte = b'\n';
        }
        !ends_pair
    });
    String::from_utf8(bytes).expect("only ASCII bytes changed")
}

/// The span of `part`, which is a slice of `whole`.
pub fn span_in(whole: &str, part: &str) -> Span {
    let start = part.as_ptr() as usize - whole.as_ptr() as usize;
    Span::new(start, start + part.len())
}
