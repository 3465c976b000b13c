//! Gathers the lines of a derivation, with every arrow as `=>` and the note on each step set apart.
//!
//! ```text
//! S ⇒lm a S    by 1: S → a S            S => a S
//!   ⇒lm a      (S → ε)                  => a
//! ```

use super::prose::{after, has_arrow, is_one_word, without_marker};
use crate::course::question::Part;
use crate::course::sheet::Reason;

const ARROW: &str = "=>";
const LONG_ARROWS: [(&str, &str); 5] = [
    ("=lm=>", "=>lm "),
    ("=rm=>", "=>rm "),
    ("==>", "=>"),
    ("⇒ₗₘ", "=>lm "),
    ("⇒ᵣₘ", "=>rm "),
];

#[derive(Default)]
pub struct Derivation {
    lines: Vec<String>,
    pub reasons: Vec<Reason>,
    /// As its heading says, or else its arrows.
    pub part: Option<Part>,
    /// It has `=>*`.
    pub skips_steps: bool,
    marks_handles: bool,
    /// The last of the reasons stands beside the last form.
    has_last_reason: bool,
}

pub fn has_double_arrow(line: &str) -> bool {
    line.contains(ARROW) || line.contains('⇒')
}

pub fn starts_with_arrow(line: &str) -> bool {
    ["⇒", ARROW, "==>", "=lm=>", "=rm=>"]
        .iter()
        .any(|arrow| line.starts_with(arrow))
}

/// Whether it starts as `S => …` does. With a bar, it is a rule.
pub fn starts_one(line: &str) -> bool {
    let steps = plain_arrows(line).steps;
    steps.split_once(ARROW).is_some_and(|(start, rest)| {
        is_one_word(start) && (!rest.contains('|') || rest.contains(ARROW))
    })
}

impl Derivation {
    pub fn new(part: Option<Part>, marks_handles: bool) -> Derivation {
        Derivation {
            part,
            marks_handles,
            ..Derivation::default()
        }
    }

    pub fn has_arrows(&self) -> bool {
        self.lines.iter().take(2).any(|line| line.contains(ARROW))
    }

    fn start(&self) -> Option<&str> {
        Some(self.lines.first()?.split(ARROW).next()?.trim())
    }

    /// Whether `line` is a second derivation, from the same start.
    pub fn starts_again(&self, line: &str) -> bool {
        let steps = plain_arrows(line).steps;
        let is_chain = self
            .lines
            .first()
            .is_some_and(|first| first.matches(ARROW).count() > 1)
            || self
                .lines
                .get(1)
                .is_some_and(|second| second.starts_with(ARROW));
        is_chain && steps.split_once(ARROW).map(|(start, _)| start.trim()) == self.start()
    }

    /// Whether `line` is `S =>* a b`, which only sums up the steps above it.
    pub fn is_summed_up_by(&self, line: &str) -> bool {
        let PlainLine {
            steps, skips_steps, ..
        } = plain_arrows(line);
        let forms = Vec::from_iter(steps.split(ARROW).map(str::trim));
        skips_steps && self.has_arrows() && forms.len() == 2 && Some(forms[0]) == self.start()
    }

    pub fn push(&mut self, line: &str) {
        if !has_double_arrow(line) {
            // A long form wraps, and its reason stays on its first line.
            if self.has_last_reason
                && let Some(reason) = self.reasons.last_mut()
            {
                reason.form += &format!(" {line}");
            }
            self.lines.push(line.to_owned());
            return;
        }
        let PlainLine {
            steps,
            part,
            skips_steps,
        } = plain_arrows(without_marker(line));
        self.part = self.part.or(part);
        self.skips_steps |= skips_steps;
        let (steps, note) = steps.split_at(without_note(&steps).len());
        let mut steps = steps.to_owned();
        if self.marks_handles {
            steps = without_handle_marks(&steps);
        }
        self.has_last_reason = !note.trim().is_empty();
        if self.has_last_reason {
            self.reasons.push(Reason {
                form: steps
                    .rsplit(ARROW)
                    .next()
                    .unwrap_or_default()
                    .trim()
                    .to_owned(),
                text: note.trim().to_owned(),
            });
        }
        // Each line may start from the form that the last one reached.
        if let Some(at) = steps.find(ARROW)
            && let Some(reached) = self.lines.last().and_then(|last| last.rsplit(ARROW).next())
            && reached.trim() == steps[..at].trim()
        {
            steps.drain(..at);
        }
        self.lines.push(steps);
    }

