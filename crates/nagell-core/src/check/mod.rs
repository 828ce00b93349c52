//! Checking a result from its own fields.
//!
//! Every statement about the maps is an identity between functions on the Weierstrass curve. It is written
//! once, for any [`nagell_poly::Scalars`]: at a drawn specialisation it is a quick check, and exactly it is a proof.

mod certainty;
mod charts;
mod loci;
mod report;
mod saved;
mod self_check;
mod steps;
mod unpointed;
mod verify;

pub(crate) use charts::homogeneous_chart;
pub use report::{Finding, Report};
pub use saved::{Saved, SavedStep, SavedSteps, SavedTarget};
pub(crate) use self_check::{check_maps, check_model};
pub use verify::verify;
pub(crate) use verify::verify_curve;
