//! Rational points: the search for small ones, their orders, torsion and multiples.

mod group;
pub(crate) mod search;
mod sieve;
mod torsion;

use std::collections::BTreeSet;

use nagell_poly::TooLarge;

use crate::chart::Chart;
use crate::derivation::Derivation;
use group::{Group, Point};

/// A point of the input curve, with its image on the model.
#[derive(Clone, Debug)]
pub struct Pair {
    /// Homogeneous coordinates on the input curve.
    pub input: Chart,
    /// (X : Y : Z).
    pub curve: Chart,
    /// `None` if it is infinite.
    pub order: Option<u32>,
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
    /// The orders of the cyclic factors of the whole torsion group, larger first; for numeric curves only.
    pub torsion: Option<Vec<u32>>,
}

/// Lists small points, torsion, and the multiples up to `multiples` with their torsion translates.
/// The list is empty without a base point. It may fill `room` words, and one point a hundredth of that.
pub fn survey(answer: &Derivation, multiples: u32, room: u64) -> Result<Survey, TooLarge> {
    if answer.map.is_none() {
        return Ok(Survey { points: Vec::new(), torsion: None });
    }
    let space = &answer.problem.space;
    let group = Group::new(space, &answer.model);
    let mut list = List { answer, group: &group, points: Vec::new(), seen: BTreeSet::new(), words: 0, room };
    list.add(&Point::Infinity, Some(1), Origin::Found)?;
    for point in search::small_points(space, &answer.embedding) {
        let image = Point::new(&answer.forward_from_smooth(&point).expect("the charts cover the curve"));
        list.add(&image, group.order(&image), Origin::Found)?;
    }
    let finite: Vec<Point> = list.places(true).into_iter().map(|(_, point)| point).collect();
    let is_numeric = answer.model.a.iter().all(|a| a.is_constant());
    for point in group.closure(&[finite, torsion::generators(space, &answer.model, is_numeric)].concat()) {
        list.add(&point, group.order(&point), Origin::Torsion)?;
    }

    let torsion = list.places(true);
    for (of, point) in list.places(false) {
        let mut multiple = Point::Infinity;
        for times in 1..=multiples {
            multiple = group.add(&multiple, &point);
            // Size grows at least with the square of the multiplier, so a hopeless request shows early.
            let growth = u64::from(multiples / times).pow(2);
            if times > 3 && words(&group.homogeneous(&multiple)).saturating_sub(6) * growth > room / 100 {
                return Err(TooLarge);
            }
            for (plus, translation) in &torsion {
                list.add(&group.add(&multiple, translation), None, Origin::Multiple { times, of, plus: *plus })?;
            }
        }
    }
    let exponent = list.points.iter().filter_map(|point| point.order).max().unwrap_or(1);
    let cyclic = [exponent, torsion.len() as u32 / exponent].into_iter().filter(|&order| order > 1).collect();
    Ok(Survey { points: list.points, torsion: is_numeric.then_some(cyclic) })
}

fn words(point: &Chart) -> u64 {
    point.iter().map(|c| c.len() as u64 * (1 + c.coefficient_bits() / 64)).sum()
}

struct List<'a> {
    answer: &'a Derivation,
    group: &'a Group<'a>,
    points: Vec<Pair>,
    seen: BTreeSet<Chart>,
    words: u64,
    room: u64,
}

impl List<'_> {
    fn add(&mut self, point: &Point, order: Option<u32>, origin: Origin) -> Result<(), TooLarge> {
        let curve = self.group.homogeneous(point);
        if !self.seen.insert(curve.clone()) {
            return Ok(());
        }
        self.words += words(&curve);
        if self.words > self.room || words(&curve) > self.room / 100 {
            return Err(TooLarge);
        }
        let input = self.answer.back(&curve).expect("the charts cover the curve");
        self.points.push(Pair { input, curve, order, origin });
        Ok(())
    }

    /// The listed points of finite order, or those of infinite order, with their places.
    fn places(&self, finite: bool) -> Vec<(usize, Point)> {
        let chosen = self.points.iter().enumerate().filter(|(_, point)| point.order.is_some() == finite);
        chosen.map(|(place, point)| (place, Point::new(&point.curve))).collect()
    }
}
