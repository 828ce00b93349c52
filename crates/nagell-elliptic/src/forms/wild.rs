//! Small models in characteristic 2 and 3, where c4 and c6 do not fix a curve.
//!
//! At each irreducible π whose twelfth power divides Δ, the steps of Tate's algorithm (LNM 476, 1975) find
//! the r, s and t that make each aᵢ divisible by πⁱ, if there are any. They need p-th roots modulo π.

use nagell_poly::projective::linear::terms;
use nagell_poly::{Exact, Field, Fraction, Poly, Scalars, kernel};

use super::minimal::loose_parameters;
use crate::curve::{WEIGHTS, Weierstrass};
use crate::isomorphism::shifted;

/// A model of the same curve whose discriminant has the least degree. In characteristic 3 it has no a1 and a3.
pub(crate) fn minimise(given: &Weierstrass) -> Weierstrass {
    let ring = given.ring();
    let mut model = if ring.inverts_up_to(2) {
        shifted(given, [ring.zero(), given.a[0].clone(), given.a[2].clone()])
    } else {
        given.clone()
    };
    let variables = if ring.has_relations() {
        loose_parameters(ring)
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
    for parameter in loose_parameters(ring) {
        // With 1/t for t, the degree of aᵢ becomes its order at 0.
        let reversed = |model: &Weierstrass, degree: u64| {
            let reverse = |index: usize| {
                let mut coefficients = model.a[index].coefficients_in(parameter);
                coefficients.resize((WEIGHTS[index] * degree + 1) as usize, ring.zero());
                coefficients.reverse();
                ring.polynomial(&coefficients, parameter)
            };
            Weierstrass {
                a: std::array::from_fn(reverse),
            }
        };
        let degrees = model
            .a
            .iter()
            .zip(WEIGHTS)
            .map(|(a, weight)| a.degree(parameter).div_ceil(weight));
        for degree in (1..=degrees.max().unwrap_or(0)).rev() {
            let Some(smaller) = divide_by(&reversed(&model, degree), &ring.variable(parameter))
            else {
                break;
            };
            model = reversed(&smaller, degree - 1);
        }
    }
    tidy(model)
}

/// The model at a scale that is smaller by π, if there is one.
fn divide_by(model: &Weierstrass, pi: &Poly) -> Option<Weierstrass> {
    const R: usize = 0;
    const S: usize = 1;
    const T: usize = 2;
    let ring = model.ring();
    model.discriminant().exact_div(&pi.pow(12))?;
    // Each move: what it shifts, by which power of π, and the coefficient whose next digit it clears.
    let moves: &[(usize, u64, usize, u64)] = match ring.inverts_up_to(2) {
        true => &[(R, 0, 4, 0), (R, 1, 4, 3)],
        false => &[
            (R, 0, 3, 0),
            (T, 0, 4, 0),
            (S, 0, 1, 0),
            (T, 1, 4, 2),
            (R, 1, 1, 1),
            (T, 2, 4, 4),
        ],
    };
    let mut model = model.clone();
    for &(unknown, power, cleared, digit) in moves {
        let value = -model.a[cleared].exact_div(&pi.pow(digit))?;
        let mut rst = [(); 3].map(|()| ring.zero());
        // r enters a2 linearly, and every other move enters as a p-th power.
        rst[unknown] = (if (unknown, cleared) == (R, 1) {
            value
        } else {
            root_modulo(&value, pi)?
        }) * pi.pow(power);
        model = shifted(&model, rst);
    }
    let a: Option<Vec<Poly>> = model
        .a
        .iter()
        .zip(WEIGHTS)
        .map(|(a, weight)| a.exact_div(&pi.pow(weight)))
        .collect();
    Some(Weierstrass {
        a: a?.try_into().ok()?,
    })
}

/// A p-th root modulo π. If π is separable in v, the powers vⁱᵖ are a basis of the residues over the other symbols.
fn root_modulo(value: &Poly, pi: &Poly) -> Option<Poly> {
    let (ring, p) = (pi.ring(), if pi.ring().inverts_up_to(2) { 3 } else { 2 });
    let mut separable: Vec<usize> = ring
        .parameters()
        .filter(|&v| !pi.derivative(v).is_zero())
        .collect();
    separable.sort_by_key(|&v| (pi.leading_in(v).total_degree(), pi.degree(v)));
    separable.into_iter().find_map(|v| {
        let (exact, degree) = (Exact(ring), pi.degree(v));
        let residue = |poly: &Poly| {
            exact
                .dense(poly, v)
                .remainder(&exact.dense(pi, v))
                .padded(degree as usize, &exact.one().int(0))
        };
        let powers = (0..degree)
            .map(|i| ring.variable(v).pow(i * p))
            .chain([-value]);
        let relation = kernel(&powers.map(|power| residue(&power)).collect::<Vec<_>>()).pop()?;
        let root = |c: &Fraction| match c.is_zero() {
            true => Some(ring.zero()),
            false => (ring.variable(0).pow(p) * c.denominator() - c.numerator())
                .roots(0)
                .pop()?
                .0
                .as_poly()
                .cloned(),
        };
        Some(
            ring.polynomial(
                &relation[..degree as usize]
                    .iter()
                    .map(root)
                    .collect::<Option<Vec<_>>>()?,
                v,
            ),
        )
    })
}

/// Cancels terms by shifts of one term, for as long as that helps.
fn tidy(mut model: Weierstrass) -> Weierstrass {
    let ring = model.ring();
    let size = |model: &Weierstrass| {
        (
            terms(&model.a),
            model.a.iter().map(Poly::total_degree).sum::<u64>(),
        )
    };
    let unknowns = if ring.inverts_up_to(2) { 1 } else { 3 };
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
