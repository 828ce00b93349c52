//! The paper's steps, for `--steps` and for `paper`.

use nagell_core::steps::{Case, Embedded, Step, Working, index};
use nagell_core::{Derivation, Space};
use nagell_poly::{Poly, in_parallel};
use serde_json::{Value, json};

use crate::document::{Block, paragraph};
use crate::figures::Gallery;
use crate::spelling::{self, projective};

/// The non-zero Γᵢⱼₖ by index, factored.
fn coefficients(space: &Space, step: &Step) -> Vec<(String, String)> {
    in_parallel(step.cubic.len(), &step.cubic.collect::<3>(), |(exponents, value)| {
        (index(exponents), space.factored(value))
    })
}

pub(super) fn record(space: &Space, working: &Working) -> Value {
    let entry = |step: &Step| {
        let coefficients: Value = coefficients(space, step).into_iter().collect();
        json!({ "step": step.number, "coefficients": coefficients, "point": spelling::texts(space, &step.point) })
    };
    working.steps.iter().map(entry).collect()
}

/// The title of a step, and what it does. The caller renames the X and Z of `$X=0$` and `$Z=0$`.
fn description(step: &Step) -> (&'static str, &'static str) {
    match (step.number, step.case) {
        (0, Case::AlreadyCubic) => ("the plane cubic", "The input is a plane cubic already."),
        (0, _) => {
            ("project to a plane cubic", "Projection from the base point takes the two quadrics to a plane cubic.")
        }
        (1, _) => ("move the point", "The point goes to $(1:0:0)$, which removes $Gamma300$."),
        (2, _) => ("move its tangent", "The tangent at $(1:0:0)$ becomes the line $Z=0$, which removes $Gamma210$."),
        (3, _) => (
            "move the second point",
            "The point where that tangent meets the cubic again goes to $(0:1:0)$, which removes $Gamma030$.",
        ),
        (4, _) => {
            ("move the second tangent", "The tangent at $(0:1:0)$ becomes the line $X=0$, which removes $Gamma021$.")
        }
        (5, Case::Flex) => (
            "exchange two coordinates",
            "The point is a flex, so steps 3 and 4 are not needed: exchanging two coordinates gives a Weierstrass equation.",
        ),
        (5, _) => (
            "the quadratic transformation",
            "A quadratic map gives a Weierstrass equation, with the base point at $(0:1:0)$.",
        ),
        (6, _) => ("complete the square", "Completing the square removes $Gamma111$ and $Gamma012$."),
        (7, _) => ("normalise", "Scaling makes the cubic monic, and removes the largest possible $phi$."),
        _ => (
            "split",
            "The cubic has three roots. One moves to 0, and the largest square $c^2$ common to the other two is removed.",
        ),
    }
}

fn remark(step: &Step) -> &'static str {
    match (step.number, step.case) {
        (0, Case::Exchanged(_)) => " The last coordinate of the point is 0, so an earlier one takes its place.",
        (1, Case::Exchanged(_)) => " Its first coordinate is 0, so two coordinates are exchanged first.",
        (2, Case::Exchanged(_)) => " Since $g_z=0$, the last two coordinates are exchanged first.",
        (_, Case::TangentMeetsFlex) => " That point is a flex, so $Gamma012$ vanishes too.",
        _ => "",
    }
}

