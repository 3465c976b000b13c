//! The English of what is amiss with a derivation or a top-down trace.

use super::writer::{Detail, Feedback};
use crate::base::wording::{code, count};
use crate::course::fault::{DerivationFault, Side, StepFault, TraceFault};
use crate::course::solution::NoTrace;
use crate::grammar::{Symbol, Terminal};
use crate::output::report::reasons;
use crate::parsing::worked::Move;

impl Feedback<'_> {
    pub(super) fn derivation(&self, side: Side, fault: &DerivationFault) -> String {
        let (asked, other) = match side {
            Side::Left => ("leftmost", "rightmost"),
            Side::Right => ("rightmost", "leftmost"),
        };
        match (fault, self.detail) {
            (DerivationFault::OtherSide, _) => format!(
                "This is a {other} derivation. Each step must replace the {asked} nonterminal."
            ),
            (DerivationFault::WrongStart, _) => {
                "A derivation begins with the start symbol alone.".into()
            }
            (DerivationFault::NotInLanguage, Detail::Full) => {
                "The input is not in the language, so it has no derivation. Write `[]`.".into()
            }
            (DerivationFault::NotInLanguage, Detail::Hints) => "Check what it yields.".into(),
            (DerivationFault::UnknownStep { number, text }, _) => {
                format!(
                    "Step {number}, {}, is not one production applied to the {asked} nonterminal.",
                    code(text)
                )
            }
            (DerivationFault::WrongStep { number, fault }, Detail::Full) => {
                format!(
                    "Step {number} is the first wrong one. {}",
                    self.step(asked, fault)
                )
            }
            (DerivationFault::WrongStep { number, .. }, Detail::Hints) => {
                let token = if side == Side::Left {
                    "the next token"
                } else {
                    "the last token still to be derived"
                };
                format!(
                    "Step {number} is the first wrong one. Compare the {asked} nonterminal with {token}."
                )
            }
            (DerivationFault::Unfinished(symbol), Detail::Full) => {
                format!(
                    "It stops too early. {} is still to be replaced.",
                    self.grammar.quote(*symbol)
                )
            }
            (DerivationFault::Unfinished(_), Detail::Hints) => {
                "It stops too early. Every nonterminal must be replaced.".into()
            }
        }
    }

    fn step(&self, asked: &str, fault: &StepFault) -> String {
        let grammar = self.grammar;
        match *fault {
            StepFault::OutOfTurn { production, due } => format!(
                "It takes {}, but the {asked} nonterminal is {}.",
                code(grammar.rule(production)),
                grammar.quote(due)
            ),
            StepFault::DeadEnd(production) => format!(
                "After {}, no steps lead to the input.",
                code(grammar.rule(production))
            ),
            StepFault::AlreadyDerived => "The input is already derived.".into(),
            StepFault::NotSelected(ref why) => reasons::paragraph(grammar, why),
            StepFault::Mismatch {
                production,
                derived,
                token,
            } => format!(
                "After {} comes {}, where the input has {}.",
                code(grammar.rule(production)),
                grammar.quote(derived),
                grammar.quote(token)
            ),
        }
    }

    pub(super) fn trace(&self, fault: &TraceFault) -> String {
        match fault {
            &TraceFault::WrongAction { row, right, top, lookahead } => {
                let explanation = match self.detail {
                    Detail::Full => self.true_action(right, top, lookahead),
                    Detail::Hints => "An action depends only on the top of the stack and the next token.".into(),
                };
                format!("The action in row {row} is wrong. {explanation}")
            }
            TraceFault::WrongMatched { row, matched } => {
                let explanation = match self.detail {
                    Detail::Full => format!("So far it is {}.", code(self.grammar.spell(matched))),
                    Detail::Hints => "It is the part of the input that has been read.".into(),
                };
                format!("What is matched in row {row} is wrong. {explanation}")
            }
            TraceFault::WrongChoice => "It ends in an error. Try another production where a cell holds several.".into(),
            TraceFault::NoTrace(NoTrace::InvalidToken) => {
                "The input holds text that is no token, so it has no trace.".into()
            }
            TraceFault::NoTrace(NoTrace::Endless) => {
                "The table parser never finishes on this grammar, so there is no trace to compare with.".into()
            }
            TraceFault::TooShort { right_rows } => {
                format!("It is right for {}, but the parse goes on.", count(*right_rows, "row"))
            }
            TraceFault::TooLong { last_row } => format!("The parse ends at row {last_row}."),
            TraceFault::FollowsFromTable { row } => {
                format!("Row {row} is the first wrong one. It follows from your table.")
            }
            TraceFault::WrongRow { row, after, stack, input } => {
                let explanation = match self.detail {
                    Detail::Full => self.true_row(*after, stack, input),
                    Detail::Hints => {
                        "A row either matches a terminal, or replaces the top nonterminal by the body in its cell."
                            .into()
                    }
                };
                format!("Row {row} is the first wrong one. {explanation}")
            }
        }
    }

    fn true_row(&self, after: Option<Move>, stack: &[Symbol], input: &[Symbol]) -> String {
        let grammar = self.grammar;
        let when = match after {
            Some(Move::Expand(production)) => {
                format!(
                    "After {}, with the body's first symbol on top,",
                    code(grammar.rule(production))
                )
            }
            Some(Move::Match(terminal)) => format!("After {} is matched,", grammar.quote(terminal)),
            Some(Move::Accept | Move::Error) | None => "At the start".into(),
        };
        format!(
            "{when} the stack is {} and the input is {}.",
            code(grammar.spell(stack)),
            code(grammar.spell(input))
        )
    }

    fn true_action(&self, right: Move, top: Symbol, lookahead: Terminal) -> String {
        let grammar = self.grammar;
        match (right, top) {
            (Move::Expand(production), _) => format!(
                "The step is {}, from {}.",
                code(grammar.rule(production)),
                grammar.cell_name(top, lookahead)
            ),
            (Move::Match(terminal), _) => format!(
                "{} is on top and is the next token, so it is matched.",
                grammar.quote(terminal)
            ),
            (Move::Accept, _) => {
                "The stack and the input are both used up, so the parser accepts.".into()
            }
            (Move::Error, Symbol::Nonterminal(_)) => format!(
                "{} is blank, so it is an error.",
                grammar.cell_name(top, lookahead)
            ),
            (Move::Error, Symbol::Terminal(_)) => format!(
                "{} is on top and {} is next, so it is an error.",
                grammar.quote(top),
                grammar.quote(lookahead)
            ),
        }
    }
}
