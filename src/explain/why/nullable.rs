//! Why a nonterminal is nullable, or is not.
//!
//! The reasons are the productions of its shortest derivation of ε, from the bottom up. For `S → A A | a` and
//! `A → ε | b`:
//!
//! ```text
//! A → ε      is empty, so A is nullable
//! S → A A    has only nullable symbols, so S is too
//! ```
//!
//! The rule is the textbook's; choosing the shortest proof is our own.

use rustc_hash::FxHashSet;

use super::explainer::{Explainer, reasons_at};
use super::forms::Forms;
use super::reason::{Claim, Reason, Why};
use crate::base::limits::Limit;
use crate::grammar::{Nonterminal, Symbol};

impl Explainer<'_> {
    pub fn nullable(&self, head: Nonterminal) -> Why {
        if !self.analysis.first.nullable[head] {
            return self.not_nullable(head);
        }
        let mut reasons = Vec::new();
        for needed in self.needed_to_vanish(head) {
            let production = self.shortest.production(needed);
            if self.grammar.body(production).is_empty() {
                reasons.push(Reason::EmptyBody(production));
            } else {
                reasons.push(Reason::NullableBody(production));
            }
        }
        Why {
            claim: Claim::Nullable(head),
            reasons,
            forms: self.derive_epsilon(head),
        }
    }

    /// The nonterminals in the shortest derivation of ε from `head`, each after those that it needs.
    fn needed_to_vanish(&self, head: Nonterminal) -> Vec<Nonterminal> {
        let mut seen = FxHashSet::default();
        let mut pending = vec![head];
        while let Some(next) = pending.pop() {
            if seen.insert(next) {
                let body = self.grammar.body(self.shortest.production(next));
                pending.extend(body.iter().filter_map(|symbol| symbol.nonterminal()));
            }
        }
        // A nonterminal takes more steps to vanish than any that it needs.
        let mut needed = Vec::from_iter(seen);
        needed.sort_by_key(|&nonterminal| (self.shortest.cost(&[nonterminal.into()]), nonterminal));
        needed
    }

    fn derive_epsilon(&self, head: Nonterminal) -> Result<Vec<Vec<Symbol>>, Limit> {
        if !self.derives {
            return Ok(Vec::new());
        }
        let mut forms = Forms::new(
            self.grammar,
            &self.shortest,
            vec![head.into()],
            &self.room_for_forms,
        );
        forms.vanish(0, 1)?;
        Ok(forms.finish())
    }

    fn not_nullable(&self, head: Nonterminal) -> Why {
        let reasons = reasons_at(self.grammar.alternatives(head), |production| {
            let blocker = self.blocker(self.grammar.body(production));
            Reason::BlockedBody {
                production,
                blocker: blocker.expect("no body of this head is nullable"),
            }
        });
        Why::without_derivation(Claim::NotNullable(head), reasons)
    }
}
