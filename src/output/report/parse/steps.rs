//! A trace's steps, as JSON has them.

use serde::Serialize;

use crate::base::limits::{Budget, Limit};
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::output::report::Name;
use crate::parsing::Run;
use crate::parsing::stacks::{BottomUpStacks, Stacks};
use crate::parsing::trace::{
    BottomUp, BottomUpAction, CallAction, ClimbAction, CykAction, FoundItem, Move, Reason,
    StackAction, Step, Trace,
};

/// How much of a stack a page shows. One more is kept, to show that there is more.
pub const STACK_SHOWN: usize = 24;

#[derive(Default, Serialize)]
pub struct StepView<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub states: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stack: Option<Vec<Name<'a>>>,
    pub position: usize,
    action: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    production: Option<ProductionId>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub conflict: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    symbol: Option<Name<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dot: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<u32>,
    /// For CYK: the tokens of the cell, and how many of them the body's first symbol derives.
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    split: Option<usize>,
    /// The earlier steps, from 0, that this one returns to or comes from.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    from: Vec<usize>,
}

impl<'a> StepView<'a> {
    fn plain(action: &'static str) -> StepView<'a> {
        StepView {
            action,
            ..StepView::default()
        }
    }

    fn on(action: &'static str, grammar: &'a Grammar, symbol: impl Into<Symbol>) -> StepView<'a> {
        StepView {
            symbol: Some(Name::of(grammar, symbol)),
            ..StepView::plain(action)
        }
    }

    fn by(action: &'static str, production: ProductionId) -> StepView<'a> {
        StepView {
            production: Some(production),
            ..StepView::plain(action)
        }
    }

    fn nested<Action>(self, step: &Step<Action>) -> StepView<'a> {
        StepView {
            position: step.position,
            depth: Some(step.depth),
            ..self
        }
    }
}

/// JSON repeats the whole stack at every step, so a trace can grow with the square of its input.
struct StackRoom {
    symbols: Budget,
    /// `None` for a page, which shortens stacks and names.
    bytes: Option<Budget>,
}

impl StackRoom {
    fn new(grammar: &Grammar, in_full: bool) -> StackRoom {
        StackRoom {
            symbols: grammar.limits.trace_symbols.budget(),
            bytes: in_full.then(|| grammar.limits.trace_mb.byte_budget()),
        }
    }

    fn spend(&mut self, stack: &[Name]) -> Result<(), Limit> {
        if let Some(bytes) = &mut self.bytes {
            for name in stack {
                bytes.spend(name.text.len())?;
            }
        }
        self.symbols.spend(stack.len())
    }
}

/// Without `in_full`, only as much of each stack is kept as a page shows.
pub fn views<'a>(
    grammar: &'a Grammar,
    run: &Run,
    in_full: bool,
) -> Result<Vec<StepView<'a>>, Limit> {
    Ok(match &run.trace {
        Trace::Stack(steps) => with_stacks(grammar, &steps.kept, in_full)?,
        Trace::Calls(steps) => steps
            .kept
            .iter()
            .map(|step| call(grammar, step.action).nested(step))
            .collect(),
        Trace::Climbing(steps) => steps
            .kept
            .iter()
            .map(|step| climb(grammar, step.action).nested(step))
            .collect(),
        Trace::Cyk(steps) => steps.kept.iter().map(cyk).collect(),
        Trace::Items(steps) => steps.kept.iter().map(item).collect(),
        Trace::BottomUp(steps) => bottom_up(grammar, &steps.kept, run.lr_table.is_some(), in_full)?,
    })
}

fn with_stacks<'a>(
    grammar: &'a Grammar,
    steps: &[Step<StackAction>],
    in_full: bool,
) -> Result<Vec<StepView<'a>>, Limit> {
    let goal = grammar.goal();
    let stacks = Stacks::replay(grammar, &goal, steps);
    let most = if in_full { usize::MAX } else { STACK_SHOWN + 1 };
    let mut room = StackRoom::new(grammar, in_full);
    let mut views = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let stack = Name::all(grammar, stacks.before(index).take(most));
        room.spend(&stack)?;
        let view = match step.action {
            StackAction::Move(common) => top_down(grammar, common),
            StackAction::Skip(_) => StepView::plain("skip"),
            StackAction::Pop(_) => StepView::plain("pop"),
        };
        // The symbol is the top of the stack, so it is not given twice.
        views.push(StepView {
            stack: Some(stack),
            position: step.position,
            symbol: None,
            ..view
        });
    }
    Ok(views)
}

