//! What is proved, as values.
//!
//! These types mirror those of `nagell-arithmetic`, which promises nothing. Each is `non_exhaustive`, so that a later
//! release can add a theorem, or a number to a step, without breaking a program.

mod comparison;
mod members;
mod reasons;
mod steps;

pub use comparison::ComparisonEvidence;
pub use members::CurveEvidence;
pub use reasons::{Hypothesis, Limit, Reason};
pub use steps::{Arcs, Candidates, Completion, Evidence};
