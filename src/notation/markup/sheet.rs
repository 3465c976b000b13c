//! What is markup on an answer sheet? Less than in a grammar: there `$` is in every other set, a row of a trace may
//! start with `+` or `#`, and `*` stands between commas.

use super::detect;
use super::kind::Markup;
use super::latex::{has_command, has_rule_command};
use super::rule_line::has_arrow;

/// What those who know LaTeX type in a set, even in a plain file.
const SET_COMMANDS: [&str; 7] = [
    "\\}",
    "\\$",
    "$\\",
    "\\cup",
    "\\epsilon",
    "\\varepsilon",
    "\\emptyset",
];

/// A plain file with some markup in it is read as Markdown, which leaves alone whatever is not surely markup.
pub fn markup_of(name: &str, text: &str) -> Markup {
    let named = Markup::by_extension(name);
    if named != Markup::None && detect::markup_of(name, text) == named {
        return named;
    }
    let start = text.trim_start();
    if text.contains("\\begin{document}") || (start.starts_with('%') && text.contains("\\begin{")) {
        Markup::Latex
    } else if start.starts_with("<!") || (start.starts_with('<') && detect::has_tags(text, true)) {
        Markup::Html
    } else if has_latex(text) || text.matches("**").count() > 1 || detect::has_markup(text) {
        Markup::Markdown
    } else {
        Markup::None
    }
}

pub fn has_latex(text: &str) -> bool {
    text.contains('\\')
        && (has_rule_command(text) || SET_COMMANDS.iter().any(|command| text.contains(command)))
}

/// Whether two columns may meet in `text`.
pub fn has_gap(text: &str) -> bool {
    text.contains("  ") || text.contains('\t')
}

/// Whether `inside` is a formula, and not what lies between two end markers. `before` is the text up to its `$`.
pub fn is_formula(before: &str, inside: &str) -> bool {
    let has_commands = has_command(inside) || inside.contains("\\{") || inside.contains("\\$");
    let goes_on_from_marker = inside.len() > 1 && inside.starts_with([',', ']', '}', ')', '|']);
    if inside.is_empty() || goes_on_from_marker || inside.trim_start().starts_with(['}', '|']) {
        return false;
    }
    let is_tight = inside.trim() == inside;
    if has_commands {
        let crosses_cells = has_gap(inside) || inside.contains(['|', '\n']);
        return is_tight || !crosses_cells;
    }
    is_tight
        && !before.ends_with(|c: char| c.is_alphanumeric() || c == '\'')
        && !has_gap(inside)
        && !inside.contains('\n')
        && (!inside.contains('|') || has_arrow(inside))
}

/// Whether the stars or underscores around `inside` are a font, and not two symbols. `after` is what follows them.
pub fn is_italic(inside: &str, after: &str) -> bool {
    // Before a bracket, `*FIRST*(A)` names a set, but `*FT'*(` is part of a form.
    let names_a_set = inside.starts_with('F') && inside.len() > "FT'".len();
    inside.starts_with(char::is_alphabetic)
        && !has_gap(inside)
        && !inside.contains(['$', '|'])
        && !after.starts_with(char::is_alphanumeric)
        && (!after.starts_with('(') || names_a_set)
}

/// Whether the `**` around `inside` are a font, and not two operators.
pub fn is_bold(inside: &str) -> bool {
    !inside.contains('\n') && (inside.len() == 1 || !inside.starts_with([',', '}', ']']))
}

/// Whether the `-`, `+` or `*` before `rest` is a bullet, and not the first cell of a row.
pub fn is_bullet(rest: &str, is_one_of_several: bool) -> bool {
    let content = rest.trim();
    let is_equation = content.split_once('=').is_some_and(|(left, _)| {
        left.trim_end().ends_with([')', ']', '*']) && !has_gap(left.trim_end())
    });
    let is_row = has_gap(rest.trim_end())
        || content.starts_with(['|', ','])
        || (content.contains('|') && !has_arrow(content.split('|').next().unwrap_or("")));
    let is_answer = has_arrow(content) || content.contains([':', '=', '\\']);
    is_equation || (!is_row && !content.is_empty() && (is_one_of_several || is_answer))
}

/// After one `#`, an answer is commented out, and a row of a trace has its end marker.
pub fn is_title(text: &str) -> bool {
    !has_gap(text.trim()) && !text.contains(['=', '|']) && !has_arrow(text)
}
