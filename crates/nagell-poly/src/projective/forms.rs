//! Forms, and vectors of forms: degrees, lowest terms, and shortening modulo equations.
//!
//! A chart on a curve matters only modulo the curve's equations. It is shortened greedily: a multiple of an equation is
//! subtracted for as long as that lowers the number of terms.

use super::linear::{is_zero, simplest_entry, terms, without_content};
use crate::factor::scale::largest_scale;
use crate::meter::parallel::in_parallel;
use crate::ring::definition::Ring;
use crate::ring::divisors::gcd;
use crate::ring::poly::Poly;

/// The first `N` coordinates.
pub fn coordinates<const N: usize>(ring: Ring) -> [Poly; N] {
    std::array::from_fn(|index| ring.variable(index))
}

/// The exponents of all monomials of a degree in n coordinates. Monomials with more of the later coordinates come
/// first.
pub fn monomials_of_degree(n: usize, degree: u64) -> Vec<Vec<u64>> {
    if n == 1 {
        return vec![vec![degree]];
    }
    let with_last = |last: u64| {
        monomials_of_degree(n - 1, degree - last)
            .into_iter()
            .map(move |rest| [rest, vec![last]].concat())
    };
    (0..=degree).rev().flat_map(with_last).collect()
}

/// A form in (X, Y, Z) at Z = 1.
pub fn affine(form: &Poly) -> Poly {
    form.substitute(&[(2, form.ring().one())])
}

/// The value of each of some forms at a point, or its composite with other forms.
pub fn compose(forms: &[Poly], values: &[Poly]) -> Vec<Poly> {
    forms.iter().map(|form| form.at(values)).collect()
}

/// The greatest degree of the terms of a polynomial in coordinates of these weights.
pub fn degree(poly: &Poly, weights: &[u64]) -> u64 {
    degrees(poly, weights).max().unwrap_or(0)
}

/// The degree in the coordinates.
pub fn total_degree(poly: &Poly) -> u64 {
    poly.heads()
        .map(|exponents| exponents.iter().sum())
        .max()
        .unwrap_or(0)
}

/// Whether all terms have one degree in coordinates of these weights.
pub fn is_homogeneous(poly: &Poly, weights: &[u64]) -> bool {
    let top = degree(poly, weights);
    degrees(poly, weights).all(|degree| degree == top)
}

fn degrees(poly: &Poly, weights: &[u64]) -> impl Iterator<Item = u64> {
    poly.heads()
        .map(move |exponents| exponents.iter().zip(weights).map(|(e, w)| e * w).sum())
}

/// Homogenises some polynomials in the first n coordinates to forms of one degree. Coordinate n is the new variable.
pub fn homogenise(polys: &[Poly], n: usize) -> Vec<Poly> {
    let top = polys.iter().map(total_degree).max().unwrap_or(0);
    let lift = |poly: &Poly| {
        poly.ring().sum(
            poly.monomials()
                .into_iter()
                .map(|(mut exponents, coefficient)| {
                    exponents[n] += top - exponents.iter().sum::<u64>();
                    coefficient * poly.ring().monomial(&exponents)
                }),
        )
    };
    polys.iter().map(lift).collect()
}

/// A point or chart in lowest terms, with the last non-zero coordinate of weight 1 in normal form.
pub fn lowest_terms(vector: &[Poly], weights: &[u64]) -> Vec<Poly> {
    let scaled = |by: &dyn Fn(&Poly, u64) -> Poly| {
        vector
            .iter()
            .zip(weights)
            .map(|(v, &w)| by(v, w))
            .collect::<Vec<_>>()
    };
    let last = vector
        .iter()
        .zip(weights)
        .rev()
        .find(|(value, weight)| **weight == 1 && !value.is_zero());
    if let Some((last, _)) = last.filter(|(last, _)| last.has_generators() && last.is_scalar()) {
        let cofactor = last.rationalise().0;
        return lowest_terms(
            &scaled(&|value, weight| value * cofactor.pow(weight)),
            weights,
        );
    }
    let weighted: Vec<(&Poly, u32)> = vector
        .iter()
        .zip(weights)
        .map(|(v, &w)| (v, w as u32))
        .collect();
    let scale = if weighted.iter().all(|(_, w)| *w == 1) {
        gcd(vector)
    } else {
        largest_scale(&weighted).value
    };
    let scale = last.map_or(scale.clone(), |(value, _)| scale * value.unit());
    scaled(&|value, weight| value / scale.pow(weight))
}

/// The cross products that vanish exactly when `a`, which is not zero, is the same point as `b`.
pub fn differences(a: &[Poly], b: &[Poly], weights: &[u64]) -> Vec<Poly> {
    let light = |(value, &weight): (&Poly, &u64)| {
        if weight == 1 {
            value.clone()
        } else {
            value.ring().zero()
        }
    };
    let Some(pivot) = simplest_entry(&a.iter().zip(weights).map(light).collect::<Vec<_>>()) else {
        return b.iter().zip(weights).map(light).collect();
    };
    let difference =
        |&i: &usize| &a[i] * b[pivot].pow(weights[i]) - &b[i] * a[pivot].pow(weights[i]);
    in_parallel(
        terms(a) + terms(b),
        &(0..a.len())
            .filter(|&index| index != pivot)
            .collect::<Vec<_>>(),
        difference,
    )
}

