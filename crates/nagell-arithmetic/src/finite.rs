//! The group of a model over a finite field.
//!
//! Over a small field every point is listed. Over a larger field gp counts the points, mostly by the algorithm of Schoof,
//! Elkies and Atkin, and its answers are tested here on a few points. The group is a product of two cyclic groups, and
//! the order of the smaller divides q − 1 (Silverman, The Arithmetic of Elliptic Curves, III.8.1.1).

use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::CurvePoint;
use nagell_pari::{Gp, GpFailure, Terms, WrongAnswer};
use nagell_poly::{BigInt, Effort, Fraction, prime_divisors};
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive, Zero};

use crate::advice::{Advice, Work};
use crate::evidence::{Evidence, Integer, Step};
use crate::gp::{factored, start_gp, terms, unless_overdue};
use crate::prices;

/// Over a field of at most this many elements, every point is listed, and gp is not needed.
const SMALL_FIELD: u64 = 1024;
/// What gp says of the group is tested on this many points.
const TESTED_POINTS: usize = 4;

/// The number of elements of the field of a model.
fn field_size(model: &Weierstrass) -> BigInt {
    model.ring().order().expect("the field is finite")
}

/// Whether the field of a model is so small that every point is listed.
pub fn is_small_field(model: &Weierstrass) -> bool {
    field_size(model) <= SMALL_FIELD.into()
}

/// The points other than O, in the order of their abscissas.
pub fn affine_points(model: &Weierstrass) -> impl Iterator<Item = CurvePoint<Fraction>> {
    let (ring, size) = (model.ring(), field_size(model).to_u64().unwrap_or(u64::MAX));
    (0..size).flat_map(move |n| model.points_over(&ring.element(n).into()))
}

/// The number of points and the structure of the group, as far as the effort allows.
pub fn group(
    model: &Weierstrass,
    effort: u32,
    advice: &mut Vec<Advice>,
) -> Result<Evidence, GpFailure> {
    let (order, orders) = if is_small_field(model) {
        let orders = cyclic_factors_by_listing(model);
        (Some(orders.iter().product()), Some(orders))
    } else if let Some((mut gp, order)) = counted(model, effort, advice)? {
        let orders = cyclic_factors_by_gp(&mut gp, model, &order, effort, advice);
        (
            Some(order),
            unless_overdue(orders, Work::GroupStructure, advice)?.flatten(),
        )
    } else {
        (None, None)
    };
    let mut evidence = Evidence::of([Step::FiniteField]);
    evidence.steps.extend(order.map(|order| Step::PointCount {
        order: Integer(order),
    }));
    evidence
        .steps
        .extend(orders.map(|orders| Step::PointOrders {
            orders: Integer::all(&orders),
        }));
    Ok(evidence)
}

/// The number of points, if the least effort is enough to count them.
pub(crate) fn order(
    model: &Weierstrass,
    advice: &mut Vec<Advice>,
) -> Result<Option<BigInt>, GpFailure> {
    if is_small_field(model) {
        return Ok(Some((affine_points(model).count() + 1).into()));
    } else if prices::counting(model).effort > 1.0 {
        advice.push(Advice::FieldTooLarge);
        return Ok(None);
    }
    Ok(counted(model, 1, advice)?.map(|(_, order)| order))
}

/// Whether a number kills the first few points, as every multiple of the group's exponent must.
pub(crate) fn kills_some_points(model: &Weierstrass, multiplier: &BigInt) -> bool {
    let is_killed =
        |point: CurvePoint<Fraction>| model.group().multiple(&point, multiplier).is_none();
    // Every second point is passed over, since it is mostly the negative of the point before.
    affine_points(model)
        .step_by(2)
        .take(TESTED_POINTS)
        .all(is_killed)
}

