//! Conventions and reading overrides. Each is a flag, and a key of `firstfollow.toml`; a flag wins.

use std::sync::Arc;

use serde::Deserialize;
use serde::de::IntoDeserializer;
use toml::Spanned;
use toml::de::DeValue;

use crate::analysis::rounds;
use crate::base::decode::decode_file;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits::Limits;
use crate::base::source::Source;
use crate::base::wording::{listed, nearest};
use crate::notation::Options;
use crate::notation::markup::{self, Markup};
use crate::output::report::LrStack;
use crate::parsing::OnConflict;

pub const FILE_NAME: &str = "firstfollow.toml";

/// `docs/conventions.md` says what each one does.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Settings {
    pub ebnf: Option<bool>,
    pub bnf: Option<bool>,
    pub compact: Option<bool>,
    pub spaced: Option<bool>,
    pub empty: Option<String>,
    pub markup: Option<Markup>,
    pub encoding: Option<String>,
    pub epsilon: Option<String>,
    pub end_marker: Option<String>,
    pub stack_top: Option<Side>,
    pub epsilon_in_first: Option<bool>,
    pub matched: Option<bool>,
    pub augment: Option<bool>,
    pub on_conflict: Option<OnConflict>,
    pub rounds: Option<rounds::Style>,
    pub first_state: Option<u8>,
    pub lr_stack: Option<LrStack>,
    /// A start symbol belongs to one grammar, so a folder's file cannot set it.
    #[serde(skip)]
    pub start: Option<String>,
    /// The command decides this, not the user.
    #[serde(skip)]
    pub mid_rule_actions: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Left,
    Right,
}

impl Settings {
    pub fn read(name: &str, bytes: Vec<u8>) -> Result<Settings> {
        let (text, _) = decode_file(name, bytes, None)?;
        let source = markup::plain_letters(&Source::new(name, text));
        toml::from_str(&source.text).map_err(|fault| placed(&source, &fault))
    }

    /// From the `[conventions]` of an assignment.
    pub fn of_table(source: &Arc<Source>, table: Spanned<DeValue>) -> Result<Settings> {
        Settings::deserialize(table.into_deserializer()).map_err(|fault| placed(source, &fault))
    }

    /// The number that the course gives an LR automaton's start state.
    pub fn first_state(&self) -> usize {
        self.first_state.unwrap_or(0).into()
    }

    fn is_ebnf(&self) -> Option<bool> {
        self.ebnf.or(self.bnf.map(|bnf| !bnf))
    }

    fn is_compact(&self) -> Option<bool> {
        self.compact.or(self.spaced.map(|spaced| !spaced))
    }

    /// These settings, with `file`'s where these have none.
    pub fn over(self, file: Settings) -> Result<Settings> {
        if (file.ebnf.is_some() && file.ebnf == file.bnf)
            || (file.compact.is_some() && file.compact == file.spaced)
        {
            return Err(Diagnostic::error(
                Code::Settings,
                format!("{FILE_NAME} contradicts itself"),
            )
            .help("set just one of `ebnf` and `bnf`, and one of `compact` and `spaced`"));
        }
        let merged = Settings {
            ebnf: self.is_ebnf().or(file.is_ebnf()),
            bnf: None,
            compact: self.is_compact().or(file.is_compact()),
            spaced: None,
            empty: self.empty.or(file.empty),
            markup: self.markup.or(file.markup),
            encoding: self.encoding.or(file.encoding),
            epsilon: self.epsilon.or(file.epsilon),
            end_marker: self.end_marker.or(file.end_marker),
            stack_top: self.stack_top.or(file.stack_top),
            epsilon_in_first: self.epsilon_in_first.or(file.epsilon_in_first),
            matched: self.matched.or(file.matched),
            augment: self.augment.or(file.augment),
            on_conflict: self.on_conflict.or(file.on_conflict),
            rounds: self.rounds.or(file.rounds),
            first_state: self.first_state.or(file.first_state),
            lr_stack: self.lr_stack.or(file.lr_stack),
            start: self.start,
            mid_rule_actions: self.mid_rule_actions,
        };

        if merged.first_state.is_some_and(|first| first > 1) {
            let error = Diagnostic::error(Code::Settings, "`first-state` is neither 0 nor 1");
            return Err(error.help("give it the number that your course's start state has"));
        }

        for (key, text) in [
            ("epsilon", &merged.epsilon),
            ("end-marker", &merged.end_marker),
        ] {
            if text.as_ref().is_some_and(|text| text.trim().is_empty()) {
                let error = Diagnostic::error(Code::Settings, format!("`{key}` cannot be blank"));
                return Err(error.help("give it the text that your course uses"));
            }
        }
        Ok(merged)
    }

    pub fn reading(&self, limits: &Arc<Limits>) -> Options {
        Options {
            ebnf: self.is_ebnf(),
            compact: self.is_compact(),
            empty: self.empty.clone(),
            markup: self.markup,
            encoding: self.encoding.clone(),
            start: self.start.clone(),
            end_marker: self.end_marker.clone(),
            mid_rule_actions: self.mid_rule_actions,
            limits: Arc::clone(limits),
        }
    }
}

fn placed(source: &Arc<Source>, fault: &toml::de::Error) -> Diagnostic {
    reworded(fault.message()).at(source, fault.span().unwrap_or_default().into())
}

/// The TOML reader's message speaks of fields and variants, which are Rust's words.
fn reworded(message: &str) -> Diagnostic {
    if let Some(rest) = message.strip_prefix("unknown field ")
        && let Some((unknown, known)) = rest.split_once(", expected one of ")
    {
        let keys = known.split(", ").map(|key| key.trim().trim_matches('`'));
        let meant = nearest(unknown.trim_matches('`'), keys.clone());
        return Diagnostic::error(Code::Settings, format!("there is no setting {unknown}"))
            .suggest(meant, format!("the settings are {}", listed(keys, "and")));
    }
    if let Some(rest) = message.trim().strip_prefix("unknown variant") {
        return Diagnostic::error(Code::Settings, format!("there is no value{rest}"))
            .help("write one of those values, in lower case");
    }
    Diagnostic::error(Code::Settings, message.trim())
        .help("write one `key = value` to a line, with text in quotes and true or false without")
}
