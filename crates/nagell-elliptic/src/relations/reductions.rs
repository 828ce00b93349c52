//! The relations among points over any field of characteristic 0, from their reductions modulo primes.
//!
//! A *reduction* gives each parameter a value modulo an odd prime p, and each generator of the field a simple root of its
//! relation. If the curve stays smooth, this is a homomorphism onto a subgroup of a finite group, and it is one to one
//! on the torsion (Silverman, The Arithmetic of Elliptic Curves, VII.2.1 and VII.3.1).
//!
//! Let H be the group that n points generate, and let K be the lattice of the vectors that are relations in every reduction
//! that was tried. Each true relation lies in K, so ℤⁿ/K is a quotient of H. Two things follow.
//!
//! 1. Let ℓ be a prime that does not divide the number of points of some reduction. Then H has no point of order ℓ, so its
//!    rank is at least the dimension of ℤⁿ/K modulo ℓ. Call the greatest such dimension r.
//! 2. If n − r vectors of a basis of K are true relations, then they are a basis of all relations.
//!
//! With more reductions, each vector of K that is no true relation grows long. So the true relations soon come first in a
//! reduced basis of K, and they are then checked exactly. No height and no floating point is used.

use nagell_poly::lattice::{Matrix, identity, reduced_basis};
use nagell_poly::{
    BigInt, Echelon, Field, Fraction, Poly, Residue, Scalars, Specialisation, charge, primes,
};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::finite::{FiniteGroup, prime_factors};
use crate::counting::count_points;
use crate::curve::{Weierstrass, b_invariants, c_invariants};
use crate::group::{CurvePoint, Group};
use crate::torsion::Torsion;

/// The primes of the reductions begin here, since a smaller prime says little.
const FIRST_PRIME: u64 = 101;
/// The primes end here. A field of high degree has a reduction at only a few primes.
const LAST_PRIME: u64 = 200_000;
/// At most this many reductions are used, and [`REDUCTIONS_PER_POINT`] more for each point.
const MOST_REDUCTIONS: usize = 200;
const REDUCTIONS_PER_POINT: usize = 20;
/// The parameters are drawn this many times at each prime, in search of values at which every relation has a root.
const DRAWS: usize = 16;
/// The rank is bounded with the primes ℓ below this number.
const LARGEST_ELL: u64 = 60;
/// An exact check may be long, so a vector is checked only once it has been a relation in this many further reductions.
const CONFIRMATIONS: usize = 4;
/// The order of the torsion group is bounded with this many reductions.
const TORSION_REDUCTIONS: usize = 30;

/// A curve and some of its points, modulo a prime.
struct Reduction {
    law: Group<Residue>,
    /// The number of all points of the reduced curve.
    order: u64,
    points: Vec<CurvePoint<Residue>>,
}

impl Reduction {
    /// A reduction modulo p at values that `rng` draws, unless a relation has no simple root there, the curve is singular
    /// there, or a denominator of a point vanishes.
    fn draw(
        model: &Weierstrass,
        points: &[CurvePoint<Fraction>],
        p: u64,
        rng: &mut fastrand::Rng,
    ) -> Option<Self> {
        let ring = model.ring();
        let mut at = Specialisation::new(p, (0..ring.variables()).map(|_| rng.u64(..p)).collect());
        for (generator, relation) in ring.generators().zip(ring.relations()) {
            let reduced = at.dense(relation, generator);
            let mut roots = reduced.roots();
            roots.retain(|root| !reduced.derivative().at(root).is_zero());
            roots.sort();
            at = at.with(generator, rng.choice(roots)?);
        }
        let a = model.a.each_ref().map(|a: &Poly| at.value(a));
        let [c4, c6] = c_invariants(&a);
        if c4.pow(3) == c6.pow(2) {
            return None;
        }
        let value = |c: &Fraction| at.value(c.numerator()).over(&at.value(c.denominator()));
        let mut reduced = Vec::new();
        for point in points {
            reduced.push(match point {
                Some([x, y]) => Some([value(x)?, value(y)?]),
                None => None,
            });
        }
        let [b2, b4, b6] = b_invariants(&a).map(Residue::value);
        charge(20 * p);
        Some(Reduction {
            law: Group::of(a),
            order: count_points([b6, 2 * b4, b2, 4], p),
            points: reduced,
        })
    }
}

