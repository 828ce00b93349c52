//! Limits, cancelling and progress. Every operation runs through this module, which turns each panic into an error.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use nagell_arithmetic::PoolHandle;
use nagell_poly::{Budget, GaveUp, interruptible};
use nagell_report::{Flag, Prose, sentences};

use crate::error::{Error, ErrorKind};

/// How often the clock and the caller's wish to cancel are checked.
const POLL: Duration = Duration::from_millis(20);
pub(crate) const STACK: usize = 16 << 20;

type Shared<F> = Option<Arc<AssertUnwindSafe<Box<F>>>>;

/// The limits on an operation, the way to cancel it, and the listener for its progress.
///
/// Work is counted and not timed, so the same input always ends in the same way. With a time limit or a way to cancel,
/// the work runs on a thread of its own. If that thread is inside FLINT when the operation ends, it is left to finish
/// by itself.
///
/// ```
/// use nagell::{Control, ErrorKind, Problem};
///
/// let endless = Problem::new(["3x^3 + 4y^3 + 5z^3"]).height(1 << 30);
/// let limited = Control::default().time_limit(std::time::Duration::from_millis(50));
/// assert_eq!(endless.clone().control(limited).derive().unwrap_err().kind(), ErrorKind::Limit);
/// let cancelled = Control::default().cancel_when(|| true);
/// assert_eq!(endless.control(cancelled).derive().unwrap_err().kind(), ErrorKind::Cancelled);
/// ```
#[derive(Clone)]
pub struct Control {
    pub(crate) max_terms: u64,
    time_limit: Option<Duration>,
    deadline: Option<Instant>,
    cancel: Shared<dyn Fn() -> bool + Send + Sync>,
    progress: Shared<dyn Fn(&str) + Send + Sync>,
    /// The processes of gp that the rows of one table share.
    pub(crate) pool: PoolHandle,
}

impl Default for Control {
    fn default() -> Self {
        Control {
            max_terms: Control::MAX_TERMS,
            time_limit: None,
            deadline: None,
            cancel: None,
            progress: None,
            pool: PoolHandle::default(),
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("max_terms", &self.max_terms)
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}

/// The current stage of an operation, with advice on how the user could make that stage cheaper.
#[derive(Clone)]
pub(crate) struct Tracker {
    stage: Arc<Mutex<(String, Prose)>>,
    progress: Shared<dyn Fn(&str) + Send + Sync>,
}

impl Tracker {
    /// Records that a stage has begun. `advice` must be empty, or end in a comma and a space.
    pub fn enter(&self, stage: &str, advice: impl Into<Prose>) {
        *self.stage.lock().unwrap_or_else(PoisonError::into_inner) = (stage.into(), advice.into());
        self.progress
            .iter()
            .for_each(|progress| (progress.0)(stage));
    }

    fn current(&self) -> (String, Prose) {
        self.stage
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }
}

impl Control {
    /// The default of [`Control::max_terms`].
    pub const MAX_TERMS: u64 = 2_000_000;

    /// Limits the number of terms of one polynomial. The limit on all work is in proportion to it.
    #[must_use]
    pub fn max_terms(self, terms: u64) -> Self {
        Control {
            max_terms: terms.clamp(1, 1 << 40),
            ..self
        }
    }

    /// Limits the time of each operation.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Control {
            time_limit: Some(limit),
            ..self
        }
    }

    /// Ends every operation at this moment.
    #[must_use]
    pub fn deadline(self, moment: Instant) -> Self {
        Control {
            deadline: Some(moment),
            ..self
        }
    }

    /// Cancels an operation once `is_cancelled` says so. It is asked on the caller's thread, some fifty times a second.
    #[must_use]
    pub fn cancel_when(self, is_cancelled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Control {
            cancel: Some(Arc::new(AssertUnwindSafe(Box::new(is_cancelled)))),
            ..self
        }
    }

    /// Calls `hear` with the name of each stage as that stage begins.
    #[must_use]
    pub fn on_progress(self, hear: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Control {
            progress: Some(Arc::new(AssertUnwindSafe(Box::new(hear)))),
            ..self
        }
    }

    /// Tells the listener of a stage.
    pub(crate) fn announce(&self, stage: &str) {
        self.progress
            .iter()
            .for_each(|progress| (progress.0)(stage));
    }

    /// The same limits, without the listener for progress.
    pub(crate) fn silent(&self) -> Self {
        Control {
            progress: None,
            ..self.clone()
        }
    }

