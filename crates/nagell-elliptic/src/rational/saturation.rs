//! Independence and saturation of points, decided exactly from their reductions.
//!
//! Reducing modulo good primes gives homomorphisms, called characters here, from the rational points to ℤ/ℓ. A
//! combination of the points that is ℓ times a rational point lies in the kernel of every character. So if the
//! characters leave no common kernel, the points are independent and saturated at ℓ. A combination that stays in the
//! kernel is tested with the division polynomial. This is the sieve of Siksek (Rocky Mountain J. Math. 25, 1995).

use std::ops::RangeInclusive;

use nagell_poly::{Echelon, Fraction, Residue, kernel, primes};

use super::modulo::Modulo;
use crate::curve::Weierstrass;
use crate::division::Division;
use crate::group::CurvePoint;
use crate::torsion::Torsion;

/// After this many characters in a row that do not shrink the kernel, the combinations that remain are probably
/// divisible.
const PATIENCE: usize = 12;
/// At most this many reductions are tried, and [`REDUCTIONS_PER_CHARACTER`] times ℓ more for each character that may be
/// needed. A curve with an isogeny may give few characters, so there must be a limit.
const REDUCTIONS: usize = 200;
/// About one reduction in ℓ gives a character, and on a curve with complex multiplication half as many do.
const REDUCTIONS_PER_CHARACTER: usize = 3;
/// Up to this prime a point can be divided by a division polynomial. No larger prime divides the order of the torsion.
pub const LARGEST_DIVISOR: u64 = 7;

/// The reductions of one curve. Each is kept with its number of points, which serves every ℓ.
struct Reductions<'a> {
    kept: Vec<Modulo>,
    further: Box<dyn Iterator<Item = Modulo> + 'a>,
}

impl<'a> Reductions<'a> {
    fn of(model: &'a Weierstrass) -> Self {
        Reductions {
            kept: Vec::new(),
            further: Box::new(Modulo::all(model, 3)),
        }
    }

    fn number(&mut self, index: usize) -> &Modulo {
        while self.kept.len() <= index {
            self.kept.extend(self.further.next());
        }
        &self.kept[index]
    }
}

/// A basis of the combinations, modulo ℓ, on which all characters that were tried vanish.
fn undetected(
    reductions: &mut Reductions,
    points: &[CurvePoint<Fraction>],
    ell: u64,
) -> Vec<Vec<u64>> {
    let (mut echelon, mut idle) = (Echelon::new(points.len()), 0);
    let mut values = vec![vec![Residue::new(0, ell)]; points.len()];
    let most = REDUCTIONS + REDUCTIONS_PER_CHARACTER * ell as usize * (PATIENCE + points.len());
    for character in (0..most).flat_map(|index| reductions.number(index).characters(ell, points)) {
        let row: Vec<Residue> = character
            .iter()
            .map(|&value| Residue::new(value, ell))
            .collect();
        values
            .iter_mut()
            .zip(&row)
            .for_each(|(own, value)| own.push(*value));
        idle = if echelon.insert(row).is_none() {
            0
        } else {
            idle + 1
        };
        if echelon.rank() == points.len() || idle == PATIENCE + points.len() {
            break;
        }
    }
    kernel(&values)
        .iter()
        .map(|relation| relation.iter().map(|n| n.value()).collect())
        .collect()
}

/// Whether the characters prove that a combination of some points is ℓ times a rational point only if ℓ divides each of
/// its coefficients.
pub(crate) fn are_separated(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
    ell: u64,
) -> bool {
    undetected(&mut Reductions::of(model), points, ell).is_empty()
}

/// The least prime of a range at which a basis is not proved to be saturated. Up to [`LARGEST_DIVISOR`] the basis is then
/// certainly not saturated at that prime, and above it almost certainly not.
pub fn first_unsaturated_prime(
    model: &Weierstrass,
    torsion: &Torsion,
    basis: &[CurvePoint<Fraction>],
    range: RangeInclusive<u64>,
) -> Option<u64> {
    let mut reductions = Reductions::of(model);
    primes(*range.start())
        .take_while(|ell| range.contains(ell))
        .find(|&ell| {
            let points = [basis, &torsion.basis_modulo(ell)].concat();
            let is_in_doubt = !undetected(&mut reductions, &points, ell).is_empty();
            is_in_doubt
                && (ell > LARGEST_DIVISOR
                    || saturated(model, torsion, basis.to_vec(), ell) != basis)
        })
}

