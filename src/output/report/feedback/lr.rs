//! The English of what is amiss with an LR table, its verdict or its trace; and the hints for all bottom-up work.

use super::items::whole;
use super::{cyk, items};
use crate::base::wording::{code, count, listed};
use crate::course::fault_lr::{
    ClassFault, Columns, CykFault, EntryFault, LrFault, RunFault, StateFault, Step,
};
use crate::grammar::{Grammar, Symbol};
use crate::output::report::reasons;
use crate::parsing::lr::Settled;

pub fn full(grammar: &Grammar, fault: &LrFault) -> String {
    match fault {
        LrFault::NotUnderstood(text) => format!("{} is not understood.", code(text)),
        LrFault::State(fault) => items::full(grammar, fault),
        LrFault::Entry(fault) => entry(grammar, fault),
        LrFault::Class(fault) => class(grammar, fault),
        LrFault::Run(fault) => run(grammar, fault),
        LrFault::Cyk(fault) => cyk::full(grammar, fault),
    }
}

/// Points at the rule, and gives no part of the answer away. It may be empty.
pub fn hint(grammar: &Grammar, fault: &LrFault) -> String {
    let hint = match fault {
        LrFault::State(StateFault::Missing(_)) => {
            "A state is missing. Every symbol after a dot leads to one."
        }
        LrFault::State(StateFault::Duplicate(_)) => "Two sets with the same kernel are one state.",
        LrFault::State(StateFault::Unmerged(_)) => "LALR(1) has one state for each core.",
        LrFault::State(StateFault::KernelLacks(..) | StateFault::NotInKernel(..)) => {
            "Check the kernel: GOTO moves the dot in every item that has the symbol after it, and in no other."
        }
        LrFault::State(StateFault::ClosureLacks { .. } | StateFault::NotInClosure(..)) => {
            "Check the closure: a dot before a nonterminal adds each of its productions, and nothing else does."
        }
        LrFault::State(StateFault::LookaheadLacks(..) | StateFault::LookaheadExtra { .. }) => {
            "Check the lookaheads: GOTO keeps them, and `[A → α • B β, a]` gives FIRST(β a) to the items of B."
        }
        LrFault::State(StateFault::NoTransition(_) | StateFault::WrongTarget { .. }) => {
            "Check the transitions: each leads to the state whose kernel GOTO gives."
        }
        LrFault::Entry(EntryFault::Row(..)) => "",
        LrFault::Entry(
            EntryFault::Moves {
                symbol: Symbol::Nonterminal(_),
                ..
            }
            | EntryFault::NoItemWaits(Symbol::Nonterminal(_)),
        ) => {
            "GOTO has an entry for each nonterminal after a dot: the state that moving the dot leads to."
        }
        LrFault::Entry(
            EntryFault::Moves { .. }
            | EntryFault::NoItemWaits(_)
            | EntryFault::NotFinished(_)
            | EntryFault::Finished { .. },
        ) => {
            "Go through the state's items: a terminal after the dot shifts, and a finished item reduces on its lookaheads."
        }
        LrFault::Entry(EntryFault::Precedence(_)) => {
            "Look at the grammar's precedence declarations."
        }
        LrFault::Class(_) => {
            "A grammar is in a class when no cell of that method's table holds two actions."
        }
        LrFault::Run(RunFault::WrongRow { row, .. }) => {
            return format!(
                "Row {row} is the first wrong one. A shift pushes one token; a reduction pops the body and follows GOTO."
            );
        }
        LrFault::Run(RunFault::WrongAction { row, .. }) => {
            return format!(
                "Row {row} is the first wrong one. Look up the top state and the next token in ACTION."
            );
        }
        LrFault::Cyk(CykFault::Lacks { .. } | CykFault::Extra { .. }) => {
            "A cell holds A for `A → a` over one token, or for `A → B C` where B and C are in the two parts of a split."
        }
        // These give nothing away.
        LrFault::NotUnderstood(_)
        | LrFault::State(StateFault::Extra | StateFault::NoLookaheads(_))
        | LrFault::Entry(
            EntryFault::ExtraRow(_)
            | EntryFault::NoSuchColumn
            | EntryFault::NoSuchRule(_)
            | EntryFault::OnlyStatesInGoto,
        )
        | LrFault::Cyk(CykFault::Terminal(_)) => return full(grammar, fault),
    };
    hint.into()
}

fn when(grammar: &Grammar, stack: &[Symbol]) -> String {
    if stack.is_empty() {
        "at the start".into()
    } else {
        format!("after {}", code(grammar.spell(stack)))
    }
}

