//! Work on two threads at once, which share one meter. Results never depend on which thread did what.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

use crate::meter::budget::on_this_meter;

/// Below this many terms, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 400;

thread_local! {
    /// A flag that is set for as long as both this thread and its partner thread are at work.
    static IS_PAIRED: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

fn may_pair(terms: usize) -> bool {
    terms >= WORTH_A_THREAD
        && IS_PAIRED.with_borrow(|flag| flag.iter().all(|flag| !flag.load(Ordering::Relaxed)))
}

/// Does the work of one of two partner threads. The thread that ends first leaves the other free to take a new partner.
fn side<T>(is_paired: &Arc<AtomicBool>, work: impl FnOnce() -> T) -> thread::Result<T> {
    let outer = IS_PAIRED.replace(Some(Arc::clone(is_paired)));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    is_paired.store(false, Ordering::Relaxed);
    IS_PAIRED.set(outer);
    result
}

/// Runs two computations, at once if `terms`, the size of their input, makes that worthwhile.
pub fn both<A, B: Send>(
    terms: usize,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !may_pair(terms) {
        return (first(), second());
    }
    let is_paired = Arc::new(AtomicBool::new(true));
    thread::scope(|scope| {
        let worker = scope.spawn(on_this_meter(|| side(&is_paired, second)));
        match (
            side(&is_paired, first),
            worker.join().and_then(|result| result),
        ) {
            (Ok(first), Ok(second)) => (first, second),
            (Err(cause), _) | (_, Err(cause)) => panic::resume_unwind(cause),
        }
    })
}

/// Maps `items` in order, on two threads if `terms`, their total size, makes that worthwhile.
pub fn in_parallel<T: Sync, U: Send>(
    terms: usize,
    items: &[T],
    function: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    // The items are done one by one until a second thread becomes free, which may happen at any time.
    let mut results = Vec::with_capacity(items.len());
    while results.len() < items.len() && (results.len() + 1 == items.len() || !may_pair(terms)) {
        results.push(function(&items[results.len()]));
    }
    if results.len() < items.len() {
        let next = AtomicUsize::new(results.len());
        let take = || {
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            indices
                .map_while(|index| Some((index, function(items.get(index)?))))
                .collect::<Vec<_>>()
        };
        let (mut rest, more) = both(terms, take, take);
        rest.extend(more);
        rest.sort_by_key(|(index, _)| *index);
        results.extend(rest.into_iter().map(|(_, result)| result));
    }
    results
}