/// Whether it is proved that no nonzero combination of the points is torsion.
///
/// If some combination were torsion, a combination with coprime coefficients would be too. Less that torsion point it
/// is O, so every character would vanish on it, although its coefficients are not all 0 modulo ℓ.
pub fn are_independent(
    model: &Weierstrass,
    torsion: &Torsion,
    points: &[CurvePoint<Fraction>],
) -> bool {
    let is_proved_at =
        |ell: u64| are_separated(model, &[points, &torsion.basis_modulo(ell)].concat(), ell);
    points.is_empty() || primes(2).take_while(|&ell| ell < 30).any(is_proved_at)
}

/// Saturates a basis at the prime ℓ. The new basis and the torsion generate all that the old basis did, and every point
/// P for which ℓP is in that group.
pub fn saturated(
    model: &Weierstrass,
    torsion: &Torsion,
    mut basis: Vec<CurvePoint<Fraction>>,
    ell: u64,
) -> Vec<CurvePoint<Fraction>> {
    let (group, division) = (model.group(), Division::new(model));
    let mut reductions = Reductions::of(model);
    while !basis.is_empty() {
        let points = [&basis[..], &torsion.basis_modulo(ell)].concat();
        let quotient = span(&undetected(&mut reductions, &points, ell), ell)
            .into_iter()
            .find_map(|weights| {
                // Rescaled modulo ℓ, the first nonzero coefficient is 1. So the combination divided by ℓ can replace
                // that point in the basis.
                let place = weights[..basis.len()]
                    .iter()
                    .position(|&n| n != 0)
                    .filter(|&place| weights[place] == 1)?;
                Some((
                    place,
                    division
                        .divided(&group.combination(&points, &weights), ell)
                        .pop()?,
                ))
            });
        match quotient {
            Some((place, point)) => basis[place] = point,
            None => break,
        }
    }
    basis
}

/// All combinations of some vectors modulo ℓ, with entries between −ℓ/2 and ℓ/2.
fn span(vectors: &[Vec<u64>], ell: u64) -> Vec<Vec<i64>> {
    let mut all: Vec<Vec<u64>> = vectors
        .first()
        .map(|first| vec![0; first.len()])
        .into_iter()
        .collect();
    for vector in vectors {
        let plus = |own: &Vec<u64>, n: u64| {
            own.iter()
                .zip(vector)
                .map(|(a, b)| (a + n * b) % ell)
                .collect()
        };
        all = (0..ell)
            .flat_map(|n| all.iter().map(move |own| plus(own, n)))
            .collect();
    }
    let balanced = |&n: &u64| {
        if 2 * n > ell {
            n as i64 - ell as i64
        } else {
            n as i64
        }
    };
    all.iter()
        .map(|vector| vector.iter().map(balanced).collect())
        .collect()
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;
    use crate::rational::NeronTate;

    #[test]
    fn a_planted_multiple_is_divided_whatever_the_torsion() {
        let ring = Ring::over(None, 4, 0);
        let model = Weierstrass {
            a: [0, 0, 0, -25, 0].map(|a| ring.int(a)),
        };
        let (group, torsion, height) = (
            model.group(),
            Torsion::over_rationals(&model),
            NeronTate::new(&model),
        );
        let point = Some([-4, 6].map(|c| ring.int(c).into()));
        for ell in [2, 3, 5] {
            let multiple = group.add(&group.multiple(&point, &ell.into()), &torsion.points[1]);
            assert!(are_independent(
                &model,
                &torsion,
                std::slice::from_ref(&multiple)
            ));
            assert!(!are_independent(
                &model,
                &torsion,
                &[multiple.clone(), point.clone()]
            ));
            let found = saturated(&model, &torsion, vec![multiple], ell);
            assert!((height.of(&found[0]) - height.of(&point)).abs() < 1e-9);
        }
        for ell in [7, 11, 101] {
            let multiple = group.multiple(&point, &ell.into());
            assert_eq!(
                first_unsaturated_prime(&model, &torsion, &[multiple], 2..=200),
                Some(ell)
            );
        }
        assert_eq!(
            first_unsaturated_prime(&model, &torsion, &[point], 2..=1000),
            None
        );
    }
}
