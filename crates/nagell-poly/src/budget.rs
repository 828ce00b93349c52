//! The size rule, and the threads that share it.
//!
//! Every product is weighed before it is formed. One that would be too large unwinds to the nearest
//! [`Budget::run`], so that formulas can be written with plain operators and still never exhaust memory.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::raw;

/// No variable's degree passes this, which keeps FLINT's dense algorithms inside memory.
pub(crate) const MAX_DEGREE: u64 = 1 << 16;

/// How large one polynomial may grow, and how much work one product may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// Terms in one polynomial. A term counts once more for each 256 bits of its coefficient, and
    /// for each 32 variables of its ring.
    pub terms: u64,
    /// Pairs of terms multiplied in one product.
    pub work: u64,
}

/// A computation outgrew its [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

thread_local! {
    static CURRENT: Cell<Budget> = const { Cell::new(Budget::of_terms(1 << 25)) };
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

impl Budget {
    /// A limit on terms, with work in proportion.
    pub const fn of_terms(terms: u64) -> Self {
        Budget { terms, work: terms.saturating_mul(1000) }
    }

    pub(crate) fn current() -> Self {
        CURRENT.get()
    }

    /// Runs `work`, giving up as soon as it needs more than this budget.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Result<T, TooLarge> {
        let outer = CURRENT.replace(self);
        let result = panic::catch_unwind(AssertUnwindSafe(work));
        CURRENT.set(outer);
        result.map_err(|cause| *cause.downcast().unwrap_or_else(|bug| panic::resume_unwind(bug)))
    }
}

pub(crate) fn too_large() -> ! {
    panic::resume_unwind(Box::new(TooLarge))
}

/// Below this many terms, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 400;

/// Runs two computations, at once if `terms`, the size of their input, makes that worthwhile.
pub fn both<A, B: Send>(terms: usize, first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    if terms < WORTH_A_THREAD || IS_WORKER.get() {
        return (first(), second());
    }
    let budget = Budget::current();
    thread::scope(|scope| {
        let worker = scope.spawn(move || {
            CURRENT.set(budget);
            IS_WORKER.set(true);
            let result = panic::catch_unwind(AssertUnwindSafe(second));
            raw::thread_done();
            result
        });
        IS_WORKER.set(true);
        let first = panic::catch_unwind(AssertUnwindSafe(first));
        IS_WORKER.set(false);
        match (first, worker.join().and_then(|result| result)) {
            (Ok(first), Ok(second)) => (first, second),
            (Err(cause), _) | (_, Err(cause)) => panic::resume_unwind(cause),
        }
    })
}

/// Maps `items` in order, on two threads if `terms`, their total size, makes that worthwhile.
pub fn in_parallel<T: Sync, U: Send>(terms: usize, items: &[T], function: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let next = AtomicUsize::new(0);
    let take = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|index| Some((index, function(items.get(index)?)))).collect::<Vec<_>>()
    };
    let (mut results, more) = both(if items.len() > 1 { terms } else { 0 }, take, take);
    results.extend(more);
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
