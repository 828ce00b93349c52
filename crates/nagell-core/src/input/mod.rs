//! From the user's equations to a smooth plane cubic or a smooth pair of quadrics, or to a refusal.

mod curve;
mod double_cover;
mod embedding;
mod refusal;
mod singular;
mod smooth;

pub use curve::{Curve, Problem};
pub(crate) use embedding::Embedding;
pub use embedding::Shape;
pub use refusal::Refusal;
pub(crate) use smooth::{Centred, Smooth};
