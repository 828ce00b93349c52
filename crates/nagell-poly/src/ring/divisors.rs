//! Greatest common divisors, contents, and dividing out the powers of a factor. FLINT computes the gcds.

use num_bigint::BigInt;

use crate::meter::budget::{Budget, Method, afford, charge, method_failed};
use crate::meter::shares;
use crate::ring::cost;
use crate::ring::poly::Poly;

impl Poly {
    /// The gcd, in normal form. Generators count as free variables, so under relations it is a common
    /// divisor that need not be the greatest: see [`Poly::gcd_in`].
    pub fn gcd(&self, other: &Poly) -> Poly {
        let ring = self.ring();
        if ring.modulus().is_some()
            && [self, other]
                .iter()
                .any(|poly| poly.is_constant() && !poly.is_zero())
        {
            return ring.one();
        }
        afford(cost::gcd_at_most(self, other));
        if let Some(gcd) = self.interpolated_gcd(other) {
            return gcd;
        }
        let gcd = self.0.gcd(&other.0, ring.flint_modulus());
        let gcd = ring.wrap(gcd.unwrap_or_else(|| method_failed(Method::Gcd)));
        charge(cost::gcd(self, other, &gcd) + cost::conversion(self, other));
        gcd
    }

    /// The gcd of the terms, in normal form.
    pub fn term_content(&self) -> Poly {
        let content = self.ring().wrap(self.0.term_content());
        if self.ring().modulus().is_some() {
            content.normal()
        } else {
            content
        }
    }

    /// The gcd of the integer coefficients, which is never negative; 1 modulo a prime.
    pub fn content(&self) -> BigInt {
        self.term_content().leading_coefficient()
    }

    /// What is left of this polynomial, which must not be 0, once every power of some factors is divided out. No factor
    /// may be a unit.
    pub fn without_factors(&self, factors: &[Poly]) -> Poly {
        factors.iter().fold(self.clone(), |rest, factor| {
            rest.divide_out(factor, u32::MAX).1
        })
    }

    /// How often `divisor`, which must be no unit, divides this polynomial, up to `most` times; and the cofactor that
    /// is left.
    pub fn divide_out(&self, divisor: &Poly, most: u32) -> (u32, Poly) {
        let (mut count, mut rest) = (0, self.clone());
        while let Some(quotient) = (count < most).then(|| rest.exact_div(divisor)).flatten() {
            (count, rest) = (count + 1, quotient);
            // A long polynomial that has been divided three times may be mostly one high power, which is then divided
            // out at once.
            if count == 3 && rest.len() > 2000 && !divisor.is_constant() {
                let exponent =
                    (rest.total_degree() / divisor.total_degree()).min((most - count).into());
                let is_power = exponent > 12
                    && rest.total_degree() <= exponent * divisor.total_degree() + 12
                    && divisor.len() <= 12;
                let quotient = is_power
                    .then(|| {
                        Budget::current()
                            .share(shares::GUESSED_POWER)
                            .run(|| rest.exact_div(&divisor.pow(exponent)))
                            .ok()?
                    })
                    .flatten();
                (count, rest) = quotient.map_or((count, rest), |quotient| {
                    (count + exponent as u32, quotient)
                });
            }
        }
        (count, rest)
    }
}

/// The gcd of one value or more, with a positive leading coefficient; 0 if all are 0.
pub fn gcd<'a>(values: impl IntoIterator<Item = &'a Poly>) -> Poly {
    let mut values: Vec<&Poly> = values.into_iter().collect();
    // The short values go first, since the gcd usually falls to 1 before a long value is touched.
    values.sort_by_key(|value| value.len());
    let mut common = values[0].normal();
    for value in &values[1..] {
        if common.is_one() {
            break;
        }
        if common.len() == 1 {
            common = common.gcd(&value.term_content());
        } else if value.free_div(&common).is_none() {
            common = common.gcd(value);
        }
    }
    common
}

/// The gcd of some values that are not all 0, and the values divided by it.
pub fn primitive(values: &[Poly]) -> (Poly, Vec<Poly>) {
    let common = gcd(values);
    let quotients = values.iter().map(|value| value / &common).collect();
    (common, quotients)
}
