//! Checking a result from its own fields, without deriving anything.

mod charts;
mod cover;
mod exact;
pub(crate) mod modular;
mod report;
mod saved;
mod verify;

pub(crate) use charts::homogeneous_chart;
pub(crate) use exact::vanishes_on;
pub(crate) use modular::spot_check;
pub use report::{Finding, Report};
pub use saved::{Saved, SavedStep};
pub use verify::verify;
