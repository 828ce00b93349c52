//! The paper's steps, for `--steps` and for `paper`.

use nagell_core::steps::{Case, Chosen, Embedded, Reduced, Singularities, Step, Working, index};
use nagell_core::{Derivation, Shape, Space};
use nagell_poly::{Poly, in_parallel};
use serde_json::{Value, json};

use crate::document::{Block, paragraph};
use crate::figures::Gallery;
use crate::spelling::{self, list, projective};

/// A longer coefficient is not worth factoring.
const FACTORED: usize = 20_000;

fn spell(space: &Space, value: &Poly) -> String {
    if value.len() <= FACTORED { space.factored(value) } else { space.as_written(value).infix(&space.names(&[""])) }
}

/// Each abbreviation with its value.
pub fn abbreviations(working: &Working) -> Vec<[String; 2]> {
    in_parallel(usize::MAX, &working.abbreviations, |(name, value)| [name.clone(), spell(&working.space, value)])
}

/// Why a step that was asked for does not exist.
pub(super) fn why_it_stops(working: &Working) -> Option<&'static str> {
    working.is_cut_short.then_some(match working.space.ring().inverts_up_to(2) {
        false => "The steps stop after step 5: in characteristic 2 the square cannot be completed.",
        true => "The steps stop after step 7: in characteristic 3 the roots of the cubic are not looked for.",
    })
}

/// The non-zero Γᵢⱼₖ by index, factored.
pub fn coefficients(space: &Space, step: &Step) -> Vec<(String, String)> {
    in_parallel(step.cubic.len(), &step.cubic.collect::<3>(), |(exponents, value)| {
        (index(exponents), spell(space, value))
    })
}

pub(super) fn record(working: &Working) -> Value {
    let space = &working.space;
    let entry = |step: &Step| {
        let coefficients: Value = coefficients(space, step).into_iter().collect();
        json!({ "step": step.number, "coefficients": coefficients, "point": spelling::texts(space, &step.point) })
    };
    working.steps.iter().map(entry).collect()
}

