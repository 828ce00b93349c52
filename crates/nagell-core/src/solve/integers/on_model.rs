//! The two proofs that bound the integer solutions on the Weierstrass model: elliptic logarithms, and Runge's method.

use nagell_arithmetic::evidence::IntegralFunction;
use nagell_arithmetic::integral::{HeightBound, LinearForm, RationalFunction, runge};
use nagell_elliptic::Torsion;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{NeronTate, Pairing};
use nagell_poly::{Budget, Fraction, shares};

use super::super::Collector;
use super::super::on_model::variables;
use super::poles::{most_combinations, offer_combinations};
use crate::derive::PointedCurve;

/// The variables of an affine curve over ℚ with a point, as functions on its model.
pub(crate) struct Variables<'a> {
    curve: PointedCurve<'a>,
    functions: Vec<Option<RationalFunction>>,
}

/// One generator or more, with the whole torsion group.
pub(crate) struct Generators<'a> {
    points: &'a [CurvePoint<Fraction>],
    torsion: &'a Torsion,
    pairing: Pairing,
}

impl<'a> Generators<'a> {
    /// The generators of a curve, unless their heights do not show them to be independent.
    pub fn new(
        curve: PointedCurve,
        points: &'a [CurvePoint<Fraction>],
        torsion: &'a Torsion,
    ) -> Option<Self> {
        let pairing = Pairing::new(curve.model(), &NeronTate::new(curve.model()), points)?;
        Some(Generators {
            points,
            torsion,
            pairing,
        })
    }

    /// Offers each combination up to a height that a linear form allows. Returns `None` if they are too many for the effort.
    pub fn offer_up_to(
        &self,
        form: &LinearForm,
        height: u64,
        effort: u32,
        collector: &mut Collector,
    ) -> Option<()> {
        let combinations = form.candidates(
            height,
            effort,
            most_combinations(effort, self.torsion.points.len()),
        )?;
        offer_combinations(collector, &self.torsion.points, self.points, &combinations);
        Some(())
    }
}

impl<'a> Variables<'a> {
    pub fn new(curve: PointedCurve<'a>) -> Self {
        Variables {
            curve,
            functions: variables(curve.model(), curve.chart_back()),
        }
    }

    /// The linear form of one variable, unless there is no such variable or it is constant.
    pub fn linear_form<'b>(
        &'b self,
        generators: &'b Generators,
        variable: usize,
    ) -> Option<LinearForm<'b>> {
        let function = self.functions.get(variable)?.as_ref()?;
        LinearForm::new(
            self.curve.model(),
            generators.torsion,
            (generators.points, &generators.pairing),
            function,
        )
    }

    /// The variable that promises the least bound on the height, with its linear form and that bound.
    pub fn height_bound<'b>(
        &'b self,
        generators: &'b Generators,
    ) -> Option<(usize, LinearForm<'b>, HeightBound)> {
        let weighed = |variable: usize| {
            let form = self.linear_form(generators, variable)?;
            Some((form.expected_height(), variable, form))
        };
        let within_budget = |variable| {
            Budget::current()
                .share(shares::ONE_VARIABLE)
                .run(|| weighed(variable))
                .ok()?
        };
        let forms = (0..self.functions.len()).filter_map(within_budget);
        let (_, variable, form) = forms.min_by(|first, second| first.0.total_cmp(&second.0))?;
        let bound = form.bound()?;
        Some((variable, form, bound))
    }

    /// The two functions of Runge's method, if it applies.
    pub fn runge_functions(&self) -> Option<[IntegralFunction; 2]> {
        runge::functions(&self.functions)
    }

    /// Whether two functions are what Runge's method needs.
    pub fn are_runge_functions(&self, functions: &[IntegralFunction; 2]) -> bool {
        runge::is_proved(&self.functions, functions)
    }
}
