//! The search for integer solutions among the combinations of the generators, where no proof bounds those solutions.
//!
//! A bound on the digits of a solution gives a bound on the canonical height of its point, because each variable is tied to
//! the abscissa by a polynomial. All combinations up to that height are gone through.

use std::f64::consts::{LN_2, LN_10};

use nagell_arithmetic::advice::Advice;
use nagell_arithmetic::evidence::Limit;
use nagell_arithmetic::rational::MordellWeil;
use nagell_poly::{BigInt, Budget, Fraction, shares};

use super::super::on_model::variables;
use super::super::walk::Walk;
use super::super::{Collector, Listing};
use super::poles::{most_combinations, offer_combinations};
use crate::geometry::Chart;

/// Heights are sums in floating point, so the search goes this much further than the bound.
const MARGIN: f64 = 0.5;
/// Where not even one digit is within reach, the height is halved at most this many times.
const HALVINGS: i32 = 60;

/// How far the search went.
#[derive(Default)]
struct Reach {
    /// The search covers every point P for which P − C has at most this canonical height, where C is the centre of the
    /// walk.
    height: f64,
    /// The search covers every solution whose coordinates have at most this many digits.
    digits: u32,
}

/// Lists the integer solutions up to the digits that were asked for, on a curve that has a generator.
pub(super) fn list(group: &MordellWeil, collector: &mut Collector, listing: &mut Listing) {
    let Reach { height, digits } = search(&Walk::new(group, collector.curve), collector);
    listing.points = collector.solutions.all();
    listing.evidence.limits.push(Limit::IntegerSearch {
        height: height.floor() as u64,
        digits,
    });
    let wanted_digits = collector.solutions.wanted.digits;
    if digits < wanted_digits {
        listing.advice.push(Advice::FewerDigits(wanted_digits));
    }
}

/// For each variable u that is not constant, the n and the L of the bound L·|u|ⁿ on the numerator and the denominator of the
/// abscissa of a point less the centre.
fn abscissa_bounds(walk: &Walk, chart: &Chart) -> Vec<(u64, BigInt)> {
    let (model, ring) = (walk.group.basis.model(), walk.group.basis.model().ring());
    let generic = Some([0, 1].map(|index| Fraction::from(ring.variable(index))));
    let moved = model
        .group()
        .add(&generic, &walk.centre)
        .expect("the generic point is no constant");
    let (denominator, mut point) = Fraction::clear(&moved);
    point.push(denominator);
    let forms: Vec<_> = chart.iter().map(|form| form.at(&point)).collect();
    variables(model, &forms)
        .iter()
        .flatten()
        .map(|own| own.naive_height_bound())
        .collect()
}

/// Offers every point that might be an integer solution, up to the digits that were asked for or that the effort allows.
fn search(walk: &Walk, collector: &mut Collector) -> Reach {
    let (known, wanted) = (walk.group, collector.solutions.wanted);
    let chart = collector.curve.chart_back();
    let bounds = Budget::current()
        .share(shares::RELATIONS)
        .run(|| abscissa_bounds(walk, chart))
        .unwrap_or_default();
    let bound = |digits: u32| {
        let logarithm = f64::from(digits) * LN_10;
        let naive = bounds
            .iter()
            .map(|(degree, factor)| *degree as f64 * logarithm + factor.bits() as f64 * LN_2);
        let proved = naive.reduce(f64::min).map_or(0.0, |least| {
            least + known.height.excess().estimate() + MARGIN
        });
        // Abscissas of this many digits on the model itself are covered too.
        let on_model = ((logarithm + known.height.slack()).sqrt() + walk.offset).powi(2);
        proved.max(on_model)
    };
    let most = most_combinations(wanted.effort, walk.starts.len());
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
        return Reach::default();
    };
    let combinations: Vec<Vec<i64>> = vectors
        .into_iter()
        .map(|(_, multipliers)| multipliers)
        .collect();
    offer_combinations(collector, &walk.starts, known.basis.points(), &combinations);
    Reach {
        height,
        digits: if bounds.is_empty() { 0 } else { digits },
    }
}
