//! What `--steps` shows before step 0: the singularities, and the reduction to a smooth cubic or pair.

use nagell_core::geometry::homogenise;
use nagell_core::paper::{Embedded, Reduced, Singularities};
use nagell_core::{Derivation, Shape, Space};
use nagell_poly::{Formula, Poly};

use crate::document::{Block, paragraph};
use crate::prose::Prose;
use crate::spelling::{on_input, projective};

/// A block that gives new coordinates as functions on the input, and the equations that those coordinates satisfy.
fn image(
    answer: &Derivation,
    space: &Space,
    names: &[String],
    chart: &[Poly],
    equations: &[Poly],
) -> Block {
    let map =
        Formula::tuple(':', names).equals(Formula::tuple(':', on_input(answer, space, chart)));
    Block::Formulas(
        [map]
            .into_iter()
            .chain(
                equations
                    .iter()
                    .map(|form| space.sum(form, names).equals(0)),
            )
            .collect(),
    )
}

pub(super) fn blocks(
    answer: &Derivation,
    space: &Space,
    Reduced {
        singularities,
        embedded,
    }: &Reduced,
) -> Vec<Block> {
    const ADJOINTS: &str = "The adjoint curves, which pass through the singular points, ";
    let Embedded {
        equations, chart, ..
    } = embedded;
    let mut blocks: Vec<Block> = singularities
        .iter()
        .flat_map(|found| plane_model(answer, space, found))
        .collect();
    blocks.push(paragraph(match (singularities.as_ref().map(|found| found.degree), equations.len()) {
        (None, _) => prose!["The curve is first embedded in space, where it is the intersection of two quadrics:"],
        (Some(3 | 4), 1) => prose![ADJOINTS, "embed it as a smooth cubic:"],
        (Some(3 | 4), _) => prose![ADJOINTS, "embed it in space as the intersection of two quadrics:"],
        _ => prose![
            ADJOINTS,
            "give the functions with a pole of order 3 at most at the base point. Those embed it as a smooth cubic:"
        ],
    }));
    let names = space.fresh(["U0", "U1", "U2", "U3"], &answer.problem.variables);
    blocks.push(image(
        answer,
        space,
        &names[..chart.len()],
        chart,
        equations,
    ));
    blocks
}

fn plane_model(answer: &Derivation, space: &Space, singularities: &Singularities) -> Vec<Block> {
    let Singularities {
        form,
        chart,
        points,
        fibres,
        degree,
    } = singularities;
    let v = space.fresh(["V0", "V1", "V2"], &answer.problem.variables);
    let lead = if answer.shape() == Shape::System {
        "Elimination leaves a plane curve that is birational to the system:"
    } else {
        "The plane curve is taken in these coordinates:"
    };
    let each = points
        .iter()
        .map(|(point, n)| prose![projective(space, point), format!(" of multiplicity {n}")]);
    let rational = match points.is_empty() {
        true => prose!["It has no rational singular point."],
        false => prose![
            "Its rational singular points are ",
            Prose::join(each, ", "),
            "."
        ],
    };
    let lines = fibres
        .iter()
        .map(|fibre| space.sum(&homogenise(std::slice::from_ref(fibre), 2)[0], &v));
    let text = prose![
        rational,
        " Every singular point lies where ",
        Prose::list(lines.chain([(&v[2]).into()]), "or"),
        " vanishes. Resolving them gives genus 1, and ",
        Formula::from(&v[0]).over((&v[2]).into()),
        format!(" has degree {degree} on the curve.")
    ];
    vec![
        Block::Heading(2, "The singularities".into()),
        paragraph(lead),
        image(answer, space, &v, chart, std::slice::from_ref(form)),
        paragraph(text),
    ]
}
