//! Minimal models in characteristic 2 and 3, where c4 and c6 do not determine a curve.
//!
//! Tate's algorithm finds the smaller model at each irreducible π whose twelfth power divides Δ, if there is one.

use nagell_poly::Poly;
use nagell_poly::projective::linear::terms;

use crate::curve::Weierstrass;
use crate::isomorphism::shifted;
use crate::local::{LocalRing, Pass, pass, reversed};

/// A model of the same curve whose discriminant has the least degree. In characteristic 3 it has no a1 and a3.
pub(crate) fn minimise(given: &Weierstrass) -> Weierstrass {
    let ring = given.ring();
    let mut model = if ring.completes_squares() {
        shifted(given, [ring.zero(), given.a[0].clone(), given.a[2].clone()])
    } else {
        given.clone()
    };
    let variables = if ring.has_relations() {
        ring.loose_parameters()
    } else {
        ring.parameters().collect()
    };
    let discriminant = model.discriminant();
    for (prime, _) in discriminant
        .gcd_in(&model.b2(), &variables)
        .factor_in(&variables)
    {
        while let Some(smaller) = divide_by(&model, &prime) {
            model = smaller;
        }
    }
    tidy(model)
}

/// The same curve at the same scale, with coefficients of the least degree in each parameter.
pub(crate) fn lowered(given: &Weierstrass) -> Weierstrass {
    let ring = given.ring();
    let mut model = given.clone();
    for parameter in ring.loose_parameters() {
        for degree in (1..=model.degree(parameter)).rev() {
            let Some(smaller) = divide_by(
                &reversed(&model, parameter, degree),
                &ring.variable(parameter),
            ) else {
                break;
            };
            model = reversed(&smaller, parameter, degree - 1);
        }
    }
    tidy(model)
}

/// The integral model whose discriminant is smaller by π¹², if there is one.
fn divide_by(model: &Weierstrass, pi: &Poly) -> Option<Weierstrass> {
    let ring = LocalRing::new(pi.clone());
    let order = ring.order(&model.discriminant().into()) as u32;
    let Pass::Smaller(a) = (order >= 12).then(|| pass(&ring, model.fractions(), order))?? else {
        return None;
    };
    let polynomials: Option<Vec<Poly>> = a.iter().map(|a| a.as_poly().cloned()).collect();
    Some(Weierstrass {
        a: polynomials?.try_into().ok()?,
    })
}

/// Cancels terms of the coefficients by changes of coordinates that have a single term, for as long as that shortens
/// the model.
fn tidy(mut model: Weierstrass) -> Weierstrass {
    let ring = model.ring();
    let size = |model: &Weierstrass| {
        (
            terms(&model.a),
            model.a.iter().map(Poly::total_degree).sum::<u64>(),
        )
    };
    let unknowns = if ring.completes_squares() { 1 } else { 3 };
    for _ in 0..200 {
        let single = |poly: &Poly| {
            poly.terms()
                .take(12)
                .map(|term| ring.from_terms([term]))
                .collect::<Vec<_>>()
        };
        let all: Vec<Poly> = model.a.iter().flat_map(single).collect();
        let leads: Vec<Poly> = [&model.a[0], &model.a[1], &model.a[2], &model.a[3]]
            .into_iter()
            .flat_map(|a| single(a).into_iter().take(1))
            .collect();
        let quotients = all
            .iter()
            .flat_map(|term| leads.iter().filter_map(|lead| term.exact_div(lead)));
        let roots = all.iter().flat_map(|term| {
            let (_, exponents) = term.terms().next().expect("a term is not zero");
            [1, 2, 3].map(|n| ring.monomial(&exponents.iter().map(|e| e / n).collect::<Vec<_>>()))
        });
        let mut steps: Vec<Poly> = quotients
            .chain(roots)
            .flat_map(|step| [-&step, step])
            .collect();
        steps.sort();
        steps.dedup();
        let by = |step: &Poly, unknown: usize| {
            shifted(
                &model,
                std::array::from_fn(|i| {
                    if i == unknown {
                        step.clone()
                    } else {
                        ring.zero()
                    }
                }),
            )
        };
        let better = steps
            .iter()
            .flat_map(|step| (0..unknowns).map(move |unknown| (step, unknown)))
            .map(|(s, u)| by(s, u))
            .min_by_key(size);
        match better.filter(|better| size(better) < size(&model)) {
            Some(better) => model = better,
            None => break,
        }
    }
    model
}
