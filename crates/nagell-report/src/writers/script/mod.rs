//! Scripts that define the field, the curve `E`, and the maps `to_E` and `from_E`, or the covering `cover`.
//!
//! Each function refuses a point off its curve, and then tries its charts in turn.

mod gp;
mod magma;
mod sage;

use nagell_core::geometry::{Chart, differences};
use nagell_core::{Derivation, Exception, Shape, Space};
use nagell_poly::{BigInt, Budget, Formula, Poly, shares};

use crate::documents::notes::without_point;
use crate::spelling;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Gp,
    Sage,
    Magma,
}

const UNDEFINED: &str =
    "no chart is defined there: the point is singular, and has no rational branch";
const OFF_CURVE: &str = "the point is not on the curve";

/// Words that none of the three systems reserves. Any other word might be a keyword or a function.
const SAFE_WORDS: [&str; 12] = [
    "alpha", "beta", "delta", "epsilon", "iota", "kappa", "mu", "nu", "xi", "rho", "tau", "chi",
];

/// The space with its symbols renamed to names that are safe in a script, and a remark for each name that changed.
fn rename(space: &Space) -> (Space, Vec<String>) {
    let is_safe = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        !["E", "I", "O", "x", "y"].contains(&name)
            && (stem.len() == 1 || SAFE_WORDS.contains(&stem))
    };
    let (mut names, mut remarks) = (space.symbols().to_vec(), Vec::new());
    for (index, old) in space
        .symbols()
        .iter()
        .enumerate()
        .filter(|(_, name)| !is_safe(name))
    {
        names[index] = (1..)
            .map(|n| format!("{old}{}", "_".repeat(n)))
            .find(|new| !names.contains(new))
            .expect("some name is free");
        let kind = if index < space.parameters().len() {
            "parameter"
        } else {
            "generator"
        };
        remarks.push(format!(
            "The {kind} {old} is renamed {} here, to avoid a clash.",
            names[index]
        ));
    }
    (space.renamed(names), remarks)
}

/// The parsers of gp and Python recurse once for each term of a sum, so longer sums are bracketed in groups.
const GROUP: usize = 100;

fn grouped(formula: Formula) -> Formula {
    match formula.map(grouped) {
        Formula::Sum(mut terms) => {
            while terms.len() > GROUP {
                terms = terms
                    .chunks(GROUP)
                    .map(|group| Formula::sum(group.to_vec()).in_brackets())
                    .collect();
            }
            Formula::Sum(terms)
        }
        other => other,
    }
}

fn in_groups(formulas: impl IntoIterator<Item = Formula>, separator: &str) -> String {
    formulas
        .into_iter()
        .map(|formula| grouped(formula).infix())
        .collect::<Vec<_>>()
        .join(separator)
}

/// The field, in the names of the script.
struct Field {
    modulus: Option<BigInt>,
    parameters: Vec<String>,
    /// Each generator, with its relation in `unknown`.
    generators: Vec<(String, String)>,
    /// Each generator whose relation is linear, with its value. No other symbol is defined in terms of such a
    /// generator.
    values: Vec<(String, String)>,
    /// Whether some relation holds a parameter.
    is_tied: bool,
    /// The degree over the field without generators.
    degree: u64,
}

/// A function of a vector called `pt`. Each string is a list in square brackets.
struct Function {
    /// The points at which no chart is defined. Each is the polynomials that vanish at that point alone, and the
    /// function's value there.
    exceptions: Vec<[String; 2]>,
    charts: Vec<String>,
}

