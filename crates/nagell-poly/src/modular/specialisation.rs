//! The scalars of a ring as elements of a [`Field`]: exactly, or at values modulo a prime.

use crate::field::dense::Dense;
use crate::field::element::Field;
use crate::finite::residue::Residue;
use crate::ring::definition::Ring;
use crate::ring::fraction::Fraction;
use crate::ring::poly::Poly;

/// A homomorphism from the scalars of a ring to a field.
pub trait Scalars: Sync {
    /// The elements of the field.
    type Value: Field;

    /// The image of a polynomial without coordinates.
    fn value(&self, scalar: &Poly) -> Self::Value;

    /// The image of 1.
    fn one(&self) -> Self::Value;

    /// The product of the distinct irreducible factors of a polynomial.
    fn squarefree(&self, poly: &Dense<Self::Value>) -> Dense<Self::Value>;

    /// The image of a polynomial in one coordinate.
    fn dense(&self, poly: &Poly, coordinate: usize) -> Dense<Self::Value> {
        Dense::new(
            poly.coefficients_in(coordinate)
                .iter()
                .map(|c| self.value(c))
                .collect(),
        )
    }

    /// The value of a form at a point, which has an entry for each coordinate that occurs.
    fn at(&self, form: &Poly, point: &[Self::Value]) -> Self::Value {
        form.monomials()
            .iter()
            .fold(self.one().int(0), |sum, (exponents, coefficient)| {
                sum.plus(
                    &point
                        .iter()
                        .zip(exponents)
                        .fold(self.value(coefficient), |term, (x, &n)| {
                            term.times(&x.power(n))
                        }),
                )
            })
    }
}

/// The scalars of a ring in their own field of fractions.
#[derive(Clone, Copy, Debug)]
pub struct Exact(pub Ring);

impl Scalars for Exact {
    type Value = Fraction;

    fn value(&self, scalar: &Poly) -> Fraction {
        scalar.clone().into()
    }

    fn one(&self) -> Fraction {
        self.0.one().into()
    }

    fn squarefree(&self, poly: &Dense<Fraction>) -> Dense<Fraction> {
        let cleared = self
            .0
            .polynomial(&Fraction::clear(poly.coefficients()).1, 0);
        self.dense(
            &self.0.product(
                cleared
                    .factor_in(&[0])
                    .into_iter()
                    .map(|(factor, _)| factor),
            ),
            0,
        )
    }
}

/// A value in a finite field for every variable of a ring, such that the relations hold.
#[derive(Clone, Debug)]
pub struct Specialisation {
    one: Residue,
    /// The [`Residue::value`] of each variable.
    at: Vec<u64>,
}

/// This many draws are made at most, in search of one at which every relation has a root.
const DRAWS: usize = 10_000;
/// In positive characteristic the field is fixed and only the parameters are drawn again, so fewer draws are made.
const DRAWS_IN_ONE_FIELD: usize = 8;

impl Specialisation {
    /// The specialisation modulo a prime with the values `at`, one for each variable.
    pub fn new(prime: u64, at: Vec<u64>) -> Self {
        Specialisation::in_field_of(Residue::new(1, prime), at)
    }

    pub(crate) fn in_field_of(one: Residue, at: Vec<u64>) -> Self {
        Specialisation { one, at }
    }

