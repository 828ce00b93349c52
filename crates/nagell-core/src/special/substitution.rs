//! A subfamily as a formula for each of the user's parameters.
//!
//! In a homogeneous family the formulas are made polynomials, as far as the scalings allow: each irreducible factor is
//! moved into a scaling until its exponents are small. The parameter u becomes a ratio u/v, which removes the
//! denominators and includes u = ∞.

use std::rc::Rc;

use nagell_elliptic::power_class;
use nagell_poly::{Effort, Field, Fraction, Poly, prime_divisors, valuation};

use super::slice::{Parameter, Slice, Subfamily};
use super::weights::{Exponents, plus, reduced};

/// Changes (a·u + b)/(c·u + d) of the parameter that move the value 1.
const SMALL_CHANGES: [[i64; 4]; 4] = [[-1, 0, 0, 1], [1, 1, 1, -1], [2, 0, 0, 1], [3, 0, 0, 1]];

/// The formulas of a subfamily or of one member, with what is needed to carry its torsion along.
#[derive(Clone)]
pub(super) struct Formulas {
    /// The value of each of the user's parameters. The new symbols are the variable u and those after it.
    pub values: Vec<Fraction>,
    pub subfamily: Rc<Subfamily>,
    /// The subfamily's parameter, in the new symbols.
    pub parameter: Fraction,
    pub u: Parameter,
}

/// A number or a function to a power of either sign. It must not be 0 if the exponent is negative.
pub(super) fn power(base: &Fraction, exponent: i64) -> Fraction {
    let raised = base.pow(exponent.unsigned_abs());
    if exponent < 0 {
        raised.inverse().expect("the base is not 0")
    } else {
        raised
    }
}

/// Multiplies each value by its power of a base.
pub(super) fn scale(values: &mut [Fraction], base: &Fraction, exponents: &[i64]) {
    for (value, &exponent) in values.iter_mut().zip(exponents) {
        *value = &*value * &power(base, exponent);
    }
}

impl Formulas {
    /// The formulas of a subfamily. Of two parameters, the second is kept from vanishing at u = v if a scaling has a
    /// symbol of its own, so that their ratio is defined whichever symbols are set to 1.
    pub fn new(slice: &Slice, subfamily: Rc<Subfamily>) -> Self {
        let (given, u) = (Formulas::in_given_parameter(slice, subfamily), slice.u);
        if !given.vanishes_at_one() {
            return given;
        }
        let twist = given.subfamily.twist.clone().map(Fraction::from);
        let changed = |[a, b, c, d]: [i64; 4]| {
            let variable = u.ring.variable(u.index);
            let change = Fraction::new(&(&variable * a + b), &(&variable * c + d))?;
            let subfamily = slice.changed(&given.subfamily.value, twist.as_ref(), &change)?;
            Some(Formulas::in_given_parameter(slice, Rc::new(subfamily)))
                .filter(|own| !own.vanishes_at_one())
        };
        let size = |own: &Formulas| -> (usize, u64) {
            let parts = || {
                own.values
                    .iter()
                    .flat_map(|value| [value.numerator(), value.denominator()])
            };
            (
                parts().map(Poly::len).sum(),
                parts().map(Poly::coefficient_bits).sum(),
            )
        };
        SMALL_CHANGES
            .into_iter()
            .filter_map(changed)
            .min_by_key(size)
            .unwrap_or(given)
    }

    /// Whether there are two formulas, of which the second holds a symbol for a scaling, and vanishes at u = v = 1.
    fn vanishes_at_one(&self) -> bool {
        let (Parameter { ring, index }, last) =
            (self.u, self.values[self.values.len() - 1].numerator());
        let has_scaling = self.parameter != self.u.itself() && last.degree(index + 2) > 0;
        self.values.len() == 2
            && has_scaling
            && last
                .substitute(&[(index, ring.one()), (index + 1, ring.one())])
                .is_zero()
    }

