//! Runge's method (J. reine angew. Math. 100, 1887), which needs no generators.
//!
//! It applies if the poles of the variables form two Galois orbits or more. A function whose only poles are poles of a variable u
//! is integral over `ℚ[u]`, so some multiple of that function is an integer wherever u is. Take two such functions g and h that
//! share no pole. They cannot both be large, and the polynomial that ties them shows it: its term of the highest degree in
//! both g and h outweighs all others once |g| ≥ T₁ and |h| ≥ T₂. So it is enough to try each smaller value of g and of h.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::CurvePoint;
use nagell_poly::{BigInt, Fraction, Poly, largest_scale};
use num_traits::{One, Signed, Zero};

use super::function::{FIRST, RationalFunction, SECOND, X};
use super::values::{residue, residues_with_zero, sieved, value};
use crate::evidence::{Integer, IntegralFunction};

/// No bound above 2 to this power is looked for.
const LARGEST_EXPONENT: u32 = 60;

/// The variables as functions on the model. A variable that is constant has none.
pub type Variables<'a> = &'a [Option<RationalFunction>];

/// The two functions with the least bounds, if Runge's method applies.
pub fn functions(variables: Variables) -> Option<[IntegralFunction; 2]> {
    let mut integral = Vec::new();
    for (index, variable) in variables.iter().enumerate() {
        let Some(variable) = variable else { continue };
        let multiples = at_poles(variable)
            .into_iter()
            .filter_map(|own| integral_multiple(&own, variable));
        integral.extend(multiples.map(|own| (index, own)));
    }
    let mut pairs = Vec::new();
    for (place, (first_variable, first)) in integral.iter().enumerate() {
        for (second_variable, second) in &integral[..place] {
            if let Some([own, other]) = least_bounds(&first.relation_with(second)) {
                pairs.push([
                    stated(*first_variable, first, own),
                    stated(*second_variable, second, other),
                ]);
            }
        }
    }
    pairs.into_iter().min_by_key(value_count)
}

/// The number of values that must be tried.
pub fn value_count(functions: &[IntegralFunction; 2]) -> u64 {
    functions[0]
        .bound
        .saturating_add(functions[1].bound)
        .saturating_mul(2)
}

/// Whether two functions are integers wherever their variables are, and one of them is always below its bound.
pub fn is_proved(variables: Variables, functions: &[IntegralFunction; 2]) -> bool {
    let integral = |own: &IntegralFunction| {
        let variable = variables.get(own.variable)?.as_ref()?;
        read(own, &variable.cubic).filter(|function| {
            variable
                .relation_with(function)
                .leading_in(SECOND)
                .normal()
                .is_one()
        })
    };
    let [Some(first), Some(second)] = functions.each_ref().map(integral) else {
        return false;
    };
    least_bounds(&first.relation_with(&second)) == Some(functions.each_ref().map(|own| own.bound))
}

/// Some rational points, among which is each point where one of two functions is an integer below its bound; unless the sieve
/// leaves too many. The caller has weighed the price of [`value_count`].
pub fn candidates(
    model: &Weierstrass,
    functions: &[IntegralFunction; 2],
) -> Option<Vec<CurvePoint<Fraction>>> {
    let (ring, cubic) = (model.ring(), nagell_elliptic::Division::new(model).square);
    let mut points = vec![None];
    for own in functions {
        let relation = read(own, &cubic)?.relation();
        let first = BigInt::one() - own.bound;
        for number in sieved(&first, (2 * own.bound).saturating_sub(1), |p| {
            possible_values(&relation, &cubic, p)
        })? {
            let abscissas = relation
                .substitute(&[(FIRST, ring.integer(&number))])
                .roots(X);
            points.extend(abscissas.iter().flat_map(|(x, _)| model.points_over(x)));
        }
    }
    Some(points)
}

