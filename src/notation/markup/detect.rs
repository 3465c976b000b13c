//! Which markup does a file have? Its name may say. Otherwise it takes something that no plain grammar would hold,
//! for there `*`, `_`, `&`, `\` and `$` are symbols, and `<b>` is a name.

use super::kind::Markup;
use super::latex::{between_dollars, has_command, has_rule_command};
use super::rule_line::{has_arrow, head_of, split_at_arrow, starts_with_arrow};
use super::tags::{ClosedTags, entity_at, tag_at};
use crate::notation::spelling::{is_name_char, leading, quoted_length};

pub fn markup_of(name: &str, text: &str) -> Markup {
    match Markup::by_extension(name) {
        Markup::Markdown => Markup::Markdown,
        Markup::Latex if text.contains('\\') || is_latex(text) => Markup::Latex,
        Markup::Html if has_tags(text, true) || has_entities(text) => Markup::Html,
        _ => by_content(text),
    }
}

pub fn has_markup(text: &str) -> bool {
    by_content(text) != Markup::None
}

fn by_content(text: &str) -> Markup {
    // These searches are far quicker than a look at each line, and rule most plain files out.
    let is_mark = |byte: u8| matches!(byte, b'\\' | b'&' | b'<' | b'*' | b'`' | b'$');
    // Unlike `any`, a fold never stops early, so the processor can look at many bytes at once.
    let could_have_markup = text.bytes().fold(false, |any, byte| any | is_mark(byte))
        || text.starts_with(['>', '_'])
        || ["\n>", "\n_", "--"].iter().any(|mark| text.contains(mark));
    if !could_have_markup {
        return Markup::None;
    }
    let bare = &without_quoted(text);
    let latex = is_latex(bare);
    if latex && (bare.contains("\\documentclass") || bare.contains("\\begin{document}")) {
        Markup::Latex
    } else if text.trim_start().starts_with("<!") {
        Markup::Html
    } else if text.lines().any(is_markdown_layout) || bare.lines().any(has_emphasis) {
        Markup::Markdown
    } else if has_tags(text, false) || has_entities(bare) {
        Markup::Html
    } else if latex {
        Markup::Latex
    } else if bare.lines().any(has_markdown_escape) {
        Markup::Markdown
    } else {
        Markup::None
    }
}

/// The text without what can hold anything: quoted terminals, directives and comments.
fn without_quoted(text: &str) -> String {
    let mut bare = String::new();
    for line in text.lines() {
        let mut rest = line;
        if line.trim_start().starts_with(['%', '#']) {
            rest = "";
        }
        while let Some(at) = rest.find(['"', '\'']) {
            bare.push_str(&rest[..at]);
            // A prime, or LaTeX's accent, opens nothing.
            let opens = !bare.ends_with(|c| is_name_char(c) || "\\'}$*_>".contains(c));
            match quoted_length(&rest[at..]) {
                Some(length) if opens => {
                    bare.push_str("\"\"");
                    rest = &rest[at + length..];
                }
                _ => {
                    bare.push_str(&rest[at..=at]);
                    rest = &rest[at + 1..];
                }
            }
        }
        bare.push_str(rest);
        bare.push('\n');
    }
    bare
}

fn is_latex(text: &str) -> bool {
    if has_rule_command(text) {
        return true;
    }
    let mut rules = 0;
    let mut broken_rules = 0;
    for line in text.lines().map(str::trim) {
        let mut formulas = between_dollars(line);
        if formulas.any(|formula| has_command(formula) || is_whole_formula(line, formula)) {
            return true;
        }
        if has_arrow(line) {
            rules += 1;
            broken_rules += usize::from(line.ends_with("\\\\"));
        }
    }
    // The last rule needs no `\\`.
    broken_rules > 0 && rules > 1 && broken_rules + 1 >= rules
}

/// `$S -> a$`.
fn is_whole_formula(line: &str, formula: &str) -> bool {
    head_of(formula).is_some() && line.trim_matches('$').len() == formula.len()
}

