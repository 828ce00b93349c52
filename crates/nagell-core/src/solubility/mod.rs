//! Whether a curve over ℚ has points over ℝ and over each ℚₚ.

mod level;
mod obstructions;
mod p_adic;
mod real;

pub use obstructions::{Obstructions, Prime};
