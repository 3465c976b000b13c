//! Names each question, and words each fault. Those of sets, LL(1) cells and verdicts are here; the rest have files of
//! their own.

use indexmap::IndexSet;

use super::lr;
use crate::base::wording::{code, listed};
use crate::course::fault::{CellFault, Fault, Ll1Reason, SetFault, VerdictFault};
use crate::course::mark::{Mark, Member};
use crate::course::question::{Column, Question};
use crate::course::vocabulary::Word;
use crate::explain::why::Why;
use crate::grammar::Grammar;
use crate::output::report::{hints, reasons};

/// How much the feedback tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Full,
    /// Point at the rule, and give no part of the answer away.
    Hints,
}

pub struct Feedback<'a> {
    /// The grammar that the questions are about.
    pub grammar: &'a Grammar,
    pub detail: Detail,
}

impl Feedback<'_> {
    /// The name of a question that got `mark`.
    pub fn question(&self, question: &Question, mark: Mark) -> String {
        match question {
            // Naming a cell that was left out would give its column away.
            Question::Cell(head, _) if self.detail == Detail::Hints && mark.is_blank() => {
                format!("M[{}, ?]", self.grammar.name(*head))
            }
            Question::Action(state, _) if self.detail == Detail::Hints && mark.is_blank() => {
                format!("ACTION[{state}, ?]")
            }
            Question::Goto(state, _) if self.detail == Detail::Hints && mark.is_blank() => {
                format!("GOTO[{state}, ?]")
            }
            _ => self.name(question),
        }
    }

    fn name(&self, question: &Question) -> String {
        let grammar = self.grammar;
        match question {
            Question::Rewritten => "rewritten".into(),
            Question::Nullable => "nullable".into(),
            Question::First(head) => format!("FIRST({})", grammar.name(*head)),
            Question::Follow(head) => format!("FOLLOW({})", grammar.name(*head)),
            Question::Cell(head, Column::Terminal(lookahead)) => {
                grammar.cell_name(*head, *lookahead)
            }
            Question::Cell(head, Column::Unknown(text)) => {
                format!("M[{}, {text}]", grammar.name(*head))
            }
            Question::Ll1 => "LL(1)".into(),
            Question::Derivation => "derivation".into(),
            Question::Trace => "trace".into(),
            Question::Predict(production) => format!("PREDICT({})", production.number()),
            Question::Rightmost => "rightmost".into(),
            Question::Items(state) => format!("I{state}"),
            Question::Action(state, Column::Terminal(lookahead)) => {
                format!("ACTION[{state}, {}]", grammar.name(*lookahead))
            }
            Question::Action(state, Column::Unknown(text)) => format!("ACTION[{state}, {text}]"),
            Question::Goto(state, head) => format!("GOTO[{state}, {}]", grammar.name(*head)),
            Question::Class(kind) => kind.title().into(),
            Question::Cyk { start, length } => format!("CYK[{start}, {length}]"),
        }
    }

    /// What an answer lacks, or should not have. Hints show none of it.
    pub fn members(&self, members: &[Member]) -> Vec<String> {
        match self.detail {
            Detail::Full => members.iter().map(|member| self.member(member)).collect(),
            Detail::Hints => Vec::new(),
        }
    }

    fn member(&self, member: &Member) -> String {
        match member {
            Member::Word(word) => self.word(word).to_owned(),
            Member::Text(text) => text.clone(),
            Member::Production(production) => self.grammar.rule(*production),
            Member::Sentence(tokens) => self.sentence(tokens),
        }
    }

    fn word<'w>(&'w self, word: &'w Word) -> &'w str {
        match word {
            Word::Symbol(symbol) => self.grammar.name(*symbol),
            Word::Epsilon => &self.grammar.epsilon,
            Word::Unknown(text) => text,
        }
    }

    pub(super) fn sentence(&self, tokens: &[String]) -> String {
        if tokens.is_empty() {
            self.grammar.epsilon.clone()
        } else {
            tokens.join(" ")
        }
    }

    /// One line for each fault, but for those that come to the same words.
    pub fn faults(&self, faults: &[Fault]) -> String {
        let mut lines: IndexSet<String> = faults.iter().map(|fault| self.fault(fault)).collect();
        lines.shift_remove("");
        Vec::from_iter(lines).join("\n")
    }

    fn fault(&self, fault: &Fault) -> String {
        match fault {
            Fault::Overlooked(why) => self.overlooked(why),
            Fault::FollowsFrom(mistakes) => {
                format!("This follows from your {}.", self.names(mistakes))
            }
            Fault::RestFollowsFrom(mistakes) => {
                format!("The rest follows from your {}.", self.names(mistakes))
            }
            Fault::NotCarried { mistakes, reworked } => self.not_carried(mistakes, reworked.as_deref()),
            Fault::EmptyForWrongRewrite => {
                "This fits your rewritten grammar, but that has the wrong language, and an empty answer is never carried."
                    .into()
            }
            Fault::NoInput => {
                "The sheet does not give the input. Add a line such as `input = \"id + id\"`."
                    .into()
            }
            Fault::Set(fault) => self.set(fault),
            Fault::Cell(fault) => self.cell(fault),
            Fault::Verdict(fault) => self.verdict(fault),
            Fault::Derivation(side, fault) => self.derivation(*side, fault),
            Fault::Trace(fault) => self.trace(fault),
            Fault::Rewrite(fault) => self.rewrite(fault),
            Fault::Lr(fault) => match self.detail {
                Detail::Full => lr::full(self.grammar, fault),
                Detail::Hints => lr::hint(self.grammar, fault),
            },
        }
    }

    fn not_carried(&self, mistakes: &[Question], reworked: Option<&[Word]>) -> String {
        let set = match (reworked, self.detail) {
            (None, _) | (_, Detail::Hints) => "another set".to_owned(),
            (Some([]), Detail::Full) => "the empty set".to_owned(),
            (Some(words), Detail::Full) => {
                let members: Vec<&str> = words.iter().map(|word| self.word(word)).collect();
                code(format!("{{ {} }}", members.join(", ")))
            }
        };
        format!(
            "This is not carried: from your {}, the rules give {set}.",
            self.names(mistakes)
        )
    }

    fn names(&self, questions: &[Question]) -> String {
        let distinct: IndexSet<&Question> = questions.iter().collect();
        listed(
            distinct.into_iter().map(|question| self.name(question)),
            "and",
        )
    }

    fn overlooked(&self, why: &Why) -> String {
        let grammar = self.grammar;
        let explanation = match self.detail {
            Detail::Hints => hints::hint(grammar, why),
            Detail::Full if why.holds() => reasons::paragraph(grammar, why),
            Detail::Full => format!(
                "{}. {}",
                reasons::claim(grammar, &why.claim),
                reasons::paragraph(grammar, why)
            ),
        };
        if why
            .reasons
            .iter()
            .any(|reason| reason.looks_past_nullable(grammar))
        {
            format!("Look past a nullable symbol. {explanation}")
        } else {
            explanation
        }
    }

    fn set(&self, fault: &SetFault) -> String {
        let epsilon = &self.grammar.epsilon;
        match (fault, self.detail) {
            (SetFault::EpsilonInFirst(why), detail) => {
                let rule =
                    format!("FIRST holds {epsilon} exactly when the nonterminal is nullable.");
                match detail {
                    Detail::Full => format!("{rule} {}", self.overlooked(why)),
                    Detail::Hints => rule,
                }
            }
            (SetFault::EpsilonInFollow, Detail::Full) => {
                format!(
                    "{epsilon} is never in a FOLLOW set: what follows is a terminal or the end marker."
                )
            }
            (SetFault::EpsilonInFollow, Detail::Hints) => {
                "Think about what kind of thing a FOLLOW set can hold.".into()
            }
            (SetFault::EpsilonInPredict, Detail::Full) => format!(
                "{epsilon} is never a lookahead. A nullable body is selected by FOLLOW of its head instead."
            ),
            (SetFault::EpsilonInPredict, Detail::Hints) => {
                "Think about what kind of thing a lookahead can be.".into()
            }
            (SetFault::EndMarkerMissing(why), Detail::Full) => {
                format!("The end marker is missing. {}", self.overlooked(why))
            }
            (SetFault::EndMarkerMissing(why), Detail::Hints) => self.overlooked(why),
            (SetFault::NonterminalAsMember(nonterminal), _) => {
                format!(
                    "{} is a nonterminal, and this set holds terminals.",
                    self.grammar.quote(*nonterminal)
                )
            }
            (SetFault::UnknownSymbol(text), _) => {
                format!("{} is not a symbol of the grammar.", code(text))
            }
            (SetFault::CannotBeNullable, _) => "Only a nonterminal can be nullable.".into(),
        }
    }

    fn cell(&self, fault: &CellFault) -> String {
        match fault {
            CellFault::NoSuchColumn(head) => format!(
                "The columns are the terminals and the end marker. An empty body goes under FOLLOW({}).",
                self.grammar.name(*head)
            ),
            CellFault::OtherHead(head) => {
                format!(
                    "The row of {} holds only its own productions.",
                    self.grammar.quote(*head)
                )
            }
            CellFault::UnknownProduction(text) => {
                format!("{} is not a production of the grammar.", code(text))
            }
        }
    }

    fn verdict(&self, fault: &VerdictFault) -> String {
        match (fault, self.detail) {
            (VerdictFault::NotYesOrNo, _) => "The answer is not understood: write true or false.".into(),
            (VerdictFault::FollowsFromTable, _) => "This follows from your table.".into(),
            (VerdictFault::FollowsFromSets, _) => "This follows from your sets.".into(),
            (VerdictFault::Contradicts(reason), Detail::Full) => self.ll1(reason),
            (VerdictFault::Contradicts(_), Detail::Hints) => {
                "A grammar is LL(1) when no cell holds two productions, and nothing is left-recursive.".into()
            }
        }
    }

    pub(super) fn ll1(&self, reason: &Ll1Reason) -> String {
        let grammar = self.grammar;
        match reason {
            Ll1Reason::NoConflict => "It is LL(1): no cell holds two productions.".into(),
            Ll1Reason::LeftRecursive(head) => format!(
                "It is not LL(1): {} is left-recursive.",
                grammar.quote(*head)
            ),
            Ll1Reason::Conflict(cell) => {
                let name = grammar.cell_name(cell.nonterminal, cell.lookahead);
                let rules = cell
                    .productions
                    .iter()
                    .map(|&production| code(grammar.rule(production)));
                format!("It is not LL(1): {name} holds {}.", listed(rules, "and"))
            }
        }
    }
}
