//! A vector of polynomials modulo a prime whose monomials are known, and its coefficients from a few of its values.
//!
//! The values at the powers of one point give a transposed Vandermonde system for the coefficients (Zippel, J. Symbolic
//! Comput. 9, 1990). Each value is known only up to a factor, so those factors are found first.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use crate::field::dense::Dense;
use crate::field::element::Field;
use crate::field::elimination::kernel;
use crate::finite::residue::Residue;
use crate::ring::definition::Ring;
use crate::ring::poly::Poly;

/// A vector of polynomials modulo a prime: its non-zero terms in order, scaled so that the first is 1.
#[derive(Clone)]
pub(super) struct Image {
    pub(super) length: usize,
    /// For each term: the number of its entry in the vector, and its exponents in the parameters that have joined.
    pub(super) places: Vec<(usize, Vec<u64>)>,
    pub(super) values: Vec<Residue>,
}

impl Image {
    pub(super) fn new(
        length: usize,
        terms: impl Iterator<Item = ((usize, Vec<u64>), Residue)>,
    ) -> Option<Self> {
        let (places, values): (_, Vec<Residue>) =
            terms.filter(|(_, value)| !value.is_zero()).unzip();
        Some(Image {
            length,
            places,
            values: scaled_to_one(&values)?,
        })
    }

    pub(super) fn polynomials(
        self,
        ring: Ring,
        parameters: &[usize],
        coefficients: Vec<BigInt>,
    ) -> Vec<Poly> {
        let mut entries = vec![Vec::new(); self.length];
        for ((entry, powers), coefficient) in self.places.into_iter().zip(coefficients) {
            let mut exponents = vec![0; ring.variables()];
            parameters
                .iter()
                .zip(powers)
                .for_each(|(&index, power)| exponents[index] = power);
            entries[entry].push((coefficient, exponents));
        }
        entries
            .into_iter()
            .map(|terms| ring.from_terms(terms))
            .collect()
    }

    /// The terms of each entry that is not 0.
    fn entries(&self) -> impl Iterator<Item = &[(usize, Vec<u64>)]> {
        self.places.chunk_by(|a, b| a.0 == b.0)
    }

    fn monomials(&self) -> BTreeSet<&[u64]> {
        self.places
            .iter()
            .map(|(_, exponents)| &exponents[..])
            .collect()
    }

    fn shortest_entry(&self) -> &[(usize, Vec<u64>)] {
        self.entries()
            .min_by_key(|terms| terms.len())
            .expect("a vector is not zero")
    }

    /// How many images [`Image::solve`] needs.
    pub(super) fn unknowns(&self) -> usize {
        if self.monomials().len() == 1 {
            1
        } else {
            self.monomials().len() + self.shortest_entry().len()
        }
    }

    /// The coefficients of the same monomials, from the vector's values at the first, second, … power of `base`.
    pub(super) fn solve(
        &self,
        base: &[Residue],
        images: &[&[Residue]],
        rng: &mut fastrand::Rng,
    ) -> Option<Vec<Residue>> {
        let one = images[0][0].int(1);
        let node = |exponents: &[u64]| monomial_at(base, exponents, one);
        let monomials = self.monomials();
        if monomials.len() == 1 {
            return scaled_to_one(
                &self
                    .places
                    .iter()
                    .map(|(entry, _)| images[0][*entry])
                    .collect::<Vec<_>>(),
            );
        }
        let recurrence = with_roots(monomials.iter().map(|exponents| node(exponents)), one);
        let scales = self.scales(base, images, &recurrence, rng)?;

        // Each entry is now a transposed Vandermonde system.
        let dual = |exponents: &&[u64]| {
            let x = node(exponents);
            let others = recurrence.divide(&Dense::new(vec![-x, one])).0;
            Some(others.scaled(&(others.at(&x) * x).inverse()?))
        };
        let duals: Vec<(&[u64], Dense<Residue>)> = monomials
            .iter()
            .map(|m| Some((*m, dual(m)?)))
            .collect::<Option<_>>()?;
        let mut coefficients = Vec::new();
        for terms in self.entries() {
            let values: Vec<Residue> = scales
                .iter()
                .zip(images)
                .map(|(&scale, image)| scale * image[terms[0].0])
                .collect();
            for (_, exponents) in terms {
                let place = duals
                    .binary_search_by_key(&&exponents[..], |(monomial, _)| monomial)
                    .ok()?;
                coefficients.push(dot(duals[place].1.coefficients(), &values));
            }
        }
        scaled_to_one(&coefficients)
    }

    /// Each value of the vector is known only up to a factor. Returns the factors that make them values of one vector
    /// of polynomials.
    fn scales(
        &self,
        base: &[Residue],
        images: &[&[Residue]],
        recurrence: &Dense<Residue>,
        rng: &mut fastrand::Rng,
    ) -> Option<Vec<Residue>> {
        let one = images[0][0].int(1);
        let (count, pivot) = (recurrence.degree(), self.shortest_entry());
        // Let R be a random combination of the entries, and Q the shortest entry. The ratio R/Q is known at each point.
        // The values of R satisfy the recurrence whose roots are the values of its monomials, which leaves linear
        // equations for Q alone.
        let weights: Vec<Residue> = (0..self.length)
            .map(|_| one.element(rng.u64(1..1 << 60)))
            .collect();
        let ratio = |image: &&[Residue]| dot(&weights, image).over(&image[pivot[0].0]);
        let ratios = images[..self.unknowns()]
            .iter()
            .map(ratio)
            .collect::<Option<Vec<_>>>()?;
        let powers = |exponents: &[u64]| {
            let x = monomial_at(base, exponents, one);
            std::iter::successors(Some(x), move |&power| Some(power * x))
        };
        let column = |(_, exponents): &(usize, Vec<u64>)| {
            let values: Vec<Residue> = ratios
                .iter()
                .zip(powers(exponents))
                .map(|(&r, power)| r * power)
                .collect();
            values
                .windows(count + 1)
                .map(|window| dot(recurrence.coefficients(), window))
                .collect()
        };
        let [denominator] = &kernel(&pivot.iter().map(column).collect::<Vec<_>>())[..] else {
            return None;
        };
        let mut values = vec![one.int(0); count];
        for ((_, exponents), c) in pivot.iter().zip(denominator) {
            let term: Vec<Residue> = powers(exponents).take(count).collect();
            Residue::add_multiple(&mut values, c, &term);
        }
        values
            .iter()
            .zip(images)
            .map(|(q, image)| q.over(&image[pivot[0].0]))
            .collect()
    }
}

pub(super) fn dot(a: &[Residue], b: &[Residue]) -> Residue {
    Residue::charge(a.len());
    a.iter()
        .zip(b)
        .fold(a[0].int(0), |sum, (&a, &b)| sum + a * b)
}

pub(super) fn scaled_to_one(values: &[Residue]) -> Option<Vec<Residue>> {
    let inverse = values.first()?.inverse()?;
    Some(values.iter().map(|&value| value * inverse).collect())
}

pub(super) fn with_roots(roots: impl Iterator<Item = Residue>, one: Residue) -> Dense<Residue> {
    roots.fold(Dense::term(one, 0), |product, root| {
        &product * &Dense::new(vec![-root, one])
    })
}

fn monomial_at(point: &[Residue], exponents: &[u64], one: Residue) -> Residue {
    point
        .iter()
        .zip(exponents)
        .fold(one, |value, (x, &n)| value * x.pow(n))
}
