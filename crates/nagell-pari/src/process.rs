//! A running gp process. Each question is one line of its input, and each answer one line of its output.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use nagell_poly::{BigInt, charge};

use crate::failure::{GpFailure, WrongAnswer};

/// The functions that the questions call.
const LIBRARY: &str = include_str!("questions.gp");
const OLDEST: [u32; 2] = [2, 15];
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
/// How often the meter is asked whether to stop.
const POLL: Duration = Duration::from_millis(20);
/// The watchdog stops gp once gp has taken this many times as long as was estimated.
const PATIENCE: f64 = 4.0;
/// The watchdog waits at least this many seconds, since on a busy machine even a quick question may be slow.
const LEAST_WAIT: f64 = 6.0;
/// A gp that has not reported its version after this many seconds is taken to be unusable.
const START_WAIT: f64 = 30.0;
/// The largest number of bytes that an answer may have.
const LONGEST: u64 = 1 << 24;

/// A running gp. It is ended when this value is dropped, and also when nagell's own process ends in any way.
pub struct Gp {
    child: Child,
    /// A shell that kills gp's process group as soon as its own input ends.
    reaper: Option<Child>,
    lines: Receiver<String>,
    /// The least number of seconds that the watchdog waits.
    least_wait: f64,
    /// The time at which the watchdog stops gp.
    deadline: Instant,
    /// Whether the watchdog has stopped gp.
    is_overdue: bool,
}

impl Gp {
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
        let mut gp = Gp {
            child,
            reaper,
            lines,
            least_wait: LEAST_WAIT,
            deadline: Instant::now() + Duration::from_secs_f64(START_WAIT),
            is_overdue: false,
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
        gp.require_version()?;
        gp.send(LIBRARY);
        Ok(gp)
    }

    /// Multiplies the watchdog's shortest wait by `times`.
    pub fn with_patience(mut self, times: u32) -> Self {
        self.least_wait = LEAST_WAIT * f64::from(times);
        self
    }

    /// Says how many seconds the questions from now on should take together, which sets the watchdog.
    pub fn priced(&mut self, seconds: f64) -> &mut Self {
        let wait = self.least_wait.max(PATIENCE * seconds);
        self.deadline = Instant::now() + Duration::from_secs_f64(wait);
        self
    }

    /// Whether the watchdog has stopped gp.
    pub fn is_overdue(&self) -> bool {
        self.is_overdue
    }

    fn require_version(&mut self) -> Result<(), GpFailure> {
        self.send("print(version()[1..3])");
        let version = self.integers()?;
        if version[..] < OLDEST.map(BigInt::from)[..] {
            let parts: Vec<String> = version.iter().map(BigInt::to_string).collect();
            return Err(GpFailure::Old(parts.join(".")));
        }
        Ok(())
    }

    /// Sends text to gp. A failure to write is ignored here, since it shows when the answer is awaited.
    fn send(&mut self, text: &str) {
        if let Some(input) = &mut self.child.stdin {
            let _ = input.write_all(format!("{text}\n").as_bytes());
        }
    }

    /// The value of a call that gives a vector of integers.
    pub(crate) fn ask(&mut self, call: &str) -> Result<Vec<BigInt>, GpFailure> {
        self.send(&format!(
            "iferr(print({call}), failure, print(errname(failure)))"
        ));
        self.integers()
    }

    fn integers(&mut self) -> Result<Vec<BigInt>, GpFailure> {
        let line = loop {
            if self.is_overdue {
                return Err(GpFailure::Overdue);
            }
            match self.lines.recv_timeout(POLL) {
                Ok(line) => break line,
                Err(RecvTimeoutError::Timeout) if Instant::now() > self.deadline => {
                    self.is_overdue = true;
                    self.end();
                }
                // Charging nothing lets the meter stop the work, if it has been cancelled or is out of time.
                Err(RecvTimeoutError::Timeout) => _ = charge(0),
                Err(RecvTimeoutError::Disconnected) => return Err(GpFailure::Died(self.end())),
            }
        };
        let unreadable = GpFailure::Wrong(WrongAnswer::NoIntegers);
        match line.trim() {
            "e_STACK" | "e_MEM" => Err(GpFailure::Stack),
            name if name.starts_with("e_") && name.len() < 20 => {
                Err(GpFailure::Error(name.escape_debug().to_string()))
            }
            "[]" => Ok(Vec::new()),
            list => {
                let entries = list
                    .strip_prefix('[')
                    .and_then(|rest| rest.strip_suffix(']'));
                let parse = |entries: &str| {
                    entries
                        .split(',')
                        .map(|entry| entry.trim().parse().ok())
                        .collect()
                };
                entries.and_then(parse).ok_or(unreadable)
            }
        }
    }

    /// Ends gp and whatever it started, and says how it ended.
    fn end(&mut self) -> String {
        if let Some(mut reaper) = self.reaper.take() {
            // A forked copy of this process may hold the pipe open, so a line is sent too.
            let _ = reaper.stdin.take().map(|mut input| input.write_all(b"\n"));
            let _ = reaper.wait();
        }
        let _ = self.child.kill();
        self.child
            .wait()
            .map_or_else(|error| error.to_string(), |status| status.to_string())
    }
}

impl Drop for Gp {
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
