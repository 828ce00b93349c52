//! The solutions over a finite field.

use std::collections::BTreeSet;

use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::{CurvePoint, curve_point};
use nagell_pari::{Gp, GpFailure, Terms};
use nagell_poly::{BigInt, Effort, Fraction, Poly, prime_divisors};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::admitted::Admitted;
use super::mordell_weil::factored;
use super::prices::{self, unless_overdue};
use super::{HowMany, Progress, Solutions, Wanted, admitted_without_order, start_gp};
use crate::derive::{Derivation, Failure};
use crate::geometry::Point;
use crate::maps::zeros;
use crate::prose::Prose;

/// Over a field of no more elements, every point is found here.
const ENUMERATED: u64 = 1024;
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
        verdict: HowMany::Finite,
        upper_rank: Some(0),
        ..Solutions::default()
    };
    let mut admitted = admitted_without_order(answer, wanted)?;
    let is_small = size <= ENUMERATED.into();
    progress("counting the points");
    if is_small {
        let orders = enumerated(model);
        (all.order, all.torsion) = (Some(orders.iter().product()), Some(orders));
    } else if let Some((mut gp, order)) = counted(model, wanted.effort, &mut all.advice)? {
        let orders = group(&mut gp, model, &order, wanted.effort, &mut all.advice);
        all.torsion =
            unless_overdue(orders, "The structure of the group", &mut all.advice)?.flatten();
        all.order = Some(order);
    }
    if answer.isomorphism().is_none() {
        all.reasons.push(
            "The field is finite. No base point was found, so the solutions are not counted."
                .into(),
        );
        all.points = admitted.smallest(usize::MAX);
        return Ok(all);
    }
    let special = special_points(&admitted);
    special
        .iter()
        .for_each(|point| _ = admitted.offer_image(&curve_point(point)));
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
fn affine_points(model: &Weierstrass) -> impl Iterator<Item = CurvePoint<Fraction>> {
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

/// The number of points, if it is within the least effort.
pub(crate) fn order(
    model: &Weierstrass,
    advice: &mut Vec<Prose>,
) -> Result<Option<BigInt>, GpFailure> {
    if model
        .ring()
        .order()
        .is_some_and(|size| size <= ENUMERATED.into())
    {
        return Ok(Some((affine_points(model).count() + 1).into()));
    } else if prices::counting(model).effort > 1.0 {
        advice.push("The field is too large for counting the points.".into());
        return Ok(None);
    }
    Ok(counted(model, 1, advice)?.map(|(_, order)| order))
}

/// The number of points, with the gp that has counted them, if there is a gp and the effort allows.
fn counted(
    model: &Weierstrass,
    effort: u32,
    advice: &mut Vec<Prose>,
) -> Result<Option<(Gp, BigInt)>, GpFailure> {
    let (price, what) = (prices::counting(model), "Counting the points");
    if !price.is_within(effort, what, advice) {
        return Ok(None);
    }
    let Some(mut gp) = start_gp(effort, advice)? else {
        return Ok(None);
    };
    let order = unless_overdue(count_by(gp.priced(price.seconds), model), what, advice)?;
    Ok(order.map(|order| (gp, order)))
}

/// The number of points by gp, checked against Hasse's bound and on some points.
fn count_by(gp: &mut Gp, model: &Weierstrass) -> Result<BigInt, GpFailure> {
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
    let coefficients = model.a.each_ref().map(terms);
    let order = gp.count_points(p, ring.extension_degree(), &relations, &coefficients)?;
    let trace = &size + 1u8 - &order;
    if trace.pow(2) > size * 4u8 || !kills_some_points(model, &order) {
        return Err(GpFailure::Wrong("the curve does not have so many points"));
    }
    Ok(order)
}

/// Whether a number kills the first few points, as a multiple of the group's exponent must.
pub(crate) fn kills_some_points(model: &Weierstrass, multiplier: &BigInt) -> bool {
    let is_killed =
        |point: CurvePoint<Fraction>| model.group().multiple(&point, multiplier).is_none();
    affine_points(model).step_by(2).take(CHECKED).all(is_killed)
}

/// The orders of the cyclic factors of the curve that gp has counted, if the effort allows. The smaller order divides
/// both the number of points and q − 1, so their gcd has to be factored.
fn group(
    gp: &mut Gp,
    model: &Weierstrass,
    order: &BigInt,
    effort: u32,
    advice: &mut Vec<Prose>,
) -> Result<Option<Vec<BigInt>>, GpFailure> {
    let size = model.ring().order().expect("the field is finite");
    let trace = &size + 1u8 - order;
    if trace.pow(2) == &size * 4u8 {
        // The Frobenius map is a multiplication by an integer π, so the points are those that π − 1 kills.
        return Ok(Some(vec![order.sqrt(); 2]));
    }
    let (mut primes, rest) = prime_divisors(&order.gcd(&(&size - 1u8)), &[], Effort::Quick);
    if !rest.is_one() {
        let digits = rest.to_string().len();
        let what = format!(
            "The structure of the group, which needs the factors of a number with {digits} digits,"
        );
        if !prices::FACTORING
            .price(&rest)
            .is_within(effort, &what, advice)
        {
            return Ok(None);
        }
        primes.extend(factored(gp, &rest)?);
    }
    let orders = gp
        .priced(prices::counting(model).seconds)
        .finite_group(&primes)?;
    let is_shaped = match &orders[..] {
        [only] => *only > BigInt::one(),
        [larger, smaller] => {
            *smaller > BigInt::one()
                && (larger % smaller).is_zero()
                && ((&size - 1u8) % smaller).is_zero()
        }
        _ => false,
    };
    if !is_shaped
        || orders.iter().product::<BigInt>() != *order
        || !kills_some_points(model, &orders[0])
    {
        return Err(GpFailure::Wrong("the curve does not have that group"));
    }
    Ok(Some(orders))
}

/// Points of the model, among which are all that give no solution, or the same one as another.
fn special_points(admitted: &Admitted) -> BTreeSet<Point> {
    let answer = admitted.answer;
    let (curve, cubic) = (answer.curve(), answer.model.equation.cubic());
    let chart = &answer.isomorphism().expect("there are maps").map.inverse[0];
    let conditions = admitted.filter.forms.iter().zip(&admitted.vanishes);
    let forms = conditions
        .filter(|(_, vanishes)| !**vanishes)
        .map(|(form, _)| form.at(chart));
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
