//! Rational points: the search for small ones, their orders, torsion and multiples.

use std::collections::BTreeSet;

use nagell_elliptic::group::{CurvePoint, Group, curve_point, homogeneous, order};
pub use nagell_elliptic::{LISTED, Order};
use nagell_elliptic::{Weierstrass, torsion_generators};
use nagell_poly::{Exact, Fraction, GaveUp, Ring};

use crate::derive::Derivation;
use crate::geometry::{Point, PointOnBranch, points_with};
use crate::reduce::Base;
use crate::search::Search;

/// A point of the input curve, with its image on the model.
#[derive(Clone, Debug)]
pub struct Pair {
    /// The point of the input curve.
    pub input: PointOnBranch,
    /// The image (X : Y : Z) on the model.
    pub curve: Point,
    /// The order of the image in the group.
    pub order: Order,
    /// How the point was found.
    pub origin: Origin,
}

/// Where a listed point comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The point is the base point, or the search found it.
    Found,
    /// The point is a torsion point of the model.
    Torsion,
    /// The point is `times`·P + T, where P and T are earlier points of the list.
    Multiple {
        /// The multiplier.
        times: u32,
        /// The index of P in the list.
        of: usize,
        /// The index of T in the list. The index 0 is the neutral element.
        plus: usize,
    },
}

/// The points of a curve that can be found cheaply.
#[derive(Clone, Debug)]
pub struct Survey {
    /// The points, without repeats. The base point is first.
    pub points: Vec<Pair>,
    /// The orders of the cyclic factors of the whole torsion group, the larger first. They are known over ℚ and over
    /// small finite fields.
    pub torsion: Option<Vec<u32>>,
    /// The rational points of the input that have no image.
    pub branchless: Vec<Point>,
}

/// Lists the points up to `height`, the torsion points, and the multiples up to `multiples` of the small points with
/// their torsion translates.
///
/// The list is empty without a base point. It may take up `room` words of memory, and a single point a hundredth of
/// that.
pub fn survey(
    answer: &Derivation,
    height: u64,
    multiples: u32,
    room: u64,
) -> Result<Survey, GaveUp> {
    if answer.isomorphism().is_none() {
        return Ok(Survey {
            points: Vec::new(),
            torsion: None,
            branchless: answer.branchless_points(),
        });
    }
    let (space, model) = (&answer.problem.space, &answer.model.equation);
    let search = Search {
        space,
        reduction: &answer.reduction,
    };
    let group = Group::new(&Exact(space.ring()), model);
    let images = |places: Vec<Base>| -> Vec<CurvePoint<Fraction>> {
        let images = places.iter().flat_map(|place| answer.images_of(place));
        images.map(|image| curve_point(&image)).collect()
    };
    let mut list = List {
        answer,
        points: Vec::new(),
        seen: BTreeSet::new(),
        words: 0,
        room,
    };
    list.add(&None, Origin::Found)?;
    list.add_all(&images(search.small_places()), Origin::Found)?;

    let mut finite: Vec<CurvePoint<Fraction>> = list
        .places(true)
        .into_iter()
        .map(|(_, point)| point)
        .collect();
    let (more, is_whole) = of_finite_order(model);
    finite.extend(more);
    list.add_all(&group.closure(&finite), Origin::Torsion)?;

    let torsion = list.places(true);
    let far = if answer.reduction.is_numeric() {
        images(search.places_up_to(height))
    } else {
        Vec::new()
    };
    if list.places(false).is_empty() {
        list.add_all(&far, Origin::Found)?;
    }
    for (of, point) in list.places(false) {
        let mut multiple = None;
        for times in 1..=multiples {
            multiple = group.add(&multiple, &point);
            if is_hopeless(space.ring(), &multiple, times, multiples, room) {
                return Err(GaveUp::TooLarge);
            }
            for (plus, translation) in &torsion {
                let origin = Origin::Multiple {
                    times,
                    of,
                    plus: *plus,
                };
                list.add(&group.add(&multiple, translation), origin)?;
            }
        }
    }
    list.add_all(&far, Origin::Found)?;
    Ok(Survey {
        torsion: is_whole.then(|| cyclic_factors(&list.points, torsion.len() as u32)),
        points: list.points,
        branchless: answer.branchless_points(),
    })
}

