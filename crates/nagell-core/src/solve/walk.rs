//! Going through the rational points by their canonical height, around the point whose solution is smallest.
//!
//! The height of a solution in the user's variables is about a multiple of the canonical height of P − C, for some real
//! point C of the lattice that need not be O. So the walk first goes downhill from O to a centre near C. It then takes the
//! combinations of the generators around that centre, the lowest first.

use nagell_arithmetic::rational::MordellWeil;
use nagell_arithmetic::walk::{Combination, by_height};
use nagell_elliptic::group::CurvePoint;
use nagell_poly::{Fraction, logarithm};

use super::Collector;
use crate::derive::PointedCurve;

/// No point of a greater height is computed, for each unit of effort. Its abscissa would have 43,000 digits.
const GREATEST_HEIGHT: f64 = 1e5;
/// The heights of all computed points add up to no more than this, for each unit of effort.
const TOTAL_HEIGHT: f64 = 1e6;
/// This many points are looked at, for each unit of effort, beyond those that are to be listed.
const MOST_POINTS: usize = 40_000;
/// Once there are enough solutions, a further point may still bring a smaller one. This many further points are computed,
/// and two more for each solution that was asked for.
const SPARE_POINTS: usize = 40;
/// Two heights that differ by less than this are taken to be equal.
const TOLERANCE: f64 = 1e-6;

/// The points centre + T + Σ nᵢ·Gᵢ, where T is a point of finite order and the Gᵢ are the generators.
pub(super) struct Walk<'a> {
    pub group: &'a MordellWeil,
    /// The point with the smallest solution that going downhill has found.
    pub centre: CurvePoint<Fraction>,
    /// The centre plus each point of finite order.
    pub starts: Vec<CurvePoint<Fraction>>,
    /// The real point C lies within about this distance of the centre. A distance is the root of a canonical height.
    pub offset: f64,
}

/// When the walk ends, once it has enough solutions.
#[derive(Clone, Copy)]
struct Ending {
    /// A point above this height is unlikely to give a smaller solution.
    last_height: f64,
    /// The number of points that may still be computed.
    points_left: usize,
}

impl<'a> Walk<'a> {
    /// Goes downhill from O, one generator at a time.
    pub fn new(group: &'a MordellWeil, curve: PointedCurve) -> Self {
        let (law, lattice) = (curve.model().group(), group.basis.lattice());
        let height_of_solution = |point: &CurvePoint<Fraction>| {
            let coordinates = curve.preimage(point);
            coordinates
                .iter()
                .map(|c| logarithm(&c.leading_coefficient()))
                .fold(0.0, f64::max)
        };
        let steps: Vec<_> = lattice
            .basis
            .iter()
            .flat_map(|point| [point.clone(), law.negated(point)])
            .collect();
        let lower_neighbour = |centre: &CurvePoint<Fraction>, least: f64| {
            let neighbours = steps.iter().map(|step| law.add(centre, step));
            neighbours
                .map(|point| (height_of_solution(&point), point))
                .find(|(own, _)| *own < least - TOLERANCE)
        };
        let (mut centre, mut least) = (None, height_of_solution(&None));
        while let Some(next) = lower_neighbour(&centre, least) {
            (least, centre) = next;
        }
        // Half the diagonal of a cell of the lattice bounds the distance to the nearest lattice point.
        let covering_radius = (0..lattice.rank())
            .map(|i| lattice.gram[i][i])
            .sum::<f64>()
            .sqrt()
            / 2.0;
        Walk {
            group,
            starts: group
                .basis
                .torsion()
                .points
                .iter()
                .map(|point| law.add(&centre, point))
                .collect(),
            centre,
            offset: covering_radius.min(least.sqrt()),
        }
    }

    /// Offers the points in turn, until there are enough solutions, and returns the height that it has reached.
    /// `promising_starts` gives the numbers of the starts from which a combination is worth computing.
    pub fn offer_lowest(
        &self,
        collector: &mut Collector,
        promising_starts: impl Fn(&Collector, &Combination) -> Vec<usize>,
    ) -> f64 {
        let (law, lattice) = (collector.curve.model().group(), self.group.basis.lattice());
        let wanted = collector.solutions.wanted;
        let effort = f64::from(wanted.effort);
        let most = (MOST_POINTS * wanted.effort as usize + 4 * wanted.count) / self.starts.len();
        let (mut reached, mut total) = (0.0, 0.0);
        let mut ending: Option<Ending> = None;
        for combination in by_height(lattice, lattice.gram[0][0], most) {
            let height = combination.height;
            let is_past_ending =
                ending.is_some_and(|end| height > end.last_height || end.points_left == 0);
            let is_too_much = height > GREATEST_HEIGHT * effort || total > TOTAL_HEIGHT * effort;
            // The walk never stops between two points of one height, so that it covers all points up to `reached`.
            if height > reached + TOLERANCE && (is_past_ending || is_too_much) {
                break;
            }
            reached = height;
            let chosen = promising_starts(collector, &combination);
            if !chosen.is_empty() {
                let sum = law.combination(&lattice.basis, &combination.multipliers);
                chosen
                    .iter()
                    .for_each(|&start| collector.offer(&law.add(&sum, &self.starts[start])));
            }
            total += height * chosen.len() as f64;
            if let Some(end) = &mut ending {
                end.points_left = end.points_left.saturating_sub(chosen.len());
            } else if collector.solutions.has_enough() {
                ending = Some(Ending {
                    last_height: (height.sqrt() + 2.0 * self.offset).powi(2)
                        + 2.0 * self.group.height.slack(),
                    points_left: SPARE_POINTS + 2 * wanted.count,
                });
            }
        }
        reached
    }
}
