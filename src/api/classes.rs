//! Which classes a grammar is in, and whether it is ambiguous.

use super::grammar::Grammar;
use super::ids::{ProductionId, Terminal};
use super::lr::LrMethod;
use crate::explain::lr::{self, Membership};

/// A class of grammars: those for which one kind of table has no conflict.
///
/// ```
/// use firstfollow::{Class, Grammar};
///
/// let classes = Grammar::read("E -> E + id | id")?.classes();
/// assert_eq!(classes.is_in(Class::Ll1), Some(false));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// LL(1).
    Ll1,
    /// LR(0), SLR(1), LALR(1) or LR(1).
    Lr(LrMethod),
}

/// What [`Grammar::classes`] found.
///
/// ```
/// use firstfollow::{Ambiguity, Class, Grammar};
///
/// let classes = Grammar::read("S -> ( S ) S | ε")?.classes();
/// assert_eq!(classes.is_in(Class::Ll1), Some(true));
/// assert_eq!(classes.ambiguity(), &Ambiguity::Unambiguous);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    ll1: bool,
    /// From the weakest method to the strongest.
    lr: Vec<Option<bool>>,
    ambiguity: Ambiguity,
}

/// Whether a grammar is ambiguous. That cannot be decided in general.
///
/// ```
/// use firstfollow::{Ambiguity, Grammar};
///
/// let palindromes = Grammar::read("S -> a S a | b S b | ε")?.classes();
/// assert!(matches!(palindromes.ambiguity(), Ambiguity::Undecided { .. }));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ambiguity {
    /// It is, and here is the proof.
    Ambiguous(Witness),
    /// It is not, since it is in one of the classes.
    Unambiguous,
    /// Neither was proved.
    #[non_exhaustive]
    Undecided {
        /// No sentence of up to this many tokens has two trees.
        searched: usize,
    },
}

/// A sentence with two leftmost derivations.
///
/// ```
/// use firstfollow::{Ambiguity, Grammar};
///
/// let grammar = Grammar::read("E -> E + E | id")?;
/// let classes = grammar.classes();
/// let Ambiguity::Ambiguous(witness) = classes.ambiguity() else { panic!() };
/// let names = witness.sentence.iter().map(|&token| grammar.name(token));
/// assert!(names.eq(["id", "+", "id", "+", "id"]));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Its tokens.
    pub sentence: Vec<Terminal>,
    /// The productions of each derivation.
    pub derivations: [Vec<ProductionId>; 2],
}

impl Grammar {
    /// Decides each class, and searches for ambiguity. Declared precedence plays no part.
    ///
    /// For a yacc file, see [`Options::mid_rule_actions`](crate::Options::mid_rule_actions).
    ///
    /// ```
    /// use firstfollow::{Class, Grammar, LrMethod};
    ///
    /// let classes = Grammar::read("S -> L = R | R \n L -> * R | id \n R -> L")?.classes();
    /// assert_eq!(classes.is_in(Class::Lr(LrMethod::Slr)), Some(false));
    /// assert_eq!(classes.is_in(Class::Lr(LrMethod::Lalr)), Some(true));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn classes(&self) -> Classes {
        let found = lr::classify(self.analysis());
        let ambiguity = match found.ambiguity {
            lr::Ambiguity::Witness(witness) => {
                let tokens = witness.tokens.into_iter();
                let sentence = tokens.filter(|&token| token != self.rules().end());
                Ambiguity::Ambiguous(Witness {
                    sentence: sentence.map(Terminal).collect(),
                    derivations: witness.derivations.map(|steps| ProductionId::all(&steps)),
                })
            }
            lr::Ambiguity::Disproved(_) => Ambiguity::Unambiguous,
            lr::Ambiguity::Undecided(searched) => Ambiguity::Undecided { searched },
        };
        Classes {
            ll1: self.is_ll1(),
            lr: found.lr.iter().map(Membership::holds).collect(),
            ambiguity,
        }
    }
}

impl Classes {
    /// Whether the grammar is in a class, or `None` if its table reached a limit.
    ///
    /// ```
    /// use firstfollow::{Class, Grammar, LrMethod};
    ///
    /// let classes = Grammar::read("S -> a | a b")?.classes();
    /// assert_eq!(classes.is_in(Class::Lr(LrMethod::Lr0)), Some(false));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn is_in(&self, class: Class) -> Option<bool> {
        match class {
            Class::Ll1 => Some(self.ll1),
            Class::Lr(method) => self.lr[method.kind() as usize],
        }
    }

    /// Whether the grammar is ambiguous.
    ///
    /// ```
    /// use firstfollow::{Ambiguity, Grammar};
    ///
    /// let classes = Grammar::read("S -> S S | a")?.classes();
    /// assert!(matches!(classes.ambiguity(), Ambiguity::Ambiguous(_)));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn ambiguity(&self) -> &Ambiguity {
        &self.ambiguity
    }
}
