//! The flags that stand for settings.

use clap::Args;

use super::hyphens::text;
use crate::analysis::rounds;
use crate::command::settings::{Settings, Side};
use crate::notation::markup::Markup;
use crate::output::report::LrStack;
use crate::parsing::OnConflict;

#[derive(Args)]
pub struct Flags {
    #[command(flatten, next_help_heading = "Reading")]
    reading: Reading,
    #[command(flatten, next_help_heading = "Conventions")]
    conventions: Conventions,
}

#[derive(Args)]
struct Reading {
    /// Read { } [ ] ( ) and * + ? as EBNF operators
    #[arg(long, global = true, value_name = "BOOL", conflicts_with = "bnf")]
    ebnf: Option<bool>,
    /// Read every bracket as a terminal
    #[arg(long, global = true, value_name = "BOOL")]
    bnf: Option<bool>,
    /// Read each character as a symbol, as in E->TE'
    #[arg(long, global = true, value_name = "BOOL", conflicts_with = "spaced")]
    compact: Option<bool>,
    /// Keep each word whole
    #[arg(long, global = true, value_name = "BOOL")]
    spaced: Option<bool>,
    /// This word is the empty string, and no other is guessed
    #[arg(long, global = true, value_name = "WORD", value_parser = text())]
    empty: Option<String>,
    /// The markup to take off the grammar, in place of a guess
    #[arg(long, global = true, value_name = "KIND")]
    markup: Option<Markup>,
    /// The files' encoding, such as windows-1252
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<String>,
    /// The start symbol, in place of the first rule's head
    #[arg(long, global = true, value_name = "SYMBOL", value_parser = text())]
    start: Option<String>,
}

#[derive(Args)]
struct Conventions {
    /// How output spells the empty string
    #[arg(long, global = true, value_name = "TEXT", value_parser = text())]
    epsilon: Option<String>,
    /// How output spells the end marker [default: $]
    #[arg(long, global = true, value_name = "TEXT", value_parser = text())]
    end_marker: Option<String>,
    /// Which end of a stack is its top [default: left, but right for an LR parser]
    #[arg(long, global = true, value_name = "SIDE")]
    stack_top: Option<Side>,
    /// Whether FIRST sets show the empty string [default: true]
    #[arg(long, global = true, value_name = "BOOL")]
    epsilon_in_first: Option<bool>,
    /// Add a trace column with the input matched so far
    #[arg(long, global = true, value_name = "BOOL")]
    matched: Option<bool>,
    /// Put S' -> S $ first, unless the grammar has such a rule
    #[arg(long, global = true, value_name = "BOOL")]
    augment: Option<bool>,
    /// What the parser does at a conflict [default: resolve]
    #[arg(long, global = true, value_name = "ACTION")]
    on_conflict: Option<OnConflict>,
    /// How `sets --steps` shares the work among rounds [default: nullable-first]
    #[arg(long, global = true, value_name = "STYLE")]
    rounds: Option<rounds::Style>,
    /// The number of an LR automaton's start state, 0 or 1 [default: 0]
    #[arg(long, global = true, value_name = "N")]
    first_state: Option<u8>,
    /// How a trace shows an LR parser's stack [default: columns]
    #[arg(long, global = true, value_name = "STYLE")]
    lr_stack: Option<LrStack>,
}

impl From<Flags> for Settings {
    fn from(flags: Flags) -> Settings {
        let Flags {
            reading,
            conventions,
        } = flags;
        Settings {
            ebnf: reading.ebnf,
            bnf: reading.bnf,
            compact: reading.compact,
            spaced: reading.spaced,
            empty: reading.empty,
            markup: reading.markup,
            encoding: reading.encoding,
            epsilon: conventions.epsilon,
            end_marker: conventions.end_marker,
            stack_top: conventions.stack_top,
            epsilon_in_first: conventions.epsilon_in_first,
            matched: conventions.matched,
            augment: conventions.augment,
            on_conflict: conventions.on_conflict,
            rounds: conventions.rounds,
            first_state: conventions.first_state,
            lr_stack: conventions.lr_stack,
            start: reading.start,
            mid_rule_actions: false,
        }
    }
}
