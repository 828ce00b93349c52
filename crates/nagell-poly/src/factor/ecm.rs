//! Lenstra's elliptic curve method of factoring integers (Ann. of Math. 126, 1987).
//!
//! A point of a curve modulo n is multiplied by every small prime power. If the group of the curve modulo a prime p of n
//! has a smooth order, the multiple is O modulo p, and its last coordinate shares p with n. The curves are in
//! Montgomery's form, with Suyama's choice of coefficients, and the second stage allows one larger prime in the order
//! (Montgomery, Math. Comp. 48, 1987).
//!
//! FLINT has this method too. It is not used because its random curves differ between versions, and so would the
//! numbers that it gives up on.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::finite::primes::primes;
use crate::meter::budget::charge;

/// The bound of the first stage, and the number of curves with that bound. The rounds aim at primes of 15, 20 and 25
/// digits.
const ROUNDS: [(u64, u64); ALL_ROUNDS] = [(2_000, 25), (11_000, 90), (50_000, 300)];
/// The number of rounds.
pub(super) const ALL_ROUNDS: usize = 3;
/// The bound of the second stage is this many times the bound of the first.
const SECOND_STAGE: u64 = 60;
/// The second stage walks in steps of this length, which is the product of the primes up to 11.
const GIANT_STEP: u64 = 2310;

/// The coordinates X and Z of a point. They determine the point up to its sign.
type Point = [BigInt; 2];

/// The curve B·y² = x³ + A·x² + x modulo n.
struct Curve<'a> {
    n: &'a BigInt,
    /// The number (A + 2)/4.
    quarter: BigInt,
}

impl Curve<'_> {
    fn doubled(&self, [x, z]: &Point) -> Point {
        let (sum, difference) = ((x + z).pow(2) % self.n, (x - z).pow(2) % self.n);
        let four_xz = &sum - &difference;
        let factor = (&difference + &self.quarter * &four_xz) % self.n;
        [sum * difference % self.n, four_xz * factor % self.n]
    }

    /// The sum of two points, given their difference.
    fn sum(&self, [x1, z1]: &Point, [x2, z2]: &Point, [x0, z0]: &Point) -> Point {
        let first = (x1 - z1) * (x2 + z2) % self.n;
        let second = (x1 + z1) * (x2 - z2) % self.n;
        [
            (&first + &second).pow(2) * z0 % self.n,
            (first - second).pow(2) * x0 % self.n,
        ]
    }

    /// A positive multiple of a point, by Montgomery's ladder.
    fn multiple(&self, point: &Point, k: u64) -> Point {
        let (mut low, mut high) = (point.clone(), self.doubled(point));
        for bit in (0..k.ilog2()).rev() {
            let middle = self.sum(&low, &high, point);
            (low, high) = if (k >> bit) & 1 == 1 {
                (middle, self.doubled(&high))
            } else {
                (self.doubled(&low), middle)
            };
        }
        low
    }

    /// A number that is 0 modulo p, if the order of the point modulo p is a prime up to the bound. Such a prime is
    /// g ± b for a giant step g and a baby step b, and then the multiples by g and by b have the same x.
    fn second_stage(&self, point: &Point, bound: u64) -> BigInt {
        let baby_steps: Vec<Point> = (1..GIANT_STEP / 2)
            .filter(|step| step.gcd(&GIANT_STEP) == 1)
            .map(|step| self.multiple(point, step))
            .collect();
        let step = self.multiple(point, GIANT_STEP);
        let (mut giant, mut next) = (step.clone(), self.doubled(&step));
        let mut product = point[1].clone();
        for _ in 0..=bound / GIANT_STEP {
            for [x, z] in &baby_steps {
                product = product * (x * &giant[1] - z * &giant[0]) % self.n;
            }
            let after_next = self.sum(&next, &step, &giant);
            giant = std::mem::replace(&mut next, after_next);
        }
        product
    }
}

/// The divisor of n that Suyama's curve with the parameter σ shows. It is 1 or n if the curve shows nothing.
fn try_curve(n: &BigInt, sigma: u64, bound: u64) -> BigInt {
    let (u, v) = (BigInt::from(sigma * sigma - 5), BigInt::from(4 * sigma));
    let denominator: BigInt = u.pow(3) * &v * 16;
    let Some(inverse) = denominator.modinv(n) else {
        return denominator.gcd(n);
    };
    let curve = Curve {
        n,
        quarter: (&v - &u).pow(3) * (&u * 3 + &v) * inverse % n,
    };
    let mut point = [u.pow(3), v.pow(3)];
    for prime in primes(2).take_while(|&prime| prime <= bound) {
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
    }
    curve.second_stage(&point, bound * SECOND_STAGE).gcd(n)
}

/// A proper divisor of a composite n, if one of the curves of the first `rounds` shows a divisor.
pub(super) fn divisor(n: &BigInt, rounds: usize) -> Option<BigInt> {
    let words = n.bits().div_ceil(64);
    let bounds = ROUNDS[..rounds]
        .iter()
        .flat_map(|&(bound, curves)| (0..curves).map(move |_| bound));
    bounds.zip(6..).find_map(|(bound, sigma)| {
        charge(bound * (4_000 + 120 * words * words));
        let divisor = try_curve(n, sigma, bound);
        (!divisor.is_one() && divisor != *n).then_some(divisor)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prime_of_fourteen_digits_is_found() {
        let small = BigInt::from(10_000_000_000_037u64);
        let large: BigInt = "1000000000000000000000000000057".parse().unwrap();
        assert_eq!(divisor(&(&small * large), ALL_ROUNDS), Some(small));
    }
}
