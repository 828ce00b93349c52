//! Processes of gp that are kept for the next question. Starting gp takes longer than most descents do, so a table
//! would otherwise spend most of its time on that.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use crate::failure::GpFailure;
use crate::process::Process;

/// The processes that are waiting for work. They are ended when this value is dropped.
#[derive(Default)]
pub struct Pool(Arc<Mutex<Vec<Process>>>);

/// A way to reach a pool that does not keep the pool alive. The default reaches no pool.
#[derive(Clone, Default)]
pub struct PoolHandle(Weak<Mutex<Vec<Process>>>);

thread_local! {
    static CURRENT: RefCell<PoolHandle> = RefCell::default();
}

impl Pool {
    /// The handle by which other threads reach this pool.
    pub fn handle(&self) -> PoolHandle {
        PoolHandle(Arc::downgrade(&self.0))
    }
}

impl PoolHandle {
    /// Runs `work`, in which each gp is taken from this pool if one is waiting there, and is put there afterwards. If this
    /// handle reaches no pool, the work gets a pool of its own.
    pub fn lend<T>(&self, work: impl FnOnce() -> T) -> T {
        let pool = Pool(self.0.upgrade().unwrap_or_default());
        let outer = CURRENT.replace(pool.handle());
        let result = work();
        CURRENT.set(outer);
        result
    }

    /// The pool that this thread is using.
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Clone::clone)
    }

    /// A process that is waiting in the pool, or else a new process.
    pub(crate) fn take_or_start(&self) -> Result<Process, GpFailure> {
        let pool = self.0.upgrade();
        let waiting = pool.and_then(|all| all.lock().unwrap_or_else(PoisonError::into_inner).pop());
        waiting.map_or_else(Process::start, Ok)
    }

    /// Keeps a process for later, or ends it if there is no pool.
    pub(crate) fn put(&self, process: Process) {
        if let Some(waiting) = self.0.upgrade() {
            waiting
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push(process);
        }
    }
}

/// Starts a gp in this thread's pool unless one is waiting there, so that other work can be done while gp gets ready. A
/// failure is ignored here, since it shows again when gp is needed.
pub fn start_gp_early() {
    let pool = PoolHandle::current();
    if pool.0.strong_count() > 0
        && let Ok(process) = pool.take_or_start()
    {
        pool.put(process);
    }
}
