//! The canonical height of Néron and Tate, as the limit of h(x(2ⁿP))/4ⁿ, which is how PARI scales it.
//!
//! Each doubling multiplies the naive height by 4, apart from a real factor and a common divisor that cancels. The real
//! factor is followed in floating point, and the common divisor modulo a power of the discriminant, so nothing is
//! factored (Müller and Stoll, LMS J. Comput. Math. 19, 2016).

use std::f64::consts::LN_2;

use nagell_poly::{Approximate, BigInt, Field, Fraction, charge, logarithm};
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::curve::Weierstrass;
use crate::group::CurvePoint;

/// The number of doublings. Each gives two more bits of the height.
const DOUBLINGS: u32 = 25;

/// The canonical height on one model.
pub struct NeronTate {
    /// The numerator and the denominator of x(2P), as quartic forms, from the fourth power of x down.
    doubling: [[BigInt; 5]; 2],
    discriminant: BigInt,
    /// The working precision. Nearly equal roots cost as many bits as the coefficients have.
    pub bits: u64,
}

impl NeronTate {
    /// The canonical height on `model`.
    pub fn new(model: &Weierstrass) -> Self {
        let [b2, b4, b6] = model.b().map(|b| b.leading_coefficient());
        let b8 = model.b8().leading_coefficient();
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
            discriminant: model.discriminant().leading_coefficient(),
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

    /// A proved bound on how far the canonical height exceeds the naive height.
    ///
    /// A doubling multiplies the naive height by 4 and adds at most log L, where L is the sum of the absolute values of
    /// a doubling form's coefficients. Over all doublings these terms add up to (log L)/3.
    pub fn excess(&self) -> f64 {
        let sum = |form: &[BigInt; 5]| form.iter().map(Signed::abs).sum::<BigInt>();
        let bits = self
            .doubling
            .iter()
            .map(|form| sum(form).bits())
            .max()
            .unwrap_or(0);
        bits as f64 * LN_2 / 3.0
    }

    /// The height of a point.
    pub fn of(&self, point: &CurvePoint<Fraction>) -> f64 {
        let Some([x, _]) = point else { return 0.0 };
        let [x, z] = [x.numerator(), x.denominator()].map(|side| side.leading_coefficient());
        charge(200 * self.bits);
        self.at_infinity(&x, &z) - self.lost_to_gcds(x, z)
    }

    /// The archimedean part: the value that the height would have if no doubling cancelled a common factor.
    fn at_infinity(&self, x: &BigInt, z: &BigInt) -> f64 {
        let real = |n: &BigInt| Approximate::new(n, self.bits);
        let forms = self
            .doubling
            .each_ref()
            .map(|form| form.each_ref().map(real));
        let (mut pair, mut sum) = ([real(x), real(z)], 0.0);
        for step in 0..=DOUBLINGS {
            let larger = &pair[usize::from(pair[0].logarithm() < pair[1].logarithm())];
            sum += larger.logarithm() / 4f64.powi(step as i32);
            let Some(inverse) = larger.inverse() else {
                break;
            };
            let [x, z] = pair.each_ref().map(|side| side.times(&inverse));
            pair = forms.each_ref().map(|form| {
                let start = (x.int(0), x.int(1));
                form.iter()
                    .fold(start, |(value, power), c| {
                        (value.times(&x).plus(&c.times(&power)), power.times(&z))
                    })
                    .0
            });
        }
        sum
    }

    fn lost_to_gcds(&self, x: BigInt, z: BigInt) -> f64 {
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
        let (mut modulus, mut sum) = (support.pow(DOUBLINGS + 1), 0.0);
        for step in (1..=DOUBLINGS).take_while(|_| !support.is_one()) {
            let [top, bottom] = doubled(&pair, &modulus);
            let lost = support.gcd(&(&top % &support)).gcd(&(&bottom % &support));
            sum += logarithm(&lost) / 4f64.powi(step as i32);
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
            assert!((height(7) - 49.0 * height(1)).abs() < 1e-10);
        }
    }
}
