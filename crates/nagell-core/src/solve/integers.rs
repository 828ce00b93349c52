//! Integer solutions, among the combinations of the generators.
//!
//! A combination is dropped as soon as it reduces to a pole of the coordinates modulo a small prime.

use std::collections::HashMap;
use std::f64::consts::LN_10;

use nagell_elliptic::group::Element;
use nagell_elliptic::rational::Modulo;
use nagell_poly::{Residue, charge};

use super::admitted::Admitted;
use super::walk::Walk;
use crate::geometry::Chart;

/// So many points are sieved, for each unit of effort.
const MOST: usize = 200_000;
/// No more fit in memory at once.
const EVER: usize = 5_000_000;
/// Each prime is worth its table once there are so many more points.
const POINTS_PER_PRIME: usize = 100;
/// A prime p drops about one point in p, so larger ones do little.
const PRIMES: usize = 70;

/// How far the search went.
pub(super) struct Reach {
    pub height: f64,
    pub digits: u32,
}

/// Offers every point that might be an integer solution, up to the digits that were asked for or that the effort allows.
pub(super) fn search(walk: &Walk, admitted: &mut Admitted) -> Reach {
    let (known, wanted) = (walk.known, admitted.wanted);
    let bound = |digits: u32| {
        ((f64::from(digits) * LN_10 + known.height.slack()).sqrt() + walk.offset).powi(2)
    };
    let most = (MOST * wanted.effort as usize).min(EVER) / walk.starts.len();
    let fewer = std::iter::successors(Some(wanted.digits), |digits| {
        digits.checked_sub(1 + digits / 8)
    });
    let reached = fewer
        .into_iter()
        .find_map(|digits| Some((digits, known.lattice.vectors(bound(digits), most)?)));
    let Some((digits, vectors)) = reached else {
        return Reach {
            height: 0.0,
            digits: 0,
        };
    };

    let chart = &admitted
        .answer
        .isomorphism()
        .expect("the walk has maps")
        .map
        .inverse[0];
    let primes = (vectors.len() * walk.starts.len() / POINTS_PER_PRIME + 3).min(PRIMES);
    let tables: Vec<Poles> = Modulo::all(known.model, 3)
        .take(primes)
        .map(|modulo| Poles::new(&modulo, walk, chart))
        .collect();
    let group = known.model.group();
    let mut multiples = HashMap::new();
    for (_, vector) in &vectors {
        charge(20 * tables.len() as u64);
        let mut sum = None;
        for start in (0..walk.starts.len())
            .filter(|&start| !tables.iter().any(|table| table.has_pole(start, vector)))
        {
            let sum = sum.get_or_insert_with(|| {
                vector.iter().enumerate().fold(None, |sum, (i, &n)| {
                    let multiple = multiples
                        .entry((i, n))
                        .or_insert_with(|| group.multiple(&known.lattice.basis[i], &n.into()));
                    group.add(&sum, multiple)
                })
            });
            admitted.offer_image(&group.add(sum, &walk.starts[start]));
        }
    }
    Reach {
        height: bound(digits),
        digits,
    }
}

/// The points that the walk meets modulo one prime, by number.
struct Poles {
    starts: Vec<usize>,
    /// For each generator, where adding it leads, and where subtracting it does.
    steps: Vec<[Vec<usize>; 2]>,
    is_pole: Vec<bool>,
}

impl Poles {
    fn new(modulo: &Modulo, walk: &Walk, chart: &Chart) -> Self {
        let reduce = |points: &[_]| {
            points
                .iter()
                .map(|point| modulo.point(point))
                .collect::<Vec<_>>()
        };
        let (starts, generators) = (reduce(&walk.starts), reduce(&walk.known.lattice.basis));
        let points = modulo.group.closure(&[&generators[..], &starts].concat());
        let key =
            |point: &Element<Residue>| point.map_or([0, 1, 0], |[x, y]| [x.value(), y.value(), 1]);
        let numbers: HashMap<[u64; 3], usize> = points.iter().map(key).zip(0..).collect();
        let number = |point: &Element<Residue>| numbers[&key(point)];
        let adding = |step: Element<Residue>| {
            points
                .iter()
                .map(|point| number(&modulo.group.add(point, &step)))
                .collect()
        };
        let is_pole = |point: &Element<Residue>| {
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