/// For each residue modulo p, whether a function with this relation may have such an integer value at a rational point. The
/// abscissa either has p in its denominator, or makes the cubic a square.
fn possible_values(relation: &Poly, cubic: &Poly, p: u64) -> Vec<bool> {
    let residues = |poly: &Poly, variable| {
        poly.integers_in(variable)
            .iter()
            .map(|c| residue(c, p))
            .collect::<Vec<_>>()
    };
    let (cubic, leading) = (residues(cubic, X), residues(&relation.leading_in(X), FIRST));
    let mut is_square = vec![false; p as usize];
    (0..p).for_each(|n| is_square[(n * n % p) as usize] = true);
    let abscissas: Vec<u64> = (0..p)
        .filter(|&x| is_square[value(&cubic, x, p) as usize])
        .collect();
    let has_zero = residues_with_zero(relation, p, &abscissas);
    (0..p)
        .map(|u| has_zero[u as usize] || value(&leading, u, p) == 0)
        .collect()
}

/// For each Galois orbit that may hold a pole of a variable, a function whose poles lie in that orbit.
fn at_poles(variable: &RationalFunction) -> Vec<RationalFunction> {
    let (ring, cubic) = (variable.d.ring(), &variable.cubic);
    let (x, zero, one) = (ring.variable(X), ring.zero(), ring.one());
    let mut functions = vec![[x.clone(), zero.clone(), one.clone()]];
    for factor in variable
        .relation()
        .leading_in(FIRST)
        .factor()
        .irreducibles()
    {
        functions.push([one.clone(), zero.clone(), factor.clone()]);
        // If η = ±top/bottom at the roots of the factor, then the points over those roots form two orbits.
        for (top, bottom) in ordinates(&factor, cubic) {
            functions.push(if factor.degree(X) > 1 {
                [top, bottom, factor.clone()]
            } else {
                // No function has just one simple pole. This is (η + η_Q)²/4(x − x_Q)² − x, which has a double pole at Q.
                let (slope, below) = (factor.leading_in(X).pow(2), (&factor * &bottom * 2).pow(2));
                [
                    (cubic * bottom.pow(2) + top.pow(2)) * &slope - &x * &below,
                    top * bottom * slope * 2,
                    below,
                ]
            });
        }
    }
    functions
        .into_iter()
        .filter_map(|parts| RationalFunction::new(cubic, parts))
        .collect()
}

/// The square roots other than 0 of the cubic modulo an irreducible polynomial, each as a polynomial over an integer.
fn ordinates(factor: &Poly, cubic: &Poly) -> Vec<(Poly, Poly)> {
    let (ring, lead, degree) = (factor.ring(), factor.leading_in(X), factor.degree(X));
    // The generator of the field is θ = lead·x, which is an algebraic integer.
    let (field, generator) = if degree == 1 {
        (ring, -factor.coefficients_in(X)[0].clone())
    } else {
        let lower = factor.coefficients_in(X).into_iter().rev().skip(1);
        let field = ring.adjoin(
            &lower
                .zip(0..)
                .map(|(c, n)| c * lead.pow(n))
                .collect::<Vec<_>>(),
        );
        (field, field.variable(ring.variables()))
    };
    let scale = lead.in_ring(field);
    let square = field.variable(X).pow(2) * scale.pow(3)
        - cubic.in_ring(field).at_ratio(X, [&generator, &scale], 3);
    let in_x = |poly: &Poly| {
        let coefficients = if degree == 1 {
            vec![poly.leading_coefficient()]
        } else {
            poly.integers_in(ring.variables())
        };
        ring.sum(
            coefficients
                .iter()
                .zip(0..)
                .map(|(c, n)| ring.integer(c) * (&lead * ring.variable(X)).pow(n)),
        )
    };
    let roots = square
        .roots(X)
        .into_iter()
        .filter(|(root, _)| !root.is_zero());
    roots
        .map(|(root, _)| (in_x(root.numerator()), in_x(root.denominator())))
        .collect()
}