fn step_blocks(answer: &Derivation, step: &Step) -> Vec<Block> {
    let space = &answer.problem.space;
    let names = space.projective_names();
    let (title, text) = description(step);
    let text = text.replace("$Z=", &format!("${}=", names[2])).replace("$X=", &format!("${}=", names[0]));
    let mut blocks = vec![Block::Heading(2, format!("Step {}: {title}", step.number)), paragraph(text + remark(step))];

    let value = |(name, entries): &(&str, Vec<Poly>)| {
        let name =
            if space.parameters().iter().any(|own| own == name) { format!("{name}_step") } else { name.to_string() };
        match &entries[..] {
            [only] => format!("{name}={}", space.factored(only)),
            _ => {
                format!("{name}=({})", entries.iter().map(|entry| space.factored(entry)).collect::<Vec<_>>().join(","))
            }
        }
    };
    let image = match step.number {
        0 => spelling::on_input(answer, &step.map.forward[0]),
        _ => step.map.forward[0].iter().map(|form| space.form(form, &names)).collect(),
    };
    let source = if step.number == 0 {
        answer.problem.variables.join(if answer.curve().is_affine { "," } else { ":" })
    } else {
        names.join(":")
    };
    let map = format!("({source})↦({})", image.join(":"));
    blocks.push(Block::Formulas(step.values.iter().map(value).chain([map]).collect()));
    blocks.push(paragraph(match step.divided.is_one() {
        true if step.number >= 7 => "The coefficients are:".into(),
        true => "Nothing is divided out. The coefficients are:".into(),
        false => format!("The common factor ${}$ is divided out, which leaves:", space.factored(&step.divided)),
    }));
    blocks.push(Block::Formulas(
        coefficients(space, step).iter().map(|(index, value)| format!("Gamma{index}={value}")).collect(),
    ));
    if step.number == 0 || (step.number == 2 && !step.point[1].is_zero()) {
        let lead = if step.number == 0 { "The base point goes to" } else { "The tangent meets the cubic again at" };
        blocks.push(paragraph(format!("{lead} ${}$.", projective(space, &step.point))));
    }
    blocks
}

pub(super) fn blocks(answer: &Derivation, working: &Working, gallery: Option<&Gallery>) -> Vec<Block> {
    let space = &answer.problem.space;
    let names = space.projective_names();
    let [x, _, z] = &names;
    let mut blocks = vec![paragraph(format!(
        "Each step gives a plane cubic in $({})$. Its coefficients are named by their exponents: $Gamma201$ belongs to ${x}^2*{z}$.",
        names.join(":")
    ))];
    if let Some(Embedded { quadrics, chart: embedding, .. }) = &working.embedded {
        let u = space.fresh(["U0", "U1", "U2", "U3"], &answer.problem.variables);
        let map = format!("({})=({})", u.join(":"), spelling::on_input(answer, embedding).join(":"));
        blocks.push(paragraph("The curve is first embedded in space, where it is the intersection of two quadrics:"));
        blocks
            .push(Block::Formulas([map].into_iter().chain(quadrics.iter().map(|q| space.sum(q, &u) + "=0")).collect()));
    }
    for (place, step) in working.steps.iter().enumerate() {
        blocks.extend(step_blocks(answer, step));
        blocks.extend(gallery.iter().flat_map(|gallery| gallery.step(working, place)));
    }

    blocks.push(Block::Heading(2, "The steps together".into()));
    blocks.push(paragraph(format!(
        "The composite onto step {}, without its common factor, is:",
        working.steps[working.steps.len() - 1].number
    )));
    let targets = space.fresh(["X", "Y", "Z"], &answer.problem.variables);
    let composite = spelling::on_input(answer, &working.composite);
    blocks.push(Block::Formulas(targets.iter().zip(composite).map(|(name, form)| format!("{name}={form}")).collect()));
    if let Some(link) = &working.link {
        let ([x, y], [u, r, s, t]) =
            (space.affine_names(), space.fresh(["u", "r", "s", "t"], &answer.problem.variables));
        let [big_x, big_y, big_z] = &targets;
        blocks.push(paragraph(format!(
            "The last cubic meets the answer by the change of variables ${big_x}/{big_z}={u}^2*{x}+{r}$, \
             ${big_y}/{big_z}={u}^3*{y}+{s}*{u}^2*{x}+{t}$, where:"
        )));
        let values = spelling::fractions(space, &link.urst);
        blocks.push(Block::Formulas(
            [u, r, s, t].iter().zip(values).map(|(name, value)| format!("{name}={value}")).collect(),
        ));
    }
    blocks
}
