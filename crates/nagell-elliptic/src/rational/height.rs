//! The canonical height of Néron and Tate, as the limit of h(x(2ⁿP))/4ⁿ, which is how PARI scales it.
//!
//! Each doubling multiplies the naive height by 4, apart from a real factor and a common divisor that cancels. The real
//! factor is followed on the leading bits, and the common divisor modulo a power of the discriminant, so nothing is factored
//! (Müller and Stoll, LMS J. Comput. Math. 19, 2016).

use std::collections::HashMap;
use std::f64::consts::LN_2;
use std::sync::{Mutex, PoisonError};

use nagell_poly::{BigInt, Fraction, Interval, charge, logarithm, with_enough_bits};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::curve::Weierstrass;
use crate::group::CurvePoint;

/// The number of doublings. Each gives two more bits of the height.
const DOUBLINGS: u32 = 25;
/// The precision of a height as an interval.
const BITS: u64 = 128;

/// The canonical height on one model.
pub struct NeronTate {
    /// The numerator and the denominator of x(2P), as quartic forms, from the fourth power of x down.
    doubling: [[BigInt; 5]; 2],
    discriminant: BigInt,
    /// A bound on the distance of the canonical height from the naive height.
    distance: Interval,
    /// The working precision. Nearly equal roots cost as many bits as the coefficients have.
    pub bits: u64,
    /// The heights that [`NeronTate::of`] has given, by the abscissa. Reducing a lattice asks for each many times.
    known: Mutex<HashMap<[BigInt; 2], f64>>,
}

impl NeronTate {
    /// The canonical height on `model`.
    pub fn new(model: &Weierstrass) -> Self {
        let [b2, b4, b6] = model.b().map(|b| b.leading_coefficient());
        let b8 = model.b8().leading_coefficient();
        let discriminant = model.discriminant().leading_coefficient();
        // Silverman (Math. Comp. 55, 1990, theorem 1.1) bounds the distance by at most a quarter of h(j), a sixth of
        // log |Δ|, log max(1, |b2|) and 3. Both h(j) and log |Δ| are below log(|c4|³ + |Δ|).
        let size = model.invariants().c4.leading_coefficient().abs().pow(3) + discriminant.abs();
        let distance = Interval::integer(&(size * (b2.abs() + 1)), BITS).log() + 3;
        let doubling = [
            [1.into(), 0.into(), -&b4, &b6 * -2, -b8],
            [0.into(), 4.into(), b2, b4 * 2, b6],
        ];
        let largest = doubling
            .iter()
            .flatten()
            .map(BigInt::bits)
            .max()
            .unwrap_or(0);
        NeronTate {
            doubling,
            discriminant,
            distance,
            bits: 160 + 3 * largest,
            known: Mutex::default(),
        }
    }

    /// An estimate of how far the canonical height may lie from the naive height. It is not a proved bound.
    pub fn slack(&self) -> f64 {
        1.0 + self
            .doubling
            .iter()
            .flatten()
            .map(logarithm)
            .fold(0.0, f64::max)
            / 4.0
    }

    /// The numerator p and the denominator f of x(2P), as polynomials in x of degree at most 4, the constant first.
    pub fn doubling(&self) -> [Vec<BigInt>; 2] {
        self.doubling
            .each_ref()
            .map(|form| form.iter().rev().cloned().collect())
    }

    /// A bound on how far the canonical height exceeds the naive height, at any algebraic point.
    ///
    /// A doubling multiplies the naive height by 4 and adds at most log L, where L is the sum of the absolute values of
    /// a doubling form's coefficients. Over all doublings these terms add up to (log L)/3.
    pub fn excess(&self) -> Interval {
        let [top, bottom] = self
            .doubling
            .each_ref()
            .map(|form| form.iter().map(Signed::abs).sum::<BigInt>());
        Interval::integer(&top.max(bottom), BITS).log() / 3
    }

