//! Tests that rule out ratios at which a binary form F of even degree is a square: modulo an odd prime, modulo 64, by a
//! Jacobi symbol, and by the sign of F.

use nagell_poly::{BigInt, Poly};
use num_traits::{Signed, Zero};

use super::root_test::residue;

/// The sign of F is examined on intervals whose ends are the multiples of 1/`CELLS` up to 1, and the inverses of those
/// multiples.
const CELLS: i64 = 16;

/// The coefficients of sᵏtⁿ⁻ᵏ, for k = 0 … n.
pub(super) struct BinaryForm(Vec<BigInt>);

impl BinaryForm {
    /// The binary form that a polynomial in the first two coordinates is. The polynomial must not be 0.
    pub fn new(form: &Poly) -> Self {
        let mut coefficients = vec![BigInt::ZERO; form.total_degree() as usize + 1];
        form.terms()
            .for_each(|(c, exponents)| coefficients[exponents[0] as usize] = c);
        BinaryForm(coefficients)
    }

    fn residue(&self, k: usize, modulus: u64) -> u64 {
        residue(&self.0[k], modulus as u32).into()
    }

    /// Whether F(−s, t) = F(s, t).
    pub fn is_even(&self) -> bool {
        self.0.iter().skip(1).step_by(2).all(Zero::is_zero)
    }

    /// For s/t = 0 … p − 1 and then ∞, whether F is a square modulo a small p.
    pub fn squares_modulo(&self, p: u32) -> Vec<bool> {
        let mut is_square = vec![false; p as usize];
        (0..p).for_each(|x| is_square[(x * x % p) as usize] = true);
        let c: Vec<u32> = (0..self.0.len())
            .rev()
            .map(|k| self.residue(k, p.into()) as u32)
            .collect();
        let values = (0..p)
            .map(|x| c.iter().fold(0, |sum, c| (sum * x + c) % p))
            .chain([c[0]]);
        values.map(|value| is_square[value as usize]).collect()
    }

    /// For each t modulo 64, bit s says whether F(s, t) is a square modulo 64.
    pub fn squares_modulo_64(&self) -> [u64; 64] {
        let squares = (0..32).fold(0u64, |bits, x| bits | 1 << (x * x % 64));
        let c: Vec<u64> = (0..self.0.len())
            .rev()
            .map(|k| self.residue(k, 64))
            .collect();
        let value = |s: u64, t: u64| {
            c.iter()
                .fold((0, 1), |(sum, power), c| {
                    ((sum * s + c * power) % 64, power * t % 64)
                })
                .0
        };
        std::array::from_fn(|t| {
            (0..64).fold(0, |bits, s| bits | (squares >> value(s, t as u64) & 1) << s)
        })
    }

    /// Whether t may be the denominator of a point. It may not if a Jacobi symbol of −1 shows that the leading
    /// coefficient is not a square modulo some prime of t.
    ///
    /// This is asked for each row of the sieve, where a call to FLINT would cost more than computing the symbol here.
    pub fn may_have_denominator(&self, t: u64) -> bool {
        let mut n = t >> t.trailing_zeros();
        let (mut a, mut is_negative) = (self.residue(self.0.len() - 1, n), false);
        while a != 0 {
            let twos = a.trailing_zeros();
            a >>= twos;
            is_negative ^= (twos % 2 == 1 && matches!(n % 8, 3 | 5)) ^ (a % 4 == 3 && n % 4 == 3);
            (a, n) = (n % a, a);
        }
        n != 1 || !is_negative
    }

    /// Closed intervals of the projective line outside which F is negative. Each end is a ratio (s, t) with t ≥ 0. The
    /// intervals are disjoint and in increasing order.
    pub fn real_arcs(&self) -> Vec<[(i64, i64); 2]> {
        let (left, right) = (
            (0..CELLS).map(|t| (-CELLS, t)),
            (0..=CELLS).rev().map(|t| (CELLS, t)),
        );
        let ends: Vec<(i64, i64)> = left
            .chain((-CELLS..CELLS).map(|s| (s, CELLS)))
            .chain(right)
            .collect();
        let mut arcs: Vec<[(i64, i64); 2]> = Vec::new();
        // Each half of the line is looked at as a whole first, since F is mostly negative on long runs of cells.
        let middle = ends.len() / 2;
        let mut pending = vec![&ends[middle..], &ends[..=middle]];
        while let Some(run) = pending.pop() {
            let (first, last) = (run[0], run[run.len() - 1]);
            if self.is_negative_at(first) && self.is_negative_between(first, last) {
                continue;
            } else if run.len() > 2 {
                pending.extend([&run[run.len() / 2..], &run[..=run.len() / 2]]);
                continue;
            }
            match arcs.last_mut() {
                Some([_, end]) if *end == first => *end = last,
                _ => arcs.push([first, last]),
            }
        }
        arcs
    }

    fn is_negative_at(&self, (s, t): (i64, i64)) -> bool {
        let (mut sum, mut power) = (BigInt::ZERO, BigInt::from(1));
        for c in self.0.iter().rev() {
            sum = sum * s + c * &power;
            power *= t;
        }
        sum.is_negative()
    }

    /// Whether all coefficients of F(u + λv) are negative, which proves that F is negative between u and v.
    fn is_negative_between(&self, u: (i64, i64), v: (i64, i64)) -> bool {
        let times = |poly: &[BigInt], constant: i64, slope: i64| -> Vec<BigInt> {
            let zero = [BigInt::zero()];
            poly.iter()
                .chain(&zero)
                .zip(zero.iter().chain(poly))
                .map(|(a, b)| a * constant + b * slope)
                .collect()
        };
        let (mut sum, mut power) = (Vec::new(), vec![BigInt::from(1)]);
        for c in self.0.iter().rev() {
            sum = times(&sum, u.0, v.0)
                .into_iter()
                .zip(&power)
                .map(|(a, b)| a + b * c)
                .collect();
            power = times(&power, u.1, v.1);
        }
        sum.iter().all(Signed::is_negative)
    }
}
