//! What the lines so far have said: the heading, and any answer that the next line may add to.

use super::derivation::Derivation;
use super::rules::Rules;
use super::{prose, sets, trace};
use crate::base::source::Span;
use crate::course::question::{Part, Question, WrittenQuestion};
use crate::course::sheet::{Sheet, Written, WrittenState};
use crate::parsing::lr::Kind;

pub struct Line {
    pub text: String,
    pub span: Span,
    pub is_indented: bool,
    /// The markup calls it a heading.
    pub is_heading: bool,
}

impl Line {
    pub fn new(written: &str, span: Span) -> Line {
        let unindented = written.trim_start();
        let indent = written.len() - unindented.len();
        let trailing_space = unindented.len() - unindented.trim_end().len();
        let (start, end) = (span.start() + indent, span.end() - trailing_space);
        Line {
            text: prose::plain(written),
            span: Span::new(start.min(end), end),
            is_indented: indent > 0,
            is_heading: false,
        }
    }
}

/// What the next line stands under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Nothing,
    Part(Part),
    /// The grammar that was set.
    Grammar,
    /// The reasons for a verdict.
    Reasons,
    /// Conflicts, trees and messages, where only what names itself is an answer.
    Aside,
    /// The same, and its grids are no answers.
    Working,
}

impl Section {
    /// Whether only what names itself is an answer here.
    pub fn is_aside(self) -> bool {
        matches!(self, Section::Aside | Section::Working)
    }
}

/// What stood just above the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Above {
    Answer,
    /// Blank lines, and an answer above those.
    Gap,
    QuestionNumber,
    /// The start of a question as it was set.
    Prompt,
    Prose,
}

/// An answer that may go on over more lines.
pub enum Open {
    /// An equation, or `A = …` under a heading.
    Equation {
        text: String,
        in_braces: bool,
    },
    Rules(Rules),
    Derivation(Derivation),
    Trace(Vec<String>),
    State {
        name: String,
        state: WrittenState,
        in_braces: bool,
    },
}

impl Open {
    pub fn equation(text: String) -> Open {
        let in_braces = sets::leaves_open(&text) == Some(true);
        Open::Equation { text, in_braces }
    }
}

pub struct Reader<'r> {
    pub sheet: &'r mut Sheet,
    pub section: Section,
    pub above: Above,
    pub open: Option<(Open, Span)>,
    /// A class that was asked about, whose yes or no may stand on the next line.
    pub awaited: Option<WrittenQuestion>,
    /// A symbol alone on its line, which a derivation may start from.
    pub lone_word: Option<String>,
    /// The method in the `Question 2` line, for headings under it that name none.
    pub question_method: Option<Kind>,
    pub marks_handles: bool,
    /// How many lines have been left for marking to settle.
    pub kept_lines: usize,
    pub kept_sentences: usize,
    /// Headings that are answers left blank, unless the sheet answers them somewhere.
    pub blanks: Vec<(WrittenQuestion, Span)>,
}

