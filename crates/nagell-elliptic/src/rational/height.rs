//! The canonical height of Néron and Tate, as the limit of h(x(2ⁿP))/4ⁿ, which is how PARI scales it.
//!
//! Each doubling multiplies the naive height by 4, apart from a real factor and a common divisor that cancels. The real
//! factor is followed in intervals, and the common divisor modulo a power of the discriminant, so nothing is factored
//! (Müller and Stoll, LMS J. Comput. Math. 19, 2016).

use nagell_poly::{BigInt, Fraction, Interval, charge, logarithm, with_enough_bits};
use num_integer::Integer;
use num_traits::{One, Signed};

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

    /// The height of a point, to about 14 decimal places.
    pub fn of(&self, point: &CurvePoint<Fraction>) -> f64 {
        self.enclosure(point).estimate()
    }

    /// An interval that holds the height of a point.
    pub fn enclosure(&self, point: &CurvePoint<Fraction>) -> Interval {
        let Some([x, _]) = point else {
            return Interval::small(0, BITS);
        };
        let [x, z] = [x.numerator(), x.denominator()].map(|side| side.leading_coefficient());
        // The naive height of the last multiple is within `distance` of its canonical height.
        let error = self.distance.hull(&-&self.distance);
        let naive = with_enough_bits(self.bits, |bits| self.without_gcds(&x, &z, bits))
            - self.lost_to_gcds(x, z);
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

    /// How much the common factors take from the naive height of the last multiple.
    fn lost_to_gcds(&self, x: BigInt, z: BigInt) -> Interval {
        charge(100 * self.bits);
        let doubled = |[x, z]: &[BigInt; 2], modulus: &BigInt| {
            self.doubling.each_ref().map(|form| {
                let start = (BigInt::ZERO, BigInt::one());
                form.iter()
                    .fold(start, |(value, power), c| {
                        ((value * x + c * &power) % modulus, power * z % modulus)
                    })
                    .0
            })
        };
        let mut pair = [x, z];
        // A prime that does not cancel in the first doubling cancels in no later doubling.
        let [top, bottom] = doubled(&pair, &self.discriminant);
        let first = self.discriminant.gcd(&top).gcd(&bottom);
        let support = self
            .discriminant
            .gcd(&first.modpow(&self.discriminant.bits().into(), &self.discriminant));
        let (mut modulus, mut sum) = (support.pow(DOUBLINGS + 1), Interval::small(0, BITS));
        for step in (1..=DOUBLINGS).take_while(|_| !support.is_one()) {
            let [top, bottom] = doubled(&pair, &modulus);
            let lost = support.gcd(&(&top % &support)).gcd(&(&bottom % &support));
            // Each later doubling takes the fourth power of what was lost.
            sum = sum
                + Interval::integer(&lost, BITS)
                    .log()
                    .shifted(2 * i64::from(DOUBLINGS - step));
            pair = [top / &lost, bottom / &lost];
            modulus /= &support;
        }
        sum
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
}
