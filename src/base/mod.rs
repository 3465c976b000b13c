//! What every other folder stands on: decoded text, messages that point into it, and limits.

pub mod advice;
pub mod archive;
mod code;
pub mod decode;
pub mod diagnostic;
mod legacy;
pub mod limits;
pub mod pasted;
pub mod quoting;
pub mod source;
pub mod wording;
