//! An automaton of boxes in SVG.

use maud::{Markup, html};

use super::box_layout::Layout;
use super::box_picture::{Paint, Point, Shape, Subject, figures};
use super::drawing::{Drawing, css_class};
use super::plain::visible;
use crate::output::document::{Graph, Phrase, Role};

pub fn draw(graph: &Graph) -> Drawing {
    let layout = Layout::whole(graph);
    let shapes = html! {
        g.boxes {
            @for figure in figures(&layout) {
                @let shapes = html! { @for each in &figure.shapes { (shape(each)) } };
                @match figure.subject {
                    Subject::Entry => (shapes),
                    Subject::Node(node) => g data-state=(node) { (shapes) },
                    Subject::Edge(from, to) => g data-edge={ (from) " " (to) } { (shapes) },
                }
            }
        }
    };
    Drawing {
        width: layout.width,
        height: layout.height,
        shapes,
    }
}

fn shape(shape: &Shape) -> Markup {
    match shape {
        Shape::Rectangle {
            corner,
            size,
            paint,
        } => {
            let class = match paint {
                Paint::Paper => "paper",
                Paint::Shade => "shade",
                Paint::Outline => "outline",
                Paint::Alarm => "outline alarm",
                Paint::Tag => "tag",
            };
            let rounding = (*paint == Paint::Tag).then_some(size.1 / 2);
            html! { rect class=(class) x=(corner.0) y=(corner.1) width=(size.0) height=(size.1) rx=[rounding] {} }
        }
        Shape::Rule(from, to) => html! { line x1=(from.0) y1=(from.1) x2=(to.0) y2=(to.1) {} },
        Shape::Arrow(points) => arrow(points),
        Shape::Text { start, phrase } => html! {
            text x=(start.0) y=(start.1) {
                @for (role, text) in runs(phrase) {
                    @if role == Role::Plain { (text) } @else { tspan.(css_class(role)) { (text) } }
                }
            }
        },
    }
}

/// The stretches of one colour, where a space has any colour. A browser is slow to lay out each `tspan`.
fn runs(phrase: &Phrase) -> Vec<(Role, String)> {
    let mut runs: Vec<(Role, String)> = Vec::new();
    for piece in &phrase.0 {
        let text = visible(&piece.text);
        match runs.last_mut() {
            Some((role, run)) if *role == piece.role || text == " " => run.push_str(&text),
            _ => runs.push((piece.role, text.to_string())),
        }
    }
    runs
}

fn arrow(points: &[Point]) -> Markup {
    let (before, (x, y)) = (points[points.len() - 2], points[points.len() - 1]);
    let degrees = f64::atan2(before.1 as f64 - y as f64, before.0 as f64 - x as f64).to_degrees();
    let corners: Vec<String> = points.iter().map(|(x, y)| format!("{x} {y}")).collect();
    html! {
        path.edge d={ "M" (corners.join("L")) } {}
        path.head d="M0 0L8 -3.5V3.5Z" transform={ "translate(" (x) " " (y) ") rotate(" (degrees.round()) ")" } {}
    }
}
