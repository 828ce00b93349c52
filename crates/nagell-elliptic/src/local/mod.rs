//! A curve at one valuation: its minimal model there, and its special fibre.

mod kodaira;
mod tate;
mod valuation;

pub use kodaira::Kodaira;
pub use tate::SpecialFibre;
pub(crate) use tate::{Pass, pass};
pub use valuation::Valuation;
pub(crate) use valuation::{INFINITE, LocalRing, reversed};
