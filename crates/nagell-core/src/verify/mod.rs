//! Proving a saved result from its own keys, and nothing else.
//!
//! Every statement about the maps is an identity between functions on the Weierstrass curve. It is written once, for any
//! [`nagell_poly::Scalars`]: at random values modulo a prime it is a quick test, and exactly it is a proof. A verdict is
//! proved by checking each step of its evidence. A [`Report`] says of each key that it is proved, false or unchecked.

mod certainty;
mod charts;
mod comparison;
mod derivation;
mod fibres;
mod formulas;
mod group;
mod loci;
mod parametrisation;
mod points;
mod report;
mod solutions;
mod special;
mod statements;
mod steps;
mod unpointed;

use crate::saved::SavedResult;

pub use crate::genus_one::ChartFault;
pub use certainty::Certainty;
pub use derivation::verify_derivation;
pub use report::{Finding, Report};
pub use statements::{Flaw, Proved, Unchecked};

/// Proves a saved result, or names its false keys. `progress` hears the key that is being worked on.
pub fn verify(result: &SavedResult, progress: &dyn Fn(&str)) -> Report {
    let mut report = Report::default();
    match result {
        SavedResult::Derivation(saved) => {
            report = verify_derivation(saved, progress);
            if let Some(target) = saved.target.as_ref().filter(|_| report.wrong.is_empty()) {
                progress("target");
                formulas::verify_target(&mut report, saved, target);
            }
        }
        SavedResult::Comparison(stated) => {
            progress("relation");
            comparison::verify(&mut report, stated);
        }
        SavedResult::Parametrisation(saved) => {
            progress("parametrisation");
            parametrisation::verify(&mut report, saved);
        }
        SavedResult::Special(saved, stated) => {
            if derivation::verify_curve(&mut report, saved) {
                progress("larger");
                special::verify(&mut report, saved, stated);
            }
        }
        SavedResult::Fibres(saved, stated) => {
            if derivation::verify_curve(&mut report, saved) {
                progress("fibres");
                fibres::verify(&mut report, saved, stated);
            }
        }
        SavedResult::Solutions(saved, stated) => {
            if derivation::verify_curve(&mut report, saved) {
                progress("solutions");
                solutions::verify(&mut report, saved, stated, progress);
            }
        }
        SavedResult::Group(saved, stated) => {
            if derivation::verify_curve(&mut report, saved) {
                progress("points");
                group::verify(&mut report, saved, stated);
            }
        }
        SavedResult::Points(saved, stated) => {
            if derivation::verify_curve(&mut report, saved) {
                progress("points");
                points::verify(&mut report, saved, stated);
            }
        }
    }
    report
}
