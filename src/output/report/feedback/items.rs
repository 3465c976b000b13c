//! The English of what is amiss with an item set.

use crate::base::wording::listed;
use crate::course::fault_lr::{Arrival, LookaheadSource, StateFault};
use crate::grammar::Grammar;

/// An item or a stack is not cut short, which could lose its dot or its top.
pub fn whole(text: &str) -> String {
    format!("`{text}`")
}

pub fn full(grammar: &Grammar, fault: &StateFault) -> String {
    let goto =
        |arrival: &Arrival| format!("GOTO(I{}, {})", arrival.from, grammar.name(arrival.symbol));
    match fault {
        StateFault::Missing(None) => {
            "The first state is missing: the closure of the added start production.".into()
        }
        StateFault::Missing(Some(arrival)) => {
            format!("This state is missing: it is {}.", goto(arrival))
        }
        StateFault::Extra => "The automaton has no such state: no GOTO gives this kernel.".into(),
        StateFault::Duplicate(other) => {
            format!("It has the same kernel as I{other}, so the two are one state.")
        }
        StateFault::Unmerged(other) => {
            format!("It has the same core as I{other}, so LALR(1) merges the two.")
        }
        StateFault::KernelLacks(item, None) => {
            format!("The first state starts from {}.", whole(item))
        }
        StateFault::KernelLacks(item, Some(arrival)) => format!(
            "This state is {}, and moving the dot over {} gives {}.",
            goto(arrival),
            grammar.quote(arrival.symbol),
            whole(item)
        ),
        StateFault::NotInKernel(item, None) => {
            format!(
                "{} does not belong: in the first state, no dot has moved.",
                whole(item)
            )
        }
        StateFault::NotInKernel(item, Some(arrival)) => format!(
            "This state is {}, and no item of I{} becomes {} when its dot moves over {}.",
            goto(arrival),
            arrival.from,
            whole(item),
            grammar.quote(arrival.symbol)
        ),
        StateFault::ClosureLacks {
            item,
            because,
            head,
        } => format!(
            "{} has its dot before {}, so the closure adds {}.",
            whole(because),
            grammar.quote(*head),
            whole(item)
        ),
        StateFault::NotInClosure(item, head) => format!(
            "The closure does not add {}: no item that belongs here has its dot before {}.",
            whole(item),
            grammar.quote(*head)
        ),
        StateFault::NoLookaheads(kind) => format!(
            "An {} item has lookaheads, as in `A → a • B, c/d`.",
            kind.title()
        ),
        StateFault::LookaheadLacks(item, lookahead, source) => {
            let why = match source {
                LookaheadSource::Start => "the input ends after the start symbol".into(),
                LookaheadSource::Kept(from) => {
                    format!("it has that in I{from}, and moving the dot keeps it")
                }
                LookaheadSource::First(caller) => {
                    format!(
                        "in {}, that can come first after the nonterminal at the dot",
                        whole(caller)
                    )
                }
                LookaheadSource::Inherited(caller) => {
                    format!(
                        "{} has it, and nothing need come after the nonterminal at its dot",
                        whole(caller)
                    )
                }
            };
            format!(
                "{} has the lookahead {}: {why}.",
                whole(item),
                grammar.quote(*lookahead)
            )
        }
        StateFault::LookaheadExtra {
            item,
            lookahead,
            is_kernel,
        } => {
            let why = if *is_kernel {
                "a kernel item has only those that it came here with"
            } else {
                "it cannot come next after that nonterminal in any item that has the dot before it"
            };
            format!(
                "{} is no lookahead of {}: {why}.",
                grammar.quote(*lookahead),
                whole(item)
            )
        }
        StateFault::NoTransition(symbol) => {
            format!(
                "There is no transition on {}: no item has it after the dot.",
                grammar.quote(*symbol)
            )
        }
        StateFault::WrongTarget {
            symbol,
            kernel,
            target,
        } => format!(
            "The transition on {} goes to I{target}, whose kernel is {}.",
            grammar.quote(*symbol),
            listed(kernel.iter().map(|item| whole(item)), "and")
        ),
    }
}
