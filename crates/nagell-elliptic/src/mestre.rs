//! The number of points modulo a prime, by Shanks's baby steps and giant steps, in the form that is due to Mestre.
//!
//! By Hasse's theorem the number lies within 2√p of p + 1, and it kills every point. If just one number of that interval
//! kills some point, then it is the number of points. The quadratic twist serves as well, because the two curves have
//! 2p + 2 points together. Above p = 229 one of the two has such a point (Schoof, J. Théor. Nombres Bordeaux 7, 1995).

use std::ops::RangeInclusive;

use nagell_poly::{Field, Residue, charge};

use crate::counting::count_points;
use crate::group::{CurvePoint, Group};

/// Below this prime it is quicker to try each abscissa.
const LEAST_PRIME: u64 = 600;
/// After this many points that decide nothing, each abscissa is tried after all.
const MOST_POINTS: u64 = 40;

/// The number of points, O included, on the smooth curve η² = 4x³ + b₂x² + 2b₄x + b₆ modulo an odd prime below 2³¹.
/// `cubic` holds the residues of the coefficients of the right side, the constant first.
pub fn group_order(cubic: [u64; 4], p: u64) -> u64 {
    let mut by_points = (0..MOST_POINTS).take_while(|_| p >= LEAST_PRIME);
    by_points
        .find_map(|x| order_from_abscissa(cubic, p, x))
        .unwrap_or_else(|| {
            charge(20 * p);
            count_points(cubic, p)
        })
}

/// The number of points, if the points with this abscissa on the curve or on its twist decide that number.
fn order_from_abscissa(cubic: [u64; 4], p: u64, x: u64) -> Option<u64> {
    let [c0, c1, c2, four] = cubic.map(|c| Residue::new(c, p));
    let (x, zero) = (Residue::new(x, p), four.int(0));
    let value = ((four * x + c2) * x + c1) * x + c0;
    if value.is_zero() {
        return None;
    }
    // The point (x, 1) lies on value·η² = f(x). With X = 4·value·x and Y = 4·value²·η, that is a Weierstrass equation.
    let scale = four * value;
    let law = Group::of([
        zero,
        value * c2,
        zero,
        scale * value * c1,
        scale * scale * value * c0,
    ]);
    let point = Some([scale * x, scale * value]);
    let width = (4 * p).isqrt();
    let [order] = multipliers(&law, &point, &None, p + 1 - width..=p + 1 + width)[..] else {
        return None;
    };
    let is_square = value.pow(p / 2).value() == 1;
    Some(if is_square { order } else { 2 * p + 2 - order })
}

/// All n in a range for which n·`base` is `target`, in increasing order.
pub(crate) fn multipliers(
    law: &Group<Residue>,
    base: &CurvePoint<Residue>,
    target: &CurvePoint<Residue>,
    range: RangeInclusive<u64>,
) -> Vec<u64> {
    // Each n is a centre plus or minus some j ≤ reach. The points j·base and −j·base share their abscissa.
    let reach = ((range.end() - range.start()) / 2).isqrt() + 1;
    let mut babies = vec![None];
    for j in 0..reach as usize {
        babies.push(law.add(&babies[j], base));
    }
    let abscissa = |point: &CurvePoint<Residue>| point.map_or(u64::MAX, |[x, _]| x.value());
    let abscissas: Vec<u64> = babies.iter().map(abscissa).collect();
    let last = &babies[reach as usize];
    let stride = law.negated(&law.add(&law.add(last, last), base));

    let mut centre = range.start() + reach;
    let mut rest = law.add(target, &law.negated(&law.multiple(base, &centre.into())));
    let mut found = Vec::new();
    while centre - reach <= *range.end() {
        let wanted = abscissa(&rest);
        for (j, _) in abscissas
            .iter()
            .enumerate()
            .filter(|(_, own)| **own == wanted)
        {
            if babies[j] == rest {
                found.push(centre + j as u64);
            }
            if babies[j] == law.negated(&rest) {
                found.push(centre - j as u64);
            }
        }
        (centre, rest) = (centre + 2 * reach + 1, law.add(&rest, &stride));
    }
    found.retain(|n| range.contains(n));
    found.sort_unstable();
    found.dedup();
    found
}

#[cfg(test)]
mod tests {
    use nagell_poly::primes;

    use super::*;

    #[test]
    fn the_giant_steps_agree_with_trying_each_abscissa() {
        for p in primes(LEAST_PRIME).take(300) {
            // The first two curves have complex multiplication, and so often have a group of small exponent.
            for cubic in [
                [0, p - 4, 0, 4],
                [4, 0, 0, 4],
                [1, p - 4, 0, 4],
                [1, 0, p - 4, 4],
            ] {
                assert_eq!(
                    group_order(cubic, p),
                    count_points(cubic, p),
                    "{cubic:?} modulo {p}"
                );
            }
        }
    }
}
