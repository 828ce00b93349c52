//! The elliptic logarithm on the real component of O, in intervals, by the arithmetic-geometric mean.
//!
//! Write the curve as η² = f(x) = 4x³ + b₂x² + 2b₄x + b₆, with the largest real root e. The logarithm of a point with η > 0
//! is z = ∫ dx/√f, from its abscissa to infinity. With the real period ω, the *phase* z/ω is an isomorphism from that
//! component onto ℝ/ℤ.
//!
//! Put s² = f′(e)/4, a² = 4s and b² = 3e + b₂/4 + 2s. The substitution w = (x − e − s)/√(x − e) turns the integral into
//!
//! > z = ∫ dt/√((t² + a²)(t² + b²)), from w to infinity.
//!
//! Gauss's transformation keeps this integral while it replaces a and b by their two means, and w by
//! w·√(½ + (w² + a² + b²)/(2R + 2ab)), where R² = (w² + a²)(w² + b²). The integral falls as a or b grows. So it lies between
//! its values for a = b = μ, as μ runs from the one mean to the other, and those values are (π/2 − atan(w/μ))/μ. Also
//! ω = 2π/μ. Compare Cohen, A Course in Computational Algebraic Number Theory, algorithm 7.4.8.

use nagell_poly::{Fraction, Interval, real_roots};

use crate::curve::Weierstrass;
use crate::division::Division;
use crate::group::CurvePoint;

/// The elliptic logarithm of one model over ℤ, at one precision.
pub struct EllipticLogarithm<'a> {
    model: &'a Weierstrass,
    /// The largest real root e.
    root: Interval,
    /// The number s.
    slope: Interval,
    /// The pairs a and b, up to the last pair whose intervals do not meet.
    means: Vec<[Interval; 2]>,
    /// An interval that holds the next pair.
    limit: Interval,
}

impl<'a> EllipticLogarithm<'a> {
    /// Prepares the means. Nearly equal roots cost precision, so the results may have fewer correct bits than `bits`.
    pub fn new(model: &'a Weierstrass, bits: u64) -> Self {
        let cubic = Division::new(model).square;
        let root = real_roots(&cubic, bits)
            .pop()
            .expect("a cubic has a real root");
        let slope = root.polynomial(&cubic.derivative(0).integers_in(0)).sqrt() / 2;
        let b2 = Interval::integer(&model.b2().leading_coefficient(), root.bits());
        let (mut a, mut b) = (slope.sqrt() * 2, (&root * 3 + b2 / 4 + &slope * 2).sqrt());
        let mut means = Vec::new();
        while !a.meets(&b) {
            means.push([a.clone(), b.clone()]);
            (a, b) = ((&a + &b) / 2, (a * b).sqrt());
        }
        EllipticLogarithm {
            model,
            root,
            slope,
            means,
            limit: a.hull(&b),
        }
    }

    /// The least positive real period ω of dx/η.
    pub fn period(&self) -> Interval {
        Interval::pi(self.limit.bits()) * 2 / &self.limit
    }

    /// The phase, between 0 and ½, of the point with η ≥ 0 and this abscissa, which is known to be at least e.
    pub fn phase_of_abscissa(&self, x: &Interval) -> Interval {
        let distance = x - &self.root;
        if distance.is_positive() {
            return self.phase_at_distance(&distance);
        }
        // The phase falls from ½ as the abscissa grows.
        let half = distance.int(1) / 2;
        half.hull(
            &self.phase_at_distance(&distance.upper().max(&half.shifted(-(half.bits() as i64)))),
        )
    }

    fn phase_at_distance(&self, distance: &Interval) -> Interval {
        let mut w = (distance - &self.slope) / distance.sqrt();
        for [a, b] in &self.means {
            let (ww, aa, bb) = (w.abs().pow(2), a * a, b * b);
            let root = ((&ww + &aa) * (&ww + &bb)).sqrt();
            w = w * (((ww + aa + bb) / (root + a * b) + 1) / 2).sqrt();
        }
        let logarithm = (Interval::pi(w.bits()) / 2 - (w / &self.limit).atan()) / &self.limit;
        logarithm / self.period()
    }

    /// The phase, between −½ and ½, of twice a rational point. Doubling takes every real point to the component of O.
    pub fn phase_of_double(&self, point: &CurvePoint<Fraction>) -> Interval {
        let law = self.model.group();
        let double = law.add(point, point);
        let (Some([x, y]), Some([_, opposite])) = (&double, law.negated(&double)) else {
            return self.root.int(0);
        };
        let phase = self.phase_of_abscissa(&Interval::fraction(x, self.root.bits()));
        // η is the difference of the two ordinates over x.
        if (y - &opposite).numerator().is_negative() {
            -phase
        } else {
            phase
        }
    }
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;

    #[test]
    fn the_period_is_the_tabulated_one_and_the_phase_is_a_homomorphism() {
        let ring = Ring::over(None, 4, 0);
        // 37a1 has two real components, and 43a1 has one. The periods are those of Cremona's tables, for one component.
        for (a, period) in [
            ([0, 0, 1, -1, 0], 2.993_458_646_231_96),
            ([0, 1, 1, 0, 0], 5.468_689_529_967_58),
        ] {
            let model = Weierstrass {
                a: a.map(|a| ring.int(a)),
            };
            let logarithm = EllipticLogarithm::new(&model, 500);
            assert!((logarithm.period().estimate() - period).abs() < 1e-12);
            let generator = Some([0, 0].map(|c| ring.int(c).into()));
            let phase =
                |n: i64| logarithm.phase_of_double(&model.group().multiple(&generator, &n.into()));
            assert!(phase(1).is_nonzero());
            for n in -9..=9 {
                let difference = phase(1) * n - phase(n);
                let whole = Interval::integer(&difference.nearest().unwrap(), 64);
                assert!(difference.meets(&whole) && difference.is_narrow(480), "{n}");
            }
        }
    }

    #[test]
    fn a_point_of_order_four_doubles_to_the_phase_one_half() {
        let ring = Ring::over(None, 4, 0);
        let model = Weierstrass {
            a: [0, 0, 0, 4, 0].map(|a| ring.int(a)),
        };
        let phase = EllipticLogarithm::new(&model, 400)
            .phase_of_double(&Some([2, 4].map(|c| ring.int(c).into())));
        assert!(phase.meets(&(phase.int(1) / 2)) && phase.is_narrow(190));
    }
}
