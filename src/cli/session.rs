//! One run of the program: where its results and its messages go.

use std::ffi::OsStr;
use std::io::Write;
use std::mem::ManuallyDrop;
use std::sync::Arc;

use super::arguments::Output;
use super::console::Console;
use super::files::Files;
use super::{find, format, target};
use crate::base::diagnostic::{Code, Diagnostic, Level, Result};
use crate::base::limits::Limits;
use crate::command::assignment::Assigned;
use crate::command::settings::Settings;
use crate::command::{
    self, Answer, Inputs, Notes, Outcome, Request, View, cannot_write, medium_of, notes_for_a_page,
    write_json,
};
use crate::output::document::Document;
use crate::output::render::{self, Format};
use crate::output::report::Failed;

pub struct Session {
    pub output: Output,
    pub format: Format,
    flags: Settings,
    pub limits: Arc<Limits>,
    pub files: Files,
    pub console: Console,
    /// Notes and warnings that have not been shown yet.
    notes: Vec<Diagnostic>,
    /// Whether a result has gone to standard output.
    printed: bool,
}

impl Session {
    pub fn new(output: Output, flags: Settings) -> Session {
        let limits = Arc::new(Limits::DEFAULT);
        let files = Files::new(output.output.clone().map(Into::into));
        Session {
            format: format::chosen(&output),
            console: Console::new(&output, files.output.is_some(), limits.input_mb),
            output,
            flags,
            limits,
            files,
            notes: Vec::new(),
            printed: false,
        }
    }

    /// `-q` silences text on standard output. A file or another format was asked for by name, and is still written.
    pub fn is_silent(&self) -> bool {
        self.output.quiet && self.format == Format::Text && self.files.output.is_none()
    }

    pub fn view(&self) -> View {
        let most = self.limits.trace_rows.most;
        View {
            medium: medium_of(self.format),
            ascii: self.format == Format::Text && self.output.ascii,
            rows: match self.output.max_steps {
                0 => most,
                rows => rows.min(most),
            },
        }
    }

    pub fn fetch(&mut self, grammar: &OsStr) -> Result<Inputs> {
        Ok(self.fetch_assignment(grammar)?.0)
    }

    /// An assignment stands for its grammar and its conventions.
    pub fn fetch_assignment(&mut self, grammar: &OsStr) -> Result<(Inputs, Option<Assigned>)> {
        find::inputs(grammar, &self.flags, &mut self.files, &self.limits)
    }

    pub fn run(&mut self, request: Request, inputs: Inputs) -> Outcome {
        self.console.working();
        command::run(request, inputs, &self.limits)
    }

    /// Shows the run's one outcome in the chosen format, and then its notes.
    pub fn finish(&mut self, outcome: Outcome) -> Result<Answer> {
        // The process is about to end, and freeing a large grammar piece by piece is a twentieth of the run.
        self.show(&mut ManuallyDrop::new(outcome))
    }

    fn show(&mut self, outcome: &mut Outcome) -> Result<Answer> {
        self.keep_notes(&outcome.notes);
        if let Some(error) = outcome.error().cloned() {
            if outcome.answer == Answer::CouldNotSay {
                return Err(error);
            }
            if self.format == Format::Json {
                self.notes.clear();
                self.console.print(|out| outcome.write_json(out))?;
            }
            self.console.tell(&[error]);
        } else {
            if outcome.read_nothing {
                self.spare_the_file();
            }
            self.show_report(outcome)?;
        }
        self.show_notes();
        Ok(outcome.answer)
    }

    fn show_report(&mut self, outcome: &mut Outcome) -> Result<()> {
        if self.format == Format::Json {
            self.deliver(|out| outcome.write_json(out))?;
            self.notes.retain(|note| note.code == Code::Overwrite);
            return Ok(());
        }
        let draws = format::is_drawing(self.format);
        if self.is_silent() || draws {
            self.console.tell(&outcome.input_errors);
        }
        if self.is_silent() {
            return Ok(());
        }
        let document = outcome.document(self.view())?;
        if !draws || document.has_picture() {
            self.deliver_document(document)
        } else if outcome.input_errors.is_empty() {
            let error = Diagnostic::error(Code::Limit, "there is too much to draw");
            Err(error.help("use a smaller grammar, or another format"))
        } else {
            Ok(())
        }
    }

    /// For a run that has only errors to show: they go to standard output, and the file of `-o` keeps its contents.
    pub fn spare_the_file(&mut self) {
        if let Some(path) = self.files.output.take_if(|path| path.is_file()) {
            let message = format!(
                "nothing could be read, so {} is left as it was",
                path.display()
            );
            self.notes
                .push(Diagnostic::new(Level::Note, Code::Overwrite, message));
        }
    }

    pub fn deliver_document(&mut self, mut document: Document) -> Result<()> {
        document.notes.extend(notes_for_a_page(&self.notes));
        let (format, terminal) = (self.format, self.console.results);
        let whole_file = self.files.output.is_some();
        let mut remarks = Vec::new();
        self.deliver(|out| {
            remarks = render::write(&document, format, terminal, whole_file, out)
                .map_err(cannot_write)?;
            Ok(())
        })?;
        self.notes.extend(remarks);
        Ok(())
    }

    pub fn deliver_text(&mut self, text: &str) -> Result<()> {
        self.deliver(|out| out.write_all(text.as_bytes()).map_err(cannot_write))
    }

    pub fn deliver(&mut self, contents: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        if let Some(path) = &self.files.output {
            return target::write(path, contents);
        }
        if !self.is_silent() {
            self.console.print(contents)?;
            self.printed = true;
        }
        Ok(())
    }

    pub fn keep_notes(&mut self, notes: &Notes) {
        self.notes.extend(notes.for_a_reader());
    }

    pub fn keep_note(&mut self, note: Diagnostic) {
        self.notes.push(note);
    }

    /// Notes come after the result, where a long one cannot scroll them out of sight.
    pub fn show_notes(&mut self) {
        let notes = std::mem::take(&mut self.notes);
        self.console.stop_progress();
        if self.output.quiet || notes.is_empty() {
            return;
        }
        if self.printed {
            self.console.tell_raw("\n");
        }
        self.console.tell(&notes);
    }

    pub fn fail(&mut self, error: Diagnostic) -> Answer {
        self.show_notes();
        self.console.tell(std::slice::from_ref(&error));
        if self.format == Format::Json && !self.printed {
            let _ = self
                .console
                .print(|out| write_json(&Failed::new(&error), out));
        }
        Answer::CouldNotSay
    }
}
