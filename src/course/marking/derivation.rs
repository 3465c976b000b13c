//! Marks a leftmost or a rightmost derivation, by replaying it against the input.
//!
//! Any that yields the input is right, so an ambiguous input has several. For `S → a S | ε` and the input `a`, these
//! are all the same answer:
//!
//! ```text
//! S ⇒ a S ⇒ a          S -> a S, S -> ε          1 2
//! ```

use std::cell::LazyCell;

use super::forms::{self, Form};
use super::key::{Key, last_written};
use super::reasons;
use super::replay::Replay;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::course::fault::{DerivationFault, Fault, Side, StepFault};
use crate::course::mark::Assessment;
use crate::course::question::Part;
use crate::course::sheet::Sheet;
use crate::course::vocabulary::Entry;
use crate::grammar::{Grammar, ProductionId, Symbol, Terminal};

pub fn mark(
    key: &Key,
    sheet: &Sheet,
    side: Side,
    problems: &mut Vec<Diagnostic>,
) -> Result<Assessment> {
    let (part, other_side) = match side {
        Side::Left => (Part::Derivation, Side::Right),
        Side::Right => (Part::Rightmost, Side::Left),
    };
    let Some(answer) = last_written(sheet, part) else {
        return Ok(Assessment::blank());
    };
    let mut doubt = |message: &str, help: &str| problems.push(answer.warning(message).help(help));
    let wrong = |fault| Ok(Assessment::wrong(Fault::Derivation(side, fault)));

    let read = forms::read(key, &answer.written);
    let mut forms = read.forms;
    let is_reversed = forms.len() > 1
        && !is_start(key.grammar, &forms[0])
        && forms.last().is_some_and(|last| is_start(key.grammar, last));
    if is_reversed {
        forms.reverse();
        if !read.has_back_arrows {
            doubt(
                "this goes from the input to the start symbol, and is marked as if turned round",
                "begin with the start symbol, or write reductions with `⇐`",
            );
        }
    }
    // `S -> a S` on each line is a list of productions, though it starts like a derivation.
    let list = LazyCell::new(|| key.vocabulary.entries(&answer.written, None));
    let has_forms = forms
        .first()
        .is_some_and(|first| is_start(key.grammar, first));
    let steps_for = |side| {
        let from_forms = has_forms.then(|| steps_between(key.grammar, &forms, side));
        match from_forms {
            Some(steps) if (all_known(&steps) && !steps.is_empty()) || !all_known(&list) => steps,
            _ => list.to_vec(),
        }
    };
    let steps = steps_for(side);

    let tokens = match &sheet.input {
        Some(input) => key.input_tokens(input)?,
        None => {
            let last = forms.last().and_then(|last| last.symbols.as_deref());
            let tokens = last.and_then(|last| key.as_input(last));
            if !has_forms || tokens.is_none() {
                doubt(
                    "nothing says what this is a derivation of",
                    "add a line such as `input: id + id`",
                );
                return Ok(Assessment::wrong(Fault::NoInput));
            }
            tokens
        }
    };
    let replayed = tokens
        .as_ref()
        .map(|tokens| Replay::new(key, side, tokens).run(&steps));
    let (fault, tokens) = match (replayed, &tokens) {
        (Some(Ok(())), _) => {
            problems.extend(reasons::check(key, answer, &forms, &steps));
            return Ok(Assessment::right());
        }
        (Some(Err(fault)), Some(tokens)) if key.derives(key.grammar.goal(), tokens)? => {
            (fault, tokens)
        }
        _ if steps.is_empty() && !has_forms => return Ok(Assessment::rightly_empty()),
        _ => {
            if !has_forms && !all_known(&steps) {
                doubt(
                    "this is not understood as a derivation",
                    "for an input that has none, write `[]`",
                );
            }
            return wrong(DerivationFault::NotInLanguage);
        }
    };

    if Replay::new(key, other_side, tokens)
        .run(&steps_for(other_side))
        .is_ok()
    {
        if side == Side::Left {
            doubt(
                "this is a rightmost derivation, and is marked as a leftmost one",
                "if a rightmost one was asked for, head it `rightmost:`",
            );
        }
        return wrong(DerivationFault::OtherSide);
    }
    let backwards = Vec::from_iter(steps.iter().rev().cloned());
    if Replay::new(key, side, tokens).run(&backwards).is_ok() {
        doubt(
            "these productions are in reverse order, and are marked wrong",
            "begin with a production of the start symbol",
        );
    }
    let is_unread = forms.iter().any(|form| form.symbols.is_none());
    let skips_steps = ["⇒*", "=>*", "⇒+", "=>+"]
        .iter()
        .any(|arrow| answer.written.text().contains(arrow));
    if matches!(fault, DerivationFault::UnknownStep { .. }) {
        if is_unread || skips_steps || !has_forms {
            doubt(
                "not all of this derivation is understood, and it is marked wrong",
                "write every form in full, with `=>` between them",
            );
        }
        if !has_forms && !is_unread && forms.len() > 1 {
            return wrong(DerivationFault::WrongStart);
        }
    }
    wrong(earlier_dead_end(key, side, tokens, &steps, &fault)?.unwrap_or(fault))
}

