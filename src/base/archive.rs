//! Opens a zip archive in memory. Nothing is written to disk, so a path in it is only ever a name.

use std::io::{Cursor, Read};

use super::diagnostic::{Code, Diagnostic, Result};
use super::limits::{Limit, Limits};

pub struct Member {
    /// As the archive has it, with `/` between folders. That of a folder ends in `/`.
    pub path: String,
    /// Or why they could not be unpacked.
    pub bytes: Result<Vec<u8>>,
}

pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// An error means that it is no archive, or is too large.
pub fn unpack(name: &str, bytes: &[u8], limits: &Limits) -> Result<Vec<Member>> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
    if archive.len() > limits.archive_files.most {
        return Err(too_large(name, limits.archive_files));
    }
    let mut room = limits.archive_mb.bytes() as u64;
    if archive.decompressed_size() > Some(u128::from(room)) {
        return Err(too_large(name, limits.archive_mb));
    }

    let mut members = Vec::new();
    for index in 0..archive.len() {
        let path = path_of(&archive, index);
        let whole_name = format!("{name}/{path}");
        let mut unpacked = Vec::new();
        // The sizes that an archive states may be false, so the bytes are counted as well.
        let outcome = match archive.by_index(index) {
            Ok(file) => match file.take(room + 1).read_to_end(&mut unpacked) {
                Ok(_) => Ok(()),
                Err(error) => Err(damaged(&whole_name, error)),
            },
            Err(error) => Err(damaged(&whole_name, error)),
        };
        room = room
            .checked_sub(unpacked.len() as u64)
            .ok_or_else(|| too_large(name, limits.archive_mb))?;
        let bytes = outcome.map(|()| unpacked);
        members.push(Member { path, bytes });
    }
    Ok(members)
}

fn path_of(archive: &zip::ZipArchive<Cursor<&[u8]>>, index: usize) -> String {
    match archive.name_for_index(index) {
        Some(Ok(path)) => path.replace('\\', "/"),
        _ => format!("file {}", index + 1),
    }
}

fn damaged(name: &str, reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(Code::Sheet, format!("cannot unpack {name}: {reason}"))
        .help("save it again, without a password")
}

fn too_large(name: &str, limit: Limit) -> Diagnostic {
    Diagnostic::error(Code::Limit, format!("{name} is past {limit}"))
        .help("unpack it, and mark the files that hold answers")
}
