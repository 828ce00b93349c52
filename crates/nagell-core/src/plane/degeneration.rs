//! The values of the parameters at which the inverse charts gain a common zero.
//!
//! At such values the image of the map loses degree, so the input curve has another component. If two functions f = a +
//! b·y and g = c + d·y vanish at one point, its x is a root of the norm of f and of ad − bc. So the resultant of those
//! two polynomials vanishes. That resultant has other factors too, most of which the gcd with a second such resultant
//! removes.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::functions::FunctionField;
use nagell_poly::{Dense, Field, Fraction, Poly, Residue, Scalars, Specialisation, interpolate};

use crate::geometry::at_values::plain_parameters;
use crate::geometry::{Chart, Point};

/// Polynomials in the parameters, of which at least one vanishes wherever the charts have a common zero.
pub(crate) fn degenerations(model: &Weierstrass, charts: &[Chart]) -> Option<Vec<Poly>> {
    let (ring, forms): (_, Vec<Poly>) = (
        model.ring(),
        charts.iter().flat_map(|chart| chart.to_vec()).collect(),
    );
    let at_infinity: Vec<Poly> = crate::geometry::compose(&forms, &Point::infinity(ring));
    let mut guards =
        vec![at_infinity[crate::geometry::linear::simplest_entry(&at_infinity)?].clone()];
    let data: Vec<&Poly> = model.a.iter().chain(&forms).collect();
    let (seed, forms) = (forms[0].digest(), combinations(&forms));
    let Some(parameters) = plain_parameters(ring, &data) else {
        let cleared = |poly: &Dense<Fraction>| {
            ring.polynomial(
                &Fraction::clear(&poly.padded(poly.degree() + 1, &ring.zero().into())).1,
                0,
            )
        };
        // Over an extension, each resultant is replaced by its norm to the ground field, which vanishes wherever the
        // resultant does.
        let [first, second] = eliminated(model.a.each_ref(), &forms, |c| Fraction::from(c.clone()))
            .map(|[norm, minor]| cleared(&norm).resultant(&cleared(&minor), 0).norm());
        guards.push(Some(first.gcd(&second)).filter(|common| !common.is_zero())?);
        return Some(guards);
    };
    // Take each parameter in turn as the variable, and give the others values. The gcd is then a gcd of polynomials in
    // one variable.
    for &along in &parameters {
        let others: Vec<usize> = parameters
            .iter()
            .copied()
            .filter(|&other| other != along)
            .collect();
        let vector = interpolate(ring.free(), &others, seed, &|at| {
            Some(vec![gcd_along(at, along, model, &forms)?])
        })?;
        guards.push(ring.free().polynomial(&vector[0], along).in_ring(ring));
    }
    Some(guards)
}

/// The squarefree part of the gcd of the two resultants, as a polynomial in the parameter `along`.
fn gcd_along(
    at: &Specialisation,
    along: usize,
    model: &Weierstrass,
    forms: &Combinations,
) -> Option<Vec<Residue>> {
    // Substitute for the other parameters once, and not again at each node of the interpolation.
    let a = model.a.each_ref().map(|a| at.dense(a, along));
    let on_line = |terms: &Vec<(Vec<u64>, Poly)>| {
        terms
            .iter()
            .map(|(exponents, c)| (exponents.clone(), at.dense(c, along)))
            .collect()
    };
    let forms = forms.each_ref().map(on_line);
    let [first, second] = at.interpolate(|node| {
        let value = |c: &Dense<Residue>| {
            Residue::charge(c.degree() + 25);
            c.at(&node)
        };
        eliminated(a.each_ref(), &forms, value)
            .map(|[norm, minor]| norm.resultant(&minor, &at.one()))
    })?;
    Some(
        at.squarefree(&Some(first.gcd(&second)).filter(|common| !common.is_zero())?)
            .coefficients()
            .to_vec(),
    )
}

/// Four combinations of the forms, each with its coefficients by monomial.
type Combinations<C = Poly> = [Vec<(Vec<u64>, C)>; 4];

fn combinations(forms: &[Poly]) -> Combinations {
    let ring = forms[0].ring();
    [1, 5, 3, 7].map(|salt| {
        ring.sum(forms.iter().zip(0..).map(|(form, index)| {
            form * ring.element(1 + (index * index * salt + index + salt) % 11)
        }))
        .monomials()
    })
}

/// The norm of f and the polynomial ad − bc, for each of the two pairs (f, g) among the four combinations.
fn eliminated<C, F: Field>(
    a: [&C; 5],
    forms: &Combinations<C>,
    value: impl Fn(&C) -> F,
) -> [[Dense<F>; 2]; 2] {
    let field = FunctionField::of(a.map(&value));
    let forms = forms.each_ref().map(|terms| {
        terms
            .iter()
            .map(|(exponents, c)| (exponents.clone(), value(c)))
            .collect()
    });
    let values = field.evaluate(&forms, &field.generic_point());
    [0, 2].map(|index| {
        let (f, g) = (&values[index], &values[index + 1]);
        [field.norm(f), &(&f.a * &g.b) - &(&f.b * &g.a)]
    })
}
