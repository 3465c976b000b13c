//! The frame of a trace's player. The script moves the trace into it, and fills it from the rows.

use maud::{Markup, html};

use super::phrases::Writer;
use super::pictures;
use crate::output::document::{Cue, Player};

/// Each button's name, label and icon.
const BUTTONS: [(&str, &str, &str); 5] = [
    ("first", "First step", "M5 4v12M16 4l-8 6 8 6z"),
    ("back", "Previous step", "M13 4l-6 6 6 6"),
    ("play", "Play or pause", "M6 4l10 6-10 6z"),
    ("next", "Next step", "M7 4l6 6-6 6"),
    ("last", "Last step", "M15 4v12M4 4l8 6-8 6z"),
];

pub fn frame(writer: Writer, player: &Player) -> Markup {
    html! {
        div.player hidden tabindex="-1" role="group" aria-label="Player" data-top-last[player.top_last] {
            div.desk {
                div.controls {
                    @for (name, label, icon) in BUTTONS {
                        button type="button" name=(name) aria-label=(label) title=(label) {
                            svg viewBox="0 0 20 20" { path d=(icon) {} }
                        }
                    }
                    input type="range" min="0" max=(player.cues.len().saturating_sub(1)) value="0" aria-label="Step";
                    output {}
                    div.switches {}
                }
                div.now {
                    @if player.cues.iter().any(|cue| !cue.stack.is_empty()) {
                        div { h3 { (player.stack_title) } div.stack tabindex="-1" {} }
                    }
                    div { h3 { "Input" } div.tape tabindex="-1" { @for token in &player.input { (writer.piece(token)) } } }
                    div { h3 { "Action" } div.action aria-live="polite" {} }
                }
            }
            div.panes {
                div.pane.steps aria-label="Steps" {}
                div.pane.cells aria-label="Table" hidden {}
                div.pane.machine aria-label="Automaton" hidden {}
                @if let Some(tree) = &player.tree {
                    div.pane.growth aria-label="Tree" { (pictures::tree(tree, "the parse tree so far")) }
                }
            }
        }
    }
}

/// As the script's `Cue` type has it.
pub fn cue_as_json(cue: &Cue) -> String {
    let json = serde_json::json!({
        "read": cue.read,
        "tokens": [cue.tokens.start, cue.tokens.end],
        "inHand": cue.in_hand,
        "cells": cue.cells,
        "sources": cue.sources,
        "rows": cue.rows,
        "fills": cue.fills,
        "state": cue.state,
        "edge": cue.edge,
        "nodes": cue.nodes,
        "reveals": cue.reveals,
    });
    json.to_string()
}
