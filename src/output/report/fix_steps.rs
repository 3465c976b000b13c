//! Words the steps of a repair.

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::base::wording::{clipped, code, count, listed};
use crate::grammar::{Associativity, ById, Id, Nonterminal, Symbol, Terminal};
use crate::notation::{ARROWS, spell_nonterminal, spell_terminal};
use crate::output::document::{Phrase, Role};
use crate::transform::{Change, Layering, Names, Purpose, Step, WrittenRule};

/// A step shows at most this many of the rules that it wrote. The new grammar has them all.
const RULES_SHOWN: usize = 20;
/// Stands for the rules that are not shown.
pub const MORE_RULES: &str = "… → …";
/// Past this many characters a name is clipped.
const LONGEST_NAME: usize = 200;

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

/// Writes symbols as a grammar file does, so that a terminal `"|"` cannot be taken for a bar between bodies.
pub struct StepWriter<'a> {
    names: &'a Names,
    terminals: ById<Terminal, String>,
    nonterminals: ById<Nonterminal, String>,
    pub epsilon: &'a str,
}

impl<'a> StepWriter<'a> {
    pub fn new(names: &'a Names, epsilon: &'a str) -> StepWriter<'a> {
        let mut nonterminals = ById::default();
        let mut shared_names = FxHashSet::default();
        for (head, name) in names.nonterminals.iter() {
            let short = clipped(name, LONGEST_NAME);
            nonterminals.push(spell_nonterminal(&short, names.bracketed[head]));
            if names.bracketed[head] {
                shared_names.insert(&**name);
            }
        }
        let mut terminals = ById::default();
        for name in names.terminals.values().map(String::as_str) {
            let means_more = [epsilon, "…"].contains(&name) || ARROWS.contains(&name);
            let in_quotes = means_more || shared_names.contains(name);
            terminals.push(spell_terminal(&clipped(name, LONGEST_NAME), in_quotes));
        }
        StepWriter {
            names,
            terminals,
            nonterminals,
            epsilon,
        }
    }

    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
            // Only the end marker comes after the terminals.
            Symbol::Terminal(terminal) if terminal.index() == self.terminals.len() => "$",
            Symbol::Terminal(terminal) => &self.terminals[terminal],
        }
    }

    /// Once their rules have used up `room`, in bytes, the steps have only their sentences.
    pub fn views(&self, steps: &[Step], mut room: usize) -> Vec<StepView> {
        let mut views = Vec::new();
        for step in steps {
            let mut rules = Vec::new();
            for written in &step.written {
                if room == 0 || rules.len() == RULES_SHOWN {
                    rules.push(MORE_RULES.into());
                    break;
                }
                let rule = self.rule(written);
                room = room.saturating_sub(rule.len());
                rules.push(rule);
            }
            views.push(StepView {
                kind: kind(&step.change),
                nonterminal: clipped(self.names.of(step.nonterminal), LONGEST_NAME),
                text: self.sentence(step),
                rules,
            });
        }
        views
    }

    fn sentence(&self, step: &Step) -> String {
        let name = self.name(step.nonterminal);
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
                let replaced = listed(replaced.iter().map(|&inner| self.name(inner)), "and");
                format!("Substitute {replaced} in {name}, {}.", reason(*purpose))
            }
            Change::Absorbed { symbols, by } => format!(
                "Let {} stand for {}, so that what follows becomes part of the choice.",
                self.name(*by),
                self.symbols(symbols)
            ),
            Change::Merged { into } => format!(
                "{name} derives just what {} does, so use that in its place.",
                self.name(*into)
            ),
            Change::LeftOut => format!("{name} derives only {}, so leave it out.", self.epsilon),
            Change::MadeList { items } if items.is_empty() => {
                format!("{name} derives only {}, so keep just that.", self.epsilon)
            }
            Change::MadeList { items } => format!(
                "{name} is ambiguous, and derives any number of {} in a row, so take them one at \
                 a time.",
                listed(items.iter().map(|item| code(self.symbols(item))), "or")
            ),
            Change::Layered(layering) => layered(name, layering),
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
        format!("{} → {}", self.name(rule.head), bodies.join(" | "))
    }

    pub fn symbols(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return self.epsilon.to_owned();
        }
        let mut names = Vec::new();
        for &symbol in symbols.iter().take(WrittenRule::SYMBOLS_SHOWN) {
            names.push(self.name(symbol));
        }
        if symbols.len() > WrittenRule::SYMBOLS_SHOWN {
            names.push("…");
        }
        names.join(" ")
    }
}

