//! The automaton as a drawing: a box of items for each state.

use crate::base::limits::Limit;
use crate::base::wording::{clipped, count};
use crate::grammar::{Id, Symbol};
use crate::output::document::{Block, Graph, GraphLine, GraphNode, Phrase, Role};
use crate::output::report::lr_words as words;
use crate::output::report::page::shortened;
use crate::output::report::{Medium, Page};
use crate::parsing::lr::{Action, Item, ItemSets, Rule, StateId, StateItem, Table};

/// How much a reader can still find their way in. Past `items`, boxes show only their kernels.
struct Capacity {
    states: usize,
    edges: usize,
    items: usize,
}

const ON_A_PAGE: Capacity = Capacity {
    states: 150,
    edges: 1_000,
    items: 200,
};
/// Graphviz's picture is for a viewer that can zoom and search.
const FOR_GRAPHVIZ: Capacity = Capacity {
    states: 1_000,
    edges: 10_000,
    items: 3_000,
};

/// One long line or list would make a whole column of boxes wide or tall. The item sets have the rest.
const LOOKAHEADS_SHOWN: usize = 12;
const ITEMS_SHOWN: usize = 40;
const NAME_SHOWN: usize = 40;
const SYMBOLS_BESIDE_DOT: usize = 10;

/// Writes nothing where there can be no drawing.
pub fn write(page: &mut Page, table: &Table) -> Result<(), Limit> {
    let most = match page.look.medium {
        Medium::Paper | Medium::Spreadsheet => return Ok(()),
        Medium::Typeset | Medium::Interactive | Medium::Workbench => ON_A_PAGE,
        Medium::Graphviz => FOR_GRAPHVIZ,
    };
    let kind = table.kind.of_items();
    page.heading(format!("{} automaton", kind.title()));
    let states = &table.automaton.states;
    let edge_count: usize = states
        .iter()
        .map(|(_, state)| state.transitions.len())
        .sum();
    if table.state_count() > most.states || edge_count > most.edges {
        page.say(format!(
            "It has {} and {}, which is too many to draw.",
            count(table.state_count(), "state"),
            count(edge_count, "transition")
        ));
        return Ok(());
    }

    let mut item_sets = ItemSets::new(page.analysis, table)?;
    let mut graph = Graph {
        nodes: Vec::new(),
        edges: Vec::new(),
    };
    for (id, state) in states.iter() {
        graph.nodes.push(node(page, table, id, &item_sets.of(id)?));
        let first = graph.edges.len();
        for &(symbol, target) in &state.transitions {
            let label = page
                .symbol(symbol)
                .with_text(clipped(page.grammar.name(symbol), NAME_SHOWN));
            graph.edges.push((id.index(), target.index(), label));
        }
        graph.edges[first..].sort_by_key(|&(_, target, _)| target);
    }
    let item_count: usize = graph.nodes.iter().map(|node| node.lines.len()).sum();
    let has_closures = item_count <= most.items;
    if !has_closures {
        for node in &mut graph.nodes {
            node.lines.retain(|line| !line.shaded);
        }
    }
    page.push(Block::Graph(graph));
    page.say(legend(table, has_closures));
    Ok(())
}

fn legend(table: &Table, has_closures: bool) -> String {
    let mut legend = String::from(if has_closures {
        "Each box has its kernel first, and the rest of its closure shaded."
    } else {
        "The automaton is large, so each box has only its kernel."
    });
    if table.kind.has_lookaheads() {
        legend += " Lookaheads stand to the right of their item.";
    }
    if table.has_unsettled() {
        legend += &format!(
            " (!) marks an item that is in a conflict of the {} table.",
            table.kind.title()
        );
    }
    legend + " An arrow that ends at a name leads to the box of that name."
}

fn node(page: &Page, table: &Table, state: StateId, items: &[StateItem]) -> GraphNode {
    let mut node = GraphNode {
        name: words::state_name(page, state),
        ..GraphNode::default()
    };
    for each in items.iter().take(ITEMS_SHOWN) {
        let mark = if is_in_conflict(table, state, each.item) {
            " (!)"
        } else {
            ""
        };
        let mut line = GraphLine {
            text: brief_item(page, table, each.item).then(Role::Bad, mark),
            shaded: !each.is_kernel,
            ..GraphLine::default()
        };
        if let Some(lookaheads) = &each.lookaheads {
            let pieces = lookaheads.iter().map(|terminal| page.symbol(terminal));
            line.beside = with_short_names(Phrase::spaced(shortened(pieces, LOOKAHEADS_SHOWN)));
        }
        node.lines.push(line);
    }
    if let Some(next) = items.get(ITEMS_SHOWN) {
        node.lines.push(GraphLine {
            text: Phrase::of(
                Role::Faint,
                format!("… and {} more", items.len() - ITEMS_SHOWN),
            ),
            shaded: !next.is_kernel,
            ..GraphLine::default()
        });
    }
    let augmented = &table.augmented;
    let accepts = |each: &StateItem| {
        augmented.rule(each.item) == Rule::START && augmented.next(each.item).is_none()
    };
    if items.iter().any(accepts) {
        node.accepts = Some("accept".into());
    }
    if table
        .conflicts_in(state)
        .iter()
        .any(|cell| cell.is_unsettled())
    {
        node.alarm = Some("conflict".into());
    }
    node
}

/// Whether an item calls for one of the actions of a conflict that precedence did not settle.
pub fn is_in_conflict(table: &Table, state: StateId, item: Item) -> bool {
    let mut unsettled = table
        .conflicts_in(state)
        .iter()
        .filter(|cell| cell.is_unsettled());
    match table.augmented.next(item) {
        Some(symbol) => unsettled.any(|cell| symbol == Symbol::from(cell.lookahead)),
        None => {
            let action = Action::finishing(table.augmented.rule(item));
            unsettled.any(|cell| cell.actions.contains(&action))
        }
    }
}

/// A long body keeps only the symbols near its dot.
fn brief_item(page: &Page, table: &Table, item: Item) -> Phrase {
    let mut pieces = words::item(page, &table.augmented, item).0;
    // The head and the arrow come first, and then a space follows each symbol.
    let (body, kept) = (2, 2 * SYMBOLS_BESIDE_DOT);
    let dot = (body + 2 * table.augmented.dot(item)).min(pieces.len() - 1);
    if pieces.len() > dot + kept + 1 {
        pieces.splice(dot + kept + 1.., Phrase::of(Role::Faint, " …").0);
    }
    if dot > body + kept {
        pieces.splice(body..dot - kept, Phrase::of(Role::Faint, "… ").0);
    }
    with_short_names(Phrase(pieces))
}

fn with_short_names(mut phrase: Phrase) -> Phrase {
    for piece in &mut phrase.0 {
        piece.text = clipped(&piece.text, NAME_SHOWN).to_string().into();
    }
    phrase
}
