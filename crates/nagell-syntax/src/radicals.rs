//! Roots of scalars: the root that the field already contains, or else the relation that must be adjoined.
//!
//! A root sign means the principal root, or the real root of a negative number if the degree is odd. Each symbol is
//! given a complex value, which tells that root from its conjugates: √−2·√−3 is −√6. The values are enclosed in ever
//! smaller rectangles, until only one conjugate fits.

use nagell_core::Space;
use nagell_poly::{Fraction, Poly, largest_scale};

use crate::enclosure::Enclosure;

/// The precisions that are tried, in bits. The last is past the longest integer that can be read.
const PRECISIONS: [u64; 7] = [128, 512, 2048, 1 << 13, 1 << 15, 1 << 17, 1 << 18];

/// The value of a generator: `multiplier` times the principal root of `radicand`.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    radicand: Poly,
    degree: u32,
    multiplier: Poly,
}

/// A root that the field lacks.
#[derive(Clone, Debug)]
pub(crate) struct Missing {
    /// The minimal polynomial of the root, written in the first coordinate.
    pub relation: Poly,
    pub name: String,
    pub root: Root,
}

/// Why a root has no value.
pub(crate) enum NoRoot {
    Missing(Box<Missing>),
    /// No precision is enough to tell which of the conjugates is the principal root.
    Undecided,
}

/// The complex value of each generator, if it has a definite value. Parameters count as positive, and an earlier
/// parameter as larger than a later.
#[derive(Clone, Debug, Default)]
pub(crate) struct Branches(Vec<Option<Root>>);

/// Enclosures of the generators' values, at one precision.
struct Values {
    generators: Vec<Option<Enclosure>>,
    bits: u64,
}

impl Values {
    /// The value of a polynomial, with `x` for the first coordinate.
    fn of(&self, poly: &Poly, x: Option<&Enclosure>) -> Option<Enclosure> {
        let ring = poly.ring();
        let symbol = |index: usize| match index.checked_sub(ring.generators().start) {
            Some(place) => self.generators.get(place)?.clone(),
            None if index < ring.coordinates() => x.cloned(),
            None => {
                let cube = (1 + (index - ring.coordinates()) as u64).pow(3);
                Some(Enclosure::fraction(&(cube + 97).into(), cube, self.bits))
            }
        };
        let mut sum = Enclosure::fraction(&0.into(), 1, self.bits);
        for (coefficient, exponents) in poly.terms() {
            let mut term = Enclosure::fraction(&coefficient, 1, self.bits);
            for (index, &exponent) in exponents
                .iter()
                .enumerate()
                .filter(|(_, exponent)| **exponent > 0)
            {
                let base = symbol(index)?;
                term = (0..exponent).fold(term, |power, _| power.times(&base));
            }
            sum = sum.plus(&term);
        }
        Some(sum)
    }
}

impl Branches {
    pub fn push(&mut self, root: Root) {
        self.0.push(Some(root));
    }

    pub fn push_unknown(&mut self) {
        self.0.push(None);
    }

    /// Adds the generator that a relation adjoins. If the relation is xⁿ = a, its value is the principal root.
    /// Otherwise its value is unknown.
    pub fn push_root_of(&mut self, relation: &Poly) {
        let (ring, degree) = (relation.ring(), relation.degree(0));
        let radicand = ring.variable(0).pow(degree) - relation;
        self.0.push(radicand.is_scalar().then(|| Root {
            radicand,
            degree: degree as u32,
            multiplier: ring.one(),
        }));
    }

    fn values(&self, bits: u64) -> Values {
        let mut values = Values {
            generators: Vec::new(),
            bits,
        };
        for root in &self.0 {
            let value = |root: &Root| {
                let principal = values.of(&root.radicand, None)?.root(root.degree)?;
                Some(principal.times(&values.of(&root.multiplier, None)?))
            };
            values.generators.push(root.as_ref().and_then(value));
        }
        values
    }

    /// Whether a scalar is one definite number: no parameter occurs in it, and no generator whose value is unknown.
    fn is_number(&self, scalar: &Poly) -> bool {
        let ring = scalar.ring();
        let parameters: Vec<usize> = ring.parameters().collect();
        let is_number = |index: usize| {
            let root = self
                .0
                .get(index - ring.generators().start)
                .and_then(Option::as_ref);
            root.is_some_and(|root| self.is_number(&root.radicand))
        };
        ring.modulus().is_none()
            && !scalar.involves_any(&parameters)
            && ring
                .generators()
                .filter(|&index| scalar.degree(index) > 0)
                .all(is_number)
    }

