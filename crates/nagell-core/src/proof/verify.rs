//! The proof of a saved result, field by field.

use nagell_poly::{Fraction, Poly, in_parallel};

use super::cover::covers;
use super::exact::{pull_back, vanishes_on};
use super::modular::Sample;
use crate::chart::{Chart, Map, apply, compose, degree, differences, homogenise, is_homogeneous, same_point};
use crate::input::{Curve, Embedding, Problem, Smooth};
use crate::linear::{is_zero, terms};
use crate::model::{Invariants, Weierstrass};

/// The fields of a saved result.
#[derive(Clone, Debug)]
pub struct Saved {
    /// `input`.
    pub problem: Problem,
    /// Whether `kind` is "isomorphism".
    pub is_isomorphism: bool,
    /// `curve.a`.
    pub model: Weierstrass,
    /// `curve.equation`, as a polynomial in the first two coordinates.
    pub equation: Poly,
    /// `forward.charts`, in the user's variables, and `inverse.charts`.
    pub map: Map,
    /// c4, c6, the discriminant and j.
    pub invariants: Option<[Fraction; 4]>,
    /// `singular_when`.
    pub singular_when: Option<Vec<Poly>>,
    /// `maps_fail_when`.
    pub maps_fail_when: Option<Vec<Poly>>,
    /// `steps`.
    pub steps: Vec<SavedStep>,
    /// `steps_map`.
    pub steps_map: Option<Chart>,
}

/// An entry of `steps`.
#[derive(Clone, Debug)]
pub struct SavedStep {
    /// Its number.
    pub number: u8,
    /// Its cubic.
    pub cubic: Poly,
    /// Its point.
    pub point: Chart,
}

/// A statement about a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The field, as a path into the JSON.
    pub field: String,
    /// What holds of it, or what is wrong with it.
    pub statement: &'static str,
}

/// What a verification found.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// What was proved.
    pub proved: Vec<Finding>,
    /// What is false.
    pub wrong: Vec<Finding>,
    /// What was not looked at.
    pub unchecked: Vec<Finding>,
}

impl Report {
    fn require(&mut self, holds: bool, field: impl Into<String>, otherwise: &'static str) -> bool {
        if !holds {
            self.wrong.push(Finding { field: field.into(), statement: otherwise });
        }
        holds
    }

    /// Runs some requirements, and records the statement as proved if none of them fails.
    fn prove(&mut self, field: &str, statement: &'static str, requirements: impl FnOnce(&mut Report)) -> bool {
        let before = self.wrong.len();
        requirements(self);
        let holds = self.wrong.len() == before;
        if holds {
            self.proved.push(Finding { field: field.into(), statement });
        }
        holds
    }

    fn skip(&mut self, field: &str, statement: &'static str) {
        self.unchecked.push(Finding { field: field.into(), statement });
    }
}

/// Proves a saved result, or names its false fields. `progress` hears the field being worked on.
pub fn verify(saved: &Saved, progress: &dyn Fn(&str)) -> Report {
    let mut report = Report::default();
    let space = &saved.problem.space;
    progress("curve");
    let embedding = Curve::new(&saved.problem).and_then(|curve| Embedding::new(space, curve));
    report.require(embedding.is_ok(), "input.equations", "they are not a curve of genus 1 of a supported shape");
    let invariants = saved.model.invariants();
    let is_smooth = report.require(!invariants.is_singular(space), "curve.a", "the Weierstrass curve is singular");
    let (Ok(embedding), true) = (embedding, is_smooth) else { return report };

    let u = embedding.invariants.scale_to(&invariants);
    report.prove("curve.a", "smooth, and isomorphic to the Jacobian of the input", |report| {
        report.require(u.is_some(), "curve.a", "it is not isomorphic to the Jacobian of input.equations");
    });
    report.prove("curve.equation", "the equation of curve.a", |report| {
        let agrees = Weierstrass::from_equation(&saved.equation).as_ref() == Some(&saved.model);
        report.require(agrees, "curve.equation", "it is not the equation of curve.a");
    });
    progress("invariants");
    invariants_and_loci(&mut report, saved, &invariants, u.filter(|_| embedding.map.is_none()));

    let has_maps = !saved.map.forward.is_empty() || !saved.map.inverse.is_empty();
    if report.require(has_maps == saved.is_isomorphism, "kind", "an isomorphism has maps, and a Jacobian has none")
        && has_maps
    {
        maps(&mut report, saved, &embedding.curve, progress);
    } else if !has_maps {
        report.require(saved.problem.point.is_none(), "input.point", "a Jacobian has no base point");
        report.skip("kind", "whether the input curve has a point, and so is isomorphic to its Jacobian");
    }
    if !saved.steps.is_empty() || saved.steps_map.is_some() {
        progress("steps");
        steps(&mut report, saved, &embedding, &invariants);
    }
    report.skip("curve.a", "that the discriminant is minimal, or that the model is the shortest");
    report
}

