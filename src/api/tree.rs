//! Parse trees.

use std::fmt;
use std::sync::Arc;

use super::grammar::Grammar;
use super::ids::{ProductionId, Symbol};
use super::lr::LrMethod;
use super::message::{Error, Place};
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::source::{Source, Span};
use crate::command::parse::give_cnf;
use crate::command::{Input, Notes};
use crate::output::report::Medium;
use crate::output::report::parse::errors_only;
use crate::parsing::{self, InLanguage, Keep, Parser, Run, Stop};

/// A parsing method. Only Earley's algorithm and CYK take every grammar.
///
/// ```
/// use firstfollow::{Code, Grammar, LrMethod, Method};
///
/// let grammar = Grammar::read("E -> E + id | id")?;
/// assert!(grammar.tree_by("a + b", Method::Lr(LrMethod::Slr)).is_ok());
/// assert_eq!(grammar.tree_by("a + b", Method::Table).unwrap_err().code(), Code::Method);
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The LL(1) table. At a conflict it takes the first production that can start with the lookahead.
    Table,
    /// An LR table, after precedence. At a conflict it shifts, or else takes the earliest production.
    Lr(LrMethod),
    /// Every production in order, undoing on failure.
    Backtrack,
    /// Ordered choice: the first alternative that succeeds is final.
    Combinator,
    /// Precedence climbing, under `%left`, `%right` and their kin.
    Precedence,
    /// Earley's algorithm.
    Earley,
    /// The CYK triangle. The tree is in the grammar as it was read, and not in its normal form.
    Cyk,
}

/// The parse tree of a sentence. It prints in brackets. It is stored flat, so its depth costs no stack.
///
/// ```
/// use firstfollow::Grammar;
///
/// let grammar = Grammar::read("S -> a S b | ε")?;
/// assert_eq!(grammar.tree("aabb")?.to_string(), "[S a [S a [S] b] b]");
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree<'g> {
    grammar: &'g Grammar,
    tree: crate::grammar::Tree,
    input: Arc<Source>,
    tokens: Vec<Span>,
}

/// A node of a [`Tree`]. There is none for ε: a nonterminal that is expanded to it has no children.
///
/// ```
/// use firstfollow::Grammar;
///
/// let grammar = Grammar::read("S -> a S | ε")?;
/// let tree = grammar.tree("a")?;
/// let last = tree.nodes().last().unwrap();
/// assert_eq!((last.name(), last.children().len()), ("S", 0));
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    index: usize,
}

impl Grammar {
    /// A parse tree of `input`: by the table if the grammar is LL(1), else by Earley's algorithm.
    ///
    /// Neither looks at declared precedence. For that, use [`Grammar::tree_by`].
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("E -> E + id | id")?;
    /// assert_eq!(grammar.tree("x + y")?.to_string(), "[E [E x] + y]");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn tree(&self, input: &str) -> Result<Tree<'_>, Error> {
        if self.is_ll1() {
            self.tree_by(input, Method::Table)
        } else {
            self.tree_by(input, Method::Earley)
        }
    }

    /// The parse tree that one method finds. Each call builds the scanner and the method's table anew.
    ///
    /// An error has [`Code::Syntax`](crate::Code::Syntax) only if the input is certainly no sentence.
    ///
    /// ```
    /// use firstfollow::{Grammar, LrMethod, Method};
    ///
    /// let grammar = Grammar::read("%left +\n%left *\nE -> E + E | E * E | num")?;
    /// let tree = grammar.tree_by("1 * 2 + 3", Method::Lr(LrMethod::Lalr))?;
    /// assert_eq!(tree.to_string(), "[E [E [E 1] * [E 2]] + [E 3]]");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn tree_by(&self, input: &str, method: Method) -> Result<Tree<'_>, Error> {
        let method = match method {
            Method::Table => parsing::Method::LL1,
            Method::Lr(method) => parsing::Method::Lr(method.kind()),
            Method::Backtrack => parsing::Method::Backtrack,
            Method::Combinator => parsing::Method::Combinator,
            Method::Precedence => parsing::Method::Precedence,
            Method::Earley => parsing::Method::Earley,
            Method::Cyk => parsing::Method::Cyk,
        };
        self.check_length(input)?;
        let input = Input::Typed(input.to_owned());
        let decoded = self.subject.decode(input, &mut Notes::default());
        let input = decoded.map_err(Error)?;
        let mut parser = Parser::new(self.analysis()).map_err(Error)?;
        give_cnf(&mut parser, method).map_err(Error)?;
        let run = parser
            .run(&input, method, Keep::DERIVATION)
            .map_err(Error)?;
        if let Some(error) = self.failure(&run) {
            return Err(Error(error));
        }
        let tree = crate::grammar::Tree::new(self.rules(), &run.derivation);
        let tree = tree.map_err(Error::at_limit)?;
        let tokens = parser.scanner.tokens(&input.text);
        Ok(Tree {
            grammar: self,
            tree,
            tokens: tokens.map(|token| token.span).collect(),
            input: Arc::clone(&input),
        })
    }

    /// Two different parse trees of `input`, or `None` if it has only one. It is an error if it has none.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("E -> E - E | num")?;
    /// assert!(grammar.two_trees("3 - 2")?.is_none());
    /// let [one, other] = grammar.two_trees("3 - 2 - 1")?.unwrap();
    /// assert_ne!(one.leftmost(), other.leftmost());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn two_trees(&self, input: &str) -> Result<Option<[Tree<'_>; 2]>, Error> {
        let found = self.tree(input)?;
        let parser = Parser::new(self.analysis()).map_err(Error)?;
        let derivations = parser.two_derivations(&found.input.text);
        let Some(derivations) = derivations.map_err(Error::at_limit)? else {
            return Ok(None);
        };
        let [one, other] = derivations.map(|derivation| {
            let tree = crate::grammar::Tree::new(self.rules(), &derivation);
            tree.map_err(Error::at_limit)
        });
        Ok(Some([found.with_nodes(one?), found.with_nodes(other?)]))
    }

    fn failure(&self, run: &Run) -> Option<Diagnostic> {
        if let Some(Stop::Limit(limit)) = run.verdict.stop() {
            return Some(limit.into());
        }
        let look = self.subject.look(Medium::Paper);
        let mut errors = errors_only(self.rules(), look, run);
        if run.verdict.in_language() == InLanguage::No {
            // The input's own mistake comes after any reason why the method stopped.
            return errors.pop();
        }
        let mut error = errors.into_iter().next()?;
        error.code = Code::Stopped;
        Some(error)
    }
}