/// Points of finite order that need no search, and whether they generate the whole torsion subgroup.
fn of_finite_order(model: &Weierstrass) -> (Vec<CurvePoint<Fraction>>, bool) {
    let ring = model.ring();
    if ring.is_integers() {
        let is_numeric = model.a.iter().all(|a| a.is_constant());
        let generators = torsion_generators(model, is_numeric);
        return (generators.into_iter().map(Some).collect(), is_numeric);
    }
    let size = ring
        .order()
        .and_then(|q| u32::try_from(q).ok())
        .filter(|&q| q <= LISTED);
    let over = |n: u32| {
        points_with(
            &[model.cubic()],
            3,
            &[(0, ring.element(n.into())), (2, ring.one())],
        )
    };
    let points = (0..size.unwrap_or(0)).flat_map(over);
    (
        points.map(|point| curve_point(&point)).collect(),
        size.is_some(),
    )
}

/// Whether the `last` multiple of a point will not fit in `room`. The size of a multiple grows at least with the square
/// of the multiplier, so the `times`-th multiple shows this early.
fn is_hopeless(
    ring: Ring,
    multiple: &CurvePoint<Fraction>,
    times: u32,
    last: u32,
    room: u64,
) -> bool {
    if times <= 3 || ring.is_finite_field() {
        return false;
    }
    let growth = u64::from(last / times).pow(2);
    words(&homogeneous(ring, multiple)).saturating_sub(6) * growth > room / 100
}

/// The orders of the cyclic factors of the torsion group, all of which is among the points.
fn cyclic_factors(points: &[Pair], size: u32) -> Vec<u32> {
    let orders = points.iter().filter_map(|pair| match pair.order {
        Order::Finite(order) => Some(order),
        _ => None,
    });
    let exponent = orders.max().unwrap_or(1);
    [exponent, size / exponent]
        .into_iter()
        .filter(|&order| order > 1)
        .collect()
}

fn words(point: &Point) -> u64 {
    point
        .iter()
        .map(|c| c.len() as u64 * (1 + c.coefficient_bits() / 64))
        .sum()
}

struct List<'a> {
    answer: &'a Derivation,
    points: Vec<Pair>,
    seen: BTreeSet<Point>,
    words: u64,
    room: u64,
}

impl List<'_> {
    fn add(&mut self, point: &CurvePoint<Fraction>, origin: Origin) -> Result<(), GaveUp> {
        let model = &self.answer.model.equation;
        let curve = homogeneous(model.ring(), point);
        if !self.seen.insert(curve.clone()) {
            return Ok(());
        }
        self.words += words(&curve);
        if self.words > self.room || words(&curve) > self.room / 100 {
            return Err(GaveUp::TooLarge);
        }
        let order = if let Origin::Multiple { of, .. } = origin {
            self.points[of].order
        } else {
            order(model, point)
        };
        let input = self
            .answer
            .back(&curve)
            .expect("the charts cover the curve");
        self.points.push(Pair {
            input,
            curve,
            order,
            origin,
        });
        Ok(())
    }

    fn add_all(&mut self, points: &[CurvePoint<Fraction>], origin: Origin) -> Result<(), GaveUp> {
        points.iter().try_for_each(|point| self.add(point, origin))
    }

    /// The listed points that are known to have finite order, or else all the other points, according to `finite`. Each
    /// comes with its index.
    fn places(&self, finite: bool) -> Vec<(usize, CurvePoint<Fraction>)> {
        let chosen = self
            .points
            .iter()
            .enumerate()
            .filter(|(_, pair)| matches!(pair.order, Order::Finite(_)) == finite);
        chosen
            .map(|(place, pair)| (place, curve_point(&pair.curve)))
            .collect()
    }
}
