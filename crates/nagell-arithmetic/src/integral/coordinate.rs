//! Why a point at which a function u is a large integer lies very near to a real pole of u.
//!
//! **The height.** Let F(x, u) be the relation of u, of degree n in u. If u is an integer, the rational root theorem gives
//!
//! > ĥ ≤ c₁ + n·log max(1, |u|), where c₁ = log‖F‖ + β.
//!
//! Here ‖F‖ sums the absolute values of the coefficients, and β is [`NeronTate::excess`].
//!
//! **The distance.** With dz = dx/η, the function W = (du/dz)² satisfies W·F_u² = f·F_x². Eliminating x leaves an equation
//! Σ gₖ(u)·Wᵏ = 0. Let gₖ have the degree nₖ, and let L be the size of the leading coefficient of g₀. Write |g|(U) for the value
//! at U of g with its coefficients made positive. Choose U with |g₀|(U) ≤ 1.5·L·U^n₀. For |u| ≥ U, it follows that
//! |g₀(u)| ≥ L·|u|^n₀/2.
//!
//! Every root of Vᴷ + a₁Vᴷ⁻¹ + … is at most 2·max |aₖ|^(1/k) in size (Fujiwara), since beyond that bound the lower terms add
//! up to less than |V|ᴷ·(½ + ¼ + …). For V = 1/W this gives
//!
//! > |1/W| ≤ ρ·(|u|/U)^(−2 − 2/e), where ρ = 2·max (2|gₖ|(U)/(L·U^n₀))^(1/k),
//!
//! for any e with (n₀ − nₖ)/k ≥ 2 + 2/e. The least such e is the greatest order of a pole of u. So du/dz is never 0 where
//! |u| ≥ U. Going along the real curve in the direction in which |u| grows must then end at a pole Q, and integrating dz/du
//! shows that Q lies within δ·(|u|/U)^(−1/e) in z, where δ = e·U·√ρ.
//!
//! **Both together.** With H₁ = c₁ + n·log U, either ĥ ≤ H₁, or a real pole lies at some distance Δz, and
//!
//! > ĥ ≤ H₁ + n·e·log(δ/Δz).

use nagell_elliptic::rational::{EllipticLogarithm, NeronTate};
use nagell_poly::lattice::nearest;
use nagell_poly::{BigInt, Interval, Poly, charge, real_roots};
use num_traits::Signed;

use super::function::{FIRST, RationalFunction, SECOND, X, length, primitive_in};

/// The precision of the constants.
pub(super) const BITS: u64 = 128;

/// The constants of one function u.
pub(super) struct Coordinate {
    /// The number c₁. It bounds the canonical height of each pole too, since the abscissa of a pole is a root of a
    /// coefficient of F.
    pub pole_height: Interval,
    /// The number H₁.
    pub small_height: Interval,
    /// The number n·e.
    pub slope: i64,
    /// The number δ.
    pub distance: Interval,
    /// A bound on the degree of the field of a pole.
    pub pole_degree: u64,
    /// The irreducible polynomials whose roots include the abscissas of the poles other than O.
    pole_factors: Vec<Poly>,
    /// Whether O may be a pole.
    has_pole_at_origin: bool,
    cubic: Poly,
}

/// The value at 2 to some power of a polynomial in u whose coefficients are made positive.
fn majorant(poly: &Poly, exponent: u64) -> BigInt {
    poly.terms()
        .map(|(c, degrees)| c.abs() << (exponent * degrees[FIRST]))
        .sum()
}

/// The integer nearest to the mean of the roots of a polynomial in u that is not constant.
fn mean_root(poly: &Poly) -> BigInt {
    let coefficients = poly.normal().integers_in(FIRST);
    let degree = coefficients.len() - 1;
    -nearest(&coefficients[degree - 1], &(&coefficients[degree] * degree))
}

