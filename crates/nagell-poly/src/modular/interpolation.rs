//! Vectors over ℤ[parameters] or 𝔽ₚ[parameters], each known only up to a factor, from their images in finite fields.
//!
//! The parameters join one at a time (R. Zippel, EUROSAM 1979). Once the monomials of a vector in the
//! first few are known, a handful of images at the powers of one point give all of its coefficients, and
//! the unknown factor of each image as well (de Kleine, Monagan and Wittkopf, ISSAC 2005). Each
//! coefficient is then a rational function of the next parameter, with one common denominator. Further
//! primes need only the last kind of solve, and rational reconstruction joins them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::sparse_image::{Image, dot, with_roots};
use crate::field::dense::Dense;
use crate::field::element::Field;
use crate::finite::residue::Residue;
use crate::meter::budget::charge;
use crate::meter::parallel::in_parallel;
use crate::modular::specialisation::Specialisation;
use crate::ring::definition::Ring;
use crate::ring::poly::Poly;

/// An unlucky prime or point spoils one attempt. Two unlucky attempts in a row are all but impossible.
const ATTEMPTS: u64 = 3;
/// A rational reconstruction is accepted only if it leaves this many bits of the modulus unused.
const SPARE_BITS: u64 = 40;

type Oracle<'a> = &'a (dyn Fn(&Specialisation) -> Option<Vec<Vec<Residue>>> + Sync);

/// The primitive vectors whose images `oracle` gives, in a ring over ℤ or with a [`Ring::word_modulus`]. They depend on
/// these `parameters` alone, and none is 0. The result is probable, not proved; `None` if the oracle keeps failing.
pub fn interpolate(
    ring: Ring,
    parameters: &[usize],
    seed: u64,
    oracle: Oracle,
) -> Option<Vec<Vec<Poly>>> {
    (0..ATTEMPTS).find_map(|attempt| {
        let mut rng = fastrand::Rng::with_seed(seed ^ attempt);
        let first = Solver::new(ring, parameters, oracle, rng.u64(..));
        let mut images = first.images()?;
        let mut lifts: Vec<Vec<BigInt>> = images
            .iter()
            .map(|i| i.values.iter().map(|v| v.value().into()).collect())
            .collect();
        if ring.modulus().is_some() {
            let is_over_prime_field = images
                .iter()
                .all(|image| image.values.iter().all(|value| value.is_integer()));
            let vectors = images
                .into_iter()
                .zip(lifts)
                .map(|(image, c)| image.polynomials(ring, parameters, c));
            return is_over_prime_field.then(|| vectors.collect());
        }
        let (mut modulus, mut done) = (
            BigInt::from(first.one.characteristic()),
            vec![None; images.len()],
        );
        loop {
            for (vector, lift) in done
                .iter_mut()
                .zip(&lifts)
                .filter(|(vector, _)| vector.is_none())
            {
                *vector = small_multiple(lift, &modulus);
            }
            if let Some(all) = done.iter().cloned().collect::<Option<Vec<_>>>() {
                return Some(
                    images
                        .drain(..)
                        .zip(all)
                        .map(|(image, c)| image.polynomials(ring, parameters, c))
                        .collect(),
                );
            }
            let seeds: Vec<u64> = (0..2 * (modulus.bits() / 1000 + 1))
                .map(|_| rng.u64(..))
                .collect();
            let solve = |&seed: &u64| {
                let solver = Solver::new(ring, parameters, oracle, seed);
                Some((
                    solver.one.characteristic(),
                    solver.solve(&images, &solver.anchor)?,
                ))
            };
            for solved in in_parallel(
                images.iter().map(|image| image.length).sum::<usize>() * 4,
                &seeds,
                solve,
            ) {
                let (prime, values) = solved?;
                let residue = |n: &BigInt| {
                    Residue::new(u64::try_from(n % prime).expect("it is reduced"), prime)
                };
                let Some(inverse) = residue(&modulus).inverse() else {
                    continue;
                };
                charge(
                    lifts.iter().map(Vec::len).sum::<usize>() as u64 * (100 + modulus.bits() / 8),
                );
                for (lift, value) in lifts.iter_mut().flatten().zip(values.concat()) {
                    *lift += &modulus * ((value - residue(lift)) * inverse).value();
                }
                modulus *= prime;
            }
        }
    })
}

