//! Whether a curve over ℚ has points over ℝ and over each ℚₚ.

mod level;
mod obstructions;
mod p_adic;
mod real;
mod reduction;

pub use obstructions::{Obstructions, Prime};

pub(crate) use real::samples;
