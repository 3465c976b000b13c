//! Puts equations on the sheet, with the lines that go on with them and without their working.

use super::equation::{self, Equation};
use super::reader::{Above, Open, Reader, Section};
use super::{heading, prose, sets};
use crate::base::source::Span;
use crate::course::question::{Part, Question};
use crate::course::sheet::{Loose, Written};

impl Reader<'_> {
    pub fn goes_on_with_equation(&mut self, text: &str, span: Span) -> bool {
        let Some((
            Open::Equation {
                text: so_far,
                in_braces,
            },
            whole,
        )) = &mut self.open
        else {
            return false;
        };
        let is_near = self.above == Above::Answer || text.starts_with(['=', '}']);
        let is_title = heading::heading(text).is_some() || heading::question_number(text).is_some();
        if !is_near || is_title || !sets::goes_on(so_far, *in_braces, text) {
            self.close();
            return false;
        }
        so_far.push(' ');
        so_far.push_str(text);
        *in_braces = sets::leaves_open(text).unwrap_or(*in_braces);
        *whole = whole.to(span);
        true
    }

    /// An equation, or a line under a heading whose name could be taken for a heading, as in `input = {$}`.
    pub fn start_equation(&mut self, text: &str, span: Span) -> bool {
        let found = equation::equation(text);
        let is_named = self.is_under_sets()
            && equation::named_answer(text).is_some_and(|(name, value)| match Part::called(name) {
                Some(Part::First | Part::Follow | Part::Table) => {
                    !value.is_empty() && (value.starts_with('{') || !value.contains(['=', '{']))
                }
                Some(Part::Nullable) => false,
                _ => value.starts_with('{') || value == "$",
            });
        if found.is_none() && !is_named {
            return false;
        }
        self.close();
        if found.is_some() && !self.is_under_sets() && self.section != Section::Reasons {
            self.enter(Section::Nothing);
        }
        self.start(Open::equation(text.to_owned()), span);
        true
    }

    /// Reads a whole line of equations, once it is known that the next line does not go on with it.
    pub fn equations(&mut self, text: &str, span: Span) {
        for statement in equation::statements(text) {
            let found = equation::equation(statement).or_else(|| {
                let Section::Part(part) = self.section else {
                    return None;
                };
                let (subject, value) = equation::named_answer(statement)?;
                let rest = Some(value);
                Some(Equation {
                    part,
                    subject,
                    rest,
                })
            });
            if found.and_then(|found| self.chain(found, span)).is_none() {
                self.not_understood(span);
            }
        }
    }

    /// `FIRST(T) = FIRST(F) = {…}` answers FIRST(T), and FIRST(F) if nothing else does. `M[A, a] = M[A, b] = 1`
    /// answers both.
    pub fn chain(&mut self, first: Equation, span: Span) -> Option<()> {
        let mut value = first.rest?;
        let mut others = Vec::new();
        while let Some(next) = equation::equation(value)
            && let Some(rest) = next.rest
        {
            if next.part == first.part {
                others.push(next.subject);
            }
            value = rest;
        }
        let is_set = !matches!(first.part, Part::Table | Part::LrTable);
        let written = Written::Text(match value {
            _ if prose::is_blank(value) => String::new(),
            _ if is_set => self.final_set(value, span),
            _ => value.to_owned(),
        });
        if first.part == Part::Nullable {
            if first.subject == "nullable" {
                self.sheet.add(Question::Nullable, written, span);
            } else if !written.is_blank() {
                for name in [first.subject].into_iter().chain(others) {
                    self.sheet.add_nullable(name, &written, span);
                }
            }
            return Some(());
        }
        // Among the reasons for a verdict, `FIRST(a B) = {a}` is working.
        let question = equation::question(first.part, first.subject)?;
        if self.section == Section::Reasons
            && first.part == Part::First
            && !prose::is_one_word(first.subject)
        {
            return Some(());
        }
        self.sheet.add(question, written.clone(), span);
        for subject in others {
            let question = equation::question(first.part, subject)?;
            if matches!(first.part, Part::First | Part::Follow) {
                self.sheet
                    .add_loose(Loose::Working, question, written.clone(), span);
            } else {
                self.sheet.add(question, written.clone(), span);
            }
        }
        Some(())
    }

    fn final_set(&mut self, value: &str, span: Span) -> String {
        let found = sets::final_set(value);
        let is_unclosed =
            found.set.len() > 1 && found.set.starts_with('{') && !found.set.contains('}');
        if found.is_in_doubt || is_unclosed {
            let warning = self
                .sheet
                .warning(span, "it is not clear where this set ends");
            let advice = "put the whole set in one pair of braces; `#` starts a comment";
            self.sheet.problems.push(warning.help(advice));
        }
        found.set
    }
}
