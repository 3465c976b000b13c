//! Pictures of random automata are checked by their geometry alone.

use std::ops::Range;

use super::box_layout::Layout;
use super::box_picture::{Paint, Point, Shape, Subject, figures};
use super::box_sizes::text_width;
use super::latex;
use crate::output::document::{Graph, GraphLine, GraphNode, Phrase, Piece, Role};

/// The top left and bottom right corners.
type Area = (Point, Point);

fn overlap(a: Area, b: Area) -> bool {
    a.0.0 < b.1.0 && b.0.0 < a.1.0 && a.0.1 < b.1.1 && b.0.1 < a.1.1
}

fn is_on_outline((x, y): Point, ((left, top), (right, bottom)): Area) -> bool {
    let is_within = (left..=right).contains(&x) && (top..=bottom).contains(&y);
    is_within && (x == left || x == right || y == top || y == bottom)
}

/// As in an LR automaton, all the edges to a node have one label, and each box has room for its edges' labels.
fn random_graph(seed: u64) -> Graph {
    let mut state = seed;
    let mut pick = |range: Range<usize>| {
        // Knuth's linear congruential generator.
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        range.start + (state >> 33) as usize % range.len()
    };
    let count = pick(1..40);
    let labels: Vec<String> = (0..count).map(|_| "x".repeat(pick(1..7))).collect();
    let mut graph = Graph {
        nodes: Vec::new(),
        edges: Vec::new(),
    };
    let mut reached = 1;
    for from in 0..count {
        let mut node = GraphNode {
            name: format!("I{from}"),
            ..GraphNode::default()
        };
        for _ in 0..pick(1..7) {
            let text = Phrase::plain("w".repeat(pick(12..30)));
            node.lines.push(GraphLine {
                text,
                ..GraphLine::default()
            });
        }
        graph.nodes.push(node);
        let new = pick(usize::from(reached == from + 1)..4).min(count - reached);
        for (to, label) in labels[..reached + new].iter().enumerate() {
            if to >= reached || pick(0..reached) < 2 {
                graph
                    .edges
                    .push((from, to, Piece::new(Role::Terminal, label)));
            }
        }
        reached += new;
    }
    graph
}

#[test]
fn every_edge_joins_its_ends_and_nothing_covers_anything() {
    for seed in 0..150 {
        let graph = random_graph(seed);
        let layouts = Layout::both(&graph, 0, &vec![true; graph.nodes.len()]);
        let layout = &layouts[seed as usize % 2];
        let mut boxes = vec![None; graph.nodes.len()];
        let mut solids: Vec<Area> = Vec::new();
        let mut lines = Vec::new();
        let mut drawn = Vec::new();
        for figure in figures(layout) {
            let (mut tag, mut corners) = (None, &[][..]);
            for shape in &figure.shapes {
                match (shape, figure.subject) {
                    (
                        &Shape::Rectangle {
                            corner,
                            size,
                            paint: Paint::Paper | Paint::Tag,
                        },
                        subject,
                    ) => {
                        let area = (corner, (corner.0 + size.0, corner.1 + size.1));
                        solids.push(area);
                        match subject {
                            Subject::Node(node) => boxes[node] = Some(area),
                            _ => tag = Some(area),
                        }
                    }
                    (
                        Shape::Text {
                            start: (x, y),
                            phrase,
                        },
                        Subject::Edge(_, to),
                    ) => match tag {
                        Some(_) => assert_eq!(phrase.to_string(), graph.nodes[to].name),
                        None => solids
                            .push(((*x, y - 10), (x + text_width(&phrase.to_string()), y + 3))),
                    },
                    (Shape::Arrow(points), _) => corners = points,
                    _ => {}
                }
            }
            if let Subject::Edge(from, to) = figure.subject {
                drawn.push((from, to));
                assert!(
                    is_on_outline(corners[0], boxes[from].unwrap()),
                    "seed {seed}"
                );
                assert!(
                    is_on_outline(corners[corners.len() - 1], tag.or(boxes[to]).unwrap()),
                    "seed {seed}"
                );
                for pair in corners.windows(2) {
                    lines.push((pair[0].min(pair[1]), pair[0].max(pair[1])));
                }
            }
        }
        drawn.sort_unstable();
        assert!(
            drawn
                .into_iter()
                .eq(graph.edges.iter().map(|edge| (edge.0, edge.1))),
            "seed {seed}"
        );
        for (index, &solid) in solids.iter().enumerate() {
            assert!(
                solid.1.0 <= layout.width && solid.1.1 <= layout.height,
                "seed {seed}"
            );
            for &other in solids[..index].iter().chain(&lines) {
                assert!(
                    !overlap(solid, other),
                    "seed {seed}: {solid:?} and {other:?}"
                );
            }
        }
        for (index, &line) in lines.iter().enumerate() {
            assert!(
                !lines[..index].iter().any(|&other| overlap(line, other)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn pictures_that_are_cut_for_paper_have_each_box_and_edge_once() {
    let mut cut = 0;
    for seed in 0..20 {
        let graph = random_graph(seed);
        let latex = latex::graph::pictures(&graph);
        assert_eq!(latex.matches(r"\path[draw]").count(), graph.nodes.len());
        // One more arrow leads to the start.
        assert_eq!(latex.matches(r"\draw[->").count(), graph.edges.len() + 1);
        cut += usize::from(latex.matches(r"\begin{tikzpicture}").count() > 1);
    }
    assert!(cut > 0);
}
