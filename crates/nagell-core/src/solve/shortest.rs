//! Among equally good generators, those whose coordinates are shortest in the user's variables.
//!
//! A generator may be replaced by its negative, by a translate by a point of finite order, or by another point of the same
//! height that completes the basis too. None of this changes the group that is generated, or the regulator.

use nagell_arithmetic::family::run_stage;
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_elliptic::{Lattice, Torsion};
use nagell_poly::{Fraction, Poly};

use crate::derive::Derivation;
use crate::geometry::Point;

/// How long the coordinates of a point are. The first field that differs decides.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Length {
    /// A point at infinity is no solution of affine equations, so every other point is preferred.
    is_at_infinity: bool,
    terms: usize,
    degrees_and_bits: u64,
    minus_signs: usize,
}

/// The length of a point of the model on the user's curve; or on the model, if there are no maps.
pub(crate) fn length_on_curve(derivation: &Derivation, point: &CurvePoint<Fraction>) -> Length {
    let coordinates = match derivation.pointed() {
        Some(curve) => curve.preimage(point),
        None => homogeneous(derivation.model.equation.ring(), point),
    };
    let (is_affine, last) = (
        derivation.curve().is_affine,
        &coordinates[coordinates.len() - 1],
    );
    // Affine coordinates are written divided by the last homogeneous coordinate.
    let has_minus =
        |c: &&Poly| !c.is_zero() && c.is_negative() != (is_affine && last.is_negative());
    Length {
        is_at_infinity: is_affine && last.is_zero(),
        terms: coordinates.iter().map(Poly::len).sum(),
        degrees_and_bits: coordinates
            .iter()
            .map(|c| c.total_degree() + c.coefficient_bits())
            .sum(),
        minus_signs: coordinates.iter().filter(has_minus).count(),
    }
}

/// The generators of a lattice that are shown, as (X : Y : Z). If choosing them is too much work, they are the lattice's
/// own basis.
pub(super) fn shortest_generators(
    derivation: &Derivation,
    lattice: &Lattice,
    torsion: &Torsion,
) -> Vec<Point> {
    let model = &derivation.model.equation;
    let choose = || lattice.least_basis(model, torsion, |point| length_on_curve(derivation, point));
    let chosen = derivation.pointed().and_then(|_| run_stage(1, choose));
    let basis = chosen.as_ref().unwrap_or(&lattice.basis);
    basis
        .iter()
        .map(|point| homogeneous(model.ring(), point))
        .collect()
}
