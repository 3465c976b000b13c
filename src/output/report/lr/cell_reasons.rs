//! Words why a cell of ACTION or GOTO holds what it does.

use super::prose::{Prose, some_of, whole};
use crate::base::wording::{agree, code, listed};
use crate::explain::Contexts;
use crate::explain::lr::{CellExplainer, CellReason, CellWhy, Example, Ground, prefix};
use crate::grammar::{Id, Nonterminal, Symbol, Terminal};
use crate::output::document::Matrix;
use crate::output::report::why::WhyReport;
use crate::output::report::{Page, reasons, selectable};
use crate::parsing::lr::{Action, Item, StateId, Table};

/// A table with more filled cells than this is not one to explore by clicking.
const MOST_REASONS: usize = 2_000;

pub fn cell_report<'a>(prose: Prose, why: &CellWhy) -> WhyReport<'a> {
    WhyReport::worded(
        !why.holds.is_empty(),
        claim(prose, why),
        sentences(prose, why),
    )
}

pub fn row_report<'a>(prose: Prose, state: StateId, cells: &[CellWhy]) -> WhyReport<'a> {
    let stack = prefix(prose.table, state);
    let when = if stack.is_empty() {
        "at the start".into()
    } else {
        format!("after {}", prose.stack(&stack))
    };
    let claim = format!(
        "The {} parser is in state {} {when}. The cells of that row are blank, except as follows.",
        prose.table.kind.title(),
        prose.number(state)
    );
    let holds = cells.iter().any(|why| !why.holds.is_empty());
    WhyReport::of_parts(
        holds,
        claim,
        cells.iter().map(|why| cell_report(prose, why)).collect(),
    )
}

/// Lets each cell explain itself, where the medium allows that. Rows are states, and the columns are every lookahead
/// and then `heads`.
pub fn make_selectable(page: &mut Page, table: &Table, heads: &[Nonterminal], matrix: &mut Matrix) {
    if !page.look.medium.is_interactive() {
        return;
    }
    selectable::add_blanks(page, matrix);
    let grammar = page.grammar;
    let mut columns: Vec<Symbol> = grammar.lookaheads().map(Symbol::from).collect();
    columns.extend(heads.iter().map(|&head| Symbol::from(head)));
    if page.has_engine() {
        let names: Vec<String> = columns
            .iter()
            .map(|&symbol| selectable::unmistakable(grammar, symbol))
            .collect();
        for cell in &mut matrix.cells {
            let state = cell.row + page.look.first_state;
            cell.control = selectable::action(page, table.kind, state, Some(&names[cell.column]));
        }
    } else if page.explainer.is_some() && matrix.cells.len() <= MOST_REASONS {
        let prose = Prose::of(page, table);
        let contexts = Contexts::new(page.analysis);
        let mut explainer = CellExplainer::new(&contexts, table);
        for cell in &mut matrix.cells {
            let why = explainer.cell(StateId::new(cell.row), columns[cell.column]);
            cell.control = selectable::worded(page, &claim(prose, &why), &sentences(prose, &why));
        }
    }
}

pub fn claim(prose: Prose, why: &CellWhy) -> String {
    let cell = prose.cell(why.state, why.symbol);
    let holds = match (why.symbol, &why.holds[..]) {
        (_, []) => "is blank".into(),
        (Symbol::Nonterminal(_), &[Action::Shift(target)]) => {
            format!("is {}", prose.number(target))
        }
        (_, &[action]) => format!("is {}", prose.short(action)),
        (_, actions) => format!(
            "has a conflict between {}",
            listed(actions.iter().map(|&action| prose.short(action)), "and")
        ),
    };
    format!("In the {} table, {cell} {holds}", prose.table.kind.title())
}

