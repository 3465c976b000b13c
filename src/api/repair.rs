//! Repair: a new grammar for the same language.

use super::grammar::Grammar;
use super::message::Error;
use crate::analysis::Analysis;
use crate::command::fix::{self, Request};
use crate::output::report::fix::FixReport;
use crate::transform::{self, Change};

/// One of the textbook's transformations.
///
/// ```
/// use firstfollow::{Grammar, Pass};
///
/// let grammar = Grammar::read("S -> a b | a c")?;
/// let repair = grammar.transform(&[Pass::Factor])?;
/// assert_eq!(repair.grammar().to_string(), "S  -> a S'\nS' -> b | c\n");
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pass {
    /// Removes unproductive and unreachable symbols.
    Useless,
    /// Removes ε-productions.
    Epsilon,
    /// Removes unit productions, and so cycles.
    Unit,
    /// Removes direct, indirect and hidden left recursion.
    LeftRecursion,
    /// The same, with no new ε-production.
    LeftRecursionWithoutEpsilon,
    /// Factors out common prefixes.
    Factor,
    /// Converts to Chomsky normal form.
    Cnf,
    /// Converts to Greibach normal form.
    Gnf,
}

/// A rewritten grammar, and the steps that led to it.
///
/// ```
/// use firstfollow::Grammar;
///
/// let repair = Grammar::read("E -> E + id | id")?.repair()?;
/// assert!(repair.grammar().is_ll1());
/// assert_eq!(repair.steps().len(), 1);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Debug)]
pub struct Repair {
    grammar: Grammar,
    steps: Vec<Step>,
    remarks: Vec<String>,
    keeps_language: bool,
}

/// One step of a repair. It has names and not ids, since a later step may remove what this one added.
///
/// ```
/// use firstfollow::Grammar;
///
/// let repair = Grammar::read("E -> E + id | id")?.repair()?;
/// let step = &repair.steps()[0];
/// assert_eq!(step.text, "Remove the left recursion of E.");
/// assert_eq!(step.rules, ["E → id E'", "E' → + id E' | ε"]);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it does.
    pub kind: StepKind,
    /// The nonterminal that it is about.
    pub nonterminal: String,
    /// A sentence for a student.
    pub text: String,
    /// The rules that it wrote, to be shown. Long ones are cut short.
    pub rules: Vec<String>,
}

/// What a [`Step`] does.
///
/// ```
/// use firstfollow::{Grammar, StepKind};
///
/// let repair = Grammar::read("S -> a b | a c")?.repair()?;
/// assert_eq!(repair.steps()[0].kind, StepKind::Factor);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StepKind {
    /// Removes a rule that no sentence uses.
    Useless,
    /// Removes ε-productions.
    Epsilon,
    /// Adds a start symbol that no body uses.
    Start,
    /// Takes a written end marker off.
    EndMarker,
    /// Lets nonterminals stand for terminals.
    Terminals,
    /// Splits long bodies into pairs.
    LongBodies,
    /// Removes unit productions.
    Unit,
    /// Removes `A → A`.
    Cycle,
    /// Removes left recursion.
    LeftRecursion,
    /// Removes repeated productions.
    Duplicate,
    /// Factors out a common prefix.
    Factor,
    /// Puts a nonterminal's bodies in its place, or the other way round.
    Substitute,
    /// Rewrites an ambiguous rule.
    Ambiguity,
}

