//! Any text as LaTeX. A letter stays a letter, and a symbol becomes its command.

use unicode_normalization::char::is_combining_mark;
use unicode_width::UnicodeWidthChar;

use crate::output::document::{Phrase, Piece, Role};
use crate::output::render::plain::visible;

/// What stands before the number of a symbol that has no command.
pub const CODE_POINT: &str = "{\\scriptsize U+";
/// A longer word, such as a path, may break across lines.
pub const LONGEST_WORD: usize = 20;

/// The commands for the code points from α on, in order.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi circ pi rho varsigma sigma tau \
    upsilon varphi chi psi omega";
const MATH: [(char, &str); 43] = [
    ('→', "to"),
    ('⇒', "Rightarrow"),
    ('←', "gets"),
    ('↔', "leftrightarrow"),
    ('⇔', "Leftrightarrow"),
    ('↑', "uparrow"),
    ('∅', "emptyset"),
    ('⊣', "dashv"),
    ('⊢', "vdash"),
    ('⊥', "bot"),
    ('⊤', "top"),
    ('•', "bullet"),
    ('∈', "in"),
    ('≤', "leq"),
    ('≥', "geq"),
    ('≠', "neq"),
    ('≡', "equiv"),
    ('∧', "wedge"),
    ('∨', "vee"),
    ('∪', "cup"),
    ('∩', "cap"),
    ('∀', "forall"),
    ('∃', "exists"),
    ('∗', "ast"),
    ('∘', "circ"),
    ('ϵ', "epsilon"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
    ('⟦', "langle"),
    ('⟧', "rangle"),
    ('␣', "sqcup"),
    ('↓', "downarrow"),
    ('⊕', "oplus"),
    ('⊗', "otimes"),
    ('⋆', "star"),
    ('♯', "sharp"),
];

/// The name of the math-mode command for a character, if it needs one.
fn math_command(c: char) -> Option<&'static str> {
    if c.is_ascii() {
        return None;
    }
    let past_alpha = u32::from(c).checked_sub(u32::from('α'));
    match MATH.iter().find(|&&(known, _)| known == c) {
        Some(&(_, name)) => Some(name),
        None => GREEK.split(' ').nth(past_alpha? as usize),
    }
}

fn pdflatex_has(c: char) -> bool {
    match c {
        ' '..='~' | '‘' | '’' | '“' | '”' | '—' | '€' => true,
        '¡'..='ž' => !"ĦħĸĿŀŉŦŧ\u{ad}".contains(c),
        _ => false,
    }
}

/// Chinese, Japanese and Korean letters, and their punctuation.
pub fn is_east_asian(c: char) -> bool {
    matches!(c, '\u{3001}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}' | '\u{ff01}'..='\u{ff9f}')
}

/// Whether it is a letter that only XeLaTeX can set. Few fonts have any past U+FFFF.
pub fn needs_a_font(c: char) -> bool {
    let is_letter = c.is_alphanumeric() || is_combining_mark(c) || is_east_asian(c);
    let is_selector = matches!(c, '\u{fe00}'..='\u{fe0f}');
    is_letter && !is_selector && c <= '\u{ffff}' && !pdflatex_has(c)
}

fn character(c: char) -> String {
    if let Some(name) = math_command(c) {
        return format!("\\ensuremath{{\\{name}}}");
    }
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '\'' => "\\textquotesingle{}".into(),
        '`' => "\\textasciigrave{}".into(),
        '"' => "\\textquotedbl{}".into(),
        '…' => "\\dots{}".into(),
        '–' => "--".into(),
        '−' | '─' => "{-}".into(),
        '│' => "|".into(),
        '├' | '└' => "+".into(),
        // Braces stop ligatures such as `--` and `<<`, and keep `[` and `*` from being read as part of a line break.
        '-' | '<' | '>' | '[' | ']' | '*' | '!' | '?' => format!("{{{c}}}"),
        '\u{a0}' => "\\enspace{}".into(),
        _ if pdflatex_has(c) || needs_a_font(c) => c.to_string(),
        _ => format!("{CODE_POINT}{:04X}}}", u32::from(c)),
    }
}

pub fn escape(text: &str) -> String {
    // Most pieces of a long trace are short names.
    if text.len() <= LONGEST_WORD && text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text.to_owned();
    }
    let mut escaped = String::new();
    for word in visible(text).split_inclusive(' ') {
        // A lone α is mathematics, but in a Greek word it is a letter like the others.
        let is_foreign = word.contains(|c| needs_a_font(c) && math_command(c).is_none());
        let is_long = word.trim_end().len() > LONGEST_WORD;
        let mut unbroken = 0;
        for c in word.chars() {
            unbroken += c.width().unwrap_or(0);
            if unbroken > LONGEST_WORD && c != ' ' {
                escaped += "\\allowbreak{}";
                unbroken = c.width().unwrap_or(0);
            }
            if is_foreign && needs_a_font(c) {
                escaped.push(c);
            } else {
                escaped += &character(c);
            }
            if is_long && matches!(c, '/' | '_') {
                escaped += "\\allowbreak{}";
                unbroken = 0;
            }
        }
    }
    // Two commas would become a low quotation mark.
    escaped.replace(",,", ",{},")
}

/// One line of preformatted text, in which every character keeps its column.
pub fn fixed_width(line: &str) -> String {
    let mut escaped = String::new();
    for c in visible(line).chars() {
        if c == ' ' {
            escaped += "~";
        } else if c == ',' {
            escaped += "{,}";
        } else if math_command(c).is_some() {
            let math = character(c);
            escaped += &format!("\\makebox[0.525em]{{\\resizebox{{0.5em}}{{\\height}}{{{math}}}}}");
        } else {
            escaped += &character(c);
        }
    }
    escaped
}

/// Phrases without line breaks, with `separator` between them.
pub fn lines(lines: &[Phrase], separator: &str) -> String {
    let lines: Vec<String> = lines.iter().map(phrase).collect();
    lines.join(separator)
}

/// A phrase without line breaks.
pub fn phrase(phrase: &Phrase) -> String {
    let mut text = String::new();
    for piece in &phrase.0 {
        if piece.marked {
            text += &format!("\\underline{{{}}}", styled(piece));
        } else {
            text += &styled(piece);
        }
    }
    text
}

fn styled(piece: &Piece) -> String {
    /// The width of one column of an indent, in ems.
    const INDENT: f64 = 0.4;
    let text = || escape(&piece.text);
    match piece.role {
        Role::Plain if piece.text == " " => "\\ \\,".to_owned(),
        Role::Plain | Role::Empty => text(),
        Role::Terminal | Role::Code => format!("\\texttt{{{}}}", text()),
        Role::Nonterminal => nonterminal(&piece.text),
        Role::Faint => format!("\\textcolor{{gray}}{{{}}}", text()),
        Role::Strong | Role::Good | Role::Bad => format!("\\textbf{{{}}}", text()),
        Role::Indent => {
            let width = piece.text.chars().count() as f64 * INDENT;
            format!("\\hspace*{{{width:.1}em}}")
        }
    }
}

/// In italics, with its primes set as in mathematics.
fn nonterminal(name: &str) -> String {
    let base = name.trim_end_matches('\'');
    let primes = &name[base.len()..];
    let mut text = format!("\\textit{{{}}}", escape(base));
    if !primes.is_empty() {
        text += &format!("${primes}$");
    }
    text
}
