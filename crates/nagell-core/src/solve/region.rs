//! The part of the real curve on which the conditions hold.
//!
//! The conditions ask only for the signs of some forms. Those signs change only where a form vanishes, so finitely many
//! points cut the real curve into arcs, and one point of each arc decides for the whole arc.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use nagell_elliptic::Division;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{Component, component_over};
use nagell_poly::{Exact, Fraction, Poly, Scalars};

use super::on_model::Function;
use crate::derive::Derivation;
use crate::geometry::conditions::{Filter, sign_of};
use crate::solubility::samples;

/// Where the conditions hold.
pub(super) struct Region {
    /// The real components of the model on which they hold along some arc.
    pub components: BTreeSet<Component>,
    /// The rational points of the model that cut it into arcs. Any other solution lies on such an arc.
    pub cuts: Vec<CurvePoint<Fraction>>,
}

impl Region {
    /// The region of a curve over ℚ that has a point, exactly.
    pub fn new(answer: &Derivation, filter: &Filter) -> Self {
        let model = &answer.model.equation;
        let chart = &answer.isomorphism().expect("there are maps").map.inverse[0];
        let (ring, eta_squared) = (model.ring(), Division::new(model).square);
        let on_model = |form: &Poly| Function::new(model, &form.at(chart));
        let functions: Vec<Function> = filter.forms.iter().map(on_model).collect();
        let norms: Vec<Poly> = functions.iter().map(|own| own.norm(model)).collect();
        let factors: BTreeSet<Poly> = norms
            .iter()
            .chain([&eta_squared])
            .filter(|poly| !poly.is_zero())
            .flat_map(|poly| poly.factor().irreducibles().collect::<Vec<_>>())
            .collect();

        let abscissas = factors
            .iter()
            .filter(|factor| factor.degree(0) == 1)
            .flat_map(|linear| linear.roots(0));
        let mut cuts = vec![None];
        cuts.extend(abscissas.flat_map(|(x, _)| model.points_over(&x)));

        let mut components = BTreeSet::new();
        for x in samples(&ring.product(factors)) {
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
        Region { components, cuts }
    }
}
