//! The words for what the crates of mathematics hold as data: evidence, advice, refusals and failures.

mod advice;
mod claims;
mod failures;
pub(crate) mod findings;
mod inapplicable;
mod progress;
mod reasons;
mod refusal;
mod reservations;

pub(crate) use advice::{advice, no_gp};
pub(crate) use claims::{rank, rejection};
pub use failures::{gp_failure, method};
pub use findings::flaw;
pub use inapplicable::inapplicable;
pub use progress::{stage, task};
pub use reasons::reasons;
pub use refusal::explain;
pub(crate) use reservations::probable_primes;
pub use reservations::reservations;
