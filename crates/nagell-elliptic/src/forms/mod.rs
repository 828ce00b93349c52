//! The choice of a model: the smallest scale, and the shortest equation to write.

mod descent;
mod discriminant;
mod hint;
mod kind;
mod kraus;
mod minimal;
mod model;
mod modular;
mod shortest;
mod split;
mod wild;

pub use discriminant::FactoredInvariants;
pub use hint::Hint;
pub use kind::ModelKind;
pub use kraus::reduced;
pub use minimal::{Doubt, Minimal};
pub use model::{Jacobian, Model};
pub use split::split_at_root;
