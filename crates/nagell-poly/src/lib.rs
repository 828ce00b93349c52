//! Polynomials over ℤ, over 𝔽ₚ and over their extensions: arithmetic, gcd and factoring, on FLINT; the meter
//! that bounds them; linear algebra and interpolation over their fields; and intervals of real numbers, on MPFR.
//!
//! This crate is a part of `nagell` and promises nothing on its own.
//!
//! ```
//! use nagell_poly::Ring;
//!
//! let ring = Ring::new(2);
//! let (k, m) = (ring.variable(0), ring.variable(1));
//! let difference = (k.pow(2) - m.pow(2)) * 6;
//! let names = ["k".into(), "m".into()].into();
//! assert_eq!(difference.factor().formula(&names).infix(), "6*(k-m)*(k+m)");
//! ```

mod factor;
mod field;
mod finite;
mod flint;
mod formula;
pub mod lattice;
mod meter;
mod modular;
mod packed;
pub mod projective;
mod real;
mod ring;

pub use factor::factored::Factored;
pub use factor::integers::{Effort, is_prime, is_proved_prime, prime_divisors, valuation};
pub use factor::packing::Packing;
pub use factor::roots::monic_roots;
pub use factor::scale::{Scale, largest_scale, thorough_scale};
pub use field::approximate::{Approximate, logarithm};
pub use field::dense::Dense;
pub use field::element::Field;
pub use field::elimination::{Echelon, kernel};
pub use field::operators::Value;
pub use finite::primes::primes;
pub use finite::residue::Residue;
pub use flint::process::own_the_process;
pub use formula::greek::{greek, greek_letter};
pub use formula::{Digits, Formula, Names, Piece, Space, Term};
pub use meter::budget::{
    Budget, GaveUp, Interrupted, Method, charge, has_work_left, interruptible, method_failed,
    prepaid, reserve, too_large, unmetered,
};
pub use meter::parallel::{both, in_parallel};
pub use meter::shares;
pub use modular::algebra::{Algebra, Basis, Element};
pub use modular::interpolation::{interpolate, small_multiple};
pub use modular::specialisation::{Exact, Scalars, Specialisation};
pub use num_bigint::BigInt;
pub use real::interval::{Interval, with_enough_bits};
pub use real::isolation::{Cuts, samples};
pub use real::refinement::real_roots;
pub use ring::definition::Ring;
pub use ring::divisors::{gcd, primitive};
pub use ring::fraction::Fraction;
pub use ring::poly::Poly;
