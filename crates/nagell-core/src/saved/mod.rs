//! A result as it was read from its file. Nothing in it is trusted until `verify` has proved it.

mod comparison;
mod derivation;
mod fibres;
mod group;
mod parametrisation;
mod points;
mod solutions;
mod special;

pub use comparison::{SavedComparison, SavedIsogeny};
pub use derivation::{Saved, SavedStep, SavedSteps, SavedTarget};
pub use fibres::{SavedFibres, StatedFibre};
pub use group::SavedGroup;
pub use parametrisation::SavedParametrisation;
pub use points::{SavedPoint, SavedPoints};
pub use solutions::SavedSolutions;
pub use special::{SavedCase, SavedFiniteOrder, SavedLarger, SavedSpecial};

/// A result as it was read from its file.
#[derive(Clone, Debug)]
pub enum SavedResult {
    /// The result of `derive`.
    Derivation(Saved),
    /// The result of `solve`: its curve, and its other keys.
    Solutions(Saved, Box<SavedSolutions>),
    /// The result of `fibres`: its curve, and its other keys.
    Fibres(Saved, Box<SavedFibres>),
    /// The result of `map` or of `points`: its curve, and its other keys.
    Points(Saved, Box<SavedPoints>),
    /// The result of `parametrise`.
    Parametrisation(Box<SavedParametrisation>),
    /// The result of `special`: its curve, and its other keys.
    Special(Saved, Box<SavedSpecial>),
    /// The result of `group`: its curve, and its other keys.
    Group(Saved, Box<SavedGroup>),
    /// The result of `compare`.
    Comparison(Box<SavedComparison>),
}
