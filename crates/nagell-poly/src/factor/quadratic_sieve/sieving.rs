//! Finding the values of some polynomials that factor over the factor base.
//!
//! If b² ≡ k·n modulo a, then (a·x + b)² − k·n is a times a quadratic polynomial with small values. A leading
//! coefficient a with s primes has 2ˢ⁻¹ choices of ±b, and the roots modulo each prime go from one choice to the next by
//! one addition. The sieve adds the logarithm of each prime at its roots, and only the places with a large sum are
//! factored.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::factor_base::{FactorBase, residue};
use super::relations::Relation;
use crate::field::element::Field;
use crate::finite::residue::Residue;
use crate::meter::budget::charge;

/// Each polynomial is sieved at this many places, which lie on both sides of x = 0.
const PLACES: usize = 1 << 16;
/// The place at which x is 0.
const MIDDLE: u64 = PLACES as u64 / 2;
/// The primes below this bound take long to sieve with and add little, so they are only divided out. The bound is
/// above every multiplier k, so that each prime that is sieved with has two distinct roots.
const LEAST_SIEVED: u32 = 40;
/// The bits of a value that may be missing from its sum, because of the small primes and the powers of primes.
const SLACK: u64 = 13;
/// A value may keep one prime outside the factor base, of up to this many times the largest prime in it.
const LARGE_PRIME_FACTOR: u64 = 60;
/// The primes of a leading coefficient have about this many bits, if the factor base reaches that far.
const BITS_OF_LEADING_PRIME: u64 = 11;

/// The indices of some random primes of the factor base, in order, whose product a is near √(2·k·n)/[`MIDDLE`]. A leading
/// coefficient of that size makes the polynomial's values at the sieved places as small as they can be.
pub(super) fn primes_of_leading_coefficient(
    base: &FactorBase,
    rng: &mut fastrand::Rng,
) -> Vec<usize> {
    charge(10_000);
    let mut wanted = (&base.multiple * 2u8).sqrt() / MIDDLE;
    let bits_of_each = BITS_OF_LEADING_PRIME.min(u64::from(base.largest().ilog2()) - 1);
    let count = wanted.bits().div_ceil(bits_of_each) as u32;
    let index_of = |size: &BigInt| {
        let below = base
            .primes
            .partition_point(|own| BigInt::from(own.value) < *size);
        below.min(base.primes.len() - 1)
    };
    let first_sieved = index_of(&LEAST_SIEVED.into());
    let mut chosen: Vec<usize> = Vec::new();
    for remaining in (1..=count).rev() {
        // The last prime must bring the product near its goal, so it is drawn from a narrower range.
        let ideal = index_of(&wanted.nth_root(remaining));
        let spread = if remaining == 1 { 2 } else { ideal / 3 };
        let start = rng.usize(ideal.saturating_sub(spread)..=ideal + spread);
        let onwards = (start.max(first_sieved)..base.primes.len()).chain(first_sieved..);
        let index = onwards.into_iter().find(|index| !chosen.contains(index));
        let index = index.expect("there are more primes than are chosen");
        wanted /= base.primes[index].value;
        chosen.push(index);
    }
    chosen.sort();
    chosen
}

/// The relations from all polynomials whose leading coefficient is the product of the primes with some indices.
pub(super) fn relations(base: &FactorBase, of_leading: &[usize]) -> Vec<Relation> {
    let mut polynomial = Polynomial::first(base, of_leading);
    let mut sums = vec![0; PLACES];
    let mut found = polynomial.relations(&mut sums);
    // In the order of Gray's code, each choice of signs differs from the choice before it in one sign.
    for step in 1..1u32 << (of_leading.len() - 1) {
        polynomial.negate_summand(step.trailing_zeros() as usize);
        found.extend(polynomial.relations(&mut sums));
    }
    found
}

/// The polynomial ((a·x + b)² − k·n)/a, with its roots modulo the primes of the factor base.
struct Polynomial<'a> {
    base: &'a FactorBase,
    /// The indices of the primes of a.
    of_leading: &'a [usize],
    a: BigInt,
    /// The terms whose sum is b. Each is a square root of k·n modulo one prime of a, and 0 modulo the others.
    summands: Vec<BigInt>,
    /// For each summand and each prime, how far the roots move when that summand is negated.
    shifts: Vec<Vec<u32>>,
    /// The primes of the factor base.
    moduli: Vec<u32>,
    /// What each prime adds to a sum. It is 0 for the primes that are not sieved with.
    weights: Vec<u8>,
    /// For each of the two roots, its first place modulo each prime.
    roots: [Vec<u32>; 2],
}

