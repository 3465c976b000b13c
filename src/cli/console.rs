//! Standard output and error: colour, width, prompts and progress.

use std::io::{self, BufRead, BufWriter, IsTerminal, Read, Write};

use anstream::{AutoStream, ColorChoice};
use terminal_size::{Height, Width, terminal_size_of};

use super::arguments::{LEAST_WIDTH, Output};
use super::spinner::Spinner;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits::Limit;
use crate::base::wording::count;
use crate::command::{cannot_write, defaults};
use crate::output::document::{Block, Document, Phrase};
use crate::output::render::{Format, Terminal, render};

/// More messages than this would scroll the result out of sight.
const MESSAGES_SHOWN: usize = 30;
/// A long trace goes out in writes of this many bytes, since each write costs a system call.
const BUFFER_BYTES: usize = 1 << 16;

/// Standard output, which remembers whether its reader has gone.
struct Pipe {
    stream: AutoStream<io::Stdout>,
    closed: bool,
}

impl Pipe {
    fn watch(&mut self, error: &io::Error) {
        self.closed |= error.kind() == io::ErrorKind::BrokenPipe;
    }
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream
            .write(bytes)
            .inspect_err(|error| self.watch(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush().inspect_err(|error| self.watch(error))
    }
}

pub struct Console {
    /// How results are shown, and how messages are.
    pub results: Terminal,
    messages: Terminal,
    quiet: bool,
    /// In megabytes.
    longest_line: Limit,
    spinner: Option<Spinner>,
}

/// How to draw on a stream, where `automatic` and `size` are what the system says of it.
fn terminal(options: &Output, automatic: ColorChoice, size: Option<(Width, Height)>) -> Terminal {
    let width = match (options.width, size) {
        (Some(width), _) => usize::from(width),
        (None, Some((Width(width), _))) => usize::from(width.max(LEAST_WIDTH)),
        (None, None) => defaults::WIDTH,
    };
    let color = match options.color {
        clap::ColorChoice::Always => true,
        clap::ColorChoice::Never => false,
        clap::ColorChoice::Auto => automatic != ColorChoice::Never,
    };
    Terminal {
        width,
        color,
        ascii: options.ascii,
    }
}

impl Console {
    pub fn new(options: &Output, to_file: bool, longest_line: Limit) -> Console {
        let (stdout, stderr) = (io::stdout(), io::stderr());
        let results = if to_file {
            terminal(options, ColorChoice::Never, None)
        } else {
            terminal(
                options,
                AutoStream::choice(&stdout),
                terminal_size_of(&stdout),
            )
        };
        let messages = terminal(
            options,
            AutoStream::choice(&stderr),
            terminal_size_of(&stderr),
        );
        Console {
            results,
            messages,
            quiet: options.quiet,
            longest_line,
            spinner: None,
        }
    }

    /// Shows a spinner on a terminal if nothing is printed for a second.
    pub fn working(&mut self) {
        self.stop_progress();
        if !self.quiet && io::stderr().is_terminal() {
            self.spinner = Some(Spinner::start(self.messages.ascii));
        }
    }

    pub fn stop_progress(&mut self) {
        if let Some(spinner) = self.spinner.take() {
            spinner.stop();
        }
    }

    /// A closed pipe is no error: whoever was reading has seen enough.
    pub fn print(&mut self, contents: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        self.stop_progress();
        // `always` turns escape codes on in a Windows console, and passes everything through elsewhere.
        let stream = if self.results.color {
            AutoStream::always(io::stdout())
        } else {
            AutoStream::always_ansi(io::stdout())
        };
        let pipe = Pipe {
            stream,
            closed: false,
        };
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, pipe);
        let written = contents(&mut out).and_then(|()| out.flush().map_err(cannot_write));
        if out.get_ref().closed {
            Ok(())
        } else {
            written
        }
    }

    /// Notes and errors, on standard error.
    pub fn tell(&mut self, messages: &[Diagnostic]) {
        self.stop_progress();
        let mut document = Document::default();
        for message in messages.iter().take(MESSAGES_SHOWN) {
            document.blocks.push(Block::Message(message.clone()));
        }
        if messages.len() > MESSAGES_SHOWN {
            let more = count(messages.len() - MESSAGES_SHOWN, "more message");
            let words = Phrase::plain(format!("… and {more}."));
            document.blocks.push(Block::Paragraph(words));
        }
        self.tell_raw(&render(&document, Format::Text, self.messages, false));
    }

    /// There is nowhere left to report a failure to write to standard error.
    pub fn tell_raw(&mut self, text: &str) {
        self.stop_progress();
        let _ = AutoStream::always(io::stderr()).write_all(text.as_bytes());
    }

    /// One line without its end, after `prompt` if someone is there to see it. `None` at the end of the input.
    pub fn read_line(&mut self, stdin: &io::Stdin, prompt: &str) -> Result<Option<String>> {
        self.stop_progress();
        if stdin.is_terminal() {
            self.tell_raw(prompt);
        }
        let mut bytes = Vec::new();
        let mut reader = stdin.lock().take(self.longest_line.bytes() as u64);
        if let Err(error) = reader.read_until(b'\n', &mut bytes) {
            let message = format!("cannot read standard input: {error}");
            return Err(Diagnostic::error(Code::File, message));
        }
        if bytes.is_empty() {
            if stdin.is_terminal() {
                self.tell_raw("\n");
            }
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim_start_matches('\u{feff}');
        Ok(Some(line.trim_end_matches(['\n', '\r']).to_owned()))
    }
}
