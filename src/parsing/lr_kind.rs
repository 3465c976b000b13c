//! The four kinds of LR table.

use serde::{Deserialize, Serialize};

/// From the weakest to the strongest. They differ in the lookaheads on which a finished item reduces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// LR(0): reduce whatever comes next
    Lr0,
    /// SLR(1): reduce on FOLLOW of the head
    #[cfg_attr(feature = "cli", value(alias = "slr1"))]
    Slr,
    /// LALR(1): LR(1), with the states that have one core merged
    #[cfg_attr(feature = "cli", value(alias = "lalr1"))]
    Lalr,
    /// Canonical LR(1): each item carries its own lookaheads
    #[cfg_attr(feature = "cli", value(alias = "clr", alias = "clr1"))]
    Lr1,
}

impl Kind {
    pub const ALL: [Kind; 4] = [Kind::Lr0, Kind::Slr, Kind::Lalr, Kind::Lr1];

    /// The one before it in [`Kind::ALL`].
    pub fn weaker(self) -> Option<Kind> {
        Kind::ALL.into_iter().rfind(|&kind| kind < self)
    }

    /// The kind whose item sets it uses. SLR(1) has none of its own.
    pub fn of_items(self) -> Kind {
        if self == Kind::Slr { Kind::Lr0 } else { self }
    }

    /// Whether its items carry lookaheads.
    pub fn has_lookaheads(self) -> bool {
        self >= Kind::Lalr
    }

    /// As a textbook has it.
    pub fn title(self) -> &'static str {
        match self {
            Kind::Lr0 => "LR(0)",
            Kind::Slr => "SLR(1)",
            Kind::Lalr => "LALR(1)",
            Kind::Lr1 => "LR(1)",
        }
    }

    /// By any of its names, such as `slr`, `SLR(1)` or `clr`.
    pub fn named(name: &str) -> Option<Kind> {
        match name.to_lowercase().replace(['(', ')', ' '], "").as_str() {
            "lr0" => Some(Kind::Lr0),
            "slr" | "slr1" => Some(Kind::Slr),
            "lalr" | "lalr1" => Some(Kind::Lalr),
            "lr1" | "clr" | "clr1" => Some(Kind::Lr1),
            _ => None,
        }
    }

    /// As `--with` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Lr0 => "lr0",
            Kind::Slr => "slr",
            Kind::Lalr => "lalr",
            Kind::Lr1 => "lr1",
        }
    }
}
