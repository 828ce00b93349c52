//! Trying many combinations of the generators as integer solutions.
//!
//! A combination is dropped as soon as it reduces to a pole of the coordinates modulo a small prime, since its coordinates
//! then have that prime in a denominator. Only the other combinations are computed exactly.

use std::collections::HashMap;

use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::Modulo;
use nagell_poly::{Fraction, Residue, charge};

use super::super::Collector;
use crate::geometry::Chart;

/// The number of points that are sieved, for each unit of effort.
const MOST: usize = 200_000;
/// The largest number of points that are sieved at any effort. No more fit in memory at once.
const EVER: usize = 5_000_000;
/// One more prime is used in the sieve for each this many points, since its table must be worth computing.
const POINTS_PER_PRIME: usize = 20;
/// The largest number of primes in the sieve. A prime p drops about one point in p, so larger primes do little.
const PRIMES: usize = 70;

/// How many combinations an effort allows, if each is added to so many points.
pub(super) fn most_combinations(effort: u32, starts: usize) -> usize {
    (MOST * effort as usize).min(EVER) / starts
}

/// Offers each sum of a start and a combination of the generators that may be an integer solution.
pub(super) fn offer_combinations(
    collector: &mut Collector,
    starts: &[CurvePoint<Fraction>],
    generators: &[CurvePoint<Fraction>],
    combinations: &[Vec<i64>],
) {
    let (model, chart) = (collector.curve.model(), collector.curve.chart_back());
    let primes = (combinations.len() * starts.len() / POINTS_PER_PRIME + 3).min(PRIMES);
    let tables: Vec<Poles> = Modulo::all(model, 3)
        .take(primes)
        .map(|modulo| Poles::new(&modulo, starts, generators, chart))
        .collect();
    let law = model.group();
    let mut multiples = HashMap::new();
    let mut combined = |multipliers: &[i64]| {
        let mut sum = None;
        for (index, &n) in multipliers.iter().enumerate() {
            let multiple = multiples
                .entry((index, n))
                .or_insert_with(|| law.multiple(&generators[index], &n.into()));
            sum = law.add(&sum, multiple);
        }
        sum
    };
    for multipliers in combinations {
        charge(20 * tables.len() as u64);
        let mut sum = None;
        for (number, start) in starts.iter().enumerate() {
            if !tables
                .iter()
                .any(|table| table.has_pole(number, multipliers))
            {
                collector.offer(&law.add(sum.get_or_insert_with(|| combined(multipliers)), start));
            }
        }
    }
}

/// The points that the combinations give modulo one prime. They are numbered, so that the group law becomes a table.
struct Poles {
    starts: Vec<usize>,
    /// For each generator, two tables: the number of each point plus the generator, and of each point minus the
    /// generator.
    steps: Vec<[Vec<usize>; 2]>,
    is_pole: Vec<bool>,
}

impl Poles {
    fn new(
        modulo: &Modulo,
        starts: &[CurvePoint<Fraction>],
        generators: &[CurvePoint<Fraction>],
        chart: &Chart,
    ) -> Self {
        let reduce = |points: &[_]| {
            points
                .iter()
                .map(|point| modulo.point(point))
                .collect::<Vec<_>>()
        };
        let (starts, generators) = (reduce(starts), reduce(generators));
        let points = modulo.group.closure(&[&generators[..], &starts].concat());
        let key = |point: &CurvePoint<Residue>| {
            point.map_or([0, 1, 0], |[x, y]| [x.value(), y.value(), 1])
        };
        let numbers: HashMap<[u64; 3], usize> = points.iter().map(key).zip(0..).collect();
        let number = |point: &CurvePoint<Residue>| numbers[&key(point)];
        let adding = |step: CurvePoint<Residue>| {
            points
                .iter()
                .map(|point| number(&modulo.group.add(point, &step)))
                .collect()
        };
        let is_pole = |point: &CurvePoint<Residue>| {
            let mut at = key(point).to_vec();
            at.resize(chart[0].ring().variables(), 0);
            let vanishes = |index: usize| chart[index].value_mod(&at, modulo.p) == 0;
            vanishes(chart.len() - 1) && !(0..chart.len()).all(vanishes)
        };
        Poles {
            starts: starts.iter().map(number).collect(),
            steps: generators
                .iter()
                .map(|step| [adding(*step), adding(modulo.group.negated(step))])
                .collect(),
            is_pole: points.iter().map(is_pole).collect(),
        }
    }

    fn has_pole(&self, start: usize, vector: &[i64]) -> bool {
        let mut number = self.starts[start];
        for (steps, &n) in self.steps.iter().zip(vector) {
            for _ in 0..n.abs() {
                number = steps[usize::from(n < 0)][number];
            }
        }
        self.is_pole[number]
    }
}