    /// The numerator and the denominator of x(2P), from those of x(P). No common factor is cancelled.
    fn doubled(&self, [x, z]: &[BigInt; 2]) -> [BigInt; 2] {
        let (xx, xz, zz) = (x * x, x * z, z * z);
        let monomials = [&xx * &xx, &xx * &xz, &xz * &xz, &xz * &zz, &zz * &zz];
        let value = |form: &[BigInt; 5]| form.iter().zip(&monomials).map(|(c, own)| c * own).sum();
        self.doubling.each_ref().map(value)
    }

    /// The height of a point, to about 14 decimal places. A search needs very many heights, and these take a small part of
    /// the time of an [`NeronTate::enclosure`], which a proof must use.
    pub fn of(&self, point: &CurvePoint<Fraction>) -> f64 {
        let Some([x, _]) = point else { return 0.0 };
        let pair = [x.numerator(), x.denominator()].map(|side| side.leading_coefficient());
        charge(200 * self.bits);
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        *known
            .entry(pair)
            .or_insert_with_key(|pair| self.of_abscissa(pair.clone()))
    }

    fn of_abscissa(&self, mut pair: [BigInt; 2]) -> f64 {
        let weight = |doublings: u32| 0.25f64.powi(doublings as i32);
        let lost = self.common_divisors(pair.clone()).into_iter().zip(1..);
        let mut height = -lost
            .map(|(divisor, step)| logarithm(&divisor) * weight(step))
            .sum::<f64>();
        for step in 0..DOUBLINGS {
            let dropped = pair[0].bits().max(pair[1].bits()).saturating_sub(self.bits);
            height += dropped as f64 * LN_2 * weight(step);
            pair = self.doubled(&pair.map(|side| side >> dropped));
        }
        height + logarithm(&pair[0].abs().max(pair[1].abs())) * weight(DOUBLINGS)
    }

    /// An interval that holds the height of a point.
    pub fn enclosure(&self, point: &CurvePoint<Fraction>) -> Interval {
        let Some([x, _]) = point else {
            return Interval::small(0, BITS);
        };
        let [x, z] = [x.numerator(), x.denominator()].map(|side| side.leading_coefficient());
        // The naive height of the last multiple is within `distance` of its canonical height.
        let error = self.distance.hull(&-&self.distance);
        let mut naive = with_enough_bits(self.bits, |bits| self.without_gcds(&x, &z, bits));
        charge(100 * self.bits);
        for (divisor, step) in self.common_divisors([x, z]).iter().zip(1..) {
            // Each later doubling takes the fourth power of what was lost.
            naive = naive
                - Interval::integer(divisor, BITS)
                    .log()
                    .shifted(2 * i64::from(DOUBLINGS - step));
        }
        (naive + error).shifted(-2 * i64::from(DOUBLINGS))
    }

    /// The naive height that the last multiple would have if no doubling cancelled a common factor, unless this
    /// precision leaves that height in doubt.
    fn without_gcds(&self, x: &BigInt, z: &BigInt, bits: u64) -> Option<Interval> {
        let real = |n: &BigInt| Interval::integer(n, bits);
        let forms = self
            .doubling
            .each_ref()
            .map(|form| form.each_ref().map(real));
        let size = |[x, z]: &[Interval; 2]| x.abs().max(&z.abs());
        // The true pair is `pair` times 2 to the power `exponent`.
        let (mut pair, mut exponent) = ([real(x), real(z)], BigInt::ZERO);
        for _ in 0..DOUBLINGS {
            let shift = size(&pair).exponent();
            let [x, z] = pair.map(|side| side.shifted(-shift));
            let (xx, xz, zz) = (&x * &x, &x * &z, &z * &z);
            let monomials = [&xx * &xx, &xx * &xz, &xz * &xz, &xz * &zz, &zz * &zz];
            let value = |form: &[Interval; 5]| {
                form.iter()
                    .zip(&monomials)
                    .fold(x.int(0), |sum, (c, own)| sum + c * own)
            };
            pair = forms.each_ref().map(value);
            exponent = (exponent + shift) * 4;
        }
        let height = size(&pair).with_bits(BITS).log()
            + Interval::small(2, BITS).log() * Interval::integer(&exponent, BITS);
        height.is_narrow(0).then_some(height)
    }

