//! The relations among points of finite order, by the method of Pohlig and Hellman (IEEE Trans. Inform. Theory 24, 1978).
//!
//! Let N kill every point, and let ℓ be a prime that divides N. Multiplied by N/ℓ, the points lie in the ℓ-torsion, which
//! is a vector space of dimension at most 2. Linear algebra there gives the combinations that N/ℓ kills. The same is
//! then done with those combinations and the next prime, until N is 1.

use std::collections::BTreeMap;

use nagell_poly::lattice::{Matrix, identity};
use nagell_poly::{BigInt, Effort, Field, Fraction, prime_divisors, valuation};
use num_traits::{One, ToPrimitive};

use crate::curve::Weierstrass;
use crate::group::{CurvePoint, Group, homogeneous};

/// A discrete logarithm takes at most this many baby steps, and as many giant steps.
const MOST_STEPS: u64 = 1 << 16;
/// If that is not enough for every logarithm, this many steps look for a small logarithm.
const STEPS_FOR_SMALL_LOGARITHM: u64 = 1 << 10;

/// A finite group of points, with a key by which points can be looked up.
pub(super) struct FiniteGroup<'a, F, Key> {
    pub law: &'a Group<F>,
    pub key: &'a dyn Fn(&CurvePoint<F>) -> Key,
}

/// How a point of the ℓ-torsion is related to some independent points there.
enum Logarithm {
    /// It is their combination with these multipliers.
    Found(Vec<BigInt>),
    /// It is independent of them.
    Independent,
    /// Deciding that is too much work.
    OutOfReach,
}

/// The primes of a small positive integer, each as often as it divides the integer.
pub(super) fn prime_factors(n: u64) -> Vec<BigInt> {
    let n = BigInt::from(n);
    let (primes, _) = prime_divisors(&n, &[], Effort::Thorough);
    with_multiplicity(&n, &primes)
}

fn with_multiplicity(n: &BigInt, primes: &[BigInt]) -> Vec<BigInt> {
    primes
        .iter()
        .flat_map(|p| vec![p.clone(); valuation(n, p) as usize])
        .collect()
}

/// A basis of the relations among points that are all killed by `exponent`, whose distinct primes are given. There is no
/// answer if a discrete logarithm is out of reach.
pub fn relations_with_primes(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
    exponent: &BigInt,
    primes: &[BigInt],
) -> Option<Matrix> {
    let group = FiniteGroup {
        law: &model.group(),
        key: &|point| homogeneous(model.ring(), point),
    };
    group.relations(
        identity(points.len()),
        points.to_vec(),
        &with_multiplicity(exponent, primes),
    )
}

/// A basis of the relations among points that are all killed by the small number `exponent`.
pub fn relations_of_torsion_points(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
    exponent: u64,
) -> Option<Matrix> {
    let mut primes = prime_factors(exponent);
    primes.dedup();
    relations_with_primes(model, points, &exponent.into(), &primes)
}

impl<F: Field, Key: Ord> FiniteGroup<'_, F, Key> {
    /// A basis of the kernel of the homomorphism that sends each vector of a lattice's `basis` to its point in `images`.
    /// The product of the primes in `factors` must kill each image.
    pub fn relations(
        &self,
        mut basis: Matrix,
        mut images: Vec<CurvePoint<F>>,
        factors: &[BigInt],
    ) -> Option<Matrix> {
        let law = self.law;
        for (place, ell) in factors.iter().enumerate() {
            let cofactor: BigInt = factors[place + 1..].iter().product();
            // The vectors whose images, times the cofactor, are a basis of a subspace of the ℓ-torsion; and that basis.
            let (mut pivots, mut subspace) = (Vec::new(), Vec::new());
            for index in 0..basis.len() {
                let point = law.multiple(&images[index], &cofactor);
                match self.logarithm(&point, &subspace, ell) {
                    Logarithm::OutOfReach => return None,
                    Logarithm::Independent => {
                        pivots.push(index);
                        subspace.push(point);
                    }
                    Logarithm::Found(multipliers) => {
                        for (&pivot, times) in pivots.iter().zip(multipliers) {
                            let entries = basis[index].iter().zip(&basis[pivot]);
                            basis[index] =
                                entries.map(|(own, other)| own - &times * other).collect();
                            images[index] =
                                law.add(&images[index], &law.multiple(&images[pivot], &-times));
                        }
                    }
                }
            }
            for pivot in pivots {
                basis[pivot].iter_mut().for_each(|entry| *entry *= ell);
                images[pivot] = law.multiple(&images[pivot], ell);
            }
        }
        Some(basis)
    }

    /// Writes a point of the ℓ-torsion in terms of at most two independent points, by Shanks's baby steps and giant steps.
    fn logarithm(&self, point: &CurvePoint<F>, basis: &[CurvePoint<F>], ell: &BigInt) -> Logarithm {
        let affordable = |steps: BigInt| steps.to_u64().filter(|&steps| steps <= MOST_STEPS);
        match basis {
            _ if point.is_none() => Logarithm::Found(Vec::new()),
            [] => Logarithm::Independent,
            [only] => {
                let all_steps = affordable(ell.sqrt() + BigInt::one());
                let steps = all_steps.unwrap_or(STEPS_FOR_SMALL_LOGARITHM);
                let stride = self.law.multiple(only, &steps.into());
                match (self.meet(point, [only, &stride], steps), all_steps) {
                    (Some([babies, giants]), _) => {
                        Logarithm::Found(vec![(babies + giants * steps as i64).into()])
                    }
                    (None, Some(_)) => Logarithm::Independent,
                    (None, None) => Logarithm::OutOfReach,
                }
            }
            [first, second, ..] => {
                let steps = affordable(ell.clone()).unwrap_or(STEPS_FOR_SMALL_LOGARITHM);
                match self.meet(point, [first, second], steps) {
                    Some(multipliers) => Logarithm::Found(multipliers.map(BigInt::from).to_vec()),
                    None => Logarithm::OutOfReach,
                }
            }
        }
    }

    /// Integers a and b for which `point` is a·`baby` + b·`giant`. Each runs through `steps` consecutive integers around 0.
    pub fn meet(
        &self,
        point: &CurvePoint<F>,
        [baby, giant]: [&CurvePoint<F>; 2],
        steps: u64,
    ) -> Option<[i64; 2]> {
        let (law, first) = (self.law, -(steps as i64) / 2);
        let range = first..first + steps as i64;
        let (mut babies, mut multiple) = (BTreeMap::new(), law.multiple(baby, &first.into()));
        for a in range.clone() {
            babies.insert((self.key)(&multiple), a);
            multiple = law.add(&multiple, baby);
        }
        let backwards = law.negated(giant);
        let mut rest = law.add(point, &law.multiple(&backwards, &first.into()));
        for b in range {
            if let Some(&a) = babies.get(&(self.key)(&rest)) {
                return Some([a, b]);
            }
            rest = law.add(&rest, &backwards);
        }
        None
    }
}
