//! Tells which files are whose.
//!
//! ```text
//! class.zip/hw3/Student One_1234_assignsubmission_file/sets.txt     Student One, 1234
//! class.zip/hw3/Student One_1234_assignsubmission_file/more.zip     the same
//! class.zip/hw3/twostudent_LATE_77_9001_sets.txt                    twostudent, 77
//! class.zip/hw3/three/a.txt                                         three
//! ```

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::entry::{Contents, Entry};
use super::platform::{self, Enrolled};
use crate::base::diagnostic::Result;
use crate::output::report::grade::Student;

/// What one student handed in. Their files are marked together.
pub struct Submission {
    pub student: Student,
    /// Each file's name, with its bytes or why it could not be fetched.
    pub files: Vec<(String, Result<Vec<u8>>)>,
}

impl Submission {
    fn new(file: &str, name: &str, id: Option<&str>) -> Submission {
        Submission {
            student: Student {
                file: file.to_owned(),
                name: name.to_owned(),
                id: id.map(str::to_owned),
            },
            files: Vec::new(),
        }
    }

    /// The limits on folders and archives bound the recursion, here and below.
    fn add(&mut self, entry: Entry) {
        match entry.contents {
            Contents::File(bytes) => self.files.push((entry.path, bytes)),
            Contents::Folder(children) | Contents::Archive(children) => {
                for child in children {
                    self.add(child);
                }
            }
        }
    }

    /// Whether it is one file, that neither a folder nor a platform puts a name to.
    pub fn is_loose_file(&self) -> bool {
        self.student.id.is_none()
            && matches!(&self.files[..], [(file, _)] if *file == self.student.file)
    }
}

/// Without an assignment, each file stands alone.
pub fn sheets(arguments: Vec<Entry>) -> Vec<Submission> {
    let mut all = Submission::new("", "", None);
    for entry in arguments {
        all.add(entry);
    }
    let mut sheets = Vec::new();
    for (path, bytes) in all.files {
        let mut sheet = Submission::new(&path, &path, None);
        sheet.files.push((path, bytes));
        sheets.push(sheet);
    }
    sheets
}

/// All of them as one student's work. `argument` is what named them.
pub fn together(mut submissions: Vec<Submission>, argument: &str) -> Submission {
    if submissions.len() == 1 {
        return submissions.remove(0);
    }
    let mut whole = Submission::new(argument, argument, None);
    for submission in submissions {
        whole.files.extend(submission.files);
    }
    whole
}

/// Each of several arguments is a student, as in `class/*`. A folder or an archive that is `alone` holds the class.
pub fn students(arguments: Vec<Entry>, alone: bool) -> Vec<Submission> {
    let mut roster = IndexMap::new();
    let lookalikes = canvas_lookalikes(&arguments);
    for entry in arguments {
        enrol(entry, alone, &lookalikes, &mut roster);
    }
    let mut submissions: Vec<Submission> = roster.into_values().collect();
    tell_namesakes_apart(&mut submissions);
    submissions
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    /// A platform's name and id. Moodle numbers each assignment afresh, so they hold only in one folder.
    Enrolled(String, String, String),
    /// The place in the roster, which is nobody else's.
    Other(usize),
}

fn enrol(
    entry: Entry,
    is_class: bool,
    lookalikes: &FxHashSet<String>,
    roster: &mut IndexMap<Key, Submission>,
) {
    let (key, submission) = match enrolment(&entry.path) {
        Some((folder, file, Enrolled { name, id }))
            if is_named_rightly(&entry) && !lookalikes.contains(&entry.path) =>
        {
            (
                Key::Enrolled(folder.to_owned(), name.to_owned(), id.to_owned()),
                Submission::new(file, name, Some(id)),
            )
        }
        _ if !entry.is_file() && (is_class || holds_enrolled(&entry)) => {
            let is_wrapped = is_class && has_only_a_wrapper(&entry);
            if let Contents::Folder(children) | Contents::Archive(children) = entry.contents {
                let lookalikes = canvas_lookalikes(&children);
                for child in children {
                    enrol(child, is_wrapped, &lookalikes, roster);
                }
            }
            return;
        }
        _ => (
            Key::Other(roster.len()),
            Submission::new(&entry.path, plain_name(&entry), None),
        ),
    };
    roster.entry(key).or_insert(submission).add(entry);
}

