//! The dialogue with gp, under a watchdog. Each question is one line of gp's input, and each answer one line of its output.

use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use nagell_poly::{BigInt, charge};

use crate::failure::{GpFailure, WrongAnswer};
use crate::pool::PoolHandle;
use crate::process::Process;

const OLDEST: [u32; 2] = [2, 15];
/// How often the meter is asked whether to stop.
const POLL: Duration = Duration::from_millis(20);
/// The watchdog stops gp once gp has taken this many times as long as was estimated.
const PATIENCE: f64 = 4.0;
/// The watchdog waits at least this many seconds, since on a busy machine even a quick question may be slow.
const LEAST_WAIT: f64 = 6.0;
/// A gp that has not reported its version after this many seconds is taken to be unusable.
const START_WAIT: f64 = 30.0;

/// A gp that answers questions. When this value is dropped, the process goes back to its pool, or else is ended.
pub struct Gp {
    /// The process. It is taken out only when this value is dropped.
    process: Option<Process>,
    pool: PoolHandle,
    /// Whether gp has given a usable answer to the last question. Only then may another computation use the process.
    has_answered: bool,
    /// The least number of seconds that the watchdog waits.
    least_wait: f64,
    /// The time at which the watchdog stops gp.
    deadline: Instant,
    /// Whether the watchdog has stopped gp.
    is_overdue: bool,
}

impl Gp {
    /// Takes a gp from this thread's pool, or else starts a new gp. A version that is too old is refused.
    pub fn start() -> Result<Self, GpFailure> {
        let pool = PoolHandle::current();
        let mut gp = Gp {
            process: Some(pool.take_or_start()?),
            pool,
            has_answered: false,
            least_wait: LEAST_WAIT,
            deadline: Instant::now() + Duration::from_secs_f64(START_WAIT),
            is_overdue: false,
        };
        if std::mem::take(&mut gp.process().is_new) {
            let version = gp.integers()?;
            if version[..] < OLDEST.map(BigInt::from)[..] {
                let parts: Vec<String> = version.iter().map(BigInt::to_string).collect();
                return Err(GpFailure::Old(parts.join(".")));
            }
        } else {
            gp.process().send("forget();");
        }
        gp.has_answered = true;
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

    fn process(&mut self) -> &mut Process {
        self.process.as_mut().expect("it stays until the drop")
    }

    /// The value of a call that gives a vector of integers.
    pub(crate) fn ask(&mut self, call: &str) -> Result<Vec<BigInt>, GpFailure> {
        self.has_answered = false;
        self.process().send(&format!(
            "iferr(print({call}), failure, print(errname(failure)))"
        ));
        let answer = self.integers()?;
        self.has_answered = true;
        Ok(answer)
    }

    fn integers(&mut self) -> Result<Vec<BigInt>, GpFailure> {
        loop {
            if self.is_overdue {
                return Err(GpFailure::Overdue);
            }
            match self.process().line(POLL) {
                Ok(line) => return read_integers(&line),
                Err(RecvTimeoutError::Timeout) if Instant::now() > self.deadline => {
                    self.is_overdue = true;
                    self.process().end();
                }
                // Charging nothing lets the meter stop the work, if it has been cancelled or is out of time.
                Err(RecvTimeoutError::Timeout) => _ = charge(0),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(GpFailure::Died(self.process().end()));
                }
            }
        }
    }
}

impl Drop for Gp {
    fn drop(&mut self) {
        if let Some(process) = self.process.take().filter(|_| self.has_answered) {
            self.pool.put(process);
        }
    }
}

/// The integers in a line of gp's output, or the error that the line names.
fn read_integers(line: &str) -> Result<Vec<BigInt>, GpFailure> {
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
            entries
                .and_then(parse)
                .ok_or(GpFailure::Wrong(WrongAnswer::NoIntegers))
        }
    }
}
