//! Arithmetic with generators: reduction modulo their relations, norms and inverses.
//!
//! A generator is an algebraic element that was adjoined to the field, and its relation is its minimal polynomial. To
//! divide by an element, both sides are multiplied by its other conjugates, which leaves the norm as the divisor. The
//! norm and that product come from the characteristic polynomial of the multiplication by the element (Cohen, A Course
//! in Computational Algebraic Number Theory, 4.3).

use crate::flint::mpoly::Mpoly;
use crate::meter::budget::{Method, charge, method_failed};
use crate::modular::specialisation::{Scalars, Specialisation};
use crate::ring::cost;
use crate::ring::definition::Ring;
use crate::ring::divisors::gcd;
use crate::ring::poly::Poly;

/// In a finite field of a higher degree than this, norms are too slow, and Euclid's algorithm gives the inverses.
const SMALL_DEGREE: u64 = 8;

impl Ring {
    /// The relation of the generator, if the ring is a finite field with one generator, and its prime fits in a word.
    fn finite_field(self) -> Option<&'static Poly> {
        let [relation] = self.relations() else {
            return None;
        };
        (relation.variables_used() == 1 && self.word_modulus().is_some()).then_some(relation)
    }

    /// The relation that [`Ring::finite_field`] gives, if its degree is above [`SMALL_DEGREE`].
    pub(crate) fn large_finite_field(self) -> Option<&'static Poly> {
        self.finite_field()
            .filter(|relation| relation.total_degree() > SMALL_DEGREE)
    }
}

impl Poly {
    /// Whether a generator occurs.
    pub fn has_generators(&self) -> bool {
        self.ring().has_relations()
            && self.degrees()[self.ring().generators()]
                .iter()
                .any(|&degree| degree > 0)
    }

    /// The same terms, with the generators as free variables.
    pub fn freed(&self) -> Poly {
        Poly(self.0.clone(), self.ring().free())
    }

    /// This polynomial as an element of `ring`. It must already be reduced modulo the relations of that ring.
    pub(crate) fn bound(&self, ring: Ring) -> Poly {
        Poly(self.0.clone(), ring)
    }

    /// Reduces an element of the free ring modulo the relations of `ring`. A later relation holds earlier generators,
    /// so the later relations are used first.
    pub(crate) fn modulo_relations(self, ring: Ring) -> Poly {
        if let Some(relation) = ring.large_finite_field() {
            charge(4 * cost::product(&self, relation));
            return ring.balance(
                self.0
                    .in_flint_with(&relation.0, Mpoly::remainder)
                    .expect("a relation is not zero"),
            );
        }
        let reduce = |poly: Poly, (index, relation): (usize, &Poly)| {
            if poly.degree(index) < relation.degree(index) {
                poly
            } else {
                poly.pseudo_remainder(relation, index)
            }
        };
        ring.generators()
            .zip(ring.relations())
            .rev()
            .fold(self, reduce)
            .bound(ring)
    }

    /// A cofactor, and the product of this polynomial with the cofactor. The product holds no generator, and is 0 only
    /// if this polynomial is.
    pub(crate) fn rationalise(&self) -> (Poly, Poly) {
        let ring = self.ring();
        if let Some(inverse) = self.inverse_in_large_field() {
            return (inverse, ring.one());
        }
        ring.generators()
            .rev()
            .fold((ring.one(), self.clone()), |(cofactor, value), index| {
                if value.degree(index) == 0 {
                    return (cofactor, value);
                }
                let (conjugates, norm) = value.norm_in(index);
                let common = gcd([&conjugates, &norm]);
                (cofactor * (conjugates / &common), norm / common)
            })
    }

    fn inverse_in_large_field(&self) -> Option<Poly> {
        let (ring, last) = (self.ring(), self.ring().variables() - 1);
        let relation = ring
            .large_finite_field()
            .filter(|_| self.has_generators() && self.variables_used() == 1)?;
        let field = Specialisation::new(ring.word_modulus()?, vec![0; ring.variables()]);
        let inverse = field
            .dense(self, last)
            .inverse_modulo(&field.dense(relation, last))
            .ok()?;
        let term = |(c, power): (&crate::finite::residue::Residue, u64)| {
            (c.value().into(), [vec![0; last], vec![power]].concat())
        };
        Some(ring.from_terms(inverse.coefficients().iter().zip(0..).map(term)))
    }

    /// The irreducible factors that FLINT finds over a finite field with one generator, in all other variables.
    pub(crate) fn factors_in_finite_field(&self) -> Option<Vec<(Poly, u32)>> {
        let (ring, relation) = (self.ring(), self.ring().finite_field()?);
        let (degree, own) = (
            relation.total_degree(),
            &self.degrees()[..ring.variables() - 1],
        );
        charge(
            cost::dense_size(own.iter().copied())
                .saturating_pow(2)
                .min(1 << 24)
                * degree.pow(2)
                * 30,
        );
        let factors = self
            .0
            .factor(ring.flint_modulus(), Some(&relation.0))
            .unwrap_or_else(|| method_failed(Method::Factoring));
        Some(
            factors
                .into_iter()
                .map(|(terms, multiplicity)| (ring.wrap(terms), multiplicity))
                .collect(),
        )
    }

    /// The norm, which is the product of all conjugates.
    pub fn norm(&self) -> Poly {
        self.ring()
            .generators()
            .rev()
            .fold(self.clone(), |value, index| value.norm_in(index).1)
    }

    /// The product of the other conjugates under one generator, and the norm, both up to the same sign. No later
    /// generator may occur. Both come from the characteristic polynomial, by the theorem of Cayley and Hamilton.
    fn norm_in(&self, index: usize) -> (Poly, Poly) {
        let ring = self.ring();
        let (degree, generator) = (
            ring.relations()[index - ring.generators().start].degree(index) as usize,
            ring.variable(index),
        );
        let multiples =
            std::iter::successors(Some(self.clone()), |multiple| Some(multiple * &generator));
        let row = |multiple: Poly| {
            let mut row = multiple.coefficients_in(index);
            row.resize(degree, ring.zero());
            row
        };
        let mut coefficients =
            characteristic_polynomial(&multiples.take(degree).map(row).collect::<Vec<_>>());
        let constant = coefficients.pop().expect("a relation has a degree");
        (
            coefficients
                .iter()
                .fold(ring.zero(), |sum, c| sum * self + c),
            -constant,
        )
    }
}

/// The coefficients of det(T − matrix), from Tⁿ down, by Berkowitz's method, which never divides.
fn characteristic_polynomial(matrix: &[Vec<Poly>]) -> Vec<Poly> {
    let ring = matrix[0][0].ring();
    let dot = |a: &[Poly], b: &[Poly]| ring.sum(a.iter().zip(b).map(|(a, b)| a * b));
    (0..matrix.len()).fold(vec![ring.one()], |previous, k| {
        let mut column: Vec<Poly> = matrix[..k].iter().map(|row| row[k].clone()).collect();
        let mut series = vec![ring.one(), -&matrix[k][k]];
        for _ in 0..k {
            series.push(-dot(&matrix[k][..k], &column));
            column = matrix[..k]
                .iter()
                .map(|row| dot(&row[..k], &column))
                .collect();
        }
        (0..=k + 1)
            .map(|n| ring.sum((0..=n.min(k)).map(|i| &previous[i] * &series[n - i])))
            .collect()
    })
}