/// The coprime integers that some residues are proportional to, if they are clearly small enough.
pub fn small_multiple(residues: &[BigInt], modulus: &BigInt) -> Option<Vec<BigInt>> {
    let balanced = |n: BigInt| if &n * 2u32 > *modulus { n - modulus } else { n };
    let is_small = |n: &BigInt, denominator: &BigInt| {
        n.bits() + denominator.bits() + SPARE_BITS < modulus.bits()
    };
    let mut denominator = BigInt::one();
    for residue in residues {
        let scaled = (residue * &denominator).mod_floor(modulus);
        charge(100 + (modulus.bits() / 32).pow(2));
        if !is_small(&balanced(scaled.clone()), &denominator) {
            // Wang's rational reconstruction: Euclid's algorithm, stopped at the first remainder that is small enough.
            let (mut old, mut new) = ((modulus.clone(), BigInt::zero()), (scaled, BigInt::one()));
            charge((modulus.bits() / 2).pow(2));
            while !is_small(&new.0, &new.1) {
                let (quotient, remainder) = old.0.div_rem(Some(&new.0).filter(|n| !n.is_zero())?);
                let cofactor = &old.1 - quotient * &new.1;
                old = std::mem::replace(&mut new, (remainder, cofactor));
            }
            denominator *= Some(new.1.abs()).filter(|_| !new.0.is_zero())?;
        }
    }
    let all: Vec<BigInt> = residues
        .iter()
        .map(|residue| balanced((residue * &denominator).mod_floor(modulus)))
        .collect();
    all.iter()
        .all(|n| n.bits() + SPARE_BITS / 2 < modulus.bits())
        .then_some(all)
}

/// The interpolation in one finite field.
struct Solver<'a> {
    ring: Ring,
    parameters: &'a [usize],
    oracle: Oracle<'a>,
    one: Residue,
    seed: u64,
    /// The fixed values of the parameters that have not yet joined.
    anchor: Vec<Residue>,
}

impl<'a> Solver<'a> {
    fn new(ring: Ring, parameters: &'a [usize], oracle: Oracle<'a>, seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let one = ring.word_modulus().map_or_else(
            || Residue::new(1, Residue::prime_near(seed)),
            Residue::one_of_large_field,
        );
        let anchor = parameters
            .iter()
            .map(|_| one.element(rng.u64(..)))
            .collect();
        Solver {
            ring,
            parameters,
            oracle,
            one,
            seed: rng.u64(..),
            anchor,
        }
    }

    fn ask(&self, point: &[Residue]) -> Option<Vec<Vec<Residue>>> {
        let mut at = vec![0; self.ring.variables()];
        self.parameters
            .iter()
            .zip(point)
            .for_each(|(&index, value)| at[index] = value.value());
        (self.oracle)(&Specialisation::in_field_of(self.one, at))
    }

    /// The vectors as polynomials in all of the parameters, over this finite field.
    fn images(&self) -> Option<Vec<Image>> {
        let constant = |vector: Vec<Residue>| {
            Image::new(
                vector.len(),
                (0..).map(|entry| (entry, Vec::new())).zip(vector),
            )
        };
        let start = self
            .ask(&self.anchor)?
            .into_iter()
            .map(constant)
            .collect::<Option<Vec<_>>>()?;
        (0..self.parameters.len()).try_fold(start, |images, next| self.join(&images, next))
    }

    /// The coefficients of the known monomials of some vectors, where the parameters that have not joined have the
    /// values in `point`.
    fn solve(&self, images: &[Image], point: &[Residue]) -> Option<Vec<Vec<Residue>>> {
        let (joined, mut rng) = (
            images[0].places[0].1.len(),
            fastrand::Rng::with_seed(self.seed),
        );
        let base: Vec<Residue> = (0..joined).map(|_| self.one.element(rng.u64(..))).collect();
        let ask = |&power: &u64| {
            let at: Vec<Residue> = base
                .iter()
                .map(|x| x.pow(power))
                .chain(point[joined..].iter().copied())
                .collect();
            self.ask(&at).filter(|all| {
                all.iter()
                    .map(Vec::len)
                    .eq(images.iter().map(|image| image.length))
            })
        };
        let powers: Vec<u64> = (1..=images.iter().map(Image::unknowns).max()? as u64).collect();
        let answers = in_parallel(powers.len() * 100, &powers, ask)
            .into_iter()
            .collect::<Option<Vec<_>>>()?;
        let solve = |(index, image): (usize, &Image)| {
            image.solve(
                &base,
                &answers
                    .iter()
                    .map(|all| &all[index][..])
                    .collect::<Vec<_>>(),
                &mut rng,
            )
        };
        images.iter().enumerate().map(solve).collect()
    }

