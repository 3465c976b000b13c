//! Words the steps of a repair.

use serde::Serialize;

use crate::base::wording::{code, count, listed};
use crate::grammar::Symbol;
use crate::output::document::{Phrase, Role};
use crate::transform::{Change, Names, Purpose, Step, WrittenRule};

/// A step shows at most this many of the rules that it wrote. The new grammar has them all.
const RULES_SHOWN: usize = 20;

#[derive(Serialize)]
pub struct StepView {
    kind: &'static str,
    nonterminal: String,
    pub text: String,
    /// The rules that the step wrote.
    pub rules: Vec<String>,
}

impl StepView {
    /// Whether a whole rule went.
    pub fn is_removal(&self) -> bool {
        self.kind == "useless"
    }

    /// Its sentence, and a line for each rule.
    pub fn phrase(&self) -> Phrase {
        let mut phrase = Phrase::prose(&self.text);
        for rule in &self.rules {
            phrase = phrase.text("\n").then(Role::Code, rule);
        }
        phrase
    }
}

pub fn more_steps(left_out: usize) -> String {
    format!("… and {}.", count(left_out, "more step"))
}

pub struct StepWriter<'a> {
    pub names: &'a Names,
    pub epsilon: &'a str,
}

impl StepWriter<'_> {
    pub fn view(&self, step: &Step) -> StepView {
        let shown = step.written.iter().take(RULES_SHOWN);
        StepView {
            kind: kind(&step.change),
            nonterminal: self.names.of(step.nonterminal).to_owned(),
            text: self.sentence(step),
            rules: shown.map(|rule| self.rule(rule)).collect(),
        }
    }

    fn sentence(&self, step: &Step) -> String {
        let name = self.names.of(step.nonterminal);
        match &step.change {
            Change::RemovedUnproductive => format!(
                "Remove {name}, which derives no sentence, and the productions that use it."
            ),
            Change::RemovedUnreachable => {
                format!("Remove {name}, which the start symbol does not reach.")
            }
            Change::RemovedEmptied => format!("Remove {name}, which has no production left."),
            Change::RemovedEpsilon => format!(
                "Write the bodies of {name} with and without each nullable symbol, and drop the \
                 empty one."
            ),
            Change::AddedStart => "Add a start symbol that keeps the empty sentence.".into(),
            Change::AddedUnusedStart => format!("Add the start symbol {name}, which no body uses."),
            Change::RemovedEndMarker => format!("Take the end marker off the bodies of {name}."),
            Change::NamedTerminals => {
                format!("Let nonterminals stand for terminals in the longer bodies of {name}.")
            }
            Change::SplitBodies => format!("Split the long bodies of {name} into pairs."),
            Change::RemovedUnits => {
                format!("Replace the unit productions of {name} by what they lead to.")
            }
            Change::RemovedCycle => format!("Drop {name} → {name}, which derives nothing new."),
            Change::RemovedLeftRecursion => format!("Remove the left recursion of {name}."),
            Change::RemovedDuplicates => format!("Drop the repeated productions of {name}."),
            Change::Factored { prefixes } => {
                let prefixes = prefixes.iter().map(|prefix| code(self.symbols(prefix)));
                format!("Factor {} out of {name}.", listed(prefixes, "and"))
            }
            Change::Substituted { replaced, purpose } => {
                let replaced = listed(replaced.iter().map(|&inner| self.names.of(inner)), "and");
                format!("Substitute {replaced} in {name}, {}.", reason(*purpose))
            }
            Change::Absorbed { symbols, by } => format!(
                "Let {} stand for {}, so that what follows becomes part of the choice.",
                self.names.of(*by),
                self.symbols(symbols)
            ),
            Change::Merged { into } => format!(
                "{name} derives just what {} does, so use that in its place.",
                self.names.of(*into)
            ),
            Change::MadeList => format!(
                "{name} is any number of its other alternatives in a row, so take them one at a \
                 time."
            ),
            Change::Layered {
                declared,
                loose_prefix,
                narrowed,
            } => {
                let unary = if narrowed.lifted {
                    "A prefix stands at its declared level."
                } else if *loose_prefix {
                    "A prefix that is declared below them takes in all that binds tighter, so a level \
                     that such an operator follows gets a rule without that prefix."
                } else {
                    "Prefixes and suffixes bind tightest."
                };
                let chains = if narrowed.unchained {
                    " A `%nonassoc` operator does not chain."
                } else {
                    ""
                };
                let order = if *declared {
                    "the declared order"
                } else {
                    "a guess at the usual order, which `%left` and `%right` overrule"
                };
                format!(
                    "{name} is ambiguous, so give each level of precedence a rule. Binary \
                     operators are in {order}. {unary}{chains}"
                )
            }
        }
    }

    pub fn rule(&self, rule: &WrittenRule) -> String {
        let mut bodies = Vec::new();
        for body in rule.bodies.iter().take(WrittenRule::BODIES_SHOWN) {
            bodies.push(self.symbols(body));
        }
        if rule.bodies.len() > WrittenRule::BODIES_SHOWN {
            bodies.push("…".into());
        }
        format!("{} → {}", self.names.of(rule.head), bodies.join(" | "))
    }

    fn symbols(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return self.epsilon.to_owned();
        }
        let mut names = Vec::new();
        for &symbol in symbols.iter().take(WrittenRule::SYMBOLS_SHOWN) {
            names.push(self.names.of(symbol));
        }
        if symbols.len() > WrittenRule::SYMBOLS_SHOWN {
            names.push("…");
        }
        names.join(" ")
    }
}

