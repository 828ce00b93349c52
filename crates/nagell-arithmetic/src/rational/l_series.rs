//! The rank of a curve over ℚ from its L-series, where that rank is 0 or 1.
//!
//! If L(1) is not 0 the rank is 0, and if L has a simple zero at 1 the rank is 1 (Gross and Zagier, Invent. Math. 84, 1986;
//! Kolyvagin, 1988). Every curve over ℚ is modular, so this needs no hypothesis. With the conductor N, put c = 2π/√N and
//! θ(t) = Σ aₙ·exp(−cnt). The functional equation says that θ(1/t) = w·t²·θ(t), with a sign w, and it gives
//!
//! > L(1) = 2·Σ aₙ·exp(−cn)/n if w = 1, and L(1) = 0 and L′(1) = 2·Σ aₙ·E₁(cn)/n if w = −1.
//!
//! See Cremona, Algorithms for Modular Elliptic Curves, 2.11 and 2.13. The sign is proved by refuting the other sign at
//! one t. All sums are intervals that include their tails, which are bounded by |aₙ| ≤ 2n.

use std::f64::consts::TAU;

use nagell_poly::{BigInt, Interval, charge, in_parallel, logarithm, prepaid, primes};

use super::minimal::MinimalModel;
use crate::prices::{self, Price};

const BITS: u64 = 64;
/// No series has more terms, since its coefficients must fit in memory.
const MOST_TERMS: f64 = 2.5e8;
/// The values of t, as fractions, at which the functional equation is tried in turn.
const TEST_VALUES: [(i64, i64); 2] = [(11, 10), (21, 20)];

/// The number of terms that makes each tail small. The tail of θ(1/t) is the largest.
fn terms(conductor: &BigInt) -> f64 {
    let half_logarithm = logarithm(conductor) / 2.0;
    half_logarithm.exp() / TAU * 1.1 * (half_logarithm + 8.0)
}

/// The price of [`analytic_rank`].
pub(crate) fn price(curve: &MinimalModel) -> Price {
    let terms = terms(&curve.conductor());
    prices::l_series(if terms < MOST_TERMS {
        terms
    } else {
        f64::INFINITY
    })
}

/// The rank, if the series proves it to be 0 or 1. The caller has weighed the [`price`].
pub(crate) fn analytic_rank(curve: &MinimalModel) -> Option<usize> {
    let (rank, value) = prepaid(|| leading_coefficient(curve))?;
    value.is_nonzero().then_some(rank)
}

/// The pair of 0 and L(1), or of 1 and L′(1), as the sign demands; unless the sign is not decided.
fn leading_coefficient(curve: &MinimalModel) -> Option<(usize, Interval)> {
    let series = Series::new(curve);
    let sign = TEST_VALUES.into_iter().find_map(|t| series.sign_at(t))?;
    Some(if sign == 1 {
        (0, series.value())
    } else {
        (1, series.derivative())
    })
}

/// The coefficients aₙ up to a last n, with a₀ = 0 in front.
fn coefficients(curve: &MinimalModel, last: u64) -> Vec<i32> {
    let primes: Vec<u64> = primes(2).take_while(|&p| p <= last).collect();
    let traces = in_parallel(primes.len(), &primes, |&p| curve.trace(p));
    let mut all = vec![1; last as usize + 1];
    all[0] = 0;
    for (&p, trace) in primes.iter().zip(traces) {
        charge(last / p);
        // The Euler factor is 1/(1 − aₚ·T + p·T²), without its last term at a bad prime.
        let determinant = if curve.bad_fibre(p).is_some() {
            0
        } else {
            p as i64
        };
        let (mut power, mut earlier, mut value) = (p, 1, trace);
        while power <= last {
            for cofactor in (1..=last / power).filter(|cofactor| cofactor % p != 0) {
                all[(cofactor * power) as usize] *= value as i32;
            }
            (power, earlier, value) = (power * p, value, trace * value - determinant * earlier);
        }
    }
    all
}

/// Some consecutive terms, over which a smooth weight g hardly varies. By Taylor's theorem, Σ aₙ·g(n) follows from g and
/// its derivatives at the start, and from three exact sums.
struct Block {
    start: Interval,
    /// The sum of the aₙ.
    sum: Interval,
    /// The sum of aₙ·(n − start).
    moment: Interval,
    /// An interval that holds Σ aₙ·(n − start)²·ρₙ/2, for any numbers ρₙ between 0 and 1.
    remainder: Interval,
}

impl Block {
    fn new(start: usize, coefficients: &[i32]) -> Self {
        let (mut sum, mut moment, mut squares) = (0i128, 0i128, [0i128; 2]);
        for (offset, &a) in (0i128..).zip(coefficients) {
            sum += i128::from(a);
            moment += i128::from(a) * offset;
            squares[usize::from(a > 0)] += i128::from(a) * offset * offset;
        }
        let real = |n: i128| Interval::integer(&n.into(), BITS);
        Block {
            start: real(start as i128),
            sum: real(sum),
            moment: real(moment),
            remainder: real(squares[0]).hull(&real(squares[1])) / 2,
        }
    }
}

