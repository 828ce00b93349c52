//! The values of the parameters at which the charts of a map back gain a common zero.
//!
//! There the image loses degree, so the input curve has another component. If f = a + b·y and g = c + d·y
//! vanish together, their x is a root of the norm of f and of ad − bc. So the resultant of those vanishes,
//! and the gcd of two such resultants has little else in it.

use nagell_poly::{Dense, Exact, Field, Poly, Residue, Scalars, Specialisation, interpolate};

use super::integral_parameters;
use crate::geometry::{Chart, Function, FunctionField, Point, form_of};
use crate::model::Weierstrass;

/// Scalars, one of which vanishes wherever the charts have a common zero.
pub(crate) fn degenerations(model: &Weierstrass, charts: &[Chart]) -> Option<Vec<Poly>> {
    let (ring, forms): (_, Vec<Poly>) = (model.ring(), charts.iter().flat_map(|chart| chart.to_vec()).collect());
    let at_infinity: Vec<Poly> = crate::geometry::compose(&forms, &Point::infinity(ring));
    let mut guards = vec![at_infinity[crate::geometry::linear::simplest_entry(&at_infinity)?].clone()];
    let data: Vec<&Poly> = model.a.iter().chain(&forms).collect();
    let Some(parameters) = integral_parameters(ring, &data) else {
        let [first, second] = resultants(&Exact(ring), model, &forms);
        guards.push(Some(first.numerator().gcd(second.numerator())).filter(|common| !common.is_zero())?);
        return Some(guards);
    };
    // Along each parameter in turn, the gcd is one of polynomials in one variable.
    for &along in &parameters {
        let others: Vec<usize> = parameters.iter().copied().filter(|&other| other != along).collect();
        let vector = interpolate(ring.free(), &others, forms[0].digest(), &|at| {
            Some(vec![gcd_along(at, along, model, &forms)?])
        })?;
        guards.push(ring.free().polynomial(&vector[0], along).in_ring(ring));
    }
    Some(guards)
}

/// The squarefree part of the gcd, in one parameter, by Newton's interpolation until a node adds nothing.
fn gcd_along(at: &Specialisation, along: usize, model: &Weierstrass, forms: &[Poly]) -> Option<Vec<Residue>> {
    let (mut rng, mut nodes) = (fastrand::Rng::with_seed(at.one().prime()), Dense::term(at.one(), 0));
    let mut known = [Dense::default(), Dense::default()];
    loop {
        let node = at.random(&mut rng);
        let values = resultants(&at.with(along, node), model, forms);
        let gaps = [0, 1].map(|index| values[index] - known[index].at(&node));
        if gaps.iter().all(Field::is_zero) {
            let common = Some(known[0].gcd(&known[1])).filter(|common| !common.is_zero())?;
            return Some(at.squarefree(&common).coefficients().to_vec());
        }
        let scale = nodes.at(&node).inverse()?;
        known = [0, 1].map(|index| &known[index] + &nodes.scaled(&(gaps[index] * scale)));
        nodes = &nodes * &Dense::new(vec![-node, at.one()]);
    }
}

fn resultants<S: Scalars>(scalars: &S, model: &Weierstrass, forms: &[Poly]) -> [S::Value; 2] {
    let (field, ring) = (FunctionField::new(scalars, &model.a), model.ring());
    let values =
        field.evaluate(&forms.iter().map(|form| form_of(scalars, form)).collect::<Vec<_>>(), &field.generic_point());
    let combination = |salt: u64| {
        let weight = |index: u64| scalars.value(&ring.element(1 + (index * index * salt + index + salt) % 11));
        values.iter().zip(0..).fold(Function::zero(), |sum, (value, index)| sum.plus(&value.scaled(&weight(index))))
    };
    [1, 3].map(|salt| {
        let (f, g) = (combination(salt), combination(salt + 4));
        resultant(field.norm(&f), &(&f.a * &g.b) - &(&f.b * &g.a), &field.one)
    })
}

/// The resultant, up to a sign that depends on the degrees alone.
fn resultant<F: Field>(mut a: Dense<F>, mut b: Dense<F>, one: &F) -> F {
    let mut product = one.clone();
    while let Some(lead) = b.coefficients().last() {
        let remainder = a.remainder(&b);
        product = product.times(&lead.power((a.degree() - remainder.degree()) as u64));
        if b.degree() == 0 {
            return product;
        }
        (a, b) = (b, remainder);
    }
    one.int(0)
}