impl<'r> Reader<'r> {
    pub fn new(sheet: &'r mut Sheet) -> Reader<'r> {
        Reader {
            sheet,
            section: Section::Nothing,
            above: Above::Prose,
            open: None,
            awaited: None,
            lone_word: None,
            question_method: None,
            marks_handles: false,
            kept_lines: 0,
            kept_sentences: 0,
            blanks: Vec::new(),
        }
    }

    /// Ends the answer above, and starts a section.
    pub fn enter(&mut self, section: Section) {
        self.close();
        self.section = section;
        self.awaited = None;
    }

    pub fn start(&mut self, open: Open, span: Span) {
        self.close();
        self.open = Some((open, span));
    }

    /// Puts the open answer on the sheet.
    pub fn close(&mut self) {
        let Some((open, span)) = self.open.take() else {
            return;
        };
        match open {
            Open::Equation { text, .. } => self.equations(&text, span),
            Open::Rules(rules) => {
                let written = Written::Text(rules.text);
                match rules.loose {
                    Some(kind) => self
                        .sheet
                        .add_loose(kind, Question::Rewritten, written, span),
                    None => self.sheet.add(Question::Rewritten, written, span),
                }
            }
            Open::Derivation(derivation) => self.add_derivation(derivation, span),
            Open::Trace(lines) => self.add_trace(&lines, span),
            Open::State { name, state, .. }
                if state.items.is_empty() && state.transitions.is_empty() =>
            {
                self.blanks.push((Question::Items(name), span));
            }
            Open::State { name, state, .. } => {
                self.sheet
                    .add(Question::Items(name), Written::State(state), span);
            }
        }
    }

    fn add_derivation(&mut self, derivation: Derivation, span: Span) {
        if derivation.skips_steps {
            let warning = self.sheet.warning(span, "this derivation leaves steps out");
            self.sheet
                .problems
                .push(warning.help("write each step, with `=>` in place of `=>*`"));
        }
        let question = match derivation.part {
            Some(Part::Rightmost) => Question::Rightmost,
            _ => Question::Derivation,
        };
        let text = derivation.text(self.sheet.input.as_deref());
        self.sheet
            .add_derivation(question, text, derivation.reasons, span);
    }

    fn add_trace(&mut self, lines: &[String], span: Span) {
        let texts = Vec::from_iter(lines.iter().map(String::as_str));
        let rows = Vec::from_iter(trace::rows(&texts).into_iter().flatten());
        if rows.is_empty() {
            self.blanks.push((Question::Trace, span));
        } else {
            self.sheet.add(Question::Trace, Written::Rows(rows), span);
        }
    }

    pub fn after_grid(&mut self) {
        // `SLR(1):` was the grid's title.
        if let Some(awaited) = self.awaited.take()
            && self
                .blanks
                .last()
                .is_some_and(|(blank, _)| *blank == awaited)
        {
            self.blanks.pop();
        }
        if !matches!(self.section, Section::Part(_)) {
            self.section = Section::Nothing;
        }
        self.above = Above::Prose;
    }

    pub fn finish(mut self) {
        self.close();
        (self.sheet.number, self.sheet.method) = (None, None);
        let mut answered = rustc_hash::FxHashSet::default();
        for part in self.sheet.parts() {
            answered.extend(
                self.sheet
                    .answers(part)
                    .iter()
                    .map(|answer| answer.question.clone()),
            );
        }
        for (question, span) in self.blanks {
            let blank = match question {
                Question::Trace => Written::Rows(Vec::new()),
                Question::Items(_) => Written::State(WrittenState::default()),
                _ => Written::Text(String::new()),
            };
            if answered.insert(question.clone()) {
                self.sheet.add(question, blank, span);
            }
        }
    }

    pub fn not_understood(&mut self, span: Span) {
        let advice = match self.section {
            Section::Part(Part::Trace) => "a row looks like `E $ | id $ | E -> T E'`",
            Section::Part(Part::Items) => {
                "write a line such as `I0:`, then items such as `E -> E . + T`"
            }
            Section::Part(Part::LrTable) => "write a grid, or lines such as `ACTION[3, +] = s6`",
            Section::Part(Part::Cyk) => "write the triangle, or lines such as `CYK[0, 2] = { A }`",
            Section::Part(Part::Derivation | Part::Rightmost) => {
                "a derivation looks like `S => a S => a b`"
            }
            Section::Part(Part::Rewritten) => {
                "a rule looks like `A -> a B | ε`; `#` starts a comment"
            }
            Section::Nothing if self.sheet.number.is_some() => {
                "say what it is, as in `FIRST(E) = { (, id }`, or with a line such as `Derivation:` above it"
            }
            _ => {
                "an answer looks like `FIRST(E) = { (, id }` or `M[E, id] = E -> T E'`; `#` starts a comment"
            }
        };
        self.sheet.not_understood(span, advice);
    }
}