    /// A random prime of 61 bits, and random values. The seed is made from the `content` of a problem and from
    /// `attempt`, so that no fixed prime is special, and a run can be repeated. There is no draw in positive
    /// characteristic.
    pub fn draw<'a>(
        ring: Ring,
        content: impl IntoIterator<Item = &'a Poly>,
        attempt: u64,
    ) -> Option<Self> {
        ring.modulus()
            .is_none()
            .then(|| Specialisation::draw_in_any(ring, content, attempt))?
    }

    /// The same as [`Specialisation::draw`], but in positive characteristic too, if the prime fits in a word. The
    /// values then lie in a large field of that characteristic. There is no draw if the relations have no root in that
    /// field.
    pub fn draw_in_any<'a>(
        ring: Ring,
        content: impl IntoIterator<Item = &'a Poly>,
        attempt: u64,
    ) -> Option<Self> {
        let own = match (ring.modulus(), ring.word_modulus()) {
            (None, _) => None,
            (_, Some(prime)) if ring.variables() == ring.coordinates() => {
                return Some(Specialisation::new(prime, vec![0; ring.variables()]));
            }
            (_, Some(2)) if ring.has_relations() => return None,
            (_, prime) => Some(Residue::one_of_large_field(prime?)),
        };
        let mix = |seed: u64, poly: &Poly| {
            (seed.rotate_left(23) ^ poly.digest()).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mut rng = fastrand::Rng::with_seed(content.into_iter().fold(attempt, mix));
        (0..if own.is_some() {
            DRAWS_IN_ONE_FIELD
        } else {
            DRAWS
        })
            .find_map(|_| {
                let one = own.unwrap_or_else(|| Residue::new(1, Residue::prime_near(rng.u64(..))));
                let mut drawn = Specialisation {
                    one,
                    at: (0..ring.variables())
                        .map(|_| one.element(rng.u64(..one.order())).value())
                        .collect(),
                };
                for (index, relation) in ring.generators().zip(ring.relations()) {
                    drawn.at[index] = drawn.dense(relation, index).root()?.value();
                }
                Some(drawn)
            })
    }

    /// This specialisation for a ring with more variables, which get the value 0.
    pub fn widened(&self, ring: Ring) -> Self {
        let mut other = self.clone();
        other.at.resize(ring.variables(), 0);
        other
    }

    /// This specialisation with another value for one variable.
    pub fn with(&self, variable: usize, value: Residue) -> Self {
        let mut other = self.clone();
        other.at[variable] = value.value();
        other
    }

    /// The image of a form in `field`, which is a ring with the same coordinates over the prime field.
    pub fn form(&self, form: &Poly, field: Ring) -> Poly {
        field.from_terms(
            form.monomials()
                .into_iter()
                .map(|(exponents, c)| (self.value(&c).value().into(), exponents)),
        )
    }

    /// The N polynomials whose values at a node `values` gives, by Newton's interpolation. It ends when a new node
    /// changes nothing.
    pub fn interpolate<const N: usize>(
        &self,
        values: impl Fn(Residue) -> [Residue; N],
    ) -> Option<[Dense<Residue>; N]> {
        let (mut rng, mut nodes) = (
            fastrand::Rng::with_seed(self.one.characteristic()),
            Dense::term(self.one(), 0),
        );
        let mut known = [(); N].map(|()| Dense::default());
        loop {
            let node = self.random(&mut rng);
            Residue::charge(3 * (N + 1) * nodes.degree() * node.cost());
            let values = values(node);
            let gaps: [Residue; N] =
                std::array::from_fn(|index| values[index] - known[index].at(&node));
            if gaps.iter().all(Field::is_zero) {
                return Some(known);
            }
            let scale = nodes.at(&node).inverse()?;
            known =
                std::array::from_fn(|index| &known[index] + &nodes.scaled(&(gaps[index] * scale)));
            nodes = &nodes * &Dense::new(vec![-node, self.one()]);
        }
    }

    fn evaluate(&self, poly: &Poly, at: &[u64]) -> Residue {
        let one = self.one;
        if one.order() == one.characteristic() {
            return one.with_value(poly.value_mod(at, one.characteristic()));
        }
        let powers = |(&x, degree): (&u64, u64)| {
            std::iter::successors(Some(one), |&power| Some(power * one.with_value(x)))
                .take(degree as usize + 1)
                .collect()
        };
        let powers: Vec<Vec<Residue>> = at.iter().zip(poly.degrees()).map(powers).collect();
        poly.terms().fold(one.int(0), |sum, (c, exponents)| {
            let factors = exponents
                .iter()
                .zip(&powers)
                .filter(|(n, _)| **n > 0)
                .map(|(&n, powers)| powers[n as usize]);
            sum + factors.fold(
                one.int(i64::try_from(c).expect("the prime fits in a word")),
                |term, factor| term * factor,
            )
        })
    }

    /// A pseudo-random element.
    pub fn random(&self, rng: &mut fastrand::Rng) -> Residue {
        self.one.element(rng.u64(..))
    }
}

impl Scalars for Specialisation {
    type Value = Residue;

    fn value(&self, scalar: &Poly) -> Residue {
        crate::meter::budget::charge(100 + 40 * (scalar.len() * self.one.cost()) as u64);
        self.evaluate(scalar, &self.at)
    }

    fn one(&self) -> Residue {
        self.one
    }

    fn squarefree(&self, poly: &Dense<Residue>) -> Dense<Residue> {
        poly.radical()
    }

    fn at(&self, form: &Poly, point: &[Residue]) -> Residue {
        let at: Vec<u64> = point
            .iter()
            .map(|x| x.value())
            .chain(self.at[point.len()..].iter().copied())
            .collect();
        self.evaluate(form, &at)
    }
}
