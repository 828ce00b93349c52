//! Checking a result from its own fields, without deriving anything.

mod cover;
mod exact;
pub(crate) mod modular;
mod verify;

pub(crate) use exact::vanishes_on;
pub(crate) use modular::spot_check;
pub use verify::{Finding, Report, Saved, SavedStep, verify};