/// Speaks of precedence only where there are levels to put in order, and of prefixes only where there are some.
fn layered(name: &str, layering: &Layering) -> String {
    let Some(grouping) = layering.grouping else {
        return format!(
            "{name} is ambiguous, as it can grow at either end, so give each end a rule."
        );
    };
    let mut text = format!("{name} is ambiguous, ");
    if layering.infix_levels == 1 {
        text += "as it can both begin and end with itself, so ";
        text += match grouping {
            Associativity::Left => "make it group to the left.",
            Associativity::Right | Associativity::Unspecified => "make it group to the right.",
            Associativity::Nonassoc => "give its operands a rule.",
        };
    } else {
        text += "so give each level of precedence a rule. Binary operators are in ";
        text += if layering.declared {
            "the declared order."
        } else {
            "a guess at the usual order, which `%left` and `%right` overrule."
        };
    }
    if layering.narrowed.lifted {
        text += " A prefix stands at its declared level.";
    } else if layering.loose_prefix {
        text += " A prefix that is declared below a binary operator takes in all that binds \
                 tighter, so a level that such an operator follows gets a rule without that prefix.";
    } else if layering.has_unary {
        text += " Prefixes and suffixes bind tightest.";
    }
    if layering.narrowed.unchained {
        text += " A `%nonassoc` operator does not chain.";
    }
    text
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
        Change::Substituted { .. }
        | Change::Absorbed { .. }
        | Change::Merged { .. }
        | Change::LeftOut => "substitute",
        Change::MadeList { .. } | Change::Layered(_) => "ambiguity",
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
    use crate::testing::{analyse, sentence_names};
    use crate::transform::{Pass, fix};

    #[test]
    fn a_step_spells_epsilon_as_it_is_told_and_cuts_a_long_rule_short() {
        let bodies: Vec<String> = (0..30).map(|number| format!("t{number}")).collect();
        let text = format!("S -> S{} | {}", " x".repeat(50), bodies.join(" | "));
        let fixed = fix(&analyse(&text), &[Pass::LeftRecursion]).unwrap();
        let writer = StepWriter::new(&fixed.names, "nil");
        let rules = &writer.views(&fixed.steps, usize::MAX)[0].rules;
        assert!(rules[0].ends_with("| t19 S' | …"), "{}", rules[0]);
        assert_eq!(rules[1], format!("S' →{} … | nil", " x".repeat(40)));
    }

    #[test]
    fn the_rules_of_a_step_read_back_as_the_grammar_that_it_made() {
        for awkward in ["|", "ε", "a b", "→", "->", "#", "T", "a\\u{a}b"] {
            let text = format!("<a list> -> <a list> \"{awkward}\" <T> | x\n<T> -> y");
            let fixed = fix(&analyse(&text), &[Pass::LeftRecursion]).unwrap();
            let views = StepWriter::new(&fixed.names, "ε").views(&fixed.steps, usize::MAX);
            let grammar = &fixed.analysis.grammar;
            let untouched = grammar.rule(grammar.productions.ids().next_back().unwrap());
            let read_back = analyse(&format!("{}\n{untouched}", views[0].rules.join("\n")));
            assert_eq!(
                sentence_names(&read_back.grammar, 3),
                sentence_names(&analyse(&text).grammar, 3),
                "{:?}",
                views[0].rules
            );
        }
    }

    #[test]
    fn steps_keep_their_sentences_when_there_is_no_room_for_their_rules() {
        let fixed = fix(&analyse("A -> A a | B\nB -> B b | c"), &[]).unwrap();
        let views = StepWriter::new(&fixed.names, "ε").views(&fixed.steps, 1);
        assert_eq!(views[0].rules, ["A → B A'", MORE_RULES]);
        assert_eq!(views[1].text, "Remove the left recursion of B.");
    }
}
