//! The solutions over a finite field.

use std::collections::BTreeSet;

use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::{Element, element};
use nagell_pari::{Gp, GpFailure, Terms};
use nagell_poly::{BigInt, Fraction, Poly};
use num_traits::{One, ToPrimitive, Zero};

use super::admitted::Admitted;
use super::mordell_weil::cost_of_effort;
use super::{Multitude, Progress, Solutions, Wanted, start_gp};
use crate::derive::{Derivation, Failure};
use crate::geometry::Point;
use crate::maps::zeros;
use crate::prose::Prose;

/// Over a field of no more elements, every point is found here.
const ENUMERATED: u64 = 1024;
/// gp counts the points in ten seconds over a field of so many bits. The time grows with their fifth power.
const COUNTED_BITS: f64 = 280.0;
/// What gp says is checked on so many points.
const CHECKED: usize = 4;

pub(super) fn solve(
    answer: &Derivation,
    wanted: Wanted,
    progress: Progress,
) -> Result<Solutions, Failure> {
    let model = &answer.model.equation;
    let size = model.ring().order().expect("the field is finite");
    let mut all = Solutions {
        verdict: Multitude::Finite,
        upper_rank: Some(0),
        ..Solutions::default()
    };
    let mut admitted = Admitted::with_strays(answer, wanted);
    let is_small = size <= ENUMERATED.into();
    progress("counting the points");
    all.torsion = group(model, wanted.effort, &mut all.advice)?;
    all.order = all.torsion.as_ref().map(|orders| orders.iter().product());
    if answer.isomorphism().is_none() {
        all.reasons.push(
            "The field is finite. No base point was found, so the solutions are not counted."
                .into(),
        );
        all.points = admitted.smallest(usize::MAX);
        return Ok(all);
    }
    let special = special_points(answer);
    special
        .iter()
        .for_each(|point| _ = admitted.offer_image(&element(point)));
    all.solution_count = all
        .order
        .as_ref()
        .map(|order| order - special.len() + admitted.len());
    for point in affine_points(model) {
        if !is_small && admitted.len() >= wanted.count {
            break;
        }
        admitted.offer_image(&point);
    }
    all.points = admitted.smallest(if is_small { usize::MAX } else { wanted.count });
    if all.solution_count == Some(all.points.len().into()) {
        all.conclude(true);
    } else {
        assert!(!is_small, "the solutions are not as many as their count");
    }
    all.reasons.push(match &all.order {
        Some(order) => format!("The smooth model has {order} points.").into(),
        None => "The field is finite.".into(),
    });
    Ok(all)
}

/// The points other than O, by their abscissas.
pub(crate) fn affine_points(model: &Weierstrass) -> impl Iterator<Item = Element<Fraction>> {
    let ring = model.ring();
    let size = ring
        .order()
        .and_then(|size| size.to_u64())
        .unwrap_or(u64::MAX);
    (0..size).flat_map(move |n| model.points_over(&ring.element(n).into()))
}

/// The orders of the cyclic factors, from all points. The smaller is the largest n that kills n² of them.
fn enumerated(model: &Weierstrass) -> Vec<BigInt> {
    let (group, points) = (model.group(), affine_points(model).collect::<Vec<_>>());
    let order = points.len() + 1;
    let killed = |n: usize| {
        1 + points
            .iter()
            .filter(|point| group.multiple(point, &n.into()).is_none())
            .count()
    };
    let smaller = (2..=order.isqrt())
        .rev()
        .find(|n| order.is_multiple_of(n * n) && killed(*n) == n * n)
        .unwrap_or(1);
    [order / smaller, smaller]
        .into_iter()
        .filter(|&n| n > 1)
        .map(BigInt::from)
        .collect()
}

