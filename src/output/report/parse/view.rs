//! One parse, as JSON has it and as its document is made from.

use std::sync::Arc;

use serde::Serialize;

use super::cyk_view::CykView;
use super::steps::{self, StepView};
use super::terms::{self, Terms};
use super::trees::TreeView;
use crate::base::diagnostic::Result;
use crate::base::source::Source;
use crate::grammar::{Grammar, ProductionId, Terminal, Tree};
use crate::output::document::Piece;
use crate::output::report::Page;
use crate::output::report::scan::{InputErrorView, TokenView};
use crate::parsing::{Engine, InLanguage, Method, Parser, Run, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Part {
    /// The engine's steps
    Trace,
    /// The parse tree
    Tree,
    /// Two parse trees, where the input has two
    Trees,
    /// The sentential forms of the leftmost derivation
    Derivation,
    /// The sentential forms of the rightmost derivation
    Rightmost,
    /// The tree without sugar, empty nodes and EBNF helpers
    Ast,
}

/// What is asked for besides the verdict.
#[derive(Clone, Copy)]
pub struct Wanted<'w> {
    pub parts: &'w [Part],
    /// Whether every token and every symbol of each stack is needed, as in JSON, or only what a page can show.
    pub in_full: bool,
    /// The most rows of a derivation.
    pub rows: usize,
}

#[derive(Serialize)]
pub struct ParseView<'a> {
    engine: Engine,
    accepted: bool,
    in_language: Option<bool>,
    stopped: Option<&'static str>,
    pub(super) tokens: Vec<TokenView<'a>>,
    pub(super) steps: Vec<StepView<'a>>,
    steps_total: usize,
    derivation: &'a [ProductionId],
    errors: Vec<InputErrorView<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) trees: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) tree: Option<TreeView<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) second_tree: Option<TreeView<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) ast: Option<TreeView<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) rightmost: Option<Vec<ProductionId>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) cyk: Option<CykView<'a>>,
    #[serde(skip)]
    pub(super) is_ll1: bool,
    #[serde(skip)]
    pub(super) run: &'a Run,
    #[serde(skip)]
    pub(super) method: Method,
    #[serde(skip)]
    pub(super) terms: Terms,
    #[serde(skip)]
    pub(super) wanted: Wanted<'a>,
    #[serde(skip)]
    pub(super) input: &'a Source,
}

impl<'a> ParseView<'a> {
    pub fn new(
        parser: &Parser<'a>,
        input: &'a Arc<Source>,
        method: Method,
        run: &'a Run,
        wanted: Wanted<'a>,
    ) -> Result<ParseView<'a>> {
        let grammar = &parser.analysis.grammar;
        let limits = &grammar.limits;
        let steps = steps::views(grammar, run, wanted.in_full)?;
        let most_tokens = if wanted.in_full {
            limits.stored_tokens.most + 1
        } else {
            let furthest = steps.iter().map(|step| step.position).max().unwrap_or(0);
            furthest + limits.drawn_nodes.most
        };
        let tokens = TokenView::all(grammar, &parser.scanner, input, most_tokens);
        limits.stored_tokens.check(tokens.len())?;
        let mut view = ParseView {
            engine: method.engine(),
            accepted: run.verdict.is_accepted(),
            in_language: run.verdict.in_language().known(),
            stopped: run.verdict.stop().map(Stop::name),
            tokens,
            steps,
            steps_total: run.trace.count().total,
            derivation: &run.derivation,
            errors: run
                .errors
                .iter()
                .map(|error| InputErrorView::new(grammar, error))
                .collect(),
            trees: run.trees,
            tree: None,
            second_tree: None,
            ast: None,
            rightmost: None,
            cyk: match &run.triangle {
                Some(triangle) => Some(CykView::new(triangle, wanted.in_full)?),
                None => None,
            },
            is_ll1: parser.is_ll1(),
            run,
            method,
            terms: terms::of(method),
            wanted,
            input,
        };
        view.add_trees(parser)?;
        Ok(view)
    }

    pub(super) fn shows(&self, part: Part) -> bool {
        self.wanted.parts.contains(&part)
    }

    /// Whether the page will have a player for its trace.
    pub fn is_played(&self, page: &Page) -> bool {
        page.look.medium.is_interactive() && self.shows(Part::Trace) && !self.steps.is_empty()
    }

    fn add_trees(&mut self, parser: &Parser<'a>) -> Result<()> {
        let grammar = &parser.analysis.grammar;
        let made_from_a_tree = [Part::Tree, Part::Trees, Part::Ast, Part::Rightmost];
        if !made_from_a_tree.iter().any(|&part| self.shows(part)) {
            return Ok(());
        }
        let mut both = None;
        if self.shows(Part::Trees) && self.run.verdict.in_language() == InLanguage::Yes {
            both = parser.two_derivations(&self.input.text)?;
        }
        // The engine's own tree stays first, whichever two Earley's algorithm found.
        let first = match &both {
            _ if self.accepted => &self.run.derivation,
            Some([first, _]) => first,
            None => return Ok(()),
        };
        let tree = Tree::new(grammar, first)?;
        if let Some([one, other]) = &both {
            let second = Tree::new(grammar, if one == first { other } else { one })?;
            self.second_tree = Some(TreeView::new(grammar, second, &self.tokens));
            self.trees = Some(2);
        } else if self.shows(Part::Trees) {
            self.trees = Some(1);
        }
        if self.shows(Part::Ast) {
            self.ast = Some(TreeView::new(
                grammar,
                tree.abstracted(grammar),
                &self.tokens,
            ));
        }
        if self.shows(Part::Rightmost) {
            self.rightmost = Some(tree.rightmost());
        }
        if self.shows(Part::Tree) || self.shows(Part::Trees) {
            self.tree = Some(TreeView::new(grammar, tree, &self.tokens));
        }
        Ok(())
    }

    /// The token at a position, or the end marker.
    pub(super) fn token(&self, page: &Page, position: usize) -> Piece {
        match self.tokens.get(position) {
            Some(token) => token.piece(),
            None => page.symbol(page.grammar.end()),
        }
    }

    /// `None` for text that is no token.
    pub(super) fn terminal(&self, grammar: &Grammar, position: usize) -> Option<Terminal> {
        match self.tokens.get(position) {
            Some(token) => token.terminal?.symbol.terminal(),
            None => Some(grammar.end()),
        }
    }
}
