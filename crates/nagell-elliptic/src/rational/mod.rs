//! The arithmetic of a curve over ℚ, whose model has integer coefficients.

mod conductor;
mod height;
mod modulo;
mod real;
mod saturation;

pub use conductor::{bad_primes, conductor, fibres_at};
pub use height::NeronTate;
pub use modulo::Modulo;
pub use real::{Component, component_of, component_over};
pub use saturation::{are_independent, saturated};
