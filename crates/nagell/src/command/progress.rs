//! A status line for long work, when standard error is a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// The status line appears only after this time, so that quick work shows nothing.
const PATIENCE: Duration = Duration::from_millis(300);

/// The status line. Dropping this value clears the line.
pub struct Progress(Option<(Sender<Option<String>>, JoinHandle<()>)>);

impl Progress {
    /// Starts the status line.
    pub fn start() -> Self {
        Progress(io::stderr().is_terminal().then(|| {
            let (sender, stages) = mpsc::channel::<Option<String>>();
            let show = move || {
                let (started, mut stage, mut width) = (Instant::now(), String::from("reading"), 0);
                let mut shown = started;
                loop {
                    match stages.recv_timeout(PATIENCE / 3) {
                        Ok(Some(next)) => stage = next,
                        Err(RecvTimeoutError::Timeout) => {}
                        Ok(None) | Err(RecvTimeoutError::Disconnected) => break,
                    }
                    // A table has thousands of stages in a second, so the line is not redrawn for each.
                    if started.elapsed() > PATIENCE && shown.elapsed() > PATIENCE / 6 {
                        shown = Instant::now();
                        let line =
                            format!("nagell: {stage}, {:.1} s", started.elapsed().as_secs_f64());
                        let _ = write!(io::stderr(), "\r{line:width$}");
                        width = width.max(line.len());
                    }
                }
                if width > 0 {
                    let _ = write!(io::stderr(), "\r{:width$}\r", "");
                }
            };
            (sender, thread::spawn(show))
        }))
    }

    /// A writer to `out` that keeps the status line. If `out` `is_terminal`, the line is cleared before the first text, into
    /// which it would otherwise be mixed.
    pub fn until_output(self, out: &mut dyn Write, is_terminal: bool) -> impl Write {
        WithProgress {
            progress: Some(self),
            out,
            is_terminal,
        }
    }

    /// The function to call with each stage. Work that was abandoned may still call it after the line is gone.
    pub fn listener(&self) -> impl Fn(&str) + Send + Sync + use<> {
        let sender = self.0.as_ref().map(|(sender, _)| sender.clone());
        move |stage| {
            sender
                .iter()
                .for_each(|sender| _ = sender.send(Some(stage.into())))
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, shower)) = self.0.take() {
            let _ = sender.send(None);
            let _ = shower.join();
        }
    }
}

struct WithProgress<'a> {
    progress: Option<Progress>,
    out: &'a mut dyn Write,
    is_terminal: bool,
}

impl Write for WithProgress<'_> {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        self.progress.take_if(|_| self.is_terminal);
        self.out.write(text)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
