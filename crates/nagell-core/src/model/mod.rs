//! Weierstrass models: their invariants, the smallest scale, and the shortest one to write.

mod change;
mod choice;
mod chosen;
mod descent;
mod discriminant;
mod invariants;
mod minimal;
mod modular;
mod shortest;
mod split;
mod weierstrass;
mod wild;

pub use change::Change;
pub(crate) use change::translation;
pub use choice::Form;
pub(crate) use chosen::Jacobian;
pub use chosen::Model;
pub use discriminant::FactoredInvariants;
pub(crate) use invariants::Hint;
pub use invariants::Invariants;
pub use minimal::Doubt;
pub(crate) use minimal::Minimal;
pub(crate) use split::split_at_root;
pub use weierstrass::Weierstrass;
pub(crate) use weierstrass::{WEIGHTS, c_invariants};