    /// The formulas in the subfamily's own parameter. That is written as a ratio u/v if the scalings can then clear v
    /// from the denominators.
    fn in_given_parameter(slice: &Slice, subfamily: Rc<Subfamily>) -> Self {
        let Parameter { ring, index } = slice.u;
        if slice.u.degree(&subfamily.value) > 0 && is_homogeneous(slice) {
            let ratio = Fraction::new(&ring.variable(index), &ring.variable(index + 1))
                .expect("v is not 0");
            let in_ratio = Formulas::in_symbols(slice, Rc::clone(&subfamily), ratio);
            if in_ratio.at_infinity().is_some() {
                return in_ratio;
            }
        }
        Formulas::in_symbols(slice, subfamily, slice.u.itself())
    }

    /// The formulas in which the subfamily's parameter is u or u/v, and the scalings take the symbols that follow.
    fn in_symbols(slice: &Slice, subfamily: Rc<Subfamily>, parameter: Fraction) -> Self {
        let Parameter { ring, index } = slice.u;
        let (varies, is_ratio) = (
            slice.u.degree(&subfamily.value) > 0,
            parameter != slice.u.itself(),
        );
        let first_free = index + usize::from(varies) + usize::from(is_ratio);
        let symbols = (first_free..).map(|index| Fraction::from(ring.variable(index)));
        let value = slice.u.composed(&subfamily.value, &parameter);
        let mut values: Vec<Fraction> = slice
            .values
            .iter()
            .map(|own| slice.u.composed(own, &value))
            .collect();
        let mut scalings = slice.scalings.clone();
        match (&slice.twist, &subfamily.twist) {
            (Some(exponents), Some(twist)) => scale(
                &mut values,
                &slice.u.composed(&twist.clone().into(), &parameter),
                exponents,
            ),
            (Some(exponents), None) => scalings = with_twist(&scalings, exponents),
            (None, _) => {}
        }
        tidy(&mut values, &scalings);
        // If multiplying u and v by one number is already one of the scalings, that scaling needs no symbol.
        let degree = |value: &Fraction| {
            value.numerator().total_degree() as i64 - value.denominator().total_degree() as i64
        };
        let degrees: Exponents = values.iter().map(degree).collect();
        scalings.retain(|scaling| !is_ratio || *scaling != degrees);
        for (scaling, symbol) in scalings.iter().zip(symbols) {
            scale(&mut values, &symbol, scaling);
        }
        Formulas {
            values,
            subfamily,
            parameter,
            u: slice.u,
        }
    }

    /// Whether the essential parameter varies.
    pub fn varies(&self) -> bool {
        self.u.degree(&self.subfamily.value) > 0
    }

    /// Whether the values are numbers.
    pub fn is_member(&self) -> bool {
        self.values.iter().all(Fraction::is_constant)
    }

    /// Whether these formulas are seen to give every member of other formulas, in which only one parameter is not 0.
    /// The test puts (u : v) at a rational zero, and compares the monomials that are left.
    pub fn includes_on_axis(&self, other: &Formulas) -> bool {
        let nonzero: Vec<usize> = (0..other.values.len())
            .filter(|&place| !other.values[place].is_zero())
            .collect();
        let (Parameter { ring, index }, &[axis]) = (self.u, &nonzero[..]) else {
            return false;
        };
        let u = ring.variable(index);
        let elsewhere = self.values[(axis + 1) % self.values.len()].numerator();
        if self.parameter == self.u.itself() || elsewhere.is_zero() {
            return false;
        }
        let is_line =
            |factor: &Poly| factor.total_degree() == 1 && factor.involves_any(&[index, index + 1]);
        elsewhere
            .factor()
            .irreducibles()
            .filter(is_line)
            .any(|line| {
                let at = [
                    (index, Fraction::from(line.derivative(index + 1) * &u)),
                    (index + 1, (-line.derivative(index) * &u).into()),
                ];
                let Some(there) = self
                    .values
                    .iter()
                    .map(|value| value.substitute(&at))
                    .collect::<Option<Vec<_>>>()
                else {
                    return false;
                };
                let is_on_axis =
                    (0..there.len()).all(|place| there[place].is_zero() == (place != axis));
                // Every n-th power is reached by the symbol whose exponent is n, while the other symbols are 1.
                let ones: Vec<(usize, Fraction)> = (index..ring.variables())
                    .map(|own| (own, ring.one().into()))
                    .collect();
                let ratio = there[axis]
                    .substitute(&ones)
                    .and_then(|constant| other.values[axis].checked_div(&constant));
                let is_power = |n: u64| {
                    let class = ratio
                        .as_ref()
                        .filter(|_| n > 1)
                        .map(|ratio| power_class(ratio, n).0);
                    // An odd power takes both signs.
                    n == 1
                        || class.is_some_and(|class| {
                            class.is_one() || (n % 2 == 1 && class.normal().is_one())
                        })
                };
                is_on_axis && there[axis].numerator().degrees().into_iter().any(is_power)
            })
    }

