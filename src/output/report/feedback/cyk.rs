//! The English of what is amiss with a cell of a CYK triangle.

use crate::base::wording::{code, listed};
use crate::course::fault_lr::CykFault;
use crate::grammar::Grammar;

pub fn full(grammar: &Grammar, fault: &CykFault) -> String {
    match fault {
        CykFault::Lacks { rule, parts } if parts.is_empty() => {
            format!("{} gives this token.", code(rule))
        }
        CykFault::Lacks { rule, parts } => {
            let derives = parts.iter().map(|(head, tokens)| {
                format!("{} derives {}", code(head), code(grammar.spell(tokens)))
            });
            format!("{} fits here: {}.", code(rule), listed(derives, "and"))
        }
        CykFault::Extra { head, tokens } if tokens.len() == 1 => {
            format!(
                "{} has no production whose body is {}.",
                code(head),
                grammar.quote(tokens[0])
            )
        }
        CykFault::Extra { head, tokens } => format!(
            "{} does not derive {}: at no split do the two parts hold the body of one of its productions.",
            code(head),
            code(grammar.spell(tokens))
        ),
        CykFault::Terminal(name) => format!(
            "{} is a terminal, and a cell holds nonterminals.",
            code(name)
        ),
    }
}
