//! Discrete valuations, and what Tate's algorithm needs of their residue fields.

use nagell_poly::{BigInt, Exact, Field, Fraction, Poly, Ring, Scalars, Space, kernel, valuation};
use num_integer::Integer;

use crate::curve::{WEIGHTS, Weierstrass};

/// A discrete valuation of the scalars.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Valuation {
    /// A prime, for a curve over ℚ.
    Prime(BigInt),
    /// An irreducible polynomial in the parameters.
    Polynomial(Poly),
    /// The place at infinity of the parameter with this index.
    Infinity(usize),
}

/// The number that stands for the valuation of 0. It is far above any true valuation, and sums of it do not overflow.
pub(crate) const INFINITE: i64 = 1 << 40;

/// The local ring of a valuation, given by a uniformiser π.
#[derive(Clone, Debug)]
pub(crate) struct LocalRing {
    pi: Poly,
    /// The parameters in which π is separable, the simplest first. The list is empty if π is a prime number.
    separable: Vec<usize>,
}

impl Valuation {
    /// An integral model of the same curve, and the local ring. At infinity the parameter is replaced by its inverse in
    /// both.
    pub(crate) fn localise(&self, model: &Weierstrass) -> (Weierstrass, LocalRing) {
        let ring = model.ring();
        match self {
            Valuation::Prime(p) => (model.clone(), LocalRing::new(ring.integer(p))),
            Valuation::Polynomial(pi) => (model.clone(), LocalRing::new(pi.clone())),
            &Valuation::Infinity(parameter) => (
                reversed(model, parameter, model.degree(parameter)),
                LocalRing::new(ring.variable(parameter)),
            ),
        }
    }
}

impl Weierstrass {
    /// The least n for which each aᵢ has degree i·n at most in a parameter.
    pub fn degree(&self, parameter: usize) -> u64 {
        self.a
            .iter()
            .zip(WEIGHTS)
            .map(|(a, weight)| a.degree(parameter).div_ceil(weight))
            .max()
            .unwrap_or(0)
    }
}

/// The model with tⁱⁿ·aᵢ(1/t) for each aᵢ(t).
pub(crate) fn reversed(model: &Weierstrass, parameter: usize, n: u64) -> Weierstrass {
    let ring = model.ring();
    let reverse = |index: usize| {
        let mut coefficients = model.a[index].coefficients_in(parameter);
        coefficients.resize((WEIGHTS[index] * n + 1) as usize, ring.zero());
        coefficients.reverse();
        ring.polynomial(&coefficients, parameter)
    };
    Weierstrass {
        a: std::array::from_fn(reverse),
    }
}

impl LocalRing {
    pub fn new(pi: Poly) -> Self {
        let mut separable: Vec<usize> = pi.ring().loose_parameters();
        separable.retain(|&parameter| !pi.derivative(parameter).is_zero());
        separable.sort_by_key(|&parameter| {
            (
                pi.leading_in(parameter).total_degree(),
                pi.degree(parameter),
            )
        });
        LocalRing { pi, separable }
    }

    pub fn pi(&self) -> Fraction {
        self.pi.clone().into()
    }

    /// The characteristic of the residue field, unless it is 0.
    fn characteristic(&self) -> Option<BigInt> {
        self.pi.as_integer().or(self.pi.ring().modulus().cloned())
    }

    pub fn has_characteristic(&self, p: u32) -> bool {
        self.characteristic() == Some(p.into())
    }

    /// How often π divides a value.
    pub fn order(&self, value: &Fraction) -> i64 {
        let of = |poly: &Poly| match (self.pi.as_integer(), self.separable.first()) {
            (Some(p), _) => valuation(&poly.content(), &p) as usize,
            (None, Some(&parameter)) if self.pi.has_generators() => {
                let quotient = |rest: &Poly| {
                    Some(
                        rest.quotient_in(&self.pi, &[parameter])?
                            .numerator()
                            .clone(),
                    )
                };
                std::iter::successors(quotient(poly), quotient).count()
            }
            _ => poly.divide_out(&self.pi, u32::MAX).0 as usize,
        };
        if value.is_zero() {
            INFINITE
        } else {
            of(value.numerator()) as i64 - of(value.denominator()) as i64
        }
    }

    /// A short element that is congruent modulo π to an integral element.
    pub fn residue(&self, value: &Fraction) -> Fraction {
        let ring = value.ring();
        let Some(&parameter) = self.separable.first() else {
            let p = self.pi.leading_coefficient();
            let inverse = value.denominator().leading_coefficient().modinv(&p);
            let inverse = inverse.expect("an integral element has a residue");
            return value
                .numerator()
                .map_coefficients(|c| (c * &inverse).mod_floor(&p))
                .into();
        };
        let exact = Exact(ring);
        let [top, bottom, pi] = [value.numerator(), value.denominator(), &self.pi]
            .map(|poly| exact.dense(poly, parameter));
        let Ok(inverse) = bottom.inverse_modulo(&pi) else {
            return value.clone();
        };
        (&top.remainder(&pi) * &inverse)
            .remainder(&pi)
            .at(&ring.variable(parameter).into())
    }

