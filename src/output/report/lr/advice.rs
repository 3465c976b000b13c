//! Words what to do about a conflict of an LR table.

use super::declarations;
use crate::base::advice::{Advice, Deed, Offer};
use crate::base::wording::code;
use crate::explain::lr::Remedy;
use crate::grammar::{Grammar, Terminal};
use crate::notation;
use crate::parsing::lr::{Cell, Kind};

pub struct Adviser<'a> {
    pub grammar: &'a Grammar,
    /// The command line that builds this grammar's table.
    pub lr_command: String,
    /// The weakest method that has none of the unsettled conflicts.
    pub cure: Option<Kind>,
}

impl Adviser<'_> {
    pub fn advice(&self, cell: &Cell, remedy: Remedy) -> Advice {
        let mut advice = Advice::from(self.by_hand(cell, remedy));
        if let Remedy::Use(kind) = remedy {
            let typed = format!("Run\n  {} --with {}", self.lr_command, kind.name());
            let deed = Deed::BuildLr {
                method: Some(kind.name()),
            };
            advice = advice.and(
                " ",
                Offer::new(typed, format!("Use {}", kind.title()), deed),
            );
        } else if notation::is_plain(self.grammar) {
            advice.offers = declarations::offers(self.grammar, cell.lookahead, remedy);
        }
        advice
    }

    fn by_hand(&self, cell: &Cell, remedy: Remedy) -> String {
        let grammar = self.grammar;
        let (name, lookahead) = (grammar.name(cell.lookahead), grammar.quote(cell.lookahead));
        let written = |terminal| self.as_declared(terminal);
        match remedy {
            Remedy::Use(kind) => {
                let others = if self.cure == Some(kind) { "" } else { ", though it has others" };
                format!("{} does not have this conflict{others}.", kind.title())
            }
            Remedy::RemoveUselessRules => "mend or remove the rules that derive nothing".into(),
            Remedy::MoveMidRuleAction => format!(
                "an action in the middle of a rule is an empty production, so the parser must choose that rule before \
                 it shifts {lookahead}. Move the action further right, past what tells the rules apart"
            ),
            Remedy::RankOperators(Some(operator)) if operator == cell.lookahead => format!(
                "say how {lookahead} groups: `%left {0}` reduces here, and `%right {0}` shifts. Give each operator a \
                 level like that; later lines bind tighter. Or rewrite the rules with one nonterminal for each level",
                written(operator)
            ),
            Remedy::RankOperators(Some(operator)) => format!(
                "say which binds tighter, with the lines `%left {}` and `%left {}`; the later one does. Or rewrite \
                 the rules with one nonterminal for each level",
                written(operator),
                written(cell.lookahead)
            ),
            Remedy::RankOperators(None) => format!(
                "rewrite the rules with one nonterminal for each level of binding. Or declare `%left {}`, and give \
                 the production a level with `%prec`, since it has no terminal to take one from",
                written(cell.lookahead)
            ),
            Remedy::PreferShift(last) => {
                let how = match last {
                    Some(last) if last == cell.lookahead => format!("declare `%right {}`", written(last)),
                    Some(last) => format!("declare `%right {} {}`", written(last), written(cell.lookahead)),
                    None => format!("declare `%right {0}` and end the shorter production with `%prec {0}`", written(cell.lookahead)),
                };
                format!(
                    "parsers shift, so that each {} goes with the nearest place that allows one. The trace does the \
                     same. To make that the rule, {how}",
                    code(name)
                )
            }
            Remedy::Disambiguate => "decide which tree is meant, and rewrite the rules so that the other cannot be built".into(),
            Remedy::Postpone => format!(
                "rewrite the rules so that the parser can shift {lookahead} before it has to choose. It often helps \
                 to put the body of the reduced production where its head is used"
            ),
        }
    }

    /// A terminal as a declaration needs it. In yacc, only a name goes without quotes.
    fn as_declared(&self, terminal: Terminal) -> String {
        let grammar = self.grammar;
        let name = grammar.name(terminal);
        if !grammar.declarations.from_yacc
            || name.starts_with(|c: char| c.is_alphabetic() || "_'\"".contains(c))
        {
            name.to_owned()
        } else if name.chars().count() == 1 {
            format!("'{name}'")
        } else {
            format!("\"{name}\"")
        }
    }
}