impl<'g> Tree<'g> {
    /// The node of the start symbol.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a b")?;
    /// assert_eq!(grammar.tree("a b")?.root().name(), "S");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// Every node, in preorder.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> A b \n A -> a")?;
    /// let tree = grammar.tree("a b")?;
    /// assert!(tree.nodes().map(|node| node.name()).eq(["S", "A", "a", "b"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.tree.nodes.len()).map(|index| self.node(index))
    }

    /// Its productions, in the order of the leftmost derivation.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> A B \n A -> a \n B -> b")?;
    /// let steps = grammar.tree("a b")?.leftmost();
    /// assert!(steps.iter().map(|step| step.number()).eq([1, 2, 3]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn leftmost(&self) -> Vec<ProductionId> {
        self.nodes().filter_map(Node::production).collect()
    }

    /// Its productions, in the order of the rightmost derivation. An LR parser reduces by them from last to first.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> A B \n A -> a \n B -> b")?;
    /// let steps = grammar.tree("a b")?.rightmost();
    /// assert!(steps.iter().map(|step| step.number()).eq([1, 3, 2]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn rightmost(&self) -> Vec<ProductionId> {
        ProductionId::all(&self.tree.rightmost())
    }

    /// The tree without sugar, empty nodes and EBNF helpers. What is left is no derivation.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("call -> id \"(\" { num } \")\"")?;
    /// assert_eq!(grammar.tree("f(1 2)")?.ast().to_string(), "[call f 1 2]");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn ast(&self) -> Tree<'g> {
        self.with_nodes(self.tree.abstracted(self.grammar.rules()))
    }

    fn with_nodes(&self, tree: crate::grammar::Tree) -> Tree<'g> {
        Tree {
            grammar: self.grammar,
            tree,
            input: Arc::clone(&self.input),
            tokens: self.tokens.clone(),
        }
    }

    fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }
}

impl<'t> Node<'t> {
    /// Its symbol.
    ///
    /// ```
    /// use firstfollow::{Grammar, Symbol};
    ///
    /// let grammar = Grammar::read("S -> a")?;
    /// assert_eq!(grammar.tree("a")?.root().symbol(), Symbol::Nonterminal(grammar.start()));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn symbol(self) -> Symbol {
        Symbol::of(self.inner().symbol)
    }

    /// Its symbol's name.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> id")?;
    /// assert_eq!(grammar.tree("total")?.nodes().last().unwrap().name(), "id");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn name(self) -> &'t str {
        self.tree.grammar.name(self.symbol())
    }

    /// The production that expands it. A terminal has none.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a | b")?;
    /// assert_eq!(grammar.tree("b")?.root().production(), grammar.production(2));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn production(self) -> Option<ProductionId> {
        self.inner().production.map(ProductionId)
    }

    /// Its children, from left to right.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> a S b | c")?;
    /// let tree = grammar.tree("a c b")?;
    /// assert!(tree.root().children().map(|child| child.name()).eq(["a", "S", "b"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'t>> + ExactSizeIterator {
        let children = self.inner().children.iter();
        children.map(move |&index| self.tree.node(index))
    }

    /// A token's text. A nonterminal has none, and nor has the end marker.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> id = num")?;
    /// let tree = grammar.tree("x=42")?;
    /// assert!(tree.nodes().filter_map(|node| node.text()).eq(["x", "=", "42"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn text(self) -> Option<&'t str> {
        Some(self.tree.input.slice(self.token()?))
    }

    /// Where a token starts in the input.
    ///
    /// ```
    /// use firstfollow::Grammar;
    ///
    /// let grammar = Grammar::read("S -> id = num")?;
    /// let tree = grammar.tree("x =\n  42")?;
    /// let place = tree.nodes().last().unwrap().place().unwrap();
    /// assert_eq!((place.line, place.column), (2, 3));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn place(self) -> Option<Place> {
        let (input, span) = self.tree.input.as_written(self.token()?);
        Some(Place {
            line: input.line(span.start()),
            column: input.column(span.start()),
        })
    }

    fn token(self) -> Option<Span> {
        let node = self.inner();
        node.symbol.terminal()?;
        self.tree.tokens.get(node.position).copied()
    }

    fn inner(self) -> &'t crate::grammar::Node {
        &self.tree.tree.nodes[self.index]
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `None` stands for a closing bracket.
        let mut stack = vec![Some(*self)];
        while let Some(next) = stack.pop() {
            let Some(node) = next else {
                f.write_str("]")?;
                continue;
            };
            if node.index != self.index {
                f.write_str(" ")?;
            }
            if let Symbol::Terminal(_) = node.symbol() {
                f.write_str(node.text().unwrap_or(node.name()))?;
            } else {
                write!(f, "[{}", node.name())?;
                stack.push(None);
                stack.extend(node.children().rev().map(Some));
            }
        }
        Ok(())
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.root())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
