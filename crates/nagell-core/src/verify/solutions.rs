//! The proof of what `solve` wrote.

use nagell_elliptic::family::{self, ShortModel, Surface, factored_discriminant};
use nagell_elliptic::group::{CurvePoint, curve_point, order};
use nagell_elliptic::rational::{NeronTate, are_independent, bad_primes, conductor, fibres_at};
use nagell_elliptic::{Lattice, Order, Torsion, Weierstrass, WeierstrassIsomorphism};
use nagell_poly::{BigInt, Effort, Fraction, Poly};

use super::Report;
use crate::derive::{Derivation, Options};
use crate::fibration::SingularFibres;
use crate::geometry::conditions::Filter;
use crate::geometry::{Curve, Point, Problem};
use crate::saved::{Saved, SavedSolutions};
use nagell_arithmetic::summary::Regulator;
use nagell_arithmetic::verdict::HowMany;

/// A decimal regulator is printed to ten digits.
const TOLERANCE: f64 = 1e-8;

impl SavedSolutions {
    pub(super) fn verify(&self, report: &mut Report, saved: &Saved) {
        let Ok(curve) = Curve::new(&saved.problem) else {
            return;
        };
        self.each_solution(report, saved, &curve);
        self.agreement(report);
        let Some(points) = self.points_on_model(report, &saved.model) else {
            return;
        };
        self.inputs(report, saved, &points);
        let model = &saved.model;
        if model.ring().is_integers()
            && model.a.iter().all(Poly::is_constant)
            && self.over.is_none()
        {
            self.over_rationals(report, model, points);
        } else if let Some(surface) = self.over.and_then(|base| surface(saved, base)) {
            self.of_family(report, surface, &points);
        } else {
            self.elsewhere(report, model, &points);
        }
        report.skip("verdict", "how many solutions there are");
        report.skip(
            "complete",
            "that no solution is missing, or that those listed are the smallest",
        );
        report.skip(
            "rank",
            "the upper bound, or that the generators are saturated",
        );
    }

    fn each_solution(&self, report: &mut Report, saved: &Saved, curve: &Curve) {
        let denominators: Vec<Poly> = self
            .nonzero
            .iter()
            .chain(&saved.problem.denominators)
            .map(|poly| curve.as_form(poly))
            .collect();
        let problem = Problem {
            conditions: self.conditions.clone(),
            denominators: Vec::new(),
            ..saved.problem.clone()
        };
        let Ok(filter) = Filter::new(&problem, curve, false) else {
            report.require(
                false,
                "asked",
                "these conditions have no meaning on this curve",
            );
            return;
        };
        let mut seen: Vec<Point> = Vec::new();
        report.prove(
            "solutions",
            "each solves the equations, is of the kind asked for, and is listed once",
            |report| {
                for (index, solution) in self.solutions.iter().enumerate() {
                    let field = format!("solutions[{index}]");
                    let point = curve
                        .locate(solution)
                        .ok()
                        .filter(|_| solution.len() == curve.variables());
                    report.require(point.is_some(), &field, "it does not solve the equations");
                    let Some(written) = point else { continue };
                    let signs = filter.signs_at(&written);
                    let passes = if curve.is_affine {
                        filter.passes(&signs)
                    } else {
                        filter.passes_as_written(&signs)
                    };
                    report.require(passes, &field, "it does not meet the conditions");
                    let point = curve.standard(&written);
                    report.require(
                        denominators.iter().all(|form| !form.at(&point).is_zero()),
                        &field,
                        "a denominator vanishes at it",
                    );
                    let is_integral = solution.iter().all(|c| c.as_poly().is_some());
                    report.require(is_integral || !self.integers, &field, "it is not integral");
                    let is_positive = solution
                        .iter()
                        .all(|c| !c.is_zero() && !c.numerator().is_negative());
                    report.require(is_positive || !self.positive, &field, "it is not positive");
                    report.require(!seen.contains(&point), &field, "it is listed twice");
                    seen.push(point);
                }
            },
        );
    }

    /// The keys must not contradict each other.
    fn agreement(&self, report: &mut Report) {
        let is_finite = matches!(self.verdict, HowMany::None | HowMany::Finite);
        report.require(
            self.verdict != HowMany::None || self.solutions.is_empty(),
            "verdict",
            "a solution is listed",
        );
        report.require(
            is_finite || !self.is_complete,
            "complete",
            "only finitely many can all be listed",
        );
        let is_shown = !self.generators.is_empty() || self.verdict != HowMany::Infinite;
        report.require(is_shown, "verdict", "no generator shows it");
        if let Some((lower, upper)) = self.rank {
            let holds = lower <= self.generators.len() as u64
                && upper.is_none_or(|upper| upper >= self.generators.len() as u64);
            report.require(holds, "rank", "it disagrees with the number of generators");
        }
    }

    fn points_on_model(
        &self,
        report: &mut Report,
        model: &Weierstrass,
    ) -> Option<Vec<CurvePoint<Fraction>>> {
        let on_model = |(index, (_, point)): (usize, &(_, Vec<Fraction>))| {
            let own = (point.len() == 3)
                .then(|| curve_point(&Fraction::clear(point).1.into()))
                .flatten();
            let holds = own.is_some() && model.group().contains(&own);
            report
                .require(
                    holds,
                    format!("generators[{index}].curve"),
                    "it is no finite point of the model",
                )
                .then_some(own)
        };
        self.generators.iter().enumerate().map(on_model).collect()
    }

