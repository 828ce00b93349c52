//! The JSON of `derive`, and the keys that the JSON of the other commands shares with it.

use nagell_core::geometry::Chart;
use nagell_core::{Derivation, Loci, Problem, Shape, Space};
use nagell_poly::{Formula, Poly, both, in_parallel};
use nagell_schema as schema;

use super::{DerivationDocument, working};
use crate::prose::Prose;
use crate::spelling::{self, record, texts};

pub(super) fn of(document: &DerivationDocument) -> schema::Derivation {
    let (answer, space) = (document.derivation, &document.derivation.problem.space);
    let (map, unpointed, working) = (
        answer.isomorphism().map(|maps| &maps.map),
        answer.unpointed(),
        answer.working(),
    );
    let on_input = |forms: &[Poly]| spelling::on_input(answer, space, forms);
    let on_model = |forms: &[Poly]| spelling::on_model(space, forms);
    let input = input(answer);
    // Factoring the inverse charts takes about as long as all the rest, so it gets the second thread.
    let work = map.map_or(0, |map| map.inverse.iter().map(terms).sum());
    let ((curve, forward), inverse) = both(
        work,
        || (curve(answer), map.map(|map| charts(&map.forward, on_input))),
        || map.map(|map| charts(&map.inverse, on_model)),
    );
    let loci = answer.loci.as_ref();
    let abbreviation = |(name, value): (String, Formula)| (name, value.infix());
    schema::Derivation {
        format: schema::FORMAT,
        command: Some(schema::Command::Derive),
        kind: if map.is_some() {
            schema::Kind::Isomorphism
        } else {
            schema::Kind::Jacobian
        },
        input,
        // A named form may need further roots.
        field: field(document.form.map_or(space, |form| &form.target.space)),
        curve,
        forward: forward.map(|charts| schema::ForwardMap { charts }),
        inverse: inverse.map(|charts| schema::InverseMap {
            variables: space.projective_names(),
            charts,
        }),
        obstructions: unpointed
            .and_then(|known| known.obstructions.clone())
            .map(|known| known.places),
        covering: unpointed
            .and_then(|known| known.covering.as_ref())
            .map(|covering| schema::Covering {
                n: covering.n,
                charts: vec![record(on_input(&covering.chart))],
            }),
        invariants: loci.map(|loci| invariants(space, loci)),
        singular_when: loci.map(|loci| record(texts(space, &loci.singular_when))),
        maps_fail_when: loci
            .and_then(|loci| loci.maps_fail_when.as_ref())
            .map(|failing| record(texts(space, failing))),
        abbreviations: working
            .into_iter()
            .flat_map(working::abbreviations)
            .map(abbreviation)
            .collect(),
        steps: working.map(working::record),
        steps_map: working
            .map(|steps| record(spelling::on_input(answer, &steps.space, &steps.composite))),
        target: document.form.map(|form| form.record()),
        // The notes come last, because only now is it known whether everything could be factored.
        notes: sentences(&document.notes())
            .into_iter()
            .chain(working.and_then(working::why_it_stops).map(String::from))
            .collect(),
    }
}

/// The key `field`, which is left out for the rational functions of the parameters.
pub(super) fn field(space: &Space) -> Option<schema::Field> {
    (!space.ring().is_integers()).then(|| schema::Field {
        modulus: space.ring().modulus().map(ToString::to_string),
        generators: space.generators().to_vec(),
        relations: record(spelling::relations(space)),
    })
}

/// Some sentences as strings, with each option as the command spells it.
pub(super) fn sentences(list: &[Prose]) -> Vec<String> {
    list.iter().map(Prose::to_string).collect()
}

/// The denominators of the input, in the user's variables.
pub(super) fn nonzero(problem: &Problem) -> Vec<String> {
    let denominators = problem.denominators.iter().filter(|poly| !poly.is_scalar());
    let mut all: Vec<String> = denominators
        .map(|poly| problem.space.sum(poly, &problem.variables).infix())
        .collect();
    all.sort();
    all.dedup();
    all
}

/// The key `input`, without what only a derivation knows.
pub(super) fn problem(problem: &Problem) -> schema::Input {
    schema::Input {
        equations: record(spelling::input_equations(problem)),
        variables: problem.variables.clone(),
        parameters: problem.space.parameters().to_vec(),
        point: problem
            .point
            .as_ref()
            .map(|point| record(spelling::fractions(&problem.space, point))),
        branch: None,
        nonzero: None,
    }
}

/// The key `input`.
pub(super) fn input(answer: &Derivation) -> schema::Input {
    schema::Input {
        branch: answer
            .isomorphism()
            .is_some_and(|maps| maps.has_branches)
            .then_some(1),
        // Only in a system do the denominators decide which component is the curve.
        nonzero: Some(nonzero(&answer.problem))
            .filter(|all| answer.shape() == Shape::System && !all.is_empty()),
        ..problem(&answer.problem)
    }
}

/// The key `curve`.
pub(super) fn curve(answer: &Derivation) -> schema::Curve {
    let a = spelling::coefficients(answer);
    let [left, right] = spelling::sides(&answer.problem.space, &answer.model, &a);
    schema::Curve {
        a: std::array::from_fn(|index| a[index].infix()),
        equation: left.equals(right).infix(),
        variables: answer.problem.space.affine_names(),
    }
}

fn terms(chart: &Chart) -> usize {
    chart.iter().map(Poly::len).sum()
}

fn charts(charts: &[Chart], spell: impl Fn(&[Poly]) -> Vec<Formula> + Sync) -> Vec<Vec<String>> {
    let infix = |form: &Poly| spell(std::slice::from_ref(form))[0].infix();
    let one_chart = |chart: &Chart| in_parallel(terms(chart), chart, infix);
    in_parallel(charts.iter().map(terms).sum(), charts, one_chart)
}

fn invariants(space: &Space, loci: &Loci) -> schema::Invariants {
    let [c4, c6, discriminant, j] =
        spelling::invariants(space, &loci.invariants).map(|value| value.infix());
    schema::Invariants {
        c4,
        c6,
        discriminant,
        j,
    }
}
