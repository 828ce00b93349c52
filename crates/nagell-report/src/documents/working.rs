//! The paper's steps, for `--steps` and for `paper`.

use nagell_core::paper::{Case, Chosen, Step, Working, index};
use nagell_core::{Derivation, Space};
use nagell_poly::{Formula, Poly, in_parallel};
use nagell_schema as schema;

use super::reduction;
use crate::document::{Block, equalities, paragraph};
use crate::figures::Gallery;
use crate::prose::Prose;
use crate::spelling::{self, gamma, projective};

/// A coefficient with more terms than this is not worth factoring.
const FACTORED: usize = 20_000;

fn spell(space: &Space, value: &Poly) -> Formula {
    if value.len() <= FACTORED {
        space.factored(value)
    } else {
        space.expanded(&space.as_written(value))
    }
}

/// Each abbreviation with its value.
pub fn abbreviations(working: &Working) -> Vec<(String, Formula)> {
    in_parallel(usize::MAX, &working.abbreviations, |(name, value)| {
        (name.clone(), spell(&working.space, value))
    })
}

/// Why a step that was asked for does not exist.
pub(super) fn why_it_stops(working: &Working) -> Option<&'static str> {
    working.is_cut_short.then_some(match working.space.ring().completes_squares() {
        false => "The steps stop after step 5: in characteristic 2 the square cannot be completed.",
        true => "The steps stop after step 7: in characteristic 3 the roots of the cubic are not looked for.",
    })
}

/// The non-zero Γᵢⱼₖ by index, factored.
pub fn coefficients(space: &Space, step: &Step) -> Vec<(String, Formula)> {
    in_parallel(
        step.cubic.len(),
        &step.cubic.collect::<3>(),
        |(exponents, value)| (index(exponents), spell(space, value)),
    )
}

/// The coefficients of a cubic, one to a line.
pub(super) fn table(coefficients: Vec<(String, Formula)>) -> Block {
    Block::Formulas(
        coefficients
            .into_iter()
            .map(|(index, value)| gamma(&index).equals(value))
            .collect(),
    )
}

/// Some named coefficients, as the JSON has them.
pub(super) fn table_record<M: FromIterator<(String, String)>>(
    coefficients: Vec<(String, Formula)>,
) -> M {
    coefficients
        .into_iter()
        .map(|(index, value)| (index, value.infix()))
        .collect()
}

/// The key `steps`.
pub(super) fn record(working: &Working) -> Vec<schema::PaperStep> {
    let space = &working.space;
    let entry = |step: &Step| schema::PaperStep {
        step: step.number,
        point: spelling::record(spelling::texts(space, &step.point)),
        coefficients: table_record(coefficients(space, step)),
    };
    working.steps.iter().map(entry).collect()
}

/// The title of a step, and what it does.
fn description(step: &Step, names: &[String; 3], is_reduced: bool) -> (&'static str, Prose) {
    let [first, second] = [[1, 0, 0], [0, 1, 0]].map(|point| Formula::tuple(':', point));
    let line = |index: usize| prose![" becomes the line ", Formula::from(&names[index]).equals(0)];
    let removing = |index: &str| prose![", which removes ", gamma(index), "."];
    match (step.number, step.case) {
        (0, Case::AlreadyCubic) if is_reduced => {
            ("the plane cubic", prose!["That is a plane cubic already."])
        }
        (0, Case::AlreadyCubic) => (
            "the plane cubic",
            prose!["The input is a plane cubic already."],
        ),
        (0, _) => (
            "project to a plane cubic",
            prose!["Projection from the base point takes the two quadrics to a plane cubic."],
        ),
        (1, _) => (
            "move the point",
            prose!["The point goes to ", first, removing("300")],
        ),
        (2, _) => (
            "move its tangent",
            prose!["The tangent at ", first, line(2), removing("210")],
        ),
        (3, _) => (
            "move the second point",
            prose![
                "The point where that tangent meets the cubic again goes to ",
                second,
                removing("030")
            ],
        ),
        (4, _) => (
            "move the second tangent",
            prose!["The tangent at ", second, line(0), removing("021")],
        ),
        (5, Case::Flex) => (
            "exchange two coordinates",
            prose![
                "The point is a flex, so steps 3 and 4 are not needed: \
                 exchanging two coordinates gives a Weierstrass equation."
            ],
        ),
        (5, _) => (
            "the quadratic transformation",
            prose![
                "A quadratic map gives a Weierstrass equation, with the base point at ",
                second,
                "."
            ],
        ),
        (6, _) => (
            "complete the square",
            prose![
                "Completing the square removes ",
                gamma("111"),
                " and ",
                gamma("012"),
                "."
            ],
        ),
        (7, _) => (
            "normalise",
            prose![
                "Scaling makes the cubic monic, and removes the largest possible ",
                Formula::from("phi"),
                "."
            ],
        ),
        _ => (
            "split",
            prose![
                "The cubic has three roots. One moves to 0, and the largest square ",
                Formula::from("c").power(2),
                " common to the other two is removed."
            ],
        ),
    }
}