    fn prime_field(&self) -> Ring {
        let ring = self.pi.ring();
        Ring::over(
            self.characteristic().as_ref(),
            ring.coordinates(),
            ring.parameters().len(),
        )
    }

    /// A p-th root modulo π of a value, where the residue characteristic p is 2 or 3. With several parameters the
    /// residue field is not perfect, and there may be no root.
    pub fn root(&self, value: &Fraction) -> Option<Fraction> {
        if self.pi.is_constant() {
            return Some(self.residue(value));
        }
        let p = if self.has_characteristic(2) { 2 } else { 3 };
        let whole = value.numerator() * value.denominator().pow(p - 1);
        let roots: Vec<Fraction> = self
            .separable
            .iter()
            .filter_map(|&parameter| self.root_in(parameter, &whole, p))
            .collect();
        let root = roots
            .iter()
            .find(|root| root.as_poly().is_some())
            .or(roots.first())?;
        root.checked_div(&value.denominator().clone().into())
    }

    /// A p-th root modulo π, by linear algebra. Since π is separable in the parameter v, the powers vⁱᵖ are a basis of
    /// the residue field over the other symbols.
    fn root_in(&self, v: usize, value: &Poly, p: u64) -> Option<Fraction> {
        let ring = value.ring();
        let (exact, degree) = (Exact(ring), self.pi.degree(v));
        let zero = Fraction::from(ring.zero());
        let residue = |poly: Poly| {
            exact
                .dense(&poly, v)
                .remainder(&exact.dense(&self.pi, v))
                .padded(degree as usize, &zero)
        };
        let powers = (0..degree)
            .map(|i| ring.variable(v).pow(i * p))
            .chain([-value]);
        let relation = kernel(&powers.map(residue).collect::<Vec<_>>()).pop()?;
        let mut root = zero.clone();
        for (c, power) in relation[..degree as usize]
            .iter()
            .zip(0..)
            .filter(|(c, _)| !c.is_zero())
        {
            let (own_root, _) = (ring.variable(0).pow(p) * c.denominator() - c.numerator())
                .roots(0)
                .pop()?;
            root = root.plus(&own_root.times(&ring.variable(v).pow(power).into()));
        }
        Some(root)
    }

    /// How many distinct roots a polynomial has in the residue field. Its integral coefficients go from the constant up.
    pub fn count_roots(&self, coefficients: &[Fraction]) -> usize {
        let ring = self.pi.ring();
        let residues: Vec<Fraction> = coefficients.iter().map(|c| self.residue(c)).collect();
        let poly = ring.polynomial(&Fraction::clear(&residues).1, 0);
        let image = match self.separable.first() {
            None => poly.in_ring(self.prime_field()),
            Some(&parameter) if self.pi.degree(parameter) == 1 => poly,
            Some(&parameter) => {
                let relation = self.pi.substitute(&[(parameter, ring.variable(0))]);
                let field = Space::unnamed(ring).adjoin("root", &relation, false);
                let root = field.symbol(field.symbols().len() - 1);
                let image =
                    Fraction::from(poly.in_ring(field.ring())).substitute(&[(parameter, root)]);
                image
                    .expect("a polynomial has no denominator")
                    .numerator()
                    .clone()
            }
        };
        image.roots(0).len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::local::{Kodaira, SpecialFibre};

    #[test]
    fn orders_residues_and_roots_modulo_a_polynomial() {
        let ring = Ring::over(None, 4, 1);
        let t = ring.variable(4);
        let local = LocalRing::new(t.pow(2) + 1);
        let value = Fraction::new(&((t.pow(2) + 1).pow(3) * &t), &(t.pow(4) - 1)).unwrap();
        assert_eq!(local.order(&value), 2);
        assert_eq!(
            local.residue(&Fraction::new(&ring.one(), &t).unwrap()),
            (-&t).into()
        );
        let roots_of =
            |square: i64| local.count_roots(&[-square, 0, 1].map(|c| ring.int(c).into()));
        assert_eq!([-4, 2, 9].map(roots_of), [2, 0, 2]);
    }

    #[test]
    fn a_root_exists_unless_the_residue_field_is_imperfect() {
        let ring = Ring::over(Some(&2.into()), 4, 2);
        let (s, t) = (ring.variable(4), ring.variable(5));
        let local = LocalRing::new(t.pow(2) + &t + 1);
        assert_eq!(local.root(&t.clone().into()), Some((&t + 1).into()));
        assert_eq!(local.root(&s.into()), None);
    }

    #[test]
    fn legendres_family_has_a_star_at_infinity() {
        let ring = Ring::over(None, 4, 1);
        let (t, zero) = (ring.variable(4), ring.zero());
        let model = Weierstrass {
            a: [zero.clone(), -&t - 1, zero.clone(), t.clone(), zero],
        };
        let kind = |valuation: Valuation| SpecialFibre::new(&model, &valuation).unwrap().kodaira;
        assert_eq!(kind(Valuation::Infinity(4)), Kodaira::IStar(2));
        assert_eq!(kind(Valuation::Polynomial(t - 1)), Kodaira::I(2));
    }
}
