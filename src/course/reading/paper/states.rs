//! Gathers the lines of an LR automaton's state: its name, its items and its transitions.

use super::reader::{Above, Open, Reader, Section};
use super::{items, prose, rules};
use crate::base::source::Span;
use crate::course::question::{Part, Question};
use crate::course::sheet::{Written, WrittenState};

impl Reader<'_> {
    /// `I2:` or `goto(I0, a) = I2`, with any items after it.
    pub fn state_line(&mut self, text: &str, span: Span) -> bool {
        let is_expected = self.section == Section::Part(Part::Items);
        if let Some((source, symbol, target)) = items::edge(text) {
            self.add_transition(source, (symbol, target), span);
            return true;
        }
        let Some(found) = items::state_line(text, is_expected) else {
            return false;
        };
        let rest = found.rest.trim_start_matches(['{', ' ']);
        let has_items = prose::has_arrow(rest);
        let is_empty = prose::is_blank(rest.trim_matches(['.', ';', '}']));
        let is_aside = matches!(
            self.section,
            Section::Aside | Section::Working | Section::Reasons
        );
        let is_form = matches!(self.open, Some((Open::Derivation(_), _))) && !text.contains(':');
        if (!has_items && !is_empty) || (is_aside && is_empty && !text.contains(':')) || is_form {
            return false;
        }
        self.enter(Section::Part(Part::Items));
        for (source, symbol) in found.sources {
            self.add_transition(source, (symbol, found.state.clone()), span);
        }
        let in_braces = found.rest.starts_with('{');
        self.start(
            Open::State {
                name: found.state,
                state: WrittenState::default(),
                in_braces,
            },
            span,
        );
        if has_items {
            self.item_line(rest, span, Above::Answer);
        }
        true
    }

    fn add_transition(&mut self, source: String, transition: (String, String), span: Span) {
        let state = WrittenState {
            items: Vec::new(),
            transitions: vec![transition],
        };
        self.close();
        self.sheet
            .add(Question::Items(source), Written::State(state), span);
    }

    pub fn item_line(&mut self, text: &str, span: Span, above: Above) -> bool {
        let says = |title| prose::words(text).any(|word| prose::is_among(word, title));
        let is_title = (says("state") && says("item items"))
            || prose::is_among(text.trim_end_matches(':'), "kernel closure transitions");
        let Some((
            Open::State {
                state, in_braces, ..
            },
            whole,
        )) = &mut self.open
        else {
            return is_title;
        };
        let mut text = text;
        if state.items.is_empty()
            && let Some(rest) = text.strip_prefix('{')
        {
            (text, *in_braces) = (rest.trim_start(), true);
        }
        if *in_braces
            && text.ends_with('}')
            && text.matches('}').count() > text.matches('{').count()
        {
            (text, *in_braces) = (text[..text.len() - 1].trim_end(), false);
        } else if *in_braces || text.ends_with(".,") {
            text = text.strip_suffix([',', ';']).unwrap_or(text);
        }
        let text = prose::without_marker(text);
        let transitions: Option<Vec<_>> = match items::transition(text) {
            Some(transition) => Some(vec![transition]),
            None => text.split([',', ';']).map(items::transition).collect(),
        };
        if let Some(transitions) = transitions {
            state.transitions.extend(transitions);
        } else if items::has_item(text) || (above == Above::Answer && rules::rule(text).is_some()) {
            let (items, transition) = items::items_and_transition(text);
            state.items.extend(items);
            state.transitions.extend(transition);
        } else if !text.is_empty() && !is_title {
            return false;
        }
        *whole = whole.to(span);
        true
    }
}
