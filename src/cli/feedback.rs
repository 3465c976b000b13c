//! Writes a page for each student into the folder that `--feedback` names. Only an earlier page is ever replaced.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::files::{is_same_file, opening, reason};
use super::session::Session;
use super::target;
use crate::base::diagnostic::{Code, Diagnostic, Level, Result};
use crate::base::wording::count;
use crate::command::own_output::is_marks;
use crate::command::{Subject, cannot_write};
use crate::output::render::{self, Format, Terminal};
use crate::output::report::Medium;
use crate::output::report::grade::{GradesReport, Student, student_page};

/// With four bytes to a character, this leaves room for a number and an extension in a file name's 255.
const LONGEST_NAME: usize = 56;
/// Windows takes these for devices, with a digit after them or without.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// Gives a note that says where they are. `spared` are files that were read, whatever they hold.
pub fn write(
    folder: &Path,
    report: &GradesReport,
    subject: &Subject,
    spared: &[PathBuf],
    session: &Session,
) -> Result<Diagnostic> {
    fs::create_dir_all(folder).map_err(|error| {
        let message = format!(
            "cannot make the folder {}: {}",
            folder.display(),
            reason(&error)
        );
        Diagnostic::error(Code::File, message).help("give `--feedback` another name")
    })?;
    // The other formats are for programs, and a page is for a person.
    let (format, extension) = match session.output.format {
        Some(Format::Text) => (Format::Text, "txt"),
        Some(Format::Markdown) => (Format::Markdown, "md"),
        Some(Format::Latex) => (Format::Latex, "tex"),
        _ => (Format::Html, "html"),
    };
    let terminal = Terminal {
        color: false,
        ..session.console.results
    };
    let output = session.files.output.as_deref();
    // In lower case, since some file systems know no other.
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    let mut remarks = Vec::new();
    for grade in &report.grades {
        let stem = stem(&grade.student);
        let uses = uses.entry(stem.to_lowercase()).or_default();
        let path = loop {
            *uses += 1;
            // No stem has a dot, so these names are nobody else's.
            let path = folder.join(match *uses {
                1 => format!("{stem}.{extension}"),
                number => format!("{stem}.{number}.{extension}"),
            });
            if is_free(&path, spared) && !output.is_some_and(|output| is_same_place(output, &path))
            {
                break path;
            }
        };
        let mut page = subject.page(Medium::Paper);
        student_page::write_alone(grade, report.title.as_deref(), &mut page);
        target::write(&path, |out| {
            let written = render::write(&page.document, format, terminal, true, out);
            remarks.extend(written.map_err(cannot_write)?);
            Ok(())
        })?;
    }
    let pages = count(report.grades.len(), "page");
    let message = format!("wrote {pages} of feedback to {}", folder.display());
    let mut note = Diagnostic::new(Level::Note, Code::File, message);
    if !remarks.is_empty() {
        note = note
            .fact("some have characters that pdflatex lacks: run `xelatex` on those that name it");
    }
    Ok(note)
}

/// Only letters, digits and hyphens, so it is safe on any system and names no other folder.
fn stem(student: &Student) -> String {
    let whole = format!(
        "{} {}",
        student.name,
        student.id.as_deref().unwrap_or_default()
    );
    let words: Vec<&str> = whole
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let joined = words.join("-");
    // The end of a path, or an id, tells more than the start.
    let surplus = joined.chars().count().saturating_sub(LONGEST_NAME);
    let end: String = joined.chars().skip(surplus).collect();
    let stem = end.trim_start_matches('-');
    let lowercase = stem.to_lowercase();
    if stem.is_empty() {
        "student".into()
    } else if DEVICES.contains(&lowercase.trim_end_matches(char::is_numeric)) {
        format!("student-{stem}")
    } else {
        stem.to_owned()
    }
}

/// A link is never followed, since it could lead out of the folder.
fn is_free(path: &Path, spared: &[PathBuf]) -> bool {
    let Ok(existing) = fs::symlink_metadata(path) else {
        return true;
    };
    existing.is_file()
        && opening(path).is_some_and(|bytes| is_marks(&bytes))
        && !spared.iter().any(|file| is_same_file(file, path))
}

/// Neither file need exist yet.
fn is_same_place(a: &Path, b: &Path) -> bool {
    let folder = |path: &Path| Path::new(".").join(path.parent()?).canonicalize().ok();
    a.file_name() == b.file_name() && folder(a) == folder(b)
}
