//! Polynomials over ℤ in any number of variables: arithmetic, gcd and factoring, on FLINT.
//!
//! This crate is a part of `nagell` and promises nothing on its own.
//!
//! ```
//! use nagell_poly::Ring;
//!
//! let ring = Ring::new(2);
//! let (k, m) = (ring.variable(0), ring.variable(1));
//! let difference = (k.pow(2) - m.pow(2)) * 6;
//! assert_eq!(difference.factor().infix(&["k", "m"]), "6*(k-m)*(k+m)");
//! ```

mod arithmetic;
mod budget;
mod divisors;
mod factored;
mod fraction;
mod infix;
mod integers;
mod poly;
mod raw;
mod residue;
mod roots;
mod splitting;
mod substitution;

pub use budget::{Budget, TooLarge, both, in_parallel};
pub use divisors::{Scale, gcd, largest_scale, primitive};
pub use factored::Factored;
pub use fraction::Fraction;
pub use num_bigint::BigInt;
pub use poly::{Poly, Ring};
pub use residue::Residue;
pub use roots::monic_roots;