    /// The common divisor that cancels in each doubling, until nothing cancels any more.
    fn common_divisors(&self, pair: [BigInt; 2]) -> Vec<BigInt> {
        let doubled = |pair: &[BigInt; 2], modulus: &BigInt| {
            self.doubled(&pair.each_ref().map(|side| side % modulus))
                .map(|side| side % modulus)
        };
        // A prime that does not cancel in one doubling cancels in no later doubling.
        let [top, bottom] = doubled(&pair, &self.discriminant);
        let first = gcd(&gcd(&self.discriminant, &top), &bottom);
        let mut support = part_with_primes_of(&self.discriminant, &first);
        let (mut pair, mut divisors) = (pair, Vec::new());
        let mut modulus = support.pow(DOUBLINGS + 1);
        for left in (1..=DOUBLINGS).rev() {
            if support.is_one() {
                break;
            }
            let [top, bottom] = doubled(&pair, &modulus);
            let lost = gcd(&gcd(&support, &top), &bottom);
            pair = [top / &lost, bottom / &lost];
            // Only the primes that still cancel are followed. If the divisor repeats, those primes have not changed.
            if divisors.last() == Some(&lost) {
                modulus /= &support;
            } else {
                support = part_with_primes_of(&support, &lost);
                modulus = support.pow(left);
            }
            divisors.push(lost);
        }
        divisors
    }
}

/// The gcd, by Euclid's algorithm. The binary algorithm of `BigInt` is slow when one number is far longer than the other.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return a.gcd(&b).into();
        }
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    a
}

/// The largest divisor of n whose primes all divide `other`.
fn part_with_primes_of(n: &BigInt, other: &BigInt) -> BigInt {
    let mut part = gcd(n, other);
    loop {
        let larger = gcd(n, &(&part * &part));
        if larger == part {
            return part;
        }
        part = larger;
    }
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;

    #[test]
    fn the_height_of_the_first_curve_of_rank_one_does_not_depend_on_its_model() {
        let ring = Ring::over(None, 4, 0);
        for u in [1i64, 6] {
            let model = Weierstrass {
                a: [0, 0, u.pow(3), -u.pow(4), 0].map(|a| ring.int(a)),
            };
            let point = Some([0, 0].map(|c| ring.int(c).into()));
            let height =
                |n: i32| NeronTate::new(&model).of(&model.group().multiple(&point, &n.into()));
            // Buhler, Gross and Zagier, Math. Comp. 44 (1985), or Cremona's tables at 37a.
            assert!((height(1) - 0.051_111_408_239_97).abs() < 1e-12);
            let enclosure = |n: i32| {
                NeronTate::new(&model).enclosure(&model.group().multiple(&point, &n.into()))
            };
            assert!(enclosure(7).meets(&(enclosure(1) * 49)) && enclosure(7).is_narrow(40));
        }
    }

    #[test]
    fn the_quick_height_agrees_with_the_interval() {
        let (ring, mut rng) = (Ring::over(None, 4, 0), fastrand::Rng::with_seed(34));
        let mut compared = 0;
        for size in (0..120).map(|n| 1i64 << (2 + n % 60)) {
            // A large a1 or a2 beside small a3 and a4 gives nearly equal roots.
            let [a1, a2, a3, a4] = [(); 4].map(|()| rng.i64(-size..=size) >> rng.u32(..40));
            let model = Weierstrass {
                a: [a1, a2, a3, a4, 0].map(|a| ring.int(a)),
            };
            if model.is_singular() {
                continue;
            }
            let origin = Some([0, 0].map(|c| ring.int(c).into()));
            let (height, point) = (
                NeronTate::new(&model),
                model.group().multiple(&origin, &rng.i32(1..=5).into()),
            );
            let expected = height.enclosure(&point).estimate();
            assert!(
                (height.of(&point) - expected).abs() < 1e-11 * (1.0 + expected),
                "{:?}",
                model.a
            );
            compared += 1;
        }
        assert!(compared > 90, "{compared}");
    }
}
