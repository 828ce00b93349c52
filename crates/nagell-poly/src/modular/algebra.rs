//! The scalars of an extension at a specialisation, without choosing roots of the relations.
//!
//! Modulo a prime, and at values of the parameters, the relations may factor. The quotient ring is then an algebra and
//! not a field. But an element that is not 0 in the true field is all but certain to stay a unit in it. So the algebra
//! stands in for a field, and the coordinates of its elements can be interpolated.

use std::sync::Arc;

use crate::field::dense::Dense;
use crate::field::element::Field;
use crate::field::elimination::kernel;
use crate::finite::residue::Residue;
use crate::modular::specialisation::{Scalars, Specialisation};
use crate::ring::definition::Ring;
use crate::ring::poly::Poly;

/// The monomials in the generators that are a basis over the parameters, and their products.
pub struct Basis {
    /// The monomials, with 1 first.
    pub monomials: Vec<Poly>,
    products: Vec<Poly>,
}

/// The scalars of a ring with generators, at values for its parameters.
#[derive(Clone)]
pub struct Algebra {
    at: Specialisation,
    /// The monomials are numbered in a mixed radix. This is the place value of each generator's exponent.
    strides: Vec<usize>,
    generators: Vec<usize>,
    table: Arc<Products>,
}

/// The multiplication table: for each product of two monomials, its coordinates that are not 0.
type Products = Vec<Vec<(usize, Residue)>>;

/// An element of an [`Algebra`].
#[derive(Clone, Debug)]
pub struct Element {
    /// The element's coordinates in the [`Basis`].
    pub coordinates: Vec<Residue>,
    table: Arc<Products>,
}

fn degrees(ring: Ring) -> impl Iterator<Item = (usize, u64)> {
    ring.generators()
        .zip(ring.relations())
        .map(|(index, relation)| (index, relation.degree(index)))
}

impl Basis {
    /// The basis of a ring with generators.
    pub fn new(ring: Ring) -> Self {
        let extend = |basis: Vec<Poly>, (index, degree): (usize, u64)| {
            (0..degree)
                .flat_map(|power| {
                    basis
                        .iter()
                        .map(move |monomial| monomial * ring.variable(index).pow(power))
                })
                .collect()
        };
        let monomials: Vec<Poly> = degrees(ring).fold(vec![ring.one()], extend);
        Basis {
            products: monomials
                .iter()
                .flat_map(|a| monomials.iter().map(move |b| a * b))
                .collect(),
            monomials,
        }
    }

    /// The algebra at the values that `at` gives the parameters.
    pub fn at(&self, at: &Specialisation) -> Algebra {
        let ring = self.monomials[0].ring();
        let strides = degrees(ring)
            .scan(1, |stride, (_, degree)| {
                Some(std::mem::replace(stride, *stride * degree as usize))
            })
            .collect();
        let mut algebra = Algebra {
            at: at.clone(),
            strides,
            generators: ring.generators().collect(),
            table: Arc::default(),
        };
        algebra.table = Arc::new(
            self.products
                .iter()
                .map(|product| algebra.terms(product))
                .collect(),
        );
        algebra
    }
}

impl Algebra {
    /// The algebra at random values of the parameters, for use when the relations have no root there. There is none if
    /// its dimension would be large.
    pub fn draw<'a>(
        ring: Ring,
        content: impl IntoIterator<Item = &'a Poly>,
        attempt: u64,
    ) -> Option<Self> {
        let is_small = ring.extension_degree() <= 12;
        let at = match ring.word_modulus().filter(|_| is_small)? {
            prime if ring.parameters().is_empty() => {
                Specialisation::new(prime, vec![0; ring.variables()])
            }
            _ => Specialisation::draw_in_any(ring.free(), content, attempt)?,
        };
        Some(Basis::new(ring).at(&at))
    }

    fn terms(&self, scalar: &Poly) -> Vec<(usize, Residue)> {
        let place = |exponents: &[u64]| {
            exponents
                .iter()
                .zip(&self.strides)
                .map(|(&n, stride)| n as usize * stride)
                .sum()
        };
        scalar
            .collect_in(&self.generators)
            .iter()
            .map(|(exponents, c)| (place(exponents), self.at.value(c)))
            .collect()
    }
}