/// `u` scales the model to the input, if that is a pair or a cubic and so is singular where u vanishes.
fn invariants_and_loci(report: &mut Report, saved: &Saved, own: &Invariants, u: Option<Fraction>) {
    if saved.invariants.is_none() && saved.singular_when.is_none() && saved.maps_fail_when.is_none() {
        return report.skip("invariants", "the file leaves them out, with singular_when and maps_fail_when");
    }
    let discriminant = own.discriminant();
    if let Some([c4, c6, delta, j]) = &saved.invariants {
        report.prove("invariants", "those of curve.a", |report| {
            let wrong = "it is not that of curve.a";
            report.require(c4.as_poly() == Some(&own.c4), "invariants.c4", wrong);
            report.require(c6.as_poly() == Some(&own.c6), "invariants.c6", wrong);
            report.require(delta.as_poly() == Some(&discriminant), "invariants.discriminant", wrong);
            let cofactor = discriminant.exact_div(j.denominator());
            report.require(cofactor.is_some_and(|c| c * j.numerator() == own.c4.pow(3)), "invariants.j", wrong);
        });
    }
    let is_irreducible = |poly: &Poly| matches!(poly.factor().factors(), [(factor, 1)] if *factor == poly.abs());
    let rest =
        |poly: &Poly, factors: &[Poly]| factors.iter().fold(poly.clone(), |rest, f| rest.divide_out(f, u32::MAX).1);
    let Some(singular) = &saved.singular_when else { return };
    let is_listed = report.prove("singular_when", "exactly the irreducible factors of the discriminant", |report| {
        let divides = |factor: &Poly| is_irreducible(factor) && discriminant.exact_div(factor).is_some();
        let _ = report.require(
            singular.iter().all(divides),
            "singular_when",
            "an entry is no irreducible factor of the discriminant",
        ) && report.require(
            rest(&discriminant, singular).is_constant(),
            "singular_when",
            "a factor of the discriminant is missing",
        );
    });
    let Some(failing) = saved.maps_fail_when.as_ref().filter(|_| is_listed) else { return };
    let is_further = |factor: &Poly| is_irreducible(factor) && discriminant.exact_div(factor).is_none();
    if report.require(failing.iter().all(is_further), "maps_fail_when", "an entry is reducible, or is in singular_when")
        && let Some(u) = u.filter(|_| saved.is_isomorphism)
    {
        let is_complete = rest(&rest(u.numerator(), singular), failing).is_constant();
        report.require(is_complete, "maps_fail_when", "it omits a factor at which the input curve is singular");
    }
    if saved.is_isomorphism {
        report.skip("maps_fail_when", "that the charts stay defined at every value off the two lists, or fail on them");
    }
}

/// Forward charts as forms in the homogeneous coordinates, if they have the right shape.
fn homogeneous_chart(curve: &Curve, chart: &[Poly]) -> Option<Chart> {
    let chart = if curve.is_affine { homogenise(chart, curve.variables()) } else { chart.to_vec() };
    has_shape(&chart, &curve.weights, &[1; 3]).then_some(chart)
}

/// Whether the forms, in coordinates of the first weights, have degrees in proportion to the second.
fn has_shape(chart: &[Poly], source: &[u64], target: &[u64]) -> bool {
    let degrees: Vec<(u64, u64)> = chart
        .iter()
        .zip(target)
        .filter(|(form, _)| !form.is_zero())
        .map(|(form, &w)| (degree(form, source), w))
        .collect();
    chart.len() == target.len()
        && chart.iter().all(|form| is_homogeneous(form, source))
        && degrees.windows(2).all(|pair| pair[0].0 * pair[1].1 == pair[1].0 * pair[0].1)
}

