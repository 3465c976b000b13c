//! A student's answers as they were written, in whatever format, before any name in them is looked up.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::question::{Part, Question, WrittenQuestion};
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::source::{Source, Span};
use crate::notation::ARROWS;
use crate::parsing::lr::Kind;

#[derive(Clone, Debug)]
pub enum Written {
    /// As on paper; blank if it is empty.
    Text(String),
    Number(usize),
    /// Each member is one symbol, or one production.
    List(Vec<Written>),
    /// The rows of a trace; blank if there are none.
    Rows(Vec<WrittenRow>),
    /// One state of an LR automaton.
    State(WrittenState),
}

/// A column that the student does not have is `None`.
#[derive(Clone, Debug, Default)]
pub struct WrittenRow {
    /// For an LR parser: states, symbols, or both by turns.
    pub stack: String,
    pub input: String,
    /// The symbols of an LR stack, where they have a column beside its states.
    pub symbols: Option<String>,
    pub matched: Option<String>,
    /// All that is said of the step, such as `match a`, `E -> T E'` or `reduce 2: E -> T, goto 1`.
    pub action: Option<String>,
    /// What a bottom-up parser reduces.
    pub handle: Option<String>,
}

/// A production or a handle that stands beside one form of a derivation.
#[derive(Clone, Debug)]
pub struct Reason {
    pub form: String,
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct WrittenState {
    pub items: Vec<WrittenItem>,
    /// Each symbol, with the name of the state that it leads to.
    pub transitions: Vec<(String, String)>,
}

#[derive(Clone, Debug)]
pub struct WrittenItem {
    /// As in `A -> a . B`. It may end in `, a/b`, since only the grammar can tell that comma from a terminal.
    pub text: String,
    /// Where they have a column of their own.
    pub lookaheads: Option<String>,
}

impl Written {
    pub fn is_blank(&self) -> bool {
        match self {
            Written::Text(text) => text.trim().is_empty(),
            Written::Rows(rows) => rows.is_empty(),
            Written::State(state) => state.items.is_empty(),
            Written::Number(_) | Written::List(_) => false,
        }
    }

    /// All of it as one piece of text.
    pub fn text(&self) -> String {
        match self {
            Written::Text(text) => text.trim().to_owned(),
            Written::Number(number) => number.to_string(),
            Written::List(members) => {
                let texts: Vec<String> = members.iter().map(Written::text).collect();
                texts.join(" ")
            }
            Written::Rows(rows) => {
                let lines: Vec<String> = rows
                    .iter()
                    .map(|row| format!("{} | {}", row.stack, row.input))
                    .collect();
                lines.join("\n")
            }
            Written::State(state) => {
                let items: Vec<&str> = state.items.iter().map(|item| item.text.as_str()).collect();
                items.join("\n")
            }
        }
    }

    /// Whether it is a trace that shifts, or starts from a numbered state.
    pub fn is_bottom_up_trace(&self) -> bool {
        let Written::Rows(rows) = self else {
            return false;
        };
        let shifts = |row: &WrittenRow| {
            let action = row.action.as_deref().unwrap_or_default();
            // `shift_expr -> sum` is a production.
            let is_production = ARROWS.iter().any(|arrow| action.contains(arrow));
            action.to_lowercase().starts_with("shift") && !is_production
        };
        let is_state = |row: &WrittenRow| {
            row.stack
                .trim_matches(['$', '#', ' ', 'I', 's'])
                .parse::<usize>()
                .is_ok()
        };
        rows.iter().any(shifts) || rows.first().is_some_and(is_state)
    }

    /// A name and a yes or no, if this is a list of that one pair.
    pub fn about_one_name(&self) -> Option<(String, bool)> {
        if let Written::List(members) = self
            && let [Written::List(pair)] = &members[..]
            && let [name, verdict] = &pair[..]
        {
            return Some((name.text(), verdict.yes_or_no()?));
        }
        None
    }

    pub fn yes_or_no(&self) -> Option<bool> {
        let text = self.text().to_lowercase();
        match text.split(|c: char| !c.is_alphanumeric()).next()? {
            "true" | "yes" | "y" | "si" | "sí" | "sim" | "oui" => Some(true),
            "false" | "no" | "n" | "not" | "não" | "nao" | "non" => Some(false),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub question: WrittenQuestion,
    pub written: Written,
    pub source: Arc<Source>,
    pub span: Span,
    /// The 2 of the `Question 2` that it stands under.
    pub number: Option<usize>,
    /// The LR method that its heading names.
    pub method: Option<Kind>,
    /// What the sheet says that it is a derivation or a trace of.
    pub input: Option<String>,
    /// For a derivation.
    pub reasons: Vec<Reason>,
}

impl Answer {
    /// A warning makes its sheet one to review.
    pub fn warning(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(Code::Sheet, message).at(&self.source, self.span)
    }
}

/// What may be an answer, though only the grammar or the assignment can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loose {
    /// Rules under no heading.
    Rules,
    /// Rules under a heading such as `Grammar`.
    GivenRules,
    /// A yes or no that names no class.
    Verdict,
    /// The `FIRST(F)` in `FIRST(T) = FIRST(F) = {…}`.
    Working,
    /// A grid with the rounds of a fixpoint.
    Rounds,
    /// A line under a question's number that does not say what it is, as in `Q1. A, B`.
    Line,
    /// A sentence under a question's number, as in `Q2. It has a conflict`.
    Sentence,
}

pub struct Sheet {
    /// Its first file.
    pub source: Arc<Source>,
    /// What a reader has last seen, and gives to each answer that it adds.
    pub number: Option<usize>,
    pub method: Option<Kind>,
    /// What the derivation and the trace are of.
    pub input: Option<String>,
    /// In the order of writing. A part whose heading stands alone is here with no answers.
    parts: BTreeMap<Part, Vec<Answer>>,
    /// These make no part asked.
    loose: Vec<(Loose, Answer)>,
    /// What was not understood.
    pub problems: Vec<Diagnostic>,
}

impl Sheet {
    pub fn new(source: Arc<Source>) -> Sheet {
        Sheet {
            source,
            number: None,
            method: None,
            input: None,
            parts: BTreeMap::new(),
            loose: Vec::new(),
            problems: Vec::new(),
        }
    }

