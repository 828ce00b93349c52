//! A list of values that last as long as the process, such as FLINT's contexts.
#![allow(unsafe_code)]

use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

/// A list of values that are made once and never freed. It takes no lock, so a forked child process can always use it.
pub struct Registry<T>(AtomicPtr<Entry<T>>);

struct Entry<T> {
    value: T,
    next: *mut Entry<T>,
}

impl<T: Send + Sync + 'static> Registry<T> {
    pub const fn new() -> Self {
        Registry(AtomicPtr::new(ptr::null_mut()))
    }

    /// The value that `is_wanted`, which is made if there is none yet. If two threads make it at once, both get the
    /// same copy.
    pub fn find_or_make(&self, is_wanted: impl Fn(&T) -> bool, make: impl Fn() -> T) -> &'static T {
        loop {
            let first = self.0.load(Ordering::Acquire);
            let mut next = first;
            // SAFETY: an entry is whole before it is published, and is never changed or freed afterwards.
            while let Some(entry) = unsafe { next.as_ref() } {
                if is_wanted(&entry.value) {
                    return &entry.value;
                }
                next = entry.next;
            }
            let entry = Box::into_raw(Box::new(Entry {
                value: make(),
                next: first,
            }));
            if self
                .0
                .compare_exchange(first, entry, Ordering::Release, Ordering::Relaxed)
                .is_err()
            {
                // SAFETY: the entry came from a box just now, and was not published.
                drop(unsafe { Box::from_raw(entry) });
            }
        }
    }
}
