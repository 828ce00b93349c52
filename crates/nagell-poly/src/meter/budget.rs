//! The meter, which bounds all work.
//!
//! The size of each piece of work is estimated, and charged to the current meter, before the work is done. Work that
//! would pass the [`Budget`] unwinds to the nearest [`Budget::run`], so that formulas can be written with plain
//! operators and still end. Work is counted, never timed; a unit is about a nanosecond.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

/// No variable may have a higher degree. This keeps FLINT's dense algorithms inside memory.
pub(crate) const MAX_DEGREE: u64 = 1 << 16;
const WORK_PER_TERM: u64 = 6_000;

/// How large one polynomial may grow, and how much work may be done in all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// The most terms in one polynomial. A term counts once more for each 256 bits of its coefficient, and for each 32
    /// variables of its ring.
    pub terms: u64,
    /// The most units of work.
    pub work: u64,
}

/// Why a computation was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GaveUp {
    /// The work outgrew its [`Budget`].
    TooLarge,
    /// This method did not succeed, and no larger budget would help.
    MethodFailed(Method),
}

/// The methods that may fail on an input, however much work they are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// FLINT's gcd of polynomials.
    Gcd,
    /// FLINT's factoring of polynomials.
    Factoring,
    /// Factoring over an extension of the prime field.
    FactoringOverExtension,
    /// Eliminating variables from a system.
    Elimination,
    /// Expanding a plane curve as a power series at a branch.
    Expansion,
    /// Interpolating the regular differential of a plane curve.
    Differential,
    /// Parametrising a curve of genus 0.
    Parametrisation,
    /// Proving that the generators over ℚ are independent and saturated.
    Saturation,
}

/// A computation was told to stop. Only [`interruptible`] catches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interrupted;

struct Meter {
    budget: Budget,
    spent: AtomicU64,
    stop: Option<Arc<AtomicBool>>,
}

impl Meter {
    /// Unwinds if the computation was told to stop, or if so much more work would pass the budget.
    #[inline]
    fn afford(&self, work: u64) {
        if self
            .stop
            .as_ref()
            .is_some_and(|stop| stop.load(Ordering::Relaxed))
        {
            panic::resume_unwind(Box::new(Interrupted));
        }
        if self.spent.load(Ordering::Relaxed).saturating_add(work) > self.budget.work {
            too_large();
        }
    }
}

thread_local! {
    static CURRENT: RefCell<Option<Arc<Meter>>> = const { RefCell::new(None) };
}

/// The budget that is in force outside every [`Budget::run`].
const UNMETERED: Budget = Budget {
    terms: 1 << 25,
    work: u64::MAX,
};

impl Budget {
    /// The budget with this limit on terms, and with work in proportion. A fixed amount of work is added, so that a low
    /// limit on terms does not stop small computations.
    pub const fn of_terms(terms: u64) -> Self {
        Budget {
            terms,
            work: terms
                .saturating_mul(WORK_PER_TERM)
                .saturating_add(1_000_000_000),
        }
    }

    /// The budget in force.
    pub fn current() -> Self {
        charge(0)
    }

    /// The budget with the same limit on terms, and with 1/`parts` of the work.
    pub const fn share(self, parts: u64) -> Self {
        Budget {
            work: self.work / parts,
            ..self
        }
    }

    /// Runs `work`, and gives up as soon as it needs more than this budget. The work that was done is charged to the
    /// enclosing meter as well, whose limit on terms also holds.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Result<T, GaveUp> {
        let stop = CURRENT.with_borrow(|outer| outer.as_ref().and_then(|outer| outer.stop.clone()));
        let outer_terms = CURRENT
            .with_borrow(|outer| outer.as_ref().map_or(u64::MAX, |outer| outer.budget.terms));
        metered(
            Budget {
                terms: self.terms.min(outer_terms),
                ..self
            },
            stop,
            work,
        )
    }
}

/// Runs `work`, which unwinds at its next charge once `stop` is set.
pub fn interruptible<T>(stop: Arc<AtomicBool>, work: impl FnOnce() -> T) -> Result<T, Interrupted> {
    metered(
        Budget {
            terms: u64::MAX >> 8,
            work: u64::MAX,
        },
        Some(stop),
        work,
    )
}

/// Runs a short piece of work without charging it, because the user has asked for exactly that amount.
pub fn unmetered<T>(work: impl FnOnce() -> T) -> T {
    let outer = CURRENT.take();
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CURRENT.set(outer);
    result.unwrap_or_else(|cause| panic::resume_unwind(cause))
}

/// Runs long work without charging it, because its price was weighed against the effort beforehand. The work can still be
/// interrupted.
pub fn prepaid<T>(work: impl FnOnce() -> T) -> T {
    let stop = CURRENT.with_borrow(|outer| outer.as_ref().and_then(|outer| outer.stop.clone()));
    match unmetered(|| metered::<T, Interrupted>(UNMETERED, stop, work)) {
        Ok(result) => result,
        Err(interrupted) => panic::resume_unwind(Box::new(interrupted)),
    }
}

/// Runs `work` on a meter of its own, and catches an unwinding whose cause is an `E`.
fn metered<T, E: 'static>(
    budget: Budget,
    stop: Option<Arc<AtomicBool>>,
    work: impl FnOnce() -> T,
) -> Result<T, E> {
    let meter = Arc::new(Meter {
        budget,
        spent: AtomicU64::new(0),
        stop,
    });
    let outer = CURRENT.replace(Some(Arc::clone(&meter)));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CURRENT.set(outer);
    let result = result.map_err(|cause| {
        *cause
            .downcast()
            .unwrap_or_else(|other| panic::resume_unwind(other))
    });
    charge(meter.spent.load(Ordering::Relaxed));
    result
}

/// Pays for work that is about to be done, and returns the budget in force.
pub fn charge(work: u64) -> Budget {
    CURRENT.with_borrow(|meter| match meter {
        Some(meter) => {
            meter.afford(work);
            meter.spent.fetch_add(work, Ordering::Relaxed);
            meter.budget
        }
        None => UNMETERED,
    })
}

/// Pays for a table of this many entries. Filling a table is quick, so without this check memory would run out before the
/// work does.
pub fn reserve(entries: usize) {
    afford((entries as u64).saturating_mul(400));
    charge(5 * entries as u64);
}

/// Unwinds unless so much work could still be paid for.
pub(crate) fn afford(work: u64) {
    CURRENT.with_borrow(|meter| meter.iter().for_each(|meter| meter.afford(work)));
}

/// Whether more than 1/`parts` of the limit in force is unspent. A long series of optional computations asks this, so
/// that it ends before it has used up the work that its answer needs.
pub fn has_work_left(parts: u64) -> bool {
    CURRENT.with_borrow(|meter| {
        meter.as_ref().is_none_or(|meter| {
            meter
                .budget
                .work
                .saturating_sub(meter.spent.load(Ordering::Relaxed))
                > meter.budget.work / parts
        })
    })
}

/// Abandons the work, as if it had passed its budget.
pub fn too_large() -> ! {
    panic::resume_unwind(Box::new(GaveUp::TooLarge))
}

/// Abandons the work, because this method did not succeed.
pub fn method_failed(method: Method) -> ! {
    panic::resume_unwind(Box::new(GaveUp::MethodFailed(method)))
}

/// Wraps work for another thread, which then charges the current meter.
pub(crate) fn on_this_meter<T>(work: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let meter = CURRENT.with_borrow(Clone::clone);
    move || {
        CURRENT.set(meter);
        work()
    }
}
