//! The proof that some sections are saturated at every prime, by Shioda's formula for the determinant.
//!
//! The sections, the torsion T and the components of the fibres span a sublattice of the Néron–Severi lattice. Up to sign
//! its determinant is D = R·∏ mᵥ/|T|², where R is the regulator of the sections, and mᵥ counts the simple components of a
//! fibre (Shioda, Comment. Math. Univ. St. Pauli 39, 1990, theorem 8.7). Intersection numbers are integers. So if the
//! sections have the index n in a larger group of sections, then D/n² is an integer too.
//!
//! That leaves only the primes ℓ whose square divides D. Specialising the parameters is a homomorphism. So a combination
//! of the sections is no multiple of ℓ if it is none on some member of the family, as the reductions of that member show.

use nagell_poly::{BigInt, Effort, Fraction, Poly, prime_divisors};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::heights::ShortModel;
use crate::curve::Weierstrass;
use crate::group::CurvePoint;
use crate::rational::are_separated;
use crate::torsion::Torsion;

/// At most this many members are tried for one prime.
const MEMBERS: u64 = 12;
/// The values of the parameters are drawn from 2 up to this number.
const LARGEST_VALUE: i64 = 200;
/// No larger prime is tested on members.
const LARGEST_PRIME: u64 = 1000;

impl ShortModel {
    /// The determinant D, if it leads to a proof that some independent sections and the whole torsion group give a
    /// subgroup that is saturated at every prime.
    pub fn saturating_determinant(
        &self,
        torsion: &Torsion,
        basis: &[CurvePoint<Fraction>],
    ) -> Option<BigInt> {
        let (surface, ring) = (&self.surface, self.surface.model.ring());
        // Over an imperfect field of constants, the degree of a place need not count its fibres.
        if ring.modulus().is_some() && ring.parameters().len() > 1 {
            return None;
        }
        let [mut top, bottom] = self.regulator(basis);
        for fibre in &surface.fibres {
            top *= BigInt::from(fibre.special.kodaira.simple_components())
                .pow(fibre.degree(surface.base) as u32);
        }
        let (determinant, remainder) = top.div_rem(&(bottom * torsion.points.len().pow(2)));
        assert!(
            remainder.is_zero() && !determinant.is_zero(),
            "the determinant is no positive integer"
        );
        let (primes, unfactored) = prime_divisors(&determinant, &[], Effort::Quick);
        let is_saturated_at = |ell: &BigInt| {
            let small = ell
                .to_u64()
                .filter(|&ell| ell <= LARGEST_PRIME && ring.is_integers());
            !determinant.is_multiple_of(&ell.pow(2))
                || small.is_some_and(|ell| {
                    self.is_separated_on_member(&[basis, &torsion.basis_modulo(ell)].concat(), ell)
                })
        };
        (unfactored.is_one() && primes.iter().all(is_saturated_at)).then_some(determinant)
    }

    /// Whether some smooth member shows that no combination of some sections is a multiple of ℓ, unless ℓ divides each of
    /// its coefficients.
    fn is_separated_on_member(&self, sections: &[CurvePoint<Fraction>], ell: u64) -> bool {
        let (model, ring) = (&self.surface.model, self.surface.model.ring());
        (0..MEMBERS).any(|seed| {
            let mut rng = fastrand::Rng::with_seed(seed);
            let values: Vec<(usize, Poly)> = ring
                .parameters()
                .map(|index| (index, ring.int(rng.i64(2..LARGEST_VALUE))))
                .collect();
            let member = Weierstrass {
                a: model.a.each_ref().map(|a| a.substitute(&values)),
            };
            let value = |c: &Fraction| {
                Fraction::new(
                    &c.numerator().substitute(&values),
                    &c.denominator().substitute(&values),
                )
            };
            let specialised = |section: &CurvePoint<Fraction>| {
                let [x, y] = section.as_ref()?;
                Some(Some([value(x)?, value(y)?]))
            };
            let points: Option<Vec<_>> = sections.iter().map(specialised).collect();
            !member.is_singular()
                && points.is_some_and(|points| are_separated(&member, &points, ell))
        })
    }
}