fn maps(report: &mut Report, saved: &Saved, curve: &Curve, progress: &dyn Fn(&str)) {
    let malformed = "it is not a list of forms of one degree, one for each coordinate";
    let mut is_sound = report.require(!saved.map.forward.is_empty(), "forward.charts", "there are none")
        & report.require(!saved.map.inverse.is_empty(), "inverse.charts", "there are none");
    let mut map = Map { forward: Vec::new(), inverse: saved.map.inverse.clone() };
    for (index, chart) in saved.map.forward.iter().enumerate() {
        let chart = homogeneous_chart(curve, chart);
        is_sound &= report.require(chart.is_some(), format!("forward.charts[{index}]"), malformed);
        map.forward.extend(chart);
    }
    for (index, chart) in map.inverse.iter().enumerate() {
        is_sound &=
            report.require(has_shape(chart, &[1; 3], &curve.weights), format!("inverse.charts[{index}]"), malformed);
    }
    if !is_sound {
        return;
    }
    // A false chart nearly always shows at one point, and is then named before any large product is formed.
    let sample = Sample::new(&saved.problem.space, &saved.model, 9);
    for (field, statement) in sample.false_charts(curve, &map) {
        is_sound &= report.require(false, field, statement);
    }
    if !is_sound {
        return;
    }
    let ring = saved.problem.space.ring();
    report.prove("input.point", "on the input curve, and sent to infinity", |report| {
        let base = saved.problem.point.as_ref().and_then(|point| curve.locate(point).ok());
        let source = apply(&map.inverse, &[ring.zero(), ring.one(), ring.zero()]);
        let agrees = |base: &Chart| source.as_ref().is_none_or(|source| same_point(base, source, &curve.weights));
        report.require(base.as_ref().is_some_and(agrees), "input.point", "it is not the point that goes to infinity");
    });
    report.prove("forward.charts, inverse.charts", "at every smooth point, some chart is defined", |report| {
        let (inverse, forward) = covers(&sample, curve, &saved.model, &map);
        report.require(inverse, "inverse.charts", "they all vanish at some point of the Weierstrass curve");
        report.require(forward, "forward.charts", "they all vanish at some smooth point of the input curve");
    });
    if report.wrong.is_empty() {
        identities(report, saved, curve, &map, progress);
    }
}

/// If I₀ maps E to the irreducible curve C and F₀∘I₀ is the identity, the two are inverse
/// isomorphisms of function fields, and F₀ lands on E. Every other chart need only agree with them.
fn identities(report: &mut Report, saved: &Saved, curve: &Curve, map: &Map, progress: &dyn Fn(&str)) {
    let (cubic, first) = ([saved.model.cubic()], &map.inverse[0]);
    let all_vanish = |equations: &[Poly], forms: &[Poly]| {
        in_parallel(terms(forms), forms, |form| vanishes_on(equations, form)).into_iter().all(|holds| holds)
    };
    progress("inverse.charts");
    report.prove("inverse.charts", "each lands on the input curve, and they agree", |report| {
        let values = pull_back(&curve.equations, first);
        report.require(all_vanish(&cubic, &values), "inverse.charts[0]", "it does not land on the input curve");
        for (index, chart) in map.inverse.iter().enumerate().skip(1) {
            let agrees = all_vanish(&cubic, &differences(first, chart, &curve.weights));
            report.require(agrees, format!("inverse.charts[{index}]"), "it disagrees with the first chart");
        }
    });
    progress("forward.charts");
    report.prove(
        "forward.charts",
        "each lands on the Weierstrass curve, they agree, and the maps are mutually inverse",
        |report| {
            let round_trip =
                differences(&saved.problem.space.coordinates::<3>(), &compose(&map.forward[0], first), &[1; 3]);
            report.require(all_vanish(&cubic, &round_trip), "forward.charts[0]", "it does not undo the inverse map");
            for (index, chart) in map.forward.iter().enumerate().skip(1) {
                let agrees = all_vanish(&curve.equations, &differences(&map.forward[0], chart, &[1; 3]));
                report.require(agrees, format!("forward.charts[{index}]"), "it disagrees with the first chart");
            }
        },
    );
}

fn steps(report: &mut Report, saved: &Saved, embedding: &Embedding, invariants: &Invariants) {
    report.prove("steps", "each cubic is a model of the curve, and holds its point", |report| {
        let numbers: Vec<u8> = saved.steps.iter().map(|step| step.number).collect();
        let in_order =
            [&[0, 1, 2, 3, 4, 5, 6, 7, 8][..], &[0, 1, 2, 5, 6, 7, 8]].iter().any(|all| all.starts_with(&numbers));
        report.require(in_order && !numbers.is_empty(), "steps", "their numbers are not those of the paper, in order");
        for (index, step) in saved.steps.iter().enumerate() {
            let is_model = !step.cubic.is_zero() && {
                let (own, _) = Smooth { equations: vec![step.cubic.clone()] }.invariants();
                own.scale_to(invariants).is_some_and(|u| !u.is_zero())
            };
            report.require(is_model, format!("steps[{index}].coefficients"), "this cubic is not a model of the curve");
            let holds = step.point.len() == 3 && !is_zero(&step.point) && step.cubic.at(&step.point).is_zero();
            report.require(holds, format!("steps[{index}].point"), "it is not on the step's cubic");
        }
    });
    report.prove("steps_map", "lands on the last cubic", |report| {
        let chart = saved.steps_map.as_ref().and_then(|chart| homogeneous_chart(&embedding.curve, chart));
        let equations = &embedding.curve.equations;
        let lands = chart.zip(saved.steps.last()).is_some_and(|(chart, last)| {
            !chart.iter().all(|form| vanishes_on(equations, form)) && vanishes_on(equations, &last.cubic.at(&chart))
        });
        report.require(lands, "steps_map", "it does not land on the last cubic");
    });
    report.skip(
        "steps",
        "that each cubic comes from the one before by the paper's formulas, or that steps_map is their composite",
    );
}
