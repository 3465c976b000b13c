//! An automaton of boxes in TikZ. One that would be scaled down past reading is cut into several pictures.

use super::text::phrase;
use crate::output::document::Graph;
use crate::output::render::box_layout::Layout;
use crate::output::render::box_picture::{Paint, Point, Shape, figures};
use crate::output::render::box_sizes::text_width;
use crate::output::render::box_tree::Route;

/// The points in a pixel: at most, and at least if the text is to stay above 6 points.
const LARGEST_SCALE: f64 = 0.7;
const SMALLEST_SCALE: f64 = 0.45;
/// An A4 page within its margins and under a heading, in points.
const PAGE_WIDTH: f64 = 480.0;
const PAGE_HEIGHT: f64 = 610.0;
/// How far a text may run into the padding after it.
const OVERHANG: usize = 4;

const STYLES: &str = r"x=1pt,y=-1pt,line width=0.8pt,>=latex,
  every node/.style={anchor=base west,inner sep=0pt,font=\fontsize{13.5}{17}\selectfont}";

pub fn pictures(graph: &Graph) -> String {
    let whole = Layout::both(graph, 0, &vec![true; graph.nodes.len()]);
    for (width, height, degrees) in [(PAGE_WIDTH, PAGE_HEIGHT, 0), (PAGE_HEIGHT, PAGE_WIDTH, 90)] {
        for layout in &whole {
            let scale = scale(layout, width, height);
            if scale >= SMALLEST_SCALE {
                return picture(layout, scale, degrees);
            }
        }
    }
    let mut pictures = Vec::new();
    for part in parts(graph) {
        pictures.push(picture(&part, SMALLEST_SCALE, 0));
    }
    format!(
        "{{\\setlength{{\\lineskip}}{{8pt}}%\n{}\\par}}",
        pictures.join("\n")
    )
}

fn scale(layout: &Layout, width: f64, height: f64) -> f64 {
    f64::min(width / layout.width as f64, height / layout.height as f64).min(LARGEST_SCALE)
}

/// Each part starts at the first node that is not yet drawn, and takes every node that it leads to and has room for.
fn parts(graph: &Graph) -> Vec<Layout<'_>> {
    let count = graph.nodes.len();
    let mut is_drawn = vec![false; count];
    let mut parts = Vec::new();
    while let Some(root) = is_drawn.iter().position(|&drawn| !drawn) {
        let mut wanted = vec![false; count];
        wanted[root] = true;
        is_drawn[root] = true;
        let [mut part, _] = Layout::both(graph, root, &wanted);
        for node in root + 1..count {
            let mut exits = part.places.iter().flat_map(|place| &place.exits);
            if is_drawn[node] || !exits.any(|exit| exit.to == node && exit.route == Route::Tag) {
                continue;
            }
            wanted[node] = true;
            let mut layouts = Layout::both(graph, root, &wanted).into_iter();
            if let Some(larger) =
                layouts.find(|each| scale(each, PAGE_WIDTH, PAGE_HEIGHT) >= SMALLEST_SCALE)
            {
                part = larger;
                is_drawn[node] = true;
            } else {
                wanted[node] = false;
            }
        }
        parts.push(part);
    }
    parts
}

/// It shrinks further on a page that is smaller than A4, or for a box that is larger than a page.
fn picture(layout: &Layout, scale: f64, degrees: usize) -> String {
    let mut lines = vec![
        format!(
            "\\begin{{adjustbox}}{{scale={scale:.2},angle={degrees},max width=\\linewidth,max totalheight=0.85\\textheight,valign=t}}"
        ),
        format!("\\begin{{tikzpicture}}[{STYLES}]"),
        format!(
            "\\useasboundingbox (0,0) rectangle {};",
            point(&(layout.width, layout.height))
        ),
    ];
    for figure in figures(layout) {
        lines.extend(figure.shapes.iter().filter_map(command));
    }
    lines.push("\\end{tikzpicture}\n\\end{adjustbox}".into());
    lines.join("\n")
}

fn point((x, y): &Point) -> String {
    format!("({x},{y})")
}

fn command(shape: &Shape) -> Option<String> {
    Some(match shape {
        Shape::Rectangle {
            corner,
            size,
            paint,
        } => {
            let style = match paint {
                Paint::Paper => return None,
                Paint::Shade => "fill=black!10",
                Paint::Outline => "draw",
                Paint::Alarm => "draw=red!70!black,line width=2.6pt",
                Paint::Tag => "draw=gray,rounded corners=8pt",
            };
            format!(
                "\\path[{style}] {} rectangle +{};",
                point(corner),
                point(size)
            )
        }
        Shape::Rule(from, to) => format!("\\draw[gray,thin] {} -- {};", point(from), point(to)),
        Shape::Arrow(points) => {
            let corners: Vec<String> = points.iter().map(point).collect();
            format!("\\draw[->,line width=1.1pt] {};", corners.join(" -- "))
        }
        Shape::Text {
            start,
            phrase: text,
        } => {
            // The layout counts characters, and some of TeX's are wider than it allows for.
            let room = text_width(&text.to_string()) + OVERHANG;
            format!(
                "\\node at {} {{\\adjustbox{{max width={room}pt}}{{{}}}}};",
                point(start),
                phrase(text)
            )
        }
    })
}
