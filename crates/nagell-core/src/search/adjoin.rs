//! Adjoining a point to a curve on which none was found.
//!
//! Fixing the ratio of two coordinates leaves finitely many points, which are the roots of one polynomial. Each
//! irreducible factor defines an extension over which the curve has a point. A few small ratios are tried, and the
//! extension of the least degree is taken.

use nagell_elliptic::Jacobian;
use nagell_poly::{Fraction, Poly, Ring, Space, largest_scale};

use super::Search;
use crate::geometry::{Chart, Point, Problem, Refusal, eliminate, points_with, subsets};
use crate::reduce::{Onto, Reduction};

const RATIOS: [(i64, i64); 8] = [
    (0, 1),
    (1, 0),
    (1, 1),
    (-1, 1),
    (2, 1),
    (-2, 1),
    (1, 2),
    (-1, 2),
];

/// The points at which two coordinates have fixed values, described by a polynomial that a third coordinate satisfies
/// there.
struct Fibre {
    fixed: [(usize, Poly); 2],
    unknown: usize,
    /// A coordinate that is added to the unknown, because the unknown alone may not generate the field of the point.
    shear: Option<usize>,
    /// The polynomial. It is irreducible, and is written in the first coordinate.
    polynomial: Poly,
    /// The relation that the new generator r satisfies. For a quadratic polynomial, `square` is the S for which its
    /// discriminant is S²·r².
    relation: Poly,
    square: Option<Poly>,
}

/// Extensions of a problem's field, the simplest first, each with a point of a plane curve or of a pair.
pub(crate) fn adjoined_points<'a>(
    problem: &'a Problem,
    equations: &'a [Poly],
) -> impl Iterator<Item = (Space, Point)> + 'a {
    let [name] = problem.space.fresh(["r"], &problem.variables);
    let mut fibres = fibres(equations);
    fibres.sort_by_cached_key(|Fibre { relation, .. }| {
        (
            relation.degree(0),
            relation.len(),
            relation.total_degree(),
            relation.coefficient_bits(),
        )
    });
    fibres.into_iter().filter_map(move |fibre| {
        let space = problem.space.adjoin(&name, &fibre.relation, false);
        let ring = space.ring();
        let (equations, root) = (
            in_ring(&sheared(equations, fibre.unknown, fibre.shear), ring),
            fibre.root(&space)?,
        );
        let scaled = fibre
            .fixed
            .iter()
            .map(|(index, value)| (*index, value.in_ring(ring) * root.denominator()));
        let fixed: Vec<_> = scaled
            .chain([(fibre.unknown, root.numerator().clone())])
            .collect();
        let mut point = points_with(&equations, equations.len() + 2, &fixed)
            .pop()?
            .to_vec();
        point[fibre.unknown] = &point[fibre.unknown]
            - fibre
                .shear
                .map_or(ring.zero(), |other| point[other].clone());
        Some((space, Point::from(point)))
    })
}

fn in_ring(polys: &[Poly], ring: Ring) -> Vec<Poly> {
    polys.iter().map(|poly| poly.in_ring(ring)).collect()
}

/// The problem over an extension, with a base point there.
pub(crate) fn adjoin(search: &Search, problem: &Problem) -> Option<Problem> {
    adjoined_points(problem, search.equations()).find_map(|(space, point)| {
        let charts = match &search.reduction.onto {
            Onto::Smooth(embedding) => embedding.map.as_ref().map(|map| map.inverse.clone()),
            Onto::Plane(planar) => Some(vec![planar.to_curve.clone()]),
        };
        let lowered = match charts {
            Some(charts) => charts
                .iter()
                .find_map(|chart| Chart::from(in_ring(chart, space.ring())).at(&point))?,
            None => point,
        };
        let mut extended = problem.in_space(&space);
        let curve = crate::geometry::Curve::new(&extended).ok()?;
        extended.point = Some(curve.as_given(&curve.standard(&lowered)));
        let is_smooth_place =
            matches!(search.reduction.onto, Onto::Smooth(_)) || !curve.is_singular_at(&lowered);
        is_smooth_place.then_some(extended)
    })
}