    /// Asks a question at increasing precisions, until one precision settles it. The high precisions are tried only for
    /// a definite number.
    fn settle<T>(&self, scalar: &Poly, question: impl Fn(&Values) -> Option<T>) -> Option<T> {
        let count = match scalar.ring().modulus() {
            Some(_) => 0,
            None if self.is_number(scalar) => PRECISIONS.len(),
            None => 3,
        };
        PRECISIONS[..count]
            .iter()
            .find_map(|&bits| question(&self.values(bits)))
    }

    fn is_negative(&self, scalar: &Poly) -> Option<bool> {
        match scalar.as_integer() {
            Some(integer) => Some(integer < 0.into() && scalar.ring().modulus().is_none()),
            None => self.settle(scalar, |values| {
                values.of(scalar, None).map(|value| match value.is_real() {
                    true => value.is_negative().map(Some),
                    false => Some(None),
                })?
            })?,
        }
    }

    /// The root of a scalar that is not 0.
    pub fn root(
        &self,
        space: &Space,
        radicand: &Fraction,
        degree: u32,
    ) -> Result<Fraction, NoRoot> {
        let (ring, n) = (space.ring(), u64::from(degree));
        let whole = radicand.numerator() * radicand.denominator().pow(n - 1);
        // The root of sⁿ·rest is ±s times the root of the rest, if s is real. Any other s stays under the root sign.
        let mut scale = largest_scale(&[(&whole, degree)]).value;
        let stays_principal = |is_negative: bool| {
            !is_negative || degree.is_multiple_of(2) || self.is_negative(&whole).is_some()
        };
        if self.is_number(&scale) && !self.is_negative(&scale).is_some_and(stays_principal) {
            scale = ring.one();
        }
        let rest = whole / scale.pow(n);
        let scale = Fraction::new(&scale, radicand.denominator()).expect("a denominator is not 0");
        let [top, bottom] = [scale.numerator(), scale.denominator()]
            .map(|part| self.is_negative(part) == Some(true));
        let sign = if degree.is_multiple_of(2) && top != bottom {
            -1
        } else {
            1
        };

        let is_adjoined = |root: &Option<Root>| {
            root.as_ref().is_some_and(|root| {
                root.degree == degree
                    && root.multiplier.is_one()
                    && root.radicand.in_ring(ring) == rest
            })
        };
        let relation = match self
            .0
            .iter()
            .position(is_adjoined)
            .filter(|_| ring.modulus().is_none())
        {
            Some(place) => ring.variable(0) - ring.variable(ring.generators().start + place),
            None => self.minimal_polynomial(&rest, degree)?,
        };
        if let [constant, slope] = &relation.coefficients_in(0)[..] {
            return Ok(&Fraction::new(&(constant * -sign), slope).expect("it leads") * &scale);
        }
        let number = rest
            .as_integer()
            .filter(|n| n.bits() < 32 && relation.degree(0) == u64::from(degree));
        let name = match (degree, number.map(|n| n.to_string().replace('-', "m"))) {
            (2, Some(number)) => format!("sqrt{number}"),
            (3, Some(number)) => format!("cbrt{number}"),
            _ => "r".into(),
        };
        let root = Root {
            radicand: rest,
            degree,
            multiplier: relation.leading_in(0),
        };
        Err(NoRoot::Missing(Box::new(Missing {
            relation,
            name,
            root,
        })))
    }

    /// The irreducible factor of xⁿ − radicand that vanishes at the principal root. Where "principal" has no meaning,
    /// the simplest factor is taken.
    fn minimal_polynomial(&self, radicand: &Poly, degree: u32) -> Result<Poly, NoRoot> {
        let binomial = radicand.ring().variable(0).pow(degree.into()) - radicand;
        let mut factors: Vec<Poly> = binomial
            .factor_in(&[0])
            .into_iter()
            .map(|(factor, _)| factor)
            .collect();
        factors.sort_by_key(|factor| (factor.degree(0), !factor.coefficient(&[0]).is_negative()));
        let vanishing = |values: &Values| {
            let root = values.of(radicand, None)?.root(degree)?;
            let may_vanish = |factor: &&Poly| {
                values
                    .of(factor, Some(&root))
                    .is_none_or(|value| value.may_be_zero())
            };
            match factors.iter().filter(may_vanish).collect::<Vec<_>>()[..] {
                [only] => Some(only.clone()),
                _ => None,
            }
        };
        match (factors.len() > 1).then(|| self.settle(radicand, vanishing)) {
            Some(Some(factor)) => Ok(factor),
            Some(None) if factors.iter().all(|factor| self.is_number(factor)) => {
                Err(NoRoot::Undecided)
            }
            _ => Ok(factors.swap_remove(0)),
        }
    }
}
