//! `step` for a face that keeps no dialogue open: all the picks so far are made again.

use std::sync::Arc;

use super::inputs::{Input, Inputs};
use super::practice::Dialogue;
use super::subject::{Notes, Subject};
use crate::base::diagnostic::Result;
use crate::base::limits::Limits;
use crate::output::document::{Block, Document};
use crate::parsing::Method;

/// Where the parse stands after `picks`.
pub fn run(
    mut inputs: Inputs,
    input: Input,
    method: Method,
    picks: &[String],
    limits: &Arc<Limits>,
    notes: &mut Notes,
) -> Result<Document> {
    inputs.flags.mid_rule_actions = matches!(method, Method::Lr(_));
    let subject = Subject::read(inputs, limits, notes)?;
    replay(Dialogue::new(input, method, &subject, notes)?, picks)
}

/// Keeps the last turn that showed the stack, and the last reply if it came after that.
fn replay(mut dialogue: Dialogue, picks: &[String]) -> Result<Document> {
    let mut shown = dialogue.open()?;
    let mut is_over = shown.answer.is_some();
    let mut remark = Vec::new();
    for pick in picks {
        if is_over {
            break;
        }
        let turn = dialogue.reply(Some(pick))?;
        is_over = turn.answer.is_some();
        let has_moved = turn
            .document
            .blocks
            .iter()
            .any(|block| matches!(block, Block::Table(_)));
        if has_moved {
            shown = turn;
            remark.clear();
        } else {
            remark = turn.document.blocks;
        }
    }
    let mut document = shown.document;
    document.blocks.extend(remark);
    document
        .blocks
        .extend(shown.input_error.map(Block::Message));
    Ok(document)
}
