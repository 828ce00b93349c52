//! Short spellings of polynomials: factored, expanded or grouped, whichever is shortest. They belong to this crate
//! because their length picks the model.

use num_traits::One;

use super::Space;
use crate::factor::factored::Factored;
use crate::formula::Formula;
use crate::meter::parallel::in_parallel;
use crate::projective::total_degree;
use crate::ring::divisors::gcd;
use crate::ring::fraction::Fraction;
use crate::ring::poly::Poly;

/// A form with at most this many terms is factored in its coordinates too.
const SPLIT_FORMS: usize = 10;

impl Space {
    /// A polynomial in the symbols as the user named them, term by term.
    pub fn expanded(&self, written: &Poly) -> Formula {
        written.formula(&self.names)
    }

    /// A factorisation in the parameters. Its integer is factored too, unless that makes the formula longer.
    pub fn product(&self, factored: &Factored) -> Formula {
        let is_plain = factored
            .irreducibles()
            .all(|factor| self.as_written(&factor) == factor.freed());
        if is_plain {
            factored.formula_with_primes(&self.names)
        } else {
            self.text(&factored.expand())
        }
    }

    /// A polynomial in the parameters, factored.
    pub fn factored(&self, poly: &Poly) -> Formula {
        self.factor(&self.as_written(poly)).formula(&self.names)
    }

    /// A polynomial in the parameters, factored unless that is longer. A power such as (a² − 1)² stays one power.
    pub fn text(&self, poly: &Poly) -> Formula {
        self.shortest_of(poly, true)
    }

    /// A polynomial in the parameters, either factored in full or expanded. The length of this spelling chooses the
    /// model, so it must never change.
    pub fn plain_text(&self, poly: &Poly) -> Formula {
        self.shortest_of(poly, false)
    }

    fn shortest_of(&self, poly: &Poly, may_group: bool) -> Formula {
        let written = self.as_written(poly);
        let factored = (poly.len() > 1).then(|| self.factor(&written));
        // If factoring found nothing, the two spellings differ at most by a minus sign in front of the whole sum. That
        // sign is worth comparing their lengths only for a short sum.
        let is_as_expanded = |factored: &Factored| {
            is_bare(factored) && (poly.len() > 50 || factored.unit().is_one())
        };
        let Some(factored) = factored.filter(|factored| !is_as_expanded(factored)) else {
            return self.expanded(&written);
        };
        let plain = factored
            .formula(&self.names)
            .or_shorter(self.expanded(&written));
        match may_group.then(|| factored.grouped()).flatten() {
            Some(grouped) => plain.or_shorter(grouped.formula(&self.names)),
            None => plain,
        }
    }

    /// A quotient of polynomials in the parameters.
    pub fn fraction(&self, fraction: &Fraction) -> Formula {
        self.text(fraction.numerator())
            .over(self.text(fraction.denominator()))
    }

    /// A polynomial in coordinates and parameters, as a sum of monomials with short coefficients.
    pub fn sum(&self, poly: &Poly, coordinates: &[impl AsRef<str>]) -> Formula {
        let names = self.names(coordinates);
        let mut monomials = poly.monomials();
        monomials.sort_by_key(|(exponents, _)| std::cmp::Reverse(exponents.iter().sum::<u64>()));
        let terms = in_parallel(poly.len(), &monomials, |(exponents, coefficient)| {
            let monomial = self.ring.monomial(exponents).formula(&names);
            match self.text(coefficient) {
                text if monomial.is(1) => text,
                text if text.is_sum() && text.is_negative() => {
                    -self.text(&-coefficient).in_brackets().times(monomial)
                }
                text => text.times(monomial),
            }
        });
        positive_first(terms)
    }

    /// A polynomial in coordinates and parameters, with the factor common to its terms in front.
    pub fn form(&self, poly: &Poly, coordinates: &[impl AsRef<str>]) -> Formula {
        let terms = poly.monomials();
        if terms.len() < 2 {
            return self.sum(poly, coordinates);
        }
        let least = |i: usize| terms.iter().map(|(e, _)| e[i]).min().unwrap_or(0);
        let least: Vec<u64> = (0..self.ring.coordinates()).map(least).collect();
        let (common, monomial) = (
            gcd(terms.iter().map(|(_, coefficient)| coefficient)),
            poly.ring().monomial(&least),
        );
        let inner = poly / (&common * &monomial);
        let may_split = inner.len() <= SPLIT_FORMS && total_degree(&inner) > 1;
        let factors = if may_split {
            self.factor(&inner).factors().to_vec()
        } else {
            vec![(inner.normal(), 1)]
        };
        if common.is_one() && monomial.is_one() && matches!(factors[..], [(_, 1)]) {
            return self.sum(poly, coordinates);
        }
        let in_front = (!monomial.is_one()).then(|| monomial.formula(&self.names(coordinates)));
        let powers = factors.iter().map(|(factor, n)| {
            self.sum(factor, coordinates)
                .in_brackets()
                .power((*n).into())
        });
        self.factored(&(common * inner.unit()))
            .times(Formula::product(in_front.into_iter().chain(powers)))
    }

    /// A product of powers of polynomials in coordinates and parameters.
    pub fn powers(&self, factors: &[(Poly, u32)], coordinates: &[impl AsRef<str>]) -> Formula {
        Formula::product(
            factors
                .iter()
                .map(|(factor, n)| self.sum(factor, coordinates).power((*n).into())),
        )
    }
}

/// Whether factoring found nothing but a sign.
pub(super) fn is_bare(factored: &Factored) -> bool {
    factored.unit().bits() == 1 && matches!(factored.factors(), [(_, 1)])
}

/// The sum of some terms, with the first positive one moved to the front.
pub(super) fn positive_first(mut terms: Vec<Formula>) -> Formula {
    if let Some(positive) = terms
        .iter()
        .position(|term| !term.is_negative() && !term.is(0))
    {
        terms[..=positive].rotate_right(1);
    }
    Formula::sum(terms)
}
