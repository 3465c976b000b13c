//! The augmented grammar, which begins with `S' → S $`, and new names such as its `S'`.
//!
//! A new name takes the first of `S'`, `S''` and `S'''` that is free, and after those a number, as in `S_4`.

use super::{Builder, EndMarker, Grammar, Production};

/// Past this many, primes cannot be counted at a glance.
const MOST_PRIMES: usize = 3;

/// `name` with as many primes as make it new, or else with a number from `serial` on.
pub fn primed(name: &str, serial: usize, taken: impl Fn(&str) -> bool) -> String {
    let base = name.trim_end_matches('\'');
    let own_primes = name.len() - base.len();
    for primes in own_primes + 1..=MOST_PRIMES {
        let candidate = format!("{base}{}", "'".repeat(primes));
        if !taken(&candidate) {
            return candidate;
        }
    }
    // A number takes the place of one that the name has already.
    let stem = match base.rsplit_once('_') {
        Some((stem, number)) if number.parse::<u32>().is_ok() => stem,
        _ => base,
    };
    let mut number = serial;
    loop {
        let candidate = format!("{stem}_{number}");
        if !taken(&candidate) {
            return candidate;
        }
        number += 1;
    }
}

impl Grammar {
    /// This grammar with `S' → S $` put first, unless it has such a rule.
    pub fn augment(self) -> Grammar {
        if self.augmented {
            return self;
        }
        // The symbols are added in their order, so they have the same ids in the builder.
        let mut builder = Builder::default();
        for terminal in self.lookaheads() {
            builder.terminal(self.name(terminal));
        }
        for (old, definition) in self.definitions.iter() {
            builder.nonterminal(self.bare_name(old), definition.span, definition.helper);
        }
        let span = self.definitions[self.start].span;
        let is_taken = |name: &str| self.find_symbol(name).is_some();
        let name = primed(self.bare_name(self.start), 0, is_taken);
        let start = builder.nonterminal(name, span, None);
        builder.add(Production {
            head: start,
            body: self.goal(),
            span,
            action: None,
            prec: None,
        });
        for production in self.productions.values() {
            builder.add(production.clone());
        }
        let end = EndMarker {
            name: self.name(self.end()).to_owned(),
            written: Some(self.end()),
        };
        let augmented = builder.finish(&self.source, &self.limits, start, end);
        Grammar {
            declarations: self.declarations,
            epsilon: self.epsilon,
            course_epsilon: self.course_epsilon,
            typed_epsilon: self.typed_epsilon,
            ..augmented
        }
    }
}