fn entry(grammar: &Grammar, fault: &EntryFault) -> String {
    match fault {
        EntryFault::Row(name, stack) => format!(
            "State {name} is where the parser is {}.",
            when(grammar, stack)
        ),
        EntryFault::ExtraRow(name) => {
            format!("State {name} is one too many: the automaton has no state for this row.")
        }
        EntryFault::NoSuchColumn => {
            "The columns are the terminals, the end marker and the nonterminals.".into()
        }
        EntryFault::NoSuchRule(number) => format!("There is no production {number}."),
        EntryFault::Moves {
            item,
            symbol,
            target,
        } => format!(
            "It has {}, and moving the dot over {} leads to state {target}.",
            whole(item),
            grammar.quote(*symbol)
        ),
        EntryFault::NoItemWaits(symbol) => format!(
            "None of its items has {} after the dot.",
            grammar.quote(*symbol)
        ),
        EntryFault::OnlyStatesInGoto => "Under a nonterminal, a cell holds only a state.".into(),
        EntryFault::NotFinished(item) => {
            format!("It does not have the finished item {}.", whole(item))
        }
        EntryFault::Finished {
            item,
            number,
            lookahead,
            is_entered,
            columns,
        } => {
            let what_it_does = if *number == 0 {
                "accepts".into()
            } else {
                format!("reduces (r{number})")
            };
            let is = format!(
                "{} {} one",
                grammar.quote(*lookahead),
                if *is_entered { "is" } else { "is not" }
            );
            let columns = match columns {
                Columns::AtTheEnd => format!("under {} alone.", grammar.quote(grammar.end())),
                Columns::All => "under every token, since LR(0) does not look ahead.".into(),
                Columns::Follow(head, why) => format!(
                    "under the tokens of FOLLOW({}), and {is}. {}",
                    grammar.name(*head),
                    reasons::paragraph(grammar, why)
                ),
                Columns::Lookaheads(kind, all) => format!(
                    "under the item's {} lookaheads, {}, and {is}.",
                    kind.title(),
                    grammar.braces(all.iter().copied())
                ),
            };
            format!(
                "It has the finished item {}, so it {what_it_does} {columns}",
                whole(item)
            )
        }
        EntryFault::Precedence(settled) => {
            let outcome = match settled {
                Some(Settled::Shift) => "only the shift is kept",
                Some(Settled::Reduce) => "only the reduction is kept",
                Some(Settled::Error) => "the cell is left blank",
                None => "the action that loses is dropped",
            };
            format!("The items give a conflict here, but precedence applies, and {outcome}.")
        }
    }
}

fn class(grammar: &Grammar, fault: &ClassFault) -> String {
    match fault {
        ClassFault::NoConflict(kind) => format!(
            "It is {0}: no cell of the {0} table holds two actions.",
            kind.title()
        ),
        ClassFault::Conflict {
            kind,
            stack,
            lookahead,
            steps,
        } => {
            let calls = steps.iter().map(|(step, item)| {
                let verb = match step {
                    Step::Shift(..) => "shifts",
                    Step::Reduce { .. } => "reduces",
                    Step::Accept | Step::Error => "accepts",
                };
                format!("{} {verb}", whole(item))
            });
            format!(
                "It is not {}: {}, with {} next, {}.",
                kind.title(),
                when(grammar, stack),
                grammar.quote(*lookahead),
                listed(calls, "and")
            )
        }
    }
}

/// To follow "the parser".
fn what_it_does(grammar: &Grammar, step: &Step) -> String {
    let goes = |state: &Option<String>| {
        state
            .as_ref()
            .map_or(String::new(), |name| format!(" and goes to state {name}"))
    };
    match step {
        Step::Shift(token, state) => format!("shifts {}{}", grammar.quote(*token), goes(state)),
        Step::Reduce {
            rule,
            number,
            length,
            goto,
        } => {
            format!(
                "reduces by {} (r{number}), pops {}{}",
                code(rule),
                count(*length, "symbol"),
                match goto {
                    Some(_) => goes(goto),
                    None => " and pushes the head".into(),
                }
            )
        }
        Step::Accept => "accepts".into(),
        Step::Error => "finds a blank cell, and reports an error".into(),
    }
}

fn run(grammar: &Grammar, fault: &RunFault) -> String {
    match fault {
        RunFault::WrongRow {
            row,
            after,
            stack,
            input,
        } => {
            let when = match after {
                Some(step) => format!("The parser {}. Then", what_it_does(grammar, step)),
                None => "At the start".into(),
            };
            let new = if stack.split(' ').any(|word| word == "?")
                && grammar.find_terminal("?").is_none()
            {
                " The `?` is a state that the trace has not been in before, so it needs a number of its own."
            } else {
                ""
            };
            let stack = if stack.is_empty() {
                "empty".into()
            } else {
                whole(stack)
            };
            format!(
                "Row {row} is the first wrong one. {when} the stack is {stack} and the input is {}.{new}",
                code(grammar.spell(input))
            )
        }
        RunFault::WrongAction {
            row,
            lookahead,
            step,
            item,
        } => {
            let because = item.as_ref().map_or(String::new(), |item| {
                format!("The top state has {}. ", whole(item))
            });
            format!(
                "Row {row} is the first wrong one, in its action. {because}With {} next, the parser {}.",
                grammar.quote(*lookahead),
                what_it_does(grammar, step)
            )
        }
    }
}