/// The same over any finite field: from gp if it is large, if there is one and the effort allows.
fn group(
    model: &Weierstrass,
    effort: u32,
    advice: &mut Vec<Prose>,
) -> Result<Option<Vec<BigInt>>, GpFailure> {
    let needed = counting_effort(model);
    if model
        .ring()
        .order()
        .is_some_and(|size| size <= ENUMERATED.into())
    {
        return Ok(Some(enumerated(model)));
    } else if needed > effort.into() {
        advice.push(prose![
            "Counting the points is out of reach. ",
            cost_of_effort(needed)
        ]);
        return Ok(None);
    }
    start_gp(advice)?
        .map(|mut gp| group_by(&mut gp, model))
        .transpose()
}

/// The number of points, if it is within the least effort.
pub(crate) fn order(
    model: &Weierstrass,
    advice: &mut Vec<Prose>,
) -> Result<Option<BigInt>, GpFailure> {
    let orders = (counting_effort(model) <= 1.0)
        .then(|| group(model, 1, advice))
        .transpose()?;
    Ok(orders.flatten().map(|orders| orders.iter().product()))
}

/// The effort that counting takes. It is quick with complex multiplication by a unit, and in a small characteristic.
fn counting_effort(model: &Weierstrass) -> f64 {
    let (ring, invariants) = (model.ring(), model.invariants());
    let is_quick = invariants.c4.is_zero()
        || invariants.c6.is_zero()
        || ring.modulus().is_some_and(|p| p.bits() <= 3);
    let bits = ring.order().map_or(0, |size| size.bits()) as f64 / if is_quick { 8.0 } else { 1.0 };
    (bits / COUNTED_BITS).powi(5)
}

/// The orders of the cyclic factors by gp, checked against Hasse's bound and on some points.
fn group_by(gp: &mut Gp, model: &Weierstrass) -> Result<Vec<BigInt>, GpFailure> {
    let ring = model.ring();
    let terms = |poly: &Poly| -> Terms {
        let term = |(c, exponents): (BigInt, Vec<u64>)| {
            [c].into_iter()
                .chain(ring.generators().map(|index| exponents[index].into()))
                .collect()
        };
        poly.terms().map(term).collect()
    };
    let relations: Vec<Terms> = ring.relations().iter().map(terms).collect();
    let (p, size) = ring
        .modulus()
        .zip(ring.order())
        .expect("the field is finite");
    let orders = gp.finite_group(
        p,
        ring.extension_degree(),
        &relations,
        &model.a.each_ref().map(terms),
    )?;
    let is_shaped = match &orders[..] {
        [only] => *only > BigInt::one(),
        [larger, smaller] => {
            *smaller > BigInt::one()
                && (larger % smaller).is_zero()
                && ((&size - 1u8) % smaller).is_zero()
        }
        _ => false,
    };
    let trace = &size + 1u8 - orders.iter().product::<BigInt>();
    let is_killed = |point: Element<Fraction>| model.group().multiple(&point, &orders[0]).is_none();
    if !is_shaped
        || trace.pow(2) > size * 4u8
        || !affine_points(model).step_by(2).take(CHECKED).all(is_killed)
    {
        return Err(GpFailure::Wrong("the curve does not have that group"));
    }
    Ok(orders)
}

/// Points of the model, among which are all that give no solution, or the same one as another.
fn special_points(answer: &Derivation) -> BTreeSet<Point> {
    let (curve, cubic) = (answer.curve(), answer.model.equation.cubic());
    let chart = &answer.isomorphism().expect("there are maps").map.inverse[0];
    let denominators = answer
        .problem
        .denominators
        .iter()
        .map(|poly| curve.as_form(poly).at(chart));
    let forms = denominators.chain(curve.is_affine.then(|| chart[chart.len() - 1].clone()));
    let exceptions = answer.exceptions();
    let singular = exceptions.iter().flat_map(|exception| {
        answer
            .forward(&curve.as_given(&exception.source))
            .unwrap_or_default()
    });
    let poles = forms.flat_map(|form| zeros(&cubic, vec![form]));
    poles
        .chain(singular)
        .chain([Point::infinity(curve.ring())])
        .map(|point| Point::reduced(&point))
        .collect()
}
