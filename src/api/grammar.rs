//! A grammar: reading it, and its sets and LL(1) table by name.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::message::{Error, Note};
use super::options::Options;
use crate::analysis::{Analysis, lint};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Source;
use crate::command::settings::Settings;
use crate::command::{Inputs, Notes, Subject};
use crate::grammar::{ProductionId, TerminalSet};
use crate::notation;
use crate::parsing::ll::table;
use crate::parsing::{Keep, Method, Parser};

/// A grammar with its sets and its LL(1) table. It prints in the plain notation, which reads back.
///
/// ```
/// use firstfollow::Grammar;
///
/// let grammar: Grammar = "S ::= aSb | λ".parse()?;
/// assert_eq!(grammar.to_string(), "S -> a S b | λ\n");
/// # Ok::<(), firstfollow::Error>(())
/// ```
pub struct Grammar {
    pub(super) subject: Subject,
    ll1: table::Ll1,
    notes: Vec<Note>,
}

/// One alternative of a nonterminal.
///
/// ```
/// use firstfollow::Grammar;
///
/// let grammar = Grammar::read("S -> a S | ε")?;
/// let second = &grammar.productions()[1];
/// assert_eq!((second.number, second.head, second.body.len()), (2, "S", 0));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Production<'g> {
    /// From 1, in file order.
    pub number: usize,
    /// The nonterminal on the left.
    pub head: &'g str,
    /// Empty for ε.
    pub body: Vec<&'g str>,
}

/// A cell of the LL(1) table that holds several productions.
///
/// ```
/// use firstfollow::Grammar;
///
/// let grammar = Grammar::read("S -> a b | a c")?;
/// assert_eq!(grammar.conflicts()[0].productions, [1, 2]);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict<'g> {
    /// The cell's row.
    pub nonterminal: &'g str,
    /// The cell's column.
    pub lookahead: &'g str,
    /// The productions' numbers.
    pub productions: Vec<usize>,
    /// `first/first`, `first/follow` or `follow/follow`.
    pub kind: &'static str,
}

impl FromStr for Grammar {
    type Err = Error;

    fn from_str(text: &str) -> Result<Grammar, Error> {
        Grammar::read(text)
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&notation::print(self.rules()))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.productions()).finish()
    }
}

fn numbers(productions: &[ProductionId]) -> Vec<usize> {
    productions
        .iter()
        .map(|production| production.number())
        .collect()
}

