//! The proof of any saved result: of a derivation, or of the answer to a question.

mod fibres;
mod maps;
mod solutions;

use crate::check::{self, Report, Saved};
pub use fibres::{SavedFibres, StatedFibre};
pub use maps::SavedComparison;
pub use solutions::SavedSolutions;

/// A result as it was read from its file.
#[derive(Clone, Debug)]
pub enum SavedResult {
    /// That of `derive`.
    Derivation(Saved),
    /// That of `solve`.
    Solutions(Saved, Box<SavedSolutions>),
    /// That of `fibres`.
    Fibres(Saved, Box<SavedFibres>),
    /// That of `compare`.
    Comparison(Box<SavedComparison>),
}

/// Proves a saved result, or names its false fields. `progress` hears the field being worked on.
pub fn verify(result: &SavedResult, progress: &dyn Fn(&str)) -> Report {
    let mut report = Report::default();
    match result {
        SavedResult::Derivation(saved) => {
            report = check::verify(saved, progress);
            if let Some(target) = saved.target.as_ref().filter(|_| report.wrong.is_empty()) {
                progress("target");
                maps::verify_target(&mut report, saved, target);
            }
        }
        SavedResult::Comparison(comparison) => comparison.verify(&mut report, progress),
        SavedResult::Fibres(saved, fibres) => {
            if check::verify_curve(&mut report, saved) {
                progress("fibres");
                fibres.verify(&mut report, saved);
            }
        }
        SavedResult::Solutions(saved, solutions) => {
            if check::verify_curve(&mut report, saved) {
                progress("solutions");
                solutions.verify(&mut report, saved);
            }
        }
    }
    report
}
