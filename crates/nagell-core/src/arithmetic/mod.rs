//! What holds over ℤ alone: minimal models, sieves, torsion, and points over ℝ and ℚₚ.

mod bit_sieve;
mod discs;
mod lattice;
mod local;
mod minimal;
mod minimise;
mod obstructions;
mod real;
mod sieve;
mod squares;
mod torsion;

pub(crate) use bit_sieve::{Fibres, sieved};
pub(crate) use discs::points_up_to;
pub(crate) use minimal::{frobenius_root, reduced};
pub use obstructions::{Obstructions, Prime};
pub(crate) use sieve::{PRIMES, Residues, Sieve, residues};
pub(crate) use torsion::torsion_generators;