/// A fence, a table's row of dashes, or a rule that is quoted, in backticks, or a formula in a list.
fn is_markdown_layout(line: &str) -> bool {
    let line = line.trim();
    // A directive's names and patterns can hold anything.
    if line.starts_with('%') {
        return false;
    }
    let is_dashes =
        line.contains('|') && line.contains("--") && line.chars().all(|c| "|-: ".contains(c));
    let unbulleted = line.trim_start_matches(|c: char| c.is_ascii_digit() || "-*+.) ".contains(c));
    let mut code_spans = line.split('`').skip(1).step_by(2);
    let has_rule_in_code = line.matches('`').count() > 1
        && !has_arrow(line.split('`').next().unwrap_or(line))
        && code_spans.any(|code| head_of(code).is_some());
    let is_listed_formula = line.starts_with(['-', '*', '+']) && line[1..].starts_with(" $");
    let is_marked = line.starts_with('>')
        || unbulleted.starts_with('`')
        || has_rule_in_code
        || is_listed_formula;
    let is_rule = has_arrow(line) || has_rule_command(line) || line.contains("&rarr;");
    // LaTeX opens a quotation with two backticks.
    line.starts_with("```") || is_dashes || (is_marked && is_rule && !unbulleted.starts_with("``"))
}

/// A rule with `**word**`, or with `*word*` or `_word_` between spaces.
fn has_emphasis(line: &str) -> bool {
    let Some((before, _)) = split_at_arrow(line) else {
        return false;
    };
    // `**S → a**`
    if before.starts_with("**") && line.trim_end().ends_with("**") {
        return true;
    }
    line.split_whitespace()
        .any(|word| is_emphasised(word, before))
        || has_underscored_head(before, line)
}

fn is_emphasised(word: &str, head: &str) -> bool {
    let inside = word.trim_matches(['*', '_']);
    let opening = leading(word, |c| c == '*' || c == '_');
    let is_wrapped = word.len() == inside.len() + 2 * opening.len() && word.ends_with(opening);
    let is_name = inside.starts_with(char::is_alphabetic)
        && inside
            .chars()
            .all(|c| is_name_char(c) || "\\-'".contains(c));
    // In a body, `*F*` could be a compact one and `_x_` or `__x__` a name.
    let is_small_word = inside.len() > 1 && inside.chars().all(char::is_lowercase);
    let is_sure = opening == "**" || (opening == "*" && (is_small_word || word == head));
    is_wrapped && is_name && is_sure
}

/// `_E_ → …`, with an arrow that was made to be looked at. A program's `_start_ -> …` is a name.
fn has_underscored_head(head: &str, line: &str) -> bool {
    head.len() > "__".len() && head.starts_with('_') && head.ends_with('_') && line.contains('→')
}

fn has_markdown_escape(line: &str) -> bool {
    has_arrow(line)
        && [" \\| ", " \\* ", "\\_", "\\<"]
            .iter()
            .any(|escape| line.contains(escape))
}

fn has_entities(text: &str) -> bool {
    let mut marks = text.match_indices('&');
    marks.any(|(at, _)| entity_at(&text[at..]).is_some())
}

/// Whether tags lay the file out, rather than stand in its bodies as the terminals of a grammar of HTML.
/// On a page, it is enough that a tag touches the text inside it.
pub fn has_tags(text: &str, is_page: bool) -> bool {
    if !text.contains('<') {
        return false;
    }
    let closed = ClosedTags::of(text);
    let mut is_in_rule = false;
    for line in text.lines() {
        // A line that continues a rule may start with any terminal.
        is_in_rule = has_arrow(line) || (is_in_rule && line.starts_with([' ', '\t', '|']));
        let bare = without_quoted(line);
        for (at, _) in bare.match_indices('<') {
            if let Some(tag) = tag_at(&bare[at..])
                && closed.is_markup(&tag)
            {
                let (before, after) = (&bare[..at], &bare[at + tag.length..]);
                let hugs = tag.closes && !before.ends_with(char::is_whitespace);
                if (is_page && hugs) || is_layout(&tag.name, before, after, is_in_rule) {
                    return true;
                }
            }
        }
    }
    false
}

fn is_layout(name: &str, before: &str, after: &str, is_in_rule: bool) -> bool {
    let is_first = before.trim_start().is_empty();
    if is_first && starts_with_arrow(after) {
        return false;
    }
    if !is_in_rule || (is_first && has_arrow(after)) {
        return true;
    }
    let word = leading(after, |c| c.is_lowercase());
    match name {
        "br" => !before.trim_end().ends_with(['|', '→', '=']) && !before.trim_end().ends_with("->"),
        "sub" | "sup" => before.ends_with(is_name_char),
        // `<b>id</b>`, but not `<b> text </b>` or `<b>S</b>`.
        "b" | "strong" | "i" | "em" | "tt" | "code" | "u" => {
            !word.is_empty() && after[word.len()..].starts_with("</")
        }
        _ => false,
    }
}
