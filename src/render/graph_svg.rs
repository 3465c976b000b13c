//! Draws an automaton from left to right along its breadth-first tree.
//!
//! A small one gets an arc for each other edge. A scanner's has dozens that all lead to the identifier state, so
//! there such an edge ends in a dashed copy of its target, and no lines cross.

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::svg::{CHARACTER, Drawing};
use super::visible;
use crate::document::Graph;

const RADIUS: f64 = 17.0;
const MOST_ARCS: usize = 8;

struct Place {
    state: usize,
    is_copy: bool,
    depth: usize,
    /// The label of the tree edge that leads here, and the places that such edges lead on to.
    label: String,
    children: Vec<usize>,
    centre: (f64, f64),
}

fn text_width(text: &str) -> f64 {
    (text.width() * CHARACTER) as f64
}

pub fn draw(graph: &Graph) -> Drawing {
    let place = |state, is_copy, depth, label: &str| Place {
        state,
        is_copy,
        depth,
        label: visible(label).into_owned(),
        children: Vec::new(),
        centre: (0.0, 0.0),
    };
    let mut places = vec![place(0, false, 0, "")];
    let mut homes = vec![None; graph.states.len()];
    homes[0] = Some(0);
    let mut loops = vec![None; graph.states.len()];
    let mut arcs = Vec::new();
    let crossing = graph.edges.iter().filter(|edge| edge.0 != edge.1).count() + 1 - graph.states.len();
    // States are numbered breadth first, so an edge's source has its place by the time the edge is met.
    for (from, to, label) in &graph.edges {
        let Some(parent) = homes[*from] else { continue };
        match homes[*to] {
            _ if from == to => loops[*from] = Some(visible(label)),
            Some(target) if crossing <= MOST_ARCS && graph.states.len() <= 12 => {
                arcs.push((parent, target, visible(label)))
            }
            home => {
                let child = places.len();
                homes[*to] = home.or(Some(child));
                places.push(place(*to, home.is_some(), places[parent].depth + 1, label));
                places[parent].children.push(child);
            }
        }
    }
    let token = |place: &Place| graph.states[place.state].as_deref().filter(|_| !place.is_copy).map(visible);
    let looping = |place: &Place| loops[place.state].as_deref().filter(|_| !place.is_copy);
    let overhang = |place: &Place| {
        token(place).as_deref().into_iter().chain(looping(place)).map(text_width).fold(2.0 * RADIUS, f64::max) / 2.0
    };

    let mut columns: Vec<f64> = vec![0.0; places.iter().map(|place| place.depth + 1).max().unwrap_or(1)];
    places.iter().for_each(|place| {
        columns[place.depth] = columns[place.depth].max(text_width(&place.label) + overhang(place) + 84.0)
    });
    (1..columns.len()).for_each(|depth| columns[depth] += columns[depth - 1]);
    let mut y = 8.0;
    let mut pending = vec![0];
    while let Some(index) = pending.pop() {
        // A place is level with its first child, so a word's letters run along one line.
        let row: Vec<usize> = std::iter::successors(Some(index), |&at| places[at].children.first().copied()).collect();
        let has = |test: &dyn Fn(&Place) -> bool| f64::from(row.iter().any(|&at| test(&places[at])));
        let (above, below) =
            (24.0 + 42.0 * has(&|place| looping(place).is_some()), 20.0 + 18.0 * has(&|place| token(place).is_some()));
        for &at in &row {
            places[at].centre = (columns[places[at].depth] - 40.0, y + above);
            pending.extend(places[at].children.iter().skip(1).rev());
        }
        y += above + below + if arcs.is_empty() { 0.0 } else { 24.0 };
    }

    let curves: Vec<_> =
        arcs.iter().map(|(from, to, label)| arc(places[*from].centre, places[*to].centre, label)).collect();
    let top = curves.iter().map(|curve| curve.1.1 - 24.0).fold(0.0, f64::min);
    let bottom = curves.iter().map(|curve| curve.1.1 + 24.0).fold(y + 8.0, f64::max);
    let right = places
        .iter()
        .map(|place| place.centre.0 + overhang(place))
        .chain(curves.iter().map(|curve| curve.1.0))
        .fold(0.0, f64::max);
    let shapes = html! {
        g transform={ "translate(0 " (-top) ")" } {
            (arrow(format!("M8 {}", places[0].centre.1), places[0].centre, (8.0, places[0].centre.1)))
            @for place in &places {
                @let (x, y) = place.centre;
                @for child in place.children.iter().map(|&child| &places[child]) {
                    @let (to_x, to_y) = child.centre;
                    @let turn = x + RADIUS + 26.0;
                    (arrow(format!("M{} {y}H{turn}V{to_y}", x + RADIUS), child.centre, (turn, to_y)))
                    text.move x=((turn + to_x - RADIUS) / 2.0) y=(to_y - 7.0) { (child.label) }
                }
                @if let Some(label) = looping(place) {
                    (arrow(format!("M{} {}C{} {} {} {}", x - 8.0, y - 15.0, x - 28.0, y - 52.0, x + 28.0, y - 52.0), place.centre, (x + 28.0, y - 52.0)))
                    text.move x=(x) y=(y - 49.0) { (label) }
                }
                g.state.copy[place.is_copy].accepting[token(place).is_some()] {
                    circle cx=(x) cy=(y) r=(RADIUS) {}
                    @if let Some(token) = token(place) {
                        circle cx=(x) cy=(y) r=(RADIUS - 3.5) {}
                        text.token x=(x) y=(y + RADIUS + 16.0) { (token) }
                    }
                    text x=(x) y=(y + 5.0) { (place.state) }
                }
            }
            @for (curve, _) in &curves { (curve) }
        }
    };
    Drawing { width: (right + 24.0) as usize, height: (bottom - top) as usize, shapes }
}

/// Finishes `path` at the edge of the state at `target`, coming from the direction of `from`.
fn arrow(path: String, target: (f64, f64), from: (f64, f64)) -> Markup {
    let (dx, dy) = (from.0 - target.0, from.1 - target.1);
    let scale = RADIUS / dx.hypot(dy);
    let (x, y) = ((target.0 + dx * scale).round(), (target.1 + dy * scale).round());
    let ends_curve = path.contains(['C', 'Q']);
    html! {
        path.edge d={ (path) (if ends_curve { " " } else { "L" }) (x) " " (y) } {}
        path.head d="M0 0L9 -4V4Z" transform={ "translate(" (x) " " (y) ") rotate(" (dy.atan2(dx).to_degrees().round()) ")" } {}
    }
}

/// An arc that bends to the left of its direction, and the far corner of its label.
fn arc(from: (f64, f64), to: (f64, f64), label: &str) -> (Markup, (f64, f64)) {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let length = dx.hypot(dy);
    let aside = |distance: f64| {
        (
            ((from.0 + to.0) / 2.0 + dy / length * distance).round(),
            ((from.1 + to.1) / 2.0 - dx / length * distance).round(),
        )
    };
    let bend = 10.0 + length * 0.4;
    let (control, (x, y)) = (aside(bend), aside(bend / 2.0 + 15.0));
    let scale = RADIUS / (control.0 - from.0).hypot(control.1 - from.1);
    let start = ((from.0 + (control.0 - from.0) * scale).round(), (from.1 + (control.1 - from.1) * scale).round());
    let shapes = html! {
        (arrow(format!("M{} {}Q{} {}", start.0, start.1, control.0, control.1), to, control))
        text.move x=(x) y=(y + 5.0) { (label) }
    };
    (shapes, (x + text_width(label) / 2.0, y))
}
