//! A result as it was read from its file. Nothing in it is trusted until `verify` has proved it.

mod comparison;
mod derivation;
mod fibres;
mod solutions;

pub use comparison::SavedComparison;
pub use derivation::{Saved, SavedStep, SavedSteps, SavedTarget};
pub use fibres::{SavedFibres, StatedFibre};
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
