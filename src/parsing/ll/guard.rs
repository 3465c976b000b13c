//! Watches a predictive parser's expansions, for the grammars that the textbook's parser is not meant for.
//!
//! With `E → E + T | T` the table sends E to `E + T` on `id`. E is then on top again with the same lookahead, so the
//! parser would go round for ever. The guard sees that E is expanded while an earlier E is unfinished and no token has
//! been taken, and stops it. It also takes note of each conflict that the parser has to guess at.

use crate::analysis::Analysis;
use crate::grammar::{Nonterminal, Terminal};
use crate::parsing::method::OnConflict;
use crate::parsing::trace::Choice;
use crate::parsing::verdict::{Guess, Stop};

pub struct Guard<'a> {
    analysis: &'a Analysis,
    on_conflict: OnConflict,
    stops_left_recursion: bool,
    /// The nonterminals expanded since the last token was taken.
    expanded: Vec<Nonterminal>,
    /// Those of them that are left-recursive and unfinished, each with the height of the stack where it stood.
    unfinished: Vec<(Nonterminal, usize)>,
}

impl<'a> Guard<'a> {
    pub fn new(analysis: &'a Analysis, on_conflict: OnConflict) -> Guard<'a> {
        Guard {
            analysis,
            on_conflict,
            stops_left_recursion: true,
            expanded: Vec::new(),
            unfinished: Vec::new(),
        }
    }

    /// An oracle knows when to leave a left recursion.
    pub fn for_an_oracle(analysis: &'a Analysis) -> Guard<'a> {
        Guard {
            stops_left_recursion: false,
            ..Guard::new(analysis, OnConflict::Resolve)
        }
    }

    /// Asked before each expansion. `height` counts the stack with the production's head still on it.
    pub fn allow(
        &mut self,
        choice: Choice,
        lookahead: Terminal,
        height: usize,
        guesses: &mut Vec<Guess>,
    ) -> Result<(), Stop> {
        let grammar = &self.analysis.grammar;
        let head = grammar.head(choice.production);
        self.note_expansion(head);
        if self.stops_left_recursion && self.analysis.left_recursion.includes(head) {
            if self.unfinished.iter().any(|&(earlier, _)| earlier == head) {
                return Err(Stop::LeftRecursion(head));
            }
            self.unfinished.push((head, height));
        }
        if choice.conflict {
            let guess = Guess::Production {
                production: choice.production,
                lookahead,
            };
            if self.on_conflict == OnConflict::Stop {
                return Err(Stop::Conflict(guess));
            }
            if guesses.len() < grammar.limits.errors.most {
                guesses.push(guess);
            }
        }
        Ok(())
    }

    fn note_expansion(&mut self, head: Nonterminal) {
        // A run of ε-productions can be exponentially long, and only which nonterminals it had matters. The slack keeps
        // the sorting rare.
        const SLACK: usize = 64;
        if self.expanded.len() > 2 * self.analysis.grammar.nonterminals().len() + SLACK {
            self.expanded.sort_unstable();
            self.expanded.dedup();
        }
        self.expanded.push(head);
    }

    /// A nonterminal is finished once the stack is lower than where it stood.
    pub fn stack_is_now(&mut self, height: usize) {
        while let Some(&(_, stood)) = self.unfinished.last()
            && stood > height
        {
            self.unfinished.pop();
        }
    }

    pub fn token_was_taken(&mut self) {
        self.expanded.clear();
        self.unfinished.clear();
    }

    pub fn expanded_since_last_match(&self) -> &[Nonterminal] {
        &self.expanded
    }
}
