//! Recognises what this program wrote earlier, so that it is not taken for a student's sheet or grammar.

use crate::course::reading::words;
use crate::notation::ARROWS;
use crate::output::render::SUBJECT_TAG;

/// The extensions that `-o` gives to results that are no grammar, and those of what TeX makes of them.
const RESULT_EXTENSIONS: [&str; 17] = [
    "json", "md", "markdown", "csv", "xlsx", "tex", "html", "htm", "dot", "gv", "svg", "c", "py",
    "toml", "aux", "log", "pdf",
];

/// The words that marks open with: the two gradebooks, a class's table, and one sheet's table.
const MARKS_OPENINGS: [&str; 4] = [
    "file right total carried blank first mistake remark",
    "student id score points review Q1",
    "Marks Sheet Right First mistake Remarks",
    "Question Mark Why",
];
/// The headings that other marks open with. A student might write these too, so the verdict must come last as well.
const MARKS_HEADINGS: [&str; 2] = ["Marks", "Needs review"];
/// As many as the longest of those has.
const OPENING_WORDS: usize = 8;

/// Whether a file holds the marks of an earlier run, in any format. Our other results are not marks: a student may
/// hand in a solved sheet, or paste their marks under their answers.
pub fn is_marks(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    if text.starts_with("{\"schema\":") {
        return text.contains("\"grades\":[");
    }
    if text.starts_with("{\"score\":") {
        return text.contains("\"tests\":[");
    }
    // A page's verdict stands in its header. In LaTeX it is the last line.
    if let Some((_, header)) = text.split_once("</h1><p class=\"verdict") {
        return is_verdict_of_marks(header.split("</p>").next().unwrap_or_default());
    }
    if text.contains("longtable,xcolor,adjustbox,forest}") {
        let mut lines = text
            .lines()
            .filter(|line| !line.is_empty() && *line != "\\end{document}");
        return lines.next_back().is_some_and(is_verdict_of_marks);
    }
    let plain = match text.split_once(SUBJECT_TAG) {
        // A workbook, which opens with the titles of its first table.
        Some((_, rest)) => rest.split('<').next().unwrap_or_default().to_owned(),
        None => without_colours(&text),
    };
    let opening: Vec<&str> = words(&plain).take(OPENING_WORDS).collect();
    let opens_with = |known: &&str| opening.join(" ").starts_with(known);
    if MARKS_OPENINGS.iter().any(opens_with) {
        return true;
    }
    // A sheet with nothing wrong gets only its verdict.
    let is_one_line = plain.trim().lines().count() == 1;
    let last_paragraph = plain.trim().rsplit("\n\n").next().unwrap_or_default();
    // Sets beside it would be a student's answers.
    let ends_in_verdict =
        !last_paragraph.contains(['=', '{']) && is_verdict_of_marks(last_paragraph);
    (is_one_line && is_verdict_of_marks(&plain))
        || (MARKS_HEADINGS.iter().any(opens_with) && ends_in_verdict)
}

/// "3 of 7 right", "2.5 of 6 points", "1 of 2 sheets has full marks", or "Not marked: it needs review".
fn is_verdict_of_marks(line: &str) -> bool {
    let words: Vec<&str> = words(line).collect();
    words.windows(3).any(|three| match three {
        ["of", total, "right" | "sheet" | "sheets"] => total.parse::<usize>().is_ok(),
        [_, "full", "marks"] | ["it", "needs", "review"] => true,
        [_, total, "point" | "points"] => total.parse::<usize>().is_ok() && words.contains(&"of"),
        _ => false,
    })
}

/// A colour code runs from an escape character to the next `m`.
fn without_colours(text: &str) -> String {
    let mut plain = String::new();
    let mut in_code = false;
    for c in text.chars() {
        if c == '\u{1b}' {
            in_code = true;
        } else if in_code {
            in_code = c != 'm';
        } else {
            plain.push(c);
        }
    }
    plain
}

/// Whether a file is worth offering as the grammar that the user may have meant.
pub fn may_be_a_grammar(name: &str, opening: &[u8]) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    if RESULT_EXTENSIONS.contains(&&*extension.to_lowercase()) {
        return false;
    }
    let text = String::from_utf8_lossy(opening);
    let has_table = text.contains("──") || text.contains("-+-");
    let has_rule =
        text.contains([':', '=', '<']) || ARROWS.iter().any(|arrow| text.contains(arrow));
    has_rule && !has_table
}