/// The orders of the cyclic factors, from all points. The smaller order is the largest n that kills n² points.
fn cyclic_factors_by_listing(model: &Weierstrass) -> Vec<BigInt> {
    let (group, points) = (model.group(), affine_points(model).collect::<Vec<_>>());
    let order = points.len() + 1;
    let killed_by = |n: usize| {
        1 + points
            .iter()
            .filter(|point| group.multiple(point, &n.into()).is_none())
            .count()
    };
    let is_smaller_order = |n: &usize| order.is_multiple_of(n * n) && killed_by(*n) == n * n;
    let smaller = (2..=order.isqrt())
        .rev()
        .find(is_smaller_order)
        .unwrap_or(1);
    [order / smaller, smaller]
        .into_iter()
        .filter(|&n| n > 1)
        .map(BigInt::from)
        .collect()
}

/// The number of points, with the gp that has counted them, if there is a gp and the effort allows.
fn counted(
    model: &Weierstrass,
    effort: u32,
    advice: &mut Vec<Advice>,
) -> Result<Option<(Gp, BigInt)>, GpFailure> {
    let price = prices::counting(model);
    if !price.is_within(effort, Work::Counting, advice) {
        return Ok(None);
    }
    let Some(mut gp) = start_gp(effort, advice)? else {
        return Ok(None);
    };
    let order = unless_overdue(
        count_by_gp(gp.priced(price.seconds), model),
        Work::Counting,
        advice,
    )?;
    Ok(order.map(|order| (gp, order)))
}

/// The number of points by gp, tested against Hasse's bound and on some points.
fn count_by_gp(gp: &mut Gp, model: &Weierstrass) -> Result<BigInt, GpFailure> {
    let ring = model.ring();
    let relations: Vec<Terms> = ring
        .relations()
        .iter()
        .map(|relation| terms(ring, relation))
        .collect();
    let (p, size) = (
        ring.modulus().expect("the field is finite"),
        field_size(model),
    );
    let order = gp.count_points(
        p,
        ring.extension_degree(),
        &relations,
        &model.a.each_ref().map(|a| terms(ring, a)),
    )?;
    let trace = &size + 1u8 - &order;
    if trace.pow(2) > size * 4u8 || !kills_some_points(model, &order) {
        return Err(GpFailure::Wrong(WrongAnswer::Order));
    }
    Ok(order)
}

/// The orders of the cyclic factors of the curve that gp has just counted, if the effort allows. The smaller order
/// divides both the number of points and q − 1, so their gcd has to be factored.
fn cyclic_factors_by_gp(
    gp: &mut Gp,
    model: &Weierstrass,
    order: &BigInt,
    effort: u32,
    advice: &mut Vec<Advice>,
) -> Result<Option<Vec<BigInt>>, GpFailure> {
    let size = field_size(model);
    let trace = &size + 1u8 - order;
    if trace.pow(2) == &size * 4u8 {
        // The Frobenius map is a multiplication by an integer π, so the points are those that π − 1 kills.
        return Ok(Some(vec![order.sqrt(); 2]));
    }
    let (mut primes, rest) = prime_divisors(&order.gcd(&(&size - 1u8)), &[], Effort::Quick);
    if !rest.is_one() {
        let work = Work::FactoringForGroup(rest.to_string().len());
        if !prices::FACTORING
            .price(&rest)
            .is_within(effort, work, advice)
        {
            return Ok(None);
        }
        primes.extend(factored(gp, &rest)?);
    }
    let orders = gp
        .priced(prices::counting(model).seconds)
        .finite_group(&primes)?;
    let is_possible_shape = match &orders[..] {
        [only] => *only > BigInt::one(),
        [larger, smaller] => {
            *smaller > BigInt::one()
                && (larger % smaller).is_zero()
                && ((&size - 1u8) % smaller).is_zero()
        }
        _ => false,
    };
    if !is_possible_shape
        || orders.iter().product::<BigInt>() != *order
        || !kills_some_points(model, &orders[0])
    {
        return Err(GpFailure::Wrong(WrongAnswer::Group));
    }
    Ok(Some(orders))
}
