//! Isogenies: the search for one, and proofs that there is none.

mod velu;
mod witness;

use nagell_poly::projective::affine;
use nagell_poly::{Exact, Fraction, Poly, Scalars};

pub use witness::{Witness, witness, witness_over_rationals};

use crate::curve::Weierstrass;
use crate::isomorphism::WeierstrassIsomorphism;

/// The primes whose products are looked for as degrees.
pub const PRIMES: [u64; 4] = [2, 3, 5, 7];
/// The greatest such degree.
pub const LARGEST_DEGREE: u64 = 50;

/// An isogeny from some curve.
#[derive(Clone, Debug)]
pub struct Isogeny {
    /// Its degree.
    pub degree: u64,
    /// The curve that it goes to.
    pub target: Weierstrass,
    /// That curve's x and y, in those of the source.
    pub map: [Fraction; 2],
}

/// The isogenies of prime degree that lead to a curve.
type Path = Vec<Isogeny>;

impl Isogeny {
    /// One of the least degree onto a curve that is isomorphic to the second, if there is one within the limits.
    /// `progress` hears each degree before it is tried.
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
                // Isogenies of coprime degrees commute, so the larger primes can go first, where the curves are few.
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

    /// The isogeny of odd degree whose kernel has the roots of a polynomial in x as its abscissas. There is none if
    /// Vélu's formulas then fail to give a map of that degree onto their curve.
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