/// The title of a step, and what it does. The caller renames the X and Z of `$X=0$` and `$Z=0$`.
fn description(step: &Step, is_reduced: bool) -> (&'static str, &'static str) {
    match (step.number, step.case) {
        (0, Case::AlreadyCubic) if is_reduced => ("the plane cubic", "That is a plane cubic already."),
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

fn step_blocks(answer: &Derivation, working: &Working, step: &Step) -> Vec<Block> {
    let space = &working.space;
    let names = space.projective_names();
    let (title, text) = description(step, working.reduced.is_some());
    let text = text.replace("$Z=", &format!("${}=", names[2])).replace("$X=", &format!("${}=", names[0]));
    let mut blocks = vec![Block::Heading(2, format!("Step {}: {title}", step.number)), paragraph(text + remark(step))];

    let value = |(chosen, entries): &(Chosen, Vec<Poly>)| {
        let name = chosen.name();
        let name =
            if space.symbols().iter().any(|own| own == name) { format!("{name}_step") } else { name.to_string() };
        match &entries[..] {
            [only] => format!("{name}={}", space.factored(only)),
            _ => {
                format!("{name}=({})", entries.iter().map(|entry| space.factored(entry)).collect::<Vec<_>>().join(","))
            }
        }
    };
    let image = match step.number {
        0 => spelling::on_input(answer, space, &step.map.forward[0]),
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

/// What comes before step 0.
fn reduction(answer: &Derivation, space: &Space, Reduced { singularities, embedded }: &Reduced) -> Vec<Block> {
    let Embedded { equations, chart, .. } = embedded;
    let mut blocks: Vec<Block> =
        singularities.iter().flat_map(|singularities| plane_model(answer, space, singularities)).collect();
    blocks.push(paragraph(match (singularities.as_ref().map(|singularities| singularities.degree), equations.len()) {
        (None, _) => "The curve is first embedded in space, where it is the intersection of two quadrics:",
        (Some(3 | 4), 1) => "The adjoint curves, which pass through the singular points, embed it as a smooth cubic:",
        (Some(3 | 4), _) => "The adjoint curves, which pass through the singular points, embed it in space as the intersection of two quadrics:",
        _ => "The adjoint curves, which pass through the singular points, give the functions with a pole of order 3 at most at the base point. Those embed it as a smooth cubic:",
    }));
    let u = &space.fresh(["U0", "U1", "U2", "U3"], &answer.problem.variables)[..chart.len()];
    let map = format!("({})=({})", u.join(":"), spelling::on_input(answer, space, chart).join(":"));
    blocks.push(Block::Formulas(
        [map].into_iter().chain(equations.iter().map(|equation| space.sum(equation, u) + "=0")).collect(),
    ));
    blocks
}

fn plane_model(
    answer: &Derivation,
    space: &Space,
    Singularities { form, chart, points, fibres, degree }: &Singularities,
) -> Vec<Block> {
    let v = space.fresh(["V0", "V1", "V2"], &answer.problem.variables);
    let lead = if answer.shape() == Shape::System {
        "Elimination leaves a plane curve that is birational to the system:"
    } else {
        "The plane curve is taken in these coordinates:"
    };
    let map = format!("({})=({})", v.join(":"), spelling::on_input(answer, space, chart).join(":"));
    let rational: Vec<String> = points
        .iter()
        .map(|(point, multiplicity)| format!("${}$ of multiplicity {multiplicity}", projective(space, point)))
        .collect();
    let others: Vec<String> = fibres
        .iter()
        .map(|fibre| space.sum(&nagell_core::geometry::homogenise(std::slice::from_ref(fibre), 2)[0], &v))
        .collect();
    let mut text = match rational.is_empty() {
        true => "It has no rational singular point.".into(),
        false => format!("Its rational singular points are {}.", rational.join(", ")),
    };
    text += &format!(
        " Every singular point lies where {} vanishes.",
        list(&[others, vec![v[2].clone()]].concat()).replace(" and ", " or ")
    );
    text += &format!(" Resolving them gives genus 1, and ${}/{}$ has degree {degree} on the curve.", v[0], v[2]);
    vec![
        Block::Heading(2, "The singularities".into()),
        paragraph(lead),
        Block::Formulas(vec![map, space.sum(form, &v) + "=0"]),
        paragraph(text),
    ]
}

pub(super) fn blocks(answer: &Derivation, working: &Working, gallery: Option<&Gallery>) -> Vec<Block> {
    let space = &working.space;
    let names = space.projective_names();
    let [x, _, z] = &names;
    let mut blocks = vec![paragraph(format!(
        "Each step gives a plane cubic in $({})$. Its coefficients are named by their exponents: $Gamma201$ belongs to ${x}^2*{z}$.",
        names.join(":")
    ))];
    blocks.extend(working.reduced.iter().flat_map(|reduced| reduction(answer, space, reduced)));
    for (place, step) in working.steps.iter().enumerate() {
        if working.abbreviated_at == Some(place) {
            blocks.push(Block::Heading(2, "Abbreviations".into()));
            blocks.push(paragraph(format!("From step {} on the coefficients would swell, so those of its cubic and of the map onto it have names:", step.number)));
            blocks.push(Block::Formulas(abbreviations(working).iter().map(|pair| pair.join("=")).collect()));
        }
        blocks.extend(step_blocks(answer, working, step));
        blocks.extend(
            gallery
                .iter()
                .filter(|_| working.abbreviations.is_empty())
                .flat_map(|gallery| gallery.step(working, place)),
        );
    }
    blocks.extend(why_it_stops(working).map(paragraph));
    blocks.push(Block::Heading(2, "The steps together".into()));
    blocks.push(paragraph(format!(
        "The composite onto step {}, without its common factor, is:",
        working.steps[working.steps.len() - 1].number
    )));
    let targets = space.fresh(["X", "Y", "Z"], &answer.problem.variables);
    let composite = spelling::on_input(answer, space, &working.composite);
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
