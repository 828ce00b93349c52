//! Maps from one curve to another by way of their Weierstrass models, as short formulas in the curves' own variables.
//!
//! Composing three maps gives long formulas, whose common factors show only modulo the curve's equations. So formulas
//! of degree 1 and 2 are first sought directly, by linear algebra on the model. Only if there are none is the composite
//! reduced and simplified.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::functions::Function;
use nagell_poly::projective::linear::terms;
use nagell_poly::{Budget, Exact, Fraction, Poly, Ring, Scalars, kernel, shares};

use crate::derive::Derivation;
use crate::genus_one::OnModel;
use crate::geometry::at_values::probe;
use crate::geometry::{
    Chart, Curve, affine, compose, homogenise, lowest_terms, monomials_of_degree, shorten,
    total_degree,
};

/// Formulas up to this degree are looked for by linear algebra.
const LOW_DEGREE: u64 = 2;
/// A function on a model that has more terms than this is not simplified there.
const MOST_TERMS: usize = 300;

/// A curve, with its maps to a model and back.
pub(crate) struct Side {
    pub curve: Curve,
    pub model: Weierstrass,
    pub forward: Vec<Chart>,
    pub inverse: Chart,
}

/// The chart of a map that is given by affine formulas in the first `variables` coordinates.
pub(crate) fn chart_of(formulas: &[Fraction], variables: usize) -> Chart {
    let padded = [formulas, &[formulas[0].ring().one().into()]].concat();
    homogenise(&Fraction::clear(&padded).1, variables).into()
}

/// The affine plane curve with this equation.
pub(crate) fn plane_curve(equation: &Poly) -> Curve {
    Curve {
        equations: homogenise(std::slice::from_ref(equation), 2),
        weights: vec![1; 3],
        is_affine: true,
    }
}

impl Side {
    /// The curve and the maps of a derivation, in a ring that has all of its variables. Returns `None` if the
    /// derivation has no maps.
    pub fn of(answer: &Derivation, ring: Ring) -> Option<Self> {
        let (map, curve) = (&answer.isomorphism()?.map, answer.curve());
        let moved = |forms: &[Poly]| {
            forms
                .iter()
                .map(|form| form.in_ring(ring))
                .collect::<Vec<Poly>>()
        };
        Some(Side {
            curve: Curve {
                equations: moved(&curve.equations),
                ..curve.clone()
            },
            model: answer.model.equation.in_ring(ring),
            forward: map
                .forward
                .iter()
                .map(|chart| moved(chart).into())
                .collect(),
            inverse: moved(&map.inverse[0]).into(),
        })
    }

    /// A Weierstrass model as a curve in its own right, with the identity as its maps.
    pub fn of_model(model: &Weierstrass) -> Self {
        let identity = Chart::identity(model.ring(), 3);
        Side {
            curve: plane_curve(&affine(&model.cubic())),
            model: model.clone(),
            forward: vec![identity.clone()],
            inverse: identity,
        }
    }

    /// A formula in this curve's variables for each variable of the curve `other`. `onto` is the map from this curve's
    /// model to `other`.
    pub fn formulas(&self, onto: &Chart, other: &Curve, is_birational: bool) -> Vec<Fraction> {
        if !other.is_affine {
            let forms = self.shortest(onto, &other.weights, is_birational && !other.is_weighted());
            return forms
                .iter()
                .map(|form| self.curve.dehomogenise(form).into())
                .collect();
        }
        let (last, coordinates) = onto.split_last().expect("a chart is not empty");
        let formula = |form: &Poly| {
            let function =
                Fraction::new(&affine(form), &affine(last)).expect("the image is not at infinity");
            let pair = self.shortest(
                &chart_of(&[self.model.simplest(function, MOST_TERMS)], 2),
                &[1, 1],
                is_birational,
            );
            Fraction::new(
                &self.curve.dehomogenise(&pair[0]),
                &self.curve.dehomogenise(&pair[1]),
            )
            .expect("it is not 0")
        };
        coordinates.iter().map(formula).collect()
    }

    /// Short forms on the curve that are proportional to some forms on the model.
    fn shortest(&self, forms: &[Poly], weights: &[u64], may_be_low: bool) -> Vec<Poly> {
        let size = |forms: &Vec<Poly>| (terms(forms), total_degree(&forms[0]));
        let composed = |chart: &Chart| {
            lowest_terms(
                &shorten(&compose(forms, chart), &self.curve.equations, weights),
                weights,
            )
        };
        let best = self
            .forward
            .iter()
            .take(2)
            .map(composed)
            .min_by_key(size)
            .expect("there is a chart");
        let degrees = 1..total_degree(&best[0]).min(LOW_DEGREE + 1);
        let lower = || {
            degrees
                .filter(|_| may_be_low && !self.curve.is_weighted())
                .find_map(|degree| self.of_degree(forms, degree))
        };
        let found = Budget::current()
            .share(shares::LOWER_DEGREE)
            .run(lower)
            .ok()
            .flatten();
        found
            .into_iter()
            .chain([best])
            .min_by_key(size)
            .expect("one is known")
    }

