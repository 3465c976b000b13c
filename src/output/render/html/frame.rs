//! Writes HTML a part at a time, so that a long table is never all in memory.

use std::io::{self, Write};

use maud::{Markup, PreEscaped};

/// Marks the place in a frame for contents that are written a part at a time. Text cannot be taken for it, since its
/// `<` would be escaped.
pub const CONTENTS: PreEscaped<&str> = PreEscaped("<contents>");

/// Writes `frame` up to [`CONTENTS`], and returns the rest, which closes it.
pub fn open(frame: Markup, out: &mut dyn Write) -> io::Result<Markup> {
    let (opening, closing) = frame
        .0
        .split_once(CONTENTS.0)
        .expect("a frame has the mark");
    out.write_all(opening.as_bytes())?;
    Ok(PreEscaped(closing.to_owned()))
}

pub fn put(markup: Markup, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(markup.0.as_bytes())
}

/// Keeps what is written to it, and fails once that is too much.
pub struct Room {
    bytes: Vec<u8>,
    most: usize,
}

impl Room {
    pub fn new(most: usize) -> Room {
        let bytes = Vec::new();
        Room { bytes, most }
    }

    pub fn into_markup(self) -> Markup {
        PreEscaped(String::from_utf8(self.bytes).expect("only text is written"))
    }
}

impl Write for Room {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.most {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
