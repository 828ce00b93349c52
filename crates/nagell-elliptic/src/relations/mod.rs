//! The relations among some points: the integer vectors whose combination of the points is O.
//!
//! The relations form a lattice. The points are independent if that lattice is 0, and the relations of a single point
//! are the multiples of its order. Each module finds the lattice in one setting: `finite` in a finite group, `prime_field`
//! over a small prime field, `reductions` over any field of characteristic 0, and `by_heights` on an elliptic surface in
//! characteristic 5 or more.

mod by_heights;
mod finite;
mod prime_field;
mod reductions;

use nagell_poly::lattice::{Matrix, dot, reduced_basis};
use nagell_poly::{BigInt, Fraction};
use num_traits::{Signed, ToPrimitive, Zero};

use crate::curve::Weierstrass;
use crate::group::{CurvePoint, Order, order};
use reductions::independent_by_reductions;

pub use by_heights::relations_by_heights;
pub use finite::{relations_of_torsion_points, relations_with_primes};
pub use prime_field::{relations_in_prime_field, small_prime_field};
pub use reductions::{relations_by_reductions, torsion_over_number_field};

/// The basis in which relations are shown. It is reduced, the shortest relation is first, and the first entry of each
/// relation that is not 0 is positive.
pub fn standard_basis(relations: &Matrix) -> Matrix {
    let mut basis = reduced_basis(relations);
    for relation in &mut basis {
        if relation
            .iter()
            .find(|entry| !entry.is_zero())
            .is_some_and(BigInt::is_negative)
        {
            *relation = relation.iter().map(|entry| -entry).collect();
        }
    }
    basis.sort_by_key(|relation| (dot(relation, relation), std::cmp::Reverse(relation.clone())));
    basis
}

/// The order of a point. In characteristic 0, reductions decide it where no theorem bounds the torsion.
pub fn proved_order(model: &Weierstrass, point: &CurvePoint<Fraction>) -> Order {
    let by_bound = order(model, point);
    if by_bound != Order::Unknown || model.ring().modulus().is_some() {
        return by_bound;
    }
    match relations_by_reductions(model, std::slice::from_ref(point)).as_deref() {
        Some([]) => Order::Infinite,
        Some([relation]) => relation[0]
            .abs()
            .to_u32()
            .map_or(Order::Unknown, Order::Finite),
        _ => Order::Unknown,
    }
}

/// Those of some points that are proved to be independent of the points that were kept before them.
pub fn independent_subset(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
) -> Vec<CurvePoint<Fraction>> {
    let mut kept = Vec::new();
    for point in points {
        kept.push(point.clone());
        if !are_proved_independent(model, &kept) {
            kept.pop();
        }
    }
    kept
}

/// Whether some points are proved to be independent without heights. In positive characteristic this proves nothing, and
/// is false unless the list is empty.
pub fn are_proved_independent(model: &Weierstrass, points: &[CurvePoint<Fraction>]) -> bool {
    match points {
        [] => true,
        [point] => proved_order(model, point) == Order::Infinite,
        _ => model.ring().modulus().is_none() && independent_by_reductions(model, points),
    }
}