    /// Forms of the given degree on the curve that are proportional to some forms on the model, if there are any. A
    /// computation modulo a prime shows at little cost when there are none.
    fn of_degree(&self, forms: &[Poly], degree: u64) -> Option<Vec<Poly>> {
        let ring = self.model.ring();
        let monomials: Vec<Poly> = monomials_of_degree(self.curve.weights.len(), degree)
            .iter()
            .map(|e| ring.monomial(e))
            .collect();
        if probe!(ring, forms, 0, |scalars| self
            .relations(scalars, forms, &monomials)
            .is_empty())
        {
            return None;
        }
        let as_forms = |relation: &Vec<Fraction>| {
            let form = |own: &[Poly]| {
                ring.sum(own.iter().zip(&monomials).map(|(c, monomial)| c * monomial))
            };
            lowest_terms(
                &Fraction::clear(relation)
                    .1
                    .chunks(monomials.len())
                    .map(form)
                    .collect::<Vec<_>>(),
                &vec![1; forms.len()],
            )
        };
        self.relations(&Exact(ring), forms, &monomials)
            .iter()
            .map(as_forms)
            .min_by_key(|own| terms(own))
    }

    /// The solutions Fᵢ of the linear equations Fᵢ·gₙ = Fₙ·gᵢ on the curve, where the gᵢ are the `forms`. Each Fᵢ is a
    /// combination of the `monomials`, and solutions that vanish on the curve are left out.
    fn relations<S: Scalars>(
        &self,
        scalars: &S,
        forms: &[Poly],
        monomials: &[Poly],
    ) -> Vec<Vec<S::Value>> {
        let on = OnModel::new(scalars, &self.model);
        let (zero, last) = (nagell_poly::Field::int(&scalars.one(), 0), forms.len() - 1);
        let wanted = on.through(forms, &on.generic());
        let values = on.through(monomials, &on.through(&self.inverse, &on.generic()));
        let pole = |functions: &[Function<S::Value>]| {
            functions.iter().map(Function::pole).max().unwrap_or(0)
        };
        let top = pole(&wanted) + pole(&values);
        // The sign of Fₙ is put right at the end.
        let column = |place: usize, value: &Function<S::Value>| {
            let entry = |i: usize| match (place == last, place == i) {
                (true, _) => on.field.times(value, &wanted[i]),
                (_, true) => on.field.times(value, &wanted[last]),
                _ => Function::zero(),
            };
            (0..last)
                .flat_map(|i| entry(i).vector(top, &zero))
                .collect::<Vec<_>>()
        };
        let columns: Vec<_> = (0..=last)
            .flat_map(|place| values.iter().map(move |value| (place, value)))
            .map(|(place, value)| column(place, value))
            .collect();
        let mut relations = kernel(&columns);
        relations.retain_mut(|relation| {
            let own = &mut relation[last * values.len()..];
            own.iter_mut()
                .for_each(|c| *c = nagell_poly::Field::negated(c));
            !values
                .iter()
                .zip(own)
                .fold(Function::zero(), |sum, (value, c)| {
                    sum.plus(&value.scaled(c))
                })
                .is_zero()
        });
        relations
    }

    /// Whether the formulas `forward` define a nonconstant map from this curve to `other`; and whether the formulas
    /// `inverse`, if they are given, undo that map.
    pub fn carries<S: Scalars>(
        &self,
        scalars: &S,
        other: &Curve,
        forward: &[Fraction],
        inverse: Option<&[Fraction]>,
    ) -> bool {
        let on = OnModel::new(scalars, &self.model);
        let source = on.through(&self.inverse, &on.generic());
        let Some(image) =
            between(&self.curve, other, forward).map(|chart| on.through(&chart, &source))
        else {
            return false;
        };
        let returns = |inverse| {
            between(other, &self.curve, inverse).is_some_and(|chart| {
                on.is_same(&on.through(&chart, &image), &source, &self.curve.weights)
            })
        };
        let plain: Vec<_> = image
            .iter()
            .zip(&other.weights)
            .filter(|(_, weight)| **weight == 1)
            .map(|(own, _)| own)
            .collect();
        let top = plain.iter().map(|own| own.pole()).max().unwrap_or(0);
        let vectors: Vec<_> = plain
            .iter()
            .map(|own| own.vector(top, &nagell_poly::Field::int(&scalars.one(), 0)))
            .collect();
        on.lands(&other.equations, &image)
            && inverse.map_or_else(|| kernel(&vectors).len() + 1 < vectors.len(), returns)
    }

    /// The test of [`Side::carries`] at random values modulo a prime. It is the quick check of nagell's own result.
    pub fn seems_to_carry(
        &self,
        other: &Curve,
        forward: &[Fraction],
        inverse: Option<&[Fraction]>,
    ) -> bool {
        probe!(self.model.ring(), &other.equations, 0, |scalars| self
            .carries(scalars, other, forward, inverse))
    }
}

/// The chart of some formulas for the variables of one curve in those of another, if they have the right shape.
fn between(source: &Curve, target: &Curve, formulas: &[Fraction]) -> Option<Chart> {
    let mut padded = Some(formulas.to_vec()).filter(|all| all.len() == target.variables())?;
    padded.extend(target.is_affine.then(|| source.ring().one().into()));
    let (scale, mut forms) = Fraction::clear(&padded);
    forms
        .iter_mut()
        .zip(&target.weights)
        .for_each(|(form, weight)| *form = &*form * scale.pow(weight - 1));
    if source.is_affine {
        // Each form gets its weight times one degree.
        let degree = forms
            .iter()
            .zip(&target.weights)
            .map(|(form, weight)| total_degree(form).div_ceil(*weight))
            .max()?;
        let last = source.ring().variable(source.variables());
        let raised = |(form, weight): (&Poly, &u64)| {
            source.as_form(form) * last.pow(degree * weight - total_degree(form))
        };
        forms = forms.iter().zip(&target.weights).map(raised).collect();
    }
    Some(forms.into())
}
