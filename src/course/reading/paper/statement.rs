//! Reads the lines that say what they are: question numbers, headings and verdicts.

use super::heading::{self, Heading, HeadingKind};
use super::reader::{Above, Line, Open, Reader, Section};
use super::verdict::{self, Said};
use super::{derivation, nullable, prose, rules, trace};
use crate::base::source::Span;
use crate::course::question::{Part, Question, WrittenQuestion};
use crate::course::sheet::Written;

/// How the messages of `firstfollow` start.
const MESSAGES: [&str; 3] = ["conflict: ", "error: ", "warning: "];

impl Reader<'_> {
    /// A word just above a derivation's first step is its start symbol, even if that is called `input` or `item`.
    pub fn line_above(&mut self, line: &Line, below: &str) {
        let is_step_part = |part| matches!(part, Part::Derivation | Part::Rightmost);
        let is_start = matches!(self.section, Section::Part(part) if is_step_part(part))
            && self.open.is_none()
            && derivation::starts_with_arrow(below.trim_start())
            && !line.text.is_empty()
            && line.text.chars().all(char::is_alphanumeric)
            && !Part::called(&line.text).is_some_and(is_step_part);
        if is_start {
            let above = std::mem::replace(&mut self.above, Above::Answer);
            self.under_heading(&line.text, line, above);
        } else {
            self.line(line);
        }
    }

    pub fn line(&mut self, line: &Line) {
        let (mut text, span) = (line.text.as_str(), line.span);
        if prose::is_blank(text) || prose::is_ruling(text) {
            if matches!(self.above, Above::Answer | Above::Prompt) {
                self.above = Above::Gap;
            }
            return;
        }
        let is_aside = self.section.is_aside();
        if text.starts_with("//")
            || (is_aside && line.is_indented && !prose::looks_like_answer(text))
        {
            return;
        }
        // In a trace, `#` may be the bottom of the stack.
        let is_row = self.section == Section::Part(Part::Trace) && trace::cells(text).len() > 1;
        if text.starts_with('#') && !is_row {
            text = text.trim_matches(['#', ' ', '\t']);
            let is_title = heading::question_number(text).is_some()
                || heading::heading(text).is_some_and(|found| found.value.is_empty());
            if !is_title {
                return;
            }
        } else if !line.is_heading && self.goes_on_with_equation(text, span) {
            return;
        }
        let is_title = line.is_heading || text.len() < line.text.len();

        if let Some((number, rest)) = heading::question_number(prose::without_marker(text)) {
            self.enter(Section::Nothing);
            (self.sheet.number, self.sheet.method) = (Some(number), None);
            self.above = Above::QuestionNumber;
            if !rest.is_empty() {
                self.statement(rest, line, is_title);
            }
            self.question_method = self.sheet.method;
            return;
        }
        self.statement(text, line, is_title);
    }

    /// `text` is the line, or what is left of it.
    pub fn statement(&mut self, text: &str, line: &Line, is_title: bool) {
        let span = line.span;
        let bare = prose::without_lead_in(prose::without_marker(text));
        let above = std::mem::replace(&mut self.above, Above::Answer);
        let lone_word = self.lone_word.take();
        if bare.is_empty() {
            self.above = above;
            return;
        }
        let is_aside = self.section.is_aside();
        if MESSAGES.iter().any(|start| text.starts_with(start)) && !self.is_under_sets() {
            return self.enter(Section::Aside);
        }
        // A rewritten grammar may have a nonterminal called `nullable`.
        let is_rule = self.section == Section::Part(Part::Rewritten) && rules::rule(text).is_some();
        let is_note = is_aside && line.is_indented && text.starts_with('=');
        if !is_rule && !is_note {
            if self.state_line(bare, span) || self.start_equation(bare, span) {
                return;
            }
            if self.verdict(bare, span, is_title) {
                return;
            }
            if let Some(found) = heading::heading(bare)
                && !trace::is_titles(bare)
            {
                return self.start_section(&found, line, above, is_title);
            }
            if self.nullable_sentence(bare, span) {
                return;
            }
        }
        if is_title && !prose::has_arrow(text) && !text.contains(['{', '=', '⇒']) {
            // `Step 2` does not end a rewrite.
            if self.section != Section::Part(Part::Rewritten) {
                self.enter(Section::Nothing);
            }
            self.above = Above::Prose;
            return;
        }
        if let Some(start) = lone_word
            && derivation::starts_with_arrow(bare)
        {
            return self.under_heading(&format!("{start} {bare}"), line, above);
        }
        self.under_heading(text, line, above);
    }

    pub fn is_under_sets(&self) -> bool {
        matches!(
            self.section,
            Section::Part(Part::First | Part::Follow | Part::Nullable)
        )
    }

    fn start_section(&mut self, found: &Heading, line: &Line, above: Above, is_title: bool) {
        if found.kind == HeadingKind::Part(Part::Input) {
            // A trace or a derivation may name its input below its heading, or after its last line.
            if self.sheet.input.is_some() {
                self.close();
            }
            if !found.value.is_empty() {
                self.sheet.input = Some(found.value.to_owned());
            }
            self.above = Above::Prose;
            return;
        }
        self.enter(match found.kind {
            HeadingKind::Part(part) => Section::Part(part),
            HeadingKind::Grammar if above == Above::QuestionNumber => Section::Nothing,
            HeadingKind::Grammar => Section::Grammar,
            HeadingKind::Aside => Section::Aside,
            HeadingKind::Working => Section::Working,
            HeadingKind::Other => Section::Nothing,
        });
        self.sheet.method = found.method.or(self.question_method);
        self.marks_handles = found.marks_handles;
        if let Some(input) = found.input {
            self.sheet.input = Some(input.to_owned());
        }
        let single = match found.kind {
            HeadingKind::Part(Part::Rewritten) => Some(Question::Rewritten),
            HeadingKind::Part(Part::Derivation) => Some(Question::Derivation),
            HeadingKind::Part(Part::Rightmost) => Some(Question::Rightmost),
            HeadingKind::Part(Part::Trace) => Some(Question::Trace),
            _ => None,
        };
        if let Some(question) = single
            && found.awaits_answer
            && !is_title
        {
            self.blanks.push((question, line.span));
        }
        self.above = Above::Prose;
        if found.value.is_empty() || self.section == Section::Aside {
            return;
        }
        self.above = Above::Answer;
        let is_input = matches!(self.section, Section::Part(Part::Trace | Part::Cyk))
            && trace::cells(found.value).len() == 1;
        if self.section == Section::Part(Part::Nullable) && !prose::is_sentence(found.value) {
            let text = format!("nullable = {}", found.value);
            self.start(Open::equation(text), line.span);
        } else if is_input && !prose::is_sentence(found.value) {
            self.sheet.input = Some(heading::unquoted(found.value).to_owned());
        } else if !self.state_line(found.value, line.span)
            && !self.start_equation(found.value, line.span)
            && !self.nullable_sentence(found.value, line.span)
            && !self.verdict(found.value, line.span, false)
        {
            self.under_heading(found.value, line, Above::Answer);
        }
    }

    fn verdict(&mut self, text: &str, span: Span, is_title: bool) -> bool {
        let mut verdicts = verdict::verdicts(text);
        // `Show that it is LL(1)` claims nothing.
        if prose::is_prompt(text) {
            verdicts.retain(|(_, said)| *said == Said::Nothing);
        }
        // `LL(1) grammar:` and `LL(1): S -> a` head something else.
        let heads_rules = text.to_lowercase().contains(") grammar:") && text.ends_with(':');
        if verdicts.is_empty() || heads_rules {
            return false;
        }
        self.enter(Section::Reasons);
        for (question, said) in verdicts {
            if said != Said::Nothing {
                self.add_verdict(question, said, span);
                continue;
            }
            self.section = Section::Nothing;
            if let Question::Class(kind) = question {
                self.sheet.method = Some(kind);
            }
            if !is_title {
                self.blanks.push((question.clone(), span));
            }
            self.awaited = Some(question);
        }
        true
    }

    pub fn add_verdict(&mut self, question: WrittenQuestion, said: Said, span: Span) {
        match said {
            Said::Yes => self
                .sheet
                .add(question, Written::Text("yes".to_owned()), span),
            Said::No => self
                .sheet
                .add(question, Written::Text("no".to_owned()), span),
            Said::Nothing | Said::Unclear => {
                self.sheet
                    .not_understood(span, "write yes or no first, as in `LL(1): no, because …`");
                self.blanks.push((question, span));
            }
        }
    }

    fn nullable_sentence(&mut self, text: &str, span: Span) -> bool {
        // After a verdict, it is a reason.
        let is_reason = matches!(
            self.section,
            Section::Reasons | Section::Aside | Section::Working
        );
        if is_reason || prose::is_prompt(text) {
            return false;
        }
        let Some(said) = nullable::sentence(text) else {
            return false;
        };
        self.close();
        if said.is_empty() {
            self.sheet
                .add(Question::Nullable, Written::List(Vec::new()), span);
        }
        for (name, is_nullable) in said {
            self.sheet
                .add_nullable(name, &Written::Text(is_nullable.to_string()), span);
        }
        true
    }
}
