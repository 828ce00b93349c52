//! Isogenies: the search for an isogeny between two curves, and proofs that there is none.
//!
//! Every isogeny is a composition of isogenies of prime degree. So the search walks the graph of those from the first
//! curve, in order of the total degree, until it meets a curve isomorphic to the second. `velu.rs` gives the edges of
//! the graph, and `witness.rs` the proofs that no path exists.

mod velu;
mod witness;

use nagell_poly::projective::affine;
use nagell_poly::{Exact, Fraction, Poly, Scalars};

pub use witness::{Witness, witness, witness_over_rationals};

use crate::curve::Weierstrass;
use crate::isomorphism::WeierstrassIsomorphism;

/// The search looks for isogenies whose degrees are products of these primes.
pub const PRIMES: [u64; 4] = [2, 3, 5, 7];
/// The greatest degree that the search looks for.
pub const LARGEST_DEGREE: u64 = 50;

/// An isogeny, without its source.
#[derive(Clone, Debug)]
pub struct Isogeny {
    /// The degree.
    pub degree: u64,
    /// The curve that the isogeny maps onto.
    pub target: Weierstrass,
    /// The x and y of the target, as functions of the x and y of the source.
    pub map: [Fraction; 2],
}

/// A chain of isogenies of prime degree, each of which starts at the target of the last.
type Path = Vec<Isogeny>;

impl Isogeny {
    /// An isogeny of the least degree from the first curve onto a curve isomorphic to the second, if there is one
    /// within the limits. `progress` is called with each degree before that degree is tried.
    pub fn between(
        first: &Weierstrass,
        second: &Weierstrass,
        progress: &mut dyn FnMut(u64),
    ) -> Option<Self> {
        let mut reached: Vec<(u64, Weierstrass, Path)> = vec![(1, first.clone(), Vec::new())];
        let is_same = |one: &Weierstrass, other: &Weierstrass| {
            one.j() == other.j() && !WeierstrassIsomorphism::between(one, other).is_empty()
        };
        for degree in 2..=LARGEST_DEGREE {
            progress(degree);
            for (before, curve, path) in reached.clone() {
                let ell = Some(degree / before)
                    .filter(|ell| ell * before == degree && PRIMES.contains(ell));
                // Isogenies of coprime degrees can be taken in either order. So the costly large primes are taken
                // first, while few curves have been reached.
                let ell = ell.filter(|&ell| path.last().is_none_or(|last| last.degree >= ell));
                for step in ell
                    .map(|ell| velu::of_prime_degree(&curve, ell))
                    .unwrap_or_default()
                {
                    let (target, path) = (step.target.clone(), [&path[..], &[step]].concat());
                    if is_same(&target, second) {
                        return path.into_iter().reduce(Isogeny::then);
                    } else if !reached.iter().any(|(_, known, _)| is_same(known, &target)) {
                        reached.push((degree, target, path));
                    }
                }
            }
        }
        None
    }

    /// The isogeny of odd degree whose kernel has the roots of `kernel` as its x-coordinates. Returns `None` if the
    /// polynomial defines no subgroup, which shows when Vélu's formulas fail to give a map of that degree onto their
    /// curve.
    pub fn with_kernel(model: &Weierstrass, kernel: &Poly) -> Option<Self> {
        if kernel.degree(0) == 0 {
            return None;
        }
        let isogeny = velu::of_odd_degree(model, &Exact(model.ring()).dense(kernel, 0).monic());
        let (denominator, mut image) = Fraction::clear(&isogeny.map);
        image.push(denominator);
        let residue = isogeny
            .target
            .cubic()
            .at(&image)
            .pseudo_remainder(&affine(&model.cubic()), 1);
        let has_degree = isogeny.map[0].numerator().degree(0) == isogeny.degree;
        (residue.is_zero() && has_degree).then_some(isogeny)
    }

    fn then(self, next: Isogeny) -> Isogeny {
        let values: Vec<(usize, Fraction)> = self.map.into_iter().enumerate().collect();
        let map = next.map.map(|function| {
            function
                .substitute(&values)
                .expect("an isogeny is not constant")
        });
        Isogeny {
            degree: self.degree * next.degree,
            target: next.target,
            map,
        }
    }
}
