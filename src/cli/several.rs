//! `check` and `classify` on several grammars, as one result.

use std::ffi::OsString;

use super::files::name_of;
use super::session::Session;
use crate::base::diagnostic::{Code, Result};
use crate::command::{Answer, Notes, Outcome, Request};
use crate::output::document::{Block, Document, Phrase};
use crate::output::render::Format;

/// One unreadable grammar does not keep the others from being checked.
pub fn run(
    grammars: &[OsString],
    title: &str,
    request: &dyn Fn() -> Request,
    session: &mut Session,
) -> Result<Answer> {
    let mut answer = Answer::Yes;
    let mut read_nothing = true;
    let mut json_lines = Vec::new();
    let mut document = Document {
        title: title.into(),
        ..Document::default()
    };
    for grammar in grammars {
        let mut outcome = match session.fetch(grammar) {
            Ok(inputs) => session.run(request(), inputs),
            Err(error) if error.code == Code::Overwrite => return Err(error),
            Err(error) => Outcome::failed(error, Notes::default()),
        };
        answer = answer.max(outcome.answer);
        read_nothing &= outcome.read_nothing;
        if let Some(error) = outcome.error().cloned() {
            session.console.tell(&[error]);
        }
        if session.format == Format::Json {
            outcome.write_json(&mut json_lines)?;
            continue;
        }
        session.keep_notes(&outcome.notes);
        document.blocks.push(Block::Heading(name_of(grammar)));
        if outcome.error().is_some() {
            let verdict = Phrase::plain("It could not be read.");
            document.blocks.push(Block::Verdict(false, verdict));
        } else {
            document
                .blocks
                .extend(outcome.document(session.view())?.blocks);
        }
    }
    if read_nothing {
        session.spare_the_file();
    }
    match session.format {
        Format::Json => session.deliver_text(&String::from_utf8_lossy(&json_lines))?,
        _ => session.deliver_document(document)?,
    }
    session.show_notes();
    Ok(answer)
}
