//! The names that learning platforms give to what a student hands in.

/// What people name a file after, in English, Spanish, Portuguese and French. None is a student's name.
const COURSEWORK: &str = "hw homework assignment lab ex exercise sheet quiz exam task pset week answers solution \
                          tarea practica ejercicio lista trabalho exercicio devoir exercice td tp";

/// A student, as a platform knows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Enrolled<'a> {
    pub name: &'a str,
    pub id: &'a str,
}

pub fn enrolled(file_name: &str) -> Option<Enrolled<'_>> {
    moodle(file_name).or_else(|| canvas(file_name))
}

/// `Full Name_1234_assignsubmission_file`. A file's own name may follow, and typed answers have `onlinetext`.
pub fn moodle(file_name: &str) -> Option<Enrolled<'_>> {
    let (student, _) = file_name.split_once("_assignsubmission_")?;
    let (name, id) = student.rsplit_once('_')?;
    is_number(id).then_some(Enrolled { name, id })
}

/// `lastfirst_LATE_1234_5678_file.txt`, with or without `LATE`. Typed answers are `lastfirst_1234_text.html`.
pub fn canvas(file_name: &str) -> Option<Enrolled<'_>> {
    canvas_upload(file_name).map(|(enrolled, _)| enrolled)
}

/// The student, and the number that Canvas gave to this one file. Typed answers have their kind in its place.
pub fn canvas_upload(file_name: &str) -> Option<(Enrolled<'_>, &str)> {
    let (name, rest) = file_name.split_once('_')?;
    let on_time = rest.strip_prefix("LATE_").or(rest.strip_prefix("late_"));
    let (id, rest) = on_time.unwrap_or(rest).split_once('_')?;
    if name.is_empty() || is_coursework(name) || !is_serial(id) {
        return None;
    }
    if rest == "text.html" || rest == "link.html" {
        return Some((Enrolled { name, id }, rest));
    }
    let (upload, _) = rest.split_once('_')?;
    if !is_serial(upload) || is_date(id, upload) || is_date(upload, id) {
        return None;
    }
    Some((Enrolled { name, id }, upload))
}

/// `hw` or `Lab3`.
fn is_coursework(name: &str) -> bool {
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
    COURSEWORK
        .split(' ')
        .any(|known| known.eq_ignore_ascii_case(word))
}

/// The numbers in `ann_2024_10_sets.txt`. A platform with two thousand users has many more than twelve files.
fn is_date(year: &str, month: &str) -> bool {
    matches!((year.parse(), month.parse()), (Ok(2000..2100), Ok(1..=12)))
}

/// A platform's numbers have no leading zeros.
fn is_serial(text: &str) -> bool {
    is_number(text) && !text.starts_with('0')
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
