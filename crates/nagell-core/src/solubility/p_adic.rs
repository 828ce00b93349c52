//! Whether an affine curve over ℤ has a point over ℤₚ.
//!
//! A smooth point modulo p lifts, by Hensel's lemma. If there is none, every p-adic point reduces into the singular
//! locus. Each component of that locus is then magnified in turn: an unknown that has the value v there is replaced by
//! v + p·x, the equations are divided by powers of p, and the test is repeated.

use nagell_poly::{BigInt, Poly, Ring, valuation};

use crate::geometry::linear::{is_zero, minors};
use crate::geometry::{Component, components, compose, points_with};

/// Up to this prime, every point modulo p is examined.
const EXHAUSTED: u64 = 7;

/// The number of values of each unknown that are tried. For a prime above this number, a reduced and absolutely
/// irreducible component has a point over about a quarter of the values or more, so a smooth point is hardly ever
/// missed.
const SLICES: u64 = 128;

/// Whether the equations have a solution in ℤₚ. Returns `None` if `depth` magnifications do not settle it. There must
/// be one more unknown than there are equations.
pub(super) fn has_integral_point(equations: &[Poly], p: &BigInt, depth: u32) -> Option<bool> {
    let (ring, n) = (equations[0].ring(), equations.len() + 1);
    let field = Ring::over(Some(p), ring.coordinates(), ring.parameters().len());
    let equations = saturated(equations, p, field);
    let reduced: Vec<Poly> = equations
        .iter()
        .map(|equation| equation.in_ring(field))
        .collect();
    if reduced.iter().any(Poly::is_constant) {
        return Some(false);
    }
    let minors = minors(&reduced, n, n - 1);
    let points = points(&reduced, p);
    let mut singular = Vec::new();
    for point in points {
        if !is_zero(&compose(&minors, &point)) {
            return Some(true);
        }
        singular.push(point);
    }
    let is_listed = *p <= BigInt::from(EXHAUSTED);
    if is_listed && singular.is_empty() {
        return Some(false);
    }
    let by_components = || {
        let found = components(
            &[&reduced[..], &minors].concat(),
            &(0..n).collect::<Vec<_>>(),
            &[],
        );
        let has_points =
            |component: &&Component| component.dimension() > 0 || component.free.is_empty();
        found
            .iter()
            .filter(has_points)
            .map(known_values)
            .collect::<Option<Vec<_>>>()
    };
    // For a small prime, magnify each singular point alone, which always makes progress. A large prime has too many
    // points, so whole components are magnified.
    let centres: Vec<Vec<(usize, Poly)>> = match is_listed {
        true => singular
            .iter()
            .map(|point| point.iter().cloned().enumerate().collect())
            .collect(),
        false => by_components()?,
    };
    // If only some values were tried, the answer "no point" needs a proof that the reduction has no smooth point.
    let is_exhausted = *p <= BigInt::from(SLICES);
    let mut verdict = (is_exhausted || has_no_smooth_point(&reduced, &minors)).then_some(false);
    for centre in centres {
        let moved: Vec<_> = centre
            .iter()
            .map(|(index, value)| {
                (
                    *index,
                    value.in_ring(ring) + ring.integer(p) * ring.variable(*index),
                )
            })
            .collect();
        let magnified: Vec<Poly> = equations
            .iter()
            .map(|equation| equation.substitute(&moved))
            .collect();
        match depth
            .checked_sub(1)
            .and_then(|depth| has_integral_point(&magnified, p, depth))
        {
            Some(true) => return Some(true),
            Some(false) => {}
            None => verdict = None,
        }
    }
    verdict
}

/// Whether it is proved that a curve modulo p has no smooth rational point. A component has none if all the `minors`
/// vanish along it. It also has none if it splits over an extension, since a rational point then lies on two conjugate
/// parts.
fn has_no_smooth_point(equations: &[Poly], minors: &[Poly]) -> bool {
    let unknowns: Vec<usize> = (0..=equations.len()).collect();
    let is_curve = |component: &Component| component.dimension() == 1;
    let splits = |component: Component| match &component.equations[..] {
        [equation] => splits_over_extension(equation, &component.free),
        _ => false,
    };
    // These are the components on which a minor is not 0.
    let reduced = |minor: &Poly| components(equations, &unknowns, std::slice::from_ref(minor));
    minors.iter().flat_map(reduced).filter(is_curve).all(splits)
}

