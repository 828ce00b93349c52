//! Independence and divisibility of points, decided exactly from their reductions.

use nagell_poly::{Echelon, Fraction, Residue, kernel};

use super::modulo::Modulo;
use crate::curve::Weierstrass;
use crate::division::Division;
use crate::group::CurvePoint;
use crate::torsion::Torsion;

/// After so many characters in a row that say nothing new, a combination is most likely divisible.
const PATIENCE: usize = 12;
/// So many reductions are tried at most, since a curve with an isogeny may give few characters.
const REDUCTIONS: usize = 200;

/// A basis of the combinations, modulo ℓ, on which all characters that were tried vanish.
fn undetected(model: &Weierstrass, points: &[CurvePoint<Fraction>], ell: u64) -> Vec<Vec<u64>> {
    let (mut echelon, mut idle) = (Echelon::new(points.len()), 0);
    let mut values = vec![vec![Residue::new(0, ell)]; points.len()];
    for character in Modulo::all(model, 3)
        .take(REDUCTIONS)
        .flat_map(|reduction| reduction.characters(ell, points))
    {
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

/// Whether it is proved that no combination of the points is torsion. If one were, then a primitive one would be, and
/// with some torsion it would be a multiple of ℓ.
pub fn are_independent(
    model: &Weierstrass,
    torsion: &Torsion,
    points: &[CurvePoint<Fraction>],
) -> bool {
    let is_proved_at = |ell: u64| {
        undetected(model, &[points, &torsion.basis_modulo(ell)].concat(), ell).is_empty()
    };
    points.is_empty()
        || nagell_poly::primes(2)
            .take_while(|&ell| ell < 30)
            .any(is_proved_at)
}

/// Independent points that generate with the torsion all that they did, and every point of which ℓ times is among that.
pub fn saturated(
    model: &Weierstrass,
    torsion: &Torsion,
    mut basis: Vec<CurvePoint<Fraction>>,
    ell: u64,
) -> Vec<CurvePoint<Fraction>> {
    let (group, division) = (model.group(), Division::new(model));
    while !basis.is_empty() {
        let points = [&basis[..], &torsion.basis_modulo(ell)].concat();
        let quotient = span(&undetected(model, &points, ell), ell)
            .into_iter()
            .find_map(|weights| {
                // Up to a factor the first weight is 1, so the quotient can take that point's place.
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
    }
}
