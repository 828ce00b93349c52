//! Testing charts, by pulling forms back to functions on the Weierstrass curve.
//!
//! An inverse chart, evaluated at the generic point (x, y, 1), gives the input's coordinates as functions a(x) +
//! b(x)·y. Every identity between the maps then becomes an identity between such functions, which have a normal form.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::functions::{Function, FunctionField, terms_of};
use nagell_poly::{Algebra, Exact, Poly, Scalars, Specialisation, in_parallel};

use crate::geometry::linear::one_pass;
use crate::geometry::{Curve, Map};

/// The functions on a model, with its scalars read through `S`.
pub(crate) struct OnModel<'a, S: Scalars> {
    pub scalars: &'a S,
    pub field: FunctionField<S::Value>,
}

type Vector<S> = [Function<<S as Scalars>::Value>];

impl<'a, S: Scalars> OnModel<'a, S> {
    pub fn new(scalars: &'a S, model: &Weierstrass) -> Self {
        OnModel {
            scalars,
            field: FunctionField::new(scalars, &model.a),
        }
    }

    /// The generic point (x, y, 1) of the model.
    pub fn generic(&self) -> [Function<S::Value>; 3] {
        self.field.generic_point()
    }

    /// The values of some forms at a point.
    pub fn through(&self, forms: &[Poly], point: &Vector<S>) -> Vec<Function<S::Value>> {
        self.field.evaluate(
            &in_parallel(one_pass(forms), forms, |form| terms_of(self.scalars, form)),
            point,
        )
    }

    /// Whether a vector is a point on which the equations vanish.
    pub fn lands(&self, equations: &[Poly], point: &Vector<S>) -> bool {
        !point.iter().all(Function::is_zero)
            && self.through(equations, point).iter().all(Function::is_zero)
    }

    /// Whether two vectors are the same point of a weighted projective space.
    pub fn is_same(&self, p: &Vector<S>, q: &Vector<S>, weights: &[u64]) -> bool {
        let Some(pivot) = (0..q.len()).rfind(|&index| weights[index] == 1 && !q[index].is_zero())
        else {
            return false;
        };
        let scaled = |value: &Function<S::Value>, by: &Function<S::Value>, weight: u64| {
            (0..weight).fold(value.clone(), |all, _| self.field.times(&all, by))
        };
        let agrees = |i: usize| {
            i == pivot
                || scaled(&p[i], &q[pivot], weights[i]) == scaled(&q[i], &p[pivot], weights[i])
        };
        !p[pivot].is_zero() && (0..q.len()).all(agrees)
    }

    /// The charts that are wrong, each with the reason.
    ///
    /// Suppose that an inverse chart I maps the model E into the curve, and that F∘I is the identity for a forward
    /// chart F. Then F and I are inverse isomorphisms between E and a component of the curve, so F lands on E without a
    /// separate test.
    pub fn false_charts(&self, curve: &Curve, map: &Map) -> Vec<(String, ChartFault)> {
        let generic = self.generic();
        let sources: Vec<_> = map
            .inverse
            .iter()
            .map(|chart| self.through(chart, &generic))
            .collect();
        let returns = |chart: &[Poly], source: &Vector<S>| {
            self.is_same(&self.through(chart, source), &generic, &[1; 3])
        };
        let is_good = |source: &&Vec<_>| {
            self.lands(&curve.equations, source)
                && map.forward.iter().any(|chart| returns(chart, source))
        };
        let Some(good) = sources.iter().find(is_good) else {
            let missing = sources
                .iter()
                .enumerate()
                .filter(|(_, source)| !self.lands(&curve.equations, source));
            let mut wrong: Vec<_> = missing
                .map(|(index, _)| (format!("inverse.charts[{index}]"), ChartFault::MissesInput))
                .collect();
            let both = (
                "forward.charts, inverse.charts".into(),
                ChartFault::NotInverse,
            );
            wrong.extend((wrong.len() < sources.len()).then_some(both));
            return wrong;
        };
        let mut wrong = Vec::new();
        for (index, source) in sources
            .iter()
            .enumerate()
            .filter(|(_, source)| *source != good && !self.is_same(source, good, &curve.weights))
        {
            let why = if self.lands(&curve.equations, source) {
                ChartFault::NotUndone
            } else {
                ChartFault::MissesInput
            };
            wrong.push((format!("inverse.charts[{index}]"), why));
        }
        let undone = map
            .forward
            .iter()
            .enumerate()
            .filter(|(_, chart)| !returns(chart, good));
        wrong.extend(
            undone.map(|(index, _)| (format!("forward.charts[{index}]"), ChartFault::DoesNotUndo)),
        );
        wrong
    }
}

/// How a chart can be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChartFault {
    /// An inverse chart does not land on the input curve.
    MissesInput,
    /// No forward chart and no inverse chart are inverse to each other.
    NotInverse,
    /// The forward map does not undo this inverse chart.
    NotUndone,
    /// This forward chart does not undo the inverse map.
    DoesNotUndo,
}

/// Scalars that can be extended by the abbreviations of the paper's steps. The abbreviations are the last variables of
/// their ring.
pub(crate) trait Abbreviating: Scalars + Sized {
    fn named(&self, abbreviations: &[(String, Poly)]) -> Self;
}

impl Abbreviating for Specialisation {
    fn named(&self, abbreviations: &[(String, Poly)]) -> Self {
        let Some((_, first)) = abbreviations.first() else {
            return self.clone();
        };
        let (ring, values) = (first.ring(), abbreviations.iter().map(|(_, value)| value));
        (ring.variables() - abbreviations.len()..)
            .zip(values)
            .fold(self.widened(ring), |at, (index, value)| {
                at.with(index, at.value(value))
            })
    }
}

impl Abbreviating for Algebra {
    /// Abbreviations are given only over ℤ, so over an extension there are none.
    fn named(&self, abbreviations: &[(String, Poly)]) -> Self {
        if abbreviations.is_empty() {
            self.clone()
        } else {
            nagell_poly::too_large()
        }
    }
}

impl Abbreviating for Exact {
    /// Abbreviations are given only where the exact values are too large to compute.
    fn named(&self, abbreviations: &[(String, Poly)]) -> Self {
        if abbreviations.is_empty() {
            *self
        } else {
            nagell_poly::too_large()
        }
    }
}
