//! The space between two blocks, which is left out before a block that turns out to have nothing to show.

use std::io::{self, Write};

/// A stream that writes a gap just before its first bytes.
pub struct AfterGap<'a> {
    out: &'a mut dyn Write,
    gap: &'static str,
    pub is_started: bool,
}

impl<'a> AfterGap<'a> {
    pub fn new(gap: &'static str, out: &'a mut dyn Write) -> AfterGap<'a> {
        AfterGap {
            out,
            gap,
            is_started: false,
        }
    }
}

impl Write for AfterGap<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_started && !bytes.is_empty() {
            self.out.write_all(self.gap.as_bytes())?;
            self.is_started = true;
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Writes each of `parts`, with an empty line between those that show anything. None ends its own last line.
pub fn write_apart<Part>(
    parts: impl IntoIterator<Item = Part>,
    write: impl Fn(Part, &mut dyn Write) -> io::Result<()>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut gap = "";
    for part in parts {
        let mut part_out = AfterGap::new(gap, out);
        write(part, &mut part_out)?;
        if part_out.is_started {
            gap = "\n\n";
        }
    }
    Ok(())
}