    /// The same vectors, as polynomials in one more parameter.
    fn join(&self, images: &[Image], next: usize) -> Option<Vec<Image>> {
        let (mut point, mut rng) = (self.anchor.clone(), fastrand::Rng::with_seed(self.seed + 1));
        let mut nodes = vec![point[next]];
        let mut samples: Vec<Vec<Vec<Residue>>> = images
            .iter()
            .map(|image| vec![image.values.clone()])
            .collect();
        let mut joined: Vec<Option<Image>> = vec![None; images.len()];
        while joined.iter().any(Option::is_none) {
            point[next] = self.one.element(rng.u64(..));
            nodes.push(point[next]);
            samples
                .iter_mut()
                .zip(self.solve(images, &point)?)
                .for_each(|(all, values)| all.push(values));
            // An attempt at reconstruction costs the square of the number of nodes, so after the first few nodes it is
            // made ever more rarely.
            let is_due = nodes
                .len()
                .is_multiple_of(nodes.len().next_power_of_two().div_ceil(16));
            for index in 0..images.len() {
                if joined[index].is_none() && is_due {
                    joined[index] =
                        rational_curve(&images[index], &nodes, &samples[index], &mut rng);
                }
            }
        }
        joined.into_iter().collect()
    }
}

/// The vector of polynomials that is proportional to the samples at the nodes, once there are enough nodes to show its
/// degree.
fn rational_curve(
    image: &Image,
    nodes: &[Residue],
    samples: &[Vec<Residue>],
    rng: &mut fastrand::Rng,
) -> Option<Image> {
    let one = nodes[0].int(1);
    let all = with_roots(nodes.iter().copied(), one);
    let lagrange = |x: &Residue| {
        let others = all.divide(&Dense::new(vec![-*x, one])).0;
        Some(others.scaled(&others.at(x).inverse()?))
    };
    let basis = nodes.iter().map(lagrange).collect::<Option<Vec<_>>>()?;
    let through = |values: &mut dyn Iterator<Item = Residue>| {
        let mut sum = vec![one.int(0); nodes.len()];
        values
            .zip(&basis)
            .for_each(|(value, poly)| Residue::add_multiple(&mut sum, &value, poly.coefficients()));
        Dense::new(sum)
    };
    let weights: Vec<Residue> = image
        .values
        .iter()
        .map(|_| one.element(rng.u64(1..1 << 60)))
        .collect();
    let combination = through(&mut samples.iter().map(|values| dot(&weights, values)));

    // The right one among Euclid's remainders has so low a degree that one node is left to spare (M. Monagan, ISSAC
    // 2004).
    let mut remainders = combination
        .remainders(&all)
        .take_while(|(remainder, _)| !remainder.is_zero());
    let (_, denominator) =
        remainders.find(|(top, bottom)| top.degree() + bottom.degree() + 2 <= nodes.len())?;
    let scales: Vec<Residue> = nodes.iter().map(|x| denominator.at(x)).collect();
    let terms = image
        .places
        .iter()
        .enumerate()
        .flat_map(|(index, (entry, exponents))| {
            let poly = through(
                &mut samples
                    .iter()
                    .zip(&scales)
                    .map(|(values, &scale)| values[index] * scale),
            );
            let term = |(power, value): (u64, &Residue)| {
                ((*entry, [&exponents[..], &[power]].concat()), *value)
            };
            (0..).zip(poly.coefficients()).map(term).collect::<Vec<_>>()
        });
    Image::new(image.length, terms)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::specialisation::Scalars;

    #[test]
    fn a_vector_is_recovered_from_images_of_any_scale() {
        for modulus in [None, Some(BigInt::from(3)), Some(BigInt::from(1_000_003))] {
            let ring = Ring::over(modulus.as_ref(), 0, 3);
            let [a, b, c] = [0, 1, 2].map(|index| ring.variable(index));
            let planted = [
                &a * &b.pow(70) + &c + 1,
                (&a - &c * (1 << 40)).pow(3),
                b * 7,
            ];
            let oracle = |at: &Specialisation| {
                let scale = at.value(&(&a + &c.pow(2) + 5)).inverse()?;
                Some(vec![
                    planted
                        .iter()
                        .map(|entry| at.value(entry) * scale)
                        .collect(),
                ])
            };
            let found = &interpolate(ring, &[0, 1, 2], 7, &oracle).unwrap()[0];
            assert!(
                found
                    .iter()
                    .zip(&planted)
                    .all(|(own, entry)| own.normal() == entry.normal())
            );
        }
    }
}