    /// Whether the deadline has passed, so that nothing more can be done.
    pub(crate) fn is_overdue(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Runs `write` on this thread, with the limit on work but without the time limit or cancelling.
    pub(crate) fn meter<T>(&self, write: impl FnOnce() -> T) -> Result<T, Error> {
        let tracker = Tracker {
            stage: Arc::default(),
            progress: None,
        };
        tracker.enter("writing the result", "");
        guard(self.max_terms, Arc::default(), &tracker, |_| Ok(write()))
    }

    /// Runs an operation that begins with this stage.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        stage: &str,
        work: impl FnOnce(&Tracker) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let tracker = Tracker {
            stage: Arc::default(),
            progress: self.progress.clone(),
        };
        tracker.enter(stage, "");
        let (stop, max_terms) = (Arc::new(AtomicBool::new(false)), self.max_terms);
        let (own_tracker, own_stop) = (tracker.clone(), Arc::clone(&stop));
        let pool = self.pool.clone();
        let guarded = move || pool.lend(|| guard(max_terms, own_stop, &own_tracker, work));
        let deadline = self
            .time_limit
            .and_then(|limit| Instant::now().checked_add(limit))
            .into_iter()
            .chain(self.deadline)
            .min();
        if deadline.is_none() && self.cancel.is_none() {
            return guarded();
        }
        let (sender, receiver) = mpsc::channel();
        let spawned = thread::Builder::new()
            .stack_size(STACK)
            .spawn(move || _ = sender.send(guarded()));
        spawned.map_err(|error| {
            Error::new(ErrorKind::Limit, format!("cannot start a thread: {error}"))
        })?;
        let error = loop {
            match receiver.recv_timeout(deadline.map_or(POLL, |deadline| {
                deadline.saturating_duration_since(Instant::now()).min(POLL)
            })) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Disconnected) => {
                    break bug("the work ended without a result");
                }
                Err(_) if self.cancel.as_ref().is_some_and(|cancel| (cancel.0)()) => {
                    break cancelled();
                }
                Err(_) if deadline.is_some_and(|deadline| Instant::now() >= deadline) => {
                    break Error::new(
                        ErrorKind::Limit,
                        format!("the time limit was reached during {}", tracker.current().0),
                    )
                    .hint(prose!["raise it with ", Flag::TimeLimit]);
                }
                Err(_) => {}
            }
        };
        stop.store(true, Ordering::Relaxed);
        Err(error)
    }
}

/// Runs some work, and turns each way in which it can unwind into an error: a limit, cancelling, or a panic.
fn guard<T>(
    max_terms: u64,
    stop: Arc<AtomicBool>,
    tracker: &Tracker,
    work: impl FnOnce(&Tracker) -> Result<T, Error>,
) -> Result<T, Error> {
    let metered = || interruptible(stop, || Budget::of_terms(max_terms).run(|| work(tracker)));
    match panic::catch_unwind(AssertUnwindSafe(metered)) {
        Ok(Ok(Ok(outcome))) => outcome,
        Ok(Ok(Err(GaveUp::MethodFailed(method)))) => {
            let error = Error::new(
                ErrorKind::MethodFailed,
                format!(
                    "{} failed during {}",
                    sentences::method(method),
                    tracker.current().0
                ),
            );
            Err(error.hint("other coordinates or another base point may succeed; please report it, with the input"))
        }
        Ok(Ok(Err(GaveUp::TooLarge))) => {
            let (stage, advice) = tracker.current();
            let error = Error::new(
                ErrorKind::Limit,
                format!(
                    "{stage} would go past the size limit of {max_terms} terms, or the work that it allows"
                ),
            );
            Err(error.hint(prose![
                advice,
                "give parameters values with ",
                Flag::Set,
                ", or raise the limit with ",
                Flag::MaxTerms
            ]))
        }
        Ok(Err(_)) => Err(cancelled()),
        Err(cause) => {
            let words = cause
                .downcast_ref::<&str>()
                .map(ToString::to_string)
                .or_else(|| cause.downcast_ref::<String>().cloned());
            Err(bug(&format!(
                "an assumption failed during {}: {}",
                tracker.current().0,
                words.unwrap_or_default()
            )))
        }
    }
}

fn cancelled() -> Error {
    Error::new(ErrorKind::Cancelled, "the work was cancelled")
}

pub(crate) fn bug(what: &str) -> Error {
    Error::new(ErrorKind::Bug, format!("{what}; this is a bug in nagell"))
        .hint("please report it, with the input")
}
