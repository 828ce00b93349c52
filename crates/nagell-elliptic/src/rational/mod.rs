//! The arithmetic of a curve over ℚ, whose model has integer coefficients.

mod conductor;
mod height;
mod logarithm;
mod modulo;
mod pairing;
mod real;
mod saturation;

pub use conductor::{bad_primes, conductor, fibres_at};
pub use height::NeronTate;
pub use logarithm::EllipticLogarithm;
pub use modulo::Modulo;
pub use pairing::Pairing;
pub use real::{Component, component_of, component_over};
pub(crate) use saturation::are_separated;
pub use saturation::{LARGEST_DIVISOR, are_independent, first_unsaturated_prime, saturated};