    /// The values at u = 1 and v = 0, if the formulas are in a ratio u/v, and are defined there.
    pub fn at_infinity(&self) -> Option<Vec<Fraction>> {
        let u = self.u;
        let at = [
            (u.index, u.ring.one().into()),
            (u.index + 1, u.ring.zero().into()),
        ];
        let values = self.values.iter().map(|value| value.substitute(&at));
        values
            .collect::<Option<_>>()
            .filter(|_| self.parameter != u.itself())
    }
}

/// Whether some scaling changes a parameter that is not 0 and is not free.
fn is_homogeneous(slice: &Slice) -> bool {
    slice
        .scalings
        .iter()
        .any(|scaling| scaling.iter().filter(|&&exponent| exponent != 0).count() > 1)
}

/// A basis of the lattice of the scalings and the twist. Twice the twist is a combination of the scalings, so one
/// scaling can be left out.
fn with_twist(scalings: &[Exponents], twist: &Exponents) -> Vec<Exponents> {
    let mut all: Vec<Exponents> = scalings.iter().chain([twist]).cloned().collect();
    let is_needless = |index: &usize| {
        let others: Vec<Exponents> = (0..all.len())
            .filter(|other| other != index)
            .map(|other| all[other].clone())
            .collect();
        reduced(&all[*index], &others)
            .iter()
            .all(|&exponent| exponent == 0)
    };
    if let Some(needless) = (0..scalings.len()).find(is_needless) {
        all.remove(needless);
    }
    all
}

/// Moves each irreducible factor, each prime and the sign into the scalings, as far as that shortens the values.
fn tidy(values: &mut [Fraction], scalings: &[Exponents]) {
    if scalings.is_empty() {
        return;
    }
    let ring = values[0].ring();
    let mut factors: Vec<Poly> = Vec::new();
    for part in values
        .iter()
        .filter(|value| !value.is_zero())
        .flat_map(|value| [value.numerator(), value.denominator()])
    {
        factors.extend(part.factor().irreducibles());
        factors.extend(
            prime_divisors(&part.content(), &[], Effort::Quick)
                .0
                .iter()
                .map(|prime| ring.integer(prime)),
        );
    }
    factors.sort();
    factors.dedup();
    for factor in factors {
        let order = |poly: &Poly| match factor.as_integer() {
            _ if poly.is_zero() => 0,
            Some(prime) => i64::from(valuation(&poly.content(), &prime)),
            None => i64::from(poly.divide_out(&factor, u32::MAX).0),
        };
        let orders: Exponents = values
            .iter()
            .map(|value| order(value.numerator()) - order(value.denominator()))
            .collect();
        scale(
            values,
            &factor.clone().into(),
            &plus(&reduced(&orders, scalings), -1, &orders),
        );
    }
    let negatives = |values: &[Fraction]| {
        values
            .iter()
            .filter(|value| value.numerator().is_negative())
            .count()
    };
    for scaling in scalings {
        let mut negated = values.to_vec();
        scale(&mut negated, &ring.int(-1).into(), scaling);
        if negatives(&negated) < negatives(values) {
            values.clone_from_slice(&negated);
        }
    }
}
