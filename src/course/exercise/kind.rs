//! What an exercise is about, and how much work it is.

use std::ops::RangeInclusive;

use super::themes::Theme;
use super::{themes, trap_themes};
use crate::parsing::lr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// FIRST and FOLLOW, where nullable symbols matter
    Sets,
    /// The table of a grammar that is LL(1)
    Ll1,
    /// The same questions, on a grammar that is not
    NotLl1,
    /// A grammar to make LL(1)
    Rewrite,
    /// A grammar in Chomsky normal form, and a triangle to fill in
    Cyk,
    /// An LR(0) grammar
    Lr0,
    /// SLR(1), but not LR(0)
    #[cfg_attr(feature = "cli", value(alias = "slr1"))]
    Slr,
    /// LALR(1), but not SLR(1)
    #[cfg_attr(feature = "cli", value(alias = "lalr1"))]
    Lalr,
    /// LR(1), but not LALR(1)
    #[cfg_attr(feature = "cli", value(alias = "clr", alias = "clr1"))]
    Lr1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Size {
    Small,
    Medium,
    Large,
}

impl Kind {
    /// As `--kind` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Sets => "sets",
            Kind::Ll1 => "ll1",
            Kind::NotLl1 => "not-ll1",
            Kind::Rewrite => "rewrite",
            Kind::Cyk => "cyk",
            Kind::Lr0 => "lr0",
            Kind::Slr => "slr",
            Kind::Lalr => "lalr",
            Kind::Lr1 => "lr1",
        }
    }

    pub(super) fn themes(self) -> &'static [Theme] {
        match self {
            Kind::Cyk => trap_themes::NORMAL_FORM,
            Kind::Lr0 => trap_themes::NO_LOOKAHEAD,
            Kind::Lalr => trap_themes::COARSE_FOLLOW,
            Kind::Lr1 => trap_themes::MERGE_CONFLICT,
            Kind::Sets | Kind::Ll1 | Kind::NotLl1 | Kind::Rewrite | Kind::Slr => themes::EVERYDAY,
        }
    }
}

impl Size {
    pub fn name(self) -> &'static str {
        match self {
            Size::Small => "small",
            Size::Medium => "medium",
            Size::Large => "large",
        }
    }

    fn of<T>(self, small: T, medium: T, large: T) -> T {
        match self {
            Size::Small => small,
            Size::Medium => medium,
            Size::Large => large,
        }
    }

    /// An LR exercise is measured by its states, and a rewrite adds nonterminals of its own.
    pub(super) fn nonterminals(self, kind: Kind) -> RangeInclusive<usize> {
        match kind {
            Kind::Sets | Kind::Ll1 | Kind::NotLl1 => self.of(3..=4, 4..=6, 6..=8),
            Kind::Cyk => self.of(3..=5, 5..=7, 7..=8),
            Kind::Rewrite | Kind::Lr0 | Kind::Slr | Kind::Lalr | Kind::Lr1 => {
                self.of(3..=4, 3..=5, 4..=8)
            }
        }
    }

    pub(super) fn productions(self, kind: Kind) -> RangeInclusive<usize> {
        match kind {
            Kind::Cyk => self.of(5..=8, 8..=12, 11..=16),
            Kind::Lr0 | Kind::Slr | Kind::Lalr | Kind::Lr1 => self.of(5..=8, 6..=11, 8..=15),
            Kind::Rewrite => self.of(5..=7, 7..=10, 10..=14),
            Kind::Sets | Kind::Ll1 | Kind::NotLl1 => self.of(5..=8, 8..=12, 12..=17),
        }
    }

    /// Each is a column of a table.
    pub(super) fn most_terminals(self) -> usize {
        self.of(7, 9, 12)
    }

    /// The smallest automaton with a conflict that comes of merging has about 14 states.
    pub(super) fn states(self, method: lr::Kind) -> RangeInclusive<usize> {
        match method {
            lr::Kind::Lr1 => self.of(1..=18, 17..=22, 23..=30),
            _ => self.of(1..=13, 13..=18, 19..=26),
        }
    }

    /// A triangle grows with the square of its input.
    pub(super) fn tokens(self, kind: Kind) -> RangeInclusive<usize> {
        match kind {
            Kind::Cyk => self.of(4..=5, 5..=6, 6..=8),
            _ => self.of(3..=6, 4..=8, 6..=12),
        }
    }
}
