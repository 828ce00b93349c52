//! A gp process, as a program that reads and writes lines.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use crate::failure::GpFailure;

/// The functions that the questions call.
const LIBRARY: &str = include_str!("questions.gp");
/// The settings of gp. The stack starts small, so that gp starts quickly. It gets one thread, since with more its
/// random choices would depend on their timing.
const DEFAULTS: [&str; 6] = [
    "parisize=32M",
    "parisizemax=2G",
    "nbthreads=1",
    "breakloop=0",
    "debugmem=0",
    "colors=no",
];
/// The largest number of bytes that a line of output may have.
const LONGEST: u64 = 1 << 24;

/// A running gp. It is ended when this value is dropped, and also when nagell's own process ends in any way.
pub(crate) struct Process {
    child: Child,
    /// A shell that kills gp's process group as soon as its own input ends.
    reaper: Option<Child>,
    lines: Receiver<String>,
    /// Whether the first line, which gives the version, is still to be read.
    pub is_new: bool,
}

impl Process {
    /// Starts the gp that `NAGELL_GP` names, or else the one on the PATH, without any gprc.
    pub fn start() -> Result<Self, GpFailure> {
        let named = std::env::var_os("NAGELL_GP").filter(|name| !name.is_empty());
        let program = named.clone().unwrap_or_else(|| "gp".into());
        let unusable = |error: std::io::Error| match error.kind() {
            ErrorKind::NotFound if named.is_none() => GpFailure::Missing,
            _ => GpFailure::Unusable(program.display().to_string(), error.to_string()),
        };
        let mut command = Command::new(&program);
        command
            .args(["-q", "-f"])
            .args(DEFAULTS.iter().flat_map(|setting| ["-D", setting]));
        let mut child = detached(command.stdout(Stdio::piped())).map_err(unusable)?;
        let kill = format!("read -r line; kill -s KILL -- -{}", child.id());
        let reaper = detached(
            Command::new("/bin/sh")
                .args(["-c", &kill])
                .stdout(Stdio::null()),
        )
        .ok();
        let (sender, lines) = mpsc::sync_channel(1);
        let mut output = BufReader::new(child.stdout.take().expect("it is piped"));
        let mut process = Process {
            child,
            reaper,
            lines,
            is_new: true,
        };
        let listen = move || {
            let mut line = Vec::new();
            while output
                .by_ref()
                .take(LONGEST)
                .read_until(b'\n', &mut line)
                .is_ok_and(|length| length > 0)
                && sender
                    .send(String::from_utf8_lossy(&line).into_owned())
                    .is_ok()
            {
                line.clear();
            }
        };
        std::thread::Builder::new()
            .spawn(listen)
            .map_err(unusable)?;
        process.send("print(version()[1..3])");
        process.send(LIBRARY);
        Ok(process)
    }

    /// Sends text to gp. A failure to write is ignored here, since it shows when the answer is awaited.
    pub fn send(&mut self, text: &str) {
        if let Some(input) = &mut self.child.stdin {
            let _ = input.write_all(format!("{text}\n").as_bytes());
        }
    }

    /// The next line that gp prints, if it comes within this time.
    pub fn line(&self, wait: Duration) -> Result<String, RecvTimeoutError> {
        self.lines.recv_timeout(wait)
    }

    /// Ends gp and whatever it started, and says how it ended.
    pub fn end(&mut self) -> String {
        let _ = self.child.kill();
        if let Some(mut reaper) = self.reaper.take() {
            // A forked copy of this process may hold the pipe open, so a line is sent too.
            let _ = reaper.stdin.take().map(|mut input| input.write_all(b"\n"));
            let _ = reaper.wait();
        }
        self.child
            .wait()
            .map_or_else(|error| error.to_string(), |status| status.to_string())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end();
    }
}

/// Starts a program in a process group of its own, so that Ctrl-C reaches it only through us.
fn detached(command: &mut Command) -> std::io::Result<Child> {
    command
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .process_group(0)
        .spawn()
}
