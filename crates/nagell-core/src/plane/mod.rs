//! Any curve of genus one or zero, through a plane model F(x, y) = 0 with any singularities.
//!
//! `closure` finds the functions that are integral over `K[x]` at each singular fibre. They give the linear conditions
//! for G·dx/F_y to be regular. So `adjoints` gives the genus, and a complete linear system whose degree is the degree
//! of F in y. The power series of that system at a rational `branch` give the x and y of a Weierstrass model (`germ`),
//! and from those the inverse map (`inverse`). The forward map (`forward`) is then linear algebra on that model. No
//! step divides by an integer, so every characteristic is allowed. On a curve of genus 0 the same series give a parameter
//! (`rational`); and if no rational branch is known, the curve's vector fields give a conic (`vector_fields`).
//!
//! Each step is written once, for any field. It is run in finite fields of word size, and only its result is
//! interpolated, because the result is small even where the intermediate expressions would swell.

mod adjoints;
mod branch;
mod closure;
mod cover;
mod degeneration;
mod forward;
mod genus;
mod germ;
mod inverse;
mod plane_model;
mod projection;
mod rational;
mod vector_fields;

use nagell_poly::Poly;

pub(crate) use branch::Branch;
pub(crate) use cover::{Cover, needed_inverse_charts};
pub(crate) use degeneration::degenerations;
pub(crate) use forward::forward_charts;
pub(crate) use germ::Germ;
pub(crate) use inverse::{Inverse, Target};
pub(crate) use plane_model::PlaneModel;
pub(crate) use vector_fields::Reduced;

/// The form with these monomials and coefficients.
fn form(monomials: &[Vec<u64>], coefficients: &[Poly]) -> Poly {
    let ring = coefficients[0].ring();
    ring.sum(
        monomials
            .iter()
            .zip(coefficients)
            .filter(|(_, c)| !c.is_zero())
            .map(|(exponents, c)| c * ring.monomial(exponents)),
    )
}