/// The first terms of the L-series of one curve.
struct Series {
    /// The number c.
    rate: Interval,
    /// The last n that is summed.
    last: Interval,
    blocks: Vec<Block>,
}

impl Series {
    fn new(curve: &MinimalModel) -> Self {
        let conductor = curve.conductor();
        let all = coefficients(curve, terms(&conductor).ceil() as u64);
        // A block is as long as its start divided by this number, which keeps the errors near a thousandth.
        let fineness = 24 << (conductor.bits() / 8);
        let (mut blocks, mut start) = (Vec::new(), 1);
        while start < all.len() {
            let end = all.len().min(start + 1 + start / fineness);
            blocks.push(Block::new(start, &all[start..end]));
            start = end;
        }
        Series {
            rate: Interval::pi(BITS) * 2 / Interval::integer(&conductor, BITS).sqrt(),
            last: Interval::small(all.len() as i64 - 1, BITS),
            blocks,
        }
    }

    /// The sum of aₙ·g(n) over all n. `weight` gives g, g′ and g″, of which g″ must be positive and falling. `tail` bounds
    /// the terms beyond the last.
    fn sum(&self, weight: impl Fn(&Interval) -> [Interval; 3], tail: Interval) -> Interval {
        self.blocks.iter().fold(tail.hull(&-&tail), |total, block| {
            let [value, slope, curvature] = weight(&block.start);
            total + value * &block.sum + slope * &block.moment + curvature * &block.remainder
        })
    }

    /// θ(t). Beyond n = 1/(ct) the numbers 2n·exp(−ctn) fall, so their integral bounds the tail.
    fn theta(&self, t: &Interval) -> Interval {
        let rate = &self.rate * t;
        let decay = &rate * &self.last;
        assert!(
            (&decay - 1).is_positive(),
            "the series is too short for its tail"
        );
        let weight = |n: &Interval| {
            let value = (-(&rate * n)).exp();
            [value.clone(), -(&value * &rate), value * rate.pow(2)]
        };
        self.sum(weight, (-&decay).exp() * (&decay + 1) * 2 / rate.pow(2))
    }

    /// The sign w, if the functional equation at this t allows only one sign.
    fn sign_at(&self, (top, bottom): (i64, i64)) -> Option<i64> {
        let t = self.rate.int(top) / bottom;
        let (left, right) = (self.theta(&(t.int(1) / &t)), self.theta(&t) * t.pow(2));
        match [left.meets(&right), left.meets(&-right)] {
            [true, true] => None,
            [true, false] => Some(1),
            [false, true] => Some(-1),
            [false, false] => panic!("the L-series has no functional equation"),
        }
    }

    /// A bound on the sum of 2·exp(−cn) beyond the last term. There cn > 1, so E₁(cn) is below exp(−cn).
    fn tail(&self) -> Interval {
        (-(&self.rate * &self.last)).exp() * 2 / &self.rate
    }

    /// L(1), if w = 1.
    fn value(&self) -> Interval {
        let weight = |n: &Interval| {
            let x = &self.rate * n;
            let decay = (-&x).exp();
            [
                &decay / n,
                -(&decay * (&x + 1)) / n.pow(2),
                decay * ((&x + 2) * &x + 2) / n.pow(3),
            ]
        };
        self.sum(weight, self.tail()) * 2
    }

    /// L′(1), if w = −1.
    fn derivative(&self) -> Interval {
        let weight = |n: &Interval| {
            let x = &self.rate * n;
            let (integral, decay) = (x.exponential_integral(), (-&x).exp());
            [
                &integral / n,
                -(&integral + &decay) / n.pow(2),
                (integral * 2 + decay * (x + 3)) / n.pow(3),
            ]
        };
        self.sum(weight, self.tail()) * 2
    }
}

#[cfg(test)]
mod tests {
    use super::super::minimal::tests::minimal;
    use super::*;

    #[test]
    fn the_intervals_hold_the_values_of_gp_and_a_higher_rank_gets_no_answer() {
        // The values are those of ellL1, times 10⁹. The curves are 11a1, 37a1, 389a1, 5077a1, 571a1 and two larger ones.
        for (a, order, value) in [
            ([0, -1, 1, -10, -20], 0, 253841860),
            ([0, 0, 1, -1, 0], 1, 305999773),
            ([0, 1, 1, -2, 0], 0, 0),
            ([0, 0, 1, -7, 6], 1, 0),
            ([0, -1, 1, -929, -10595], 0, 1729365025),
            ([0, 0, 0, 877, 0], 1, 32700903561),
            ([0, 0, 0, -12769, 0], 0, 3946598815),
        ] {
            let curve = minimal(a);
            let (own, interval) = leading_coefficient(&curve).unwrap();
            let expected = Interval::small(value, BITS).hull(&Interval::small(value + 1, BITS))
                / 1_000_000_000;
            assert!(
                own == order && interval.meets(&expected) && interval.is_narrow(5),
                "{a:?}: {interval:?}"
            );
            assert_eq!(analytic_rank(&curve), (value > 0).then_some(order));
        }
    }
}
