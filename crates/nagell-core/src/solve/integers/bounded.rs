//! A variable that is bounded on the real curve, so that each of its integer values can be tried. No group is needed.
//!
//! Resultants project the curve to a plane curve G(v, u) = 0 in two of the variables. The number of real roots v changes only at a
//! *critical* u, where the discriminant or the leading coefficient of G vanishes. So if there is no real root over one u below
//! all critical values, nor over one u above them, then u lies between them. On a plane curve the conditions count too: the
//! values at which the curve meets a zero of a condition are then critical as well.

use std::cmp::Ordering;

use nagell_arithmetic::integral::values::{residues_with_zero, sieved};
use nagell_poly::{BigInt, Cuts, Exact, Fraction, Poly, Scalars, real_roots, samples};
use num_traits::{Signed, ToPrimitive};

use super::super::SolutionSet;
use crate::geometry::conditions::{Filter, sign_of};
use crate::geometry::{Curve, components_with};

/// The coordinates in which the projection is written.
const V: usize = 0;
const U: usize = 1;
/// The critical values are enclosed to this many binary places.
const BITS: u64 = 32;

/// A projection of an affine curve over ℚ on which one variable is bounded.
pub(crate) struct Bounded {
    /// The numbers of the variables u and v.
    pub variable: usize,
    pub other: usize,
    /// The least and the greatest integer that u can be.
    pub range: [BigInt; 2],
    projection: Poly,
}

/// The product of the distinct irreducible factors of some polynomials that are not 0.
fn radical(polys: &[Poly]) -> Poly {
    let factors: std::collections::BTreeSet<Poly> = polys
        .iter()
        .flat_map(|poly| poly.factor().irreducibles().collect::<Vec<_>>())
        .collect();
    polys[0].ring().product(factors)
}

/// A polynomial in two of the variables that vanishes on the curve, and in which the second variable occurs.
fn projected(curve: &Curve, variable: usize, other: usize) -> Option<Poly> {
    let mut equations: Vec<Poly> = curve
        .equations
        .iter()
        .map(|form| curve.dehomogenise(form))
        .collect();
    for unknown in (0..curve.variables()).filter(|index| ![variable, other].contains(index)) {
        let (mut holding, free): (Vec<Poly>, Vec<Poly>) = equations
            .into_iter()
            .partition(|own| own.degree(unknown) > 0);
        holding.sort_by_key(|own| own.degree(unknown));
        let resultants = holding
            .iter()
            .skip(1)
            .map(|own| holding[0].resultant(own, unknown));
        equations = free.into_iter().chain(resultants).collect();
    }
    let simplest = equations
        .into_iter()
        .filter(|own| own.degree(other) > 0)
        .min_by_key(Poly::total_degree)?;
    Some(radical(&[simplest]))
}

/// Whether the projection has a real point over a value of u that is not critical, at which some forms pass a filter.
fn has_point_over(projection: &Poly, conditions: Option<(&Filter, &[Poly])>, u: &Fraction) -> bool {
    let ring = projection.ring();
    let at_value = |poly: &Poly| poly.at_ratio(U, [u.numerator(), u.denominator()], poly.degree(U));
    let (curve, forms): (Poly, Vec<Poly>) = (
        at_value(projection),
        conditions.map_or(Vec::new(), |(_, forms)| {
            forms.iter().map(at_value).collect()
        }),
    );
    let sign = |poly: &Poly, v: &Fraction| sign_of(Exact(ring).dense(poly, V).at(v).numerator());
    // Between two samples lies just one root. If that is a root of the projection, then no form changes its sign there.
    let cuts = Cuts::of(ring, &[&forms[..], std::slice::from_ref(&curve)].concat());
    cuts.samples.windows(2).any(|ends| {
        let signs: Vec<Ordering> = forms.iter().map(|form| sign(form, &ends[0])).collect();
        sign(&curve, &ends[0]) != sign(&curve, &ends[1])
            && conditions.is_none_or(|(filter, _)| filter.passes(&signs))
    })
}

impl Bounded {
    /// The projection with the shortest range, if some projection shows that a variable is bounded.
    pub fn find(curve: &Curve, filter: &Filter) -> Option<Self> {
        let variables = 0..curve.variables();
        let pairs = variables
            .clone()
            .flat_map(|variable| variables.clone().map(move |other| (variable, other)));
        pairs
            .filter_map(|(variable, other)| Bounded::along(curve, filter, variable, other))
            .min_by_key(Bounded::count)
    }

    /// The projection to two variables, if it shows that the first is bounded.
    pub fn along(curve: &Curve, filter: &Filter, variable: usize, other: usize) -> Option<Self> {
        if variable == other || variable.max(other) >= curve.variables() {
            return None;
        }
        let ring = curve.ring();
        let renamed = |poly: &Poly| {
            poly.substitute(&[(other, ring.variable(V)), (variable, ring.variable(U))])
        };
        let projection = renamed(&projected(curve, variable, other)?);
        let meeting = |form: &Poly| {
            if form.degree(V) == 0 {
                form.clone()
            } else {
                projection.resultant(form, V)
            }
        };
        let mut critical = vec![projection.leading_in(V), meeting(&projection.derivative(V))];

        let forms: Vec<Poly> = filter
            .forms
            .iter()
            .map(|form| renamed(&curve.dehomogenise(form)))
            .collect();
        let meetings = (filter.needs_order && curve.variables() == 2)
            .then(|| forms.iter().map(meeting).collect::<Vec<_>>());
        let meetings = meetings.filter(|all| !all.iter().any(Poly::is_zero));
        let conditions = meetings.is_some().then_some((filter, &forms[..]));
        critical.extend(meetings.into_iter().flatten());

        let critical = radical(&critical).substitute(&[(U, ring.variable(V))]);
        let outside = samples(&critical);
        if [outside.first()?, outside.last()?]
            .iter()
            .any(|u| has_point_over(&projection, conditions, u))
        {
            return None;
        }
        let roots = real_roots(&critical, BITS);
        let range = match roots.first().zip(roots.last()) {
            Some((least, greatest)) => [least.lower().ceiling()?, greatest.upper().floor()?],
            None => [0.into(), (-1).into()],
        };
        Some(Bounded {
            variable,
            other,
            range,
            projection,
        })
    }

    /// The number of integers in the range, or the greatest word if they are more.
    pub fn count(&self) -> u64 {
        let count: BigInt = &self.range[1] - &self.range[0] + 1;
        if count.is_negative() {
            0
        } else {
            count.to_u64().unwrap_or(u64::MAX)
        }
    }

    /// Offers each rational point at which u and v may both be integers. Returns `None` if the sieve leaves too many values, or
    /// if the equations have a whole curve of points at one value.
    pub fn offer_all(&self, curve: &Curve, solutions: &mut SolutionSet) -> Option<()> {
        let ring = curve.ring();
        let allowed = |p: u64| residues_with_zero(&self.projection, p, &(0..p).collect::<Vec<_>>());
        for value in sieved(&self.range[0], self.count(), allowed)? {
            let fixed = curve.as_form(&(ring.variable(self.variable) - ring.integer(&value)));
            for part in components_with(curve, &[fixed]) {
                if part.dimension() > 0 {
                    return None;
                } else if part.free.is_empty() {
                    solutions.offer_point(curve.standard(&Fraction::clear(&part.values).1));
                }
            }
        }
        Some(())
    }
}
