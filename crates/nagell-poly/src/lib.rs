//! Polynomials over ℤ, over 𝔽ₚ and over their extensions: arithmetic, gcd and factoring, on FLINT; the meter
//! that bounds them; and linear algebra and interpolation over their fields.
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

mod algebra;
mod arithmetic;
mod budget;
mod cost;
mod dense;
mod division;
mod divisors;
mod extension;
mod factored;
mod field;
mod formula;
mod fraction;
mod galois;
mod hashing;
mod images;
mod integers;
mod interpolation;
mod matrix;
mod modular_gcd;
mod over_field;
mod packing;
mod parallel;
mod poly;
mod raw;
mod residue;
mod ring;
mod roots;
mod specialisation;
mod splitting;
mod substitution;

pub use algebra::{Algebra, Basis, Element};
pub use budget::{
    Budget, GaveUp, Interrupted, charge, interruptible, method_failed, reserve, too_large,
    unmetered,
};
pub use dense::Dense;
pub use divisors::{Scale, gcd, largest_scale, primitive, thorough_scale};
pub use factored::Factored;
pub use field::Field;
pub use formula::{Digits, Formula, Names, Piece, Term};
pub use fraction::Fraction;
pub use integers::{Effort, is_prime, prime_divisors, valuation};
pub use interpolation::{interpolate, small_multiple};
pub use matrix::{Echelon, kernel};
pub use num_bigint::BigInt;
pub use parallel::{both, in_parallel};
pub use poly::Poly;
pub use raw::own_the_process;
pub use residue::Residue;
pub use ring::Ring;
pub use roots::monic_roots;
pub use specialisation::{Exact, Scalars, Specialisation};
