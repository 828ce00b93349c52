//! The maps between the user's curve and the chosen model: composed, shortened and ordered.

use nagell_poly::{Fraction, Poly, in_parallel};

use crate::chart::{Chart, Map, compose, shorten};
use crate::direct::{Direct, IsUnit};
use crate::input::Embedding;
use crate::linear::{is_zero, terms};
use crate::model::Weierstrass;

pub(crate) struct Maps {
    pub map: Map,
    /// Forward charts on the smooth model, which tell the branches of a singular point apart.
    pub from_smooth: Vec<Chart>,
}

/// The isomorphism that sends `point`, on the smooth model, to infinity.
pub(crate) fn maps(embedding: &Embedding, point: &[Poly], model: &Weierstrass, u: &Fraction, is_unit: IsUnit) -> Maps {
    let Embedding { curve, canonical, smooth, invariants, .. } = embedding;
    let mut direct = Direct::new(smooth, invariants, point, model, u);
    let tidy = |charts: &[Chart]| in_parallel(total(charts), charts, |c| shorten(c, canonical, &[1; 3]));
    let mut from_smooth = direct.forward(is_unit);
    let mut forward = match &embedding.map {
        None => tidy(&from_smooth),
        Some(map) => {
            let pull_back =
                |charts: &[Chart]| tidy(&charts.iter().map(|c| compose(c, &map.forward[0])).collect::<Vec<_>>());
            let needed = pull_back(&from_smooth);
            let simplest = pull_back(&direct.quadratic_charts()).into_iter().min_by_key(size);
            let simpler = simplest.filter(|simplest| needed.iter().all(|chart| size(simplest) < size(chart)));
            needed.into_iter().chain(simpler).collect()
        }
    };
    let keeps_its_place = usize::from(embedding.map.is_none() && smooth.is_pair());
    order(&mut forward, keeps_its_place);

    // Of the two isomorphisms, take the one with the simpler y.
    let negate = |charts: &[Chart]| charts.iter().map(|chart| model.negate(chart)).collect::<Vec<_>>();
    let preference = |chart: &Chart| (size(chart), chart[1].is_negative());
    if preference(&tidy(&negate(&forward[..1]))[0]) < preference(&forward[0]) {
        (forward, from_smooth, direct) = (tidy(&negate(&forward)), negate(&from_smooth), direct.negated());
    }

    let mut inverse = direct.inverse(is_unit);
    if let Some(map) = &embedding.map {
        inverse = inverse.iter().flat_map(|inner| map.inverse.iter().map(|outer| compose(outer, inner))).collect();
        inverse.retain(|chart| !is_zero(chart));
    }
    let cubic = [model.cubic()];
    let mut inverse = in_parallel(total(&inverse), &inverse, |chart| shorten(chart, &cubic, &curve.weights));
    order(&mut inverse, 0);
    Maps { map: Map { forward, inverse }, from_smooth }
}

fn total(charts: &[Chart]) -> usize {
    charts.iter().map(|chart| terms(chart)).sum()
}

fn size(chart: &Chart) -> (usize, u64) {
    (terms(chart), chart.iter().map(|form| form.total_degree() + form.coefficient_bits()).sum())
}

/// Sorts the charts from `start` on, simplest first, and drops repeats.
fn order(charts: &mut Vec<Chart>, start: usize) {
    charts[start..].sort_by_cached_key(|chart| (size(chart), chart.clone()));
    charts.dedup();
}