impl Scalars for Algebra {
    type Value = Element;

    fn value(&self, scalar: &Poly) -> Element {
        let mut element = self.one().int(0);
        self.terms(scalar)
            .into_iter()
            .for_each(|(place, value)| element.coordinates[place] = value);
        element
    }

    fn one(&self) -> Element {
        Element {
            coordinates: vec![self.at.one(); self.table.len().isqrt()],
            table: Arc::clone(&self.table),
        }
        .int(1)
    }

    fn squarefree(&self, poly: &Dense<Element>) -> Dense<Element> {
        poly.radical()
    }
}

impl Element {
    fn with(&self, coordinates: impl Iterator<Item = Residue>) -> Self {
        Element {
            coordinates: coordinates.collect(),
            table: Arc::clone(&self.table),
        }
    }

    /// Adds the product of two elements to the coordinates `sum`.
    fn add_product(&self, other: &Self, sum: &mut [Residue]) {
        let rows = self
            .coordinates
            .iter()
            .zip(self.table.chunks(sum.len()))
            .filter(|(a, _)| !a.is_zero());
        for (&a, row) in rows {
            for (&b, terms) in other
                .coordinates
                .iter()
                .zip(row)
                .filter(|(b, _)| !b.is_zero())
            {
                let product = a * b;
                terms.iter().for_each(|&(place, c)| {
                    sum[place] = sum[place] + if c.value() == 1 { product } else { product * c }
                });
            }
        }
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.coordinates == other.coordinates
    }
}

impl Field for Element {
    fn int(&self, n: i64) -> Self {
        self.with(
            self.coordinates
                .iter()
                .enumerate()
                .map(|(place, c)| c.int(if place == 0 { n } else { 0 })),
        )
    }

    fn is_zero(&self) -> bool {
        self.coordinates.iter().all(Field::is_zero)
    }

    fn plus(&self, other: &Self) -> Self {
        self.with(
            self.coordinates
                .iter()
                .zip(&other.coordinates)
                .map(|(&a, &b)| a + b),
        )
    }

    fn minus(&self, other: &Self) -> Self {
        self.with(
            self.coordinates
                .iter()
                .zip(&other.coordinates)
                .map(|(&a, &b)| a - b),
        )
    }

    fn times(&self, other: &Self) -> Self {
        Residue::charge(20 + 2 * self.table.len() * self.coordinates[0].cost());
        let mut product = self.int(0);
        self.add_product(other, &mut product.coordinates);
        product
    }

    /// The inverse, by linear algebra: the combination of this element's multiples that is 1.
    fn inverse(&self) -> Option<Self> {
        let n = self.coordinates.len();
        let unit = |index: usize| {
            self.with((0..n).map(|place| self.coordinates[0].int((place == index).into())))
        };
        let vectors: Vec<_> = (0..n)
            .map(|index| self.times(&unit(index)))
            .chain([self.int(-1)])
            .map(|element| element.coordinates)
            .collect();
        let [relation] = &kernel(&vectors)[..] else {
            return None;
        };
        (!relation[n].is_zero()).then(|| self.with(relation[..n].iter().copied()))
    }

    fn charge(_: usize) {}

    fn add_multiple(target: &mut [Self], scale: &Self, source: &[Self]) {
        if !scale.is_zero() {
            Residue::charge(
                target.len().min(source.len())
                    * (4 + 2 * scale.table.len() * scale.coordinates[0].cost()),
            );
            target
                .iter_mut()
                .zip(source)
                .for_each(|(entry, value)| scale.add_product(value, &mut entry.coordinates));
        }
    }
}