impl<'a> Polynomial<'a> {
    /// The polynomial in which all summands of b are positive.
    fn first(base: &'a FactorBase, of_leading: &'a [usize]) -> Self {
        charge(100 * (base.primes.len() * (of_leading.len() + 2)) as u64);
        let leading_primes = || of_leading.iter().map(|&index| &base.primes[index]);
        let a: BigInt = leading_primes()
            .map(|own| BigInt::from(own.value))
            .product();
        let mut summands: Vec<BigInt> = Vec::new();
        for prime in leading_primes() {
            let (others, p) = (&a / prime.value, u64::from(prime.value));
            let inverse = residue(&others, p).inverse().expect("the primes differ");
            summands.push(others * (Residue::new(prime.root.into(), p) * inverse).value());
        }
        let b: BigInt = summands.iter().sum();
        let mut shifts = vec![Vec::new(); summands.len()];
        let (mut weights, mut roots) = (Vec::new(), [Vec::new(), Vec::new()]);
        for prime in &base.primes {
            let p = u64::from(prime.value);
            let inverse = residue(&a, p)
                .inverse()
                .filter(|_| prime.value >= LEAST_SIEVED);
            weights.push(if inverse.is_some() { prime.bits } else { 0 });
            let over_a = inverse.unwrap_or(Residue::new(0, p));
            let (root, minus_b) = (Residue::new(prime.root.into(), p), -residue(&b, p));
            for (places, root) in roots.iter_mut().zip([root, -root]) {
                let place = (root + minus_b) * over_a + Residue::new(MIDDLE, p);
                places.push(place.value() as u32);
            }
            for (of_summand, summand) in shifts.iter_mut().zip(&summands) {
                let half = residue(summand, p) * over_a;
                of_summand.push((half + half).value() as u32);
            }
        }
        Polynomial {
            base,
            of_leading,
            a,
            summands,
            shifts,
            moduli: base.primes.iter().map(|own| own.value).collect(),
            weights,
            roots,
        }
    }

    /// Passes to the polynomial in which one summand of b has the other sign.
    fn negate_summand(&mut self, index: usize) {
        self.summands[index] = -&self.summands[index];
        let shifts = &mut self.shifts[index];
        for places in &mut self.roots {
            for ((place, &shift), &p) in places.iter_mut().zip(&*shifts).zip(&self.moduli) {
                let moved = *place + shift;
                *place = if moved >= p { moved - p } else { moved };
            }
        }
        for (shift, &p) in shifts.iter_mut().zip(&self.moduli) {
            *shift = p - *shift;
        }
    }

    /// The relations that this polynomial gives. `sums` is room for the sieve.
    fn relations(&self, sums: &mut [u8]) -> Vec<Relation> {
        charge(PLACES as u64 + 8 * self.moduli.len() as u64);
        self.sieve(sums);
        let bits_of_values = self.base.multiple.bits() / 2 + u64::from(MIDDLE.ilog2());
        let bits_of_large_prime = u64::from(self.bound_on_large_prime().ilog2());
        let least_sum = (bits_of_values - bits_of_large_prime - SLACK) as u8;
        // The maximum of a short run takes a few vector instructions, and rules out nearly every run.
        const RUN: usize = 128;
        let mut found = Vec::new();
        for (number, run) in sums.chunks_exact(RUN).enumerate() {
            if run.iter().fold(0, |most, &sum| sum.max(most)) >= least_sum {
                let promising = (0..RUN).filter(|&offset| run[offset] >= least_sum);
                found.extend(promising.filter_map(|offset| self.factored(number * RUN + offset)));
            }
        }
        found
    }

    /// Sets each place to the sum of the logarithms of the primes that divide the value there.
    fn sieve(&self, sums: &mut [u8]) {
        sums.fill(0);
        for (index, &weight) in self.weights.iter().enumerate() {
            if weight == 0 {
                continue;
            }
            let p = self.moduli[index] as usize;
            let (first, second) = (self.roots[0][index], self.roots[1][index]);
            let (mut low, mut high) = (first.min(second) as usize, first.max(second) as usize);
            while high < sums.len() {
                sums[low] = sums[low].wrapping_add(weight);
                sums[high] = sums[high].wrapping_add(weight);
                (low, high) = (low + p, high + p);
            }
            if let Some(sum) = sums.get_mut(low) {
                *sum = sum.wrapping_add(weight);
            }
        }
    }

    fn bound_on_large_prime(&self) -> u64 {
        self.base.largest() * LARGE_PRIME_FACTOR
    }

    /// The relation at a place, if the value there factors over the factor base but for one large prime.
    fn factored(&self, place: usize) -> Option<Relation> {
        charge(4_000 + 3 * self.moduli.len() as u64);
        let b: BigInt = self.summands.iter().sum();
        let root = &self.a * (place as i64 - MIDDLE as i64) + b;
        let value = (root.pow(2) - &self.base.multiple) / &self.a;
        let (mut rest, mut factors) = (value.abs(), self.of_leading.to_vec());
        for (index, &p) in self.moduli.iter().enumerate() {
            let reduced = place as u32 % p;
            let is_root = reduced == self.roots[0][index] || reduced == self.roots[1][index];
            if is_root || self.weights[index] == 0 {
                while (&rest % p).is_zero() {
                    rest /= p;
                    factors.push(index);
                }
            }
        }
        let large_prime = rest
            .to_u64()
            .filter(|&own| own <= self.bound_on_large_prime())?;
        Some(Relation {
            root,
            is_negative: value.is_negative(),
            factors,
            large_prime,
        })
    }
}