impl Coordinate {
    pub fn new(function: &RationalFunction, height: &NeronTate) -> Self {
        let (relation, ring) = (function.relation(), function.d.ring());
        let on_curve = ring.variable(SECOND) * relation.derivative(FIRST).pow(2)
            - &function.cubic * relation.derivative(X).pow(2);
        let equation = primitive_in(&relation.resultant(&on_curve, X), SECOND);
        // The roots of g₀ are the critical values of u. Taking an integer from u keeps it an integer, and makes U small.
        let centre = ring.integer(&mean_root(&equation.coefficients_in(SECOND)[0]));
        let centred = |poly: &Poly| poly.substitute(&[(FIRST, ring.variable(FIRST) + &centre)]);
        let (relation, g) = (
            centred(&relation),
            centred(&equation).coefficients_in(SECOND),
        );

        let (top_degree, lead) = (g[0].degree(FIRST), g[0].leading_coefficient().abs());
        let leading_term = |exponent: u64| &lead << (exponent * top_degree);
        let mut exponent = 0;
        while majorant(&g[0], exponent) * 2 > leading_term(exponent) * 3 {
            charge(1000);
            exponent += 1;
        }
        let real = |n: &BigInt| Interval::integer(n, BITS);
        let (mut largest_root, mut order) = (real(&0.into()), 1);
        for (k, own) in (1..).zip(&g[1..]).filter(|(_, own)| !own.is_zero()) {
            let ratio = real(&(majorant(own, exponent) * 2)) / real(&leading_term(exponent));
            largest_root = largest_root.max(&(ratio.log() / k as i64).exp());
            // At a pole of u, W has a pole of an order that is more than twice as great.
            let surplus = top_degree - own.degree(FIRST) - 2 * k;
            order = order.max((2 * k).div_ceil(surplus) as i64);
        }

        let degree = relation.degree(FIRST) as i64;
        let threshold = real(&1.into()).shifted(exponent as i64);
        let pole_height = real(&length(&relation)).log() + height.excess();
        let leading = relation.leading_in(FIRST);
        Coordinate {
            small_height: &pole_height + threshold.log() * degree,
            pole_height,
            slope: degree * order,
            distance: (largest_root * 2).sqrt() * threshold * order,
            pole_degree: (2 * leading.degree(X)).max(1),
            pole_factors: leading.factor().irreducibles().collect(),
            has_pole_at_origin: leading.degree(X) < relation.degree(X),
            cubic: function.cubic.clone(),
        }
    }

    /// The phase of 2Q, up to its sign, for each point Q that may be a real pole; unless this precision cannot tell which
    /// poles are real.
    pub fn phases_of_doubled_poles(
        &self,
        logarithm: &EllipticLogarithm,
        height: &NeronTate,
        bits: u64,
    ) -> Option<Vec<Interval>> {
        let is_of_order_two = |factor: &&Poly| self.cubic.exact_div(factor).is_some();
        let mut phases = Vec::new();
        if self.has_pole_at_origin
            || self
                .pole_factors
                .iter()
                .any(|factor| is_of_order_two(&factor))
        {
            phases.push(Interval::small(0, bits));
        }
        let doubling = height.doubling();
        for factor in self
            .pole_factors
            .iter()
            .filter(|factor| !is_of_order_two(factor))
        {
            for x in real_roots(factor, bits) {
                let [top, cubic] = doubling.each_ref().map(|form| x.polynomial(form));
                if cubic.is_positive() {
                    phases.push(logarithm.phase_of_abscissa(&(top / cubic)));
                } else if !cubic.is_negative() {
                    return None;
                }
            }
        }
        Some(phases)
    }
}

#[cfg(test)]
mod tests {
    use nagell_elliptic::Weierstrass;
    use nagell_poly::Ring;

    use super::*;

    #[test]
    fn the_inequality_holds_at_the_integer_points_of_a_mordell_curve_and_is_nearly_sharp() {
        let ring = Ring::over(None, 4, 0);
        let model = Weierstrass {
            a: [0, 0, 0, 0, 17].map(|a| ring.int(a)),
        };
        let (height, logarithm) = (NeronTate::new(&model), EllipticLogarithm::new(&model, BITS));
        let (zero, one, two) = (ring.zero(), ring.one(), ring.int(2));
        // The functions are x and y, with a pole at O of order 2 and 3.
        for (top, slope) in [([&(ring.variable(X) * 2), &zero], 2), ([&zero, &one], 6)] {
            let coordinate = Coordinate::new(
                &RationalFunction::quotient(&model, top, [&two, &zero]).unwrap(),
                &height,
            );
            assert_eq!(coordinate.slope, slope);
            for [x, y] in [[43, 282], [52, 375], [5234, 378_661]] {
                let distance =
                    logarithm.phase_of_abscissa(&Interval::small(x, BITS)) * logarithm.period();
                let bound =
                    &coordinate.small_height + (&coordinate.distance / distance).log() * slope;
                let own = height.enclosure(&Some([x, y].map(|c| ring.int(c).into())));
                assert!(
                    own.is_below(&bound) && bound.is_below(&(own * slope + 12)),
                    "{x}: {bound:?}"
                );
            }
        }
    }
}
