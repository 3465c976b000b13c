//! What a parse proved, and what it did not.

use super::terms::BlindSpot;
use super::view::ParseView;
use crate::base::advice::{Advice, Deed, Offer};
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::quoting::shell;
use crate::base::wording::{code, count};
use crate::grammar::Grammar;
use crate::output::document::Block;
use crate::output::report::{Look, Page, lr_words};
use crate::parsing::{Guess, InLanguage, Run, Stop, Verdict};

/// A longer input is not repeated in a suggested command.
const QUOTED_BYTES: usize = 60;

fn cell(grammar: &Grammar, look: Look, guess: Guess) -> String {
    match guess {
        Guess::Production {
            production,
            lookahead,
        } => grammar.cell_name(grammar.head(production), lookahead),
        Guess::Action { state, lookahead } => {
            lr_words::cell_name(grammar, state + look.first_state, lookahead)
        }
    }
}

/// Why the engine gave no answer.
pub(super) fn stop_reason(grammar: &Grammar, look: Look, stop: Stop) -> String {
    match stop {
        Stop::LeftRecursion(head) => {
            format!(
                "{} is left-recursive, and would be expanded for ever",
                grammar.quote(head)
            )
        }
        Stop::Loop(head) => format!(
            "it would reduce to {} for ever, without taking a token",
            grammar.quote(head)
        ),
        Stop::Conflict(guess) => format!(
            "{} has a conflict, and `on-conflict` is `stop`",
            cell(grammar, look, guess)
        ),
        Stop::Limit(limit) => format!("it reached {limit}"),
    }
}

/// All that went wrong in a run, for where its trace is not shown.
pub fn errors_only(grammar: &Grammar, look: Look, run: &Run) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    if let Some(stop) = run.verdict.stop() {
        let message = format!("the parser stopped: {}", stop_reason(grammar, look, stop));
        errors.push(Diagnostic::error(Code::Stopped, message));
    }
    errors.extend(run.errors.iter().map(|error| error.diagnostic.clone()));
    if run.verdict.in_language() == InLanguage::Yes
        && let Some(last) = errors.last_mut()
    {
        last.footnotes
            .push("this sentence is in the language; this method missed it".into());
    }
    errors
}

pub fn write(view: &ParseView, page: &mut Page) {
    let run = view.run;
    if view.terms.blind_spot == Some(BlindSpot::Precedence)
        && page.grammar.declarations.levels.is_empty()
    {
        page.say(
            "This grammar declares no precedence, so there are no levels to climb. The \
             built-in `operators` has five.",
        );
    }
    for error in &run.errors {
        page.push(Block::Message(error.diagnostic.clone()));
    }
    if run.verdict.is_accepted() {
        return;
    }
    let because = why_it_may_be_wrong(view, page.grammar, page.look);
    match run.verdict.in_language() {
        InLanguage::Yes => {
            let words = format!(
                "This sentence is in the language; this method missed it, because {because}. To see it derived, "
            );
            let typed = format!("try {}", derive_command(view, page));
            let offer = Offer::new(typed, "show its derivations", Deed::Derive);
            page.say(Advice::of(words, offer).then("."));
        }
        InLanguage::No if proves_nothing(view) => page.say(format!(
            "This method's failure proves nothing, because {because}. But Earley's \
             algorithm finds that the input is not in the language."
        )),
        InLanguage::No => {}
        InLanguage::Unknown => page.say(format!(
            "Whether the input is in the language is not known. The parser gave no answer, \
             because {because}."
        )),
    }
}

fn why_it_may_be_wrong(view: &ParseView, grammar: &Grammar, look: Look) -> String {
    if let Some(stop) = view.run.verdict.stop() {
        return stop_reason(grammar, look, stop);
    }
    if let Some(&guess) = view.run.guesses.last() {
        let taken = match guess {
            Guess::Production { production, .. } => {
                format!(", and took {}", code(grammar.rule(production)))
            }
            Guess::Action { .. } => String::new(),
        };
        return format!("it had to guess at {}{taken}", cell(grammar, look, guess));
    }
    let reason = match view.terms.blind_spot {
        Some(BlindSpot::OrderedChoice) => {
            "ordered choice never returns to an alternative once an earlier one has succeeded"
        }
        Some(BlindSpot::Precedence) if grammar.declarations.has_nonassoc() => {
            "it takes each operator as its precedence says, and `%nonassoc` forbids a chain such as `a < b < c`"
        }
        Some(BlindSpot::Precedence) => {
            "it takes each operator as its precedence says, and never looks back"
        }
        Some(BlindSpot::SettledCells) if view.run.verdict.in_language() == InLanguage::Yes => {
            "precedence took an action that it needs out of the table"
        }
        Some(BlindSpot::SettledCells) | None => "its failure was too large to check",
    };
    reason.into()
}

fn proves_nothing(view: &ParseView) -> bool {
    let run = view.run;
    // No method gets past text that is no token.
    if run.errors.iter().any(|error| error.lexical) {
        return false;
    }
    let order_matters = view.terms.blind_spot == Some(BlindSpot::OrderedChoice) && !view.is_ll1;
    run.verdict.stop().is_some() || !run.guesses.is_empty() || order_matters
}

/// The command that derives this input, or just its name if the input cannot be quoted.
fn derive_command(view: &ParseView, page: &Page) -> String {
    let text = view.input.text.trim();
    let quotable = text.len() <= QUOTED_BYTES
        && !text.contains(|c: char| c.is_control() || c == '`')
        && !text.starts_with("--");
    if quotable {
        format!("`{} {}`", page.command("derive"), shell(text))
    } else {
        "the command `derive`".into()
    }
}

pub fn write_verdict(view: &ParseView, page: &mut Page) {
    const ACCEPTED: &str = "The input is accepted";
    const REJECTED: &str = "The input is rejected";
    let errors = view.run.errors.len();
    match view.run.verdict {
        Verdict::Accepted if view.trees == Some(2) && view.second_tree.is_none() => {
            page.verdict(
                true,
                ACCEPTED,
                ", with more than one parse tree: `--show trees` draws two.",
            );
        }
        Verdict::Accepted => page.verdict(true, ACCEPTED, "."),
        Verdict::Stopped(..) => page.verdict(false, "The parse stopped", "."),
        Verdict::Rejected(InLanguage::Yes) => {
            page.verdict(false, REJECTED, ", but only by this method.")
        }
        Verdict::Rejected(_) if errors > 1 => {
            page.verdict(
                false,
                REJECTED,
                format!(", with {}.", count(errors, "error")),
            );
        }
        Verdict::Rejected(_) => page.verdict(false, REJECTED, "."),
    }
}