/// The Jacobian of a curve without a known point. If computing it needs a point, a point is adjoined; the invariants
/// that result must lie in the original field.
pub(crate) fn jacobian_without_point(
    problem: &Problem,
    reduction: &Reduction,
) -> Result<(Jacobian, Poly), Refusal> {
    let ring = problem.space.ring();
    let by_descent = || {
        let extended = adjoin(
            &Search {
                space: &problem.space,
                reduction,
            },
            problem,
        )
        .filter(|_| ring.is_tame())?;
        let other = Reduction::new(&extended).ok()?;
        let (Jacobian::Tame(invariants, _), scale) = other
            .jacobian(other.lift(extended.point.as_ref()?).ok()?.first())
            .ok()?
        else {
            return None;
        };
        let descends = [&invariants.c4, &invariants.c6, &scale]
            .iter()
            .all(|scalar| scalar.degree(ring.variables()) == 0);
        descends.then(|| {
            (
                Jacobian::Tame(invariants.in_ring(ring), Vec::new()),
                scale.in_ring(ring),
            )
        })
    };
    reduction
        .jacobian(None)
        .or_else(|refusal| by_descent().ok_or(refusal))
}

/// The equations with the sum of two coordinates in the place of the first.
fn sheared(equations: &[Poly], unknown: usize, shear: Option<usize>) -> Vec<Poly> {
    let ring = equations[0].ring();
    let value: Vec<_> = shear
        .iter()
        .map(|&other| (unknown, ring.variable(unknown) - ring.variable(other)))
        .collect();
    equations
        .iter()
        .map(|equation| equation.substitute(&value))
        .collect()
}

fn fibres(equations: &[Poly]) -> Vec<Fibre> {
    let (ring, n, mut found) = (equations[0].ring(), equations.len() + 2, Vec::new());
    for pair in subsets(n, 2) {
        let others: Vec<usize> = (0..n).filter(|index| !pair.contains(index)).collect();
        for (s, t) in RATIOS {
            let fixed = [(pair[0], ring.int(s)), (pair[1], ring.int(t))];
            let restricted: Vec<Poly> = equations
                .iter()
                .map(|equation| equation.substitute(&fixed))
                .collect();
            let plain = others.iter().map(|&unknown| (unknown, None));
            for (unknown, shear) in
                plain.chain(others.get(1).map(|&other| (others[0], Some(other))))
            {
                let restricted = sheared(&restricted, unknown, shear);
                let eliminant = others
                    .iter()
                    .find(|&&other| other != unknown)
                    .map_or(restricted[0].clone(), |&other| {
                        eliminate(&restricted, other)
                    });
                let eliminant = eliminant.substitute(&[(unknown, ring.variable(0))]);
                let factors = if eliminant.degree(0) > 1 {
                    eliminant.factor_in(&[0])
                } else {
                    Vec::new()
                };
                // Over a repeated root of a pair's resultant lie two points, which are seldom defined over the field of
                // that root. So repeated factors are skipped.
                let usable = factors
                    .into_iter()
                    .filter(|(_, multiplicity)| *multiplicity == 1)
                    .map(|(factor, _)| factor)
                    .filter(|f| f.degree(0) > 1 && !f.derivative(0).is_zero());
                found.extend(
                    usable.map(|polynomial| Fibre::new(fixed.clone(), unknown, shear, polynomial)),
                );
            }
        }
    }
    found
}

impl Fibre {
    fn new(
        fixed: [(usize, Poly); 2],
        unknown: usize,
        shear: Option<usize>,
        polynomial: Poly,
    ) -> Self {
        let (ring, coefficients) = (polynomial.ring(), polynomial.coefficients_in(0));
        let (relation, square) = match &coefficients[..] {
            [c, b, a] if ring.completes_squares() => {
                let discriminant = b.pow(2) - a * c * 4;
                let square = largest_scale(&[(&discriminant, 2)]).value;
                (
                    ring.variable(0).pow(2) - discriminant / square.pow(2),
                    Some(square),
                )
            }
            _ => (polynomial.clone(), None),
        };
        Fibre {
            fixed,
            unknown,
            shear,
            polynomial,
            relation,
            square,
        }
    }

    /// A root of the polynomial, in the space whose last symbol satisfies the relation.
    fn root(&self, space: &Space) -> Option<Fraction> {
        let generator = space.symbol(space.symbols().len() - 1);
        let Some(square) = &self.square else {
            return Some(generator);
        };
        let scalar = |poly: &Poly| Fraction::from(poly.in_ring(space.ring()));
        let c = self.polynomial.coefficients_in(0);
        (&(&generator * &scalar(square)) - &scalar(&c[1])).checked_div(&scalar(&(&c[2] * 2)))
    }
}
