//! Rational points: the search for small ones, their orders, torsion and multiples.

use std::collections::BTreeSet;

use nagell_elliptic::group::{Element, Group, element, homogeneous, order};
use nagell_elliptic::torsion_generators;
use nagell_poly::{Exact, Fraction, GaveUp};

use crate::derive::Derivation;
use crate::geometry::{Place, Point, points_with};
use crate::search::Search;

pub use nagell_elliptic::{LISTED, Order};

/// A point of the input curve, with its image on the model.
#[derive(Clone, Debug)]
pub struct Pair {
    /// The point of the input curve.
    pub input: Place,
    /// (X : Y : Z).
    pub curve: Point,
    /// Its order.
    pub order: Order,
    /// How it was come by.
    pub origin: Origin,
}

/// Where a listed point comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The base point, or the search.
    Found,
    /// The torsion of the model.
    Torsion,
    /// `times`·P + T, where P and T are the points at these places in the list.
    Multiple {
        /// The multiplier.
        times: u32,
        /// The place of P.
        of: usize,
        /// The place of T; the first place holds the neutral element.
        plus: usize,
    },
}

/// The points of a curve that can be had cheaply.
#[derive(Clone, Debug)]
pub struct Survey {
    /// Without repeats; the base point first.
    pub points: Vec<Pair>,
    /// The orders of the cyclic factors of the whole torsion group, larger first; over ℚ and small finite fields.
    pub torsion: Option<Vec<u32>>,
    /// The rational points of the input that have no image.
    pub strays: Vec<Point>,
}

/// Lists the points up to `height`, torsion, and the multiples up to `multiples` of the small ones with their
/// torsion translates. The list is empty without a base point. It may fill `room` words, and one point a hundredth of that.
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
            strays: answer.stray_points(),
        });
    }
    let (space, model) = (&answer.problem.space, &answer.model.equation);
    let (ring, search) = (
        space.ring(),
        Search {
            space,
            reduction: &answer.reduction,
        },
    );
    let group = Group::new(&Exact(ring), model);
    let mut list = List {
        answer,
        points: Vec::new(),
        seen: BTreeSet::new(),
        words: 0,
        room,
    };
    list.add(&None, Origin::Found)?;
    for image in search
        .small_places()
        .iter()
        .flat_map(|place| answer.images_of(place))
    {
        list.add(&element(&image), Origin::Found)?;
    }

    let size = ring
        .order()
        .and_then(|q| u32::try_from(q).ok())
        .filter(|&q| q <= LISTED);
    let is_numeric = ring.is_integers() && model.a.iter().all(|a| a.is_constant());
    let mut finite: Vec<Element<Fraction>> = list
        .places(true)
        .into_iter()
        .map(|(_, point)| point)
        .collect();
    finite.extend(
        ring.is_integers()
            .then(|| torsion_generators(model, is_numeric))
            .into_iter()
            .flatten()
            .map(Some),
    );
    let over = |n: u32| {
        points_with(
            &[model.cubic()],
            3,
            &[(0, ring.element(n.into())), (2, ring.one())],
        )
    };
    finite.extend(
        (0..size.unwrap_or(0))
            .flat_map(over)
            .map(|point| element(&point)),
    );
    for point in group.closure(&finite) {
        list.add(&point, Origin::Torsion)?;
    }

    let torsion = list.places(true);
    let mut generators = list.places(false);
    let far = if answer.reduction.is_numeric() {
        search.places_up_to(height)
    } else {
        Vec::new()
    };
    let far: Vec<_> = far
        .iter()
        .flat_map(|place| answer.images_of(place))
        .map(|image| element(&image))
        .collect();
    if generators.is_empty() {
        far.iter()
            .try_for_each(|point| list.add(point, Origin::Found))?;
        generators = list.places(false);
    }
    for (of, point) in generators {
        let mut multiple = None;
        for times in 1..=multiples {
            multiple = group.add(&multiple, &point);
            // Size grows at least with the square of the multiplier, so a hopeless request shows early.
            let growth = if ring.is_finite_field() {
                0
            } else {
                u64::from(multiples / times).pow(2)
            };
            if times > 3
                && words(&homogeneous(ring, &multiple)).saturating_sub(6) * growth > room / 100
            {
                return Err(GaveUp::TooLarge);
            }
            for (plus, translation) in &torsion {
                list.add(
                    &group.add(&multiple, translation),
                    Origin::Multiple {
                        times,
                        of,
                        plus: *plus,
                    },
                )?;
            }
        }
    }
    far.iter()
        .try_for_each(|point| list.add(point, Origin::Found))?;
    let orders = list.points.iter().filter_map(|pair| {
        if let Order::Finite(order) = pair.order {
            Some(order)
        } else {
            None
        }
    });
    let exponent = orders.max().unwrap_or(1);
    let cyclic = [exponent, torsion.len() as u32 / exponent]
        .into_iter()
        .filter(|&order| order > 1)
        .collect();
    Ok(Survey {
        points: list.points,
        torsion: (is_numeric || size.is_some()).then_some(cyclic),
        strays: answer.stray_points(),
    })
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
    fn add(&mut self, point: &Element<Fraction>, origin: Origin) -> Result<(), GaveUp> {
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

    /// The listed points of known finite order, or the others, with their places.
    fn places(&self, finite: bool) -> Vec<(usize, Element<Fraction>)> {
        let chosen = self
            .points
            .iter()
            .enumerate()
            .filter(|(_, pair)| matches!(pair.order, Order::Finite(_)) == finite);
        chosen
            .map(|(place, pair)| (place, element(&pair.curve)))
            .collect()
    }
}
