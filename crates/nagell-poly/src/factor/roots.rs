//! The roots that a monic polynomial of low degree has in the ring itself. Quick tests rule most cases out before any
//! factoring.

use crate::factor::packing::{packed_roots, value};
use crate::modular::specialisation::{Scalars, Specialisation};
use crate::ring::poly::Poly;
use crate::ring::shortcuts::has_no_root;

/// The roots of xⁿ + c₁xⁿ⁻¹ + … + cₙ, for n up to 4, in order and without repeats. `x` is a variable
/// that the cᵢ lack.
pub fn monic_roots(c: &[Poly], x: usize) -> Vec<Poly> {
    let ring = c[0].ring();
    if ring.is_integers()
        && has_no_root(
            &c.iter()
                .rev()
                .cloned()
                .chain([ring.one()])
                .collect::<Vec<_>>(),
        )
    {
        return Vec::new();
    }
    // Factoring by norms is slow. A root would survive in every specialisation, so one without a root settles the
    // question.
    let is_rootless = |attempt: u64| {
        let at = Specialisation::draw_in_any(ring, c, attempt);
        at.is_some_and(|at| at.dense(&value(c, &ring.variable(x)), x).root().is_none())
    };
    if ring.has_relations() && ring.completes_squares() && (0..8).any(is_rootless) {
        return Vec::new();
    }
    let by_factoring = || {
        let all = value(c, &ring.variable(x)).roots(x);
        all.iter()
            .filter_map(|(root, _)| root.as_poly().cloned())
            .collect()
    };
    let mut roots = ring
        .is_integers()
        .then(|| packed_roots(c))
        .flatten()
        .unwrap_or_else(by_factoring);
    roots.sort();
    roots.dedup();
    roots
}