    /// The parts that it has, in the order of marking.
    pub fn parts(&self) -> impl Iterator<Item = Part> {
        self.parts.keys().copied()
    }

    pub fn answers(&self, part: Part) -> &[Answer] {
        self.parts.get(&part).map_or(&[], Vec::as_slice)
    }

    /// What is written for a part that is a single question, unless that is blank. The last answer counts.
    pub fn written(&self, part: Part) -> Option<&Written> {
        let written = &self.answers(part).last()?.written;
        if written.is_blank() {
            None
        } else {
            Some(written)
        }
    }

    pub fn add_part(&mut self, part: Part) {
        self.parts.entry(part).or_default();
    }

    pub fn add(&mut self, question: WrittenQuestion, written: Written, span: Span) {
        self.push(self.answer(question, written, span));
    }

    pub fn add_derivation(
        &mut self,
        question: WrittenQuestion,
        forms: String,
        reasons: Vec<Reason>,
        span: Span,
    ) {
        let answer = self.answer(question, Written::Text(forms), span);
        self.push(Answer { reasons, ..answer });
    }

    pub fn add_loose(
        &mut self,
        kind: Loose,
        question: WrittenQuestion,
        written: Written,
        span: Span,
    ) {
        self.loose
            .push((kind, self.answer(question, written, span)));
    }

    pub fn loose(&self, kind: Loose) -> impl Iterator<Item = &Answer> {
        let of_kind = self.loose.iter().filter(move |(each, _)| *each == kind);
        of_kind.map(|(_, answer)| answer)
    }

    fn answer(&self, question: WrittenQuestion, written: Written, span: Span) -> Answer {
        Answer {
            question,
            written,
            source: Arc::clone(&self.source),
            span,
            number: self.number,
            method: self.method,
            input: self.input.clone(),
            reasons: Vec::new(),
        }
    }

    pub fn push(&mut self, answer: Answer) {
        self.parts
            .entry(answer.question.part())
            .or_default()
            .push(answer);
    }

    /// Adds another file of the same student's.
    pub fn append(&mut self, other: Sheet) {
        for (part, answers) in other.parts {
            self.parts.entry(part).or_default().extend(answers);
        }
        self.input = self.input.take().or(other.input);
        self.loose.extend(other.loose);
        self.problems.extend(other.problems);
    }

    /// Gives its input to the answers that a part has under the same question number.
    pub fn give_input_to(&mut self, part: Part) {
        for answer in self.parts.get_mut(&part).into_iter().flatten() {
            if answer.number == self.number {
                answer.input.clone_from(&self.input);
            }
        }
    }

    /// For an answer that goes on over several lines.
    pub fn last_answer(&mut self, part: Part) -> Option<&mut Answer> {
        self.parts.get_mut(&part)?.last_mut()
    }

    /// A yes or no about one nonterminal, which [`Written::about_one_name`] gives back.
    pub fn add_nullable(&mut self, name: &str, written: &Written, span: Span) {
        let Some(is_nullable) = written.yes_or_no() else {
            self.not_understood(span, "write yes or no");
            return;
        };
        let pair = [name.to_owned(), is_nullable.to_string()].map(Written::Text);
        let verdict = Written::List(vec![Written::List(pair.into())]);
        self.add(Question::Nullable, verdict, span);
    }

    pub fn no_answers(&self) -> Diagnostic {
        let mut error =
            Diagnostic::error(Code::Sheet, format!("{} has no answers", self.source.name));
        let first_problem = self
            .problems
            .iter()
            .find_map(|problem| problem.labels.first());
        if let Some(&(span, _)) = first_problem {
            error = error.label(&self.source, span, "this is not understood");
        }
        let advice = "write lines such as `FIRST(E) = { (, id }`, or fill in what `firstfollow sheet` prints";
        error.help(advice)
    }

    pub fn warning(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(Code::Sheet, message).at(&self.source, span)
    }

    pub fn not_understood(&mut self, span: Span, advice: &str) {
        let warning = self.warning(span, "this is not understood, and is not marked");
        self.problems.push(warning.help(advice));
    }
}
