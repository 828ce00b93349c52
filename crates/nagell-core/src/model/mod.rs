//! Weierstrass models: their invariants, the minimal one and the shortest one.

mod change;
mod discriminant;
mod invariants;
mod minimal;
mod shortest;
mod split;
mod weierstrass;

pub use change::Change;
pub use discriminant::FactoredInvariants;
pub(crate) use invariants::Hint;
pub use invariants::Invariants;
pub(crate) use minimal::Minimal;
pub use shortest::Form;
pub(crate) use shortest::choose;
pub(crate) use split::split_at_root;
pub use weierstrass::Weierstrass;