impl Grammar {
    /// Reads a grammar in any notation that the command reads. Check [`Grammar::messages`] for what was guessed.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// assert_eq!(Grammar::read("S->aSb|c")?.productions().len(), 2);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn read(text: &str) -> Result<Grammar, Error> {
        let options = notation::Options::default();
        let mut reading =
            notation::read("the grammar", text.to_owned(), &options).map_err(Error)?;
        let analysis = Analysis::new(reading.grammar).map_err(Error::at_limit)?;
        reading.notes.extend(lint::warnings(&analysis));
        let subject = Subject {
            analysis,
            settings: Settings::default(),
            options,
            arguments: String::new(),
        };
        Grammar::new(subject, reading.notes)
    }

    /// Reads a file's bytes, in any encoding, and guesses only what `options` leave open.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let grammar = Grammar::read_with("S -> a S | #", &Options::new().empty("#"))?;
    /// assert!(grammar.messages().is_empty());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn read_with(bytes: impl AsRef<[u8]>, options: &Options) -> Result<Grammar, Error> {
        Grammar::of_inputs(options.inputs(bytes.as_ref()))
    }

    /// Each guess about the reading, and each warning. Show them: sets for the wrong grammar look just as right.
    ///
    /// ```
    /// use firstfollow::{Code, Grammar};
    ///
    /// let grammar = Grammar::read("S -> a S | #")?;
    /// assert_eq!(grammar.messages()[0].code(), Code::Reading);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn messages(&self) -> &[Note] {
        &self.notes
    }

    /// The [messages](Grammar::messages), each as its code in JSON and its first sentence.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("S -> a S | #")?;
    /// assert_eq!(grammar.notes(), [("reading", "`#` is read as ε")]);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn notes(&self) -> Vec<(&str, &str)> {
        self.notes
            .iter()
            .map(|note| (note.0.code.name(), note.0.message.as_str()))
            .collect()
    }

    /// The productions, with EBNF lowered to helper nonterminals.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("S->aSb|c")?;
    /// assert_eq!(grammar.productions()[0].body, ["a", "S", "b"]);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn productions(&self) -> Vec<Production<'_>> {
        let grammar = self.rules();
        let production = |id: ProductionId| Production {
            number: id.number(),
            head: grammar.name(grammar.head(id)),
            body: grammar
                .body(id)
                .iter()
                .map(|&symbol| grammar.name(symbol))
                .collect(),
        };
        grammar.productions.ids().map(production).collect()
    }

    fn names(&self, set: &TerminalSet) -> Vec<&str> {
        set.iter()
            .map(|terminal| self.rules().name(terminal))
            .collect()
    }

    /// Whether a nonterminal derives ε; `None` if there is no such nonterminal.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a S | ε")?;
    /// assert_eq!((grammar.is_nullable("S"), grammar.is_nullable("a")), (Some(true), None));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn is_nullable(&self, nonterminal: &str) -> Option<bool> {
        let nonterminal = self.rules().find_nonterminal(nonterminal)?;
        Some(self.analysis().first.nullable[nonterminal])
    }

    /// A nonterminal's FIRST set, in order of first use. It never holds ε.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("S -> A b \n A -> a | ε")?;
    /// assert_eq!(grammar.first("S"), Some(vec!["b", "a"]));
    /// assert_eq!(grammar.is_nullable("A"), Some(true));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn first(&self, nonterminal: &str) -> Option<Vec<&str>> {
        let nonterminal = self.rules().find_nonterminal(nonterminal)?;
        Some(self.names(&self.analysis().first.sets[nonterminal]))
    }

    /// A nonterminal's FOLLOW set, with the end marker last.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// assert_eq!(Grammar::read("S -> a S b | ε")?.follow("S"), Some(vec!["b", "$"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn follow(&self, nonterminal: &str) -> Option<Vec<&str>> {
        let nonterminal = self.rules().find_nonterminal(nonterminal)?;
        Some(self.names(&self.analysis().follow[nonterminal]))
    }

    /// The productions in one cell of the LL(1) table; `None` if the table has no such row or column.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("S -> a S | ε")?;
    /// assert_eq!(grammar.cell("S", "$"), Some(vec![2]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn cell(&self, nonterminal: &str, lookahead: &str) -> Option<Vec<usize>> {
        let grammar = self.rules();
        Some(numbers(&table::cell(
            self.analysis(),
            grammar.find_nonterminal(nonterminal)?,
            grammar.find_terminal(lookahead)?,
        )))
    }

    /// Whether no cell has a conflict and no nonterminal is left-recursive.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// assert!(!Grammar::read("S -> S a | b")?.is_ll1());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn is_ll1(&self) -> bool {
        self.ll1.holds()
    }

    /// The conflicts, row by row.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("S -> a b | a c")?;
    /// let conflict = &grammar.conflicts()[0];
    /// assert_eq!((conflict.lookahead, conflict.kind), ("a", "first/first"));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn conflicts(&self) -> Vec<Conflict<'_>> {
        let grammar = self.rules();
        let conflicts = self.ll1.conflicts.iter().map(|conflict| Conflict {
            nonterminal: grammar.name(conflict.cell.nonterminal),
            lookahead: grammar.name(conflict.cell.lookahead),
            productions: numbers(&conflict.cell.productions),
            kind: conflict.kind.name(),
        });
        conflicts.collect()
    }

    /// A leftmost derivation of `input`: by the table if the grammar is LL(1), else by Earley's algorithm.
    ///
    /// ```
    /// let grammar = firstfollow::Grammar::read("E -> E + id | id")?;
    /// assert_eq!(grammar.parse("x+y")?, [1, 2]);
    /// assert_eq!(grammar.parse("x++").unwrap_err().place(), Some((1, 3)));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn parse(&self, input: &str) -> Result<Vec<usize>, Error> {
        self.check_length(input)?;
        let method = if self.is_ll1() {
            Method::LL1
        } else {
            Method::Earley
        };
        let parser = Parser::new(self.analysis()).map_err(Error)?;
        let run = parser
            .run(&Source::new("input", input), method, Keep::DERIVATION)
            .map_err(Error)?;
        Ok(numbers(&run.into_derivation().map_err(Error)?))
    }
}

/// What the library's other files need.
impl Grammar {
    fn new(subject: Subject, notes: Vec<Diagnostic>) -> Result<Grammar, Error> {
        let ll1 = table::Ll1::check(&subject.analysis).map_err(Error::at_limit)?;
        Ok(Grammar {
            subject,
            ll1,
            notes: notes.into_iter().map(Note).collect(),
        })
    }

    pub(super) fn of_inputs(inputs: Inputs) -> Result<Grammar, Error> {
        let mut notes = Notes::default();
        let subject = Subject::read(inputs, &Arc::default(), &mut notes).map_err(Error)?;
        Grammar::new(subject, notes.all)
    }

    /// A grammar that was made from this one, under the same conventions.
    pub(super) fn rewritten(&self, analysis: Analysis) -> Result<Grammar, Error> {
        let warnings = lint::warnings(&analysis);
        let subject = Subject {
            analysis,
            settings: self.subject.settings.clone(),
            options: self.subject.options.clone(),
            arguments: String::new(),
        };
        Grammar::new(subject, warnings)
    }

    pub(super) fn analysis(&self) -> &Analysis {
        &self.subject.analysis
    }

    pub(super) fn rules(&self) -> &crate::grammar::Grammar {
        self.subject.grammar()
    }

    pub(super) fn check_length(&self, input: &str) -> Result<(), Error> {
        let limit = self.rules().limits.input_mb;
        limit.check(input.len() >> 20).map_err(Error::at_limit)
    }
}