/// Whether an irreducible plane curve of degree 4 at most is reducible over the algebraic closure. It has 2, 3 or 4
/// conjugate parts then, so an extension of degree 2 or 3 shows it.
fn splits_over_extension(equation: &Poly, unknowns: &[usize]) -> bool {
    let field = equation.ring();
    [2, 3].into_iter().any(|degree: usize| {
        // The lower coefficients of the first irreducible x^degree + x + c.
        let coefficients = |c: i64| {
            [0, 1, c][3 - degree..]
                .iter()
                .map(|&n| field.int(n))
                .collect::<Vec<_>>()
        };
        let trinomial =
            |c: i64| field.variable(0).pow(degree as u64) + field.variable(0) + field.int(c);
        let Some(c) = (1..SLICES as i64).find(|&c| trinomial(c).roots(0).is_empty()) else {
            return false;
        };
        equation
            .in_ring(field.adjoin(&coefficients(c)))
            .factor_in(unknowns)
            .len()
            > 1
    })
}

/// The unknowns that are polynomials of low degree in the free unknowns on a component, with those polynomials. Returns
/// `None` if there are no such unknowns.
fn known_values(component: &Component) -> Option<Vec<(usize, Poly)>> {
    let is_sheared = component
        .free
        .iter()
        .zip(&component.projection)
        .any(|(&index, own)| *own != own.ring().variable(index));
    let solved = component
        .values
        .iter()
        .enumerate()
        .filter(|(index, _)| !component.free.contains(index));
    let linear = solved.filter_map(|(index, value)| {
        Some((
            index,
            value
                .as_poly()
                .filter(|value| value.total_degree() <= 2)?
                .clone(),
        ))
    });
    Some(linear.collect::<Vec<_>>()).filter(|values| !values.is_empty() && !is_sheared)
}

/// Equations of the same curve that are independent modulo p.
pub(super) fn saturated(equations: &[Poly], p: &BigInt, field: Ring) -> Vec<Poly> {
    let ring = equations[0].ring();
    let primitive = |poly: &Poly| poly / ring.integer(&p.pow(valuation(&poly.content(), p)));
    let mut equations: Vec<Poly> = equations.iter().map(primitive).collect();
    while let [first, second] = &equations[..] {
        let (a, b) = (first.in_ring(field), second.in_ring(field));
        if a.normal() != b.normal() {
            break;
        }
        equations[1] = primitive(&(second - first * (b.unit() / a.unit()).in_ring(ring)));
    }
    equations
}

/// Points modulo p: all of them for a small prime, and otherwise the points at which some unknown has one of [`SLICES`]
/// values.
fn points<'a>(equations: &'a [Poly], p: &BigInt) -> Box<dyn Iterator<Item = Vec<Poly>> + 'a> {
    let (field, n, p) = (
        equations[0].ring(),
        equations.len() + 1,
        u64::try_from(p).unwrap_or(u64::MAX),
    );
    if p <= EXHAUSTED {
        let point = move |code: u64| {
            (0..n as u32)
                .map(|place| field.int((code / p.pow(place) % p) as i64))
                .collect::<Vec<_>>()
        };
        return Box::new(
            (0..p.pow(n as u32))
                .map(point)
                .filter(|point| is_zero(&compose(equations, point))),
        );
    }
    let slices = (0..p.min(SLICES))
        .flat_map(move |value| (0..n).map(move |index| (index, field.int(value as i64))));
    let found =
        slices.flat_map(move |slice| points_with(equations, n + 1, &[slice, (n, field.one())]));
    Box::new(found.map(move |point| point[..n].to_vec()))
}

#[cfg(test)]
mod tests {
    use nagell_poly::projective::coordinates;

    use super::*;

    #[test]
    fn a_curve_has_no_smooth_point_only_if_its_components_are_doubled_or_split() {
        // Modulo 139, the number 2 is neither a square nor a cube.
        let field = Ring::over(Some(&139.into()), 4, 0);
        let [x, y] = coordinates(field);
        let is_proved = |equation: Poly| {
            let equations = [equation];
            has_no_smooth_point(&equations, &minors(&equations, 2, 1))
        };
        assert!(is_proved(y.pow(2)));
        assert!(is_proved(y.pow(2) - (x.pow(2) + 1).pow(2) * 2));
        assert!(is_proved(y.pow(3) - x.pow(3) * 2));
        assert!(!is_proved(y.pow(2) - x.pow(4) * 2 - 1));
        assert!(!is_proved(y.pow(2) * (&x + 1)));
    }
}
