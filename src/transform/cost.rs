//! What rewriting costs, in the steps that `fix_work` and `form_work` count.
//!
//! The size of a grammar does not bound this. In a cycle `A1 → A2 a | b`, …, `An → A1 a | b`, substitution rewrites
//! the last rule n times, and leaves about n²/2 symbols in it. That is n³/6 symbols written.
//!
//! Memory is paid for in steps too, so one limit bounds both the time of a repair and what it keeps.

use super::step::{Body, Step};
use crate::grammar::Symbol;

/// A new body is allocated and hashed, which takes as long as copying dozens of symbols.
const STEPS_PER_BODY: usize = 2;
const SYMBOLS_COPIED_PER_STEP: usize = 12;
/// So 20,000,000 steps keep at most 320 MB.
const BYTES_KEPT_PER_STEP: usize = 16;
/// What a recorded step takes besides its rules, with the sentence that it will get.
const BYTES_PER_RECORD: usize = 768;

/// Bodies plus the symbols in them.
pub fn size(bodies: &[Body]) -> usize {
    bodies.iter().map(|body| body.len() + 1).sum()
}

pub fn to_write(bodies: &[Body]) -> usize {
    STEPS_PER_BODY * bodies.len() + size(bodies) / SYMBOLS_COPIED_PER_STEP
}

pub fn to_keep(bodies: &[Body]) -> usize {
    to_keep_bytes(size_of_val(bodies) + size(bodies) * size_of::<Symbol>())
}

pub fn to_keep_bytes(bytes: usize) -> usize {
    bytes.div_ceil(BYTES_KEPT_PER_STEP)
}

pub fn to_record(step: &Step) -> usize {
    let rules: usize = step.written.iter().map(|rule| to_keep(&rule.bodies)).sum();
    rules + to_keep_bytes(BYTES_PER_RECORD)
}
