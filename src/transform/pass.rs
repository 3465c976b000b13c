//! The repairs that can be asked for by name.

use std::collections::BTreeSet;

use super::factor::{self, Tails};
use super::normal::{self, Form};
use super::order::Order;
use super::rules::Rules;
use super::{epsilon, left_recursion, unit, useless};
use crate::base::limits::Limit;

/// In the order in which they are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Pass {
    /// Remove unproductive and unreachable symbols
    Useless,
    /// Remove ε-productions
    Epsilon,
    /// Remove unit productions, and so cycles
    Unit,
    /// Remove direct, indirect and hidden left recursion
    LeftRecursion,
    /// Factor out common prefixes
    Factor,
    /// Convert to Chomsky normal form, stage by stage
    Cnf,
    /// Convert to Greibach normal form, stage by stage
    Gnf,
}

impl Pass {
    pub fn form(self) -> Option<Form> {
        match self {
            Pass::Cnf => Some(Form::Cnf),
            Pass::Gnf => Some(Form::Gnf),
            _ => None,
        }
    }
}

/// Applies each of `passes` once, in the order of [`Pass`]. At a limit, `rules` are as the last whole pass or stage
/// left them.
pub fn apply(rules: &mut Rules, passes: &[Pass]) -> Result<(), Limit> {
    let passes = BTreeSet::from_iter(passes.iter().copied());
    for pass in &passes {
        rules.attempt(|rules| match pass {
            Pass::Useless => useless::remove(rules),
            Pass::Epsilon => epsilon::remove(rules),
            Pass::Unit => unit::remove(rules),
            Pass::LeftRecursion => left_recursion::remove(rules, Order::AS_WRITTEN),
            Pass::Factor => factor::all(rules, Tails::New),
            Pass::Cnf | Pass::Gnf => Ok(()),
        })?;
    }
    // The later passes can leave rules behind that nothing uses.
    if passes.contains(&Pass::Useless) {
        rules.attempt(useless::remove)?;
    }
    for form in passes.into_iter().filter_map(Pass::form) {
        normal::convert(rules, form)?;
    }
    Ok(())
}