fn remark(step: &Step) -> Prose {
    match (step.number, step.case) {
        (0, Case::Exchanged(_)) => {
            " The last coordinate of the point is 0, so an earlier one takes its place.".into()
        }
        (1, Case::Exchanged(_)) => {
            " Its first coordinate is 0, so two coordinates are exchanged first.".into()
        }
        (2, Case::Exchanged(_)) => {
            prose![
                " Since ",
                Formula::from("g_z").equals(0),
                ", the last two coordinates are exchanged first."
            ]
        }
        (_, Case::TangentMeetsFlex) => {
            prose![" That point is a flex, so ", gamma("012"), " vanishes too."]
        }
        _ => Prose::default(),
    }
}

fn step_blocks(answer: &Derivation, working: &Working, step: &Step) -> Vec<Block> {
    let space = &working.space;
    let names = space.projective_names();
    let (title, text) = description(step, &names, working.reduced.is_some());
    let mut blocks = vec![
        Block::Heading(2, format!("Step {}: {title}", step.number)),
        paragraph(prose![text, remark(step)]),
    ];

    let value = |(chosen, entries): &(Chosen, Vec<Poly>)| {
        let suffix = if space.symbols().iter().any(|own| own == chosen.name()) {
            "_step"
        } else {
            ""
        };
        Formula::Name(format!("{}{suffix}", chosen.name())).equals(match &entries[..] {
            [only] => space.factored(only),
            _ => Formula::tuple(',', entries.iter().map(|entry| space.factored(entry))),
        })
    };
    let (source, image) = match step.number {
        0 => (
            Formula::tuple(
                if answer.curve().is_affine { ',' } else { ':' },
                &answer.problem.variables,
            ),
            spelling::on_input(answer, space, &step.map.forward[0]),
        ),
        _ => (
            Formula::tuple(':', &names),
            spelling::on_model(space, &step.map.forward[0]),
        ),
    };
    let map = source.maps_to(Formula::tuple(':', image));
    blocks.push(Block::Formulas(
        step.values.iter().map(value).chain([map]).collect(),
    ));
    blocks.push(paragraph(match step.divided.is_one() {
        true if step.number >= 7 => "The coefficients are:".into(),
        true => "Nothing is divided out. The coefficients are:".into(),
        false => prose![
            "The common factor ",
            space.factored(&step.divided),
            " is divided out, which leaves:"
        ],
    }));
    blocks.push(table(coefficients(space, step)));
    if step.number == 0 || (step.number == 2 && !step.point[1].is_zero()) {
        let lead = if step.number == 0 {
            "The base point goes to "
        } else {
            "The tangent meets the cubic again at "
        };
        blocks.push(paragraph(prose![lead, projective(space, &step.point), "."]));
    }
    blocks
}

pub(super) fn blocks(
    answer: &Derivation,
    working: &Working,
    gallery: Option<&Gallery>,
) -> Vec<Block> {
    let space = &working.space;
    let names = space.projective_names();
    let mut blocks = vec![paragraph(prose![
        "Each step gives a plane cubic in ",
        Formula::tuple(':', &names),
        ". Its coefficients are named by their exponents: ",
        gamma("201"),
        " belongs to ",
        Formula::from(&names[0]).power(2).times((&names[2]).into()),
        "."
    ])];
    blocks.extend(
        working
            .reduced
            .iter()
            .flat_map(|reduced| reduction::blocks(answer, space, reduced)),
    );
    for (place, step) in working.steps.iter().enumerate() {
        if working.abbreviated_at == Some(place) {
            let (names, values): (Vec<_>, Vec<_>) = abbreviations(working).into_iter().unzip();
            blocks.push(Block::Heading(2, "Abbreviations".into()));
            blocks.push(paragraph(format!(
                "From step {} on the coefficients would swell, so those of its cubic and of the map onto it have names:",
                step.number
            )));
            blocks.push(equalities(&names, values));
        }
        blocks.extend(step_blocks(answer, working, step));
        let gallery = gallery.filter(|_| working.abbreviations.is_empty());
        blocks.extend(
            gallery
                .iter()
                .flat_map(|gallery| gallery.step(working, place)),
        );
    }
    blocks.extend(why_it_stops(working).map(paragraph));
    blocks.extend(together(answer, working));
    blocks
}

fn together(answer: &Derivation, working: &Working) -> Vec<Block> {
    let (space, last) = (
        &working.space,
        working.steps[working.steps.len() - 1].number,
    );
    let targets = space.fresh(["X", "Y", "Z"], &answer.problem.variables);
    let mut blocks = vec![
        Block::Heading(2, "The steps together".into()),
        paragraph(format!(
            "The composite onto step {last}, without its common factor, is:"
        )),
        equalities(
            &targets,
            spelling::on_input(answer, space, &working.composite),
        ),
    ];
    if let Some(link) = &working.link {
        let names = space.fresh(["u", "r", "s", "t"], &answer.problem.variables);
        let ([x, y], [u, r, s, t]) = (
            space.affine_names().map(Formula::Name),
            names.each_ref().map(Formula::from),
        );
        let affine = |index: usize| Formula::from(&targets[index]).over((&targets[2]).into());
        let scaled_x = u.clone().power(2).times(x);
        blocks.push(paragraph(prose![
            "The last cubic meets the answer by the change of variables ",
            affine(0).equals(Formula::sum([scaled_x.clone(), r])),
            ", ",
            affine(1).equals(Formula::sum([u.power(3).times(y), s.times(scaled_x), t])),
            ", where:"
        ]));
        blocks.push(equalities(&names, spelling::fractions(space, &link.urst)));
    }
    blocks
}
