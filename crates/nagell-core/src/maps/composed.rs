//! The maps between the user's curve and the chosen model: composed, shortened and ordered.

use nagell_elliptic::{Model, Weierstrass};
use nagell_poly::{Poly, in_parallel};

use super::direct::{Direct, IsUnit};
use super::of_plane;
use super::of_plane::Found;
use crate::geometry::linear::{is_zero, terms};
use crate::geometry::{Ambient, Chart, Map, shorten};
use crate::reduce::{Base, Embedding, Onto, Reduction};

pub(crate) struct Maps {
    pub map: Map,
    /// Forward charts on the smooth model, if there is one. They tell the branches of a singular point apart.
    pub from_smooth: Vec<Chart>,
    /// Further polynomials in the parameters that must not vanish for the charts to hold. This is `None` if finding
    /// them was too much work.
    pub guards: Option<Vec<Poly>>,
}

/// The isomorphism that sends the place `base` to infinity. `scale` is the scale that [`Reduction::jacobian`] returned.
pub(crate) fn maps(
    reduction: &Reduction,
    base: &Base,
    model: &Model,
    scale: &Poly,
    is_unit: IsUnit,
) -> Option<Maps> {
    let route = Route {
        reduction,
        model: &model.equation,
    };
    match (&reduction.onto, base) {
        (Onto::Smooth(embedding), Base::Smooth(point)) => Some(route.direct(
            embedding,
            Direct::new(
                &embedding.smooth,
                &embedding.jacobian,
                point,
                route.model,
                &model.u,
            )?,
            is_unit,
        )),
        (Onto::Plane(_), Base::Branch(branch)) => {
            let Found { map, guards } = of_plane::of_plane(reduction, branch, model, scale)?;
            let mut forward = route.tidy(&map.forward);
            order(&mut forward, 0);
            Some(Maps {
                map: route.with_inverse(forward, map.inverse, None),
                from_smooth: Vec::new(),
                guards,
            })
        }
        _ => None,
    }
}

/// An estimate of the length of the maps of a family's plane model, if this place is the base. It serves only to
/// compare places.
pub(crate) fn weight(
    reduction: &Reduction,
    base: &Base,
    model: &Model,
    scale: &Poly,
) -> Option<u64> {
    let Base::Branch(branch) = base else {
        return None;
    };
    of_plane::with_inverse(reduction, branch, model, scale, |inverse| inverse.weight())
}

struct Route<'a> {
    reduction: &'a Reduction,
    model: &'a Weierstrass,
}

impl Route<'_> {
    fn tidy(&self, charts: &[Chart]) -> Vec<Chart> {
        in_parallel(total(charts), charts, |chart| {
            shorten(chart, &self.reduction.canonical, &[1; 3]).into()
        })
    }

    /// Forward charts on the smooth model, as charts on the curve.
    fn pulled_back(&self, embedding: &Embedding, charts: &[Chart]) -> Vec<Chart> {
        match &embedding.map {
            Some(map) => self.tidy(
                &charts
                    .iter()
                    .map(|chart| chart.after(&map.forward[0]))
                    .collect::<Vec<_>>(),
            ),
            None => self.tidy(charts),
        }
    }

    fn direct(&self, embedding: &Embedding, mut direct: Direct, is_unit: IsUnit) -> Maps {
        let mut from_smooth = direct.forward(is_unit);
        let mut forward = self.pulled_back(embedding, &from_smooth);
        if embedding.map.is_some() {
            let simplest = self
                .pulled_back(embedding, &direct.quadratic_charts())
                .into_iter()
                .min_by_key(Chart::size);
            let simpler = simplest
                .filter(|simplest| forward.iter().all(|chart| simplest.size() < chart.size()));
            forward.extend(simpler);
        }
        // The first chart of a pair is linear, and keeps its place.
        order(
            &mut forward,
            usize::from(embedding.map.is_none() && embedding.smooth.is_pair()),
        );

        // There are two isomorphisms, which differ by negation. Take the isomorphism with the simpler y.
        let negate = |charts: &[Chart]| {
            charts
                .iter()
                .map(|chart| self.model.negate(chart).into())
                .collect::<Vec<Chart>>()
        };
        let preference = |chart: &Chart| (chart.size(), chart[1].is_negative());
        if preference(&self.tidy(&negate(&forward[..1]))[0]) < preference(&forward[0]) {
            (forward, from_smooth, direct) = (
                self.tidy(&negate(&forward)),
                negate(&from_smooth),
                direct.negated(),
            );
        }
        let map = self.with_inverse(forward, direct.inverse(is_unit), embedding.map.as_ref());
        Maps {
            map,
            from_smooth,
            guards: Some(Vec::new()),
        }
    }

    /// The map with these forward charts. Its inverse is the charts `inverse`, followed by the inverse of `embedding`
    /// if that is given.
    fn with_inverse(
        &self,
        forward: Vec<Chart>,
        mut inverse: Vec<Chart>,
        embedding: Option<&Map>,
    ) -> Map {
        if let Some(map) = embedding {
            inverse = map
                .then(&Map::new(
                    map.target.clone(),
                    Ambient::plain(3),
                    Vec::new(),
                    inverse,
                ))
                .inverse;
        }
        let (cubic, curve) = ([self.model.cubic()], &self.reduction.curve);
        let mut inverse = in_parallel(total(&inverse), &inverse, |chart| {
            Chart::from(shorten(chart, &cubic, &curve.weights))
        });
        inverse.retain(|chart| !is_zero(chart));
        order(&mut inverse, 0);
        Map::new(curve.ambient(), Ambient::plain(3), forward, inverse)
    }
}

fn total(charts: &[Chart]) -> usize {
    charts.iter().map(|chart| terms(chart)).sum()
}

/// Sorts the charts from `start` on, simplest first, and drops repeats.
fn order(charts: &mut Vec<Chart>, start: usize) {
    charts[start..].sort_by_cached_key(|chart| (chart.size(), chart.clone()));
    charts.dedup();
}
