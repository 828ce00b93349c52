//! Working at values modulo a prime, and interpolating back.

pub(crate) mod algebra;
pub(crate) mod gcd;
pub(crate) mod interpolation;
mod sparse_image;
pub(crate) mod specialisation;
