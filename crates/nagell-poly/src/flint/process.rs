//! What FLINT keeps for the whole process, and for each thread.
#![allow(unsafe_code)]

unsafe extern "C" {
    fn nagell_own_the_process();
    fn nagell_thread_done();
}

/// Lets FLINT's wrapper act for the whole process: running out of memory exits with 4, and C's standard output is dropped.
pub fn own_the_process() {
    // SAFETY: it only installs a signal handler and replaces a stream that Rust does not use.
    unsafe { nagell_own_the_process() }
}

/// Frees FLINT's caches when its thread ends.
struct Caches;

impl Drop for Caches {
    fn drop(&mut self) {
        // SAFETY: live values do not point into the caches, and FLINT rebuilds them on demand.
        unsafe { nagell_thread_done() }
    }
}

/// Arranges that the calling thread leaks nothing when it ends.
pub(super) fn enlist_thread() {
    thread_local!(static CACHES: Caches = const { Caches });
    let _ = CACHES.try_with(|_| ());
}
