//! Checking a result from its own fields.
//!
//! Every statement about the maps is an identity between functions on the Weierstrass curve. It is written
//! once, for any [`nagell_poly::Scalars`]: at a drawn specialisation it is a quick check, and exactly it is a proof.

mod charts;
mod cover;
mod loci;
mod on_model;
mod report;
mod saved;
mod self_check;
mod steps;
mod unpointed;
mod verify;

pub(crate) use charts::homogeneous_chart;
pub(crate) use cover::{Cover, needed_inverse_charts};
pub(crate) use on_model::{Names, OnModel};
pub use report::{Finding, Report};
pub use saved::{Saved, SavedStep, SavedSteps};
pub(crate) use self_check::self_check;
pub use verify::verify;