    /// `input` tells `S => a S`, `S => a b`, which repeat the start, from a list of productions.
    pub fn text(&self, input: Option<&str>) -> String {
        let mut forms = Vec::new();
        for line in &self.lines {
            match line.split_once(ARROW) {
                Some((start, form)) if Some(start.trim()) == self.start() => {
                    forms.push(form.trim())
                }
                _ => return self.lines.join("\n"),
            }
        }
        let unspaced = |text: &str| text.replace(' ', "");
        match (self.start(), forms.last()) {
            (Some(start), Some(last))
                if input.is_none_or(|input| unspaced(input) == unspaced(last)) =>
            {
                format!("{start} {ARROW} {}", forms.join(" => "))
            }
            _ => self.lines.join("\n"),
        }
    }
}

struct PlainLine {
    /// With each arrow as `=>`.
    steps: String,
    /// Leftmost or rightmost, if an arrow says so.
    part: Option<Part>,
    /// Some arrow stands for several steps.
    skips_steps: bool,
}

fn plain_arrows(line: &str) -> PlainLine {
    let mut line = line.to_owned();
    for (long, short) in LONG_ARROWS {
        line = line.replace(long, short);
    }
    let line = line.replace('⇒', ARROW);
    let mut pieces = line.split(ARROW);
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    let (mut part, mut skips_steps) = (None, false);
    for mut form in pieces {
        for star in ["* ", "^* ", "+ "] {
            if let Some(rest) = form.strip_prefix(star) {
                (form, skips_steps) = (rest, true);
            }
        }
        let label = form.trim_start_matches(['_', '^', '{', '(']);
        for (name, named) in [("lm", Part::Derivation), ("rm", Part::Rightmost)] {
            if let Some(rest) = after(label, name)
                && !rest.starts_with(char::is_alphanumeric)
            {
                form = rest.strip_prefix(['}', ')']).unwrap_or(rest);
                part = Some(named);
            }
        }
        plain.push_str(ARROW);
        plain.push_str(form);
    }
    PlainLine {
        steps: plain,
        part,
        skips_steps,
    }
}

/// Without the `by 2: A → a`, `(A → a)` or `// why` after the last form.
fn without_note(steps: &str) -> &str {
    let start = steps.rfind(ARROW).map_or(0, |at| at + ARROW.len());
    let form = steps[start..].trim_start();
    let start = steps.len() - form.len();
    let mut ends = Vec::new();
    for gap in ["\t", "  ", " "] {
        for opener in ["by ", "using ", "rule ", "(rule ", "(by ", "[rule ", "// "] {
            let Some(at) = form.find(&format!("{gap}{opener}")) else {
                continue;
            };
            // `by` may be a terminal.
            let note = &form[at..];
            if has_arrow(note) || note.contains(|c: char| c.is_ascii_digit() || c == '/') {
                ends.push(at);
            }
        }
        // The widest gap is the one, since `rule` may be a symbol too.
        if !ends.is_empty() {
            break;
        }
    }
    if ends.is_empty() && has_arrow(form) {
        for opener in ["\t", "  ", " (", " ["] {
            let arrow = form.find("->").or(form.find('→')).unwrap_or(0);
            // The note starts just before the production's head.
            for (at, _) in form.rmatch_indices(opener) {
                let head = at + opener.len();
                if head < arrow && is_one_word(&form[head..arrow]) {
                    ends.push(at);
                    break;
                }
            }
        }
    }
    let end = ends.into_iter().min().unwrap_or(form.len());
    steps[..start + end].trim_end()
}

/// The marks touch the handle, while a bracket that is a terminal has spaces round it.
fn without_handle_marks(steps: &str) -> String {
    let mut symbols = Vec::from_iter(steps.split(' '));
    if let Some(first) = symbols
        .iter()
        .position(|word| word.starts_with('[') && word.len() > 1)
        && let Some(last) = symbols
            .iter()
            .rposition(|word| word.ends_with(']') && word.len() > 1)
    {
        symbols[first] = &symbols[first][1..];
        symbols[last] = symbols[last].strip_suffix(']').unwrap_or(symbols[last]);
    }
    symbols.join(" ")
}
