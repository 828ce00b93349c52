//! The part of the real curve on which the conditions hold.
//!
//! The conditions ask only for the signs of some forms. Those signs change only where a form vanishes, so finitely many
//! points cut the real curve into arcs, and one point of each arc decides for the whole arc.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use nagell_arithmetic::evidence::Arcs;
use nagell_arithmetic::saturated::SaturatedBasis;
use nagell_elliptic::Division;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{Component, component_over};
use nagell_poly::{Budget, Cuts, Exact, Fraction, Poly, Scalars, shares};

use super::Collector;
use super::on_model::Function;
use crate::derive::PointedCurve;
use crate::geometry::conditions::{Filter, sign_of};

/// Where the conditions hold on the real points of the model.
pub(crate) struct Region {
    /// The real components on which the conditions hold along some arc.
    components: BTreeSet<Component>,
    /// The rational points among those that cut the real curve into arcs. Every other solution lies inside an arc.
    pub ends_of_arcs: Vec<CurvePoint<Fraction>>,
}

impl Region {
    /// The region of the conditions of a collector over ℚ, unless computing it exactly is too much work.
    pub fn within_budget(collector: &Collector) -> Option<Self> {
        let budget = Budget::current().share(shares::SIGNS);
        budget
            .run(|| Region::new(collector.curve, &collector.solutions.filter))
            .ok()
    }

    /// Where the arcs lie, with respect to the rational points that are known. If the basis has the full rank, then its
    /// saturation at 2 makes an egg that it misses an egg without any rational point.
    pub fn arcs(&self, basis: &SaturatedBasis) -> Arcs {
        if self.components.is_empty() {
            Arcs::Nowhere
        } else if self.components.contains(&Component::Neutral) || basis.meets_egg() {
            Arcs::OnComponentWithPoint
        } else {
            Arcs::OnEmptyEgg
        }
    }

    fn new(curve: PointedCurve, filter: &Filter) -> Self {
        let (model, chart) = (curve.model(), curve.chart_back());
        let (ring, eta_squared) = (model.ring(), Division::new(model).square);
        let on_model = |form: &Poly| Function::new(model, &form.at(chart));
        let functions: Vec<Function> = filter.forms.iter().map(on_model).collect();
        let norms: Vec<Poly> = functions.iter().map(|own| own.norm(model)).collect();
        let cuts = Cuts::of(
            ring,
            &[&norms[..], std::slice::from_ref(&eta_squared)].concat(),
        );

        let mut ends_of_arcs = vec![None];
        ends_of_arcs.extend(cuts.roots.iter().flat_map(|x| model.points_over(x)));

        let mut components = BTreeSet::new();
        for x in cuts.samples {
            let sign = |poly: &Poly| sign_of(Exact(ring).dense(poly, 0).at(&x).numerator());
            if sign(&eta_squared).is_lt() {
                continue;
            }
            // The signs at the two points over x. The norm says which summand of p + q·η is the larger.
            let at_both = |(function, norm): (&Function, &Poly)| match sign(norm) {
                Ordering::Less => (sign(&function.q), sign(&function.q).reverse()),
                _ => (sign(&function.p), sign(&function.p)),
            };
            let (upper, lower): (Vec<_>, Vec<_>) =
                functions.iter().zip(&norms).map(at_both).unzip();
            if filter.passes(&upper) || filter.passes(&lower) {
                components.insert(component_over(model, &x));
            }
        }
        Region {
            components,
            ends_of_arcs,
        }
    }
}
