//! Trees and automata, each in a frame that scrolls.

use maud::{Markup, html};

use crate::output::document::{Graph, Tree};
use crate::output::render::drawing::Drawing;
use crate::output::render::{Terminal, graph_svg, tree_svg, tree_text};

/// A picture of more pixels than this would have to shrink past reading to fit a sheet of paper.
const WIDEST_ON_PAPER: usize = 1_250;
const TALLEST_ON_PAPER: usize = 1_700;
/// The characters in a line of print.
const PAPER_WIDTH: usize = 100;

/// A tree that is too large for paper is printed in characters.
pub fn tree(tree: &Tree, description: &str) -> Markup {
    let drawing = tree_svg::draw(tree);
    html! {
        div.picture {
            (framed(&drawing, description))
            @if !fits_on_paper(&drawing) {
                @let lines = tree_text::draw(std::slice::from_ref(tree), Terminal::plain(PAPER_WIDTH));
                template.for-paper { pre { (lines.join("\n")) } }
            }
        }
    }
}

pub fn automaton(graph: &Graph) -> Markup {
    let drawing = graph_svg::draw(graph);
    html! {
        div.picture.automaton {
            (framed(&drawing, "the automaton"))
            @if !fits_on_paper(&drawing) {
                template.for-paper { p { "The drawing is too large to print. The tables say all that it does." } }
            }
        }
    }
}

fn framed(drawing: &Drawing, description: &str) -> Markup {
    html! { div.frame style={ "--width: " (drawing.width) "px" } { (drawing.inline(description)) } }
}

fn fits_on_paper(drawing: &Drawing) -> bool {
    drawing.width <= WIDEST_ON_PAPER && drawing.height <= TALLEST_ON_PAPER
}
