//! The factors of low degree of a polynomial in an unknown and one further variable, by Kronecker's substitution.
//!
//! The further variable is replaced by a large power of 2, and the image is factored over ℤ. Each factor of low degree is
//! read back digit by digit, and divided out. A true factor of low degree maps to a product of such factors of the image.
//! So if all of those are read back, there is no other; and otherwise the polynomial is factored in full.

use crate::factor::packing::Packing;
use crate::ring::poly::Poly;

/// The digits get this many bits more than the coefficients of a factor are expected to have.
const SPARE_BITS: u64 = 16;
/// A polynomial whose degree is below this multiple of the degree that is sought is factored in full.
const WORTH_PACKING: u64 = 3;

impl Poly {
    /// The distinct irreducible factors whose degree in an unknown is from 1 to `highest`, in increasing order.
    pub fn factors_up_to(&self, unknown: usize, highest: u64) -> Vec<Poly> {
        let mut factors = packed_factors(self, unknown, highest).unwrap_or_else(|| {
            let all = self.factor_in(&[unknown]).into_iter();
            all.map(|(factor, _)| factor)
                .filter(|factor| factor.degree(unknown) <= highest)
                .collect()
        });
        factors.sort();
        factors
    }
}

/// The factors of low degree, if the method applies and each factor of the image is read back.
fn packed_factors(poly: &Poly, unknown: usize, highest: u64) -> Option<Vec<Poly>> {
    let (ring, degree) = (poly.ring(), poly.degree(unknown));
    if !ring.is_integers()
        || poly.variables_used() != 2
        || degree < highest.saturating_mul(WORTH_PACKING)
    {
        return None;
    }
    let poly = poly / poly.content_in(&[unknown]);
    let leading = poly.leading_in(unknown);
    let mut sides: Vec<u64> = poly.degrees().iter().map(|own| own + 1).collect();
    sides[unknown] = 1;
    let packing = Packing {
        bits: leading.coefficient_bits() + poly.coefficient_bits() * highest / degree + SPARE_BITS,
        sides,
    };
    let each_coefficient = |poly: &Poly, map: &dyn Fn(&Poly) -> Poly| {
        let coefficients: Vec<Poly> = poly.coefficients_in(unknown).iter().map(map).collect();
        ring.polynomial(&coefficients, unknown)
    };
    // No digit of the leading coefficient overflows, so the image keeps the degree.
    let image = each_coefficient(&poly, &|own| packing.pack(own));
    let mut factors = Vec::new();
    for (of_image, multiplicity) in image.factor_in(&[unknown]) {
        if of_image.degree(unknown) > highest {
            continue;
        }
        // The image has lost the factor's content. Giving it the leading coefficient of the whole restores a multiple.
        let scaled = &of_image * (image.leading_in(unknown) / of_image.leading_in(unknown));
        let multiple = each_coefficient(&scaled, &|own| packing.unpack(own));
        let factor = (&multiple / multiple.content_in(&[unknown])).normal();
        poly.exact_div(&factor.pow(multiplicity.into()))?;
        // The factor is irreducible if its image is, which an overflowing digit would not ensure.
        let own_image = each_coefficient(&factor, &|own| packing.pack(own));
        own_image.exact_div(&of_image).filter(Poly::is_constant)?;
        factors.push(factor);
    }
    Some(factors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::definition::Ring;

    #[test]
    fn the_factors_of_low_degree_are_those_of_a_full_factorisation() {
        let (ring, mut rng) = (Ring::over(None, 1, 1), fastrand::Rng::with_seed(7));
        let (x, t) = (ring.variable(0), ring.variable(ring.parameters().start));
        let mut packed = 0;
        for _ in 0..30 {
            let mut random = |degree: u64| {
                let mut coefficient =
                    || t.pow(2) * rng.i64(-9..10) + &t * rng.i64(-9..10) + rng.i64(1..10);
                (0..=degree).fold(ring.zero(), |sum, _| sum * &x + coefficient())
            };
            let product = random(1).pow(2) * random(2) * random(5) * random(0);
            let all = product
                .factor_in(&[0])
                .into_iter()
                .map(|(factor, _)| factor);
            let low: Vec<Poly> = all.filter(|factor| factor.degree(0) <= 2).collect();
            assert_eq!(product.factors_up_to(0, 2), low);
            packed += usize::from(packed_factors(&product, 0, 2).is_some());
        }
        assert_eq!(packed, 30);
    }

    #[test]
    fn a_factor_that_only_the_image_has_is_not_taken() {
        // For some of these scales, the image at a power of 2 is a difference of cubes.
        let ring = Ring::over(None, 1, 1);
        let (x, t) = (ring.variable(0), ring.variable(ring.parameters().start));
        let mut fallen_back = 0;
        for scale in [1, 2, 4, 8, 16, 32] {
            let poly = x.pow(3) - &t * scale;
            assert_eq!(poly.factors_up_to(0, 1), []);
            fallen_back += usize::from(packed_factors(&poly, 0, 1).is_none());
        }
        assert!(fallen_back > 0);
    }
}
