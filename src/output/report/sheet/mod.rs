//! An answer sheet in TOML, blank or solved: for a grammar, or for an assignment.

mod assigned;
mod bottom_up;
mod quoting;
mod typed;
mod writer;

use std::sync::Arc;

pub use assigned::write_assigned;
pub use typed::write_typed;
pub use writer::SheetStyle;

use crate::analysis::Analysis;
use crate::base::diagnostic::Result;
use crate::base::source::Source;
use crate::parsing::ll::table::Ll1;
use writer::Writer;

pub fn write(
    analysis: &Analysis,
    input: Option<&Arc<Source>>,
    style: SheetStyle,
) -> Result<String> {
    let mut room = analysis.grammar.limits.memory_mb.byte_budget();
    let mut writer = Writer::new(analysis, style, &mut room);
    writer.write_header()?;
    writer.write_nullable()?;
    writer.write_verdict("ll1", style.solved && Ll1::check(analysis)?.holds());
    if let Some(input) = input {
        writer.write_parse(input)?;
    }
    writer.check_sets()?;
    writer.write_first()?;
    writer.write_follow()?;
    writer.write_table()?;
    Ok(writer.text)
}
