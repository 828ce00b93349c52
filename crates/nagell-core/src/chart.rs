//! Maps between projective curves, as lists of charts.
//!
//! A chart is a vector of forms. It gives the map wherever its forms do not all vanish.

use nagell_poly::{Poly, Ring, gcd, in_parallel, largest_scale};

use crate::linear::{is_zero, simplest_entry, terms, without_content};
use crate::space::COORDINATES;

/// The homogeneous coordinates of a point, or the forms that compute them.
pub type Chart = Vec<Poly>;

/// A birational map with both of its directions.
#[derive(Clone, Debug)]
pub struct Map {
    /// Charts from the source to the target, the simplest first.
    pub forward: Vec<Chart>,
    /// Charts from the target to the source, the simplest first.
    pub inverse: Vec<Chart>,
}

/// The point with n coordinates of which only the one at `index` is not 0, but 1.
pub fn axis(ring: Ring, n: usize, index: usize) -> Chart {
    (0..n).map(|other| ring.int((other == index).into())).collect()
}

/// A form in (X, Y, Z) at Z = 1.
pub fn affine(form: &Poly) -> Poly {
    form.substitute(&[(2, form.ring().one())])
}

/// `outer` after `inner`; `inner` may be a point.
pub fn compose(outer: &[Poly], inner: &[Poly]) -> Chart {
    outer.iter().map(|form| form.at(inner)).collect()
}

/// The image of a point under the first chart that is defined there.
pub fn apply(charts: &[Chart], point: &[Poly]) -> Option<Chart> {
    charts.iter().map(|chart| compose(chart, point)).find(|image| !is_zero(image))
}

/// The greatest degree of the terms of a polynomial in coordinates of these weights.
pub(crate) fn degree(poly: &Poly, weights: &[u64]) -> u64 {
    degrees(poly, weights).max().unwrap_or(0)
}

pub(crate) fn is_homogeneous(poly: &Poly, weights: &[u64]) -> bool {
    let top = degree(poly, weights);
    degrees(poly, weights).all(|degree| degree == top)
}

fn degrees(poly: &Poly, weights: &[u64]) -> impl Iterator<Item = u64> {
    let monomials = poly.collect::<COORDINATES>().into_iter();
    monomials.map(move |(exponents, _)| exponents.iter().zip(weights).map(|(e, w)| e * w).sum())
}

/// Polynomials in the first n coordinates, made into forms of one degree with coordinate n.
pub fn homogenise(polys: &[Poly], n: usize) -> Vec<Poly> {
    let top = polys.iter().map(|poly| degree(poly, &[1; COORDINATES])).max().unwrap_or(0);
    let lift = |poly: &Poly| {
        poly.ring().sum(poly.collect::<COORDINATES>().into_iter().map(|(mut exponents, coefficient)| {
            exponents[n] += top - exponents.iter().sum::<u64>();
            coefficient * poly.ring().monomial(&exponents)
        }))
    };
    polys.iter().map(lift).collect()
}

/// A point or chart in lowest terms, with the last non-zero coordinate of weight 1 positive.
pub fn lowest_terms(vector: &[Poly], weights: &[u64]) -> Chart {
    let weighted: Vec<(&Poly, u32)> = vector.iter().zip(weights).map(|(v, &w)| (v, w as u32)).collect();
    let scale = if weighted.iter().all(|(_, w)| *w == 1) { gcd(vector) } else { largest_scale(&weighted).value };
    let last = weighted.iter().rev().find(|(value, weight)| *weight == 1 && !value.is_zero());
    let scale = if last.is_some_and(|(value, _)| value.is_negative()) { -scale } else { scale };
    vector.iter().zip(weights).map(|(value, &weight)| value / scale.pow(weight)).collect()
}

/// The cross products that vanish exactly when `a`, which is not zero, is the same point as `b`.
pub(crate) fn differences(a: &[Poly], b: &[Poly], weights: &[u64]) -> Vec<Poly> {
    let light = |(value, &weight): (&Poly, &u64)| if weight == 1 { value.clone() } else { value.ring().zero() };
    let Some(pivot) = simplest_entry(&a.iter().zip(weights).map(light).collect::<Vec<_>>()) else {
        return b.iter().zip(weights).map(light).collect();
    };
    let difference = |&i: &usize| &a[i] * b[pivot].pow(weights[i]) - &b[i] * a[pivot].pow(weights[i]);
    in_parallel(terms(a) + terms(b), &(0..a.len()).filter(|&index| index != pivot).collect::<Vec<_>>(), difference)
}

/// Whether two vectors are the same point of a weighted projective space.
pub(crate) fn same_point(a: &[Poly], b: &[Poly], weights: &[u64]) -> bool {
    a.len() == b.len() && !is_zero(a) && !is_zero(b) && is_zero(&differences(a, b, weights))
}

/// Charts longer than this are left as they come: subtracting an equation barely changes them.
const WORTH_SHORTENING: usize = 3000;

/// The chart reduced modulo the equations, for as long as that shortens it, and in lowest terms.
pub(crate) fn shorten(chart: &[Poly], equations: &[Poly], weights: &[u64]) -> Chart {
    if weights.iter().any(|&weight| weight > 1) {
        return lowest_terms(chart, weights);
    }
    let mut chart = without_content(chart);
    let is_short =
        terms(&chart) <= WORTH_SHORTENING && chart.iter().all(|form| form.collect::<COORDINATES>().len() <= 60);
    while let Some(shorter) =
        (0..chart.len()).filter(|_| is_short).find_map(|index| subtract_once(&chart, index, equations))
    {
        chart = shorter;
    }
    // Only a composite can have a common factor that holds coordinates.
    if degree(&chart[0], &[1; COORDINATES]) > 2 { lowest_terms(&chart, weights) } else { positive(chart) }
}

fn positive(chart: Chart) -> Chart {
    let is_negative = chart.iter().rev().find(|form| !form.is_zero()).is_some_and(Poly::is_negative);
    if is_negative { chart.iter().map(|form| -form).collect() } else { chart }
}

/// Cancels one monomial of one form against an equation, in the way that leaves the fewest terms.
/// Only integers ever multiply the chart, so it stays defined wherever it was.
fn subtract_once(chart: &[Poly], index: usize, equations: &[Poly]) -> Option<Chart> {
    let (form, ring) = (&chart[index], chart[index].ring());
    let monomials = form.collect::<COORDINATES>();
    let mut best: Option<(Poly, Poly)> = None;
    for equation in equations {
        for (lead, divisor) in equation.collect::<COORDINATES>() {
            let integer = ring.integer(&divisor.content());
            let divisor = divisor / &integer;
            for (exponents, coefficient) in &monomials {
                let shift: Option<Vec<u64>> = exponents.iter().zip(lead).map(|(e, l)| e.checked_sub(l)).collect();
                let Some((shift, quotient)) = shift.and_then(|s| Some((s, coefficient.exact_div(&divisor)?))) else {
                    continue;
                };
                let reduced = form * &integer - quotient * ring.monomial(&shift) * equation;
                if reduced.len() < best.as_ref().map_or(form, |(best, _)| best).len() {
                    best = Some((reduced, integer.clone()));
                }
            }
        }
    }
    let (reduced, integer) = best?;
    let mut chart: Chart = chart.iter().map(|form| form * &integer).collect();
    chart[index] = reduced;
    Some(without_content(&chart))
}