pub fn sentences(prose: Prose, why: &CellWhy) -> Vec<String> {
    let (state, symbol) = (prose.number(why.state), prose.grammar.quote(why.symbol));
    let mut sentences = Vec::new();
    for reason in &why.reasons {
        match (reason, why.symbol) {
            (CellReason::Moves(items, target), _) => {
                let quoted = items.iter().map(|&item| whole(prose.item(item)));
                let target = prose.number(*target);
                sentences.push(format!(
                    "In state {state}, {} {} {symbol} after the dot.",
                    some_of(quoted, "more item"),
                    agree(items.len(), "has", "have")
                ));
                let then = match why.symbol {
                    Symbol::Terminal(_) => format!("That calls for a shift, s{target}."),
                    Symbol::Nonterminal(_) => format!(
                        "The parser goes there after a reduction to {symbol} uncovers state {state}."
                    ),
                };
                sentences.push(format!(
                    "Moving the dot over {symbol} gives the kernel of state {target}. {then}"
                ));
            }
            (CellReason::NoItemWaits, Symbol::Terminal(_)) => {
                sentences.push(format!("No item of state {state} can shift {symbol}."));
            }
            (CellReason::NoItemWaits, Symbol::Nonterminal(_)) => {
                sentences.push(format!(
                    "No item of state {state} has {symbol} after its dot."
                ));
            }
            (CellReason::NoItemIsFinished, _) => {
                sentences
                    .push("None has its dot at the end, so there is nothing to reduce.".into());
            }
            (CellReason::Finished(item, is_entered, ground), Symbol::Terminal(lookahead)) => {
                let action = Action::finishing(prose.table.augmented.rule(*item));
                sentences.push(format!(
                    "State {state} has the finished item {}, so the parser may {} ({}).",
                    whole(prose.item(*item)),
                    prose.deed(action),
                    prose.short(action)
                ));
                sentences.extend(columns(prose, *item, lookahead, *is_entered, ground));
            }
            (CellReason::Precedence(contest), Symbol::Terminal(lookahead)) => {
                sentences.push(format!(
                    "By precedence, {}.",
                    prose.contest(*contest, lookahead)
                ));
            }
            // GOTO has neither.
            (CellReason::Finished(..) | CellReason::Precedence(_), Symbol::Nonterminal(_)) => {}
        }
    }
    sentences
}

/// Under which lookaheads a finished item is entered, and why this one is or is not among them.
fn columns(
    prose: Prose,
    item: Item,
    lookahead: Terminal,
    is_entered: bool,
    ground: &Ground,
) -> Vec<String> {
    let grammar = prose.grammar;
    let head = prose.head(prose.table.augmented.rule(item));
    let is = if is_entered { "is" } else { "is not" };
    let quoted = grammar.quote(lookahead);
    match ground {
        Ground::AtTheEnd => vec![format!(
            "It does that only when the input is used up: under {}.",
            grammar.quote(grammar.end())
        )],
        Ground::Always => {
            vec!["LR(0) does not look ahead, so it enters that under every token.".into()]
        }
        Ground::Follow(why) => {
            let mut sentences = vec![format!(
                "SLR(1) enters that under the tokens of FOLLOW({head}), and {quoted} {is} one, as follows."
            )];
            sentences.extend(reasons::sentences(grammar, &why.reasons));
            sentences
        }
        Ground::Lookaheads(set, example) => {
            let mut sentences = vec![format!(
                "{} enters that under the item's own lookaheads, the tokens that can follow {} here: {}. {quoted} {is} one.",
                prose.table.kind.title(),
                code(head),
                grammar.braces(set.iter())
            )];
            if let Some(example) = example {
                sentences.push(source(prose, head, lookahead, example));
                sentences.push(format!(
                    "This sentence needs the reduction at the •: {}.",
                    whole(prose.sentence(example))
                ));
            }
            sentences
        }
    }
}

/// The item that a lookahead comes from.
fn source(prose: Prose, head: &str, lookahead: Terminal, example: &Example) -> String {
    let grammar = prose.grammar;
    let (state, item) = example.supplier.unwrap_or((StateId::START, Item::START));
    let awaited = prose.table.augmented.after_dot(item)[0];
    let mut text = format!(
        "It comes from {} in state {}, where {} can come after {}",
        whole(prose.item(item)),
        prose.number(state),
        grammar.quote(lookahead),
        grammar.quote(awaited)
    );
    if grammar.name(awaited) != head {
        text += &format!(
            "; and that {} can end in this {}",
            grammar.quote(awaited),
            code(head)
        );
    }
    text + "."
}