/// The parts that every script is made of.
struct Parts {
    field: Field,
    coefficients: String,
    /// The polynomials that vanish on the input curve.
    equations: String,
    /// The forward function, with its name: `to_E` or `cover`.
    forward: Option<(&'static str, Function)>,
    inverse: Option<Function>,
    /// The number of affine coordinates, if the input is affine.
    affine: Option<usize>,
    /// Whether the equations may have isolated points beside the curve.
    is_system: bool,
    /// Whether j may be too large to reduce to lowest terms.
    is_large: bool,
}

impl Field {
    fn new(space: &Space) -> Self {
        let (ring, parameters) = (space.ring(), space.ring().parameters().collect::<Vec<_>>());
        let in_unknown = |(name, relation): (&String, Formula)| {
            (
                name.clone(),
                relation
                    .replace(&[(name.clone(), "unknown".into())])
                    .infix(),
            )
        };
        let (mut generators, mut values) = (Vec::new(), Vec::new());
        for ((index, name), spelt) in ring
            .generators()
            .zip(space.generators())
            .zip(spelling::relations(space))
        {
            let place = index - ring.coordinates();
            if ring.relations()[index - ring.generators().start].degree(index) == 1 {
                values.push((name.clone(), space.fraction(&space.symbol(place)).infix()));
            } else {
                generators.push(in_unknown((name, spelt)));
            }
        }
        Field {
            values,
            modulus: ring.modulus().cloned(),
            parameters: space.parameters().to_vec(),
            generators,
            is_tied: ring
                .relations()
                .iter()
                .any(|relation| relation.involves_any(&parameters)),
            degree: ring.extension_degree(),
        }
    }
}

/// The parts of a script. `first` is the index, 0 or 1, that the language gives to the first entry of a vector.
fn parts(answer: &Derivation, space: &Space, exceptions: &[Exception], first: usize) -> Parts {
    let (curve, ring) = (answer.curve(), space.ring());
    let coordinates: Vec<String> = (first..first + ring.coordinates())
        .map(|index| format!("pt[{index}]"))
        .collect();
    let spelt = |forms: &[Poly], gap: &str| {
        in_groups(forms.iter().map(|form| space.form(form, &coordinates)), gap)
    };
    let short = |forms: &[Poly]| format!("[{}]", spelt(forms, ", "));
    let charts = |charts: &[Chart]| {
        charts
            .iter()
            .map(|chart| format!("[\n        {}]", spelt(chart, ",\n        ")))
            .collect()
    };
    let exception = |at: &[Poly], weights: &[u64], value: &[Poly]| {
        [
            short(&differences(at, &Chart::identity(ring, at.len()), weights)),
            short(value),
        ]
    };
    let maps = answer.isomorphism().map(|maps| &maps.map);
    let to_e = maps.map(|map| Function {
        exceptions: exceptions
            .iter()
            .map(|e| exception(&e.source, &e.weights, &e.image))
            .collect(),
        charts: charts(&map.forward),
    });
    let named = exceptions
        .iter()
        .filter(|e| e.weights != curve.weights)
        .map(|e| exception(&e.image, &[1; 3], &e.source));
    let covering = answer.unpointed().and_then(|known| known.covering.as_ref());
    let cover = covering.map(|covering| {
        (
            "cover",
            Function {
                exceptions: Vec::new(),
                charts: charts(std::slice::from_ref(&covering.chart)),
            },
        )
    });
    let a = &answer.model.equation.a;
    Parts {
        field: Field::new(space),
        coefficients: in_groups(spelling::coefficients_in(space, a), ", "),
        equations: short(&curve.equations),
        forward: to_e.map(|function| ("to_E", function)).or(cover),
        inverse: maps.map(|map| Function {
            exceptions: named.collect(),
            charts: charts(&map.inverse),
        }),
        affine: curve.is_affine.then(|| curve.variables()),
        is_system: answer.shape() == Shape::System,
        is_large: a.iter().map(Poly::len).sum::<usize>() > 30 && space.parameters().len() > 3,
    }
}

pub(super) fn write(answer: &Derivation, language: Language) -> String {
    let (space, renamed) = rename(&answer.problem.space);
    let exceptions = Budget::current()
        .share(shares::SINGULAR_POINTS)
        .run(|| answer.exceptions());
    let parts = parts(
        answer,
        &space,
        exceptions.as_deref().unwrap_or_default(),
        usize::from(language != Language::Sage),
    );
    let variables = answer.problem.variables.join(", ");
    let mut remarks = vec![format!(
        "Written by nagell. The input curve, in {variables}:"
    )];
    remarks.extend(
        spelling::input_equations(&answer.problem)
            .iter()
            .map(|equation| format!("  {equation} = 0")),
    );
    let infinity = if parts.affine.is_some() {
        " A point at infinity has one more coordinate, 0."
    } else {
        ""
    };
    match answer.unpointed() {
        None => remarks.push(format!(
            "to_E([{variables}]) is a point of E, and from_E takes it back.{infinity}"
        )),
        Some(known) => {
            remarks
                .push("No point is known: E is the Jacobian, which is not shown to be isomorphic to the curve.".into());
            remarks.extend(
                known
                    .obstructions
                    .iter()
                    .flat_map(|_| without_point(answer, known))
                    .map(|note| note.to_string()),
            );
            remarks.extend(known.covering.iter().map(|covering| {
                format!(
                    "cover([{variables}]) is the {}-covering of E.{infinity}",
                    covering.n
                )
            }));
        }
    }
    remarks.extend(
        exceptions.err().map(|_| {
            "The singular points were too much work to find, so to_E refuses them.".into()
        }),
    );
    let (comment, body) = match language {
        Language::Gp => ("\\\\", gp::write(&parts)),
        Language::Sage => ("#", sage::write(&parts)),
        Language::Magma => ("//", magma::write(&parts)),
    };
    remarks
        .iter()
        .chain(&renamed)
        .map(|remark| format!("{comment} {remark}\n"))
        .collect::<String>()
        + "\n"
        + &body
}
