//! The scalars of a ring as elements of a [`Field`]: exactly, or at values modulo a prime.

use crate::dense::Dense;
use crate::field::Field;
use crate::fraction::Fraction;
use crate::poly::Poly;
use crate::residue::Residue;
use crate::ring::Ring;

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
        Dense::new(poly.coefficients_in(coordinate).iter().map(|c| self.value(c)).collect())
    }

    /// The value of a form at a point, which has an entry for each coordinate that occurs.
    fn at(&self, form: &Poly, point: &[Self::Value]) -> Self::Value {
        form.monomials().iter().fold(self.one().int(0), |sum, (exponents, coefficient)| {
            sum.plus(
                &point.iter().zip(exponents).fold(self.value(coefficient), |term, (x, &n)| term.times(&x.power(n))),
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
        let cleared = self.0.polynomial(&Fraction::clear(poly.coefficients()).1, 0);
        self.dense(&self.0.product(cleared.factor_in(&[0]).into_iter().map(|(factor, _)| factor)), 0)
    }
}

/// A value for every variable modulo a prime, at which the relations hold.
#[derive(Clone, Debug)]
pub struct Specialisation {
    prime: u64,
    at: Vec<u64>,
}

/// A relation has a root at one draw in so many, at the very least.
const DRAWS: usize = 10_000;

impl Specialisation {
    /// The values `at`, one for each variable.
    pub fn new(prime: u64, at: Vec<u64>) -> Self {
        Specialisation { prime, at }
    }

    /// A prime of 61 bits and values, drawn from the `content` of a problem and from `attempt`. So no
    /// fixed prime is special, and a run can be repeated. There is none in positive characteristic.
    pub fn draw<'a>(ring: Ring, content: impl IntoIterator<Item = &'a Poly>, attempt: u64) -> Option<Self> {
        if ring.modulus().is_some() {
            return None;
        }
        let mix = |seed: u64, poly: &Poly| (seed.rotate_left(23) ^ poly.digest()).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut rng = fastrand::Rng::with_seed(content.into_iter().fold(attempt, mix));
        (0..DRAWS).find_map(|_| {
            let prime = Residue::prime_near(rng.u64(..));
            let mut drawn = Specialisation { prime, at: (0..ring.variables()).map(|_| rng.u64(..prime)).collect() };
            for (index, relation) in ring.generators().zip(ring.relations()) {
                drawn.at[index] = drawn.dense(relation, index).root()?.value();
            }
            Some(drawn)
        })
    }

    /// The identity of a prime field that fits in a word, and is not so small that draws in it repeat.
    pub fn of_prime_field(ring: Ring) -> Option<Self> {
        let prime = u64::try_from(ring.modulus().filter(|_| ring.variables() == ring.coordinates())?).ok()?;
        (1 << 8..1 << 61).contains(&prime).then(|| Specialisation { prime, at: vec![0; ring.variables()] })
    }

    /// The same, in a ring with more variables, which are 0.
    pub fn widened(&self, ring: Ring) -> Self {
        let mut other = self.clone();
        other.at.resize(ring.variables(), 0);
        other
    }

    /// The same, with another value for one variable.
    pub fn with(&self, variable: usize, value: Residue) -> Self {
        let mut other = self.clone();
        other.at[variable] = value.value();
        other
    }

    /// The image of a form in `field`, which is the prime's, with the same coordinates.
    pub fn form(&self, form: &Poly, field: Ring) -> Poly {
        field.from_terms(form.monomials().into_iter().map(|(exponents, c)| (self.value(&c).value().into(), exponents)))
    }

    /// The polynomials with these values, by Newton's interpolation until a node adds nothing.
    pub fn interpolate<const N: usize>(&self, values: impl Fn(Residue) -> [Residue; N]) -> Option<[Dense<Residue>; N]> {
        let (mut rng, mut nodes) = (fastrand::Rng::with_seed(self.prime), Dense::term(self.one(), 0));
        let mut known = [(); N].map(|()| Dense::default());
        loop {
            let node = self.random(&mut rng);
            let values = values(node);
            let gaps: [Residue; N] = std::array::from_fn(|index| values[index] - known[index].at(&node));
            if gaps.iter().all(Field::is_zero) {
                return Some(known);
            }
            let scale = nodes.at(&node).inverse()?;
            known = std::array::from_fn(|index| &known[index] + &nodes.scaled(&(gaps[index] * scale)));
            nodes = &nodes * &Dense::new(vec![-node, self.one()]);
        }
    }

    /// A pseudo-random element.
    pub fn random(&self, rng: &mut fastrand::Rng) -> Residue {
        Residue::new(rng.u64(..), self.prime)
    }
}

impl Scalars for Specialisation {
    type Value = Residue;

    fn value(&self, scalar: &Poly) -> Residue {
        crate::budget::charge(100 + 40 * scalar.len() as u64);
        Residue::new(scalar.value_mod(&self.at, self.prime), self.prime)
    }

    fn one(&self) -> Residue {
        Residue::new(1, self.prime)
    }

    /// The prime must be above the degree.
    fn squarefree(&self, poly: &Dense<Residue>) -> Dense<Residue> {
        poly.divide(&poly.gcd(&poly.derivative())).0
    }

    fn at(&self, form: &Poly, point: &[Residue]) -> Residue {
        let at: Vec<u64> = point.iter().map(|x| x.value()).chain(self.at[point.len()..].iter().copied()).collect();
        Residue::new(form.value_mod(&at, self.prime), self.prime)
    }
}
