//! The lines of precedence that would settle a conflict, for the web page to add at a click.

use crate::base::advice::{Deed, Offer};
use crate::explain::lr::Remedy;
use crate::grammar::{Grammar, Terminal};

/// None if the lines cannot simply be added, as when an operator has a level already.
pub fn offers(grammar: &Grammar, lookahead: Terminal, remedy: Remedy) -> Vec<Offer> {
    let name = grammar.name(lookahead);
    let is_new = |terminal| !has_level(grammar, terminal);
    let line = |directive: &str, terminal| format!("{directive} {}\n", written(grammar, terminal));
    match remedy {
        Remedy::RankOperators(Some(operator)) if operator == lookahead && is_new(operator) => vec![
            add(
                format!("Group {name} to the left"),
                line("%left", operator),
                false,
            ),
            add(
                format!("Group {name} to the right"),
                line("%right", operator),
                false,
            ),
        ],
        Remedy::RankOperators(Some(operator)) if operator != lookahead => {
            let mut offers = Vec::new();
            for (looser, tighter) in [(operator, lookahead), (lookahead, operator)] {
                let label = format!(
                    "Bind {} tighter than {}",
                    grammar.name(tighter),
                    grammar.name(looser)
                );
                match (is_new(looser), is_new(tighter)) {
                    (true, true) => offers.push(add(
                        label,
                        line("%left", looser) + &line("%left", tighter),
                        false,
                    )),
                    (true, false) => offers.push(add(label, line("%left", looser), true)),
                    (false, true) => offers.push(add(label, line("%left", tighter), false)),
                    (false, false) => {}
                }
            }
            offers
        }
        Remedy::PreferShift(Some(last)) if is_new(last) && is_new(lookahead) => {
            let mut directive = String::from("%right");
            if last != lookahead {
                directive += &format!(" {}", written(grammar, last));
            }
            vec![add(
                "Declare that".into(),
                line(&directive, lookahead),
                false,
            )]
        }
        _ => Vec::new(),
    }
}

/// Later lines bind tighter, so a line goes `first` to be looser than all that are there.
fn add(label: String, lines: String, first: bool) -> Offer {
    Offer::new("", label, Deed::Add { lines, first })
}

fn has_level(grammar: &Grammar, terminal: Terminal) -> bool {
    let mut names = grammar
        .declarations
        .levels
        .iter()
        .flat_map(|(_, names)| names);
    names.any(|name| name == grammar.name(terminal))
}

/// Quotes are needed only for what a directive would read as something else.
fn written(grammar: &Grammar, terminal: Terminal) -> String {
    let name = grammar.name(terminal);
    if name
        .chars()
        .all(|c| c.is_alphanumeric() || "+-*^_".contains(c))
        || name == "/"
    {
        name.to_owned()
    } else if name.contains('"') {
        format!("'{name}'")
    } else {
        format!("\"{name}\"")
    }
}