impl Grammar {
    /// Searches for a small LL(1) grammar with the same language. If there is none in reach, it gives the best that it
    /// found, so ask the result whether it [is LL(1)](Grammar::is_ll1).
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let repair = Grammar::read("E -> E + id | id")?.repair()?;
    /// assert_eq!(repair.grammar().to_string(), "E  -> id E'\nE' -> + id E' | ε\n");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn repair(&self) -> Result<Repair, Error> {
        let request = Request {
            only: Vec::new(),
            without_epsilon: false,
            every_step: true,
        };
        self.rewrite(&request)
    }

    /// Applies each of `passes` once, in the order in which [`Pass`] lists them. With none, nothing changes. It is
    /// an error if a limit stops them.
    ///
    /// ```
    /// use firstfollow::{Grammar, Pass};
    ///
    /// let repair = Grammar::read("S -> a S b | a b")?.transform(&[Pass::Cnf])?;
    /// assert!(repair.grammar().productions().iter().all(|each| each.body.len() <= 2));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn transform(&self, passes: &[Pass]) -> Result<Repair, Error> {
        if passes.is_empty() {
            let copy = Analysis::new(self.rules().clone()).map_err(Error::at_limit)?;
            return Ok(Repair {
                grammar: self.rewritten(copy)?,
                steps: Vec::new(),
                remarks: Vec::new(),
                keeps_language: true,
            });
        }
        let request = Request {
            only: passes.iter().map(|pass| pass.inner()).collect(),
            without_epsilon: passes.contains(&Pass::LeftRecursionWithoutEpsilon),
            every_step: true,
        };
        self.rewrite(&request)
    }

    fn rewrite(&self, request: &Request) -> Result<Repair, Error> {
        let fixed = fix::repair(request, self.analysis()).map_err(Error)?;
        let wanted_ll1 = request.only.is_empty();
        // A search can give its best so far, but half of a pass is not what was asked for.
        if !wanted_ll1 && let Some(limit) = fixed.cut_by {
            return Err(Error::at_limit(limit));
        }
        let report = FixReport::new(&fixed, wanted_ll1, request.every_step);
        let (views, remarks) = report.into_steps_and_remarks();
        let mut steps = Vec::new();
        for (step, view) in fixed.steps.iter().zip(views) {
            steps.push(Step {
                kind: StepKind::of(&step.change),
                nonterminal: fixed.names.of(step.nonterminal).to_owned(),
                text: view.text,
                rules: view.rules,
            });
        }
        Ok(Repair {
            grammar: self.rewritten(fixed.analysis)?,
            steps,
            remarks,
            keeps_language: !fixed.narrowed.any(),
        })
    }
}

impl Repair {
    /// The new grammar. Its ids are its own.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let repair = Grammar::read("S -> S a | b")?.repair()?;
    /// assert!(repair.grammar().tree("b a a").is_ok());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The new grammar, to keep.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> S a | b")?.repair()?.into_grammar();
    /// assert_eq!(grammar.first("S'"), Some(vec!["a"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn into_grammar(self) -> Grammar {
        self.grammar
    }

    /// The steps, in order. There are none if nothing needed to change.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// assert!(Grammar::read("S -> a S | b")?.repair()?.steps().is_empty());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Sentences that say what could not be kept or repaired.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let repair = Grammar::read("S -> a S a | b S b | ε")?.repair()?;
    /// assert!(!repair.grammar().is_ll1() && !repair.remarks().is_empty());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    /// False only where declared precedence forbids some sentences, as `%nonassoc` does `a < b < c`.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let repair = Grammar::read("%nonassoc <\nE -> E < E | id")?.repair()?;
    /// assert!(!repair.keeps_language());
    /// assert!(repair.grammar().tree("a < b < c").is_err());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn keeps_language(&self) -> bool {
        self.keeps_language
    }
}

impl Pass {
    fn inner(self) -> transform::Pass {
        match self {
            Pass::Useless => transform::Pass::Useless,
            Pass::Epsilon => transform::Pass::Epsilon,
            Pass::Unit => transform::Pass::Unit,
            Pass::LeftRecursion | Pass::LeftRecursionWithoutEpsilon => {
                transform::Pass::LeftRecursion
            }
            Pass::Factor => transform::Pass::Factor,
            Pass::Cnf => transform::Pass::Cnf,
            Pass::Gnf => transform::Pass::Gnf,
        }
    }
}

impl StepKind {
    fn of(change: &Change) -> StepKind {
        match change {
            Change::RemovedUnproductive | Change::RemovedUnreachable | Change::RemovedEmptied => {
                StepKind::Useless
            }
            Change::RemovedEpsilon | Change::AddedStart => StepKind::Epsilon,
            Change::AddedUnusedStart => StepKind::Start,
            Change::RemovedEndMarker => StepKind::EndMarker,
            Change::NamedTerminals => StepKind::Terminals,
            Change::SplitBodies => StepKind::LongBodies,
            Change::RemovedUnits => StepKind::Unit,
            Change::RemovedCycle => StepKind::Cycle,
            Change::RemovedLeftRecursion => StepKind::LeftRecursion,
            Change::RemovedDuplicates => StepKind::Duplicate,
            Change::Factored { .. } => StepKind::Factor,
            Change::Substituted { .. }
            | Change::Absorbed { .. }
            | Change::Merged { .. }
            | Change::LeftOut => StepKind::Substitute,
            Change::MadeList { .. } | Change::Layered(_) => StepKind::Ambiguity,
        }
    }
}
