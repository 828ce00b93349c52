//! A first bound on the height, from David's lower bound on linear forms in elliptic logarithms (Mém. Soc. Math. France 62,
//! 1995, théorème 2.1).
//!
//! Take k elliptic logarithms uᵢ of points over a field of degree D, and integer coefficients. With his parameter E = e, a form
//! that is not 0 has a logarithm above
//!
//! > −c·D^(2k + 2)·Aᵏ·(B + 1 + log D)·(log B + h + 1 + log D)^(k + 1),
//!
//! provided that:
//!
//! - h is at least 1, the height of j, and the height of (1 : g₂ : g₃) = (216 : 18c₄ : c₆);
//! - A is at least h, the height of each point, and each 3π·|uᵢ|² divided by the area of the period lattice;
//! - B is at least A, e·h, and the logarithm of each coefficient.
//!
//! His height of a point is 3/2 of ours. Here k = r + 2, for the generators, the pole and the real period ω. Each logarithm is
//! at most ω in size. A real period is at most ω₁·|2τ − 1| for a reduced τ of real part ½, and in every other case it is
//! smaller still beside the area. So ω² is at most 4·Im τ times the area, and 3π·4·Im τ = 6·log(1/|q|).
//!
//! Two values of c are in use. David prints 2.9·10^(6k + 6)·4^(2k²)·(k + 1)^(2k² + 9k + 12.3). Smart, The Algorithmic Resolution
//! of Diophantine Equations, has 2·10^(7k + 8)·(2/e)^(2k²)·(k + 1)^(4k² + 10k). The greater is taken, and multiplied by 10¹⁰⁰. The
//! reduction keeps only the logarithm of the bound, so that margin costs little, and a slip in a constant cannot matter.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::rational::Pairing;
use nagell_poly::Interval;
use num_traits::Signed;

use super::coordinate::{BITS, Coordinate};
use crate::rational::log_inverse_nome;

/// David's constant is multiplied by 10 to this power.
const MARGIN: usize = 100;

/// David's bound for one linear form.
pub(super) struct David {
    rank: usize,
    /// The least eigenvalue λ of the height pairing.
    eigenvalue: Interval,
    /// The numbers h, A and D.
    curve_height: Interval,
    point_height: Interval,
    degree: Interval,
}

fn real(n: i64) -> Interval {
    Interval::small(n, BITS)
}

/// The constant c for k logarithms, with the margin.
fn constant(k: usize) -> Interval {
    let (ten, next) = (real(10), real(k as i64 + 1));
    let as_david =
        real(3) * ten.pow(6 * k + 6) * real(4).pow(2 * k * k) * next.pow(2 * k * k + 9 * k + 13);
    let as_smart = real(2)
        * ten.pow(7 * k + 8)
        * (real(2) / real(1).exp()).pow(2 * k * k)
        * next.pow(4 * k * k + 10 * k);
    as_david.max(&as_smart) * ten.pow(MARGIN)
}

impl David {
    /// The bound for the logarithms of `multiplier` times each generator, and times a pole of the coordinate.
    pub fn new(
        model: &Weierstrass,
        pairing: &Pairing,
        eigenvalue: &Interval,
        coordinate: &Coordinate,
        multiplier: i64,
    ) -> Self {
        let invariants = model.invariants();
        let [c4, c6, discriminant] = [&invariants.c4, &invariants.c6, &model.discriminant()]
            .map(|n| n.leading_coefficient().abs());
        // This sum is above both sides of j, and above 216, 18·|c₄| and |c₆|.
        let curve_height = Interval::integer(&(c4.pow(3) + c6 + discriminant + 216), BITS).log();
        let of_points =
            pairing.greatest_height().max(&coordinate.pole_height) * (2 * multiplier * multiplier);
        David {
            rank: pairing.rank(),
            eigenvalue: eigenvalue.clone(),
            point_height: of_points
                .max(&curve_height)
                .max(&(log_inverse_nome(model) * 6)),
            curve_height,
            degree: real(coordinate.pole_degree as i64),
        }
    }

    /// A bound on −log|form|, for a form that is not 0 and whose combination of the generators has at most this height.
    ///
    /// This bound grows more slowly than the height: its logarithmic derivative is at most (k + 2)/2B, and B is above 100.
    pub fn at(&self, height: &Interval) -> Interval {
        let k = self.rank + 2;
        let largest_coefficient = (height / &self.eigenvalue).sqrt() * self.rank as i64 + 2;
        let b = largest_coefficient.log().max(&(&self.point_height * 3));
        let shift = self.degree.log() + 1;
        let heights = self.degree.pow(2 * k + 2) * self.point_height.pow(k);
        constant(k) * heights * (&b + &shift) * (b.log() + &self.curve_height + shift).pow(k + 1)
    }
}
