//! The model y² = x(x+A)(x+B) of a curve with three points of order 2, and the choice of the root that is moved to 0.

use nagell_poly::{Poly, Space};
use num_traits::Signed;

use super::kind::{Choice, size};
use crate::curve::Weierstrass;

fn is_nonnegative(poly: &Poly) -> bool {
    poly.terms()
        .all(|(coefficient, _)| coefficient.is_positive())
}

/// For each root: the root, [A, B] once it is moved to 0, and the size of that model.
fn splittings(
    space: &Space,
    roots: &[Poly],
    unit: impl Fn(Poly) -> Poly,
) -> Vec<(Poly, [Poly; 2], usize)> {
    let splitting = |i: usize| {
        let mut pair = [1, 2].map(|step| unit(&roots[i] - &roots[(i + step) % 3]));
        pair.sort();
        let size = size(space, &[&pair[0] + &pair[1], &pair[0] * &pair[1]]);
        (roots[i].clone(), pair, size)
    };
    let mut all: Vec<_> = (0..3).map(splitting).collect();
    all.sort_by(|a, b| (a.2, &a.1).cmp(&(b.2, &b.1)));
    all
}

/// The paper's choice among three roots: the one that leaves A and B without negative
/// coefficients, else the shortest. Returns the root and [A, B].
pub fn split_at_root(space: &Space, roots: &[Poly]) -> (Poly, [Poly; 2]) {
    let mut all = splittings(space, roots, |difference| difference);
    let chosen = all
        .iter()
        .position(|(_, pair, _)| pair.iter().all(is_nonnegative))
        .unwrap_or(0);
    let (root, pair, _) = all.swap_remove(chosen);
    (root, pair)
}

/// y² = x(x+A)(x+B). Positive A and B are worth a few characters, but x³ − n²x stays as it is.
pub(super) fn split(space: &Space, roots: &[Poly]) -> Choice {
    let ring = space.ring();
    let is_integral = |n: i64| {
        roots
            .iter()
            .all(|root| (root - &roots[0]).exact_div(&ring.int(n)).is_some())
    };
    let trade = [1, 2, 3]
        .into_iter()
        .find(|trade| is_integral(36 / (trade * trade)))
        .unwrap_or(6);
    let mut all = splittings(space, roots, |difference| difference * (trade * trade) / 36);
    let is_preferred = |(_, pair, size): &(Poly, [Poly; 2], usize)| {
        pair.iter().all(is_nonnegative) && size * 5 <= all[0].2 * 6
    };
    let chosen = all.iter().position(is_preferred).unwrap_or(0);
    let (_, [a, b], _) = all.swap_remove(chosen);
    let model = Weierstrass {
        a: [ring.zero(), &a + &b, ring.zero(), &a * &b, ring.zero()],
    };
    Choice {
        model,
        trade,
        split: Some([a, b]),
    }
}
