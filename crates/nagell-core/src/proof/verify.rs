//! The proof of a saved result, field by field.

use nagell_poly::{Fraction, Poly};

use super::charts::{homogeneous_chart, maps};
use super::exact::vanishes_on;
use super::{Report, Saved};
use crate::input::{Embedding, Smooth};
use crate::linear::is_zero;
use crate::model::{Invariants, Weierstrass};

/// Proves a saved result, or names its false fields. `progress` hears the field being worked on.
pub fn verify(saved: &Saved, progress: &dyn Fn(&str)) -> Report {
    let mut report = Report::default();
    let space = &saved.problem.space;
    progress("curve");
    let embedding = Embedding::new(&saved.problem);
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
        if embedding.map.is_some() {
            report.skip(
                "forward.charts",
                "that they vanish together only at singular points, beyond one random specialisation",
            );
        }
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
    let Some(singular) = &saved.singular_when else { return };
    let is_listed = report.prove("singular_when", "exactly the irreducible factors of the discriminant", |report| {
        let divides = |factor: &Poly| is_irreducible(factor) && discriminant.exact_div(factor).is_some();
        let _ = report.require(
            singular.iter().all(divides),
            "singular_when",
            "an entry is no irreducible factor of the discriminant",
        ) && report.require(
            discriminant.without_factors(singular).is_constant(),
            "singular_when",
            "a factor of the discriminant is missing",
        );
    });
    let Some(failing) = saved.maps_fail_when.as_ref().filter(|_| is_listed) else { return };
    let is_further = |factor: &Poly| is_irreducible(factor) && discriminant.exact_div(factor).is_none();
    if report.require(failing.iter().all(is_further), "maps_fail_when", "an entry is reducible, or is in singular_when")
        && let Some(u) = u.filter(|_| saved.is_isomorphism)
    {
        let is_complete = u.numerator().without_factors(singular).without_factors(failing).is_constant();
        report.require(is_complete, "maps_fail_when", "it omits a factor at which the input curve is singular");
    }
    if saved.is_isomorphism {
        report.skip("maps_fail_when", "that the charts stay defined at every value off the two lists, or fail on them");
    }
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
