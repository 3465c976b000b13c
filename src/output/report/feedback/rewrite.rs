//! The English of what is amiss with a student's own grammar. Only their rules are quoted, since the other grammar may
//! be hidden from them.

use super::writer::{Detail, Feedback};
use crate::base::wording::{agree, code, count, listed};
use crate::course::fault::{RewriteFault, Unmet};
use crate::grammar::ProductionId;

impl Feedback<'_> {
    pub(super) fn rewrite(&self, fault: &RewriteFault) -> String {
        match (fault, self.detail) {
            (RewriteFault::Unreadable(error), _) => {
                format!("It cannot be read: {}.", error.full_text())
            }
            (RewriteFault::Ebnf, _) => {
                "It is in EBNF. Write each repetition, option and group as a rule of its own."
                    .into()
            }
            (RewriteFault::MissingRules(names), _) => format!(
                "The {} for {} {} missing. Write out the whole grammar, with the rules that do not change.",
                agree(names.len(), "rule", "rules"),
                listed(names.iter().map(code), "and"),
                agree(names.len(), "is", "are")
            ),
            (RewriteFault::Lost(tokens), Detail::Full) => format!(
                "It has lost a sentence: {} is in the language, and your grammar does not derive it.",
                code(self.sentence(tokens))
            ),
            (RewriteFault::Gained(tokens), Detail::Full) => format!(
                "It has gained a sentence: your grammar derives {}, which is not in the language.",
                code(self.sentence(tokens))
            ),
            (RewriteFault::Lost(tokens) | RewriteFault::Gained(tokens), Detail::Hints) => format!(
                "Its language is not the one that was set. Try sentences of {}.",
                count(tokens.len(), "token")
            ),
            (RewriteFault::SameUpTo(length), _) => format!(
                "It has the same sentences up to {}.",
                count(*length, "token")
            ),
            (RewriteFault::Unmet(unmet), Detail::Full) => self.unmet(unmet),
            (RewriteFault::Unmet(unmet), Detail::Hints) => hint(unmet),
        }
    }

    fn unmet(&self, unmet: &Unmet) -> String {
        let grammar = self.grammar;
        let rule = |production: &ProductionId| code(grammar.rule(*production));
        match unmet {
            Unmet::Ll1(reason) => self.ll1(reason),
            Unmet::LeftRecursive(production) => format!(
                "It is left-recursive: by {}, {} can begin with itself.",
                rule(production),
                grammar.quote(grammar.head(*production))
            ),
            Unmet::CommonPrefix(first, second) => format!(
                "It is not left-factored: {} and {} begin with the same symbol.",
                rule(first),
                rule(second)
            ),
            Unmet::Epsilon(production) => {
                format!("It has an empty production: {}.", rule(production))
            }
            Unmet::UsedStart(production) => format!(
                "{} is allowed only if the start symbol is in no body. Add a new start symbol.",
                rule(production)
            ),
            Unmet::Unit(production) => format!("It has a unit production: {}.", rule(production)),
            Unmet::NotCnf(production) => format!(
                "It is not in Chomsky normal form: the body of {} is neither one terminal nor two nonterminals.",
                rule(production)
            ),
            Unmet::NotGnf(production) => format!(
                "It is not in Greibach normal form: the body of {} is not a terminal with only nonterminals after it.",
                rule(production)
            ),
            Unmet::LrConflict {
                kind,
                lookahead,
                shifts,
                reductions,
            } => {
                let mut actions = Vec::new();
                if *shifts {
                    actions.push("shift".to_owned());
                }
                for reduction in reductions {
                    actions.push(match reduction {
                        Some(production) => format!("reduce by {}", rule(production)),
                        None => "accept".to_owned(),
                    });
                }
                format!(
                    "It is not {}: on {}, one state can {}.",
                    kind.title(),
                    grammar.quote(*lookahead),
                    listed(actions, "or")
                )
            }
        }
    }
}

fn hint(unmet: &Unmet) -> String {
    match unmet {
        Unmet::Ll1(_) => "It is not LL(1) yet: work out its table.".into(),
        Unmet::LeftRecursive(_) => {
            "It is left-recursive: see what each nonterminal can begin with.".into()
        }
        Unmet::CommonPrefix(..) => {
            "It is not left-factored yet: compare how each rule's bodies begin.".into()
        }
        Unmet::Epsilon(_) | Unmet::UsedStart(_) => {
            "Only a start symbol that is in no body may have an empty production.".into()
        }
        Unmet::Unit(_) => "It has a body that is one nonterminal alone.".into(),
        Unmet::NotCnf(_) => {
            "In Chomsky normal form, each body is one terminal or two nonterminals.".into()
        }
        Unmet::NotGnf(_) => {
            "In Greibach normal form, each body is a terminal with only nonterminals after it."
                .into()
        }
        Unmet::LrConflict { kind, .. } => {
            format!("It is not {} yet: work out its table.", kind.title())
        }
    }
}
