//! A subfamily as a formula for each of the user's parameters.
//!
//! In a homogeneous family the formulas are made polynomials, as far as the scalings allow: each irreducible factor is
//! moved into a scaling until its exponents are small. The parameter u becomes a ratio u/v, which removes the
//! denominators and includes u = ∞.

use std::collections::BTreeSet;
use std::rc::Rc;

use nagell_elliptic::power_class;
use nagell_poly::{Effort, Fraction, Poly, prime_divisors, valuation};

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

/// Multiplies each value by its power of a base.
pub(super) fn scale(values: &mut [Fraction], base: &Fraction, exponents: &[i64]) {
    for (value, &exponent) in values.iter_mut().zip(exponents) {
        *value = &*value * &base.signed_pow(exponent);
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
        let [_, second] = &self.values[..] else {
            return false;
        };
        let (Parameter { ring, index }, second) = (self.u, second.numerator());
        let has_scaling = self.is_in_ratio() && second.degree(index + 2) > 0;
        let ones = [(index, ring.one()), (index + 1, ring.one())];
        has_scaling && second.substitute(&ones).is_zero()
    }

    /// Whether the subfamily's parameter is written as u/v.
    fn is_in_ratio(&self) -> bool {
        self.parameter != self.u.itself()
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
    /// The test puts the subfamily's parameter at a zero of another formula, and compares the monomials that are left.
    pub fn includes_on_axis(&self, other: &Formulas) -> bool {
        let Some(axis) = only_nonzero(&other.values) else {
            return false;
        };
        let elsewhere = self.values[(axis + 1) % self.values.len()].numerator();
        self.rational_zeros(elsewhere).iter().any(|zero| {
            let values = self.values.iter().map(|value| value.substitute(zero));
            values.collect::<Option<Vec<_>>>().is_some_and(|values| {
                only_nonzero(&values) == Some(axis)
                    && self.takes_all_values_of(&values[axis], &other.values[axis])
            })
        })
    }

    /// For each rational zero of a polynomial in the subfamily's parameter, the values of the symbols at that zero. If the
    /// parameter is a ratio u/v and the zero is a/b, then a·u and b·u are put for u and v, so that u remains as a scale.
    fn rational_zeros(&self, poly: &Poly) -> Vec<Vec<(usize, Fraction)>> {
        let Parameter { ring, index } = self.u;
        let mut zeros = Vec::new();
        if poly.is_zero() {
            return zeros;
        }
        let is_linear = |factor: &Poly| factor.total_degree() == 1;
        for factor in poly.factor().irreducibles().filter(is_linear) {
            if self.is_in_ratio() && factor.involves_any(&[index, index + 1]) {
                let u = factor.derivative(index + 1) * ring.variable(index);
                let v = -factor.derivative(index) * ring.variable(index);
                zeros.push(vec![(index, u.into()), (index + 1, v.into())]);
            } else if factor.involves_any(&[index]) {
                let (root, _) = factor.roots(index).remove(0);
                zeros.push(vec![(index, root)]);
            }
        }
        zeros
    }

    /// Whether a monomial in the new symbols is seen to take every value that a function takes. If some symbol has the
    /// exponent n, then the monomial takes its coefficient times any n-th power, since the other symbols can be set to 1.
    fn takes_all_values_of(&self, monomial: &Fraction, function: &Fraction) -> bool {
        let Parameter { ring, index } = self.u;
        let symbols = index..ring.variables();
        let ones: Vec<(usize, Fraction)> = symbols.map(|own| (own, ring.one().into())).collect();
        let constant = monomial.substitute(&ones);
        let ratio = constant.and_then(|constant| function.checked_div(&constant));
        let is_power = |n: u64| match (n, &ratio) {
            (1, _) => true,
            (0, _) | (_, None) => false,
            (_, Some(ratio)) => {
                let (class, _) = power_class(ratio, n);
                // An odd power takes both signs.
                class.is_one() || (n % 2 == 1 && class.normal().is_one())
            }
        };
        monomial.numerator().degrees().into_iter().any(is_power)
    }

    /// The values at u = 1 and v = 0, if the formulas are in a ratio u/v, and are defined there.
    pub fn at_infinity(&self) -> Option<Vec<Fraction>> {
        let u = self.u;
        let at = [
            (u.index, u.ring.one().into()),
            (u.index + 1, u.ring.zero().into()),
        ];
        let values = self.values.iter().map(|value| value.substitute(&at));
        values.collect::<Option<_>>().filter(|_| self.is_in_ratio())
    }
}

/// The place of the only value that is not 0, if there is just one such value.
fn only_nonzero(values: &[Fraction]) -> Option<usize> {
    let mut places = (0..values.len()).filter(|&place| !values[place].is_zero());
    let first = places.next()?;
    places.next().is_none().then_some(first)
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

/// The irreducible factors and the primes of some values, as far as quick factoring finds them.
fn prime_factors(values: &[Fraction]) -> BTreeSet<Poly> {
    let mut factors = BTreeSet::new();
    for value in values.iter().filter(|value| !value.is_zero()) {
        for part in [value.numerator(), value.denominator()] {
            factors.extend(part.factor().irreducibles());
            let (primes, _) = prime_divisors(&part.content(), &[], Effort::Quick);
            factors.extend(primes.iter().map(|prime| part.ring().integer(prime)));
        }
    }
    factors
}

/// Moves each irreducible factor, each prime and the sign into the scalings, as far as that shortens the values.
fn tidy(values: &mut [Fraction], scalings: &[Exponents]) {
    if scalings.is_empty() {
        return;
    }
    let ring = values[0].ring();
    for factor in prime_factors(values) {
        let order = |poly: &Poly| match factor.as_integer() {
            _ if poly.is_zero() => 0,
            Some(prime) => i64::from(valuation(&poly.content(), &prime)),
            None => i64::from(poly.divide_out(&factor, u32::MAX).0),
        };
        let order_in = |value: &Fraction| order(value.numerator()) - order(value.denominator());
        let orders: Exponents = values.iter().map(order_in).collect();
        let change = plus(&reduced(&orders, scalings), -1, &orders);
        scale(values, &factor.into(), &change);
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
