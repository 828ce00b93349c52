//! Generators that are proved to be independent, and saturated at 2 and 3.
//!
//! A subgroup is saturated at ℓ if it holds every point P for which it holds ℓ·P. If it has the full rank too, then it
//! meets every class of the whole group modulo ℓ. The arguments that a curve has no point, and that a real component has
//! none, depend on that. They take a [`SaturatedBasis`], and the only ways to get one are exact proofs.

use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{Component, are_independent, component_of, saturated};
use nagell_elliptic::{Lattice, Torsion, Weierstrass};
use nagell_poly::Fraction;

/// Independent points that generate, with the torsion, a subgroup that is saturated at [`SaturatedBasis::PRIMES`].
#[derive(Clone, Debug)]
pub struct SaturatedBasis {
    model: Weierstrass,
    torsion: Torsion,
    lattice: Lattice,
}

impl SaturatedBasis {
    /// The primes that divide the n of an n-covering.
    pub const PRIMES: [u64; 2] = [2, 3];

    /// Proves that the basis of a lattice on a curve over ℚ is independent and saturated, if it is. The proof uses
    /// reductions modulo primes and division polynomials, and none of the lattice's heights.
    pub fn prove(model: &Weierstrass, torsion: &Torsion, lattice: Lattice) -> Option<Self> {
        let points = &lattice.basis;
        let is_saturated_at = |ell: u64| saturated(model, torsion, points.clone(), ell) == *points;
        let is_proved = are_independent(model, torsion, points)
            && Self::PRIMES.into_iter().all(is_saturated_at);
        is_proved.then(|| SaturatedBasis {
            lattice,
            ..SaturatedBasis::empty(model, torsion)
        })
    }

    /// The empty basis. The whole torsion group is saturated at every prime, over any field.
    pub fn empty(model: &Weierstrass, torsion: &Torsion) -> Self {
        SaturatedBasis {
            model: model.clone(),
            torsion: torsion.clone(),
            lattice: Lattice::default(),
        }
    }

    /// The curve.
    pub fn model(&self) -> &Weierstrass {
        &self.model
    }

    /// The whole torsion group of the curve.
    pub fn torsion(&self) -> &Torsion {
        &self.torsion
    }

    /// The generators, with their height pairing.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The generators.
    pub fn points(&self) -> &[CurvePoint<Fraction>] {
        &self.lattice.basis
    }

    /// Whether the subgroup has a point on the bounded real component of a curve over ℚ. The other component is a subgroup
    /// of the real points, so it is enough to look at the generators and the torsion.
    pub fn meets_egg(&self) -> bool {
        let mut points = self.points().iter().chain(&self.torsion.points);
        points.any(|point| component_of(&self.model, point) == Component::Egg)
    }
}

#[cfg(test)]
mod tests {
    use nagell_elliptic::rational::NeronTate;
    use nagell_poly::Ring;

    use super::*;

    #[test]
    fn a_double_a_triple_and_a_dependent_pair_are_no_saturated_basis() {
        // The curve 37a1 has the generator (0, 0), which lies on the egg.
        let ring = Ring::over(None, 4, 0);
        let model = Weierstrass {
            a: [0, 0, 1, -1, 0].map(|a| ring.int(a)),
        };
        let (torsion, height) = (Torsion::over_rationals(&model), NeronTate::new(&model));
        let generator = Some([ring.zero().into(), ring.zero().into()]);
        let basis_of = |multipliers: &[i64]| {
            let points = multipliers
                .iter()
                .map(|&n| model.group().multiple(&generator, &n.into()))
                .collect();
            SaturatedBasis::prove(
                &model,
                &torsion,
                Lattice::with_basis(&model, points, &|point| height.of(point)),
            )
        };
        assert!(
            [1, 5]
                .iter()
                .all(|&n| basis_of(&[n]).is_some_and(|basis| basis.meets_egg()))
        );
        assert!(
            basis_of(&[2]).is_none() && basis_of(&[3]).is_none() && basis_of(&[1, 5]).is_none()
        );
        assert!(!SaturatedBasis::empty(&model, &torsion).meets_egg());
    }
}
