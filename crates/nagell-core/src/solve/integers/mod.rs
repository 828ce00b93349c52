//! The search for integer solutions among the combinations of the generators.
//!
//! A bound on the digits of a solution gives a bound on the canonical height of its point: see [`Relation`]. All
//! combinations up to that height are gone through. A combination is dropped as soon as it reduces to a pole of the
//! coordinates modulo a small prime, since its coordinates then have that prime in a denominator.
//!
//! The search is complete only up to those digits. Siegel's theorem says that there are finitely many integer
//! solutions, but gives no bound on them.

use std::collections::HashMap;
use std::f64::consts::{LN_2, LN_10};

use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::Modulo;
use nagell_poly::{BigInt, Budget, Fraction, Poly, Residue, charge, shares};
use num_traits::Signed;

use super::Collector;
use super::on_model::Function;
use super::walk::Walk;
use crate::geometry::Chart;

/// The number of points that are sieved, for each unit of effort.
const MOST: usize = 200_000;
/// The largest number of points that are sieved at any effort. No more fit in memory at once.
const EVER: usize = 5_000_000;
/// One more prime is used in the sieve for each this many points, since its table must be worth computing.
const POINTS_PER_PRIME: usize = 100;
/// The largest number of primes in the sieve. A prime p drops about one point in p, so larger primes do little.
const PRIMES: usize = 70;

/// Heights are sums in floating point, so the search goes this much further than the bound.
const MARGIN: f64 = 0.5;
/// Where not even one digit is within reach, the height is halved at most this many times.
const HALVINGS: i32 = 60;

/// How far the search went.
pub(super) struct Reach {
    /// The search covers every point P for which P − C has at most this canonical height, where C is the centre of the
    /// walk.
    pub height: f64,
    /// The search covers every solution whose coordinates have at most this many digits.
    pub digits: u32,
}

/// The size of the polynomial Φ(u, x) that ties a variable u of the input to the abscissa x of a point less the centre.
///
/// If u is an integer, then the numerator and the denominator of x divide coefficients of Φ(u, ·). So neither is larger
/// than L·|u|ᵈ, where d is the degree of Φ in u, and L is the sum of the sizes of its coefficients.
struct Relation {
    degree: u64,
    /// An upper bound on log L.
    size: f64,
}

impl Relation {
    /// The relation of each variable that is not constant.
    fn all(walk: &Walk, chart: &Chart) -> Vec<Relation> {
        let (model, ring) = (walk.group.basis.model(), walk.group.basis.model().ring());
        let generic = Some([0, 1].map(|index| Fraction::from(ring.variable(index))));
        let moved = model
            .group()
            .add(&generic, &walk.centre)
            .expect("the generic point is no constant");
        let (denominator, mut point) = Fraction::clear(&moved);
        point.push(denominator);
        let functions: Vec<Function> = chart
            .iter()
            .map(|form| Function::new(model, &form.at(&point)))
            .collect();
        let (bottom, tops) = functions.split_last().expect("a chart has forms");
        // The second coordinate is free to stand for u.
        let u = ring.variable(1);
        let relation = |top: &Function| {
            let difference = Function {
                p: &top.p - &u * &bottom.p,
                q: &top.q - &u * &bottom.q,
            };
            let factors = difference.norm(model).factor();
            let holds_both = |factor: &Poly| factor.degree(0) > 0 && factor.degree(1) > 0;
            let phi = factors.irreducibles().find(holds_both)?;
            let sum: BigInt = phi.terms().map(|(c, _)| c.abs()).sum();
            Some(Relation {
                degree: phi.degree(1),
                size: sum.bits() as f64 * LN_2,
            })
        };
        tops.iter().filter_map(relation).collect()
    }

    /// A bound on the naive height of x, if u is an integer of this many digits.
    fn naive_height(&self, digits: u32) -> f64 {
        self.degree as f64 * f64::from(digits) * LN_10 + self.size
    }
}

/// Offers every point that might be an integer solution, up to the digits that were asked for or that the effort allows.
pub(super) fn search(walk: &Walk, collector: &mut Collector) -> Reach {
    let (known, wanted) = (walk.group, collector.solutions.wanted);
    let chart = collector.curve.chart_back();
    let relations = Budget::current()
        .share(shares::RELATIONS)
        .run(|| Relation::all(walk, chart))
        .unwrap_or_default();
    let bound = |digits: u32| {
        let naive = relations.iter().map(|own| own.naive_height(digits));
        let proved = naive.reduce(f64::min).map_or(0.0, |least| {
            least + known.height.excess().estimate() + MARGIN
        });
        // Abscissas of this many digits on the model itself are covered too.
        let on_model =
            ((f64::from(digits) * LN_10 + known.height.slack()).sqrt() + walk.offset).powi(2);
        proved.max(on_model)
    };
    let most = (MOST * wanted.effort as usize).min(EVER) / walk.starts.len();
    let fewer_digits = std::iter::successors(Some(wanted.digits), |digits| {
        digits.checked_sub(1 + digits / 8)
    });
    let lower_heights = (1..HALVINGS).map(|halvings| (0, bound(0) / 2f64.powi(halvings)));
    let mut choices = fewer_digits
        .map(|digits| (digits, bound(digits)))
        .chain(lower_heights);
    let reached = choices.find_map(|(digits, height)| {
        Some((
            digits,
            height,
            known.basis.lattice().short_vectors(height, most)?,
        ))
    });
    let Some((digits, height, vectors)) = reached else {
        return Reach {
            height: 0.0,
            digits: 0,
        };
    };
    let primes = (vectors.len() * walk.starts.len() / POINTS_PER_PRIME + 3).min(PRIMES);
    let tables: Vec<Poles> = Modulo::all(known.basis.model(), 3)
        .take(primes)
        .map(|modulo| Poles::new(&modulo, walk, chart))
        .collect();
    let group = known.basis.model().group();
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
                        .or_insert_with(|| group.multiple(&known.basis.points()[i], &n.into()));
                    group.add(&sum, multiple)
                })
            });
            collector.offer(&group.add(sum, &walk.starts[start]));
        }
    }
    Reach {
        height,
        digits: if relations.is_empty() { 0 } else { digits },
    }
}

/// The points that the walk meets modulo one prime. They are numbered, so that the group law becomes a table.
struct Poles {
    starts: Vec<usize>,
    /// For each generator, two tables: the number of each point plus the generator, and of each point minus the
    /// generator.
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
        let (starts, generators) = (reduce(&walk.starts), reduce(walk.group.basis.points()));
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
