//! The JSON of `derive`.

use nagell_core::geometry::Chart;
use nagell_core::{Covering, Derivation, Loci, Problem, Shape, Space};
use nagell_poly::{Formula, Poly, both, in_parallel};
use serde_json::{Value, json};

use super::{DerivationDocument, working};
use crate::prose::Prose;
use crate::spelling::{self, record, texts};

pub(super) fn of(document: &DerivationDocument) -> Value {
    let (answer, space) = (document.derivation, &document.derivation.problem.space);
    let kind = if answer.isomorphism().is_some() {
        "isomorphism"
    } else {
        "jacobian"
    };
    let mut all = json!({ "format": 1, "kind": kind });
    add_input(&mut all, answer);
    let (forward, inverse) = answer
        .isomorphism()
        .map(|maps| (&maps.map.forward[..], &maps.map.inverse[..]))
        .unzip();
    let on_input = |forms: &[Poly]| spelling::on_input(answer, space, forms);
    let on_model = |forms: &[Poly]| spelling::on_model(space, forms);
    let work = inverse.into_iter().flatten().map(terms).sum();
    let ((curve, forward), inverse) = both(
        work,
        || (curve(answer), forward.map(|all| charts(all, on_input))),
        || inverse.map(|all| charts(all, on_model)),
    );
    all["curve"] = curve;
    if let Some((forward, inverse)) = forward.zip(inverse) {
        all["forward"]["charts"] = forward;
        all["inverse"]["variables"] = json!(space.projective_names());
        all["inverse"]["charts"] = inverse;
    }
    if let Some(obstructions) = answer
        .unpointed()
        .and_then(|known| known.obstructions.as_ref())
    {
        all["obstructions"] = obstructions.places.iter().map(spelling::prime).collect();
    }
    if let Some(Covering { n, chart }) =
        answer.unpointed().and_then(|known| known.covering.as_ref())
    {
        all["covering"] = json!({ "n": n, "charts": [record(on_input(chart))] });
    }
    answer
        .loci
        .iter()
        .for_each(|loci| add_loci(&mut all, space, loci));
    if let Some(steps) = answer.working() {
        if !steps.abbreviations.is_empty() {
            let pair = |(name, value): &(String, Formula)| json!([name, value.infix()]);
            all["abbreviations"] = working::abbreviations(steps).iter().map(pair).collect();
        }
        all["steps"] = working::record(steps);
        all["steps_map"] = record(spelling::on_input(answer, &steps.space, &steps.composite));
    }
    if let Some(form) = &document.form {
        add_field(&mut all, &form.target.space);
        all["target"] = form.record();
    }
    let mut notes: Vec<String> = document.notes().iter().map(Prose::to_string).collect();
    notes.extend(
        answer
            .working()
            .and_then(working::why_it_stops)
            .map(String::from),
    );
    if !notes.is_empty() {
        all["notes"] = json!(notes);
    }
    all
}

/// Adds `input`, and `field` unless that is ℚ.
pub(super) fn add_input(all: &mut Value, answer: &Derivation) {
    all["input"] = input(answer);
    add_field(all, &answer.problem.space);
}

pub(super) fn add_field(all: &mut Value, space: &Space) {
    if !space.ring().is_integers() {
        let (modulus, relations) = (
            space.ring().modulus().map(ToString::to_string),
            spelling::relations(space),
        );
        all["field"] = json!({ "modulus": modulus, "generators": space.generators(), "relations": record(relations) });
    }
}

/// Adds what every answer to a question ends with: the input, the model, and any notes.
pub(super) fn add_curve(all: &mut Value, answer: &Derivation, notes: &[Prose]) {
    add_input(all, answer);
    all["curve"] = curve(answer);
    if !notes.is_empty() {
        all["notes"] = sentences(notes);
    }
}

pub(super) fn sentences(list: &[Prose]) -> Value {
    list.iter().map(Prose::to_string).collect()
}

/// What the input divides by, in the user's variables.
pub(super) fn nonzero(problem: &Problem) -> Vec<String> {
    let denominators = problem.denominators.iter().filter(|poly| !poly.is_scalar());
    let mut all: Vec<String> = denominators
        .map(|poly| problem.space.sum(poly, &problem.variables).infix())
        .collect();
    all.sort();
    all.dedup();
    all
}

fn input(answer: &Derivation) -> Value {
    let (problem, space) = (&answer.problem, &answer.problem.space);
    let mut input = json!({
        "equations": record(spelling::input_equations(problem)),
        "variables": problem.variables,
        "parameters": space.parameters(),
        "point": problem.point.as_ref().map(|point| record(spelling::fractions(space, point))),
    });
    if answer.isomorphism().is_some_and(|maps| maps.has_branches) {
        input["branch"] = json!(1);
    }
    let nonzero = nonzero(problem);
    if answer.shape() == Shape::System && !nonzero.is_empty() {
        input["nonzero"] = json!(nonzero);
    }
    input
}

fn curve(answer: &Derivation) -> Value {
    let a = spelling::coefficients(answer);
    let [left, right] = spelling::sides(&answer.problem.space, &answer.model, &a);
    json!({ "a": record(a), "equation": left.equals(right).infix(), "variables": answer.problem.space.affine_names() })
}

fn terms(chart: &Chart) -> usize {
    chart.iter().map(Poly::len).sum()
}

fn charts(charts: &[Chart], spell: impl Fn(&[Poly]) -> Vec<Formula> + Sync) -> Value {
    let infix = |form: &Poly| spell(std::slice::from_ref(form))[0].infix();
    let one = |chart: &Chart| Value::from(in_parallel(terms(chart), chart, infix));
    in_parallel(charts.iter().map(terms).sum(), charts, one).into()
}

fn add_loci(all: &mut Value, space: &Space, loci: &Loci) {
    let [c4, c6, discriminant, j] =
        spelling::invariants(space, &loci.invariants).map(|value| value.infix());
    all["invariants"] = json!({ "c4": c4, "c6": c6, "discriminant": discriminant, "j": j });
    all["singular_when"] = record(texts(space, &loci.singular_when));
    if let Some(failing) = &loci.maps_fail_when {
        all["maps_fail_when"] = record(texts(space, failing));
    }
}
