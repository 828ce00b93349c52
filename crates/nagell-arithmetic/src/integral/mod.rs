//! The rational points of a model over ℚ at which a given function is an integer. They are finitely many, by Siegel's theorem.
//!
//! [`LinearForm`] bounds their canonical height by elliptic logarithms, and needs the whole group. It follows Stroeker and
//! Tzanakis (Acta Arith. 67, 1994, and Math. Comp. 72, 2003), but needs no Puiseux series. [`runge`] needs no generators, but
//! two functions or one whose poles are not all conjugate.

mod coordinate;
mod david;
mod function;
mod linear_form;
mod reduction;
pub mod runge;
pub mod values;

pub use function::RationalFunction;
pub use linear_form::{HeightBound, LinearForm};
