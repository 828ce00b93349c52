//! Going through the points of a lattice by their height, or by their class modulo n.
//!
//! Each round lists all vectors up to a bound on the height, by the method of Fincke and Pohst, and hands out those that
//! are new. The bound then grows so that the next round has about twice as many vectors.

use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::{Lattice, Torsion, Weierstrass};
use nagell_poly::Fraction;

/// An integer combination of some generators.
#[derive(Clone, Debug, PartialEq)]
pub struct Combination {
    /// The canonical height of the sum.
    pub height: f64,
    /// The multiplier of each generator.
    pub multipliers: Vec<i64>,
}

/// The combinations of the basis of a lattice of positive rank, the lowest first. The first round reaches
/// `first_bound`. The walk ends before a round that would have more than `most` vectors.
pub fn by_height(
    lattice: &Lattice,
    first_bound: f64,
    most: usize,
) -> impl Iterator<Item = Combination> {
    // The number of vectors grows as the bound to the power of half the rank.
    let growth = (2.0 / lattice.rank() as f64).exp2();
    let (mut bound, mut handed_out) = (first_bound, 0);
    let next_round = move || {
        let vectors = lattice.short_vectors(bound, most)?;
        let old = std::mem::replace(&mut handed_out, vectors.len());
        bound *= growth;
        Some(vectors.into_iter().skip(old))
    };
    std::iter::from_fn(next_round)
        .flatten()
        .map(|(height, multipliers)| Combination {
            height,
            multipliers,
        })
}

/// One point from each class modulo n of the group that some independent points and the torsion generate, for n from 2
/// to 4. There is nothing if the classes are more than `most`.
pub fn classes_modulo(
    model: &Weierstrass,
    generators: &[CurvePoint<Fraction>],
    torsion: &Torsion,
    n: u64,
    most: usize,
) -> Option<impl Iterator<Item = CurvePoint<Fraction>> + use<>> {
    /// Representatives of the integers modulo 2, 3 and 4 that keep the points small.
    const RESIDUES: [i64; 4] = [0, 1, -1, 2];
    let free = generators.iter().map(|point| (point.clone(), n));
    let finite = torsion
        .factors
        .iter()
        .map(|(point, order)| (point.clone(), num_integer::gcd(n, u64::from(*order))));
    let (points, orders): (Vec<_>, Vec<u64>) = free.chain(finite).unzip();
    let mut classes = vec![Vec::new()];
    for order in orders {
        let mut longer = Vec::new();
        for &residue in &RESIDUES[..order as usize] {
            longer.extend(
                classes
                    .iter()
                    .map(|class| [&class[..], &[residue]].concat()),
            );
        }
        classes = longer;
        if classes.len() > most {
            return None;
        }
    }
    let group = model.group();
    Some(
        classes
            .into_iter()
            .map(move |multipliers| group.combination(&points, &multipliers)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_walk_meets_each_vector_of_the_hexagonal_lattice_once_and_in_order() {
        let lattice = Lattice {
            basis: vec![None, None],
            gram: vec![vec![2.0, 1.0], vec![1.0, 2.0]],
        };
        let walked: Vec<Combination> = by_height(&lattice, 2.01, 1000).take(37).collect();
        // The theta series of A₂ begins 1 + 6q² + 6q⁶ + 6q⁸ + 12q¹⁴ + 6q¹⁸.
        let shells = [(0, 1), (2, 6), (6, 6), (8, 6), (14, 12), (18, 6)];
        let expected: Vec<i64> = shells
            .into_iter()
            .flat_map(|(height, count)| vec![height; count])
            .collect();
        assert_eq!(
            walked
                .iter()
                .map(|own| own.height.round() as i64)
                .collect::<Vec<_>>(),
            expected
        );
        let distinct: std::collections::BTreeSet<_> =
            walked.iter().map(|own| &own.multipliers).collect();
        assert_eq!(distinct.len(), 37);
        assert!(by_height(&lattice, 2.01, 30).count() <= 30);
    }
}