/// Some reductions, one for each prime that has any.
fn reductions(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
) -> impl Iterator<Item = Reduction> {
    let mut rng = fastrand::Rng::with_seed(1);
    let draws = if model.ring().variables() > model.ring().coordinates() {
        DRAWS
    } else {
        1
    };
    primes(FIRST_PRIME)
        .take_while(|&p| p < LAST_PRIME)
        .filter_map(move |p| (0..draws).find_map(|_| Reduction::draw(model, points, p, &mut rng)))
        .take(MOST_REDUCTIONS + REDUCTIONS_PER_POINT * points.len())
}

/// The whole torsion group of a curve over a number field, unless the field has no reduction.
///
/// The torsion injects into each reduction, so its order divides their numbers of points. The division polynomials then
/// give the points whose orders are powers of the primes that are left.
pub fn torsion_over_number_field(model: &Weierstrass) -> Option<Torsion> {
    let orders = reductions(model, &[])
        .take(TORSION_REDUCTIONS)
        .map(|own| own.order);
    let bound = orders.reduce(|bound, order| bound.gcd(&order))?;
    let divisors: Vec<u64> = primes(2)
        .take_while(|&ell| ell <= bound)
        .filter(|&ell| bound.is_multiple_of(ell))
        .collect();
    Some(Torsion::by_division(model, &divisors, bound, bound))
}

/// What the reductions have shown so far.
struct Sieve {
    /// A reduced basis of the lattice K.
    basis: Matrix,
    /// The gcd of the numbers of points, which the order of the torsion group divides.
    torsion_bound: u64,
    /// The proved lower bound r on the rank of the points.
    rank: usize,
}

impl Sieve {
    fn new(points: usize) -> Self {
        Sieve {
            basis: identity(points),
            torsion_bound: 0,
            rank: 0,
        }
    }

    /// Keeps only the vectors that are relations in one more reduction.
    fn add(&mut self, reduction: &Reduction) {
        let Reduction { law, order, points } = reduction;
        let image = |vector: &Vec<BigInt>| law.sum(points, vector);
        let images = self.basis.iter().map(image).collect();
        let group = FiniteGroup {
            law,
            key: &|point| *point,
        };
        let kernel = group.relations(self.basis.clone(), images, &prime_factors(*order));
        self.basis = reduced_basis(&kernel.expect("the group is small"));
        self.torsion_bound = self.torsion_bound.gcd(order);
        for ell in primes(2).take_while(|&ell| ell < LARGEST_ELL) {
            if !self.torsion_bound.is_multiple_of(ell) {
                self.rank = self.rank.max(self.dimension_of_quotient(ell));
            }
        }
    }

    /// The dimension of ℤⁿ/K modulo a prime.
    fn dimension_of_quotient(&self, ell: u64) -> usize {
        let residue =
            |entry: &BigInt| Residue::new(entry.mod_floor(&ell.into()).to_u64().unwrap_or(0), ell);
        let mut echelon = Echelon::new(self.basis.len());
        for vector in &self.basis {
            echelon.insert(vector.iter().map(residue).collect());
        }
        self.basis.len() - echelon.rank()
    }

    /// The vectors that are a basis of the relations, if they are true relations.
    fn candidates(&self) -> &[Vec<BigInt>] {
        &self.basis[..self.basis.len() - self.rank]
    }

    /// Adds reductions until the candidates no longer change, or there are none. Returns whether it got so far.
    fn settle(&mut self, reductions: &mut impl Iterator<Item = Reduction>) -> bool {
        let mut unchanged = 0;
        while !self.candidates().is_empty() && unchanged < CONFIRMATIONS {
            let Some(reduction) = reductions.next() else {
                return false;
            };
            let before = self.candidates().to_vec();
            self.add(&reduction);
            unchanged = if self.candidates() == before {
                unchanged + 1
            } else {
                0
            };
        }
        true
    }
}

/// A basis of the relations among points over a field of characteristic 0, unless the reductions do not decide them.
pub fn relations_by_reductions(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
) -> Option<Matrix> {
    let (mut sieve, mut reductions) = (Sieve::new(points.len()), reductions(model, points));
    let holds = |relation: &Vec<BigInt>| model.group().sum(points, relation).is_none();
    while sieve.settle(&mut reductions) {
        if sieve.candidates().iter().all(holds) {
            return Some(sieve.candidates().to_vec());
        }
    }
    None
}

/// Whether reductions prove that points over a field of characteristic 0 are independent. This checks no relation
/// exactly, so it is quick on dependent points too.
pub(super) fn independent_by_reductions(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
) -> bool {
    let mut sieve = Sieve::new(points.len());
    sieve.settle(&mut reductions(model, points));
    sieve.rank == points.len()
}