    /// One isomorphism that takes the base point to O must take each `input` to its `curve`.
    fn inputs(&self, report: &mut Report, saved: &Saved, points: &[CurvePoint<Fraction>]) {
        if self.generators.iter().all(|(input, _)| input.is_none()) {
            return;
        }
        let derived = saved
            .problem
            .point
            .as_ref()
            .and_then(|_| Derivation::new(&saved.problem, Options::default(), &|_| ()).ok());
        let agrees = derived.is_some_and(|answer| {
            let takes = |change: &WeierstrassIsomorphism,
                         input: &[Fraction],
                         point: &CurvePoint<Fraction>| {
                answer
                    .forward(input)
                    .unwrap_or_default()
                    .iter()
                    .any(|image| change.image(&curve_point(image)) == *point)
            };
            let pairs = || {
                self.generators
                    .iter()
                    .zip(points)
                    .filter_map(|((input, _), point)| Some((input.as_ref()?, point)))
            };
            let changes = WeierstrassIsomorphism::between(&answer.model.equation, &saved.model);
            changes
                .iter()
                .any(|change| pairs().all(|(input, point)| takes(change, input, point)))
        });
        report.decide(
            agrees,
            "generators",
            "an isomorphism takes the base point to O, and each input to its point of the model",
            "some input does not go to its point of the model",
        );
    }

    fn over_rationals(
        &self,
        report: &mut Report,
        model: &Weierstrass,
        points: Vec<CurvePoint<Fraction>>,
    ) {
        let torsion = Torsion::over_rationals(model);
        self.torsion(report, &torsion);
        let are_free = self.independent(report, are_independent(model, &torsion, &points));
        if let (true, Some(Regulator::Real(given))) = (are_free, &self.regulator) {
            let height = NeronTate::new(model);
            let own = Lattice::with_basis(model, points, &|point| height.of(point)).regulator();
            let agrees = (given / own - 1.0).abs() < TOLERANCE;
            report.require(agrees, "regulator", "it is not that of the generators");
            report.skip(
                "regulator",
                "its digits, beyond that they agree with floating point",
            );
        }
        if let Some(given) = &self.conductor {
            prove_conductor(report, model, given);
        }
    }

    fn of_family(&self, report: &mut Report, surface: Surface, points: &[CurvePoint<Fraction>]) {
        let torsion = family::torsion(&surface);
        self.torsion(report, &torsion);
        let Some(short) = ShortModel::new(surface) else {
            self.independent(
                report,
                points.len() <= 1 && !points.iter().any(|point| torsion.points.contains(point)),
            );
            return self.regulator.iter().for_each(|_| {
                report.skip("regulator", "there are no heights in this characteristic")
            });
        };
        let [top, bottom] = short.regulator(points);
        self.independent(report, top.bits() > 0);
        if let Some(Regulator::Exact([given_top, given_bottom])) = &self.regulator {
            let agrees = given_bottom.bits() > 0 && given_top * bottom == top * given_bottom;
            report.decide(
                agrees,
                "regulator",
                "that of the generators, exactly",
                "it is not that of the generators",
            );
        }
        report.require(self.conductor.is_none(), "conductor", "a family has none");
    }

    fn elsewhere(&self, report: &mut Report, model: &Weierstrass, points: &[CurvePoint<Fraction>]) {
        let are_infinite = points
            .iter()
            .all(|point| order(model, point) == Order::Infinite);
        if points.len() <= 1 || !are_infinite {
            self.independent(report, are_infinite);
        } else {
            report.skip("generators", "that they are independent");
            report.skip("rank", "the lower bound, beyond that it is at least 1");
        }
        let given = [
            ("torsion", self.torsion.is_some()),
            ("regulator", self.regulator.is_some()),
            ("conductor", self.conductor.is_some()),
        ];
        given
            .iter()
            .filter(|(_, is_given)| *is_given)
            .for_each(|(key, _)| report.skip(key, "it is not computed again over this field"));
    }

    /// Records whether the generators are independent. Only then do they prove the lower bound on the rank.
    fn independent(&self, report: &mut Report, are_independent: bool) -> bool {
        report.decide(
            are_independent,
            "generators",
            "points of the model, independent and of infinite order",
            "they are not shown to be independent and of infinite order",
        );
        let is_enough = |(lower, _): (u64, _)| lower <= self.generators.len() as u64;
        if are_independent && self.rank.is_some_and(is_enough) {
            report.prove("rank", "the generators give the lower bound", |_| ());
        }
        are_independent
    }

    fn torsion(&self, report: &mut Report, torsion: &Torsion) {
        if let Some(given) = &self.torsion {
            let own: Vec<BigInt> = torsion.orders().into_iter().map(BigInt::from).collect();
            report.decide(
                *given == own,
                "torsion",
                "the whole torsion group of the model",
                "the model has another torsion group",
            );
        }
    }
}

/// Proves the conductor of a curve over ℚ, if its discriminant can be factored.
pub(super) fn prove_conductor(report: &mut Report, model: &Weierstrass, given: &BigInt) {
    match bad_primes(model, Effort::Thorough) {
        (primes, rest) if rest == 1.into() => {
            let agrees = conductor(&fibres_at(model, &primes)) == *given;
            report.decide(
                agrees,
                "conductor",
                "that of the model, by Tate's algorithm",
                "the model has another conductor",
            );
        }
        _ => report.skip("conductor", "the discriminant could not be factored"),
    }
}

/// The saved model as a surface over a base, unless it is none or a product.
fn surface(saved: &Saved, base: usize) -> Option<Surface> {
    let fibres = SingularFibres::of_model(&saved.problem, &saved.model, Some(base), || {
        factored_discriminant(&saved.model)
    });
    fibres.ok()?.surface.filter(|surface| surface.chi() > 0)
}