fn all_known(steps: &[Entry]) -> bool {
    steps
        .iter()
        .all(|step| matches!(step, Entry::Production(_)))
}

fn is_start(grammar: &Grammar, form: &Form) -> bool {
    form.symbols.as_deref().map(|form| unmarked(grammar, form)) == Some(&[grammar.start.into()])
}

/// A form may be written with the end marker or without.
fn unmarked<'f>(grammar: &Grammar, form: &'f [Symbol]) -> &'f [Symbol] {
    form.strip_suffix(&[grammar.end().into()]).unwrap_or(form)
}

fn steps_between(grammar: &Grammar, forms: &[Form], side: Side) -> Vec<Entry> {
    let mut steps = Vec::new();
    for pair in forms.windows(2) {
        if let (Some(before), Some(after)) = (&pair[0].symbols, &pair[1].symbols)
            && let Some(production) = step(
                grammar,
                unmarked(grammar, before),
                unmarked(grammar, after),
                side,
            )
        {
            steps.push(Entry::Production(production));
        } else {
            steps.push(Entry::Unknown(format!(
                "{} ⇒ {}",
                pair[0].text, pair[1].text
            )));
        }
    }
    steps
}

/// The production that turns `before` into `after` by replacing its outermost nonterminal on `side`.
fn step(
    grammar: &Grammar,
    before: &[Symbol],
    after: &[Symbol],
    side: Side,
) -> Option<ProductionId> {
    let is_nonterminal = |symbol: &Symbol| symbol.nonterminal().is_some();
    let at = match side {
        Side::Left => before.iter().position(is_nonterminal)?,
        Side::Right => before.iter().rposition(is_nonterminal)?,
    };
    let body = after
        .strip_prefix(&before[..at])?
        .strip_suffix(&before[at + 1..])?;
    let mut alternatives = grammar
        .alternatives(before[at].nonterminal()?)
        .iter()
        .copied();
    alternatives.find(|&production| unmarked(grammar, grammar.body(production)) == body)
}

/// A wrong choice may show only some steps later. A form that cannot derive the input leads only to others that
/// cannot, so the first such form is found by halving.
fn earlier_dead_end(
    key: &Key,
    side: Side,
    tokens: &[Terminal],
    steps: &[Entry],
    fault: &DerivationFault,
) -> Result<Option<DerivationFault>> {
    let taken = match fault {
        DerivationFault::UnknownStep { number, .. } | DerivationFault::WrongStep { number, .. } => {
            number - 1
        }
        _ => steps.len(),
    };
    // The form after `alive` steps derives the input, and the one after `dead` steps does not.
    let (mut alive, mut dead) = (0, taken + 1);
    while dead - alive > 1 {
        let middle = alive.midpoint(dead);
        let mut replay = Replay::new(key, side, tokens);
        if replay.take_all(&steps[..middle]).is_ok() && key.derives(replay.form(), tokens)? {
            alive = middle;
        } else {
            dead = middle;
        }
    }
    Ok(match steps[..taken].get(alive) {
        Some(&Entry::Production(production)) => Some(DerivationFault::WrongStep {
            number: dead,
            fault: StepFault::DeadEnd(production),
        }),
        _ => None,
    })
}
