//! Local solubility: whether a curve over ℚ has points over ℝ and over each ℚₚ. Minimising and reducing a model, which
//! that test needs, are here too.

mod level;
mod obstructions;
mod p_adic;
mod real;
mod reduction;

pub use nagell_arithmetic::evidence::Completion;
pub use obstructions::Obstructions;