/// A function a·g + b with a small a that is integral over `ℤ[u]`, if each pole of g is a pole of the variable u.
fn integral_multiple(
    function: &RationalFunction,
    variable: &RationalFunction,
) -> Option<RationalFunction> {
    let (relation, ring) = (variable.relation_with(function), function.d.ring());
    let (coefficients, degree) = (relation.coefficients_in(SECOND), relation.degree(SECOND));
    let [.., next, lead] = &coefficients[..] else {
        return None;
    };
    if !lead.is_constant() {
        return None;
    }
    // Both lead·g and its difference from its mean at u = 0, times the degree, are integral. Each may have a common factor.
    let choices = [
        (lead.clone(), ring.zero()),
        (
            lead * degree as i64,
            next.substitute(&[(FIRST, ring.zero())]),
        ),
    ];
    let reduced = choices.map(|(times, plus)| {
        let monic =
            relation.at_ratio(SECOND, [&(ring.variable(SECOND) - &plus), &times], degree) / lead;
        let contents: Vec<Poly> = monic
            .coefficients_in(SECOND)
            .iter()
            .rev()
            .skip(1)
            .map(|c| ring.integer(&c.content()))
            .collect();
        let common = largest_scale(&contents.iter().zip(1..).collect::<Vec<_>>()).value;
        (times, plus, common)
    });
    let size = |own: usize| {
        (&reduced[own].0 * &reduced[1 - own].2)
            .leading_coefficient()
            .abs()
    };
    let (times, plus, common) = &reduced[usize::from(size(1) < size(0))];
    let RationalFunction { p, q, d, cubic } = function;
    RationalFunction::new(cubic, [p * times + d * plus, q * times, d * common])
}

/// Whether a relation of two functions has a term of the highest degree in both that outweighs all other terms at two bounds.
/// It then outweighs them wherever both functions are at least that large.
fn is_corner_dominant(relation: &Poly, bounds: [u64; 2]) -> bool {
    let corner = [FIRST, SECOND].map(|index| relation.degree(index));
    let mut surplus = BigInt::zero();
    for (coefficient, degrees) in relation.terms() {
        let own = [degrees[FIRST], degrees[SECOND]];
        let size = coefficient.abs()
            * BigInt::from(bounds[0]).pow(own[0] as u32)
            * BigInt::from(bounds[1]).pow(own[1] as u32);
        surplus += if own == corner { size } else { -size };
    }
    surplus.is_positive()
}

/// Two small powers of 2 at which the corner of a relation is dominant, if there are any.
fn least_bounds(relation: &Poly) -> Option<[u64; 2]> {
    let mut bounds = (0..=LARGEST_EXPONENT)
        .map(|n| [1 << n; 2])
        .find(|&own| is_corner_dominant(relation, own))?;
    for side in [0, 1] {
        while bounds[side] > 1 {
            let mut lower = bounds;
            lower[side] /= 2;
            if !is_corner_dominant(relation, lower) {
                break;
            }
            bounds = lower;
        }
    }
    Some(bounds)
}

fn stated(variable: usize, function: &RationalFunction, bound: u64) -> IntegralFunction {
    let [p, q, d] =
        [&function.p, &function.q, &function.d].map(|part| Integer::all(&part.integers_in(X)));
    IntegralFunction {
        variable,
        p,
        q,
        d,
        bound,
    }
}

fn read(stated: &IntegralFunction, cubic: &Poly) -> Option<RationalFunction> {
    let ring = cubic.ring();
    let poly = |coefficients: &Vec<Integer>| {
        ring.polynomial(
            &coefficients
                .iter()
                .map(|c| ring.integer(&c.0))
                .collect::<Vec<_>>(),
            X,
        )
    };
    RationalFunction::new(cubic, [&stated.p, &stated.q, &stated.d].map(poly))
}
