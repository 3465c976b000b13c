//! Shows on standard error that a long run is still at work.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// A homework grammar is done well before this, so its run shows no spinner.
const FIRST_TICK: Duration = Duration::from_secs(1);
const NEXT_TICK: Duration = Duration::from_millis(100);

pub struct Spinner {
    /// Nothing is sent: the thread ends when this is dropped.
    running: mpsc::Sender<()>,
    thread: JoinHandle<()>,
}

impl Spinner {
    pub fn start(ascii: bool) -> Spinner {
        let (running, stopped) = mpsc::channel();
        let ticks = if ascii {
            "|/-\\ "
        } else {
            "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏ "
        };
        let thread = thread::spawn(move || {
            let bar = ProgressBar::new_spinner();
            let style = ProgressStyle::with_template("{spinner} working ({elapsed})");
            bar.set_style(style.expect("the template is fixed").tick_chars(ticks));
            let mut wait = FIRST_TICK;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                bar.tick();
                wait = NEXT_TICK;
            }
            bar.finish_and_clear();
        });
        Spinner { running, thread }
    }

    /// Waits until its line is cleared, so that nothing is printed over it.
    pub fn stop(self) {
        drop(self.running);
        let _ = self.thread.join();
    }
}
