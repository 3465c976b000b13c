//! Bytes to text: UTF-8, UTF-16, or a legacy encoding by detection.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::diagnostic::{Code, Diagnostic, Guess, Result};
use super::legacy;
use super::wording::code;

/// UTF-16 without a byte order mark, as some Windows tools write it, shows within this many bytes.
const UTF_16_SAMPLE: usize = 512;

/// In such a file every other byte is zero, but for a few arrows and accents: more than one in this many.
const BYTES_PER_ZERO: usize = 3;

pub struct Decoded {
    pub text: String,
    /// The encoding's name, where nothing in the file stated it.
    pub guessed: Option<&'static str>,
}

pub enum Undecodable {
    Binary,
    UnknownEncoding(String),
    /// The bytes are not valid in the encoding that was named, first on this line.
    Malformed {
        encoding: &'static str,
        line: usize,
    },
}

/// Decodes a file, and words what went wrong or was guessed.
pub fn decode_file(
    name: &str,
    bytes: Vec<u8>,
    encoding: Option<&str>,
) -> Result<(String, Option<Diagnostic>)> {
    let decoded = decode(bytes, encoding).map_err(|fault| undecodable(name, fault))?;
    let Some(guessed) = decoded.guessed else {
        return Ok((decoded.text, None));
    };
    let note = Diagnostic::reading(
        Guess::Encoding,
        format!("{name} is not UTF-8, and is read as {guessed}"),
    );
    let help =
        "if its letters look wrong, name the encoding with `--encoding`, or save it as UTF-8";
    Ok((decoded.text, Some(note.help(help))))
}

fn undecodable(name: &str, fault: Undecodable) -> Diagnostic {
    let (message, help) = match fault {
        Undecodable::Binary => (
            format!("{name} is a binary file, not text"),
            "if it is a PDF or a Word file, paste its text into a plain text file",
        ),
        Undecodable::UnknownEncoding(label) => (
            format!("there is no encoding called {}", code(label)),
            "try `utf-8`, `utf-16le`, `windows-1252`, `gbk` or `shift_jis`",
        ),
        Undecodable::Malformed { encoding, line } => (
            format!("{name}:{line}: this line is not valid {encoding}"),
            "name the file's encoding with `--encoding`, or save it as UTF-8",
        ),
    };
    Diagnostic::error(Code::Encoding, message).help(help)
}

/// A byte order mark overrules `label`, which overrules any guess.
pub fn decode(mut bytes: Vec<u8>, label: Option<&str>) -> Result<Decoded, Undecodable> {
    let mut stated = label.map(encoding_named).transpose()?;
    if let Some((encoding, mark_length)) = Encoding::for_bom(&bytes) {
        bytes.drain(..mark_length);
        stated = Some(encoding);
    }
    let known = stated.or_else(|| unmarked_utf_16(&bytes));
    if known.is_none_or(|encoding| encoding == UTF_8) {
        // The usual case, which copies nothing.
        match String::from_utf8(bytes) {
            Ok(text) => {
                refuse_binary(&text)?;
                return Ok(Decoded {
                    text,
                    guessed: None,
                });
            }
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let encoding = known.unwrap_or_else(|| legacy::detect(&bytes));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes);
    refuse_binary(&text)?;
    if malformed {
        let lines_above = text
            .split('\n')
            .position(|line| line.contains(char::REPLACEMENT_CHARACTER));
        return Err(Undecodable::Malformed {
            encoding: encoding.name(),
            line: lines_above.unwrap_or(0) + 1,
        });
    }
    let guessed = if stated.is_some() {
        None
    } else {
        Some(encoding.name())
    };
    Ok(Decoded {
        text: text.into_owned(),
        guessed,
    })
}

/// People write `latin-1` and `utf_16`; the standard's labels are `latin1` and `utf-16`.
fn encoding_named(label: &str) -> Result<&'static Encoding, Undecodable> {
    for spelling in [
        label.to_owned(),
        label.replace('_', "-"),
        label.replace(['-', '_'], ""),
    ] {
        if let Some(encoding) = Encoding::for_label(spelling.as_bytes()) {
            return Ok(encoding);
        }
    }
    Err(Undecodable::UnknownEncoding(label.to_owned()))
}

fn refuse_binary(text: &str) -> Result<(), Undecodable> {
    if memchr::memchr(0, text.as_bytes()).is_some() {
        Err(Undecodable::Binary)
    } else {
        Ok(())
    }
}

/// The zeros are all at odd offsets, or all at even ones.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(UTF_16_SAMPLE)];
    let mut zeros = [0, 0];
    for (offset, &byte) in sample.iter().enumerate() {
        if byte == 0 {
            zeros[offset % 2] += 1;
        }
    }
    match zeros {
        [0, odd] if BYTES_PER_ZERO * odd > sample.len() => Some(UTF_16LE),
        [even, 0] if BYTES_PER_ZERO * even > sample.len() => Some(UTF_16BE),
        _ => None,
    }
}
