//! Checking a result from its own fields.
//!
//! Every statement about the maps is an identity between functions on the Weierstrass curve. It is written
//! once, for any [`nagell_poly::Scalars`]: at a drawn specialisation it is a quick check, and exactly it is a proof.

mod certainty;
mod charts;
mod derivation;
mod fibres;
mod loci;
mod maps;
mod report;
mod solutions;
mod steps;
mod unpointed;

use crate::saved::SavedResult;

use derivation::verify_curve;
pub use derivation::verify_derivation;
pub use report::{Finding, Report};

/// Proves a saved result, or names its false fields. `progress` hears the field being worked on.
pub fn verify(result: &SavedResult, progress: &dyn Fn(&str)) -> Report {
    let mut report = Report::default();
    match result {
        SavedResult::Derivation(saved) => {
            report = verify_derivation(saved, progress);
            if let Some(target) = saved.target.as_ref().filter(|_| report.wrong.is_empty()) {
                progress("target");
                maps::verify_target(&mut report, saved, target);
            }
        }
        SavedResult::Comparison(comparison) => comparison.verify(&mut report, progress),
        SavedResult::Fibres(saved, fibres) => {
            if verify_curve(&mut report, saved) {
                progress("fibres");
                fibres.verify(&mut report, saved);
            }
        }
        SavedResult::Solutions(saved, solutions) => {
            if verify_curve(&mut report, saved) {
                progress("solutions");
                solutions.verify(&mut report, saved);
            }
        }
    }
    report
}