/// Whether two vectors are the same point of a weighted projective space.
pub fn same_point(a: &[Poly], b: &[Poly], weights: &[u64]) -> bool {
    a.len() == b.len() && !is_zero(a) && !is_zero(b) && is_zero(&differences(a, b, weights))
}

/// A chart with more terms than this is left as it comes, since subtracting an equation would barely change it.
const WORTH_SHORTENING: usize = 3000;

/// The chart reduced modulo the equations, for as long as that shortens it, and in lowest terms.
pub fn shorten(chart: &[Poly], equations: &[Poly], weights: &[u64]) -> Vec<Poly> {
    if weights.iter().any(|&weight| weight > 1) {
        return lowest_terms(chart, weights);
    }
    let mut chart = without_content(chart);
    if let Some(last) = chart
        .iter()
        .rfind(|form| !form.is_zero())
        .filter(|last| last.has_generators() && terms(&chart) <= WORTH_SHORTENING)
    {
        // If there are generators, a common factor may show only once a leading coefficient is freed of them.
        let lead = last.monomials().swap_remove(0).1;
        if lead.has_generators() {
            let cofactor = lead.rationalise().0;
            let rational = without_content(
                &chart
                    .iter()
                    .map(|form| form * &cofactor)
                    .collect::<Vec<_>>(),
            );
            let size = |chart: &[Poly]| {
                chart
                    .iter()
                    .map(|form| form.len() as u64 * (8 + form.coefficient_bits()))
                    .sum::<u64>()
            };
            chart = if size(&rational) < size(&chart) {
                rational
            } else {
                chart
            };
        }
    }
    let is_short =
        terms(&chart) <= WORTH_SHORTENING && chart.iter().all(|form| form.heads().count() <= 60);
    let leads: Vec<Lead> = equations
        .iter()
        .filter(|_| is_short)
        .flat_map(Lead::all)
        .collect();
    for index in 0..chart.len() {
        while let Some(shorter) = subtract_once(&chart, index, &leads) {
            chart = shorter;
        }
    }
    // Only a composite of charts, which has a degree above 2, can have a common factor that holds coordinates.
    if total_degree(&chart[0]) > 2 {
        lowest_terms(&chart, weights)
    } else {
        positive(chart)
    }
}

fn positive(chart: Vec<Poly>) -> Vec<Poly> {
    let Some(unit) = chart.iter().rfind(|form| !form.is_zero()).map(Poly::unit) else {
        return chart;
    };
    chart.iter().map(|form| form / &unit).collect()
}

/// A monomial of an equation, against which a monomial of a form may be cancelled. Its coefficient is `integer` times
/// `divisor`.
struct Lead<'a> {
    equation: &'a Poly,
    exponents: Vec<u64>,
    integer: Poly,
    divisor: Poly,
}

impl Lead<'_> {
    fn all(equation: &Poly) -> impl Iterator<Item = Lead<'_>> {
        equation
            .monomials()
            .into_iter()
            .map(move |(exponents, coefficient)| {
                let integer = equation.ring().integer(&coefficient.content());
                Lead {
                    equation,
                    exponents,
                    divisor: coefficient / &integer,
                    integer,
                }
            })
    }
}

/// Cancels one monomial of one form against an equation, in the way that leaves the fewest terms.
/// Only integers ever multiply the chart, so it stays defined wherever it was.
fn subtract_once(chart: &[Poly], index: usize, leads: &[Lead]) -> Option<Vec<Poly>> {
    let (form, ring) = (&chart[index], leads.first()?.equation.ring());
    let monomials = form.monomials();
    let mut best: Option<(Poly, &Poly)> = None;
    for Lead {
        equation,
        exponents: lead,
        integer,
        divisor,
    } in leads
    {
        for (exponents, coefficient) in monomials
            .iter()
            .filter(|(own, _)| own.iter().zip(lead).all(|(e, l)| e >= l))
        {
            let Some(quotient) = coefficient.exact_div(divisor) else {
                continue;
            };
            let shift: Vec<u64> = exponents.iter().zip(lead).map(|(e, l)| e - l).collect();
            let reduced = form * integer - quotient * ring.monomial(&shift) * *equation;
            if reduced.len() < best.as_ref().map_or(form, |(best, _)| best).len() {
                best = Some((reduced, integer));
            }
        }
    }
    let (reduced, integer) = best?;
    let mut chart: Vec<Poly> = chart.iter().map(|form| form * integer).collect();
    chart[index] = reduced;
    Some(without_content(&chart))
}
