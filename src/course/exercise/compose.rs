//! Composes a grammar from a theme's idioms. Each line of a theme is one way to write its head:
//!
//! ```text
//! List -> Item List | ε
//! List -> List , Item | Item
//! Item -> id || num | ( List )
//! ```
//!
//! One line is drawn for the start symbol, and then one for each nonterminal that comes to be used. Each alternative
//! after `||` is kept or dropped on the toss of a coin. A head that the theme lacks is taken from the shared idioms.

use super::random::Random;
use super::themes::{SHARED, Theme};

struct Idiom {
    head: &'static str,
    always: Vec<&'static str>,
    sometimes: Vec<&'static str>,
}

pub struct Idioms {
    starts: &'static [&'static str],
    all: Vec<Idiom>,
}

pub struct Rule {
    pub head: &'static str,
    pub bodies: Vec<&'static str>,
}

/// Rules that have not been checked yet. The first is the start symbol's.
pub struct Draft {
    pub rules: Vec<Rule>,
}

impl Idioms {
    pub fn of(theme: &Theme) -> Idioms {
        let mut all = read(theme.idioms);
        let mut shared = read(SHARED);
        shared.retain(|idiom| all.iter().all(|own| own.head != idiom.head));
        all.extend(shared);
        Idioms {
            starts: theme.starts,
            all,
        }
    }

    pub fn compose(&self, random: &mut Random) -> Draft {
        let mut heads = vec![*random.pick(self.starts)];
        let mut rules = Vec::new();
        while let Some(&head) = heads.get(rules.len()) {
            let ways: Vec<&Idiom> = self.all.iter().filter(|way| way.head == head).collect();
            let idiom = random.pick(&ways);
            let mut bodies = idiom.always.clone();
            for &body in &idiom.sometimes {
                if random.below(2) == 0 {
                    bodies.push(body);
                }
            }
            bodies.sort_by_key(|&body| body == "ε");
            for name in bodies.iter().flat_map(|body| body.split(' ')) {
                if name.starts_with(char::is_uppercase) && !heads.contains(&name) {
                    heads.push(name);
                }
            }
            rules.push(Rule { head, bodies });
        }
        // The theme's order goes from the whole to its parts.
        rules[1..].sort_by_key(|rule| self.all.iter().position(|way| way.head == rule.head));
        Draft { rules }
    }
}

impl Draft {
    pub fn text(&self) -> String {
        let longest = self.rules.iter().map(|rule| rule.head.len()).max();
        let width = longest.unwrap_or_default();
        let mut text = String::new();
        for Rule { head, bodies } in &self.rules {
            text += &format!("{head:width$} -> {}\n", bodies.join(" | "));
        }
        text
    }
}

fn read(lines: &'static str) -> Vec<Idiom> {
    let alternatives = |text: &'static str| {
        let bodies = text.split('|').map(str::trim);
        bodies.filter(|body| !body.is_empty()).collect()
    };
    let mut idioms = Vec::new();
    for (head, bodies) in lines.lines().filter_map(|line| line.split_once("->")) {
        let (always, sometimes) = bodies.split_once("||").unwrap_or((bodies, ""));
        idioms.push(Idiom {
            head: head.trim(),
            always: alternatives(always),
            sometimes: alternatives(sometimes),
        });
    }
    idioms
}
