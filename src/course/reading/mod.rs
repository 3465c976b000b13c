//! Bytes → [`Sheet`]. There is one reader for each format, and each yields answers to the same questions.

mod files;
mod grids;
mod layout;
mod paper;
mod toml_sheet;

pub use paper::words;

use super::sheet::{Loose, Sheet};
use crate::base::diagnostic::Result;
use crate::notation::Options;

/// An error means that the sheet cannot be read at all.
pub fn read(name: &str, bytes: Vec<u8>, options: &Options) -> Result<Sheet> {
    let mut notes = Vec::new();
    let layout = files::layout(name, bytes, options, &mut notes)?;
    let source = &layout.source;
    let mut sheet = Sheet::new(source.clone());
    sheet.problems = notes;
    if name.to_lowercase().ends_with(".toml") || toml_sheet::looks_like_one(&source.text) {
        toml_sheet::read(&source.text, &mut sheet)?;
    } else {
        paper::read(&layout, &mut sheet);
    }
    let may_answer = |kind| sheet.loose(kind).next().is_some();
    if sheet.parts().next().is_none() && !may_answer(Loose::Rules) && !may_answer(Loose::Verdict) {
        return Err(sheet.no_answers());
    }
    Ok(sheet)
}
