//! What a LaTeX file starts with. That depends on its letters: pdflatex can set those of Western and Central Europe,
//! and any others need XeLaTeX and a font that has them.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::text::{CODE_POINT, is_east_asian, needs_a_font};
use crate::base::diagnostic::{Code, Diagnostic, Level};

const CLASS: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}";
const PDFLATEX_FONTS: &str = r"\usepackage[T1]{fontenc}
\usepackage{lmodern,textcomp}";
/// With these settings a letter that the font lacks is an error, and not a silent gap.
const XELATEX_FONTS: &str = r"\usepackage{fontspec}
\tracinglostchars=3";
const PACKAGES: &str =
    r"\usepackage{array,multicol,needspace,tikz,longtable,xcolor,adjustbox,forest}";
const OPENING: &str = r"\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\begin{document}
\raggedright";
/// Chinese and Japanese have no spaces for a line to break at.
const BREAKS: &str = r#"\XeTeXlinebreaklocale "zh""#;

/// In order of need: the fonts for one also have the letters of those before it, as far as any font does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Script {
    /// Vietnamese, and other Latin letters with marks.
    Latin,
    CyrillicOrGreek,
    Other,
    EastAsian,
}

/// A font for text, one for terminals, and the scale that makes them as wide as TeX's own.
type Fonts = (&'static str, &'static str, f64);

impl Script {
    fn of(letter: char) -> Script {
        match letter {
            'Ơ' | 'ơ' | 'Ư' | 'ư' | 'Ș'..='ț' | 'Ạ'..='ỹ' => Script::Latin,
            ..='\u{52f}' | '\u{1e00}'..='\u{209f}' => Script::CyrillicOrGreek,
            _ if is_east_asian(letter) => Script::EastAsian,
            _ => Script::Other,
        }
    }

    /// Those that come with Windows, macOS, Linux and TeX Live. The last that is installed is used.
    fn fonts(self) -> &'static [Fonts] {
        match self {
            // XeLaTeX's own font has them.
            Script::Latin => &[],
            Script::CyrillicOrGreek => &[
                ("Times New Roman", "Courier New", 0.9),
                ("DejaVu Serif", "DejaVu Sans Mono", 0.85),
                ("Liberation Serif", "Liberation Mono", 0.9),
                ("CMU Serif", "CMU Typewriter Text", 1.0),
            ],
            Script::Other => &[
                ("Arial Unicode MS", "Arial Unicode MS", 0.9),
                ("DejaVu Sans", "DejaVu Sans", 0.85),
                ("FreeSerif.otf", "FreeSerif.otf", 1.0),
            ],
            Script::EastAsian => &[
                ("FandolSong-Regular.otf", "FandolFang-Regular.otf", 0.9),
                ("Microsoft YaHei", "Microsoft YaHei", 0.9),
                ("Songti SC", "Heiti SC", 0.9),
                ("Noto Serif CJK SC", "Noto Sans Mono CJK SC", 0.9),
            ],
        }
    }
}

/// What a file needs, found by writing its body to this.
#[derive(Default)]
pub struct Needs {
    letters: BTreeSet<char>,
    /// Whether some symbol is written as its code point.
    has_code_points: bool,
}

impl Write for Needs {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes);
        self.has_code_points |= text.contains(CODE_POINT);
        if !text.is_ascii() {
            self.letters
                .extend(text.chars().filter(|&c| needs_a_font(c)));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Needs {
    fn script(&self) -> Option<Script> {
        self.letters.iter().map(|&letter| Script::of(letter)).max()
    }

    fn packages(&self) -> String {
        let Some(script) = self.script() else {
            return format!("{PDFLATEX_FONTS}\n{PACKAGES}");
        };
        let mut lines = vec![XELATEX_FONTS.to_owned()];
        if !script.fonts().is_empty() {
            lines.push("% The last of these fonts that is installed is used.".into());
        }
        for (text, terminals, scale) in script.fonts() {
            // Few fonts for Chinese have italics, which set the nonterminals apart.
            let options = format!("Scale={scale},AutoFakeSlant");
            lines.push(format!(
                "\\IfFontExistsTF{{{text}}}{{\\setmainfont[{options}]{{{text}}}}}{{}}"
            ));
            lines.push(format!(
                "\\IfFontExistsTF{{{terminals}}}{{\\setmonofont[Scale={scale}]{{{terminals}}}}}{{}}"
            ));
        }
        if script == Script::EastAsian {
            lines.push(BREAKS.into());
        }
        lines.push(PACKAGES.into());
        lines.join("\n")
    }

    /// Up to the start of the text.
    pub fn preamble(&self) -> String {
        // Editors read this line, and choose the engine by it.
        let engine = match self.script() {
            Some(_) => "% !TEX program = xelatex\n",
            None => "",
        };
        format!("{engine}{CLASS}\n{}\n{OPENING}", self.packages())
    }

    /// A comment for the top of a fragment.
    pub fn comment(&self) -> String {
        let needs = match self.script() {
            Some(_) => "This needs xelatex, and:",
            None => "This needs:",
        };
        format!("% {needs}\n% {}", self.packages().replace('\n', "\n% "))
    }

    pub fn remarks(&self) -> Vec<Diagnostic> {
        let mut remarks = Vec::new();
        if let Some(letter) = self
            .letters
            .iter()
            .max_by_key(|&&letter| Script::of(letter))
        {
            let message = format!("run `xelatex` on this, since pdflatex has no letter `{letter}`");
            let mut note = Diagnostic::new(Level::Note, Code::Encoding, message);
            if let Some((font, ..)) = Script::of(*letter).fonts().last() {
                note = note.fact(format!(
                    "it needs one of the fonts that its first lines name, such as {font}"
                ));
            }
            remarks.push(note.help("on Overleaf, choose XeLaTeX as the compiler in the settings"));
        }
        if self.has_code_points {
            let message = "a symbol that TeX's fonts lack is written as its code point";
            let warning = Diagnostic::warning(Code::Encoding, message);
            remarks.push(warning.help("search the file for `U+`, or write an `.html` file"));
        }
        remarks
    }
}
