//! Ties each row of a trace to its token, its cell and its node of the tree.

use super::steps::STACK_SHOWN;
use super::view::ParseView;
use super::{bottom_up_cues, item_sets, trees};
use crate::grammar::{Grammar, Id, Nonterminal, Tree};
use crate::output::document::{self, Cue, Phrase, Player, Role, Table};
use crate::output::report::page::shortened;
use crate::output::report::{Name, Page};
use crate::parsing::trace::{CallAction, Move, StackAction, Trace};

/// A longer trace, a larger tree or a longer input is not one to step through.
pub const ROWS: usize = 10_000;
const NODES: usize = 400;
const TOKENS: usize = 2_000;

/// What one step lights up.
#[derive(Clone, Copy, Default)]
struct Focus {
    /// The row of the LL(1) table that it looks in.
    row: Option<Nonterminal>,
    visits_a_node: bool,
}

/// `trace` has a row for each step.
pub fn player(view: &ParseView, page: &Page, trace: &Table) -> Option<Player> {
    if !page.look.medium.is_interactive() || trace.rows.len() > ROWS {
        return None;
    }
    let grammar = page.grammar;
    let positions = (0..=view.tokens.len()).take(TOKENS);
    let input = positions
        .map(|position| view.token(page, position))
        .collect();
    let foci: Vec<Focus> = match &view.run.trace {
        Trace::Stack(steps) => steps
            .kept
            .iter()
            .map(|step| of_stack(grammar, step.action))
            .collect(),
        Trace::Calls(steps) => steps
            .kept
            .iter()
            .map(|step| of_call(grammar, step.action))
            .collect(),
        Trace::Climbing(steps) => vec![Focus::default(); steps.kept.len()],
        Trace::BottomUp(steps) => {
            let (cues, forest) = bottom_up_cues::cues(view, page, &steps.kept);
            let tree = Some(forest).filter(|forest| forest.nodes.len() <= NODES);
            return Some(Player {
                input,
                cues,
                tree,
                stack_title: "Stack",
                top_last: page.look.lr_top_on_right,
            });
        }
        Trace::Cyk(steps) => {
            return Some(Player {
                input,
                cues: view.cyk.as_ref()?.cues(&steps.kept)?,
                tree: None,
                stack_title: "",
                top_last: false,
            });
        }
        Trace::Items(steps) => {
            return Some(Player {
                input,
                cues: item_sets::cues(&steps.kept, trace),
                tree: None,
                stack_title: "Item",
                top_last: false,
            });
        }
    };
    let tree = growing_tree(view, page);
    // The drawing also has a leaf for each ε, which no step visits.
    let nodes = tree.as_ref().map_or(&[][..], |tree| &tree.nodes);
    let mut unvisited = (0..nodes.len()).filter(|&node| nodes[node].label.0[0].role != Role::Empty);

    let mut cues = Vec::new();
    for (step, focus) in view.steps.iter().zip(foci) {
        let stack = shortened(step.stack.iter().flatten().map(Name::piece), STACK_SHOWN);
        let mut cue = Cue {
            read: step.position,
            tokens: step.position..step.position + 1,
            stack: stack.into_iter().map(Phrase::from).collect(),
            in_hand: 1,
            ..Cue::default()
        };
        if cues.is_empty() {
            cue.reveals.push(0);
        }
        if view.method.uses_ll1_table()
            && let Some(row) = focus.row
            && let Some(column) = view.terminal(grammar, step.position)
        {
            cue.cells.push((row.index(), column.index()));
        }
        if focus.visits_a_node
            && let Some(node) = unvisited.next()
        {
            cue.nodes.push(node);
            cue.reveals.extend(&nodes[node].children);
        }
        cues.push(cue);
    }
    Some(Player {
        input,
        cues,
        tree,
        stack_title: "Stack",
        top_last: page.look.top_on_right,
    })
}

fn growing_tree(view: &ParseView, page: &Page) -> Option<document::Tree> {
    let derivation = &view.run.derivation;
    // Panic mode drops nodes, so its steps no longer fit the tree.
    let was_repaired = view.method.recovers() && !view.run.verdict.is_accepted();
    if !view.terms.in_preorder || was_repaired || derivation.len() > NODES {
        return None;
    }
    let tree = Tree::new(page.grammar, derivation).ok()?;
    if tree.nodes.len() > NODES {
        return None;
    }
    trees::drawing(page, &tree, |_| None).ok()
}

fn of_move(grammar: &Grammar, action: Move) -> Focus {
    let (row, visits_a_node) = match action {
        Move::Expand(choice) => (Some(grammar.head(choice.production)), true),
        Move::Match(_) => (None, true),
        Move::Stop(head) => (Some(head), false),
        Move::Error(top) => (top.nonterminal(), false),
        Move::Accept | Move::Retry { .. } => (None, false),
    };
    Focus { row, visits_a_node }
}

fn of_stack(grammar: &Grammar, action: StackAction) -> Focus {
    match action {
        StackAction::Move(common) => of_move(grammar, common),
        StackAction::Skip(top) | StackAction::Pop(top) => of_move(grammar, Move::Error(top)),
    }
}

fn of_call(grammar: &Grammar, action: CallAction) -> Focus {
    match action {
        CallAction::Move(common) => of_move(grammar, common),
        CallAction::Call(_) | CallAction::Return(_) | CallAction::Fail(_) => Focus::default(),
    }
}