/// The step's `kind` in JSON.
fn kind(change: &Change) -> &'static str {
    match change {
        Change::RemovedUnproductive | Change::RemovedUnreachable | Change::RemovedEmptied => {
            "useless"
        }
        Change::RemovedEpsilon | Change::AddedStart => "epsilon",
        Change::AddedUnusedStart => "start",
        Change::RemovedEndMarker => "end-marker",
        Change::NamedTerminals => "terminals",
        Change::SplitBodies => "long-bodies",
        Change::RemovedUnits => "unit",
        Change::RemovedCycle => "cycle",
        Change::RemovedLeftRecursion => "left-recursion",
        Change::RemovedDuplicates => "duplicate",
        Change::Factored { .. } => "factor",
        Change::Substituted { .. } | Change::Absorbed { .. } | Change::Merged { .. } => {
            "substitute"
        }
        Change::MadeList | Change::Layered { .. } => "ambiguity",
    }
}

fn reason(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::IndirectRecursion => "so that the left recursion becomes direct",
        Purpose::HiddenRecursion => "because it can vanish and so hides left recursion",
        Purpose::CommonPrefix => "to bring out what its choices share",
        Purpose::FollowClash => "where it clashes with what follows it",
        Purpose::Earlier => "as it is earlier in the order",
        Purpose::TerminalFirst => "so that each body begins with a terminal",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::analyse;
    use crate::transform::{Pass, fix};

    #[test]
    fn a_step_spells_epsilon_as_it_is_told_and_cuts_a_long_rule_short() {
        let bodies: Vec<String> = (0..30).map(|number| format!("t{number}")).collect();
        let text = format!("S -> S{} | {}", " x".repeat(50), bodies.join(" | "));
        let fixed = fix(&analyse(&text), &[Pass::LeftRecursion]).unwrap();
        let writer = StepWriter {
            names: &fixed.names,
            epsilon: "nil",
        };
        let rules = writer.view(&fixed.steps[0]).rules;
        assert!(rules[0].ends_with("| t19 S' | …"), "{}", rules[0]);
        assert_eq!(rules[1], format!("S' →{} … | nil", " x".repeat(40)));
    }
}