/// The paths that only look like Canvas's. It gives each file a number of its own, so `cs1_3_1_ann.txt` and
/// `cs1_3_1_bob.txt` are not two files of one student's.
fn canvas_lookalikes(entries: &[Entry]) -> FxHashSet<String> {
    let mut first_with = FxHashMap::default();
    let mut lookalikes = FxHashSet::default();
    for entry in entries {
        let Some((Enrolled { name, id }, upload)) = platform::canvas_upload(entry.name()) else {
            continue;
        };
        let first: &Entry = first_with.entry((name, id, upload)).or_insert(entry);
        if first.name() != entry.name() && !entry.path.contains("_assignsubmission_") {
            lookalikes.insert(first.path.clone());
            lookalikes.insert(entry.path.clone());
        }
    }
    lookalikes
}

/// The folder that a platform's file lies in, that file, and whose it is. Moodle's may be any part of the path.
fn enrolment(path: &str) -> Option<(&str, &str, Enrolled<'_>)> {
    let path = path.trim_end_matches(std::path::is_separator);
    let mut start = 0;
    for part in path.split(std::path::is_separator) {
        let end = start + part.len();
        let found = if end == path.len() {
            platform::enrolled(part)
        } else {
            platform::moodle(part)
        };
        if let Some(enrolled) = found {
            return Some((&path[..start], &path[..end], enrolled));
        }
        start = end + 1;
    }
    None
}

/// Canvas names only files, so a folder such as `cs1_3_1_all` is none of its students.
fn is_named_rightly(entry: &Entry) -> bool {
    let is_folder = matches!(entry.contents, Contents::Folder(_));
    !is_folder || entry.path.contains("_assignsubmission_")
}

/// Whether a platform's download is inside. One name like Canvas's may be chance, as in `cs1_3_1_sets.txt`.
fn holds_enrolled(entry: &Entry) -> bool {
    let mut first: Option<Enrolled> = None;
    for child in entry.children() {
        if platform::moodle(child.name()).is_some() || holds_enrolled(child) {
            return true;
        }
        if let Some(this) = platform::canvas(child.name()) {
            let first = first.get_or_insert(this);
            if first.name != this.name && first.id != this.id {
                return true;
            }
        }
    }
    false
}

/// Whether the one thing in a class is the class again, and not its only student.
fn has_only_a_wrapper(class: &Entry) -> bool {
    let [only] = class.children() else {
        return false;
    };
    let inside = only.children();
    let folders = inside.iter().filter(|entry| !entry.is_file()).count();
    let has_enrolled = inside
        .iter()
        .any(|entry| platform::enrolled(entry.name()).is_some());
    has_enrolled
        || match class.contents {
            // To zip a folder is to put it inside the archive.
            Contents::Archive(_) => inside.len() > 1 || folders > 0,
            // A student may well have one folder or archive beside their files.
            _ => folders > 1,
        }
}

fn plain_name(entry: &Entry) -> &str {
    let name = entry.name();
    match (&entry.contents, name.rsplit_once('.')) {
        (Contents::Folder(_), _) | (_, None | Some(("", _))) => name,
        (_, Some((stem, _))) => stem,
    }
}

/// Namesakes with no id go by their paths.
fn tell_namesakes_apart(submissions: &mut [Submission]) {
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for Submission { student, .. } in &*submissions {
        *uses.entry(student.name.clone()).or_default() += 1;
    }
    for Submission { student, .. } in submissions {
        if student.id.is_none() && uses[&student.name] > 1 {
            student.name.clone_from(&student.file);
        }
    }
}
