//! What holds over ℤ alone: minimal models, sieves, torsion, and points over ℝ and ℚₚ.

mod bit_sieve;
mod discs;
mod lattice;
mod local;
mod minimise;
mod obstructions;
mod real;
mod sieve;
mod squares;

pub(crate) use bit_sieve::{Fibres, sieved};
pub(crate) use discs::points_up_to;
pub use obstructions::{Obstructions, Prime};
pub(crate) use sieve::{PRIMES, Residues, Sieve, residues};
