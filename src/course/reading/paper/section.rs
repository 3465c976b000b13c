//! Reads the lines that mean something only by what stands above them: rules, forms, rows and `A = …`.

use super::derivation::{self, Derivation};
use super::equation::{self, Equation};
use super::reader::{Above, Line, Open, Reader, Section};
use super::rules::{self, Rules};
use super::verdict::{self, Said};
use super::{items, prose, trace};
use crate::base::source::Span;
use crate::course::question::{Part, Question};
use crate::course::sheet::{Loose, Written};

/// A sheet that was typed by hand has far fewer lines that say nothing.
const MOST_KEPT_LINES: usize = 200;

impl Reader<'_> {
    pub fn under_heading(&mut self, text: &str, line: &Line, above: Above) {
        let span = line.span;
        let bare = prose::without_lead_in(prose::without_marker(text));
        let is_read = match self.section {
            Section::Part(Part::Items) => self.item_line(text, span, above),
            Section::Part(Part::Trace) => self.trace_line(text, span),
            Section::Part(Part::Derivation | Part::Rightmost) => {
                self.derivation_line(text, span, above)
            }
            Section::Part(Part::Predict) => self.predict_line(text, span),
            Section::Part(Part::Nullable | Part::First | Part::Follow | Part::Table) => {
                self.named_line(bare, span)
            }
            Section::Aside | Section::Working if line.is_indented => return,
            _ => false,
        };
        if is_read || self.lone_verdict(bare, span) {
            return;
        }
        let is_aside = self.section.is_aside();
        let is_rewrite = self.section == Section::Part(Part::Rewritten);
        let is_chain = bare.matches("=>").chain(bare.matches('⇒')).count() > 1;
        if derivation::starts_one(bare)
            && self.section != Section::Working
            && (!is_rewrite || is_chain)
        {
            self.enter(Section::Part(Part::Derivation));
            let mut derivation = Derivation::new(None, false);
            derivation.push(bare);
            return self.start(Open::Derivation(derivation), span);
        }
        if self.rule_line(text, line, above) {
            return;
        }
        if trace::is_titles(text) || (trace::is_row(text) && !is_aside) {
            self.enter(Section::Part(Part::Trace));
            self.trace_line(text, span);
            return;
        }
        let problems_before = self.sheet.problems.len();
        self.other_line(bare, span, above);
        let is_prompt = prose::is_prompt(bare) || above == Above::Prompt;
        if self.sheet.problems.len() == problems_before && !is_aside && !is_prompt {
            self.keep_line(text, bare, span);
        }
    }

    /// Only the grammar can tell the `A, B` of `Q1. A, B` or `1. A, B` from a title or a name.
    fn keep_line(&mut self, text: &str, bare: &str, span: Span) {
        let listed = text.split(['.', ')']).next().and_then(|n| n.parse().ok());
        let number = self.sheet.number.or(listed);
        let (kind, kept) = if prose::is_sentence(bare) {
            (Loose::Sentence, &mut self.kept_sentences)
        } else {
            (Loose::Line, &mut self.kept_lines)
        };
        if number.is_none() || *kept == MOST_KEPT_LINES {
            return;
        }
        *kept += 1;
        let before = std::mem::replace(&mut self.sheet.number, number);
        let written = Written::Text(bare.to_owned());
        self.sheet
            .add_loose(kind, Question::Nullable, written, span);
        self.sheet.number = before;
    }

    /// Prose, or something that is not understood.
    fn other_line(&mut self, text: &str, span: Span, above: Above) {
        self.above = Above::Prose;
        let is_sentence = prose::is_sentence(text);
        if (prose::is_prompt(text) || above == Above::Prompt) && !text.contains("= {") {
            if !text.ends_with(['.', '?', ':']) && is_sentence {
                self.above = Above::Prompt;
            }
            return;
        }
        if prose::is_one_word(text) && text.starts_with(|c: char| c.is_uppercase() || c == '<') {
            self.lone_word = Some(text.to_owned());
        }
        let is_reason = is_sentence
            || text.contains('∩')
            || above == Above::Prose && !text.contains(['{', '|', '\t']);
        let is_passed_over = match self.section {
            Section::Aside | Section::Working => true,
            Section::Reasons => is_reason,
            _ => {
                text.contains('∩')
                    || (prose::is_labelled(text) && text.to_lowercase().contains("terminals:"))
            }
        };
        // A few symbols just below an answer may be the rest of it.
        let is_name = text
            .split(' ')
            .all(|word| word.len() > 2 && word.starts_with(char::is_uppercase));
        let is_left_over = above == Above::Answer
            && self.section != Section::Reasons
            && !(is_sentence || is_name || prose::is_labelled(text) || self.lone_word.is_some());
        if !is_passed_over && (prose::looks_like_answer(text) || is_left_over) {
            self.not_understood(span);
        }
    }

    /// `yes` or `No, because …`, below the question or its number.
    fn lone_verdict(&mut self, text: &str, span: Span) -> bool {
        let said = verdict::yes_or_no(text);
        let first = text
            .split([',', '.', ':', '!', '-', '–', '—', '('])
            .next()
            .unwrap_or_default();
        let is_plain = prose::is_one_word(first)
            || first.to_lowercase().ends_with("conflicts")
            || first
                .split(' ')
                .nth(1)
                .is_some_and(|word| prose::is_among(word, "because since it as"));
        if said == Said::Unclear || !is_plain || first.trim().len() < 2 {
            return false;
        }
        if let Some(question) = self.awaited.take() {
            self.enter(Section::Reasons);
            self.add_verdict(question, said, span);
        } else if self.sheet.number.is_some() && self.section == Section::Nothing {
            self.enter(Section::Reasons);
            let word = if said == Said::Yes { "yes" } else { "no" };
            self.sheet.add_loose(
                Loose::Verdict,
                Question::Ll1,
                Written::Text(word.to_owned()),
                span,
            );
        } else {
            return false;
        }
        true
    }

    fn named_line(&mut self, text: &str, span: Span) -> bool {
        let is_nullable = self.section == Section::Part(Part::Nullable);
        let whole = match equation::named_answer(text) {
            Some((_, value))
                if prose::is_labelled(text)
                    && (prose::is_sentence(value) || text.starts_with("Terminals:")) =>
            {
                return false;
            }
            Some(_) => text.to_owned(),
            None if is_nullable && !prose::is_sentence(text) && !prose::is_prompt(text) => {
                format!("nullable = {text}")
            }
            None => return false,
        };
        self.start(Open::equation(whole), span);
        true
    }

    fn predict_line(&mut self, text: &str, span: Span) -> bool {
        let Some((subject, set)) = equation::production_and_set(text) else {
            return false;
        };
        let is_production =
            prose::has_arrow(subject) || subject.contains(|c: char| c.is_ascii_digit());
        let found = Equation {
            part: Part::Predict,
            subject,
            rest: Some(set),
        };
        is_production && self.chain(found, span).is_some()
    }

    fn trace_line(&mut self, text: &str, span: Span) -> bool {
        if trace::cells(text).len() < 2 || (rules::rule(text).is_some() && !text.contains('$')) {
            return prose::is_among(text.trim_end_matches(['.', '!']), "accept accepted");
        }
        if prose::is_sentence(text) && !text.contains(['|', '\t', '$']) {
            return false;
        }
        match &mut self.open {
            Some((Open::Trace(lines), whole)) if !trace::is_titles(text) => {
                lines.push(text.to_owned());
                *whole = whole.to(span);
            }
            _ => self.start(Open::Trace(vec![text.to_owned()]), span),
        }
        true
    }

    fn derivation_line(&mut self, text: &str, span: Span, above: Above) -> bool {
        let has_arrow = derivation::has_double_arrow(text);
        let is_prose =
            prose::is_sentence(text) || prose::is_labelled(text) || prose::is_prompt(text);
        let is_step = derivation::starts_with_arrow(prose::without_marker(text))
            || derivation::starts_one(prose::without_marker(text));
        if is_prose && !is_step {
            return false;
        }
        if let Some((Open::Derivation(derivation), whole)) = &mut self.open {
            if !has_arrow && derivation.has_arrows() && above != Above::Answer {
                return false;
            }
            if derivation.is_summed_up_by(text) {
                return true;
            }
            if !derivation.starts_again(text) {
                derivation.push(text);
                *whole = whole.to(span);
                return true;
            }
        }
        // A heading that says only `Derivation` leaves the order to the arrows.
        let is_rightmost = self.section == Section::Part(Part::Rightmost);
        let part = is_rightmost.then_some(Part::Rightmost);
        let mut derivation = Derivation::new(part, self.marks_handles);
        derivation.push(text);
        self.start(Open::Derivation(derivation), span);
        true
    }

    fn rule_line(&mut self, text: &str, line: &Line, above: Above) -> bool {
        let text = prose::without_lead_in(text);
        let head = rules::rule(text).map(|(head, _)| head);
        if items::has_item(text) && text.contains(['•', '·']) {
            return false;
        }
        let loose = match self.section {
            Section::Part(Part::Rewritten) => None,
            Section::Grammar | Section::Aside | Section::Working | Section::Reasons => {
                Some(Loose::GivenRules)
            }
            _ => Some(Loose::Rules),
        };
        if let Some((Open::Rules(rules), whole)) = &mut self.open {
            // A head that comes again after a break starts the next version of the grammar.
            let is_break = above == Above::Prose || (above == Above::Gap && loose.is_some());
            let goes_on = match head {
                Some(head) => !(is_break && rules.has_head(head)),
                None => rules.goes_on(text, line.is_indented && above == Above::Answer),
            };
            if goes_on {
                rules.push(text);
                *whole = whole.to(line.span);
                return true;
            }
            if head.is_none() {
                return false;
            }
        }
        let mut rules = Rules::new(loose);
        if head.is_none()
            && (loose.is_some() || prose::is_labelled(text) || !rules.goes_on(text, false))
        {
            return false;
        }
        rules.push(text);
        self.start(Open::Rules(rules), line.span);
        true
    }
}
