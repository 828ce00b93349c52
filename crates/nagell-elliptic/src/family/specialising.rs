//! Members of a family on which specialisation is injective, by the criterion of Gusić and Tadić (J. Number Theory 148,
//! 2015). The rank of such a member bounds the rank of the family.
//!
//! For y² = x³ + A·x² + B·x over ℤ[t], specialising t is injective if no nonconstant squarefree divisor of B or of A² −
//! 4B takes a square value. Here the same is asked of the divisors of their product, which covers the case of three
//! points of order 2 too.

use nagell_poly::{BigInt, Poly};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::heights::ShortModel;
use crate::curve::Weierstrass;

/// The values of the base that are tried have at most this absolute value.
const LARGEST: i64 = 200;
/// If the discriminant has more irreducible factors than this, it has too many divisors to test.
const MOST_FACTORS: usize = 12;

impl ShortModel {
    /// Values of the base, each with its member over ℚ, whose rank bounds the family's. The family must have a point of
    /// order 2. Any other parameters get values that keep the fibre types.
    pub fn injective_members(&self) -> impl Iterator<Item = (i64, Weierstrass)> {
        let (ring, base) = (self.a.ring(), self.surface.base);
        let prepared = self.reductions(5, 1).next().and_then(|values| {
            let model = Weierstrass {
                a: self
                    .surface
                    .model
                    .a
                    .each_ref()
                    .map(|a| values.specialised(a)),
            };
            // Up to a power of 2, the discriminant is B²·(A² − 4B).
            let factored = (model.discriminant() * 2).factor();
            let factors: Vec<Poly> = factored.irreducibles().collect();
            (factors.len() <= MOST_FACTORS).then(|| (model, factored.unit().clone(), factors))
        });
        (1..=LARGEST).flat_map(|t| [t, -t]).filter_map(move |t| {
            let (model, content, factors) = prepared.as_ref()?;
            let at = |poly: &Poly| poly.substitute(&[(base, ring.int(t))]);
            let values: Vec<BigInt> = factors
                .iter()
                .map(|factor| at(factor).leading_coefficient())
                .collect();
            are_independent(&values, content).then(|| {
                (
                    t,
                    Weierstrass {
                        a: model.a.each_ref().map(at),
                    },
                )
            })
        })
    }
}

/// Whether no product of some of the values is a square, up to its sign and the primes of `content`.
fn are_independent(values: &[BigInt], content: &BigInt) -> bool {
    let mut products = vec![BigInt::one()];
    for value in values {
        let mut rest = value.abs();
        while rest.is_positive() && !rest.gcd(content).is_one() {
            rest /= rest.gcd(content);
        }
        products.extend(products.clone().into_iter().map(|product| product * &rest));
    }
    products[1..]
        .iter()
        .all(|product| product.sqrt().pow(2) != *product)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_product_is_seen_through_signs_and_the_content() {
        let holds = |values: [i64; 3]| are_independent(&values.map(BigInt::from), &4.into());
        assert!(holds([5, 6, 7]));
        assert!(!holds([-6, 10, 15]) && !holds([7, 8, 5]) && !holds([0, 3, 5]));
    }
}
