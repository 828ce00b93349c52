//! A bound on the index of independent points in their saturation (Siksek, Rocky Mountain J. Math. 25, 1995).
//!
//! The *saturation* of some points holds each rational point that has a multiple in the group which they generate. Modulo
//! torsion it is a lattice of their rank r. Its points with good reduction everywhere form a sublattice, whose index c is
//! bounded by the Tamagawa numbers, and whose heights are at least some ν > 0. By the definition of Hermite's constant γ,
//! that sublattice has a regulator of at least (ν/γ)^r. So points with the regulator R have an index of at most
//! c·√(R·(γ/ν)^r).

use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{NeronTate, Pairing};
use nagell_poly::{Fraction, Interval};
use num_traits::ToPrimitive;

use super::least_height;
use super::minimal::MinimalModel;

/// γ^r for r from 1 to 8, as fractions (Conway and Sloane, Sphere Packings, Lattices and Groups, table 1.2).
const HERMITE_POWERS: [(i64, i64); 8] = [
    (1, 1),
    (4, 3),
    (2, 1),
    (4, 1),
    (8, 1),
    (64, 3),
    (64, 1),
    (256, 1),
];
/// Saturating up to this bound is quicker than a search for a lower bound would be.
const SMALL_INDEX: u64 = 30;

/// A bound on the index of some independent points of `model`, unless that bound is above 2⁶⁴.
pub(crate) fn index_bound(
    minimal: &MinimalModel,
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
) -> Option<u64> {
    let (regulator, rank) = (
        Pairing::new(model, &NeronTate::new(model), points)?.regulator(),
        points.len(),
    );
    let hermite = match HERMITE_POWERS.get(rank - 1) {
        Some(&(top, bottom)) => regulator.int(top) / bottom,
        // Minkowski's theorem gives γ ≤ 1 + r/4 in every dimension.
        None => (regulator.int(rank as i64) / 4 + 1).pow(rank),
    };
    let components = Interval::integer(&minimal.component_bound(rank), regulator.bits());
    let bound = |least: Interval| {
        let index = &components * (&regulator * &hermite / least.pow(rank)).sqrt();
        index.upper().floor()?.to_u64()
    };
    let weak = least_height::by_near_multiple(&minimal.model);
    let first = bound(
        least_height::by_local_height(&minimal.model).map_or(weak.clone(), |own| own.max(&weak)),
    );
    if first.is_some_and(|index| index <= SMALL_INDEX) {
        return first;
    }
    first
        .into_iter()
        .chain(least_height::by_search(&minimal.model).and_then(bound))
        .min()
}

#[cfg(test)]
mod tests {
    use super::super::minimal::tests::minimal;
    use super::*;

    #[test]
    fn a_planted_index_is_never_above_the_bound_and_a_generator_gets_a_small_bound() {
        // These are 37a1, 1470l1 and the congruent number curve of 5, each with a small point of infinite order.
        for (a, point) in [
            ([0, 0, 1, -1, 0], [0, 0]),
            ([1, 1, 1, -2990, 71147], [27, 91]),
            ([0, 0, 0, -25, 0], [-4, 6]),
        ] {
            let curve = minimal(a);
            let (model, point) = (
                &curve.model,
                Some(point.map(|c| curve.model.ring().int(c).into())),
            );
            assert!(model.group().contains(&point), "{a:?}");
            for n in [1, 2, 11] {
                let bound =
                    index_bound(&curve, model, &[model.group().multiple(&point, &n.into())])
                        .unwrap();
                assert!((n..30 * n).contains(&bound), "{a:?}: {bound}");
            }
        }
    }
}