fn bottom_up<'a>(
    grammar: &'a Grammar,
    steps: &[Step<BottomUpAction>],
    has_states: bool,
    in_full: bool,
) -> Result<Vec<StepView<'a>>, Limit> {
    let stacks = BottomUpStacks::replay(grammar, steps);
    let most = if in_full { usize::MAX } else { STACK_SHOWN + 1 };
    let mut room = StackRoom::new(grammar, in_full);
    let mut views = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let mut view = match step.action.made {
            BottomUp::Shift { .. } => StepView::plain("shift"),
            BottomUp::Reduce { production, .. } => StepView::by("reduce", production),
            BottomUp::Accept => StepView::plain("accept"),
            BottomUp::Error | BottomUp::Stop => StepView::plain("error"),
        };
        let stack = Name::all(
            grammar,
            stacks.before(index).take(most).map(|entry| entry.symbol),
        );
        room.spend(&stack)?;
        if has_states {
            // The start state lies under all the others.
            let states = stacks.before(index).filter_map(|entry| entry.state);
            view.states = Some(states.chain([0]).take(most).collect());
        }
        view.stack = Some(stack);
        view.position = step.position;
        view.conflict = step.action.conflict;
        views.push(view);
    }
    Ok(views)
}

fn top_down(grammar: &Grammar, action: Move) -> StepView<'_> {
    match action {
        Move::Expand(choice) => StepView {
            conflict: choice.conflict,
            ..StepView::by("expand", choice.production)
        },
        Move::Match(terminal) => StepView::on("match", grammar, terminal),
        Move::Accept => StepView::plain("accept"),
        Move::Error(symbol) => StepView::on("error", grammar, symbol),
        Move::Stop(head) => StepView::on("error", grammar, head),
        Move::Retry { step, production } => StepView {
            from: vec![step],
            ..StepView::by("retry", production)
        },
    }
}

fn call(grammar: &Grammar, action: CallAction) -> StepView<'_> {
    match action {
        CallAction::Move(common) => top_down(grammar, common),
        CallAction::Call(head) => StepView::on("call", grammar, head),
        CallAction::Return(head) => StepView::on("return", grammar, head),
        CallAction::Fail(head) => StepView::on("fail", grammar, head),
    }
}

fn climb(grammar: &Grammar, action: ClimbAction) -> StepView<'_> {
    let (view, level) = match action {
        ClimbAction::Move(common) => (top_down(grammar, common), None),
        ClimbAction::Operand { head, least } => {
            (StepView::on("operand", grammar, head), Some(least))
        }
        ClimbAction::Take { production, level } => (StepView::by("take", production), level),
        ClimbAction::Leave {
            production, level, ..
        } => (StepView::by("leave", production), Some(level)),
        ClimbAction::Chain { production, level } => {
            (StepView::by("error", production), Some(level))
        }
        ClimbAction::Build(production) => (StepView::by("reduce", production), None),
    };
    StepView { level, ..view }
}

fn item<'a>(step: &Step<FoundItem>) -> StepView<'a> {
    let FoundItem { item, reason } = step.action;
    let (action, from) = match reason {
        Reason::Start => ("start", vec![]),
        Reason::Predict(by) => ("predict", vec![by]),
        Reason::Scan(from) => ("scan", vec![from]),
        Reason::Complete { waiting, finished } => ("complete", vec![waiting, finished]),
        Reason::Nullable(from) => ("nullable", vec![from]),
    };
    StepView {
        position: step.position,
        production: item.production,
        dot: Some(item.dot),
        origin: Some(item.origin),
        from: from.into_iter().map(|id| id as usize).collect(),
        ..StepView::plain(action)
    }
}

fn cyk<'a>(step: &Step<CykAction>) -> StepView<'a> {
    match step.action {
        CykAction::Add {
            length,
            production,
            split,
        } => StepView {
            position: step.position,
            length: Some(length),
            split: Some(split),
            ..StepView::by("add", production)
        },
        CykAction::Accept => StepView::plain("accept"),
        CykAction::Reject => StepView::plain("error"),
    }
}
